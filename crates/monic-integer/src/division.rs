//! Division: by a word, schoolbook, or by a reciprocal from Newton's iteration.

use crate::Integer;
use crate::integer::Scratch;
use monic_kernels::{Modulus, limbs};

/// Bits of both divisor and quotient from which a reciprocal pays, when computed for one division and when at hand.
const NEWTON_BITS: u64 = 64 * 260;
const BARRETT_BITS: u64 = 64 * 130;
#[cfg(feature = "gmp")]
const GMP_NEWTON_BITS: u64 = 64 * 4000;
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
        #[cfg(feature = "gmp")]
        if gap.min(divisor.bits()) < GMP_NEWTON_BITS {
            let [quotient, rest] = monic_kernels::gmp::div_rem(&self.magnitude(), &divisor.magnitude());
            let signs_differ = self.is_negative() != divisor.is_negative();
            return (Self::from_limbs(signs_differ, &quotient), Self::from_limbs(self.is_negative(), &rest));
        }
        if gap.min(divisor.bits()) >= monic_kernels::tuned!(NEWTON_BITS) as u64 {
            return Divisor::new(divisor.clone(), self.bits()).div_rem(self);
        }
        let (negative, signs_differ) = (self.is_negative(), self.is_negative() != divisor.is_negative());
        if let [word] = divisor.magnitude()[..] {
            let mut top = Scratch::from_slice(&self.magnitude());
            let rest = limbs::div_word(&mut top, word);
            return (Self::from_limbs(signs_differ, &top), Self::from_limbs(negative, &[rest]));
        }
        let mut bottom = Scratch::from_slice(&divisor.magnitude());
        let shift = bottom[bottom.len() - 1].leading_zeros();
        limbs::shift_left(&mut bottom, shift);
        long_division(&self.magnitude(), &bottom, shift, |quotient, rest| {
            (Self::from_limbs(signs_differ, quotient), Self::from_limbs(negative, rest))
        })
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
            let mut exact = false;
            self.0.update(0, |negative, y| {
                exact = scale_exactly(y, 1, word);
                negative != divisor.is_negative()
            });
            return exact.then_some(self);
        }
        self.checked_div_rem(divisor).and_then(|(quotient, rest)| rest.is_zero().then_some(quotient))
    }

    /// `self * gain / loss`, if that is whole.
    #[doc(hidden)]
    pub fn times_ratio(&self, gain: &Self, loss: &Self) -> Option<Self> {
        let (Err((_, own)), &[top], &[bottom]) = (self.0.view(), &*gain.magnitude(), &*loss.magnitude()) else {
            return (self * gain).into_quotient(loss);
        };
        let (mut scaled, mut exact) = (Self::ZERO, false);
        scaled.0.update(own.len() + 1, |_, y| {
            y[..own.len()].copy_from_slice(own);
            exact = scale_exactly(y, top, bottom);
            self.is_negative() ^ gain.is_negative() ^ loss.is_negative()
        });
        exact.then_some(scaled)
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

/// Hands the limbs of the quotient and of the remainder to `finish`. The divisor comes shifted to its top bit.
#[inline]
fn long_division<T>(dividend: &[u64], divisor: &[u64], shift: u32, finish: impl FnOnce(&[u64], &[u64]) -> T) -> T {
    let mut top = Scratch::with_capacity(dividend.len() + 1);
    top.extend_from_slice(dividend);
    let overflow = limbs::shift_left(&mut top, shift);
    top.push(overflow);
    limbs::div_schoolbook(&mut top, divisor);
    let (rest, quotient) = top.split_at_mut(divisor.len());
    limbs::shift_right(rest, shift);
    finish(quotient, rest)
}

/// A divisor that is not zero, prepared for many divisions.
#[derive(Clone, Debug)]
pub struct Divisor {
    value: Integer,
    /// About 2^(bits + precision) / |value|; unused for small divisors.
    reciprocal: Integer,
    precision: u64,
    word: Option<Modulus>,
    /// The limbs, shifted until the top bit is set.
    normalized: Vec<u64>,
}

impl Divisor {
    /// Fast for dividends of up to `dividend_bits` bits, and right for all.
    pub fn new(value: Integer, dividend_bits: u64) -> Self {
        let precision = dividend_bits.saturating_sub(value.bits()) + GUARD_BITS;
        let precision = if value.bits().min(precision) < BARRETT_BITS { 0 } else { precision };
        let reciprocal = if precision == 0 { Integer::ZERO } else { reciprocal(&value.abs(), precision) };
        let normalized = (&value << (value.bits().wrapping_neg() % 64)).magnitude().to_vec();
        Self { word: value.to_u64().and_then(Modulus::new), value, reciprocal, precision, normalized }
    }

    /// The divisor as a word modulus, if it is one.
    pub fn word(&self) -> Option<&Modulus> {
        self.word.as_ref()
    }

    /// The least residue that is not negative, for a positive divisor.
    pub fn reduce(&self, n: &Integer) -> Integer {
        let rest = match &self.word {
            Some(modulus) => return n.residue(modulus).into(),
            None if n.cmp_abs(&self.value).is_lt() => n.clone(),
            None if self.precision > 0 || self.normalized.len() < 2 => self.div_rem(n).1,
            None => {
                let shift = (self.value.bits().wrapping_neg() % 64) as u32;
                long_division(&n.magnitude(), &self.normalized, shift, |_, rest| {
                    Integer::from_limbs(n.is_negative(), rest)
                })
            }
        };
        if rest.is_negative() { rest + &self.value } else { rest }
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

/// `y = y * gain / loss`, where the product fits; returns whether the division was exact.
#[inline]
fn scale_exactly(y: &mut [u64], gain: u64, loss: u64) -> bool {
    let shared = (gain | loss).trailing_zeros();
    let (gain, twos) = (gain >> shared, loss.trailing_zeros() - shared);
    let exact = y[0].trailing_zeros() >= twos && limbs::mul_div_exact(y, gain, loss >> loss.trailing_zeros());
    if twos > 0 {
        limbs::shift_right(y, twos);
    }
    exact
}
