//! The elementary functions in terms of `exp`, `log` and square roots. These formulas fix the principal branches
//! (Kahan, "Branch cuts for complex elementary functions", 1987), with the values on the cuts that `log` gives.

use crate::forms::unary;
use crate::waves::as_quotient;
use monic_expr::Formula;

/// A definition repeats its argument, so nested ones grow exponentially. They stop at arguments with this many parts.
pub const MAX_DEFINED_SIZE: usize = 1000;

pub fn pi() -> Formula {
    Formula::symbol("pi")
}

/// A sine or a cosine, circular or hyperbolic, as a sum of two exponentials.
pub fn as_exponentials(f: &Formula) -> Option<Formula> {
    let (name, u) = unary(f)?;
    let unit = match name {
        "sin" | "cos" => Formula::imaginary_unit(),
        "sinh" | "cosh" => 1.into(),
        _ => return None,
    };
    let rising = (&unit * u).apply("exp");
    let falling = (-&unit * u).apply("exp");
    Some(if name.starts_with("sin") { (rising - falling) / (2 * unit) } else { (rising + falling) / 2 })
}

/// An inverse function in terms of a more common one.
pub fn as_common_inverse(f: &Formula) -> Option<Formula> {
    let (name, u) = unary(f)?;
    Some(match name {
        "acos" => pi() / 2 - u.apply("asin"),
        "acot" if u.is_zero() => pi() / 2,
        "acot" => (1 / u).apply("atan"),
        "asec" => pi() / 2 - (1 / u).apply("asin"),
        "acsc" => (1 / u).apply("asin"),
        "acoth" if u.is_zero() => Formula::imaginary_unit() * pi() / 2,
        "acoth" => (1 / u).apply("atanh"),
        "asech" => (1 / u).apply("acosh"),
        "acsch" => (1 / u).apply("asinh"),
        "erfc" => 1 - u.apply("erf"),
        _ => return None,
    })
}

/// One of the common inverse functions in terms of logarithms.
pub fn as_logarithms(f: &Formula) -> Option<Formula> {
    let (name, u) = unary(f)?;
    let log = |argument: Formula| argument.apply("log");
    let i = Formula::imaginary_unit;
    Some(match name {
        "asin" => -i() * log(i() * u + (1 - u.pow(2)).sqrt()),
        "atan" => i() * (log(1 - i() * u) - log(1 + i() * u)) / 2,
        "asinh" => log(u + (u.pow(2) + 1).sqrt()),
        "acosh" => log(u + (u + 1).sqrt() * (u - 1).sqrt()),
        "atanh" => (log(1 + u) - log(1 - u)) / 2,
        _ => return None,
    })
}

/// One step towards `exp` and `log`.
pub fn definition(f: &Formula) -> Option<Formula> {
    as_quotient(f).or_else(|| as_exponentials(f)).or_else(|| as_common_inverse(f)).or_else(|| as_logarithms(f))
}
