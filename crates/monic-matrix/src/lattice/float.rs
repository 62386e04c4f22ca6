//! LLL on integers small enough for doubles to hold exactly. Only the triangular factor is approximate; a swap
//! updates it by one Givens rotation. Rounding can leave the basis less reduced, but never changes the lattice.

use super::{certificate, exact};
use monic_core::{Context, Integer, Result};
use monic_kernels::float::{axpy, dot, height};

/// Doubles hold every integer below this, with a bit to spare.
const EXACT_LIMIT: f64 = (1u64 << 52) as f64;
/// Coefficients up to this count as reduced, so that rounding cannot cause a cycle.
const SLACK: f64 = 0.51;

/// A basis whose entries are integers below 2^52.
pub struct SmallLattice {
    /// Linearly independent rows of one length.
    pub rows: Vec<Vec<f64>>,
}

/// The rows in orthonormal coordinates: row `i` has `i + 1` entries.
fn triangular_factor(rows: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let mut directions: Vec<Vec<f64>> = Vec::with_capacity(rows.len());
    let coordinates = |row: &Vec<f64>| {
        let mut rest = row.clone();
        let project = |direction: &Vec<f64>| {
            let coordinate = dot(&rest, direction);
            axpy(&mut rest, -coordinate, direction);
            coordinate
        };
        let mut coordinates: Vec<f64> = directions.iter().map(project).collect();
        let length = dot(&rest, &rest).sqrt().max(f64::MIN_POSITIVE);
        coordinates.push(length);
        directions.push(rest.iter().map(|x| x * length.recip()).collect());
        coordinates
    };
    rows.iter().map(coordinates).collect()
}

/// A reduction under way.
struct Sweep<'a> {
    rows: &'a mut [Vec<f64>],
    factor: Vec<Vec<f64>>,
    diagonal: Vec<f64>,
    /// A bound on each row's entries.
    heights: Vec<f64>,
}

impl Sweep<'_> {
    /// Reduces row `k` by row `j`; `None` if an entry would leave the exact range.
    #[inline]
    fn reduce_by(&mut self, k: usize, j: usize) -> Option<()> {
        let quotient = (self.factor[k][j] / self.diagonal[j] + 0.5f64.copysign(self.factor[k][j])) as i64 as f64;
        let bound =
            |heights: &[f64]| Some(heights[k] + quotient.abs() * heights[j]).filter(|&bound| bound < EXACT_LIMIT);
        if bound(&self.heights).is_none() {
            (self.heights[k], self.heights[j]) = (height(&self.rows[k]), height(&self.rows[j]));
        }
        self.heights[k] = bound(&self.heights)?;
        for matrix in [&mut *self.rows, &mut self.factor] {
            let (above, below) = matrix.split_at_mut(k);
            axpy(&mut below[0], -quotient, &above[j]);
        }
        Some(())
    }

    fn swap(&mut self, k: usize) {
        let (upper, lower) = (self.factor[k][k - 1], self.diagonal[k]);
        let length = (upper * upper + lower * lower).sqrt();
        let (cosine, sine) = (upper / length, lower / length);
        self.factor[k].pop();
        self.factor[k - 1].push(0.0);
        self.factor[k][k - 1] = length;
        self.factor.swap(k - 1, k);
        for row in &mut self.factor[k..] {
            (row[k - 1], row[k]) = (cosine * row[k - 1] + sine * row[k], sine * row[k - 1] - cosine * row[k]);
        }
        (self.diagonal[k - 1], self.diagonal[k]) = (length, self.factor[k][k]);
        self.rows.swap(k - 1, k);
        self.heights.swap(k - 1, k);
    }

    /// Each swap lowers the factor's potential, so this ends. `false` if it had to stop early.
    fn run(&mut self, delta: f64, context: &Context) -> Result<bool> {
        let (mut k, mut steps) = (1, 0usize);
        while k < self.rows.len() {
            steps += 1;
            if steps % 1024 == 0 {
                context.checkpoint()?;
            }
            let is_large = |sweep: &Self, j: usize| sweep.factor[k][j].abs() > SLACK * sweep.diagonal[j];
            if is_large(self, k - 1) && self.reduce_by(k, k - 1).is_none() {
                return Ok(false);
            }
            if self.factor[k][k - 1].powi(2) + self.diagonal[k].powi(2) < delta * self.diagonal[k - 1].powi(2) {
                self.swap(k);
                k = (k - 1).max(1);
                continue;
            }
            let mut end = k - 1;
            while let Some(j) =
                self.factor[k][..end].iter().zip(&self.diagonal[..end]).rposition(|(x, d)| x.abs() > SLACK * d)
            {
                let Some(()) = self.reduce_by(k, j) else { return Ok(false) };
                end = j;
            }
            k += 1;
        }
        Ok(true)
    }
}

impl SmallLattice {
    /// A multiple of the identity matrix.
    pub fn identity(count: usize, scale: f64) -> Self {
        Self { rows: (0..count).map(|i| (0..count).map(|j| if i == j { scale } else { 0.0 }).collect()).collect() }
    }

    /// Reduces as far as floating point can; returns the approximate triangular factor if that was all the way.
    pub(super) fn reduce(&mut self, delta: f64, context: &Context) -> Result<Option<Vec<Vec<f64>>>> {
        let (factor, heights) = (triangular_factor(&self.rows), self.rows.iter().map(|row| height(row)).collect());
        let diagonal = factor.iter().flat_map(|row| row.last()).copied().collect();
        let mut sweep = Sweep { rows: &mut self.rows, factor, diagonal, heights };
        Ok(sweep.run(delta, context)?.then_some(sweep.factor))
    }

    /// Reduces, then drops last rows that provably take no part in any vector of length up to `bound`.
    pub fn reduce_and_prune(&mut self, delta: f64, bound: f64, context: &Context) -> Result<()> {
        for _ in 0..3 {
            let Some(factor) = self.reduce(delta, context)? else { continue };
            let keep = |lengths: &[f64], bound: f64| {
                lengths.iter().rposition(|&length| length <= bound).map_or(0, |last| last + 1)
            };
            let estimates: Vec<f64> = factor.iter().flat_map(|row| row.last()).copied().collect();
            if keep(&estimates, 1.01 * bound) == self.rows.len() {
                return Ok(());
            }
            if let Some(lengths) = certificate::lower_bounds(&self.rows, &factor) {
                self.rows.truncate(keep(&lengths, bound));
                return Ok(());
            }
        }
        self.prune_exactly(bound, context)
    }

    /// What `reduce_and_prune` falls back on.
    pub fn prune_exactly(&mut self, bound: f64, context: &Context) -> Result<()> {
        let mut rows: Vec<Vec<Integer>> =
            self.rows.iter().map(|row| row.iter().map(|&x| (x as i64).into()).collect()).collect();
        let (determinants, square) = (exact::reduce(&mut rows, context)?, Integer::from(bound.ceil() as u64).pow(2));
        rows.truncate(
            determinants.windows(2).rposition(|pair| pair[1] <= &pair[0] * &square).map_or(0, |last| last + 1),
        );
        // The rows that stay are reduced and end in a short one, so they are small.
        if rows.iter().flatten().any(|entry| entry.bits() > 52) {
            return Err(monic_core::Error::InvalidArgument("a lattice has too many dimensions to reduce"));
        }
        self.rows = rows.iter().map(|row| row.iter().map(Integer::to_f64).collect()).collect();
        Ok(())
    }
}
