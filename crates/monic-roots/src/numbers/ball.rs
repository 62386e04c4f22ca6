//! Ball arithmetic (van der Hoeven, "Ball arithmetic", 2010): the result holds every value that the operands allow.

use super::{Complex, Point, Wide, shifted};
use monic_core::Integer;
use monic_domains::Rational;

/// A closed disc in the plane. Operations keep about `bits` bits of the centre.
#[derive(Clone, Debug)]
pub struct Ball {
    pub(crate) center: Point,
    pub(crate) radius: Wide,
}

impl Ball {
    pub(crate) fn exact(center: Point) -> Self {
        Self { center, radius: Wide::ZERO }
    }

    /// One integer.
    pub fn integer(n: &Integer) -> Self {
        Self::exact(Point::real(n.clone(), 0))
    }

    /// A ball around a fraction.
    pub fn rational(value: &Rational, bits: u64) -> Self {
        let (top, bottom) = (value.numerator(), value.denominator());
        let shift = (bits + 2 + bottom.bits()).saturating_sub(top.bits());
        let (quotient, rest) = (top << shift).div_rem(bottom);
        let radius = if rest.is_zero() { Wide::ZERO } else { Wide::ONE.shifted(-(shift as i64)) };
        Self { center: Point::real(quotient, -(shift as i64)), radius }.rounded(bits + 4)
    }

    /// One point, which is close to two finite doubles.
    pub fn near(re: f64, im: f64) -> Self {
        Self::exact(Point::near(Complex { re: re.into(), im: im.into() }))
    }

    /// With a further error of up to `2^exponent`.
    pub fn blurred(self, exponent: i64) -> Self {
        self.widened(Wide::ONE.shifted(exponent))
    }

    /// The product with `2^shift`.
    pub fn shifted(&self, shift: i64) -> Self {
        let center = Point { exponent: self.center.exponent + shift, ..self.center.clone() };
        Self { center, radius: self.radius.shifted(shift) }
    }

    /// Every member is smaller than 2 to this power.
    pub fn magnitude(&self) -> i64 {
        self.largest().exponent() + 1
    }

    /// Whether zero is its only member.
    pub fn is_zero(&self) -> bool {
        self.center.is_zero() && self.radius.is_zero()
    }

    /// Whether the exponents of its centre and its radius stay within a limit.
    pub fn has_exponents_within(&self, limit: i64) -> bool {
        self.center.exponent.abs() <= limit && (self.radius.is_zero() || self.radius.exponent().abs() <= limit)
    }

    pub(crate) fn widened(self, error: Wide) -> Self {
        Self { radius: (self.radius + error).up(), ..self }
    }

    /// Without the bits below `2^unit`.
    fn cut(self, unit: i64) -> Self {
        if unit <= self.center.exponent {
            return self;
        }
        let is_exact = self.center.trailing_zeros() >= (unit - self.center.exponent) as u64;
        let cut = Self { center: self.center.at(unit), ..self };
        if is_exact { cut } else { cut.widened(Wide::new(1.5, unit)) }
    }

    pub(crate) fn rounded(self, bits: u64) -> Self {
        let unit = self.center.exponent + self.center.bits() as i64 - bits as i64;
        self.cut(unit)
    }

    /// No member is larger.
    pub(crate) fn largest(&self) -> Wide {
        (self.center.wide().abs().up() + self.radius).up()
    }

    /// How many leading bits all members share, at least; not positive if zero is one of them.
    pub fn accuracy(&self) -> i64 {
        if self.radius.is_zero() {
            i64::MAX / 4
        } else {
            self.center.wide().abs().exponent() - self.radius.exponent() - 1
        }
    }

    /// `false` proves that zero is no member.
    pub fn may_be_zero(&self) -> bool {
        self.center.wide().abs().down() <= self.radius
    }

    /// `false` proves that no number lies in both.
    pub fn may_meet(&self, other: &Self) -> bool {
        self.center.minus(&other.center).wide().abs().down() <= (self.radius + other.radius).up()
    }

