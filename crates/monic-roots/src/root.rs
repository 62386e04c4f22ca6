//! One root of a polynomial.

use crate::Poly;
use crate::complex::Disc;
use crate::decimal::{Exact, bits_for, decimal};
use crate::evaluator::Evaluator;
use crate::numbers::Ball;
use crate::real::{Interval, mirrored};
use monic_core::{Context, Result, twins};
use monic_domains::Rational;
use monic_gcd::Gcd;
use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

/// A root of a polynomial, known exactly if it is rational, and otherwise by a box that holds no other root and can be
/// made as small as one likes.
///
/// # Errors
/// A method fails only if a precision passes the size budget, or if the context stops it.
#[derive(Clone, Debug)]
pub struct Root(Region);

#[derive(Clone, Debug)]
enum Region {
    Rational(Rational),
    Real(Arc<Source>, Interval),
    Complex(Arc<Source>, Disc),
}

/// A square-free polynomial without rational roots, and what its roots compute from it when they first need it.
#[derive(Debug)]
pub(crate) struct Source {
    pub evaluator: Evaluator,
    derivative: OnceLock<Evaluator>,
    /// The factor whose roots come in pairs that add up to zero, and the rest.
    mirror_factors: OnceLock<[Evaluator; 2]>,
}

impl Source {
    pub fn new(f: Poly) -> Arc<Self> {
        Arc::new(Self { evaluator: Evaluator::new(f), derivative: OnceLock::new(), mirror_factors: OnceLock::new() })
    }

    /// The gcd with `g`, and its cofactor.
    fn split(&self, g: &Poly, context: &Context) -> Result<[Evaluator; 2]> {
        let found = self.evaluator.poly().gcd_cofactors_with(g, context)?;
        Ok([found.gcd, found.left].map(Evaluator::new))
    }
}

impl From<Rational> for Root {
    fn from(value: Rational) -> Self {
        Self(Region::Rational(value))
    }
}

impl Root {
    pub(crate) fn real(source: &Arc<Source>, interval: Interval) -> Self {
        Self(Region::Real(Arc::clone(source), interval))
    }

    pub(crate) fn complex(source: &Arc<Source>, disc: Disc) -> Self {
        Self(Region::Complex(Arc::clone(source), disc))
    }

    /// The value, if it is rational.
    pub fn as_rational(&self) -> Option<&Rational> {
        if let Region::Rational(value) = &self.0 { Some(value) } else { None }
    }

    /// Whether it is real.
    pub fn is_real(&self) -> bool {
        !matches!(self.0, Region::Complex(..))
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        if let Region::Complex(source, disc) = &self.0 { Self::complex(source, disc.conjugate()) } else { self.clone() }
    }

    /// A lower and an upper bound on the real part. They are equal for a rational root alone.
    pub fn real_bounds(&self) -> [Rational; 2] {
        match &self.0 {
            Region::Rational(value) => [value.clone(), value.clone()],
            Region::Real(_, interval) => interval.bounds(),
            Region::Complex(_, disc) => disc.ball.bounds(),
        }
    }

    /// The same for the imaginary part. Both are zero for a real root, and have one sign otherwise.
    pub fn imaginary_bounds(&self) -> [Rational; 2] {
        if let Region::Complex(_, disc) = &self.0 { disc.ball.parts()[1].bounds() } else { [Rational::ZERO; 2] }
    }

    /// Shrinks the box until its sides are below `2^-bits` times the root's size. The bits known double in each step.
    pub fn refine(&mut self, bits: u64) -> Result<()> {
        self.refine_with(bits, Context::plain())
    }

    /// [`refine`](Self::refine) under a context.
    pub fn refine_with(&mut self, bits: u64, context: &Context) -> Result<()> {
        context.reserve(8.0 * bits as f64)?;
        match &mut self.0 {
            Region::Rational(_) => Ok(()),
            Region::Real(source, interval) => interval.refine(&source.evaluator, bits, context),
            Region::Complex(source, disc) => {
                let derivative = source.derivative.get_or_init(|| Evaluator::new(source.evaluator.poly().derivative()));
                disc.refine(&source.evaluator, derivative, bits + 2, context)
            }
        }
    }

