//! Elimination: in an order that ranks some variables above all others, the members of a Gröbner basis without them are
//! a basis of the ideal's members without them.

use crate::groebner_basis_with;
use crate::strategy::basis_without;
use monic_core::{Context, Field, Result};
use monic_sparse::{MonomialOrder, Order, SparsePoly, SparseRing};

/// The reduced Gröbner basis of those members of the generators' ideal in which the variables with these indices do not
/// occur. It stays in the generators' ring, and is as sure as a result of [`groebner_basis`](crate::groebner_basis).
///
/// ```
/// use monic_domains::Rationals;
/// use monic_groebner::elimination_basis;
/// use monic_sparse::SparseRing;
///
/// let (_, [t, x, y]) = SparseRing::with_generators(Rationals, ["t", "x", "y"]);
/// let cusp = elimination_basis(&[&x - &t * &t, &y - &t * &t * &t], &[0])?;
/// assert_eq!(format!("{cusp:?}"), "[x^3 - y^2]");
/// # Ok::<(), monic_core::Error>(())
/// ```
///
/// # Errors
/// Those of [`groebner_basis`](crate::groebner_basis), or
/// [`InvalidArgument`](monic_core::Error::InvalidArgument) if the ring has no such variable.
pub fn elimination_basis<F: Field, O: MonomialOrder>(
    generators: &[SparsePoly<F, O>],
    variables: &[usize],
) -> Result<Vec<SparsePoly<F, O>>> {
    elimination_basis_with(generators, variables, Context::plain())
}

/// [`elimination_basis`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn elimination_basis_with<F: Field, O: MonomialOrder>(
    generators: &[SparsePoly<F, O>],
    variables: &[usize],
    context: &Context,
) -> Result<Vec<SparsePoly<F, O>>> {
    let Some(first) = generators.first() else { return Ok(Vec::new()) };
    let ring = first.ring();
    generators.iter().try_for_each(|f| f.check_ring(first))?;
    variables.iter().try_for_each(|&variable| ring.generator(variable).map(drop))?;

    let (dropped, kept): (Vec<usize>, Vec<usize>) = (0..ring.arity()).partition(|v| variables.contains(v));
    let blocks = ring.with_order(two_blocks(dropped.len(), kept.len()))?;
    let places = [&dropped[..], &kept].concat();
    let free = basis_without(&gathered(generators, &places, &blocks)?, dropped.len(), context)?;

    match ring.order().to_order() {
        Order::GrevLex => scattered(&free, &places, ring),
        // Without the dropped variables the ideal may have dimension zero, where a change of order is cheap.
        order @ (Order::Lex | Order::GrLex) => {
            let narrow = SparseRing::new(ring.base().clone(), vec![""; kept.len()]).with_order(order)?;
            let narrowed = gathered(&free, &Vec::from_iter(dropped.len()..ring.arity()), &narrow)?;
            scattered(&groebner_basis_with(&narrowed, context)?, &kept, ring)
        }
        _ => groebner_basis_with(&scattered(&free, &places, ring)?, context),
    }
}

/// `GrevLex` on the first variables, and then on the others.
pub fn two_blocks(first: usize, others: usize) -> Order {
    match first.min(others) {
        0 => Order::GrevLex,
        _ => Order::block([(first, Order::GrevLex), (others, Order::GrevLex)]),
    }
}

/// The polynomials in a ring whose variable `i` is their variable `places[i]`. Their other variables become one.
pub fn gathered<F: Field, O: MonomialOrder, P: MonomialOrder>(
    polys: &[SparsePoly<F, O>],
    places: &[usize],
    ring: &SparseRing<F, P>,
) -> Result<Vec<SparsePoly<F, P>>> {
    let gather = |from: &[u64], to: &mut [u64]| to.iter_mut().zip(places).for_each(|(e, &place)| *e = from[place]);
    polys.iter().map(|f| f.map_monomials(ring, gather)).collect()
}

/// The polynomials in a ring whose variable `places[i]` is their variable `i`.
pub fn scattered<F: Field, O: MonomialOrder, P: MonomialOrder>(
    polys: &[SparsePoly<F, O>],
    places: &[usize],
    ring: &SparseRing<F, P>,
) -> Result<Vec<SparsePoly<F, P>>> {
    let scatter = |from: &[u64], to: &mut [u64]| from.iter().zip(places).for_each(|(&e, &place)| to[place] = e);
    polys.iter().map(|f| f.map_monomials(ring, scatter)).collect()
}
