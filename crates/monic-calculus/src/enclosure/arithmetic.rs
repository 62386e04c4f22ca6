//! Balls that remember whether their number lies on an axis. A ball alone could never tell a side of a branch cut.

use super::{Failure, Outcome};
use monic_domains::Rational;
use monic_roots::toolkit::Ball;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// With exponents up to here, a power to the [`MAX_WHOLE_POWER`] cannot overflow them.
const MAX_EXPONENT: i64 = 1 << 36;
pub const MAX_WHOLE_POWER: u64 = 1 << 20;

/// Where a number is proved to lie.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Locus {
    RealAxis,
    ImaginaryAxis,
    Plane,
}

/// A ball that is proved to hold a number.
#[derive(Clone, Debug)]
pub struct Enclosure {
    pub(super) ball: Ball,
    pub(super) locus: Locus,
    /// The precision of operations on it.
    pub(super) bits: u64,
}

impl Enclosure {
    /// The ball. Its centre is real if the number is proved to be.
    pub fn ball(&self) -> &Ball {
        &self.ball
    }

    /// Whether the number is proved to be real.
    pub fn is_real(&self) -> bool {
        self.locus == Locus::RealAxis || self.ball.is_zero()
    }

    /// The sign of a real number, if the ball shows it.
    pub fn sign(&self) -> Option<Ordering> {
        if self.ball.is_zero() { Some(Ordering::Equal) } else { self.ball.signs()[0].filter(|_| self.is_real()) }
    }

    pub(crate) fn rational(value: &Rational, bits: u64) -> Self {
        Self { ball: Ball::rational(value, bits), locus: Locus::RealAxis, bits }
    }

    /// A whole number at the precision of this one.
    pub(super) fn whole(&self, n: i64) -> Self {
        Self { ball: Ball::integer(&n.into()), locus: Locus::RealAxis, bits: self.bits }
    }

    /// A fraction at the precision of this one. The denominator is a product of positive factors.
    pub(super) fn ratio(&self, numerator: i64, denominator: &[i64]) -> Self {
        let value = Rational::new(numerator, denominator.iter().copied().product::<monic_core::Integer>());
        Self::rational(&value.expect("the factors are positive"), self.bits)
    }

    pub(super) fn with_bits(&self, bits: u64) -> Self {
        Self { bits, ..self.clone() }
    }

    /// For a number that is known to be real.
    pub(super) fn on_real_axis(&self) -> Self {
        let [ball, _] = self.ball.parts();
        Self { ball, locus: Locus::RealAxis, bits: self.bits }
    }

    pub(super) fn times_i(&self) -> Self {
        self * &Self { ball: Ball::near(0.0, 1.0), locus: Locus::ImaginaryAxis, bits: self.bits }
    }

    /// The product with `2^shift`.
    pub(super) fn shifted(&self, shift: i64) -> Self {
        Self { ball: self.ball.shifted(shift), ..*self }
    }

    /// With a further error of up to `2^exponent`, which keeps the number on its axis.
    pub(super) fn blurred(self, exponent: i64) -> Self {
        Self { ball: self.ball.blurred(exponent), ..self }
    }

    /// It is smaller than 2 to this power.
    pub(super) fn magnitude(&self) -> i64 {
        self.ball.magnitude()
    }

    pub(super) fn within_range(self) -> Outcome {
        if self.ball.is_zero() {
            return Ok(self.whole(0));
        }
        if self.ball.has_exponents_within(MAX_EXPONENT) { Ok(self) } else { Err(Failure::OutOfRange) }
    }

    pub(super) fn inverse(&self) -> Outcome {
        Ok(Self { ball: self.ball.inverse(self.bits).ok_or(Failure::Imprecise)?, ..*self })
    }

    pub(super) fn whole_power(&self, exponent: u64) -> Self {
        let is_turned = self.locus == Locus::ImaginaryAxis && exponent.is_multiple_of(2);
        let locus = if is_turned { Locus::RealAxis } else { self.locus };
        Self { ball: self.ball.pow(exponent, self.bits), locus, bits: self.bits }
    }
}

impl Add for &Enclosure {
    type Output = Enclosure;

    fn add(self, other: Self) -> Enclosure {
        let locus = match (self.locus, other.locus) {
            (locus, _) if other.ball.is_zero() => locus,
            (_, locus) if self.ball.is_zero() => locus,
            (left, right) if left == right => left,
            _ => Locus::Plane,
        };
        let bits = self.bits.max(other.bits);
        Enclosure { ball: self.ball.plus(&other.ball, bits), locus, bits }
    }
}

impl Mul for &Enclosure {
    type Output = Enclosure;

    fn mul(self, other: Self) -> Enclosure {
        let locus = match (self.locus, other.locus) {
            (Locus::Plane, _) | (_, Locus::Plane) => Locus::Plane,
            (left, right) if left == right => Locus::RealAxis,
            _ => Locus::ImaginaryAxis,
        };
        let bits = self.bits.max(other.bits);
        Enclosure { ball: self.ball.times(&other.ball, bits), locus, bits }
    }
}

impl Neg for &Enclosure {
    type Output = Enclosure;

    fn neg(self) -> Enclosure {
        Enclosure { ball: self.ball.negated(), ..*self }
    }
}

impl Sub for &Enclosure {
    type Output = Enclosure;

    fn sub(self, other: Self) -> Enclosure {
        self + &-other
    }
}
