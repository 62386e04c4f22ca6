//! Functions whose zeros lie at the poles of a differential, found as Padé approximants of the radical.
//!
//! The residues of a sum of logarithms form divisors of finite order (Trager, "Integration of algebraic functions",
//! 1984, chapter 5). Only residues that are radicals of constants, and small orders, are tried.

use super::curve::{Curve, Polynomial, degree, divide};
use super::reduction::Differential;
use crate::atoms::Fraction;
use crate::forms::{common_measure, ratio};
use monic_core::{Result, Ring};
use monic_domains::Rational;
use monic_expr::Formula;

/// Of the divisor of zeros, with and without parameters.
const MAX_DEGREES: [i64; 2] = [4, 12];
/// With one pole and one branch, few approximants are needed for each order.
const MAX_ORDER_AT_ONE_POLE: i64 = 16;
const MAX_BRANCHES: usize = 4;

/// The poles whose residues are rational multiples of each other, up to roots of unity.
struct Divisor<'a> {
    /// The first residue, to the power of the curve's order.
    residue_power: Fraction,
    /// Each with its residue over the first.
    poles: Vec<(&'a Polynomial, Rational)>,
}

/// Rational functions `r` for which `(r y)^n` takes one value at the poles of a divisor, and nowhere else.
pub fn multipliers(curve: &Curve, form: &Differential) -> Result<Vec<Fraction>> {
    let mut found = Vec::new();
    for divisor in divisors(curve, form)? {
        found.extend(multiplier(curve, form, &divisor)?);
    }
    Ok(found)
}

fn divisors<'a>(curve: &Curve, form: &'a Differential) -> Result<Vec<Divisor<'a>>> {
    let (field, context) = (curve.field(), curve.line.atoms.context);
    let mut divisors: Vec<Divisor> = Vec::new();
    'poles: for pole in form.poles.iter().filter(|pole| degree(pole) <= max_degree(curve)) {
        let over_y = curve.divide_modulo(&form.numerator, &form.denominator.derivative(), pole)?;
        let power =
            curve.divide_modulo(&over_y.pow_with(curve.order.unsigned_abs(), context)?, &curve.radicand, pole)?;
        if !power.is_constant() {
            continue;
        }
        let residue_power = power.coefficient(0);
        for divisor in &mut divisors {
            let quotient = curve.line.constant(&divide(field, &residue_power, &divisor.residue_power)?)?;
            if let Some(multiple) = rational_root(&quotient, curve.order) {
                divisor.poles.push((pole, multiple));
                continue 'poles;
            }
        }
        divisors.push(Divisor { residue_power, poles: vec![(pole, Rational::ONE)] });
    }
    Ok(divisors)
}

fn max_degree(curve: &Curve) -> i64 {
    MAX_DEGREES[usize::from(curve.line.atoms.generators.len() == 1)]
}

fn rational_root(number: &Formula, order: i64) -> Option<Rational> {
    let sign = if number.looks_negative() && order % 2 == 1 { -1 } else { 1 };
    ((number * sign).pow(ratio(1, order)) * sign).as_rational().cloned()
}

fn multiplier(curve: &Curve, form: &Differential, divisor: &Divisor) -> Result<Option<Fraction>> {
    let (atoms, n) = (curve.line.atoms, curve.order);
    let unit = Formula::from(common_measure(divisor.poles.iter().map(|(_, multiple)| multiple.clone())));
    let support = curve.product(divisor.poles.iter().map(|(pole, _)| *pole));
    let mut zeros = curve.one();
    let mut weighted_slope = curve.constant(curve.field().zero());
    for (pole, multiple) in &divisor.poles {
        let multiple = Formula::from(multiple.clone());
        let count = (&multiple / &unit).as_i64().map(i64::abs).filter(|&count| count <= max_degree(curve));
        let Some(count) = count else { return Ok(None) };
        zeros *= pole.pow_with(count.unsigned_abs(), atoms.context)?;
        weighted_slope += (pole.derivative() * form.denominator.div_exact(pole)?).scale(&atoms.fraction(&multiple)?);
    }

    // Hensel's lemma lifts a root of `target` from the poles to each power of their divisor.
    let target = curve.radicand.scale(&divisor.residue_power);
    let mut root = curve.divide_modulo(&form.numerator, &weighted_slope, &support)?;
    let slope = root.pow_with(n.unsigned_abs() - 1, atoms.context)?.scale(&curve.field().int(n));
    let inverse_slope = curve.divide_modulo(&curve.one(), &slope, &support)?;
    let mut modulus = zeros.clone();
    let is_cheap = degree(&zeros) == 1 && curve.branches.len() == 1 && atoms.generators.len() == 1;
    while degree(&modulus) <= if is_cheap { MAX_ORDER_AT_ONE_POLE } else { max_degree(curve) } {
        loop {
            atoms.context.checkpoint()?;
            let error = (root.pow_with(n.unsigned_abs(), atoms.context)? - &target).div_rem(&modulus)?.1;
            if error.is_zero() {
                break;
            }
            root -= (error * &inverse_slope).div_rem(&modulus)?.1;
        }
        if let Some(found) = approximant(curve, &root, &modulus)? {
            return Ok(Some(found));
        }
        modulus *= &zeros;
    }
    Ok(None)
}

/// A fraction `s a / c`, congruent to `root`, where `s` is a product of branches and the degrees leave
/// `(s a)^n - c^n radicand` no zeros but those of `s` and the modulus.
fn approximant(curve: &Curve, root: &Polynomial, modulus: &Polynomial) -> Result<Option<Fraction>> {
    let branches = &curve.branches[..curve.branches.len().min(MAX_BRANCHES)];
    for subset in 0..1usize << branches.len() {
        curve.line.atoms.context.checkpoint()?;
        let chosen = || branches.iter().enumerate().filter(|(at, _)| subset >> at & 1 == 1).map(|(_, branch)| branch);
        let s = curve.product(chosen().map(|branch| &branch.factor));
        let room = degree(modulus) + chosen().map(|branch| branch.multiplicity * degree(&branch.factor)).sum::<i64>();
        let is_attained = room % curve.order == 0 || (room - degree(&curve.radicand)) % curve.order == 0;
        if !is_attained || room < degree(&curve.radicand).max(curve.order * degree(&s)) {
            continue;
        }
        let mut previous = [modulus.clone(), curve.constant(curve.field().zero())];
        let mut current = [curve.divide_modulo(root, &s, modulus)?, curve.one()];
        while !current[0].is_zero() && curve.order * (degree(&current[0]) + degree(&s)) > room {
            let (quotient, remainder) = previous[0].div_rem(&current[0])?;
            let next = [remainder, &previous[1] - quotient * &current[1]];
            previous = std::mem::replace(&mut current, next);
        }
        let [a, c] = current;
        if !a.is_zero() && curve.order * degree(&c) + degree(&curve.radicand) <= room {
            return curve.quotient(&(s * a.monic()), &c.monic()).map(Some);
        }
    }
    Ok(None)
}
