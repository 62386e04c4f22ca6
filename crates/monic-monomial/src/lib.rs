//! Monomial orders on exponent vectors, and the packing under which comparing and multiplying are word operations.
//!
//! An order is either a type ([`Lex`], [`GrLex`], [`GrevLex`]) or a value of [`Order`], chosen at run time.
//!
//! ```
//! use monic_monomial::{GrevLex, Lex, MonomialOrder, Order};
//!
//! fn main() -> Result<(), monic_monomial::algebra::Error> {
//!     let (xz, yy) = ([1, 0, 1], [0, 2, 0]);
//!     assert!(Lex.compare(&xz, &yy)?.is_gt());
//!     assert!(GrevLex.compare(&xz, &yy)?.is_lt());
//!     assert!(Order::block([(1, Order::Lex), (2, Order::GrevLex)]).compare(&xz, &yy)?.is_gt());
//!     Ok(())
//! }
//! ```

mod layout;
mod order;
mod scheme;
#[cfg(feature = "serde")]
mod stored;

#[doc(hidden)]
pub use layout::{Fields, Layout, Words};
/// The crates whose types this one works on, for programs that depend on it alone.
pub use monic_core as algebra;
pub use order::{GrLex, GrevLex, Lex, MonomialOrder, Order};
#[doc(hidden)]
pub use scheme::Scheme;

/// The largest exponent, and the largest degree that an order compares.
pub const MAX_EXPONENT: u64 = u64::MAX >> 1;
