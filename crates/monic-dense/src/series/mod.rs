//! Truncated power series.

mod functions;
mod ring;

pub use ring::SeriesRing;

use crate::reducer::{Composer, Reducer};
use crate::slices::{self, Coefficients};
use crate::{DensePoly, DenseRing};
use monic_core::{Context, Error, Result, Ring, impl_operators, outside};
use std::fmt;

/// A power series known up to its *precision*: `1 + x + O(x^5)` has precision 5.
///
/// A result has the least precision of its operands. `+`, `-` and `*` panic if the rings differ.
///
/// ```
/// use monic_dense::{DenseRing, Series};
/// use monic_domains::Rationals;
///
/// let x = Series::new(&DenseRing::new(Rationals, "x").generator(), 6)?;
/// assert_eq!(x.sin()?.to_string(), "1/120*x^5 - 1/6*x^3 + x + O(x^6)");
/// assert_eq!(x.sin()?.revert()?, x.asin()?);
/// # Ok::<(), monic_core::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Series<R: Ring> {
    ring: DenseRing<R>,
    /// As many as the precision, which is at least one.
    coefficients: Coefficients<R>,
}

/// Pairs of a known precision and the next, in the doubling steps from one up to `precision`.
fn doublings(precision: usize) -> impl Iterator<Item = (usize, usize)> {
    let goals: Vec<usize> =
        std::iter::successors(Some(precision), |goal| Some(goal.div_ceil(2))).take_while(|&goal| goal > 1).collect();
    goals.into_iter().rev().map(|goal| (goal.div_ceil(2), goal))
}

impl<R: Ring> Series<R> {
    /// A polynomial cut off at a precision.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for precision zero, or [`Error::TooLarge`] beyond the default budget.
    pub fn new(f: &DensePoly<R>, precision: usize) -> Result<Self> {
        if precision == 0 {
            return Err(Error::InvalidArgument("a series has a precision of at least one"));
        }
        Context::plain().reserve(precision as f64 * size_of::<R::Elem>().max(1) as f64)?;
        Ok(Self { ring: f.ring.clone(), coefficients: (0..precision).map(|power| f.coefficient(power)).collect() })
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        self.ring.base()
    }

    /// The first power that is unknown.
    pub fn precision(&self) -> usize {
        self.coefficients.len()
    }

    /// The known coefficients, from the constant term up.
    pub fn coefficients(&self) -> &[R::Elem] {
        &self.coefficients
    }

    /// The first power whose coefficient is not zero, if a known one is.
    pub fn valuation(&self) -> Option<usize> {
        self.coefficients.iter().position(|c| !self.base().is_zero(c))
    }

    /// The known terms.
    pub fn to_polynomial(&self) -> DensePoly<R> {
        self.ring.polynomial(self.coefficients.clone())
    }

    fn with(&self, coefficients: Coefficients<R>) -> Self {
        Self { ring: self.ring.clone(), coefficients }
    }

    /// Cut off, or padded with zeros.
    fn resized(&self, precision: usize) -> Self {
        self.with(
            self.coefficients.iter().cloned().chain(std::iter::repeat(self.base().zero())).take(precision).collect(),
        )
    }

    /// The product with a coefficient.
    #[must_use]
    pub fn scale(&self, factor: &R::Elem) -> Self {
        let factor = &outside::element(self.base(), factor);
        self.with(self.coefficients.iter().map(|c| self.base().mul(c, factor)).collect())
    }

    /// The product with a power of the variable, at the same precision.
    #[must_use]
    pub fn shift(&self, power: usize) -> Self {
        self.with(
            std::iter::repeat_n(self.base().zero(), power)
                .chain(self.coefficients.iter().cloned())
                .take(self.precision())
                .collect(),
        )
    }

    /// A power, by repeated squaring.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        SeriesRing::of(self).pow(self, exponent)
    }

    /// The derivative of the known terms, at the same precision; its last coefficient is therefore not the true one.
    fn slope(&self) -> Self {
        self.with(slices::derivative(self.base(), &self.coefficients)).resized(self.precision())
    }

    /// `1 / self`, by Newton's iteration.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] unless the constant term is a unit.
    pub fn inverse(&self) -> Result<Self> {
        let first = self.base().inverse(&self.coefficients[0]).ok_or(Error::NotInvertible)?;
        Ok(self.with(slices::series_inverse(self.base(), &self.coefficients, &first, self.precision())))
    }

    fn check_constant_term(&self, value: i64) -> Result<()> {
        let cause = if value == 0 {
            "the series must have no constant term"
        } else {
            "the series must have the constant term 1"
        };
        if self.coefficients[0] == self.base().int(value) { Ok(()) } else { Err(Error::InvalidArgument(cause)) }
    }

    /// This series with `inner` in place of its variable, at the cost of about `2 sqrt(n)` products.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], [`Error::InvalidArgument`] if `inner` has a constant term, or [`Error::TooLarge`].
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        (self.ring == inner.ring).then_some(()).ok_or(Error::RingMismatch).and(inner.check_constant_term(0))?;
        let (ring, len) = (self.base(), self.precision().min(inner.precision()));
        let reducer = Reducer::new(ring, std::iter::repeat_n(ring.zero(), len).chain([ring.one()]).collect());
        let composer = Composer::new(&reducer, &inner.coefficients[..len], 1, Context::plain())?;
        Ok(self.with(composer.apply(&self.coefficients[..len])).resized(len))
    }

    /// The inverse under composition, by Newton's iteration.
    ///
    /// # Errors
    /// Those of [`compose`](Self::compose), or [`Error::NotInvertible`] unless the linear coefficient is a unit.
    pub fn revert(&self) -> Result<Self> {
        self.check_constant_term(0)?;
        let (x, slope) = (self.lift(1).shift(1), self.slope());
        let step = |guess: &Self| Ok((self.compose(guess)? - &x) * slope.compose(guess)?.inverse()?);
        self.newton(self.lift(0), step)
    }

    /// Improves `start`, whose constant term is right, by subtracting `step` at doubling precisions.
    fn newton(&self, start: Self, step: impl Fn(&Self) -> Result<Self>) -> Result<Self> {
        doublings(self.precision()).try_fold(start.resized(1), |guess, (_, goal)| {
            let guess = guess.resized(goal);
            Ok(&guess - step(&guess)?)
        })
    }

    fn add_in_place(&mut self, other: &Self, subtract: bool) {
        assert!(self.ring == other.ring, "{}", Error::RingMismatch);
        let combine = if subtract { R::sub_assign } else { R::add_assign };
        self.coefficients.truncate(other.precision());
        self.coefficients.iter_mut().zip(&other.coefficients).for_each(|(a, b)| combine(other.base(), a, b));
    }

    fn times(&self, other: &Self) -> Self {
        assert!(self.ring == other.ring, "{}", Error::RingMismatch);
        let [a, b] = [self, other].map(|f| {
            &f.coefficients[..f.coefficients.iter().rposition(|c| !f.base().is_zero(c)).map_or(0, |top| top + 1)]
        });
        self.with(slices::mul_low(self.base(), a, b, self.precision().min(other.precision())))
    }

    fn lift(&self, n: i64) -> Self {
        self.with(vec![self.base().int(n)]).resized(self.precision())
    }
}

impl_operators!([R: Ring] Series<R>);

impl<R: Ring> fmt::Display for Series<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} + O({}^{})", self.to_polynomial(), self.ring.variable(), self.precision())
    }
}

impl<R: Ring> fmt::Debug for Series<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
