//! Long integers to their residues at many primes, and back. Both ways are products of matrices of 50-bit digits
//! (Doliskani, Giorgi, Lebreton and Schost, "Simultaneous conversions with the residue number system using linear
//! algebra", 2018).

use super::buffer::Buffer;
use super::plan::Plan;
use super::prime::{MAX_PRIMES, Prime};
use crate::lanes::{Fixed, Isa, Lanes};
use crate::{Modulus, limbs, prefetch};
use std::ops::Range;

pub const DIGIT_BITS: usize = 50;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// Numbers that go side by side, and the vectors of them that stay in registers.
const TILE: usize = 32;
const STRIP: usize = 2;
const MAX_LIMBS: usize = (MAX_PRIMES * DIGIT_BITS).div_ceil(64);

/// One word of each number of a tile.
type Row = [u64; TILE];

#[inline(always)]
fn digit(limbs: &[u64], index: usize) -> u64 {
    limbs::window(limbs, index * DIGIT_BITS) & DIGIT_MASK
}

/// The sums of entered weights times entered rows, as [`Lanes::exact`] gives them. A tile that `STREAMS` is followed by
/// the next one, which is fetched meanwhile.
#[inline(always)]
fn exact_sums<L: Lanes, const STREAMS: bool>(lanes: L, weights: &[u64], tile: &[Row]) -> [Row; 2] {
    let [mut lows, mut highs] = [[0; TILE]; 2];
    for start in (0..TILE / (STRIP * L::WIDTH)).map(|strip| strip * STRIP * L::WIDTH) {
        let mut sums = [lanes.empty_sum(); STRIP];
        for (&weight, row) in weights.iter().zip(tile) {
            let (weight, row) = (lanes.splat(weight), &row[start..][..STRIP * L::WIDTH]);
            if STREAMS {
                prefetch(row.as_ptr().wrapping_add(tile.len() * TILE));
            }
            for (v, sum) in sums.iter_mut().enumerate() {
                *sum = lanes.add_product(*sum, weight, lanes.load(&row[v * L::WIDTH..]));
            }
        }
        for (v, sum) in sums.into_iter().enumerate() {
            let (low, high) = lanes.exact(sum);
            lanes.store(&mut lows[start + v * L::WIDTH..], low);
            lanes.store(&mut highs[start + v * L::WIDTH..], high);
        }
    }
    [lows, highs]
}

/// Integers, prepared to be reduced modulo many words of 50 bits.
pub struct Wide {
    pub(super) isa: Isa,
    /// For each tile, rows of entered digits in two's complement, and one of signs.
    tiles: Buffer,
    digits: usize,
    len: usize,
}

impl Wide {
    /// The largest number of bits.
    pub const MAX_BITS: usize = MAX_PRIMES * DIGIT_BITS;

    /// From signs and magnitudes of up to `bits` bits. Zero is not negative.
    ///
    /// # Panics
    /// If `bits` passes the largest number.
    pub fn new(
        bits: usize,
        numbers: impl ExactSizeIterator<Item = (bool, impl std::ops::Deref<Target = [u64]>)>,
    ) -> Self {
        Self::on(Isa::best(), bits, numbers)
    }

