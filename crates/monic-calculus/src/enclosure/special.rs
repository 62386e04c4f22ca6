//! Special functions of balls, by their power series. Numbers refer to the NIST Digital Library of Mathematical
//! Functions.

use super::elementary::{MAX_TERMS, pi, series};
use super::{Enclosure, Failure, Outcome};
use monic_core::Context;
use monic_domains::Rational;
use std::cmp::Ordering::Less;

/// A [`series`] in which `|ratio(k)| <= 1/(k + 1)`, as in that of `exp`.
fn entire_series(z: &Enclosure, ratio: impl Fn(i64) -> Outcome, context: &Context) -> Outcome {
    series(z, twice_the_size(z)?, ratio, context)
}

/// A whole number that is at least `2|z|`.
fn twice_the_size(z: &Enclosure) -> Result<i64, Failure> {
    let size = 1 << (z.magnitude() + 1).clamp(0, 32);
    if size < MAX_TERMS { Ok(size) } else { Err(Failure::OutOfRange) }
}

/// A whole number `n` with `(n + 1) exp(-n) < 2^-bits`, since `log 2 < 3/4` and `n + 1 < exp(16 + n/20)`.
fn cutoff(bits: u64) -> i64 {
    bits as i64 * 4 / 5 + 20
}

/// 7.6.1.
pub fn erf(z: &Enclosure, context: &Context) -> Outcome {
    let square = z * z;
    // On the real line, 1 - erf|z| <= exp(-z^2) (7.8.3).
    let is_far = (&square - &z.whole(cutoff(z.bits))).sign().is_some_and(|sign| sign.is_gt());
    if let Some(sign) = z.sign().filter(|_| is_far) {
        return Ok(z.whole(sign as i64).blurred(-(z.bits as i64)));
    }
    let sum = entire_series(&-&square, |k| Ok(z.ratio(2 * k + 1, &[k + 1, 2 * k + 3])), context)?;
    let scale = pi(z.bits, context)?.rational_power(&Rational::from_parts([(-1).into(), 2.into()]), context)?;
    Ok((&(z * &sum) * &scale).shifted(1))
}

/// 6.6.5.
pub fn sine_integral(z: &Enclosure, context: &Context) -> Outcome {
    let ratio = |k| Ok(z.ratio(2 * k + 1, &[2 * k + 2, 2 * k + 3, 2 * k + 3]));
    Ok(z * &entire_series(&-&(z * z), ratio, context)?)
}

/// 6.6.6.
pub fn cosine_integral(z: &Enclosure, context: &Context) -> Outcome {
    let square = -&(z * z);
    let sum = entire_series(&square, |k| Ok(z.ratio(2 * k + 2, &[2 * k + 3, 2 * k + 4, 2 * k + 4])), context)?;
    Ok(&(&euler_gamma(z.bits, context)? + &z.log(context)?) + &(&square * &sum).shifted(-2))
}

/// 6.6.1. It is real on both halves of the real line.
pub fn exponential_integral(z: &Enclosure, context: &Context) -> Outcome {
    let logarithm = if z.sign() == Some(Less) { (-z).log(context)? } else { z.log(context)? };
    Ok(&(&euler_gamma(z.bits, context)? + &logarithm) + &entire_part_of_ei(z, context)?)
}

/// The sum of `z^k/(k k!)` from `k = 1`.
fn entire_part_of_ei(z: &Enclosure, context: &Context) -> Outcome {
    Ok(z * &entire_series(z, |k| Ok(z.ratio(k + 1, &[k + 2, k + 2])), context)?)
}

/// From the series of `Ei(-n)`, whose size is below `exp(-n)` (6.8.1). Its terms reach `exp(n)`, so they need more bits.
pub fn euler_gamma(bits: u64, context: &Context) -> Outcome {
    let n = Enclosure::rational(&cutoff(bits).into(), 3 * bits + 64);
    let negative = &entire_part_of_ei(&-&n, context)? + &n.log(context)?;
    Ok((-&negative).blurred(-(bits as i64)).with_bits(bits))
}

/// The recurrence 5.5.1 moves the argument to a real part between 0 and 2.
pub fn gamma(z: &Enclosure, context: &Context) -> Outcome {
    twice_the_size(z)?;
    let steps = z.ball.to_f64()[0].round() as i64 - 1;
    let rising = |from: &Enclosure, count: i64| {
        (0..count).try_fold(z.whole(1), |product, k| context.checkpoint().map(|()| &product * &(from + &z.whole(k))))
    };
    let s = z - &z.whole(steps);
    let factor = if steps >= 0 { rising(&s, steps)? } else { rising(z, -steps)?.inverse()? };
    Ok(&gamma_in_strip(&s, context)? * &factor)
}

/// Euler's integral up to `n` is the series 8.7.1. With a real part of at most 2, the rest is at most `(n + 1) exp(-n)`.
fn gamma_in_strip(s: &Enclosure, context: &Context) -> Outcome {
    if (&s.on_real_axis() - &s.whole(1)).magnitude() > 0 {
        return Err(Failure::Imprecise);
    }
    let n = s.whole(cutoff(s.bits));
    let sum = entire_series(&n, |k| (s + &s.whole(k + 1)).inverse(), context)?;
    let scale = (&(s * &n.log(context)?) - &n).exp(context)?;
    Ok((&(&scale * &sum) * &s.inverse()?).blurred(-(s.bits as i64)))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Bessel {
    Ordinary,
    Modified,
}

/// 10.2.2 and 10.25.2.
pub fn bessel(kind: Bessel, order: &Rational, z: &Enclosure, context: &Context) -> Outcome {
    if let Some(whole) = order.as_integer().filter(|whole| whole.is_negative()) {
        let reflected = bessel(kind, &-order, z, context)?;
        return Ok(if kind == Bessel::Ordinary && whole.is_odd() { -&reflected } else { reflected });
    }
    let half = z.shifted(-1);
    let square = if kind == Bessel::Ordinary { -&(&half * &half) } else { &half * &half };
    let n = Enclosure::rational(order, z.bits);
    // From k = |n| on, the factor n + k + 1 is at least one.
    let settled = twice_the_size(&square)?.max(twice_the_size(&n)?);
    let sum = series(&square, settled, |k| (&(&n + &z.whole(k + 1)) * &z.whole(k + 1)).inverse(), context)?;
    let scale = &half.rational_power(order, context)? * &gamma(&(&n + &z.whole(1)), context)?.inverse()?;
    Ok(&scale * &sum)
}
