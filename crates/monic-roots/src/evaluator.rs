//! Values of a polynomial over ZZ, with bounds on their error.
//!
//! Horner's rule runs in fixed point, in a unit that follows the powers of the argument, so each step costs a few rows
//! of word products and allocates nothing.

use crate::Poly;
use crate::numbers::{Ball, Point, Wide};
use monic_core::{Context, Integer, Result};
use monic_kernels::limbs;

/// Beyond this many words in the argument, subquadratic products are faster.
const FIXED_POINT_WORDS: u64 = 96;
/// With fewer than one term in this many, powers are faster than single steps.
const SPARSE_RATIO: usize = 64;

/// A polynomial, prepared for evaluation.
#[derive(Debug)]
pub struct Evaluator {
    poly: Poly,
    /// The power of each term, and the logarithm of its coefficient's size.
    sizes: Vec<(usize, f64)>,
}

impl Evaluator {
    /// Prepares a polynomial.
    pub fn new(poly: Poly) -> Self {
        let terms = poly.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        Self { sizes: terms.map(|(power, c)| (power, c.log2())).collect(), poly }
    }

    /// The polynomial.
    pub fn poly(&self) -> &Poly {
        &self.poly
    }

    pub(crate) fn degree(&self) -> usize {
        self.poly.degree().unwrap_or(0)
    }

    /// For each edge of the Newton polygon, outward: its two powers, and the logarithm of the size of that many roots.
    /// Two edges become one if their logarithms differ by at most `slack` over their number of roots.
    pub(crate) fn polygon(&self, slack: f64) -> impl Iterator<Item = ([usize; 2], f64)> + use<> {
        let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
        let mut hull: Vec<(usize, f64)> = Vec::new();
        for &corner in &self.sizes {
            while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner) + slack / (corner.0 - a.0) as f64) {
                hull.pop();
            }
            hull.push(corner);
        }
        (1..hull.len()).map(move |edge| ([hull[edge - 1].0, hull[edge].0], -slope(hull[edge - 1], hull[edge])))
    }

    pub(crate) fn sizes(&self) -> &[(usize, f64)] {
        &self.sizes
    }

    /// The logarithm of a bound on the sum of the terms' sizes, from that of the argument. With `skipped` one, the
    /// constant term is left out.
    fn majorant(&self, log_size: f64, skipped: usize) -> f64 {
        let terms = self.sizes.iter().skip_while(|term| term.0 < skipped);
        let largest = terms.fold(-1e18, |largest: f64, &(power, size)| largest.max(size + power as f64 * log_size));
        largest + (self.sizes.len() as f64 + 1.0).log2() + 0.25
    }

    /// The values on a ball, with an error of about `2^-bits` times the largest term on top of their spread.
    pub fn over(&self, ball: &Ball, bits: u64) -> Ball {
        let (value, largest) = (self.at(&ball.center, bits), ball.largest());
        if ball.radius.is_zero() {
            return value;
        }
        let slope = Wide::exp2(self.majorant(largest.log2(), 1)) * Wide::from(self.degree() as f64) / largest;
        value.widened((slope * ball.radius).up())
    }

    /// The value to `bits` bits of its own size, or exactly zero. `lost` carries the bits that cancelled from one call
    /// to the next.
    pub(crate) fn accurately(&self, z: &Point, bits: u64, lost: &mut u64, context: &Context) -> Result<Ball> {
        loop {
            let precision = bits + *lost;
            context.checkpoint().and_then(|()| context.reserve(4.0 * precision as f64))?;
            let value = self.at(z, precision);
            let accuracy = value.accuracy();
            if accuracy >= bits as i64 {
                return Ok(value);
            }
            // Every value is a multiple of this power of two.
            let unit =
                (z.exponent + z.trailing_zeros().min(1 << 40) as i64).min(0).saturating_mul(self.degree() as i64);
            if value.largest().exponent() < unit {
                return Ok(Ball::exact(Point::default()));
            }
            *lost += if accuracy > 2 { bits - accuracy as u64 + 16 } else { *lost / 2 + 64 };
        }
    }

    fn at(&self, z: &Point, bits: u64) -> Ball {
        if z.is_zero() || self.degree() == 0 {
            return Ball::integer(&self.poly.coefficient(0));
        }
        let words = (z.bits() - z.trailing_zeros()).div_ceil(64);
        if words > FIXED_POINT_WORDS || self.sizes.len() * SPARSE_RATIO < self.degree() {
            return self.in_balls(z, bits);
        }
        self.in_fixed_point(&z.with_bits(64 * words), words as usize, bits)
    }

    fn in_balls(&self, z: &Point, bits: u64) -> Ball {
        let (z, bits) = (Ball::exact(z.clone()), bits + 8 + u64::from(self.degree().ilog2()));
        let (mut value, mut reached) = (Ball::integer(&Integer::ZERO), self.degree());
        for &(power, _) in self.sizes.iter().rev() {
            let term = Ball::integer(&self.poly.coefficients()[power]);
            value = value.times(&z.pow((reached - power) as u64, bits), bits).plus(&term, bits);
            reached = power;
        }
        value.times(&z.pow(reached as u64, bits), bits)
    }

    /// The larger part of `z` fills `words` words exactly.
    fn in_fixed_point(&self, z: &Point, words: usize, bits: u64) -> Ball {
        let (degree, width) = (self.degree(), (bits as usize + 3).div_ceil(64) + 1);
        let top = z.exponent + 64 * words as i64;
        let growth = z.wide().abs().shifted(-top).log2();
        let tolerance = self.majorant(top as f64 + growth, 0) - (64 * (width - 1) - 3) as f64;
        // The unit times the power of `z` still to come is `2^level` tolerances, for a level from -64 to 0.
        let start = tolerance - degree as f64 * growth;
        let (mut unit, mut level) = (start.floor() as i64 - degree as i64 * top - 32, start.floor() - start - 32.0);
        let (parts, stride) = (if z.im.is_zero() { 1 } else { 2 }, width + words + 2);
        let (mut memory, re, im) = (vec![0u64; 4 * stride + width], z.re.limbs(), z.im.limbs());
        let (window, sums) = memory.split_at_mut(width);
        let (mut current, mut next) = sums.split_at_mut(2 * stride);
        for (power, coefficient) in self.poly.coefficients().iter().enumerate().rev() {
            if power < degree {
                level -= growth;
                let turn = i64::from(level <= -64.0) - i64::from(level > 0.0);
                (level, unit) = (level + 64.0 * turn as f64, unit + top + 64 * turn);
                let dropped = (words as i64 + turn) as usize;
                for part in 0..parts {
                    let sum = &mut next[part * stride..][..width + 1];
                    sum.fill(0);
                    add_product(sum, &current[part * stride..], dropped, &re, z.re.is_negative());
                    add_product(sum, &current[(1 - part) * stride..], dropped, &im, z.im.is_negative() != (part == 0));
                }
                std::mem::swap(&mut current, &mut next);
            }
            if !coefficient.is_zero() {
                fill_window(window, &coefficient.limbs(), unit);
                let combine = if coefficient.is_negative() { limbs::sub } else { limbs::add };
                combine(&mut current[1..=width], window);
            }
            for sum in current.chunks_exact_mut(stride).take(parts) {
                let sign = (sum[width] as i64 >> 63) as u64;
                sum[0] = 0;
                sum[width + 1..].fill(sign);
            }
        }
        let [re, im] = [0, stride].map(|start| Integer::from_signed_limbs(&current[start + 1..=start + width]));
        let radius = Wide::exp2(tolerance + 0.25) * Wide::from(((degree + 1) * (3 * words + 4)) as f64);
        Ball { center: Point { re, im, exponent: unit }, radius }
    }
}

