//! The primitive integers.

use monic_core::structure::{self, Structure};
use monic_core::{Context, Error, Integer, OrderedRing, Result, Ring};
use monic_factor::impl_engines;
use num_traits::{CheckedNeg, PrimInt, Signed};
use std::cmp::Ordering;
use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;

/// ZZ, with the elements of a signed primitive type. Nothing wraps.
///
/// Products, powers, divisions, gcds, resultants and factors of polynomials, and determinants and echelon forms, are
/// computed without a limit. If the result does not fit, they fail with [`Error::CoefficientOverflow`]. Whatever else
/// overflows, an operator for one, panics with that message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FixedWidth<T>(PhantomData<T>);

/// The signed primitive integers.
pub trait Primitive: Sealed {}

pub trait Sealed:
    PrimInt + Signed + CheckedNeg + Into<Integer> + for<'a> TryFrom<&'a Integer> + Debug + Display + Send + Sync
{
}

macro_rules! primitives {
    ($($primitive:ty)*) => {$(
        impl Sealed for $primitive {}
        impl Primitive for $primitive {}
    )*};
}

primitives!(i8 i16 i32 i64 i128 isize);

impl<T: Primitive> FixedWidth<T> {
    /// The ring, which holds no data.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

#[inline]
fn or_panic<T>(result: Option<T>) -> T {
    result.unwrap_or_else(|| panic!("{}", Error::CoefficientOverflow))
}

impl<T: Primitive> Ring for FixedWidth<T> {
    type Elem = T;

    fn zero(&self) -> T {
        T::zero()
    }
    fn one(&self) -> T {
        T::one()
    }
    fn add(&self, a: &T, b: &T) -> T {
        or_panic(a.checked_add(b))
    }
    fn sub(&self, a: &T, b: &T) -> T {
        or_panic(a.checked_sub(b))
    }
    fn neg(&self, a: &T) -> T {
        or_panic(a.checked_neg())
    }
    fn mul(&self, a: &T, b: &T) -> T {
        or_panic(a.checked_mul(b))
    }
    fn try_mul(&self, a: &T, b: &T, _: &Context) -> Result<T> {
        a.checked_mul(b).ok_or(Error::CoefficientOverflow)
    }
    fn integer(&self, n: &Integer) -> T {
        or_panic(n.try_into().ok())
    }
    fn inverse(&self, a: &T) -> Option<T> {
        (a.is_one() || *a == -T::one()).then_some(*a)
    }
    fn structure(&self) -> impl Structure<T> {
        structure::fixed_width_integers(|a: &T| (*a).into(), |n| (&n).try_into().ok())
    }
    fn write(&self, a: &T, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{a}")
    }
}

impl_engines!([T: Primitive] FixedWidth<T>: integers);

impl<T: Primitive> OrderedRing for FixedWidth<T> {
    fn compare(&self, a: &T, b: &T) -> Ordering {
        a.cmp(b)
    }
}
