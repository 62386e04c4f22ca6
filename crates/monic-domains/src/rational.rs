//! Fractions of integers.

use monic_core::Integer;
use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::iter::{Product, Sum};
use std::ops::Div;
use std::str::FromStr;

/// The bits of an `f64` after its leading one.
const FRACTION_BITS: i64 = f64::MANTISSA_DIGITS as i64 - 1;
/// The least positive `f64` is two to this power.
const LEAST_BIT: i64 = f64::MIN_EXP as i64 - 1 - FRACTION_BITS;

/// A fraction in lowest terms, with a positive denominator. `/` panics on a zero divisor; [`inverse`](Self::inverse)
/// does not.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

/// Text is not of the form `a` or `a/b`, with integers and a denominator that is not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseRationalError;

impl Rational {
    /// Zero.
    pub const ZERO: Self = Self { numerator: Integer::ZERO, denominator: Integer::ONE };
    /// One.
    pub const ONE: Self = Self { numerator: Integer::ONE, denominator: Integer::ONE };

    /// The fraction in lowest terms, or `None` if the denominator is zero.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Option<Self> {
        let denominator = denominator.into();
        (!denominator.is_zero()).then(|| Self::reduced(numerator.into(), &denominator))
    }

    /// The fraction in lowest terms, for a denominator that is not zero.
    #[doc(hidden)]
    pub fn reduced(numerator: Integer, denominator: &Integer) -> Self {
        Self::from_parts(monic_core::denominators::cancel(numerator, denominator))
    }

    /// From a numerator and a positive denominator that are coprime.
    #[doc(hidden)]
    pub fn from_parts([numerator, denominator]: [Integer; 2]) -> Self {
        Self { numerator, denominator }
    }

    /// The numerator and the denominator, by value.
    pub fn into_parts(self) -> [Integer; 2] {
        [self.numerator, self.denominator]
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The value, if it is an integer.
    pub fn as_integer(&self) -> Option<&Integer> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    /// `1 / self`, or `None` for zero.
    pub fn inverse(&self) -> Option<Self> {
        let numerator = if self.numerator.is_negative() { -&self.denominator } else { self.denominator.clone() };
        (!self.is_zero()).then(|| Self { numerator, denominator: self.numerator.abs() })
    }

    /// `self` to a power.
    pub fn pow(&self, exponent: u64) -> Self {
        Self { numerator: self.numerator.pow(exponent), denominator: self.denominator.pow(exponent) }
    }

    /// Whether this is below zero.
    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    /// The greatest integer that is not above it.
    pub fn floor(&self) -> Integer {
        self.numerator.div_rem_euclid(&self.denominator).0
    }

    /// The least integer that is not below it.
    pub fn ceil(&self) -> Integer {
        -(-&self.numerator).div_rem_euclid(&self.denominator).0
    }

    /// The integer part, towards zero.
    pub fn trunc(&self) -> Integer {
        &self.numerator / &self.denominator
    }

    /// The nearest integer; a half goes away from zero, as in [`f64::round`].
    pub fn round(&self) -> Integer {
        let size = (self.numerator.abs() * 2 + &self.denominator) / (&self.denominator * 2);
        if self.is_negative() { -size } else { size }
    }

    /// The nearest `f64`, with ties to even; an infinity beyond its range.
    pub fn to_f64(&self) -> f64 {
        let (top, bottom) = (self.numerator.abs(), &self.denominator);
        let scaled = |power: i64| (&top << (-power).max(0) as u64, bottom << power.max(0) as u64);

        let estimate = top.bits() as i64 - bottom.bits() as i64;
        let (above, below) = scaled(estimate);
        let leading_bit = estimate - i64::from(above < below);
        let last_bit = (leading_bit - FRACTION_BITS).max(LEAST_BIT);

        let (dividend, divisor) = scaled(last_bit);
        let (mantissa, rest) = dividend.div_rem(&divisor);
        let rounds_up = match (rest * 2).cmp(&divisor) {
            Ordering::Equal => mantissa.is_odd(),
            order => order.is_gt(),
        };
        // In two steps, since 2^last_bit may lie outside the normal range. Both products are exact.
        let power = last_bit.min(f64::MAX_EXP.into()) as i32;
        let size = (mantissa + i64::from(rounds_up)).to_f64() * 2f64.powi(power / 2) * 2f64.powi(power - power / 2);
        if self.is_negative() { -size } else { size }
    }

    /// The exact value of an `f64`, so `0.1` does not give 1/10; `None` for an infinity or a NaN.
    pub fn from_f64(value: f64) -> Option<Self> {
        let (mantissa, power, sign) = num_traits::float::FloatCore::integer_decode(value);
        let top = (Integer::from(mantissa) * i64::from(sign)) << power.max(0) as u64;
        value.is_finite().then(|| Self::reduced(top, &(Integer::ONE << (-power).max(0) as u64)))
    }

    /// Takes gcds of the smaller numbers only (Henrici, 1956).
    fn add_in_place(&mut self, other: &Self, subtract: bool) {
        let cross = if subtract { Integer::sub_mul } else { Integer::add_mul };
        if other.denominator.is_one() {
            return cross(&mut self.numerator, &other.numerator, &self.denominator);
        }
        let common = self.denominator.gcd(&other.denominator);
        let own_part = &self.denominator / &common;
        self.numerator *= &other.denominator / &common;
        cross(&mut self.numerator, &other.numerator, &own_part);
        let cancelled = self.numerator.gcd(&common);
        self.numerator /= &cancelled;
        self.denominator = own_part * (&other.denominator / cancelled);
    }

    fn times(&self, other: &Self) -> Self {
        let left = Self::reduced(self.numerator.clone(), &other.denominator);
        let right = Self::reduced(other.numerator.clone(), &self.denominator);
        Self { numerator: left.numerator * right.numerator, denominator: left.denominator * right.denominator }
    }

    fn lift(&self, n: i64) -> Self {
        n.into()
    }
}

monic_core::impl_operators!([] Rational);

impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: Self) -> Rational {
        self.times(&other.inverse().expect("division by zero"))
    }
}

impl Div for Rational {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        &self / &other
    }
}

impl<T: Borrow<Self>> Sum<T> for Rational {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term.borrow())
    }
}

impl<T: Borrow<Self>> Product<T> for Rational {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| product * factor.borrow())
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(value: T) -> Self {
        Self { numerator: value.into(), denominator: Integer::ONE }
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl num_traits::Zero for Rational {
    fn zero() -> Self {
        Self::ZERO
    }
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl num_traits::One for Rational {
    fn one() -> Self {
        Self::ONE
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Rational {
    type Err = ParseRationalError;
    fn from_str(text: &str) -> Result<Self, ParseRationalError> {
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        let parts = top.parse::<Integer>().ok().zip(bottom.parse::<Integer>().ok());
        parts.and_then(|(top, bottom)| Self::new(top, bottom)).ok_or(ParseRationalError)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_integer() {
            Some(integer) => integer.fmt(f),
            None => write!(f, "{}/{}", self.numerator, self.denominator),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for ParseRationalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected an integer, or two parted by / of which the second is not zero")
    }
}

impl std::error::Error for ParseRationalError {}
