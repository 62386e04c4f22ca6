//! Residues of the number to split, in a fixed number of limbs.

use super::Residues;
use monic_core::{Integer, Ring};
use monic_kernels::montgomery;

/// Z/n, with elements in Montgomery's form.
#[derive(Clone, Debug, PartialEq)]
pub struct Montgomery<const N: usize> {
    modulus: Integer,
    kernel: montgomery::Montgomery<N>,
}

impl<const N: usize> Montgomery<N> {
    /// For an odd `modulus` above one, of at most `N` limbs.
    pub fn new(modulus: &Integer) -> Self {
        let kernel = montgomery::Montgomery::new(&modulus.limbs()).expect("the modulus is odd and fits");
        Self { modulus: modulus.clone(), kernel }
    }
}

impl<const N: usize> Ring for Montgomery<N> {
    type Elem = [u64; N];

    fn zero(&self) -> [u64; N] {
        [0; N]
    }
    fn one(&self) -> [u64; N] {
        self.kernel.one()
    }
    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.kernel.add(a, b)
    }
    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.kernel.sub(a, b)
    }
    fn neg(&self, a: &[u64; N]) -> [u64; N] {
        self.kernel.neg(a)
    }
    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.kernel.mul(a, b)
    }
    fn integer(&self, n: &Integer) -> [u64; N] {
        self.kernel.enter(&n.rem_euclid(&self.modulus).limbs())
    }
}

impl<const N: usize> Residues for Montgomery<N> {
    fn common_factor(&self, a: &[u64; N]) -> Integer {
        Integer::from_limbs(false, a).gcd(&self.modulus)
    }
}

#[test]
fn obeys_the_ring_laws() {
    let ring = Montgomery::<3>::new(&((Integer::ONE << 191) - 19));
    monic_core::laws::ring(&ring, |rng| ring.integer(&rng.integer_below(&ring.modulus)));
}
