//! Floating-point coefficients.

use monic_core::convolution::schoolbook;
use monic_core::{Context, Error, Integer, OrderedRing, Result, Ring, impl_field};
use std::cmp::Ordering;
use std::fmt;

/// Inexact real numbers, in which a sum no larger than a threshold is zero.
///
/// Rounding breaks the ring laws, so cancellation, and hence a degree or a gcd, depends on the threshold. The laws
/// hold as far as `f64` is exact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reals {
    threshold: f64,
}

impl Reals {
    /// The reals with a given zero threshold.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `0 <= threshold < 1`.
    pub fn new(threshold: f64) -> Result<Self> {
        let valid = (0.0..1.0).contains(&threshold);
        valid.then_some(Self { threshold }).ok_or(Error::InvalidArgument("a zero threshold lies from 0 up to 1"))
    }

    /// The largest size that counts as zero.
    pub fn threshold(&self) -> f64 {
        self.threshold
    }
}

/// A threshold of 10^-12.
impl Default for Reals {
    fn default() -> Self {
        Self { threshold: 1e-12 }
    }
}

impl Ring for Reals {
    type Elem = f64;

    fn zero(&self) -> f64 {
        0.0
    }
    fn one(&self) -> f64 {
        1.0
    }
    fn add(&self, a: &f64, b: &f64) -> f64 {
        Some(a + b).filter(|sum| !self.is_zero(sum)).unwrap_or(0.0)
    }
    fn neg(&self, a: &f64) -> f64 {
        0.0 - a
    }
    fn mul(&self, a: &f64, b: &f64) -> f64 {
        a * b
    }
    fn is_zero(&self, a: &f64) -> bool {
        a.abs() <= self.threshold
    }
    fn is_one(&self, a: &f64) -> bool {
        self.is_zero(&(a - 1.0))
    }
    fn integer(&self, n: &Integer) -> f64 {
        n.to_f64()
    }
    fn inverse(&self, a: &f64) -> Option<f64> {
        (!self.is_zero(a)).then(|| a.recip())
    }
    fn write(&self, a: &f64, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{a}")
    }
    /// Karatsuba's subtractions would lose small coefficients beside large ones.
    fn convolve_with(&self, a: &[f64], b: &[f64], _context: &Context) -> Vec<f64> {
        schoolbook(self, a, b)
    }
}

impl_field!(Reals);

impl OrderedRing for Reals {
    fn compare(&self, a: &f64, b: &f64) -> Ordering {
        self.sub(a, b).total_cmp(&0.0)
    }
}
