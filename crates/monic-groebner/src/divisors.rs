//! Finds the members of a list of monomials that divide a given one, 256 candidates at a time. In a long list, tables
//! of the variables that occur first rule out most groups of them.

use crate::pairs::divides;

/// Exponents from this on share a row of the index.
const MOST_LEVELS: usize = 64;

/// A set of members is tested for being empty after so many variables.
const VARIABLES_PER_TEST: usize = 8;

/// Some of the members of one group.
type Set = [u64; 4];
const GROUP: usize = 64 * 4;

/// The variables that share a table of supports, and the most tables.
const BYTE: usize = 8;
const MOST_TABLES: usize = 16;

pub struct Divisors {
    /// In order of preference.
    members: Vec<usize>,
    /// For each group of members, each variable and each level, those whose exponent is at most the level.
    sets: Vec<Set>,
    levels: usize,
    /// For each eight variables, each subset of them and each group, the members that have no others of the eight.
    /// Empty where it would not pay.
    supports: Vec<Set>,
    /// Whether no exponent lies beyond the last level.
    is_exact: bool,
}

impl Divisors {
    pub fn new<'a>(members: Vec<usize>, arity: usize, monomial: impl Fn(usize) -> &'a [u64]) -> Self {
        let largest = members.iter().flat_map(|&member| monomial(member)).fold(0, |a, &b| b.max(a));
        let top = largest.min(MOST_LEVELS as u64 - 1);
        let levels = top as usize + 1;

        let mut sets = vec![Set::default(); members.len().div_ceil(GROUP) * arity * levels];
        for (place, &member) in members.iter().enumerate() {
            let rows = sets[place / GROUP * arity * levels..].chunks_mut(levels);
            for (row, &exponent) in rows.zip(monomial(member)) {
                row[exponent.min(top) as usize][place % GROUP / 64] |= 1 << (place % 64);
            }
        }
        for row in sets.chunks_mut(levels) {
            (1..levels).for_each(|level| row[level] = std::array::from_fn(|i| row[level][i] | row[level - 1][i]));
        }
        let mut divisors = Self { members, sets, levels, supports: Vec::new(), is_exact: largest == top };
        if divisors.groups() > 1 && arity > 2 * BYTE {
            divisors.supports = divisors.tabulate_supports(arity);
        }
        divisors
    }

    fn groups(&self) -> usize {
        self.members.len().div_ceil(GROUP)
    }

    fn tabulate_supports(&self, arity: usize) -> Vec<Set> {
        let groups = self.groups();
        let mut supports = vec![[u64::MAX; 4]; (arity.div_ceil(BYTE).min(MOST_TABLES) << BYTE) * groups];
        for (index, table) in supports.chunks_mut(groups << BYTE).enumerate() {
            // A subset has one variable fewer than a later one.
            for subset in (0..u8::MAX as usize).rev() {
                let absent = subset.trailing_ones() as usize;
                let variable = index * BYTE + absent;
                for group in 0..groups {
                    let larger = table[(subset | 1 << absent) * groups + group];
                    let lacking = (variable < arity).then(|| self.sets[(group * arity + variable) * self.levels]);
                    table[subset * groups + group] = lacking.map_or(larger, |lacking| meet(larger, lacking));
                }
            }
        }
        supports
    }

    /// The first member that divides `exponents` and is `wanted`.
    #[inline]
    pub fn find<'a>(
        &self,
        exponents: &[u64],
        monomial: impl Fn(usize) -> &'a [u64],
        wanted: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let groups = self.groups();
        let tables = self.supports.len() / (groups.max(1) << BYTE);
        let mut rows = [0; MOST_TABLES];
        for (index, (row, some)) in rows.iter_mut().zip(exponents.chunks(BYTE)).take(tables).enumerate() {
            let subset = some.iter().rev().fold(0, |subset, &exponent| subset << 1 | usize::from(exponent > 0));
            *row = (index << BYTE | subset) * groups;
        }

        for (group, members) in self.members.chunks(GROUP).enumerate() {
            let supported = rows[..tables].iter().fold([u64::MAX; 4], |set, row| meet(set, self.supports[row + group]));
            if is_empty(supported) {
                continue;
            }
            for (word, mut bits) in self.candidates(supported, group, exponents).into_iter().enumerate() {
                while bits != 0 {
                    let &member = members.get(64 * word + bits.trailing_zeros() as usize)?;
                    if (self.is_exact || divides(monomial(member), exponents)) && wanted(member) {
                        return Some(member);
                    }
                    bits &= bits - 1;
                }
            }
        }
        None
    }

    #[inline]
    fn candidates(&self, mut candidates: Set, group: usize, exponents: &[u64]) -> Set {
        let mut row = group * exponents.len() * self.levels;
        for some in exponents.chunks(VARIABLES_PER_TEST) {
            for &exponent in some {
                candidates = meet(candidates, self.sets[row + exponent.min(self.levels as u64 - 1) as usize]);
                row += self.levels;
            }
            if is_empty(candidates) {
                break;
            }
        }
        candidates
    }
}

#[inline]
fn meet(a: Set, b: Set) -> Set {
    std::array::from_fn(|i| a[i] & b[i])
}

#[inline]
fn is_empty(set: Set) -> bool {
    set.iter().fold(0, |any, word| any | word) == 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_core::Rng;

    #[test]
    fn the_first_divisor_is_found_with_and_without_tables_and_levels() {
        let rng = &mut Rng::new(1);
        for (count, arity, unit) in [(0, 3, 1), (70, 3, 40), (256, 20, 1), (600, 16, 1), (600, 21, 30), (300, 140, 1)] {
            let mut random = |factors: u64| {
                let mut monomial = vec![0; arity];
                (0..factors).for_each(|_| monomial[rng.below(arity as u64) as usize] += unit + rng.below(unit));
                monomial
            };
            let members = Vec::from_iter((0..count).map(|_| random(4)));
            let divisors = Divisors::new(Vec::from_iter(0..count), arity, |member| &members[member]);
            for factors in 0..100 {
                let multiple = random(factors * arity as u64 / 50);
                let wanted = (0..count).find(|&member| member % 3 > 0 && divides(&members[member], &multiple));
                assert_eq!(divisors.find(&multiple, |member| &members[member], |member| member % 3 > 0), wanted);
            }
        }
    }
}
