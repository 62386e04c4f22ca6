//! Patterns, matched up to the order of terms and factors.

use super::{VARIABLE, WILDCARD};
use crate::forms::{like_terms, split_constant};
use crate::sign::is_real;
use monic_expr::{Formula, Kind};
use std::collections::BTreeMap;

/// Terms or factors with the variable, whose every order is tried.
const MAX_PARTS: usize = 6;

pub type Bindings = BTreeMap<String, Formula>;

pub fn filled(f: &Formula, bindings: &Bindings) -> Formula {
    f.rewrite(&|part| bindings.get(part.as_symbol()?).cloned())
}

/// Every way to give the wildcards values without `x`.
pub fn matches(pattern: &Formula, f: &Formula, x: &str) -> Vec<Bindings> {
    let mut constants = Vec::new();
    Matcher { x }.shapes(&[(pattern.clone(), f.clone())], &mut Vec::new(), &mut constants);
    constants.into_iter().filter_map(solved).collect()
}

type Pair = (Formula, Formula);

struct Matcher<'a> {
    x: &'a str,
}

impl Matcher<'_> {
    /// Matches the parts with the variable, and for each success lists the equations between constants that remain.
    fn shapes(&self, pending: &[Pair], equations: &mut Vec<Pair>, found: &mut Vec<Vec<Pair>>) {
        let Some(((pattern, f), later)) = pending.split_first() else { return found.push(equations.clone()) };
        if !pattern.contains(VARIABLE) {
            if !f.contains(self.x) {
                equations.push((pattern.clone(), f.clone()));
                self.shapes(later, equations, found);
                equations.pop();
            }
            return;
        }
        let mut go_on = |pairs: &[Pair]| self.shapes(&[pairs, later].concat(), equations, found);
        match pattern.kind() {
            Kind::Symbol(_) if f.as_symbol() == Some(self.x) => go_on(&[]),
            Kind::Sum(_) => any_order(terms(pattern, VARIABLE), terms(f, self.x), &mut go_on),
            Kind::Product(_) => any_order(factors(pattern, VARIABLE), factors(f, self.x), &mut go_on),
            Kind::Power([base, exponent]) => {
                go_on(&[(exponent.clone(), f.as_power().1), (base.clone(), f.as_power().0.clone())])
            }
            Kind::Call(name, own) if f.as_call().is_some_and(|call| call.0 == name && call.1.len() == own.len()) => {
                go_on(&Vec::from_iter(own.iter().cloned().zip(f.children().iter().cloned())));
            }
            _ => {}
        }
    }
}

/// The constant, then the other terms.
fn terms(f: &Formula, x: &str) -> Vec<Formula> {
    let mut groups = like_terms(f, x);
    let constant = groups.remove(&Formula::from(1)).unwrap_or_else(|| 0.into());
    std::iter::once(constant).chain(groups.into_iter().map(|(part, coefficient)| part * coefficient)).collect()
}

/// The constant, then the other factors.
fn factors(f: &Formula, x: &str) -> Vec<Formula> {
    let [constant, rest] = split_constant(f, x);
    std::iter::once(constant).chain(rest.factors().iter().cloned()).collect()
}

/// Pairs the first parts with each other, and the others in each order.
fn any_order(patterns: Vec<Formula>, mut parts: Vec<Formula>, visit: &mut dyn FnMut(&[Pair])) {
    fn from(at: usize, patterns: &[Formula], parts: &mut [Formula], visit: &mut dyn FnMut(&[Pair])) {
        if at == parts.len() {
            return visit(&Vec::from_iter(patterns.iter().cloned().zip(parts.iter().cloned())));
        }
        for other in at..parts.len() {
            parts.swap(at, other);
            from(at + 1, patterns, parts, visit);
            parts.swap(at, other);
        }
    }
    if patterns.len() == parts.len() && parts.len() <= MAX_PARTS + 1 {
        from(1, &patterns, &mut parts, visit);
    }
}

pub fn wildcards(f: &Formula) -> impl Iterator<Item = &str> {
    f.parts().filter_map(Formula::as_symbol).filter(|name| name.starts_with(WILDCARD))
}

/// Takes the equations with the fewest unknowns first.
fn solved(mut equations: Vec<Pair>) -> Option<Bindings> {
    let mut bindings = Bindings::new();
    while let Some(at) = (0..equations.len()).min_by_key(|&at| wildcards(&filled(&equations[at].0, &bindings)).count())
    {
        let (pattern, value) = equations.swap_remove(at);
        solve(&filled(&pattern, &bindings), value, &mut bindings)?;
    }
    Some(bindings)
}

fn solve(pattern: &Formula, value: Formula, bindings: &mut Bindings) -> Option<()> {
    let is_open = |part: &&Formula| wildcards(part).next().is_some();
    if !is_open(&pattern) {
        return (pattern - value).expand().is_zero().then_some(());
    }
    if let Some(name) = pattern.as_symbol() {
        bindings.insert(name.to_owned(), value.checked().ok()?);
        return Some(());
    }
    let [open] = Vec::from_iter(pattern.children().iter().filter(is_open))[..] else { return None };
    let inner = match pattern.kind() {
        Kind::Sum(_) => value - (pattern - open),
        Kind::Product(_) => value / (pattern / open),
        Kind::Power([_, exponent]) if exponent.as_i64().is_some() => {
            let root: Formula =
                value.factors().iter().map(|factor| factor.as_power().0.pow(factor.as_power().1 / exponent)).product();
            (root.pow(exponent.clone()) == value && is_real(&root)).then_some(root)?
        }
        Kind::Call(name, own) if own.len() == 1 => crate::forms::unary(&value).filter(|call| call.0 == name)?.1.clone(),
        _ => return None,
    };
    solve(open, inner, bindings)
}
