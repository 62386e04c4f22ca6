//! Every trait that follows from a ring's structure, in one line.

use monic_core::structure::description::Kind;
use monic_core::{Error, Integer, Structure};

/// Implements every trait that follows from a ring's [`structure`](monic_core::Ring::structure), so that its
/// polynomials have gcds, resultants and factors, and its matrices ranks and kernels. Generic parameters go in brackets
/// first.
///
/// | line | for the structure | it also implements |
/// |---|---|---|
/// | `impl_engines!(MyRing: integers)` | `integers`, `fixed_width_integers` | `EuclideanDomain` and the traits above it |
/// | `impl_engines!(MyRing: field)` | `rationals`, `fractions` | `Field`, for Gröbner bases and linear systems |
/// | `impl_engines!(MyRing: finite_field)` | `prime_field`, `extension_field` | also `FiniteField`, for roots and solutions |
///
/// The first and the last do not compile for another structure.
#[macro_export]
macro_rules! impl_engines {
    ([$($generics:tt)*] $ring:ty: integers) => {
        impl<$($generics)*> $crate::algebra::IntegralDomain for $ring {
            fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> ::core::option::Option<Self::Elem> {
                $crate::toolkit::in_integers(&$crate::algebra::Ring::structure(self), a, b, |a, b| a.div_exact(b))
            }
        }
        impl<$($generics)*> $crate::algebra::GcdDomain for $ring {
            fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
                let gcd = $crate::toolkit::in_integers(&$crate::algebra::Ring::structure(self), a, b, |a, b| a.gcd(b).into());
                gcd.expect("any two integers have a gcd")
            }
            fn normalizing_unit(&self, a: &Self::Elem) -> Self::Elem {
                let is_negative = $crate::toolkit::is_negative(&$crate::algebra::Ring::structure(self), a);
                $crate::algebra::Ring::int(self, if is_negative { -1 } else { 1 })
            }
        }
        impl<$($generics)*> $crate::algebra::EuclideanDomain for $ring {
            fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> ::core::option::Option<(Self::Elem, Self::Elem)> {
                $crate::toolkit::div_rem(&$crate::algebra::Ring::structure(self), a, b)
            }
        }
        $crate::impl_engines!(@polynomials [$($generics)*] $ring);
    };
    ([$($generics:tt)*] $ring:ty: field) => {
        $crate::algebra::impl_field!([$($generics)*] $ring);
        $crate::impl_engines!(@polynomials [$($generics)*] $ring);
    };
    ([$($generics:tt)*] $ring:ty: finite_field) => {
        $crate::impl_engines!([$($generics)*] $ring: field);
        impl<$($generics)*> $crate::algebra::FiniteField for $ring {
            fn prime(&self) -> $crate::algebra::Integer {
                $crate::toolkit::prime(&$crate::algebra::Ring::structure(self))
            }
            fn degree(&self) -> u64 {
                $crate::toolkit::degree(&$crate::algebra::Ring::structure(self))
            }
            fn element(&self, index: &$crate::algebra::Integer) -> Self::Elem {
                $crate::toolkit::element(&$crate::algebra::Ring::structure(self), index)
            }
            fn index(&self, a: &Self::Elem) -> $crate::algebra::Integer {
                $crate::toolkit::index(&$crate::algebra::Ring::structure(self), a)
            }
        }
    };
    (@polynomials [$($generics:tt)*] $ring:ty) => {
        impl<$($generics)*> $crate::toolkit::GcdCoefficients for $ring {}
        impl<$($generics)*> $crate::FactorCoefficients for $ring {}
    };
    ($ring:ty: $kind:ident) => {
        $crate::impl_engines!([] $ring: $kind);
    };
}

fn to_integer<E, S: Structure<E>>(structure: &S, a: &E) -> Integer {
    const { assert!(S::KIND.is(Kind::Integers), "the ring's structure is not that of the integers") };
    structure.to_integer(a)
}

/// The traits leave no way to report an overflow.
fn from_integer<E>(structure: &impl Structure<E>, n: Integer) -> E {
    structure.from_integer(n).unwrap_or_else(|| panic!("{}", Error::CoefficientOverflow))
}

/// An operation of ZZ, on elements.
pub fn in_integers<E>(
    structure: &impl Structure<E>,
    a: &E,
    b: &E,
    operation: impl Fn(&Integer, &Integer) -> Option<Integer>,
) -> Option<E> {
    operation(&to_integer(structure, a), &to_integer(structure, b)).map(|n| from_integer(structure, n))
}

/// Whether an integer is below zero.
pub fn is_negative<E>(structure: &impl Structure<E>, a: &E) -> bool {
    to_integer(structure, a).is_negative()
}

/// The remainder is not negative.
pub fn div_rem<E>(structure: &impl Structure<E>, a: &E, b: &E) -> Option<(E, E)> {
    let divisor = Some(to_integer(structure, b)).filter(|b| !b.is_zero())?;
    let (quotient, rest) = to_integer(structure, a).div_rem_euclid(&divisor);
    Some((from_integer(structure, quotient), from_integer(structure, rest)))
}

/// The characteristic of a finite field.
pub fn prime<E, S: Structure<E>>(structure: &S) -> Integer {
    const { assert!(matches!(S::KIND, Kind::PrimeField | Kind::Extension), "the ring's structure is no finite field") };
    structure.characteristic().unwrap_or_default()
}

/// Its degree over the prime field.
pub fn degree<E, S: Structure<E>>(structure: &S) -> u64 {
    if S::KIND == Kind::Extension { structure.defining_polynomial().len() as u64 - 1 } else { 1 }
}

/// An element's number has its coordinates as digits.
pub fn element<E, S: Structure<E>>(structure: &S, index: &Integer) -> E {
    let prime = prime(structure);
    if S::KIND == Kind::PrimeField {
        return from_integer(structure, index.rem_euclid(&prime));
    }
    let mut rest = index.clone();
    let next_digit = |_| {
        let digit;
        (rest, digit) = rest.div_rem_euclid(&prime);
        digit
    };
    structure.from_coordinates(&Vec::from_iter((0..degree(structure)).map(next_digit))).remove(0)
}

/// The number of an element.
pub fn index<E, S: Structure<E>>(structure: &S, a: &E) -> Integer {
    if S::KIND == Kind::PrimeField {
        return structure.to_integer(a);
    }
    let prime = prime(structure);
    structure
        .to_coordinates(std::slice::from_ref(a))
        .iter()
        .rev()
        .fold(Integer::ZERO, |number, digit| number * &prime + digit)
}
