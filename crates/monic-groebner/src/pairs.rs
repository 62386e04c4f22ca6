//! The pairs that still need reducing, less those that Gebauer and Möller's criteria rule out ("On an installation of
//! Buchberger's algorithm", 1988). The pair of least sugar goes first (Giovini, Mora, Niesi, Robbiano and Traverso,
//! "One sugar cube, please", 1991).

use std::cmp::Ordering;

pub struct Pair {
    pub members: [usize; 2],
    pub lcm: Vec<u64>,
    pub sugar: u128,
}

#[derive(Default)]
pub struct Pairs {
    /// The leading monomial and the sugar of each polynomial that was ever added.
    pub heads: Vec<(Vec<u64>, u128)>,
    /// Those whose leading monomial no later one divides.
    pub active: Vec<usize>,
    pub pending: Vec<Pair>,
}

pub fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn degree(monomial: &[u64]) -> u128 {
    monomial.iter().map(|&exponent| u128::from(exponent)).sum()
}

impl Pairs {
    fn pair(&self, members: [usize; 2]) -> Pair {
        let [(a, a_sugar), (b, b_sugar)] = members.map(|member| &self.heads[member]);
        let lcm: Vec<u64> = a.iter().zip(b).map(|(a, b)| *a.max(b)).collect();
        let sugar = (a_sugar + degree(&lcm) - degree(a)).max(b_sugar + degree(&lcm) - degree(b));
        Pair { members, lcm, sugar }
    }

    fn is_coprime(&self, pair: &Pair) -> bool {
        degree(&pair.lcm) == pair.members.iter().map(|&member| degree(&self.heads[member].0)).sum()
    }

    /// Takes in a polynomial whose leading monomial no active one divides.
    pub fn add(&mut self, lead: &[u64], sugar: u128) {
        let new = self.heads.len();
        self.heads.push((lead.to_vec(), sugar));
        let mut pending = std::mem::take(&mut self.pending);
        pending.retain(|pair| {
            !divides(lead, &pair.lcm) || pair.members.iter().any(|&old| self.pair([old, new]).lcm == pair.lcm)
        });
        let (mut candidates, mut kept) =
            (Vec::from_iter(self.active.iter().map(|&old| self.pair([old, new]))), Vec::<Pair>::new());
        // Coprime pairs stay until the end, because they rule out others.
        while let Some(pair) = candidates.pop() {
            if self.is_coprime(&pair) || !candidates.iter().chain(&kept).any(|other| divides(&other.lcm, &pair.lcm)) {
                kept.push(pair);
            }
        }
        pending.extend(kept.into_iter().filter(|pair| !self.is_coprime(pair)));
        self.pending = pending;
        self.active.retain(|&old| !divides(lead, &self.heads[old].0));
        self.active.push(new);
    }

    /// Removes the next pair to reduce.
    pub fn next(&mut self, compare: impl Fn(&[u64], &[u64]) -> Ordering) -> Option<Pair> {
        let best = self
            .pending
            .iter()
            .enumerate()
            .min_by(|(_, a), (_, b)| a.sugar.cmp(&b.sugar).then_with(|| compare(&a.lcm, &b.lcm)))?;
        Some(self.pending.swap_remove(best.0))
    }
}
