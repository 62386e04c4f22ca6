//! The radical, as the intersection of the radical ideals that cover the variety (Krick and Logar, "An algorithm for the
//! computation of the radical of an ideal in the ring of polynomials", 1991).

use crate::cover::{Goal, Piece, cover, without_repeated_factors};
use crate::{DecomposeCoefficients, Ideal, Poly};
use monic_core::{Context, Result, Ring};
use std::collections::VecDeque;

pub fn radical<F: DecomposeCoefficients>(generators: &[Poly<F>], context: &Context) -> Result<Vec<Poly<F>>> {
    let ideal = without_repeated_factors(generators, context)?;
    let pieces = cover(&ideal, Goal::Radical, context)?;
    Ok(intersection(pieces, context)?.map_or_else(|| vec![ideal.ring().one()], |all| all.basis().to_vec()))
}

/// By a balanced tree of pairs; `None` for no pieces.
fn intersection<F: DecomposeCoefficients>(pieces: Vec<Piece<F>>, context: &Context) -> Result<Option<Ideal<F>>> {
    let mut queue = VecDeque::from_iter(pieces.into_iter().map(|piece| piece.ideal));
    while let Some(first) = queue.pop_front() {
        let Some(second) = queue.pop_front() else { return Ok(Some(first)) };
        context.report("radical: intersections left", queue.len() + 1, None)?;
        queue.push_back(first.intersection_with(&second, context)?);
    }
    Ok(None)
}
