//! Several dense rows side by side, from which multiples of sparse rows are subtracted. The rows share each column's
//! cache lines, so a sparse entry costs a few vector instructions and no gather.

use super::{Halves, reduce};
use crate::Modulus;
use crate::lanes::Isa;

/// The number of rows in a [`Batch`].
pub const LANES: usize = 16;

/// A residue for each row.
pub type Column = [u64; LANES];

/// [`LANES`] rows, each modulo its own number. Below 2^31, reduction waits until a column is taken.
pub struct Batch {
    isa: Isa,
    moduli: [Modulus; LANES],
    /// For moduli that fit halves: their constants, and their products with 2^32, below which every sum stays.
    constants: Option<[Column; 5]>,
    sums: Vec<u64>,
}

impl Batch {
    /// Zero rows with this many columns. A modulus of two must be that of all lanes.
    pub fn new(moduli: [Modulus; LANES], columns: usize) -> Self {
        Self::on(Isa::best(), moduli, columns)
    }

    pub(crate) fn on(isa: Isa, moduli: [Modulus; LANES], columns: usize) -> Self {
        let constants = moduli.iter().all(Modulus::fits_halves).then(|| {
            let each = moduli.map(|modulus| modulus.half_constants());
            std::array::from_fn(|i| each.map(|lane| lane.get(i).map_or(lane[0] << 32, |&constant| constant)))
        });
        Self { isa, moduli, constants, sums: vec![0; columns * LANES + 8] }
    }

    /// Subtracts from each row its weight times one sparse row. All lanes must have one modulus.
    #[inline]
    pub fn subtract(&mut self, weights: &Column, columns: &[u32], entries: &[u64]) {
        let sums = crate::aligned(&mut self.sums).as_chunks_mut().0;
        if let Some(constants) = &self.constants {
            return subtract_shared(self.isa, sums, &constants[4], weights, columns, entries);
        }
        let modulus = self.moduli[0];
        for (&column, &entry) in columns.iter().zip(entries) {
            modulus.axpy(&mut sums[column as usize], modulus.neg(entry), weights);
        }
    }

    /// The same for a sparse row with an entry for each lane.
    ///
    /// # Panics
    /// Unless the moduli are odd and below 2^31.
    #[inline]
    pub fn subtract_each(&mut self, weights: &Column, columns: &[u32], entries: &[[u32; LANES]]) {
        let ceilings = &self.constants.as_ref().expect("the moduli are below 2^31")[4];
        subtract_each(self.isa, crate::aligned(&mut self.sums).as_chunks_mut().0, ceilings, weights, columns, entries);
    }

    /// Sets one row's entries, in columns where it has none.
    pub fn set(&mut self, lane: usize, columns: &[u32], entries: &[u64]) {
        let sums = crate::aligned(&mut self.sums);
        columns.iter().zip(entries).for_each(|(&column, &entry)| sums[column as usize * LANES + lane] = entry);
    }

    /// Sets every row's entries, in columns where they have none.
    pub fn set_each(&mut self, columns: &[u32], entries: &[[u32; LANES]]) {
        columns
            .iter()
            .zip(entries)
            .for_each(|(&column, entry)| self.set_column(column as usize, &entry.map(u64::from)));
    }

    /// Sets every row's entry in one column.
    #[inline]
    pub fn set_column(&mut self, column: usize, entries: &Column) {
        crate::aligned(&mut self.sums).as_chunks_mut().0[column] = *entries;
    }

    /// The residues in a column, which is left zero; `None` if they all are.
    #[inline]
    pub fn take(&mut self, column: usize) -> Option<Column> {
        let sums = &mut crate::aligned(&mut self.sums).as_chunks_mut().0[column];
        take(self.isa, sums, self.constants.as_ref())
    }
}

on_halves! {
    fn subtract_shared<H>(h, sums: &mut [Column], ceilings: &Column, weights: &Column, columns: &[u32], entries: &[u64]) {
        let (ceiling, weights) = (h.splat(ceilings[0]), *weights);
        for (&column, &entry) in columns.iter().zip(entries) {
            let (sum, entry) = (&mut sums[column as usize], h.splat(entry));
            for at in (0..LANES / H::WIDTH).map(|v| v * H::WIDTH) {
                let rest = h.sub(h.load(&sum[at..]), h.mul(h.load(&weights[at..]), entry));
                h.store(&mut sum[at..], h.lift_high(rest, ceiling));
            }
        }
    }
}

on_halves! {
    fn subtract_each<H>(
        h, sums: &mut [Column], ceilings: &Column, weights: &Column, columns: &[u32], entries: &[[u32; LANES]],
    ) {
        let (ceilings, weights) = (*ceilings, *weights);
        for (&column, entry) in columns.iter().zip(entries) {
            let sum = &mut sums[column as usize];
            for at in (0..LANES / H::WIDTH).map(|v| v * H::WIDTH) {
                let rest = h.sub(h.load(&sum[at..]), h.mul(h.load(&weights[at..]), h.widen(&entry[at..])));
                h.store(&mut sum[at..], h.lift_high(rest, h.load(&ceilings[at..])));
            }
        }
    }
}

on_halves! {
    fn take<H>(h, sums: &mut Column, constants: Option<&[Column; 5]>) -> Option<Column> {
        let any = |column: &Column| column.iter().fold(0, |found, &x| found | x) != 0;
        if !any(sums) {
            return None;
        }
        let mut column = std::mem::take(sums);
        match constants {
            Some(constants) if constants[0][0] == 2 => column = column.map(|sum| sum & 1),
            Some([p, inverse, radix, squared, _]) => {
                for at in (0..LANES / H::WIDTH).map(|v| v * H::WIDTH) {
                    let lane = [h.load(&p[at..]), h.load(&inverse[at..]), h.load(&radix[at..]), h.load(&squared[at..])];
                    let residues = reduce(h, h.load(&column[at..]), lane);
                    h.store(&mut column[at..], residues);
                }
            }
            None => {}
        }
        any(&column).then_some(column)
    }
}
