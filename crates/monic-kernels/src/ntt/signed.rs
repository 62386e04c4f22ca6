//! Exact convolution of signed digits, under the products of large integers and of polynomials over them.

use super::buffer::Buffer;
use super::plan::{GARNER_PRIMES, Input, Plan};
use super::prime::transform_prime;
use super::wide::{Cofactors, Wide};
use crate::lanes::Isa;
use crate::limbs;
use std::ops::Range;

/// The widest digit.
pub const MAX_DIGIT_BITS: u32 = 126;

/// How many primes it takes for their product to exceed 2^bits; beyond Garner's algorithm, twice that.
pub fn primes_for_bits(bits: u32) -> usize {
    // All the primes together fall four bits short of their number times 50.
    (bits as usize + if (bits as usize) < 50 * GARNER_PRIMES { 0 } else { 4 }) / 50 + 1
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

/// Integers that are known by their residues.
pub struct Remaindered {
    planes: Buffer,
    primes: usize,
    /// Without them, the planes are in mixed radix.
    cofactors: Option<Cofactors>,
}

impl Remaindered {
    /// The coefficients of `a * b`, or of `a * a` without `b`. The operands are not empty, and the coefficients'
    /// magnitudes lie below 2^bits, for which there are enough primes.
    pub fn convolution(a: &Digits, b: Option<&Digits>, bits: u32, threads: usize) -> Self {
        Self::product(Isa::best(), a.input(), b.map(Digits::input), bits, threads)
    }

    /// The same for long integers.
    pub fn wide_convolution(a: &Wide, b: Option<&Wide>, bits: u32, threads: usize) -> Self {
        Self::product(a.isa, Input::Wide(a, 0), b.map(|b| Input::Wide(b, 0)), bits, threads)
    }

    fn product(isa: Isa, a: Input, b: Option<Input>, bits: u32, threads: usize) -> Self {
        let len = a.len() + b.unwrap_or(a).len() - 1;
        let plan = Plan::new(isa, 0..primes_for_bits(bits + 1), len, threads);
        Self::new(&plan, plan.convolve(a, b), len, plan.size.ilog2())
    }

    /// The integers nearest to zero with these residues, one list for each of the first transform primes. Their
    /// magnitudes lie below 2^bits, where the number of lists is [`primes_for_bits`] of `bits + 1`.
    pub fn of(residues: &[Vec<u64>], threads: usize) -> Self {
        let (len, primes) = (residues[0].len(), residues.len());
        let plan = Plan { isa: Isa::best(), primes: 0..primes, size: len, points: len, threads };
        let mut planes = Buffer::new(len * primes);
        plan.enter(&mut planes, residues);
        Self::new(&plan, planes, len, 0)
    }

    fn new(plan: &Plan, mut planes: Buffer, len: usize, doublings: u32) -> Self {
        let cofactors = (plan.primes.len() > GARNER_PRIMES).then(|| Cofactors::new(plan, doublings));
        if cofactors.is_none() {
            plan.garner(&mut planes, 0..len, doublings);
        }
        Self { planes, primes: plan.primes.len(), cofactors }
    }

    /// Hands some of them to `sink`, in order, as limbs in two's complement.
    pub fn read(&self, range: Range<usize>, mut sink: impl FnMut(&[u64])) {
        let planes = &self.planes;
        match (self.primes, &self.cofactors) {
            (_, Some(cofactors)) => cofactors.read(planes, range, &mut sink),
            (1, _) => assemble::<1, 1>(planes, range, sink),
            (2, _) => assemble::<2, 2>(planes, range, sink),
            (3, _) => assemble::<3, 3>(planes, range, sink),
            (4, _) => assemble::<4, 4>(planes, range, sink),
            (5, _) => assemble::<5, 4>(planes, range, sink),
            _ => assemble::<GARNER_PRIMES, 5>(planes, range, sink),
        }
    }
}

/// From mixed radix.
#[inline(always)]
fn assemble<const PRIMES: usize, const LIMBS: usize>(
    planes: &[u64],
    range: Range<usize>,
    mut sink: impl FnMut(&[u64]),
) {
    let primes: [u64; PRIMES] = std::array::from_fn(|k| transform_prime(k).expect("the first few primes exist"));
    let planes: [&[u64]; PRIMES] = std::array::from_fn(|k| &planes[k * (planes.len() / PRIMES)..][range.clone()]);
    let mut product = [0; LIMBS];
    product[0] = 1;
    for &prime in &primes {
        limbs::mul_word_add(&mut product, prime, 0);
    }
    for (i, &top) in planes[PRIMES - 1].iter().enumerate() {
        let mut value = [0; LIMBS];
        value[0] = top;
        for k in (0..PRIMES - 1).rev() {
            limbs::mul_word_add(&mut value[..LIMBS.min(PRIMES - k)], primes[k], planes[k][i]);
        }
        // The primes lie close enough to 2^50 to leave a gap around half their product, so the top digit decides.
        let negative = u64::from(top > primes[PRIMES - 1] / 2).wrapping_neg();
        limbs::sub(&mut value, &product.map(|limb| limb & negative));
        sink(&value);
    }
}
