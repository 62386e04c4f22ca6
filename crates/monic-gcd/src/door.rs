//! Gcds and resultants over a ring that says what it is.
//!
//! Numbers and finite fields convert to their model. Polynomial coefficients give their variables to the polynomial,
//! and fractions lose their denominators; the ring below then says what it is in turn.

use crate::GcdCoefficients;
use monic_core::structure::description::{FractionView, Kind, PolynomialView};
use monic_core::{Context, Field, Result, Ring, Structure};
use monic_dense::{DensePoly, door as dense, through_domain_or_extension};
use monic_domains::door::open;
use monic_domains::{Rationals, through_domain, through_prime_field};
use monic_sparse::door::{clear, enter, flat_ring, flatten, leave, over, unflatten};
use monic_sparse::{SparsePoly, SparseRing};

/// What a caller needs. Cofactors that are not wanted may be left zero.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// The gcd alone.
    Gcd,
    /// The gcd and both cofactors.
    Cofactors,
}

type Triple<P> = Result<[P; 3]>;

/// Maps the gcd, as part 0, and the cofactors if they are wanted.
pub fn map_wanted<P, Q: Clone>(
    found: [P; 3],
    wanted: Wanted,
    zero: Q,
    map: impl Fn(usize, P) -> Result<Q>,
) -> Triple<Q> {
    let [gcd, left, right] = found;
    Ok(match wanted {
        Wanted::Gcd => [map(0, gcd)?, zero.clone(), zero],
        Wanted::Cofactors => [map(0, gcd)?, map(1, left)?, map(2, right)?],
    })
}

const fn takes_door<R: GcdCoefficients, S: Structure<R::Elem>>() -> bool {
    R::GCD_TAKES_DOOR && S::HAS_ENGINES
}

/// A gcd, not normalized, and the cofactors.
pub fn gcd<R: GcdCoefficients, S: Structure<R::Elem>>(
    structure: &S,
    [a, b]: [SparsePoly<R>; 2],
    wanted: Wanted,
    context: &Context,
) -> Triple<SparsePoly<R>> {
    if const { takes_door::<R, S>() } {
        gcd_below(structure, [&a, &b], wanted, context)
    } else {
        R::any_gcd(a, b, context)
    }
}

fn gcd_below<R: Ring, S: Structure<R::Elem>>(
    structure: &S,
    [a, b]: [&SparsePoly<R>; 2],
    wanted: Wanted,
    context: &Context,
) -> Triple<SparsePoly<R>> {
    let ring = a.ring();
    if const { S::KIND.is(Kind::Fractions) } {
        let view = structure.fractions();
        let ((a, a_denominator), (b, b_denominator)) = (clear(view, a), clear(view, b));
        let found = gcd_below(&view.domain().structure(), [&a, &b], wanted, context)?;
        let denominators = [view.domain().one(), a_denominator, b_denominator];
        map_wanted(found, wanted, ring.zero(), |part, f| Ok(over(view, &f, &denominators[part], ring)))
    } else if const { S::KIND.is(Kind::Polynomials) } {
        let view = structure.polynomials();
        let flat = flat_ring(view, ring.arity());
        let operands = [&flatten(view, a, &flat)?, &flatten(view, b, &flat)?];
        let found = gcd_below(&view.ground().structure(), operands, wanted, context)?;
        map_wanted(found, wanted, ring.zero(), |_, f| unflatten(view, &f, ring))
    } else {
        through_domain_or_extension!(S, ring.base(), structure, |door| {
            let found = GcdCoefficients::any_gcd(enter(door, a), enter(door, b), context)?;
            map_wanted(found, wanted, ring.zero(), |_, f| leave(door, f, ring))
        })
    }
}

