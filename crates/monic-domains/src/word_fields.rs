//! Prime fields whose elements fit a word. An element is its least residue, from 0 up to `p`.

use crate::accumulators::{ResidueSum, Word, headroom};
use crate::primes::is_word_prime;
use monic_core::accumulate::Summation;
use monic_core::kernels::{Kernels, WithKernels};
use monic_core::structure::{self, Structure};
use monic_core::{Context, Error, FiniteField, Integer, Result, Ring, Rng, WordView, impl_field};
use monic_kernels::Modulus;
use std::fmt;
use std::marker::PhantomData;
use typenum::Unsigned;

/// GF(p) for any prime below 2^64, with `u64` elements from 0 up to `p`. Below 2^50 it runs on vector instructions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PrimeField64(Modulus);

/// GF(p) for any prime below 2^31, with `u32` elements from 0 up to `p`, which take half the memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PrimeField32(Modulus);

/// GF(p) for a prime below 2^64 that is part of the type, so the field holds no data.
///
/// ```
/// use monic_core::Ring;
/// use monic_domains::StaticPrimeField;
///
/// assert_eq!(StaticPrimeField::<typenum::U7>::new().mul(&3, &5), 1);
/// ```
/// A number that is not prime fails to compile:
/// ```compile_fail
/// let _ = monic_domains::StaticPrimeField::<typenum::U9>::new();
/// ```
#[derive(Clone, Copy)]
pub struct StaticPrimeField<P>(PhantomData<fn() -> P>);

fn prime_modulus(p: u64) -> Result<Modulus> {
    Modulus::new(p).filter(|_| is_word_prime(p)).ok_or_else(|| Error::NotPrime(p.into()))
}

impl PrimeField64 {
    /// The field GF(p).
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    pub fn new(p: u64) -> Result<Self> {
        prime_modulus(p).map(Self)
    }

    /// An endless run of fields with 50-bit primes, the fastest ones first, for multi-modular algorithms.
    #[doc(hidden)]
    pub fn for_images() -> impl Iterator<Item = Self> {
        let special = (0..).map_while(monic_kernels::ntt::transform_prime).filter_map(Modulus::new).map(Self);
        special.chain((2..(1 << 50) - (1 << 47)).rev().filter_map(|p| Self::new(p).ok()))
    }

    /// The fields of the primes below `2^bits`, descending, for algorithms on the kernels for half words.
    #[doc(hidden)]
    pub fn below(bits: u32) -> impl Iterator<Item = Self> {
        (3..1 << bits).rev().step_by(2).filter_map(|p| Self::new(p).ok())
    }

    /// The field of a modulus that is known to be prime.
    #[doc(hidden)]
    pub fn from_kernel(modulus: Modulus) -> Self {
        Self(modulus)
    }

    /// The modulus as the kernels take it.
    #[doc(hidden)]
    #[inline(always)]
    pub fn kernel(&self) -> &Modulus {
        &self.0
    }
}

impl PrimeField32 {
    /// The field GF(p).
    ///
    /// # Errors
    /// [`Error::NotPrime`], or [`Error::InvalidArgument`] from 2^31 on.
    pub fn new(p: u32) -> Result<Self> {
        if p >> 31 != 0 {
            return Err(Error::InvalidArgument("PrimeField32 takes primes below 2^31"));
        }
        prime_modulus(p.into()).map(Self)
    }

    #[inline(always)]
    fn kernel(&self) -> &Modulus {
        &self.0
    }
}

impl<P: Unsigned> StaticPrimeField<P> {
    const MODULUS: Modulus = match Modulus::new(P::U64) {
        Some(modulus) if is_word_prime(P::U64) => modulus,
        _ => panic!("the modulus of a StaticPrimeField must be prime"),
    };

    /// The field.
    pub const fn new() -> Self {
        let _checked = Self::MODULUS;
        Self(PhantomData)
    }

    #[inline(always)]
    fn kernel(&self) -> &Modulus {
        &Self::MODULUS
    }
}

impl<P: Unsigned> Default for StaticPrimeField<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P> PartialEq for StaticPrimeField<P> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<P> Eq for StaticPrimeField<P> {}

macro_rules! wide_bulk_operations {
    () => {
        #[inline]
        fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
            self.kernel().dot(a, b)
        }
        #[inline]
        fn axpy(&self, y: &mut [u64], a: &u64, x: &[u64]) {
            self.kernel().axpy(y, *a, x);
        }
        #[inline]
        fn scale(&self, x: &mut [u64], a: &u64) {
            self.kernel().scale(x, *a);
        }
        fn mul_pointwise(&self, x: &mut [u64], y: &[u64]) {
            self.kernel().mul_pointwise(x, y);
        }
        fn mat_mul(&self, a: &[u64], b: &[u64], inner: usize) -> Vec<u64> {
            self.kernel().mat_mul(a, b, inner)
        }
        fn sub_mat_mul(&self, c: &mut [u64], a: &[u64], b: &[u64], inner: usize) {
            self.kernel().sub_mat_mul(c, a, b, inner);
        }
        fn convolve_with(&self, a: &[u64], b: &[u64], context: &Context) -> Vec<u64> {
            self.kernel().convolve(a, b, context.threads())
        }
    };
}

