//! Products of rational powers of rational numbers.

use super::{Formula, Kind};
use monic_core::Integer;
use monic_domains::Rational;
use std::collections::BTreeMap;

const MAX_BITS: f64 = (1 << 24) as f64;
/// Primes up to here are found under a root.
const TRIAL_LIMIT: i64 = 2000;

/// `None` if it is too long. The base is not zero.
pub fn whole_power(base: &Rational, exponent: &Integer) -> Option<Rational> {
    let height = base.numerator().log2().max(base.denominator().log2());
    let size = if height == 0.0 { u64::from(exponent.is_odd()) } else { exponent.abs().to_u64()? };
    let power = (size <= 1 || height * size as f64 <= MAX_BITS).then(|| base.pow(size))?;
    if exponent.is_negative() { power.inverse() } else { Some(power) }
}

pub struct Radicals {
    coefficient: Rational,
    /// Each base is -1, a small prime, or has no small prime factor.
    exponents: BTreeMap<Integer, Rational>,
}

impl Radicals {
    pub fn new() -> Self {
        Self { coefficient: Rational::ONE, exponents: BTreeMap::new() }
    }

    pub fn multiply(&mut self, base: &Rational, exponent: &Rational) {
        if *exponent == Rational::ONE {
            self.coefficient *= base;
            return;
        }
        if base.numerator().is_negative() {
            *self.exponents.entry((-1).into()).or_default() += exponent;
        }
        self.multiply_whole(base.numerator().abs(), exponent);
        self.multiply_whole(base.denominator().clone(), &-exponent);
    }

    fn multiply_whole(&mut self, mut base: Integer, exponent: &Rational) {
        for prime in std::iter::once(2).chain((3..TRIAL_LIMIT).step_by(2)) {
            if base < prime * prime {
                break;
            }
            // Growing powers take a high multiplicity out in a few steps.
            let (mut power, mut count) = (Integer::from(prime), 1);
            while let Some(quotient) = base.div_exact(&power).or_else(|| {
                (power, count) = (prime.into(), 1);
                base.div_exact(&power)
            }) {
                *self.exponents.entry(prime.into()).or_default() += exponent * count;
                (base, power, count) = (quotient, &power * &power, 2 * count);
            }
        }
        let degree = exponent.denominator().to_i64().filter(|_| base > TRIAL_LIMIT).unwrap_or(1);
        match base.nth_root(degree as u64).filter(|root| root.pow(degree as u64) == base) {
            Some(root) => *self.exponents.entry(root).or_default() += exponent * degree,
            None => *self.exponents.entry(base).or_default() += exponent,
        }
    }

    /// A rational factor, and roots whose exponents differ and lie between 0 and 1.
    pub fn finish(mut self) -> Option<(Rational, Vec<Formula>)> {
        let mut bases = BTreeMap::<(bool, Rational), Integer>::new();
        for (base, exponent) in self.exponents.into_iter().filter(|(base, _)| !base.is_one()) {
            let whole = exponent.numerator().div_rem_euclid(exponent.denominator()).0;
            self.coefficient *= whole_power(&(&base).into(), &whole)?;
            *bases.entry((base.is_negative(), exponent - Rational::from(whole))).or_insert(Integer::ONE) *= &base;
        }
        let roots = bases.into_iter().filter(|((_, exponent), _)| !exponent.is_zero());
        Some((
            self.coefficient,
            roots.map(|((_, exponent), base)| Formula::new(Kind::Power([base.into(), exponent.into()]))).collect(),
        ))
    }
}