/// Adds or subtracts `signed * factor` without its `dropped` lowest words. `signed` is in two's complement, and like
/// `sum` it starts one word below its unit. Each word of the factor costs less than one unit of error.
#[inline]
fn add_product(sum: &mut [u64], signed: &[u64], dropped: usize, factor: &[u64], subtract: bool) {
    for (i, &word) in factor.iter().enumerate() {
        let row = &signed[dropped - i..][..sum.len()];
        if subtract {
            limbs::sub_mul_word(sum, row, word);
        } else {
            limbs::add_mul_word(sum, row, word);
        }
    }
}

/// The bits of `source` from `start` up.
#[inline]
fn fill_window(window: &mut [u64], source: &[u64], start: i64) {
    let (first, shift) = (start >> 6, start & 63);
    let word = |index: i64| source.get(index as usize).copied().unwrap_or(0);
    let mut low = word(first);
    for (index, slot) in (first + 1..).zip(window) {
        let high = word(index);
        (*slot, low) = (low >> shift | high << 1 << (63 - shift), high);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_core::Rng;
    use monic_domains::Integers;

    #[test]
    fn both_routes_enclose_the_exact_value() {
        let rng = &mut Rng::new(1);
        for round in 0..400 {
            let mut number = |most: u64| {
                let bound = Integer::ONE << rng.below(most);
                rng.integer_below(&(&bound << 1)) - bound
            };
            let f = Poly::new(&Integers, (0..2 + round % 150).map(|_| number(300)).chain([Integer::ONE]).collect());
            let (re, im) = (number(200), if round % 3 == 0 { Integer::ZERO } else { number(200) });
            let mut z = Point { re, im, exponent: 0 };
            z.exponent = rng.below(8) as i64 - 4 - z.bits() as i64;
            let step = |sum: Point, c: &Integer| sum.times(&z).plus(&Point::real(c.clone(), 0));
            let exact = Ball::exact(f.coefficients().iter().rev().fold(Point::default(), step));
            let (evaluator, bits) = (Evaluator::new(f), rng.below(400) + 1);
            for value in [evaluator.at(&z, bits), evaluator.in_balls(&z, bits)] {
                assert!(value.may_meet(&exact), "{round}");
                let scale = evaluator.majorant(z.wide().abs().log2(), 0);
                assert!(z.is_zero() || value.radius.log2() < scale - bits as f64 + 14.0, "{round}");
            }
        }
    }
}
