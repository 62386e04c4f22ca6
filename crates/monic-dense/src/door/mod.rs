//! Dense polynomials over a ring that says what it is: convert, call the engine of its model, convert back.

mod extension;
mod packed;
mod rational;

pub use extension::ExtensionDoor;
pub use packed::PackedDoor;

use crate::slices::{self, Coefficients};
use crate::{DensePoly, PackedField, splitting};
use monic_core::{Context, Error, FiniteField, Integer, IntegralDomain, Result, Ring, Structure};
use monic_domains::door::{Door, Kind, LongField, converts};
use monic_domains::{BigPrimeField, Integers, IntegersMod, PrimeField64, through_prime_field, through_ring};

/// A division repays the conversions if both the quotient and the divisor have this many coefficients.
const DIVISION_LENGTH: usize = 8;

/// The polynomial in the model.
pub fn enter<R: Ring, D: Door<R>>(door: &D, f: &DensePoly<R>) -> DensePoly<D::Model> {
    DensePoly::new(door.model(), door.enter_all(f.coefficients()))
}

/// The way back, into the ring of `like`.
pub fn leave<R: Ring, D: Door<R>>(door: &D, f: DensePoly<D::Model>, like: &DensePoly<R>) -> Result<DensePoly<R>> {
    Ok(like.ring().polynomial(door.leave_all(f.into_coefficients())?))
}

/// The divisions of a model, compiled here.
trait Engine: Ring {
    /// As [`slices::divide`].
    fn divide(&self, rest: &mut Coefficients<Self>, divisor: &[Self::Elem]) -> Result<Coefficients<Self>>;

    /// The same, for a model in which it may take more than a few products.
    fn divide_with(
        &self,
        rest: &mut Coefficients<Self>,
        divisor: &[Self::Elem],
        _context: &Context,
    ) -> Result<Coefficients<Self>> {
        self.divide(rest, divisor)
    }

    /// The quotient by a divisor that is not zero, if there is no remainder.
    fn divide_exactly(&self, mut rest: Coefficients<Self>, divisor: &[Self::Elem]) -> Option<Coefficients<Self>> {
        self.divide(&mut rest, divisor).ok().filter(|_| rest.is_empty())
    }
}

/// The roots over a model, compiled here.
trait RootEngine: FiniteField {
    fn roots(&self, monic: Coefficients<Self>, context: &Context) -> Result<Coefficients<Self>>;
}

macro_rules! engines {
    ($($ring:ty)*; $($field:ty)*) => {
        $(impl Engine for $ring {
            fn divide(&self, rest: &mut Coefficients<Self>, divisor: &[Self::Elem]) -> Result<Coefficients<Self>> {
                slices::divide(self, rest, divisor)
            }
        })*
        $(
            engines!($field;);

            impl RootEngine for $field {
                fn roots(&self, monic: Coefficients<Self>, context: &Context) -> Result<Coefficients<Self>> {
                    splitting::roots(self, monic, &mut context.rng(), context)
                }
            }
        )*
    };
}

engines!(IntegersMod; PrimeField64 LongField BigPrimeField PackedField);

impl Engine for Integers {
    fn divide(&self, rest: &mut Vec<Integer>, divisor: &[Integer]) -> Result<Vec<Integer>> {
        slices::divide(self, rest, divisor)
    }

    fn divide_exactly(&self, rest: Vec<Integer>, divisor: &[Integer]) -> Option<Vec<Integer>> {
        exact_quotient(self, rest, divisor)
    }
}

fn exact_quotient<R: IntegralDomain>(ring: &R, mut rest: Coefficients<R>, b: &[R::Elem]) -> Option<Coefficients<R>> {
    let lead = b.last()?;
    let quotient = match ring.inverse(lead) {
        Some(_) => slices::divide(ring, &mut rest, b).ok(),
        None => slices::divide_by(ring, &mut rest, b, |c| ring.div_exact(c, lead)),
    };
    quotient.filter(|_| rest.is_empty())
}

