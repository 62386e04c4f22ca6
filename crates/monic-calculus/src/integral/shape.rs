//! Short forms of products with roots.

use super::assuming::odd_part;
use super::samples::agree_where_real;
use crate::atoms::{Atoms, Fraction, cancelled};
use crate::forms::{partition, primitive};
use crate::normal::normal_form;
use crate::sign::{is_real, natural_sign, sign};
use monic_core::{Context, Error, Result, Ring};
use monic_domains::Rational;
use monic_expr::{Formula, Kind};
use std::cmp::Ordering::{Greater, Less};

/// Beyond this weight, multiplying out costs more than it may save.
const MAX_WEIGHT: i64 = 160;

/// The base and the exponent, if it is a fractional power of something with `x`.
pub fn as_root<'a>(f: &'a Formula, x: &str) -> Option<(&'a Formula, &'a Rational)> {
    let Kind::Power([base, exponent]) = f.kind() else { return None };
    let exponent = exponent.as_rational().filter(|exponent| exponent.as_integer().is_none())?;
    base.contains(x).then_some((base, exponent))
}

pub fn has_root(f: &Formula, x: &str) -> bool {
    f.parts().any(|part| as_root(part, x).is_some())
}

/// About the degree that it has once multiplied out, where a function of `x` counts as `x`.
pub fn weight(f: &Formula, x: &str) -> i64 {
    match f.kind() {
        _ if !f.contains(x) => 0,
        Kind::Sum(terms) => terms.iter().map(|term| weight(term, x)).max().unwrap_or(0),
        Kind::Product(factors) => factors.iter().map(|factor| weight(factor, x)).fold(0, i64::saturating_add),
        Kind::Power([base, exponent]) => match exponent.as_rational() {
            Some(exponent) => {
                let whole = exponent.numerator().abs().div_rem_euclid(exponent.denominator()).0;
                weight(base, x).saturating_mul(whole.to_i64().unwrap_or(i64::MAX).max(1))
            }
            None => 1,
        },
        _ => 1,
    }
}

/// The first of those with the fewest characters.
pub fn shortest(first: Formula, others: impl IntoIterator<Item = Formula>) -> Formula {
    let defined = others.into_iter().filter_map(|other| other.checked().ok());
    defined.fold(first, |best, other| if length(&other) < length(&best) { other } else { best })
}

pub fn length(f: &Formula) -> usize {
    f.to_string().len()
}

/// A product whose rational factors are in lowest terms, and whose roots have taken in the powers of their bases.
pub fn tidied(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    if f.is_zero() || weight(f, x) > MAX_WEIGHT {
        return Ok(f.clone());
    }
    let [roots, rest] =
        partition(f, |factor| as_root(factor, x).is_some() || factor.as_call().is_some_and(|call| call.0 == "sign"));
    let atoms = Atoms::new(roots.factors().iter().map(|root| root.as_power().0).chain([&rest]), context)?;
    let mut rest = atoms.fraction(&rest)?;
    let mut factors = Vec::new();
    for root in roots.factors() {
        let (base, mut exponent) = root.as_power();
        if as_root(root, x).is_some() {
            let value = atoms.fraction(base)?;
            let reciprocal = atoms.field.inverse(&value).ok_or(Error::DivisionByZero)?;
            for (step, change) in [(1, reciprocal), (-1, value)] {
                loop {
                    context.checkpoint()?;
                    let next = atoms.field.mul(&rest, &change);
                    if total_degree(&next) >= total_degree(&rest) {
                        break;
                    }
                    rest = next;
                    exponent += Formula::from(step);
                }
            }
        }
        factors.push(base.pow(exponent));
    }

    let bottom = atoms.square_free_factors(rest.denominator(), -1)?;
    let with_numerator = |top: Vec<Formula>| top.into_iter().chain(bottom.clone()).chain(factors.clone()).product();
    let expanded = with_numerator(primitive(&atoms.expanded(rest.numerator())).to_vec());
    let factored = with_numerator(atoms.square_free_factors(rest.numerator(), 1)?);
    Ok(shortest(expanded, [factored, f.clone()]))
}

fn total_degree(f: &Fraction) -> u128 {
    f.numerator().total_degree().unwrap_or(0) + f.denominator().total_degree().unwrap_or(0)
}

/// With every product [`tidied`], innermost first.
pub fn tidied_throughout(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    if !f.contains(x) || matches!(f.as_call(), Some(("rootsum", _))) {
        return Ok(f.clone());
    }
    let children = f.children().iter().map(|child| tidied_throughout(child, x, context));
    let f = f.with_children(children.collect::<Result<_>>()?);
    let is_open = |factor: &Formula| factor.terms().len() > 1 && has_root(factor, x);
    match f.kind() {
        Kind::Product(factors) if !factors.iter().any(is_open) => tidied(&f, x, context),
        _ => Ok(f),
    }
}

/// The sign of a real formula, without the factors that do not bear on it.
pub fn sign_of(f: &Formula, context: &Context) -> Result<Formula> {
    let is_positive = |factor: &Formula| sign(factor) == Some(Greater);
    let [_, signed] = partition(&cancelled(&partition(f, is_positive)[1], context)?, is_positive);
    let own_sign = |factor: &Formula| match sign(factor) {
        Some(known) => Formula::from(known as i64),
        None => factor.apply("sign"),
    };
    Ok(odd_part(&signed, context)?.factors().iter().map(own_sign).product())
}

/// A factor that is constant between its jumps, as a constant or with `sign` if it can be so written.
pub fn as_sign(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    let plain = normal_form(f, context)?;
    if !plain.contains(x) {
        return Ok(plain);
    }
    let square = normal_form(&f.pow(2), context)?;
    if square.contains(x) || !is_real(f) || natural_sign(&square) == Less {
        return Ok(f.clone());
    }
    let [size, rest] = partition(&square, |factor| factor.as_rational().is_some());
    let plain = size.sqrt() * rest.sqrt() * sign_of(f, context)?;
    Ok(if agree_where_real(f, &plain, x) { plain } else { f.clone() })
}

/// With the base of each root over one denominator, innermost first.
pub fn with_cancelled_radicands(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    let children = f.children().iter().map(|child| with_cancelled_radicands(child, x, context));
    let f = f.with_children(children.collect::<Result<_>>()?);
    match f.kind() {
        Kind::Power([base, exponent]) if exponent.as_i64().is_none() && base.contains(x) => {
            Ok(cancelled(base, context)?.pow(exponent.clone()))
        }
        _ => Ok(f),
    }
}
