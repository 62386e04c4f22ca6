//! The interface between polynomials and the way they are stored.

use crate::{Builder, Space, Term, Terms};
use monic_core::{Context, Error, IntegralDomain, Result, Ring};
use std::borrow::Cow;
use std::fmt::Debug;

/// The quotients and the remainder of a division.
pub(crate) type Division<S> = (Vec<S>, S);

/// A way to store polynomials over `R`. Five functions are required; the rest are written above them, and a driver
/// may replace any by a faster one with the same result. The module `conformance`, behind the feature of that name,
/// tests a driver.
///
/// Exponent slices passed to a driver have passed [`Space::check`]. A product's monomials have not: a driver checks
/// each one that it forms. After an error, an operand changed in place may hold any polynomial.
pub trait Driver<R: Ring>: Clone + Copy + Debug + Default + PartialEq + Send + Sync + 'static {
    /// One polynomial.
    type Storage: Clone + Send + Sync;

    /// The zero polynomial.
    fn zero(space: &Space<R>) -> Self::Storage;

    /// The polynomial with one term, or zero if the coefficient is.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the driver cannot hold it.
    fn term(space: &Space<R>, coefficient: R::Elem, exponents: &[u64]) -> Result<Self::Storage>;

    /// `f += coefficient * x^exponents * g`.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`] or [`Error::TooLarge`].
    fn multiply_add(
        space: &Space<R>,
        f: &mut Self::Storage,
        coefficient: &R::Elem,
        exponents: &[u64],
        g: &Self::Storage,
    ) -> Result<()>;

    /// The greatest term in the ring's order; `None` for zero.
    fn leading_term(space: &Space<R>, f: &Self::Storage) -> Option<Term<R::Elem>>;

    /// Visits each term that is not zero, once, in any order.
    fn scan(space: &Space<R>, f: &Self::Storage, visit: impl FnMut(&R::Elem, &[u64]));

    /// Whether `f` is zero.
    fn is_zero(space: &Space<R>, f: &Self::Storage) -> bool {
        Self::leading_term(space, f).is_none()
    }

    /// `f += g`.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    fn add(space: &Space<R>, f: &mut Self::Storage, g: &Self::Storage) -> Result<()> {
        Self::multiply_add(space, f, &space.base.one(), &vec![0; space.arity()], g)
    }

    /// `f -= g`.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    fn subtract(space: &Space<R>, f: &mut Self::Storage, g: &Self::Storage) -> Result<()> {
        Self::multiply_add(space, f, &space.base.int(-1), &vec![0; space.arity()], g)
    }

    /// `f + g`, or `f - g`, as a new polynomial.
    #[doc(hidden)]
    fn sum(space: &Space<R>, f: &Self::Storage, g: &Self::Storage, subtract: bool) -> Result<Self::Storage> {
        let mut sum = f.clone();
        if subtract { Self::subtract(space, &mut sum, g) } else { Self::add(space, &mut sum, g) }.map(|()| sum)
    }

    /// `f * g`.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`], or those of the context.
    fn multiply(space: &Space<R>, f: &Self::Storage, g: &Self::Storage, context: &Context) -> Result<Self::Storage> {
        crate::packed::check_product(space, &Self::to_normal(space, f), &Self::to_normal(space, g), context)?;
        let (mut product, mut outcome) = (Self::zero(space), Ok(()));
        Self::scan(space, f, |coefficient, exponents| {
            if outcome.is_ok() {
                outcome = context
                    .checkpoint()
                    .and_then(|()| Self::multiply_add(space, &mut product, coefficient, exponents, g));
            }
        });
        outcome.map(|()| product)
    }

    /// `f^exponent`.
    ///
    /// # Errors
    /// As for [`multiply`](Self::multiply).
    fn power(space: &Space<R>, f: &Self::Storage, exponent: u64, context: &Context) -> Result<Self::Storage> {
        let normal = Self::to_normal(space, f);
        crate::packed::check_power(space, &normal, exponent, context)?;
        let one = Self::term(space, space.base.one(), &vec![0; space.arity()])?;
        // Squaring wastes work on sums in several variables, whose powers have far more terms than they do.
        if normal.len() > 2 && exponent <= 1000 {
            return (0..exponent).try_fold(one, |power, _| Self::multiply(space, f, &power, context));
        }
        (0..64 - exponent.leading_zeros()).rev().try_fold(one, |power, bit| {
            let square = Self::multiply(space, &power, &power, context)?;
            if exponent >> bit & 1 == 1 { Self::multiply(space, f, &square, context) } else { Ok(square) }
        })
    }

    /// Division by a list of polynomials that are not zero; see [`SparsePoly::div_rem`](crate::SparsePoly::div_rem).
    ///
    /// # Errors
    /// As for [`multiply`](Self::multiply).
    fn divide(
        space: &Space<R>,
        f: &Self::Storage,
        divisors: &[&Self::Storage],
        context: &Context,
    ) -> Result<Division<Self::Storage>>
    where
        R: IntegralDomain,
    {
        crate::division::term_by_term::<R, Self>(space, f, divisors, false, context)
    }

    /// The quotient of a division that leaves no remainder, by a polynomial that is not zero.
    ///
    /// # Errors
    /// [`Error::InexactDivision`], or those of the context.
    fn divide_exactly(
        space: &Space<R>,
        f: &Self::Storage,
        g: &Self::Storage,
        context: &Context,
    ) -> Result<Self::Storage>
    where
        R: IntegralDomain,
    {
        crate::division::term_by_term::<R, Self>(space, f, &[g], true, context)?.0.pop().ok_or(Error::InexactDivision)
    }

    /// The normal form.
    fn to_normal<'a>(space: &Space<R>, f: &'a Self::Storage) -> Cow<'a, Terms<R::Elem>> {
        let mut builder = Builder::new(space);
        Self::scan(space, f, |coefficient, exponents| builder.push(coefficient.clone(), exponents));
        Cow::Owned(builder.finish().expect("a driver stores only monomials that pass the check"))
    }

    /// From the normal form.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the driver cannot hold it.
    fn from_normal(space: &Space<R>, terms: Terms<R::Elem>) -> Result<Self::Storage> {
        let (mut sum, mut outcome) = (Self::zero(space), Ok(()));
        terms.scan(space, |coefficient, exponents| {
            if outcome.is_ok() {
                outcome = Self::term(space, coefficient.clone(), exponents)
                    .and_then(|term| Self::add(space, &mut sum, &term));
            }
        });
        outcome.map(|()| sum)
    }
}