/// A fixed-width type always converts, so that an overflow is an error.
fn division_converts<E, S: Structure<E>>(a: &[E], b: &[E]) -> bool {
    S::IS_BOUNDED || (a.len() + 1).saturating_sub(b.len()).min(b.len()) >= DIVISION_LENGTH
}

/// The quotient and the remainder.
pub(crate) fn div_rem<R: Ring, S: Structure<R::Elem>>(
    ring: &R,
    structure: &S,
    [a, b]: [&[R::Elem]; 2],
    context: &Context,
) -> Result<[Coefficients<R>; 2]> {
    if const { converts::<R::Elem, S>() } && division_converts::<_, S>(a, b) {
        return through_ring!(S, ring, structure, |door| div_rem_in_model(door, a, b, context));
    }
    if const { S::KIND.is(Kind::Extension) }
        && division_converts::<_, S>(a, b)
        && let Some(door) = PackedDoor::new(ring, structure, (a.len() - b.len()) as f64 * b.len() as f64)
    {
        return div_rem_in_model(&door, a, b, context);
    }
    let mut rest = a.to_vec();
    Ok([slices::divide(ring, &mut rest, b)?, rest])
}

fn div_rem_in_model<R: Ring, D: Door<R, Model: Engine>>(
    door: &D,
    a: &[R::Elem],
    b: &[R::Elem],
    context: &Context,
) -> Result<[Coefficients<R>; 2]> {
    let mut rest = door.enter_all(a);
    let quotient = door.model().divide_with(&mut rest, &door.enter_all(b), context)?;
    Ok([door.leave_all(quotient)?, door.leave_all(rest)?])
}

/// The quotient by a divisor that is not zero.
pub(crate) fn div_exact<R: IntegralDomain, S: Structure<R::Elem>>(
    ring: &R,
    structure: &S,
    [a, b]: [&[R::Elem]; 2],
) -> Result<Coefficients<R>> {
    if const { converts::<R::Elem, S>() } && division_converts::<_, S>(a, b) {
        return through_ring!(S, ring, structure, |door| {
            let quotient = door.model().divide_exactly(door.enter_all(a), &door.enter_all(b));
            door.leave_all(quotient.ok_or(Error::InexactDivision)?)
        });
    }
    exact_quotient(ring, a.to_vec(), b).ok_or(Error::InexactDivision)
}

/// [`Ring::convolve_with`], except that the overflow of a fixed-width type is an error.
pub(crate) fn product<R: Ring, S: Structure<R::Elem>>(
    ring: &R,
    structure: &S,
    [a, b]: [&[R::Elem]; 2],
    context: &Context,
) -> Result<Coefficients<R>> {
    if const { S::IS_BOUNDED } {
        let door = monic_domains::door::open(ring, structure, Integers);
        return door.leave_all(Integers.convolve_with(&door.enter_all(a), &door.enter_all(b), context));
    }
    Ok(ring.convolve_with(a, b, context))
}

/// The roots of a monic polynomial, in no fixed order.
pub(crate) fn roots<F: FiniteField, S: Structure<F::Elem>>(
    field: &F,
    structure: &S,
    monic: Coefficients<F>,
    context: &Context,
) -> Result<Coefficients<F>> {
    if const { S::KIND.is(Kind::PrimeField) } {
        through_prime_field!(S, field, structure, |door| {
            door.leave_all(door.model().roots(door.enter_all(&monic), context)?)
        })
    } else if const { S::KIND.is(Kind::Extension) }
        && let Some(door) = PackedDoor::new(field, structure, (monic.len() as f64).powi(2) * field.order().log2())
    {
        door.leave_all(door.model().roots(door.enter_all(&monic), context)?)
    } else {
        splitting::roots(field, monic, &mut context.rng(), context)
    }
}
