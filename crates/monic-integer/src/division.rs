//! Division: by a word, schoolbook, or by a reciprocal from Newton's iteration.

use crate::Integer;
use crate::integer::Scratch;
use monic_kernels::{Modulus, limbs};

/// Bits of both divisor and quotient from which a reciprocal pays, when computed for one division and when at hand.
const NEWTON_BITS: u64 = 64 * 260;
const BARRETT_BITS: u64 = 64 * 130;
const GUARD_BITS: u64 = 32;

impl Integer {
    /// The quotient rounded toward zero and the remainder, or `None` for a zero divisor.
    pub fn checked_div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        (!divisor.is_zero()).then(|| self.div_rem(divisor))
    }

    /// The quotient rounded toward zero, and the remainder, which has the sign of `self`.
    ///
    /// # Panics
    /// If the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.is_zero(), "division by zero");
        if let (Some(a), Some(b)) = (self.inline(), divisor.inline()) {
            let quotient = a / b;
            return (Self::from(quotient), Self::from(a - quotient * b));
        }
        let Some(gap) = self.bits().checked_sub(divisor.bits()) else { return (Self::ZERO, self.clone()) };
        if gap.min(divisor.bits()) >= NEWTON_BITS {
            return Divisor::new(divisor.clone(), self.bits()).div_rem(self);
        }
        let (negative, mut bottom) = (self.is_negative(), Scratch::from_slice(&divisor.magnitude()));
        let mut top = Scratch::with_capacity(self.magnitude().len() + 1);
        top.extend_from_slice(&self.magnitude());
        if let [word] = bottom[..] {
            let rest = limbs::div_word(&mut top, word);
            return (Self::from_limbs(negative != divisor.is_negative(), &top), Self::from_limbs(negative, &[rest]));
        }
        let shift = bottom[bottom.len() - 1].leading_zeros();
        limbs::shift_left(&mut bottom, shift);
        let overflow = limbs::shift_left(&mut top, shift);
        top.push(overflow);
        limbs::div_schoolbook(&mut top, &bottom);
        let (rest, quotient) = top.split_at_mut(bottom.len());
        limbs::shift_right(rest, shift);
        (Self::from_limbs(negative != divisor.is_negative(), quotient), Self::from_limbs(negative, rest))
    }

    /// The quotient, if the divisor is not zero and leaves no remainder.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        self.clone().into_quotient(divisor)
    }

    /// [`div_exact`](Self::div_exact), reusing the storage.
    #[doc(hidden)]
    #[inline]
    pub fn into_quotient(mut self, divisor: &Self) -> Option<Self> {
        if let (None, &[word]) = (self.inline(), &*divisor.magnitude()) {
            let (twos, mut exact) = (word.trailing_zeros(), false);
            self.0.update(0, |negative, y| {
                exact = y[0].trailing_zeros() >= twos && limbs::div_exact_odd(y, word >> twos);
                if twos > 0 {
                    limbs::shift_right(y, twos);
                }
                negative != divisor.is_negative()
            });
            return exact.then_some(self);
        }
        self.checked_div_rem(divisor).and_then(|(quotient, rest)| rest.is_zero().then_some(quotient))
    }

    /// The quotient and the remainder from 0 up to the divisor's absolute value.
    ///
    /// # Panics
    /// If the divisor is zero.
    pub fn div_rem_euclid(&self, divisor: &Self) -> (Self, Self) {
        match self.div_rem(divisor) {
            (quotient, rest) if !rest.is_negative() => (quotient, rest),
            (quotient, rest) if divisor.is_negative() => (quotient + 1, rest - divisor),
            (quotient, rest) => (quotient - 1, rest + divisor),
        }
    }

    /// The remainder from 0 up to the divisor's absolute value.
    ///
    /// # Panics
    /// If the divisor is zero.
    pub fn rem_euclid(&self, divisor: &Self) -> Self {
        self.div_rem_euclid(divisor).1
    }

    /// The residue modulo a word.
    #[doc(hidden)]
    #[inline]
    pub fn residue(&self, modulus: &Modulus) -> u64 {
        let size = match self.0.view() {
            Ok(value) if value.unsigned_abs() >> 64 == 0 => modulus.reduce(value.unsigned_abs() as u64),
            Ok(value) => modulus.reduce_wide(value.unsigned_abs()),
            Err((_, limbs)) => modulus.reduce_limbs(limbs),
        };
        std::hint::select_unpredictable(self.is_negative(), modulus.neg(size), size)
    }
}

/// A divisor that is not zero, prepared for many divisions.
#[derive(Clone, Debug)]
pub struct Divisor {
    value: Integer,
    /// About 2^(bits + precision) / |value|; unused for small divisors.
    reciprocal: Integer,
    precision: u64,
}

impl Divisor {
    /// Fast for dividends of up to `dividend_bits` bits, and right for all.
    pub fn new(value: Integer, dividend_bits: u64) -> Self {
        let precision = dividend_bits.saturating_sub(value.bits()) + GUARD_BITS;
        if value.bits().min(precision) < BARRETT_BITS {
            return Self { value, reciprocal: Integer::ZERO, precision: 0 };
        }
        Self { reciprocal: reciprocal(&value.abs(), precision), value, precision }
    }

    /// The divisor itself.
    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// As [`Integer::div_rem`].
    pub fn div_rem(&self, dividend: &Integer) -> (Integer, Integer) {
        let bits = self.value.bits();
        let needed = dividend.bits().saturating_sub(bits) + GUARD_BITS;
        if needed > self.precision || needed < BARRETT_BITS {
            return dividend.div_rem(&self.value);
        }
        let (mut rest, divisor) = (dividend.abs(), self.value.abs());
        let scaled = (&rest >> (bits - GUARD_BITS)) * (&self.reciprocal >> (self.precision - needed));
        let estimate = scaled >> (needed + GUARD_BITS);
        rest.sub_mul(&estimate, &divisor);
        let (correction, rest) = rest.div_rem_euclid(&divisor);
        let signed = |x: Integer, negative: bool| if negative { -x } else { x };
        let negative = dividend.is_negative();
        (signed(estimate + correction, negative != self.value.is_negative()), signed(rest, negative))
    }
}

/// 2^(bits + precision) / divisor to within a few units, for a positive divisor.
fn reciprocal(divisor: &Integer, precision: u64) -> Integer {
    let divisor = divisor >> divisor.bits().saturating_sub(precision + GUARD_BITS);
    let bits = divisor.bits();
    if precision < BARRETT_BITS / 2 {
        return (Integer::ONE << (bits + precision)) / divisor;
    }
    let half = precision / 2 + GUARD_BITS;
    let rough = reciprocal(&divisor, half);
    let error = (Integer::ONE << (bits + half)) - divisor * &rough;
    let unneeded = (bits + half).saturating_sub(precision + GUARD_BITS);
    ((&rough * (error >> unneeded)) >> (bits + 2 * half - precision - unneeded)) + (rough << (precision - half))
}
