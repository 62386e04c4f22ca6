//! A basis over QQ in an order that does not compare degrees first. A race at one prime chooses the route, whose trace
//! is replayed at the others. Only the final basis is lifted, since exact steps from one basis to the next would swell.

use crate::f4::{self, Found, Plan, Run};
use crate::fglm::change_order;
use crate::modular::{Learned, RationalPoly, images, random_fields, rng_for};
use crate::quotient::Quotient;
use crate::race::{Winner, race};
use crate::shape::{Shape, Tails};
use crate::strategy::{in_grevlex, in_lowest_terms};
use monic_core::{Context, Result};
use monic_domains::{PrimeField64, Rational};
use monic_sparse::Order;

/// The reduced basis of monic generators, less its members in which one of the first `dropped` variables occurs.
pub fn basis(polys: &[RationalPoly], dropped: usize, context: &Context) -> Result<(Shape, Tails<Rational>)> {
    let mut rng = rng_for(polys, context);
    loop {
        if let Some(basis) = attempt(polys, dropped, random_fields(polys, &mut rng), context)? {
            return Ok(basis);
        }
    }
}

/// `None` if one of the two primes is unlucky.
fn attempt(
    polys: &[RationalPoly],
    dropped: usize,
    [first, second]: [PrimeField64; 2],
    context: &Context,
) -> Result<Option<(Shape, Tails<Rational>)>> {
    match race(&images(polys, &first), dropped, true, context)? {
        Winner::Direct(found) => {
            let plan = Plan { homogenized: None, dropped };
            let Found { shape, tails, .. } =
                Run::new(&images(polys, &second), &plan, false, context)?.finish(context)?;
            Learned::new(polys, (first, found), second, (shape, tails))
                .map_or(Ok(None), |learned| learned.basis(context))
        }
        Winner::Converted(found, graded_shape) => {
            // Past GrevLex a replay is as good as a full run: it gives members of the ideal with its Hilbert series.
            let graded = in_grevlex(polys)?;
            if f4::basis(&images(&graded, &second), context)?.0 != graded_shape {
                return Ok(None);
            }
            Learned::by_replay(&graded, (first, found), second, context)?
                .map_or(Ok(None), |learned| learned.basis(context))
        }
        Winner::Finite(found, quotient) => {
            let graded = in_grevlex(polys)?;
            let witness = f4::basis(&images(&graded, &second), context)?;
            let Some(learned) = Learned::new(&graded, (first, found), second, witness) else { return Ok(None) };
            with_changed_order(&learned, &quotient, polys[0].ring().order(), dropped, context)
        }
    }
}

fn with_changed_order(
    learned: &Learned,
    quotient: &Quotient,
    order: &Order,
    dropped: usize,
    context: &Context,
) -> Result<Option<(Shape, Tails<Rational>)>> {
    let convert = |field: &PrimeField64, tails: &Tails<u64>, context: &Context| {
        change_order(field, quotient, &quotient.over(field, tails, context)?, order, dropped, context)
    };
    let (shape, witness) = convert(&learned.field, &learned.tails, context)?;
    let derive = |field: &PrimeField64, tails: Tails<u64>, context: &Context| {
        Ok(Some(convert(field, &tails, context)?).filter(|found| found.0 == shape).map(|found| found.1))
    };
    let lifted = learned.lift(&witness, derive, context)?;
    lifted.map(|lifted| Ok((shape, in_lowest_terms(lifted, context)?))).transpose()
}
