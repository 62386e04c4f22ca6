//! The form in which an antiderivative is shown.

use crate::Assumption;
use crate::exponentials::{merged, without_logarithms};
use crate::forms::{collected, partition, primitive, rewrite_upward, split_constant, unary};
use crate::rules::positive;
use crate::sign::{is_real, sign};
use monic_core::{Context, Result};
use monic_expr::Formula;
use std::cmp::Ordering::Greater;
use std::collections::BTreeSet;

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
    let sum = collected(&without_square_roots(plain, &given, x, assumptions), x, context)?;
    let term = |term: &Formula| {
        let [constant, rest] = split_constant(term, x);
        match unary(&rest) {
            _ if !term.contains(x) => 0.into(),
            Some(("log", u)) if !given.contains(&rest) && is_real(integrand) && is_real(u) => {
                let size = primitive(u)[1].clone();
                constant * if sign(u) == Some(Greater) { u.clone() } else { size.apply("abs") }.apply("log")
            }
            _ => term.clone(),
        }
    };
    Ok(sum.terms().iter().map(term).sum())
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
            assumptions.extend(assumption.filter(|_| !(&plain - with(&-&root)).expand().is_zero()));
            f = plain;
        }
    }
    f
}
