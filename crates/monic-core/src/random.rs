//! The random choices of randomized algorithms.

use crate::Integer;

/// A small seeded generator (SplitMix64), not fit for secrets. Its sequence may change between releases.
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    /// The generator for a seed.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// 64 random bits.
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// An independent generator.
    pub fn fork(&mut self) -> Self {
        Self(self.word())
    }

    /// A number from 0 up to `bound`, uniform to within 2^-64; 0 if `bound` is.
    pub fn below(&mut self, bound: u64) -> u64 {
        let fraction = (u128::from(self.word()) * u128::from(bound)) >> 64;
        ((u128::from(self.word()) * u128::from(bound) + fraction) >> 64) as u64
    }

    /// A number from 0 up to the absolute value of `bound`, uniform to within 2^-64; 0 if `bound` is.
    pub fn integer_below(&mut self, bound: &Integer) -> Integer {
        let limbs: Vec<u64> = (0..=bound.limbs().len()).map(|_| self.word()).collect();
        (Integer::from_limbs(false, &limbs) * bound.abs()) >> (64 * limbs.len() as u64)
    }
}
