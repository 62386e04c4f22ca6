//! The `num` family's traits, and conversion to and from `BigInt` and `BigUint`.

use crate::integer::Scratch;
use crate::{Integer, OutOfRange, ParseIntegerError};
use num_bigint::{BigInt, BigUint, Sign};

impl From<&BigInt> for Integer {
    #[inline]
    fn from(value: &BigInt) -> Self {
        Self::from_limbs(value.sign() == Sign::Minus, &Scratch::from_iter(value.iter_u64_digits()))
    }
}

impl From<&BigUint> for Integer {
    fn from(value: &BigUint) -> Self {
        Self::from_limbs(false, &Scratch::from_iter(value.iter_u64_digits()))
    }
}

impl From<BigUint> for Integer {
    fn from(value: BigUint) -> Self {
        Self::from(&value)
    }
}

impl TryFrom<&Integer> for BigUint {
    type Error = OutOfRange;
    fn try_from(value: &Integer) -> Result<Self, OutOfRange> {
        BigInt::from(value).try_into().map_err(|_| OutOfRange)
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        Self::from(&value)
    }
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        let limbs = value.limbs();
        let mut halves = smallvec::SmallVec::<[u32; 128]>::from_elem(0, 2 * limbs.len());
        for (pair, &limb) in halves.chunks_exact_mut(2).zip(limbs.iter()) {
            pair.copy_from_slice(&[limb as u32, (limb >> 32) as u32]);
        }
        Self::from_slice(if value.is_negative() { Sign::Minus } else { Sign::Plus }, &halves)
    }
}

impl From<Integer> for BigInt {
    fn from(value: Integer) -> Self {
        Self::from(&value)
    }
}

impl num_traits::Zero for Integer {
    fn zero() -> Self {
        Self::ZERO
    }
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl num_traits::One for Integer {
    fn one() -> Self {
        Self::ONE
    }
}

impl num_traits::Num for Integer {
    type FromStrRadixErr = ParseIntegerError;
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseIntegerError> {
        match radix {
            10 => text.parse(),
            2..=36 => BigInt::from_str_radix(text, radix).map(Self::from).map_err(|_| ParseIntegerError),
            _ => Err(ParseIntegerError),
        }
    }
}

impl num_traits::Signed for Integer {
    fn abs(&self) -> Self {
        self.abs()
    }
    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Self::ZERO)
    }
    fn signum(&self) -> Self {
        Self::from(self.cmp(&Self::ZERO) as i8)
    }
    fn is_positive(&self) -> bool {
        *self > 0
    }
    fn is_negative(&self) -> bool {
        self.is_negative()
    }
}

impl num_traits::ToPrimitive for Integer {
    fn to_i64(&self) -> Option<i64> {
        self.to_i64()
    }
    fn to_u64(&self) -> Option<u64> {
        self.to_u64()
    }
    fn to_i128(&self) -> Option<i128> {
        self.to_i128()
    }
    fn to_u128(&self) -> Option<u128> {
        self.try_into().ok()
    }
    fn to_f64(&self) -> Option<f64> {
        Some(self.to_f64())
    }
}

impl num_traits::FromPrimitive for Integer {
    fn from_i64(value: i64) -> Option<Self> {
        Some(value.into())
    }
    fn from_u64(value: u64) -> Option<Self> {
        Some(value.into())
    }
    fn from_i128(value: i128) -> Option<Self> {
        Some(value.into())
    }
    fn from_u128(value: u128) -> Option<Self> {
        Some(value.into())
    }
    fn from_f64(value: f64) -> Option<Self> {
        BigInt::from_f64(value).map(Self::from)
    }
}

impl num_integer::Integer for Integer {
    fn div_floor(&self, other: &Self) -> Self {
        if other.is_negative() { (-self).div_rem_euclid(&-other).0 } else { self.div_rem_euclid(other).0 }
    }
    fn mod_floor(&self, other: &Self) -> Self {
        if other.is_negative() { -(-self).rem_euclid(other) } else { self.rem_euclid(other) }
    }
    fn gcd(&self, other: &Self) -> Self {
        self.gcd(other)
    }
    fn lcm(&self, other: &Self) -> Self {
        self.lcm(other)
    }
    fn is_multiple_of(&self, other: &Self) -> bool {
        self.is_zero() || self.div_exact(other).is_some()
    }
    fn is_even(&self) -> bool {
        !self.is_odd()
    }
    fn is_odd(&self) -> bool {
        self.is_odd()
    }
    fn div_rem(&self, other: &Self) -> (Self, Self) {
        self.div_rem(other)
    }
}
