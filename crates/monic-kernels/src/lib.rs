//! Word arithmetic on raw slices, on the best vector instructions that the processor has.
//!
//! This is the only crate of the workspace with `unsafe` code. The instruction set (scalar, AVX2 with FMA, or
//! AVX-512 IFMA) is chosen at run time; the environment variable `MONIC_SIMD=scalar` or `avx2` caps it.
//!
//! ```
//! use monic_kernels::Modulus;
//!
//! let seven = Modulus::new(7).unwrap();
//! assert_eq!(seven.dot(&[1, 2, 3], &[4, 5, 6]), 32 % 7);
//! assert_eq!(seven.convolve(&[1, 1], &[6, 1], 1), [6, 0, 1]); // (x + 1)(x - 1)
//! ```
//!
//! Items hidden from this documentation serve the other monic crates and may change in any release.
#![allow(unsafe_code)]

#[macro_use]
mod lanes;

#[doc(hidden)]
pub mod batches;
#[doc(hidden)]
pub mod binary;
#[doc(hidden)]
pub mod binary_field;
#[doc(hidden)]
pub mod compact;
#[doc(hidden)]
pub mod float;
#[cfg(feature = "gmp")]
#[doc(hidden)]
pub mod gmp;
#[macro_use]
mod halves;
#[doc(hidden)]
pub mod krylov;
#[doc(hidden)]
pub mod limbs;
mod linear;
mod matrix;
mod modulus;
#[doc(hidden)]
pub mod montgomery;
mod narrow;
#[doc(hidden)]
pub mod ntt;
#[cfg(feature = "allocator")]
#[doc(hidden)]
pub mod pages;
#[doc(hidden)]
pub mod pascal;
#[cfg(feature = "allocator")]
mod spares;
#[doc(hidden)]
pub mod threads;
#[doc(hidden)]
pub mod triangle;
#[doc(hidden)]
pub mod tuning;
mod vector;

#[cfg(test)]
mod long_tests;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use halves::batch;
pub use modulus::Modulus;
#[doc(hidden)]
pub use narrow::exact_dot;
#[doc(hidden)]
pub use ntt::LongModulus;

/// The part of a buffer that starts at a cache line. It is up to seven words shorter.
#[inline]
fn aligned(buffer: &mut [u64]) -> &mut [u64] {
    let slack = buffer.as_ptr().addr().wrapping_neg() % 64 / 8;
    &mut buffer[slack..]
}

/// Asks for the cache line at any address.
#[inline(always)]
fn prefetch<T>(_address: *const T) {
    #[cfg(target_arch = "x86_64")]
    #[allow(unused_unsafe)]
    // SAFETY: every x86-64 processor has the instruction, which reads nothing and never faults.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast())
    };
}
