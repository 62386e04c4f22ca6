//! Integer factoring: trial division, perfect powers, Pollard's rho, elliptic curves and the quadratic sieve.

mod ecm;
mod montgomery;
mod quadratic_sieve;
mod rho;

use crate::primes::sieve_odd;
use crate::{IntegersMod, is_prime, is_prime_with};
use monic_core::{Context, Error, Integer, Result, Ring};
use montgomery::Montgomery;
use std::collections::BTreeMap;

const TRIAL_LIMIT_BITS: u64 = 12;
/// The bits from which each level of elliptic curves costs a small share of the sieve's time, and so goes first.
const BITS_FOR_CURVE_LEVELS: [u64; 4] = [135, 180, 225, 260];

/// The primes that divide `n`, ascending, with their multiplicities. The sign is ignored.
///
/// Any number of 50 digits takes under a second, and ten more digits ten times as long. From 80 digits the time grows
/// with the second largest prime instead: 20 digits take about a second, 30 take minutes. Primes beyond 2^64
/// are those that pass [`is_prime`].
///
/// # Errors
/// [`Error::InvalidArgument`] for zero.
pub fn factor_integer(n: &Integer) -> Result<Vec<(Integer, u64)>> {
    factor_integer_with(n, Context::plain())
}

/// [`factor_integer`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn factor_integer_with(n: &Integer, context: &Context) -> Result<Vec<(Integer, u64)>> {
    let twos = n.trailing_zeros().ok_or(Error::InvalidArgument("zero has no prime factorization"))?;
    let (mut rest, mut found) = (n.abs() >> twos, BTreeMap::from([(Integer::from(2), twos)]));
    let sieve = sieve_odd(1 << TRIAL_LIMIT_BITS.min(rest.bits().div_ceil(2)));
    for prime in (1u64..).step_by(2).zip(sieve).filter(|entry| entry.1).map(|entry| Integer::from(entry.0)) {
        context.checkpoint()?;
        let count = divide_out(&mut rest, &prime);
        found.insert(prime, count);
    }
    let mut pending = vec![(rest, 1)];
    while let Some((n, multiplicity)) = pending.pop() {
        context.checkpoint()?;
        if n.is_one() {
            continue;
        }
        if let Some((root, exponent)) = perfect_power(&n, context)? {
            pending.push((root, multiplicity * exponent));
        } else if is_prime_with(&n, context)? {
            *found.entry(n).or_default() += multiplicity;
        } else {
            let (divisor, mut rest) = (split(&n, context)?, n);
            let count = divide_out(&mut rest, &divisor);
            pending.extend([(divisor, multiplicity * count), (rest, multiplicity)]);
        }
    }
    Ok(found.into_iter().filter(|&(_, multiplicity)| multiplicity > 0).collect())
}

/// Divides by the highest possible power of `divisor`, and returns its exponent.
fn divide_out(n: &mut Integer, divisor: &Integer) -> u64 {
    let Some(quotient) = n.div_exact(divisor) else { return 0 };
    *n = quotient;
    let count = 1 + 2 * divide_out(n, &(divisor * divisor));
    n.div_exact(divisor).map_or(count, |quotient| {
        *n = quotient;
        count + 1
    })
}

/// For `n` without small primes.
fn perfect_power(n: &Integer, context: &Context) -> Result<Option<(Integer, u64)>> {
    for exponent in (2..=n.bits() / TRIAL_LIMIT_BITS).filter(|&exponent| is_prime(&exponent.into())) {
        context.checkpoint()?;
        if let Some(root) = n.nth_root(exponent).filter(|root| root.pow(exponent) == *n) {
            return Ok(Some((root, exponent)));
        }
    }
    Ok(None)
}

/// Residues modulo the number to split.
trait Residues: Ring {
    /// The gcd of an element and the modulus.
    fn common_factor(&self, a: &Self::Elem) -> Integer;
}

impl Residues for IntegersMod {
    fn common_factor(&self, a: &Integer) -> Integer {
        a.gcd(self.modulus())
    }
}

/// A proper divisor of an odd composite that is no perfect power.
fn split(n: &Integer, context: &Context) -> Result<Integer> {
    fn within(ring: impl Residues, n: &Integer, context: &Context) -> Result<Integer> {
        if let Some(divisor) = rho::find_divisor(&ring, n, context)? {
            return Ok(divisor);
        }
        if quadratic_sieve::SIZES.contains(&n.bits()) {
            let levels = BITS_FOR_CURVE_LEVELS.partition_point(|&bits| bits <= n.bits());
            if let Some(divisor) = ecm::find_divisor(&ring, n, levels, context)? {
                return Ok(divisor);
            }
            if let Some(divisor) = quadratic_sieve::find_divisor(n, context)? {
                return Ok(divisor);
            }
        }
        Ok(ecm::find_divisor(&ring, n, usize::MAX, context)?.expect("the last level of curves has no end"))
    }
    match n.bits() {
        ..128 => within(Montgomery::<2>::new(n), n, context),
        128..192 => within(Montgomery::<3>::new(n), n, context),
        192..320 => within(Montgomery::<5>::new(n), n, context),
        320..512 => within(Montgomery::<8>::new(n), n, context),
        _ => within(IntegersMod::new(n)?, n, context),
    }
}
