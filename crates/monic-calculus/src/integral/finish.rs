//! The form in which an antiderivative is shown.

use super::assuming::can_hold;
use super::cases::as_switch;
use super::parts::INVERSES;
use super::restoring::{with_given_radicands, with_plain_surds, with_short_arguments};
use super::samples::Samples;
use super::shape::{as_root, length, shortest, tidied, weight};
use crate::Assumption;
use crate::atoms::cancelled;
use crate::exponentials::{merged, without_logarithms};
use crate::facts::switched;
use crate::forms::{
    collected, degree, is_rational, partition, primitive, product, ratio, rewrite_upward, split_constant, unary,
};
use crate::rules::positive;
use crate::sign::{is_real, sign};
use crate::waves::{CIRCULAR, HYPERBOLIC, as_quotient};
use monic_core::{Context, Result};
use monic_domains::Rational;
use monic_expr::Formula;
use std::cmp::Ordering::Greater;
use std::collections::{BTreeMap, BTreeSet};

/// Of what is put over one denominator.
const MAX_WEIGHT: i64 = 40;
/// Characters in an answer that is short in any form.
const SHORT: usize = 60;

pub fn finished(
    found: &Formula,
    integrand: &Formula,
    x: &str,
    assumptions: &mut Vec<Assumption>,
    context: &Context,
) -> Result<Formula> {
    let given = BTreeSet::from_iter(integrand.parts());
    let plain = rewrite_upward(&merged(found, &|u| u), &|part| match unary(part).filter(|_| !given.contains(part))? {
        ("log", u) => unary(u).filter(|(name, v)| *name == "exp" && is_real(v)).map(|call| call.1.clone()),
        _ => without_logarithms(part),
    });
    let plain = with_plain_signs(&without_square_roots(plain, &given, x, assumptions), x);
    let plain = with_short_arguments(&with_plain_surds(&plain), &given, x);
    let plain = with_given_radicands(&plain, integrand, x, context)?;
    let mut sum = without_constant(&merged(&collected(&plain, x, context)?, &|u| u), x);
    if !is_real(integrand) {
        return Ok(sum);
    }
    if !is_rational(integrand, x) {
        let split = without_constant(&collected(&with_split_logarithms(&sum, &given, x, context)?, x, context)?, x);
        let joined = with_joined_fractions(&shortest(sum, [split]), x, context)?;
        // A sum reads better than a product, unless it is far longer.
        let is_swollen = length(&joined) > 2 * length(&plain) && length(&joined) > SHORT;
        sum = with_plain_signs(&if is_swollen { without_constant(&plain, x) } else { joined }, x);
    }
    let sum = sum.terms().iter().map(|term| with_roots_below(term, x, context)).sum::<Result<Formula>>()?;
    with_real_logarithms(&sum, integrand, x, assumptions, context)
}

/// With `sqrt(c)/c` as `1/sqrt(c)` in the coefficient, where `c` is a product or a sum.
fn with_roots_below(term: &Formula, x: &str, context: &Context) -> Result<Formula> {
    let is_root = |factor: &Formula| factor.as_power().1 == ratio(1, 2) && !factor.variables().is_empty();
    let [constant, rest] = split_constant(term, x);
    let [roots, others] = partition(&constant, is_root);
    if roots.as_rational().is_some() {
        return Ok(term.clone());
    }
    let lowered = product([cancelled(&(others * roots.pow(2)), context)?, roots.pow(-1), rest]);
    Ok(shortest(term.clone(), [lowered]))
}

fn without_constant(f: &Formula, x: &str) -> Formula {
    f.terms().iter().filter(|term| term.contains(x)).cloned().sum()
}

