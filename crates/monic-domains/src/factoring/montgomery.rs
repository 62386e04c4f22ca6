//! Residues in a fixed number of limbs, in Montgomery's form ("Modular multiplication without trial division", 1985).

use super::Residues;
use monic_core::{Integer, Ring};
use monic_kernels::limbs;

/// Z/n for an odd `n` that leaves the top bit of `N` limbs free.
#[derive(Clone, Debug, PartialEq)]
pub struct Montgomery<const N: usize> {
    modulus: Integer,
    limbs: [u64; N],
    /// -1/n modulo 2^64.
    inverse: u64,
}

fn padded<const N: usize>(n: &Integer) -> [u64; N] {
    std::array::from_fn(|i| n.limbs().get(i).copied().unwrap_or(0))
}

impl<const N: usize> Montgomery<N> {
    pub fn new(modulus: &Integer) -> Self {
        let limbs = padded(modulus);
        Self { modulus: modulus.clone(), limbs, inverse: limbs::invert_odd(limbs[0]).wrapping_neg() }
    }
}

impl<const N: usize> Ring for Montgomery<N> {
    type Elem = [u64; N];

    fn zero(&self) -> [u64; N] {
        [0; N]
    }
    fn one(&self) -> [u64; N] {
        self.int(1)
    }
    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = *a;
        limbs::add(&mut sum, b);
        self.sub(&sum, &self.limbs)
    }
    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut difference = *a;
        let mask = u64::from(limbs::sub(&mut difference, b)).wrapping_neg();
        limbs::add(&mut difference, &self.limbs.map(|limb| limb & mask));
        difference
    }
    fn neg(&self, a: &[u64; N]) -> [u64; N] {
        self.sub(&[0; N], a)
    }
    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = [0; N];
        for &limb in b {
            let top = limbs::add_mul_word(&mut sum, a, limb);
            let multiple = sum[0].wrapping_mul(self.inverse);
            let top = top + limbs::add_mul_word(&mut sum, &self.limbs, multiple);
            sum = std::array::from_fn(|i| sum.get(i + 1).copied().unwrap_or(top));
        }
        self.sub(&sum, &self.limbs)
    }
    fn integer(&self, n: &Integer) -> [u64; N] {
        padded(&(n << (64 * N as u64)).rem_euclid(&self.modulus))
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
