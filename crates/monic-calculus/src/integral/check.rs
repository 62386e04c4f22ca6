//! What the search found becomes an answer only once it is checked and continuous.

use super::assuming::can_hold;
use super::finish::finished;
use super::jumps::without_jumps;
use super::samples::{Samples, smooth_slope};
use crate::forms::is_rational;
use crate::{Assumption, ZeroTest, zero_test_with};
use monic_core::{Context, Error, Result};
use monic_expr::Formula;

/// The exact test of a larger derivative would cost more than the search.
const MAX_TESTED_SIZE: usize = 300;
/// Nor is a larger answer differentiated at all: it comes from the exact algorithms for polynomials of high degree.
const MAX_SAMPLED_SIZE: usize = 20_000;

/// The finished and continuous form of an antiderivative; `None` if it is refuted, or has a jump that cannot be sized.
pub fn confirmed(
    found: &Formula,
    integrand: &Formula,
    x: &str,
    assumptions: &mut Vec<Assumption>,
    context: &Context,
) -> Result<Option<Formula>> {
    if !can_hold(assumptions) {
        return Ok(None);
    }
    let finished = finished(found, integrand, x, assumptions, context)?;
    // The algorithm for rational functions guesses nothing, and makes no jumps.
    if is_rational(integrand, x) || finished.size() > MAX_SAMPLED_SIZE {
        return Ok(Some(finished));
    }

    let samples = Samples::new(integrand, x, assumptions);
    for candidate in [&finished, found] {
        context.checkpoint()?;
        if !samples.refute(candidate, context)? && !is_provably_wrong(candidate, integrand, x, context)? {
            return without_jumps(candidate, &samples, assumptions, context);
        }
    }
    Ok(None)
}

fn is_provably_wrong(antiderivative: &Formula, integrand: &Formula, x: &str, context: &Context) -> Result<bool> {
    let error = smooth_slope(antiderivative, x) - integrand;
    if error.size() > MAX_TESTED_SIZE {
        return Ok(false);
    }
    match zero_test_with(&error, context) {
        Err(stop @ (Error::Cancelled | Error::DeadlinePassed)) => Err(stop),
        outcome => Ok(outcome == Ok(ZeroTest::NonZero)),
    }
}
