//! Exact complex numbers whose denominator is a power of two.

use super::{Complex, Wide};
use monic_core::Integer;
use monic_domains::Rational;

/// `(re + im * I) * 2^exponent`.
#[derive(Clone, Debug, Default)]
pub struct Point {
    pub re: Integer,
    pub im: Integer,
    pub exponent: i64,
}

/// `n * 2^shift`, rounded down.
pub fn shifted(n: &Integer, shift: i64) -> Integer {
    if shift >= 0 { n << shift as u64 } else { n >> shift.unsigned_abs() }
}

impl Point {
    pub fn real(re: Integer, exponent: i64) -> Self {
        Self { re, im: Integer::ZERO, exponent }
    }

    /// Rounded down to 60 bits.
    pub fn near(z: Complex<Wide>) -> Self {
        let exponent = if z.size().is_zero() { 0 } else { z.size().exponent() - 60 };
        Self { re: z.re.floor(exponent), im: z.im.floor(exponent), exponent }
    }

    pub fn bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn wide(&self) -> Complex<Wide> {
        Complex { re: Wide::of(&self.re, self.exponent), im: Wide::of(&self.im, self.exponent) }
    }

    /// Both parts rounded down to multiples of `2^exponent`.
    pub fn at(&self, exponent: i64) -> Self {
        let shift = self.exponent - exponent;
        Self { re: shifted(&self.re, shift), im: shifted(&self.im, shift), exponent }
    }

    /// With exactly this many bits, but for a carry.
    pub fn with_bits(&self, bits: u64) -> Self {
        self.at(self.exponent + self.bits() as i64 - bits as i64)
    }

    /// The number of zero bits at the end of both parts.
    pub fn trailing_zeros(&self) -> u64 {
        self.re.trailing_zeros().into_iter().chain(self.im.trailing_zeros()).min().unwrap_or(u64::MAX)
    }

    pub fn negated(&self) -> Self {
        Self { re: -&self.re, im: -&self.im, exponent: self.exponent }
    }

    pub fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    pub fn plus(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let (fine, coarse) = if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        let Self { re, im, exponent } = coarse.at(fine.exponent);
        Self { re: re + &fine.re, im: im + &fine.im, exponent }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Self) -> Self {
        let (mut re, mut im) = (&self.re * &other.re, &self.re * &other.im);
        re.sub_mul(&self.im, &other.im);
        im.add_mul(&self.im, &other.re);
        Self { re, im, exponent: self.exponent + other.exponent }
    }

    /// The real part.
    pub fn to_rational(&self) -> Rational {
        let exponent = (self.exponent + self.re.trailing_zeros().map_or(-self.exponent, |zeros| zeros as i64)).min(0);
        Rational::from_parts([shifted(&self.re, self.exponent - exponent), Integer::ONE << exponent.unsigned_abs()])
    }
}
