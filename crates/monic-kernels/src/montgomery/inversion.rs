//! Inversion by the binary gcd, many steps at a time on one-word approximations (Pornin, "Optimized binary GCD for
//! modular inversion", 2020). Unlike the paper's, its time depends on the operand.

use super::{Montgomery, add_row, overflowing_sub, row};
use crate::limbs::{self, sub_borrowing};
use std::hint::select_unpredictable;

/// The halvings in one round. An approximation has so many low bits, and the others from the top.
const STEPS: u32 = 31;
const LOW_MASK: u64 = (1 << STEPS) - 1;

/// Weights of two numbers, whose sizes add up to at most `2^STEPS`.
type Weights = [i64; 2];

impl<const N: usize> Montgomery<N> {
    /// `1 / a`, if `a` is coprime to the modulus.
    pub fn inverse(&self, a: &[u64; N]) -> Option<[u64; N]> {
        debug_assert!(self.is_residue(a));
        // Each number is congruent to its cofactor times a / R^2. The second is odd.
        let mut numbers = [*a, self.modulus];
        let mut cofactors = [self.radix_squared, [0; N]];
        while numbers[0] != [0; N] {
            let mut weights = binary_steps(approximations(&numbers));
            numbers = weights.each_mut().map(|weights| combine(&numbers, weights));
            cofactors = weights.map(|weights| self.combine_residues(&cofactors, weights));
        }
        (limbs::trimmed(&numbers[1]) == [1]).then_some(cofactors[1])
    }

    /// The residue of the weighted sum over `2^STEPS`.
    fn combine_residues(&self, residues: &[[u64; N]; 2], weights: Weights) -> [u64; N] {
        let (mut sum, mut top) = ([0; N], 0);
        for (residue, weight) in residues.iter().zip(weights) {
            let negated = overflowing_sub(self.modulus, residue).0;
            top += add_row(&mut sum, if weight < 0 { &negated } else { residue }, weight.unsigned_abs());
        }
        let multiple = sum[0].wrapping_mul(self.negated_inverse) & LOW_MASK;
        top += add_row(&mut sum, &self.modulus, multiple);
        self.below_once(shifted(sum, top), top >> STEPS != 0)
    }
}

fn approximations<const N: usize>(numbers: &[[u64; N]; 2]) -> [u64; 2] {
    let start = limbs::bits(&numbers[0]).max(limbs::bits(&numbers[1])).saturating_sub(64);
    numbers.each_ref().map(|number| limbs::window(number, start) & !LOW_MASK | number[0] & LOW_MASK)
}

/// The weights that give both numbers, times `2^STEPS`, after so many halvings.
fn binary_steps([a, b]: [u64; 2]) -> [Weights; 2] {
    let mut active: (u64, Weights) = (a, [1, 0]);
    let mut odd: (u64, Weights) = (b, [0, 1]);
    let mut left = STEPS;
    loop {
        let halvings = active.0.trailing_zeros().min(left);
        active.0 >>= halvings;
        odd.1 = [odd.1[0] << halvings, odd.1[1] << halvings];
        left -= halvings;
        if left == 0 {
            return [active.1, odd.1];
        }
        let is_less = active.0 < odd.0;
        let order = |x: i64, y: i64| (select_unpredictable(is_less, y - x, x - y), select_unpredictable(is_less, x, y));
        (active.1[0], odd.1[0]) = order(active.1[0], odd.1[0]);
        (active.1[1], odd.1[1]) = order(active.1[1], odd.1[1]);
        (active.0, odd.0) = (active.0.abs_diff(odd.0), active.0.min(odd.0));
    }
}

/// The size of the weighted sum over `2^STEPS`. If the sum is negative, the weights are negated to match.
fn combine<const N: usize>(numbers: &[[u64; N]; 2], weights: &mut Weights) -> [u64; N] {
    let [(mut sum, mut top), (other, other_top)] = [0, 1].map(|i| row(&numbers[i], weights[i].unsigned_abs()));
    let mut is_negative = weights[0] < 0;
    if is_negative == (weights[1] < 0) {
        top += other_top + u64::from(limbs::add(&mut sum, &other));
    } else {
        let mut borrow;
        (sum, borrow) = overflowing_sub(sum, &other);
        (top, borrow) = sub_borrowing(top, other_top, borrow);
        if borrow {
            (sum, borrow) = overflowing_sub([0; N], &sum);
            top = sub_borrowing(0, top, borrow).0;
            is_negative = !is_negative;
        }
    }
    if is_negative {
        *weights = [-weights[0], -weights[1]];
    }
    shifted(sum, top)
}

/// The low limbs of a multiple of `2^STEPS`, divided by that.
#[inline(always)]
fn shifted<const N: usize>(number: [u64; N], top: u64) -> [u64; N] {
    debug_assert!(number[0] & LOW_MASK == 0);
    std::array::from_fn(|i| number[i] >> STEPS | number.get(i + 1).unwrap_or(&top) << (64 - STEPS))
}