/// The normal gcd and the cofactors. The arithmetic of a user's GF(p^k) is likely the fastest for it.
pub fn dense_gcd<R: GcdCoefficients, S: Structure<R::Elem>>(
    structure: &S,
    [a, b]: [&DensePoly<R>; 2],
    wanted: Wanted,
    context: &Context,
) -> Triple<DensePoly<R>> {
    if const { !takes_door::<R, S>() || S::KIND.is(Kind::Extension) } {
        R::any_dense_gcd(a, b, wanted, context)
    } else if const { S::KIND.is_number_domain() } {
        through_domain!(S, a.base(), structure, |door| {
            let found =
                GcdCoefficients::any_dense_gcd(&dense::enter(door, a), &dense::enter(door, b), wanted, context)?;
            map_wanted(found, wanted, a.ring().zero(), |_, f| dense::leave(door, f, a))
        })
    } else {
        let ring = SparseRing::new(a.base().clone(), [a.ring().variable()]);
        let found = gcd_below(structure, [&ring.embed(a, 0)?, &ring.embed(b, 0)?], wanted, context)?;
        map_wanted(crate::api::normalized(found)?, wanted, a.ring().zero(), |_, f| f.to_dense_with(0, context))
    }
}

pub fn extended_gcd<F: GcdCoefficients + Field, S: Structure<F::Elem>>(
    structure: &S,
    [a, b]: [&DensePoly<F>; 2],
    context: &Context,
) -> Triple<DensePoly<F>> {
    macro_rules! in_model {
        ($door:ident) => {{
            let found = GcdCoefficients::extended_dense_gcd(&dense::enter($door, a), &dense::enter($door, b), context)?;
            map_wanted(found, Wanted::Cofactors, a.ring().zero(), |_, f| dense::leave($door, f, a))
        }};
    }
    if const { takes_door::<F, S>() && S::KIND.is(Kind::Rationals) } {
        let door = &open(a.base(), structure, Rationals);
        in_model!(door)
    } else if const { takes_door::<F, S>() && S::KIND.is(Kind::PrimeField) } {
        through_prime_field!(S, a.base(), structure, |door| in_model!(door))
    } else {
        F::extended_dense_gcd(a, b, context)
    }
}

pub fn resultant<R: GcdCoefficients, S: Structure<R::Elem>>(
    structure: &S,
    [a, b]: [&SparsePoly<R>; 2],
    variable: usize,
    context: &Context,
) -> Result<SparsePoly<R>> {
    if const { takes_door::<R, S>() } {
        resultant_below(structure, [a, b], variable, context)
    } else {
        R::any_resultant(a, b, variable, context)
    }
}

fn resultant_below<R: Ring, S: Structure<R::Elem>>(
    structure: &S,
    [a, b]: [&SparsePoly<R>; 2],
    variable: usize,
    context: &Context,
) -> Result<SparsePoly<R>> {
    let ring = a.ring();
    if const { S::KIND.is(Kind::Fractions) } {
        let view = structure.fractions();
        let ((a, a_denominator), (b, b_denominator)) = (clear(view, a), clear(view, b));
        let resultant = resultant_below(&view.domain().structure(), [&a, &b], variable, context)?;
        // Each operand fills as many rows of Sylvester's matrix as the other's degree.
        let power = |c, other: &SparsePoly<_>| a.ring().constant(c).pow_with(other.degrees()[variable], context);
        let denominator = power(a_denominator, &b)?.mul_with(&power(b_denominator, &a)?, context)?;
        Ok(over(view, &resultant, &denominator.coefficients()[0], ring))
    } else if const { S::KIND.is(Kind::Polynomials) } {
        let view = structure.polynomials();
        let flat = flat_ring(view, ring.arity());
        let operands = [&flatten(view, a, &flat)?, &flatten(view, b, &flat)?];
        unflatten(view, &resultant_below(&view.ground().structure(), operands, variable, context)?, ring)
    } else {
        through_domain_or_extension!(S, ring.base(), structure, |door| {
            leave(door, GcdCoefficients::any_resultant(&enter(door, a), &enter(door, b), variable, context)?, ring)
        })
    }
}
