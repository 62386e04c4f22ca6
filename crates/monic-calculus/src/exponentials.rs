//! Products of exponentials.

use crate::forms::{rewrite_upward, unary};
use crate::sign::is_real;
use monic_expr::{Formula, Kind};

/// The `u` of a factor that equals `exp(u)` for real `x`.
pub fn logarithm_of(factor: &Formula, x: &str) -> Option<Formula> {
    let (base, exponent) = factor.as_power();
    match unary(base) {
        _ if !factor.contains(x) => None,
        Some(("exp", u)) if exponent.as_i64().is_some() || is_real(u) => Some(u * exponent),
        _ => (!base.contains(x) && !base.is_zero()).then(|| exponent * base.apply("log")),
    }
}

/// The sum of the logarithms of the exponential factors, and the other factors.
pub fn split_exponential(f: &Formula, x: &str) -> [Formula; 2] {
    let others = f.factors().iter().filter(|factor| logarithm_of(factor, x).is_none()).cloned().product();
    [f.factors().iter().filter_map(|factor| logarithm_of(factor, x)).sum(), others]
}

/// With `exp(c log(u))` as `u^c`, also where that is one term of the argument.
pub fn without_logarithms(f: &Formula) -> Option<Formula> {
    let ("exp", argument) = unary(f)? else { return None };
    let as_power = |term: &Formula| {
        let logarithm = term.factors().iter().rfind(|factor| matches!(unary(factor), Some(("log", _))))?;
        Some(logarithm.children()[0].pow(term / logarithm))
    };
    let rest: Formula = argument.terms().iter().filter(|term| as_power(term).is_none()).cloned().sum();
    Some(argument.terms().iter().filter_map(as_power).chain([rest.apply("exp")]).product())
}

/// With one `exp` in each product, whose argument has passed through `tidy`.
pub fn merged(f: &Formula, tidy: &dyn Fn(Formula) -> Formula) -> Formula {
    let argument = |factor: &Formula| match (unary(factor.as_power().0), factor.as_power().1) {
        (Some(("exp", u)), power) if power.as_i64().is_some() => Some(u * power),
        _ => None,
    };
    rewrite_upward(f, &|part| {
        let count = part.factors().iter().filter_map(argument).count();
        let others = part.factors().iter().filter(|factor| argument(factor).is_none()).cloned();
        let applies = count > 1 || count == 1 && matches!(part.kind(), Kind::Power(_) | Kind::Call(..));
        applies.then(|| others.chain([tidy(part.factors().iter().filter_map(argument).sum()).apply("exp")]).product())
    })
}
