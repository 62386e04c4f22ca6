//! Ideals of a polynomial ring over a field.

use crate::elimination::{elimination_basis_with, gathered};
use crate::f4::is_graded;
use crate::fglm::first_relation;
use crate::quotient::standard_monomials;
use crate::shape::Shape;
use crate::strategy::basis_without;
use crate::{HilbertSeries, buchberger, groebner_basis_with};
use monic_core::{Context, Error, Field, Integer, Result, Ring, twins};
use monic_dense::DensePoly;
use monic_monomial::Scheme;
use monic_sparse::{Lex, MonomialOrder, Order, SparsePoly, SparseRing, Term};

/// An ideal over a field. For integer coefficients take `Rationals`: this is then the ideal over QQ, in which `2*x`
/// and `x` span the same. Ideals over ZZ itself are not computed.
///
/// It is kept with its generators and its reduced Gröbner basis. Two are equal if they hold the same polynomials.
///
/// # Errors
/// Whatever makes an ideal computes a basis, with the guarantees and the errors of
/// [`groebner_basis`](crate::groebner_basis). An operand from another ring is [`Error::RingMismatch`].
#[derive(Clone, Debug)]
pub struct Ideal<F: Field, O: MonomialOrder = Lex> {
    ring: SparseRing<F, O>,
    generators: Vec<SparsePoly<F, O>>,
    basis: Vec<SparsePoly<F, O>>,
}

impl<F: Field, O: MonomialOrder> PartialEq for Ideal<F, O> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.basis == other.basis
    }
}

impl<F: Field, O: MonomialOrder> Ideal<F, O> {
    /// The ideal that some polynomials span.
    pub fn new(ring: &SparseRing<F, O>, generators: impl IntoIterator<Item = SparsePoly<F, O>>) -> Result<Self> {
        Self::new_with(ring, generators, Context::plain())
    }

    /// [`new`](Self::new) under a context.
    pub fn new_with(
        ring: &SparseRing<F, O>,
        generators: impl IntoIterator<Item = SparsePoly<F, O>>,
        context: &Context,
    ) -> Result<Self> {
        let generators: Vec<_> = generators.into_iter().collect();
        generators.iter().try_for_each(|f| f.check_ring(&ring.zero()))?;
        Ok(Self { ring: ring.clone(), basis: groebner_basis_with(&generators, context)?, generators })
    }

    /// The ideal of a list that is known to be a reduced Gröbner basis.
    #[doc(hidden)]
    pub fn from_basis(ring: &SparseRing<F, O>, basis: Vec<SparsePoly<F, O>>) -> Self {
        Self { ring: ring.clone(), generators: basis.clone(), basis }
    }

    /// The ring.
    pub fn ring(&self) -> &SparseRing<F, O> {
        &self.ring
    }

    /// The polynomials that it was made from.
    pub fn generators(&self) -> &[SparsePoly<F, O>] {
        &self.generators
    }

    /// The reduced Gröbner basis, by rising leading monomial.
    pub fn basis(&self) -> &[SparsePoly<F, O>] {
        &self.basis
    }

    /// Whether it is the whole ring.
    pub fn is_unit(&self) -> bool {
        self.basis.first().is_some_and(SparsePoly::is_constant)
    }

