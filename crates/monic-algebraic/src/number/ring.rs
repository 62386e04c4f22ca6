//! Algebraic numbers as a field, and their operators.

use super::AlgebraicNumber;
use monic_core::{Context, Integer, Result, Ring, impl_field, impl_operators};

/// The field of all algebraic numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AlgebraicNumbers;

fn or_panic(outcome: Result<AlgebraicNumber>) -> AlgebraicNumber {
    outcome.unwrap_or_else(|error| panic!("{error}"))
}

impl AlgebraicNumber {
    fn add_in_place(&mut self, other: &Self, subtract: bool) {
        *self = or_panic(self.add_with(&other.times(&if subtract { -1 } else { 1 }.into()), Context::unlimited()));
    }

    fn times(&self, other: &Self) -> Self {
        or_panic(self.mul_with(other, Context::unlimited()))
    }

    fn lift(&self, n: i64) -> Self {
        n.into()
    }
}

impl_operators!([] AlgebraicNumber);

impl std::ops::Div for &AlgebraicNumber {
    type Output = AlgebraicNumber;

    fn div(self, other: Self) -> AlgebraicNumber {
        self.times(&or_panic(other.inverse_with(Context::unlimited())))
    }
}

impl std::ops::Div for AlgebraicNumber {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        &self / &other
    }
}

impl Ring for AlgebraicNumbers {
    type Elem = AlgebraicNumber;

    fn zero(&self) -> AlgebraicNumber {
        0.into()
    }

    fn one(&self) -> AlgebraicNumber {
        1.into()
    }

    fn add(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> AlgebraicNumber {
        a + b
    }

    fn neg(&self, a: &AlgebraicNumber) -> AlgebraicNumber {
        -a
    }

    fn mul(&self, a: &AlgebraicNumber, b: &AlgebraicNumber) -> AlgebraicNumber {
        a * b
    }

    fn is_zero(&self, a: &AlgebraicNumber) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: &Integer) -> AlgebraicNumber {
        n.into()
    }

    fn inverse(&self, a: &AlgebraicNumber) -> Option<AlgebraicNumber> {
        a.inverse_with(Context::unlimited()).ok()
    }

    fn characteristic(&self) -> Option<Integer> {
        Some(Integer::ZERO)
    }
}

impl_field!(AlgebraicNumbers);
impl monic_gcd::GcdCoefficients for AlgebraicNumbers {}