/// With the signs that are known put in, and `u sign(u)` as `abs(u)`.
pub fn with_plain_signs(f: &Formula, x: &str) -> Formula {
    rewrite_upward(f, &|part| {
        if let Some(u) = as_switch(part).filter(|u| is_real(u)) {
            return match (sign(u), unary(part)?.0) {
                (Some(known), _) => Some(switched(part, known)),
                (None, "sign") => Some(primitive(u)[1].apply("sign") * primitive(u)[0].apply("sign")),
                _ => None,
            };
        }
        let (base, exponent) = part.as_power();
        if matches!(unary(base), Some(("sign", u)) if is_real(u)) {
            return Some(base.pow(exponent.as_i64()?.rem_euclid(2)));
        }
        let signed = part.factors().iter().filter_map(unary).filter(|(name, u)| *name == "sign" && u.contains(x));
        let is_factor = |u: &Formula| {
            part.factors().iter().any(|factor| factor.as_power().0 == u && factor.as_power().1.as_i64() > Some(0))
        };
        let u = signed.map(|call| call.1).find(|u| is_factor(u))?;
        Some(product([part.clone(), u.apply("sign").pow(-1), u.pow(-1), u.apply("abs")]))
    })
}

/// With the logarithm of a quotient as a sum, where it stands with a constant coefficient.
fn with_split_logarithms(f: &Formula, given: &BTreeSet<&Formula>, x: &str, context: &Context) -> Result<Formula> {
    let mut terms = Vec::new();
    for term in f.terms() {
        let [constant, rest] = split_constant(term, x);
        match unary(&rest) {
            Some(("log", u)) if !given.contains(&rest) && is_real(u) && weight(u, x) <= MAX_WEIGHT => {
                for factor in split_constant(&cancelled(u, context)?, x)[1].factors() {
                    let (base, exponent) = factor.as_power();
                    let (base, exponent) = if exponent.contains(x) { (factor, 1.into()) } else { (base, exponent) };
                    terms.push(match unary(base) {
                        Some(("exp", v)) => &constant * exponent * v,
                        _ => &constant * exponent * base.apply("log"),
                    });
                }
            }
            _ => terms.push(term.clone()),
        }
    }
    Ok(terms.into_iter().sum())
}

/// With the terms that differ by rational factors over one denominator, where that is shorter.
fn with_joined_fractions(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    let mut groups = BTreeMap::<Formula, Vec<&Formula>>::new();
    for term in f.terms() {
        let class = |factor: &Formula| match as_root(factor, x) {
            Some((base, _)) if base.as_symbol().is_some() && term.parts().all(|part| part.terms().len() == 1) => {
                factor.clone()
            }
            Some((base, exponent)) => base.pow(exponent - Rational::from(exponent.floor())),
            None if is_rational(factor, x) || factor.as_power().1.looks_negative() => 1.into(),
            None if is_wave(factor.as_power().0) && term.factors().iter().any(|other| as_root(other, x).is_some()) => {
                1.into()
            }
            None => factor.clone(),
        };
        groups.entry(term.factors().iter().map(class).product()).or_default().push(term);
    }
    let mut terms = Vec::new();
    for (class, members) in groups {
        let apart: Formula = members.iter().copied().cloned().sum();
        if members.len() == 1 || weight(&apart, x) > MAX_WEIGHT || degree(&apart, x).is_some() {
            terms.push(apart);
            continue;
        }
        let coefficient = cancelled(&members.iter().map(|&member| member / &class).sum(), context)?;
        terms.push(shortest(apart, [tidied(&(coefficient * class), x, context)?]));
    }
    Ok(terms.into_iter().sum())
}

fn is_wave(f: &Formula) -> bool {
    CIRCULAR.wave(f).or(HYPERBOLIC.wave(f)).is_some() || as_quotient(f).is_some()
}

