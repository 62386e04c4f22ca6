//! Dense polynomials as a ring.

use crate::{DensePoly, euclid};
use monic_core::convolution::{karatsuba, nested};
use monic_core::structure::description::{PolynomialView, Polynomials};
use monic_core::{Context, EuclideanDomain, Field, GcdDomain, Integer, IntegralDomain, Ring, Structure};
use std::sync::Arc;

/// The ring `R[x]`. Its elements are [`DensePoly`] values.
#[derive(Clone, Debug, PartialEq)]
pub struct DenseRing<R> {
    base: R,
    /// `None` stands for `x`, and makes a clone free.
    variable: Option<Arc<str>>,
}

impl<R: Ring> DenseRing<R> {
    /// The polynomials over `base` in a named variable.
    pub fn new(base: R, variable: &str) -> Self {
        Self { base, variable: (variable != "x").then(|| variable.into()) }
    }

    pub(crate) fn in_x(base: R) -> Self {
        Self { base, variable: None }
    }

    pub(crate) fn with_base<S>(&self, base: S) -> DenseRing<S> {
        DenseRing { base, variable: self.variable.clone() }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        self.variable.as_deref().unwrap_or("x")
    }

    /// The variable as a polynomial.
    pub fn generator(&self) -> DensePoly<R> {
        self.polynomial(vec![self.base.zero(), self.base.one()])
    }

    /// A coefficient as a polynomial.
    pub fn constant(&self, value: R::Elem) -> DensePoly<R> {
        self.polynomial(vec![value])
    }

    /// The polynomial with these coefficients, from the constant term up.
    pub fn polynomial(&self, coefficients: Vec<R::Elem>) -> DensePoly<R> {
        DensePoly::in_ring(self.clone(), coefficients)
    }
}

impl<R: Ring> Ring for DenseRing<R> {
    type Elem = DensePoly<R>;

    fn zero(&self) -> DensePoly<R> {
        self.polynomial(Vec::new())
    }
    fn one(&self) -> DensePoly<R> {
        self.constant(self.base.one())
    }
    fn add(&self, a: &DensePoly<R>, b: &DensePoly<R>) -> DensePoly<R> {
        a + b
    }
    fn neg(&self, a: &DensePoly<R>) -> DensePoly<R> {
        -a
    }
    fn mul(&self, a: &DensePoly<R>, b: &DensePoly<R>) -> DensePoly<R> {
        a * b
    }
    fn try_mul(&self, a: &DensePoly<R>, b: &DensePoly<R>, context: &Context) -> monic_core::Result<DensePoly<R>> {
        a.mul_with(b, context)
    }
    fn structure(&self) -> impl Structure<DensePoly<R>> {
        Polynomials(View(self), self.base.structure())
    }
    fn is_zero(&self, a: &DensePoly<R>) -> bool {
        a.is_zero()
    }
    fn contains(&self, a: &DensePoly<R>) -> bool {
        a.ring() == self && a.coefficients().iter().all(|c| self.base.contains(c))
    }

    fn add_assign(&self, a: &mut DensePoly<R>, b: &DensePoly<R>) {
        *a += b;
    }
    fn sub_assign(&self, a: &mut DensePoly<R>, b: &DensePoly<R>) {
        *a -= b;
    }
    fn integer(&self, n: &Integer) -> DensePoly<R> {
        self.constant(self.base.integer(n))
    }
    /// Knows the constant units, which over an integral domain are all.
    fn inverse(&self, a: &DensePoly<R>) -> Option<DensePoly<R>> {
        let [constant] = a.coefficients() else { return None };
        self.base.inverse(constant).map(|inverse| self.constant(inverse))
    }
    fn characteristic(&self) -> Option<Integer> {
        self.base.characteristic()
    }
    fn symbol(&self, name: &str) -> Option<DensePoly<R>> {
        if name == self.variable() { Some(self.generator()) } else { self.base.symbol(name).map(|c| self.constant(c)) }
    }
    fn convolve_with(&self, a: &[DensePoly<R>], b: &[DensePoly<R>], context: &Context) -> Vec<DensePoly<R>> {
        if a.len().min(b.len()) < 3 || self.base.convolution_cost(&[], &[]).is_none() {
            return karatsuba(self, a, b);
        }
        nested(&self.base, [a, b], DensePoly::coefficients, |inner| self.polynomial(inner.to_vec()), context)
    }
    fn convolution_cost(&self, _: &[DensePoly<R>], _: &[DensePoly<R>]) -> Option<f64> {
        self.base.convolution_cost(&[], &[])
    }
}

struct View<'a, R>(&'a DenseRing<R>);

impl<R: Ring> PolynomialView<DensePoly<R>> for View<'_, R> {
    type Ground = R;

    fn ground(&self) -> &R {
        &self.0.base
    }
    fn arity(&self) -> usize {
        1
    }
    fn scan(&self, a: &DensePoly<R>, mut visit: impl FnMut(&R::Elem, &[u64])) {
        let terms = a.coefficients.iter().enumerate().rev().filter(|(_, c)| !self.0.base.is_zero(c));
        terms.for_each(|(power, c)| visit(c, &[power as u64]));
    }
    fn build(&self, coefficients: Vec<R::Elem>, exponents: &[u64]) -> monic_core::Result<DensePoly<R>> {
        let len = exponents.iter().max().map_or(0, |degree| degree + 1);
        Context::plain().reserve(len as f64 * size_of::<R::Elem>() as f64)?;
        let mut dense = vec![self.0.base.zero(); len as usize];
        coefficients.into_iter().zip(exponents).for_each(|(c, &power)| dense[power as usize] = c);
        Ok(self.0.polynomial(dense))
    }
}

impl<R: IntegralDomain> IntegralDomain for DenseRing<R> {
    fn div_exact(&self, a: &DensePoly<R>, b: &DensePoly<R>) -> Option<DensePoly<R>> {
        a.div_exact(b).ok()
    }
}

/// A polynomial is normal if its leading coefficient is. This gcd is the half-gcd over a field and the subresultant
/// one otherwise; the `monic-gcd` crate has much faster ones over ZZ and QQ.
impl<R: GcdDomain> GcdDomain for DenseRing<R> {
    fn gcd(&self, a: &DensePoly<R>, b: &DensePoly<R>) -> DensePoly<R> {
        a.generic_gcd(b, Context::unlimited()).expect("the operands belong to this ring, which obeys its laws")
    }
    fn normalizing_unit(&self, a: &DensePoly<R>) -> DensePoly<R> {
        a.leading_coefficient().map_or_else(|| self.one(), |lead| self.constant(self.base.normalizing_unit(lead)))
    }
}

impl<R: Field> EuclideanDomain for DenseRing<R> {
    fn div_rem(&self, a: &DensePoly<R>, b: &DensePoly<R>) -> Option<(DensePoly<R>, DensePoly<R>)> {
        a.div_rem(b).ok()
    }
    fn extended_gcd(&self, a: &DensePoly<R>, b: &DensePoly<R>) -> (DensePoly<R>, DensePoly<R>, DensePoly<R>) {
        let all = euclid::extended_gcd(&self.base, a.coefficients(), b.coefficients(), Context::unlimited());
        all.expect("the field obeys its laws").map(|part| self.polynomial(part)).into()
    }
}
