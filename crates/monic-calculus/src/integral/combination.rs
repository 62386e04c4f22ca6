//! Undetermined coefficients.

use crate::atoms::{Atoms, Fraction, Poly};
use crate::rational::Constants;
use monic_core::{Result, Ring};
use monic_domains::Rationals;
use monic_matrix::SparseMatrix;
use std::collections::BTreeMap;

/// Sample values of parameters lie above this. A solution with a pole at one is missed, and large ones slow the trial.
const SAMPLE_SIZE: i64 = 1000;

/// Constants that combine some polynomials to the target. The atoms at `variables` are the polynomials' variables, and
/// the others are constants. Early columns are preferred.
pub fn combination(
    atoms: &Atoms,
    variables: &[usize],
    columns: &[Poly],
    target: &Poly,
) -> Result<Option<Vec<Fraction>>> {
    let with_numbers = |columns: &[Poly], target: &Poly| match atoms.ring().base().degree() {
        1 => solved(&Rationals, atoms, variables, columns, target),
        _ => solved(&atoms.field, atoms, variables, columns, target),
    };
    if atoms.generators.len() == variables.len() {
        return with_numbers(columns, target);
    }

    // Elimination with parameters swells, and most systems have no solution. A sample of the parameters shows that.
    let parameters = (0..atoms.generators.len()).filter(|place| !variables.contains(place));
    let rng = &mut atoms.context.rng();
    let sample: Vec<_> =
        parameters.map(|place| (place, atoms.ring().int(SAMPLE_SIZE + rng.below(SAMPLE_SIZE as u64) as i64))).collect();
    let at_sample = |f: &Poly| f.substitute_with(&sample, atoms.context);
    if with_numbers(&columns.iter().map(at_sample).collect::<Result<Vec<_>>>()?, &at_sample(target)?)?.is_none() {
        return Ok(None);
    }
    solved(&atoms.field, atoms, variables, columns, target)
}

fn solved<F: Constants>(
    field: &F,
    atoms: &Atoms,
    variables: &[usize],
    columns: &[Poly],
    target: &Poly,
) -> Result<Option<Vec<Fraction>>> {
    let mut rows = BTreeMap::new();
    let mut entries = |column: usize, f: &Poly| -> Result<Vec<_>> {
        atoms.context.checkpoint()?;
        let mut found = Vec::new();
        for (monomial, coefficient) in f.collect_by(variables)? {
            let next = rows.len();
            found.push((*rows.entry(monomial).or_insert(next), column, field.narrowed(coefficient)));
        }
        Ok(found)
    };
    let right = entries(0, target)?;
    let mut left = Vec::new();
    for (column, f) in columns.iter().enumerate() {
        left.extend(entries(column, f)?);
    }

    let matrix = SparseMatrix::from_triplets(field.clone(), rows.len(), columns.len(), left)?;
    let right = SparseMatrix::from_triplets(field.clone(), rows.len(), 1, right)?;
    let Some(solution) = matrix.solve_with(&right, atoms.context)? else { return Ok(None) };
    let share = |column| field.widened(&solution.get(column, 0).unwrap_or_else(|| field.zero()), atoms);
    Ok(Some((0..columns.len()).map(share).collect()))
}
