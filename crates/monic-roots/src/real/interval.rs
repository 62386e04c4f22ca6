//! An interval around one irrational root, and its quadratic refinement (Abbott, "Quadratic interval refinement for
//! real roots", 2006): a secant proposes a small part, and two signs confirm it.

use crate::evaluator::Evaluator;
use crate::numbers::{Ball, Point, Wide, shifted};
use monic_core::{Context, Integer, Result};
use monic_domains::Rational;

#[derive(Clone, Debug)]
pub struct Interval {
    /// The sizes of the ends, rising and not zero, in units of `2^exponent`.
    ends: [Integer; 2],
    exponent: i64,
    negative: bool,
    /// Bits that the next step tries to gain.
    gain: u64,
    /// Bits that cancel in a value at an end.
    lost: u64,
}

impl Interval {
    pub fn new(ends: [Integer; 2], exponent: i64) -> Self {
        Self { ends, exponent, negative: false, gain: 2, lost: 16 }
    }

    /// The part of the real axis in a ball that lies far from zero, and from all roots but one.
    pub fn within(ball: &Ball) -> Self {
        let exponent = ball.radius.exponent() - 2;
        let (center, reach) = (ball.center.at(exponent).re, ball.radius.floor(exponent) + 2);
        let ends = [center.abs() - &reach, center.abs() + reach];
        Self { negative: center.is_negative(), gain: 8, ..Self::new(ends, exponent) }
    }

    pub fn mirrored(self) -> Self {
        Self { negative: !self.negative, ..self }
    }

    fn point(&self, size: &Integer) -> Point {
        Point::real(if self.negative { -size } else { size.clone() }, self.exponent)
    }

    pub fn bounds(&self) -> [Rational; 2] {
        [usize::from(self.negative), usize::from(!self.negative)].map(|end| self.point(&self.ends[end]).to_rational())
    }

    pub fn ball(&self) -> Ball {
        let center = Point { exponent: self.exponent - 1, ..self.point(&(&self.ends[0] + &self.ends[1])) };
        Ball { center, radius: Wide::of(&self.width(), self.exponent - 1).up() }
    }

    fn width(&self) -> Integer {
        &self.ends[1] - &self.ends[0]
    }

    fn missing(&self, bits: u64) -> u64 {
        (bits + self.width().bits() + 1).saturating_sub(self.ends[0].bits())
    }

    /// Narrows the width to below `2^-bits` of the root's size.
    pub fn refine(&mut self, f: &Evaluator, bits: u64, context: &Context) -> Result<()> {
        if self.missing(bits) == 0 {
            return Ok(());
        }
        let accuracy = self.gain.min(self.missing(bits)) + 8;
        let mut values = [
            self.value(f, &self.ends[0].clone(), accuracy, context)?,
            self.value(f, &self.ends[1].clone(), accuracy, context)?,
        ];
        while self.ends[1].bits() > self.ends[0].bits() + 2 {
            self.cut(f, Integer::ONE << ((self.ends[0].bits() + self.ends[1].bits()) / 2), &mut values, 8, context)?;
        }
        while let missing @ 1.. = self.missing(bits) {
            let gain = self.gain.min(missing);
            let finer = (gain + 1).saturating_sub(self.width().bits());
            self.ends = self.ends.each_ref().map(|end| end << finer);
            self.exponent -= finer as i64;
            let (width, accuracy) = (self.width(), (2 * gain).min(missing - gain) + 8);
            let step = width.bits() - gain - 1;
            let offset = if gain == 1 { &width >> 1 } else { secant(&width, &values, gain + 8) };
            let guess = ((&self.ends[0] + offset + (Integer::ONE << step >> 1)) >> step) << step;
            let guess = guess.clamp(&self.ends[0] + 1i64, &self.ends[1] - 1i64);
            self.lost += gain;
            let side = self.cut(f, guess.clone(), &mut values, accuracy, context)?;
            let other = guess + (Integer::from(1 - 2 * side as i64) << step);
            let inside = self.ends[0] < other && other < self.ends[1];
            let confirmed = !inside || gain == 1 || self.cut(f, other, &mut values, accuracy, context)? != side;
            self.gain = if confirmed { self.gain.max(2 * gain) } else { gain / 2 };
            self.lost -= if confirmed { 0 } else { gain };
        }
        Ok(())
    }

    fn value(&mut self, f: &Evaluator, size: &Integer, accuracy: u64, context: &Context) -> Result<Point> {
        Ok(f.accurately(&self.point(size), accuracy, &mut self.lost, context)?.center)
    }

    /// Moves to `place` the end at which the sign is the same, and returns its index.
    fn cut(
        &mut self,
        f: &Evaluator,
        place: Integer,
        values: &mut [Point; 2],
        accuracy: u64,
        context: &Context,
    ) -> Result<usize> {
        let value = self.value(f, &place, accuracy, context)?;
        let side = usize::from(value.re.is_negative() != values[0].re.is_negative());
        (self.ends[side], values[side]) = (place, value);
        Ok(side)
    }
}

/// How far from the first end the secant meets the axis.
fn secant(width: &Integer, values: &[Point; 2], bits: u64) -> Integer {
    let unit = values.iter().map(|value| value.exponent + value.bits() as i64).fold(i64::MIN, i64::max) - bits as i64;
    let [first, second] = values.each_ref().map(|value| shifted(&value.re.abs(), value.exponent - unit));
    width * &first / (&first + second)
}
