//! A triangular basis of the lattice of a nonsingular matrix, from a few solutions of random systems (Pauderis and
//! Storjohann, "Computing the invariant structure of integer matrices: fast algorithms into practice", 2013).
//!
//! If `B * v == d * b` for integers `b`, each row `x` of `B` has `x * v == 0` modulo `d`. That congruence defines a
//! lattice whose triangular basis `T` is cheap, and `B / T` is an integer matrix whose determinant is smaller by the
//! factor `d`. For most matrices one or two such steps leave 1. The choices decide only how many are needed.

use super::triangular::{pivot, product, right_quotient};
use crate::elimination::rows::{Line, Rows};
use crate::howell::howell;
use crate::rational::dixon::Solver;
use crate::rational::{log_norms, whole_determinant};
use monic_core::{Context, Integer, Result, Rng};
use monic_domains::IntegersMod;

/// A matrix that needs more steps has many equal invariant factors, and elimination modulo the largest is then faster.
const MOST_CONGRUENCES: usize = 6;
/// Up to this size, elimination modulo the determinant costs less than a solution.
const SMALL_SIZE: usize = 8;
/// Right sides have entries below this, so a prime factor `p` of a denominator is missed with a chance near `1 / p`.
const RIGHT_SIDE_BOUND: u64 = 1 << 16;

/// A lattice of full rank.
pub struct Lattice {
    /// Square and upper triangular, with a positive diagonal.
    pub basis: Rows<Integer>,
    /// The lattice holds this multiple of each unit vector.
    pub exponent: Integer,
}

/// The lattice of the rows of a square matrix whose determinant is not zero.
pub fn lattice(mut rows: Rows<Integer>, context: &Context) -> Result<Lattice> {
    let mut index = whole_determinant(&rows, context)?.abs();
    debug_assert!(!index.is_zero());
    let mut found = Lattice {
        basis: basis_modulo(Rows { lines: Vec::new(), ..rows }, &Integer::ONE, context)?,
        exponent: Integer::ONE,
    };
    let rng = &mut context.rng();

    for _ in 0..MOST_CONGRUENCES {
        if index.is_one() || rows.width <= SMALL_SIZE {
            break;
        }
        let Some(congruence) = Congruence::random(&rows, rng, context)? else { break };
        let factor = congruence.lattice();
        index = index.div_exact(&factor.exponent).expect("a sublattice's index is a multiple");
        if !index.is_one() {
            rows = right_quotient(&rows, &factor.basis, context)?;
        }
        found = factor.times(found, context)?;
    }

    if index.is_one() { Ok(found) } else { by_elimination(&rows, &index, rng, context)?.times(found, context) }
}

/// Eliminates modulo a denominator, which is the exponent if the result has the right `index`.
fn by_elimination(rows: &Rows<Integer>, index: &Integer, rng: &mut Rng, context: &Context) -> Result<Lattice> {
    let mut exponent = Integer::ONE;
    loop {
        let congruence = if rows.width <= SMALL_SIZE { None } else { Congruence::random(rows, rng, context)? };
        exponent = exponent.lcm(congruence.as_ref().map_or(index, |congruence| &congruence.modulus));
        let basis = basis_modulo(rows.clone(), &exponent, context)?;
        if basis.lines.iter().map(pivot).fold(Integer::ONE, |product, pivot| product * pivot) == *index {
            return Ok(Lattice { basis, exponent });
        }
    }
}

/// A triangular basis of the lattice that the rows span with `modulus` times each unit vector.
pub fn basis_modulo(rows: Rows<Integer>, modulus: &Integer, context: &Context) -> Result<Rows<Integer>> {
    let width = rows.width;
    let mut lines: Vec<Line<Integer>> = (0..width as u32).map(|column| vec![(column, modulus.clone())]).collect();
    if !modulus.is_one() {
        let ring = IntegersMod::new(modulus.clone())?;
        for line in howell(&ring, rows.map(&ring, |entry| entry.rem_euclid(modulus)), context)?.lines {
            let column = line[0].0 as usize;
            lines[column] = line;
        }
    }
    Ok(Rows { lines, width })
}

impl Lattice {
    /// The lattice with this one's coordinates in the basis of `outer`.
    fn times(self, outer: Self, context: &Context) -> Result<Self> {
        Ok(Self { basis: product(&self.basis, &outer.basis, context)?, exponent: self.exponent * outer.exponent })
    }
}

/// `x * weights == 0` modulo `modulus`, which has no factor in common with all weights.
struct Congruence {
    weights: Vec<Integer>,
    modulus: Integer,
}

/// A column whose diagonal entry in the basis of a [`Congruence`] is above one.
struct EssentialColumn {
    index: u32,
    diagonal: Integer,
    /// The gcd of the modulus and the weights from this column on.
    gcd: Integer,
    /// Of the column's weight divided by `gcd`, modulo `diagonal`.
    inverse: Integer,
}

impl Congruence {
    /// One that all rows meet; `None` if the solver's prime divides the determinant.
    fn random(rows: &Rows<Integer>, rng: &mut Rng, context: &Context) -> Result<Option<Self>> {
        let Some(solver) = Solver::new(rows, &log_norms(rows), context)? else { return Ok(None) };
        let right_side = (0..rows.width).map(|_| rng.below(RIGHT_SIDE_BOUND).into()).collect();
        let (numerators, denominator) = solver.solve(right_side, context)?;
        let common = numerators.iter().fold(denominator.abs(), |common, numerator| common.gcd(numerator));
        let weights = numerators.iter().map(|numerator| numerator / &common).collect();
        Ok(Some(Self { weights, modulus: denominator.abs() / common }))
    }

    /// Its solutions. Going left, a column's diagonal entry is the factor by which its weight lowers the gcd.
    fn lattice(&self) -> Lattice {
        let mut essential: Vec<EssentialColumn> = Vec::new();
        let mut later_gcd = self.modulus.clone();
        let mut lines = Vec::new();
        for (index, weight) in self.weights.iter().enumerate().rev() {
            let gcd = later_gcd.gcd(weight);
            let diagonal = &later_gcd / &gcd;
            lines.push(self.row(index as u32, &diagonal, &essential));
            if !diagonal.is_one() {
                let inverse = (weight / &gcd).inverse_mod(&diagonal).expect("the gcd is divided out");
                essential.push(EssentialColumn { index: index as u32, diagonal, gcd: gcd.clone(), inverse });
            }
            later_gcd = gcd;
        }
        lines.reverse();
        Lattice { basis: Rows { lines, width: self.weights.len() }, exponent: self.modulus.clone() }
    }

    /// The solution that starts with `diagonal`, completed in the `later` columns, which are listed from the right.
    fn row(&self, start: u32, diagonal: &Integer, later: &[EssentialColumn]) -> Line<Integer> {
        let mut line = vec![(start, diagonal.clone())];
        let mut value = diagonal * &self.weights[start as usize];
        for column in later.iter().rev() {
            let entry = (-(&value / &column.gcd) * &column.inverse).rem_euclid(&column.diagonal);
            value.add_mul(&entry, &self.weights[column.index as usize]);
            line.extend((!entry.is_zero()).then_some((column.index, entry)));
        }
        line
    }
}
