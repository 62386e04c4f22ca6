//! Kronecker substitution as a form of its own.

use crate::packed::Substitution;
use crate::{Driver, MonomialOrder, SparsePoly, SparseRing};
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_dense::DensePoly;

/// Turns polynomials with bounded degrees into dense ones in one variable, or into single integers, and back. Sums and
/// products commute with it as long as they stay within the bounds.
///
/// ```
/// use monic_domains::Integers;
/// use monic_sparse::{Kronecker, SparseRing};
///
/// let (ring, [x, y]) = SparseRing::with_generators(Integers, ["x", "y"]);
/// let (kronecker, f) = (Kronecker::new(&[2, 2])?, x - 3 * y);
/// assert_eq!(kronecker.to_univariate(&f)?.to_string(), "x^3 - 3*x");
/// let square = kronecker.to_integer(&f, 8)?.pow(2);
/// assert_eq!(kronecker.unpack_integer(&square, 8, &ring)?, f.pow(2)?);
/// # Ok::<(), monic_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kronecker {
    degrees: Vec<u64>,
}

const OUT_OF_BOUNDS: Error = Error::InvalidArgument("the value lies outside the bounds of the substitution");

/// # Errors
/// [`Error::InvalidArgument`] for a value outside the bounds or another number of variables, and [`Error::TooLarge`]
/// beyond the default budget.
impl Kronecker {
    /// For polynomials with at most these degrees. The last variable becomes `x` itself.
    pub fn new(degrees: &[u64]) -> Result<Self> {
        Context::plain().reserve(degrees.iter().map(|&degree| degree as f64 + 1.0).product())?;
        Ok(Self { degrees: degrees.to_vec() })
    }

    /// The number of monomials within the bounds.
    pub fn length(&self) -> usize {
        self.substitution().volume() as usize
    }

    fn substitution(&self) -> Substitution {
        Substitution::new(self.degrees.iter().copied())
    }

    /// The image in one variable.
    pub fn to_univariate<R: Ring, O: MonomialOrder, D: Driver<R>>(
        &self,
        f: &SparsePoly<R, O, D>,
    ) -> Result<DensePoly<R>> {
        f.ring.space().check_arity(self.degrees.len())?;
        Context::plain().reserve(self.length() as f64 * size_of::<R::Elem>() as f64)?;
        f.degrees()
            .iter()
            .zip(&self.degrees)
            .all(|(degree, bound)| degree <= bound)
            .then_some(())
            .ok_or(OUT_OF_BOUNDS)?;
        let terms = f.convert(&f.ring.standard())?.storage;
        Ok(DensePoly::new(f.base(), self.substitution().flatten(f.base(), &terms, &vec![0; self.degrees.len()])))
    }

    /// The polynomial of `ring` with this image in one variable.
    pub fn to_multivariate<R: Ring, O: MonomialOrder, D: Driver<R>>(
        &self,
        image: &DensePoly<R>,
        ring: &SparseRing<R, O, D>,
    ) -> Result<SparsePoly<R, O, D>> {
        ring.space().check_arity(self.degrees.len())?;
        (image.base() == ring.base() && image.coefficients().len() <= self.length())
            .then_some(())
            .ok_or(OUT_OF_BOUNDS)?;
        let lex = ring.standard();
        let layout = lex.space().scheme.layout(lex.space().scheme.largest_field(&self.degrees))?;
        let terms = self.substitution().unflatten(
            ring.base(),
            image.coefficients().to_vec(),
            &vec![0; self.degrees.len()],
            layout,
        );
        lex.adopt(terms)?.into_ring(ring)
    }

    /// The image in one variable at `2^bits`. Each coefficient must be below `2^(bits - 1)` in size.
    pub fn to_integer<R: Ring<Elem = Integer>, O: MonomialOrder, D: Driver<R>>(
        &self,
        f: &SparsePoly<R, O, D>,
        bits: u32,
    ) -> Result<Integer> {
        Context::plain().reserve(self.length() as f64 * f64::from(bits) / 8.0)?;
        let image = self.to_univariate(f)?;
        image
            .coefficients()
            .iter()
            .all(|c| c.bits() < bits.into())
            .then(|| join_digits(image.coefficients(), bits.into()))
            .ok_or(OUT_OF_BOUNDS)
    }

    /// The polynomial of `ring` with this image at `2^bits`, and coefficients below `2^(bits - 1)` in size.
    pub fn unpack_integer<R: Ring<Elem = Integer>, O: MonomialOrder, D: Driver<R>>(
        &self,
        image: &Integer,
        bits: u32,
        ring: &SparseRing<R, O, D>,
    ) -> Result<SparsePoly<R, O, D>> {
        Context::plain().reserve(self.length() as f64 * (16.0 + f64::from(bits) / 8.0))?;
        let mut digits = vec![Integer::ZERO; self.length()];
        split_digits(image.clone(), bits.max(1).into(), &mut digits);
        digits.iter().all(|digit| digit.bits() < bits.into()).then_some(()).ok_or(OUT_OF_BOUNDS)?;
        self.to_multivariate(
            &DensePoly::new(ring.base(), digits.iter().map(|digit| ring.base().integer(digit)).collect()),
            ring,
        )
    }
}

fn join_digits(digits: &[Integer], bits: u64) -> Integer {
    match digits.split_at(digits.len() / 2) {
        ([], rest) => rest.first().cloned().unwrap_or_default(),
        (low, high) => (join_digits(high, bits) << (bits * low.len() as u64)) + join_digits(low, bits),
    }
}

/// Digits nearest to zero; the last takes all that is left.
fn split_digits(value: Integer, bits: u64, digits: &mut [Integer]) {
    match digits.split_at_mut(digits.len() / 2) {
        ([], only) => only[0] = value,
        (low, high) => {
            let shift = bits * low.len() as u64;
            let upper = ((&value >> (shift - 1)) + 1i64) >> 1;
            split_digits(value - (&upper << shift), bits, low);
            split_digits(upper, bits, high);
        }
    }
}