    pub(crate) fn on(
        isa: Isa,
        bits: usize,
        numbers: impl ExactSizeIterator<Item = (bool, impl std::ops::Deref<Target = [u64]>)>,
    ) -> Self {
        assert!(bits <= Self::MAX_BITS, "the numbers are too long");
        let (len, digits, mut padded) = (numbers.len(), bits.div_ceil(DIGIT_BITS), [0; MAX_LIMBS + 1]);
        let (mut tiles, padded) =
            (Buffer::new(len.next_multiple_of(TILE) * (digits + 1)), &mut padded[..digits * DIGIT_BITS / 64 + 1]);
        let rows = tiles.as_chunks_mut::<TILE>().0;
        rows[len / TILE * (digits + 1)..].fill([0; TILE]);
        for (index, (is_negative, magnitude)) in numbers.enumerate() {
            padded[..magnitude.len()].copy_from_slice(&magnitude);
            padded[magnitude.len()..].fill(0);
            if is_negative {
                limbs::negate(padded);
            }
            let tile = &mut rows[index / TILE * (digits + 1)..][..=digits];
            tile[digits][index % TILE] = isa.entered(is_negative.into());
            for (at, row) in tile[..digits].iter_mut().enumerate() {
                row[index % TILE] = isa.entered(digit(padded, at));
            }
        }
        Self { isa, tiles, digits, len }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The residues; `None` unless the modulus has 50 bits.
    pub fn residues(&self, modulus: &Modulus) -> Option<Vec<u64>> {
        lane_kernel! {
            fn kernel<L>(lanes, own: &Modulus, numbers: &Wide, out: &mut [u64]) {
                reduce(lanes, own, numbers, 0, out);
                for_lanes!(L, at in out.len() => {
                    let value = lanes.tighten(lanes.load(&out[at.clone()]));
                    lanes.write(&mut out[at], value);
                });
            }
        }
        (modulus.value() >> (DIGIT_BITS - 1) == 1).then_some(())?;
        let mut residues = vec![0; self.len];
        kernel(self.isa, modulus, modulus, self, &mut residues);
        Some(residues)
    }
}

/// The loose values of the numbers from `start` on, for a modulus above 2^49.
#[inline(always)]
pub fn reduce<L: Lanes>(lanes: L, modulus: &Modulus, numbers: &Wide, start: usize, out: &mut [u64]) {
    let (height, mut weights, mut power) = (numbers.digits + 1, [0; MAX_PRIMES + 1], 1);
    for (at, weight) in weights[..height].iter_mut().enumerate() {
        *weight = numbers.isa.entered(if at == numbers.digits { modulus.neg(power) } else { power });
        power = modulus.reduce_wide(u128::from(power) << DIGIT_BITS);
    }
    let tiles = numbers.tiles.as_chunks::<TILE>().0.chunks_exact(height).skip(start / TILE);
    let radix = modulus.reduce(1 << DIGIT_BITS);
    let (radix, square) =
        (lanes.broadcast(modulus.fixed(radix)), lanes.broadcast(modulus.fixed(modulus.mul(radix, radix))));
    for (tile, out) in tiles.zip(out.chunks_mut(TILE)) {
        let ([mut lows, mut highs], mut tops) = (exact_sums::<L, true>(lanes, &weights, tile), [0; TILE]);
        for column in 0..TILE {
            let rest = highs[column].wrapping_add(lows[column] >> DIGIT_BITS);
            (lows[column], highs[column], tops[column]) =
                (lows[column] & DIGIT_MASK, rest & DIGIT_MASK, rest >> DIGIT_BITS);
        }
        for at in (0..TILE / L::WIDTH).map(|v| v * L::WIDTH) {
            let upper = lanes.add_tight(
                lanes.mul_fixed(lanes.read(&highs[at..]), radix),
                lanes.mul_fixed(lanes.read(&tops[at..]), square),
            );
            let value = lanes.add(lanes.tighten(lanes.read(&lows[at..])), upper);
            lanes.store(&mut lows[at..], value);
        }
        match out.first_chunk_mut() {
            Some(out) => *out = lows,
            None => out.copy_from_slice(&lows[..out.len()]),
        }
    }
}

/// Explicit Chinese remaindering: a number is `sum(y[k] * M / p[k]) - t * M`, for residues `y` that are scaled to suit,
/// and the whole number `t` nearest to `sum(y[k] / p[k])`.
#[derive(Clone)]
pub struct Cofactors {
    isa: Isa,
    moduli: Vec<(Modulus, Fixed)>,
    /// Entered rows of weights: first `2^99 / p[k]`, then each digit of the cofactors and of `-M`.
    weights: Vec<u64>,
    /// The digits of a number that is read.
    digits: usize,
}

impl Cofactors {
    /// For residues that were doubled so many times.
    pub fn new(plan: &Plan, doublings: u32) -> Self {
        let in_twos_complement = |number: &[u64], is_negative: bool| {
            let mut limbs = number.to_vec();
            if is_negative {
                limbs::negate(&mut limbs);
            }
            limbs
        };
        Self::weighted(plan, plan.primes.len(), plan.primes.len(), &in_twos_complement).doubled(doublings)
    }

    /// With each cofactor, and `-M`, replaced by the `weight` of its magnitude and sign, which has `weight_digits`.
    /// The weighted sums are read to `digits`.
    pub fn weighted(
        plan: &Plan,
        weight_digits: usize,
        digits: usize,
        weight: &dyn Fn(&[u64], bool) -> Vec<u64>,
    ) -> Self {
        debug_assert!(plan.primes.start == 0 && weight_digits <= digits && digits <= MAX_PRIMES);
        let (isa, count, mut product) = (plan.isa, plan.primes.len(), [0; MAX_LIMBS + 1]);
        let product = &mut product[..count * DIGIT_BITS / 64 + 1];
        product[0] = 1;
        for walk in plan.walks() {
            limbs::mul_word_add(product, walk.prime.modulus.value(), 0);
        }
        let mut weights = vec![0; (weight_digits + 1) * (count + 1)];
        let mut set_column = |k: usize, limbs: &[u64]| {
            (0..weight_digits).for_each(|at| weights[(at + 1) * (count + 1) + k] = isa.entered(digit(limbs, at)));
        };
        let with_scale = |(k, walk): (usize, super::truncated::Walk)| {
            let (modulus, mut cofactor) = (walk.prime.modulus, product.to_vec());
            limbs::mul_div_exact(&mut cofactor, 1, modulus.value());
            set_column(k, &weight(&cofactor, false));
            (modulus, modulus.fixed(modulus.inverse(modulus.reduce_limbs(&cofactor)).expect("the primes differ")))
        };
        let moduli: Vec<_> = plan.walks().enumerate().map(with_scale).collect();
        set_column(count, &weight(product, true));
        for (weight, (modulus, _)) in weights.iter_mut().zip(&moduli) {
            *weight = isa.entered(((1 << 99) / u128::from(modulus.value())) as u64);
        }
        Self { isa, moduli, weights, digits }
    }

