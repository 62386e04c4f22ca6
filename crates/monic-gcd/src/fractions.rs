//! Fraction fields.

use crate::{Gcd, GcdCoefficients};
use monic_core::{
    Context, Error, GcdDomain, Integer, IntegralDomain, Result, Ring, Structure, impl_field, outside, structure,
};
use monic_sparse::{SparsePoly, SparseRing};
use std::fmt;

/// The fractions over a gcd domain. Over polynomials it is a field of rational functions, and can be the coefficients of
/// further polynomials.
///
/// ```
/// use monic_core::Ring;
/// use monic_dense::DenseRing;
/// use monic_domains::Integers;
/// use monic_gcd::{FractionField, Gcd, WithGcd};
/// use monic_sparse::SparseRing;
///
/// let (ring, [a]) = SparseRing::with_generators(Integers, ["a"]);
/// let field = FractionField::new(WithGcd::new(ring));
/// let over = DenseRing::new(field.clone(), "x");
/// let (x, a) = (over.generator(), over.constant(field.embed(a)));
/// assert_eq!((&a * &a * &x * &x - 1).gcd(&(a * x + 1))?.to_string(), "x + 1/a");
/// # Ok::<(), monic_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct FractionField<R>(R);

/// An element of a [`FractionField`]: in lowest terms, with a normal denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ratio<E>(E, E);

impl<E> Ratio<E> {
    /// The numerator.
    pub fn numerator(&self) -> &E {
        &self.0
    }

    /// The denominator.
    pub fn denominator(&self) -> &E {
        &self.1
    }
}

impl<R: GcdDomain> FractionField<R> {
    /// The fractions over `base`.
    pub fn new(base: R) -> Self {
        Self(base)
    }

    /// The domain of numerators and denominators.
    pub fn base(&self) -> &R {
        &self.0
    }

    /// An element of the domain as a fraction.
    pub fn embed(&self, a: R::Elem) -> Ratio<R::Elem> {
        Ratio(outside::into_element(&self.0, a), self.0.one())
    }

    /// The fraction in lowest terms.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    pub fn fraction(&self, numerator: &R::Elem, denominator: &R::Elem) -> Result<Ratio<R::Elem>> {
        let [numerator, denominator] = &[numerator, denominator].map(|part| outside::element(&self.0, part));
        if self.0.is_zero(denominator) {
            return Err(Error::DivisionByZero);
        }
        let [_, top, bottom] = self.0.gcd_cofactors(numerator, denominator);
        Ok(self.normalized(&top, &bottom))
    }

    fn normalized(&self, top: &R::Elem, bottom: &R::Elem) -> Ratio<R::Elem> {
        let unit = self.0.normalizing_unit(bottom);
        if self.0.is_one(&unit) {
            return Ratio(top.clone(), bottom.clone());
        }
        Ratio(self.0.mul(top, &unit), self.0.mul(bottom, &unit))
    }
}

/// Sums and products take gcds of the smaller parts only (Henrici, 1956).
impl<R: GcdDomain> Ring for FractionField<R> {
    type Elem = Ratio<R::Elem>;

