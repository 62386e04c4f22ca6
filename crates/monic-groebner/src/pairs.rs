//! The pairs that still need reducing, less those that Gebauer and Möller's criteria rule out ("On an installation of
//! Buchberger's algorithm", 1988), each with its sugar (Giovini, Mora, Niesi, Robbiano and Traverso, "One sugar cube,
//! please", 1991).

pub struct Pair {
    pub members: [usize; 2],
    pub sugar: u128,
    /// The [`mask`] of the lcm.
    mask: u64,
}

pub struct Pairs {
    arity: usize,
    /// The leading monomial of each polynomial that was ever added.
    leads: Vec<u64>,
    masks: Vec<u64>,
    /// By how much each one's sugar passes the degree of its leading monomial.
    excess: Vec<u128>,
    /// Those whose leading monomial no later one divides.
    pub active: Vec<usize>,
    pub pending: Vec<Pair>,
}

#[inline]
pub fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

#[inline]
pub fn degree(monomial: &[u64]) -> u128 {
    monomial.iter().map(|&exponent| u128::from(exponent)).sum()
}

/// Small exponents in unary. A divisor's bits are among its multiple's, and an lcm's are the union.
pub fn mask(monomial: &[u64]) -> u64 {
    let share = (64 / monomial.len().max(1)).clamp(1, 32);
    let bits =
        |(variable, &exponent): (usize, &u64)| ((1u64 << exponent.min(share as u64)) - 1) << (variable * share % 64);
    monomial.iter().enumerate().map(bits).fold(0, |mask, bits| mask | bits)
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

    /// Takes in a polynomial whose leading monomial no active one divides.
    pub fn add(&mut self, lead: &[u64], sugar: u128) {
        let (new, new_mask) = (self.masks.len(), mask(lead));
        self.leads.extend(lead);
        self.masks.push(new_mask);
        self.excess.push(sugar.saturating_sub(degree(lead)));
        if degree(lead) == 0 {
            (self.active, self.pending) = (vec![new], Vec::new());
            return;
        }
        let mut pending = std::mem::take(&mut self.pending);
        pending.retain(|pair| {
            new_mask & !pair.mask != 0
                || self.lcm(pair.members).zip(lead).any(|(lcm, &exponent)| lcm < exponent)
                || pair.members.iter().any(|&old| self.lcm([old, new]).eq(self.lcm(pair.members)))
        });
        pending.extend(self.new_pairs(new));
        self.pending = pending;
        let mut active = std::mem::take(&mut self.active);
        active.retain(|&old| new_mask & !self.masks[old] != 0 || !divides(lead, self.lead(old)));
        active.push(new);
        self.active = active;
    }

    /// One pair for each minimal lcm, unless a coprime pair has it.
    fn new_pairs(&self, new: usize) -> Vec<Pair> {
        let lead = self.lead(new);
        // Most minimal lcms are the lead times one variable, and those rule out nearly all the others.
        let (mut candidates, mut linear) = (Vec::with_capacity(self.active.len()), 0u64);
        for &old in &self.active {
            let (mut step, mut grown) = (0u64, 0u64);
            for (variable, (a, b)) in self.lead(old).iter().zip(lead).enumerate() {
                step = step.saturating_add(a.saturating_sub(*b));
                grown |= u64::from(a > b && variable < 64) << (variable % 64);
            }
            linear |= if step == 1 { grown } else { 0 };
            candidates.push((step, grown, old));
        }
        let ranked = |&(_, _, old): &(u64, u64, usize)| {
            let shares = self.lead(old).iter().zip(lead).any(|(&a, &b)| a > 0 && b > 0);
            (self.lcm([old, new]).map(u128::from).sum::<u128>(), shares, old)
        };
        let mut ranked: Vec<_> =
            candidates.iter().filter(|(step, grown, _)| *step == 1 || grown & linear == 0).map(ranked).collect();
        ranked.sort_unstable();
        let (mut kept, mut pairs) = (Vec::<usize>::new(), Vec::new());
        for (degree, shares, old) in ranked {
            let (members, mask) = ([old, new], self.masks[old] | self.masks[new]);
            let covers = |&other: &usize| {
                self.masks[other] & !mask == 0 && self.lcm(members).zip(self.lead(other)).all(|(lcm, &e)| e <= lcm)
            };
            if !kept.iter().any(covers) {
                kept.push(old);
                pairs.extend(shares.then(|| Pair {
                    members,
                    mask,
                    sugar: degree + self.excess[old].max(self.excess[new]),
                }));
            }
        }
        pairs
    }
}
