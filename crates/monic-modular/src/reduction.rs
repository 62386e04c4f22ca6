//! Polynomials over ZZ modulo word primes.

use monic_core::{Integer, Ring};
use monic_dense::{DensePoly, slices};
use monic_domains::{Integers, PrimeField64};
use monic_kernels::ntt::Wide;
use monic_sparse::{SparsePoly, SparseRing};

/// The trimmed coefficients modulo a prime.
pub fn dense_image(field: &PrimeField64, f: &DensePoly<Integers>) -> Vec<u64> {
    DenseImages(f.coefficients(), None).at(field)
}

/// Coefficients, prepared for their images at many primes.
pub struct DenseImages<'a>(&'a [Integer], Option<Wide>);

impl<'a> DenseImages<'a> {
    /// Prepares them.
    pub fn new(coefficients: &'a [Integer]) -> Self {
        let bits = coefficients.iter().map(Integer::bits).fold(0, u64::max);
        let pays = coefficients.len() >= 32 && (128..=Wide::MAX_BITS as u64).contains(&bits);
        let parts = coefficients.iter().map(|c| (c.is_negative(), c.limbs()));
        Self(coefficients, pays.then(|| Wide::new(bits as usize, parts)))
    }

    /// The trimmed image.
    pub fn at(&self, field: &PrimeField64) -> Vec<u64> {
        let together = self.1.as_ref().and_then(|wide| wide.residues(field.kernel()));
        slices::trimmed(field, together.unwrap_or_else(|| self.0.iter().map(|c| field.integer(c)).collect()))
    }
}

/// The polynomial modulo a prime.
pub fn sparse_image(ring: &SparseRing<PrimeField64>, f: &SparsePoly<Integers>) -> SparsePoly<PrimeField64> {
    f.map_coefficients(ring, |c| ring.base().integer(c))
}

/// The coefficients of `image`, if it has the monomials of `skeleton`.
pub fn residues_on<'a>(skeleton: &SparsePoly<PrimeField64>, image: &'a SparsePoly<PrimeField64>) -> Option<&'a [u64]> {
    let same_monomials = image.term_count() == skeleton.term_count()
        && image.with_coefficients(skeleton.ring(), skeleton.coefficients().to_vec()) == *skeleton;
    same_monomials.then(|| image.coefficients())
}
