//! Quotients of polynomials.

use crate::any::{Base, Coefficients, Setting};
use crate::machine::Quotient;
use crate::poly::in_setting;
use crate::{Context, Error, Factors, Poly, Reader, Result};
use monic_core::twins;
use monic_domains::Rationals;
use std::borrow::Cow;
use std::fmt;

/// A quotient of two [`Poly`] values in lowest terms. In characteristic zero both are over ZZ, coprime there, and the
/// denominator's leading coefficient is positive; over GF(p) and number fields the denominator is monic.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction {
    pub(crate) numerator: Poly,
    pub(crate) denominator: Poly,
}

impl Fraction {
    /// The quotient in lowest terms.
    ///
    /// # Errors
    /// If the denominator is zero, or the domains have nothing in common.
    pub fn new(numerator: &Poly, denominator: &Poly) -> Result<Self> {
        let (setting, context) = (Setting::common([&numerator.0, &denominator.0])?, Context::plain());
        if let Base::Rationals(_) = setting.base {
            let ring = &setting.ring(&Rationals)?;
            let [top, bottom] = [numerator.0.in_ring(ring)?, denominator.0.in_ring(ring)?].map(Cow::into_owned);
            return Ok(Self::of(Quotient::reduced(top, bottom, context)?.over_integers()));
        }
        in_setting!(setting, ring => {
            let [top, bottom] = [numerator.0.in_ring(ring)?, denominator.0.in_ring(ring)?].map(Cow::into_owned);
            Ok(Self::of(Quotient::reduced(top, bottom, context)?))
        })
    }

    pub(crate) fn of<R: Coefficients>(quotient: Quotient<R>) -> Self {
        let (top, bottom) = quotient.parts();
        Self { numerator: Poly::new(top), denominator: Poly::new(bottom) }
    }

    /// The numerator.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    twins! {
        /// As [`Poly::factor`], with negative multiplicities for the denominator.
        fn factor, factor_with(&self; context) -> Factors {
            self.split(true, context)?.with_primes(context)
        }

        /// As [`Poly::square_free`], with negative multiplicities for the denominator.
        fn square_free, square_free_with(&self; context) -> Factors {
            self.split(false, context)
        }
    }

    fn split(&self, fully: bool, context: &Context) -> Result<Factors> {
        let (mut top, bottom) = (self.numerator.split(fully, context)?, self.denominator.split(fully, context)?);
        top.factors.extend(bottom.factors.into_iter().map(|(factor, multiplicity)| (factor, -multiplicity)));
        Ok(Factors { unit: top.unit.div_rem_with(&[bottom.unit], context)?.0.swap_remove(0), ..top })
    }
}

impl std::str::FromStr for Fraction {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Reader::new().read_fraction(&text.parse()?, Context::plain())
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_one = self.denominator.to_constant() == Some(1.into());
        monic_core::text::write_product(f, &self.numerator, (!is_one).then_some((&self.denominator, -1)).into_iter())
    }
}
