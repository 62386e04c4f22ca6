//! Complex numbers over doubles, or over wide ones where those would leave their range.

use super::Wide;
use std::ops::{Add, Div, Mul, Neg, Sub};

pub trait Scalar:
    Copy
    + Send
    + Sync
    + PartialOrd
    + From<f64>
    + Into<Wide>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    fn narrow(value: Wide) -> Self;
    fn size(self) -> Self;
}

impl Scalar for f64 {
    /// Tiny values become zero, since products that leave the normal range are slow.
    fn narrow(value: Wide) -> Self {
        if value.exponent() < -700 { 0.0 } else { value.to_f64() }
    }

    #[inline]
    fn size(self) -> Self {
        self.abs()
    }
}

impl Scalar for Wide {
    fn narrow(value: Wide) -> Self {
        value
    }

    #[inline]
    fn size(self) -> Self {
        self.abs()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Complex<T> {
    pub re: T,
    pub im: T,
}

impl<T: Scalar> Complex<T> {
    #[inline]
    pub fn real(re: f64) -> Self {
        Self { re: re.into(), im: 0.0.into() }
    }

    pub fn narrow(z: Complex<Wide>) -> Self {
        Self { re: T::narrow(z.re), im: T::narrow(z.im) }
    }

    #[inline]
    pub fn wide(self) -> Complex<Wide> {
        Complex { re: self.re.into(), im: self.im.into() }
    }

    /// The sum of both parts' sizes, which exceeds the absolute value by a factor below 1.5.
    #[inline]
    pub fn size(self) -> T {
        self.re.size() + self.im.size()
    }

    #[inline]
    pub fn scaled(self, factor: T) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    #[inline]
    pub fn inverse(self) -> Self {
        Self { re: self.re, im: -self.im }.scaled(T::from(1.0) / (self.re * self.re + self.im * self.im))
    }
}

impl Complex<Wide> {
    pub fn abs(self) -> Wide {
        (self.re * self.re + self.im * self.im).sqrt()
    }

    pub fn polar(log_radius: f64, angle: f64) -> Self {
        Self { re: angle.cos().into(), im: angle.sin().into() }.scaled(Wide::exp2(log_radius))
    }
}

impl<T: Scalar> Add for Complex<T> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<T: Scalar> Sub for Complex<T> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<T: Scalar> Mul for Complex<T> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}
