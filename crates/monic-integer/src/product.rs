//! Products: schoolbook, then Karatsuba, then a number-theoretic transform.

use crate::Integer;
use crate::integer::Scratch;
use monic_kernels::ntt::{Digits, Remaindered};
use monic_kernels::{limbs, tuned};

/// Limbs of the shorter operand from which each method is used.
const KARATSUBA_LIMBS: usize = 36;
const TRANSFORM_LIMBS: usize = 90;
#[cfg(feature = "gmp")]
const GMP_LIMBS: usize = 3;
#[cfg(feature = "gmp")]
const GMP_TRANSFORM_LIMBS: usize = 1000;

impl Integer {
    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Self::from(i128::from(a) * i128::from(b)),
            _ => self.times_long(other),
        }
    }

    fn times_long(&self, other: &Self) -> Self {
        let (a, b) = (self.magnitude(), other.magnitude());
        let negative = self.is_negative() != other.is_negative();
        if a.len() + b.len() <= 6 {
            let mut product = [0; 6];
            limbs::mul_schoolbook(&mut product, &a, &b);
            return Self::from_limbs(negative, &product);
        }
        let mut product = Self::ZERO;
        product.0.update(a.len() + b.len(), |_, out| {
            multiply_into(out, &a, &b);
            negative
        });
        product
    }

    #[inline]
    pub(crate) fn multiply_by(&mut self, other: &Self) {
        match (self.0.view(), &*other.magnitude()) {
            (Err((_, own)), &[word]) => self.0.update(own.len() + 1, |negative, y| {
                limbs::mul_word_add(y, word, 0);
                negative != other.is_negative()
            }),
            _ => *self = self.times(other),
        }
    }

    /// `self` to a power; `0^0` is 1. The result has about `exponent * self.bits()` bits, which must fit in memory.
    pub fn pow(&self, exponent: u64) -> Self {
        let Some(twos) = self.trailing_zeros() else { return Self::from(u8::from(exponent == 0)) };
        let (odd, mut power) = (self >> twos, Self::ONE);
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= &odd;
            }
        }
        power << twos.saturating_mul(exponent)
    }
}

/// The product into zeroed `out`, of `a.len() + b.len()` limbs.
#[inline]
pub(crate) fn multiply_into(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    #[cfg(feature = "gmp")]
    if (GMP_LIMBS..GMP_TRANSFORM_LIMBS).contains(&short.len()) {
        return monic_kernels::gmp::mul(out, short, long);
    }
    match short.len() {
        len if len < tuned!(KARATSUBA_LIMBS) => limbs::mul_schoolbook(out, short, long),
        len if len < tuned!(TRANSFORM_LIMBS) => karatsuba(out, short, long),
        _ => by_transform(out, short, long),
    }
}

fn karatsuba(out: &mut [u64], short: &[u64], long: &[u64]) {
    let half = long.len().div_ceil(2);
    let product = |a: &[u64], b: &[u64]| {
        let mut product = vec![0; a.len() + b.len()];
        multiply_into(&mut product, a, b);
        product
    };
    if short.len() <= half {
        for (i, piece) in long.chunks(short.len()).enumerate() {
            limbs::add(&mut out[i * short.len()..], &product(short, piece));
        }
        return;
    }
    let folded = |x: &[u64]| {
        let mut sum = Scratch::from_slice(&x[..half]);
        if limbs::add(&mut sum, &x[half..]) {
            sum.push(1);
        }
        sum
    };
    let mut middle = product(&folded(short), &folded(long));
    let (low, high) = out.split_at_mut(2 * half);
    multiply_into(low, &short[..half], &long[..half]);
    multiply_into(high, &short[half..], &long[half..]);
    limbs::sub(&mut middle, low);
    limbs::sub(&mut middle, high);
    limbs::add(&mut out[half..], limbs::trimmed(&middle));
}

fn by_transform(out: &mut [u64], short: &[u64], long: &[u64]) {
    let digits = |limbs: &[u64]| {
        let mut digits = Digits::zeros(limbs.len(), 64);
        limbs.iter().enumerate().for_each(|(i, &limb)| digits.set(i, limb.into()));
        digits
    };
    let other = (!std::ptr::eq(short, long)).then(|| digits(long));
    let (mut carry, mut position) = (0u128, 0);
    Remaindered::convolution(&digits(short), other.as_ref(), 129 + short.len().ilog2(), 1).read(
        0..short.len() + long.len() - 1,
        |value| {
            let (low, overflowed) = value[0].overflowing_add(carry as u64);
            carry = (carry >> 64) + (u128::from(value[2]) << 64 | u128::from(value[1])) + u128::from(overflowed);
            out[position] = low;
            position += 1;
        },
    );
    out[position] = carry as u64;
}
