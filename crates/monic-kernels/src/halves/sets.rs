//! [`Halves`] on each instruction set.

use super::Halves;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub struct Single;

impl Halves for Single {
    const WIDTH: usize = 1;
    type Vector = u64;

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words[0]
    }
    #[inline(always)]
    fn widen(self, halves: &[u32]) -> u64 {
        halves[0].into()
    }
    #[inline(always)]
    fn store(self, words: &mut [u64], x: u64) {
        words[0] = x;
    }
    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }
    #[inline(always)]
    fn splat_low(self, half: u32) -> u64 {
        half.into()
    }
    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }
    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }
    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        (i64::from(a as i32) * i64::from(b as i32)) as u64
    }
    #[inline(always)]
    fn high(self, x: u64) -> u64 {
        x >> 32
    }
    #[inline(always)]
    fn lift(self, x: u64, step: u64) -> u64 {
        x.wrapping_add((x as i64 >> 63) as u64 & step)
    }
    #[inline(always)]
    fn lift_high(self, x: u64, step: u64) -> u64 {
        self.lift(x, step)
    }
}

#[cfg(target_arch = "x86_64")]
macro_rules! vector_set {
    ($name:ident, $feature:literal, $width:literal, $vector:ty, $register:ident,
     $load:ident $store:ident $load_halves:ident $widen:ident $splat:ident $splat_low:ident $shift:ident,
     $least:ident $($op:ident $instruction:ident)*, |$x:ident, $step:ident| $lift:expr) => {
        #[derive(Clone, Copy)]
        pub struct $name(());

        impl $name {
            #[inline]
            #[target_feature(enable = $feature)]
            pub fn new() -> Self {
                Self(())
            }
        }

        impl Halves for $name {
            const WIDTH: usize = $width;
            type Vector = $vector;

            #[inline(always)]
            fn load(self, words: &[u64]) -> $vector {
                // SAFETY: `self` proves the features, and the slice has the words that are read.
                unsafe { $load(words[..$width].as_ptr().cast()) }
            }
            #[inline(always)]
            fn widen(self, halves: &[u32]) -> $vector {
                // SAFETY: `self` proves the features, and the slice has the halves that are read.
                unsafe { $widen($load_halves(halves[..$width].as_ptr().cast())) }
            }
            #[inline(always)]
            fn store(self, words: &mut [u64], x: $vector) {
                // SAFETY: `self` proves the features, and the slice has the words that are written.
                unsafe { $store(words[..$width].as_mut_ptr().cast(), x) }
            }
            #[inline(always)]
            fn splat(self, word: u64) -> $vector {
                // SAFETY: `self` proves the features; no memory is touched.
                unsafe { $splat(word as i64) }
            }
            #[inline(always)]
            fn splat_low(self, half: u32) -> $vector {
                // SAFETY: `self` proves the features; no memory is touched.
                unsafe { $splat_low(half as i32) }
            }
            #[inline(always)]
            fn high(self, x: $vector) -> $vector {
                // SAFETY: `self` proves the features; no memory is touched.
                unsafe { $shift::<32>(x) }
            }
            $(#[inline(always)]
            fn $op(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves the features; no memory is touched.
                unsafe { $instruction(a, b) }
            })*
            #[inline(always)]
            fn mul(self, a: $vector, b: $vector) -> $vector {
                #[inline]
                #[target_feature(enable = $feature)]
                fn multiply(a: $vector, b: $vector) -> $vector {
                    let product;
                    // The intrinsic is a sign extension and a full product, which the compiler may pull apart.
                    // SAFETY: the instruction belongs to the enabled feature and touches only these registers.
                    unsafe {
                        std::arch::asm!("vpmuldq {}, {}, {}", lateout($register) product, in($register) a,
                            in($register) b, options(pure, nomem, nostack, preserves_flags));
                    }
                    product
                }
                // SAFETY: `self` proves the features.
                unsafe { multiply(a, b) }
            }
            #[inline(always)]
            fn lift(self, $x: $vector, $step: $vector) -> $vector {
                // SAFETY: `self` proves the features; no memory is touched.
                unsafe { $lift }
            }
            #[inline(always)]
            fn lift_high(self, x: $vector, step: $vector) -> $vector {
                // SAFETY: `self` proves the features; no memory is touched.
                unsafe { $least(x, self.add(x, step)) }
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
vector_set!(Quad, "avx2", 4, __m256i, ymm_reg,
    _mm256_loadu_si256 _mm256_storeu_si256 _mm_loadu_si128 _mm256_cvtepu32_epi64 _mm256_set1_epi64x _mm256_set1_epi32
    _mm256_srli_epi64, _mm256_min_epu32 add _mm256_add_epi64 sub _mm256_sub_epi64 and _mm256_and_si256,
    |x, step| _mm256_add_epi64(x, _mm256_and_si256(_mm256_cmpgt_epi64(_mm256_setzero_si256(), x), step)));

#[cfg(target_arch = "x86_64")]
vector_set!(Octet, "avx512f", 8, __m512i, zmm_reg,
    _mm512_loadu_si512 _mm512_storeu_si512 _mm256_loadu_si256 _mm512_cvtepu32_epi64 _mm512_set1_epi64 _mm512_set1_epi32
    _mm512_srli_epi64, _mm512_min_epu64 add _mm512_add_epi64 sub _mm512_sub_epi64 and _mm512_and_si512,
    |x, step| _mm512_min_epu64(x, _mm512_add_epi64(x, step)));
