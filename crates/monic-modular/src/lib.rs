//! Computing over ZZ and QQ by way of word primes, and over polynomials by way of points.
//!
//! This crate serves monic's gcds, resultants, factoring, matrices and Gröbner bases. Its interface may change in any
//! release.
//!
//! A [`Problem`] says what its answer is modulo a prime. [`lift`] hands out the primes in [`Batch`]es, drops the unlucky
//! ones, and collects the [`Image`]s until its caller can conclude. Batches and images are plain data, which the feature
//! `serde` can store and send.
//!
//! ```
//! use monic_core::{Context, Integer, Result, Ring};
//! use monic_domains::PrimeField64;
//! use monic_modular::{Image, Problem, lift_to_bound};
//!
//! struct PowerOfThree(u64);
//!
//! impl Problem for PowerOfThree {
//!     fn stage(&self) -> &'static str { "power: primes" }
//!     fn work(&self) -> f64 { 100.0 }
//!     fn image(&self, field: &PrimeField64, _: &Context) -> Result<Option<Image>> {
//!         Ok(Some(Image::new(field, vec![field.pow(&3, self.0)])))
//!     }
//! }
//!
//! let lifted = lift_to_bound(&PowerOfThree(200), &mut PrimeField64::for_images(), 400.0, Context::plain())?;
//! assert_eq!(lifted, [Integer::from(3).pow(200)]);
//! # Ok::<(), monic_core::Error>(())
//! ```

mod images;
pub mod interpolation;
mod lifter;
mod problem;
mod reduction;
mod rounds;

pub use images::Images;
pub use lifter::Lifter;
pub use problem::{Batch, Image, Problem};
pub use reduction::{DenseImages, dense_image, residues_on, sparse_image};
pub use rounds::{Primes, lift, lift_to_bound};
