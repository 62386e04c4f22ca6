//! Factoring of a [`Poly`].

use crate::any::{Any, Coefficients, Typed};
use crate::{Context, Poly, Result};
use monic_core::Ring;
use monic_core::twins;
use monic_domains::{Integers, factor_integer_with};
use monic_factor::Factor;
use std::fmt;

/// A constant times powers of polynomials, or of primes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factors {
    /// The constant; zero for zero.
    pub unit: Poly,
    /// The factors, with negative multiplicities for a denominator. Over ZZ and QQ they are primitive in ZZ with a
    /// positive leading coefficient; over other fields they are monic.
    pub factors: Vec<(Poly, i64)>,
}

/// As a product that reads back: `1/2*(x - 1)/x/(x + 1)^2`.
impl fmt::Display for Factors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        monic_core::text::write_product(f, &self.unit, self.factors.iter().map(|(factor, k)| (factor, i128::from(*k))))
    }
}

impl Poly {
    twins! {
        /// The irreducible factors; for a rational number other than zero, its primes.
        fn factor, factor_with(&self; context) -> Factors {
            self.split(true, context)?.with_primes(context)
        }

        /// The square-free decomposition, with one factor for each multiplicity.
        fn square_free, square_free_with(&self; context) -> Factors {
            self.split(false, context)
        }

        /// The product of the distinct irreducible factors; one for a constant, and zero for zero.
        fn square_free_part, square_free_part_with(&self; context) -> Self {
            let factors = self.split(false, context)?.factors.into_iter().map(|(factor, _)| factor);
            Self::product_of(factors.chain([self.lift((!self.is_zero()).into())]), context)
        }

        /// Whether it is not zero, and has no repeated factor but constants.
        fn is_square_free, is_square_free_with(&self; context) -> bool {
            Ok(!self.is_zero() && self.split(false, context)?.factors.iter().all(|(_, k)| *k == 1))
        }

        /// Whether it is not constant, and is no product of two that are not.
        fn is_irreducible, is_irreducible_with(&self; context) -> bool {
            Ok(matches!(self.split(true, context)?.factors[..], [(_, 1)]))
        }
    }

    /// The factors that are not constant: irreducible ones if `fully`, else square-free ones.
    pub(crate) fn split(&self, fully: bool, context: &Context) -> Result<Factors> {
        fn split<R: Coefficients>(f: &Typed<R>, fully: bool, context: &Context) -> Result<Factors> {
            let found = if fully { f.factor_with(context)? } else { f.square_free_with(context)? };
            Ok(Factors {
                unit: Poly::new(found.unit),
                factors: found.factors.into_iter().map(|(f, k)| (Poly::new(f), k as i64)).collect(),
            })
        }
        match &self.0 {
            Any::Integers(f) => split(f, fully, context),
            Any::Word(f) => split(f, fully, context),
            Any::Big(f) => split(f, fully, context),
            Any::Number(f) => split(f, fully, context),
            Any::Extension(f) => split(f, fully, context),
            Any::BigExtension(f) => split(f, fully, context),
            Any::Parameters(f) => split(f, fully, context),
            Any::Rationals(_) => crate::Fraction::from(self).split(fully, context),
        }
    }
}

impl Factors {
    /// As LaTeX for math mode.
    ///
    /// # Errors
    /// As for [`Poly::to_latex`].
    pub fn to_latex(&self) -> Result<String> {
        crate::convert::latex(&self.to_string())
    }

    /// Splits a rational unit, if it stands alone, into its sign and primes.
    pub(crate) fn with_primes(self, context: &Context) -> Result<Self> {
        let ring = match &self.unit.0 {
            _ if !self.factors.is_empty() => return Ok(self),
            Any::Integers(unit) if !unit.is_zero() => unit.ring().clone(),
            Any::Rationals(unit) => unit.ring().with_base(Integers),
            _ => return Ok(self),
        };
        let (value, mut factors) = (self.unit.to_constant().unwrap_or_default(), Vec::new());
        for (part, sign) in [(value.numerator(), 1), (value.denominator(), -1)] {
            factors.extend(
                factor_integer_with(part, context)?
                    .into_iter()
                    .map(|(p, k)| (Poly::new(ring.constant(p)), sign * k as i64)),
            );
        }
        Ok(Self { unit: Poly::new(ring.int(if value.numerator().is_negative() { -1 } else { 1 })), factors })
    }
}
