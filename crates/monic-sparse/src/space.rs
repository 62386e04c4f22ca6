//! What a driver knows about its ring.

use monic_core::{Error, Result, Ring};
use monic_monomial::Scheme;
use std::cmp::Ordering;

/// The coefficients, the number of variables and the order of a polynomial ring, as a [`Driver`](crate::Driver) sees
/// them.
#[derive(Clone, Debug, PartialEq)]
pub struct Space<R> {
    pub(crate) base: R,
    pub(crate) scheme: Scheme,
}

impl<R: Ring> Space<R> {
    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The number of variables.
    pub fn arity(&self) -> usize {
        self.scheme.arity()
    }

    /// Compares two monomials in the ring's order.
    ///
    /// # Panics
    /// If one has too few exponents.
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        self.scheme.compare(a, b)
    }

    /// Checks that a monomial can stand in a polynomial.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a wrong number of exponents, or [`Error::ExponentOverflow`].
    pub fn check(&self, exponents: &[u64]) -> Result<()> {
        self.check_arity(exponents.len())?;
        self.scheme.layout(self.scheme.largest_field(exponents)).map(drop)
    }

    #[inline]
    pub(crate) fn check_arity(&self, len: usize) -> Result<()> {
        if len == self.arity() { Ok(()) } else { Err(Error::InvalidArgument("expected one entry for each variable")) }
    }

    pub(crate) fn with_base<S>(&self, base: S) -> Space<S> {
        Space { base, scheme: self.scheme.clone() }
    }

    pub(crate) fn in_lex_order(&self) -> Self {
        Self { base: self.base.clone(), scheme: Scheme::lex(self.arity()) }
    }
}
