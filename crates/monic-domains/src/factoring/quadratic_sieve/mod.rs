//! The self-initializing quadratic sieve with one large prime (Contini, "Factoring integers with the self-initializing
//! quadratic sieve", 1997). Its time depends on the size of the number alone, and grows about tenfold with ten digits.
//!
//! It collects squares that are congruent modulo `n` to products of small primes. A subset in which each prime occurs
//! an even number of times gives `x^2 == y^2`, and then `gcd(x - y, n)` is a proper divisor at least half of the time.

mod factor_base;
mod polynomials;
mod relations;
mod sieve;

use factor_base::FactorBase;
use monic_core::{Context, Integer, Result};
use polynomials::LeadingCoefficients;
use relations::Relations;
use sieve::Sieve;
use std::ops::RangeInclusive;

/// The bits of the numbers that it takes. Smaller ones leave too few polynomials, and larger ones too large a matrix.
pub const SIZES: RangeInclusive<u64> = 72..=270;

/// Relations beyond the number of primes. Each gives a subset, so all fail with a chance near 2^-24.
const SURPLUS: usize = 24;

/// For so many bits, the number of primes and the length of the interval. More primes make relations more frequent, and
/// need more of them. A longer interval repays a polynomial's set-up, and leaves the first-level cache. These and the
/// sieve's constants were timed from 80 to 160 bits, where a third more or less costs little; beyond, they are extrapolated.
const PARAMETERS: [(u64, usize, usize); 10] = [
    (72, 70, 1 << 12),
    (100, 170, 1 << 13),
    (120, 330, 1 << 14),
    (140, 700, 1 << 14),
    (160, 1300, 1 << 14),
    (180, 2400, 1 << 15),
    (200, 4500, 1 << 15),
    (220, 8000, 1 << 16),
    (245, 16_000, 1 << 17),
    (271, 32_000, 1 << 17),
];

/// A proper divisor of a composite within [`SIZES`] that is no perfect power and has no prime factor below 4096. `None`
/// if the polynomials run out, or every subset fails.
pub fn find_divisor(n: &Integer, context: &Context) -> Result<Option<Integer>> {
    debug_assert!(SIZES.contains(&n.bits()));
    let (primes, interval) = parameters(n.bits());
    context.reserve((primes * primes / 4) as f64)?;
    let base = FactorBase::new(n, primes);
    if let Some(divisor) = base.divisor {
        return Ok(Some(divisor.into()));
    }

    let sieve = Sieve::new(&base, interval);
    let mut leading_coefficients = LeadingCoefficients::new(&base, interval, context.rng());
    let mut relations = Relations::new(n);
    let needed = base.primes.len() + SURPLUS;
    while relations.len() < needed {
        context.report("quadratic sieve: relations", relations.len(), Some(needed))?;
        let families: Vec<_> = leading_coefficients.by_ref().take(context.threads()).collect();
        let Some(first) = families.first() else { return Ok(None) };
        let work = (families.len() * interval) as f64 * 2f64.powi(first.len() as i32 - 1);
        let found = context.map(families.len(), work, |index, context| sieve.family(&families[index], context))?;
        found.into_iter().flatten().for_each(|relation| relations.add(relation));
    }
    relations.divisor(&base, context)
}

/// The number of primes is interpolated between the rows of the table.
fn parameters(bits: u64) -> (usize, usize) {
    let above = PARAMETERS.partition_point(|row| row.0 <= bits);
    let (low_bits, low_primes, interval) = PARAMETERS[above - 1];
    let (high_bits, high_primes, _) = PARAMETERS[above];
    (low_primes + (high_primes - low_primes) * (bits - low_bits) as usize / (high_bits - low_bits) as usize, interval)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::next_prime;
    use monic_core::Rng;

    #[test]
    fn it_splits_products_of_two_and_three_primes() {
        let rng = &mut Rng::new(1);
        for (index, bits) in (*SIZES.start()..130).step_by(3).enumerate() {
            let mut prime =
                |bits: u64| next_prime(&(rng.integer_below(&(Integer::ONE << bits)) + (Integer::ONE << bits)));
            let n = match index % 3 {
                0 => prime(bits / 2) * prime(bits - bits / 2),
                1 => prime(12) * prime(bits - 12),
                _ => prime(20).pow(2) * prime(bits - 40),
            };
            let divisor = find_divisor(&n, &Context::new().with_threads(1 + index % 2)).unwrap().unwrap();
            assert!(divisor > 1 && divisor < n && n.div_exact(&divisor).is_some(), "{n}");
        }
    }
}
