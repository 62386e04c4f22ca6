//! Sparse polynomials in any number of variables, over any ring and under any monomial order.
//!
//! ```
//! use monic_sparse::domains::Integers;
//! use monic_sparse::SparseRing;
//!
//! fn main() -> Result<(), monic_sparse::algebra::Error> {
//!     let (_ring, [x, y]) = SparseRing::with_generators(Integers, ["x", "y"]);
//!     let f = (&x + 2 * &y).pow(3)?;
//!     assert_eq!(f.to_string(), "x^3 + 6*x^2*y + 12*x*y^2 + 8*y^3");
//!     assert_eq!(f.div_exact(&(&x + 2 * &y))?, (&x + 2 * &y).pow(2)?);
//!     Ok(())
//! }
//! ```

mod builder;
#[cfg(feature = "conformance")]
pub mod conformance;
mod division;
#[doc(hidden)]
pub mod door;
mod driver;
mod drivers;
mod inspect;
mod kronecker;
mod packed;
mod poly;
mod ring;
mod space;
#[cfg(feature = "serde")]
mod stored;
mod substitute;
mod term;
mod terms;

pub use builder::Builder;
pub use driver::Driver;
pub use drivers::{DenseRecursive, Hashed, SparseRecursive, Tree};
pub use kronecker::Kronecker;
pub use monic_monomial::{GrLex, GrevLex, Lex, MAX_EXPONENT, MonomialOrder, Order};
pub use packed::Packed;
pub use poly::SparsePoly;
pub use ring::SparseRing;
pub use space::Space;
pub use term::Term;
pub use terms::Terms;
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {monic_core as algebra, monic_dense as dense, monic_domains as domains};
