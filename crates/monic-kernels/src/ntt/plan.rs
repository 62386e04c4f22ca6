//! One convolution size over several primes: loading operands, and Garner's algorithm on the results.

use super::buffer::Buffer;
use super::passes::MIN_SIZE;
use super::prime::Prime;
use super::truncated::{Factor, Walk};
use super::wide::{self, Wide};
use crate::lanes::{Fixed, Isa, Lanes};
use crate::{Modulus, threads};
use std::ops::Range;
use std::sync::Mutex;

/// The most primes that Garner's algorithm joins.
pub const GARNER_PRIMES: usize = 6;

/// The coefficients of an operand.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// Words below 2^50.
    Small(&'a [u64]),
    Unsigned(&'a [u64]),
    /// `low + 2^63 * high`, both in two's complement; `high` may be empty.
    Signed {
        low: &'a [u64],
        high: &'a [u64],
    },
    /// Long integers, from an index that starts a tile.
    Wide(&'a Wide, usize),
}

impl Input<'_> {
    pub fn len(self) -> usize {
        match self {
            Self::Small(words) | Self::Unsigned(words) | Self::Signed { low: words, .. } => words.len(),
            Self::Wide(numbers, start) => numbers.len() - start,
        }
    }

    fn skip(self, count: usize) -> Self {
        match self {
            Self::Small(words) => Self::Small(&words[count..]),
            Self::Unsigned(words) => Self::Unsigned(&words[count..]),
            Self::Signed { low, high } => {
                Self::Signed { low: &low[count..], high: high.get(count..).unwrap_or_default() }
            }
            Self::Wide(numbers, start) => Self::Wide(numbers, start + count),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub isa: Isa,
    /// Indices of the primes; more than one start at 0.
    pub primes: Range<usize>,
    pub size: usize,
    pub points: usize,
    pub threads: usize,
}

impl Plan {
    /// Takes residues to the form in which a transform leaves them.
    pub fn enter(&self, planes: &mut [u64], residues: &[Vec<u64>]) {
        for ((walk, plane), residues) in self.walks().zip(planes.chunks_mut(self.size)).zip(residues) {
            self.load(walk, Input::Small(residues), plane);
        }
    }

    pub fn load(&self, walk: Walk, input: Input, out: &mut [u64]) {
        walk.by_columns([&mut out[..input.len()]], |start, [out]| {
            load(self.isa, &walk.prime.modulus, out, input.skip(start), walk.prime)
        });
    }

    /// For results of up to `len` coefficients; with a power of two, longer ones wrap around.
    pub fn new(isa: Isa, primes: Range<usize>, len: usize, threads: usize) -> Self {
        let size = len.next_power_of_two().max(MIN_SIZE);
        let points = len.max(1).next_multiple_of((size / 16).max(MIN_SIZE));
        Self { isa, primes, size, points: if points > size / 8 * 7 { size } else { points }, threads }
    }

    pub fn walks(&self) -> impl Iterator<Item = Walk<'static>> {
        self.primes.clone().map(|index| Walk {
            isa: self.isa,
            prime: Prime::get(self.isa, index),
            threads: self.threads,
            factor: Factor::One,
        })
    }

    pub fn forward(&self, walk: Walk, input: Input, out: &mut [u64]) {
        self.load(walk, input, out);
        walk.forward(out, 0, input.len(), self.points);
    }

    pub fn inverse(&self, walk: Walk, values: &mut [u64]) {
        walk.by_columns([&mut values[self.points..]], |_, [rest]| rest.fill(0));
        walk.inverse(values, 0, self.points);
    }

    /// The output of the inverse transforms for a product, one plane of `size` words to a prime.
    pub fn convolve(&self, a: Input, b: Option<Input>) -> Buffer {
        let mut planes = Buffer::new(self.size * self.primes.len());
        // Many primes keep the threads busier than the passes of one do.
        let groups = if self.primes.len() >= 4 * self.threads { self.threads } else { 1 };
        let tasks = Mutex::new(self.walks().zip(planes.chunks_mut(self.size)));
        threads::each(groups, 0..groups, |_| {
            let mut other = Buffer::new(if b.is_some() { self.size } else { 0 });
            for (walk, plane) in std::iter::from_fn(|| threads::lock(&tasks).next()) {
                let walk = Walk { threads: self.threads / groups, ..walk };
                self.forward(walk, a, plane);
                b.into_iter().for_each(|b| self.forward(walk, b, &mut other));
                let factor = b.map_or(Factor::Themselves, |_| Factor::Values(&other));
                self.inverse(Walk { factor, ..walk }, plane);
            }
        });
        drop(tasks);
        planes
    }

    /// Turns tight residues that were doubled so many times into digits `d`, for the value `d[0] + p[0] * (d[1] + ...)`.
    pub fn garner(&self, planes: &mut [u64], range: Range<usize>, doublings: u32) {
        let mut planes = planes.chunks_mut(self.size).map(|plane| &mut plane[range.clone()]);
        let mut parts: [_; GARNER_PRIMES] = std::array::from_fn(|_| planes.next().unwrap_or_default());
        let Some(walk) = self.walks().next().filter(|walk| walk.threads > 1) else {
            return self.digits(&mut parts, doublings);
        };
        let (mut low, mut high): (Vec<_>, Vec<_>) =
            parts.into_iter().take(self.primes.len()).map(|part| part.split_at_mut(range.len() / 2)).unzip();
        walk.join(range.len(), |_| self.digits(&mut low, doublings), |_| self.digits(&mut high, doublings));
    }

    /// [`garner`](Self::garner) on one thread, for a part of each plane.
    pub fn digits(&self, planes: &mut [&mut [u64]], doublings: u32) {
        for (k, walk) in self.walks().enumerate() {
            let modulus = &walk.prime.modulus;
            // digit = (residue - d[0]) / (p[0] .. p[k-1]) - d[1] / (p[1] .. p[k-1]) - ...
            let (mut weights, mut weight) = ([modulus.fixed_one(); GARNER_PRIMES], 1);
            for i in (0..k).rev() {
                weight = modulus.mul(weight, walk.prime.inverses[i]);
                weights[i] = modulus.fixed(modulus.neg(weight));
            }
            let scale = modulus.fixed(modulus.mul(weight, walk.prime.halved(doublings)));
            let (earlier, plane) = planes.split_at_mut(k);
            garner_digit(self.isa, modulus, plane[0], scale, earlier, &weights[..k]);
        }
    }
}

/// The loose value of any words, after an exclusive or with `flip`.
#[inline(always)]
fn reduce_words<L: Lanes>(lanes: L, words: &[u64], flip: u64, two_48: L::Factor) -> L::Vector {
    let (low, high) = lanes.split(lanes.load(words), flip);
    lanes.add(lanes.enter(low), lanes.mul_fixed(lanes.enter(high), two_48))
}

lane_kernel! {
    fn load<L>(lanes, out: &mut [u64], input: Input, prime: &Prime) {
        let (modulus, shifts) = (&prime.modulus, prime.shifts);
        let (two_48, two_63) = (lanes.broadcast(shifts[0]), lanes.broadcast(shifts[1]));
        // Flipping the sign bit adds 2^63, which is taken off again.
        let bias = lanes.enter(lanes.splat(shifts[1].value));
        match input {
            Input::Small(words) => for_lanes!(L, at in out.len() => {
                lanes.store(&mut out[at.clone()], lanes.read(&words[at]));
            }),
            Input::Unsigned(words) => for_lanes!(L, at in out.len() => {
                lanes.store(&mut out[at.clone()], reduce_words(lanes, &words[at], 0, two_48));
            }),
            Input::Signed { low, high } => for_lanes!(L, at in out.len() => {
                let mut value = lanes.sub(lanes.tighten(reduce_words(lanes, &low[at.clone()], 1 << 63, two_48)), bias);
                if !high.is_empty() {
                    let high = lanes.sub(lanes.tighten(reduce_words(lanes, &high[at.clone()], 1 << 63, two_48)), bias);
                    value = lanes.add(lanes.tighten(value), lanes.mul_fixed(high, two_63));
                }
                lanes.store(&mut out[at], value);
            }),
            Input::Wide(numbers, start) => wide::reduce(lanes, modulus, numbers, start, out),
        }
    }
}

/// From tight values to residues, times a factor.
pub fn scale_to_residues(isa: Isa, prime: &Modulus, plane: &mut [u64], scale: Fixed) {
    garner_digit(isa, prime, plane, scale, &[], &[]);
}

lane_kernel! {
    fn garner_digit<L>(lanes, plane: &mut [u64], scale: Fixed, earlier: &[&mut [u64]], weights: &[Fixed]) {
        match earlier.len() {
            0 => digit_after::<L, 0>(lanes, plane, scale, earlier, weights),
            1 => digit_after::<L, 1>(lanes, plane, scale, earlier, weights),
            2 => digit_after::<L, 2>(lanes, plane, scale, earlier, weights),
            3 => digit_after::<L, 3>(lanes, plane, scale, earlier, weights),
            4 => digit_after::<L, 4>(lanes, plane, scale, earlier, weights),
            _ => digit_after::<L, { GARNER_PRIMES - 1 }>(lanes, plane, scale, earlier, weights),
        }
    }
}

#[inline(always)]
fn digit_after<L: Lanes, const EARLIER: usize>(
    lanes: L,
    plane: &mut [u64],
    scale: Fixed,
    earlier: &[&mut [u64]],
    weights: &[Fixed],
) {
    let scale = lanes.broadcast(scale);
    let mut factors = [(scale, &[][..]); EARLIER];
    for (k, factor) in factors.iter_mut().enumerate() {
        *factor = (lanes.broadcast(weights[k]), &earlier[k][..plane.len()]);
    }
    for_lanes!(L, at in plane.len() => {
        let mut digit = lanes.mul_fixed(lanes.load(&plane[at.clone()]), scale);
        for &(weight, earlier) in &factors {
            digit = lanes.add_tight(digit, lanes.mul_fixed(lanes.read(&earlier[at.clone()]), weight));
        }
        lanes.write(&mut plane[at], digit);
    });
}
