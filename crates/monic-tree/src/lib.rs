//! A sparse tree: a map from lists of integers to values. Each level is sorted descending, and holds only what is
//! there. It knows no algebra; sums and products of values are the caller's closures.
//!
//! ```
//! use monic_tree::SparseTree;
//!
//! let mut tree = SparseTree::from_iter([([1, 2], 3)]);
//! tree.update(&[1, 2], |old| Some(old.unwrap_or(0) + 5));
//! tree.update(&[1, 3], |old| Some(old.unwrap_or(0) + 5));
//! assert_eq!(Vec::from_iter(&tree), [(vec![1, 3], &5), (vec![1, 2], &8)]);
//! ```

mod combine;
mod iter;
mod traits;
mod tree;

pub use combine::KeyOverflow;
pub use iter::{IntoIter, Iter};
pub use tree::SparseTree;
