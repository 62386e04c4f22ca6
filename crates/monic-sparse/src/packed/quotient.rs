//! Division: by a heap, a chunked array or Kronecker substitution, whichever is estimated to cost least.

use super::chunks::{Grid, HEAP_COST};
use super::kronecker::Substitution;
use super::long_division::{Coefficients, Job};
use super::product::{Method, SMALL_PRODUCT, kronecker_pays};
use crate::driver::Division;
use crate::{Driver, Packed, Space, Terms};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Error, IntegralDomain, Result};
use monic_dense::DensePoly;
use monic_monomial::{Fields, Words};

/// A dense division costs about this many dense products, over a field and by halves.
const NEWTON_PRODUCTS: f64 = 3.0;
const HALVING_PRODUCTS: f64 = 9.0;
/// The cost of placing a term of the dividend in the array.
const SCATTER_COST: f64 = 4.0;

#[inline(never)]
pub fn divide<R: IntegralDomain>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    divisors: &[&Terms<R::Elem>],
    context: &Context,
) -> Result<Division<Terms<R::Elem>>> {
    if let [g] = divisors
        && let Some(division) = if_dense_or_exact(space, f, g, context)?
    {
        return Ok(division);
    }
    by_heap(space, f, divisors, Coefficients::MayRemain, context)
}

/// The division by one polynomial, if it is dense in one variable, or long and exact.
pub fn if_dense_or_exact<R: IntegralDomain>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    g: &Terms<R::Elem>,
    context: &Context,
) -> Result<Option<Division<Terms<R::Elem>>>> {
    let (ring, degree) = (&space.base, f.extremes()[1].first().copied().unwrap_or(0));
    let gap = degree.saturating_sub(g.extremes()[1].first().copied().unwrap_or(0));
    let rival = HEAP_COST * gap as f64 * g.len() as f64 / NEWTON_PRODUCTS;
    if f.layout.fields() == 1
        && ring.is_field()
        && f.len() as u64 > degree / 8
        && kronecker_pays(ring, degree as f64, [f, g], rival, context)
    {
        let substitution = Substitution::new([degree].into_iter());
        let [a, b] = [f, g].map(|terms| DensePoly::new(ring, substitution.flatten(ring, terms, &[0])));
        let [quotient, rest] = <[_; 2]>::from(a.div_rem_with(&b, context)?)
            .map(|dense| substitution.unflatten(ring, dense.into_coefficients(), &[0], f.layout));
        return Ok(Some((vec![quotient], rest)));
    }
    if f.len() as f64 <= SMALL_PRODUCT {
        return Ok(None);
    }
    match Packed::divide_exactly(space, f, g, context) {
        Err(Error::InexactDivision) => Ok(None),
        outcome => outcome.map(|quotient| Some((vec![quotient], Terms::empty(f.layout)))),
    }
}

pub fn by_heap<R: IntegralDomain>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    divisors: &[&Terms<R::Elem>],
    coefficients: Coefficients,
    context: &Context,
) -> Result<Division<Terms<R::Elem>>> {
    let mut layout = divisors.iter().fold(f.layout, |layout, g| layout.max(g.layout));
    loop {
        match (Job { space, f, divisors, layout, bound: None, grid: None, coefficients, context }).solve() {
            // Under some orders the exponents of a remainder outgrow those of all operands.
            Err(Error::ExponentOverflow) => layout = space.scheme.layout(u128::from(layout.capacity()) + 1)?,
            outcome => return outcome,
        }
    }
}

#[inline(never)]
pub fn divide_exactly<R: IntegralDomain>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    g: &Terms<R::Elem>,
    context: &Context,
) -> Result<Terms<R::Elem>> {
    if f.is_empty() {
        return Ok(f.clone());
    }
    if g.len() == 1 && g.words.iter().all(|&word| word == 0) {
        let (ring, divisor) = (&space.base, &g.coefficients[0]);
        let inverse = ring.inverse(divisor);
        let quotient = |c| match &inverse {
            Some(inverse) => Some(ring.mul(c, inverse)),
            None => ring.div_exact(c, divisor),
        };
        let coefficients = f.coefficients.iter().map(quotient).collect::<Option<_>>();
        return Ok(f.with_coefficients(ring, coefficients.ok_or(Error::InexactDivision)?));
    }
    if g.len() > 1 && f.len() as f64 * g.len() as f64 > 8.0 * SMALL_PRODUCT {
        if !space.scheme.is_lex() {
            let lex = space.in_lex_order();
            return divide_exactly(&lex, &f.reordered(space, &lex)?, &g.reordered(space, &lex)?, context)?
                .reordered(&lex, space);
        }
        return run(space, f, g, choose(&space.base, f, g, context)?, context);
    }
    run(space, f, g, Method::Heap, context)
}

