//! Rings around zero between which no root lies, from the Newton polygon.
//!
//! On a circle where one term outweighs all others, its power is the number of roots inside (Pellet, 1881). Roots of very
//! different sizes are parted at once, where bisection would take a step for each bit between them.

use crate::evaluator::Evaluator;

/// The roots whose sizes lie between two powers of two.
pub struct Annulus {
    pub exponents: [i64; 2],
    /// The power of the greatest term on the inner and on the outer circle.
    pub powers: [usize; 2],
}

/// Outward. Every root but zero lies in one.
pub fn annuli(f: &Evaluator) -> Vec<Annulus> {
    let mut found: Vec<Annulus> = Vec::new();
    for (powers, radius) in f.polygon(0.0) {
        // Two bits from an edge's radius, terms fall fourfold with each step, and so sum to a third on each side.
        let slack = 2.0 + 1e-6 * (1.0 + radius.abs());
        let exponents = [(radius - slack).floor() as i64, (radius + slack).ceil() as i64];
        match found.last_mut().filter(|last| last.exponents[1] > exponents[0]) {
            Some(last) => (last.exponents[1], last.powers[1]) = (exponents[1], powers[1]),
            None => found.push(Annulus { exponents, powers }),
        }
    }
    found
}
