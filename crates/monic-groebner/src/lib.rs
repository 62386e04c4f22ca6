//! Gröbner bases and ideals over any field, under any monomial order.
//!
//! ```
//! use monic_groebner::domains::Rationals;
//! use monic_groebner::sparse::SparseRing;
//! use monic_groebner::Ideal;
//!
//! fn main() -> Result<(), monic_groebner::algebra::Error> {
//!     let (ring, [x, y]) = SparseRing::with_generators(Rationals, ["x", "y"]);
//!     let ideal = Ideal::new(&ring, [&x * &x + &y * &y - 1, &x - &y])?;
//!     assert_eq!(format!("{:?}", ideal.basis()), "[y^2 - 1/2, x - y]");
//!     assert_eq!((ideal.dimension()?, ideal.degree()?), (Some(0), 2.into()));
//!     assert!(ideal.contains(&(2 * &x * &y - 1))?);
//!     Ok(())
//! }
//! ```
//!
//! By default a basis over QQ or a finite field is probable; see [`groebner_basis`].

mod buchberger;
mod conversion;
mod divisors;
mod door;
mod element;
mod elimination;
mod f4;
mod fglm;
mod hilbert;
mod ideal;
mod lifting;
mod modular;
mod number_field;
mod pairs;
mod quotient;
mod race;
mod shape;
mod small;
mod strategy;

pub use buchberger::{buchberger, buchberger_with};
pub use elimination::{elimination_basis, elimination_basis_with};
pub use hilbert::HilbertSeries;
pub use ideal::Ideal;
pub use strategy::{groebner_basis, groebner_basis_with};
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {
    monic_core as algebra, monic_dense as dense, monic_domains as domains, monic_matrix as matrix,
    monic_sparse as sparse,
};

/// The parts that solving systems and decomposing ideals share.
#[doc(hidden)]
pub mod toolkit {
    pub use crate::element::{minimal_polynomial, rational_minimal_polynomial, rational_with_relation, with_relation};
    pub use crate::elimination::{gathered, scattered, two_blocks};
    pub use crate::modular::{Image, Learned, Lifted, narrowed};
    pub use crate::pairs::divides;
    pub use crate::quotient::{Multiplication, Quotient};
    pub use crate::shape::Shape;
}
