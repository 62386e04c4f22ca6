//! Fixed-width sums of products, for integers and for word residues.

use monic_core::Integer;
use monic_core::accumulate::Accumulator;
use monic_kernels::Modulus;

/// Words summed in a double word; second factors have at most this many bits.
#[derive(Clone, Copy)]
pub struct DoubleWordSum(pub u64);

impl Accumulator<Integer> for DoubleWordSum {
    type Factor = i64;
    type Sum = i128;

    fn left(self, element: &Integer) -> Option<i64> {
        element.to_i64()
    }
    fn right(self, element: &Integer) -> Option<i64> {
        element.to_i64().filter(|_| element.bits() <= self.0)
    }
    fn empty(self) -> i128 {
        0
    }
    #[inline(always)]
    fn add_product(self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }
    #[inline]
    fn take(self, sum: &mut i128) -> Integer {
        std::mem::take(sum).into()
    }
}

/// Numbers of two signed digits, each of this many bits, summed column by column.
#[derive(Clone, Copy)]
pub struct TwoDigitSum(pub u64);

impl Accumulator<Integer> for TwoDigitSum {
    type Factor = [i64; 2];
    type Sum = [i128; 3];

    fn left(self, element: &Integer) -> Option<[i64; 2]> {
        let value = element.to_i128().filter(|_| element.bits() <= 2 * self.0)?;
        Some([(value & ((1 << self.0) - 1)) as i64, (value >> self.0) as i64])
    }
    fn empty(self) -> [i128; 3] {
        [0; 3]
    }
    #[inline(always)]
    fn add_product(self, sum: &mut [i128; 3], a: &[i64; 2], b: &[i64; 2]) {
        // Karatsuba's three products; the middle one is corrected when the sum is taken.
        sum[0] += i128::from(a[0]) * i128::from(b[0]);
        sum[1] += i128::from(a[0] + a[1]) * i128::from(b[0] + b[1]);
        sum[2] += i128::from(a[1]) * i128::from(b[1]);
    }
    #[inline]
    fn take(self, sum: &mut [i128; 3]) -> Integer {
        let [low, mixed, high] = std::mem::take(sum);
        let (bits, mask) = (self.0, (1 << self.0) - 1);
        let middle = mixed - low - high + (low >> bits);
        let (bottom, top) = (((middle & mask) << bits | (low & mask)) as u128, high + (middle >> bits));
        let (lower, upper) = (bottom | (top as u128) << (2 * bits), top >> (128 - 2 * bits));
        Integer::from_signed_limbs(&[lower as u64, (lower >> 64) as u64, upper as u64, (upper >> 64) as u64])
    }
}

/// Residues summed in a double word, with a third word for the carries if `CARRIES`.
#[derive(Clone, Copy)]
pub struct ResidueSum<'a, const CARRIES: usize>(pub &'a Modulus);

/// A residue that fits a word.
pub trait Word: Copy + Into<u64> {
    fn truncate(word: u64) -> Self;
}

impl Word for u32 {
    fn truncate(word: u64) -> Self {
        word as u32
    }
}

impl Word for u64 {
    fn truncate(word: u64) -> Self {
        word
    }
}

impl<W: Word, const CARRIES: usize> Accumulator<W> for ResidueSum<'_, CARRIES> {
    type Factor = u64;
    type Sum = (u128, [u64; CARRIES]);

    fn left(self, element: &W) -> Option<u64> {
        Some((*element).into())
    }
    fn empty(self) -> Self::Sum {
        (0, [0; CARRIES])
    }
    #[inline(always)]
    fn add_product(self, sum: &mut Self::Sum, a: &u64, b: &u64) {
        let carried;
        (sum.0, carried) = sum.0.overflowing_add(u128::from(*a) * u128::from(*b));
        sum.1.iter_mut().for_each(|top| *top += u64::from(carried));
    }
    #[inline]
    fn take(self, sum: &mut Self::Sum) -> W {
        let (low, top) = std::mem::replace(sum, (0, [0; CARRIES]));
        W::truncate(match top.first() {
            Some(&top) => self.0.reduce_limbs(&[low as u64, (low >> 64) as u64, top]),
            None => self.0.reduce_wide(low),
        })
    }
}

/// The bits that a sum of `count` terms can gain.
pub fn headroom(count: usize) -> u64 {
    (usize::BITS - count.saturating_sub(1).leading_zeros()).into()
}
