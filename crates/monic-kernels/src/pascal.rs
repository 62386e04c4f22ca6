//! Sums of neighbours, as in Pascal's triangle and de Casteljau's subdivision.

use crate::lanes::Isa;

/// Replaces each entry by its sum with the next, once for each element of `edges`, and records there the first and
/// the last sum. Each round leaves one entry fewer. Sums wrap.
///
/// # Panics
/// Unless `row` is longer than `edges`.
pub fn add_neighbours(row: &mut [i64], edges: &mut [[i64; 2]]) {
    per_isa! {
        fn kernel(row: &mut [i64], edges: &mut [[i64; 2]]) {
            for (len, edge) in (0..row.len()).rev().zip(edges) {
                let row = &mut row[..len + 1];
                for i in 0..len {
                    row[i] = row[i].wrapping_add(row[i + 1]);
                }
                *edge = [row[0], row[len - 1]];
            }
        }
    }
    kernel(Isa::best(), row, edges);
}
