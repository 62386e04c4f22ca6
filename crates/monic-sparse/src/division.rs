//! Division by a list and exact division, on any driver.

use crate::driver::Division;
use crate::terms::term_bytes;
use crate::{Builder, Driver, Space, SparsePoly};
use monic_core::{Context, Error, IntegralDomain, Result};
use monic_monomial::MonomialOrder;

impl<R: IntegralDomain, O: MonomialOrder, D: Driver<R>> SparsePoly<R, O, D> {
    /// The quotients and the remainder of division by a list. Each term is cancelled with the first divisor whose
    /// leading term divides it, coefficient included; a term that none divides goes to the remainder.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::RingMismatch`], [`Error::ExponentOverflow`], or [`Error::TooLarge`] beyond
    /// the default budget.
    pub fn div_rem(&self, divisors: &[Self]) -> Result<(Vec<Self>, Self)> {
        self.div_rem_with(divisors, Context::plain())
    }

    /// [`div_rem`](Self::div_rem) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn div_rem_with(&self, divisors: &[Self], context: &Context) -> Result<(Vec<Self>, Self)> {
        let divisors: Vec<_> = divisors.iter().map(|divisor| self.checked_divisor(divisor)).collect::<Result<_>>()?;
        let (quotients, rest) = D::divide(self.ring.space(), &self.storage, &divisors, context)?;
        Ok((quotients.into_iter().map(|quotient| self.ring.wrap(quotient)).collect(), self.ring.wrap(rest)))
    }

    /// The quotient of a division that leaves no remainder.
    ///
    /// # Errors
    /// [`Error::InexactDivision`], [`Error::DivisionByZero`], [`Error::RingMismatch`], or [`Error::TooLarge`] beyond
    /// the default budget.
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        self.div_exact_with(divisor, Context::plain())
    }

    /// [`div_exact`](Self::div_exact) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn div_exact_with(&self, divisor: &Self, context: &Context) -> Result<Self> {
        Ok(self.ring.wrap(D::divide_exactly(
            self.ring.space(),
            &self.storage,
            self.checked_divisor(divisor)?,
            context,
        )?))
    }

    /// The quotient, or `None` if there is a remainder.
    #[doc(hidden)]
    pub fn try_div(&self, divisor: &Self, context: &Context) -> Result<Option<Self>> {
        match self.div_exact_with(divisor, context) {
            Err(Error::InexactDivision) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    fn checked_divisor<'a>(&self, divisor: &'a Self) -> Result<&'a D::Storage> {
        self.check_ring(divisor)?;
        if divisor.is_zero() { Err(Error::DivisionByZero) } else { Ok(&divisor.storage) }
    }
}

/// The textbook algorithm, on a driver's required functions. If `exact`, a remainder is an error.
pub(crate) fn term_by_term<R: IntegralDomain, D: Driver<R>>(
    space: &Space<R>,
    f: &D::Storage,
    divisors: &[&D::Storage],
    exact: bool,
    context: &Context,
) -> Result<Division<D::Storage>> {
    let (ring, mut rest, mut bytes) = (&space.base, f.clone(), 0.0);
    let leads: Option<Vec<_>> = divisors.iter().map(|divisor| D::leading_term(space, divisor)).collect();
    let leads = leads.ok_or(Error::DivisionByZero)?;
    let (mut quotients, mut remainder) =
        (Vec::from_iter(leads.iter().map(|_| Builder::new(space))), Builder::new(space));
    while let Some(term) = D::leading_term(space, &rest) {
        bytes += 2.0 * term_bytes::<R::Elem>(space.scheme.narrowest(), ring.height(&term.coefficient));
        context.checkpoint().and_then(|()| context.reserve(bytes))?;
        let fit = leads.iter().enumerate().find_map(|(index, lead)| {
            let exponents: Option<Vec<u64>> =
                term.exponents.iter().zip(&lead.exponents).map(|(a, b)| a.checked_sub(*b)).collect();
            Some((index, exponents?, ring.div_exact(&term.coefficient, &lead.coefficient)?))
        });
        if let Some((index, exponents, coefficient)) = fit {
            D::multiply_add(space, &mut rest, &ring.neg(&coefficient), &exponents, divisors[index])?;
            quotients[index].push(coefficient, &exponents);
        } else if exact {
            return Err(Error::InexactDivision);
        } else {
            D::subtract(space, &mut rest, &D::term(space, term.coefficient.clone(), &term.exponents)?)?;
            remainder.push(term.coefficient, &term.exponents);
        }
    }
    let stored = |builder: Builder<R>| D::from_normal(space, builder.finish()?);
    Ok((quotients.into_iter().map(stored).collect::<Result<_>>()?, stored(remainder)?))
}
