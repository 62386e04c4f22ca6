//! Exact convolution of signed digits, under the products of large integers and of polynomials over them.

use super::plan::{Input, MAX_PRIMES, Plan};
use super::prime::transform_prime;
use crate::lanes::Isa;
use crate::limbs;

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

/// Hands each coefficient of `a * b` (of `a * a` without `b`) to `sink`, in order, as limbs in two's complement.
/// The operands are not empty, and the coefficients' magnitudes lie below 2^bits, with `bits` at most 298.
pub fn convolve_signed(a: &Digits, b: Option<&Digits>, bits: u32, threads: usize, sink: impl FnMut(&[u64])) {
    let len = a.low.len() + b.unwrap_or(a).low.len() - 1;
    let plan = Plan::new(Isa::best(), 0..primes_for_bits(bits + 1), len, threads);
    join(&plan.convolve(a.input(), b.map(Digits::input), len), plan.primes.len(), len, sink);
}

/// Hands to `sink` the integers nearest to zero with these residues, one plane for each of the first transform primes.
/// Their magnitudes lie below 2^bits, where `primes` is [`primes_for_bits`] of `bits + 1`.
pub fn remainder_signed(mut planes: Vec<u64>, primes: usize, sink: &mut dyn FnMut(&[u64])) {
    let len = planes.len() / primes;
    let plan = Plan { isa: Isa::best(), primes: 0..primes, size: len, points: len, threads: 1 };
    plan.enter(&mut planes);
    plan.garner(&mut planes, 0..len, 0);
    join(&planes, primes, len, sink);
}

fn join(planes: &[u64], primes: usize, len: usize, sink: impl FnMut(&[u64])) {
    match primes {
        1 => assemble::<1, 1>(planes, 1, len, sink),
        2 => assemble::<2, 2>(planes, 2, len, sink),
        3 => assemble::<3, 3>(planes, 3, len, sink),
        4 => assemble::<4, 4>(planes, 4, len, sink),
        5 => assemble::<5, 4>(planes, 5, len, sink),
        6 => assemble::<6, 5>(planes, 6, len, sink),
        _ => assemble::<MAX_PRIMES, { (50 * MAX_PRIMES).div_ceil(64) }>(planes, primes, len, sink),
    }
}

/// From mixed radix, for a `count` of primes up to `PRIMES`.
#[inline(always)]
fn assemble<const PRIMES: usize, const LIMBS: usize>(
    planes: &[u64],
    count: usize,
    len: usize,
    mut sink: impl FnMut(&[u64]),
) {
    let primes: [u64; PRIMES] = std::array::from_fn(|k| transform_prime(k).unwrap_or_default());
    let planes: [&[u64]; PRIMES] = std::array::from_fn(|k| &planes[k.min(count - 1) * (planes.len() / count)..][..len]);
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
