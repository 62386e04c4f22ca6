//! Products of powers that stay unexpanded.

use monic_core::{Context, Error, Result, Ring};
use monic_gcd::{Cofactors, Gcd, GcdCoefficients};
use monic_sparse::{SparsePoly, SparseRing};
use std::fmt;

/// A unit times powers of coprime polynomials, with exponents of either sign. The bases need not be irreducible: they
/// are split by gcds as far as each operation needs.
///
/// ```
/// use monic_domains::Integers;
/// use monic_factor::Factored;
/// use monic_sparse::SparseRing;
///
/// let (_, [x]) = SparseRing::with_generators(Integers, ["x"]);
/// let huge = Factored::new(&x + 1).pow(1_000_000_000)?;
/// let sum = huge.add(&huge.div(&Factored::new(&x * &x - 1))?)?;
/// assert_eq!(sum.to_string(), "(x + 1)^999999999*x^2/(x - 1)");
/// # Ok::<(), monic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Factored<R: Ring> {
    /// A unit, or zero.
    unit: SparsePoly<R>,
    factors: Vec<(SparsePoly<R>, i64)>,
}

/// Coprime bases, each with its exponent in two products.
type Aligned<R> = Vec<(SparsePoly<R>, [i128; 2])>;

/// # Errors
/// [`Error::RingMismatch`], [`Error::ExponentOverflow`] beyond `i64`, and [`Error::TooLarge`] beyond the default budget.
#[allow(clippy::should_implement_trait)]
impl<R: GcdCoefficients> Factored<R> {
    /// A polynomial as a single factor.
    pub fn new(f: SparsePoly<R>) -> Self {
        let normal = f.clone().normalized();
        let Some(lead) =
            f.leading_coefficient().zip(normal.leading_coefficient()).and_then(|(a, b)| f.base().div_exact(&a, &b))
        else {
            return Self { unit: f, factors: Vec::new() };
        };
        Self {
            unit: f.ring().constant(lead),
            factors: Vec::from_iter((!f.ring().is_one(&normal)).then_some((normal, 1))),
        }
    }

    /// The ring of the bases.
    pub fn ring(&self) -> &SparseRing<R> {
        self.unit.ring()
    }

    /// The unit in front; zero for zero.
    pub fn unit(&self) -> &SparsePoly<R> {
        &self.unit
    }

    /// The bases, which are normal and coprime, and their exponents.
    pub fn factors(&self) -> &[(SparsePoly<R>, i64)] {
        &self.factors
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.unit.is_zero()
    }

    /// Refines both lists of bases into one (Bach, Driscoll and Shallit, "Factor refinement", 1993).
    fn align(&self, other: &Self) -> Result<Aligned<R>> {
        self.unit.check_ring(&other.unit)?;
        let mut bases: Aligned<R> = self.factors.iter().map(|(f, e)| (f.clone(), [i128::from(*e), 0])).collect();
        let mut pending: Aligned<R> = other.factors.iter().map(|(f, e)| (f.clone(), [0, i128::from(*e)])).collect();
        'pending: while let Some((new, exponents)) = pending.pop() {
            for index in 0..bases.len() {
                let Cofactors { gcd, left, right } = bases[index].0.gcd_cofactors(&new)?;
                if !self.ring().is_one(&gcd) {
                    let (_, old) = bases.remove(index);
                    let parts =
                        [(left, old), (right, exponents), (gcd, [old[0] + exponents[0], old[1] + exponents[1]])];
                    pending.extend(parts.into_iter().filter(|part| !self.ring().is_one(&part.0)));
                    continue 'pending;
                }
            }
            bases.push((new, exponents));
        }
        Ok(bases)
    }

    fn assemble(unit: SparsePoly<R>, bases: &Aligned<R>, exponent: impl Fn([i128; 2]) -> i128) -> Result<Self> {
        let kept = bases.iter().filter(|base| exponent(base.1) != 0 && !unit.is_zero());
        let factors = kept
            .map(|(f, e)| Ok((f.clone(), exponent(*e).try_into().map_err(|_| Error::ExponentOverflow)?)))
            .collect::<Result<_>>()?;
        Ok(Self { unit, factors })
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let bases = self.align(other)?;
        Self::assemble(&self.unit * &other.unit, &bases, |[a, b]| a + b)
    }

    /// The quotient; [`Error::DivisionByZero`] for a zero divisor.
    pub fn div(&self, other: &Self) -> Result<Self> {
        self.mul(&other.pow(-1)?)
    }

    /// A power; [`Error::DivisionByZero`] for a negative one of zero.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let unit = if exponent < 0 { self.ring().one().div_exact(&self.unit)? } else { self.unit.clone() };
        let bases = self.factors.iter().map(|(f, e)| (f.clone(), [i128::from(*e), exponent.into()])).collect();
        Self::assemble(unit.pow(exponent.unsigned_abs())?, &bases, |[a, b]| a * b)
    }

    /// The gcd: each base to the lesser of its exponents. That of zero and `f` is `f` without its unit.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let unit = self.ring().int((!self.is_zero() || !other.is_zero()).into());
        Self::assemble(
            unit,
            &self.align(other)?,
            |[a, b]| if self.is_zero() || other.is_zero() { a + b } else { a.min(b) },
        )
    }

    /// The sum. The gcd stays factored, and only what is left of each operand is expanded.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let common = self.gcd(other)?;
        if common.is_zero() {
            return Ok(common);
        }
        common.mul(&Self::new(self.div(&common)?.expand()?.0 + other.div(&common)?.expand()?.0))
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&Self { unit: -&other.unit, factors: other.factors.clone() })
    }

    /// The numerator and the denominator, expanded.
    pub fn expand(&self) -> Result<(SparsePoly<R>, SparsePoly<R>)> {
        let mut parts = [self.unit.clone(), self.ring().one()];
        for (base, exponent) in &self.factors {
            let part = &mut parts[usize::from(*exponent < 0)];
            *part = part.mul_with(&base.pow(exponent.unsigned_abs())?, Context::plain())?;
        }
        Ok(parts.into())
    }
}

impl<R: Ring> fmt::Display for Factored<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        monic_core::text::write_product(
            f,
            &self.unit,
            self.factors.iter().map(|(base, exponent)| (base, i128::from(*exponent))),
        )
    }
}
