//! Residues in a fixed number of limbs, in Montgomery's form ("Modular multiplication without trial division", 1985).
//!
//! With `R = 2^(64 N)`, the residue of `a` is kept as `a * R`. A sum of products is reduced once, when it is read.

mod inversion;

use crate::limbs::{self, add_carrying, sub_borrowing};
use std::hint::select_unpredictable;

/// An odd modulus above one, of at most `N` limbs. Residues lie below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Montgomery<const N: usize> {
    modulus: [u64; N],
    /// -1 / modulus, modulo 2^64.
    negated_inverse: u64,
    radix: [u64; N],
    radix_squared: [u64; N],
    /// 2^64 over the high half of the top limb, rounded so that no quotient is overestimated.
    top_reciprocal: u64,
}

/// A sum of fewer than 2^63 products of residues.
#[derive(Clone, Copy, Debug)]
pub struct ProductSum<const N: usize> {
    halves: [[u64; N]; 2],
    carries: u64,
}

impl<const N: usize> ProductSum<N> {
    pub const ZERO: Self = Self { halves: [[0; N]; 2], carries: 0 };

    /// The sum with these limbs, least significant first. Those beyond `2 N + 1` are zero.
    #[inline(always)]
    pub fn from_limbs(mut next_limb: impl FnMut() -> u64) -> Self {
        let mut sum = Self::ZERO;
        sum.halves.as_flattened_mut().fill_with(&mut next_limb);
        sum.carries = next_limb();
        sum
    }

    #[inline(always)]
    pub fn add_product(&mut self, a: &[u64; N], b: &[u64; N]) {
        let mut carry = false;
        for (limb, &addend) in self.halves.as_flattened_mut().iter_mut().zip(product(a, b).as_flattened()) {
            (*limb, carry) = add_carrying(*limb, addend, carry);
        }
        self.carries = add_carrying(self.carries, 0, carry).0;
    }
}

/// `y[..N] += x * factor`; returns the limb that does not fit. Each of the two chains of carries runs unbroken.
#[inline(always)]
fn add_row<const N: usize>(y: &mut [u64], x: &[u64; N], factor: u64) -> u64 {
    let (row, top) = row(x, factor);
    let mut carry = false;
    for i in 0..N {
        (y[i], carry) = add_carrying(y[i], row[i], carry);
    }
    add_carrying(top, 0, carry).0
}

/// `x * factor`, and its top limb.
#[inline(always)]
fn row<const N: usize>(x: &[u64; N], factor: u64) -> ([u64; N], u64) {
    let (mut lows, mut highs) = ([0; N], [0; N]);
    for i in 0..N {
        let product = u128::from(x[i]) * u128::from(factor);
        (lows[i], highs[i]) = (product as u64, (product >> 64) as u64);
    }
    let mut carry = false;
    for i in 1..N {
        (lows[i], carry) = add_carrying(lows[i], highs[i - 1], carry);
    }
    (lows, add_carrying(highs[N - 1], 0, carry).0)
}

/// The low and the high half.
#[inline(always)]
fn product<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [[u64; N]; 2] {
    let mut halves = [[0; N]; 2];
    (halves[0], halves[1][0]) = row(a, b[0]);
    let limbs = halves.as_flattened_mut();
    for i in 1..N {
        limbs[i + N] = add_row(&mut limbs[i..], a, b[i]);
    }
    halves
}

#[inline(always)]
fn overflowing_add<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut carry = false;
    for i in 0..N {
        (a[i], carry) = add_carrying(a[i], b[i], carry);
    }
    (a, carry)
}

#[inline(always)]
fn overflowing_sub<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let mut borrow = false;
    for i in 0..N {
        (a[i], borrow) = sub_borrowing(a[i], b[i], borrow);
    }
    (a, borrow)
}

/// A number that fits, in exactly `N` limbs.
#[inline(always)]
fn padded<const N: usize>(number: &[u64]) -> [u64; N] {
    debug_assert!(limbs::trimmed(number).len() <= N, "the number is too long");
    std::array::from_fn(|i| number.get(i).copied().unwrap_or(0))
}

impl<const N: usize> Montgomery<N> {
    /// `None` if the modulus is even, one, or too long.
    pub fn new(modulus: &[u64]) -> Option<Self> {
        let modulus = limbs::trimmed(modulus);
        if modulus.len() > N || modulus == [1] || modulus.first()? % 2 == 0 {
            return None;
        }
        let modulus: [u64; N] = padded(modulus);
        let mut prepared = Self {
            modulus,
            negated_inverse: limbs::invert_odd(modulus[0]).wrapping_neg(),
            radix: [0; N],
            radix_squared: [0; N],
            top_reciprocal: u64::MAX / ((modulus[N - 1] >> 32) + 1),
        };
        let times_radix = move |x: [u64; N]| (0..64 * N).fold(x, |x, _| prepared.add(&x, &x));
        prepared.radix = times_radix(padded(&[1]));
        prepared.radix_squared = times_radix(prepared.radix);
        Some(prepared)
    }