macro_rules! wide_kernels {
    () => {
        fn add_row_products(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
            self.kernel().add_row_products(sum, a, b);
        }
        #[inline]
        fn word_view(&self) -> Option<WordView<u64>> {
            Some(WordView {
                modulus: *self.kernel(),
                words: |words| words,
                words_mut: |words| words,
                elements: |words| words,
            })
        }
    };
}

macro_rules! narrow_bulk_operations {
    () => {
        fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
            self.0.dot_u32(a, b)
        }
        fn axpy(&self, y: &mut [u32], a: &u32, x: &[u32]) {
            self.0.axpy_u32(y, *a, x);
        }
        fn convolve_with(&self, a: &[u32], b: &[u32], context: &Context) -> Vec<u32> {
            let [a, b] = [a, b].map(|operand| operand.iter().map(|&x| x.into()).collect::<Vec<u64>>());
            self.0.convolve(&a, &b, context.threads()).iter().map(|&x| x as u32).collect()
        }
    };
}

macro_rules! word_field {
    ([$($generics:tt)*] $field:ty, $word:ty, $bulk:ident $(, $kernels:ident)?) => {
        impl<$($generics)*> $field {
            /// The prime.
            #[inline]
            pub fn modulus(&self) -> $word {
                Word::truncate(self.kernel().value())
            }
        }

        impl<$($generics)*> Ring for $field {
            type Elem = $word;

            #[inline]
            fn zero(&self) -> $word {
                0
            }
            #[inline]
            fn one(&self) -> $word {
                1
            }
            #[inline]
            fn add(&self, a: &$word, b: &$word) -> $word {
                Word::truncate(self.kernel().add((*a).into(), (*b).into()))
            }
            #[inline]
            fn sub(&self, a: &$word, b: &$word) -> $word {
                Word::truncate(self.kernel().sub((*a).into(), (*b).into()))
            }
            #[inline]
            fn neg(&self, a: &$word) -> $word {
                self.sub(&0, a)
            }
            #[inline]
            fn mul(&self, a: &$word, b: &$word) -> $word {
                Word::truncate(self.kernel().mul((*a).into(), (*b).into()))
            }
            fn contains(&self, a: &$word) -> bool {
                *a < self.modulus()
            }
            #[inline]
            fn canonicalize(&self, values: &mut [$word]) {
                let modulus = self.modulus();
                // Without an early exit, the search takes vector instructions.
                if values.iter().fold(false, |found, &value| found | (value >= modulus)) {
                    values.iter_mut().for_each(|value| *value %= modulus);
                }
            }

            fn pow(&self, base: &$word, exponent: u64) -> $word {
                Word::truncate(self.kernel().pow((*base).into(), exponent))
            }
            #[inline]
            fn integer(&self, n: &Integer) -> $word {
                Word::truncate(n.residue(self.kernel()))
            }
            fn inverse(&self, a: &$word) -> Option<$word> {
                self.kernel().inverse((*a).into()).map(Word::truncate)
            }
            fn characteristic(&self) -> Option<Integer> {
                Some(self.prime())
            }
            fn convolution_cost(&self, _: &[$word], _: &[$word]) -> Option<f64> {
                Some(15.0 * f64::from((2 * self.modulus().ilog2() + 18) / 50 + 1))
            }
            #[inline]
            fn structure(&self) -> impl Structure<$word> {
                WithKernels(structure::prime_field(self.modulus(), |a| *a, |residue| residue), self)
            }
            $bulk!();
        }

        impl<$($generics)*> Kernels for $field {
            fn accumulate<J: Summation<$word>>(&self, _: &[$word], _: &[$word], count: usize, job: J) -> J::Output {
                if 2 * u64::from(self.modulus().ilog2() + 1) + headroom(count) <= 128 {
                    job.run(ResidueSum::<0>(self.kernel()))
                } else {
                    job.run(ResidueSum::<1>(self.kernel()))
                }
            }
            $($kernels!();)?
        }

        impl_field!([$($generics)*] $field);

        impl<$($generics)*> FiniteField for $field {
            fn prime(&self) -> Integer {
                self.modulus().into()
            }
            fn degree(&self) -> u64 {
                1
            }
            fn order(&self) -> Integer {
                self.prime()
            }
            fn element(&self, index: &Integer) -> $word {
                self.integer(index)
            }
            fn index(&self, a: &$word) -> Integer {
                (*a).into()
            }
            fn random(&self, rng: &mut Rng) -> $word {
                Word::truncate(rng.below(self.kernel().value()))
            }
        }

        impl<$($generics)*> fmt::Display for $field {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "GF({})", self.modulus())
            }
        }

        impl<$($generics)*> fmt::Debug for $field {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    };
}

word_field!([] PrimeField64, u64, wide_bulk_operations, wide_kernels);
word_field!([] PrimeField32, u32, narrow_bulk_operations);
word_field!([P: Unsigned] StaticPrimeField<P>, u64, wide_bulk_operations, wide_kernels);
