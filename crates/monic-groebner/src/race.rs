//! Two routes to a basis in an order that does not compare degrees first, over a finite field. They take turns, and the
//! first to finish wins.
//!
//! The detour finds the basis in `GrevLex` and converts it: by linear algebra in dimension zero, and otherwise by F4 on
//! the homogenized basis, guided by its Hilbert series. It is never very bad. The direct route is F4 with sugar, which
//! is far better on input that is nearly triangular, and may be far worse on the rest; so it gets a share of the work.

use crate::f4::{BatchField, Found, Plan, Run, Sequel};
use crate::fglm::change_order;
use crate::hilbert::HilbertSeries;
use crate::quotient::Quotient;
use crate::shape::{Shape, Tails};
use crate::strategy::{homogenized, in_grevlex, needs_no_detour, small_quotient};
use monic_core::{Context, Error, Result};
use monic_sparse::{Order, SparsePoly};

/// The direct route may do this much work before the detour starts. The unit is that of [`Run::work`].
const HEAD_START: usize = 20_000;

/// In a lexicographic order, the detour works so many times as long as the direct route. In others they are level.
const LEX_HANDICAP: usize = 3;

/// A matrix is given up for now if it costs so many times all of its route's work before it.
const DIRECT_GROWTH: usize = 2;
const DETOUR_GROWTH: usize = 8;

/// A change of order in dimension zero costs about the cube of the degree, over this.
const CUBE_PER_WORK: f64 = 150.0;

pub enum Winner<E> {
    /// The trace starts from the generators as they were given.
    Direct(Found<E>),
    /// The trace starts from the generators in `GrevLex`, whose basis has this shape.
    Converted(Found<E>, Shape),
    /// The basis in `GrevLex`, which a change of order is still to convert.
    Finite(Found<E>, Quotient),
}

/// The reduced basis of monic generators, less its members in which one of the first `dropped` variables occurs.
pub fn basis<F: BatchField>(
    polys: &[SparsePoly<F, Order>],
    dropped: usize,
    context: &Context,
) -> Result<(Shape, Tails<F::Elem>)> {
    match race(polys, dropped, false, context)? {
        Winner::Direct(found) | Winner::Converted(found, _) => Ok((found.shape, found.tails)),
        Winner::Finite(graded, quotient) => {
            let ring = polys[0].ring();
            let table = quotient.over(ring.base(), &graded.tails, context)?;
            change_order(ring.base(), &quotient, &table, ring.order(), dropped, context)
        }
    }
}

pub fn race<F: BatchField>(
    polys: &[SparsePoly<F, Order>],
    dropped: usize,
    traces: bool,
    context: &Context,
) -> Result<Winner<F::Elem>> {
    let plan = Plan { homogenized: None, dropped };
    let direct = Run::new(polys, &plan, traces, context)?;
    if needs_no_detour(polys) {
        return direct.finish(context).map(Winner::Direct);
    }

    let handicap = if *polys[0].ring().order() == Order::Lex { LEX_HANDICAP } else { 1 };
    let mut race = Race { direct: Some(direct), handicap, detour_work: 0, traces, context };
    match race.detour(polys, dropped) {
        Err(error) if is_a_limit(&error) => race.direct.ok_or(error)?.finish(context).map(Winner::Direct),
        outcome => outcome,
    }
}

/// Whether another route may well do without the error.
fn is_a_limit(error: &Error) -> bool {
    matches!(error, Error::TooLarge { .. } | Error::ExponentOverflow)
}

struct Race<'a, F: BatchField> {
    /// `None` once it has passed a limit.
    direct: Option<Run<'a, F>>,
    handicap: usize,
    detour_work: usize,
    traces: bool,
    context: &'a Context,
}

/// How one stage of the detour ends.
enum Stage<E> {
    Finished(Found<E>),
    Overtaken(Found<E>),
}

impl<F: BatchField> Race<'_, F> {
    fn detour(&mut self, polys: &[SparsePoly<F, Order>], dropped: usize) -> Result<Winner<F::Elem>> {
        let (ring, context) = (polys[0].ring(), self.context);
        if let Some(found) = self.let_direct_catch_up()? {
            return Ok(Winner::Direct(found));
        }
        let generators = in_grevlex(polys)?;
        let graded = match self.stage(&generators, &Plan::default())? {
            Stage::Finished(found) => found,
            Stage::Overtaken(found) => return Ok(Winner::Direct(found)),
        };

        if let Some(quotient) = small_quotient(&graded.shape, dropped, context)? {
            self.detour_work += ((quotient.standard.len() as f64).powi(3) / CUBE_PER_WORK) as usize;
            return Ok(self.let_direct_catch_up()?.map_or(Winner::Finite(graded, quotient), Winner::Direct));
        }

        // A homogenized basis in GrevLex is a basis of the homogenized ideal, with the same leading monomials.
        let Found { shape, tails, mut trace } = graded;
        let plan = Plan { homogenized: Some(HilbertSeries::of(shape.arity, shape.leads(), context)?), dropped };
        let homogeneous = homogenized(&shape.build(generators[0].ring(), tails, |c| c, context)?, ring)?;
        Ok(match self.stage(&homogeneous, &plan)? {
            Stage::Overtaken(found) => Winner::Direct(found),
            Stage::Finished(found) => {
                if self.traces {
                    trace.sequel = Some(Box::new(Sequel::new(&shape, ring.space(), found.trace)));
                }
                Winner::Converted(Found { trace, ..found }, shape)
            }
        })
    }

    fn stage(&mut self, generators: &[SparsePoly<F, Order>], plan: &Plan) -> Result<Stage<F::Elem>> {
        let before = self.detour_work;
        let mut run = Run::new(generators, plan, self.traces, self.context)?;
        loop {
            let allowed = DETOUR_GROWTH.saturating_mul(self.detour_work.max(HEAD_START));
            let found = run.advance(if self.direct.is_some() { allowed } else { usize::MAX }, self.context)?;
            self.detour_work = before.saturating_add(run.work);
            if let Some(found) = found {
                return Ok(Stage::Finished(found));
            }
            if let Some(found) = self.let_direct_catch_up()? {
                return Ok(Stage::Overtaken(found));
            }
        }
    }

    fn let_direct_catch_up(&mut self) -> Result<Option<Found<F::Elem>>> {
        let allowance = (self.detour_work / self.handicap).max(HEAD_START);
        while let Some(run) = self.direct.as_mut().filter(|run| run.work < allowance) {
            match run.advance(DIRECT_GROWTH.saturating_mul(run.work).max(HEAD_START), self.context) {
                Ok(None) => {}
                Err(error) if is_a_limit(&error) => self.direct = None,
                outcome => return outcome,
            }
        }
        Ok(None)
    }
}
