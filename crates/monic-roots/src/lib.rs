//! Certified real and complex roots of polynomials over ZZ and QQ. Every answer is proved.
//!
//! ```
//! use monic_roots::dense::DenseRing;
//! use monic_roots::domains::Integers;
//! use monic_roots::Roots;
//!
//! fn main() -> Result<(), monic_roots::algebra::Error> {
//!     let x = DenseRing::new(Integers, "x").generator();
//!     let f = (&x * &x - 2) * (2 * &x - 1).pow(3)?;
//!     let roots = f.real_roots()?;
//!     assert_eq!((roots[1].0.to_decimal(10)?, roots[1].1), ("0.5".to_owned(), 3));
//!     assert_eq!(roots[2].0.to_decimal(10)?, "1.414213562");
//!     assert_eq!((&x * &x + 3).complex_roots()?[1].0.to_decimal(4)?, "1.732*I");
//!     Ok(())
//! }
//! ```

mod api;
mod bounds;
mod complex;
mod decimal;
mod evaluator;
mod numbers;
mod order;
mod rational;
mod real;
mod root;
mod sturm;

pub use api::Roots;
pub use root::Root;
pub use sturm::SturmSequence;
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {monic_core as algebra, monic_dense as dense, monic_domains as domains};

/// The parts that algebraic numbers share.
#[doc(hidden)]
pub mod toolkit {
    pub use crate::api::{integral, isolate, rational};
    pub use crate::bounds::upper_bound;
    pub use crate::decimal::{Exact, bits_for, decimal};
    pub use crate::evaluator::Evaluator;
    pub use crate::numbers::Ball;
    pub use crate::order::sorted;
}

type Poly = monic_dense::DensePoly<monic_domains::Integers>;
