//! What the form of a formula proves about its values, at all real points where it is defined.

use crate::enclosure::rough_value;
use monic_expr::{Formula, Kind};
use std::cmp::Ordering::{Equal, Greater};

/// Each lies within the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Range {
    Positive,
    NonNegative,
    Real,
    Complex,
}

use Range::{Complex, NonNegative, Positive, Real};

pub fn range(f: &Formula) -> Range {
    range_given(f, &|_| None)
}

pub fn is_real_valued(f: &Formula) -> bool {
    range(f) <= Real
}

/// Whether it is zero at no real point.
pub fn is_nowhere_zero(f: &Formula) -> bool {
    if f.variables().is_empty() {
        return rough_value(f).is_ok_and(|value| !value.ball().may_be_zero());
    }
    range(f) == Positive || range(&-f) == Positive
}

/// The range, where those of some parts are known.
pub fn range_given(f: &Formula, known: &dyn Fn(&Formula) -> Option<Range>) -> Range {
    let of = |part: &Formula| range_given(part, known);
    let by_form = known(f).unwrap_or_else(|| match f.kind() {
        Kind::Number(value) => of_sign(value.numerator().cmp(&0.into())),
        Kind::Symbol(_) => Real,
        Kind::Sum(terms) => terms.iter().map(of).fold(NonNegative, of_sum),
        Kind::Product(factors) => factors.iter().map(of).fold(Positive, Range::max),
        Kind::Power([base, exponent]) => of_power(of(base), exponent, of(exponent)),
        Kind::Call(name, arguments) if arguments.len() == 1 => of_call(name, of(&arguments[0])),
        _ => Complex,
    });
    if by_form == Positive || f.as_rational().is_some() || !f.variables().is_empty() {
        return by_form;
    }
    let value = rough_value(f).ok().filter(|value| value.is_real());
    value.map_or(by_form, |value| value.sign().map_or(Real, of_sign).min(by_form))
}

fn of_sign(sign: std::cmp::Ordering) -> Range {
    match sign {
        Greater => Positive,
        Equal => NonNegative,
        _ => Real,
    }
}

fn of_sum(left: Range, right: Range) -> Range {
    if left.max(right) <= NonNegative { left.min(right) } else { left.max(right) }
}

fn of_power(base: Range, exponent: &Formula, exponent_range: Range) -> Range {
    let whole = exponent.as_rational().and_then(|value| value.as_integer());
    let power = match whole {
        Some(whole) if base == Real && !whole.is_odd() => NonNegative,
        Some(_) => base,
        None if base <= NonNegative && exponent_range <= Real => base,
        None => Complex,
    };
    let is_reciprocal = exponent.as_rational().is_some() && exponent.looks_negative();
    if power == NonNegative && is_reciprocal { Positive } else { power }
}

fn of_call(name: &str, argument: Range) -> Range {
    match name {
        "abs" => argument.min(NonNegative),
        _ if argument == Complex => Complex,
        "exp" | "cosh" | "sech" | "erfc" => Positive,
        "heaviside" => NonNegative,
        "sinh" | "tanh" | "coth" | "csch" | "asinh" | "acsch" | "atan" | "erf" | "sign" | "Si" => argument,
        "sin" | "cos" | "tan" | "cot" | "sec" | "csc" | "acot" | "Ei" => Real,
        "gamma" if argument <= NonNegative => Positive,
        "gamma" => Real,
        "log" | "Ci" if argument <= NonNegative => Real,
        _ => Complex,
    }
}
