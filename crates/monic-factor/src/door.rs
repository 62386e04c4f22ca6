//! Factoring over a ring that says what it is, by the steps of `monic-gcd`'s door.

use crate::FactorCoefficients;
use crate::squarefree::Powers;
use monic_core::structure::description::{FractionView, Kind, PolynomialView};
use monic_core::{Context, Result, Ring, Structure};
use monic_dense::through_domain_or_extension;
use monic_sparse::SparsePoly;
use monic_sparse::door::{clear, enter, flat_ring, flatten, leave, over, unflatten};

/// The irreducible factors if `fully`, else one square-free part for each multiplicity.
pub fn split<R: FactorCoefficients, S: Structure<R::Elem>>(
    structure: &S,
    f: SparsePoly<R>,
    fully: bool,
    context: &Context,
) -> Result<Powers<R>> {
    if const { !(R::FACTORING_TAKES_DOOR && S::HAS_ENGINES) } {
        return R::split(f, fully, context);
    }
    let mut factors = split_below(structure, &f, fully, context)?;
    // What holds only parameters belongs to the unit.
    factors.retain(|(factor, _)| !factor.is_constant());
    if const { S::KIND.is(Kind::Polynomials) } {
        for (factor, _) in &mut factors {
            *factor = factor.div_exact_with(&f.ring().constant(factor.content().coefficient), context)?;
        }
    }
    Ok(factors)
}

fn split_below<R: Ring, S: Structure<R::Elem>>(
    structure: &S,
    f: &SparsePoly<R>,
    fully: bool,
    context: &Context,
) -> Result<Powers<R>> {
    let ring = f.ring();
    if const { S::KIND.is(Kind::Fractions) } {
        let view = structure.fractions();
        let factors = split_below(&view.domain().structure(), &clear(view, f).0, fully, context)?;
        map_factors(factors, |factor| Ok(over(view, &factor, &view.domain().one(), ring)))
    } else if const { S::KIND.is(Kind::Polynomials) } {
        let view = structure.polynomials();
        let flat = flatten(view, f, &flat_ring(view, ring.arity()))?;
        let factors = split_below(&view.ground().structure(), &flat, fully, context)?;
        map_factors(factors, |factor| unflatten(view, &factor, ring))
    } else {
        through_domain_or_extension!(S, ring.base(), structure, |door| {
            map_factors(FactorCoefficients::split(enter(door, f), fully, context)?, |factor| leave(door, factor, ring))
        })
    }
}

pub fn map_factors<P, Q>(factors: Vec<(P, u64)>, map: impl Fn(P) -> Result<Q>) -> Result<Vec<(Q, u64)>> {
    factors.into_iter().map(|(factor, multiplicity)| Ok((map(factor)?, multiplicity))).collect()
}