/// With `log(abs(u))` for each new logarithm of a real `u` that may be negative.
fn with_real_logarithms(
    f: &Formula,
    integrand: &Formula,
    x: &str,
    assumptions: &mut Vec<Assumption>,
    context: &Context,
) -> Result<Formula> {
    let given = BTreeSet::from_iter(integrand.parts());
    let is_new = |part: &&Formula| matches!(unary(part), Some(("log", u)) if u.contains(x)) && !given.contains(part);
    let samples = Samples::new(integrand, x, assumptions);
    let sums_over_roots = Vec::from_iter(f.parts().filter(|part| matches!(part.as_call(), Some(("rootsum", _)))));
    let is_free = |part: &&Formula| !sums_over_roots.iter().any(|sum| sum.parts().any(|inner| inner == *part));

    let mut replacements = BTreeMap::new();
    for logarithm in BTreeSet::from_iter(f.parts().filter(is_new).filter(is_free)) {
        let u = &logarithm.children()[0];
        if sign(u) == Some(Greater) || !is_real(u) || samples.show_complex(u) {
            continue;
        }
        let Some(needed) = conditions_for_real(u, x) else { continue };
        if can_hold(&[&assumptions[..], &needed].concat()) {
            assumptions.extend(needed);
            replacements.insert(logarithm, primitive(u)[1].apply("abs").apply("log"));
        }
    }

    // Another constant of integration in a logarithm that is multiplied by a function needs the same everywhere.
    let everywhere = f.rewrite(&|part| replacements.get(part).cloned());
    let at_top = |term: &Formula| {
        let [constant, rest] = split_constant(term, x);
        replacements.get(&rest).map_or_else(|| term.clone(), |logarithm| constant * logarithm)
    };
    let only_at_top: Formula = f.terms().iter().map(at_top).sum();
    Ok(if everywhere == only_at_top || !samples.refute(&everywhere, context)? { everywhere } else { f.clone() })
}

/// What makes the constants in a formula real, if that can be said.
fn conditions_for_real(f: &Formula, x: &str) -> Option<Vec<Assumption>> {
    let mut conditions = Vec::new();
    for part in f.parts() {
        let inner = match unary(part) {
            None if part.as_power().1.as_i64().is_none() => part.as_power().0,
            Some((name, u)) if INVERSES.contains(&name) && !["atan", "acot", "asinh", "erf"].contains(&name) => u,
            _ => continue,
        };
        if inner.contains(x) || inner.variables().is_empty() {
            continue;
        }
        unary(part).is_none_or(|call| call.0 == "log").then_some(())?;
        conditions.extend(positive(inner)?);
    }
    Some(conditions)
}

/// Takes squares of parameters out of the roots that the rules brought in. Where the sign matters, it is assumed.
fn without_square_roots(
    mut f: Formula,
    given: &BTreeSet<&Formula>,
    x: &str,
    assumptions: &mut Vec<Assumption>,
) -> Formula {
    let is_root = |part: &Formula| part.as_power().1.as_i64().is_none() && (part.as_power().1 * 2).as_i64().is_some();
    let radicands = BTreeSet::from_iter(
        f.parts().filter(|part| is_root(part) && !part.contains(x)).map(|part| part.as_power().0.clone()),
    );
    for radicand in
        radicands.iter().filter(|radicand| !given.iter().any(|part| is_root(part) && part.as_power().0 == *radicand))
    {
        let [squares, rest] =
            partition(radicand, |factor| (factor.as_power().1 / 2).as_i64().is_some() && is_real(factor));
        let root: Formula =
            squares.factors().iter().map(|factor| factor.as_power().0.pow(factor.as_power().1 / 2)).product();
        let with = |root: &Formula| {
            f.rewrite(&|part| {
                (is_root(part) && part.as_power().0 == radicand)
                    .then(|| root.pow(part.as_power().1 * 2) * rest.pow(part.as_power().1))
            })
        };
        if let Some(assumption) = positive(&root).filter(|_| root.as_rational().is_none()) {
            let plain = with(&root);
            let needed = Vec::from_iter(assumption.filter(|_| !(&plain - with(&-&root)).expand().is_zero()));
            if can_hold(&[&assumptions[..], &needed].concat()) {
                assumptions.extend(needed);
                f = plain;
            }
        }
    }
    f
}
