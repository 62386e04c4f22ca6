//! The lattice of van Hoeij's method. Its data are fed in a few bits at a time, so that all entries fit doubles.

use crate::hensel::classes;
use monic_core::{Context, Integer, Result};
use monic_matrix::SmallLattice;

/// A column's entries are raised to about this many bits before each reduction.
const FEED_BITS: u64 = 38;
const LOVASZ_FACTOR: f64 = 0.9;

/// A row starts with a multiple of a vector over the modular factors, and has one entry for each column.
pub struct Knapsack {
    lattice: SmallLattice,
    count: usize,
    scale: f64,
    columns: usize,
}

/// Fractions modulo one, which a true factor's vector sums to nearly zero.
pub struct Column {
    /// Each fraction times 2^total, rounded down.
    numerators: Vec<Integer>,
    total: u64,
    /// The lattice holds the fractions times 2^fed, rounded.
    fed: u64,
}

impl Column {
    /// For residues that a true factor sums to below 2^bound.
    pub fn new<'a>(values: impl Iterator<Item = &'a Integer>, modulus: &Integer, bound: f64) -> Self {
        let total = (modulus.log2() - bound.max(0.0)) as u64;
        let mut column = Self { numerators: values.map(|value| (value << total) / modulus).collect(), total, fed: 0 };
        // With fractions nearest to zero, the column starts out as zeros.
        let nearest: Vec<Integer> = column.rounded(0).collect();
        column.numerators.iter_mut().zip(nearest).for_each(|(numerator, whole)| *numerator -= whole << total);
        column
    }

    fn rounded(&self, bits: u64) -> impl Iterator<Item = Integer> {
        self.numerators.iter().map(move |numerator| ((numerator >> (self.total - bits - 1)) + 1i64) >> 1)
    }
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        let scale = (count.next_power_of_two() / 2) as f64;
        Self { lattice: SmallLattice::identity(count, scale), count, scale, columns: 0 }
    }

    /// A bound on a true factor's vector: in each column, a half from rounding each fraction and one from the sum.
    fn bound(&self) -> f64 {
        (self.count as f64 * self.scale.powi(2) + self.columns as f64 * (self.count as f64 / 2.0 + 1.0).powi(2)).sqrt()
            * (1.0 + 1e-9)
    }

    /// Makes room for a column, unless every row already sums it to nearly zero.
    pub fn open(&mut self, column: &Column) -> bool {
        let is_satisfied = |row: &Vec<f64>| {
            let (mut sum, mut weight) = (Integer::ZERO, 0.0);
            for (entry, numerator) in row.iter().zip(&column.numerators).filter(|(entry, _)| **entry != 0.0) {
                sum.add_mul(numerator, &((entry / self.scale) as i64).into());
                weight += entry.abs() / self.scale;
            }
            let nearest = ((&sum >> (column.total - 1)) + 1i64) >> 1;
            (sum - (nearest << column.total)).abs().to_f64() <= 2.0 * weight
        };
        if self.lattice.rows.iter().all(is_satisfied) {
            return false;
        }
        self.lattice.rows.iter_mut().for_each(|row| row.push(0.0));
        self.columns += 1;
        let mut modulo_one = vec![0.0; self.count + self.columns];
        modulo_one[self.count + self.columns - 1] = 1.0;
        self.lattice.rows.insert(0, modulo_one);
        true
    }

    /// Feeds more bits of the last column and reduces; `false` if it has none left.
    pub fn feed(&mut self, column: &mut Column, context: &Context) -> Result<bool> {
        let (last, start) = (self.count + self.columns - 1, column.fed);
        context.report("recombining factors: dimensions left", self.lattice.rows.len(), None)?;
        loop {
            // The next digits are below 2^step, so these sums bound the new entries.
            let reach =
                |row: &Vec<f64>| row[last].abs() + row[..self.count].iter().map(|x| x.abs()).sum::<f64>() / self.scale;
            let used = self.lattice.rows.iter().map(reach).fold(1.0, f64::max).log2().ceil() as u64;
            let room = FEED_BITS.saturating_sub(used).max(if column.fed == start {
                4.min(51u64.saturating_sub(used))
            } else {
                0
            });
            let step = room.min(column.total - 1 - column.fed);
            if step == 0 || (step < 8 && column.fed > start) {
                break;
            }
            let digits: Vec<f64> = column
                .rounded(column.fed + step)
                .zip(column.rounded(column.fed))
                .map(|(new, old)| (new - (old << step)).to_f64() / self.scale)
                .collect();
            for row in &mut self.lattice.rows {
                row[last] = row[last] * (1u64 << step) as f64 + monic_kernels::float::dot(&row[..self.count], &digits);
            }
            column.fed += step;
        }
        if column.fed > start {
            self.lattice.reduce_and_prune(LOVASZ_FACTOR, self.bound(), context)?;
        }
        Ok(column.fed > start)
    }

    /// The factors that every row treats alike, once they form no more classes than there are rows.
    pub fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let partition =
            classes(self.count, |factor| self.lattice.rows.iter().map(|row| row[factor]).collect::<Vec<_>>());
        (partition.len() <= self.lattice.rows.len()).then_some(partition)
    }
}
