//! Polynomials modulo a monic one.

use crate::poly::write_polynomial;
use crate::reducer::Reducer;
use crate::{DensePoly, euclid, slices};
use monic_core::convolution::{karatsuba, nested};
use monic_core::{Context, Error, Integer, Result, Ring, outside};
use smallvec::SmallVec;
use std::fmt;
use std::sync::Arc;

/// Up to this degree a residue needs no allocation.
const INLINE_DEGREE: usize = 4;

/// The ring `R[x]/(m)` for a monic `m`. It is no field; see [`ExtensionField`](crate::ExtensionField).
#[derive(Clone)]
pub struct QuotientRing<R: Ring>(Arc<(DensePoly<R>, Reducer<R>)>);

/// A polynomial of lower degree than the modulus of its [`QuotientRing`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Residue<E>(SmallVec<[E; INLINE_DEGREE]>);

impl<E> Residue<E> {
    /// The coefficients from the constant term up to the leading one; none for zero.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }
}

impl<R: Ring> QuotientRing<R> {
    /// The ring modulo `modulus`, which is made monic.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a constant, [`Error::NotInvertible`] if the leading coefficient is no unit.
    pub fn new(modulus: &DensePoly<R>) -> Result<Self> {
        if modulus.is_constant() {
            return Err(Error::InvalidArgument("a modulus must not be constant"));
        }
        let monic = slices::monic(modulus.base(), modulus.coefficients.clone());
        if !monic.last().is_some_and(|lead| modulus.base().is_one(lead)) {
            return Err(Error::NotInvertible);
        }
        Ok(Self(Arc::new((modulus.ring.polynomial(monic.clone()), Reducer::new(modulus.base(), monic)))))
    }

    /// The monic modulus.
    pub fn modulus(&self) -> &DensePoly<R> {
        &self.0.0
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        self.0.1.ring()
    }

    /// The residue of the polynomial with these coefficients, from the constant term up.
    pub fn residue(&self, coefficients: &[R::Elem]) -> Residue<R::Elem> {
        let coefficients = &*outside::elements(self.base(), coefficients);
        if coefficients.len() <= 2 * INLINE_DEGREE {
            return self.reduce_short(coefficients.into());
        }
        Residue(self.0.1.reduce(coefficients.to_vec()).into_iter().collect())
    }

    /// The residue of the variable.
    pub fn generator(&self) -> Residue<R::Elem> {
        self.residue(&[self.base().zero(), self.base().one()])
    }

    /// The polynomial that represents a residue.
    pub fn lift(&self, a: &Residue<R::Elem>) -> DensePoly<R> {
        self.modulus().ring.polynomial(a.0.to_vec())
    }

    fn reduce_short(&self, mut a: SmallVec<[R::Elem; 2 * INLINE_DEGREE]>) -> Residue<R::Elem> {
        let (base, n) = (self.base(), self.0.1.degree());
        for top in (n..a.len()).rev() {
            let factor = base.neg(&a[top]);
            let lower = a[top - n..top].iter_mut().zip(self.0.1.modulus());
            lower.filter(|(_, m)| !base.is_zero(m)).for_each(|(a, m)| base.add_mul(a, &factor, m));
        }
        let len = a.iter().take(n).rposition(|c| !base.is_zero(c)).map_or(0, |top| top + 1);
        Residue(a[..len].into())
    }

    fn combine(&self, a: &mut Residue<R::Elem>, b: &Residue<R::Elem>, step: impl Fn(&R, &mut R::Elem, &R::Elem)) {
        let base = self.base();
        a.0.resize(a.0.len().max(b.0.len()), base.zero());
        a.0.iter_mut().zip(&b.0).for_each(|(a, b)| step(base, a, b));
        a.0.truncate(a.0.iter().rposition(|c| !base.is_zero(c)).map_or(0, |top| top + 1));
    }
}

impl<R: Ring> Ring for QuotientRing<R> {
    type Elem = Residue<R::Elem>;

    fn zero(&self) -> Self::Elem {
        Residue(SmallVec::new())
    }
    fn one(&self) -> Self::Elem {
        self.residue(&[self.base().one()])
    }
    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.0.is_empty()
    }
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.combine(a, b, R::add_assign);
    }
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.combine(a, b, R::sub_assign);
    }
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Residue(a.0.iter().map(|c| self.base().neg(c)).collect())
    }
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (base, len) = (self.base(), a.0.len() + b.0.len());
        if len > 2 * INLINE_DEGREE {
            return Residue(self.0.1.mul(&a.0, &b.0).into());
        }
        let mut product = SmallVec::from_elem(base.zero(), len.saturating_sub(1));
        for (i, a) in a.0.iter().enumerate() {
            product.iter_mut().skip(i).zip(&b.0).for_each(|(sum, b)| base.add_mul(sum, a, b));
        }
        self.reduce_short(product)
    }
    fn integer(&self, n: &Integer) -> Self::Elem {
        self.residue(&[self.base().integer(n)])
    }
    /// Complete over a field. Otherwise it knows the units for which Euclid's algorithm needs no other inverse.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let inverse = euclid::inverse_mod(self.base(), &a.0, self.0.1.modulus(), Context::unlimited());
        inverse.ok().map(|inverse| self.residue(&inverse))
    }
    fn characteristic(&self) -> Option<Integer> {
        self.base().characteristic()
    }
    fn symbol(&self, name: &str) -> Option<Self::Elem> {
        Some(self.residue(self.modulus().ring.symbol(name)?.coefficients()))
    }
    fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        write_polynomial(&self.modulus().ring, &a.0, out)
    }
    fn convolve_with(&self, a: &[Self::Elem], b: &[Self::Elem], context: &Context) -> Vec<Self::Elem> {
        if a.len().min(b.len()) < 3 || self.convolution_cost(a, b).is_none() {
            return karatsuba(self, a, b);
        }
        nested(self.base(), [a, b], Residue::coefficients, |inner| self.residue(inner), context)
    }
    fn convolution_cost(&self, _: &[Self::Elem], _: &[Self::Elem]) -> Option<f64> {
        self.base().convolution_cost(&[], &[]).map(|_| 4.0)
    }
}

impl<R: Ring> PartialEq for QuotientRing<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
    }
}

impl<R: Ring> fmt::Debug for QuotientRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}[{}]/({})", self.base(), self.modulus().ring.variable(), self.modulus())
    }
}
