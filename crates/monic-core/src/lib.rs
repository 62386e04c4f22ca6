//! The categories of monic as traits, and what every algorithm shares: [`Error`], [`Context`] and [`Rng`].
//!
//! A ring is a value and its elements are bare data, so a modulus is stored once and not in every coefficient.
//!
//! ```
//! use monic_core::{GcdDomain, Native, Ring};
//!
//! let ring = Native::<i128>::new();
//! assert_eq!(ring.convolve(&[1, 1], &[-1, 1]), [-1, 0, 1]);
//! assert_eq!(ring.gcd(&12, &-18), 6);
//! ```

#[doc(hidden)]
pub mod accumulate;
mod categories;
mod context;
#[doc(hidden)]
pub mod convolution;
#[doc(hidden)]
pub mod denominators;
mod error;
mod fingerprint;
#[doc(hidden)]
pub mod kernels;
#[cfg(feature = "laws")]
pub mod laws;
mod macros;
mod native;
#[doc(hidden)]
pub mod outside;
mod random;
mod ring;
#[doc(hidden)]
pub mod sorting;
pub mod structure;
#[doc(hidden)]
pub mod text;
mod threads;

pub use categories::{EuclideanDomain, Field, FiniteField, GcdDomain, IntegralDomain, OrderedRing};
pub use context::{CancelFlag, Context, Progress, Proof};
pub use error::{Error, Result};
#[doc(hidden)]
pub use fingerprint::Fingerprint;
#[doc(hidden)]
pub use kernels::{TransformView, WordView};
pub use monic_integer::Integer;
pub use native::{Native, NativeField};
pub use random::Rng;
pub use ring::Ring;
pub use structure::Structure;
