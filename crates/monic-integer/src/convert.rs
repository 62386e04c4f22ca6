//! To and from the primitive types.

use crate::Integer;
use monic_kernels::compact::Compact;

/// An integer does not fit the type asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the integer does not fit the target type")]
#[non_exhaustive]
pub struct OutOfRange;

macro_rules! conversions {
    ($via:ident, $wide:ty: $($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Self {
                Self(Compact::$via(value as $wide))
            }
        }

        impl TryFrom<&Integer> for $primitive {
            type Error = OutOfRange;
            #[inline]
            fn try_from(value: &Integer) -> Result<Self, OutOfRange> {
                value.to_i128().and_then(|value| value.try_into().ok()).ok_or(OutOfRange)
            }
        }
    )*};
}

conversions!(from_i64, i64: i8 i16 i32 i64 isize u8 u16 u32);
conversions!(from_i128, i128: u64 usize i128);

impl From<u128> for Integer {
    fn from(value: u128) -> Self {
        Self::from_limbs(false, &[value as u64, (value >> 64) as u64])
    }
}

impl TryFrom<&Integer> for u128 {
    type Error = OutOfRange;
    fn try_from(value: &Integer) -> Result<Self, OutOfRange> {
        (!value.is_negative() && value.bits() <= 128).then(|| value.window(0)).ok_or(OutOfRange)
    }
}

impl From<&Integer> for Integer {
    fn from(value: &Integer) -> Self {
        value.clone()
    }
}

impl Integer {
    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.0.as_i64()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        self.inline()?.try_into().ok()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i128(&self) -> Option<i128> {
        self.inline().or_else(|| {
            let magnitude = (self.bits() <= 128).then(|| self.window(0))?;
            if self.is_negative() { 0i128.checked_sub_unsigned(magnitude) } else { magnitude.try_into().ok() }
        })
    }

    /// The nearest double, which is infinite from 2^1024 on.
    pub fn to_f64(&self) -> f64 {
        if let Some(value) = self.to_i64() {
            return value as f64;
        }
        let shift = self.bits().saturating_sub(128);
        let inexact = self.trailing_zeros() < Some(shift);
        let size = (self.window(shift) | u128::from(inexact)) as f64 * 2f64.powi(shift.min(2000) as i32);
        if self.is_negative() { -size } else { size }
    }

    /// The base-2 logarithm of the absolute value, which is minus infinity for zero.
    pub fn log2(&self) -> f64 {
        let shift = self.bits().saturating_sub(64);
        (self.window(shift) as u64 as f64).log2() + shift as f64
    }
}
