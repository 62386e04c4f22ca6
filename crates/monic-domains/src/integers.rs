//! The ring of integers.

use crate::accumulators::{DoubleWordSum, TwoDigitSum, headroom};
use monic_core::accumulate::{Plain, Summation, UNBOUNDED};
use monic_core::convolution;
use monic_core::kernels::{Kernels, WithKernels};
use monic_core::structure::{self, Structure};
use monic_core::{Context, EuclideanDomain, GcdDomain, Integer, IntegralDomain, OrderedRing, Ring};
use monic_kernels::Modulus;
use std::cmp::Ordering;
use std::fmt;

/// ZZ, the integers. The normal elements are those that are not negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

pub(crate) fn max_bits(elements: &[Integer]) -> u64 {
    elements.iter().map(Integer::bits).fold(0, u64::max)
}

impl Ring for Integers {
    type Elem = Integer;

    #[inline]
    fn zero(&self) -> Integer {
        Integer::ZERO
    }
    #[inline]
    fn one(&self) -> Integer {
        Integer::ONE
    }
    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }
    #[inline]
    fn neg(&self, a: &Integer) -> Integer {
        -a
    }
    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }
    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }
    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }
    #[inline]
    fn add_assign(&self, a: &mut Integer, b: &Integer) {
        *a += b;
    }
    #[inline]
    fn sub_assign(&self, a: &mut Integer, b: &Integer) {
        *a -= b;
    }
    #[inline]
    fn mul_assign(&self, a: &mut Integer, b: &Integer) {
        *a *= b;
    }
    #[inline]
    fn add_mul(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_mul(a, b);
    }
    fn pow(&self, base: &Integer, exponent: u64) -> Integer {
        base.pow(exponent)
    }
    #[inline]
    fn integer(&self, n: &Integer) -> Integer {
        n.clone()
    }
    fn characteristic(&self) -> Option<Integer> {
        Some(Integer::ZERO)
    }
    #[inline]
    fn structure(&self) -> impl Structure<Integer> {
        WithKernels(structure::integers(Integer::clone, |n| n), self)
    }
    fn height(&self, a: &Integer) -> f64 {
        a.log2().max(0.0)
    }

    fn convolve_with(&self, a: &[Integer], b: &[Integer], context: &Context) -> Vec<Integer> {
        convolution::over_integers(a, b, context)
    }

    fn convolution_cost(&self, a: &[Integer], b: &[Integer]) -> Option<f64> {
        let (left, right) = (max_bits(a) as f64, max_bits(b) as f64);
        let primes = ((left + right + 16.0) / 50.0).ceil();
        Some(match left.max(right) {
            ..64.0 => 24.0 * primes,
            ..110.0 => 10.0 * primes,
            _ => 30.0 * primes / (15.0 + left * right / 4096.0),
        })
    }
}

impl Kernels for Integers {
    fn greatest_height(&self, elements: &[Integer]) -> f64 {
        let largest = elements.iter().max_by_key(|element| element.bits());
        largest.map_or(0.0, |element| self.height(element))
    }

    #[inline]
    fn try_quotient(&self, a: Integer, b: &Integer) -> Option<Integer> {
        a.into_quotient(b)
    }

    fn try_ratio(&self, a: &Integer, gain: &Integer, loss: &Integer) -> Option<Integer> {
        a.times_ratio(gain, loss)
    }

    fn accumulate<J: Summation<Integer>>(&self, a: &[Integer], b: &[Integer], count: usize, job: J) -> J::Output {
        let (left, right, room) = (max_bits(a), max_bits(b), 126 - headroom(count));
        let digit_bits = (room / 2 - 1).min(61);
        if count != UNBOUNDED && left.max(right) < 64 && left + right <= room {
            job.run(DoubleWordSum(room - left))
        } else if count != UNBOUNDED && left.max(right) <= 2 * digit_bits {
            job.run(TwoDigitSum(digit_bits))
        } else {
            job.run(Plain(self))
        }
    }
}

impl IntegralDomain for Integers {
    #[inline]
    fn div_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        a.div_exact(b)
    }
}

impl GcdDomain for Integers {
    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        a.gcd(b)
    }
    /// Starts from the shortest, and goes on in words once the gcd fits one.
    fn gcd_of(&self, elements: &[Integer]) -> Integer {
        let shortest = elements.iter().filter(|element| !element.is_zero()).min_by_key(|element| element.bits());
        let (mut gcd, mut word) = (shortest.map_or(Integer::ZERO, Integer::abs), None::<Modulus>);
        for element in elements {
            if gcd.is_one() {
                break;
            }
            if word.is_none_or(|word| element.residue(&word) != 0) {
                gcd = gcd.gcd(element);
                word = gcd.to_u64().filter(|_| elements.len() > 16).and_then(Modulus::new);
            }
        }
        gcd
    }

    fn normalizing_unit(&self, a: &Integer) -> Integer {
        Integer::from(if a.is_negative() { -1 } else { 1 })
    }
}

impl EuclideanDomain for Integers {
    /// The remainder is not negative.
    fn div_rem(&self, a: &Integer, b: &Integer) -> Option<(Integer, Integer)> {
        (!b.is_zero()).then(|| a.div_rem_euclid(b))
    }
    fn extended_gcd(&self, a: &Integer, b: &Integer) -> (Integer, Integer, Integer) {
        a.extended_gcd(b)
    }
}

impl OrderedRing for Integers {
    fn compare(&self, a: &Integer, b: &Integer) -> Ordering {
        a.cmp(b)
    }
}

impl fmt::Display for Integers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ZZ")
    }
}
