//! The fields GF(q^k).

use crate::{DensePoly, DenseRing, QuotientRing, Residue};
use monic_core::kernels::Dispatch;
use monic_core::structure::description::{Description, Kind};
use monic_core::{Context, Error, FiniteField, Integer, Result, Ring, Rng, Structure, impl_field};
use std::fmt;

/// A finite field as the polynomials over a smaller one, modulo an irreducible polynomial.
///
/// ```
/// use monic_core::{FiniteField, Ring};
/// use monic_dense::ExtensionField;
/// use monic_domains::PrimeField64;
///
/// let field = ExtensionField::with_degree(PrimeField64::new(2)?, 8, "a")?;
/// assert_eq!(field.as_quotient().modulus().to_string(), "a^8 + a^4 + a^3 + a + 1");
/// assert!(field.order() == 256 && field.is_one(&field.pow(&field.generator(), 255)));
/// # Ok::<(), monic_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ExtensionField<F: FiniteField>(QuotientRing<F>);

impl<F: FiniteField> ExtensionField<F> {
    /// The field in which `modulus` has a root.
    ///
    /// # Errors
    /// [`Error::NotIrreducible`].
    pub fn new(modulus: &DensePoly<F>) -> Result<Self> {
        if modulus.is_irreducible() { QuotientRing::new(modulus).map(Self) } else { Err(Error::NotIrreducible) }
    }

    /// The extension of a given degree, modulo [`DenseRing::irreducible`], with a name for its generator.
    ///
    /// # Errors
    /// Those of [`DenseRing::irreducible`].
    pub fn with_degree(base: F, degree: usize, generator: &str) -> Result<Self> {
        QuotientRing::new(&DenseRing::new(base, generator).irreducible(degree)?).map(Self)
    }

    /// The smaller field.
    pub fn base(&self) -> &F {
        self.0.base()
    }

    /// The root of the modulus.
    pub fn generator(&self) -> Residue<F::Elem> {
        self.0.generator()
    }

    /// The same ring as a quotient, which converts between elements and polynomials.
    pub fn as_quotient(&self) -> &QuotientRing<F> {
        &self.0
    }

    fn relative_degree(&self) -> usize {
        self.0.modulus().coefficients().len() - 1
    }
}

impl<F: FiniteField> Ring for ExtensionField<F> {
    type Elem = Residue<F::Elem>;

    monic_core::forward_to_inner! {
        zero() -> Self::Elem;
        one() -> Self::Elem;
        is_zero(a: &Self::Elem) -> bool;
        add(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
        add_assign(a: &mut Self::Elem, b: &Self::Elem) -> ();
        sub_assign(a: &mut Self::Elem, b: &Self::Elem) -> ();
        neg(a: &Self::Elem) -> Self::Elem;
        mul(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
        integer(n: &Integer) -> Self::Elem;
        inverse(a: &Self::Elem) -> Option<Self::Elem>;
        characteristic() -> Option<Integer>;
        symbol(name: &str) -> Option<Self::Elem>;
        write(a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result;
        convolve_with(a: &[Self::Elem], b: &[Self::Elem], context: &Context) -> Vec<Self::Elem>;
        convolution_cost(a: &[Self::Elem], b: &[Self::Elem]) -> Option<f64>;
    }

    fn structure(&self) -> impl Structure<Self::Elem> {
        Coordinates(self, self.base().structure())
    }
}

/// The structure of an extension, from that of its base. A tower of extensions says nothing.
struct Coordinates<'a, F: FiniteField, S>(&'a ExtensionField<F>, S);

impl<F: FiniteField, S> Dispatch<Residue<F::Elem>> for Coordinates<'_, F, S> {}

impl<F: FiniteField, S: Structure<F::Elem>> Description<Residue<F::Elem>> for Coordinates<'_, F, S> {
    const KIND: Kind = if S::KIND.is(Kind::PrimeField) { Kind::Extension } else { Kind::Unknown };
    const FITS_WORD: bool = S::FITS_WORD;

    fn characteristic(&self) -> Option<Integer> {
        Some(self.0.prime())
    }

    fn defining_polynomial(&self) -> Vec<Integer> {
        self.0.as_quotient().modulus().coefficients().iter().map(|c| self.1.to_integer(c)).collect()
    }

    fn to_coordinates(&self, elements: &[Residue<F::Elem>]) -> Vec<Integer> {
        let degree = self.0.relative_degree();
        let mut coordinates = vec![Integer::ZERO; elements.len() * degree];
        for (row, element) in coordinates.chunks_mut(degree).zip(elements) {
            row.iter_mut().zip(element.coefficients()).for_each(|(to, c)| *to = self.1.to_integer(c));
        }
        coordinates
    }

    fn from_coordinates(&self, coordinates: &[Integer]) -> Vec<Residue<F::Elem>> {
        let coefficients = Vec::from_iter(coordinates.iter().map(|n| self.0.base().integer(n)));
        coefficients.chunks(self.0.relative_degree()).map(|row| self.0.as_quotient().residue(row)).collect()
    }
}

impl_field!([F: FiniteField] ExtensionField<F>);

/// An element's number has the numbers of its coefficients as digits.
impl<F: FiniteField> FiniteField for ExtensionField<F> {
    fn prime(&self) -> Integer {
        self.base().prime()
    }
    fn degree(&self) -> u64 {
        self.base().degree() * self.relative_degree() as u64
    }
    fn element(&self, index: &Integer) -> Self::Elem {
        let (radix, mut rest) = (self.base().order(), index.clone());
        let mut next_digit = |_| {
            let digit;
            (rest, digit) = rest.div_rem_euclid(&radix);
            self.base().element(&digit)
        };
        self.0.residue(&(0..self.relative_degree()).map(&mut next_digit).collect::<Vec<_>>())
    }
    fn index(&self, a: &Self::Elem) -> Integer {
        let radix = self.base().order();
        a.coefficients().iter().rev().fold(Integer::ZERO, |number, digit| number * &radix + self.base().index(digit))
    }
    fn random(&self, rng: &mut Rng) -> Self::Elem {
        self.0.residue(&(0..self.relative_degree()).map(|_| self.base().random(rng)).collect::<Vec<_>>())
    }
}
