//! The type, its sign and its bits.

use monic_kernels::{compact::Compact, limbs};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

/// A signed integer of any size.
///
/// Operators work on values, references and `i64`. As for the primitive types, `/` and `%` round toward zero and
/// panic on a zero divisor, and `>>` rounds down.
#[derive(Clone)]
pub struct Integer(pub(crate) Compact);

/// Room for an intermediate result, on the stack while it is short.
pub(crate) type Scratch = SmallVec<[u64; 32]>;

/// The limbs of an absolute value, without leading zeros.
pub(crate) enum Magnitude<'a> {
    Inline([u64; 2], usize),
    Heap(&'a [u64]),
}

impl Deref for Magnitude<'_> {
    type Target = [u64];
    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Inline(limbs, len) => &limbs[..*len],
            Self::Heap(limbs) => limbs,
        }
    }
}

impl Integer {
    /// Zero.
    pub const ZERO: Self = Self(Compact::from_i64(0));
    /// One.
    pub const ONE: Self = Self(Compact::from_i64(1));

    /// From a sign and the 64-bit digits of the absolute value, least significant first.
    #[inline]
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        Self(Compact::from_limbs(negative, limbs))
    }

    /// From 64-bit digits in two's complement, least significant first.
    #[inline]
    pub fn from_signed_limbs(limbs: &[u64]) -> Self {
        match *limbs {
            [low] => Self::from(low as i64),
            [low, high] => Self::from(i128::from(high) << 64 | i128::from(low)),
            [.., top] if top >> 63 == 1 => {
                let mut magnitude = Scratch::from_slice(limbs);
                limbs::negate(&mut magnitude);
                Self::from_limbs(true, &magnitude)
            }
            _ => Self::from_limbs(false, limbs),
        }
    }

    /// The 64-bit digits of the absolute value, least significant first, without leading zeros.
    #[inline]
    pub fn limbs(&self) -> impl Deref<Target = [u64]> + '_ {
        self.magnitude()
    }

    #[inline]
    pub(crate) fn magnitude(&self) -> Magnitude<'_> {
        match self.0.view() {
            Ok(value) => {
                let (low, high) = (value.unsigned_abs() as u64, (value.unsigned_abs() >> 64) as u64);
                Magnitude::Inline([low, high], if high != 0 { 2 } else { usize::from(low != 0) })
            }
            Err((_, limbs)) => Magnitude::Heap(limbs),
        }
    }

    #[inline(always)]
    pub(crate) fn inline(&self) -> Option<i128> {
        self.0.view().ok()
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.as_i64() == Some(0)
    }

    /// Whether this is one.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.0.as_i64() == Some(1)
    }

    /// Whether this is below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.0.view().map_or_else(|(negative, _)| negative, |value| value < 0)
    }

    /// Whether this is odd.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.bit(0)
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value in bits; 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self.0.view() {
            Ok(value) => u64::from(128 - value.unsigned_abs().leading_zeros()),
            Err((_, limbs)) => 64 * limbs.len() as u64 - u64::from(limbs[limbs.len() - 1].leading_zeros()),
        }
    }

    /// One bit of the absolute value.
    #[inline]
    pub fn bit(&self, index: u64) -> bool {
        self.magnitude().get((index / 64) as usize).is_some_and(|limb| limb >> (index % 64) & 1 == 1)
    }

    /// The 128 bits of the absolute value from bit `start` up.
    #[inline]
    pub(crate) fn window(&self, start: u64) -> u128 {
        let (limbs, first, shift) = (self.magnitude(), (start / 64) as usize, start % 64);
        let limb = |i: usize| u128::from(limbs.get(first + i).copied().unwrap_or(0));
        (limb(0) | limb(1) << 64) >> shift | limb(2) << 1 << (127 - shift)
    }

    /// The exponent of the largest power of two that divides this; `None` for zero.
    pub fn trailing_zeros(&self) -> Option<u64> {
        let limbs = self.magnitude();
        limbs.iter().position(|&limb| limb != 0).map(|i| 64 * i as u64 + u64::from(limbs[i].trailing_zeros()))
    }

    /// Compares absolute values.
    pub fn cmp_abs(&self, other: &Self) -> Ordering {
        limbs::compare(&self.magnitude(), &other.magnitude())
    }

    pub(crate) fn negate(&mut self) {
        match self.inline() {
            Some(value) => *self = Self::from(-value),
            None => self.0.update(0, |negative, _| !negative),
        }
    }

    pub(crate) fn shifted_left(&self, shift: u64) -> Self {
        if let Some(value) = self.inline().filter(|&value| value == 0 || self.bits() + shift < 128) {
            return Self::from(value << shift.min(127));
        }
        let (magnitude, words) = (self.magnitude(), (shift / 64) as usize);
        let mut shifted = Scratch::from_elem(0, words + magnitude.len() + 1);
        shifted[words..words + magnitude.len()].copy_from_slice(&magnitude);
        limbs::shift_left(&mut shifted[words..], (shift % 64) as u32);
        Self::from_limbs(self.is_negative(), &shifted)
    }

    pub(crate) fn shifted_right(&self, shift: u64) -> Self {
        if let Some(value) = self.inline() {
            return Self::from(value >> shift.min(127));
        }
        let mut shifted = Scratch::from_slice(self.magnitude().get((shift / 64) as usize..).unwrap_or_default());
        limbs::shift_right(&mut shifted, (shift % 64) as u32);
        let truncated = Self::from_limbs(self.is_negative(), &shifted);
        if self.is_negative() && self.trailing_zeros() < Some(shift) { truncated - 1 } else { truncated }
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl PartialEq for Integer {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.view() == other.0.view()
    }
}

impl Eq for Integer {}

impl Hash for Integer {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.view().hash(state);
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Some(a), Some(b)) = (self.inline(), other.inline()) {
            return a.cmp(&b);
        }
        let by_size = || if self.is_negative() { other.cmp_abs(self) } else { self.cmp_abs(other) };
        other.is_negative().cmp(&self.is_negative()).then_with(by_size)
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
