//! Gröbner bases and ideals over any field, under any monomial order.
//!
//! ```
//! use monic_domains::Rationals;
//! use monic_groebner::Ideal;
//! use monic_sparse::SparseRing;
//!
//! let (ring, [x, y]) = SparseRing::with_generators(Rationals, ["x", "y"]);
//! let ideal = Ideal::new(&ring, [&x * &x + &y * &y - 1, &x - &y])?;
//! assert_eq!(format!("{:?}", ideal.basis()), "[y^2 - 1/2, x - y]");
//! assert_eq!((ideal.dimension()?, ideal.degree()?), (Some(0), 2.into()));
//! assert!(ideal.contains(&(2 * &x * &y - 1))?);
//! # Ok::<(), monic_core::Error>(())
//! ```
//!
//! By default a basis over QQ or a word-sized GF(p) is probable; see [`groebner_basis`].

mod buchberger;
mod f4;
mod fglm;
mod hilbert;
mod ideal;
mod modular;
mod pairs;
mod quotient;
mod shape;
mod strategy;

pub use buchberger::{buchberger, buchberger_with};
pub use hilbert::HilbertSeries;
pub use ideal::Ideal;
pub use strategy::{groebner_basis, groebner_basis_with};

/// The parts that solving systems shares.
#[doc(hidden)]
pub mod toolkit {
    pub use crate::modular::{Image, Learned, Lifted, narrowed};
    pub use crate::quotient::{Multiplication, Quotient};
    pub use crate::shape::Shape;
}
