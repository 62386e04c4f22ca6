//! The fields over which F4 runs, each with its kind of dense rows.

use monic_core::{FiniteField, Ring};
use monic_dense::{ExtensionField, PackedField};
use monic_domains::{BigPrimeField, MontgomeryField, PrimeField64};
use monic_kernels::batches::{LimbBatch, RowBatch, WordBatch};

/// A finite field that can reduce several dense rows at once.
pub trait BatchField: FiniteField {
    /// Its dense rows.
    type Batch: RowBatch<Entry = Self::Elem>;

    /// Zero rows with this many columns.
    fn batch(&self, columns: usize) -> Self::Batch;

    /// The bytes that a column of a batch takes.
    fn column_bytes(&self) -> usize {
        Self::Batch::LANES * self.entry_bytes()
    }

    /// The bytes that an element takes, with what it allocates.
    fn entry_bytes(&self) -> usize {
        size_of::<Self::Elem>()
    }

    /// The word operations that a batch spends on one entry of a sparse row.
    fn entry_work(&self) -> f64;
}

impl BatchField for PrimeField64 {
    type Batch = WordBatch;

    fn batch(&self, columns: usize) -> WordBatch {
        WordBatch::new(self.kernel(), columns)
    }
    fn column_bytes(&self) -> usize {
        WordBatch::column_bytes(self.kernel())
    }
    fn entry_work(&self) -> f64 {
        if self.modulus() >> 31 == 0 { 4.0 } else { 16.0 }
    }
}

impl<const N: usize> BatchField for MontgomeryField<N> {
    type Batch = LimbBatch<N>;

    fn batch(&self, columns: usize) -> LimbBatch<N> {
        LimbBatch::new(self.kernel(), columns)
    }
    fn column_bytes(&self) -> usize {
        LimbBatch::<N>::COLUMN_BYTES
    }
    fn entry_work(&self) -> f64 {
        (Self::Batch::LANES * N * N) as f64
    }
}

impl BatchField for BigPrimeField {
    type Batch = PlainBatch<Self>;

    fn batch(&self, columns: usize) -> Self::Batch {
        PlainBatch::new(self, columns)
    }
    fn entry_bytes(&self) -> usize {
        2 * size_of::<Self::Elem>() + 8 * self.modulus().limbs().len()
    }
    fn entry_work(&self) -> f64 {
        (4 * PLAIN_LANES * self.modulus().limbs().len().pow(2)) as f64
    }
}

impl BatchField for PackedField {
    type Batch = PlainBatch<Self>;

    fn batch(&self, columns: usize) -> Self::Batch {
        PlainBatch::new(self, columns)
    }
    fn entry_work(&self) -> f64 {
        (8 * PLAIN_LANES) as f64
    }
}

impl BatchField for ExtensionField<PrimeField64> {
    type Batch = PlainBatch<Self>;

    fn batch(&self, columns: usize) -> Self::Batch {
        PlainBatch::new(self, columns)
    }
    fn entry_bytes(&self) -> usize {
        size_of::<Self::Elem>() + 8 * self.degree() as usize
    }
    fn entry_work(&self) -> f64 {
        8.0 * PLAIN_LANES as f64 * (self.degree() as f64).powi(2)
    }
}

const PLAIN_LANES: usize = 4;

/// Rows of a ring's own elements.
pub struct PlainBatch<R: Ring> {
    ring: R,
    columns: Vec<[R::Elem; PLAIN_LANES]>,
}

impl<R: Ring> PlainBatch<R> {
    fn new(ring: &R, columns: usize) -> Self {
        Self { ring: ring.clone(), columns: vec![Self::column(|_| ring.zero()); columns] }
    }
}

impl<R: Ring> RowBatch for PlainBatch<R> {
    const LANES: usize = PLAIN_LANES;
    type Entry = R::Elem;
    type Column = [R::Elem; PLAIN_LANES];

    fn column(entry: impl FnMut(usize) -> R::Elem) -> Self::Column {
        std::array::from_fn(entry)
    }

    fn set(&mut self, lane: usize, columns: &[u32], entries: &[R::Elem]) {
        columns.iter().zip(entries).for_each(|(&column, entry)| self.columns[column as usize][lane].clone_from(entry));
    }

    fn subtract(&mut self, weights: &Self::Column, columns: &[u32], entries: &[R::Elem]) {
        for (lane, weight) in weights.iter().enumerate().filter(|(_, weight)| !self.ring.is_zero(weight)) {
            let weight = self.ring.neg(weight);
            for (&column, entry) in columns.iter().zip(entries) {
                self.ring.add_mul(&mut self.columns[column as usize][lane], &weight, entry);
            }
        }
    }

    fn take(&mut self, column: usize) -> Option<Self::Column> {
        let (ring, entries) = (&self.ring, &mut self.columns[column]);
        let is_used = entries.iter().any(|entry| !ring.is_zero(entry));
        is_used.then(|| std::mem::replace(entries, Self::column(|_| ring.zero())))
    }
}
