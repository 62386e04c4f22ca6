//! What a ring can say of itself, through [`Ring::structure`].
//!
//! The fast algorithms need the mathematics and not the type. So a ring that is a familiar one in other clothes says
//! which, and how its elements convert. A long operation then converts its operands once, runs an engine that is
//! already compiled, and converts the result back.
//!
//! ```
//! use monic_core::structure::{self, Structure};
//! use monic_core::Ring;
//!
//! #[derive(Clone, Debug, PartialEq)]
//! struct Seven;
//!
//! impl Ring for Seven {
//!     type Elem = u8;
//!     fn zero(&self) -> u8 { 0 }
//!     fn one(&self) -> u8 { 1 }
//!     fn add(&self, a: &u8, b: &u8) -> u8 { (a + b) % 7 }
//!     fn neg(&self, a: &u8) -> u8 { (7 - a) % 7 }
//!     fn mul(&self, a: &u8, b: &u8) -> u8 { a * b % 7 }
//!     fn structure(&self) -> impl Structure<u8> {
//!         structure::prime_field(7u8, |a| *a, |residue| residue)
//!     }
//! }
//!
//! assert_eq!((Seven.inverse(&3), Seven.characteristic()), (Some(5), Some(7.into())));
//! ```
//!
//! # Laws
//! The two conversions undo each other, and keep sums, products and one. The law kit checks that. The engines trust it:
//! a false claim, such as a modulus that is not prime, can give a wrong answer or none.

pub(crate) mod defaults;
#[doc(hidden)]
pub mod description;
mod extension;
mod fractions;
mod natural;
mod numbers;

pub use extension::{extension_field, number_field};
pub use fractions::fractions;
pub use natural::{Limbs, Natural};
#[doc(hidden)]
pub use numbers::borrowed_residues;
pub use numbers::{fixed_width_integers, integers, integers_mod, prime_field, rationals};

#[cfg(doc)]
use crate::Ring;
use crate::kernels::Dispatch;
use description::{Description, Kind};

/// What a ring with elements `E` is, with its conversions. The functions of [this module](self) make one.
///
/// The kind of ring is part of the type, so a program holds only the code for that kind.
pub trait Structure<E>: Description<E> {}

impl<E, S: Description<E>> Structure<E> for S {}

/// Says nothing. The generic algorithms serve such a ring, compiled for its own elements.
pub fn unknown<E>() -> impl Structure<E> {
    Unknown
}

struct Unknown;

impl<E> Dispatch<E> for Unknown {}

impl<E> Description<E> for Unknown {
    const KIND: Kind = Kind::Unknown;

    fn characteristic(&self) -> Option<crate::Integer> {
        None
    }
}
