//! A polynomial on an interval, in the Bernstein basis and in fixed point.

use super::Interval;
use crate::evaluator::Evaluator;
use crate::numbers::{Point, Wide, shifted};
use monic_core::{Context, Integer, Result};
use monic_kernels::pascal::add_neighbours;

/// Digits of this size take as many additions before they fill a word.
const DIGIT: usize = 31;

/// The interval from `start` to `start + length`, times `2^exponent`. The length is one or two.
#[derive(Clone)]
pub struct Cell {
    pub start: Integer,
    pub exponent: i64,
    pub length: i64,
}

impl Cell {
    /// From zero to `2^exponent`.
    pub fn below(exponent: i64) -> Self {
        Self { start: Integer::ZERO, exponent, length: 1 }
    }

    /// Whether it ends above `2^exponent`.
    pub fn passes(&self, exponent: i64) -> bool {
        self.exponent > exponent || (&self.start + self.length - 1i64).bits() as i64 + self.exponent > exponent
    }

    /// Whether it starts at `2^exponent` or above.
    pub fn starts_from(&self, exponent: i64) -> bool {
        !self.start.is_zero() && self.start.bits() as i64 + self.exponent > exponent
    }

    fn half(&self, side: i64) -> Self {
        match self.length {
            1 => Self { start: (&self.start << 1) + side, exponent: self.exponent - 1, length: 1 },
            _ => Self { start: &self.start + side, exponent: self.exponent, length: 1 },
        }
    }

    /// The part of `2^-gain` of its length around `place / 2^(gain + 2)`.
    pub fn around(&self, place: &Integer, gain: u64) -> Self {
        let shift = gain + 2 - self.length as u64;
        let offset = ((place - 1i64) >> 1).clamp(Integer::ZERO, (Integer::ONE << (gain + 1)) - 2);
        Self { start: (&self.start << shift) + offset, exponent: self.exponent - shift as i64, length: 2 }
    }

    /// Without the part below `2^lowest`, which holds no root.
    pub fn interval(&self, lowest: i64) -> Interval {
        let end = &self.start + self.length;
        if !self.start.is_zero() {
            return Interval::new([self.start.clone(), end], self.exponent);
        }
        let lowest = lowest.min(self.exponent - 1);
        Interval::new([Integer::ONE, shifted(&end, self.exponent - lowest)], lowest)
    }
}

pub struct Expansion {
    pub cell: Cell,
    coefficients: Vec<Integer>,
    /// No coefficient is off by more.
    error: i64,
    /// Bits kept beyond those that the number of roots suggests.
    pub spare: u64,
}

/// How many bits below the values at its ends an interval with `count` roots needs.
fn margin(degree: usize, count: usize, spare: u64) -> u64 {
    40 + 3 * u64::from(degree.ilog2()) + 2 * count as u64 + spare
}

impl Expansion {
    pub fn new(f: &Evaluator, cell: Cell, count: usize, spare: u64, context: &Context) -> Result<Self> {
        let (degree, end) = (f.degree(), &cell.start + cell.length);
        let mut smallest = i64::MAX;
        for end in [&cell.start, &end] {
            let value = f.accurately(&Point::real(end.clone(), cell.exponent), 4, &mut (spare + 32), context)?;
            smallest = smallest.min(value.largest().exponent());
        }
        // In units of `2^scale` the interval lies within 0 and 1, where Horner's rule does not enlarge errors.
        let (unit, places) = (smallest - margin(degree, count, spare) as i64, (end - 1i64).bits());
        let scale = cell.exponent + places as i64;
        let longest =
            f.sizes().iter().map(|&(power, size)| size + power as f64 * scale as f64).fold(f64::MIN, f64::max);
        context.reserve(degree as f64 * (longest - unit as f64 + degree as f64))?;
        let scaled = (0..).zip(f.poly().coefficients()).map(|(power, c)| shifted(c, power * scale - unit));
        let mut powers: Vec<Integer> = scaled.collect();
        if !cell.start.is_zero() {
            powers = on_interval(&powers, &cell, places, context)?;
        }
        powers.resize(degree + 1, Integer::ZERO);
        powers.reverse();
        let mut coefficients = f.poly().ring().polynomial(powers).taylor_shift(&Integer::ONE).into_coefficients();
        coefficients.resize(degree + 1, Integer::ZERO);
        coefficients.reverse();
        let mut binomial = Integer::ONE;
        for (i, coefficient) in (1..).zip(&mut coefficients) {
            *coefficient /= &binomial;
            binomial = binomial * (degree as i64 + 1 - i) / i;
        }
        Ok(Self { cell, coefficients, error: (degree as i64 + 2).pow(2), spare })
    }

