//! Integration rules, checked by differentiation.

use super::matcher::{Bindings, filled, wildcards};
use super::{Rule, VARIABLE};
use crate::derivative::slope;
use crate::estimate::estimate;
use crate::forms::ratio;
use monic_expr::Formula;
use std::collections::BTreeSet;

/// Twice the values that the wildcards take.
const DOUBLED: [i64; 11] = [4, 6, 1, -3, -4, 3, -1, 5, -6, 2, -5];
const PLACES: [f64; 3] = [0.3125, 0.8125, 2.6875];
const TRIALS: usize = 400;
const ENOUGH: usize = 24;
const TOLERANCE: f64 = 1e-7;

/// Why a rule is wrong, if sample values show it.
pub fn fault(rule: &Rule) -> Option<String> {
    if rule.is_transform {
        return None;
    }
    let (names, derivative) = (BTreeSet::from_iter(wildcards(&rule.pattern)), slope(&rule.result, VARIABLE));
    let mut state = 1u32;
    let mut value = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        ratio(DOUBLED[(state >> 16) as usize % DOUBLED.len()], 2)
    };
    let samples = (0..if names.is_empty() { 1 } else { TRIALS })
        .map(|_| Bindings::from_iter(names.iter().map(|&name| (name.to_owned(), value()))));
    samples.filter(|bindings| rule.instance(bindings).is_some()).take(ENOUGH).find_map(|bindings| {
        let [wanted, found] = [&rule.pattern, &derivative].map(|f| filled(f, &bindings));
        let place = PLACES.into_iter().find(|&place| differ_at(&wanted, &found, place) == Some(true))?;
        let values: String = bindings.iter().map(|(name, value)| format!(", {} = {value}", &name[1..])).collect();
        Some(format!("the rule is wrong: the derivative of its result differs from its pattern at x = {place}{values}"))
    })
}

/// `None` unless both have a value there.
fn differ_at(wanted: &Formula, found: &Formula, place: f64) -> Option<bool> {
    let value = |f: &Formula| estimate(f, &|_| Some(place.into()));
    let size: f64 = found.terms().iter().map(|term| Some(value(term)?.norm())).sum::<Option<f64>>()?;
    let (wanted, found) = (value(wanted)?, value(found)?);
    // A rule is meant where its pattern is real.
    Some(wanted.im.abs() <= TOLERANCE * wanted.norm() && (wanted - found).norm() > TOLERANCE * (size + wanted.norm()))
}
