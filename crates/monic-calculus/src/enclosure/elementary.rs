//! The exponential, the logarithm and powers of balls (Brent and Zimmermann, "Modern computer arithmetic", 2010,
//! chapter 4). Rounding is the balls' business, so each function only has to bound the tail of its series.

use super::arithmetic::{Locus, MAX_WHOLE_POWER};
use super::{Enclosure, Failure, Outcome};
use monic_core::Context;
use monic_domains::Rational;
use monic_roots::toolkit::Ball;
use std::cmp::Ordering::{Greater, Less};

pub const MAX_TERMS: i64 = 1 << 15;
/// The bits that the argument of `exp` must have after the binary point.
const ANGLE_GUARD_BITS: i64 = 16;

/// The sum of the `t_k`, where `t_0 = 1` and `t_(k+1) = t_k z ratio(k)`.
///
/// The caller promises that `|z ratio(k)| <= 1/2` from `k = settled` on. All later terms together are then no larger than
/// the last one taken.
pub fn series(z: &Enclosure, settled: i64, ratio: impl Fn(i64) -> Outcome, context: &Context) -> Outcome {
    let mut term = z.whole(1);
    let mut sum = term.clone();
    for k in 0..MAX_TERMS {
        context.checkpoint()?;
        term = &(&term * z) * &ratio(k)?;
        sum = &sum + &term;
        if term.ball.is_zero() {
            return Ok(sum);
        }
        if k >= settled && term.magnitude() < sum.magnitude() - z.bits as i64 {
            return Ok(sum.blurred(term.magnitude()));
        }
    }
    Err(Failure::OutOfRange)
}

/// As `log(-1)/I`. The double only picks the branch.
pub fn pi(bits: u64, context: &Context) -> Outcome {
    let minus_one = Enclosure::rational(&(-1).into(), bits);
    let half_turn = minus_one.logarithm_near(0.0, std::f64::consts::PI, context)?;
    Ok((-&half_turn.times_i()).on_real_axis())
}

/// `exp(I pi count)`, exact at the quarters of the circle.
pub fn half_turns(count: &Rational, bits: u64, context: &Context) -> Outcome {
    let one = Enclosure::rational(&Rational::ONE, bits);
    let period = count.denominator() * 2;
    let count = Rational::from_parts([count.numerator().rem_euclid(&period), count.denominator().clone()]);
    match (&count * 2).as_integer().and_then(|quarters| quarters.to_u64()) {
        Some(quarters) => Ok(one.times_i().whole_power(quarters)),
        None => (&pi(bits, context)? * &Enclosure::rational(&count, bits)).times_i().exp(context),
    }
}

impl Enclosure {
    /// Taylor's series at `z / 2^k`, squared `k` times.
    pub(super) fn exp(&self, context: &Context) -> Outcome {
        if self.magnitude() + ANGLE_GUARD_BITS > self.bits as i64 {
            return Err(Failure::Imprecise);
        }
        let halvings = (self.magnitude() + 1 + self.bits.isqrt() as i64).max(0);
        let small = self.with_bits(self.bits + halvings as u64).shifted(-halvings);
        let mut power = series(&small, 0, |k| Ok(small.ratio(1, &[k + 1])), context)?;
        for _ in 0..halvings {
            power = (&power * &power).within_range()?;
        }
        Ok(power.with_bits(self.bits))
    }

    /// The principal logarithm.
    pub(super) fn log(&self, context: &Context) -> Outcome {
        if self.sign() == Some(Less) {
            return Ok(&(-self).log(context)? + &pi(self.bits, context)?.times_i());
        }
        let [re_sign, im_sign] = self.ball.signs();
        if re_sign != Some(Greater) && im_sign.is_none() {
            return Err(Failure::Imprecise);
        }

        let scale = self.magnitude();
        let [re, im] = self.ball.shifted(-scale).to_f64();
        let size = re.hypot(im).ln() + scale as f64 * std::f64::consts::LN_2;
        let angle = im.abs().atan2(re);
        let logarithm = self.logarithm_near(size, if im_sign == Some(Less) { -angle } else { angle }, context)?;
        Ok(if self.is_real() { logarithm.on_real_axis() } else { logarithm })
    }

    /// The logarithm nearest to a guess `w`. It is `w + 2 atanh(t)`, where `t = (u - 1)/(u + 1)` and `u = z exp(-w)`.
    fn logarithm_near(&self, re: f64, im: f64, context: &Context) -> Outcome {
        let guess = Self { ball: Ball::near(re, im), locus: Locus::Plane, bits: self.bits };
        let u = self * &(-&guess).exp(context)?;
        let one = self.whole(1);
        let t = &(&u - &one) * &(&u + &one).inverse()?;
        if t.magnitude() > -1 {
            return Err(Failure::Imprecise);
        }
        let sum = series(&(&t * &t), 0, |k| Ok(t.ratio(2 * k + 1, &[2 * k + 3])), context)?;
        Ok(&guess + &(&t * &sum).shifted(1))
    }

    /// The principal value of a power.
    pub(super) fn rational_power(&self, exponent: &Rational, context: &Context) -> Outcome {
        if exponent.numerator().is_negative() {
            return self.rational_power(&-exponent, context)?.within_range()?.inverse();
        }
        if let Some(whole) = exponent.as_integer().and_then(|n| n.to_u64()).filter(|&n| n <= MAX_WHOLE_POWER) {
            return Ok(self.whole_power(whole));
        }
        if self.ball.may_be_zero() {
            return self.power_near_zero(exponent);
        }
        if self.sign() == Some(Less) {
            return Ok(&(-self).rational_power(exponent, context)? * &half_turns(exponent, self.bits, context)?);
        }
        if (self - &self.whole(1)).ball.is_zero() {
            return Ok(self.clone());
        }
        (&self.log(context)? * &Self::rational(exponent, self.bits)).exp(context)
    }

    /// A positive power of a small number is small, on every branch.
    fn power_near_zero(&self, exponent: &Rational) -> Outcome {
        if self.ball.is_zero() {
            return Ok(self.clone());
        }
        let (bound, _) = (exponent.numerator() * self.magnitude()).div_rem_euclid(exponent.denominator());
        let bound = bound.to_i64().filter(|bound| bound.unsigned_abs() < 1 << 32).ok_or(Failure::OutOfRange)?;
        Ok(Self { locus: Locus::Plane, ..self.whole(0).blurred(bound + 1) })
    }

    pub(super) fn abs(&self, context: &Context) -> Outcome {
        match self.sign() {
            Some(Less) => Ok(-self),
            None if self.is_real() => Ok(self.whole(0).blurred(self.magnitude())),
            Some(_) => Ok(self.clone()),
            None => {
                let conjugate = Self { ball: self.ball.conjugate(), ..*self };
                let half = Rational::from_parts([1.into(), 2.into()]);
                Ok((self * &conjugate).on_real_axis().rational_power(&half, context)?.on_real_axis())
            }
        }
    }
}
