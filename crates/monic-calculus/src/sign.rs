//! Signs of formulas whose symbols are real.

use crate::constant_sign;
use crate::enclosure::{Failure, rough_value};
use crate::forms::{coefficients, unary};
use monic_expr::{Formula, Kind};
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// Whether it is built from real numbers and symbols without `I`.
pub fn is_real(f: &Formula) -> bool {
    f.parts().all(|part| match part.kind() {
        Kind::Power([base, exponent]) if exponent.as_i64().is_none() && base.variables().is_empty() => {
            sign(base) == Some(Greater)
        }
        Kind::Call(..) if part.variables().is_empty() => {
            // An unknown function is real, as a symbol is.
            rough_value(part).map_or_else(|failure| failure == Failure::Unknown, |value| value.is_real())
        }
        _ => true,
    })
}

/// The sign that it has except at isolated zeros, if that is plain to see.
pub fn sign(f: &Formula) -> Option<Ordering> {
    match f.kind() {
        Kind::Number(value) => Some(value.numerator().cmp(&0.into())),
        Kind::Symbol(_) => of_constant(f),
        Kind::Product(factors) => factors.iter().try_fold(Greater, |total, factor| match sign(factor)? {
            Less => Some(total.reverse()),
            own => (own == Greater).then_some(total),
        }),
        Kind::Sum(terms) => terms
            .iter()
            .map(sign)
            .reduce(|a, b| a.filter(|_| a == b))?
            .or_else(|| of_constant(f))
            .or_else(|| of_quadratic(f)),
        Kind::Power([base, exponent]) => match (exponent.as_i64(), sign(base)) {
            (Some(whole), _) if whole % 2 == 0 && is_real(base) => Some(Greater),
            (Some(_), own) => own,
            // A root of a symbol is meant where it is real.
            (None, own) => ((own == Some(Greater) || own.is_none() && !base.variables().is_empty()) && is_real(f))
                .then_some(Greater),
        },
        _ if matches!(unary(f), Some(("exp" | "cosh" | "abs", argument)) if is_real(argument)) => Some(Greater),
        _ => of_constant(f),
    }
}

fn of_constant(f: &Formula) -> Option<Ordering> {
    constant_sign(f).ok().flatten()
}

fn of_quadratic(f: &Formula) -> Option<Ordering> {
    let [variable] = &f.variables()[..] else { return None };
    let [c, b, a] = coefficients(f, variable)?;
    matches!(sign(&(4 * &a * c - b.pow(2)).expand())?, Greater | Equal).then(|| sign(&a))?
}

/// The sign that a reader would expect where every symbol is positive.
pub fn natural_sign(f: &Formula) -> Ordering {
    let is_negative = |factor: &Formula| {
        let (base, exponent) = factor.as_power();
        exponent.as_i64().is_some_and(|whole| whole % 2 != 0) && base.terms().iter().all(Formula::looks_negative)
    };
    sign(f).unwrap_or_else(|| {
        if f.factors().iter().filter(|factor| is_negative(factor)).count() % 2 == 1 { Less } else { Greater }
    })
}
