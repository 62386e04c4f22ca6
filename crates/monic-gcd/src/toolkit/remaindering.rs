//! From QQ to ZZ, from ZZ to word primes, and back by Chinese remaindering.

use monic_core::{Integer, Ring};
use monic_dense::{DensePoly, slices};
use monic_domains::{Integers, PrimeField64, Rational, Rationals, clear_denominators, rational_reconstruction};
use monic_kernels::ntt::Wide;
use monic_sparse::{MonomialOrder, SparsePoly, SparseRing};

/// Coefficients this many bits below the modulus are worth a trial.
const SETTLED_MARGIN: u64 = 8;

/// A primitive polynomial over ZZ, and the number by which it gives `f`.
pub fn as_integral<O: MonomialOrder>(f: &SparsePoly<Rationals, O>) -> (SparsePoly<Integers, O>, Rational) {
    let (numerators, denominator) = clear_denominators(f.coefficients());
    let content = monic_core::GcdDomain::gcd_of(&Integers, &numerators);
    let whole =
        f.with_coefficients(&f.ring().with_base(Integers), numerators.into_iter().map(|c| c / &content).collect());
    (whole, Rational::new(content, denominator).unwrap_or_default())
}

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

/// A bound on the bits of any factor's coefficients (Mahler).
pub fn factor_height_bound(f: &SparsePoly<Integers>) -> f64 {
    let height = f.coefficients().iter().map(Integer::bits).fold(0, u64::max) as f64;
    height + (f.term_count() as f64).log2() + f.degrees().iter().map(|&degree| degree as f64).sum::<f64>()
}

/// Coefficients known modulo a product of primes, as the residues nearest to zero.
pub struct Remaindering<T> {
    /// The coefficients.
    pub value: T,
    modulus: Integer,
}

impl<T> Remaindering<T> {
    /// Starts from `zero`, modulo one.
    pub fn new(zero: T) -> Self {
        Self { value: zero, modulus: Integer::ONE }
    }

    /// The modulus is at least two to this power.
    pub fn bits(&self) -> u64 {
        self.modulus.bits() - 1
    }

    /// Whether the coefficients are so much smaller than the modulus that they are likely final.
    pub fn has_settled(&self, coefficients: &[Integer]) -> bool {
        coefficients.iter().all(|c| c.bits() + SETTLED_MARGIN <= self.bits())
    }

    /// Likely final values for coefficients that matter only up to a common factor. If that factor is large, their
    /// ratios are known long before they are.
    pub fn proportional(&self, coefficients: &[Integer]) -> Option<Vec<Integer>> {
        if self.has_settled(coefficients) {
            return Some(coefficients.to_vec());
        }
        let limit =
            (self.bits() / 2).checked_sub(SETTLED_MARGIN / 2).filter(|_| (self.bits() / 49).is_power_of_two())?;
        let times = |c: &Integer, scale: &Integer| {
            (c * scale + (&self.modulus >> 1)).rem_euclid(&self.modulus) - (&self.modulus >> 1)
        };
        let (mut scale, mut common) =
            (coefficients.iter().find(|c| !c.is_zero())?.inverse_mod(&self.modulus)?, Integer::ONE);
        for c in coefficients {
            if times(c, &scale).bits() > limit {
                let (_, denominator) =
                    rational_reconstruction(&(c * &scale), &self.modulus).filter(|(top, _)| top.bits() <= limit)?;
                (scale, common) =
                    (times(&scale, &denominator), Some(common * denominator).filter(|common| common.bits() <= limit)?);
            }
        }
        Some(coefficients.iter().map(|c| times(c, &scale)).collect())
    }

    /// Takes in a prime. Returns the old modulus, and the map from a residue's error to the multiple of it to add.
    fn grow(&mut self, field: PrimeField64) -> (Integer, impl Fn(&u64) -> Integer + use<T>) {
        let (p, inverse) = (field.modulus(), field.inverse(&field.integer(&self.modulus)).unwrap_or_default());
        let old = self.modulus.clone();
        self.modulus *= Integer::from(p);
        (old, move |error: &u64| match field.mul(error, &inverse) {
            digit if digit > p / 2 => Integer::from(digit.wrapping_sub(p) as i64),
            digit => digit.into(),
        })
    }
}

impl Remaindering<Vec<Integer>> {
    /// Adds the residues modulo a new prime; missing ones are zero.
    pub fn add_dense(&mut self, field: &PrimeField64, image: &[u64]) {
        let (modulus, digit) = self.grow(*field);
        self.value.resize(self.value.len().max(image.len()), Integer::ZERO);
        for (value, residue) in self.value.iter_mut().zip(image.iter().chain(std::iter::repeat(&0))) {
            value.add_mul(&modulus, &digit(&field.sub(residue, &field.integer(value))));
        }
    }
}

impl Remaindering<SparsePoly<Integers>> {
    /// See [`proportional`](Self::proportional).
    pub fn candidate(&self) -> Option<SparsePoly<Integers>> {
        Some(self.value.with_coefficients(self.value.ring(), self.proportional(self.value.coefficients())?))
    }

    /// Adds the image modulo a new prime.
    pub fn add_sparse(&mut self, image: &SparsePoly<PrimeField64>) {
        let ((modulus, digit), error) = (self.grow(*image.base()), image - sparse_image(image.ring(), &self.value));
        self.value += error.map_coefficients(self.value.ring(), |error| digit(error) * &modulus);
    }
}
