//! The solutions of a system that may have been split, and one of them.

use super::Representation;
use super::point::Point;
use crate::{AlgebraicNumber, Poly};
use monic_core::{Context, Error, Result, twins};
use monic_roots::Root;
use std::sync::Arc;

/// Finitely many solutions, each once.
#[derive(Clone, Debug)]
pub enum Points {
    Represented(Arc<Representation>),
    /// Each way to take one solution from every block. A block comes with the places of its variables.
    Product(Vec<(Vec<usize>, Points)>),
    /// Disjoint sets, whose coordinates beyond the first `arity` were only a means to find them.
    Union {
        arity: usize,
        parts: Vec<Points>,
    },
}

/// Finds the real, or all, roots of a polynomial.
pub type RootFinder<'a> = dyn Fn(&Poly, &Context) -> Result<Vec<(Root, u64)>> + 'a;

impl Points {
    pub fn list(&self, roots: &RootFinder, context: &Context) -> Result<Vec<Solution>> {
        match self {
            Self::Represented(representation) => {
                let solution = |(root, _): (Root, u64)| {
                    let point = Arc::new(Point::new(Arc::clone(representation), root));
                    let coordinates = (0..representation.numerators.len()).map(|index| (Arc::clone(&point), index));
                    Solution { coordinates: coordinates.collect() }
                };
                Ok(roots(&representation.polynomial, context)?.into_iter().map(solution).collect())
            }
            Self::Product(blocks) => product(blocks, roots, context),
            Self::Union { arity, parts } => {
                let mut solutions = Vec::new();
                for part in parts {
                    solutions.extend(part.list(roots, context)?);
                }
                solutions.iter_mut().for_each(|solution| solution.coordinates.truncate(*arity));
                Ok(solutions)
            }
        }
    }
}

fn product(blocks: &[(Vec<usize>, Points)], roots: &RootFinder, context: &Context) -> Result<Vec<Solution>> {
    let lists = blocks.iter().map(|block| block.1.list(roots, context)).collect::<Result<Vec<_>>>()?;
    if lists.iter().any(Vec::is_empty) {
        return Ok(Vec::new());
    }
    // For each variable, its block and its place there.
    let mut sources = vec![(0, 0); blocks.iter().map(|block| block.0.len()).sum()];
    for (block, (variables, _)) in blocks.iter().enumerate() {
        variables.iter().enumerate().for_each(|(place, &variable)| sources[variable] = (block, place));
    }
    let count: f64 = lists.iter().map(|list| list.len() as f64).product();
    context.reserve(count * (size_of::<Solution>() + sources.len() * size_of::<Coordinate>()) as f64)?;

    let mut solutions = Vec::new();
    let mut choices = vec![0; lists.len()];
    loop {
        context.checkpoint()?;
        let coordinate = |&(block, place): &(usize, usize)| lists[block][choices[block]].coordinates[place].clone();
        solutions.push(Solution { coordinates: sources.iter().map(coordinate).collect() });

        let Some(block) = (0..lists.len()).rfind(|&block| choices[block] + 1 < lists[block].len()) else {
            return Ok(solutions);
        };
        choices[block] += 1;
        choices[block + 1..].fill(0);
    }
}

/// One coordinate of a point, by its index there.
type Coordinate = (Arc<Point>, usize);

/// A point of a [`Variety`](crate::Variety).
///
/// # Errors
/// A method fails if a precision or a degree passes the size budget, or if the context stops it.
#[derive(Clone, Debug)]
pub struct Solution {
    coordinates: Vec<Coordinate>,
}

impl Solution {
    /// Whether all coordinates are real.
    pub fn is_real(&self) -> bool {
        self.coordinates.iter().all(|(point, _)| point.is_real())
    }

    twins! {
        /// One coordinate, exactly. That costs a factorization and a resultant.
        fn coordinate, coordinate_with(&self, variable: usize; context) -> AlgebraicNumber {
            let (point, index) = self.coordinates.get(variable).ok_or(Error::InvalidArgument("the system has no such variable"))?;
            point.coordinate(*index, context)
        }

        /// All coordinates, as [`Root::to_decimal`] writes them.
        fn to_decimals, to_decimals_with(&self, digits: usize; context) -> Vec<String> {
            self.coordinates.iter().map(|(point, index)| point.to_decimal(*index, digits, context)).collect()
        }
    }
}
