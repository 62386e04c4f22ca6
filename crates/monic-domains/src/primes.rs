//! Primality: Miller-Rabin with a proved set of bases for words, and the test of Baillie, Pomerance, Selfridge and
//! Wagstaff (Baillie and Wagstaff, "Lucas pseudoprimes", 1980) beyond.

use crate::IntegersMod;
use monic_core::{Context, Integer, Result, Ring};

/// As Miller-Rabin bases, these leave no composite word undetected.
const FIRST_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether `n` is prime. The answer is proved below 2^64. Beyond that it is the Baillie-PSW test's, which never
/// rejects a prime and which no composite is known to pass.
pub fn is_prime(n: &Integer) -> bool {
    is_prime_with(n, Context::plain()).expect("nothing stops the plain context")
}

/// [`is_prime`] under a context. A number of some thousand digits takes seconds.
///
/// # Errors
/// Those of the context.
pub fn is_prime_with(n: &Integer, context: &Context) -> Result<bool> {
    if let Some(word) = n.to_u64() {
        return Ok(is_word_prime(word));
    }
    let small_primes: Integer = FIRST_PRIMES.into_iter().product();
    if n.is_negative() || !n.gcd(&small_primes).is_one() {
        return Ok(false);
    }
    let ring = IntegersMod::new(n)?;
    Ok(passes_base_two(&ring, context)? && passes_lucas(&ring, context)?)
}

/// The least prime above `n`.
pub fn next_prime(n: &Integer) -> Integer {
    let mut candidate = n.max(&Integer::ONE) + 1i64;
    while !is_prime(&candidate) {
        candidate += 1;
    }
    candidate
}

/// Usable at compile time, for static fields.
pub(crate) const fn is_word_prime(n: u64) -> bool {
    let mut i = 0;
    while i < FIRST_PRIMES.len() && n > 1 && !n.is_multiple_of(FIRST_PRIMES[i]) {
        i += 1;
    }
    if i < FIRST_PRIMES.len() {
        return n == FIRST_PRIMES[i];
    }
    // Four bases decide below this number (Jaeschke, 1993).
    if n < 3_215_031_751 {
        i = 4;
    }
    while i > 0 && n >= 41 * 41 {
        i -= 1;
        if !passes_word_base(n as u128, FIRST_PRIMES[i] as u128) {
            return false;
        }
    }
    true
}

const fn passes_word_base(n: u128, base: u128) -> bool {
    let (twos, mut bit, mut power) = ((n - 1).trailing_zeros(), n.ilog2() + 1, 1);
    while bit > 1 {
        bit -= 1;
        power = power * power % n;
        if n >> bit & 1 == 1 {
            power = power * base % n;
        }
        if (bit == twos && power == 1) || (bit <= twos && power == n - 1) {
            return true;
        }
    }
    false
}

/// `n` as an odd number and the count of its factors two.
fn odd_part(n: Integer) -> (Integer, u64) {
    let twos = n.trailing_zeros().expect("the number is not zero");
    (n >> twos, twos)
}

fn passes_base_two(ring: &IntegersMod, context: &Context) -> Result<bool> {
    let minus_one = ring.int(-1);
    let (odd, twos) = odd_part(minus_one.clone());
    let mut power = ring.one();
    for bit in (0..odd.bits()).rev() {
        context.checkpoint()?;
        power = ring.mul(&power, &power);
        if odd.bit(bit) {
            power = ring.add(&power, &power);
        }
    }
    let mut passes = power.is_one();
    for _ in 0..twos {
        context.checkpoint()?;
        passes |= power == minus_one;
        power = ring.mul(&power, &power);
    }
    Ok(passes)
}

/// The strong Lucas test with Selfridge's parameters.
fn passes_lucas(ring: &IntegersMod, context: &Context) -> Result<bool> {
    let n = ring.modulus();
    if n.sqrt().is_some_and(|root| &root * &root == *n) {
        return Ok(false);
    }
    let mut discriminants = (5i64..).step_by(2).map(|d| if d % 4 == 1 { d } else { -d });
    let Some(d) = discriminants.find(|&d| jacobi(d.into(), n.clone()) != 1) else { return Ok(false) };
    if !n.gcd(&d.into()).is_one() {
        return Ok(false);
    }
    // V(k), V(k + 1) and Q^k, for P = 1.
    let (q, (odd, twos)) = (ring.int((1 - d) / 4), odd_part(n + 1i64));
    let doubled = |v: &Integer, power: &Integer| ring.integer(&(v * v - power * 2i64));
    let (mut v, mut next, mut power) = (ring.int(2), ring.one(), ring.one());
    for bit in (0..odd.bits()).rev() {
        context.checkpoint()?;
        let (between, step) = (ring.integer(&(&v * &next - &power)), ring.mul(&power, &q));
        (v, next, power) = match odd.bit(bit) {
            true => (between, doubled(&next, &step), ring.mul(&power, &step)),
            false => (doubled(&v, &power), between, ring.mul(&power, &power)),
        };
    }
    // D U(k) = 2 V(k + 1) - V(k).
    let mut passes = ring.add(&next, &next) == v;
    for _ in 0..twos {
        context.checkpoint()?;
        passes |= v.is_zero();
        (v, power) = (doubled(&v, &power), ring.mul(&power, &power));
    }
    Ok(passes)
}

/// The Jacobi symbol, for odd positive `n`.
fn jacobi(mut a: Integer, mut n: Integer) -> i8 {
    let mut sign = 1;
    loop {
        let rest = a.rem_euclid(&n);
        if rest.is_zero() {
            return if n.is_one() { sign } else { 0 };
        }
        let (odd, twos) = odd_part(rest);
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (odd.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n, odd);
    }
}

/// Entry `i` says whether `2i + 1` is prime, up to `limit`.
pub(crate) fn sieve_odd(limit: usize) -> Vec<bool> {
    let mut prime = vec![true; limit / 2 + 1];
    prime[0] = false;
    for p in (3..=(limit + 1).isqrt()).step_by(2) {
        if prime[p / 2] {
            prime[p * p / 2..].iter_mut().step_by(p).for_each(|flag| *flag = false);
        }
    }
    prime
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_of_the_test_has_its_known_pseudoprimes_and_they_share_none() {
        let (sieve, mut liars) = (sieve_odd(20_000), [Vec::new(), Vec::new()]);
        for n in (41..20_000u64).step_by(2) {
            let (ring, prime) = (IntegersMod::new(n).unwrap(), sieve[n as usize / 2]);
            assert_eq!(is_word_prime(n), prime);
            for (liars, passes) in
                liars.iter_mut().zip([passes_base_two, passes_lucas].map(|test| test(&ring, Context::plain()).unwrap()))
            {
                liars.extend((passes != prime).then_some(n));
            }
        }
        assert_eq!(liars, [vec![2047, 3277, 4033, 4681, 8321, 15841], vec![5459, 5777, 10877, 16109, 18971]]);
    }
}
