//! Constants that are simpler than they look. Floating point suggests a value, and the zero test proves it.

use super::samples::Parameters;
use crate::forms::{like_terms, ratio};
use crate::zero::is_proved_zero;
use monic_core::{Context, Result};
use monic_expr::Formula;
use num_complex::Complex64;
use std::collections::BTreeSet;

const MAX_DENOMINATOR: i64 = 120;
const TOLERANCE: f64 = 1e-9;
/// Constants that are compared in pairs.
const MAX_COMPARED: usize = 24;

/// A rational number of small height that may be the true value of a sum whose terms have some size.
pub fn nearby_rational(value: Complex64, size: f64) -> Option<Formula> {
    let top = |bottom: i64| (value.re * bottom as f64).round();
    let is_near = |&bottom: &i64| (value - top(bottom) / bottom as f64).norm() <= TOLERANCE * size.max(1.0);
    let bottom = (1..=MAX_DENOMINATOR).find(is_near).filter(|_| value.norm() < 1e9)?;
    Some(ratio(top(bottom) as i64, bottom))
}

/// The value of a constant, if that is provably a rational number of small height.
pub fn rational_value(f: &Formula, context: &Context) -> Result<Option<Formula>> {
    if f.as_rational().is_some() {
        return Ok(Some(f.clone()));
    }
    let parameters = Parameters::generic(f);
    let Some(value) = parameters.value(f) else { return Ok(None) };
    let size: f64 = f.terms().iter().filter_map(|term| Some(parameters.value(term)?.norm())).sum();
    let Some(guess) = nearby_rational(value, size) else { return Ok(None) };
    Ok(is_proved_zero(&(f - &guess), context)?.then_some(guess))
}

/// With rational constants written as such, and constants that are rational multiples of each other written alike.
pub fn with_plain_constants(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    let f = with_rational_values(f, x, context)?;
    let is_compound = |part: &&Formula| !part.contains(x) && !part.children().is_empty() && part.factors().len() == 1;
    let mut constants = Vec::from_iter(BTreeSet::from_iter(f.parts().filter(is_compound)));
    constants.sort_by_key(|constant| constant.size());
    constants.truncate(MAX_COMPARED);

    let mut plain = f.clone();
    for (at, &larger) in constants.iter().enumerate() {
        // Sums of parameters are polynomials, whose relations the algorithms see for themselves.
        for &smaller in constants[..at].iter().filter(|smaller| !smaller.is_polynomial() && !larger.is_polynomial()) {
            if let Some(multiple) = rational_value(&(larger / smaller), context)? {
                plain = plain.rewrite(&|part| (part == larger).then(|| &multiple * smaller));
                break;
            }
        }
    }
    plain.checked()
}

fn with_rational_values(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    context.checkpoint()?;
    if f.children().is_empty() || matches!(f.as_call(), Some(("root" | "rootsum", _))) {
        return Ok(f.clone());
    }
    let children = f.children().iter().map(|child| with_rational_values(child, x, context));
    let f = f.with_children(children.collect::<Result<_>>()?).checked()?;
    if !f.contains(x) {
        return Ok(rational_value(&f, context)?.unwrap_or(f));
    }
    let mut correction = Vec::new();
    if f.terms().len() > 1 {
        for (part, coefficient) in like_terms(&f, x).into_iter().filter(|(_, sum)| sum.terms().len() > 1) {
            correction.extend(rational_value(&coefficient, context)?.map(|value| (part, value)));
        }
    }
    if correction.is_empty() {
        return Ok(f);
    }
    let mut terms = like_terms(&f, x);
    terms.extend(correction);
    Ok(terms.into_iter().map(|(part, coefficient)| part * coefficient).sum())
}
