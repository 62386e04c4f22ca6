//! The constants of a rational function, in forms that may serve as generators.
//!
//! Generators are taken to be independent. Where they are not, as `log(4)` and `log(2)`, two factors that look different
//! may be equal, and the decomposition would divide by their difference.

use crate::atoms::is_atom;
use crate::forms::{partition, unary};
use crate::normal::bases::{by_half_tangent, with_common_angles, with_common_exponentials};
use crate::normal::{Laws, Normalizer, Waves, outer_atoms};
use crate::waves::CIRCULAR;
use crate::zero::{is_proved_zero, within_limits};
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Result};
use monic_expr::{Formula, Kind};
use std::collections::BTreeSet;

/// A constant is compared with this many earlier ones.
const MAX_COMPARED: usize = 12;

/// From the form that stays nearest to the user's, to the one that leaves the fewest relations.
#[derive(Clone, Copy)]
pub enum Form {
    Near,
    Common,
    Reduced { prefers_cosines: bool },
    HalfAngles,
}

pub const FORMS: [Form; 5] = [
    Form::Near,
    Form::Common,
    Form::Reduced { prefers_cosines: false },
    Form::Reduced { prefers_cosines: true },
    Form::HalfAngles,
];

/// Whether its generators are independent for certain: variables, their roots, and `pi` (Lindemann, 1882).
pub fn has_independent_generators(f: &Formula) -> bool {
    match f.kind() {
        _ if AlgebraicNumber::is_formula(f) => true,
        Kind::Symbol(name) => name != "EulerGamma",
        Kind::Power([base, exponent]) if exponent.as_i64().is_none() => !is_atom(f) && base.as_symbol().is_some(),
        Kind::Call(..) => false,
        _ => f.children().iter().all(has_independent_generators),
    }
}

/// The same function of `x`; `None` if that form passes a limit.
pub fn in_form(f: &Formula, x: &str, form: Form, context: &Context) -> Result<Option<Formula>> {
    let near = with_equal_constants_alike(f, x, &mut Vec::new(), context)?.checked()?;
    let common = |g: &Formula| within_limits(in_common_atoms(g, context));
    match form {
        Form::Near => Ok(common(&near)?.filter(|other| count_atoms(other) < count_atoms(&near)).or(Some(near))),
        Form::Common => common(&near),
        Form::Reduced { prefers_cosines } => {
            let Some(other) = common(&near)? else { return Ok(None) };
            let normalizer = Normalizer::new(Laws { prefers_cosines, ..Laws::PLAIN }, context);
            within_limits(normalizer.normal(&other))?.map_or(Ok(None), |reduced| common(&reduced))
        }
        Form::HalfAngles => {
            let Some(other) = common(&near)? else { return Ok(None) };
            let waves_of = |unit: &Formula| by_half_tangent(&(unit / 2).apply("tan"));
            within_limits(with_common_angles(&other, CIRCULAR, &waves_of, context))
        }
    }
}

fn count_atoms(f: &Formula) -> usize {
    BTreeSet::from_iter(outer_atoms(f)).len()
}

/// With each constant in its normal form if that is smaller, and as zero or as an earlier one if it is equal to that.
fn with_equal_constants_alike(f: &Formula, x: &str, seen: &mut Vec<Formula>, context: &Context) -> Result<Formula> {
    if !f.contains(x) {
        return tidy_constant(f, seen, context);
    }
    let mut tidy = |part: &Formula| with_equal_constants_alike(part, x, seen, context);
    match f.kind() {
        Kind::Sum(terms) => {
            let (varying, constant): (Vec<_>, Vec<_>) = terms.iter().cloned().partition(|term| term.contains(x));
            varying.iter().chain([&constant.into_iter().sum()]).map(tidy).sum()
        }
        Kind::Product(_) => {
            let [varying, constant] = partition(f, |factor| factor.contains(x));
            varying.factors().iter().chain([&constant]).map(tidy).product()
        }
        Kind::Power([base, exponent]) => Ok(tidy(base)?.pow(exponent.clone())),
        _ => Ok(f.clone()),
    }
}

fn tidy_constant(constant: &Formula, seen: &mut Vec<Formula>, context: &Context) -> Result<Formula> {
    if has_independent_generators(constant) || seen.contains(constant) {
        return Ok(constant.clone());
    }
    for earlier in [&0.into()].into_iter().chain(seen.iter().take(MAX_COMPARED)) {
        if is_proved_zero(&(constant - earlier), context)? {
            return Ok(earlier.clone());
        }
    }
    let normal = within_limits(Normalizer::new(Laws::SPLIT, context).normal(constant))?;
    let tidy = normal.filter(|normal| normal.size() < constant.size()).unwrap_or_else(|| constant.clone());
    seen.push(tidy.clone());
    Ok(tidy)
}

/// With logarithms of primes, waves of independent angles, and whole powers of independent exponentials.
fn in_common_atoms(f: &Formula, context: &Context) -> Result<Formula> {
    let has_exponentials = outer_atoms(f).into_iter().any(|atom| matches!(unary(atom), Some(("exp", _))));
    let hyperbolic_atoms = BTreeSet::from_iter(outer_atoms(f).into_iter().filter(|atom| is_hyperbolic(atom))).len();
    let hyperbolic = if has_exponentials || hyperbolic_atoms > 1 { Waves::Exponentials } else { Waves::AsTheyAre };
    let f =
        Normalizer::new(Laws { circular: Waves::Expanded, hyperbolic, ..Laws::SPLIT }, context).with_few_atoms(f)?;

    // The powers of b^u would merge into other atoms again, while those of exp(u log(b)) do not.
    let stand_in = |base: Option<&Formula>, unit: &Formula| match base {
        Some(base) if unit.as_rational().is_some() || base.is_zero() => base.pow(unit.clone()),
        Some(base) => (unit * base.apply("log")).apply("exp"),
        None => unit.apply("exp"),
    };
    with_common_exponentials(&f, outer_atoms(&f), stand_in, context)?.checked()
}

fn is_hyperbolic(atom: &Formula) -> bool {
    matches!(unary(atom), Some(("sinh" | "cosh" | "tanh" | "coth" | "sech" | "csch", _)))
}
