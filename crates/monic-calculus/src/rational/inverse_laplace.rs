//! The inverse Laplace transform of rational functions.

use super::logarithms::Pair;
use super::{Constants, Decomposition, decomposed};
use crate::Assumption;
use monic_core::{Context, Result};
use monic_expr::Formula;

/// The polynomial part of a rational function of `s`, and the function of `t` whose transform is the rest.
pub fn rational_original(
    f: &Formula,
    s: &str,
    t: &Formula,
    assumptions: &mut Vec<Assumption>,
    context: &Context,
) -> Result<[Formula; 2]> {
    decomposed(f, s, &[], context, |found| found.original(t, assumptions))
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
