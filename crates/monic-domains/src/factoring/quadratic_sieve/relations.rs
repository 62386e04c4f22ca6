//! From relations to a congruence of squares.

use super::factor_base::FactorBase;
use monic_core::{Context, Integer, Result};
use monic_kernels::binary;
use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

/// `root^2` is congruent to the product of the rest.
#[derive(Clone)]
pub struct Relation {
    pub root: Integer,
    pub is_negative: bool,
    pub twos: u64,
    /// Places in the factor base, each as often as its prime divides.
    pub places: Vec<usize>,
    /// One if there is none.
    pub large_prime: u64,
}

pub struct Relations<'a> {
    n: &'a Integer,
    /// Single relations without a large prime, and pairs with the same one.
    complete: Vec<Vec<Relation>>,
    by_large_prime: HashMap<u64, Relation>,
    /// A relation that came twice would give a trivial square.
    roots: HashSet<Integer>,
}

impl<'a> Relations<'a> {
    pub fn new(n: &'a Integer) -> Self {
        Self { n, complete: Vec::new(), by_large_prime: HashMap::new(), roots: HashSet::new() }
    }

    pub fn len(&self) -> usize {
        self.complete.len()
    }

    pub fn add(&mut self, relation: Relation) {
        if !self.roots.insert(relation.root.abs()) {
            return;
        }
        match self.by_large_prime.entry(relation.large_prime) {
            _ if relation.large_prime == 1 => self.complete.push(vec![relation]),
            Entry::Occupied(first) => self.complete.push(vec![first.get().clone(), relation]),
            Entry::Vacant(free) => drop(free.insert(relation)),
        }
    }

    /// Eliminates the exponents modulo 2, and tries each subset whose exponents cancel. The rarest primes go first, so
    /// that the rows stay sparse for long.
    pub fn divisor(&self, base: &FactorBase, context: &Context) -> Result<Option<Integer>> {
        // A row has a bit for each relation in it, then for the sign, for 2, and for each prime.
        let subset_words = self.complete.len().div_ceil(64);
        let sign_bit = 64 * subset_words;
        let width = sign_bit + 2 + base.primes.len();
        let mut pivots: Vec<Option<Vec<u64>>> = vec![None; width];

        for (index, relations) in self.complete.iter().enumerate() {
            context.checkpoint()?;
            let mut row = vec![0; width.div_ceil(64)];
            let mut flip = |bit: usize, flips: bool| row[bit / 64] ^= u64::from(flips) << (bit % 64);
            flip(index, true);
            for relation in relations {
                flip(sign_bit, relation.is_negative);
                flip(sign_bit + 1, relation.twos % 2 == 1);
                relation.places.iter().for_each(|place| flip(sign_bit + 2 + place, true));
            }

            let mut lead = leading_bit(&mut row);
            while let Some(pivot) = &pivots[lead] {
                binary::add(&mut row, pivot);
                lead = leading_bit(&mut row);
            }
            if lead >= sign_bit {
                pivots[lead] = Some(row);
            } else if let Some(divisor) = self.try_subset(&row, base) {
                return Ok(Some(divisor));
            }
        }
        Ok(None)
    }

    fn try_subset(&self, subset: &[u64], base: &FactorBase) -> Option<Integer> {
        let members = self.complete.iter().take(64 * subset.len()).enumerate();
        let times = |a: Integer, b: &Integer| (a * b).rem_euclid(self.n);
        let mut exponents = vec![0u64; base.primes.len()];
        let mut twos = 0;
        let mut x = Integer::ONE;
        let mut y = Integer::ONE;
        for (_, relations) in members.filter(|(index, _)| subset[index / 64] >> (index % 64) & 1 == 1) {
            y = times(y, &relations[0].large_prime.into());
            for relation in relations {
                x = times(x, &relation.root);
                twos += relation.twos;
                relation.places.iter().for_each(|&place| exponents[place] += 1);
            }
        }
        for (prime, exponent) in base.primes.iter().map(|prime| prime.value).zip(exponents).chain([(2, twos)]) {
            debug_assert!(exponent % 2 == 0);
            y = times(y, &Integer::from(prime).pow(exponent / 2));
        }
        Some((x - y).gcd(self.n)).filter(|divisor| !divisor.is_one() && divisor != self.n)
    }
}

/// Drops the zero words at the end. A row is never zero, as it holds its own relation's bit.
fn leading_bit(row: &mut Vec<u64>) -> usize {
    row.truncate(monic_kernels::limbs::trimmed(row).len());
    64 * (row.len() - 1) + row[row.len() - 1].ilog2() as usize
}
