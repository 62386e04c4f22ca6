//! Products of polynomials and of matrices modulo an odd number of several limbs. They are formed over the integers,
//! modulo enough transform primes. Explicit Chinese remaindering, with cofactors that are reduced in advance, leads
//! straight back to the modulus (Bernstein and Sorenson, "Modular exponentiation via the explicit Chinese remainder
//! theorem", 2007).
//!
//! Lists of residues are flat: each takes [`width`](LongModulus::width) limbs, least significant first.

use super::buffer::Buffer;
use super::modular::Spectrum;
use super::plan::{Input, Plan};
use super::wide::{Cofactors, DIGIT_BITS, Wide};
use crate::lanes::Isa;
use crate::{limbs, threads, tuned};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// The transform primes suffice for products of this many limbs.
const MAX_WIDTH: usize = 24;
/// The primes exceed a sum of products by these bits: two for remaindering, and four by which they fall short of 2^50.
const SPARE_BITS: usize = 6;
/// A remaindered sum exceeds the modulus by at most these bits: a residue, the number of primes and a sign.
const COMBINATION_BITS: usize = DIGIT_BITS + 8;
/// Transforms cost as much, for each coefficient and limb of the modulus, as so many products of limbs.
const TRANSFORM_LIMBS: usize = 216;
/// Taking an entry of a matrix to or from its residues costs as much as a product of this many limbs saves.
const CONVERSION_LIMBS: usize = 32;
/// The fewest coefficients that repay a thread.
const THREAD_COEFFICIENTS: usize = 1 << 10;

/// An odd modulus of 2 to 24 limbs. Clones share their constants.
#[derive(Clone)]
pub struct LongModulus(Arc<Constants>);

struct Constants {
    isa: Isa,
    /// Without leading zeros.
    limbs: Vec<u64>,
    bits: usize,
    /// -1 / modulus, modulo 2^64.
    negated_inverse: u64,
    width: usize,
    /// Each product is divided by 2^64 so many times.
    radix_limbs: usize,
    /// For each number of primes, from the least that a single product needs.
    cofactors: [OnceLock<Cofactors>; 3],
}

impl LongModulus {
    /// For least residues in as many limbs as the modulus has; `None` if it is even, too short or too long.
    pub fn new(modulus: &[u64]) -> Option<Self> {
        Self::on(Isa::best(), modulus, None)
    }

    /// For residues in Montgomery's form, in `width` limbs; also `None` if the modulus has more.
    pub fn montgomery(modulus: &[u64], width: usize) -> Option<Self> {
        Self::on(Isa::best(), modulus, Some(width))
    }

    pub(crate) fn on(isa: Isa, modulus: &[u64], montgomery_width: Option<usize>) -> Option<Self> {
        let limbs = limbs::trimmed(modulus).to_vec();
        let width = montgomery_width.unwrap_or(limbs.len());
        if !(2..=width.min(MAX_WIDTH)).contains(&limbs.len()) || limbs[0].is_multiple_of(2) {
            return None;
        }
        Some(Self(Arc::new(Constants {
            isa,
            bits: limbs::bits(&limbs),
            negated_inverse: limbs::invert_odd(limbs[0]).wrapping_neg(),
            limbs,
            width,
            radix_limbs: montgomery_width.unwrap_or(0),
            cofactors: Default::default(),
        })))
    }

    /// The limbs that a residue takes.
    #[inline]
    pub fn width(&self) -> usize {
        self.0.width
    }

    /// Whether transforms beat the schoolbook product when the shorter operand has `len` coefficients.
    #[inline]
    pub fn convolution_pays(&self, len: usize) -> bool {
        len.saturating_mul(self.width().pow(2)) >= tuned!(TRANSFORM_LIMBS) * self.0.limbs.len()
    }

    /// Whether [`mat_mul`](Self::mat_mul) beats a dot product for each entry.
    pub fn mat_mul_pays(&self, rows: usize, inner: usize, columns: usize) -> bool {
        let [rows, inner, columns] = [rows, inner, columns].map(|count| count as f64);
        let entries = rows * inner + inner * columns + rows * columns;
        rows * inner * columns * self.width() as f64 > entries * tuned!(CONVERSION_LIMBS) as f64
    }

