//! Straight-line programs: a polynomial as a list of operations in which equal subexpressions are shared. It can stand
//! for polynomials far too large to expand, and be evaluated in any ring.
//!
//! ```
//! use monic_slp::Program;
//!
//! fn main() -> Result<(), monic_slp::algebra::Error> {
//!     let mut program = Program::new();
//!     let (x, y) = (program.variable(0), program.variable(1));
//!     let sum = program.add(x, y);
//!     let square = program.mul(sum, sum);
//!     let (left, right) = (program.pow(sum, 1 << 40), program.pow(square, 1 << 39));
//!     let difference = program.sub(left, right);
//!     assert!(program.is_zero(difference)?);
//!     assert_eq!(program.degree(left)?, Some((1u64 << 40).into()));
//!     Ok(())
//! }
//! ```

mod derivative;
mod evaluate;
mod horner;
mod identity;
mod probe;
mod program;

pub use program::{Node, Operation, Program};
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {monic_core as algebra, monic_dense as dense, monic_domains as domains, monic_sparse as sparse};
