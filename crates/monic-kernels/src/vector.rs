//! Operations on slices of residues: in vector lanes below 2^50, word by word above.

use crate::Modulus;
use crate::lanes::{Fixed, Isa, LANE_LIMIT, Lanes, SUM_CAPACITY};

/// Shorter slices do not repay the set-up of the lanes.
const MIN_LANE_LENGTH: usize = 4;
const MIN_DOT_LENGTH: usize = 56;
/// Columns that [`combine`] keeps in registers, in vectors.
const STRIP: usize = 4;

/// Two slices of unequal length are treated as if the longer one ended with the shorter.
impl Modulus {
    #[inline]
    pub(crate) fn fits_lanes(&self) -> bool {
        self.value() < LANE_LIMIT
    }

    /// Whether a full sum of products fits the 53 bits of a double.
    #[inline]
    pub(crate) fn is_tiny(&self) -> bool {
        self.value() >> 20 == 0
    }

    /// Multiplication by one residue, as a function.
    #[inline]
    fn multiplier(self, factor: u64) -> impl Fn(u64) -> u64 {
        let quotient = self.shoup_quotient(factor);
        move |x| {
            if self.value() >> 63 == 1 {
                return self.mul(x, factor);
            }
            let estimate = ((u128::from(x) * u128::from(quotient)) >> 64) as u64;
            self.below_once(x.wrapping_mul(factor).wrapping_sub(estimate.wrapping_mul(self.value())))
        }
    }

    /// `y += a * x`.
    #[inline]
    pub fn axpy(&self, y: &mut [u64], a: u64, x: &[u64]) {
        debug_assert!(a < self.value() && self.are_residues(x));
        if self.fits_lanes() && x.len() >= MIN_LANE_LENGTH {
            return axpy(Isa::best(), self, y, self.fixed(a), x);
        }
        let (modulus, times_a) = (*self, self.multiplier(a));
        y.iter_mut().zip(x).for_each(|(y, &x)| *y = modulus.add(*y, times_a(x)));
    }

    /// `x *= a`.
    #[inline]
    pub fn scale(&self, x: &mut [u64], a: u64) {
        debug_assert!(a < self.value() && self.are_residues(x));
        if self.fits_lanes() && x.len() >= MIN_LANE_LENGTH {
            return scale(Isa::best(), self, x, self.fixed(a));
        }
        let times_a = self.multiplier(a);
        x.iter_mut().for_each(|x| *x = times_a(*x));
    }

    /// `x[i] *= y[i]`.
    pub fn mul_pointwise(&self, x: &mut [u64], y: &[u64]) {
        debug_assert!(self.are_residues(x) && self.are_residues(y));
        if self.fits_lanes() && x.len() >= MIN_LANE_LENGTH {
            return mul_pointwise(Isa::best(), self, x, y);
        }
        x.iter_mut().zip(y).for_each(|(x, &y)| *x = self.mul(*x, y));
    }

    /// Raises each residue to a power.
    #[doc(hidden)]
    pub fn pow_pointwise(&self, x: &mut [u64], exponent: u64) {
        debug_assert!(self.are_residues(x));
        match exponent {
            1 => {}
            2.. if self.fits_lanes() => pow_pointwise(Isa::best(), self, x, exponent),
            _ => x.iter_mut().for_each(|x| *x = self.pow(*x, exponent)),
        }
    }

