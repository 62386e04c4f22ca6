//! Linear relations between logarithms of algebraic numbers, such as Machin's `pi/4 = 4 atan(1/5) - atan(1/239)`.
//!
//! Lattice reduction proposes a relation. It holds if its exponential, which is algebraic, is exactly one, and if its
//! value is too small to be any other multiple of `2 pi I`.

use super::outer_atoms;
use crate::definitions::{as_logarithms, pi};
use crate::enclosure::{Evaluator, Failure};
use crate::exponentials::without_logarithms;
use crate::forms::unary;
use crate::zero::separation::is_algebraic_zero;
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Integer, Result};
use monic_expr::Formula;
use monic_roots::toolkit::Ball;
use std::collections::BTreeMap;

/// No relation is sought among more numbers, nor one with longer coefficients.
const MAX_NUMBERS: usize = 16;
const COEFFICIENT_BITS: u64 = 10;
/// Beyond the bits that such coefficients could cancel by chance.
const SPARE_BITS: u64 = 48;

/// A constant, of which a multiple is the logarithm of an algebraic number.
struct Logarithm {
    constant: Formula,
    /// One, or `I` for an angle.
    unit: Formula,
    /// Around `constant * unit`.
    ball: Ball,
}

/// With each such logarithm in terms of simpler ones, where a relation is found.
pub fn without_related_logarithms(f: &Formula, context: &Context) -> Result<Formula> {
    let mut constants: Vec<&Formula> = outer_atoms(f).into_iter().filter(|atom| is_logarithm(atom)).collect();
    constants.sort_by_key(|constant| (constant.size(), *constant));
    constants.dedup();
    // Short whole numbers are primes by now, whose logarithms are independent.
    let is_of_prime = |constant: &&Formula| matches!(unary(constant), Some(("log", u)) if u.as_i64().is_some());
    if constants.len() > MAX_NUMBERS || constants.iter().all(is_of_prime) {
        return Ok(f.clone());
    }

    let bits = (constants.len() as u64 + 1) * COEFFICIENT_BITS + SPARE_BITS;
    let mut evaluator = Evaluator::new(bits + SPARE_BITS, context);
    let mut basis = Vec::new();
    let mut values = BTreeMap::new();
    for constant in [&pi()].into_iter().chain(constants) {
        let is_angle = !matches!(unary(constant), Some(("log" | "asinh" | "acosh" | "atanh", _)));
        let unit = if is_angle { Formula::imaginary_unit() } else { 1.into() };
        let ball = match evaluator.value(&(constant * &unit)) {
            Ok(value) => value.ball().clone(),
            Err(Failure::Stopped(error)) => return Err(error),
            Err(_) => continue,
        };
        basis.push(Logarithm { constant: constant.clone(), unit, ball });
        if let Some(value) = last_in_terms_of_others(&basis, bits, context)? {
            basis.pop();
            values.insert(constant.clone(), value);
        }
    }
    Ok(f.rewrite(&|part| part.as_call().map(|_| values.get(part).unwrap_or(part).clone())))
}

fn is_logarithm(atom: &Formula) -> bool {
    matches!(unary(atom), Some(("log" | "asin" | "atan" | "asinh" | "acosh" | "atanh", u)) if AlgebraicNumber::is_formula(u))
}

fn last_in_terms_of_others(numbers: &[Logarithm], bits: u64, context: &Context) -> Result<Option<Formula>> {
    let [others @ .., last] = numbers else { return Ok(None) };
    let coefficients = shortest_combination(numbers, bits, context)?;
    let own = &coefficients[others.len()];
    if own.is_zero() || !is_relation(numbers, &coefficients, bits, context)? {
        return Ok(None);
    }
    let scale = -Formula::from(own) * &last.unit;
    let terms =
        others.iter().zip(&coefficients).map(|(other, c)| Formula::from(c) * &other.unit / &scale * &other.constant);
    Ok(Some(terms.sum()))
}

/// The coefficients of a small combination with small coefficients.
fn shortest_combination(numbers: &[Logarithm], bits: u64, context: &Context) -> Result<Vec<Integer>> {
    let row = |(index, number): (usize, &Logarithm)| {
        let scaled = number.ball.shifted(bits as i64).parts().map(|part| {
            let [low, _] = part.bounds();
            low.numerator() / low.denominator()
        });
        (0..numbers.len()).map(|column| Integer::from(i64::from(column == index))).chain(scaled).collect()
    };
    let rows: Vec<Vec<Integer>> = numbers.iter().enumerate().map(row).collect();
    let mut shortest = monic_matrix::lll_with(&rows, context)?.swap_remove(0);
    shortest.truncate(numbers.len());
    Ok(shortest)
}

fn is_relation(numbers: &[Logarithm], coefficients: &[Integer], bits: u64, context: &Context) -> Result<bool> {
    let precision = bits + SPARE_BITS;
    let terms = || numbers.iter().zip(coefficients);
    let sum = terms().fold(Ball::integer(&Integer::ZERO), |sum, (number, c)| {
        sum.plus(&number.ball.times(&Ball::integer(c), precision), precision)
    });
    if coefficients.iter().any(|c| c.bits() > COEFFICIENT_BITS) || !sum.may_be_zero() || sum.magnitude() > 0 {
        return Ok(false);
    }

    // Twice the relation has whole multiples of logarithms, and whole turns.
    let doubled = terms().filter(|(number, _)| number.constant != pi()).map(|(number, c)| {
        let logarithms = as_logarithms(&number.constant).unwrap_or_else(|| number.constant.clone());
        2 * Formula::from(c) * &number.unit * logarithms
    });
    let exponential = doubled.sum::<Formula>().expand().apply("exp");
    is_algebraic_zero(&(without_logarithms(&exponential).unwrap_or(exponential) - 1), context)
}
