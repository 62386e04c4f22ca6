//! Gröbner bases over QQ, and what is computed from them, by way of primes.
//!
//! F4 runs in full at two random primes. One run leaves a trace, which is replayed at further primes until their images
//! give fractions. The other is a witness: it must show the same monomials, and agree with every fraction.

use crate::f4::trace::Trace;
use crate::f4::{Found, Plan, Run, WordPoly};
use crate::lifting::{Confirmation, Replay, Verdict, generator_tails};
use crate::shape::{Shape, Tails};
use crate::small::small_fractions;
use crate::strategy::in_lowest_terms;
use monic_core::{Context, Fingerprint, Integer, Result, Ring, Rng};
use monic_domains::{PrimeField64, Rational, Rationals};
use monic_kernels::batch::LANES;
use monic_modular::{Images, lift};
use monic_monomial::Order;
use monic_sparse::SparsePoly;

pub type RationalPoly = SparsePoly<Rationals, Order>;

/// Lists of residues.
pub type Image = Vec<Vec<u64>>;

/// For each list, numerators and their denominator.
pub type Lifted = Vec<(Vec<Integer>, Integer)>;

/// A trace, and its witness.
pub struct Learned<'a> {
    generators: &'a [RationalPoly],
    trace: Trace,
    /// The trace's own prime, and the coefficients there.
    first: (PrimeField64, Tails<u64>),
    /// The monomials of the reduced basis.
    pub shape: Shape,
    /// The witness's prime.
    pub field: PrimeField64,
    /// The witness's coefficients.
    pub tails: Tails<u64>,
}

/// Whether the prime divides no denominator, and if `strictly` no numerator.
fn suits(generators: &[RationalPoly], field: &PrimeField64, strictly: bool) -> bool {
    let mut coefficients = generators.iter().flat_map(RationalPoly::coefficients);
    coefficients.all(|c| field.integer(c.denominator()) != 0 && !(strictly && field.integer(c.numerator()) == 0))
}

pub(crate) fn residues(f: &RationalPoly, field: &PrimeField64) -> Vec<u64> {
    let mut inverses: Vec<u64> = f.coefficients().iter().map(|c| field.integer(c.denominator())).collect();
    monic_dense::slices::invert_all(field, &mut inverses);
    f.coefficients()
        .iter()
        .zip(inverses)
        .map(|(c, inverse)| field.mul(&field.integer(c.numerator()), &inverse))
        .collect()
}

/// Residues of these primes, which have 31 bits, in half the space.
pub fn narrowed(lists: &[Vec<u64>]) -> Vec<Vec<u32>> {
    lists.iter().map(|list| list.iter().map(|&residue| residue as u32).collect()).collect()
}

/// A random prime of 31 bits.
fn random_field(generators: &[RationalPoly], rng: &mut Rng) -> PrimeField64 {
    loop {
        if let Some(field) =
            PrimeField64::new(1 << 30 | rng.below(1 << 30) | 1).ok().filter(|field| suits(generators, field, true))
        {
            return field;
        }
    }
}

/// Two different ones.
pub fn random_fields(generators: &[RationalPoly], rng: &mut Rng) -> [PrimeField64; 2] {
    loop {
        let fields = [(); 2].map(|()| random_field(generators, rng));
        if fields[0] != fields[1] {
            return fields;
        }
    }
}

/// The primes depend on the input, so that no fixed input can be built around them.
pub fn rng_for(generators: &[RationalPoly], context: &Context) -> Rng {
    let mut input = Fingerprint::new();
    for f in generators {
        input.word(f.term_count() as u64);
        f.scan(|coefficient, exponents| {
            input.integer(coefficient.numerator());
            input.integer(coefficient.denominator());
            input.words(exponents);
        });
    }
    context.rng_for(input)
}

/// The generators modulo a prime that suits them.
pub fn images(generators: &[RationalPoly], field: &PrimeField64) -> Vec<WordPoly> {
    let ring = generators[0].ring().with_base(*field);
    generators.iter().map(|f| f.with_coefficients(&ring, residues(f, field))).collect()
}

