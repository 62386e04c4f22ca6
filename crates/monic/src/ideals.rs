//! The ideal that some [`Poly`] values span: elimination, the radical and the minimal primes.

use crate::algorithms::{all_in, place, setting_of};
use crate::any::{Base, Coefficients, Typed, TypedRing};
use crate::poly::in_field;
use crate::{Context, Error, Poly, Result};
use monic_domains::Rationals;
use monic_groebner::elimination_basis_with;
use monic_ideals::{minimal_primes_with, radical_with};
use std::borrow::Cow;

/// Evaluates `body` with the generators over QQ or GF(p).
macro_rules! over_prime_field {
    ($generators:expr, $typed:ident => $body:expr) => {{
        let setting = setting_of($generators)?;
        match &setting.base {
            Base::Integers(_) | Base::Rationals(_) => over_prime_field!(@in setting.ring(&Rationals)?, $generators, $typed => $body),
            Base::Word(field) => over_prime_field!(@in setting.ring(field)?, $generators, $typed => $body),
            Base::Big(field) => over_prime_field!(@in setting.ring(field)?, $generators, $typed => $body),
            _ => Err(OTHER_FIELD.into()),
        }
    }};
    (@in $ring:expr, $generators:expr, $typed:ident => $body:expr) => {{
        let $typed = &typed($generators, &$ring)?;
        Ok($body)
    }};
}

const OTHER_FIELD: monic_core::Error = monic_core::Error::InvalidArgument(
    "radicals and minimal primes are found over QQ and GF(p) only; make each parameter a variable, and each algebraic \
     number a variable with its minimal polynomial among the generators",
);

fn typed<R: Coefficients>(polys: &[Poly], ring: &TypedRing<R>) -> Result<Vec<Typed<R>>> {
    Ok(all_in(polys, ring)?.into_iter().map(Cow::into_owned).collect())
}

fn untyped<R: Coefficients>(polys: Vec<Typed<R>>) -> Vec<Poly> {
    polys.into_iter().map(Poly::new).collect()
}

/// Each basis is as [`groebner_basis`](Poly::groebner_basis) gives it.
///
/// ```
/// use monic::{Context, Poly};
///
/// let generators: [Poly; 2] = ["x^2*y".parse()?, "x*y^2".parse()?];
/// assert_eq!(Poly::radical(&generators, Context::plain())?[0].to_string(), "x*y");
/// assert_eq!(Poly::minimal_primes(&generators, Context::plain())?.len(), 2);
/// # Ok::<(), monic::Error>(())
/// ```
///
/// # Errors
/// Every function fails if the generators' domains have nothing in common, if an exponent or a size passes its limit, or
/// if the context stops the work.
impl Poly {
    /// The basis of those members of the generators' ideal in which the named variables do not occur. A name that is no
    /// variable of theirs is an error.
    pub fn elimination_basis(generators: &[Self], variables: &[&str], context: &Context) -> Result<Vec<Self>> {
        let setting = setting_of(generators)?;
        let known_place = |name: &&str| {
            let mut wider = setting.clone();
            let place = place(&mut wider, name)?;
            if wider.variables == setting.variables { Ok(place) } else { Err(Error::UnknownName(name.to_string())) }
        };
        let places = variables.iter().map(known_place).collect::<Result<Vec<_>>>()?;
        in_field!(setting, ring => Ok(untyped(elimination_basis_with(&typed(generators, ring)?, &places, context)?)))
    }

    /// The basis of the radical of the ideal that one or more generators span, over QQ or GF(p).
    /// [`monic_ideals::radical`] says how sure it is.
    pub fn radical(generators: &[Self], context: &Context) -> Result<Vec<Self>> {
        over_prime_field!(generators, typed => untyped(radical_with(typed, context)?))
    }

    /// The basis of each minimal prime of the ideal that one or more generators span, over QQ or GF(p), by falling
    /// dimension.
    pub fn minimal_primes(generators: &[Self], context: &Context) -> Result<Vec<Vec<Self>>> {
        over_prime_field!(generators, typed => minimal_primes_with(typed, context)?.into_iter().map(untyped).collect())
    }
}
