//! Radicals and minimal primes of polynomial ideals, over QQ and over prime fields of any size.
//!
//! ```
//! use monic_domains::Rationals;
//! use monic_groebner::Ideal;
//! use monic_ideals::Decompose;
//! use monic_sparse::SparseRing;
//!
//! // A double plane, and a line through it.
//! let (ring, [x, y, z]) = SparseRing::with_generators(Rationals, ["x", "y", "z"]);
//! let ideal = Ideal::new(&ring, [&x * &z * &z, &y * &z * &z])?;
//! assert_eq!(format!("{:?}", ideal.radical()?.basis()), "[y*z, x*z]");
//!
//! let primes = ideal.minimal_primes()?;
//! assert_eq!(format!("{:?} {:?}", primes[0].basis(), primes[1].basis()), "[z] [y, x]");
//! # Ok::<(), monic_core::Error>(())
//! ```

mod api;
mod coefficients;
mod cover;
mod extension;
mod fibre;
mod independent;
mod radical;
mod specialization;

pub use api::{Decompose, minimal_primes, minimal_primes_with, radical, radical_with};
pub use coefficients::DecomposeCoefficients;

/// All work is done in `GrevLex`, chosen at run time so that each algorithm is compiled for one type of order.
type Poly<F> = monic_sparse::SparsePoly<F, monic_sparse::Order>;
type Ideal<F> = monic_groebner::Ideal<F, monic_sparse::Order>;
