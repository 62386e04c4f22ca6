//! A disc around one root, and its refinement by Newton's iteration.

use crate::evaluator::Evaluator;
use crate::numbers::{Ball, Wide};
use monic_core::{Context, Result};

#[derive(Clone, Debug)]
pub struct Disc {
    pub ball: Ball,
    /// No other root is nearer to this one. It exceeds the radius by over 64 times the degree.
    pub clearance: Wide,
    /// Bits that cancel in the polynomial's value, and in the derivative's.
    lost: [u64; 2],
}

impl Disc {
    pub fn new(ball: Ball, clearance: Wide) -> Self {
        Self { ball, clearance, lost: [64, 0] }
    }

    /// The sign of the imaginary part. Near the axis it is zero, since the conjugate would be too close otherwise.
    pub fn side(&self) -> std::cmp::Ordering {
        self.ball.clone().widened(self.ball.radius).signs()[1].unwrap_or(std::cmp::Ordering::Equal)
    }

    pub fn conjugate(&self) -> Self {
        Self { ball: self.ball.conjugate(), ..*self }
    }

    /// In `f'/f = sum(1 / (z - root))` the other roots give at most `pull`, so a Newton step of length `d` misses by
    /// at most `2 d^2 pull`.
    pub fn refine(&mut self, f: &Evaluator, derivative: &Evaluator, bits: u64, context: &Context) -> Result<()> {
        let pull = Wide::from(2.0 * f.degree() as f64) / self.clearance;
        while self.ball.accuracy() < bits as i64 {
            let (known, center) = (self.ball.accuracy().max(0) as u64, &self.ball.center);
            let gain = ((self.ball.radius * pull).exponent().unsigned_abs()).min(bits - known) + 12;
            self.lost[0] = self.lost[0].max(self.lost[1] + known + 16);
            let value = f.accurately(center, gain, &mut self.lost[0], context)?;
            let slope = derivative.accurately(center, gain, &mut self.lost[1], context)?;
            let step = value.times(&slope.inverse(gain).ok_or(monic_core::Error::DivisionByZero)?, gain);
            let miss = (step.largest() * step.largest() * pull).shifted(1);
            self.ball = Ball::exact(center.clone()).plus(&step.negated(), known + gain + 4).widened(miss);
        }
        Ok(())
    }
}
