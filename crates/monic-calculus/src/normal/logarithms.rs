//! Logarithms and powers of products, taken apart as far as principal values allow.

use crate::definitions::pi;
use crate::forms::{primitive, unary};
use crate::reals::{Range, is_real_valued, range};
use monic_core::Integer;
use monic_domains::{Rational, factor_integer};
use monic_expr::Formula;

/// Longer numbers only lose their small primes.
const MAX_FACTORED_BITS: u64 = 64;
const TRIAL_LIMIT: i64 = 1000;

/// Bases `b` with exponents `e`, for which `log(u)` is the sum of the `e log(b)`.
pub type Factors = Vec<(Formula, Formula)>;

/// The primes of a positive number with their multiplicities. A long cofactor counts as one prime.
pub fn prime_powers(n: &Integer) -> Vec<(Integer, u64)> {
    let mut rest = n.clone();
    let mut powers = Vec::new();
    for divisor in (2..TRIAL_LIMIT).map(Integer::from) {
        if rest.bits() <= MAX_FACTORED_BITS {
            break;
        }
        let multiplicity = take_out(&mut rest, &divisor);
        powers.extend((multiplicity > 0).then_some((divisor, multiplicity)));
    }
    match (rest.bits() <= MAX_FACTORED_BITS).then(|| factor_integer(&rest)) {
        Some(Ok(primes)) => powers.extend(primes),
        _ => powers.push((rest, 1)),
    }
    powers
}

/// Divides as often as it can. The square goes first, so that a high multiplicity takes few steps.
fn take_out(n: &mut Integer, divisor: &Integer) -> u64 {
    if n.div_exact(divisor).is_none() {
        return 0;
    }
    let even = 2 * take_out(n, &(divisor * divisor));
    n.div_exact(divisor).map_or(even, |quotient| {
        *n = quotient;
        even + 1
    })
}

/// For a formula that is not zero. Positive factors leave, since they do not change the angle.
pub fn factors_of(u: &Formula) -> Factors {
    let [content, rest] = primitive(u);
    let (content, _) = content.split_coefficient();
    let mut found = Factors::new();
    for (part, sign) in [(content.numerator().abs(), 1), (content.denominator().clone(), -1)] {
        found.extend(prime_powers(&part).into_iter().map(|(prime, count)| (prime.into(), Formula::from(count) * sign)));
    }

    let mut others = vec![Formula::from(if content.is_negative() { -1 } else { 1 })];
    for factor in rest.factors().iter().filter(|factor| factor.as_i64() != Some(1)) {
        let (base, exponent) = factor.as_power();
        if base != u && range(base) <= Range::NonNegative && is_real_valued(&exponent) {
            found.extend(factors_of_power(base, &exponent));
        } else {
            others.push(factor.clone());
        }
    }

    let remainder: Formula = others.into_iter().product();
    match remainder.as_power() {
        _ if remainder.as_i64() == Some(1) => {}
        // A power with such an exponent has its angle within the principal range.
        (base, exponent) if exponent.as_rational().is_some_and(|value| value.abs() < Rational::ONE) => {
            found.extend(factors_of_power(base, &exponent));
        }
        _ => found.push((remainder, 1.into())),
    }
    found
}

fn factors_of_power(base: &Formula, exponent: &Formula) -> Factors {
    factors_of(base).into_iter().map(|(inner, count)| (inner, count * exponent)).collect()
}

/// The `v` of `exp(v)`, if it is real.
fn real_exponent(f: &Formula) -> Option<&Formula> {
    unary(f).filter(|(name, v)| *name == "exp" && is_real_valued(v)).map(|call| call.1)
}

pub fn logarithm(factors: &Factors) -> Formula {
    let of_base = |base: &Formula| match real_exponent(base) {
        Some(v) => v.clone(),
        None if base.as_i64() == Some(-1) => Formula::imaginary_unit() * pi(),
        None => base.apply("log"),
    };
    factors.iter().map(|(base, count)| count * of_base(base)).sum()
}

pub fn power(factors: &Factors, exponent: &Formula) -> Formula {
    let of_factor = |(base, count): &(Formula, Formula)| match real_exponent(base) {
        Some(v) => (v * count * exponent).apply("exp"),
        None => base.pow(count * exponent),
    };
    factors.iter().map(of_factor).product()
}
