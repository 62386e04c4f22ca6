//! From three transform primes straight to a modulus below 2^63, by explicit Chinese remaindering (Bernstein and
//! Sorenson, "Modular exponentiation via the explicit Chinese remainder theorem", 2007).
//!
//! A number below `M / 2` is `sum(y[k] * M / p[k]) - t * M`, for scaled residues `y` and a small `t`. Doubles give that
//! sum's quotient by the modulus, so the remainder needs only the low words of the products.

use super::plan::{Plan, scale_to_residues};
use super::prime::Prime;
use crate::Modulus;
use crate::lanes::{Fixed, Isa};

pub struct ThreePrimes {
    isa: Isa,
    scales: [(&'static Modulus, Fixed); 3],
    sum: Sum,
}

#[derive(Clone, Copy)]
struct Sum {
    modulus: u64,
    /// The residues nearest to zero of the cofactors and of `-M`, and their ratios to the modulus.
    weights: [i64; 4],
    ratios: [f64; 4],
}

impl ThreePrimes {
    /// For what the plan's inverse transforms leave; `None` if it has another number of primes, or the modulus is too large.
    pub fn new(plan: &Plan, modulus: &Modulus) -> Option<Self> {
        if plan.primes.len() != 3 || modulus.value() >> 63 != 0 {
            return None;
        }
        let primes = [0, 1, 2].map(|k| Prime::get(plan.isa, k));
        let scale = |k: usize| {
            let (own, inverses) = (&primes[k].modulus, &primes[k].inverses);
            let inverse = own.mul(inverses[(k + 1) % 3], inverses[(k + 2) % 3]);
            (own, own.fixed(own.mul(inverse, primes[k].halved(plan.size.ilog2()))))
        };
        let [p, q, r] = primes.map(|prime| modulus.reduce(prime.modulus.value()));
        let whole = modulus.neg(modulus.mul(p, modulus.mul(q, r)));
        let weights =
            [modulus.mul(q, r), modulus.mul(p, r), modulus.mul(p, q), whole].map(|w| modulus.centered(w) as i64);
        let ratio =
            |weight: i64| ((i128::from(weight) << 63) / i128::from(modulus.value())) as i64 as f64 / 2f64.powi(63);
        let sum = Sum { modulus: modulus.value(), weights, ratios: weights.map(ratio) };
        Some(Self { isa: plan.isa, scales: [0, 1, 2].map(scale), sum })
    }

    /// The planes hold tight values, and serve as working space.
    pub fn reduce(&self, planes: &mut [&mut [u64]], out: &mut [u64]) {
        for (plane, (prime, scale)) in planes.iter_mut().zip(self.scales) {
            scale_to_residues(self.isa, prime, plane, scale);
        }
        add_up(self.isa, self.sum, [planes[0], planes[1], planes[2]], out);
    }
}

per_isa! {
    /// The roundings in doubles add up to less than 1/2, so the remainder is smaller than the modulus in size.
    fn add_up(sum: Sum, planes: [&[u64]; 3], out: &mut [u64]) {
        const MANTISSA: f64 = (1u64 << 52) as f64;
        const ROUNDER: f64 = 1.5 * MANTISSA;
        let Sum { modulus, weights, ratios } = sum;
        for (((out, &a), &b), &c) in out.iter_mut().zip(planes[0]).zip(planes[1]).zip(planes[2]) {
            // The primes are within a thousandth of 2^50.
            let turns = (a + b + c + (1 << 48)) >> 50;
            let share = |y: u64, k: usize| (f64::from_bits(y | MANTISSA.to_bits()) - MANTISSA) * ratios[k];
            let low = |y: u64, k: usize| y.wrapping_mul(weights[k] as u64);
            let quotient = share(turns, 3) + share(a, 0) + share(b, 1) + share(c, 2) + ROUNDER;
            let multiple = quotient.to_bits().wrapping_sub(ROUNDER.to_bits()).wrapping_mul(modulus);
            let rest = low(a, 0).wrapping_add(low(b, 1)).wrapping_add(low(c, 2)).wrapping_add(low(turns, 3));
            let rest = rest.wrapping_sub(multiple);
            *out = rest.wrapping_add(modulus & (rest as i64 >> 63) as u64);
        }
    }
}
