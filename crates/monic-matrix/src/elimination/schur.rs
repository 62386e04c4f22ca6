//! The rank of a large sparse matrix over GF(p) whose structural pivots leave a Schur complement of low rank, as those
//! of boundary matrices do (Bouillaguet and Delaplace, "Sparse Gaussian elimination modulo p: an update", 2016).
//!
//! The complement is never formed. Random combinations of its rows, each at the cost of one pass over the matrix, go to
//! dense elimination until they add nothing. While the rank is short by `k`, a combination adds nothing with a chance of
//! `p^-k`. So `n` such combinations come before the end with a chance below `4 p^-n`.

use super::dense::Reduced;
use super::markowitz::{Pivoting, eliminate};
use super::rows::Rows;
use super::structural::{self, Pivot};
use monic_core::{Context, Fingerprint, FiniteField, Proof, Result, Ring, Rng};
use monic_domains::PrimeField64;

/// Combinations that share a pass; fewer would not repay a call of the vector kernels.
const LANES: usize = 64;
/// The rank is too low with a chance below four times 2 to the minus this.
const SAFETY_BITS: u32 = 64;
/// With fewer entries, Markowitz's fill-in is harmless.
const FEWEST_ENTRIES: usize = 20_000;
/// Markowitz's elimination is given up when its entries pass twice the matrix's and this many, a tenth of a second's work.
const TOLERATED_FILL: usize = 500_000;
/// A complement whose echelon form passes this many entries is not of low rank, and sparse steps may do better.
const MOST_DENSE_ENTRIES: usize = 48 << 20;

/// Sparse elimination while it fills in little, and else random combinations, where the context allows those.
pub fn rank(field: &PrimeField64, rows: Rows<u64>, context: &Context) -> Result<usize> {
    let entries = rows.entry_count();
    let is_sparse = entries.saturating_mul(16) < rows.lines.len().saturating_mul(rows.width);
    if context.proof() != Proof::Probable || entries < FEWEST_ENTRIES || !is_sparse {
        return super::rank(field, rows, context);
    }

    let most_entries = 2 * entries + TOLERATED_FILL;
    let (triangle, rest) = eliminate(field, rows.clone(), Pivoting::SparsestUpTo(most_entries), context)?;
    let rest = rest.compressed().0;
    let is_nearly_done = rest.lines.len().saturating_mul(rest.width) <= 8 * most_entries;
    if is_nearly_done {
        return Ok(triangle.pivots.len() + super::rank(field, rest, context)?);
    }
    drop((triangle, rest));

    let rows = rows.compressed().0.tall();
    match by_combinations(field, &rows, MOST_DENSE_ENTRIES, context)? {
        Some(rank) => Ok(rank),
        None => super::rank(field, rows, context),
    }
}

/// `None` if the complement's echelon form passes `most_entries`.
fn by_combinations(
    field: &PrimeField64,
    rows: &Rows<u64>,
    most_entries: usize,
    context: &Context,
) -> Result<Option<usize>> {
    let complement = Complement::new(field, rows, structural::pivots(rows, context)?);
    let width = complement.columns.len();
    let idle_needed = SAFETY_BITS.div_ceil(field.modulus().ilog2()) as usize;
    let rng = &mut context.rng_for(fingerprint(field, rows));
    context.reserve((rows.width * LANES * size_of::<u64>()) as f64)?;
    let mut sums = vec![0; rows.width * LANES];

    let mut reduced = Reduced::new(field, width);
    let greatest_rank = width.min(complement.rows.len());
    while reduced.pivots.len() < greatest_rank && reduced.seen < reduced.pivots.len() + idle_needed {
        if reduced.rest.len() > most_entries {
            return Ok(None);
        }
        context.report("rank: random combinations", reduced.seen, None)?;
        context.reserve(((2 * reduced.rest.len() + LANES * width) * size_of::<u64>()) as f64)?;
        reduced.absorb(field, &complement.random_rows(&mut sums, rng, context)?, context)?;
    }
    Ok(Some(complement.pivots.len() + reduced.pivots.len()))
}

fn fingerprint(field: &PrimeField64, rows: &Rows<u64>) -> Fingerprint {
    let mut input = Fingerprint::new();
    input.word(field.modulus());
    for line in &rows.lines {
        input.word(line.len() as u64);
        for &(column, entry) in line {
            input.word(column.into());
            input.word(entry);
        }
    }
    input
}