    twins! {
        /// The remainder by the basis, which is the same for polynomials that differ by a member.
        fn normal_form, normal_form_with(&self, f: &SparsePoly<F, O>; context) -> SparsePoly<F, O> {
            f.check_ring(&self.ring.zero())?;
            Ok(f.div_rem_with(&self.basis, context)?.1)
        }

        /// Whether a polynomial is a member.
        fn contains, contains_with(&self, f: &SparsePoly<F, O>; context) -> bool {
            Ok(self.normal_form_with(f, context)?.is_zero())
        }

        /// For a member, a factor for each of the [`generators`](Self::generators) such that the products sum to it.
        /// This runs Buchberger's algorithm again, and costs far more than [`contains`](Self::contains).
        fn cofactors, cofactors_with(&self, f: &SparsePoly<F, O>; context) -> Option<Vec<SparsePoly<F, O>>> {
            if self.contains_with(f, context)? { buchberger::cofactors(f, &self.generators, context) } else { Ok(None) }
        }

        /// The ideal that both span.
        fn sum, sum_with(&self, other: &Self; context) -> Self {
            self.check_ring(other)?;
            Self::new_with(&self.ring, [&self.generators[..], &other.generators].concat(), context)
        }

        /// The ideal of all products.
        fn product, product_with(&self, other: &Self; context) -> Self {
            self.check_ring(other)?;
            let products = self.generators.iter().flat_map(|f| other.generators.iter().map(|g| f.mul_with(g, context)));
            Self::new_with(&self.ring, products.collect::<Result<Vec<_>>>()?, context)
        }

        /// The members of both.
        fn intersection, intersection_with(&self, other: &Self; context) -> Self {
            self.check_ring(other)?;
            let (wider, t) = self.with_parameter()?;
            let sides = [(&self.basis, 1 - &t), (&other.basis, t)];
            let scaled = sides.iter().flat_map(|(basis, factor)| basis.iter().map(|f| widen(f, &wider)?.mul_with(factor, context)));
            self.without_parameter(&scaled.collect::<Result<Vec<_>>>()?, context)
        }

        /// The polynomials whose products with all of `other` are members.
        fn quotient, quotient_with(&self, other: &Self; context) -> Self {
            self.meet_over(other, context, |g| {
                let multiples = self.intersection_with(&Self::new(&self.ring, [g.clone()])?, context)?.basis;
                Self::new_with(&self.ring, multiples.iter().map(|f| f.div_exact_with(g, context)).collect::<Result<Vec<_>>>()?, context)
            })
        }

        /// The polynomials whose products with all of some power of `other` are members.
        fn saturation, saturation_with(&self, other: &Self; context) -> Self {
            let (wider, t) = self.with_parameter()?;
            self.meet_over(other, context, |g| {
                let inverse = widen(g, &wider)?.mul_with(&t, context)? - 1;
                let all = self.basis.iter().map(|f| widen(f, &wider)).chain([Ok(inverse)]);
                self.without_parameter(&all.collect::<Result<Vec<_>>>()?, context)
            })
        }

        /// The ideal that the members without some variables span, in the same ring.
        fn eliminate, eliminate_with(&self, variables: &[usize]; context) -> Self {
            variables.iter().try_for_each(|&variable| self.ring.generator(variable).map(drop))?;
            Ok(Self::from_basis(&self.ring, elimination_basis_with(&self.generators, variables, context)?))
        }

        /// The Hilbert series of the leading monomials in an order by degree. For a homogeneous ideal it is the ideal's
        /// own.
        fn hilbert_series, hilbert_series_with(&self; context) -> HilbertSeries {
            if is_graded(&self.ring.order().to_order()) {
                return series_of(self.ring.arity(), &self.basis, context);
            }
            let graded = self.ring.with_order(Order::GrevLex)?;
            let generators: Vec<_> = self.generators.iter().map(|f| f.convert(&graded)).collect::<Result<_>>()?;
            series_of(self.ring.arity(), &groebner_basis_with(&generators, context)?, context)
        }

        /// The dimension of the set of solutions over an algebraic closure; `None` if there are none.
        fn dimension, dimension_with(&self; context) -> Option<usize> {
            Ok(series_of(self.ring.arity(), &self.basis, context)?.dimension())
        }

        /// The degree. In dimension zero it counts the solutions, with multiplicity.
        fn degree, degree_with(&self; context) -> Integer {
            let series = series_of(self.ring.arity(), &self.basis, context)?;
            Ok(if series.dimension() > Some(0) { self.hilbert_series_with(context)? } else { series }.degree())
        }

        /// The exponents of the monomials that are a basis of the quotient ring, rising; `None` if they never end.
        fn standard_monomials, standard_monomials_with(&self; context) -> Option<Vec<Vec<u64>>> {
            let (arity, leads) = (self.ring.arity(), Vec::from_iter(self.basis.iter().filter_map(SparsePoly::leading_monomial)));
            let (shape, scheme) = (Shape::of(arity, &leads).0, Scheme::new(&self.ring.order().to_order(), arity)?);
            shape.is_finite().then(|| standard_monomials(&shape, &scheme, context)).transpose()
        }

        /// The monic polynomial of least degree that makes `f` a member; `None` above dimension zero.
        fn minimal_polynomial, minimal_polynomial_with(&self, f: &SparsePoly<F, O>; context) -> Option<DensePoly<F>> {
            let Some(standard) = self.standard_monomials_with(context)? else { return Ok(None) };
            let field = self.ring.base();
            let to_vector = |g: &SparsePoly<F, O>| {
                let mut vector = vec![field.zero(); standard.len()];
                let place = |exponents: &[u64]| standard.partition_point(|other| self.ring.space().compare(other, exponents).is_lt());
                self.normal_form_with(g, context)?.scan(|c, exponents| vector[place(exponents)] = c.clone());
                Ok(vector)
            };
            let times_f = |vector: &[F::Elem]| {
                let terms = vector.iter().zip(&standard).map(|(c, monomial)| Term::new(c.clone(), &monomial[..]));
                to_vector(&self.ring.polynomial(terms.rev())?.mul_with(f, context)?)
            };
            Ok(Some(DensePoly::new(field, first_relation(field, to_vector(&self.ring.one())?, times_f, context)?)))
        }
    }

