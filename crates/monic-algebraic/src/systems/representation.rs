//! The rational univariate representation (Rouillier, "Solving zero-dimensional systems through the rational univariate
//! representation", 1999), modulo each prime from the powers of one sparse matrix (Faugère and Mou, "Sparse FGLM
//! algorithms", 2017).
//!
//! It needs a last variable that is general enough. Failing that, a random linear form becomes a new last variable.

use super::powers::{Element, Powers};
use super::solution::Points;
use super::{Equation, Representation, Variety};
use crate::Poly;
use monic_core::{Context, FiniteField, Integer, Result, Ring, Rng};
use monic_domains::{Integers, PrimeField32, PrimeField64, Rationals};
use monic_groebner::HilbertSeries;
use monic_groebner::toolkit::{Image, Learned, Lifted, Quotient, narrowed};
use monic_roots::toolkit::Evaluator;
use monic_sparse::{Order, SparseRing};
use std::sync::Arc;

/// So many random linear forms count the distinct solutions. For `n` of those, each falls short with a chance below
/// `n^2 / 2^31`.
const COUNTING_FORMS: usize = 3;

/// Given the number of solutions with multiplicity, may find them in another way.
pub type ByParts<'a> = dyn Fn(&Integer) -> Result<Option<Points>> + 'a;

enum Outcome {
    /// No solutions, or endlessly many.
    NotFinite,
    Solved(Points),
    /// The last variable is not general enough.
    Ambiguous,
}

/// For monic equations in `GrevLex`, of which none is constant and there is one.
pub fn solve(equations: &[Equation], by_parts: &ByParts, context: &Context) -> Result<Variety> {
    let arity = equations[0].ring().arity();
    let (series, mut outcome) = attempt(equations, arity, by_parts, context)?;
    let mut variety = Variety::new_unlisted(series.dimension(), series.degree());
    let mut rng = context.rng();
    let mut reach = 2 * arity as u64;
    while let Outcome::Ambiguous = outcome {
        reach = reach.saturating_mul(3).min(1 << 40);
        outcome = attempt(&with_form(equations, reach, &mut rng)?, arity, &|_| Ok(None), context)?.1;
    }
    if let Outcome::Solved(points) = outcome {
        variety.points = Some(points);
    }
    Ok(variety)
}

/// One representation of all solutions, if they are finitely many and there is one.
pub fn whole(equations: &[Equation], context: &Context) -> Result<Option<Arc<Representation>>> {
    Ok(match solve(equations, &|_| Ok(None), context)?.points {
        Some(Points::Represented(representation)) => Some(representation),
        _ => None,
    })
}

/// That of the leading monomials, for monic equations in `GrevLex` of which there is one.
pub fn hilbert_series(equations: &[Equation], context: &Context) -> Result<HilbertSeries> {
    Learned::until(equations, context, |learned, _| series_of(learned, context).map(Some))
}

fn series_of(learned: &Learned, context: &Context) -> Result<HilbertSeries> {
    HilbertSeries::of(learned.shape.arity, learned.shape.leads(), context)
}

/// With a new last variable that equals a random linear form.
fn with_form(equations: &[Equation], reach: u64, rng: &mut Rng) -> Result<Vec<Equation>> {
    let arity = equations[0].ring().arity();
    let wider = SparseRing::new(Rationals, vec![""; arity + 1]).with_order(Order::GrevLex)?;
    let mut variables = wider.generators();
    let form = variables
        .drain(..arity)
        .fold(wider.zero(), |sum, x| sum + x * (rng.below(2 * reach + 1) as i64 - reach as i64));
    let widened = equations.iter().map(|f| f.map_monomials(&wider, |from, to| to[..arity].copy_from_slice(from)));
    widened.chain([Ok((form - &variables[0]).monic())]).collect()
}