    fn zero(&self) -> Self::Elem {
        self.embed(self.0.zero())
    }
    fn one(&self) -> Self::Elem {
        self.embed(self.0.one())
    }
    fn structure(&self) -> impl Structure<Self::Elem> {
        structure::fractions(&self.0, |a: &Self::Elem| (a.0.clone(), a.1.clone()), Ratio)
    }
    fn is_zero(&self, a: &Self::Elem) -> bool {
        self.0.is_zero(&a.0)
    }
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if self.0.is_one(&a.1) && self.0.is_one(&b.1) {
            return Ratio(self.0.add(&a.0, &b.0), a.1.clone());
        }
        let (ring, [common, left, right]) = (&self.0, self.0.gcd_cofactors(&a.1, &b.1));
        let [_, top, common] =
            self.0.gcd_cofactors(&ring.add(&ring.mul(&a.0, &right), &ring.mul(&b.0, &left)), &common);
        self.normalized(&top, &ring.mul(&ring.mul(&left, &right), &common))
    }
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Ratio(self.0.neg(&a.0), a.1.clone())
    }
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if self.0.is_one(&a.1) && self.0.is_one(&b.1) {
            return Ratio(self.0.mul(&a.0, &b.0), a.1.clone());
        }
        let ([_, a_top, b_bottom], [_, b_top, a_bottom]) =
            (self.0.gcd_cofactors(&a.0, &b.1), self.0.gcd_cofactors(&b.0, &a.1));
        self.normalized(&self.0.mul(&a_top, &b_top), &self.0.mul(&a_bottom, &b_bottom))
    }
    fn integer(&self, n: &Integer) -> Self::Elem {
        self.embed(self.0.integer(n))
    }
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        (!self.is_zero(a)).then(|| self.normalized(&a.1, &a.0))
    }
    fn characteristic(&self) -> Option<Integer> {
        self.0.characteristic()
    }
    fn symbol(&self, name: &str) -> Option<Self::Elem> {
        self.0.symbol(name).map(|value| self.embed(value))
    }
    fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        let [mut top, mut bottom] = [String::new(), String::new()];
        self.0.write(&a.0, &mut top).and(self.0.write(&a.1, &mut bottom))?;
        monic_core::text::write_product(out, top, (!self.0.is_one(&a.1)).then_some((bottom, -1)).into_iter())
    }
}

impl_field!([R: GcdDomain] FractionField<R>);
impl<R: GcdDomain> GcdCoefficients for FractionField<R> {}

/// A ring of sparse polynomials as a [`GcdDomain`], on the algorithms of this crate. It has no size limit.
#[derive(Clone, Debug, PartialEq)]
pub struct WithGcd<R: Ring>(SparseRing<R>);

impl<R: GcdCoefficients> WithGcd<R> {
    /// The same ring with the same elements.
    pub fn new(ring: SparseRing<R>) -> Self {
        Self(ring)
    }

    /// The ring of polynomials.
    pub fn ring(&self) -> &SparseRing<R> {
        &self.0
    }
}

impl<R: GcdCoefficients> Ring for WithGcd<R> {
    type Elem = SparsePoly<R>;

    monic_core::forward_to_inner! {
        zero() -> Self::Elem;
        one() -> Self::Elem;
        is_zero(a: &Self::Elem) -> bool;
        add(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
        neg(a: &Self::Elem) -> Self::Elem;
        mul(a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
        integer(n: &Integer) -> Self::Elem;
        inverse(a: &Self::Elem) -> Option<Self::Elem>;
        characteristic() -> Option<Integer>;
        symbol(name: &str) -> Option<Self::Elem>;
        try_mul(a: &Self::Elem, b: &Self::Elem, context: &Context) -> Result<Self::Elem>;
    }

    fn structure(&self) -> impl Structure<Self::Elem> {
        self.0.structure()
    }
}

impl<R: GcdCoefficients> IntegralDomain for WithGcd<R> {
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.0.div_exact(a, b)
    }
}

/// `gcd` cannot return an error, so it panics on polynomials of another ring and on degrees that no memory could hold.
impl<R: GcdCoefficients> GcdDomain for WithGcd<R> {
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a.gcd_with(b, Context::unlimited()).unwrap_or_else(|error| panic!("{error}"))
    }
    fn gcd_cofactors(&self, a: &Self::Elem, b: &Self::Elem) -> [Self::Elem; 3] {
        if self.is_one(a) || self.is_one(b) {
            return [self.one(), a.clone(), b.clone()];
        }
        let found = a.gcd_cofactors_with(b, Context::unlimited()).unwrap_or_else(|error| panic!("{error}"));
        [found.gcd, found.left, found.right]
    }
    fn normalizing_unit(&self, a: &Self::Elem) -> Self::Elem {
        a.leading_coefficient()
            .map_or_else(|| self.one(), |lead| self.0.constant(self.0.base().normalizing_unit(&lead)))
    }
}

impl<R: GcdCoefficients> GcdCoefficients for WithGcd<R> {}
