//! Sparse polynomials as a ring.

use crate::{Builder, Driver, Packed, Space, SparsePoly, Term, Terms};
use monic_core::structure::description::{PolynomialView, Polynomials};
use monic_core::{Error, Integer, IntegralDomain, Result, Ring, Structure, outside};
use monic_monomial::{Lex, MonomialOrder, Scheme};
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

/// The ring `R[x, y, ...]` under the order `O`, stored by the driver `D`. A clone is a cheap handle.
///
/// The first variable is the greatest. Variables are known by their index; names serve for printing.
#[derive(Clone)]
pub struct SparseRing<R, O = Lex, D = Packed> {
    shared: Arc<Shared<R, O>>,
    driver: PhantomData<D>,
}

#[derive(PartialEq)]
struct Shared<R, O> {
    space: Space<R>,
    order: O,
    names: Arc<[String]>,
}

impl<R: Ring> SparseRing<R> {
    /// The ring in the named variables, in lexicographic order.
    pub fn new<S: Into<String>>(base: R, variables: impl IntoIterator<Item = S>) -> Self {
        let names: Arc<[String]> = variables.into_iter().map(Into::into).collect();
        Self::assemble(Space { base, scheme: Scheme::lex(names.len()) }, Lex, names)
    }

    /// [`new`](Self::new), and each variable as a polynomial.
    pub fn with_generators<const N: usize>(base: R, variables: [&str; N]) -> (Self, [SparsePoly<R>; N]) {
        let ring = Self::new(base, variables);
        let generators = std::array::from_fn(|index| ring.generator(index).expect("the index is in range"));
        (ring, generators)
    }
}

impl<R: Ring, O: MonomialOrder, D: Driver<R>> SparseRing<R, O, D> {
    fn assemble(space: Space<R>, order: O, names: Arc<[String]>) -> Self {
        Self { shared: Arc::new(Shared { space, order, names }), driver: PhantomData }
    }

    /// The same ring under another order.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if weights or blocks do not match the number of variables.
    pub fn with_order<P: MonomialOrder>(&self, order: P) -> Result<SparseRing<R, P, D>> {
        let space = Space { base: self.base().clone(), scheme: Scheme::new(&order.to_order(), self.arity())? };
        Ok(SparseRing::assemble(space, order, self.shared.names.clone()))
    }

    /// The same ring on another driver.
    pub fn with_driver<E: Driver<R>>(&self) -> SparseRing<R, O, E> {
        SparseRing { shared: self.shared.clone(), driver: PhantomData }
    }

    /// The same variables and order over other coefficients.
    pub fn with_base<S: Ring>(&self, base: S) -> SparseRing<S, O, D>
    where
        D: Driver<S>,
    {
        SparseRing::assemble(self.space().with_base(base), self.order().clone(), self.shared.names.clone())
    }

    /// The same variables in lexicographic order, on the default driver.
    #[doc(hidden)]
    pub fn standard(&self) -> SparseRing<R> {
        SparseRing::assemble(self.space().in_lex_order(), Lex, self.shared.names.clone())
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.shared.space.base
    }

    /// The monomial order.
    pub fn order(&self) -> &O {
        &self.shared.order
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.shared.names
    }

    /// The number of variables.
    pub fn arity(&self) -> usize {
        self.shared.names.len()
    }

    /// What a [`Builder`] and a [`Driver`] work in.
    pub fn space(&self) -> &Space<R> {
        &self.shared.space
    }

    /// A variable as a polynomial.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is no such variable.
    pub fn generator(&self, variable: usize) -> Result<SparsePoly<R, O, D>> {
        self.check_variable(variable)?;
        self.term(self.base().one(), &(0..self.arity()).map(|i| (i == variable).into()).collect::<Vec<_>>())
    }

    /// All variables as polynomials, as far as the driver can hold them.
    pub fn generators(&self) -> Vec<SparsePoly<R, O, D>> {
        (0..self.arity()).filter_map(|variable| self.generator(variable).ok()).collect()
    }

    /// A coefficient as a polynomial.
    pub fn constant(&self, value: R::Elem) -> SparsePoly<R, O, D> {
        self.term(value, &monic_monomial::Fields::from_elem(0, self.arity())).expect("every driver holds a constant")
    }

    /// The polynomial with one term.
    ///
    /// # Errors
    /// Those of [`Space::check`].
    pub fn term(&self, coefficient: R::Elem, exponents: &[u64]) -> Result<SparsePoly<R, O, D>> {
        self.space().check(exponents)?;
        Ok(self.wrap(D::term(self.space(), outside::into_element(self.base(), coefficient), exponents)?))
    }

