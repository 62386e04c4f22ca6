//! A convolution in doubles, with a proved bound on its error. It gives the leading 40 bits or so of the largest
//! possible coefficient for little over half the cost of a prime, and so can stand in for the last one.
//!
//! A real polynomial modulo `x^n + 1` is a complex one modulo `x^(n/2) - i`, whose imaginary parts are the high half.

#[macro_use]
mod doubles;
mod passes;
mod twiddles;

use super::buffer::Buffer;
use super::sharing::{PARALLEL_SIZE, by_columns};
use crate::lanes::Isa;
use crate::threads;
use passes::{Block, LEAF_SIZES, Roots};

/// The index of the block modulo `x^(n/2) - i`.
const WHOLE: usize = 2;

/// The largest transform, at which the bound is tested.
pub const MAX_SIZE: usize = 1 << 24;

/// A bound on the error of each coefficient, for operands of these lengths whose entries are at most `largest`.
///
/// The argument is Percival's ("Rapid multiplication modulo the sum and difference of highly composite numbers", 2003).
/// Let `u = 2^-53`, let the transform have `N = size / 2` points and `L = log2(N)` levels, and let `|a|` be a 2-norm.
///
/// 1. A butterfly takes a twiddle factor that is off by `4.5 u` (see [`Roots`]), a complex product that is off by
///    `sqrt(5) u` with or without fused operations, and a sum that is off by `u`: a relative error `d < 7.8 u`.
/// 2. A level is `sqrt(2)` times a unitary map. So the transform of `a` has the norm `sqrt(N) |a|`, and an error of
///    norm at most `L d` times that. Rounding the words to doubles adds `u`.
/// 3. By Cauchy and Schwarz, the pointwise products have a 1-norm of at most `N |a| |b|`, and an error whose 1-norm is
///    at most `2 L d + 2 u + sqrt(5) u` times that.
/// 4. Each output of the inverse transform is a sum of all products, each with a weight of size one that is off by
///    `L d`. Dividing by `N` is exact.
///
/// So a coefficient is off by at most `(3 L d + 4.3 u) |a| |b| < 24 log2(size) u |a| |b|`, to first order in `u`. Taking
/// 40 for 24 covers the higher orders, the roundings in this formula, and those by which the estimate is scaled.
pub fn error_bound(largest: u64, lens: [usize; 2], size: usize) -> f64 {
    let norms = (largest as f64).powi(2) * (lens[0] as f64 * lens[1] as f64).sqrt();
    norms * 40.0 * f64::from(size.ilog2()) * (f64::EPSILON / 2.0)
}

/// The bits of doubles near the coefficients times `size / 2`, for a product, or a square, of at most `size` of them.
pub fn convolve(isa: Isa, a: &[u64], b: Option<&[u64]>, size: usize, threads: usize) -> Buffer {
    debug_assert!(size.is_power_of_two() && size <= MAX_SIZE && a.len() + b.unwrap_or(a).len() <= size + 1);
    let load = |words: &[u64]| {
        let mut doubles = Buffer::new(size);
        let (filled, rest) = doubles.split_at_mut(words.len());
        by_columns(threads, [filled], |start, [out]| convert(isa, out, &words[start..]));
        by_columns(threads, [rest], |_, [rest]| rest.fill(0));
        doubles
    };
    let (mut product, mut other) = (load(a), b.map(load));
    let descent = Descent { isa, roots: &Roots::new((WHOLE + 1) * size / 8), threads };
    descent.multiply(halves(&mut product), other.as_deref_mut().map(halves), WHOLE);
    product
}

per_isa! {
    fn convert(out: &mut [u64], words: &[u64]) {
        out.iter_mut().zip(words).for_each(|(out, &word)| *out = (word as f64).to_bits());
    }
}

fn halves(words: &mut [u64]) -> [&mut [u64]; 2] {
    words.split_at_mut(words.len() / 2).into()
}

#[derive(Clone, Copy)]
struct Descent<'a> {
    isa: Isa,
    roots: &'a Roots,
    threads: usize,
}

