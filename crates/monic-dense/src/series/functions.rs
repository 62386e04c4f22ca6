//! Elementary functions of a series, each at the cost of a few products (Brent and Kung, 1978).

use super::{Series, doublings};
use crate::slices::{self, Coefficients};
use monic_core::{Error, Result, Ring};

/// # Errors
/// [`Error::InvalidArgument`] unless the constant term is 1 for `log`, `sqrt` and `pow_element`, and 0 for the others.
/// [`Error::NotInvertible`] unless the ring can divide by 2 and, except for `sqrt`, by each number below the precision.
impl<R: Ring> Series<R> {
    /// `1/1, 1/2, ...` up to the last known power.
    fn reciprocals(&self) -> Result<Coefficients<R>> {
        let ring = self.base();
        let mut numbers: Vec<_> = (1..self.precision()).map(|n| ring.int(n as i64)).collect();
        // One shared inversion pays only where products do not grow.
        match ring.characteristic().is_some_and(|p| p > 0) {
            true => slices::invert_all(ring, &mut numbers).map(|()| numbers),
            false => numbers.iter().map(|n| ring.inverse(n)).collect(),
        }
        .ok_or(Error::NotInvertible)
    }

    /// The series without a constant term whose derivative is that of `self`, times `factor`.
    fn integral_with(&self, factor: &Self) -> Result<Self> {
        let mut integral = (self.slope() * factor).shift(1);
        self.base().mul_pointwise(&mut integral.coefficients[1..], &self.reciprocals()?);
        Ok(integral)
    }

    fn halved(&self) -> Result<Self> {
        Ok(self.scale(&self.base().inverse(&self.base().int(2)).ok_or(Error::NotInvertible)?))
    }

    /// The logarithm.
    pub fn log(&self) -> Result<Self> {
        self.check_constant_term(1)?;
        self.integral_with(&self.inverse()?)
    }

    /// The exponential. Its inverse is carried along, so that no step takes a logarithm (Hanrot and Zimmermann, "Newton
    /// iteration revisited", 2004).
    pub fn exp(&self) -> Result<Self> {
        self.check_constant_term(0)?;
        let (ring, slope, reciprocals) = (self.base(), self.slope().coefficients, self.reciprocals()?);
        let (mut value, mut inverse) = (vec![ring.one()], vec![ring.one()]);
        for (known, goal) in doublings(self.precision()) {
            slices::extend_series_inverse(ring, &value, &mut inverse, known);
            // value' - slope * value starts at the power known - 1, where value' has ended.
            let defect = ring.convolve_range(&slope[..goal - 1], &value, known - 1..goal - 1);
            let mut correction = slices::mul_low(ring, &defect, &inverse, goal - known);
            ring.mul_pointwise(&mut correction, &reciprocals[known - 1..]);
            value.extend(slices::mul_low(ring, &correction, &value, goal - known));
        }
        Ok(self.with(value))
    }

    fn inverse_sqrt(&self) -> Result<Self> {
        self.check_constant_term(1)?;
        self.newton(self.lift(1), |guess| ((guess * guess * self - 1) * guess).halved())
    }

    /// The square root.
    pub fn sqrt(&self) -> Result<Self> {
        Ok(self.inverse_sqrt()? * self)
    }

    /// The power with any coefficient as its exponent, such as a fraction.
    pub fn pow_element(&self, exponent: &R::Elem) -> Result<Self> {
        self.log()?.scale(exponent).exp()
    }

    /// The inverse tangent.
    pub fn atan(&self) -> Result<Self> {
        self.check_constant_term(0).and_then(|()| self.integral_with(&(1 + self * self).inverse()?))
    }

    /// The inverse hyperbolic tangent.
    pub fn atanh(&self) -> Result<Self> {
        self.check_constant_term(0).and_then(|()| self.integral_with(&(1 - self * self).inverse()?))
    }

    /// The inverse sine.
    pub fn asin(&self) -> Result<Self> {
        self.check_constant_term(0).and_then(|()| self.integral_with(&(1 - self * self).inverse_sqrt()?))
    }

    /// The inverse hyperbolic sine.
    pub fn asinh(&self) -> Result<Self> {
        self.check_constant_term(0).and_then(|()| self.integral_with(&(1 + self * self).inverse_sqrt()?))
    }

    /// The tangent.
    pub fn tan(&self) -> Result<Self> {
        self.check_constant_term(0)?;
        self.newton(self.lift(0), |guess| Ok((guess.atan()? - self) * (1 + guess * guess)))
    }

    /// The sine.
    pub fn sin(&self) -> Result<Self> {
        let tangent = self.halved()?.tan()?;
        Ok((1 + &tangent * &tangent).inverse()? * tangent * 2)
    }

    /// The cosine.
    pub fn cos(&self) -> Result<Self> {
        Ok((1 + self.halved()?.tan()?.pow(2)).inverse()? * 2 - 1)
    }

    /// The hyperbolic sine.
    pub fn sinh(&self) -> Result<Self> {
        self.exp().and_then(|exp| (&exp - exp.inverse()?).halved())
    }

    /// The hyperbolic cosine.
    pub fn cosh(&self) -> Result<Self> {
        self.exp().and_then(|exp| (&exp + exp.inverse()?).halved())
    }

    /// The hyperbolic tangent.
    pub fn tanh(&self) -> Result<Self> {
        Ok(1 - ((self + self).exp()? + 1).inverse()? * 2)
    }
}
