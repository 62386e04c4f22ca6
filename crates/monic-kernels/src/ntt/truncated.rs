//! The transform and its inverse on a prefix of the points (van der Hoeven, "The truncated Fourier transform and
//! applications", 2004), so that the cost grows smoothly between powers of two.

use super::passes;
use super::prime::{Prime, Roots, TABLE_LEN};
use super::sharing::{PARALLEL_SIZE, by_columns};
use crate::lanes::Isa;
use crate::threads;

/// Blocks up to this size are finished level by level, within the first-level cache.
const LEAF_SIZE: usize = 4096;

#[derive(Clone, Copy)]
pub struct Walk<'a> {
    pub isa: Isa,
    pub prime: &'static Prime,
    pub threads: usize,
    pub factor: Factor<'a>,
}

/// What the inverse first multiplies its values by, as each leaf comes into the cache.
#[derive(Clone, Copy)]
pub enum Factor<'a> {
    One,
    Themselves,
    Values(&'a [u64]),
}

impl Walk<'_> {
    /// Replaces the first `points` entries by values of the polynomial whose coefficients are the first `filled`
    /// entries. The other entries need not be zero on entry.
    pub fn forward(self, block: &mut [u64], index: usize, filled: usize, points: usize) {
        let (half, modulus) = (block.len() / 2, &self.prime.modulus);
        if points == 0 {
            return;
        }
        if points == block.len() && (filled > half || half <= passes::MIN_SIZE) {
            self.by_columns([&mut block[filled..]], |_, [rest]| rest.fill(0));
            return self.complete(false, block, index);
        }
        let (low, high) = block.split_at_mut(half);
        let paired = filled.saturating_sub(half).next_multiple_of(8);
        high[filled.saturating_sub(half)..paired].fill(0);
        let (root, filled) = (self.prime.forward.root(modulus, index), filled.min(half));
        self.by_columns([&mut low[..paired], &mut high[..paired]], |_, [low, high]| {
            passes::radix_2(self.isa, modulus, false, low, high, root)
        });
        if points > half {
            self.by_columns([&mut low[paired..filled], &mut high[paired..filled]], |_, [low, high]| {
                high.copy_from_slice(low)
            });
        }
        // The halves may differ in work, so each gets all the threads.
        self.forward(low, 2 * index, filled, points.min(half));
        self.forward(high, 2 * index + 1, filled, points.saturating_sub(half));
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
            self.by_columns([&mut low[rest..], &mut high[rest..]], |_, [low, high]| {
                passes::cross(isa, modulus, low, high, root)
            });
            self.inverse(high, 2 * index + 1, rest);
            let root = self.prime.inverse.root(modulus, index);
            self.by_columns([&mut low[..rest], &mut high[..rest]], |_, [low, high]| {
                passes::radix_2(isa, modulus, true, low, high, root)
            });
        } else {
            let one_half = modulus.value().div_ceil(2);
            let half_root = modulus.fixed(modulus.mul(root.value, one_half));
            self.by_columns([&mut low[points..], &mut high[points..]], |_, [low, high]| {
                passes::blend(isa, modulus, low, modulus.fixed(one_half), high, half_root)
            });
            self.inverse(low, 2 * index, points);
            let minus_root = modulus.fixed(modulus.neg(root.value));
            self.by_columns([&mut low[..points], &mut high[..points]], |_, [low, high]| {
                passes::blend(isa, modulus, low, modulus.fixed(2), high, minus_root)
            });
        }
    }

    /// The untruncated transform of a block, in either direction.
    fn complete(self, inverse: bool, block: &mut [u64], index: usize) {
        let (size, modulus) = (block.len(), &self.prime.modulus);
        let roots = if inverse { &self.prime.inverse } else { &self.prime.forward };
        if size <= LEAF_SIZE || size == 2 * LEAF_SIZE {
            return self.leaf(inverse, block, index, roots);
        }
        let three = roots.two_levels(modulus, index);
        let top_levels = |block: &mut [u64]| {
            self.by_columns(passes::quarters(block), |_, quarters| {
                passes::radix_4(self.isa, modulus, inverse, quarters, three)
            })
        };
        if !inverse {
            top_levels(block);
        }
        let (low, high) = block.split_at_mut(size / 2);
        let quarters = |walk: Self, half: &mut [u64], first: usize| {
            (first..).zip(half.chunks_mut(size / 4)).for_each(|(j, quarter)| walk.complete(inverse, quarter, j));
        };
        self.join(size, |walk| quarters(walk, low, 4 * index), |walk| quarters(walk, high, 4 * index + 2));
        if inverse {
            top_levels(block);
        }
    }

    fn leaf(self, inverse: bool, block: &mut [u64], index: usize, roots: &Roots) {
        let (isa, modulus, half) = (self.isa, &self.prime.modulus, block.len() / 2);
        match self.factor {
            Factor::Themselves if inverse => passes::multiply(isa, modulus, block, None),
            Factor::Values(values) if inverse => {
                passes::multiply(isa, modulus, block, Some(&values[index * block.len()..]))
            }
            _ => {}
        }
        if (index + 1) * half <= TABLE_LEN {
            return passes::leaf(isa, modulus, inverse, block, roots, index);
        }
        // Two levels with their own roots leave four parts that the same powers twist into the table's first blocks.
        let (ratio, mut power) = (roots.root(modulus, index * half).value, 1);
        let powers = std::array::from_fn(|_| {
            let next = modulus.mul(power, ratio);
            std::mem::replace(&mut power, next)
        });
        let top_levels = |block: &mut [u64]| {
            passes::radix_4(isa, modulus, inverse, passes::quarters(block), roots.two_levels(modulus, index))
        };
        let twist =
            |block: &mut [u64]| passes::twist(isa, modulus, passes::quarters(block), &powers, modulus.fixed(power));
        let lower_levels = |block: &mut [u64]| {
            (0..)
                .zip(passes::quarters(block))
                .for_each(|(j, quarter)| passes::leaf(isa, modulus, inverse, quarter, roots, j))
        };
        if inverse {
            lower_levels(block);
            twist(block);
            top_levels(block);
        } else {
            top_levels(block);
            twist(block);
            lower_levels(block);
        }
    }

    pub fn join(self, size: usize, mut left: impl FnMut(Self) + Send, mut right: impl FnMut(Self) + Send) {
        if self.threads < 2 || size < PARALLEL_SIZE {
            left(self);
            return right(self);
        }
        let sides: [&mut (dyn FnMut(Self) + Send); 2] = [&mut left, &mut right];
        threads::each(2, sides.into_iter(), |side| side(Self { threads: self.threads / 2, ..self }));
    }

    pub fn by_columns<const ROWS: usize>(
        self,
        rows: [&mut [u64]; ROWS],
        pass: impl Fn(usize, [&mut [u64]; ROWS]) + Sync,
    ) {
        by_columns(self.threads, rows, pass);
    }
}
