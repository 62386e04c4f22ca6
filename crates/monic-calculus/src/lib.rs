//! Derivatives, normal forms, partial fractions, series, integrals and Laplace transforms of [`Formula`]s.
//!
//! Symbols stand for real numbers. An answer is right, or is openly left unevaluated.
//!
//! ```
//! use monic_calculus::{Formula, integrate, laplace, simplify};
//!
//! fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     let f: Formula = "1/(x^2 + a)".parse()?;
//!     let found = integrate(&f, "x")?;
//!     assert_eq!(found.result.to_string(), "atan(x/sqrt(a))/sqrt(a)");
//!     assert_eq!(found.assumptions[0].to_string(), "a > 0");
//!     assert_eq!(laplace(&"sin(2t)/t".parse()?, "t", "s")?.result.to_string(), "atan(2/s)");
//!     assert!(simplify(&"tan(x)^2 + 1 - sec(x)^2".parse()?)?.is_zero());
//!     Ok(())
//! }
//! ```

// It is public only through the hidden toolkit.
#[allow(missing_docs)]
mod atoms;
mod definite;
mod definitions;
mod derivative;
mod enclosure;
mod estimate;
mod exponentials;
mod facts;
mod forms;
mod integral;
mod laplace;
mod limit;
mod normal;
mod outcome;
mod pieces;
mod point;
#[cfg(test)]
mod quadrature;
mod rational;
mod reals;
mod rules;
mod series;
mod sign;
mod simplify;
mod special;
#[cfg(test)]
mod tests;
mod values;
mod waves;
mod zero;

pub use definite::{IntegralError, definite_integral};
pub use derivative::derivative;
#[doc(hidden)]
pub use enclosure::Enclosure;
pub use integral::integrate;
pub use laplace::{inverse_laplace, inverse_laplace_with, laplace};
pub use monic_expr::Formula;
pub use outcome::{Assumption, Transformed};
pub use point::Point;
pub use rational::{full_partial_fractions, full_partial_fractions_with, partial_fractions, partial_fractions_with};
pub use rules::Rules;
pub use series::{Expansion, series, series_with};
pub use simplify::{simplify, simplify_with};
#[doc(hidden)]
pub use zero::enclosure;
pub use zero::{ZeroTest, constant_sign, constant_sign_with, zero_test, zero_test_with};

/// The parts that solving shares.
#[doc(hidden)]
pub mod toolkit {
    pub use crate::atoms::{Atoms, Fraction, Fractions, Poly};
    pub use crate::forms::primitive;
}

/// The crates whose types this one works on, for programs that depend on it alone.
pub use {monic_core as algebra, monic_domains as domains, monic_expr as expr};
