//! Exact linear algebra: sparse matrices over any ring, elimination, matrix files and lattice reduction.
//!
//! ```
//! use monic_matrix::domains::Rationals;
//! use monic_matrix::SparseMatrix;
//!
//! fn main() -> Result<(), monic_matrix::algebra::Error> {
//!     let entries = [(0, 0, 2), (0, 2, -4), (1, 1, 3), (2, 0, 1), (2, 2, -2)];
//!     let matrix = SparseMatrix::from_triplets(Rationals, 3, 3, entries.map(|(i, j, x)| (i, j, x.into())))?;
//!     assert_eq!(matrix.rank()?, 2);
//!     assert_eq!(matrix.kernel()?.to_string(), "1 . 1/2");
//!     assert_eq!(matrix.characteristic_polynomial()?.to_string(), "x^3 - 3*x^2");
//!     Ok(())
//! }
//! ```

mod characteristic;
mod door;
mod elimination;
mod files;
mod howell;
mod integer;
mod krylov;
mod lattice;
mod linear;
mod rational;
mod sparse;
#[cfg(feature = "serde")]
mod stored;

#[doc(hidden)]
pub use characteristic::field_characteristic;
#[doc(hidden)]
pub use elimination::dense::Reduced;
pub use files::{FileError, Format, Table};
pub use integer::SmithDecomposition;
#[doc(hidden)]
pub use lattice::SmallLattice;
pub use lattice::{lll, lll_with};
pub use linear::Elimination;
pub use sparse::{Row, SparseMatrix};
/// The crates whose types this one works on, for programs that depend on it alone.
pub use {monic_core as algebra, monic_dense as dense, monic_domains as domains};
