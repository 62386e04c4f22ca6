//! Over ZZ: factor the image at an integer point, lift its factors modulo word primes, and join those.

use super::{sparse_lift, univariate_image, verify};
use crate::integer;
use monic_core::{Context, Integer, Result, Ring, Rng};
use monic_dense::{DensePoly, slices};
use monic_domains::{Integers, PrimeField64};
use monic_gcd::Gcd;
use monic_gcd::toolkit::{Frame, factor_height_bound};
use monic_modular::{Image, Images, Primes, Problem, dense_image, lift, residues_on, sparse_image};
use monic_sparse::SparsePoly;

/// The size of the first integer point's coordinates, and its growth after a failure, in bits.
const POINT_BITS: u64 = 7;
const POINT_GROWTH_BITS: u64 = 4;

pub fn over_integers(f: &SparsePoly<Integers>, context: &Context) -> Result<Vec<SparsePoly<Integers>>> {
    let (rng, mut fields, mut bits) = (&mut context.rng(), PrimeField64::for_images(), POINT_BITS);
    let frame = Frame::find(&[f], rng, context)?;
    let framed = frame.apply(f)?;
    loop {
        context.reserve(
            f.term_count() as f64 * bits as f64 / 8.0 * framed.degrees()[1..].iter().map(|&d| d as f64).sum::<f64>(),
        )?;
        let coordinate = |_| (rng.integer_below(&(Integer::ONE << bits)) + 2i64) * (1 - 2 * rng.below(2) as i64);
        let point: Vec<Integer> = (0..f.ring().arity()).map(coordinate).collect();
        bits += POINT_GROWTH_BITS;
        let image = univariate_image(&framed, &point).primitive_part();
        if image.coefficient(0).is_zero() || !image.gcd_with(&image.derivative(), context)?.is_constant() {
            continue;
        }
        let parts = integer::factor(image, context)?;
        if parts.len() == 1 {
            return Ok(vec![f.clone()]);
        }
        let lead = &framed.coefficients()[0];
        let primes = &mut fields.by_ref().filter(|field| point.iter().chain([lead]).all(|x| field.integer(x) != 0));
        let lifting =
            FactorImages { framed: &framed, point: &point, parts: &parts, seed: rng.word(), first: Vec::new() };
        if let Some(factors) = lifting.solve(f, &frame, primes, context)? {
            return Ok(factors);
        }
    }
}

/// All factors but one modulo primes, each times the leading coefficient, from the factors of the image at a point.
struct FactorImages<'a> {
    framed: &'a SparsePoly<Integers>,
    point: &'a [Integer],
    parts: &'a [DensePoly<Integers>],
    seed: u64,
    /// The factors modulo the first prime, whose monomials the others must have.
    first: Vec<SparsePoly<PrimeField64>>,
}

impl FactorImages<'_> {
    fn factors_modulo(&self, field: &PrimeField64, context: &Context) -> Result<Option<Vec<SparsePoly<PrimeField64>>>> {
        let parts = self.parts.iter().map(|part| slices::monic(field, dense_image(field, part))).collect();
        let image = sparse_image(&self.framed.ring().with_base(*field), self.framed);
        let point = Vec::from_iter(self.point.iter().map(|x| field.integer(x)));
        sparse_lift::lift(&image, &point, parts, &mut Rng::new(self.seed ^ field.modulus()), context)
    }

    /// `None` if the prime merges the factors differently from the first.
    fn image_of(&self, field: &PrimeField64, factors: &[SparsePoly<PrimeField64>]) -> Option<Image> {
        let lists = self.first.iter().zip(factors).map(|(first, factor)| residues_on(first, factor));
        let mut residues = lists.collect::<Option<Vec<_>>>().filter(|_| factors.len() == self.first.len())?.concat();
        field.scale(&mut residues, &field.integer(&self.framed.coefficients()[0]));
        Some(Image::new(field, residues))
    }

    fn candidates(&self, images: &mut Images) -> Option<Vec<SparsePoly<Integers>>> {
        let mut end = 0;
        let candidate = |first: &SparsePoly<PrimeField64>| {
            end += first.term_count();
            Some(first.with_coefficients(self.framed.ring(), images.proportional(end - first.term_count()..end)?))
        };
        self.first.iter().map(candidate).collect()
    }

    /// The factors of `f`; `None` if the point or a prime was unlucky.
    fn solve(
        mut self,
        f: &SparsePoly<Integers>,
        frame: &Frame,
        primes: &mut Primes,
        context: &Context,
    ) -> Result<Option<Vec<SparsePoly<Integers>>>> {
        let field = primes.next().expect("the supply of primes is endless");
        let Some(first) = self.factors_modulo(&field, context)? else { return Ok(None) };
        self.first = first;
        let most_bits = 20.0 + self.framed.coefficients()[0].log2() + factor_height_bound(f);
        lift(&self, primes, Images::from_iter(self.image_of(&field, &self.first)), context, |images| {
            if images.dropped() > 0 {
                return Ok(Some(None));
            }
            if let Some(candidates) = self.candidates(images)
                && let Some(factors) = verify(f, frame, &candidates, context)?
            {
                return Ok(Some(Some(factors)));
            }
            Ok((images.bits() > most_bits).then_some(None))
        })
    }
}

impl Problem for FactorImages<'_> {
    fn stage(&self) -> &'static str {
        "lifting factors: primes"
    }

    fn work(&self) -> f64 {
        1e3 * self.framed.term_count() as f64
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        Ok(self.factors_modulo(field, context)?.and_then(|factors| self.image_of(field, &factors)))
    }
}
