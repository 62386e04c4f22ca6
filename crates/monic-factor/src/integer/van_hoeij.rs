//! Recombination by lattice reduction, in polynomial time (van Hoeij, "Factoring polynomials and the knapsack
//! problem", 2002; Hart, van Hoeij and Novocin, "Practical polynomial factoring in polynomial time", 2011).
//!
//! For a true factor `g`, each coefficient of `f g' / g` is small, and is the sum of those of its modular factors.
//! Such sums are fed into a lattice a few bits at a time, so that its entries stay small. The 0-1 vectors of the true
//! factors are short, and survive all pruning; in the end they alone do.

use super::knapsack::{Column, Knapsack};
use crate::hensel::log_derivative;
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_domains::IntegersMod;

/// Coefficients taken from each end, at first.
const FIRST_COLUMNS: usize = 12;
/// A column with fewer useful bits is not worth its row.
const MIN_COLUMN_BITS: f64 = 24.0;

/// A multiplier that takes the residue of any coefficient below 2^b to one below 2^(b + loss).
#[derive(Clone)]
pub struct View {
    /// The multiplier.
    pub multiplier: Integer,
    /// The bits that it costs.
    pub loss: f64,
}

/// A polynomial over ZZ, or over the integers of a number field, with its monic factors modulo a prime power.
pub trait Lifts: Sync {
    /// A true factor.
    type Factor;

    /// The modular factors.
    fn factors(&self) -> &[Vec<Integer>];
    /// Where they lie.
    fn ring(&self) -> &IntegersMod;
    /// Bounds in bits on the coefficients, in every embedding.
    fn sizes(&self) -> Vec<f64>;
    /// The coefficients in the ring.
    fn image(&self) -> Vec<Integer>;
    /// As many as the degree of the field.
    fn views(&self) -> &[View];
    /// Raises the modulus until about this many bits are left of it after the loss of each view.
    fn lift(&mut self, bits: f64, context: &Context) -> Result<()>;
    /// The factor that each class stands for and the cofactor of them all, if the precision shows them.
    fn try_classes(&self, classes: &[Vec<usize>]) -> Option<Vec<Self::Factor>>;
}

/// The irreducible factors.
pub fn recombine<L: Lifts>(mut lifted: L, context: &Context) -> Result<Vec<L::Factor>> {
    let sizes = lifted.sizes();
    let (count, degree) = (lifted.factors().len(), sizes.len() - 1);
    let (mut knapsack, mut depth, mut bits) = (Knapsack::new(count), FIRST_COLUMNS.max(count / 4), 0.0f64);
    loop {
        depth = depth.min(degree / 2 + 1);
        // The highest coefficient only counts degrees.
        let ends = (0..depth).flat_map(|k| [(k, false), (k + 1, true)]).filter(|&(k, _)| k < degree);
        let mut columns: Vec<_> = ends
            .map(|(k, highest)| (coefficient_bound(&sizes, if highest { degree - 1 - k } else { k }), k, highest))
            .collect();
        monic_core::sorting::sort_by(&mut columns, |a, b| a.0.total_cmp(&b.0));
        let bounds = columns.iter().flat_map(|column| lifted.views().iter().map(|_| column.0));
        bits = (2.0 * bits).max(first_precision(bounds, count));
        lifted.lift(bits, context)?;
        let (ring, loss) = (lifted.ring(), lifted.views().iter().map(|view| view.loss).fold(0.0, f64::max));
        columns.retain(|column| column.0.max(0.0) + loss + MIN_COLUMN_BITS < ring.modulus().log2());

        let f = lifted.image();
        let data = [false, true].map(|highest| {
            let len =
                columns.iter().filter(|column| column.2 == highest).map(|column| column.1 + 1).fold(0, usize::max);
            let of_factor = |i: usize, _: &Context| {
                log_derivative(ring, &f, &lifted.factors()[i], len, highest).ok_or(Error::NotInvertible)
            };
            context.map(if len == 0 { 0 } else { count }, 1e4 * (count * len) as f64, of_factor)
        });
        let mut tried = Vec::new();
        for (&(bound, k, highest), view) in
            columns.iter().flat_map(|column| lifted.views().iter().map(move |view| (column, view)))
        {
            let values = data[usize::from(highest)].as_ref().map_err(Error::clone)?.iter();
            let values: Vec<Integer> =
                values.map(|coefficients| ring.mul(&coefficients[k], &view.multiplier)).collect();
            let mut column = Column::new(values.iter(), ring.modulus(), bound + view.loss);
            let mut feeding = knapsack.open(&column);
            loop {
                if let Some(partition) = knapsack.partition().filter(|partition| *partition != tried) {
                    if let Some(factors) = try_partition(&lifted, partition.clone()) {
                        return Ok(factors);
                    }
                    tried = partition;
                }
                feeding = feeding && knapsack.feed(&mut column, context)?;
                if !feeding {
                    break;
                }
            }
        }
        depth *= 2;
    }
}

/// The classes refine the true partition, so if each gives a factor, those are irreducible.
fn try_partition<L: Lifts>(lifted: &L, mut partition: Vec<Vec<usize>>) -> Option<Vec<L::Factor>> {
    monic_core::sorting::sort_by_key(&mut partition, |class| {
        class.iter().map(|&i| lifted.factors()[i].len() - 1).sum::<usize>()
    });
    partition.pop();
    lifted.try_classes(&partition)
}

/// A bound in bits on coefficient `k` of `f g' / g`, for any factor `g`, from the sizes of the coefficients of `f`.
///
/// That coefficient is a sum over roots `z`. Each summand is `sum(f[i] z^(i-k-1))` over `i > k`, and also minus the
/// same sum over `i <= k`. Any radius gives a bound: the first sum for roots inside it, the second for the others.
fn coefficient_bound(sizes: &[f64], k: usize) -> f64 {
    let largest = |range: std::ops::Range<usize>, radius: f64| {
        range.map(|i| sizes[i] + (i as f64 - k as f64 - 1.0) * radius).fold(f64::MIN, |a, b| if b > a { b } else { a })
    };
    let reach = sizes.iter().copied().fold(0.0, f64::max) + 1.0;
    let (mut low, mut high, mut best) = (-reach, reach, f64::MAX);
    while (high - low) * sizes.len() as f64 > 0.5 {
        let radius = low.midpoint(high);
        let (inside, outside) = (largest(k + 1..sizes.len(), radius), largest(0..k + 1, radius));
        best = best.min(inside.max(outside));
        (low, high) = if inside > outside { (low, radius) } else { (radius, high) };
    }
    best + 2.0 * (sizes.len() as f64).log2()
}

/// The least precision at which columns with these rising bounds hold about as many bits as `count` factors need.
fn first_precision(bounds: impl Iterator<Item = f64>, count: usize) -> f64 {
    let (needed, mut sum) = (count as f64 * (count as f64 / 10.0 + 8.0) + 30.0, 0.0);
    let precision = |(used, bound): (u32, f64)| {
        sum += bound + MIN_COLUMN_BITS;
        ((sum + needed) / f64::from(used)).max(bound + 2.0 * MIN_COLUMN_BITS)
    };
    (1..).zip(bounds).map(precision).fold(f64::MAX, f64::min)
}