    /// The fewest and the most sign variations that the true coefficients can have.
    pub fn variations(&self) -> [usize; 2] {
        // The most variations that end in each sign; -1 before the first.
        let (mut most, mut least, mut last) = ([-1i64, -1], 0, None);
        for c in &self.coefficients {
            let sign = (*c > self.error || *c < -self.error).then(|| c.is_negative());
            let reach = |negative: bool| most[usize::from(negative)].max(most[usize::from(!negative)] + 1);
            most = [false, true].map(|negative| if sign == Some(!negative) { i64::MIN / 2 } else { reach(negative) });
            least += usize::from(sign.is_some() && last.is_some() && sign != last);
            last = sign.or(last);
        }
        [least, most[0].max(most[1]) as usize]
    }

    fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    fn end_bits(&self) -> u64 {
        self.coefficients[0].bits().min(self.coefficients[self.degree()].bits())
    }

    /// Whether the values at the ends stand far enough above the error for bisection to decide.
    pub fn is_accurate(&self) -> bool {
        self.end_bits() > u64::from(self.error.ilog2() + self.degree().ilog2()) + 6
    }

    /// Drops the bits that `count` roots are unlikely to need.
    pub fn trim(&mut self, count: usize) {
        let excess = self.end_bits().saturating_sub(margin(self.degree(), count, self.spare));
        if excess >= DIGIT as u64 {
            self.coefficients.iter_mut().for_each(|c| *c = &*c >> excess);
            self.error = (self.error >> excess.min(63)) + 2;
        }
    }

    /// If Newton's steps for a root of multiplicity `count` from both ends agree: where they land, as a fraction of
    /// the length, and its number of bits.
    pub fn cluster(&self, count: usize) -> Option<(Integer, u64)> {
        let (b, n) = (&self.coefficients, self.degree());
        let steps = [(0, 1), (n, n - 1)].map(|(end, next)| [&b[end] * count as i64, (&b[end] - &b[next]) * n as i64]);
        let [left, right] = steps.each_ref().map(|[top, bottom]| Wide::of(top, 0) / Wide::of(bottom, 0));
        if (left + right - Wide::ONE).exponent() > -10 || steps.iter().any(|step| step[1].is_zero()) {
            return None;
        }
        let bits = self.end_bits().saturating_sub(self.error.ilog2().into());
        let [left, right] = steps.map(|[top, bottom]| (top << bits) / bottom);
        let gap = (&left + right - (Integer::ONE << bits)).bits();
        Some((left >> gap, bits.checked_sub(gap)?))
    }

    /// De Casteljau's subdivision. The digits of one weight are added for many rounds before any carry is.
    pub fn halves(self, context: &Context) -> Result<[Self; 2]> {
        let (degree, planes) =
            (self.degree(), self.coefficients.iter().map(Integer::bits).fold(0, u64::max) as usize / DIGIT + 1);
        let mut digits = vec![0i64; planes * (degree + 1)];
        for (column, c) in self.coefficients.iter().enumerate() {
            split_digits(c, digits[column..].iter_mut().step_by(degree + 1));
        }
        let [mut left, mut right] = [0, degree].map(|end| vec![self.coefficients[end].clone()]);
        let (mut edges, mut carries, mut words) = (vec![[0; 2]; planes * DIGIT], vec![0; degree + 1], Vec::new());
        for len in (2..=degree + 1).rev().step_by(DIGIT) {
            context.checkpoint()?;
            let rounds = DIGIT.min(len - 1);
            for (plane, edges) in digits.chunks_mut(degree + 1).zip(edges.chunks_mut(DIGIT)) {
                add_neighbours(&mut plane[..len], &mut edges[..rounds]);
            }
            for round in 0..rounds {
                for (side, half) in [&mut left, &mut right].into_iter().enumerate() {
                    half.push(join_digits(
                        edges[round..].iter().step_by(DIGIT).map(|edge| edge[side]),
                        round + 1,
                        &mut words,
                    ));
                }
            }
            drop_digit(&mut digits, degree + 1, &mut carries[..len - rounds]);
        }
        right.reverse();
        let error = self.error + (degree / DIGIT) as i64 + 2;
        Ok([(0, left), (1, right)].map(|(side, coefficients)| Self {
            cell: self.cell.half(side),
            coefficients,
            error,
            spare: self.spare,
        }))
    }
}

