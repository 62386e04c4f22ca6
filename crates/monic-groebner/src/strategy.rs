//! Which algorithm finds a basis, for each field, order and level of proof.

use crate::buchberger::{interreduce, is_basis};
use crate::conversion;
use crate::door;
use crate::f4::is_graded;
use crate::fglm::change_order;
use crate::hilbert::HilbertSeries;
use crate::modular::{Learned, RationalPoly};
use crate::quotient::Quotient;
use crate::shape::{Shape, Tails};
use monic_core::{Context, Field, Proof, Result, Ring};
use monic_domains::Rational;
use monic_domains::lifting::over;
use monic_sparse::{MonomialOrder, Order, SparsePoly, SparseRing};

/// Beyond this degree the dense matrices of a change of order cost too much.
const LARGEST_QUOTIENT: i64 = 10_000;

pub(crate) type Polys<F> = Vec<SparsePoly<F, Order>>;

/// The reduced Gröbner basis of the ideal that `generators` span: monic, by rising leading monomial, and empty for the
/// zero ideal.
///
/// | field | algorithm | by default |
/// |---|---|---|
/// | GF(p), and GF(p^k) for `p` below 2^64 | F4 | wrong with a chance below 2^-60 |
/// | QQ | F4 at many primes | checked at a fresh random prime |
/// | rational functions over GF(p) or QQ | the same, with the parameters as variables | the same |
/// | number fields with a primitive element at hand | that for QQ, with the generator as a variable | the same |
/// | any other | Buchberger's | proved |
///
/// With [`Proof::Certified`] in the context, every result is proved. An order that does not compare degrees first is
/// reached directly or by way of `GrevLex`, whichever is done first. The cost can be doubly exponential in the number
/// of variables; generic systems take linear algebra on all monomials up to the sum of their degrees.
///
/// # Errors
/// [`RingMismatch`](monic_core::Error::RingMismatch), [`ExponentOverflow`](monic_core::Error::ExponentOverflow), or
/// [`TooLarge`](monic_core::Error::TooLarge) beyond the default budget.
pub fn groebner_basis<F: Field, O: MonomialOrder>(generators: &[SparsePoly<F, O>]) -> Result<Vec<SparsePoly<F, O>>> {
    groebner_basis_with(generators, Context::plain())
}

/// [`groebner_basis`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn groebner_basis_with<F: Field, O: MonomialOrder>(
    generators: &[SparsePoly<F, O>],
    context: &Context,
) -> Result<Vec<SparsePoly<F, O>>> {
    basis_without(generators, 0, context)
}

/// The members of the reduced basis in which the first `dropped` variables do not occur. The order eliminates those.
pub fn basis_without<F: Field, O: MonomialOrder>(
    generators: &[SparsePoly<F, O>],
    dropped: usize,
    context: &Context,
) -> Result<Vec<SparsePoly<F, O>>> {
    generators.iter().try_for_each(|f| f.check_ring(&generators[0]))?;
    let generators = Vec::from_iter(generators.iter().filter(|f| !f.is_zero()));
    let mut basis = if generators.len() < 2 {
        generators.into_iter().map(SparsePoly::monic).collect()
    } else {
        generators[0].base().check_exact()?;
        door::basis(&generators[0].base().structure(), &generators, dropped, context)?
    };
    if dropped > 0 {
        basis.retain(|f| f.degrees()[..dropped].iter().all(|&degree| degree == 0));
    }
    Ok(basis)
}

/// An algorithm that works in the order of its monic generators.
pub(crate) type Direct<'a, F> = dyn Fn(&[SparsePoly<F, Order>]) -> Result<(Shape, Tails<<F as Ring>::Elem>)> + 'a;

pub(crate) fn in_any_order<F: Field>(
    polys: &[SparsePoly<F, Order>],
    direct: &Direct<F>,
    context: &Context,
) -> Result<(Shape, Tails<F::Elem>)> {
    if needs_no_detour(polys) {
        return direct(polys);
    }
    let (ring, graded) = (polys[0].ring(), in_grevlex(polys)?);
    let (shape, tails) = direct(&graded)?;
    if let Some(quotient) = small_quotient(&shape, 0, context)? {
        return change_order(
            ring.base(),
            &quotient,
            &quotient.over(ring.base(), &tails, context)?,
            ring.order(),
            0,
            context,
        );
    }
    // Homogeneous generators keep every step within one degree, whatever the order.
    let homogeneous = homogenized(&shape.build(graded[0].ring(), tails, |c| c, context)?, ring)?;
    let (shape, tails) = direct(&homogeneous)?;
    dehomogenized(&shape.build(homogeneous[0].ring(), tails, |c| c, context)?, ring, context)
}

