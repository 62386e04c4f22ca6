//! Hermite's form of any integer matrix.
//!
//! Rows that start with a unit are eliminated first. Of what is left, the reduced echelon form over QQ gives the pivot
//! columns, and the other columns as combinations of those. In the pivot columns, some independent rows span a lattice
//! of full rank, to which the other rows are added modulo its exponent.

use super::nonsingular::{self, Lattice, basis_modulo};
use super::triangular::{pivot, product, reduce_above_pivots};
use crate::elimination::finish;
use crate::elimination::markowitz::{Pivoting, eliminate};
use crate::elimination::rows::{Line, Rows, Scatter};
use crate::rational::{echelon, fields, image};
use monic_core::{Context, Error, Integer, Result};
use monic_domains::{Integers, Rational};

pub fn form(rows: Rows<Integer>, context: &Context) -> Result<Rows<Integer>> {
    let width = rows.width;
    let (triangle, rest) = eliminate(&Integers, rows, Pivoting::LeadingUnits, context)?;
    let (rest, columns) = rest.compressed();

    let mut lines = triangle.lines;
    for line in dense_form(rest, context)?.lines {
        lines.push(line.into_iter().map(|(column, entry)| (columns[column as usize], entry)).collect());
    }
    reduce_above_pivots(Rows { lines, width }, context)
}

/// [`form`] without the sparse steps, for a matrix without empty rows.
pub fn dense_form(rows: Rows<Integer>, context: &Context) -> Result<Rows<Integer>> {
    if rows.lines.is_empty() {
        return Ok(rows);
    }
    let over_rationals = echelon::reduced(&rows, context)?;
    let pivots: Vec<u32> = over_rationals.lines.iter().map(|line| line[0].0).collect();
    let form = of_independent_columns(rows.in_columns(&pivots), context)?;
    if pivots.len() == rows.width { Ok(form) } else { with_dependent_columns(&form, &over_rationals, context) }
}

fn of_independent_columns(mut rows: Rows<Integer>, context: &Context) -> Result<Rows<Integer>> {
    let chosen = independent_rows(&rows, context)?;
    let lines = chosen.into_iter().map(|index| std::mem::take(&mut rows.lines[index])).collect();
    let square = Rows { lines, width: rows.width };
    rows.lines.retain(|line| !line.is_empty());

    let Lattice { basis, exponent } = nonsingular::lattice(square, context)?;
    let form = reduce_above_pivots(basis, context)?;
    if rows.lines.is_empty() { Ok(form) } else { with_more_rows(form, &rows, &exponent, context) }
}

/// As many rows as there are columns, which are independent.
fn independent_rows(rows: &Rows<Integer>, context: &Context) -> Result<Vec<usize>> {
    if rows.lines.len() == rows.width {
        return Ok((0..rows.width).collect());
    }
    for field in fields() {
        let sources = finish(&field, &image(rows, &field), context)?.sources;
        if sources.len() == rows.width {
            return Ok(sources);
        }
    }
    Err(Error::InvalidArgument("the numbers pass the limit of the primes"))
}

/// Adds rows to a square form. Its pivots of one clear their columns, and so only the few others are eliminated.
fn with_more_rows(
    form: Rows<Integer>,
    more: &Rows<Integer>,
    exponent: &Integer,
    context: &Context,
) -> Result<Rows<Integer>> {
    let width = form.width;
    let mut essential: Vec<Line<Integer>> = form.lines.iter().filter(|line| !pivot(line).is_one()).cloned().collect();
    let columns: Vec<u32> = essential.iter().map(|line| line[0].0).collect();
    let mut sum = Scatter::new(&Integers, width);
    for line in &more.lines {
        context.checkpoint()?;
        sum.add(&Integer::ONE, line);
        for (column, entry) in line.iter().filter(|entry| pivot(&form.lines[entry.0 as usize]).is_one()) {
            sum.add(&-entry, &form.lines[*column as usize]);
        }
        essential.push(sum.take());
    }

    let narrow = Rows { lines: essential, width }.in_columns(&columns);
    let mut lines = form.lines;
    for (&row, line) in columns.iter().zip(basis_modulo(narrow, exponent, context)?.lines) {
        lines[row as usize] = line.into_iter().map(|(column, entry)| (columns[column as usize], entry)).collect();
    }
    reduce_above_pivots(Rows { lines, width }, context)
}

/// `form * over_rationals`, which has no denominators since its rows lie in the lattice.
fn with_dependent_columns(
    form: &Rows<Integer>,
    over_rationals: &Rows<Rational>,
    context: &Context,
) -> Result<Rows<Integer>> {
    let mut denominators = vec![Integer::ONE; over_rationals.width];
    for (column, entry) in over_rationals.lines.iter().flatten() {
        let common = &mut denominators[*column as usize];
        if common != entry.denominator() {
            *common = common.lcm(entry.denominator());
        }
    }
    let cleared = |(column, entry): &(u32, Rational)| {
        (*column, entry.numerator() * (&denominators[*column as usize] / entry.denominator()))
    };
    let lines = over_rationals.lines.iter().map(|line| line.iter().map(cleared).collect()).collect();

    let mut whole = product(form, &Rows { lines, width: over_rationals.width }, context)?;
    for (column, entry) in whole.lines.iter_mut().flatten() {
        *entry = entry.div_exact(&denominators[*column as usize]).expect("the rows lie in the lattice");
    }
    Ok(whole)
}
