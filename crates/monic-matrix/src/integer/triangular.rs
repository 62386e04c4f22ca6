//! Integer matrices in echelon form with positive pivots.

use crate::elimination::rows::{Line, Rows, Scatter, reserve};
use monic_core::{Context, Integer, Result};
use monic_domains::Integers;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The pivot of a row in echelon form.
pub fn pivot(line: &Line<Integer>) -> &Integer {
    &line[0].1
}

/// Hermite's form of rows that start in different columns, with positive entries.
pub fn reduce_above_pivots(mut rows: Rows<Integer>, context: &Context) -> Result<Rows<Integer>> {
    rows.lines.sort_unstable_by_key(|line| line[0].0);
    let mut row_with_pivot = vec![None; rows.width];
    let mut sum = Scatter::new(&Integers, rows.width);
    let mut entries = 0;
    for index in (0..rows.lines.len()).rev() {
        context.report("Hermite form: reduced rows", rows.lines.len() - index, Some(rows.lines.len()))?;
        let line = std::mem::take(&mut rows.lines[index]);
        sum.add(&Integer::ONE, &line);

        let mut columns: BinaryHeap<_> = line[1..].iter().map(|entry| Reverse(entry.0)).collect();
        while let Some(Reverse(column)) = columns.pop() {
            let (Some(below), Some(entry)) = (row_with_pivot[column as usize], sum.get(column)) else { continue };
            let below: &Line<Integer> = &rows.lines[below];
            let quotient = entry.div_rem_euclid(pivot(below)).0;
            if !quotient.is_zero() {
                let is_new = |column: &u32| row_with_pivot[*column as usize].is_some() && sum.get(*column).is_none();
                columns.extend(below[1..].iter().map(|entry| entry.0).filter(is_new).map(Reverse));
                sum.add(&-quotient, below);
            }
        }

        rows.lines[index] = sum.take();
        row_with_pivot[line[0].0 as usize] = Some(index);
        entries += rows.lines[index].len();
        reserve::<Integer>(entries, context)?;
    }
    Ok(rows)
}

/// `left * right`.
pub fn product(left: &Rows<Integer>, right: &Rows<Integer>, context: &Context) -> Result<Rows<Integer>> {
    let mut sum = Scatter::new(&Integers, right.width);
    let mut entries = 0;
    let mut combination = |weights: &Line<Integer>| {
        context.checkpoint()?;
        weights.iter().for_each(|(row, weight)| sum.add(weight, &right.lines[*row as usize]));
        let line = sum.take();
        entries += line.len();
        reserve::<Integer>(entries, context).map(|()| line)
    };
    Ok(Rows { lines: left.lines.iter().map(&mut combination).collect::<Result<_>>()?, width: right.width })
}

/// The `x` with `x * triangle == rows`, for a square `triangle` whose lattice holds the rows.
pub fn right_quotient(rows: &Rows<Integer>, triangle: &Rows<Integer>, context: &Context) -> Result<Rows<Integer>> {
    let mut rest = Scatter::new(&Integers, rows.width);
    let mut quotient = |line: &Line<Integer>| {
        context.checkpoint()?;
        rest.add(&Integer::ONE, line);
        let mut weights = Line::new();
        for (column, basis_row) in (0..).zip(&triangle.lines) {
            let Some(entry) = rest.get(column) else { continue };
            let weight = entry.div_exact(pivot(basis_row)).expect("the row lies in the lattice");
            rest.add(&-&weight, basis_row);
            weights.push((column, weight));
        }
        let remainder = rest.take();
        debug_assert!(remainder.is_empty());
        Ok(weights)
    };
    Ok(Rows { lines: rows.lines.iter().map(&mut quotient).collect::<Result<_>>()?, width: rows.width })
}