    /// The sum of `a[i] * b[i]`.
    #[inline]
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        debug_assert!(self.are_residues(&a[..a.len().min(b.len())]) && self.are_residues(&b[..a.len().min(b.len())]));
        if self.fits_lanes() && a.len() >= crate::tuned!(MIN_DOT_LENGTH) {
            return self.reduce(dot(Isa::best(), self, a, b).into_iter().sum());
        }
        self.sum_of_products(a.iter().zip(b))
    }

    #[inline(always)]
    pub(crate) fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let (mut low, mut top) = (0u128, 0);
        for (&a, &b) in pairs {
            let (sum, carried) = low.overflowing_add(u128::from(a) * u128::from(b));
            (low, top) = (sum, top + u64::from(carried));
        }
        if top == 0 { self.reduce_wide(low) } else { self.reduce_limbs(&[low as u64, (low >> 64) as u64, top]) }
    }

    /// Adds the pointwise products of the rows of `a`, first to last, with those of `b`, last to first.
    #[doc(hidden)]
    pub fn add_row_products(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        debug_assert!(a.len() == b.len() && a.len().is_multiple_of(sum.len()));
        let width = sum.len();
        if self.fits_lanes() && a.len() <= SUM_CAPACITY * width {
            return row_products(Isa::best(), self, sum, a, b);
        }
        for (i, sum) in sum.iter_mut().enumerate() {
            let pairs = a.chunks(width).zip(b.rchunks(width)).map(|(a, b)| (&a[i], &b[i]));
            *sum = self.add(*sum, self.sum_of_products(pairs));
        }
    }

    /// `out[i] += weights[k] * rows[k * stride + i]`, for all `k`.
    #[doc(hidden)]
    pub fn add_combination(&self, out: &mut [u64], weights: &[u64], rows: &[u64], stride: usize) {
        debug_assert!(self.are_residues(weights) && self.are_residues(out));
        if self.fits_lanes() && out.len() > 2 {
            for (block, weights) in weights.chunks(SUM_CAPACITY).enumerate() {
                combine(Isa::best(), self, out, weights, &rows[block * SUM_CAPACITY * stride..], stride);
            }
            return;
        }
        for (i, out) in out.iter_mut().enumerate() {
            *out = self.add(*out, self.sum_of_products(weights.iter().zip(rows[i..].iter().step_by(stride))));
        }
    }

    /// The schoolbook product of two non-empty slices.
    pub(crate) fn convolve_directly(&self, short: &[u64], long: &[u64]) -> Vec<u64> {
        let len = short.len() + long.len() - 1;
        if !self.fits_lanes() || short.len() * long.len() < 40 {
            let coefficient = |k: usize| {
                let (first, last) = (k.saturating_sub(long.len() - 1), k.min(short.len() - 1));
                self.sum_of_products(short[first..=last].iter().zip(long[k - last..=k - first].iter().rev()))
            };
            return (0..len).map(coefficient).collect();
        }
        // Each strip of the product combines shifted copies of the padded long operand.
        let padding = short.len() - 1;
        let mut scratch = vec![0; short.len() + len + padding + 32];
        let (reversed, padded) = scratch.split_at_mut(short.len());
        reversed.iter_mut().zip(short.iter().rev()).for_each(|(to, &from)| *to = from);
        padded[padding..len].copy_from_slice(long);
        let mut product = vec![0; len.next_multiple_of(8)];
        for (start, strip) in (0..).step_by(32).zip(product.chunks_mut(32)) {
            let (first, end) = (padding.saturating_sub(start + 31), short.len().min(len - start));
            self.add_combination(strip, &reversed[first..end], &padded[start + first..], 1);
        }
        product.truncate(len);
        product
    }
}

lane_kernel! {
    pub fn axpy<L>(lanes, y: &mut [u64], a: Fixed, x: &[u64]) {
        let (a, len) = (lanes.broadcast(a), y.len().min(x.len()));
        let (y, x) = (&mut y[..len], &x[..len]);
        for_lanes!(L, at in len => {
            lanes.add_to(&mut y[at.clone()], lanes.mul_fixed(lanes.read(&x[at]), a));
        });
    }
}

lane_kernel! {
    pub fn scale<L>(lanes, x: &mut [u64], a: Fixed) {
        let a = lanes.broadcast(a);
        for_lanes!(L, at in x.len() => {
            let product = lanes.mul_fixed(lanes.read(&x[at.clone()]), a);
            lanes.write(&mut x[at], product);
        });
    }
}

lane_kernel! {
    pub fn mul_pointwise<L>(lanes, x: &mut [u64], y: &[u64]) {
        let len = x.len().min(y.len());
        let (x, y) = (&mut x[..len], &y[..len]);
        for_lanes!(L, at in len => {
            let product = lanes.mul(lanes.read(&x[at.clone()]), lanes.read(&y[at.clone()]));
            lanes.write(&mut x[at], product);
        });
    }
}

