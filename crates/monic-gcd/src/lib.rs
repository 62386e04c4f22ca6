//! Greatest common divisors, resultants and discriminants of dense and sparse polynomials; fraction fields; modular
//! images.
//!
//! Every gcd is proved, by division and a degree bound, before it is returned.
//!
//! ```
//! use monic_gcd::domains::Integers;
//! use monic_gcd::sparse::SparseRing;
//! use monic_gcd::{Gcd, Resultant};
//!
//! fn main() -> Result<(), monic_gcd::algebra::Error> {
//!     let (_, [x, y]) = SparseRing::with_generators(Integers, ["x", "y"]);
//!     assert_eq!((&x * &x - &y * &y).gcd(&(&x + &y).pow(2)?)?, &x + &y);
//!     assert_eq!((&x * &x + &y * &y - 1).resultant(&(&x - &y), 0)?, 2 * &y * &y - 1);
//!     Ok(())
//! }
//! ```
//!
//! A ring of your own joins with one line, `impl GcdCoefficients for MyRing {}`; see [`GcdCoefficients`].

mod api;
mod brown;
mod coefficients;
mod door;
mod extensions;
mod fractions;
mod generic;
mod hu_monagan;
mod images;
mod modular;
mod preprocess;
mod resultant;
mod small;
#[doc(hidden)]
pub mod toolkit;
mod univariate;

pub use api::{Cofactors, ExtendedGcd, Gcd, Resultant, UnivariateResultant};
pub use coefficients::GcdCoefficients;
pub use fractions::{FractionField, Ratio, WithGcd};
pub use images::{Image, ModularImages};
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {monic_core as algebra, monic_dense as dense, monic_domains as domains, monic_sparse as sparse};
