//! Sums of products of long numbers in four lanes of doubles. Two fused multiply-adds give the high and the low half
//! of a product of digits, whose bits are then summed as integers (Emmart, Zheng and Weems, "Faster modular
//! exponentiation using double precision floating point arithmetic on the GPU", 2018).
//!
//! Of the `d^2` products of digits only `d (d + 1) / 2` are formed (Scott, "Missing a trick: Karatsuba variations",
//! 2018). With the radix `B`,
//!
//! `x y = (sum of x[i] y[i] B^i) (sum of B^j) + (sum over i < j of (x[i] - x[j]) (y[j] - y[i]) B^(i + j))`.
//!
//! The first sum is the *diagonal*, and the last holds the *differences*. They are kept apart until a column is taken.

use super::limbs::{LANES, MAX_PRODUCTS};
use crate::lanes::{Isa, Level};
use crate::limbs;
use crate::montgomery::ProductSum;
use std::arch::x86_64::*;

const DIGIT_BITS: usize = 51;
const MAX_DIGITS: usize = 8;
/// A product of digits, of either sign, plus this rounds to a multiple of 2^51, which the mantissa bits count.
const HIGH_PART: f64 = (3u128 << 102) as f64;
/// What that rounding left out, plus this, lies in the mantissa bits.
const LOW_PART: f64 = (3u64 << 51) as f64;

// A product of numbers adds to each place high halves that sum to about `MAX_DIGITS * 2^51` at most, and one and a
// half times as many low ones, each up to 2^50.
const _: () = assert!(MAX_PRODUCTS as u128 * MAX_DIGITS as u128 * (2 << 51) < 1 << 63);

/// The places of a column: `digits + 1` for the diagonal, then those of the differences from `B^1` up.
const fn places_for(digits: usize) -> usize {
    3 * digits - 1
}

/// For each column, a sum in every lane.
pub struct DigitSums {
    digits: usize,
    places: Vec<__m256i>,
    /// What the exponents of the doubles add to each place, for each product of numbers.
    biases: [u64; places_for(MAX_DIGITS)],
}

impl DigitSums {
    /// `None` without the instructions, or for factors of too many or too few bits.
    pub fn new(isa: Isa, bits: usize, columns: usize) -> Option<Self> {
        let digits = bits.div_ceil(DIGIT_BITS);
        if isa.level() == Level::Scalar || !(2..=MAX_DIGITS).contains(&digits) {
            return None;
        }
        let mut biases = [0u64; places_for(MAX_DIGITS)];
        let differences = (0..digits).flat_map(|j| (0..j).map(move |i| digits + i + j));
        for place in (0..digits).chain(differences) {
            biases[place] = biases[place].wrapping_add(LOW_PART.to_bits());
            biases[place + 1] = biases[place + 1].wrapping_add(HIGH_PART.to_bits());
        }
        Some(Self { digits, places: vec![vector([0; LANES]); places_for(digits) * columns], biases })
    }

    /// Adds to each lane its weight times a sparse row.
    pub fn add<const N: usize>(&mut self, weights: &[[u64; N]; LANES], columns: &[u32], entries: &[[u64; N]]) {
        let add_row = match self.digits {
            2 => add_row::<N, 2>,
            3 => add_row::<N, 3>,
            4 if const { N > 2 } => add_row::<N, 4>,
            5 if const { N > 3 } => add_row::<N, 5>,
            6 if const { N > 3 } => add_row::<N, 6>,
            7 if const { N > 4 } => add_row::<N, 7>,
            8 if const { N > 5 } => add_row::<N, 8>,
            _ => unreachable!("the factors fit their limbs"),
        };
        // SAFETY: `new` made `self` only with an `Isa` that proves AVX2, FMA and BMI2.
        unsafe { add_row(&mut self.places, weights, columns, entries) }
    }