    /// Some coefficients of a product of polynomials, on up to `threads` threads. Beyond its end they are zero.
    pub fn convolve(&self, a: &[u64], b: &[u64], range: Range<usize>, threads: usize) -> Vec<u64> {
        let mut product = vec![0; range.len() * self.width()];
        let [left_len, right_len] = [a, b].map(|operand| operand.len() / self.width());
        let len = if a.is_empty() || b.is_empty() { 0 } else { left_len + right_len - 1 };
        let range = range.start..range.end.min(len);
        if range.is_empty() {
            return product;
        }

        // The top of the product may wrap around onto coefficients that are not wanted.
        let period = range.end.max(len - range.start).max(left_len).max(right_len).next_power_of_two();
        let threads = threads.min(len / THREAD_COEFFICIENTS).max(1);
        let transform = self.transform_on(len.min(period), left_len.min(right_len), threads);
        let planes = {
            let left = self.digits(a);
            let right = (!std::ptr::eq(a, b)).then(|| self.digits(b));
            transform.plan.convolve(Input::Wide(&left, 0), right.as_ref().map(|right| Input::Wide(right, 0)))
        };
        transform.read(&planes, range.start, &mut product[..range.len() * self.width()]);
        product
    }

    /// The product of two matrices stored by rows, where `a` has `inner` columns and `b` has `inner` rows.
    ///
    /// # Panics
    /// If `inner` is zero.
    pub fn mat_mul(&self, a: &[u64], b: &[u64], inner: usize) -> Vec<u64> {
        debug_assert!([a, b].iter().all(|matrix| matrix.len().is_multiple_of(inner * self.width())));
        let [rows, columns] = [a, b].map(|matrix| matrix.len() / self.width() / inner);
        let size = rows * columns;
        let mut product = vec![0; size * self.width()];
        if size == 0 {
            return product;
        }

        let plan = Plan { isa: self.0.isa, primes: 0..self.primes_for(inner), size, points: size, threads: 1 };
        let mut planes = Buffer::new(size * plan.primes.len());
        let operands = [self.digits(a), self.digits(b)];
        for (walk, plane) in plan.walks().zip(planes.chunks_mut(size)) {
            let prime = &walk.prime.modulus;
            let [a, b] = operands.each_ref().map(|matrix| matrix.residues(prime).expect("the primes have 50 bits"));
            plan.load(walk, Input::Small(&prime.mat_mul(&a, &b, inner)), plane);
        }
        self.read(self.cofactors(&plan), &planes, 0, &mut product);
        product
    }

    /// As [`Transform::new`](super::Transform::new).
    pub fn transform(&self, len: usize, summands: usize) -> LongTransform {
        self.transform_on(len, summands, 1)
    }

    fn transform_on(&self, len: usize, summands: usize, threads: usize) -> LongTransform {
        let plan = Plan::new(self.0.isa, 0..self.primes_for(summands), len, threads);
        LongTransform { cofactors: self.cofactors(&plan).doubled(plan.size.ilog2()), plan, modulus: self.clone() }
    }

    fn primes_for(&self, summands: usize) -> usize {
        (2 * self.0.bits + summands.next_power_of_two().ilog2() as usize + SPARE_BITS).div_ceil(DIGIT_BITS)
    }

    fn digits(&self, residues: &[u64]) -> Wide {
        let modulus = &self.0.limbs;
        debug_assert!(residues.len().is_multiple_of(self.width()));
        debug_assert!(residues.chunks(self.width()).all(|a| limbs::compare(limbs::trimmed(a), modulus).is_lt()));
        Wide::on(self.0.isa, self.0.bits, residues.chunks_exact(self.width()).map(|a| (false, &a[..modulus.len()])))
    }

