//! Four lanes of doubles. A fused multiply-add recovers the low half of a product exactly (van der Hoeven, Lecerf
//! and Quintin, "Modular SIMD arithmetic in Mathemagix", 2016).

use super::Lanes;
use crate::Modulus;
use std::arch::x86_64::*;

/// Register-only instructions, inside a method of [`Avx2`].
macro_rules! simd {
    ($($code:tt)*) => {
        // SAFETY: `Avx2::new` can only run with the features on, so `self` proves them; no memory is touched.
        unsafe { $($code)* }
    };
}

type Pair = (__m256d, __m256d);

/// Added to a whole number below 2^52, it leaves that number in the mantissa bits.
const MANTISSA: f64 = (1u64 << 52) as f64;
/// Added to a number of size below 2^51, it rounds that number to a whole one.
const ROUNDER: f64 = 1.5 * MANTISSA;

#[derive(Clone, Copy)]
pub struct Avx2 {
    p: __m256d,
    reciprocal: __m256d,
}

impl Avx2 {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn new(modulus: &Modulus) -> Self {
        let p = modulus.value() as f64;
        Self { p: _mm256_set1_pd(p), reciprocal: _mm256_set1_pd(1.0 / p) }
    }

    #[inline(always)]
    fn rounded_product(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_sub_pd(_mm256_fmadd_pd(a, b, _mm256_set1_pd(ROUNDER)), _mm256_set1_pd(ROUNDER)))
    }

    /// `a * b - quotient * p`, exactly.
    #[inline(always)]
    fn remainder(self, a: __m256d, b: __m256d, quotient: __m256d) -> __m256d {
        simd! {
            let high = _mm256_mul_pd(a, b);
            _mm256_add_pd(_mm256_fnmadd_pd(quotient, self.p, high), _mm256_fmsub_pd(a, b, high))
        }
    }

    /// Reads each word as the mantissa of a number with the exponent of `scale`, less `scale`.
    #[inline(always)]
    fn mantissa(self, words: __m256d, scale: f64) -> __m256d {
        simd!(_mm256_sub_pd(_mm256_or_pd(words, _mm256_set1_pd(scale)), _mm256_set1_pd(scale)))
    }

    #[inline(always)]
    fn first_lanes(self, count: usize) -> __m256i {
        simd!(_mm256_cmpgt_epi64(_mm256_set1_epi64x(count as i64), _mm256_setr_epi64x(0, 1, 2, 3)))
    }

    #[inline(always)]
    fn exchange_halves(self, a: __m256d, b: __m256d) -> Pair {
        simd!((_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b)))
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;
    type Vector = __m256d;
    type Factor = Pair;
    type Sum = __m256d;

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m256d {
        // SAFETY: `self` proves the features; the mask keeps the read inside the slice.
        unsafe {
            match words.len() {
                4.. => _mm256_loadu_pd(words.as_ptr().cast()),
                len => _mm256_maskload_pd(words.as_ptr().cast(), self.first_lanes(len)),
            }
        }
    }
    #[inline(always)]
    fn store(self, words: &mut [u64], x: __m256d) {
        // SAFETY: `self` proves the features; the mask keeps the write inside the slice.
        unsafe {
            match words.len() {
                4.. => _mm256_storeu_pd(words.as_mut_ptr().cast(), x),
                len => _mm256_maskstore_pd(words.as_mut_ptr().cast(), self.first_lanes(len), x),
            }
        }
    }
    #[inline(always)]
    fn splat(self, word: u64) -> __m256d {
        simd!(_mm256_set1_pd(f64::from_bits(word)))
    }
    #[inline(always)]
    fn load_repeated(self, words: &[u64], count: usize) -> __m256d {
        match count {
            2 => self.load(&[words[0], words[1], words[0], words[1]]),
            4 => self.load(&words[..4]),
            _ => self.splat(words[0]),
        }
    }
    #[inline(always)]
    fn zip(self, a: __m256d, b: __m256d) -> Pair {
        simd!(self.exchange_halves(_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)))
    }
    #[inline(always)]
    fn unzip(self, a: __m256d, b: __m256d) -> Pair {
        let (a, b) = self.exchange_halves(a, b);
        simd!((_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b)))
    }
    #[inline(always)]
    fn split(self, words: __m256d, flip: u64) -> Pair {
        simd! {
            let words = _mm256_xor_pd(words, self.splat(flip));
            let high = _mm256_castsi256_pd(_mm256_srli_epi64::<48>(_mm256_castpd_si256(words)));
            (_mm256_and_pd(words, self.splat((1 << 48) - 1)), high)
        }
    }
    #[inline(always)]
    fn enter(self, words: __m256d) -> __m256d {
        self.mantissa(words, MANTISSA)
    }
    #[inline(always)]
    fn leave(self, x: __m256d) -> __m256d {
        simd! {
            let x = _mm256_sub_pd(x, _mm256_and_pd(_mm256_cmp_pd::<_CMP_GE_OQ>(x, self.p), self.p));
            let x = _mm256_add_pd(x, _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd()), self.p));
            _mm256_xor_pd(_mm256_add_pd(x, _mm256_set1_pd(MANTISSA)), _mm256_set1_pd(MANTISSA))
        }
    }
    #[inline(always)]
    fn factor(self, values: __m256d, quotients: __m256d) -> Pair {
        (self.enter(values), self.mantissa(quotients, 1.0))
    }
    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_add_pd(a, b))
    }
    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_sub_pd(a, b))
    }
    #[inline(always)]
    fn tighten(self, x: __m256d) -> __m256d {
        simd!(_mm256_fnmadd_pd(self.rounded_product(x, self.reciprocal), self.p, x))
    }
    #[inline(always)]
    fn mul_fixed(self, x: __m256d, factor: Pair) -> __m256d {
        self.remainder(x, factor.0, self.rounded_product(x, factor.1))
    }
    #[inline(always)]
    fn mul(self, a: __m256d, b: __m256d) -> __m256d {
        self.remainder(a, b, self.rounded_product(simd!(_mm256_mul_pd(a, b)), self.reciprocal))
    }
    #[inline(always)]
    fn empty_sum(self) -> __m256d {
        self.splat(0)
    }
    #[inline(always)]
    fn add_product(self, sum: __m256d, a: __m256d, b: __m256d) -> __m256d {
        self.add_tight(sum, self.mul(a, b))
    }
    #[inline(always)]
    fn fold(self, sum: __m256d) -> __m256d {
        sum
    }
}
