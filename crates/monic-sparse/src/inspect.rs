//! Terms, degrees and contents.

use crate::{Driver, SparsePoly, Term};
use monic_core::{Field, GcdDomain, Ring};
use monic_monomial::MonomialOrder;

impl<R: Ring, O: MonomialOrder, D: Driver<R>> SparsePoly<R, O, D> {
    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        D::is_zero(self.ring.space(), &self.storage)
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.multidegree().is_none_or(|exponents| exponents.iter().all(|&e| e == 0))
    }

    /// The value, if no variable occurs.
    pub fn to_constant(&self) -> Option<R::Elem> {
        self.is_constant().then(|| self.leading_coefficient().unwrap_or_else(|| self.base().zero()))
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.normal().len()
    }

    /// The terms, in descending order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = Term<R::Elem>> + ExactSizeIterator + '_ {
        let terms = self.normal();
        (0..terms.len()).map(move |i| Term::new(terms.coefficients[i].clone(), terms.exponents(self.ring.space(), i)))
    }

    /// Visits each coefficient with its exponents, in descending order, without an allocation for each.
    #[inline]
    pub fn scan(&self, visit: impl FnMut(&R::Elem, &[u64])) {
        self.normal().scan(self.ring.space(), visit);
    }

    /// The coefficient of a monomial.
    pub fn coefficient(&self, exponents: &[u64]) -> R::Elem {
        let (space, terms) = (self.ring.space(), self.normal());
        let (mut low, mut high) = (0, if exponents.len() == space.arity() { terms.len() } else { 0 });
        while low < high {
            let middle = low.midpoint(high);
            match space.compare(&terms.exponents(space, middle), exponents) {
                std::cmp::Ordering::Greater => low = middle + 1,
                std::cmp::Ordering::Less => high = middle,
                std::cmp::Ordering::Equal => return terms.coefficients[middle].clone(),
            }
        }
        self.base().zero()
    }

    /// The greatest term; `None` for zero.
    pub fn leading_term(&self) -> Option<Term<R::Elem>> {
        D::leading_term(self.ring.space(), &self.storage)
    }

    /// The coefficient of the greatest term; `None` for zero.
    pub fn leading_coefficient(&self) -> Option<R::Elem> {
        self.leading_term().map(|term| term.coefficient)
    }

    /// The greatest term with coefficient one; `None` for zero.
    pub fn leading_monomial(&self) -> Option<Self> {
        self.ring.term(self.base().one(), &self.multidegree()?).ok()
    }

    /// The exponents of the greatest term; `None` for zero.
    pub fn multidegree(&self) -> Option<Vec<u64>> {
        self.leading_term().map(|term| term.exponents)
    }

    /// The degree in each variable; all zero for zero.
    pub fn degrees(&self) -> Vec<u64> {
        let ([_, largest], scheme) = (self.normal().extremes(), &self.ring.space().scheme);
        (0..scheme.arity()).map(|v| largest[scheme.field_of(v)]).collect()
    }

    /// The least and the largest exponent of each variable.
    #[doc(hidden)]
    pub fn exponent_ranges(&self) -> [Vec<u64>; 2] {
        let scheme = &self.ring.space().scheme;
        self.normal().extremes().map(|fields| (0..scheme.arity()).map(|v| fields[scheme.field_of(v)]).collect())
    }

    /// The largest sum of a term's exponents; `None` for zero.
    pub fn total_degree(&self) -> Option<u128> {
        let mut degree = None;
        D::scan(self.ring.space(), &self.storage, |_, exponents| {
            degree = degree.max(Some(exponents.iter().map(|&e| u128::from(e)).sum()));
        });
        degree
    }
}

impl<R: Ring, O: MonomialOrder> SparsePoly<R, O> {
    /// The coefficients, in descending order of their terms.
    pub fn coefficients(&self) -> &[R::Elem] {
        &self.storage.coefficients
    }
}

impl<R: GcdDomain, O: MonomialOrder, D: Driver<R>> SparsePoly<R, O, D> {
    /// The greatest term that divides every term: the normal gcd of the coefficients, and the least exponents.
    pub fn content(&self) -> Term<R::Elem> {
        let (terms, scheme) = (self.normal(), &self.ring.space().scheme);
        let [least, _] = terms.extremes();
        Term::new(
            self.base().gcd_of(&terms.coefficients),
            Vec::from_iter((0..scheme.arity()).map(|v| least[scheme.field_of(v)])),
        )
    }

    /// This polynomial divided by its [`content`](Self::content); zero for zero.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        let content = self.content();
        let divisor = self.ring.term(content.coefficient, &content.exponents);
        divisor.and_then(|divisor| self.div_exact(&divisor)).unwrap_or_else(|_| self.clone())
    }

    /// The multiple by a unit whose leading coefficient is normal: positive over ZZ, one over a field.
    #[must_use]
    pub fn normalized(self) -> Self {
        let unit = self.leading_coefficient().map(|lead| self.base().normalizing_unit(&lead));
        unit.filter(|unit| !self.base().is_one(unit)).map(|unit| self.scale(&unit)).unwrap_or(self)
    }
}

impl<R: Field, O: MonomialOrder, D: Driver<R>> SparsePoly<R, O, D> {
    /// The multiple whose leading coefficient is one; zero for zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.clone().normalized()
    }
}
