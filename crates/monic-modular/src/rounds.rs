//! The multi-modular loop.

use crate::{Batch, Images, Problem};
use monic_core::{Context, Error, Integer, Result};
use monic_domains::PrimeField64;

/// A supply of distinct primes.
pub type Primes<'a> = dyn Iterator<Item = PrimeField64> + 'a;

const OUT_OF_PRIMES: Error = Error::InvalidArgument("the numbers pass the limit of the primes");

/// Adds rounds of images to `images` until `conclude` gives a verdict. It is asked after each round, and before the
/// first if there are images to start from.
pub fn lift<T>(
    problem: &dyn Problem,
    primes: &mut Primes,
    mut images: Images,
    context: &Context,
    mut conclude: impl FnMut(&mut Images) -> Result<Option<T>>,
) -> Result<T> {
    loop {
        if images.count() + images.dropped() > 0
            && let Some(verdict) = conclude(&mut images)?
        {
            return Ok(verdict);
        }
        let count = problem.round(images.count(), context).max(1);
        let batches = (0..count).map(|_| next_batch(problem, primes)).collect::<Result<Vec<_>>>()?;
        run_round(problem, &batches, None, &mut images, context)?;
    }
}

/// The integers that a problem's images stand for, given that they are below `2^bits` in size.
pub fn lift_to_bound(problem: &dyn Problem, primes: &mut Primes, bits: f64, context: &Context) -> Result<Vec<Integer>> {
    context.reserve(bits * 16.0)?;
    // One bit for the sign, and one for the rounding of the logarithms.
    let needed = bits.max(0.0) + 2.0;
    let mut images = Images::new();
    while images.bits() < needed {
        let mut batches = Vec::new();
        let mut promised = images.bits();
        while promised < needed {
            let batch = next_batch(problem, primes)?;
            promised += batch.0.iter().map(|field| (field.modulus() as f64).log2()).sum::<f64>();
            batches.push(batch);
        }
        let total = images.count() + batches.len() * problem.lanes();
        run_round(problem, &batches, Some(total), &mut images, context)?;
    }
    images.into_integers(context)
}

fn next_batch(problem: &dyn Problem, primes: &mut Primes) -> Result<Batch> {
    let fields = Vec::from_iter(primes.take(problem.lanes()));
    if fields.is_empty() { Err(OUT_OF_PRIMES) } else { Ok(Batch(fields)) }
}

/// The one place where batches are run.
fn run_round(
    problem: &dyn Problem,
    batches: &[Batch],
    total: Option<usize>,
    images: &mut Images,
    context: &Context,
) -> Result<()> {
    let (known, lanes) = (images.count(), problem.lanes());
    context.reserve(images.bytes_of_one() as f64 * (known + batches.len() * lanes) as f64)?;
    let found = context.map(batches.len(), problem.work() * (batches.len() * lanes) as f64, |index, context| {
        context.report(problem.stage(), known + index * lanes, total)?;
        batches[index].run(problem, context)
    })?;
    images.add_round(batches.iter().map(|batch| batch.0.len()).sum(), found.into_iter().flatten());
    Ok(())
}