    /// The sign of the real and of the imaginary part, where all members share one.
    pub fn signs(&self) -> [Option<std::cmp::Ordering>; 2] {
        let Complex { re, im } = self.center.wide();
        [re, im].map(|part| part.partial_cmp(&Wide::ZERO).filter(|_| part.abs().down() > self.radius))
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> [Self; 2] {
        [&self.center.re, &self.center.im]
            .map(|part| Self { center: Point::real(part.clone(), self.center.exponent), radius: self.radius })
    }

    /// The least and the greatest real part.
    pub fn bounds(&self) -> [Rational; 2] {
        let reach = Point::near(Complex { re: self.radius.up(), im: Wide::ZERO });
        [self.center.minus(&reach), self.center.plus(&reach)].map(|end| end.to_rational())
    }

    /// The centre in doubles.
    pub fn to_f64(&self) -> [f64; 2] {
        let Complex { re, im } = self.center.wide();
        [re.to_f64(), im.to_f64()]
    }

    /// The negative.
    pub fn negated(&self) -> Self {
        Self { center: self.center.negated(), radius: self.radius }
    }

    /// The mirror image in the real axis.
    pub fn conjugate(&self) -> Self {
        Self { center: self.center.conjugate(), radius: self.radius }
    }

    /// The sum.
    pub fn plus(&self, other: &Self, bits: u64) -> Self {
        let unit = self.center.wide().size().exponent().max(other.center.wide().size().exponent()) - bits as i64;
        let (a, b) = (self.clone().cut(unit), other.clone().cut(unit));
        Self { center: a.center.plus(&b.center), radius: (a.radius + b.radius).up() }
    }

    /// The product.
    pub fn times(&self, other: &Self, bits: u64) -> Self {
        let radius = (self.largest() * other.radius + other.center.wide().abs() * self.radius).up();
        Self { center: self.center.times(&other.center), radius }.rounded(bits)
    }

    /// A power.
    pub fn pow(&self, exponent: u64, bits: u64) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return Self::integer(&Integer::ONE) };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = power.times(&power, bits + u64::from(top));
            if exponent >> bit & 1 == 1 { square.times(self, bits + u64::from(top)) } else { square }
        })
    }

    /// The inverse; `None` too near to zero.
    pub fn inverse(&self, bits: u64) -> Option<Self> {
        let ball = self.clone().rounded(bits + 4);
        let (Point { re, im, exponent }, size) = (&ball.center, ball.center.wide().abs());
        if size.is_zero() || ball.radius.shifted(1) > size {
            return None;
        }
        let (norm, shift) = (re * re + im * im, (bits + ball.center.bits() + 2) as i64);
        let center =
            Point { re: shifted(re, shift) / &norm, im: shifted(&-im, shift) / &norm, exponent: -exponent - shift };
        let radius = (ball.radius / (size * (size - ball.radius)) + Wide::new(1.5, center.exponent)).up();
        Some(Self { center, radius })
    }

    /// The principal `n`th root of the members on the centre's side of the real axis, where the axis itself counts as
    /// above. `None` if the ball is too wide to tell the roots apart.
    pub fn root(&self, n: u64, bits: u64) -> Option<Self> {
        let (z, guard) = (self.center.wide(), 2 * u64::from(n.ilog2()) + 16);
        if z.size().is_zero() || n > 1 << 32 {
            return None;
        }
        let angle = (z.im / z.size()).abs().to_f64().atan2((z.re / z.size()).to_f64());
        let angle = if self.center.im.is_negative() { -angle } else { angle };
        let mut root = Point::near(Complex::polar(z.abs().log2() / n as f64, angle / n as f64));
        // Two more steps than doubling needs make up for the error of a long logarithm.
        for precision in (0..=(bits / 16).max(1).ilog2() + 3).rev().map(|step| (bits >> step.min(63)) + 64 + guard) {
            let (near, degree) = (Self::exact(root), Self::integer(&n.into()));
            let lower = near.pow(n - 1, precision);
            let excess = lower.times(&near, precision).plus(&self.negated(), precision);
            let step = excess.times(&lower.times(&degree, precision).inverse(precision)?, precision);
            root = near.plus(&step.negated(), precision).center;
        }
        let (near, precision) = (Self::exact(root), bits + 64 + guard);
        let lower = near.pow(n - 1, precision);
        // A root of w^n - z lies within n times the length of Newton's step.
        let radius = (lower.times(&near, precision).plus(&self.negated(), precision).largest()
            * lower.inverse(64)?.largest())
        .up();
        (radius * Wide::from(8.0 * n as f64) < near.center.wide().abs()).then_some(Self { radius, ..near })
    }
}
