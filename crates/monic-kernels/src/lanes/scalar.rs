//! One lane, in portable code.

use super::{Fixed, Lanes};
use crate::Modulus;

#[derive(Clone, Copy)]
pub struct Scalar(pub Modulus);

impl Lanes for Scalar {
    const WIDTH: usize = 1;
    type Vector = u64;
    type Factor = Fixed;
    type Sum = u128;

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words.first().copied().unwrap_or(0)
    }
    #[inline(always)]
    fn store(self, words: &mut [u64], x: u64) {
        if let Some(word) = words.first_mut() {
            *word = x;
        }
    }
    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }
    #[inline(always)]
    fn load_repeated(self, words: &[u64], _count: usize) -> u64 {
        words[0]
    }
    #[inline(always)]
    fn zip(self, a: u64, b: u64, _count: usize) -> (u64, u64) {
        (a, b)
    }
    #[inline(always)]
    fn unzip(self, a: u64, b: u64, _count: usize) -> (u64, u64) {
        (a, b)
    }
    #[inline(always)]
    fn split(self, words: u64, flip: u64) -> (u64, u64) {
        ((words ^ flip) << 16 >> 16, (words ^ flip) >> 48)
    }
    #[inline(always)]
    fn enter(self, words: u64) -> u64 {
        words
    }
    #[inline(always)]
    fn leave(self, x: u64) -> u64 {
        self.0.below_once(x)
    }
    #[inline(always)]
    fn factor(self, value: u64, quotient: u64) -> Fixed {
        Fixed { value, quotient: quotient << 12 }
    }
    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a + b
    }
    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a + 2 * self.0.value() - b
    }
    #[inline(always)]
    fn tighten(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(2 * self.0.value()))
    }
    #[inline(always)]
    fn mul_fixed(self, x: u64, factor: Fixed) -> u64 {
        let quotient = ((u128::from(x) * u128::from(factor.quotient)) >> 64) as u64;
        x.wrapping_mul(factor.value).wrapping_sub(quotient.wrapping_mul(self.0.value()))
    }
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.0.reduce_wide(u128::from(a) * u128::from(b))
    }
    #[inline(always)]
    fn empty_sum(self) -> u128 {
        0
    }
    #[inline(always)]
    fn add_product(self, sum: u128, a: u64, b: u64) -> u128 {
        sum + u128::from(a) * u128::from(b)
    }
    #[inline(always)]
    fn fold(self, sum: u128) -> u64 {
        self.0.reduce_wide(sum)
    }
    #[inline(always)]
    fn exact(self, sum: u128) -> (u64, u64) {
        (sum as u64 & ((1 << 50) - 1), (sum >> 50) as u64)
    }
}
