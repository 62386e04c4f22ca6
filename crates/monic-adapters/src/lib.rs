//! Other libraries' numbers as coefficients, with every engine of the built-in rings.
//!
//! | elements | ring | feature |
//! |---|---|---|
//! | `num_bigint::BigInt` | [`BigIntegers`] | |
//! | `num_rational::BigRational` | [`BigRationals`] | |
//! | `i8` to `i128`, `isize` | [`FixedWidth`] | |
//! | any `ark_ff::PrimeField` | `ArkField` | `arkworks` |
//! | any `ff::PrimeField` | `FfField` | `ff` |
//!
//! ```
//! use monic_adapters::BigIntegers;
//! use monic_factor::{Factor, sparse::SparseRing};
//!
//! let (_, [x, y]) = SparseRing::with_generators(BigIntegers, ["x", "y"]);
//! assert_eq!((4 * &x * &x - &y * &y).factor()?.to_string(), "(2*x - y)*(2*x + y)");
//! # Ok::<(), monic_core::Error>(())
//! ```

/// The methods of `Ring` for elements that have the assigning operators.
macro_rules! by_operators {
    ($element:ty) => {
        #[inline]
        fn add(&self, a: &$element, b: &$element) -> $element {
            let mut sum = a.clone();
            sum += b;
            sum
        }
        #[inline]
        fn neg(&self, a: &$element) -> $element {
            -a.clone()
        }
        #[inline]
        fn add_assign(&self, a: &mut $element, b: &$element) {
            *a += b;
        }
        #[inline]
        fn sub_assign(&self, a: &mut $element, b: &$element) {
            *a -= b;
        }
    };
}

#[cfg(feature = "arkworks")]
mod arkworks;
mod big;
#[cfg(feature = "ff")]
mod ff_field;
mod fixed_width;

#[cfg(feature = "arkworks")]
pub use arkworks::ArkField;
pub use big::{BigIntegers, BigRationals};
#[cfg(feature = "ff")]
pub use ff_field::FfField;
pub use fixed_width::{FixedWidth, Primitive};
