//! The polynomials `((a x + b)^2 - multiple) / a`. With `s` primes in `a` there are `2^(s - 1)` values of `b`, and the
//! roots of each polynomial follow from those of the last by one addition.

use super::factor_base::FactorBase;
use monic_core::{Integer, Rng};
use std::collections::HashSet;
use std::ops::Range;

/// The bits of a prime in `a`. Smaller ones give more values of `b`, and are missed more in the sieve.
const FACTOR_BITS: f64 = 11.0;
/// The primes of `a` are drawn from so many on each side of the ideal one.
const WINDOW: usize = 20;
/// So many draws in a row that were had before end the search.
const MOST_REPEATS: usize = 200;

/// Different choices of `a` near `sqrt(2 * multiple)` over half the interval, which keeps the values smallest. Each is
/// a list of places in the factor base.
pub struct LeadingCoefficients<'a> {
    base: &'a FactorBase,
    target_bits: f64,
    factors: usize,
    window: Range<usize>,
    used: HashSet<Vec<usize>>,
    rng: Rng,
}

impl<'a> LeadingCoefficients<'a> {
    pub fn new(base: &'a FactorBase, interval: usize, rng: Rng) -> Self {
        let target_bits = (base.multiple.log2() + 1.0) / 2.0 - (interval as f64 / 2.0).log2();
        let most_bits = FACTOR_BITS.min(f64::from(base.largest()).log2() - 1.0);
        let factors = (target_bits / most_bits).ceil() as usize;
        let ideal = place_of(base, target_bits / factors as f64);
        let window = ideal.saturating_sub(WINDOW)..base.primes.len().min(ideal + WINDOW);
        Self { base, target_bits, factors, window, used: HashSet::new(), rng }
    }

    /// Random primes and the one that completes them best, unless two are equal or one divides the multiplier.
    fn draw(&mut self) -> Option<Vec<usize>> {
        let random_place = |_| self.window.start + self.rng.below(self.window.len() as u64) as usize;
        let mut places: Vec<usize> = (1..self.factors).map(random_place).collect();
        let bits: f64 = places.iter().map(|&place| f64::from(self.base.primes[place].value).log2()).sum();
        places.push(place_of(self.base, self.target_bits - bits));
        places.sort_unstable();
        let has_two_roots = |place: &usize| self.base.primes.get(*place).is_some_and(|prime| prime.root != 0);
        (places.is_sorted_by(|a, b| a < b) && places.iter().all(has_two_roots)).then_some(places)
    }
}

impl Iterator for LeadingCoefficients<'_> {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        (0..MOST_REPEATS).find_map(|_| self.draw().filter(|places| self.used.insert(places.clone())))
    }
}

/// That of the first prime with at least so many bits.
fn place_of(base: &FactorBase, bits: f64) -> usize {
    let size = bits.exp2();
    base.primes.partition_point(|prime| f64::from(prime.value) < size)
}

/// One of the polynomials with a given `a`.
pub struct Polynomial {
    pub a: Integer,
    pub b: Integer,
    /// For each prime, the two first places of the interval at which it divides. They mean nothing for those of `a`.
    pub roots: [Vec<u32>; 2],
    /// `b` is the sum of these, with any signs.
    summands: Vec<Summand>,
    /// The signs are the Gray code of this.
    index: u32,
}

struct Summand {
    value: Integer,
    /// `2 * value / a` modulo each prime.
    steps: Vec<u32>,
}

impl Polynomial {
    /// The first polynomial for the primes at some `places`, on `x` from `-offset`.
    pub fn new(base: &FactorBase, places: &[usize], offset: usize) -> Self {
        let a = places.iter().fold(Integer::ONE, |product, &place| product * i64::from(base.primes[place].value));
        let summand = |&place: &usize| {
            let prime = &base.primes[place];
            let cofactor = &a / Integer::from(prime.value);
            let inverse = prime.modulus.inverse(cofactor.residue(&prime.modulus)).expect("the primes of `a` differ");
            Summand { value: cofactor * prime.modulus.mul(inverse, prime.root.into()) as i64, steps: Vec::new() }
        };
        let mut summands: Vec<Summand> = places.iter().map(summand).collect();

        let mut roots = [Vec::new(), Vec::new()];
        for prime in &base.primes {
            let p = &prime.modulus;
            let a_inverse = p.inverse(a.residue(p)).unwrap_or(0);
            let mut center = p.reduce(offset as u64);
            for summand in &mut summands {
                let share = p.mul(summand.value.residue(p), a_inverse);
                center = p.sub(center, share);
                summand.steps.push(p.add(share, share) as u32);
            }
            let radius = p.mul(prime.root.into(), a_inverse);
            roots[0].push(p.add(center, radius) as u32);
            roots[1].push(p.sub(center, radius) as u32);
        }
        Self { b: summands.iter().map(|summand| summand.value.clone()).sum(), a, roots, summands, index: 0 }
    }

    /// Flips one summand's sign; `false` after the last polynomial. The last sign stays, as `-b` gives the same values.
    pub fn advance(&mut self, primes: &[u32]) -> bool {
        self.index += 1;
        let flipped = self.index.trailing_zeros();
        if flipped as usize + 1 == self.summands.len() {
            return false;
        }
        let Summand { value, steps } = &self.summands[flipped as usize];
        let turns_negative = (self.index >> (flipped + 1)).is_multiple_of(2);
        self.b += value * if turns_negative { -2 } else { 2 };
        for roots in &mut self.roots {
            for ((root, &step), &p) in roots.iter_mut().zip(steps).zip(primes) {
                // Signed words, since every processor compares those in its vector lanes.
                let excess = (*root + if turns_negative { step } else { p - step }) as i32 - p as i32;
                *root = (excess + (excess >> 31 & p as i32)) as u32;
            }
        }
        true
    }
}