lane_kernel! {
    /// For a positive exponent.
    pub fn pow_pointwise<L>(lanes, x: &mut [u64], exponent: u64) {
        for strip in x.chunks_mut(STRIP * L::WIDTH) {
            let mut bases = [lanes.read(&[]); STRIP];
            for (base, words) in bases.iter_mut().zip(strip.chunks(L::WIDTH)) {
                *base = lanes.read(words);
            }
            let mut powers = bases;
            for bit in (0..exponent.ilog2()).rev() {
                for (power, base) in powers.iter_mut().zip(bases) {
                    *power = lanes.mul(*power, *power);
                    if exponent >> bit & 1 == 1 {
                        *power = lanes.mul(*power, base);
                    }
                }
            }
            for (words, power) in strip.chunks_mut(L::WIDTH).zip(powers) {
                lanes.write(words, power);
            }
        }
    }
}

lane_kernel! {
    /// Residues that add up to the dot product.
    pub fn dot<L: sums>(lanes, a: &[u64], b: &[u64]) -> [u64; 8] {
        let mut total = lanes.read(&[]);
        for (a, b) in a.chunks(SUM_CAPACITY * L::WIDTH).zip(b.chunks(SUM_CAPACITY * L::WIDTH)) {
            let len = a.len().min(b.len());
            let (a, b) = (&a[..len], &b[..len]);
            let mut sum = lanes.empty_sum();
            for_lanes!(L, at in len => {
                sum = lanes.add_product(sum, lanes.operand(lanes.load(&a[at.clone()])), lanes.operand(lanes.load(&b[at])));
            });
            total = lanes.add_tight(total, lanes.fold(sum));
        }
        let mut parts = [0; 8];
        lanes.write(&mut parts, total);
        parts
    }
}

lane_kernel! {
    pub fn row_products<L: sums>(lanes, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let (width, rows) = (sum.len(), a.len() / sum.len());
        for_lanes!(L, at in width => {
            let mut products = lanes.empty_sum();
            for row in 0..rows {
                let (a, b) = (&a[row * width..][at.clone()], &b[(rows - 1 - row) * width..][at.clone()]);
                products = lanes.add_product(products, lanes.operand(lanes.load(a)), lanes.operand(lanes.load(b)));
            }
            lanes.add_to(&mut sum[at], lanes.fold(products));
        });
    }
}

#[inline(always)]
fn combine_strip<L: Lanes, const VECTORS: usize>(
    lanes: L,
    out: &mut [u64],
    weights: &[u64],
    rows: &[u64],
    stride: usize,
) {
    let mut sums = [lanes.empty_sum(); VECTORS];
    for (k, &weight) in weights.iter().enumerate() {
        let (weight, row) = (lanes.operand(lanes.splat(weight)), &rows[k * stride..][..out.len()]);
        for (v, sum) in sums.iter_mut().enumerate() {
            *sum = lanes.add_product(*sum, weight, lanes.operand(lanes.load(&row[v * L::WIDTH..])));
        }
    }
    for (v, sum) in sums.into_iter().enumerate() {
        lanes.add_to(&mut out[v * L::WIDTH..], lanes.fold(sum));
    }
}

lane_kernel! {
    /// Adds a combination of at most [`SUM_CAPACITY`] rows.
    pub fn combine<L: sums>(lanes, out: &mut [u64], weights: &[u64], rows: &[u64], stride: usize) {
        let mut start = 0;
        while out.len() - start >= STRIP * L::WIDTH {
            combine_strip::<L, STRIP>(lanes, &mut out[start..][..STRIP * L::WIDTH], weights, &rows[start..], stride);
            start += STRIP * L::WIDTH;
        }
        let (out, rows) = (&mut out[start..], &rows[start..]);
        for_lanes!(L, at in out.len() => {
            combine_strip::<L, 1>(lanes, &mut out[at.clone()], weights, &rows[at.start..], stride);
        });
    }
}
