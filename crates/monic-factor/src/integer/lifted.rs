//! A polynomial over ZZ with its factors modulo a power of a prime.

use super::{Lifts, Poly, View};
use crate::hensel::{Adic, Lifting, product};
use monic_core::{Context, Integer, Result, Ring};
use monic_dense::slices;
use monic_domains::{IntegersMod, PrimeField64};

/// The integers modulo the powers of a prime.
pub struct PrimePowers(pub PrimeField64);

impl Adic for PrimePowers {
    type Ring = IntegersMod;
    type Residues = PrimeField64;

    fn residues(&self) -> &PrimeField64 {
        &self.0
    }
    fn embed(&self, residue: &u64) -> Integer {
        (*residue).into()
    }
    fn ring(&self, precision: usize) -> Result<IntegersMod> {
        IntegersMod::new(Integer::from(self.0.modulus()).pow(precision as u64))
    }
    fn truncate(&self, a: &Integer, ring: &IntegersMod) -> Integer {
        ring.integer(a)
    }
    fn shift_down(&self, a: &Integer, ring: &IntegersMod) -> Integer {
        a / ring.modulus()
    }
    fn append(&self, a: &mut Integer, digits: &Integer, ring: &IntegersMod) {
        a.add_mul(digits, ring.modulus());
    }
}

/// The representative nearest to zero.
pub fn centered(ring: &IntegersMod, residue: Integer) -> Integer {
    if &residue << 1 > *ring.modulus() { residue - ring.modulus() } else { residue }
}

pub struct Lifted<'a> {
    pub f: &'a Poly,
    adic: &'a PrimePowers,
    lifting: Lifting<'a, PrimePowers>,
    pub ring: IntegersMod,
    /// Whether a factor over ZZ can have each degree.
    degrees: Vec<bool>,
}

impl<'a> Lifted<'a> {
    pub fn new(
        f: &'a Poly,
        adic: &'a PrimePowers,
        residues: &[Vec<u64>],
        degrees: Vec<bool>,
        context: &Context,
    ) -> Result<Self> {
        Ok(Self { f, adic, lifting: Lifting::new(adic, residues, context)?, ring: adic.ring(1)?, degrees })
    }

    /// The precision at which every factor can be read off (Mignotte's bound).
    pub fn sufficient_bits(&self) -> f64 {
        let (coefficients, len) = (self.f.coefficients(), self.f.coefficients().len() as f64);
        coefficients.iter().map(Integer::log2).fold(0.0, f64::max) + len.log2() / 2.0 + len + 2.0
    }

    pub fn degree_of(&self, subset: &[usize]) -> usize {
        subset.iter().map(|&i| self.factors()[i].len() - 1).sum()
    }

    /// The factor of `rest` that a subset stands for, and its cofactor, if the precision shows it to be one.
    pub fn try_subset(&self, rest: &Poly, subset: &[usize]) -> Option<(Poly, Poly)> {
        let (ring, lead) = (&self.ring, rest.leading_coefficient().filter(|_| self.degrees[self.degree_of(subset)])?);
        let constant =
            subset.iter().fold(ring.integer(lead), |constant, &i| ring.mul(&constant, &self.factors()[i][0]));
        (lead * rest.coefficient(0)).div_exact(&centered(ring, constant))?;
        let monic = product(ring, &subset.iter().map(|&i| &self.factors()[i]).collect::<Vec<_>>());
        let candidate =
            rest.ring().polynomial(monic.iter().map(|c| centered(ring, ring.mul(c, lead))).collect()).primitive_part();
        // Dividing by a wrong candidate makes the coefficients explode, so a value is tried first.
        let [value, part] = [rest, &candidate].map(|f| f.evaluate(&2.into()));
        (value.is_zero() || value.div_exact(&part).is_some()).then_some(())?;
        rest.div_exact(&candidate).ok().map(|cofactor| (candidate, cofactor))
    }
}

impl Lifts for Lifted<'_> {
    type Factor = Poly;

    fn factors(&self) -> &[Vec<Integer>] {
        &self.lifting.factors
    }

    fn ring(&self) -> &IntegersMod {
        &self.ring
    }

    fn sizes(&self) -> Vec<f64> {
        self.f.coefficients().iter().map(Integer::log2).collect()
    }

    fn image(&self) -> Vec<Integer> {
        self.f.coefficients().iter().map(|c| self.ring.integer(c)).collect()
    }

    fn views(&self) -> &[View] {
        static PLAIN: [View; 1] = [View { multiplier: Integer::ONE, loss: 0.0 }];
        &PLAIN
    }

    fn lift(&mut self, bits: f64, context: &Context) -> Result<()> {
        context.reserve(bits * 4.0 * self.f.coefficients().len() as f64)?;
        let precision = ((bits / (self.adic.0.modulus() as f64).log2()).ceil() as usize).max(self.lifting.precision);
        self.ring = self.adic.ring(precision)?;
        self.lifting.lift(&slices::monic(&self.ring, self.image()), precision, context)
    }

    fn try_classes(&self, classes: &[Vec<usize>]) -> Option<Vec<Poly>> {
        let (mut rest, mut factors) = (self.f.clone(), Vec::new());
        for class in classes {
            let factor;
            (factor, rest) = self.try_subset(&rest, class)?;
            factors.push(factor);
        }
        factors.push(rest);
        Some(factors)
    }
}
