//! After a substitution is undone, an answer holds the integrand's own parts, and plain numbers, in disguise.

use super::algebraic::rationalized_if_shorter;
use super::samples::agree_where_real;
use super::shape::{as_root, shortest};
use crate::forms::{degree, is_rational, like_terms, partition, primitive, ratio, rewrite_upward, unary};
use crate::sign::sign;
use crate::zero::is_proved_zero;
use monic_core::{Context, Result};
use monic_expr::{Formula, Kind};
use std::cmp::Ordering::Greater;
use std::collections::{BTreeMap, BTreeSet};

/// Of a base or an argument for which another form is sought.
const MAX_SIZE: usize = 120;
const MAX_DEGREE: i64 = 4;

/// With the base of each root written as the integrand has it, where the two are equal.
pub fn with_given_radicands(f: &Formula, integrand: &Formula, x: &str, context: &Context) -> Result<Formula> {
    let radicands = |g| BTreeSet::from_iter(Formula::parts(g).filter_map(|part| Some(as_root(part, x)?.0)));
    let given = radicands(integrand);
    let mut originals = BTreeMap::new();
    for own in radicands(f).into_iter().filter(|own| !given.contains(own) && own.size() <= MAX_SIZE) {
        for &original in given.iter().filter(|original| agree_where_real(original, own, x)) {
            if is_proved_zero(&(own - original), context)? {
                originals.insert(own, original);
            }
        }
    }
    Ok(f.rewrite(&|part| Some(originals.get(as_root(part, x)?.0)?.pow(part.as_power().1))))
}

/// With the roots of positive numbers split into those of their factors, and denested where that is plain.
pub fn with_plain_surds(f: &Formula) -> Formula {
    rewrite_upward(f, &|part| {
        let Kind::Power([base, exponent]) = part.kind() else { return None };
        if exponent.as_i64().is_some() || base.as_rational().is_some() || !part.variables().is_empty() {
            return None;
        }
        if base.terms().len() > 1 {
            let [content, rest] = primitive(base);
            let (size, rest) = if content.looks_negative() { (-content, -rest) } else { (content, rest) };
            let root = denested(base).unwrap_or_else(|| size.sqrt() * rest.sqrt());
            return Some(root.pow((exponent * 2).as_i64()?));
        }
        let are_positive = base.factors().iter().all(|factor| sign(factor) == Some(Greater));
        are_positive.then(|| base.factors().iter().map(|factor| factor.pow(exponent.clone())).product())
    })
}

/// With each new polynomial argument of a function in the shortest of a few forms.
pub fn with_short_arguments(f: &Formula, given: &BTreeSet<&Formula>, x: &str) -> Formula {
    f.rewrite(&|part| {
        let Some((name, u)) = unary(part).filter(|_| !given.contains(part)) else {
            return part.as_call().map(|_| part.clone());
        };
        degree(u, x).filter(|&degree| degree > 0 && degree <= MAX_DEGREE && u.size() <= MAX_SIZE)?;
        let without_fractions = u.factors().iter().flat_map(primitive).product();
        let term = |(power, coefficient): (Formula, Formula)| power * as_one_root(&coefficient);
        let regrouped = like_terms(&u.expand(), x).into_iter().map(term).sum();
        Some(shortest(u.clone(), [without_fractions, regrouped]).apply(name))
    })
}

/// A real number with nested roots as the root of its square, if that is shorter.
fn as_one_root(f: &Formula) -> Formula {
    let is_nested = |part: &Formula| part.as_power().0.terms().len() > 1 && part.as_power().1.as_i64().is_none();
    match (f.variables().is_empty() && f.parts().any(is_nested)).then(|| sign(f)).flatten() {
        Some(own) => shortest(f.clone(), [with_plain_surds(&f.pow(2).expand().sqrt()) * own as i64]),
        None => f.clone(),
    }
}

/// The square root of `a + b sqrt(c)`, if it is a sum of two roots of rational numbers.
fn denested(f: &Formula) -> Option<Formula> {
    let [a, surd] = f.terms() else { return None };
    let square = surd.pow(2);
    a.as_rational().and(square.as_rational()).filter(|_| !a.looks_negative())?;
    let gap = (a.pow(2) - square).sqrt();
    gap.as_rational()?;
    let direction = primitive(surd)[0].apply("sign");
    Some(((a + &gap) / 2).pow(ratio(1, 2)) + ((a - gap) / 2).pow(ratio(1, 2)) * direction)
}

/// With each rational function of `x` and of roots of rational functions rationalized, where that is shorter.
pub fn with_rationalized_parts(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    if is_rational(f, x) || matches!(f.as_call(), Some(("rootsum", _))) {
        return Ok(f.clone());
    }
    if is_simple_algebraic(f, x) {
        return rationalized_if_shorter(f, x, context);
    }
    let children = f.children().iter().map(|child| with_rationalized_parts(child, x, context));
    let f = f.with_children(children.collect::<Result<_>>()?);
    if f.terms().len() == 1 && f.factors().len() == 1 {
        return Ok(f);
    }

    let mut groups = BTreeMap::<Formula, Vec<Formula>>::new();
    for [coefficient, rest] in f.terms().iter().map(|term| partition(term, |factor| is_simple_algebraic(factor, x))) {
        groups.entry(rest).or_default().push(coefficient);
    }
    let mut terms = Vec::new();
    for (rest, coefficients) in groups {
        terms.push(rationalized_if_shorter(&coefficients.into_iter().sum(), x, context)? * rest);
    }
    Ok(shortest(f, [terms.into_iter().sum()]))
}

/// Whether it is a rational function of `x` and of roots of rational functions.
pub fn is_simple_algebraic(f: &Formula, x: &str) -> bool {
    match f.kind() {
        Kind::Sum(parts) | Kind::Product(parts) => parts.iter().all(|part| is_simple_algebraic(part, x)),
        Kind::Power([base, exponent]) if exponent.as_i64().is_some() => is_simple_algebraic(base, x),
        _ => is_rational(as_root(f, x).map_or(f, |root| root.0), x),
    }
}