/// The coefficients of `f((start + length * x) / 2^places)`. Those that round to zero are left out, so a tiny interval
/// costs only a few.
fn on_interval(f: &[Integer], cell: &Cell, places: u64, context: &Context) -> Result<Vec<Integer>> {
    let (mut sum, length) = (Vec::<Integer>::new(), Integer::from(cell.length));
    for coefficient in f.iter().rev() {
        context.checkpoint()?;
        sum.push(Integer::ZERO);
        for i in (0..sum.len()).rev() {
            let mut term = &sum[i] * &cell.start;
            if i > 0 {
                term.add_mul(&sum[i - 1], &length);
            }
            sum[i] = if term.bits() <= places { Integer::ZERO } else { term >> places };
        }
        sum[0] += coefficient;
        while sum.pop_if(|last| last.is_zero()).is_some() {}
    }
    Ok(sum)
}

/// Digits that carry the number's sign.
fn split_digits<'a>(n: &Integer, digits: impl Iterator<Item = &'a mut i64>) {
    let (limbs, sign) = (n.limbs(), if n.is_negative() { -1 } else { 1 });
    let limb = |index: usize| u128::from(limbs.get(index).copied().unwrap_or(0));
    for (start, digit) in (0..64 * limbs.len()).step_by(DIGIT).zip(digits) {
        *digit = sign * (((limb(start / 64) | limb(start / 64 + 1) << 64) >> (start % 64)) as i64 & ((1 << DIGIT) - 1));
    }
}

/// The number with these overfull digits, without its last `dropped` bits.
fn join_digits(digits: impl Iterator<Item = i64>, dropped: usize, words: &mut Vec<u64>) -> Integer {
    let (mut pending, mut place) = (0i128, 0);
    words.clear();
    for digit in digits {
        if place >= 64 {
            words.push(pending as u64);
            (pending, place) = (pending >> 64, place - 64);
        }
        pending += i128::from(digit) << place;
        place += DIGIT;
    }
    words.extend([pending as u64, (pending >> 64) as u64]);
    let sign = (pending >> 127) as u64;
    monic_kernels::limbs::shift_right(words, dropped as u32);
    words.last_mut().into_iter().for_each(|top| *top |= sign << (64 - dropped));
    Integer::from_signed_limbs(words)
}

/// Carries, and divides by the radix, the first `carries.len()` numbers.
fn drop_digit(digits: &mut [i64], stride: usize, carries: &mut [i64]) {
    carries.iter_mut().zip(&digits[..]).for_each(|(carry, lowest)| *carry = lowest >> DIGIT);
    for start in (stride..digits.len()).step_by(stride) {
        let (lower, upper) = digits[start - stride..].split_at_mut(stride);
        for ((lower, upper), carry) in lower.iter_mut().zip(&upper[..]).zip(&mut carries[..]) {
            (*lower, *carry) = ((upper + *carry) & ((1 << DIGIT) - 1), (upper + *carry) >> DIGIT);
        }
    }
    let top = digits.len() - stride;
    digits[top..][..carries.len()].copy_from_slice(carries);
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_core::Rng;

    #[test]
    fn subdivision_stays_within_its_error() {
        let rng = &mut Rng::new(3);
        for (degree, bits) in [(1, 5), (30, 30), (31, 31), (32, 62), (63, 200), (130, 93)] {
            let bound = Integer::ONE << bits;
            let mut row: Vec<Integer> = (0..=degree).map(|_| rng.integer_below(&(&bound << 1)) - &bound).collect();
            let cell = Cell { start: Integer::ZERO, exponent: 0, length: 1 };
            let [left, right] =
                Expansion { cell, coefficients: row.clone(), error: 0, spare: 0 }.halves(Context::plain()).unwrap();
            for round in 0..=degree {
                for (found, exact) in
                    [(&left.coefficients[round], &row[0]), (&right.coefficients[degree - round], &row[degree - round])]
                {
                    assert!(((found << round as u64) - exact).abs() <= Integer::from(left.error) << round as u64);
                }
                row = row.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
            }
        }
    }
}
