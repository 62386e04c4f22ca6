//! From a few transform primes straight to a modulus below 2^63, by explicit Chinese remaindering (Bernstein and
//! Sorenson, "Modular exponentiation via the explicit Chinese remainder theorem", 2007).
//!
//! With `M` the product of the primes, a number is `sum(y[k] * M / p[k]) - t * M`, for scaled residues `y` and a whole
//! `t`. Any estimate within `M / 2` of the number gives `t`. Doubles give the sum's quotient by the modulus, so the
//! remainder needs only the low words of the products.

use super::plan::{Plan, scale_to_residues};
use super::prime::Prime;
use crate::Modulus;
use crate::lanes::{Fixed, Isa};

/// The most primes; fewer need an estimate.
pub const EXPLICIT_PRIMES: usize = 3;

pub struct Explicit {
    isa: Isa,
    scales: [Option<(&'static Modulus, Fixed)>; EXPLICIT_PRIMES],
    sum: Sum,
}

/// The arrays have an entry for each prime, and a last one for `t`.
#[derive(Clone, Copy)]
struct Sum {
    modulus: u64,
    /// The residues nearest to zero of the cofactors and of `-M`, and their ratios to the modulus.
    weights: [i64; EXPLICIT_PRIMES + 1],
    ratios: [f64; EXPLICIT_PRIMES + 1],
    /// What `t` gains from each scaled residue, and from the estimate.
    turns: [f64; EXPLICIT_PRIMES + 1],
}

impl Explicit {
    /// For what the plan's inverse transforms leave; `None` if there are too many primes, or the modulus is too large.
    pub fn new(plan: &Plan, modulus: &Modulus) -> Option<Self> {
        if plan.primes.end > EXPLICIT_PRIMES || modulus.value() >> 63 != 0 {
            return None;
        }
        let (mut scales, mut cofactors, mut turns) = ([None; 3], [1, 1, 1, modulus.neg(1)], [0.0; 4]);
        turns[EXPLICIT_PRIMES] = -2.0 / plan.size as f64;
        for k in plan.primes.clone() {
            let prime = Prime::get(plan.isa, k);
            let (own, others) = (&prime.modulus, plan.primes.clone().filter(|&other| other != k));
            let scale =
                others.fold(prime.halved(plan.size.ilog2()), |scale, other| own.mul(scale, prime.inverses[other]));
            (scales[k], turns[k]) = (Some((own, own.fixed(scale))), 1.0 / own.value() as f64);
            turns[EXPLICIT_PRIMES] *= turns[k];
            for (_, cofactor) in cofactors.iter_mut().enumerate().filter(|&(other, _)| other != k) {
                *cofactor = modulus.mul(*cofactor, modulus.reduce(own.value()));
            }
        }
        let weights = cofactors.map(|cofactor| modulus.centered(cofactor) as i64);
        let ratio =
            |weight: i64| ((i128::from(weight) << 63) / i128::from(modulus.value())) as i64 as f64 / 2f64.powi(63);
        Some(Self {
            isa: plan.isa,
            scales,
            sum: Sum { modulus: modulus.value(), weights, ratios: weights.map(ratio), turns },
        })
    }

    /// The planes hold tight values, and serve as working space. Three primes need no estimates, for numbers below `M / 2`.
    pub fn reduce(&self, planes: &mut [&mut [u64]], estimates: &[u64], out: &mut [u64]) {
        let scales = self.scales.iter().flatten();
        for (plane, &(prime, scale)) in planes.iter_mut().zip(scales.clone()) {
            scale_to_residues(self.isa, prime, plane, scale);
        }
        add_up(self.isa, &self.sum, &planes[..scales.count()], estimates, out);
    }
}

per_isa! {
    fn add_up(sum: &Sum, planes: &[&mut [u64]], estimates: &[u64], out: &mut [u64]) {
        match planes {
            [] => add_up_each(*sum, [], estimates, out),
            [a] => add_up_each(*sum, [a], estimates, out),
            [a, b] => add_up_each(*sum, [a, b], estimates, out),
            [a, b, c, ..] => add_up_each(*sum, [a, b, c], a, out),
        }
    }
}

/// The roundings in the quotient add up to less than 1/2, so the remainder is smaller than the modulus in size.
#[inline(always)]
fn add_up_each<const PRIMES: usize>(sum: Sum, planes: [&[u64]; PRIMES], estimates: &[u64], out: &mut [u64]) {
    const MANTISSA: f64 = (1u64 << 52) as f64;
    const ROUNDER: f64 = 1.5 * MANTISSA;
    let whole = |rounded: f64| rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
    let (planes, estimates) = (planes.map(|plane| &plane[..out.len()]), &estimates[..out.len()]);
    for i in 0..out.len() {
        let mut turns = match PRIMES {
            EXPLICIT_PRIMES => -0.25,
            _ => f64::from_bits(estimates[i]) * sum.turns[EXPLICIT_PRIMES],
        };
        let (mut quotient, mut rest) = (-0.0, 0u64);
        for (k, plane) in planes.iter().enumerate() {
            let residue = f64::from_bits(plane[i] | MANTISSA.to_bits()) - MANTISSA;
            (turns, quotient) = (turns + residue * sum.turns[k], quotient + residue * sum.ratios[k]);
            rest = rest.wrapping_add(plane[i].wrapping_mul(sum.weights[k] as u64));
        }
        quotient += (turns + ROUNDER - ROUNDER) * sum.ratios[EXPLICIT_PRIMES];
        rest = rest.wrapping_add(whole(turns + ROUNDER).wrapping_mul(sum.weights[EXPLICIT_PRIMES] as u64));
        rest = rest.wrapping_sub(whole(quotient + ROUNDER).wrapping_mul(sum.modulus));
        out[i] = rest.wrapping_add(sum.modulus & (rest as i64 >> 63) as u64);
    }
}
