//! Several dense rows side by side, from which multiples of sparse rows are subtracted: the inner loop of F4, for each
//! size of modulus.

#[cfg(target_arch = "x86_64")]
mod digits;
mod limbs;
mod words;

pub use limbs::LimbBatch;
pub use words::WordBatch;

/// Dense rows of residues, one in each lane, that start as zeros.
pub trait RowBatch: Send {
    /// The number of rows.
    const LANES: usize;
    type Entry;
    /// An entry for each row.
    type Column: AsRef<[Self::Entry]> + Send + Sync;

    /// The column whose entries are given by their lane.
    fn column(entry: impl FnMut(usize) -> Self::Entry) -> Self::Column;

    /// Sets one row's entries, in columns where it has none.
    fn set(&mut self, lane: usize, columns: &[u32], entries: &[Self::Entry]);

    /// Subtracts from each row its weight times one sparse row, whose columns are distinct.
    fn subtract(&mut self, weights: &Self::Column, columns: &[u32], entries: &[Self::Entry]);

    /// The residues in a column, which is left zero; `None` if they all are.
    fn take(&mut self, column: usize) -> Option<Self::Column>;
}
