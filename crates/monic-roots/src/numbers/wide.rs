//! Doubles that neither overflow nor underflow.

use monic_core::Integer;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Exponents stop here, so that their sums cannot overflow.
const LIMIT: i64 = 1 << 60;

/// `fraction * 2^exponent`, where the fraction is zero or its size lies from 1 up to 2.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wide {
    fraction: f64,
    exponent: i64,
}

/// Zero below the range of doubles, and the largest power above it.
#[inline]
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1023) + 1023) as u64) << 52)
}

impl Wide {
    pub const ZERO: Self = Self { fraction: 0.0, exponent: -LIMIT };
    pub const ONE: Self = Self { fraction: 1.0, exponent: 0 };
    /// Stands for all that is not finite.
    pub const HUGE: Self = Self { fraction: 1.0, exponent: LIMIT };

    /// `value * 2^exponent`.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        match (value.to_bits() >> 52 & 0x7ff) as i64 {
            0 => Self::ZERO,
            0x7ff => Self::HUGE,
            biased => Self {
                fraction: f64::from_bits(value.to_bits() & !(0x7ff << 52) | 1023 << 52),
                exponent: (exponent + biased - 1023).clamp(-LIMIT, LIMIT),
            },
        }
    }

    /// `n * 2^exponent`, to within 2^-52 of its size.
    pub fn of(n: &Integer, exponent: i64) -> Self {
        let limbs = n.limbs();
        let skipped = limbs.len().saturating_sub(2);
        let size = limbs[skipped..].iter().rev().fold(0.0, |size, &limb| size * power_of_two(64) + limb as f64);
        Self::new(if n.is_negative() { -size } else { size }, exponent + 64 * skipped as i64)
    }

    pub fn exp2(power: f64) -> Self {
        Self::new((power - power.floor()).exp2(), power.floor().clamp(-LIMIT as f64, LIMIT as f64) as i64)
    }

    pub fn log2(self) -> f64 {
        self.fraction.abs().log2() + self.exponent as f64
    }

    /// The logarithm of the size, rounded down.
    #[inline]
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    #[inline]
    pub fn to_f64(self) -> f64 {
        if self.exponent > 1023 { self.fraction * f64::INFINITY } else { self.fraction * power_of_two(self.exponent) }
    }

    /// The multiple of `2^unit` next below, in that unit.
    pub fn floor(self, unit: i64) -> Integer {
        super::shifted(&Integer::from((self.fraction * power_of_two(52)) as i64), self.exponent - 52 - unit)
    }

    /// The product with `2^shift`.
    #[inline]
    pub fn shifted(self, shift: i64) -> Self {
        Self::new(self.fraction, self.exponent + shift)
    }

    /// Larger by more than a few dozen roundings can have lost.
    pub fn up(self) -> Self {
        Self::new(self.fraction * (1.0 + power_of_two(-44)), self.exponent)
    }

    /// Smaller by as much.
    pub fn down(self) -> Self {
        Self::new(self.fraction * (1.0 - power_of_two(-44)), self.exponent)
    }

    #[inline]
    pub fn abs(self) -> Self {
        Self { fraction: self.fraction.abs(), ..self }
    }

    pub fn sqrt(self) -> Self {
        Self::new((self.fraction * power_of_two(self.exponent & 1)).sqrt(), self.exponent >> 1)
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        Self::new(large.fraction + small.fraction * power_of_two(small.exponent - large.exponent), large.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { fraction: -self.fraction, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::new(self.fraction / other.fraction, self.exponent - other.exponent)
    }
}

impl PartialOrd for Wide {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (*self - *other).fraction.partial_cmp(&0.0)
    }
}

impl From<f64> for Wide {
    #[inline]
    fn from(value: f64) -> Self {
        Self::new(value, 0)
    }
}
