//! Solves a system by parts: its independent blocks one by one, and for an equation that factors, one system for each
//! factor. The cost of a representation grows faster than the cube of the number of solutions, so parts are far cheaper.

use super::solution::Points;
use super::{Equation, Variety, representation};
use monic_core::{Context, Integer, Result, Ring};
use monic_domains::Rationals;
use monic_factor::Factor;
use monic_groebner::toolkit::{gathered, scattered};
use monic_sparse::{Order, SparseRing};

/// With at most so many solutions, no equation is factored.
const FEW_SOLUTIONS: i64 = 32;

/// A split is made if no part keeps more than this share of the solutions. That also bounds the depth of splitting.
const LARGEST_SHARE: f64 = 0.75;

/// For monic equations in `GrevLex`, of which none is constant and there is one.
pub fn solve(equations: Vec<Equation>, context: &Context) -> Result<Variety> {
    let blocks = independent_blocks(&equations)?;
    if blocks.len() == 1 { connected(equations, context) } else { product(blocks, context) }
}

/// Some variables, and the equations in them, in a ring of their own.
struct Block {
    variables: Vec<usize>,
    equations: Vec<Equation>,
}

/// The finest partition of the variables in which no equation joins two parts.
fn independent_blocks(equations: &[Equation]) -> Result<Vec<Block>> {
    let arity = equations[0].ring().arity();
    let occurring = |f: &Equation| Vec::from_iter(f.degrees().into_iter().zip(0..).filter(|v| v.0 > 0).map(|v| v.1));
    let supports: Vec<Vec<usize>> = equations.iter().map(occurring).collect();

    // Each variable is labelled with the first one of its block.
    let mut labels = Vec::from_iter(0..arity);
    for support in &supports {
        let mut joined = Vec::from_iter(support.iter().map(|&variable| labels[variable]));
        joined.sort_unstable();
        labels.iter_mut().filter(|label| joined.binary_search(label).is_ok()).for_each(|label| *label = joined[0]);
    }

    let block = |label: usize| {
        let variables = Vec::from_iter((0..arity).filter(|&variable| labels[variable] == label));
        let own = equations.iter().zip(&supports).filter(|(_, support)| labels[support[0]] == label);
        let equations =
            gathered(&Vec::from_iter(own.map(|pair| pair.0.clone())), &variables, &ring_of(variables.len())?)?;
        Ok(Block { variables, equations })
    };
    (0..arity).filter(|&variable| labels[variable] == variable).map(block).collect()
}

fn ring_of(arity: usize) -> Result<SparseRing<Rationals, Order>> {
    SparseRing::new(Rationals, vec![""; arity]).with_order(Order::GrevLex)
}

/// Dimensions add, and degrees multiply.
fn product(blocks: Vec<Block>, context: &Context) -> Result<Variety> {
    let mut dimension = 0;
    let mut degree = Integer::ONE;
    for block in &blocks {
        if block.equations.is_empty() {
            dimension += 1;
            continue;
        }
        let series = representation::hilbert_series(&block.equations, context)?;
        let Some(own) = series.dimension() else { return Ok(Variety::new_unlisted(None, Integer::ZERO)) };
        dimension += own;
        degree *= series.degree();
    }

    let mut variety = Variety::new_unlisted(Some(dimension), degree);
    if dimension == 0 {
        let solved = |block: Block| Ok((block.variables, points_of(connected(block.equations, context)?)));
        variety.points = Some(Points::Product(blocks.into_iter().map(solved).collect::<Result<_>>()?));
    }
    Ok(variety)
}

/// For a variety that is known to be finite, or empty.
fn points_of(variety: Variety) -> Points {
    variety.points.unwrap_or(Points::Union { arity: 0, parts: Vec::new() })
}

fn connected(equations: Vec<Equation>, context: &Context) -> Result<Variety> {
    let by_parts =
        |degree: &Integer| if *degree > FEW_SOLUTIONS { by_factors(&equations, degree, context) } else { Ok(None) };
    representation::solve(&equations, &by_parts, context)
}

/// The solutions, if the equations have repeated factors or one of them splits the solutions well.
fn by_factors(equations: &[Equation], degree: &Integer, context: &Context) -> Result<Option<Points>> {
    let factored = equations.iter().map(|f| Ok(f.factor_with(context)?.factors)).collect::<Result<Vec<_>>>()?;
    let has_powers = factored.iter().flatten().any(|(_, multiplicity)| *multiplicity > 1);
    let factored =
        Vec::from_iter(factored.into_iter().map(|list| Vec::from_iter(list.into_iter().map(|power| power.0))));
    if has_powers {
        let square_free = factored.iter().map(|factors| product_of(factors, context));
        return Ok(Some(points_of(solve(square_free.collect::<Result<_>>()?, context)?)));
    }

    // By Bézout's theorem, each factor may be expected to take its share of the equation's degree.
    let degree_of = |f: &Equation| f.total_degree().unwrap_or(0) as f64;
    let share = |index: usize| factored[index].iter().map(degree_of).fold(0.0, f64::max) / degree_of(&equations[index]);
    let chosen = (0..equations.len()).min_by(|&a, &b| share(a).total_cmp(&share(b))).unwrap_or(0);
    if share(chosen) > LARGEST_SHARE {
        return Ok(None);
    }

    let mut parts = Vec::new();
    for (index, factor) in factored[chosen].iter().enumerate() {
        let mut part = equations.to_vec();
        part[chosen] = factor.clone();
        let own = representation::hilbert_series(&part, context)?.degree();
        if own.to_f64() > LARGEST_SHARE * degree.to_f64() {
            return Ok(None);
        }
        if !own.is_zero() {
            parts.push(without_zeros_of(&factored[chosen][..index], part, context)?);
        }
    }
    let parts = parts.into_iter().map(|part| solve(part, context).map(points_of)).collect::<Result<_>>()?;
    Ok(Some(Points::Union { arity: equations[0].ring().arity(), parts }))
}

/// For factors that are at least one.
fn product_of(factors: &[Equation], context: &Context) -> Result<Equation> {
    factors[1..].iter().try_fold(factors[0].clone(), |product, factor| product.mul_with(factor, context))
}

/// The system, less its solutions at which one of the factors vanishes. If there are any, a new last variable is the
/// inverse of their product (Rabinowitsch, 1930).
fn without_zeros_of(factors: &[Equation], mut system: Vec<Equation>, context: &Context) -> Result<Vec<Equation>> {
    if factors.is_empty() {
        return Ok(system);
    }
    system.push(product_of(factors, context)?);
    let overlaps = representation::hilbert_series(&system, context)?.dimension().is_some();
    if !overlaps {
        system.pop();
        return Ok(system);
    }
    let arity = system[0].ring().arity();
    let wider = ring_of(arity + 1)?;
    let mut system = scattered(&system, &Vec::from_iter(0..arity), &wider)?;
    let last = system.len() - 1;
    system[last] = system[last].mul_with(&wider.generator(arity)?, context)? - wider.one();
    Ok(system)
}
