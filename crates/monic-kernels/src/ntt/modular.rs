//! Convolution modulo any word: over the integers, then reduced; or directly, modulo a transform prime.

use super::buffer::{Buffer, arbitrary_words};
use super::explicit::{EXPLICIT_PRIMES, Explicit};
use super::plan::{Input, Plan};
use super::prime::{Prime, transform_prime};
use super::sharing::by_columns;
use super::signed::primes_for_bits;
use super::{estimate, passes};
use crate::Modulus;
use crate::lanes::{Fixed, Isa, LANE_LIMIT, Lanes, Level};
use std::ops::Range;

/// The schoolbook product wins while the shorter operand has fewer coefficients than this for each prime.
const TINY_SCHOOLBOOK_PER_PRIME: usize = 112;
const LANE_SCHOOLBOOK_PER_PRIME: usize = 48;
const SCALAR_SCHOOLBOOK_PER_PRIME: usize = 14;
/// So many coefficients are remaindered and reduced at a time, within the first-level cache.
const CACHED_RUN: usize = 1024;

impl Modulus {
    /// The product of two polynomials given by their coefficients, on up to `threads` threads.
    pub fn convolve(&self, a: &[u64], b: &[u64], threads: usize) -> Vec<u64> {
        debug_assert!(self.are_residues(a) && self.are_residues(b));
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

/// A transformed polynomial. Modulo `x^len - 1`, it also serves a transform with as many summands whose `len` is a
/// smaller power of two.
pub struct Spectrum {
    planes: Buffer,
    size: usize,
}

impl Spectrum {
    pub(super) fn of(plan: &Plan, input: Input) -> Self {
        debug_assert!(input.len() <= plan.size, "the transform is too short");
        let mut planes = Buffer::new(plan.size * plan.primes.len());
        for (walk, plane) in plan.walks().zip(planes.chunks_mut(plan.size)) {
            plan.forward(walk, input, plane);
        }
        Self { planes, size: plan.size }
    }

    /// The output of the inverse transforms for a sum of at least one product.
    pub(super) fn sum_of_products(plan: &Plan, products: &[(&Self, &Self)]) -> Buffer {
        let suits = |f: &Self| f.size >= plan.size && f.planes.len() == f.size * plan.primes.len();
        debug_assert!(!products.is_empty() && products.iter().all(|(a, b)| suits(a) && suits(b)));
        let mut planes = Buffer::new(plan.size * plan.primes.len());
        for (k, (walk, plane)) in plan.walks().zip(planes.chunks_mut(plan.size)).enumerate() {
            for (index, some) in products.chunks(2).enumerate() {
                let pairs = [some[0], some[some.len() - 1]].map(|(a, b)| [a, b].map(|f| &f.planes[k * f.size..]));
                let sum = &mut plane[..plan.points];
                passes::sum_products(plan.isa, &walk.prime.modulus, sum, index > 0, &pairs[..some.len()]);
            }
            plan.inverse(walk, plane);
        }
        planes
    }
}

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

    /// For a product that fits the length.
    pub(crate) fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (lens, other) = ([a.len(), b.len()], (!std::ptr::eq(a, b)).then_some(b));
        let (mut short, mut estimates) = (self.clone(), None);
        if self.estimate_serves(lens) {
            short.plan.primes.end -= 1;
            estimates = Some(estimate::convolve(self.plan.isa, a, other, self.plan.size, self.plan.threads));
        }
        let planes = short.plan.convolve(self.input(a), other.map(|b| self.input(b)));
        short.reduce(planes, estimates.as_deref(), 0..lens[0] + lens[1] - 1)
    }

    /// Whether a transform in doubles can replace the last prime. Eight lanes of integers leave it little to gain.
    pub(crate) fn estimate_serves(&self, lens: [usize; 2]) -> bool {
        let (Plan { isa, primes, size, .. }, modulus) = (&self.plan, self.modulus.value());
        let others: f64 = (0..primes.end - 1).filter_map(transform_prime).map(|prime| prime as f64).product();
        let is_plain = Prime::index_of(modulus).is_none() && primes.end <= EXPLICIT_PRIMES && modulus >> 63 == 0;
        is_plain
            && *size <= estimate::MAX_SIZE
            && (isa.is_floating() || isa.level() == Level::Scalar)
            && estimate::error_bound(modulus - 1, lens, *size) < 0.45 * others
    }

    pub fn forward(&self, residues: &[u64]) -> Spectrum {
        debug_assert!(self.modulus.are_residues(residues));
        Spectrum::of(&self.plan, self.input(residues))
    }

