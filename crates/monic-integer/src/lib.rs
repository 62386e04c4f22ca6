//! [`Integer`], a signed integer of any size that needs no allocation up to 126 bits.
//!
//! Products, division, gcd and decimal conversion are all subquadratic.
//!
//! ```
//! use monic_integer::Integer;
//!
//! let n = Integer::from(2).pow(200) - 1;
//! assert_eq!(n.gcd(&(Integer::from(2).pow(150) - 1)), Integer::from((1u64 << 50) - 1));
//! assert_eq!(n.to_string().parse(), Ok(n));
//! ```

mod congruence;
mod convert;
mod convolution;
mod decimal;
mod division;
mod gcd;
mod integer;
mod interop;
mod operators;
mod product;
mod roots;
#[cfg(feature = "serde")]
mod stored;
mod sum;

#[doc(hidden)]
pub use congruence::small_multiple;
pub use congruence::{chinese_remainder, rational_reconstruction};
pub use convert::OutOfRange;
#[doc(hidden)]
pub use convolution::{convolve, convolve_naturals};
pub use decimal::ParseIntegerError;
#[doc(hidden)]
pub use division::Divisor;
pub use integer::Integer;
