//! The subresultant remainder sequence (Collins, 1967; Brown and Traub, 1971): the route to gcds and resultants that
//! works over any integral domain, in a quadratic number of operations on coefficients of determinant size.

use crate::{DensePoly, euclid, slices};
use monic_core::{Context, Error, GcdDomain, IntegralDomain, Result, Ring};

/// The last two members of a sequence.
struct Sequence<R: Ring> {
    previous: DensePoly<R>,
    current: DensePoly<R>,
    /// The leading coefficient of `previous`, and its principal subresultant coefficient; one at the start.
    lead: R::Elem,
    principal: R::Elem,
}

impl<R: IntegralDomain> Sequence<R> {
    /// For `a` of no lower degree than `b`.
    fn new(a: &DensePoly<R>, b: &DensePoly<R>) -> Self {
        Self { previous: a.clone(), current: b.clone(), lead: a.base().one(), principal: a.base().one() }
    }

    /// The principal subresultant coefficient at the degree of `current`: `lead^gap / principal^(gap - 1)`, in steps
    /// that stay small (Lazard).
    fn next_principal(&self) -> Result<R::Elem> {
        let (ring, gap) = (self.current.base(), self.previous.coefficients.len() - self.current.coefficients.len());
        let lead = self.current.leading_coefficient().ok_or(Error::DivisionByZero)?;
        let first = if gap == 0 { &self.principal } else { lead }.clone();
        (1..gap)
            .try_fold(first, |power, _| ring.div_exact(&ring.mul(&power, lead), &self.principal))
            .ok_or(Error::InexactDivision)
    }

    fn advance(&mut self, context: &Context) -> Result<()> {
        context.report("subresultants", 0, self.current.degree())?;
        let (ring, gap) = (self.current.base(), self.previous.coefficients.len() - self.current.coefficients.len());
        let principal = self.next_principal()?;
        let mut rest = std::mem::take(&mut self.previous.coefficients);
        slices::pseudo_divide(ring, &mut rest, &self.current.coefficients, drop);
        let divisor = ring.neg(&ring.mul(&self.lead, &ring.pow(&ring.neg(&self.principal), gap as u64)));
        let next = self.current.ring.polynomial(rest).div_coefficients(&divisor).ok_or(Error::InexactDivision)?;
        self.previous = std::mem::replace(&mut self.current, next);
        (self.lead, self.principal) = (self.previous.coefficient(self.previous.coefficients.len() - 1), principal);
        Ok(())
    }
}

impl<R: IntegralDomain> DensePoly<R> {
    /// Both operands by falling degree, and whether they changed places.
    fn by_degree<'a>(&'a self, other: &'a Self) -> Result<(&'a Self, &'a Self, bool)> {
        self.check_ring(other)?;
        Ok(if self.degree() >= other.degree() { (self, other, false) } else { (other, self, true) })
    }

    /// The subresultant remainder sequence: both operands by falling degree, then each subresultant whose index is
    /// one below the degree of the member before it, down to the last that is not zero.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn subresultants(&self, other: &Self) -> Result<Vec<Self>> {
        self.subresultants_with(other, Context::plain())
    }

    /// [`subresultants`](Self::subresultants) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn subresultants_with(&self, other: &Self, context: &Context) -> Result<Vec<Self>> {
        let (a, b, _) = self.by_degree(other)?;
        let (mut sequence, mut members) = (Sequence::new(a, b), Vec::from_iter((!a.is_zero()).then(|| a.clone())));
        while !sequence.current.is_zero() {
            members.push(sequence.current.clone());
            sequence.advance(context)?;
        }
        Ok(members)
    }

    /// The resultant, with no assumption about the coefficients.
    #[doc(hidden)]
    pub fn generic_resultant(&self, other: &Self, context: &Context) -> Result<R::Elem> {
        let ((a, b, swapped), ring) = (self.by_degree(other)?, self.base());
        let mut sequence = Sequence::new(a, b);
        while !sequence.current.is_constant() {
            sequence.advance(context)?;
        }
        let resultant = if sequence.current.is_zero() { ring.zero() } else { sequence.next_principal()? };
        let both_odd = [a, b].iter().all(|f| f.coefficients.len() % 2 == 0);
        Ok(if swapped && both_odd { ring.neg(&resultant) } else { resultant })
    }
}

impl<R: GcdDomain> DensePoly<R> {
    /// The normal gcd, with no assumption about the coefficients.
    #[doc(hidden)]
    pub fn generic_gcd(&self, other: &Self, context: &Context) -> Result<Self> {
        let ((a, b, _), ring) = (self.by_degree(other)?, self.base());
        if ring.is_field() {
            return Ok(self.ring.polynomial(euclid::gcd(
                ring,
                a.coefficients.clone(),
                b.coefficients.clone(),
                context,
            )?));
        }
        let mut sequence = Sequence::new(&a.primitive_part(), &b.primitive_part());
        while !sequence.current.is_zero() {
            sequence.advance(context)?;
        }
        Ok(self.ring.normalize(&sequence.previous.primitive_part().scale(&ring.gcd(&a.content(), &b.content()))))
    }
}
