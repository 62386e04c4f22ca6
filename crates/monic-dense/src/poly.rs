//! The polynomial type and its arithmetic.

use crate::{DenseRing, slices};
use monic_core::kernels::Shortcuts;
use monic_core::text::SumWriter;
use monic_core::{Context, Error, Field, GcdDomain, Result, Ring, impl_operators, outside};
use std::fmt;

/// A polynomial as the list of its coefficients, from the constant term up, with its ring.
///
/// `+`, `-` and `*` work on values, references and `i64`. They panic if the operands' rings differ; methods report
/// that as [`Error::RingMismatch`].
#[derive(Clone, PartialEq)]
pub struct DensePoly<R: Ring> {
    pub(crate) ring: DenseRing<R>,
    /// The last one is not zero.
    pub(crate) coefficients: Vec<R::Elem>,
}

impl<R: Ring> DensePoly<R> {
    /// The polynomial in `x` with these coefficients, from the constant term up.
    pub fn new(base: &R, coefficients: Vec<R::Elem>) -> Self {
        Self::in_ring(DenseRing::in_x(base.clone()), coefficients)
    }

    #[inline]
    pub(crate) fn in_ring(ring: DenseRing<R>, mut coefficients: Vec<R::Elem>) -> Self {
        ring.base().canonicalize(&mut coefficients);
        slices::trim(ring.base(), &mut coefficients);
        Self { ring, coefficients }
    }

    /// The ring of this polynomial.
    pub fn ring(&self) -> &DenseRing<R> {
        &self.ring
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        self.ring.base()
    }

    /// The coefficients from the constant term up to the leading one; none for zero.
    pub fn coefficients(&self) -> &[R::Elem] {
        &self.coefficients
    }

    /// The coefficients, by value.
    pub fn into_coefficients(self) -> Vec<R::Elem> {
        self.coefficients
    }

    /// The coefficient of one power.
    pub fn coefficient(&self, power: usize) -> R::Elem {
        self.coefficients.get(power).cloned().unwrap_or_else(|| self.base().zero())
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The coefficient of the highest power; `None` for zero.
    pub fn leading_coefficient(&self) -> Option<&R::Elem> {
        self.coefficients.last()
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether the variable does not occur.
    pub fn is_constant(&self) -> bool {
        self.coefficients.len() <= 1
    }

    /// The product with a coefficient.
    #[must_use]
    pub fn scale(&self, factor: &R::Elem) -> Self {
        let mut coefficients = self.coefficients.clone();
        self.base().scale(&mut coefficients, &outside::element(self.base(), factor));
        self.ring.polynomial(coefficients)
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        self.ring.polynomial(slices::derivative(self.base(), &self.coefficients))
    }

    /// The image under a map of the coefficients into another ring.
    pub fn map_coefficients<S: Ring>(&self, base: &S, map: impl FnMut(&R::Elem) -> S::Elem) -> DensePoly<S> {
        self.ring.with_base(base.clone()).polynomial(self.coefficients.iter().map(map).collect())
    }

    /// The product, on the threads that the context allows.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], or those of the context.
    pub fn mul_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.check_ring(other)?;
        let len = self.coefficients.len() + other.coefficients.len();
        context.reserve(len as f64 * (size_of::<R::Elem>() as f64 + (self.height() + other.height()) / 8.0))?;
        context.checkpoint()?;
        let operands = [&self.coefficients[..], &other.coefficients];
        Ok(self.ring.polynomial(crate::door::product(self.base(), &self.base().structure(), operands, context)?))
    }

    /// A power, by repeated squaring.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond the default budget.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.pow_with(exponent, Context::plain())
    }

    /// [`pow`](Self::pow) under a context.
    ///
    /// # Errors
    /// Those of the context.
    pub fn pow_with(&self, exponent: u64, context: &Context) -> Result<Self> {
        let (n, len) = (exponent as f64, self.coefficients.len().max(1) as f64);
        let growth = if self.base().height(&self.base().int(2)) > 0.0 { self.height() + len.log2() } else { 0.0 };
        context.reserve((n * (len - 1.0) + 1.0) * (size_of::<R::Elem>() as f64 + n * growth / 8.0))?;
        (0..64 - exponent.leading_zeros()).rev().try_fold(self.ring.one(), |power, bit| {
            let square = power.mul_with(&power, context)?;
            if exponent >> bit & 1 == 1 { square.mul_with(self, context) } else { Ok(square) }
        })
    }

    pub(crate) fn height(&self) -> f64 {
        self.base().greatest_height(&self.coefficients)
    }

    pub(crate) fn check_ring(&self, other: &Self) -> Result<()> {
        if self.ring == other.ring { Ok(()) } else { Err(Error::RingMismatch) }
    }

    fn add_in_place(&mut self, other: &Self, subtract: bool) {
        assert!(self.ring == other.ring, "{}", Error::RingMismatch);
        let combine = if subtract { slices::sub } else { slices::add };
        combine(self.ring.base(), &mut self.coefficients, &other.coefficients);
    }

    fn times(&self, other: &Self) -> Self {
        assert!(self.ring == other.ring, "{}", Error::RingMismatch);
        self.ring.polynomial(self.base().convolve(&self.coefficients, &other.coefficients))
    }

    fn lift(&self, n: i64) -> Self {
        self.ring.constant(self.base().int(n))
    }
}

impl_operators!([R: Ring] DensePoly<R>);

impl<R: GcdDomain> DensePoly<R> {
    /// The normal gcd of the coefficients.
    pub fn content(&self) -> R::Elem {
        self.base().gcd_of(&self.coefficients)
    }

    /// This polynomial divided by its content.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        self.div_coefficients(&self.content()).unwrap_or_else(|| self.clone())
    }
}

impl<R: Field> DensePoly<R> {
    /// The multiple whose leading coefficient is one; zero for zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.ring.polynomial(slices::monic(self.base(), self.coefficients.clone()))
    }
}

pub(crate) fn write_polynomial<R: Ring>(
    ring: &DenseRing<R>,
    coefficients: &[R::Elem],
    out: &mut dyn fmt::Write,
) -> fmt::Result {
    let mut sum = SumWriter::new(out);
    for (power, coefficient) in coefficients.iter().enumerate().rev().filter(|(_, c)| !ring.base().is_zero(c)) {
        sum.term(ring.base(), coefficient, std::iter::once((ring.variable(), power as u64)))?;
    }
    sum.finish()
}

impl<R: Ring> fmt::Display for DensePoly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(&self.ring, &self.coefficients, f)
    }
}

impl<R: Ring> fmt::Debug for DensePoly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
