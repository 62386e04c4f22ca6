//! Conversion between [`Rational`] and the fractions of `num-rational`.

use crate::{Integer, Rational};
use num_rational::{BigRational, Ratio};

impl Rational {
    /// The value of a `num_rational::Ratio`; `None` if its denominator is zero.
    pub fn from_ratio<T: Clone + Into<Integer>>(ratio: &Ratio<T>) -> Option<Self> {
        Self::new(ratio.numer().clone(), ratio.denom().clone())
    }

    /// The value as a `num_rational::Ratio`, if both its parts fit.
    pub fn to_ratio<T: for<'a> TryFrom<&'a Integer>>(&self) -> Option<Ratio<T>> {
        Some(Ratio::new_raw(self.numerator().try_into().ok()?, self.denominator().try_into().ok()?))
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        Self::new_raw(value.numerator().into(), value.denominator().into())
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        Self::from(&value)
    }
}
