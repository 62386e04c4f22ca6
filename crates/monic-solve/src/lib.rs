//! Roots and systems of polynomials whose coefficients are formulas: parameters, constants such as `pi`, and values of
//! functions.
//!
//! Coefficients have their true values. Whatever is divided by passes the [zero test](monic_calculus::zero_test), and
//! where that cannot decide, the call fails with [`Error::Undecided`].
//!
//! ```
//! use monic_solve::{Equation, System};
//!
//! let equation: Equation = "x^2 = pi".parse()?;
//! assert_eq!(equation.complex_roots("x")?[1].0.to_decimal(8)?, "1.7724539");
//!
//! let equation: Equation = "x + b/x = 2a".parse()?;
//! assert_eq!(equation.roots_in_radicals("x")?[0].0.to_string(), "a + sqrt(a^2 - b)");
//!
//! let system = System::new(&["x + y = a".parse()?, "x = 2y".parse()?], &["x", "y"])?;
//! assert_eq!(system.solutions_in_radicals()?[0][0].to_string(), "2*a/3");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod basis;
mod closed_forms;
mod coprime;
mod discs;
mod equation;
mod error;
mod mirror;
mod symbolic;
mod system;
mod univariate;
mod value;

pub use equation::Equation;
pub use error::{Error, Result};
pub use monic_core::Context;
pub use monic_expr::Formula;
#[doc(hidden)]
pub use symbolic::{has_small_field, shortened, vanishes};
pub use system::System;
pub use value::Value;
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {monic_algebraic as algebraic, monic_core as algebra, monic_expr as expr};
