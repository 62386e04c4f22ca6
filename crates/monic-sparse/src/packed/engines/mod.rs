//! Products and divisions over a ring that says what it is: convert, call the engine of its model, convert back.

mod rational;

use super::{power, product, quotient};
use crate::driver::Division;
use crate::{Space, Terms};
use monic_core::{Context, IntegralDomain, Result, Ring, Structure};
use monic_domains::door::{Door, Elem, Kind, LongField, converts};
use monic_domains::{BigPrimeField, Integers, IntegersMod, PrimeField64, through_domain, through_ring};

/// Beyond this many pairs of terms, clearing denominators costs less than a sum of fractions.
const FRACTION_PAIRS: usize = 8;

type Poly<R> = Terms<Elem<R>>;

/// The products of a model, compiled here.
trait Products: Ring {
    fn multiply(space: &Space<Self>, a: &Poly<Self>, b: &Poly<Self>, context: &Context) -> Result<Poly<Self>>;
    fn power(space: &Space<Self>, f: &Poly<Self>, n: u64, context: &Context) -> Result<Poly<Self>>;
}

/// The divisions of a model, compiled here.
trait Quotients: IntegralDomain {
    fn divide(
        space: &Space<Self>,
        f: &Poly<Self>,
        divisors: &[&Poly<Self>],
        context: &Context,
    ) -> Result<Division<Poly<Self>>>;
    fn divide_exactly(space: &Space<Self>, f: &Poly<Self>, g: &Poly<Self>, context: &Context) -> Result<Poly<Self>>;
}

/// The generic functions are never inlined, so the crates above call the copies that these implementations make.
macro_rules! engines {
    ($($ring:ty)*; $($domain:ty)*) => {
        $(impl Products for $ring {
            fn multiply(space: &Space<Self>, a: &Poly<Self>, b: &Poly<Self>, context: &Context) -> Result<Poly<Self>> {
                product::multiply(space, a, b, context)
            }
            fn power(space: &Space<Self>, f: &Poly<Self>, n: u64, context: &Context) -> Result<Poly<Self>> {
                power::power(space, f, n, context)
            }
        })*
        $(
            engines!($domain;);

            impl Quotients for $domain {
                fn divide(
                    space: &Space<Self>,
                    f: &Poly<Self>,
                    divisors: &[&Poly<Self>],
                    context: &Context,
                ) -> Result<Division<Poly<Self>>> {
                    quotient::divide(space, f, divisors, context)
                }
                fn divide_exactly(
                    space: &Space<Self>,
                    f: &Poly<Self>,
                    g: &Poly<Self>,
                    context: &Context,
                ) -> Result<Poly<Self>> {
                    quotient::divide_exactly(space, f, g, context)
                }
            }
        )*
    };
}

engines!(IntegersMod; Integers PrimeField64 LongField BigPrimeField);

fn enter<R: Ring, D: Door<R>>(door: &D, f: &Poly<R>) -> Poly<D::Model> {
    Terms { coefficients: door.enter_all(&f.coefficients), words: f.words.clone(), layout: f.layout }
}

fn leave<R: Ring, D: Door<R>>(door: &D, f: Poly<D::Model>) -> Result<Poly<R>> {
    Ok(Terms { coefficients: door.leave_all(f.coefficients)?, words: f.words, layout: f.layout })
}

pub fn multiply<R: Ring, S: Structure<R::Elem>>(
    structure: &S,
    space: &Space<R>,
    [a, b]: [&Poly<R>; 2],
    context: &Context,
) -> Result<Poly<R>> {
    if const { !converts::<R::Elem, S>() } {
        return product::multiply(space, a, b, context);
    }
    let sums_fractions =
        S::KIND == Kind::Rationals && a.len().min(b.len()) > 1 && a.len().saturating_mul(b.len()) > FRACTION_PAIRS;
    // A fixed-width type always converts, so that an overflow is an error.
    if !S::IS_BOUNDED
        && !sums_fractions
        && let Some(product) = product::if_short(space, a, b, context)?
    {
        return Ok(product);
    }
    through_ring!(S, &space.base, structure, |door| {
        let left = enter(door, a);
        let right = (!std::ptr::eq(a, b)).then(|| enter(door, b));
        let space = space.with_base(Clone::clone(door.model()));
        leave(door, Products::multiply(&space, &left, right.as_ref().unwrap_or(&left), context)?)
    })
}

pub fn power<R: Ring, S: Structure<R::Elem>>(
    structure: &S,
    space: &Space<R>,
    f: &Poly<R>,
    n: u64,
    context: &Context,
) -> Result<Poly<R>> {
    if const { !converts::<R::Elem, S>() } {
        return power::power(space, f, n, context);
    }
    through_ring!(S, &space.base, structure, |door| {
        leave(door, Products::power(&space.with_base(Clone::clone(door.model())), &enter(door, f), n, context)?)
    })
}

const fn division_converts<E, S: Structure<E>>() -> bool {
    converts::<E, S>() && S::KIND.is_number_domain()
}

pub fn divide<R: IntegralDomain, S: Structure<R::Elem>>(
    structure: &S,
    space: &Space<R>,
    f: &Poly<R>,
    divisors: &[&Poly<R>],
    context: &Context,
) -> Result<Division<Poly<R>>> {
    if const { !division_converts::<R::Elem, S>() } {
        return quotient::divide(space, f, divisors, context);
    }
    through_domain!(S, &space.base, structure, |door| {
        let divisors = Vec::from_iter(divisors.iter().map(|g| enter(door, g)));
        let space = space.with_base(Clone::clone(door.model()));
        let (quotients, rest) = Quotients::divide(&space, &enter(door, f), &Vec::from_iter(&divisors), context)?;
        Ok((quotients.into_iter().map(|q| leave(door, q)).collect::<Result<_>>()?, leave(door, rest)?))
    })
}

pub fn divide_exactly<R: IntegralDomain, S: Structure<R::Elem>>(
    structure: &S,
    space: &Space<R>,
    [f, g]: [&Poly<R>; 2],
    context: &Context,
) -> Result<Poly<R>> {
    if const { !division_converts::<R::Elem, S>() } {
        return quotient::divide_exactly(space, f, g, context);
    }
    through_domain!(S, &space.base, structure, |door| {
        let space = space.with_base(Clone::clone(door.model()));
        leave(door, Quotients::divide_exactly(&space, &enter(door, f), &enter(door, g), context)?)
    })
}
