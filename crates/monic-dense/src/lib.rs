//! Dense polynomials in one variable over any ring, power series, quotient rings, and the fields GF(p^k).
//!
//! A [`DenseRing`] is itself a ring, so `DenseRing<DenseRing<R>>` holds dense recursive polynomials in two variables.
//!
//! ```
//! use monic_dense::domains::Integers;
//! use monic_dense::DenseRing;
//!
//! fn main() -> Result<(), monic_dense::algebra::Error> {
//!     let x = DenseRing::new(Integers, "x").generator();
//!     let f = (&x + 1).pow(3)?;
//!     assert_eq!(f.to_string(), "x^3 + 3*x^2 + 3*x + 1");
//!     assert_eq!(f.div_rem(&(&x * &x))?, (&x + 3, 3 * &x + 1));
//!
//!     let over_x = DenseRing::new(x.ring().clone(), "y");
//!     let g = over_x.generator() * over_x.constant(&x - 1) + 2;
//!     assert_eq!(g.to_string(), "(x - 1)*y + 2");
//!     Ok(())
//! }
//! ```

mod composer;
mod decomposition;
mod division;
#[doc(hidden)]
pub mod door;
#[doc(hidden)]
pub mod euclid;
mod evaluation;
mod extension;
mod irreducible;
mod packed;
mod poly;
mod quotient;
#[doc(hidden)]
pub mod reducer;
mod ring;
mod series;
#[doc(hidden)]
pub mod slices;
#[doc(hidden)]
pub mod splitting;
#[cfg(feature = "serde")]
mod stored;
mod subresultant;

pub use extension::ExtensionField;
#[doc(hidden)]
pub use packed::PackedField;
pub use poly::DensePoly;
pub use quotient::{QuotientRing, Residue};
pub use ring::DenseRing;
pub use series::{Series, SeriesRing};
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {monic_core as algebra, monic_domains as domains};