    /// The sum of terms given in any order.
    ///
    /// # Errors
    /// Those of [`Space::check`].
    pub fn polynomial(&self, terms: impl IntoIterator<Item = Term<R::Elem>>) -> Result<SparsePoly<R, O, D>> {
        self.build(|builder| terms.into_iter().for_each(|term| builder.push(term.coefficient, &term.exponents)))
    }

    /// The sum of the terms that `fill` pushes, without an allocation for each.
    ///
    /// # Errors
    /// Those of [`Builder::finish`].
    pub fn build(&self, fill: impl FnOnce(&mut Builder<'_, R>)) -> Result<SparsePoly<R, O, D>> {
        let mut fill = Some(fill);
        self.build_from(&mut |builder| fill.take().into_iter().for_each(|fill| fill(builder)))
    }

    /// Compiled once for each ring, and not for each caller.
    #[inline(never)]
    fn build_from(&self, fill: &mut dyn FnMut(&mut Builder<'_, R>)) -> Result<SparsePoly<R, O, D>> {
        let mut builder = Builder::new(self.space());
        fill(&mut builder);
        self.adopt(builder.finish()?)
    }

    /// The polynomial with a normal form that was built in this ring's space.
    #[doc(hidden)]
    pub fn adopt(&self, terms: Terms<R::Elem>) -> Result<SparsePoly<R, O, D>> {
        Ok(self.wrap(D::from_normal(self.space(), terms)?))
    }

    pub(crate) fn wrap(&self, storage: D::Storage) -> SparsePoly<R, O, D> {
        SparsePoly { ring: self.clone(), storage }
    }

    pub(crate) fn check_variable(&self, variable: usize) -> Result<()> {
        if variable < self.arity() { Ok(()) } else { Err(Error::InvalidArgument("the ring has no such variable")) }
    }
}

impl<R: Ring, O: MonomialOrder, D> PartialEq for SparseRing<R, O, D> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shared, &other.shared) || self.shared == other.shared
    }
}

impl<R: Ring, O: MonomialOrder, D: Driver<R>> fmt::Debug for SparseRing<R, O, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}[{}] ({:?}, {:?})", self.base(), self.variables().join(", "), self.order(), D::default())
    }
}

/// `mul` panics where the `*` operator does.
impl<R: Ring, O: MonomialOrder, D: Driver<R>> Ring for SparseRing<R, O, D> {
    type Elem = SparsePoly<R, O, D>;

    fn zero(&self) -> Self::Elem {
        self.wrap(D::zero(self.space()))
    }
    fn one(&self) -> Self::Elem {
        self.constant(self.base().one())
    }
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a + b
    }
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        -a
    }
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a * b
    }
    fn structure(&self) -> impl Structure<Self::Elem> {
        Polynomials(View(self), self.base().structure())
    }
    fn try_mul(&self, a: &Self::Elem, b: &Self::Elem, context: &monic_core::Context) -> Result<Self::Elem> {
        a.mul_with(b, context)
    }
    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }
    fn contains(&self, a: &Self::Elem) -> bool {
        a.ring() == self && a.normal().coefficients.iter().all(|c| self.base().contains(c))
    }

    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a += b;
    }
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a -= b;
    }
    fn integer(&self, n: &Integer) -> Self::Elem {
        self.constant(self.base().integer(n))
    }
    /// Knows the constant units, which over an integral domain are all.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.base().inverse(&a.to_constant()?).map(|inverse| self.constant(inverse))
    }
    fn characteristic(&self) -> Option<Integer> {
        self.base().characteristic()
    }
    fn symbol(&self, name: &str) -> Option<Self::Elem> {
        match self.variables().iter().position(|variable| variable == name) {
            Some(place) => self.generator(place).ok(),
            None => self.base().symbol(name).map(|value| self.constant(value)),
        }
    }
}

impl<R: IntegralDomain, O: MonomialOrder, D: Driver<R>> IntegralDomain for SparseRing<R, O, D> {
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        a.div_exact_with(b, monic_core::Context::unlimited()).ok()
    }
}

struct View<'a, R, O, D>(&'a SparseRing<R, O, D>);

impl<R: Ring, O: MonomialOrder, D: Driver<R>> PolynomialView<SparsePoly<R, O, D>> for View<'_, R, O, D> {
    type Ground = R;

    fn ground(&self) -> &R {
        self.0.base()
    }
    fn arity(&self) -> usize {
        self.0.arity()
    }
    fn scan(&self, a: &SparsePoly<R, O, D>, visit: impl FnMut(&R::Elem, &[u64])) {
        a.scan(visit);
    }
    fn build(&self, coefficients: Vec<R::Elem>, exponents: &[u64]) -> Result<SparsePoly<R, O, D>> {
        let arity = self.0.arity();
        self.0.build(|builder| {
            coefficients.into_iter().enumerate().for_each(|(i, c)| builder.push(c, &exponents[i * arity..][..arity]));
        })
    }
}
