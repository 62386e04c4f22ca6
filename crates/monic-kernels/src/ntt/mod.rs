//! Convolution by number-theoretic transforms modulo 50-bit primes, joined by Chinese remaindering.

mod any;
mod buffer;
mod estimate;
mod explicit;
mod long;
mod modular;
#[rustfmt::skip]
mod offsets;
mod passes;
mod plan;
mod prime;
mod sharing;
mod signed;
mod truncated;
mod wide;

pub use any::{AnyModulus, AnyTransform};
pub use long::{LongModulus, LongTransform};
pub use modular::{Spectrum, Transform};
pub use prime::{MAX_PRIMES, transform_prime};
pub use signed::{Digits, MAX_DIGIT_BITS, Remaindered, primes_for_bits};
pub use wide::Wide;
