//! The pairs that still need reducing, less those that Gebauer and Möller's criteria rule out ("On an installation of
//! Buchberger's algorithm", 1988), each with its sugar (Giovini, Mora, Niesi, Robbiano and Traverso, "One sugar cube,
//! please", 1991).

use crate::divisors::Divisors;

pub struct Pair {
    /// The earlier one first.
    pub members: [usize; 2],
    pub sugar: u128,
}

pub struct Pairs {
    arity: usize,
    /// The leading monomial of each polynomial that was ever added.
    leads: Vec<u64>,
    masks: Vec<Mask>,
    /// By how much each one's sugar passes the degree of its leading monomial.
    excess: Vec<u128>,
    /// Those whose leading monomial no other active one divides.
    pub active: Vec<usize>,
    pub pending: Vec<Pair>,
    /// The chain criterion has been applied with the members before this one.
    chained: usize,
}

/// Whether one monomial divides another.
#[inline]
pub fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

#[inline]
pub fn degree(monomial: &[u64]) -> u128 {
    monomial.iter().map(|&exponent| u128::from(exponent)).sum()
}

/// Exponents in unary, as far as there is room; no bit serves two variables. A divisor's bits are among its multiple's,
/// and an lcm's are the union.
#[derive(Clone, Copy, Default, PartialEq)]
struct Mask([u64; 4]);

impl Mask {
    const BITS: usize = 256;

    fn of(monomial: &[u64]) -> Self {
        let share = (Self::BITS / monomial.len().max(1)).max(1);
        let mut mask = Self::default();
        for (variable, &exponent) in monomial.iter().enumerate().take(Self::BITS) {
            for bit in (variable * share..).take(exponent.min(share as u64) as usize) {
                mask.0[bit / 64] |= 1 << (bit % 64);
            }
        }
        mask
    }

    #[inline]
    fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] | other.0[i]))
    }

    #[inline]
    fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] & !other.0[i]))
    }

    #[inline]
    fn is_within(self, other: Self) -> bool {
        self.without(other).0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    fn meets(self, other: Self) -> bool {
        (0..4).fold(0, |any, i| any | self.0[i] & other.0[i]) != 0
    }

    #[inline]
    fn has_several_bits(self) -> bool {
        let in_one_word = self.0.iter().fold(0, |any, word| any | word & word.wrapping_sub(1)) != 0;
        in_one_word | (self.0.iter().map(|&word| u32::from(word != 0)).sum::<u32>() > 1)
    }
}

impl Pairs {
    pub fn new(arity: usize) -> Self {
        Self {
            arity,
            leads: Vec::new(),
            masks: Vec::new(),
            excess: Vec::new(),
            active: Vec::new(),
            pending: Vec::new(),
            chained: 0,
        }
    }

    #[inline]
    pub fn lead(&self, member: usize) -> &[u64] {
        &self.leads[member * self.arity..][..self.arity]
    }

    pub fn sugar(&self, member: usize) -> u128 {
        self.excess[member] + degree(self.lead(member))
    }

    #[inline]
    pub fn lcm(&self, [a, b]: [usize; 2]) -> impl Iterator<Item = u64> {
        self.lead(a).iter().zip(self.lead(b)).map(|(a, b)| *a.max(b))
    }

    /// Takes in a polynomial. Returns the active members whose lcms with it are the minimal ones.
    pub fn add(&mut self, lead: &[u64], sugar: u128) -> Vec<usize> {
        let (new, new_mask) = (self.masks.len(), Mask::of(lead));
        self.leads.extend(lead);
        self.masks.push(new_mask);
        self.excess.push(sugar.saturating_sub(degree(lead)));
        if degree(lead) == 0 {
            self.pending.clear();
            return std::mem::replace(&mut self.active, vec![new]);
        }

        let partners = self.add_pairs_of(new);
        if !partners.first().is_some_and(|&old| divides(self.lead(old), lead)) {
            let mut active = std::mem::take(&mut self.active);
            active.retain(|&old| !new_mask.is_within(self.masks[old]) || !divides(lead, self.lead(old)));
            active.push(new);
            self.active = active;
        }
        partners
    }

