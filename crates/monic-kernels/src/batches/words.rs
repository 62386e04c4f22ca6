//! Batches modulo one word.

use super::RowBatch;
use crate::Modulus;
use crate::batch::{Batch, Column, LANES};
use crate::lanes::{Isa, Level};

/// [`LANES`] rows modulo one word.
pub struct WordBatch {
    isa: Isa,
    modulus: Modulus,
    sums: Sums,
}

enum Sums {
    /// Below 2^31, sums of whole products in 64-bit lanes.
    Halves(Box<Batch>),
    /// Below 2^50, tight values in vector lanes. They start at the first cache line.
    Tight(Vec<u64>),
    /// Sums of whole products, kept below the modulus times 2^64.
    DoubleWords(Vec<[u128; LANES]>),
}

impl WordBatch {
    /// The bytes that a column takes.
    pub fn column_bytes(modulus: &Modulus) -> usize {
        if modulus.fits_halves() { size_of::<Column>() } else { size_of::<[u128; LANES]>() }
    }

    /// Zero rows with this many columns.
    pub fn new(modulus: &Modulus, columns: usize) -> Self {
        Self::on(Isa::best(), modulus, columns)
    }

    pub(crate) fn on(isa: Isa, modulus: &Modulus, columns: usize) -> Self {
        let sums = if modulus.fits_halves() {
            Sums::Halves(Box::new(Batch::on(isa, [*modulus; LANES], columns)))
        } else if modulus.fits_lanes() && isa.level() != Level::Scalar {
            Sums::Tight(vec![0; columns * LANES + 8])
        } else {
            Sums::DoubleWords(vec![[0; LANES]; columns])
        };
        Self { isa, modulus: *modulus, sums }
    }
}

fn as_columns(words: &mut [u64]) -> &mut [Column] {
    crate::aligned(words).as_chunks_mut().0
}

impl RowBatch for WordBatch {
    const LANES: usize = LANES;
    type Entry = u64;
    type Column = Column;

    #[inline]
    fn column(entry: impl FnMut(usize) -> u64) -> Column {
        std::array::from_fn(entry)
    }

    fn set(&mut self, lane: usize, columns: &[u32], entries: &[u64]) {
        debug_assert!(columns.len() == entries.len() && self.modulus.are_residues(entries));
        let places = columns.iter().map(|&column| column as usize).zip(entries);
        match &mut self.sums {
            Sums::Halves(batch) => batch.set(lane, columns, entries),
            Sums::Tight(words) => {
                let sums = as_columns(words);
                places.for_each(|(column, &entry)| sums[column][lane] = self.isa.entered(entry));
            }
            Sums::DoubleWords(sums) => places.for_each(|(column, &entry)| sums[column][lane] = entry.into()),
        }
    }

    #[inline]
    fn subtract(&mut self, weights: &Column, columns: &[u32], entries: &[u64]) {
        debug_assert!(
            columns.len() == entries.len() && self.modulus.are_residues(entries) && self.modulus.are_residues(weights)
        );
        match &mut self.sums {
            Sums::Halves(batch) => batch.subtract(weights, columns, entries),
            Sums::Tight(words) => subtract_tight(self.isa, &self.modulus, as_columns(words), weights, columns, entries),
            Sums::DoubleWords(sums) => {
                subtract_double_words(self.isa, self.modulus.value(), sums, weights, columns, entries)
            }
        }
    }

    #[inline]
    fn take(&mut self, column: usize) -> Option<Column> {
        let residues = match &mut self.sums {
            Sums::Halves(batch) => return batch.take(column),
            Sums::Tight(words) => leave(self.isa, &self.modulus, take_unless_zero(&mut as_columns(words)[column])?),
            Sums::DoubleWords(sums) => take_unless_zero(&mut sums[column])?.map(|sum| self.modulus.reduce_wide(sum)),
        };
        (residues != [0; LANES]).then_some(residues)
    }
}

#[inline]
fn take_unless_zero<T: Copy + Default + PartialEq>(sums: &mut [T; LANES]) -> Option<[T; LANES]> {
    sums.iter().any(|&sum| sum != T::default()).then(|| std::mem::take(sums))
}

lane_kernel! {
    fn subtract_tight<L>(lanes, sums: &mut [Column], weights: &Column, columns: &[u32], entries: &[u64]) {
        let mut entered = [0; LANES];
        for at in (0..LANES / L::WIDTH).map(|v| v * L::WIDTH) {
            lanes.store(&mut entered[at..], lanes.read(&weights[at..]));
        }
        for (&column, &entry) in columns.iter().zip(entries) {
            let sum = &mut sums[column as usize];
            let entry = lanes.enter(lanes.splat(entry));
            for at in (0..LANES / L::WIDTH).map(|v| v * L::WIDTH) {
                let rest = lanes.sub(lanes.load(&sum[at..]), lanes.mul(lanes.load(&entered[at..]), entry));
                lanes.store(&mut sum[at..], lanes.tighten(rest));
            }
        }
    }
}

lane_kernel! {
    fn leave<L>(lanes, values: Column) -> Column {
        let mut residues = [0; LANES];
        for at in (0..LANES / L::WIDTH).map(|v| v * L::WIDTH) {
            lanes.write(&mut residues[at..], lanes.load(&values[at..]));
        }
        residues
    }
}

per_isa! {
    fn subtract_double_words(
        modulus: u64, sums: &mut [[u128; LANES]], weights: &Column, columns: &[u32], entries: &[u64]
    ) {
        for (&column, &entry) in columns.iter().zip(entries) {
            for (sum, &weight) in sums[column as usize].iter_mut().zip(weights) {
                let (rest, borrow) = sum.overflowing_sub(u128::from(weight) * u128::from(entry));
                let high = (rest >> 64) as u64;
                let high = std::hint::select_unpredictable(borrow, high.wrapping_add(modulus), high);
                *sum = u128::from(high) << 64 | u128::from(rest as u64);
            }
        }
    }
}