    /// They give a number that is congruent to the wanted one times 2^64, and less than 2^64 times the modulus.
    fn cofactors(&self, plan: &Plan) -> &Cofactors {
        self.0.cofactors[plan.primes.len() - self.primes_for(1)].get_or_init(|| {
            let [weight_digits, sum_digits] =
                [0, COMBINATION_BITS].map(|more| (self.0.bits + more).div_ceil(DIGIT_BITS));
            Cofactors::weighted(plan, weight_digits, sum_digits, &|number, is_negative| {
                self.weight(number, is_negative)
            })
        })
    }

    /// The residue of a number times 2^64, over Montgomery's radix if there is one.
    fn weight(&self, number: &[u64], is_negative: bool) -> Vec<u64> {
        let modulus = &self.0.limbs;
        let shift = modulus[modulus.len() - 1].leading_zeros();
        let mut divisor = modulus.clone();
        limbs::shift_left(&mut divisor, shift);
        let mut rest = [&[0], number, &[0]].concat();
        limbs::shift_left(&mut rest, shift);
        limbs::div_schoolbook(&mut rest, &divisor);
        rest.truncate(modulus.len());
        limbs::shift_right(&mut rest, shift);

        if is_negative {
            limbs::negate(&mut rest);
            limbs::add(&mut rest, modulus);
        }
        for _ in 0..self.0.radix_limbs {
            self.divide_by_limb(&rest.clone(), &mut rest);
        }
        rest
    }

    /// One step of Montgomery's reduction: the residue of `number / 2^64`, for a number below 2^64 times the modulus.
    #[inline]
    fn divide_by_limb(&self, number: &[u64], out: &mut [u64]) {
        let modulus = &self.0.limbs[..];
        debug_assert!(limbs::trimmed(number).len() <= modulus.len() + 1);
        let (low, out) = (&number[..modulus.len()], &mut out[..modulus.len()]);
        let multiple = u128::from(low[0].wrapping_mul(self.0.negated_inverse));
        let mut sum = u128::from(low[0]) + multiple * u128::from(modulus[0]);
        for i in 1..modulus.len() {
            sum = (sum >> 64) + u128::from(low[i]) + multiple * u128::from(modulus[i]);
            out[i - 1] = sum as u64;
        }
        sum = (sum >> 64) + u128::from(number.get(modulus.len()).copied().unwrap_or(0));
        out[modulus.len() - 1] = sum as u64;
        if sum >> 64 != 0 || limbs::compare(out, modulus).is_ge() {
            limbs::sub(out, modulus);
        }
    }

    /// Fills zeroed `out` with the residues of the numbers in the planes from `first` on.
    fn read(&self, cofactors: &Cofactors, planes: &[u64], first: usize, out: &mut [u64]) {
        let range = first..first + out.len() / self.width();
        let mut slots = out.chunks_exact_mut(self.width());
        cofactors.read(planes, range, &mut |number| {
            if let Some(slot) = slots.next() {
                self.divide_by_limb(number, slot);
            }
        });
    }
}

/// What [`Transform`](super::Transform) is for a word.
pub struct LongTransform {
    plan: Plan,
    modulus: LongModulus,
    cofactors: Cofactors,
}

impl LongTransform {
    pub fn forward(&self, residues: &[u64]) -> Spectrum {
        Spectrum::of(&self.plan, Input::Wide(&self.modulus.digits(residues), 0))
    }

    /// The coefficients in `range` of a sum of products.
    pub fn inverse(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<u64> {
        assert!(range.end <= self.plan.points, "the transform is too short");
        let mut residues = vec![0; range.len() * self.modulus.width()];
        if !products.is_empty() {
            self.read(&Spectrum::sum_of_products(&self.plan, products), range.start, &mut residues);
        }
        residues
    }

    fn read(&self, planes: &[u64], first: usize, out: &mut [u64]) {
        let width = self.modulus.width();
        let share = (out.len() / width).div_ceil(self.plan.threads).max(1);
        let parts = out.chunks_mut(share * width).zip((first..).step_by(share));
        threads::each(self.plan.threads, parts, |(out, first)| self.modulus.read(&self.cofactors, planes, first, out));
    }
}
