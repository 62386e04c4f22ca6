//! Lifting to QQ what is derived from the replays of a trace, until a witness confirms every fraction.

use crate::f4::trace::{Residues, Trace};
use crate::modular::{Image as Lists, Lifted, RationalPoly, residues};
use crate::shape::Tails;
use monic_core::{Context, Integer, Result, Ring};
use monic_domains::PrimeField64;
use monic_kernels::batch::LANES;
use monic_modular::{Image, Images, Problem};
use std::ops::Range;

/// From the tails of the basis modulo a prime to the lists that are lifted; `None` rejects the prime.
pub type Derive<'a> = dyn Fn(&PrimeField64, Tails<u64>, &Context) -> Result<Option<Lists>> + Sync + 'a;

/// Word operations for each residue of an image, to replay the trace for it and to derive it.
const RESIDUE_WORK: f64 = 100.0;
/// Threads take a batch each only for images of more residues than this.
const SHARED_SIZE: usize = 2000;
/// A round adds at least one in this many to the primes so far.
const GROWTH: usize = 8;

/// The trace, replayed modulo further primes.
pub struct Replay<'a> {
    pub generators: &'a [RationalPoly],
    pub trace: &'a Trace,
    pub derive: &'a Derive<'a>,
    /// The residues in an image.
    pub size: usize,
}

/// The coefficients after the leading ones, with one prime in each lane.
pub fn generator_tails(generators: &[RationalPoly], fields: &[PrimeField64; LANES]) -> Tails<Residues> {
    let tail = |f: &RationalPoly| {
        let lanes = fields.each_ref().map(|field| residues(f, field));
        (1..f.term_count()).map(|at| std::array::from_fn(|lane| lanes[lane][at] as u32)).collect()
    };
    generators.iter().map(tail).collect()
}

impl Problem for Replay<'_> {
    fn stage(&self) -> &'static str {
        "lifting to QQ: primes"
    }

    fn work(&self) -> f64 {
        RESIDUE_WORK * self.size as f64
    }

    fn lanes(&self) -> usize {
        LANES
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        Ok(self.images(&[*field], context)?.pop())
    }

    fn images(&self, fields: &[PrimeField64], context: &Context) -> Result<Vec<Image>> {
        let padded = std::array::from_fn(|lane| fields[lane % fields.len()]);
        let (tails, agrees) = self.trace.replay(&padded, generator_tails(self.generators, &padded), context)?;
        let lanes = Vec::from_iter((0..fields.len()).filter(|&lane| agrees[lane]));
        let images = context.map(lanes.len(), self.work(), |at, context| {
            let lane = lanes[at];
            let tails = tails.iter().map(|tail| tail.iter().map(|entry| entry[lane].into()).collect()).collect();
            let flat = (self.derive)(&fields[lane], tails, context)?.map(|lists| lists.concat());
            Ok(flat.filter(|flat| flat.len() == self.size).map(|flat| Image::new(&fields[lane], flat)))
        })?;
        Ok(images.into_iter().flatten().collect())
    }

    /// Threads share one batch at first, since a second may not be needed.
    fn round(&self, known: usize, context: &Context) -> usize {
        let batch_each = self.size > SHARED_SIZE && known >= 2 * LANES * context.threads();
        (known / (GROWTH * LANES)).max(if batch_each { context.threads() } else { 1 })
    }
}

/// How a lifting ends.
pub enum Verdict {
    Confirmed,
    /// The trace or the witness belongs to an unlucky prime.
    Unlucky,
}

/// The lists that the witness has confirmed so far.
pub struct Confirmation<'a> {
    field: PrimeField64,
    witness: &'a Lists,
    /// Where each list lies in an image.
    places: Vec<Range<usize>>,
    pub lifted: Lifted,
    /// The last list that the witness contradicted.
    refuted: Option<(Vec<Integer>, Integer)>,
}

impl<'a> Confirmation<'a> {
    pub fn new(field: PrimeField64, witness: &'a Lists) -> Self {
        let mut end = 0;
        let place = |list: &Vec<u64>| {
            end += list.len();
            end - list.len()..end
        };
        Self { field, witness, places: witness.iter().map(place).collect(), lifted: Lifted::new(), refuted: None }
    }

    /// Reconstructs as many further lists as the images allow; `None` if more are needed.
    pub fn extend(&mut self, images: &Images, context: &Context) -> Result<Option<Verdict>> {
        if images.dropped() > images.count() {
            return Ok(Some(Verdict::Unlucky));
        }
        let lifter = images.lifter();
        // The first list mostly tells whether the primes suffice; after it the threads take some each.
        let mut count = 1;
        while self.lifted.len() < self.witness.len() {
            let places = &self.places[self.lifted.len()..];
            let guess = self.lifted.last().map_or(Integer::ONE, |last| last.1.clone());
            let found =
                context.map(count.min(places.len()), (images.width() * images.count()) as f64, |at, context| {
                    context.checkpoint().map(|()| images.fractions(&lifter, places[at].clone(), &guess))
                })?;

            for list in found {
                let Some(list) = list else { return Ok(None) };
                if !self.confirms(&list) {
                    // A list that more primes do not change is right, and the witness wrong.
                    let is_stable = self.refuted.replace(list.clone()) == Some(list);
                    return Ok(is_stable.then_some(Verdict::Unlucky));
                }
                self.lifted.push(list);
            }
            count = if context.threads() > 1 { 8 * context.threads() } else { 1 };
        }
        Ok(Some(Verdict::Confirmed))
    }

    /// Whether the next list has the witness's residues.
    fn confirms(&self, (numerators, denominator): &(Vec<Integer>, Integer)) -> bool {
        let scale = self.field.integer(denominator);
        let mut pairs = numerators.iter().zip(&self.witness[self.lifted.len()]);
        scale != 0 && pairs.all(|(n, residue)| self.field.integer(n) == self.field.mul(residue, &scale))
    }
}