impl<'a> Learned<'a> {
    /// Calls `attempt` on one pair of runs after another, until it gives a result. The generators are monic and at
    /// least one.
    pub fn until<T>(
        generators: &'a [RationalPoly],
        context: &Context,
        mut attempt: impl FnMut(&Self, &mut Rng) -> Result<Option<T>>,
    ) -> Result<T> {
        let mut rng = rng_for(generators, context);
        loop {
            let fields = random_fields(generators, &mut rng);
            let mut runs = context.map(2, if generators.len() > 4 { f64::MAX } else { 0.0 }, |index, context| {
                Run::new(&images(generators, &fields[index]), &Plan::default(), index == 0, context)?.finish(context)
            })?;
            let witness = runs.remove(1);
            let learned = Self::new(generators, (fields[0], runs.remove(0)), fields[1], (witness.shape, witness.tails));
            if let Some(result) = learned.map(|learned| attempt(&learned, &mut rng)).transpose()?.flatten() {
                return Ok(result);
            }
        }
    }

    /// From a traced run and a witness; `None` if their monomials differ.
    pub(crate) fn new(
        generators: &'a [RationalPoly],
        (first_field, first): (PrimeField64, Found<u64>),
        field: PrimeField64,
        (shape, tails): (Shape, Tails<u64>),
    ) -> Option<Self> {
        let agree = shape == first.shape;
        agree.then_some(Self { generators, trace: first.trace, first: (first_field, first.tails), shape, field, tails })
    }

    /// With a replay as the witness, for a caller who knows that it gives a basis; `None` if the replay fails.
    pub(crate) fn by_replay(
        generators: &'a [RationalPoly],
        (first_field, first): (PrimeField64, Found<u64>),
        field: PrimeField64,
        context: &Context,
    ) -> Result<Option<Self>> {
        let Found { shape, tails, trace } = first;
        let mut learned = Self { generators, trace, first: (first_field, tails), shape, field, tails: Vec::new() };
        let fields = [field; LANES];
        let (tails, agrees) = learned.trace.replay(&fields, generator_tails(generators, &fields), context)?;
        learned.tails = tails.iter().map(|tail| tail.iter().map(|entry| entry[0].into()).collect()).collect();
        Ok(agrees[0].then_some(learned))
    }

    /// The basis itself over QQ. `None` means that the trace or the witness was unlucky.
    pub(crate) fn basis(&self, context: &Context) -> Result<Option<(Shape, Tails<Rational>)>> {
        if let Some(tails) = small_fractions((&self.first.0, &self.first.1), (&self.field, &self.tails)) {
            return Ok(Some((self.shape.clone(), tails)));
        }
        let lifted = self.lift(&self.tails, |_, tails, _| Ok(Some(tails)), context)?;
        lifted.map(|lifted| Ok((self.shape.clone(), in_lowest_terms(lifted, context)?))).transpose()
    }

    /// The fractions whose images `derive` computes from the tails of the basis, given its image at the witness.
    /// `derive` may reject a prime. `None` means that the trace or the witness was unlucky.
    pub fn lift(
        &self,
        witness: &Image,
        derive: impl Fn(&PrimeField64, Tails<u64>, &Context) -> Result<Option<Image>> + Sync,
        context: &Context,
    ) -> Result<Option<Lifted>> {
        let usable = |field: &PrimeField64| *field != self.field && suits(self.generators, field, false);
        let start = (self.first.0.modulus() | 3 << 29) + 2;
        let primes = &mut (3..start.min(1 << 31)).rev().filter_map(|p| PrimeField64::new(p).ok()).filter(usable);
        let size = witness.iter().map(Vec::len).sum();
        if size == 0 {
            return Ok(Some(vec![(Vec::new(), Integer::ONE); witness.len()]));
        }

        let replay = Replay { generators: self.generators, trace: &self.trace, derive: &derive, size };
        let mut confirmation = Confirmation::new(self.field, witness);
        Ok(match lift(&replay, primes, Images::new(), context, |images| confirmation.extend(images, context))? {
            Verdict::Confirmed => Some(confirmation.lifted),
            Verdict::Unlucky => None,
        })
    }
}
