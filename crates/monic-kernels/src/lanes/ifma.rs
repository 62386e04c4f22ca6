//! Eight lanes on the 52-bit integer multiplier of AVX-512, with Harvey's lazy ranges ("Faster arithmetic for
//! number-theoretic transforms", 2014).

use super::Lanes;
use crate::Modulus;
use std::arch::x86_64::*;

/// Register-only instructions, inside a method of [`Ifma`].
macro_rules! simd {
    ($($code:tt)*) => {
        // SAFETY: `Ifma::new` can only run with the features on, so `self` proves them; no memory is touched.
        unsafe { $($code)* }
    };
}

type Pair = (__m512i, __m512i);

#[derive(Clone, Copy)]
pub struct Ifma {
    p: __m512i,
    twice: __m512i,
    negated: __m512i,
    low_52: __m512i,
    zero: __m512i,
    /// 1, 2^52 and 2^104 as factors.
    radix: [Pair; 3],
}

impl Ifma {
    #[inline]
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    pub fn new(modulus: &Modulus) -> Self {
        let splat = |word: u64| _mm512_set1_epi64(word as i64);
        let pair = |fixed: super::Fixed| (splat(fixed.value), splat(fixed.quotient));
        let p = modulus.value();
        Self {
            p: splat(p),
            twice: splat(2 * p),
            negated: splat(p.wrapping_neg()),
            low_52: splat((1 << 52) - 1),
            zero: splat(0),
            radix: [pair(modulus.fixed_one()), pair(modulus.folds[0]), pair(modulus.folds[1])],
        }
    }

    /// The tight value of the low 52 bits of each lane.
    #[inline(always)]
    fn reduce(self, x: __m512i) -> __m512i {
        simd! {
            let quotient = _mm512_madd52hi_epu64(self.zero, x, self.radix[0].1);
            _mm512_and_si512(_mm512_madd52lo_epu64(x, quotient, self.negated), self.low_52)
        }
    }

    #[inline(always)]
    fn permute(self, a: __m512i, b: __m512i, [c, d, e, f, g, h, i, j]: [i64; 8]) -> __m512i {
        simd!(_mm512_permutex2var_epi64(a, _mm512_setr_epi64(c, d, e, f, g, h, i, j), b))
    }
}

impl Lanes for Ifma {
    const WIDTH: usize = 8;
    type Vector = __m512i;
    type Factor = Pair;
    type Sum = Pair;

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m512i {
        // SAFETY: `self` proves the features; the mask keeps the read inside the slice.
        unsafe {
            match words.len() {
                8.. => _mm512_loadu_si512(words.as_ptr().cast()),
                len => _mm512_maskz_loadu_epi64((1 << len) - 1, words.as_ptr().cast()),
            }
        }
    }
    #[inline(always)]
    fn store(self, words: &mut [u64], x: __m512i) {
        // SAFETY: `self` proves the features; the mask keeps the write inside the slice.
        unsafe {
            match words.len() {
                8.. => _mm512_storeu_si512(words.as_mut_ptr().cast(), x),
                len => _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), (1 << len) - 1, x),
            }
        }
    }
    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        simd!(_mm512_set1_epi64(word as i64))
    }
    #[inline(always)]
    fn load_repeated(self, words: &[u64], count: usize) -> __m512i {
        let words = &words[..count];
        // SAFETY: `self` proves the features; each arm reads exactly the `count` words of the slice.
        unsafe {
            match count {
                2 => _mm512_broadcast_i64x2(_mm_loadu_si128(words.as_ptr().cast())),
                4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(words.as_ptr().cast())),
                8 => self.load(words),
                _ => self.splat(words[0]),
            }
        }
    }
    #[inline(always)]
    fn zip(self, a: __m512i, b: __m512i, _count: usize) -> Pair {
        (self.permute(a, b, [0, 8, 1, 9, 2, 10, 3, 11]), self.permute(a, b, [4, 12, 5, 13, 6, 14, 7, 15]))
    }
    #[inline(always)]
    fn unzip(self, a: __m512i, b: __m512i, _count: usize) -> Pair {
        (self.permute(a, b, [0, 2, 4, 6, 8, 10, 12, 14]), self.permute(a, b, [1, 3, 5, 7, 9, 11, 13, 15]))
    }
    #[inline(always)]
    fn split(self, words: __m512i, flip: u64) -> Pair {
        simd! {
            let words = _mm512_xor_si512(words, self.splat(flip));
            (_mm512_and_si512(words, self.splat((1 << 48) - 1)), _mm512_srli_epi64::<48>(words))
        }
    }
    #[inline(always)]
    fn enter(self, words: __m512i) -> __m512i {
        words
    }
    #[inline(always)]
    fn leave(self, x: __m512i) -> __m512i {
        simd!(_mm512_min_epu64(x, _mm512_sub_epi64(x, self.p)))
    }
    #[inline(always)]
    fn factor(self, values: __m512i, quotients: __m512i) -> Pair {
        (values, quotients)
    }
    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        simd!(_mm512_add_epi64(a, b))
    }
    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        simd!(_mm512_sub_epi64(_mm512_add_epi64(a, self.twice), b))
    }
    #[inline(always)]
    fn tighten(self, x: __m512i) -> __m512i {
        simd!(_mm512_min_epu64(x, _mm512_sub_epi64(x, self.twice)))
    }
    #[inline(always)]
    fn mul_fixed(self, x: __m512i, factor: Pair) -> __m512i {
        simd! {
            let quotient = _mm512_madd52hi_epu64(self.zero, x, factor.1);
            let low = _mm512_madd52lo_epu64(self.zero, x, factor.0);
            _mm512_and_si512(_mm512_madd52lo_epu64(low, quotient, self.negated), self.low_52)
        }
    }
    #[inline(always)]
    fn mul(self, a: __m512i, b: __m512i) -> __m512i {
        let (low, high) = self.add_product(self.empty_sum(), a, b);
        self.add_tight(self.reduce(low), self.mul_fixed(high, self.radix[1]))
    }
    #[inline(always)]
    fn empty_sum(self) -> Pair {
        (self.zero, self.zero)
    }
    #[inline(always)]
    fn add_product(self, sum: Pair, a: __m512i, b: __m512i) -> Pair {
        simd!((_mm512_madd52lo_epu64(sum.0, a, b), _mm512_madd52hi_epu64(sum.1, a, b)))
    }
    #[inline(always)]
    fn fold(self, (low, high): Pair) -> __m512i {
        // The multiplier reads 52 bits of each lane, so the carries need no masking off.
        let high = simd!(_mm512_add_epi64(high, _mm512_srli_epi64::<52>(low)));
        let top = simd!(_mm512_srli_epi64::<52>(high));
        let upper = self.add_tight(self.mul_fixed(high, self.radix[1]), self.mul_fixed(top, self.radix[2]));
        self.add_tight(self.reduce(low), upper)
    }
    #[inline(always)]
    fn exact(self, (low, high): Pair) -> Pair {
        (low, simd!(_mm512_slli_epi64::<2>(high)))
    }
}
