//! Exponents, which are numbers in QQ whatever the coefficients are.

use crate::{Context, Error, Integer, Rational, Result};
use monic_core::Ring;
use monic_domains::Rationals;
use monic_expr::Step;

/// `base^exponent` in any ring, if the result fits the budget. A negative exponent needs an inverse.
pub fn power<R: Ring>(ring: &R, base: &R::Elem, exponent: &Integer, context: &Context) -> monic_core::Result<R::Elem> {
    if ring.is_one(base) {
        return Ok(base.clone());
    }
    // A long number takes several times its size to compute and to print.
    let height = ring.height(base);
    context.reserve(if height > 0.0 { height * exponent.abs().to_f64() * 2.0 } else { 0.0 })?;
    let power = exponent.abs().to_u64().map_or_else(|| ring.pow_integer(base, exponent), |small| ring.pow(base, small));
    if !exponent.is_negative() {
        return Ok(power);
    }
    ring.inverse(&power).ok_or(if ring.is_zero(base) {
        monic_core::Error::DivisionByZero
    } else {
        monic_core::Error::NotInvertible
    })
}

pub fn whole(exponent: &Rational) -> Result<&Integer> {
    exponent.as_integer().ok_or_else(|| Error::NotPolynomial("an exponent is not a whole number".to_owned()))
}

/// Evaluates the steps after an [`Step::Exponent`], and consumes its [`Step::Power`].
pub fn read<'a>(
    steps: &mut impl Iterator<Item = &'a Step>,
    numbers: &[Integer],
    context: &Context,
) -> Result<Rational> {
    let mut stack: Vec<Rational> = Vec::new();
    for &step in steps {
        let mut pop = || stack.pop().unwrap_or_default();
        let value = match step {
            Step::Small(value) => value.into(),
            Step::Large(index) => (&numbers[index]).into(),
            Step::Decimal(places) => pop() * power(&Rationals, &10.into(), &places.into(), context)?,
            Step::Neg => -pop(),
            Step::Add => pop() + pop(),
            Step::Sub => -pop() + pop(),
            Step::Mul => pop() * pop(),
            Step::Div => pop().inverse().ok_or(monic_core::Error::DivisionByZero)? * pop(),
            Step::Raise(exponent) => power(&Rationals, &pop(), &exponent.into(), context)?,
            Step::Exponent => continue,
            Step::Power => match (pop(), stack.pop()) {
                (exponent, Some(base)) => power(&Rationals, &base, whole(&exponent)?, context)?,
                (exponent, None) => return Ok(exponent),
            },
            Step::Variable(_) | Step::Imaginary | Step::Call(_) | Step::Apply(..) => break,
        };
        stack.push(value);
    }
    Err(Error::NotPolynomial("an exponent is not a rational number".to_owned()))
}
