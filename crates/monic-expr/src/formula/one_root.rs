//! Several roots of whole numbers as one root of a fraction, for printing: `(21/20)^(1/7)` is kept as
//! `21^(1/7)*2^(5/7)*5^(6/7)/10`, which nobody would write.

use super::Formula;
use monic_core::Integer;
use monic_domains::Rational;

/// Every numerator is tried for the exponent, so its denominator has a limit.
const MAX_DEGREE: i64 = 10_000;
const MAX_RADICAND_BITS: f64 = 256.0;

/// `coefficient * radicand^exponent`.
pub struct OneRoot {
    pub coefficient: Rational,
    pub radicand: Rational,
    pub exponent: Rational,
}

/// Whether a factor is a root of a positive number.
pub fn is_real_root(factor: &Formula) -> bool {
    let (base, exponent) = factor.as_power();
    base.as_rational().is_some_and(|base| *base > Rational::ZERO) && exponent.as_rational().is_some()
}

/// The product of a coefficient and of [real roots](is_real_root), if that is shorter so and reads back.
pub fn as_one_root(coefficient: &Rational, roots: &[Formula]) -> Option<OneRoot> {
    if roots.len() < 2 {
        return None;
    }
    let powers: Vec<(&Rational, Rational)> = roots
        .iter()
        .map(|root| Some((root.as_power().0.as_rational()?, root.as_power().1.as_rational()?.clone())))
        .collect::<Option<_>>()?;
    let degree = powers.iter().fold(Integer::ONE, |degree, power| degree.lcm(power.1.denominator()));
    let degree = degree.to_i64().filter(|&degree| degree <= MAX_DEGREE)?;
    let numerators: Vec<i64> =
        powers.iter().map(|power| (&power.1 * degree).numerator().to_i64()).collect::<Option<_>>()?;

    // The product is the power 1/multiple, modulo one, of the radicand with these exponents.
    let exponents = |multiple: i64| numerators.iter().map(move |n| (n * multiple + degree / 2) % degree - degree / 2);
    let bits = |multiple: i64| -> f64 {
        exponents(multiple).zip(&powers).map(|(e, power)| e.abs() as f64 * power.0.numerator().log2()).sum()
    };
    let units = (1..degree).filter(|&multiple| Integer::from(multiple).gcd(&degree.into()).is_one());
    let best = units.min_by(|&a, &b| bits(a).total_cmp(&bits(b))).filter(|&best| bits(best) <= MAX_RADICAND_BITS)?;

    let product: Formula = roots.iter().cloned().chain([coefficient.clone().into()]).product();
    let candidate = |multiple: i64| {
        let radicand: Formula =
            exponents(multiple).zip(&powers).map(|(e, power)| Formula::from(power.0.clone()).pow(e)).product();
        let exponent = Rational::new(Integer::from(multiple).inverse_mod(&degree.into())?, degree)?;
        let coefficient = (&product / radicand.pow(exponent.clone())).as_rational()?.clone();
        Some(OneRoot { coefficient, radicand: radicand.as_rational()?.clone(), exponent })
    };
    let shortest =
        [best, degree - best].into_iter().filter_map(candidate).min_by_key(|found| length(&found.coefficient))?;

    // A square root reads well as it is, unless it came with a denominator that now goes away.
    let has_square_root = powers.iter().any(|power| *power.1.denominator() == 2);
    let old_length = length(coefficient) + powers.iter().map(|power| length(power.0) + length(&power.1)).sum::<u64>();
    let new_length = length(&shortest.coefficient) + length(&shortest.radicand) + length(&shortest.exponent);
    let loses_denominator = shortest.coefficient.denominator() < coefficient.denominator();
    (new_length < old_length && (loses_denominator || !has_square_root)).then_some(shortest)
}

fn length(value: &Rational) -> u64 {
    value.numerator().bits() + value.denominator().bits()
}