    /// The coefficients in `range` of a sum of products.
    pub fn inverse(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<u64> {
        assert!(range.end <= self.plan.points, "the transform is too short");
        if products.is_empty() {
            return vec![0; range.len()];
        }
        self.reduce(Spectrum::sum_of_products(&self.plan, products), None, range)
    }

    /// From the output of the inverse transforms to residues.
    fn reduce(&self, mut planes: Buffer, estimates: Option<&[u64]>, range: Range<usize>) -> Vec<u64> {
        let (plan, modulus) = (&self.plan, &self.modulus);
        let (mut weights, mut weight, count) = ([0; 4], 1, plan.primes.len());
        for (slot, walk) in weights.iter_mut().zip(plan.walks()) {
            *slot = weight;
            weight = modulus.mul(weight, modulus.reduce(walk.prime.modulus.value()));
        }
        let (mut residues, mut planes) = (arbitrary_words(range.len()), planes.chunks_mut(plan.size));
        let [a, b, c, d] = [(); 4].map(|()| planes.next().map(|plane| &mut plane[range.clone()]).unwrap_or_default());
        let fixed = modulus.fits_lanes().then(|| weights.map(|weight| modulus.fixed(weight)));
        let explicit =
            (estimates.is_some() || count == EXPLICIT_PRIMES).then(|| Explicit::new(plan, modulus)).flatten();
        let fill = |start, [out, planes @ ..]: [&mut [u64]; 5]| {
            let mut planes = planes.map(|plane| plane.chunks_mut(CACHED_RUN));
            for (out, at) in out.chunks_mut(CACHED_RUN).zip((range.start + start..).step_by(CACHED_RUN)) {
                let mut digits = planes.each_mut().map(|plane| plane.next().unwrap_or_default());
                if let Some(explicit) = &explicit {
                    explicit.reduce(&mut digits, estimates.map_or(&[], |estimates| &estimates[at..]), out);
                    continue;
                }
                plan.digits(&mut digits, plan.size.ilog2());
                match (&fixed, &weights[..count]) {
                    (_, [_]) if weight == 0 => copy(plan.isa, out, digits[0]),
                    (Some(weights), _) => lane_sums(plan.isa, modulus, &weights[..count], &digits, out),
                    (_, &[_, b, c]) => weighted_sums(*modulus, [1, b, c], &digits, out),
                    _ => weighted_sums(*modulus, weights, &digits, out),
                }
            }
        };
        by_columns(plan.threads, [&mut residues, a, b, c, d], fill);
        residues
    }
}

per_isa! {
    /// The C library's copy is many times slower on some processors when its operands are nearly whole pages apart. The
    /// mask changes no residue, and keeps the compiler from calling it.
    fn copy(out: &mut [u64], residues: &[u64]) {
        out.iter_mut().zip(residues).for_each(|(out, residue)| *out = residue & (LANE_LIMIT - 1));
    }
}

lane_kernel! {
    fn lane_sums<L>(lanes, weights: &[Fixed], planes: &[&mut [u64]], out: &mut [u64]) {
        match *weights {
            [a] => sum_planes(lanes, [a], planes, out),
            _ => sum_planes(lanes, [weights[0], weights[1]], planes, out),
        }
    }
}

#[inline(always)]
fn sum_planes<L: Lanes, const PRIMES: usize>(
    lanes: L,
    weights: [Fixed; PRIMES],
    planes: &[&mut [u64]],
    out: &mut [u64],
) {
    let mut factors = [(lanes.broadcast(weights[0]), &planes[0][..out.len()]); PRIMES];
    for k in 1..PRIMES {
        factors[k] = (lanes.broadcast(weights[k]), &planes[k][..out.len()]);
    }
    for_lanes!(L, at in out.len() => {
        let mut sum = lanes.mul_fixed(lanes.read(&factors[0].1[at.clone()]), factors[0].0);
        for &(weight, plane) in &factors[1..] {
            sum = lanes.add_tight(sum, lanes.mul_fixed(lanes.read(&plane[at.clone()]), weight));
        }
        lanes.write(&mut out[at], sum);
    });
}

/// For the moduli and lengths that are too large for the others.
fn weighted_sums<const PRIMES: usize>(
    modulus: Modulus,
    weights: [u64; PRIMES],
    planes: &[&mut [u64]],
    out: &mut [u64],
) {
    let planes: [&[u64]; PRIMES] = std::array::from_fn(|k| &planes[k][..out.len()]);
    let sum = |weights: &[u64; PRIMES], i: usize| {
        (0..PRIMES).map(|k| u128::from(planes[k][i]) * u128::from(weights[k])).sum()
    };
    if modulus.value().is_multiple_of(2) {
        return out.iter_mut().enumerate().for_each(|(i, out)| *out = modulus.reduce_wide(sum(&weights, i)));
    }
    let (weights, reduce) = modulus.montgomery(weights);
    out.iter_mut().enumerate().for_each(|(i, out)| *out = reduce(sum(&weights, i)));
}
