//! The transform and its inverse on a prefix of the points (van der Hoeven, "The truncated Fourier transform and
//! applications", 2004), so that the cost grows smoothly between powers of two.

use super::passes;
use super::prime::{Prime, Roots, TABLE_LEN};
use crate::lanes::Isa;

/// Blocks up to this size are finished level by level, within the first-level cache.
const LEAF_SIZE: usize = 4096;
/// Smaller blocks do not repay a thread.
const PARALLEL_SIZE: usize = 1 << 17;

#[derive(Clone, Copy)]
pub struct Walk {
    pub isa: Isa,
    pub prime: &'static Prime,
    pub threads: usize,
}

impl Walk {
    /// Replaces the first `points` entries by values of the polynomial whose coefficients are the first `filled`
    /// entries. The other entries need not be zero on entry.
    pub fn forward(self, block: &mut [u64], index: usize, filled: usize, points: usize) {
        let (half, modulus) = (block.len() / 2, &self.prime.modulus);
        if points == 0 {
            return;
        }
        if points == block.len() && (filled > half || half < passes::MIN_SIZE) {
            block[filled..].fill(0);
            return self.complete(false, block, index);
        }
        let (low, high) = block.split_at_mut(half);
        let paired = filled.saturating_sub(half).next_multiple_of(8);
        high[filled.saturating_sub(half)..paired].fill(0);
        let (root, filled) = (self.prime.forward.root(modulus, index), filled.min(half));
        passes::radix_2(self.isa, modulus, false, &mut low[..paired], &mut high[..paired], root);
        if points > half {
            high[paired..filled].copy_from_slice(&low[paired..filled]);
        }
        self.join(
            if points > half { 2 * half } else { 0 },
            |walk| walk.forward(low, 2 * index, filled, points.min(half)),
            |walk| walk.forward(high, 2 * index + 1, filled, points.saturating_sub(half)),
        );
    }

    /// On entry the first `points` entries are values, and the others are coefficients times the block's size.
    /// On return the first `points` entries are such coefficients too.
    pub fn inverse(self, block: &mut [u64], index: usize, points: usize) {
        let (isa, half, modulus) = (self.isa, block.len() / 2, &self.prime.modulus);
        if points == 0 {
            return;
        }
        if points == block.len() {
            return self.complete(true, block, index);
        }
        let (low, high) = block.split_at_mut(half);
        let root = self.prime.forward.root(modulus, index);
        if let Some(rest) = points.checked_sub(half) {
            self.complete(true, low, 2 * index);
            passes::cross(isa, modulus, &mut low[rest..], &mut high[rest..], root);
            self.inverse(high, 2 * index + 1, rest);
            let root = self.prime.inverse.root(modulus, index);
            passes::radix_2(isa, modulus, true, &mut low[..rest], &mut high[..rest], root);
        } else {
            let one_half = modulus.value().div_ceil(2);
            let half_root = modulus.fixed(modulus.mul(root.value, one_half));
            passes::blend(isa, modulus, &mut low[points..], modulus.fixed(one_half), &high[points..], half_root);
            self.inverse(low, 2 * index, points);
            let minus_root = modulus.fixed(modulus.neg(root.value));
            passes::blend(isa, modulus, &mut low[..points], modulus.fixed(2), high, minus_root);
        }
    }

    /// The untruncated transform of a block, in either direction.
    fn complete(self, inverse: bool, block: &mut [u64], index: usize) {
        let (size, modulus) = (block.len(), &self.prime.modulus);
        let roots = if inverse { &self.prime.inverse } else { &self.prime.forward };
        if size <= LEAF_SIZE || size == 2 * LEAF_SIZE {
            return self.leaf(inverse, block, index, roots);
        }
        let three = [index, 2 * index, 2 * index + 1].map(|j| roots.root(modulus, j));
        if !inverse {
            passes::radix_4(self.isa, modulus, false, block, three);
        }
        let (low, high) = block.split_at_mut(size / 2);
        let quarters = |walk: Self, half: &mut [u64], first: usize| {
            (first..).zip(half.chunks_mut(size / 4)).for_each(|(j, quarter)| walk.complete(inverse, quarter, j));
        };
        self.join(size, |walk| quarters(walk, low, 4 * index), |walk| quarters(walk, high, 4 * index + 2));
        if inverse {
            passes::radix_4(self.isa, modulus, true, block, three);
        }
    }

    fn leaf(self, inverse: bool, block: &mut [u64], index: usize, roots: &Roots) {
        let (isa, modulus, half) = (self.isa, &self.prime.modulus, block.len() / 2);
        if (index + 1) * half <= TABLE_LEN {
            return passes::leaf(isa, modulus, inverse, block, roots, index);
        }
        let (ratio, mut power) = (roots.root(modulus, index * half).value, 1);
        let powers = std::array::from_fn(|_| {
            let next = modulus.mul(power, ratio);
            std::mem::replace(&mut power, next)
        });
        if inverse {
            passes::leaf(isa, modulus, true, block, roots, 0);
        }
        passes::twist(isa, modulus, block, &powers, modulus.fixed(power));
        if !inverse {
            passes::leaf(isa, modulus, false, block, roots, 0);
        }
    }

    pub fn join(self, size: usize, left: impl FnOnce(Self) + Send, right: impl FnOnce(Self) + Send) {
        if !cfg!(feature = "threads") || self.threads < 2 || size < PARALLEL_SIZE {
            left(self);
            return right(self);
        }
        let walk = Self { threads: self.threads / 2, ..self };
        // If the system refuses a thread, this one does both.
        let left = std::sync::Mutex::new(Some(left));
        let run_left = || left.lock().ok().and_then(|mut left| left.take()).into_iter().for_each(|left| left(walk));
        std::thread::scope(|scope| {
            drop(std::thread::Builder::new().spawn_scoped(scope, run_left));
            right(walk);
            run_left();
        });
    }
}