/// What the rows without a pivot leave in the columns without one.
struct Complement<'a> {
    field: &'a PrimeField64,
    matrix: &'a Rows<u64>,
    /// Each with minus the inverse of its entry.
    pivots: Vec<(Pivot, u64)>,
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl<'a> Complement<'a> {
    /// Rows between two looks at the context.
    const ROWS_PER_CHECKPOINT: usize = 1024;

    fn new(field: &'a PrimeField64, matrix: &'a Rows<u64>, pivots: Vec<Pivot>) -> Self {
        let others = |count: usize, place: fn(&Pivot) -> u32| {
            let mut is_taken = vec![false; count];
            pivots.iter().for_each(|pivot| is_taken[place(pivot) as usize] = true);
            (0..count).filter(|&index| !is_taken[index]).collect()
        };
        let with_factor = |pivot: &Pivot| {
            let entry = matrix.lines[pivot.row as usize].iter().find(|entry| entry.0 == pivot.column);
            let inverse = entry.and_then(|entry| field.inverse(&entry.1)).expect("a pivot is an entry");
            (*pivot, field.neg(&inverse))
        };
        Self {
            field,
            matrix,
            rows: others(matrix.lines.len(), |pivot| pivot.row),
            columns: others(matrix.width, |pivot| pivot.column),
            pivots: pivots.iter().map(with_factor).collect(),
        }
    }

    /// [`LANES`] random combinations, one after another. `sums` has the lanes of each column, and is zero between calls.
    fn random_rows(&self, sums: &mut [u64], rng: &mut Rng, context: &Context) -> Result<Vec<u64>> {
        for rows in self.rows.chunks(Self::ROWS_PER_CHECKPOINT) {
            context.checkpoint()?;
            for &row in rows {
                self.add_row(sums, row, &std::array::from_fn(|_| self.field.random(rng)));
            }
        }
        for pivots in self.pivots.chunks(Self::ROWS_PER_CHECKPOINT) {
            context.checkpoint()?;
            for (pivot, factor) in pivots {
                let mut weights = sums.as_chunks::<LANES>().0[pivot.column as usize];
                self.field.scale(&mut weights, factor);
                self.add_row(sums, pivot.row as usize, &weights);
            }
        }

        let mut combinations = vec![0; LANES * self.columns.len()];
        for (place, &column) in self.columns.iter().enumerate() {
            for (lane, sum) in sums[column * LANES..][..LANES].iter_mut().enumerate() {
                combinations[lane * self.columns.len() + place] = std::mem::take(sum);
            }
        }
        debug_assert!(sums.iter().all(|&sum| sum == 0), "the pivots clear their columns");
        Ok(combinations)
    }

    fn add_row(&self, sums: &mut [u64], row: usize, weights: &[u64; LANES]) {
        for (column, entry) in &self.matrix.lines[row] {
            self.field.axpy(&mut sums[*column as usize * LANES..][..LANES], entry, weights);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    fn random(field: &PrimeField64, rng: &mut Rng, height: u64, width: u64, most_per_row: u64) -> Rows<u64> {
        let mut line = || {
            let entries = (0..rng.below(most_per_row + 1)).map(|_| (rng.below(width) as u32, field.random(rng)));
            BTreeMap::from_iter(entries).into_iter().filter(|entry| entry.1 != 0).collect()
        };
        let mut lines = Vec::from_iter((0..height).map(|_| line()));
        lines.extend_from_within(..lines.len() / 3);
        Rows { lines, width: width as usize }
    }

    #[test]
    fn combinations_find_the_rank_that_elimination_finds() {
        let context = Context::plain();
        for seed in 0..60 {
            let rng = &mut Rng::new(seed);
            let field = PrimeField64::new([2, 3, 42013, u64::MAX - 58][seed as usize % 4]).unwrap();
            let [height, width, most_per_row] = [200, 200, 40].map(|bound| 1 + rng.below(bound));
            let rows = random(&field, rng, height, width, most_per_row);
            let found = by_combinations(&field, &rows, usize::MAX, context).unwrap();
            assert_eq!(found, Some(crate::elimination::rank(&field, rows, context).unwrap()), "{seed}");
        }
    }

    #[test]
    fn a_complement_of_high_rank_is_given_up() {
        let field = PrimeField64::new(42013).unwrap();
        let rows = random(&field, &mut Rng::new(1), 300, 300, 200);
        assert_eq!(by_combinations(&field, &rows, 1000, Context::plain()), Ok(None));
    }
}
