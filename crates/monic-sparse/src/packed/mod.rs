//! The default driver and its algorithms.

#[macro_use]
mod key;

mod bands;
mod chunks;
mod engines;
mod estimate;
mod heap;
mod kronecker;
mod long_division;
mod merge;
mod power;
mod product;
mod quotient;
mod simplex;
#[cfg(test)]
mod tests;

pub(crate) use estimate::{check_power, check_product};
pub(crate) use kronecker::Substitution;

use crate::driver::Division;
use crate::{Driver, Space, Term, Terms};
use monic_core::{Context, IntegralDomain, Result, Ring};
use std::borrow::Cow;

/// The default driver: the normal form itself, two sorted arrays of coefficients and packed exponents.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Packed;

impl<R: Ring> Driver<R> for Packed {
    type Storage = Terms<R::Elem>;

    fn zero(space: &Space<R>) -> Self::Storage {
        Terms::empty(space.scheme.narrowest())
    }

    fn term(space: &Space<R>, coefficient: R::Elem, exponents: &[u64]) -> Result<Self::Storage> {
        let mut builder = crate::Builder::new(space);
        builder.push(coefficient, exponents);
        builder.finish()
    }

    fn multiply_add(
        space: &Space<R>,
        f: &mut Self::Storage,
        coefficient: &R::Elem,
        exponents: &[u64],
        g: &Self::Storage,
    ) -> Result<()> {
        let term = Self::term(space, coefficient.clone(), exponents)?;
        Self::add(space, f, &Self::multiply(space, &term, g, Context::unlimited())?)
    }

    fn leading_term(space: &Space<R>, f: &Self::Storage) -> Option<Term<R::Elem>> {
        f.coefficients.first().map(|coefficient| Term::new(coefficient.clone(), f.exponents(space, 0)))
    }

    fn scan(space: &Space<R>, f: &Self::Storage, visit: impl FnMut(&R::Elem, &[u64])) {
        f.scan(space, visit);
    }

    fn is_zero(_: &Space<R>, f: &Self::Storage) -> bool {
        f.is_empty()
    }

    fn add(space: &Space<R>, f: &mut Self::Storage, g: &Self::Storage) -> Result<()> {
        merge::add(space, f, g, false);
        Ok(())
    }

    fn subtract(space: &Space<R>, f: &mut Self::Storage, g: &Self::Storage) -> Result<()> {
        merge::add(space, f, g, true);
        Ok(())
    }

    fn sum(space: &Space<R>, f: &Self::Storage, g: &Self::Storage, subtract: bool) -> Result<Self::Storage> {
        Ok(merge::sum(space, Cow::Borrowed(f), g, subtract))
    }

    fn multiply(space: &Space<R>, f: &Self::Storage, g: &Self::Storage, context: &Context) -> Result<Self::Storage> {
        engines::multiply(&space.base.structure(), space, [f, g], context)
    }

    fn power(space: &Space<R>, f: &Self::Storage, exponent: u64, context: &Context) -> Result<Self::Storage> {
        engines::power(&space.base.structure(), space, f, exponent, context)
    }

    fn divide(
        space: &Space<R>,
        f: &Self::Storage,
        divisors: &[&Self::Storage],
        context: &Context,
    ) -> Result<Division<Self::Storage>>
    where
        R: IntegralDomain,
    {
        engines::divide(&space.base.structure(), space, f, divisors, context)
    }

    fn divide_exactly(
        space: &Space<R>,
        f: &Self::Storage,
        g: &Self::Storage,
        context: &Context,
    ) -> Result<Self::Storage>
    where
        R: IntegralDomain,
    {
        engines::divide_exactly(&space.base.structure(), space, [f, g], context)
    }

    fn to_normal<'a>(_: &Space<R>, f: &'a Self::Storage) -> Cow<'a, Terms<R::Elem>> {
        Cow::Borrowed(f)
    }

    fn from_normal(_: &Space<R>, terms: Terms<R::Elem>) -> Result<Self::Storage> {
        Ok(terms)
    }
}
