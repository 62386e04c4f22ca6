//! Finds the values of a polynomial that have only small prime factors, and at most one large one.

use super::factor_base::FactorBase;
use super::polynomials::Polynomial;
use super::relations::Relation;
use monic_core::{Context, Integer, Result};

/// Smaller primes take the most steps and add the least, so they are left to trial division.
const SMALLEST_SIEVED: u32 = 130;
/// The large prime is below this many times the largest of the base. Larger ones seldom come twice.
const LARGE_PRIME_RATIO: u64 = 60;
/// The bits by which a value may fall short: for the primes and powers that are not sieved, and since most values are
/// smaller than the largest.
const SLACK_BITS: f64 = 11.0;
/// The sums start so that a candidate's has this bit.
const CANDIDATE: u8 = 0x80;
/// Places or primes that are tested at once, in vector lanes.
const BLOCK: usize = 32;

pub struct Sieve<'a> {
    base: &'a FactorBase,
    interval: usize,
    primes: Vec<u32>,
    logarithms: Vec<u8>,
    /// A word times a prime's inverse modulo 2^32 is at most its greatest quotient exactly if the prime divides it.
    inverses: Vec<u32>,
    greatest_quotients: Vec<u32>,
    first_sum: u8,
    large_prime_bound: u64,
}

impl<'a> Sieve<'a> {
    pub fn new(base: &'a FactorBase, interval: usize) -> Self {
        let primes: Vec<u32> = base.primes.iter().map(|prime| prime.value).collect();
        let large_prime_bound = LARGE_PRIME_RATIO * u64::from(base.largest());
        let value_bits = (interval as f64 / 2.0).log2() + (base.multiple.log2() - 1.0) / 2.0;
        let threshold = value_bits - (large_prime_bound as f64).log2() - SLACK_BITS;
        Self {
            base,
            interval,
            logarithms: primes.iter().map(|&p| f64::from(p).log2().round() as u8).collect(),
            inverses: primes.iter().map(|&p| monic_kernels::limbs::invert_odd(p.into()) as u32).collect(),
            greatest_quotients: primes.iter().map(|&p| u32::MAX / p).collect(),
            primes,
            first_sum: CANDIDATE - threshold as u8,
            large_prime_bound,
        }
    }

    /// The relations of all polynomials whose `a` has the primes at these places.
    pub fn family(&self, places: &[usize], context: &Context) -> Result<Vec<Relation>> {
        let mut polynomial = Polynomial::new(self.base, places, self.interval / 2);
        let mut logarithms = self.logarithms.clone();
        places.iter().for_each(|&place| logarithms[place] = 0);
        let mut sums = vec![0; self.interval + 1];
        let mut relations = Vec::new();
        loop {
            context.checkpoint()?;
            self.add_logarithms(&polynomial, &logarithms, &mut sums);
            for (block, sums) in sums.as_chunks::<BLOCK>().0.iter().enumerate() {
                if sums.iter().fold(0, |all, sum| all | sum) & CANDIDATE != 0 {
                    let candidates = (block * BLOCK..).zip(sums).filter(|(_, sum)| *sum & CANDIDATE != 0);
                    relations.extend(candidates.filter_map(|(at, _)| self.relation(&polynomial, places, at as u32)));
                }
            }
            if !polynomial.advance(&self.primes) {
                return Ok(relations);
            }
        }
    }

    /// A step beyond the interval lands on one spare sum at its end, which saves a branch that no processor predicts.
    /// Inlined, the loop would lose its registers to the caller.
    #[inline(never)]
    fn add_logarithms(&self, polynomial: &Polynomial, logarithms: &[u8], sums: &mut [u8]) {
        sums.fill(self.first_sum);
        let spare = sums.len() - 1;
        let first = self.primes.partition_point(|&p| p < SMALLEST_SIEVED);
        let [left, right] = &polynomial.roots;
        let mut sure_steps = spare;
        for (((&p, &logarithm), &left), &right) in self.primes.iter().zip(logarithms).zip(left).zip(right).skip(first) {
            let p = p as usize;
            if sure_steps * p > spare {
                sure_steps = spare / p;
            }
            let mut places = [left as usize, right as usize];
            for _ in 0..sure_steps {
                for place in &mut places {
                    sums[*place] = sums[*place].wrapping_add(logarithm);
                    *place += p;
                }
            }
            for place in places.map(|place| place.min(spare)) {
                sums[place] = sums[place].wrapping_add(logarithm);
            }
        }
    }

    /// Factors the value at a place of the interval.
    fn relation(&self, polynomial: &Polynomial, places_of_a: &[usize], at: u32) -> Option<Relation> {
        let x = i64::from(at) - self.interval as i64 / 2;
        let root = &polynomial.a * x + &polynomial.b;
        let value = (&root * &root - &self.base.multiple) / &polynomial.a;
        let twos = value.trailing_zeros()?;

        let mut rest = value.abs() >> twos;
        let mut places = places_of_a.to_vec();
        let mut divide_out = |place: usize| {
            let prime = Integer::from(self.primes[place]);
            while let Some(quotient) = rest.div_exact(&prime) {
                rest = quotient;
                places.push(place);
            }
        };
        places_of_a.iter().copied().for_each(&mut divide_out);
        for start in (0..self.primes.len()).step_by(BLOCK) {
            let block = start..self.primes.len().min(start + BLOCK);
            if self.hits(polynomial, at, block.clone()).fold(false, |any, hit| any | hit) {
                let hits = block.clone().zip(self.hits(polynomial, at, block));
                hits.filter(|(_, hit)| *hit).for_each(|(place, _)| divide_out(place));
            }
        }

        let large_prime = rest.to_u64().filter(|&rest| rest < self.large_prime_bound)?;
        Some(Relation { root, is_negative: value.is_negative(), twos, places, large_prime })
    }

    /// For some primes, whether a place is congruent to one of their roots.
    #[inline(always)]
    fn hits(&self, polynomial: &Polynomial, at: u32, primes: std::ops::Range<usize>) -> impl Iterator<Item = bool> {
        let [left, right] = polynomial.roots.each_ref().map(|roots| &roots[primes.clone()]);
        let tests = self.inverses[primes.clone()].iter().zip(&self.greatest_quotients[primes.clone()]);
        self.primes[primes].iter().zip(tests).zip(left.iter().zip(right)).map(
            move |((p, (inverse, greatest)), roots)| {
                let is_hit = |root: &u32| (at + p - root).wrapping_mul(*inverse) <= *greatest;
                is_hit(roots.0) | is_hit(roots.1)
            },
        )
    }
}
