//! Exact convolution of signed digits, under the products of large integers and of polynomials over them.

use super::plan::{Buffer, Input, MAX_PRIMES, Plan};
use super::prime::transform_prime;
use crate::lanes::Isa;
use crate::limbs;
use std::ops::Range;

/// The widest digit.
pub const MAX_DIGIT_BITS: u32 = 126;

/// How many primes it takes for their product to exceed 2^bits.
pub fn primes_for_bits(bits: u32) -> usize {
    bits as usize / 50 + 1
}

/// A sequence of signed digits.
pub struct Digits {
    low: Vec<u64>,
    high: Vec<u64>,
}

impl Digits {
    /// Zeros, with room for magnitudes below 2^bits.
    pub fn zeros(len: usize, bits: u32) -> Self {
        Self { low: vec![0; len], high: vec![0; if bits > 63 { len } else { 0 }] }
    }

    #[inline]
    pub fn set(&mut self, index: usize, digit: i128) {
        if let Some(high) = self.high.get_mut(index) {
            (self.low[index], *high) = (digit as u64 & (u64::MAX >> 1), (digit >> 63) as u64);
        } else {
            self.low[index] = digit as u64;
        }
    }

    fn input(&self) -> Input<'_> {
        Input::Signed { low: &self.low, high: &self.high }
    }
}

/// Integers that are known by their residues, in mixed radix.
pub struct Remaindered {
    planes: Buffer,
    primes: usize,
}

impl Remaindered {
    /// The coefficients of `a * b`, or of `a * a` without `b`. The operands are not empty, and the coefficients'
    /// magnitudes lie below 2^bits, with `bits` at most 298.
    pub fn convolution(a: &Digits, b: Option<&Digits>, bits: u32, threads: usize) -> Self {
        let len = a.low.len() + b.unwrap_or(a).low.len() - 1;
        let plan = Plan::new(Isa::best(), 0..primes_for_bits(bits + 1), len, threads);
        Self { planes: plan.convolve(a.input(), b.map(Digits::input), len), primes: plan.primes.len() }
    }

    /// The integers nearest to zero with these residues, one list for each of the first transform primes. Their
    /// magnitudes lie below 2^bits, where the number of lists is [`primes_for_bits`] of `bits + 1`.
    pub fn of(residues: &[Vec<u64>], threads: usize) -> Self {
        let (len, primes) = (residues[0].len(), residues.len());
        let plan = Plan { isa: Isa::best(), primes: 0..primes, size: len, points: len, threads };
        let mut planes = Buffer::new(len * primes);
        plan.enter(&mut planes, residues);
        plan.garner(&mut planes, 0..len, 0);
        Self { planes, primes }
    }

    /// Hands some of them to `sink`, in order, as limbs in two's complement.
    pub fn read(&self, range: Range<usize>, sink: impl FnMut(&[u64])) {
        let planes = &self.planes;
        match self.primes {
            1 => assemble::<1, 1>(planes, 1, range, sink),
            2 => assemble::<2, 2>(planes, 2, range, sink),
            3 => assemble::<3, 3>(planes, 3, range, sink),
            4 => assemble::<4, 4>(planes, 4, range, sink),
            5 => assemble::<5, 4>(planes, 5, range, sink),
            6 => assemble::<6, 5>(planes, 6, range, sink),
            primes => assemble::<MAX_PRIMES, { (50 * MAX_PRIMES).div_ceil(64) }>(planes, primes, range, sink),
        }
    }
}

/// From mixed radix, for a `count` of primes up to `PRIMES`.
#[inline(always)]
fn assemble<const PRIMES: usize, const LIMBS: usize>(
    planes: &[u64],
    count: usize,
    range: Range<usize>,
    mut sink: impl FnMut(&[u64]),
) {
    let primes: [u64; PRIMES] = std::array::from_fn(|k| transform_prime(k).unwrap_or_default());
    let planes: [&[u64]; PRIMES] =
        std::array::from_fn(|k| &planes[k.min(count - 1) * (planes.len() / count)..][range.clone()]);
    let mut product = [0; LIMBS];
    product[0] = 1;
    for &prime in &primes[..count] {
        limbs::mul_word_add(&mut product, prime, 0);
    }
    for (i, &top) in planes[count - 1].iter().enumerate() {
        let mut value = [0; LIMBS];
        value[0] = top;
        for k in (0..count - 1).rev() {
            limbs::mul_word_add(&mut value[..LIMBS.min(count - k)], primes[k], planes[k][i]);
        }
        // The primes lie close enough to 2^50 to leave a gap around half their product, so the top digit decides.
        let negative = u64::from(top > primes[count - 1] / 2).wrapping_neg();
        limbs::sub(&mut value, &product.map(|limb| limb & negative));
        sink(&value);
    }
}