    twins! {
        /// As `-3.1`, `2.50e-40` or `1.41 - 0.500*I`, with `digits` significant digits in each part, rounded to the
        /// nearest. A part that is zero is left out, and a rational root that needs fewer digits gets no more.
        fn to_decimal, to_decimal_with(&self, digits: usize; context) -> String {
            let mut root = self.clone();
            let zero_if = |is_zero: bool| is_zero.then_some(Rational::ZERO);
            root.refine_with(bits_for(digits, context)?, context)?;
            let exact: Exact = [self.as_rational().cloned().or(zero_if(root.is_imaginary(context)?)), zero_if(self.is_real())];
            decimal(digits, exact, |bits| root.enclose(bits, context), context)
        }

        /// The real and the imaginary part, to within 2^-52 of the root's size, if that lies in the range of doubles.
        fn to_f64, to_f64_with(&self; context) -> [f64; 2] {
            Ok(self.clone().enclose(64, context)?.to_f64())
        }
    }

    /// A ball around it, of at least this accuracy.
    #[doc(hidden)]
    pub fn enclose(&mut self, bits: u64, context: &Context) -> Result<Ball> {
        self.refine_with(bits, context)?;
        Ok(match &self.0 {
            Region::Rational(value) => Ball::rational(value, bits),
            Region::Real(_, interval) => interval.ball(),
            Region::Complex(_, disc) => disc.ball.clone(),
        })
    }

    /// Whether it is a root of `g` too.
    #[doc(hidden)]
    pub fn is_root_of(&mut self, g: &Poly, context: &Context) -> Result<bool> {
        match &self.0 {
            Region::Rational(value) => Ok(crate::api::rational(g).evaluate(value).is_zero()),
            Region::Real(source, _) | Region::Complex(source, _) => {
                self.is_root_of_first(&source.split(g, context)?, context)
            }
        }
    }

    /// It is a root of exactly one of the factors.
    fn is_root_of_first(&mut self, factors: &[Evaluator; 2], context: &Context) -> Result<bool> {
        let mut bits = 32;
        loop {
            let ball = self.enclose(bits, context)?;
            if let Some(other) = factors.iter().position(|factor| !factor.over(&ball, bits + 16).may_be_zero()) {
                return Ok(other == 1);
            }
            bits *= 2;
        }
    }

    /// Whether it is not real and its real part is zero. If its mirror image in the imaginary axis is a root too, and
    /// the disc touches that axis, the two are the same.
    pub(crate) fn is_imaginary(&mut self, context: &Context) -> Result<bool> {
        let Region::Complex(source, disc) = &self.0 else { return Ok(false) };
        if disc.ball.signs()[0].is_some() {
            return Ok(false);
        }
        let source = Arc::clone(source);
        if source.mirror_factors.get().is_none() {
            let _ = source.mirror_factors.set(source.split(&mirrored(source.evaluator.poly()), context)?);
        }
        source.mirror_factors.get().map_or(Ok(false), |factors| self.is_root_of_first(factors, context))
    }

    /// Whether both are roots of one polynomial, and the mirror image of one lies too near the other to differ.
    pub(crate) fn is_conjugate_of(&self, other: &Self) -> bool {
        let (Region::Complex(source, disc), Region::Complex(other_source, other)) = (&self.0, &other.0) else {
            return false;
        };
        Arc::ptr_eq(source, other_source)
            && disc.ball.may_meet(&other.ball.conjugate())
            && other.ball.radius.shifted(3) < disc.clearance
    }

    /// The order of two real numbers that differ.
    #[doc(hidden)]
    pub fn compare_distinct(&mut self, other: &mut Self, context: &Context) -> Result<Ordering> {
        let mut bits = 2;
        loop {
            let ([low, high], [other_low, other_high]) = (self.real_bounds(), other.real_bounds());
            if high < other_low || other_high < low {
                return Ok(low.cmp(&other_low));
            }
            self.refine_with(bits, context)?;
            other.refine_with(bits, context)?;
            bits *= 2;
        }
    }
}
