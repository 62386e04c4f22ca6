//! Exact linear algebra: lattice reduction.
//!
//! ```
//! use monic_core::Integer;
//!
//! let rows = [[201, 37], [1648, 297]].map(|row| row.map(Integer::from).to_vec());
//! let reduced = monic_matrix::lll(&rows)?;
//! assert_eq!(reduced[0].iter().map(Integer::abs).collect::<Vec<_>>(), [1, 32]);
//! # Ok::<(), monic_core::Error>(())
//! ```

mod lattice;

#[doc(hidden)]
pub use lattice::SmallLattice;
pub use lattice::{lll, lll_with};