/// The least and the largest value of each field in an exact quotient.
fn quotient_extremes<E: Clone>(f: &Terms<E>, g: &Terms<E>) -> Result<[Fields; 2]> {
    let difference =
        |a: &Fields, b: &Fields| a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect::<Option<Fields>>();
    let (f, g) = (f.extremes(), g.extremes());
    let extremes = difference(&f[0], &g[0]).zip(difference(&f[1], &g[1]));
    extremes
        .filter(|(least, largest)| difference(largest, least).is_some())
        .map(Into::into)
        .ok_or(Error::InexactDivision)
}

fn choose<R: IntegralDomain>(ring: &R, f: &Terms<R::Elem>, g: &Terms<R::Elem>, context: &Context) -> Result<Method> {
    let ([least, largest], [q_least, q_largest]) = (f.extremes(), quotient_extremes(f, g)?);
    let substitution = Substitution::new(largest.iter().zip(&least).map(|(largest, least)| largest - least));
    // The quotient is taken to fill its box as the dividend does.
    let box_share =
        Substitution::new(q_largest.iter().zip(&q_least).map(|(a, b)| a - b)).volume() / substitution.volume();
    let terms = (f.len() as f64 * box_share).max(f.len() as f64 / g.len() as f64);
    let (pairs, words) = (terms * g.len() as f64, g.words_in(f.layout));
    let mut best = (HEAP_COST * pairs, Method::Heap);
    for grid in Grid::candidates(f.layout, &largest) {
        let chunks = grid.starts(&words).count() as f64;
        let chunk_pairs = chunks * (terms * chunks / g.len() as f64).max(grid.starts(&f.words).count() as f64 / chunks);
        let cost = pairs + grid.overhead(chunk_pairs, &largest) + SCATTER_COST * f.len() as f64;
        if cost < best.0 {
            best = (cost, Method::Array(grid));
        }
    }
    let rival = best.0 / if ring.word_view().is_some() { NEWTON_PRODUCTS } else { HALVING_PRODUCTS };
    Ok(if kronecker_pays(ring, substitution.volume(), [g, g], rival, context) {
        Method::Kronecker(substitution)
    } else {
        best.1
    })
}

pub fn run<R: IntegralDomain>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    g: &Terms<R::Elem>,
    method: Method,
    context: &Context,
) -> Result<Terms<R::Elem>> {
    let (ring, [least, largest]) = (&space.base, quotient_extremes(f, g)?);
    ring.div_exact(&f.coefficients[f.len() - 1], &g.coefficients[g.len() - 1]).ok_or(Error::InexactDivision)?;
    let grid = match method {
        Method::Heap => None,
        Method::Array(grid) => Some(grid),
        Method::Kronecker(substitution) => {
            let [a, b] =
                [f, g].map(|terms| DensePoly::new(ring, substitution.flatten(ring, terms, &terms.extremes()[0])));
            let quotient = substitution.unflatten(
                ring,
                a.div_exact(&b)?.into_coefficients(),
                &Fields::from_elem(0, least.len()),
                f.layout,
            );
            // The substitution is one-to-one on the product only if the quotient stays within its own box.
            let fits = quotient.extremes()[1]
                .iter()
                .zip(&least)
                .zip(&largest)
                .all(|((span, least), largest)| span + least == *largest);
            let mut shift = Terms::with_capacity(f.layout, 1);
            shift.coefficients.push(ring.one());
            f.layout.pack(|field| least[field], &mut shift.words);
            return if fits {
                super::product::multiply(space, &shift, &quotient, context)
            } else {
                Err(Error::InexactDivision)
            };
        }
    };
    let mut bound = Words::new();
    f.layout.pack(|field| largest[field], &mut bound);
    let coefficients = Coefficients::MayRemain;
    let job = Job {
        space,
        f,
        divisors: &[g],
        layout: f.layout,
        bound: Some(&bound),
        grid: grid.as_ref(),
        coefficients,
        context,
    };
    job.solve()?.0.pop().ok_or(Error::InexactDivision)
}
