//! A triangular matrix times several scattered lines of residues, side by side.

use crate::Modulus;
use crate::lanes::{Isa, Lanes, SUM_CAPACITY};

/// The lines of a panel.
pub const LINES: usize = 16;
/// The most rows of a matrix.
pub const MAX_SIZE: usize = SUM_CAPACITY;

/// For each step, the place of each line's entry.
pub type Panel = Vec<[u32; LINES]>;

/// A matrix by rows, whose first row is that of the identity.
#[derive(Clone, Copy)]
pub struct Triangle<'a> {
    pub entries: &'a [u64],
    pub size: usize,
    pub is_upper: bool,
}

impl Triangle<'_> {
    /// Multiplies the lines of the panels in place, modulo a number below 2^50. A short line goes on at the last place,
    /// which counts as zero and is left with anything.
    pub fn apply(self, modulus: &Modulus, panels: &[Panel], data: &mut [u64]) {
        assert!(modulus.fits_lanes() && self.size <= MAX_SIZE);
        apply(Isa::best(), modulus, self, panels, data);
    }
}

lane_kernel! {
    pub(crate) fn apply<L: sums>(lanes, matrix: Triangle, panels: &[Panel], data: &mut [u64]) {
        let mut buffer = vec![0; matrix.size * LINES + 7];
        let lines = crate::aligned(&mut buffer).as_chunks_mut::<LINES>().0;
        for panel in panels {
            data[data.len() - 1] = 0;
            let mut filled = 0;
            for (step, (line, places)) in lines.iter_mut().zip(panel).enumerate() {
                let mut any = 0;
                for (value, &place) in line.iter_mut().zip(places) {
                    *value = data[place as usize];
                    any |= *value;
                }
                // Zeros at the end are common, and need no products.
                filled = if any == 0 { filled } else { step + 1 };
            }
            for words in lines[..filled].as_flattened_mut().chunks_exact_mut(L::WIDTH) {
                lanes.store(words, lanes.operand(lanes.load(words)));
            }
            let changed = if matrix.is_upper || filled == 0 { filled } else { panel.len() };
            for (step, places) in panel[..changed].iter().enumerate().skip(1) {
                let used = if matrix.is_upper { step..filled } else { 0..filled.min(step + 1) };
                let row = combination(lanes, &matrix.entries[step * matrix.size..][used.clone()], &lines[used]);
                places.iter().zip(row).for_each(|(&place, value)| data[place as usize] = value);
            }
        }
    }
}

#[inline(always)]
fn combination<L: Lanes>(lanes: L, weights: &[u64], operands: &[[u64; LINES]]) -> [u64; LINES] {
    let (mut row, vectors) = ([0; LINES], (LINES / L::WIDTH).min(4));
    for start in (0..LINES).step_by(vectors * L::WIDTH) {
        let mut sums = [lanes.empty_sum(); 4];
        for (&weight, line) in weights.iter().zip(operands) {
            let weight = lanes.operand(lanes.splat(weight));
            for (v, sum) in sums[..vectors].iter_mut().enumerate() {
                *sum = lanes.add_product(*sum, weight, lanes.load(&line[start + v * L::WIDTH..]));
            }
        }
        for (v, &sum) in sums[..vectors].iter().enumerate() {
            lanes.write(&mut row[start + v * L::WIDTH..], lanes.fold(sum));
        }
    }
    row
}
