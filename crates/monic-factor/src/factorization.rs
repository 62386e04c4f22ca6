//! The result of factoring.

use std::fmt;

/// A constant times powers of distinct polynomials that are not constant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization<P> {
    /// The constant: over ZZ the content with its sign, over a field the leading coefficient, and zero for zero.
    pub unit: P,
    /// The factors with their multiplicities, by rising degree. Their leading coefficients are normal: positive over
    /// ZZ, one over a field.
    pub factors: Vec<(P, u64)>,
}

impl<P> Factorization<P> {
    pub(crate) fn try_map<Q, E>(self, map: impl Fn(P) -> Result<Q, E>) -> Result<Factorization<Q>, E> {
        let factors = self.factors.into_iter().map(|(factor, multiplicity)| Ok((map(factor)?, multiplicity)));
        Ok(Factorization { factors: factors.collect::<Result<_, E>>()?, unit: map(self.unit)? })
    }
}

/// As a product: `-2*x*(x + 1)^2`.
impl<P: fmt::Display> fmt::Display for Factorization<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors = self.factors.iter().map(|(factor, multiplicity)| (factor, i128::from(*multiplicity)));
        monic_core::text::write_product(f, &self.unit, factors)
    }
}
