//! Batches modulo a number of several limbs.

use super::RowBatch;
#[cfg(target_arch = "x86_64")]
use super::digits::DigitSums;
use crate::lanes::Isa;
use crate::montgomery::{Montgomery, ProductSum};

/// Products of limbs dwarf the cost of walking a row, so a few lanes suffice, and fewer of them are wasted.
pub const LANES: usize = 4;
/// A column is reduced once it holds so many products.
pub const MAX_PRODUCTS: u8 = u8::MAX;

/// Four rows in Montgomery's form, as sums of whole products.
pub struct LimbBatch<const N: usize> {
    modulus: Montgomery<N>,
    sums: Sums<N>,
    /// The number of products in each column.
    counts: Vec<u8>,
}

enum Sums<const N: usize> {
    Limbs(Vec<[ProductSum<N>; LANES]>),
    #[cfg(target_arch = "x86_64")]
    Digits(DigitSums),
}

impl<const N: usize> Sums<N> {
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    fn new(isa: Isa, bits: usize, columns: usize) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(sums) = DigitSums::new(isa, bits, columns) {
            return Self::Digits(sums);
        }
        Self::Limbs(vec![[ProductSum::ZERO; LANES]; columns])
    }
}

impl<const N: usize> LimbBatch<N> {
    /// The bytes that a column takes, at most.
    pub const COLUMN_BYTES: usize = 5 * N * LANES * size_of::<u64>();

    /// Zero rows with this many columns.
    pub fn new(modulus: &Montgomery<N>, columns: usize) -> Self {
        Self::on(Isa::best(), modulus, columns)
    }

    pub(crate) fn on(isa: Isa, modulus: &Montgomery<N>, columns: usize) -> Self {
        Self { modulus: *modulus, sums: Sums::new(isa, modulus.bits(), columns), counts: vec![0; columns] }
    }

    /// Adds to each row its weight times one sparse row.
    fn add(&mut self, weights: &[[u64; N]; LANES], columns: &[u32], entries: &[[u64; N]]) {
        debug_assert!(columns.len() == entries.len());
        debug_assert!(weights.iter().chain(entries).all(|factor| self.modulus.is_residue(factor)));
        match &mut self.sums {
            Sums::Limbs(sums) => {
                for (lane, weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != [0; N]) {
                    for (&column, entry) in columns.iter().zip(entries) {
                        sums[column as usize][lane].add_product(weight, entry);
                    }
                }
            }
            #[cfg(target_arch = "x86_64")]
            Sums::Digits(sums) => sums.add(weights, columns, entries),
        }
        for &column in columns {
            self.counts[column as usize] += 1;
            if self.counts[column as usize] == MAX_PRODUCTS {
                self.make_room(column);
            }
        }
    }

    #[cold]
    fn make_room(&mut self, column: u32) {
        if let Some(residues) = self.take(column as usize) {
            self.add(&residues, &[column], &[self.modulus.one()]);
        }
    }
}

impl<const N: usize> RowBatch for LimbBatch<N> {
    const LANES: usize = LANES;
    type Entry = [u64; N];
    type Column = [[u64; N]; LANES];

    fn column(entry: impl FnMut(usize) -> [u64; N]) -> Self::Column {
        std::array::from_fn(entry)
    }

    fn set(&mut self, lane: usize, columns: &[u32], entries: &[[u64; N]]) {
        let mut weights = [[0; N]; LANES];
        weights[lane] = self.modulus.one();
        self.add(&weights, columns, entries);
    }

    fn subtract(&mut self, weights: &Self::Column, columns: &[u32], entries: &[[u64; N]]) {
        self.add(&weights.each_ref().map(|weight| self.modulus.neg(weight)), columns, entries);
    }

    #[inline]
    fn take(&mut self, column: usize) -> Option<Self::Column> {
        let count = std::mem::take(&mut self.counts[column]);
        if count == 0 {
            return None;
        }
        let sums = match &mut self.sums {
            Sums::Limbs(sums) => std::mem::replace(&mut sums[column], [ProductSum::ZERO; LANES]),
            #[cfg(target_arch = "x86_64")]
            Sums::Digits(sums) => sums.take(column, count),
        };
        let residues = sums.each_ref().map(|sum| self.modulus.reduce(sum));
        (residues != [[0; N]; LANES]).then_some(residues)
    }
}
