//! Proofs that a function vanishes on no interval, or on no box if it has several variables.
//!
//! One value proves that of an analytic function. Roots and logarithms are analytic only piece by piece, so
//! `x + sqrt(x^2)` has values other than zero and still vanishes on half the line. But if a piece is zero, then so is its
//! continuation to the sample point, where it arrives on some sheet of each root and logarithm. It is therefore enough
//! that the value there is not zero on any choice of sheets.

use crate::definitions::{MAX_DEFINED_SIZE, as_common_inverse, as_logarithms};
use crate::derivative::slope;
use crate::enclosure::{Evaluator, Failure, ROUGH_BITS};
use crate::forms::{rewrite_upward, unary};
use crate::reals::{Range, is_real_valued, range};
use monic_core::{Context, Integer, Result};
use monic_domains::Rational;
use monic_expr::{Formula, Kind};
use std::cmp::Ordering::Greater;
use std::collections::BTreeMap;

/// The choices of sheets that one proof may try.
const MAX_CHOICES: i64 = 512;
/// Larger formulas are not differentiated.
const MAX_DIFFERENTIATED_SIZE: usize = 400;

/// Functions with one value, and no singular points but poles.
const MEROMORPHIC: [&str; 16] = [
    "exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch", "erf", "gamma",
    "Si",
];

/// How hard to try.
#[derive(Clone, Copy)]
pub struct Effort {
    /// Which sample point.
    pub point: i64,
    pub bits: u64,
    /// How often the function may be differentiated.
    pub derivatives: u32,
}

impl Effort {
    pub const LEAST: Self = Self { point: 0, bits: ROUGH_BITS, derivatives: 0 };
}

