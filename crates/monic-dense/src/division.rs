//! Division with remainder, exact division and pseudo-division.

use crate::{DensePoly, door, slices};
use monic_core::{Context, Error, IntegralDomain, Result, Ring};

impl<R: Ring> DensePoly<R> {
    /// The quotient and the remainder, at the cost of a few products.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::RingMismatch`], or [`Error::NotInvertible`] if the divisor's leading
    /// coefficient is no unit.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.div_rem_with(divisor, Context::unlimited())
    }

    /// [`div_rem`](Self::div_rem) under a context, which matters over QQ: there the coefficients can grow with every step.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn div_rem_with(&self, divisor: &Self, context: &Context) -> Result<(Self, Self)> {
        self.check_ring(divisor)?;
        let [quotient, rest] =
            door::div_rem(self.base(), &self.base().structure(), [&self.coefficients, &divisor.coefficients], context)?;
        Ok((self.ring.polynomial(quotient), self.ring.polynomial(rest)))
    }

    /// `(q, r)` with `c^k * self == q * divisor + r`, where `c` is the divisor's leading coefficient and `k` is one
    /// more than the difference of the degrees, or zero if that is negative.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::RingMismatch`].
    pub fn pseudo_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.check_ring(divisor)?;
        let lead = divisor.leading_coefficient().ok_or(Error::DivisionByZero)?;
        let (mut rest, mut quotient) = (self.coefficients.clone(), Vec::new());
        slices::pseudo_divide(self.base(), &mut rest, &divisor.coefficients, |top| quotient.push(top));
        quotient.reverse();
        let powers = slices::powers(self.base(), lead, quotient.len());
        self.base().mul_pointwise(&mut quotient, &powers);
        Ok((self.ring.polynomial(quotient), self.ring.polynomial(rest)))
    }
}

impl<R: IntegralDomain> DensePoly<R> {
    /// The quotient of a division that leaves no remainder.
    ///
    /// # Errors
    /// [`Error::InexactDivision`], [`Error::DivisionByZero`] or [`Error::RingMismatch`].
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        self.check_ring(divisor)?;
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let quotient =
            door::div_exact(self.base(), &self.base().structure(), [&self.coefficients, &divisor.coefficients])?;
        Ok(self.ring.polynomial(quotient))
    }

    pub(crate) fn div_coefficients(&self, divisor: &R::Elem) -> Option<Self> {
        if self.base().is_one(divisor) {
            return Some(self.clone());
        }
        let quotients = self.coefficients.iter().map(|c| self.base().div_exact(c, divisor));
        quotients.collect::<Option<_>>().map(|quotients| self.ring.polynomial(quotients))
    }
}
