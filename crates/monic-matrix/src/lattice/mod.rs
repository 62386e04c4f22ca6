//! Lattice reduction (Lenstra, Lenstra and Lovász, 1982). Floating point does the work on the leading bits, a few
//! dozen at a time; exact arithmetic then proves the result, and finishes whatever is left.

mod certificate;
mod exact;
mod float;

pub use float::SmallLattice;

use monic_core::{Context, Error, Integer, Result};

/// Leading bits that one floating-point round sees.
const WINDOW_BITS: u64 = 30;

/// An LLL-reduced basis of the lattice that `rows` span: every Gram-Schmidt coefficient is at most 1/2 in size, and
/// Lovász's condition holds with the factor 0.98. Both are checked exactly.
///
/// # Errors
/// [`Error::InvalidArgument`] if the rows differ in length or are linearly dependent.
pub fn lll(rows: &[Vec<Integer>]) -> Result<Vec<Vec<Integer>>> {
    lll_with(rows, Context::plain())
}

/// [`lll`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn lll_with(rows: &[Vec<Integer>], context: &Context) -> Result<Vec<Vec<Integer>>> {
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err(Error::InvalidArgument("the rows of a lattice basis differ in length"));
    }
    if rows.first().is_some_and(|row| row.len() < rows.len()) {
        return Err(exact::DEPENDENT);
    }
    let row_bits = |row: &Vec<Integer>| row.iter().map(Integer::bits).fold(0, u64::max);
    let (mut rows, mut size) = (rows.to_vec(), u64::MAX);
    while rows.iter().map(row_bits).sum::<u64>() < size {
        size = rows.iter().map(row_bits).sum();
        let shift = rows.iter().map(row_bits).fold(0, u64::max).saturating_sub(WINDOW_BITS);
        context.report("reducing a lattice: bits left", shift as usize, None)?;
        rows = reduce_leading_bits(&rows, shift, context)?;
    }
    exact::reduce(&mut rows, context)?;
    Ok(rows)
}

/// An identity matrix beside the leading bits records the transformation, and keeps it small.
fn reduce_leading_bits(rows: &[Vec<Integer>], shift: u64, context: &Context) -> Result<Vec<Vec<Integer>>> {
    let (count, scale) = (rows.len(), if shift == 0 { 1024.0 } else { 1.0 });
    let mut lattice = SmallLattice::identity(count, 1.0);
    for (small, row) in lattice.rows.iter_mut().zip(rows) {
        small.extend(row.iter().map(|entry| (entry >> shift).to_f64() * scale));
    }
    lattice.reduce(0.99, context)?;
    let combine = |weights: &Vec<f64>| {
        let mut sum = vec![Integer::ZERO; rows[0].len()];
        for (&weight, row) in weights.iter().zip(rows).filter(|(weight, _)| **weight != 0.0) {
            sum.iter_mut().zip(row).for_each(|(sum, entry)| sum.add_mul(entry, &(weight as i64).into()));
        }
        sum
    };
    Ok(lattice.rows.iter().map(combine).collect())
}