/// `true` is a proof.
pub fn vanishes_on_no_interval(f: &Formula, effort: Effort, context: &Context) -> Result<bool> {
    let holds = |part: &Formula| vanishes_on_no_interval(part, effort, context);
    match f.kind() {
        Kind::Number(value) => return Ok(!value.is_zero()),
        Kind::Symbol(_) => return Ok(true),
        Kind::Power([base, _]) => return holds(base),
        Kind::Product(factors) => return factors.iter().try_fold(true, |all, factor| Ok(all && holds(factor)?)),
        Kind::Call(name, arguments) if matches!(name.as_str(), "abs" | "sign") && arguments.len() == 1 => {
            return holds(&arguments[0]);
        }
        _ => {}
    }
    if is_nonzero_on_all_sheets(f, effort, context)? {
        return Ok(true);
    }
    if effort.derivatives == 0 {
        return Ok(false);
    }
    if matches!(unary(f), Some(("exp", _))) || range(f) == Range::Positive {
        return Ok(true);
    }

    // Where a function vanishes on a box, so do its derivatives.
    let remaining = Effort { derivatives: effort.derivatives - 1, ..effort };
    for variable in f.variables().iter().filter(|_| f.size() <= MAX_DIFFERENTIATED_SIZE) {
        if vanishes_on_no_interval(&slope(f, variable), remaining, context)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether a sample point, at which some other formulas are positive, proves that it is not zero everywhere.
pub fn is_somewhere_nonzero(f: &Formula, positives: &[Formula], context: &Context) -> Result<bool> {
    let point = sample_point(&Formula::call("list", positives.iter().chain([f]).cloned()), 0);
    let mirrored = point.iter().map(|(symbol, value)| (symbol.clone(), value * -3)).collect();
    for point in [point, mirrored].iter().take(if f.variables().is_empty() { 1 } else { 2 }) {
        let mut evaluator = Evaluator::new(ROUGH_BITS, context).with_values(point);
        let is_inside = positives.iter().all(|g| evaluator.value(g).is_ok_and(|value| value.sign() == Some(Greater)));
        if is_inside && evaluator.value(f).is_ok_and(|value| !value.ball().may_be_zero()) {
            return Ok(true);
        }
    }
    context.checkpoint().map(|()| false)
}

fn is_nonzero_on_all_sheets(f: &Formula, effort: Effort, context: &Context) -> Result<bool> {
    let f = with_roots_and_logarithms(f);
    let Some(counts) = sheet_counts(&f) else { return Ok(false) };
    let choices = counts.values().fold(1i64, |product, &count| product.saturating_mul(count));
    if choices > MAX_CHOICES {
        return Ok(false);
    }

    let point = sample_point(&f, effort.point);
    for choice in 0..choices {
        let mut evaluator = Evaluator::new(effort.bits, context).with_values(&point).on_sheets(sheets(&counts, choice));
        match evaluator.value(&f) {
            Ok(value) if !value.ball().may_be_zero() => {}
            Err(Failure::Stopped(error)) => return Err(error),
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// With roots and logarithms in place of the other functions that have several pieces.
fn with_roots_and_logarithms(f: &Formula) -> Formula {
    rewrite_upward(f, &|part| {
        let (name, u) = unary(part).filter(|(_, u)| u.size() <= MAX_DEFINED_SIZE && !u.variables().is_empty())?;
        let size = || is_real_valued(u).then(|| u.pow(2).sqrt());
        match name {
            "abs" => size(),
            "sign" => Some(u / size()?),
            "heaviside" => Some((1 + u / size()?) / 2),
            _ => as_logarithms(part).or_else(|| Some(with_roots_and_logarithms(&as_common_inverse(part)?))),
        }
    })
}

/// For each radicand and each argument of a logarithm, how many sheets around the principal one can be reached.
fn sheet_counts(f: &Formula) -> Option<BTreeMap<Formula, i64>> {
    let mut periods = BTreeMap::<&Formula, Integer>::new();
    let mut logarithms = Vec::new();
    for part in f.parts().filter(|part| matches!(part.kind(), Kind::Power(_) | Kind::Call(..))) {
        match part.kind() {
            Kind::Power([base, exponent]) if exponent.as_i64().is_none() && !base.variables().is_empty() => {
                match exponent.as_rational() {
                    Some(exponent) => {
                        let period = periods.entry(base).or_insert(Integer::ONE);
                        *period = period.lcm(exponent.denominator());
                    }
                    None => logarithms.push(base),
                }
            }
            Kind::Call(name, arguments) if !part.variables().is_empty() => match (name.as_str(), &arguments[..]) {
                ("log", [u]) => logarithms.push(u),
                ("besselj" | "besseli", [order, _]) if order.as_i64().is_some() => {}
                (name, [_]) if MEROMORPHIC.contains(&name) => {}
                _ => return None,
            },
            _ => {}
        }
    }

    let mut counts = BTreeMap::new();
    for (base, period) in periods {
        counts.insert(base.clone(), period.to_i64()?);
    }
    // Along a straight path, each of the d zeros and poles turns u by less than pi. The principal angles at the two ends
    // differ by 2 pi at most, so the path ends on a sheet k with |2 k| < d + 2.
    for u in logarithms {
        let [zeros, poles] = rational_degrees(u)?;
        let farthest = zeros.checked_add(poles)?.checked_add(1)? / 2;
        counts.insert(u.clone(), 2 * farthest + 1);
    }
    Some(counts)
}

/// Bounds on the total degrees of the numerator and the denominator, if it is a rational function of its variables.
fn rational_degrees(f: &Formula) -> Option<[i64; 2]> {
    let combined = |parts: &[Formula], top: fn([i64; 2], [i64; 2]) -> Option<i64>| {
        parts.iter().try_fold([0, 0], |left: [i64; 2], part| {
            let right = rational_degrees(part)?;
            Some([top(left, right)?, left[1].checked_add(right[1])?])
        })
    };
    match f.kind() {
        _ if f.variables().is_empty() => Some([0, 0]),
        Kind::Symbol(_) => Some([1, 0]),
        Kind::Sum(terms) => combined(terms, |[a, b], [c, d]| Some(a.checked_add(d)?.max(b.checked_add(c)?))),
        Kind::Product(factors) => combined(factors, |[a, _], [c, _]| a.checked_add(c)),
        Kind::Power([base, exponent]) => {
            let power = exponent.as_i64()?;
            let [top, bottom] = rational_degrees(base)?.map(|degree| degree.checked_mul(power.checked_abs()?));
            Some(if power < 0 { [bottom?, top?] } else { [top?, bottom?] })
        }
        _ => None,
    }
}

/// The digits of `choice` in the mixed base of the counts, as sheets 0, 1, -1, 2, ...
fn sheets(counts: &BTreeMap<Formula, i64>, mut choice: i64) -> BTreeMap<Formula, i64> {
    let next_sheet = |(u, count): (&Formula, &i64)| {
        let digit = choice % count;
        choice /= count;
        (u.clone(), if digit % 2 == 1 { (digit + 1) / 2 } else { -digit / 2 })
    };
    counts.iter().map(next_sheet).collect()
}

/// Values between 1/4 and 5/4 that obey no simple law. An unlucky point only loses a proof.
fn sample_point(f: &Formula, point: i64) -> Vec<(Formula, Rational)> {
    const PRIME: i64 = 1_000_003;
    const MULTIPLIER: i64 = 618_041;
    let mut residue = point + 1;
    let next_value = |name: &String| {
        residue = residue * MULTIPLIER % PRIME;
        (Formula::symbol(name), Rational::new(4 * residue + PRIME, 4 * PRIME).expect("the prime is not zero"))
    };
    f.variables().iter().map(next_value).collect()
}
