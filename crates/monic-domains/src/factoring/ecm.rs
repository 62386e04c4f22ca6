//! Lenstra's elliptic curve method, on Montgomery's curves with Suyama's parametrization and a baby-step giant-step
//! second stage (Montgomery, "Speeding the Pollard and elliptic curve methods of factorization", 1987).

use super::Residues;
use crate::primes::sieve_odd;
use monic_core::{Context, Integer, Result};

/// Bounds of the first stage, with the curves to try at each: for primes of about 12, 15, 20, 25, 30 and 35 digits.
const LEVELS: [(usize, usize); 6] =
    [(400, 12), (2_000, 40), (11_000, 120), (50_000, 400), (250_000, 1000), (1_000_000, usize::MAX)];
const SECOND_STAGE_RATIO: usize = 80;

/// A proper divisor, if the first so many levels find one.
pub fn find_divisor<R: Residues>(ring: &R, n: &Integer, levels: usize, context: &Context) -> Result<Option<Integer>> {
    let mut tried = 0;
    for (bound, curves) in LEVELS.into_iter().take(levels) {
        let sieve = sieve_odd(bound * SECOND_STAGE_RATIO);
        while tried < curves {
            context.report("elliptic curves", tried, None)?;
            let run = |i: usize, context: &Context| try_curve(ring, n, (6 + tried + i) as i64, bound, &sieve, context);
            let divisors = context.map(context.threads(), 1e3 * bound as f64, run)?;
            if let Some(divisor) = divisors.into_iter().find(|divisor| !divisor.is_one() && divisor != n) {
                return Ok(Some(divisor));
            }
            tried += context.threads();
        }
    }
    Ok(None)
}

/// `X : Z`.
type Point<R> = [<R as monic_core::Ring>::Elem; 2];

struct Curve<'a, R: Residues> {
    ring: &'a R,
    /// (A + 2) / 4.
    constant: R::Elem,
}

impl<R: Residues> Curve<'_, R> {
    fn double(&self, [x, z]: &Point<R>) -> Point<R> {
        let r = self.ring;
        let [sum, difference] = [r.add(x, z), r.sub(x, z)].map(|value| r.mul(&value, &value));
        let cross = r.sub(&sum, &difference);
        [r.mul(&sum, &difference), r.mul(&cross, &r.add(&difference, &r.mul(&self.constant, &cross)))]
    }

    fn add(&self, p: &Point<R>, q: &Point<R>, difference: &Point<R>) -> Point<R> {
        let r = self.ring;
        let u = r.mul(&r.sub(&p[0], &p[1]), &r.add(&q[0], &q[1]));
        let v = r.mul(&r.add(&p[0], &p[1]), &r.sub(&q[0], &q[1]));
        let [x, z] = [r.add(&u, &v), r.sub(&u, &v)].map(|value| r.mul(&value, &value));
        [r.mul(&x, &difference[1]), r.mul(&z, &difference[0])]
    }

    fn multiply(&self, point: &Point<R>, factor: usize) -> Point<R> {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..factor.ilog2()).rev() {
            let between = self.add(&low, &high, point);
            (low, high) =
                if factor >> bit & 1 == 1 { (between, self.double(&high)) } else { (self.double(&low), between) };
        }
        low
    }
}

/// A divisor of `n`, mostly 1.
fn try_curve<R: Residues>(
    ring: &R,
    n: &Integer,
    sigma: i64,
    bound: usize,
    sieve: &[bool],
    context: &Context,
) -> Result<Integer> {
    let (u, v) = (Integer::from(sigma).pow(2) - 5i64, Integer::from(4 * sigma));
    let denominator = u.pow(3) * &v * 16i64;
    let Some(inverse) = denominator.inverse_mod(n) else { return Ok(denominator.gcd(n)) };
    let curve = Curve { ring, constant: ring.integer(&((&v - &u).pow(3) * (&u * 3i64 + &v) * inverse)) };
    let is_odd_prime = |k: usize| sieve.get(k / 2) == Some(&true);

    let mut point = [ring.integer(&u.pow(3)), ring.integer(&v.pow(3))];
    for prime in std::iter::once(2).chain((3..=bound).step_by(2).filter(|&k| is_odd_prime(k))) {
        context.checkpoint()?;
        point = curve.multiply(&point, prime.pow(bound.ilog(prime)));
    }
    let divisor = ring.common_factor(&point[1]);
    if !divisor.is_one() {
        return Ok(divisor);
    }

    // A prime center ± offset shows as equal x-coordinates of the two multiples.
    let stride = if bound < 10_000 { 210 } else { 2310 };
    let offsets = (1..stride / 2).step_by(2).filter(|k| [3, 5, 7].iter().all(|p| k % p != 0));
    let babies: Vec<_> = offsets.map(|offset| (offset, curve.multiply(&point, offset))).collect();
    let (step, mut product) = (curve.multiply(&point, stride), ring.one());
    let (mut giant, mut next) = (step.clone(), curve.double(&step));
    for center in (stride..2 * sieve.len()).step_by(stride) {
        context.checkpoint()?;
        for (_, baby) in babies.iter().filter(|(k, _)| is_odd_prime(center - k) || is_odd_prime(center + k)) {
            product = ring.mul(&product, &ring.sub(&ring.mul(&giant[0], &baby[1]), &ring.mul(&baby[0], &giant[1])));
        }
        (next, giant) = (curve.add(&next, &step, &giant), next);
    }
    Ok(ring.common_factor(&product))
}
