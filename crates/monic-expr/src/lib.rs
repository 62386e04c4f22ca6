//! Mathematical text: decoding files, splitting lists and parsing expressions, all in linear time; expression trees;
//! LaTeX.
//!
//! ```
//! use monic_expr::Expr;
//!
//! fn main() -> Result<(), monic_expr::ParseError> {
//!     let expr: Expr = "2x(y − 1)² = 3.5".parse()?;
//!     assert_eq!(expr.variables(), ["x", "y"]);
//!
//!     let error = "(x + 1".parse::<Expr>().unwrap_err();
//!     assert_eq!(error.to_string(), "line 1, column 1: this parenthesis is never closed; expected `)`");
//!     Ok(())
//! }
//! ```

mod atoms;
mod decode;
mod error;
mod expr;
mod formula;
mod latex;
mod lexer;
mod msolve;
mod names;
mod parser;
mod span;
mod spellings;
#[cfg(feature = "serde")]
mod stored;
mod warning;

pub use decode::decode;
pub use error::ParseError;
pub use expr::{Declaration, Expr};
#[doc(hidden)]
pub use expr::{Function, Step};
pub use formula::Formula;
#[doc(hidden)]
pub use formula::Kind;
pub use msolve::MsolveFile;
pub use names::compare_names;
#[doc(hidden)]
pub use names::is_constant_name;
pub use span::Span;
#[doc(hidden)]
pub use spellings::is_function_name;
pub use warning::Warning;
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {monic_core as algebra, monic_domains as domains};
