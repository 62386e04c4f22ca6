//! All roots at once, by Aberth's iteration on a secular equation (Bini and Robol, "Solving secular and polynomial
//! equations: a multiprecision algorithm", 2014).
//!
//! For distinct nodes `b`, the polynomial is a multiple of `1 + sum(w / (z - b))`. Only the weights `w` need more
//! precision than doubles have. The iteration's results become the next nodes, and the nearer those are to the roots,
//! the better the equation is conditioned. A round costs `n^2` operations.

mod disc;
mod secular;

pub use disc::Disc;

use crate::evaluator::Evaluator;
use crate::numbers::{Complex, Point, Wide};
use monic_core::{Context, Result};
use secular::{Equation, Node};
use std::f64::consts::TAU;

/// Doubles serve while the nodes' exponents and lengths stay within these.
const DOUBLE_EXPONENTS: i64 = 150;
const DOUBLE_BITS: u64 = 320;

/// A disc around each root of a square-free polynomial whose constant term is not zero.
pub fn isolate(f: &Evaluator, context: &Context) -> Result<Vec<Disc>> {
    let (mut nodes, rng) = (Vec::from_iter(starting_points(f).map(Node::new)), &mut context.rng());
    loop {
        let stale: Vec<usize> = (0..nodes.len()).filter(|&i| nodes[i].value.is_none()).collect();
        context.report("isolating complex roots", nodes.len() - stale.len(), Some(nodes.len()))?;
        let values = context.map(stale.len(), 50.0 * (stale.len() * nodes.len()) as f64, |index, context| {
            let (node, mut lost) = (&nodes[stale[index]], nodes[stale[index]].lost);
            Ok((f.accurately(&node.point, 50, &mut lost, context)?.center.wide(), lost))
        })?;
        stale
            .into_iter()
            .zip(values)
            .for_each(|(i, (value, lost))| (nodes[i].value, nodes[i].lost) = (Some(value), lost));
        let fits = |node: &Node| {
            node.point.wide().size().exponent().abs() < DOUBLE_EXPONENTS && node.point.bits() <= DOUBLE_BITS + 1
        };
        let lead = Wide::of(&f.poly().coefficient(f.degree()), 0);
        let discs = if nodes.iter().all(fits) {
            Equation::<f64>::new(&nodes, lead, context)?.advance(&mut nodes, rng, context)?
        } else {
            Equation::<Wide>::new(&nodes, lead, context)?.advance(&mut nodes, rng, context)?
        };
        if let Some(discs) = discs {
            return Ok(discs);
        }
    }
}

/// Each edge of the Newton polygon tells how many roots have about which size (Bini, "Numerical computation of
/// polynomial zeros by means of Aberth's method", 1996).
fn starting_points(f: &Evaluator) -> impl Iterator<Item = Point> {
    // Circles that nearly coincide are merged, so that their points keep their distance.
    (1..).zip(f.polygon(1.0)).flat_map(|(edge, ([inner, outer], log_radius))| {
        let count = outer - inner;
        (0..count).map(move |k| {
            Point::near(Complex::polar(log_radius, TAU * (k as f64 + 0.37) / count as f64 + 0.7 * edge as f64))
        })
    })
}
