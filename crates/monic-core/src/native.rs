//! Rings from types that carry their own arithmetic through `num-traits`.

use crate::{EuclideanDomain, GcdDomain, IntegralDomain, OrderedRing, Ring, impl_field};
use num_traits::{Num, One, Zero};
use std::cmp::Ordering;
use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::ops::{Div, Neg};

/// The ring of a number type, such as `i128`, `BigInt` or `Complex<i64>`.
///
/// With `Num` and `Ord` it is a Euclidean domain, in which `/` and `%` must be those of the integers. An overflow of
/// a primitive integer panics, in a release build too.
///
/// It has only the generic algorithms. The adapters `FixedWidth`, `BigIntegers` and `BigRationals` have the fast ones,
/// and report an overflow as an error.
pub struct Native<T>(PhantomData<fn() -> T>);

/// The field of a number type with exact division, such as `Ratio<BigInt>`.
///
/// A type that rounds, such as `f64`, serves for arithmetic and evaluation. Gcds, Gröbner bases, ranks and the like
/// refuse it with [`Error::InexactCoefficients`](crate::Error::InexactCoefficients).
pub struct NativeField<T>(PhantomData<fn() -> T>);

/// What the adapters ask of a type.
pub trait Number: Clone + Debug + Display + PartialEq + Send + Sync + Zero + One + Neg<Output = Self> {}

impl<T: Clone + Debug + Display + PartialEq + Send + Sync + Zero + One + Neg<Output = T>> Number for T {}

/// Whether the type is a float or is built on one, as `Complex<f64>` is.
fn holds_floats<T>() -> bool {
    let name = std::any::type_name::<T>();
    name.contains('f') && name.split(|c: char| !c.is_alphanumeric()).any(|word| matches!(word, "f32" | "f64"))
}

/// Whether `n * (1 / n)` is one where it fails for integers and decimals (3), singles (41) and doubles (49).
fn inverses_are_exact(field: &impl Ring) -> bool {
    [3, 41, 49]
        .into_iter()
        .map(|n| field.int(n))
        .all(|n| field.inverse(&n).is_none_or(|inverse| field.is_one(&field.mul(&n, &inverse))))
}

/// Panics if the operands are primitive integers whose operation would wrap. For other types it compiles to nothing.
macro_rules! checked {
    ($a:ident.$method:ident($($b:ident)?)) => {
        checked!($a.$method($($b)?) for i8 i16 i32 i64 i128 isize)
    };
    ($a:ident.$method:ident $arguments:tt for $($primitive:ident)*) => {{
        $(checked!($a.$method $arguments as $primitive);)*
    }};
    ($a:ident.$method:ident($($b:ident)?) as $primitive:ident) => {
        if let Ok(left) = castaway::cast!($a, &$primitive) $(&& let Ok($b) = castaway::cast!($b, &$primitive))? {
            assert!(left.$method($(*$b)?).is_some(), "{}", crate::Error::CoefficientOverflow);
        }
    };
}

macro_rules! adapter {
    ($name:ident [$($bounds:tt)*] $divides_exactly:expr; $($inverse:item)?) => {
        impl<T> $name<T> {
            /// The ring, which holds no data.
            pub const fn new() -> Self {
                Self(PhantomData)
            }
        }
        impl<T> Default for $name<T> {
            fn default() -> Self {
                Self::new()
            }
        }
        impl<T> Clone for $name<T> {
            fn clone(&self) -> Self {
                *self
            }
        }
        impl<T> Copy for $name<T> {}
        impl<T> PartialEq for $name<T> {
            fn eq(&self, _: &Self) -> bool {
                true
            }
        }
        impl<T> Eq for $name<T> {}
        impl<T> Debug for $name<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}<{}>", stringify!($name), std::any::type_name::<T>())
            }
        }
        impl<T: $($bounds)*> Ring for $name<T> {
            type Elem = T;
            fn zero(&self) -> T {
                T::zero()
            }
            fn one(&self) -> T {
                T::one()
            }
            fn add(&self, a: &T, b: &T) -> T {
                checked!(a.checked_add(b));
                a.clone() + b.clone()
            }
            fn neg(&self, a: &T) -> T {
                checked!(a.checked_neg());
                -a.clone()
            }
            fn mul(&self, a: &T, b: &T) -> T {
                checked!(a.checked_mul(b));
                a.clone() * b.clone()
            }
            fn is_zero(&self, a: &T) -> bool {
                a.is_zero()
            }
            fn write(&self, a: &T, out: &mut dyn fmt::Write) -> fmt::Result {
                write!(out, "{a}")
            }
            fn check_exact(&self) -> crate::Result<()> {
                let is_rounded = holds_floats::<T>() || !$divides_exactly(self);
                if is_rounded { Err(crate::Error::InexactCoefficients) } else { Ok(()) }
            }
            $($inverse)?
        }
        impl<T: $($bounds)* + Ord> OrderedRing for $name<T> {
            fn compare(&self, a: &T, b: &T) -> Ordering {
                a.cmp(b)
            }
        }
    };
}

adapter!(Native[Number] |_| true;);
adapter!(NativeField [Number + Div<Output = T>] inverses_are_exact;
    fn inverse(&self, a: &T) -> Option<T> {
        (!a.is_zero()).then(|| T::one() / a.clone())
    }
);
impl_field!([T: Number + Div<Output = T>] NativeField<T>);

impl<T: Number + Num> IntegralDomain for Native<T> {
    fn div_exact(&self, a: &T, b: &T) -> Option<T> {
        (!b.is_zero() && (a.clone() % b.clone()).is_zero()).then(|| a.clone() / b.clone())
    }
}

impl<T: Number + Num + Ord> GcdDomain for Native<T> {
    fn gcd(&self, a: &T, b: &T) -> T {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_zero() {
            (a, b) = (b.clone(), a % b);
        }
        self.abs(&a)
    }

    fn normalizing_unit(&self, a: &T) -> T {
        if *a < T::zero() { -T::one() } else { T::one() }
    }
}

impl<T: Number + Num + Ord> EuclideanDomain for Native<T> {
    fn div_rem(&self, a: &T, b: &T) -> Option<(T, T)> {
        (!b.is_zero()).then(|| (a.clone() / b.clone(), a.clone() % b.clone()))
    }
}
