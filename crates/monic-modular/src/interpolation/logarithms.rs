//! Small discrete logarithms, by Shanks's baby steps and giant steps.

use super::random_point;
use monic_core::{Context, FiniteField, Result, Rng};
use monic_dense::slices::{self, Coefficients};

/// Logarithms below a bound, to a random base whose powers below that bound differ.
pub struct Logarithms<K: FiniteField> {
    field: K,
    range: u64,
    babies: Coefficients<K>,
    /// An open-addressed table of indices into `babies`, plus one.
    slots: Vec<u32>,
    giant: K::Elem,
}

impl<K: FiniteField> Logarithms<K> {
    /// Prepares for about `count` logarithms below `range`; `None` if no base of a high enough order turns up.
    pub fn new(field: &K, range: u64, count: usize, rng: &mut Rng, context: &Context) -> Result<Option<Self>> {
        let len = (range as f64 * count as f64 / 2.0).sqrt().clamp(2.0, range.max(2) as f64);
        context.reserve(len * (size_of::<K::Elem>() as f64 + 16.0))?;
        let len = len.min(f64::from(u32::MAX - 1)) as usize;
        for base in random_point(field, 4, rng) {
            let (babies, slots) = (slices::powers(field, &base, len), vec![0; (2 * len).next_power_of_two()]);
            let Some((giant, inverse)) = field.inverse(&base).map(|inverse| (field.pow(&inverse, len as u64), inverse))
            else {
                continue;
            };
            let mut table = Self { field: field.clone(), range: range - 1, babies, slots, giant };
            for index in 0..len {
                let slot = table.slot(&table.babies[index]);
                table.slots[slot] = index as u32 + 1;
            }
            // The base's order is below the range exactly if its inverse has a logarithm below `range - 1`.
            if table.babies[1..].iter().all(|power| !field.is_one(power)) && table.find(&inverse).is_none() {
                return Ok(Some(Self { range, ..table }));
            }
        }
        Ok(None)
    }

    /// The base.
    pub fn base(&self) -> &K::Elem {
        &self.babies[1]
    }

    /// Where `x` is in the table, or would go.
    #[inline]
    fn slot(&self, x: &K::Elem) -> usize {
        let hash = self.field.index(x).limbs().first().map_or(0, |low| low.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let mut slot = (hash >> (64 - self.slots.len().ilog2())) as usize;
        while self.slots[slot].checked_sub(1).is_some_and(|index| self.babies[index as usize] != *x) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// The logarithm, if it is below the range.
    pub fn find(&self, x: &K::Elem) -> Option<u64> {
        let steps = std::iter::successors(Some(x.clone()), |x| Some(self.field.mul(x, &self.giant)));
        let mut hits = (0..self.range)
            .step_by(self.babies.len())
            .zip(steps)
            .filter_map(|(start, x)| Some(start + u64::from(self.slots[self.slot(&x)].checked_sub(1)?)));
        hits.next().filter(|&logarithm| logarithm < self.range)
    }
}
