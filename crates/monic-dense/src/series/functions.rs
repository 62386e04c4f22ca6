//! Elementary functions of a series, each at the cost of a few products (Brent and Kung, 1978).

use super::{Series, doublings};
use crate::slices::{self, Coefficients};
use monic_core::{Context, Error, Result, Ring, twins};

/// # Errors
/// [`Error::InvalidArgument`] unless the constant term is 1 for `log`, `sqrt` and `pow_element`, and 0 for the others.
/// [`Error::NotInvertible`] unless the ring can divide by 2 and, except for `sqrt`, by each number below the precision.
/// A context is asked between products.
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
    fn integral_times(&self, factor: &Self) -> Result<Self> {
        let mut integral = (self.slope() * factor).shift(1);
        self.base().mul_pointwise(&mut integral.coefficients[1..], &self.reciprocals()?);
        Ok(integral)
    }

    fn halved(&self) -> Result<Self> {
        Ok(self.scale(&self.base().inverse(&self.base().int(2)).ok_or(Error::NotInvertible)?))
    }

    fn inverse_sqrt(&self, context: &Context) -> Result<Self> {
        self.check_constant_term(1)?;
        self.newton(self.lift(1), |guess| {
            let square = heeding(context, guess * guess)?;
            let defect = heeding(context, square * self - 1)?;
            heeding(context, defect * guess)?.halved()
        })
    }

    /// The series without a constant term whose derivative is that of `self`, divided by `denominator`.
    fn integral_over(&self, denominator: &Self, context: &Context) -> Result<Self> {
        context.checkpoint()?;
        self.integral_times(&heeding(context, denominator.inverse()?)?)
    }

    twins! {
        /// The logarithm.
        fn log, log_with(&self; context) -> Self {
            self.check_constant_term(1)?;
            self.integral_over(self, context)
        }

        /// The exponential. Its inverse is carried along, so that no step takes a logarithm (Hanrot and Zimmermann,
        /// "Newton iteration revisited", 2004).
        fn exp, exp_with(&self; context) -> Self {
            self.check_constant_term(0)?;
            let (ring, slope, reciprocals) = (self.base(), self.slope().coefficients, self.reciprocals()?);
            let (mut value, mut inverse) = (vec![ring.one()], vec![ring.one()]);
            for (known, goal) in doublings(self.precision()) {
                slices::extend_series_inverse(ring, &value, &mut inverse, known);
                context.checkpoint()?;
                // value' - slope * value starts at the power known - 1, where value' has ended.
                let defect = heeding(context, ring.convolve_range(&slope[..goal - 1], &value, known - 1..goal - 1))?;
                let mut correction = heeding(context, slices::mul_low(ring, &defect, &inverse, goal - known))?;
                ring.mul_pointwise(&mut correction, &reciprocals[known - 1..]);
                value.extend(heeding(context, slices::mul_low(ring, &correction, &value, goal - known))?);
            }
            Ok(self.with(value))
        }

        /// The square root.
        fn sqrt, sqrt_with(&self; context) -> Self {
            Ok(self.inverse_sqrt(context)? * self)
        }

        /// The power with any coefficient as its exponent, such as a fraction.
        fn pow_element, pow_element_with(&self, exponent: &R::Elem; context) -> Self {
            self.log_with(context)?.scale(exponent).exp_with(context)
        }

        /// The inverse tangent.
        fn atan, atan_with(&self; context) -> Self {
            self.check_constant_term(0)?;
            self.integral_over(&(1 + self * self), context)
        }

        /// The inverse hyperbolic tangent.
        fn atanh, atanh_with(&self; context) -> Self {
            self.check_constant_term(0)?;
            self.integral_over(&(1 - self * self), context)
        }

        /// The inverse sine.
        fn asin, asin_with(&self; context) -> Self {
            self.check_constant_term(0)?;
            self.integral_times(&(1 - self * self).inverse_sqrt(context)?)
        }

        /// The inverse hyperbolic sine.
        fn asinh, asinh_with(&self; context) -> Self {
            self.check_constant_term(0)?;
            self.integral_times(&(1 + self * self).inverse_sqrt(context)?)
        }

        /// The tangent.
        fn tan, tan_with(&self; context) -> Self {
            self.check_constant_term(0)?;
            self.newton(self.lift(0), |guess| {
                let slope = 1 + guess * guess;
                let defect = heeding(context, guess.integral_over(&slope, context)? - self)?;
                heeding(context, defect * slope)
            })
        }

        /// The sine.
        fn sin, sin_with(&self; context) -> Self {
            let tangent = self.halved()?.tan_with(context)?;
            let denominator = heeding(context, 1 + &tangent * &tangent)?;
            Ok(heeding(context, denominator.inverse()?)? * tangent * 2)
        }

        /// The cosine.
        fn cos, cos_with(&self; context) -> Self {
            let denominator = heeding(context, 1 + self.halved()?.tan_with(context)?.pow(2))?;
            Ok(denominator.inverse()? * 2 - 1)
        }

        /// The hyperbolic sine.
        fn sinh, sinh_with(&self; context) -> Self {
            self.exp_with(context).and_then(|exp| (&exp - exp.inverse()?).halved())
        }

        /// The hyperbolic cosine.
        fn cosh, cosh_with(&self; context) -> Self {
            self.exp_with(context).and_then(|exp| (&exp + exp.inverse()?).halved())
        }

        /// The hyperbolic tangent.
        fn tanh, tanh_with(&self; context) -> Self {
            Ok(1 - ((self + self).exp_with(context)? + 1).inverse()? * 2)
        }
    }
}

/// The result of a long step, unless the work should end.
fn heeding<T>(context: &Context, result: T) -> Result<T> {
    context.checkpoint().map(|()| result)
}