    /// The length of the modulus in bits.
    pub fn bits(&self) -> usize {
        limbs::bits(&self.modulus)
    }

    #[inline]
    pub fn one(&self) -> [u64; N] {
        self.radix
    }

    /// Whether the limbs lie below the modulus.
    #[inline]
    pub fn is_residue(&self, a: &[u64; N]) -> bool {
        overflowing_sub(*a, &self.modulus).1
    }

    /// The form of any number of at most `N` limbs.
    #[inline]
    pub fn enter(&self, number: &[u64]) -> [u64; N] {
        self.divide_product(&padded(number), &self.radix_squared)
    }

    /// The least residue that a form stands for.
    #[inline]
    pub fn leave(&self, a: &[u64; N]) -> [u64; N] {
        debug_assert!(self.is_residue(a));
        self.divide_by_radix([*a, [0; N]]).0
    }

    #[inline(always)]
    pub fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        debug_assert!(self.is_residue(a) && self.is_residue(b));
        let (sum, carry) = overflowing_add(*a, b);
        self.below_once(sum, carry)
    }

    #[inline(always)]
    pub fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        debug_assert!(self.is_residue(a) && self.is_residue(b));
        let (difference, borrow) = overflowing_sub(*a, b);
        let mask = u64::from(borrow).wrapping_neg();
        overflowing_add(difference, &std::array::from_fn(|i| self.modulus[i] & mask)).0
    }

    #[inline(always)]
    pub fn neg(&self, a: &[u64; N]) -> [u64; N] {
        self.sub(&[0; N], a)
    }

    #[inline]
    pub fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        debug_assert!(self.is_residue(a) && self.is_residue(b));
        self.divide_product(a, b)
    }

    /// The sum of the products of some pairs.
    #[inline(always)]
    pub fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a [u64; N], &'a [u64; N])>) -> [u64; N] {
        let mut sum = ProductSum::ZERO;
        for (a, b) in pairs {
            debug_assert!(self.is_residue(a) && self.is_residue(b));
            sum.add_product(a, b);
        }
        self.reduce(&sum)
    }

    /// The residue that a sum of products stands for.
    #[inline]
    pub fn reduce(&self, sum: &ProductSum<N>) -> [u64; N] {
        let (mut rest, carry) = self.divide_by_radix(sum.halves);
        let mut excess = sum.carries + u64::from(carry);
        // The first estimate is almost always the quotient, and is at most two short for fewer than 2^31 products.
        loop {
            let leading = if excess >> 32 == 0 { excess << 32 | rest[N - 1] >> 32 } else { u64::MAX };
            let quotient = ((u128::from(leading) * u128::from(self.top_reciprocal)) >> 64) as u64;
            let (multiple, top) = row(&self.modulus, quotient);
            let borrow;
            (rest, borrow) = overflowing_sub(rest, &multiple);
            excess -= top + u64::from(borrow);

            let (less, borrow) = overflowing_sub(rest, &self.modulus);
            if borrow && excess == 0 {
                return rest;
            }
            (rest, excess) = (less, excess - u64::from(borrow));
        }
    }

    /// `a * b / R`, for any `a` and a residue `b`.
    #[inline(always)]
    fn divide_product(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (quotient, carry) = self.divide_by_radix(product(a, b));
        self.below_once(quotient, carry)
    }

    /// Adds the multiple of the modulus, below `R` times it, that clears the low half. Returns the high half and a carry.
    #[inline(always)]
    fn divide_by_radix(&self, mut halves: [[u64; N]; 2]) -> ([u64; N], bool) {
        let (mut tops, limbs) = ([0; N], halves.as_flattened_mut());
        for i in 0..N {
            let multiple = limbs[i].wrapping_mul(self.negated_inverse);
            tops[i] = add_row(&mut limbs[i..], &self.modulus, multiple);
        }
        overflowing_add(halves[1], &tops)
    }

    /// The residue of `carry * R + x`, which is below twice the modulus.
    #[inline(always)]
    fn below_once(&self, x: [u64; N], carry: bool) -> [u64; N] {
        let (less, borrow) = overflowing_sub(x, &self.modulus);
        std::array::from_fn(|i| select_unpredictable(borrow & !carry, x[i], less[i]))
    }
}
