//! Gröbner bases over any field, under any monomial order and on any driver.
//!
//! ```
//! use monic_domains::Rationals;
//! use monic_sparse::SparseRing;
//!
//! let (_, [x, y]) = SparseRing::with_generators(Rationals, ["x", "y"]);
//! let basis = monic_groebner::buchberger(&[&x * &x + &y * &y - 1, &x - &y])?;
//! assert_eq!(format!("{basis:?}"), "[y^2 - 1/2, x - y]");
//! # Ok::<(), monic_core::Error>(())
//! ```

mod buchberger;
mod pairs;

pub use buchberger::{buchberger, buchberger_with};