/// Tries the last variable, for the first `count`.
fn attempt(
    equations: &[Equation],
    count: usize,
    by_parts: &ByParts,
    context: &Context,
) -> Result<(HilbertSeries, Outcome)> {
    Learned::until(equations, context, |learned, rng| {
        let series = series_of(learned, context)?;
        let outcome = if series.dimension() != Some(0) {
            Some(Outcome::NotFinite)
        } else if let Some(points) = by_parts(&series.degree())? {
            Some(Outcome::Solved(points))
        } else {
            represent(learned, count, rng, context)?
        };
        Ok(outcome.map(|outcome| (series, outcome)))
    })
}

/// `None` if a prime was unlucky.
fn represent(learned: &Learned, count: usize, rng: &mut Rng, context: &Context) -> Result<Option<Outcome>> {
    let last = learned.shape.arity - 1;
    let quotient = Quotient::new(&learned.shape, &Order::GrevLex, &[last], context)?;
    let size = quotient.standard.len();

    let narrow = PrimeField32::new(learned.field.modulus() as u32)?;
    let table = quotient.over(&narrow, &narrowed(&learned.tails), context)?;
    let element = Element { field: &learned.field, table: &table, size, terms: vec![(last, 1)] };
    let witness = element.all_powers(count, rng, context)?;
    if witness.degree() < size && !serves_multiple_solutions(learned, &element, &witness, count, rng, context)? {
        return Ok(Some(Outcome::Ambiguous));
    }

    let derive = |field: &PrimeField64, tails: Vec<Vec<u64>>, context: &Context| -> Result<Option<Image>> {
        let narrow = PrimeField32::new(field.modulus() as u32)?;
        let table = quotient.over(&narrow, &narrowed(&tails), context)?;
        let element = Element { field, table: &table, size, terms: vec![(last, 1)] };
        let powers = element.powers(witness.degree(), count, &mut Rng::new(field.modulus()), context)?;
        let fits = powers.degree() == witness.degree() && powers.distinct_values() == witness.distinct_values();
        fits.then(|| powers.representation(field, context)).transpose()
    };
    let lifted = learned.lift(&witness.representation(&learned.field, context)?, derive, context)?;
    Ok(lifted.map(|lifted| Outcome::Solved(Points::Represented(Arc::new(assemble(lifted))))))
}

/// For an element whose powers do not span the quotient: whether its points are solutions, and as many as there are.
fn serves_multiple_solutions(
    learned: &Learned,
    element: &Element,
    witness: &Powers,
    count: usize,
    rng: &mut Rng,
    context: &Context,
) -> Result<bool> {
    let field = &learned.field;
    if witness.distinct_values() == witness.degree()
        || !witness.is_consistent_with(&element.powers(witness.degree(), count, rng, context)?, field, context)?
    {
        return Ok(false);
    }

    let quotient = Quotient::new(&learned.shape, &Order::GrevLex, &Vec::from_iter(0..count), context)?;
    let narrow = PrimeField32::new(field.modulus() as u32)?;
    let table = quotient.over(&narrow, &narrowed(&learned.tails), context)?;
    for _ in 0..COUNTING_FORMS {
        let terms = (0..count).map(|variable| (variable, field.random(rng) as u32)).collect();
        let form = Element { field, table: &table, size: element.size, terms };
        if form.all_powers(0, rng, context)?.distinct_values() > witness.distinct_values() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn assemble(mut lifted: Lifted) -> Representation {
    let (coefficients, scale) = lifted.remove(0);
    let polynomial = Poly::new(&Integers, coefficients);
    let numerator = |(top, bottom): (Vec<Integer>, Integer)| {
        let common = scale.gcd(&bottom);
        (Evaluator::new(Poly::new(&Integers, top).scale(&(&scale / &common))), bottom / common)
    };
    Representation {
        numerators: lifted.into_iter().map(numerator).collect(),
        denominator: Evaluator::new(polynomial.derivative()),
        polynomial,
    }
}