    fn check_ring(&self, other: &Self) -> Result<()> {
        if self.ring == other.ring { Ok(()) } else { Err(Error::RingMismatch) }
    }

    /// The intersection of one ideal for each generator of `other`.
    fn meet_over(
        &self,
        other: &Self,
        context: &Context,
        part: impl Fn(&SparsePoly<F, O>) -> Result<Self>,
    ) -> Result<Self> {
        self.check_ring(other)?;
        let parts = other.generators.iter().filter(|g| !g.is_zero()).map(part);
        parts
            .reduce(|a, b| a?.intersection_with(&b?, context))
            .unwrap_or_else(|| Self::new(&self.ring, [self.ring.one()]))
    }

    /// The ring with a new first variable, in an order that eliminates it, and that variable.
    fn with_parameter(&self) -> Result<(SparseRing<F, Order>, SparsePoly<F, Order>)> {
        let (arity, base) = (self.ring.arity(), self.ring.base().clone());
        let wider = SparseRing::new(base, vec![""; arity + 1])
            .with_order(Order::block([(1, Order::Lex), (arity, Order::GrevLex)]))?;
        wider.generator(0).map(|t| (wider, t))
    }

    fn without_parameter(&self, generators: &[SparsePoly<F, Order>], context: &Context) -> Result<Self> {
        let free = basis_without(generators, 1, context)?;
        let narrowed = gathered(&free, &Vec::from_iter(1..=self.ring.arity()), &self.ring)?;
        match self.ring.order().to_order() {
            Order::GrevLex => Ok(Self::from_basis(&self.ring, narrowed)),
            _ => Self::new_with(&self.ring, narrowed, context),
        }
    }
}

fn widen<F: Field, O: MonomialOrder>(
    f: &SparsePoly<F, O>,
    wider: &SparseRing<F, Order>,
) -> Result<SparsePoly<F, Order>> {
    f.map_monomials(wider, |from, to| to[1..].copy_from_slice(from))
}

fn series_of<F: Field, O: MonomialOrder>(
    arity: usize,
    basis: &[SparsePoly<F, O>],
    context: &Context,
) -> Result<HilbertSeries> {
    let leads: Vec<_> = basis.iter().filter_map(SparsePoly::multidegree).collect();
    HilbertSeries::of(arity, leads.iter().map(Vec::as_slice), context)
}
