//! The choice of a prime. The degrees of the factors modulo several primes also narrow down those over ZZ (Musser,
//! "On the efficiency of a polynomial irreducibility test", 1978).

use super::Poly;
use crate::finite::DegreeClasses;
use monic_core::{Context, Result};
use monic_dense::{euclid, slices};
use monic_domains::PrimeField64;
use monic_gcd::toolkit::dense_image;

/// Primes that are compared; more when the best so far would make the recombination slow.
const PRIMES: usize = 3;
const PRIMES_WHEN_HARD: usize = 6;
const HARD_FACTORS: usize = 30;
/// The cube of the number of factors times this is to a lattice what the degree's square is to another prime.
const LATTICE_COST: usize = 15;

pub struct Choice {
    pub field: PrimeField64,
    pub classes: DegreeClasses<PrimeField64>,
    /// Whether a factor over ZZ can have each degree.
    pub degrees: Vec<bool>,
}

/// The monic images of `f` modulo the primes among `candidates` that keep it square-free and keep both its ends.
pub fn good_images<'a>(
    f: &'a Poly,
    candidates: impl Iterator<Item = u64> + 'a,
    context: &'a Context,
) -> impl Iterator<Item = Result<(PrimeField64, Vec<u64>)>> + 'a {
    let image = move |field: PrimeField64| {
        context.checkpoint()?;
        let image = dense_image(&field, f);
        let good = image.len() == f.coefficients().len() && image[0] != 0;
        let good = good && euclid::gcd(&field, image.clone(), slices::derivative(&field, &image), context)?.len() == 1;
        Ok(good.then(|| (field, slices::monic(&field, image))))
    };
    candidates.filter_map(|p| PrimeField64::new(p).ok()).filter_map(move |field| image(field).transpose())
}

/// The prime with the fewest factors; `None` if the degrees prove `f` irreducible.
pub fn choose(f: &Poly, context: &Context) -> Result<Option<Choice>> {
    let degree = f.coefficients().len() - 1;
    // Below the degree, primes are often bad; and a larger one costs little more.
    choose_among(degree, &mut good_images(f, 3 + degree.min(500) as u64 / 4.., context), context)
}

/// The same for an endless run of monic square-free images.
pub fn choose_among(
    degree: usize,
    images: &mut dyn Iterator<Item = Result<(PrimeField64, Vec<u64>)>>,
    context: &Context,
) -> Result<Option<Choice>> {
    let (mut possible, mut best, mut tried) =
        (vec![true; degree + 1], None::<(usize, PrimeField64, DegreeClasses<_>)>, 0);
    // One at a time would choose differently at different thread counts, so primes come in fixed rounds.
    while possible[1..degree].contains(&true) {
        let round = match &best {
            None if degree <= 8 => 1,
            None => 2,
            Some((count, ..)) if tried < PRIMES && *count > 3 => 1,
            Some((count, ..))
                if tried < PRIMES_WHEN_HARD
                    && *count > HARD_FACTORS
                    && LATTICE_COST * count.pow(3) > tried * degree * degree =>
            {
                1
            }
            Some(_) => return Ok(best.map(|(_, field, classes)| Choice { field, classes, degrees: possible })),
        };
        let images: Vec<_> = images.take(round).collect::<Result<_>>()?;
        let all = context.map(images.len(), (100 * degree * degree) as f64, |i, context| {
            DegreeClasses::new(&images[i].0, images[i].1.clone(), context)
        })?;
        for ((field, _), classes) in images.into_iter().zip(all) {
            let (mut sums, count) = (vec![false; degree + 1], classes.degrees().count());
            sums[0] = true;
            classes.degrees().for_each(|part| (part..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - part]));
            possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
            best = best.filter(|best| best.0 <= count).or(Some((count, field, classes)));
            tried += 1;
        }
    }
    Ok(None)
}