    /// The same for residues that were doubled so many times more.
    pub fn doubled(&self, doublings: u32) -> Self {
        let mut doubled = self.clone();
        for (index, (modulus, scale)) in doubled.moduli.iter_mut().enumerate() {
            *scale = modulus.fixed(modulus.mul(scale.value, Prime::get(self.isa, index).halved(doublings)));
        }
        doubled
    }

    /// Hands the numbers in a range of the planes to `sink`, as limbs in two's complement. They lie within `M / 4`.
    pub fn read(&self, planes: &[u64], range: Range<usize>, sink: &mut dyn FnMut(&[u64])) {
        /// Numbers whose residues are scaled in one go.
        const BLOCK: usize = 4 * TILE;
        let (count, mut limbs, mut number) = (self.moduli.len(), [[0; TILE]; MAX_LIMBS + 1], [0; MAX_LIMBS]);
        let (mut block, width) = (Buffer::new(BLOCK * (count + 1)), (self.digits * DIGIT_BITS).div_ceil(64));
        let (rows, spare) = (block.as_chunks_mut::<TILE>().0, 64 * width - self.digits * DIGIT_BITS);
        for start in range.clone().step_by(BLOCK) {
            let len = BLOCK.min(range.end - start);
            for (k, ((modulus, scale), plane)) in
                self.moduli.iter().zip(planes.chunks(planes.len() / count)).enumerate()
            {
                scale_into_tiles(self.isa, modulus, &mut rows[k..], count + 1, &plane[start..][..len], *scale);
            }
            for (tile, first) in rows.chunks_mut(count + 1).zip((0..len).step_by(TILE)) {
                combine(self.isa, &self.moduli[0].0, &mut limbs, tile, &self.weights, self.digits);
                for column in 0..TILE.min(len - first) {
                    number.iter_mut().zip(&limbs[..width]).for_each(|(limb, row)| *limb = row[column]);
                    number[width - 1] = ((number[width - 1] << spare) as i64 >> spare) as u64;
                    sink(&number[..width]);
                }
            }
        }
    }
}

lane_kernel! {
    /// From tight values to entered residues, in rows that lie `stride` apart.
    fn scale_into_tiles<L>(lanes, rows: &mut [Row], stride: usize, values: &[u64], scale: Fixed) {
        let scale = lanes.broadcast(scale);
        for (row, values) in rows.iter_mut().step_by(stride).zip(values.chunks(TILE)) {
            row[values.len()..].fill(0);
            for_lanes!(L, at in values.len() => {
                let residues = lanes.leave(lanes.mul_fixed(lanes.load(&values[at.clone()]), scale));
                lanes.store(&mut row[at], lanes.enter(residues));
            });
        }
    }
}

lane_kernel! {
    /// The limbs of a tile's numbers. Its last row is working space.
    fn combine<L>(lanes, limbs: &mut [Row], tile: &mut [Row], weights: &[u64], digits: usize) {
        let count = tile.len() - 1;
        let [_, fractions] = exact_sums::<L, false>(lanes, weights, &tile[..count]);
        let turns = fractions.map(|fraction| fraction.wrapping_add(1 << 48) >> 49);
        for (out, turns) in tile[count].chunks_exact_mut(L::WIDTH).zip(turns.chunks_exact(L::WIDTH)) {
            lanes.store(out, lanes.read(turns));
        }
        let [mut carries, mut pending] = [[0u64; TILE]; 2];
        let mut weights = weights.chunks_exact(count + 1).skip(1);
        for at in 0..digits {
            let [lows, highs] = match weights.next() {
                Some(weights) => exact_sums::<L, false>(lanes, weights, tile),
                None => [[0; TILE]; 2],
            };
            let shift = at * DIGIT_BITS % 64;
            let (limb, is_full) = (&mut limbs[at * DIGIT_BITS / 64], shift + DIGIT_BITS >= 64);
            for column in 0..TILE {
                let sum = lows[column] + carries[column];
                carries[column] = (sum >> DIGIT_BITS).wrapping_add(highs[column]);
                limb[column] = pending[column] | (sum & DIGIT_MASK) << shift;
                pending[column] = if is_full { (sum & DIGIT_MASK) >> (64 - shift) } else { limb[column] };
            }
        }
        limbs[digits * DIGIT_BITS / 64] = pending;
    }
}