    /// The sums in a column, to which `count` products were added. It is left empty.
    pub fn take<const N: usize>(&mut self, column: usize, count: u8) -> [ProductSum<N>; LANES] {
        let digits = self.digits;
        let places = &mut self.places[places_for(digits) * column..][..places_for(digits)];
        let mut sums = [ProductSum::ZERO; LANES];
        for (lane, sum) in sums.iter_mut().enumerate() {
            let unbiased = |at: usize| words(places[at])[lane].wrapping_sub(self.biases[at].wrapping_mul(count.into()));
            let diagonal = |power: usize| if power <= digits { unbiased(power) } else { 0 };
            let difference =
                |power: usize| if (1..2 * digits - 1).contains(&power) { unbiased(digits + power) } else { 0 };
            // Each place of the diagonal counts at its own power and at the next `digits - 1`.
            let mut spread = 0u64;
            *sum = joined((0..2 * digits).map(|power| {
                let expired = power.checked_sub(digits).map_or(0, diagonal);
                spread = spread.wrapping_add(diagonal(power)).wrapping_sub(expired);
                spread.wrapping_add(difference(power)) as i64
            }));
        }
        places.fill(vector([0; LANES]));
        sums
    }
}

#[inline(always)]
fn vector(words: [u64; LANES]) -> __m256i {
    // SAFETY: the sizes agree, and any bits are a vector.
    unsafe { std::mem::transmute(words) }
}

#[inline(always)]
fn words(vector: __m256i) -> [u64; LANES] {
    // SAFETY: the sizes agree, and any bits are words.
    unsafe { std::mem::transmute(vector) }
}

/// The number that some signed places stand for, which is not negative.
#[inline(always)]
fn joined<const N: usize>(mut places: impl Iterator<Item = i64>) -> ProductSum<N> {
    let (mut pending, mut shift) = (0i128, 0);
    ProductSum::from_limbs(|| {
        while shift < 64 {
            pending += i128::from(places.next().unwrap_or(0)) << shift;
            shift += DIGIT_BITS;
        }
        let limb = pending as u64;
        (pending, shift) = (pending >> 64, shift - 64);
        limb
    })
}

#[inline(always)]
fn digit(number: &[u64], index: usize) -> f64 {
    (limbs::window(number, index * DIGIT_BITS) & ((1 << DIGIT_BITS) - 1)) as i64 as f64
}

#[target_feature(enable = "avx2,fma,bmi2")]
fn add_row<const N: usize, const DIGITS: usize>(
    places: &mut [__m256i],
    weights: &[[u64; N]; LANES],
    columns: &[u32],
    entries: &[[u64; N]],
) {
    debug_assert!(weights.iter().chain(entries).all(|number| limbs::bits(number) <= DIGITS * DIGIT_BITS));
    let mut left = [_mm256_setzero_pd(); DIGITS];
    let mut left_differences = [left; DIGITS];
    for j in 0..DIGITS {
        let [a, b, c, d] = weights;
        left[j] = _mm256_setr_pd(digit(a, j), digit(b, j), digit(c, j), digit(d, j));
        for i in 0..j {
            left_differences[j][i] = _mm256_sub_pd(left[i], left[j]);
        }
    }
    for (&column, entry) in columns.iter().zip(entries) {
        let places = &mut places[places_for(DIGITS) * column as usize..][..places_for(DIGITS)];
        let mut right = [_mm256_setzero_pd(); DIGITS];
        for j in 0..DIGITS {
            right[j] = _mm256_set1_pd(digit(entry, j));
            add_product(places, j, left[j], right[j]);
        }
        for j in 1..DIGITS {
            // A fixed count lets the compiler write this loop out.
            for i in 0..DIGITS {
                if i < j {
                    add_product(places, DIGITS + i + j, left_differences[j][i], _mm256_sub_pd(right[j], right[i]));
                }
            }
        }
    }
}

/// Adds the low half of a product to one place, and the high half to the next.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn add_product(places: &mut [__m256i], at: usize, a: __m256d, b: __m256d) {
    let high = _mm256_fmadd_pd(a, b, _mm256_set1_pd(HIGH_PART));
    let low = _mm256_fmadd_pd(a, b, _mm256_sub_pd(_mm256_set1_pd(HIGH_PART + LOW_PART), high));
    places[at] = _mm256_add_epi64(places[at], _mm256_castpd_si256(low));
    places[at + 1] = _mm256_add_epi64(places[at + 1], _mm256_castpd_si256(high));
}
