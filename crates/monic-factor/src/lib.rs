//! Square-free decomposition and factorization over ZZ, QQ and every finite field, in any number of variables.
//!
//! Random choices affect only the time: every factor is proved to divide and to be irreducible.
//!
//! ```
//! use monic_factor::domains::Integers;
//! use monic_factor::sparse::SparseRing;
//! use monic_factor::Factor;
//!
//! fn main() -> Result<(), monic_factor::algebra::Error> {
//!     let (_, [x, y]) = SparseRing::with_generators(Integers, ["x", "y"]);
//!     let f = 6 * (x.pow(3)? - y.pow(3)?) * (&x - &y);
//!     assert_eq!(f.factor()?.to_string(), "6*(x - y)^2*(x^2 + x*y + y^2)");
//!     Ok(())
//! }
//! ```

mod api;
mod coefficients;
mod door;
mod engines;
mod factored;
mod factorization;
mod finite;
mod hensel;
mod integer;
mod multivariate;
mod squarefree;

pub use api::Factor;
pub use coefficients::FactorCoefficients;
pub use factored::Factored;
pub use factorization::Factorization;
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {
    monic_core as algebra, monic_dense as dense, monic_domains as domains, monic_gcd as gcd, monic_sparse as sparse,
};

/// What [`impl_finite_field_factor!`] expands to, and the parts that number fields share.
#[allow(missing_docs)]
#[doc(hidden)]
pub mod toolkit {
    pub use crate::api::split;
    pub use crate::coefficients::{finite_field_factors, finite_field_root};
    pub use crate::engines::{degree, div_rem, element, in_integers, index, is_negative, prime};
    pub use crate::hensel::{Adic, Lifting, product};
    pub use crate::integer::{Lifts, PrimePowers, View, centered, choose_among, cyclotomic, recombine};
    pub use monic_gcd::GcdCoefficients;
}
