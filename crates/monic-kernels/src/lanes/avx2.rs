//! Four lanes of doubles. A fused multiply-add recovers the low half of a product exactly (van der Hoeven, Lecerf
//! and Quintin, "Modular SIMD arithmetic in Mathemagix", 2016).

use super::{Fixed, Lanes};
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

/// A product of residues plus this rounds to a multiple of 2^50, which the mantissa bits count.
const HIGH_PART: f64 = (1u128 << 102) as f64;
/// What that rounding left out, plus this, lies in the mantissa bits and is positive there.
const LOW_PART: f64 = 1.25 * MANTISSA;

/// Sizes of the modulus. With one of half a word, the integer multiplier gives whole products; with a tiny one, a whole
/// sum of them is exact in a double.
pub const TINY: u32 = 20;
pub const HALF: u32 = 32;
pub const FULL: u32 = 50;

#[derive(Clone, Copy)]
pub struct Avx2<const BITS: u32> {
    p: __m256d,
    whole_p: __m256i,
    reciprocal: __m256d,
}

impl<const BITS: u32> Avx2<BITS> {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn new(modulus: &Modulus) -> Self {
        let p = modulus.value() as f64;
        Self {
            p: _mm256_set1_pd(p),
            whole_p: _mm256_set1_epi64x(modulus.value() as i64),
            reciprocal: _mm256_set1_pd(1.0 / p),
        }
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

    /// The sum of two vectors of words.
    #[inline(always)]
    fn add_bits(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b))))
    }

    /// The low 50 bits of each word, and the others.
    #[inline(always)]
    fn digits(self, words: __m256d) -> Pair {
        simd! {
            let high = _mm256_castsi256_pd(_mm256_srli_epi64::<50>(_mm256_castpd_si256(words)));
            (_mm256_and_pd(words, self.splat((1 << 50) - 1)), high)
        }
    }

    /// Tight values as signed words.
    #[inline(always)]
    fn signed(self, x: __m256d) -> __m256d {
        self.add_bits(self.add(x, self.splat(ROUNDER.to_bits())), self.splat(ROUNDER.to_bits().wrapping_neg()))
    }

    /// The residues of signed words from `-p` up to `2p`.
    #[inline(always)]
    fn canonical(self, words: __m256d) -> __m256d {
        simd! {
            let less = _mm256_castsi256_pd(_mm256_sub_epi64(_mm256_castpd_si256(words), self.whole_p));
            let more = self.add_bits(words, _mm256_castsi256_pd(self.whole_p));
            _mm256_blendv_pd(less, _mm256_blendv_pd(words, more, words), less)
        }
    }

    #[inline(always)]
    fn first_lanes(self, count: usize) -> __m256i {
        simd!(_mm256_cmpgt_epi64(_mm256_set1_epi64x(count as i64), _mm256_setr_epi64x(0, 1, 2, 3)))
    }
}

impl<const BITS: u32> Lanes for Avx2<BITS> {
    const WIDTH: usize = 4;
    const HAS_HEADROOM: bool = true;
    type Vector = __m256d;
    type Factor = Pair;
    /// The bits of the high and of the low parts, each summed as integers, and their number. For smaller moduli, the
    /// sums of the high halves and of the whole products; tiny ones need only the second.
    type Sum = (__m256d, __m256d, u64);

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
            2 => simd!(_mm256_blend_pd::<0b1100>(self.splat(words[0]), self.splat(words[1]))),
            4 => self.load(&words[..4]),
            _ => self.splat(words[0]),
        }
    }
    #[inline(always)]
    fn zip(self, a: __m256d, b: __m256d, count: usize) -> Pair {
        match count {
            2 => simd!((_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b))),
            _ => simd!((_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b))),
        }
    }

    #[inline(always)]
    fn unzip(self, a: __m256d, b: __m256d, count: usize) -> Pair {
        self.zip(a, b, count)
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
        self.canonical(self.signed(x))
    }

    #[inline(always)]
    fn add_to(self, residues: &mut [u64], x: __m256d) {
        self.store(residues, self.canonical(self.add_bits(self.load(residues), self.signed(x))));
    }

    #[inline(always)]
    fn root(self, fixed: Fixed) -> Pair {
        let [value, quotient] = super::centered_root(fixed.value as i64 as f64, simd!(_mm256_cvtsd_f64(self.p)));
        (self.splat(value.to_bits()), self.splat(quotient.to_bits()))
    }

    #[inline(always)]
    fn tabulated(self, values: __m256d, quotients: __m256d) -> Pair {
        (values, quotients)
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
    fn empty_sum(self) -> Self::Sum {
        (self.splat(0), self.splat(0), 0)
    }

    #[inline(always)]
    fn operand(self, residues: __m256d) -> __m256d {
        if BITS <= HALF { residues } else { self.enter(residues) }
    }

    /// Splits the product as an integer multiplier would (Emmart, Zheng and Weems, 2018).
    #[inline(always)]
    fn add_product(self, (high, low, count): Self::Sum, a: __m256d, b: __m256d) -> Self::Sum {
        if BITS <= HALF {
            let product = simd!(_mm256_mul_epu32(_mm256_castpd_si256(a), _mm256_castpd_si256(b)));
            let [upper, whole] =
                simd!([_mm256_castsi256_pd(_mm256_srli_epi64::<32>(product)), _mm256_castsi256_pd(product)]);
            return (if BITS == TINY { high } else { self.add_bits(high, upper) }, self.add_bits(low, whole), count);
        }
        let upper = simd!(_mm256_fmadd_pd(a, b, _mm256_set1_pd(HIGH_PART)));
        let lower = simd!(_mm256_fmadd_pd(a, b, _mm256_sub_pd(_mm256_set1_pd(HIGH_PART + LOW_PART), upper)));
        (self.add_bits(high, upper), self.add_bits(low, lower), count + 1)
    }

    #[inline(always)]
    fn fold(self, (high, low, count): Self::Sum) -> __m256d {
        if BITS == TINY {
            return self.tighten(self.enter(low));
        }
        if BITS == HALF {
            let shifted = simd!(_mm256_slli_epi64::<32>(_mm256_castpd_si256(high)));
            let low = simd!(_mm256_castsi256_pd(_mm256_sub_epi64(_mm256_castpd_si256(low), shifted)));
            let radix = self.tighten(self.splat(((1u64 << 32) as f64).to_bits()));
            return self.tighten(self.add(self.enter(low), self.mul(self.enter(high), radix)));
        }
        let (low, high) = self.exact((high, low, count));
        let (first, carry) = self.digits(low);
        let (second, third) = self.digits(self.add_bits(high, carry));
        let radix = self.tighten(self.splat(((1u64 << 50) as f64).to_bits()));
        let upper = self.add(self.mul(self.enter(second), radix), self.mul(self.enter(third), self.mul(radix, radix)));
        self.tighten(self.add(self.enter(first), upper))
    }

    #[inline(always)]
    fn exact(self, (high, low, count): Self::Sum) -> Pair {
        // Each low part carries an extra 2^50, which the high part gives back.
        let [low_bias, high_bias] =
            [MANTISSA.to_bits(), HIGH_PART.to_bits() + 1].map(|each| each.wrapping_mul(count).wrapping_neg());
        (self.add_bits(low, self.splat(low_bias)), self.add_bits(high, self.splat(high_bias)))
    }
}
