//! Elimination over any integral domain. Every entry stays a minor of the matrix, so each division is exact (Bareiss,
//! "Sylvester's identity and multistep integer-preserving Gaussian elimination", 1968). It takes O(n³) products.

use super::is_odd;
use super::rows::Rows;
use monic_core::{Context, Error, IntegralDomain, Result};

/// Up to this size, a determinant is expanded by minors, whose 2^n products need no division and stay far smaller.
const MINORS_UP_TO: usize = 9;

/// Picks a pivot among the entries of a column, which come from the sparsest row first. `None` says that all are to count
/// as zero.
pub type PivotChoice<'a, E> = &'a dyn Fn(&[&E]) -> Result<Option<usize>>;

/// An echelon form. If `fully`, it is reduced and its pivots are all equal. With it comes whether the rows were
/// permuted oddly.
pub fn echelon<R: IntegralDomain>(
    ring: &R,
    rows: &Rows<R::Elem>,
    fully: bool,
    context: &Context,
) -> Result<(Rows<R::Elem>, bool)> {
    echelon_choosing(ring, rows, fully, &|entries| Ok((!entries.is_empty()).then_some(0)), context)
}

/// The same for the image of the matrix under a homomorphism, whose kernel `choose` knows. Entries that map to zero take
/// part to the end, so that they all stay minors.
pub fn echelon_choosing<R: IntegralDomain>(
    ring: &R,
    rows: &Rows<R::Elem>,
    fully: bool,
    choose: PivotChoice<R::Elem>,
    context: &Context,
) -> Result<(Rows<R::Elem>, bool)> {
    let mut pivot_columns = Vec::new();
    let (mut dense, mut previous, mut rank) = (to_dense(ring, rows, context)?, ring.one(), 0);
    let mut order: Vec<u32> = (0..dense.len() as u32).collect();
    for column in 0..rows.width {
        let sparsity = |row: &usize| dense[*row].iter().filter(|entry| !ring.is_zero(entry)).count();
        let filled = (rank..dense.len()).filter(|&row| !ring.is_zero(&dense[row][column]));
        let mut candidates: Vec<(usize, usize)> = filled.map(|row| (sparsity(&row), row)).collect();
        candidates.sort_unstable();
        let entries = Vec::from_iter(candidates.iter().map(|&(_, row)| &dense[row][column]));
        let Some(best) = choose(&entries)?.map(|chosen| candidates[chosen].1) else { continue };
        pivot_columns.push(column);
        dense.swap(rank, best);
        order.swap(rank, best);
        let pivot = dense[rank].clone();
        for (_, row) in dense.iter_mut().enumerate().filter(|&(index, _)| index > rank || (fully && index < rank)) {
            context.report("fraction-free elimination: columns", column, Some(rows.width))?;
            let factor = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivot).filter(|(a, b)| !(ring.is_zero(a) && ring.is_zero(b))) {
                let cross =
                    ring.sub(&ring.try_mul(entry, &pivot[column], context)?, &ring.try_mul(&factor, above, context)?);
                *entry = ring.div_exact(&cross, &previous).ok_or(Error::InexactDivision)?;
            }
        }
        (previous, rank) = (pivot[column].clone(), rank + 1);
    }
    let line = |(row, start): (Vec<R::Elem>, usize)| {
        (0..).zip(row).skip(start).filter(|(_, entry)| !ring.is_zero(entry)).collect()
    };
    Ok((Rows { lines: dense.into_iter().zip(pivot_columns).map(line).collect(), width: rows.width }, is_odd(order)))
}

/// For a square matrix.
pub fn determinant<R: IntegralDomain>(ring: &R, rows: &Rows<R::Elem>, context: &Context) -> Result<R::Elem> {
    if rows.width <= MINORS_UP_TO {
        return by_minors(ring, rows, context);
    }
    let (form, odd) = echelon(ring, rows, false, context)?;
    let last = form.lines.get(rows.width - 1).map_or_else(|| ring.zero(), |line| line[0].1.clone());
    Ok(if odd { ring.neg(&last) } else { last })
}

/// The minor of the first rows for each set of columns, from those with one row less.
fn by_minors<R: IntegralDomain>(ring: &R, rows: &Rows<R::Elem>, context: &Context) -> Result<R::Elem> {
    let mut minors = vec![ring.one()];
    for set in 1..1u32 << rows.width {
        let mut sum = ring.zero();
        for (column, entry) in rows.lines[set.count_ones() as usize - 1].iter().filter(|entry| set >> entry.0 & 1 == 1)
        {
            let add = if (set >> column).count_ones() % 2 == 1 { R::add_assign } else { R::sub_assign };
            add(ring, &mut sum, &ring.try_mul(entry, &minors[(set ^ 1 << column) as usize], context)?);
        }
        minors.push(sum);
    }
    Ok(minors.swap_remove(minors.len() - 1))
}

fn to_dense<R: IntegralDomain>(ring: &R, rows: &Rows<R::Elem>, context: &Context) -> Result<Vec<Vec<R::Elem>>> {
    context.reserve(rows.lines.len() as f64 * rows.width as f64 * (size_of::<R::Elem>() + 16) as f64)?;
    let mut dense = vec![vec![ring.zero(); rows.width]; rows.lines.len()];
    for (line, row) in rows.lines.iter().zip(&mut dense) {
        line.iter().for_each(|(column, entry)| row[*column as usize] = entry.clone());
    }
    Ok(dense)
}
