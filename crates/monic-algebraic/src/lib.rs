//! Algebraic numbers, number fields, roots in radicals, and the solutions of polynomial systems.
//!
//! ```
//! use monic_algebraic::dense::DenseRing;
//! use monic_algebraic::factor::Factor;
//! use monic_algebraic::{AlgebraicNumber, NumberField};
//!
//! fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     let number = |text: &str| AlgebraicNumber::from_formula(&text.parse().unwrap());
//!     assert_eq!(number("sqrt(5 + 2*sqrt(6)) - sqrt(2)")?, number("sqrt(3)")?);
//!
//!     let x = DenseRing::new(NumberField::generated_by(&["sqrt(2)".parse()?])?, "x").generator();
//!     assert_eq!((x.pow(4)? + 1).factor()?.to_string(), "(x^2 - sqrt(2)*x + 1)*(x^2 + sqrt(2)*x + 1)");
//!     Ok(())
//! }
//! ```

mod families;
mod field;
mod number;
#[cfg(feature = "serde")]
mod stored;
mod symmetric;
mod systems;

pub use families::{Family, elementary_symmetric};
pub use field::{NumberField, NumberFieldElement};
pub use number::{AlgebraicNumber, AlgebraicNumbers};
pub use symmetric::sum_over_roots;
pub use systems::{Solution, Variety, finite_field_solutions, finite_field_solutions_with};
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {
    monic_core as algebra, monic_dense as dense, monic_domains as domains, monic_expr as expr, monic_factor as factor,
    monic_gcd as gcd, monic_groebner as groebner, monic_roots as roots, monic_sparse as sparse,
};

/// The parts that roots with symbolic coefficients share.
#[doc(hidden)]
pub mod toolkit {
    pub use crate::number::radicals::{Extraction, all_roots, cubic, quartic};
}

type Poly = monic_dense::DensePoly<monic_domains::Integers>;
type RationalPoly = monic_dense::DensePoly<monic_domains::Rationals>;