    /// Drops each pair whose lcm a later member divides, unless that makes the same lcm with one of the two. One pass
    /// serves all members that came since the last.
    pub fn apply_chain_criterion(&mut self) {
        let recent = Vec::from_iter(self.chained..self.masks.len());
        if recent.is_empty() {
            return;
        }
        self.chained = self.masks.len();
        let divisors = Divisors::new(recent, self.arity, |member| self.lead(member));
        let mut pending = std::mem::take(&mut self.pending);
        let mut lcm = Vec::new();
        pending.retain(|pair| {
            lcm.clear();
            lcm.extend(self.lcm(pair.members));
            let lowers = |new: usize, old: usize| !self.lcm([old, new]).eq(lcm.iter().copied());
            let links = |new: usize| new > pair.members[1] && pair.members.iter().all(|&old| lowers(new, old));
            divisors.find(&lcm, |member| self.lead(member), links).is_none()
        });
        self.pending = pending;
    }

    /// Sets the last variable to one in a finished basis, which leaves fewer members active.
    pub fn dehomogenize(&mut self) {
        self.leads.chunks_mut(self.arity).for_each(|lead| lead[lead.len() - 1] = 0);
        let divisors = Divisors::new(self.active.clone(), self.arity, |member| self.lead(member));
        let is_minimal = |&member: &usize| {
            divisors.find(self.lead(member), |other| self.lead(other), |other| other != member).is_none()
        };
        self.active = self.active.iter().copied().filter(is_minimal).collect();
    }

    /// One pair for each minimal lcm, unless a coprime pair has it.
    fn add_pairs_of(&mut self, new: usize) -> Vec<usize> {
        let lead = self.lead(new);
        let rank = |old: usize| {
            let shares = self.lead(old).iter().zip(lead).any(|(&a, &b)| a > 0 && b > 0);
            (self.lcm([old, new]).map(u128::from).sum::<u128>(), shares, old)
        };
        let mut ranked = Vec::from_iter(self.candidates(new).into_iter().map(rank));
        ranked.sort_unstable();

        let mut partners = Vec::<usize>::new();
        let mut pairs = Vec::new();
        for (degree, shares, old) in ranked {
            let members = [old, new];
            let mask = self.masks[old].union(self.masks[new]);
            let covers = |&other: &usize| {
                self.masks[other].is_within(mask) && self.lcm(members).zip(self.lead(other)).all(|(lcm, &e)| e <= lcm)
            };
            if !partners.iter().any(covers) {
                partners.push(old);
                pairs.extend(shares.then(|| Pair { members, sugar: degree + self.excess[old].max(self.excess[new]) }));
            }
        }
        self.pending.extend(pairs);
        partners
    }

    /// The active members whose lcms with a new one may be minimal. Most minimal lcms are the new leading monomial times
    /// one variable, and those rule out nearly all the others by their masks alone.
    fn candidates(&self, new: usize) -> Vec<usize> {
        let (lead, mask) = (self.lead(new), self.masks[new]);
        let is_one_step = |old: usize| {
            let mut steps = self.lead(old).iter().zip(lead).map(|(a, b)| a.saturating_sub(*b)).filter(|&step| step > 0);
            steps.next() == Some(1) && steps.next().is_none()
        };

        let mut linear = Mask::default();
        let mut candidates = Vec::new();
        let mut others = Vec::new();
        for &old in &self.active {
            let beyond = self.masks[old].without(mask);
            if beyond.has_several_bits() || !is_one_step(old) {
                others.extend((!beyond.meets(linear)).then_some(old));
            } else {
                linear = linear.union(beyond);
                candidates.push(old);
            }
        }
        candidates.extend(others.into_iter().filter(|&old| !self.masks[old].meets(linear)));
        candidates
    }
}
