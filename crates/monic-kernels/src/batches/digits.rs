//! Sums of products of long numbers in four lanes of doubles. Two fused multiply-adds give the high and the low half
//! of a product of digits, whose bits are then summed as integers (Emmart, Zheng and Weems, "Faster modular
//! exponentiation using double precision floating point arithmetic on the GPU", 2018).

use super::limbs::{LANES, MAX_PRODUCTS};
use crate::lanes::{Isa, Level};
use crate::limbs;
use crate::montgomery::ProductSum;
use std::arch::x86_64::*;

const DIGIT_BITS: usize = 51;
const MAX_DIGITS: usize = 8;
/// A product of digits plus this rounds to a multiple of 2^51, which the mantissa bits count.
const HIGH_PART: f64 = (1u128 << 103) as f64;
/// What that rounding left out, plus this, lies in the mantissa bits.
const LOW_PART: f64 = (3u64 << 51) as f64;

// A product of numbers adds to each place at most `MAX_DIGITS` high halves up to 2^51, and low ones up to 2^50.
const _: () = assert!(MAX_PRODUCTS as u128 * MAX_DIGITS as u128 * (3 << 50) < 1 << 63);

/// For each column, a sum in every lane, with twice as many places as the factors have digits.
pub struct DigitSums {
    digits: usize,
    places: Vec<__m256i>,
    /// What the exponents of the doubles add to each place, for each product of numbers.
    biases: [u64; 2 * MAX_DIGITS],
}

impl DigitSums {
    /// `None` without the instructions, or for factors of too many or too few bits.
    pub fn new(isa: Isa, bits: usize, columns: usize) -> Option<Self> {
        let digits = bits.div_ceil(DIGIT_BITS);
        if isa.level() == Level::Scalar || !(2..=MAX_DIGITS).contains(&digits) {
            return None;
        }
        let mut biases = [0u64; 2 * MAX_DIGITS];
        for place in (0..digits).flat_map(|i| i..i + digits) {
            biases[place] = biases[place].wrapping_add(LOW_PART.to_bits());
            biases[place + 1] = biases[place + 1].wrapping_add(HIGH_PART.to_bits());
        }
        Some(Self { digits, places: vec![vector([0; LANES]); 2 * digits * columns], biases })
    }

    /// Adds to each lane its weight times a sparse row.
    pub fn add<const N: usize>(&mut self, weights: &[[u64; N]; LANES], columns: &[u32], entries: &[[u64; N]]) {
        let add_row: unsafe fn(&mut [__m256i], &[[u64; N]; LANES], &[u32], &[[u64; N]]) = match self.digits {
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
        let places = &mut self.places[2 * self.digits * column..][..2 * self.digits];
        let mut sums = [ProductSum::ZERO; LANES];
        for (lane, sum) in sums.iter_mut().enumerate() {
            let unbiased = |(&place, bias): (&__m256i, &u64)| {
                words(place)[lane].wrapping_sub(bias.wrapping_mul(count.into())) as i64
            };
            *sum = joined(places.iter().zip(&self.biases).map(unbiased));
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
    let (high_part, both_parts) = (_mm256_set1_pd(HIGH_PART), _mm256_set1_pd(HIGH_PART + LOW_PART));
    let mut left = [_mm256_setzero_pd(); DIGITS];
    for (i, left) in left.iter_mut().enumerate() {
        let [a, b, c, d] = weights;
        *left = _mm256_setr_pd(digit(a, i), digit(b, i), digit(c, i), digit(d, i));
    }
    for (&column, entry) in columns.iter().zip(entries) {
        let places = &mut places[2 * DIGITS * column as usize..][..2 * DIGITS];
        // The places from `j` up stay in registers while digit `j` of the entry is multiplied.
        let mut window = [_mm256_setzero_si256(); DIGITS];
        window.copy_from_slice(&places[..DIGITS]);
        for j in 0..DIGITS {
            let right = _mm256_set1_pd(digit(entry, j));
            let mut sum = window[0];
            for i in 0..DIGITS {
                let high = _mm256_fmadd_pd(left[i], right, high_part);
                let low = _mm256_fmadd_pd(left[i], right, _mm256_sub_pd(both_parts, high));
                sum = _mm256_add_epi64(sum, _mm256_castpd_si256(low));
                *(if i == 0 { &mut places[j] } else { &mut window[i - 1] }) = sum;
                let above = if i + 1 < DIGITS { window[i + 1] } else { places[j + DIGITS] };
                sum = _mm256_add_epi64(above, _mm256_castpd_si256(high));
            }
            window[DIGITS - 1] = sum;
        }
        places[DIGITS..].copy_from_slice(&window);
    }
}
