//! Products of matrices of residues, stored by rows.

use crate::Modulus;
use crate::halves::product::{Update, update};
use crate::lanes::Isa;

/// With fewer rows, packing the right factor costs more than the tiles save.
const TILED_ROWS: usize = 4;

impl Modulus {
    /// The product of two matrices stored by rows, where `a` has `inner` columns and `b` has `inner` rows.
    ///
    /// # Panics
    /// If `inner` is zero.
    pub fn mat_mul(&self, a: &[u64], b: &[u64], inner: usize) -> Vec<u64> {
        debug_assert!(inner > 0 && self.are_residues(a) && self.are_residues(b));
        let mut product = vec![0; a.len() / inner * (b.len() / inner)];
        self.update(Update { c: &mut product, a, b, inner, subtract: false });
        product
    }

    /// `c -= a * b`, with the operands of [`mat_mul`](Self::mat_mul).
    #[doc(hidden)]
    pub fn sub_mat_mul(&self, c: &mut [u64], a: &[u64], b: &[u64], inner: usize) {
        debug_assert!(inner > 0 && c.len() == a.len() / inner * (b.len() / inner));
        self.update(Update { c, a, b, inner, subtract: true });
    }

    fn update(&self, job: Update) {
        let (inner, width) = (job.inner, job.b.len() / job.inner);
        if job.c.is_empty() {
            return;
        }
        if self.fits_halves() && self.value() > 2 && job.a.len() >= TILED_ROWS * inner {
            return update(Isa::best(), self, job);
        }
        if job.subtract {
            let negated: Vec<u64> = job.a.iter().map(|&x| self.neg(x)).collect();
            return self.update(Update { c: job.c, a: &negated, b: job.b, inner, subtract: false });
        }
        // A panel of `b` stays in the cache for all rows of `a`.
        let panel = (65536 / inner).next_multiple_of(32).max(32);
        for (start, end) in (0..width).step_by(panel).map(|start| (start, width.min(start + panel))) {
            let rows = job.a.chunks_exact(inner).zip(job.c.chunks_exact_mut(width));
            if self.fits_lanes() {
                rows.for_each(|(weights, row)| {
                    self.add_combination(&mut row[start..end], weights, &job.b[start..], width)
                });
                continue;
            }
            let columns: Vec<u64> =
                (start..end).flat_map(|j| job.b[j..].iter().step_by(width).copied().take(inner)).collect();
            for (weights, row) in rows {
                let pairs = row[start..end].iter_mut().zip(columns.chunks_exact(inner));
                pairs.for_each(|(sum, column)| *sum = self.add(*sum, self.dot(weights, column)));
            }
        }
    }
}
