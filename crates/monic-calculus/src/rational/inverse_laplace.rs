//! The inverse Laplace transform of rational functions.

use super::logarithms::Pair;
use super::{Constants, Decomposition, decomposed};
use crate::forms::{collected, is_rational};
use crate::outcome::check_new_variable;
use crate::{Assumption, Transformed};
use monic_core::{Context, Result};
use monic_expr::Formula;

/// The function of `t` whose Laplace transform is `f`, a function of `s`. Proper rational functions have one; all else
/// stays as `inverse_laplace(g, s, t)`. The cost is that of [`partial_fractions`](crate::partial_fractions).
///
/// # Errors
/// [`InvalidArgument`](monic_core::Error::InvalidArgument) if `t` occurs in `f`, or a limit.
pub fn inverse_laplace(f: &Formula, s: &str, t: &str) -> Result<Transformed> {
    inverse_laplace_with(f, s, t, Context::plain())
}

/// [`inverse_laplace`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn inverse_laplace_with(f: &Formula, s: &str, t: &str, context: &Context) -> Result<Transformed> {
    check_new_variable(f, s, t)?;
    let (rational, others): (Vec<_>, Vec<_>) = f.terms().iter().cloned().partition(|term| is_rational(term, s));
    let (time, mut assumptions) = (Formula::symbol(t), Vec::new());
    let [polynomial, found] =
        decomposed(&rational.into_iter().sum(), s, &[], context, |found| found.original(&time, &mut assumptions))?;
    let open = |g: Formula| {
        if g.is_zero() { g } else { Formula::call("inverse_laplace", [g, Formula::symbol(s), time.clone()]) }
    };
    let result = collected(&found, t, context)? + open(others.into_iter().chain([polynomial]).sum());
    Transformed::new(result, assumptions, t, || open(f.clone()), context)
}

pub fn original<F: Constants>(
    found: &Decomposition<F>,
    t: &Formula,
    assumptions: &mut Vec<Assumption>,
) -> Result<[Formula; 2]> {
    let (line, field, mut terms) = (&found.line, &found.line.field, Vec::new());
    for part in &found.parts {
        let monic = part.factor.monic();
        let pair = (monic.degree() == Some(2)).then(|| Pair::new(line, &monic, assumptions)).transpose()?;
        for (power, numerator) in part.simple_numerators(line.atoms.context)?.iter().enumerate() {
            let a = numerator.scale(
                &field
                    .inverse(&part.factor.coefficients()[monic.coefficients().len() - 1])
                    .unwrap_or_else(|| field.one()),
            );
            let growth = |rate: &F::Elem| line.constant(rate).map(|rate| (rate * t).apply("exp"));
            terms.push(
                t.pow(power)
                    * match &pair {
                        Some(pair) => {
                            let [sin, cos] =
                                [pair.family.sin, pair.family.cos].map(|name| (&pair.spread * t).apply(name));
                            growth(&pair.centre)?
                                * (line.constant(&a.coefficient(1))? * cos
                                    + line.constant(&a.evaluate(&pair.centre))? / &pair.spread * sin)
                        }
                        None if monic.degree() == Some(1) => {
                            line.formula(&a)? * growth(&field.neg(&monic.coefficient(0)))?
                        }
                        None => {
                            line.root_sum(&part.factor, &part.residue(numerator)?, &[t], |r| (r * t).apply("exp"))?
                        }
                    },
            );
        }
    }
    Ok([line.formula(&found.polynomial)?, terms.into_iter().sum()])
}
