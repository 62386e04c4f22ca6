//! Real roots by Descartes' rule of signs, on Bernstein coefficients of which only the leading bits are kept
//! (Eigenwillig and others, "A Descartes algorithm for polynomials with bit-stream coefficients", 2005).
//!
//! Bisection would walk to a cluster one bit at a time, so Newton steps leap there (Sagraloff and Mehlhorn, "Computing
//! real roots of real polynomials", 2016). The polynomial is square-free and has no rational root, so no end of an
//! interval is ever a root.

mod annuli;
mod bernstein;
mod interval;

pub use interval::Interval;

use crate::Poly;
use crate::bounds::positive_bounds;
use crate::evaluator::Evaluator;
use bernstein::{Cell, Expansion};
use monic_core::{Context, Integer, Result};

/// A leap is worth a fresh expansion if it gains this many bits.
const LEAST_LEAP: u64 = 4;

/// `f(-x)`.
pub fn mirrored(f: &Poly) -> Poly {
    f.ring()
        .polynomial(f.coefficients().iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() }).collect())
}

/// An interval around each real root.
pub fn isolate(f: &Evaluator, context: &Context) -> Result<Vec<Interval>> {
    let mirror = mirrored(f.poly());
    let [positive, negative] = if mirror == *f.poly() {
        let found = positive_roots(f, context)?;
        [found.clone(), found]
    } else {
        let sides = [f, &Evaluator::new(mirror)];
        let mut found =
            context.map(2, (f.degree() as f64).powi(3), |side, context| positive_roots(sides[side], context))?;
        [found.swap_remove(0), found.swap_remove(0)]
    };
    Ok(negative.into_iter().rev().map(Interval::mirrored).chain(positive).collect())
}

fn positive_roots(f: &Evaluator, context: &Context) -> Result<Vec<Interval>> {
    let coefficients = f.poly().coefficients();
    let signs: Vec<bool> = coefficients.iter().filter(|c| !c.is_zero()).map(Integer::is_negative).collect();
    let ([lowest, highest], count) =
        (positive_bounds(coefficients), signs.windows(2).filter(|pair| pair[0] != pair[1]).count());
    if count == 0 || lowest >= highest {
        return Ok(Vec::new());
    }
    if count == 1 {
        return Ok(vec![Cell::below(highest).interval(lowest)]);
    }
    let mut found = Vec::new();
    for annuli::Annulus { exponents: [inner, outer], powers } in annuli::annuli(f) {
        let [inner, outer] = [inner.max(lowest), outer.min(highest)];
        if inner < outer && powers[1] - powers[0] > 1 {
            found.extend(between(f, [inner, outer], count, context)?);
        } else if inner < outer && coefficients[powers[0]].is_negative() != coefficients[powers[1]].is_negative() {
            found.push(Cell::below(outer).interval(inner));
        }
    }
    Ok(found)
}

/// The roots between two powers of two.
fn between(f: &Evaluator, [lowest, highest]: [i64; 2], count: usize, context: &Context) -> Result<Vec<Interval>> {
    let (mut pending, mut found) = (vec![Expansion::new(f, Cell::below(highest), count, 0, context)?], Vec::new());
    while let Some(mut part) = pending.pop() {
        context.report("isolating real roots", found.len(), None)?;
        let [least, most] = part.variations();
        if most == 0 || !part.cell.passes(lowest) {
            continue;
        }
        if !part.is_accurate() {
            pending.push(Expansion::new(f, part.cell, most, 2 * part.spare + 64, context)?);
        } else if most == 1 && part.cell.starts_from(lowest) {
            found.extend((least == 1).then(|| part.cell.interval(lowest)));
        } else if let Some(cluster) = (most > 1).then(|| leap(f, &part, most, context)).transpose()?.flatten() {
            pending.push(cluster);
        } else {
            part.trim(most);
            pending.extend(part.halves(context)?.into_iter().rev());
        }
    }
    Ok(found)
}

/// A far smaller part that has all `count` sign variations, and so all the roots.
fn leap(f: &Evaluator, part: &Expansion, count: usize, context: &Context) -> Result<Option<Expansion>> {
    let Some((place, agreement)) = part.cluster(count) else { return Ok(None) };
    // The two estimates differ by about the square of the cluster's size.
    let mut gain = (agreement / 2).saturating_sub(1);
    while gain >= LEAST_LEAP {
        let cell = part.cell.around(&(&place >> (agreement - gain - 2)), gain);
        let cluster = Expansion::new(f, cell, count, part.spare.max(4 * gain), context)?;
        if cluster.variations()[0] == count {
            return Ok(Some(cluster));
        }
        gain /= 2;
    }
    Ok(None)
}
