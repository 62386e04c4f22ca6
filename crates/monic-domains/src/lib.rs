//! The ground rings, with primality and factoring of integers.
//!
//! | ring | type | elements |
//! |---|---|---|
//! | ZZ | [`Integers`] | [`Integer`] |
//! | QQ | [`Rationals`] | [`Rational`] |
//! | GF(p) | [`PrimeField32`], [`PrimeField64`], [`BigPrimeField`], [`StaticPrimeField`] | `u32`, `u64`, [`Integer`], `u64` |
//! | Z/n | [`IntegersMod`] | [`Integer`] |
//! | inexact reals | [`Reals`] | `f64` |
//!
//! ```
//! use monic_domains::algebra::Ring;
//! use monic_domains::{Integer, PrimeField64, factor_integer};
//!
//! fn main() -> Result<(), monic_domains::algebra::Error> {
//!     let field = PrimeField64::new(101)?;
//!     assert_eq!(field.inverse(&2), Some(51));
//!     assert_eq!(factor_integer(&Integer::from(360))?, [(2.into(), 3), (3.into(), 2), (5.into(), 1)]);
//!     Ok(())
//! }
//! ```

mod accumulators;
#[doc(hidden)]
pub mod door;
mod factoring;
mod integers;
mod interop;
#[doc(hidden)]
pub mod lifting;
mod montgomery_field;
mod primes;
mod rational;
mod rationals;
mod reals;
mod residues;
#[cfg(feature = "serde")]
mod stored;
mod word_fields;

pub use factoring::{factor_integer, factor_integer_with};
pub use integers::Integers;
/// The crates whose types this one works on, for programs that depend on it alone.
pub use monic_core as algebra;
pub use monic_integer::{Integer, chinese_remainder, rational_reconstruction};
#[doc(hidden)]
pub use montgomery_field::MontgomeryField;
pub use primes::{is_prime, is_prime_with, next_prime};
pub use rational::{ParseRationalError, Rational};
pub use rationals::Rationals;
#[doc(hidden)]
pub use rationals::{clear_denominators, clear_related_denominators};
pub use reals::Reals;
pub use residues::{BigPrimeField, IntegersMod};
pub use word_fields::{PrimeField32, PrimeField64, StaticPrimeField};
