//! Finds an active polynomial whose leading monomial divides a given one, 64 candidates at a time.

use super::Store;

/// Exponents from this on share a row of the index.
const LEVELS: usize = 32;

pub struct Divisors<'a> {
    store: &'a Store,
    /// In order of preference.
    members: Vec<usize>,
    /// For each 64 members, each variable and each level, those whose exponent is at most the level.
    sets: Vec<[u64; LEVELS]>,
}

impl<'a> Divisors<'a> {
    pub fn new(store: &'a Store) -> Self {
        let (mut members, arity) = (store.pairs.active.clone(), store.scheme.arity());
        members.sort_by_key(|member| store.elements[store.generators + member].len);
        let mut sets = vec![[0; LEVELS]; members.len().div_ceil(64) * arity];
        for (place, &member) in members.iter().enumerate() {
            for (levels, &exponent) in sets[place / 64 * arity..].iter_mut().zip(store.pairs.lead(member)) {
                levels[exponent.min(LEVELS as u64 - 1) as usize] |= 1 << (place % 64);
            }
        }
        sets.iter_mut().for_each(|levels| (1..LEVELS).for_each(|level| levels[level] |= levels[level - 1]));
        Self { store, members, sets }
    }

    pub fn find(&self, exponents: &[u64]) -> Option<usize> {
        for (block, members) in self.members.chunks(64).enumerate() {
            let sets = self.sets[block * exponents.len()..].iter().zip(exponents);
            let mut candidates =
                sets.fold(u64::MAX, |set, (levels, &e)| set & levels[e.min(LEVELS as u64 - 1) as usize]);
            while let Some(&member) = members.get(candidates.trailing_zeros() as usize) {
                if crate::pairs::divides(self.store.pairs.lead(member), exponents) {
                    return Some(member);
                }
                candidates &= candidates - 1;
            }
        }
        None
    }
}
