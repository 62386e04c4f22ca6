//! A homogeneous ideal has one Hilbert series in every order. Once that is known, it tells how many leading monomials
//! each degree still lacks, and so which pairs need no reducing (Traverso, "Hilbert functions and the Buchberger
//! algorithm", 1996).

use crate::hilbert::HilbertSeries;
use crate::pairs::{Pairs, degree};
use monic_core::{Context, Error, Integer, Result};
use std::collections::BTreeMap;

/// The first degree in which leading monomials are missing.
pub struct Gap {
    pub degree: u128,
    pub missing: usize,
}

pub struct Guide {
    /// The numerator of the series of the leading monomials so far, less that of the ideal, without zeros.
    surplus: BTreeMap<u128, Integer>,
}

impl Guide {
    /// Before the first leading monomial.
    pub fn new(target: &HilbertSeries) -> Self {
        let mut guide = Self { surplus: BTreeMap::from([(0, Integer::ONE)]) };
        guide.subtract(target, 0);
        guide
    }

    /// `None` once the basis is complete.
    pub fn gap(&self) -> Option<Gap> {
        let (&degree, count) = self.surplus.first_key_value()?;
        Some(Gap { degree, missing: count.to_u64().map_or(usize::MAX, |count| count as usize) })
    }

    /// A new leading monomial m removes the standard monomials of the ideal quotient by m, times m. The lcms with its
    /// partners give that quotient's generators.
    pub fn add(&mut self, lead: &[u64], partners: &[usize], pairs: &Pairs, context: &Context) -> Result<()> {
        let quotient =
            |&old: &usize| Vec::from_iter(pairs.lead(old).iter().zip(lead).map(|(a, b)| a.saturating_sub(*b)));
        let generators = Vec::from_iter(partners.iter().map(quotient));
        let series = HilbertSeries::of(lead.len(), generators.iter().map(Vec::as_slice), context)?;
        let shift = u64::try_from(degree(lead)).map_err(|_| Error::ExponentOverflow)?;
        self.subtract(&series, shift);
        Ok(())
    }

    fn subtract(&mut self, series: &HilbertSeries, shift: u64) {
        series.numerator().scan(|coefficient, exponents| {
            let power = u128::from(exponents[0]) + u128::from(shift);
            let sum = self.surplus.remove(&power).unwrap_or_default() - coefficient;
            self.surplus.extend((!sum.is_zero()).then_some((power, sum)));
        });
    }
}