impl Descent<'_> {
    /// Both operands go down and the product comes up in one walk, so that each block enters each cache once.
    fn multiply(self, mut block: Block, mut other: Option<Block>, index: usize) {
        let len = block[0].len();
        let parts = if len.ilog2() % 2 == 1 { 2 } else { 4 };
        if parts == 4 && LEAF_SIZES.contains(&len) {
            return passes::leaf(self.isa, block, other, self.roots, index);
        }
        self.top_levels(false, parts, &mut block, index);
        other.iter_mut().for_each(|other| self.top_levels(false, parts, other, index));
        let mut others = other.as_mut().map(|other| split(other, parts));
        let tasks =
            split(&mut block, parts).zip(parts * index..).map(|part| (part, others.as_mut().and_then(Iterator::next)));
        let threads = if len < PARALLEL_SIZE { 1 } else { self.threads.min(parts) };
        let below = Self { threads: self.threads / threads, ..self };
        threads::each(threads, tasks, |((part, index), other)| below.multiply(part, other, index));
        self.top_levels(true, parts, &mut block, index);
    }

    fn top_levels(self, inverse: bool, parts: usize, [re, im]: &mut Block, index: usize) {
        let Self { isa, roots, threads } = self;
        if parts == 4 {
            return by_columns(threads, passes::rows([re, im]), |_, rows| {
                passes::radix_4(isa, inverse, rows, roots, index)
            });
        }
        let ([a, b], [c, d]) = (halves(re), halves(im));
        by_columns(threads, [a, b, c, d], |_, rows| passes::radix_2(isa, inverse, rows, roots, index));
    }
}

fn split<'a>([re, im]: &'a mut Block, parts: usize) -> impl Iterator<Item = Block<'a>> + Send {
    let len = re.len() / parts;
    re.chunks_mut(len).zip(im.chunks_mut(len)).map(Block::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn errors_stay_well_within_the_bound() {
        let largest = (1u64 << 50) - 1;
        let patterns: [fn(u64) -> u64; 3] =
            [|_| u64::MAX, |i| (i % 2).wrapping_neg(), |i| (i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15)];
        for (lens, pattern) in [[1usize, 1], [32, 33], [60, 60], [3, 2000], [2048, 2049], [40, 70_000]]
            .into_iter()
            .flat_map(|lens| patterns.map(|pattern| (lens, pattern)))
        {
            let [a, b] = lens.map(|len| Vec::from_iter((1..=len as u64).map(|i| pattern(i) & largest)));
            let size = (lens[0] + lens[1] - 1).next_power_of_two().max(64);
            let mut exact = vec![0i128; size];
            for (i, &a) in a.iter().enumerate() {
                exact[i..].iter_mut().zip(&b).for_each(|(sum, &b)| *sum += i128::from(a) * i128::from(b));
            }
            for (isa, threads) in Isa::available().into_iter().zip([3, 2, 1]) {
                let found = convolve(isa, &a, Some(&b), size, threads);
                let errors = found
                    .iter()
                    .zip(&exact)
                    .map(|(&bits, exact)| ((f64::from_bits(bits) * 2.0 / size as f64) as i128 - exact).abs());
                assert!((errors.max().unwrap() as f64) < error_bound(largest, lens, size) / 16.0, "{isa:?} {lens:?}");
            }
        }
    }

    /// Equal entries put all of an operand's norm into a few frequencies, and meet the bound on that norm.
    #[test]
    fn the_bound_holds_for_the_largest_operands_at_the_largest_size() {
        let largest = (1u64 << 50) - 1;
        let len = MAX_SIZE / 2;
        let found = convolve(Isa::best(), &vec![largest; len], None, MAX_SIZE, 2);
        let error = |(power, &bits): (usize, &u64)| {
            let summands = (power + 1).min(MAX_SIZE - 1 - power);
            let exact = i128::from(largest).pow(2) * summands as i128;
            ((f64::from_bits(bits) / len as f64) as i128 - exact).abs()
        };
        let worst = found.iter().enumerate().map(error).max().unwrap();
        assert!((worst as f64) < error_bound(largest, [len; 2], MAX_SIZE) / 16.0);
    }
}