/// Binomials stay binomials, and coprime leading monomials leave no pairs.
pub fn needs_no_detour<F: Field>(polys: &[SparsePoly<F, Order>]) -> bool {
    let (ring, leads) = (polys[0].ring(), Vec::from_iter(polys.iter().filter_map(SparsePoly::multidegree)));
    is_graded(ring.order())
        || polys.iter().all(|f| f.term_count() <= 2)
        || (0..ring.arity()).all(|variable| leads.iter().filter(|lead| lead[variable] > 0).count() < 2)
}

pub fn in_grevlex<F: Field>(polys: &[SparsePoly<F, Order>]) -> Result<Polys<F>> {
    let ring = polys[0].ring().with_order(Order::GrevLex)?;
    polys.iter().map(|f| Ok(f.convert(&ring)?.normalized())).collect()
}

/// The quotient of a basis in `GrevLex`, if it suits a change of order in which some first variables are dropped.
pub fn small_quotient(shape: &Shape, dropped: usize, context: &Context) -> Result<Option<Quotient>> {
    let degree = shape.is_finite().then(|| HilbertSeries::of(shape.arity, shape.leads(), context)).transpose()?;
    let suits = degree.map(|series| series.degree()).is_some_and(|degree| degree > 0 && degree <= LARGEST_QUOTIENT);
    suits.then(|| Quotient::new(shape, &Order::GrevLex, &Vec::from_iter(dropped..shape.arity), context)).transpose()
}

/// With a last variable that makes each polynomial homogeneous, in an order that extends that of `ring`.
pub fn homogenized<F: Field>(polys: &[SparsePoly<F, Order>], ring: &SparseRing<F, Order>) -> Result<Polys<F>> {
    let arity = ring.arity();
    let order = Order::block([(arity, ring.order().clone()), (1, Order::Lex)]);
    let wider = SparseRing::new(ring.base().clone(), vec![""; arity + 1]).with_order(order)?;
    let lift = |f: &SparsePoly<F, Order>| {
        let degree = f.total_degree().unwrap_or(0);
        let homogeneous = f.map_monomials(&wider, |from, to| {
            to[..arity].copy_from_slice(from);
            to[arity] = (degree - crate::pairs::degree(from)).try_into().unwrap_or(u64::MAX);
        });
        Ok(homogeneous?.normalized())
    };
    polys.iter().map(lift).collect()
}

fn dehomogenized<F: Field>(
    basis: &[SparsePoly<F, Order>],
    ring: &SparseRing<F, Order>,
    context: &Context,
) -> Result<(Shape, Tails<F::Elem>)> {
    let lowered = basis.iter().map(|f| f.map_monomials(ring, |from, to| to.copy_from_slice(&from[..ring.arity()])));
    Ok(Shape::of(ring.arity(), &interreduce(lowered.collect::<Result<_>>()?, context)?))
}

pub(crate) fn over_rationals(
    polys: &[RationalPoly],
    dropped: usize,
    context: &Context,
) -> Result<(Shape, Tails<Rational>)> {
    if context.proof() == Proof::Certified {
        return in_any_order(polys, &|polys| certified(polys, context), context);
    }
    if dropped == 0 && needs_no_detour(polys) {
        probable(polys, context)
    } else {
        conversion::basis(polys, dropped, context)
    }
}

fn probable(polys: &[RationalPoly], context: &Context) -> Result<(Shape, Tails<Rational>)> {
    Learned::until(polys, context, |learned, _| learned.basis(context))
}

pub fn in_lowest_terms(lifted: crate::modular::Lifted, context: &Context) -> Result<Tails<Rational>> {
    let work = lifted.iter().map(|list| list.0.len() as f64 * list.1.bits() as f64).sum();
    context.map(lifted.len(), work, |index, context| {
        context.checkpoint().map(|()| over(&lifted[index].0, &lifted[index].1))
    })
}

/// For homogeneous generators, a Gröbner basis that reduces them all, and has the leading monomials of their basis at
/// some prime, is theirs (Arnold, "Modular algorithms for computing Gröbner bases", 2003).
fn certified(polys: &[RationalPoly], context: &Context) -> Result<(Shape, Tails<Rational>)> {
    let (homogeneous, mut rng) = (homogenized(polys, polys[0].ring())?, context.rng());
    loop {
        let (shape, tails) = probable(&homogeneous, &context.clone().with_seed(rng.word()))?;
        let basis = shape.build(homogeneous[0].ring(), tails, |c| c, context)?;
        let rests = homogeneous.iter().map(|f| Ok(f.div_rem_with(&basis, context)?.1.is_zero()));
        if !rests.collect::<Result<Vec<_>>>()?.contains(&false) && is_basis(&basis, context)? {
            return dehomogenized(&basis, polys[0].ring(), context);
        }
    }
}
