//! The polynomial type and its arithmetic.

use crate::{Driver, Packed, SparseRing, Term, Terms};
use monic_core::text::SumWriter;
use monic_core::{Context, Error, Result, Ring, impl_operators, outside};
use monic_monomial::{Lex, MonomialOrder};
use std::borrow::Cow;
use std::fmt;

/// A polynomial of a [`SparseRing`], with a handle to that ring.
///
/// `+`, `-` and `*` work on values, references and `i64`. Like the operators of the primitive types they cannot
/// return an error, so they panic if the rings differ or an exponent would pass 2^63 - 1.
/// [`mul_with`](Self::mul_with) and [`multiply_add`](Self::multiply_add) report both instead.
#[derive(Clone)]
pub struct SparsePoly<R: Ring, O = Lex, D: Driver<R> = Packed> {
    pub(crate) ring: SparseRing<R, O, D>,
    pub(crate) storage: D::Storage,
}

impl<R: Ring, O: MonomialOrder, D: Driver<R>> SparsePoly<R, O, D> {
    /// The ring of this polynomial.
    pub fn ring(&self) -> &SparseRing<R, O, D> {
        &self.ring
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        self.ring.base()
    }

    pub(crate) fn normal(&self) -> Cow<'_, Terms<R::Elem>> {
        D::to_normal(self.ring.space(), &self.storage)
    }

    /// Fails unless both belong to one ring.
    #[doc(hidden)]
    pub fn check_ring(&self, other: &Self) -> Result<()> {
        if self.ring == other.ring { Ok(()) } else { Err(Error::RingMismatch) }
    }

    /// `self += term * other`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], or those of [`Space::check`](crate::Space::check) for a monomial of the product.
    pub fn multiply_add(&mut self, term: &Term<R::Elem>, other: &Self) -> Result<()> {
        self.check_ring(other)?;
        self.ring.space().check(&term.exponents)?;
        let coefficient = outside::element(self.ring.base(), &term.coefficient);
        D::multiply_add(self.ring.space(), &mut self.storage, &coefficient, &term.exponents, &other.storage)
    }

    /// The product, on the threads and within the budget that the context allows. It costs at most one heap step for
    /// each pair of terms, and is quasi-linear in the result if that is dense.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], [`Error::ExponentOverflow`], or those of the context.
    pub fn mul_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.check_ring(other)?;
        Ok(self.ring.wrap(D::multiply(self.ring.space(), &self.storage, &other.storage, context)?))
    }

    /// A power; `0^0` is one.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`], or [`Error::TooLarge`] beyond the default budget.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.pow_with(exponent, Context::plain())
    }

    /// [`pow`](Self::pow) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn pow_with(&self, exponent: u64, context: &Context) -> Result<Self> {
        Ok(self.ring.wrap(D::power(self.ring.space(), &self.storage, exponent, context)?))
    }

    /// The product with a coefficient.
    #[must_use]
    pub fn scale(&self, factor: &R::Elem) -> Self {
        let factor = &outside::element(self.base(), factor);
        self.map_coefficients(&self.ring, |coefficient| self.base().mul(coefficient, factor))
    }

    /// The image under a map of the coefficients, in a ring from [`SparseRing::with_base`].
    ///
    /// # Panics
    /// If that ring has another order or number of variables.
    pub fn map_coefficients<S: Ring>(
        &self,
        ring: &SparseRing<S, O, D>,
        map: impl FnMut(&R::Elem) -> S::Elem,
    ) -> SparsePoly<S, O, D>
    where
        D: Driver<S>,
    {
        let mut images: Vec<_> = self.normal().coefficients.iter().map(map).collect();
        ring.base().canonicalize(&mut images);
        self.with_coefficients(ring, images)
    }

    /// The same monomials with a new coefficient each, in descending order.
    #[doc(hidden)]
    pub fn with_coefficients<S: Ring>(
        &self,
        ring: &SparseRing<S, O, D>,
        coefficients: Vec<S::Elem>,
    ) -> SparsePoly<S, O, D>
    where
        D: Driver<S>,
    {
        let terms = self.normal();
        assert!(
            ring.space().scheme == self.ring.space().scheme && coefficients.len() == terms.len(),
            "{}",
            Error::RingMismatch
        );
        ring.adopt(terms.with_coefficients(ring.base(), coefficients)).expect("the driver held these monomials before")
    }

    /// This polynomial in a ring with as many variables, under another order or on another driver.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the coefficients or the number of variables differ; [`Error::ExponentOverflow`] if
    /// the new order compares a degree that is too large; [`Error::TooLarge`] if the driver cannot hold it.
    pub fn convert<P: MonomialOrder, E: Driver<R>>(&self, ring: &SparseRing<R, P, E>) -> Result<SparsePoly<R, P, E>> {
        if ring.base() != self.base() || ring.arity() != self.ring.arity() {
            return Err(Error::RingMismatch);
        }
        if ring.space().scheme == self.ring.space().scheme {
            return ring.adopt(self.normal().into_owned());
        }
        self.map_monomials(ring, |from, to| to.copy_from_slice(from))
    }

    /// [`convert`](Self::convert) from the default driver, without a copy where none is needed.
    #[doc(hidden)]
    pub fn into_ring<P: MonomialOrder, E: Driver<R>>(self, ring: &SparseRing<R, P, E>) -> Result<SparsePoly<R, P, E>>
    where
        D: Driver<R, Storage = Terms<R::Elem>>,
    {
        if ring.space() == self.ring.space() { ring.adopt(self.storage) } else { self.convert(ring) }
    }

    /// The image under a map of the monomials. `map` gets each term's exponents and fills in the new ones, which
    /// start as zeros; terms that meet are added.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`].
    pub fn map_monomials<P: MonomialOrder, E: Driver<R>>(
        &self,
        ring: &SparseRing<R, P, E>,
        mut map: impl FnMut(&[u64], &mut [u64]),
    ) -> Result<SparsePoly<R, P, E>> {
        let mut image = vec![0; ring.arity()];
        ring.build(|builder| {
            self.scan(|coefficient, exponents| {
                image.fill(0);
                map(exponents, &mut image);
                builder.push(coefficient.clone(), &image);
            });
        })
    }

    fn add_in_place(&mut self, other: &Self, subtract: bool) {
        let combine = if subtract { D::subtract } else { D::add };
        let outcome =
            self.check_ring(other).and_then(|()| combine(self.ring.space(), &mut self.storage, &other.storage));
        outcome.unwrap_or_else(|error| panic!("{error}"));
    }

    fn plus(&self, other: &Self, subtract: bool) -> Self {
        let sum =
            self.check_ring(other).and_then(|()| D::sum(self.ring.space(), &self.storage, &other.storage, subtract));
        self.ring.wrap(sum.unwrap_or_else(|error| panic!("{error}")))
    }

    fn times(&self, other: &Self) -> Self {
        self.mul_with(other, Context::unlimited()).unwrap_or_else(|error| panic!("{error}"))
    }

    fn lift(&self, n: i64) -> Self {
        self.ring.constant(self.base().int(n))
    }
}

impl_operators!([R: Ring, O: MonomialOrder, D: Driver<R>] SparsePoly<R, O, D>, SparsePoly::plus);

impl<R: Ring, O: MonomialOrder, D: Driver<R>> PartialEq for SparsePoly<R, O, D> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.normal() == other.normal()
    }
}

/// Expanded, in descending order: `-3*x^2*y + 1/2*y - 1`.
impl<R: Ring, O: MonomialOrder, D: Driver<R>> fmt::Display for SparsePoly<R, O, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut sum, mut outcome) = (SumWriter::new(f), Ok(()));
        self.scan(|coefficient, exponents| {
            let powers = self.ring.variables().iter().map(String::as_str).zip(exponents.iter().copied());
            outcome = outcome.and_then(|()| sum.term(self.base(), coefficient, powers));
        });
        outcome.and_then(|()| sum.finish())
    }
}

impl<R: Ring, O: MonomialOrder, D: Driver<R>> fmt::Debug for SparsePoly<R, O, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
