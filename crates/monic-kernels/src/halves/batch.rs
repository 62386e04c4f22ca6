//! Several dense rows side by side, from which multiples of sparse rows are subtracted. The rows share each column's
//! cache lines, so a sparse entry costs a few vector instructions and no gather.

use super::{Halves, reduce};
use crate::Modulus;
use crate::lanes::Isa;

/// The number of rows in a [`Batch`].
pub const LANES: usize = 16;

/// A residue for each row.
pub type Column = [u64; LANES];

/// [`LANES`] rows, each modulo its own number below 2^31. Reduction waits until a column is taken.
pub struct Batch {
    isa: Isa,
    /// The constants of the moduli, and their products with 2^32, below which every sum stays.
    constants: [Column; 5],
    sums: Vec<u64>,
}

impl Batch {
    /// Zero rows with this many columns. The moduli are odd and below 2^31, or all two.
    pub fn new(moduli: [Modulus; LANES], columns: usize) -> Self {
        Self::on(Isa::best(), moduli, columns)
    }

    pub(crate) fn on(isa: Isa, moduli: [Modulus; LANES], columns: usize) -> Self {
        debug_assert!(moduli.iter().all(|m| m.fits_halves() && (m.value() == 2) == (moduli[0].value() == 2)));
        let each = moduli.map(|modulus| modulus.half_constants());
        let constants = std::array::from_fn(|i| each.map(|lane| lane.get(i).map_or(lane[0] << 32, |&word| word)));
        Self { isa, constants, sums: vec![0; columns * LANES + 8] }
    }

    /// Subtracts from each row its weight times one sparse row. All lanes must have one modulus.
    #[inline]
    pub fn subtract(&mut self, weights: &Column, columns: &[u32], entries: &[u64]) {
        debug_assert!(self.constants[0] == [self.constants[0][0]; LANES]);
        let sums = crate::aligned(&mut self.sums).as_chunks_mut().0;
        subtract_shared(self.isa, sums, &self.constants[4], weights, columns, entries);
    }

    /// The same for a sparse row with an entry for each lane.
    #[inline]
    pub fn subtract_each(&mut self, weights: &Column, columns: &[u32], entries: &[[u32; LANES]]) {
        let sums = crate::aligned(&mut self.sums).as_chunks_mut().0;
        subtract_each(self.isa, sums, &self.constants[4], weights, columns, entries);
    }

    /// Sets one row's entries, in columns where it has none.
    pub fn set(&mut self, lane: usize, columns: &[u32], entries: &[u64]) {
        let sums = crate::aligned(&mut self.sums);
        columns.iter().zip(entries).for_each(|(&column, &entry)| sums[column as usize * LANES + lane] = entry);
    }

    /// Sets every row's entries, in columns where they have none.
    pub fn set_each(&mut self, columns: &[u32], entries: &[[u32; LANES]]) {
        let sums: &mut [Column] = crate::aligned(&mut self.sums).as_chunks_mut().0;
        columns.iter().zip(entries).for_each(|(&column, entry)| sums[column as usize] = entry.map(u64::from));
    }

    /// The residues in a column, which is left zero; `None` if they all are.
    #[inline]
    pub fn take(&mut self, column: usize) -> Option<Column> {
        let sums = &mut crate::aligned(&mut self.sums).as_chunks_mut().0[column];
        take(self.isa, sums, &self.constants)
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
    fn take<H>(h, sums: &mut Column, constants: &[Column; 5]) -> Option<Column> {
        let any = |column: &Column| column.iter().fold(0, |found, &x| found | x) != 0;
        if !any(sums) {
            return None;
        }
        let mut column = std::mem::take(sums);
        let [p, inverse, radix, squared, _] = constants;
        if p[0] == 2 {
            column = column.map(|sum| sum & 1);
        } else {
            for at in (0..LANES / H::WIDTH).map(|v| v * H::WIDTH) {
                let lane = [h.load(&p[at..]), h.load(&inverse[at..]), h.load(&radix[at..]), h.load(&squared[at..])];
                let residues = reduce(h, h.load(&column[at..]), lane);
                h.store(&mut column[at..], residues);
            }
        }
        any(&column).then_some(column)
    }
}
