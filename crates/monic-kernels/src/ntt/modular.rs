//! Convolution modulo any word: over the integers, then reduced; or directly, modulo a transform prime.

use super::passes;
use super::plan::{Buffer, Input, Plan};
use super::prime::Prime;
use super::signed::primes_for_bits;
use crate::lanes::Isa;
use crate::{Modulus, vector};
use std::ops::Range;

/// The schoolbook product wins while the shorter operand has fewer coefficients than this for each prime.
const TINY_SCHOOLBOOK_PER_PRIME: usize = 112;
const LANE_SCHOOLBOOK_PER_PRIME: usize = 48;
const SCALAR_SCHOOLBOOK_PER_PRIME: usize = 14;

impl Modulus {
    /// The product of two polynomials given by their coefficients, on up to `threads` threads.
    pub fn convolve(&self, a: &[u64], b: &[u64], threads: usize) -> Vec<u64> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return Vec::new();
        }
        if !Transform::pays(self, short.len()) {
            return self.convolve_directly(short, long);
        }
        let len = a.len() + b.len() - 1;
        Transform::with_isa(Isa::best(), self, len, short.len(), threads).convolve(a, b)
    }
}

/// Transforms of one size, for algorithms that use an operand more than once.
#[derive(Clone, Debug)]
pub struct Transform {
    plan: Plan,
    modulus: Modulus,
}

/// A transformed polynomial.
pub struct Spectrum(Buffer);

fn primes_for(modulus: &Modulus, summands: usize) -> Range<usize> {
    match Prime::index_of(modulus.value()) {
        Some(index) => index..index + 1,
        None => 0..primes_for_bits(2 * (modulus.value().ilog2() + 1) + summands.next_power_of_two().ilog2()),
    }
}

impl Transform {
    /// Whether transforms beat the schoolbook product when the shorter operand has `len` coefficients.
    pub fn pays(modulus: &Modulus, len: usize) -> bool {
        let per_prime = match modulus.fits_lanes() {
            true if modulus.is_tiny() => crate::tuned!(TINY_SCHOOLBOOK_PER_PRIME),
            true => crate::tuned!(LANE_SCHOOLBOOK_PER_PRIME),
            false => crate::tuned!(SCALAR_SCHOOLBOOK_PER_PRIME),
        };
        len >= per_prime && len >= per_prime * primes_for(modulus, len).len()
    }

    /// For operands and results of up to `len` coefficients, each a sum of at most `summands` products. If `len` is
    /// a power of two from 64 up, longer results are reduced modulo `x^len - 1`.
    pub fn new(modulus: &Modulus, len: usize, summands: usize) -> Self {
        Self::with_isa(Isa::best(), modulus, len, summands, 1)
    }

    pub(crate) fn with_isa(isa: Isa, modulus: &Modulus, len: usize, summands: usize, threads: usize) -> Self {
        Self { plan: Plan::new(isa, primes_for(modulus, summands), len, threads), modulus: *modulus }
    }

    fn input<'a>(&self, residues: &'a [u64]) -> Input<'a> {
        if self.modulus.fits_lanes() { Input::Small(residues) } else { Input::Unsigned(residues) }
    }

    pub(crate) fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let len = a.len() + b.len() - 1;
        self.reduce(&self.plan.convolve(self.input(a), (!std::ptr::eq(a, b)).then(|| self.input(b)), len), 0..len)
    }

    pub fn forward(&self, residues: &[u64]) -> Spectrum {
        let plan = &self.plan;
        let mut planes = Buffer::new(plan.size * plan.primes.len());
        for (walk, plane) in plan.walks().zip(planes.chunks_mut(plan.size)) {
            plan.forward(walk, self.input(residues), plane);
        }
        Spectrum(planes)
    }

    /// The coefficients in `range` of a sum of products.
    pub fn inverse(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<u64> {
        let plan = &self.plan;
        let mut planes = Buffer::new(plan.size * plan.primes.len());
        for (k, (walk, plane)) in plan.walks().zip(planes.chunks_mut(plan.size)).enumerate() {
            for (a, b) in products {
                let (a, b) = (&a.0[k * plan.size..], &b.0[k * plan.size..]);
                passes::multiply_add(plan.isa, &walk.prime.modulus, &mut plane[..plan.points], a, b);
            }
            plan.inverse(walk, plane);
        }
        plan.to_mixed_radix(&mut planes, range.clone());
        self.reduce(&planes, range)
    }

    /// From mixed radix to residues.
    fn reduce(&self, planes: &[u64], range: Range<usize>) -> Vec<u64> {
        let (plan, modulus) = (&self.plan, &self.modulus);
        let (mut weights, mut weight) = ([0; 4], 1);
        for (slot, walk) in weights.iter_mut().zip(plan.walks()) {
            *slot = weight;
            weight = modulus.mul(weight, modulus.reduce(walk.prime.modulus.value()));
        }
        let (all_weights, weights) = (weights, &weights[..plan.primes.len()]);
        let fill = |start: usize, [out]: [&mut [u64]; 1]| {
            let planes = &planes[range.start + start..];
            match *weights {
                _ if modulus.fits_lanes() => {
                    out.copy_from_slice(&planes[..out.len()]);
                    if weight != 0 || weights.len() > 1 {
                        vector::scale(plan.isa, modulus, out, modulus.fixed_one());
                    }
                    for (k, &weight) in weights.iter().enumerate().skip(1) {
                        vector::axpy(
                            plan.isa,
                            modulus,
                            out,
                            modulus.fixed(weight),
                            &planes[k * plan.size..][..out.len()],
                        );
                    }
                }
                [_, b, c] => weighted_sums(*modulus, [1, b, c], planes, plan.size, out),
                _ => weighted_sums(*modulus, all_weights, planes, plan.size, out),
            }
        };
        let mut residues = vec![0; range.len()];
        plan.walks().take(1).for_each(|walk| walk.by_columns([&mut residues], fill));
        residues
    }
}

/// For moduli beyond the lanes, which take three primes or four.
fn weighted_sums<const PRIMES: usize>(
    modulus: Modulus,
    weights: [u64; PRIMES],
    planes: &[u64],
    stride: usize,
    out: &mut [u64],
) {
    let planes: [&[u64]; PRIMES] = std::array::from_fn(|k| &planes[k * stride..][..out.len()]);
    let sum = |weights: &[u64; PRIMES], i: usize| {
        (0..PRIMES).map(|k| u128::from(planes[k][i]) * u128::from(weights[k])).sum()
    };
    let p = modulus.value();
    if p.is_multiple_of(2) {
        return out.iter_mut().enumerate().for_each(|(i, out)| *out = modulus.reduce_wide(sum(&weights, i)));
    }
    // Montgomery's reduction is shorter, and the weights take in its factor.
    let (weights, inverse) =
        (weights.map(|weight| modulus.reduce_wide(u128::from(weight) << 64)), crate::limbs::invert_odd(p));
    let reduce = |sum: u128| {
        modulus.sub((sum >> 64) as u64, ((u128::from((sum as u64).wrapping_mul(inverse)) * u128::from(p)) >> 64) as u64)
    };
    out.iter_mut().enumerate().for_each(|(i, out)| *out = reduce(sum(&weights, i)));
}
