//! The big numbers of the `num` family.

use monic_core::structure::{self, Structure};
use monic_core::{Integer, OrderedRing, Ring};
use monic_factor::impl_engines;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::cmp::Ordering;
use std::fmt;

/// ZZ, with [`BigInt`] elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BigIntegers;

/// QQ, with [`BigRational`] elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BigRationals;

/// The base-2 logarithm of the size, to within one bit; zero for zero and the units.
fn height(n: &BigInt) -> f64 {
    if n.bits() <= 64 { Integer::from(n).log2().max(0.0) } else { n.bits() as f64 }
}

macro_rules! shared {
    ($element:ty) => {
        type Elem = $element;

        by_operators!($element);

        fn zero(&self) -> $element {
            Zero::zero()
        }
        fn one(&self) -> $element {
            One::one()
        }
        fn mul(&self, a: &$element, b: &$element) -> $element {
            a * b
        }
        fn is_zero(&self, a: &$element) -> bool {
            a.is_zero()
        }
        fn is_one(&self, a: &$element) -> bool {
            a.is_one()
        }
        fn integer(&self, n: &Integer) -> $element {
            BigInt::from(n).into()
        }
        fn write(&self, a: &$element, out: &mut dyn fmt::Write) -> fmt::Result {
            write!(out, "{a}")
        }
    };
}

impl Ring for BigIntegers {
    shared!(BigInt);

    fn structure(&self) -> impl Structure<BigInt> {
        structure::integers(|a: &BigInt| a.into(), BigInt::from)
    }
    fn height(&self, a: &BigInt) -> f64 {
        height(a)
    }
}

impl_engines!(BigIntegers: integers);

impl OrderedRing for BigIntegers {
    fn compare(&self, a: &BigInt, b: &BigInt) -> Ordering {
        a.cmp(b)
    }
}

impl Ring for BigRationals {
    shared!(BigRational);

    fn structure(&self) -> impl Structure<BigRational> {
        structure::rationals(
            |a: &BigRational| (a.numer().into(), a.denom().into()),
            |numerator, denominator| BigRational::new_raw(numerator.into(), denominator.into()),
        )
    }
    fn height(&self, a: &BigRational) -> f64 {
        height(a.numer()) + height(a.denom())
    }
}

impl_engines!(BigRationals: field);

impl OrderedRing for BigRationals {
    fn compare(&self, a: &BigRational, b: &BigRational) -> Ordering {
        a.cmp(b)
    }
}
