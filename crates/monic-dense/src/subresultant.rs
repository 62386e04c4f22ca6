//! The subresultant remainder sequence (Collins, 1967; Brown and Traub, 1971): the route to gcds and resultants that
//! works over any integral domain, in a quadratic number of operations on coefficients of determinant size.

use crate::slices::{self, Coefficients};
use crate::{DensePoly, euclid};
use monic_core::{Context, Error, GcdDomain, IntegralDomain, Result, Ring};

/// The last two members of a sequence.
struct Sequence<R: Ring> {
    previous: DensePoly<R>,
    current: DensePoly<R>,
    /// The principal subresultant coefficient at the degree of `previous`; one at the start.
    principal: R::Elem,
    started: bool,
}

impl<R: IntegralDomain> Sequence<R> {
    /// For `a` of no lower degree than `b`.
    fn new(a: &DensePoly<R>, b: &DensePoly<R>) -> Self {
        Self { previous: a.clone(), current: b.clone(), principal: a.base().one(), started: false }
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
        let (principal, ring) = (self.next_principal()?, self.current.base());
        let mut rest = std::mem::take(&mut self.previous.coefficients);
        let odd_gap = (rest.len() - self.current.coefficients.len()) % 2 == 1;
        if std::mem::replace(&mut self.started, true) {
            rest = self.reduce(&rest, &principal, context)?;
        } else {
            slices::try_pseudo_divide(ring, &mut rest, &self.current.coefficients, |_| context.checkpoint())?;
        }
        let next = self.current.ring.polynomial(rest);
        self.previous = std::mem::replace(&mut self.current, if odd_gap { next } else { -next });
        self.principal = principal;
        Ok(())
    }

    /// The next member up to sign, dividing early so that no value is more than a product of two subresultant
    /// coefficients (Ducos, "Optimizations of the subresultant algorithm", 2000).
    fn reduce(&self, previous: &[R::Elem], principal: &R::Elem, context: &Context) -> Result<Coefficients<R>> {
        let (ring, current) = (self.current.base(), &self.current.coefficients);
        let (d, e) = (previous.len() - 1, current.len() - 1);
        let quotients = |values: &[R::Elem], factor: Option<&R::Elem>, divisor: &R::Elem| {
            let quotient = |c: &R::Elem| {
                context.checkpoint()?;
                let product = factor.map(|factor| ring.mul(c, factor));
                ring.div_exact(product.as_ref().unwrap_or(c), divisor).ok_or(Error::InexactDivision)
            };
            values.iter().map(quotient).collect::<Result<Vec<_>>>()
        };
        // Coefficients may be large polynomials, so the context is asked after each product.
        let scale = |values: &mut [R::Elem], factor: &R::Elem| {
            values.iter_mut().try_for_each(|c| context.checkpoint().map(|()| ring.mul_assign(c, factor)))
        };
        let axpy = |sums: &mut [R::Elem], factor: &R::Elem, values: &[R::Elem]| {
            sums.iter_mut()
                .zip(values)
                .try_for_each(|(sum, c)| context.checkpoint().map(|()| ring.add_mul(sum, factor, c)))
        };
        // `power` is the remainder of `principal * x^j` by `current`, for `j` from `e` on.
        let mut power =
            if d == e + 1 { current[..e].to_vec() } else { quotients(&current[..e], Some(principal), &current[e])? };
        power.iter_mut().for_each(|c| *c = ring.neg(c));
        let (mut sum, mut top) = (previous[..e].to_vec(), ring.zero());
        scale(&mut sum, principal)?;
        for (j, coefficient) in previous.iter().enumerate().take(d).skip(e) {
            axpy(&mut sum, coefficient, &power)?;
            power.insert(0, ring.zero());
            top = power.pop().map_or(top, |top| ring.neg(&top));
            if j + 1 < d && !ring.is_zero(&top) {
                let multiple = quotients(&current[..e], Some(&top), &current[e])?;
                power.iter_mut().zip(&multiple).for_each(|(c, other)| ring.add_assign(c, other));
            }
        }
        power.iter_mut().zip(&quotients(&sum, None, &previous[d])?).for_each(|(c, other)| ring.add_assign(c, other));
        scale(&mut power, &current[e])?;
        axpy(&mut power, &top, current)?;
        quotients(&power, None, &self.principal)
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
