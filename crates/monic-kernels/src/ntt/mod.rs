//! Convolution by number-theoretic transforms modulo 50-bit primes, joined by Chinese remaindering.

mod modular;
#[rustfmt::skip]
mod offsets;
mod passes;
mod plan;
mod prime;
mod signed;
mod truncated;

pub use modular::{Spectrum, Transform};
pub use plan::MAX_PRIMES;
pub use prime::transform_prime;
pub use signed::{Digits, MAX_DIGIT_BITS, Remaindered, primes_for_bits};
