//! The rational univariate representation (Rouillier, "Solving zero-dimensional systems through the rational univariate
//! representation", 1999), modulo each prime from the powers of one sparse matrix (Faugère and Mou, "Sparse FGLM
//! algorithms", 2017).
//!
//! It needs a last variable whose powers span the quotient. Failing that, a linear form becomes a new last variable; and
//! if multiple solutions stand in the way, the system is made radical first (Seidenberg, 1974).

use super::{Equation, Representation, Variety};
use crate::Poly;
use monic_core::{Context, FiniteField, Integer, Result, Ring, Rng};
use monic_dense::reducer::Reducer;
use monic_dense::{DensePoly, euclid, slices};
use monic_domains::lifting::over;
use monic_domains::{Integers, PrimeField32, PrimeField64, Rationals};
use monic_groebner::HilbertSeries;
use monic_groebner::toolkit::{Image, Learned, Lifted, Multiplication, Quotient, narrowed};
use monic_roots::toolkit::Evaluator;
use monic_sparse::{Order, SparseRing};
use std::sync::Arc;

enum Outcome {
    /// No solutions, or endlessly many.
    NotFinite,
    Represented(Lifted),
    /// The square-free part of each variable's minimal polynomial.
    Eliminants(Lifted),
    /// The last variable has one value at two solutions.
    Ambiguous,
}

/// For monic equations in `GrevLex`, of which none is constant and there is one.
pub fn solve(mut equations: Vec<Equation>, context: &Context) -> Result<Variety> {
    let (ring, rng) = (equations[0].ring().clone(), &mut context.rng());
    let (series, mut outcome) = attempt(&equations, ring.arity(), context)?;
    let (mut variety, mut reach) = (
        Variety { dimension: series.dimension(), degree: series.degree(), representation: None },
        2 * ring.arity() as u64,
    );
    loop {
        outcome = match outcome {
            Outcome::NotFinite => return Ok(variety),
            Outcome::Represented(lifted) => {
                variety.representation = Some(Arc::new(assemble(lifted)));
                return Ok(variety);
            }
            Outcome::Eliminants(lifted) => {
                for (variable, (numerators, denominator)) in lifted.iter().enumerate() {
                    equations.push(ring.embed(&DensePoly::new(&Rationals, over(numerators, denominator)), variable)?);
                }
                attempt(&equations, ring.arity(), context)?.1
            }
            Outcome::Ambiguous => {
                reach = reach.saturating_mul(3).min(1 << 40);
                attempt(&with_form(&equations, reach, rng)?, ring.arity(), context)?.1
            }
        };
    }
}

/// With a new last variable that equals a random linear form.
fn with_form(equations: &[Equation], reach: u64, rng: &mut Rng) -> Result<Vec<Equation>> {
    let arity = equations[0].ring().arity();
    let wider = SparseRing::new(Rationals, vec![""; arity + 1]).with_order(Order::GrevLex)?;
    let mut variables = wider.generators();
    let form = variables
        .drain(..arity)
        .fold(wider.zero(), |sum, x| sum + x * (rng.below(2 * reach + 1) as i64 - reach as i64));
    let widened = equations.iter().map(|f| f.map_monomials(&wider, |from, to| to[..arity].copy_from_slice(from)));
    widened.chain([Ok((form - &variables[0]).monic())]).collect()
}

/// Tries the last variable, for the first `count`.
fn attempt(equations: &[Equation], count: usize, context: &Context) -> Result<(HilbertSeries, Outcome)> {
    Learned::until(equations, context, |learned, _| {
        let (shape, last) = (&learned.shape, learned.shape.arity - 1);
        let series = HilbertSeries::of(shape.arity, shape.leads(), context)?;
        if series.dimension() != Some(0) {
            return Ok(Some((series, Outcome::NotFinite)));
        }
        let quotient = Quotient::new(shape, &Order::GrevLex, &[last], context)?;
        let represent = |field: &PrimeField64, tails: &Vec<Vec<u64>>, context: &Context| {
            let narrow = PrimeField32::new(field.modulus() as u32)?;
            let table = quotient.over(&narrow, &narrowed(tails), context)?;
            Powers::new(field, &table, quotient.standard.len(), last, count, context)
        };
        let witness = represent(&learned.field, &learned.tails, context)?;
        let outcome = if let Some(image) = witness.representation(&learned.field, context)? {
            lift(
                learned,
                &image,
                &|field, tails, context| represent(field, tails, context)?.representation(field, context),
                context,
            )?
            .map(Outcome::Represented)
        } else if witness.square_free.len() == witness.minimal.len() {
            Some(Outcome::Ambiguous)
        } else {
            let quotient = Quotient::new(shape, &Order::GrevLex, &Vec::from_iter(0..count), context)?;
            let eliminants = |field: &PrimeField64, tails: &Vec<Vec<u64>>, context: &Context| {
                let narrow = PrimeField32::new(field.modulus() as u32)?;
                let table = quotient.over(&narrow, &narrowed(tails), context)?;
                (0..count)
                    .map(|variable| {
                        Ok(Powers::new(field, &table, quotient.standard.len(), variable, 0, context)?.square_free)
                    })
                    .collect::<Result<Image>>()
            };
            let image = eliminants(&learned.field, &learned.tails, context)?;
            lift(learned, &image, &|field, tails, context| eliminants(field, tails, context).map(Some), context)?
                .map(Outcome::Eliminants)
        };
        Ok(outcome.map(|outcome| (series, outcome)))
    })
}

type Derive<'a> = dyn Fn(&PrimeField64, &Vec<Vec<u64>>, &Context) -> Result<Option<Image>> + Sync + 'a;

/// Lifts the images that have the lengths of the witness.
fn lift(learned: &Learned, witness: &Image, derive: &Derive, context: &Context) -> Result<Option<Lifted>> {
    let fits = |image: &Image| image.iter().map(Vec::len).eq(witness.iter().map(Vec::len));
    learned.lift(witness, |field, tails, context| Ok(derive(field, &tails, context)?.filter(fits)), context)
}

/// The values of a random linear form on the powers of one variable. Reading the matrix takes most of the time, so its
/// entries are half words.
struct Powers {
    /// For one, and for each of some variables, the values on its products with the first powers, last first.
    sequences: Vec<Vec<u64>>,
    minimal: Vec<u64>,
    square_free: Vec<u64>,
}

impl Powers {
    fn new(
        field: &PrimeField64,
        table: &Multiplication<PrimeField32>,
        size: usize,
        variable: usize,
        count: usize,
        context: &Context,
    ) -> Result<Self> {
        let rng = &mut Rng::new(field.modulus());
        let (mut form, mut sequences) =
            (Vec::from_iter((0..size).map(|_| field.random(rng) as u32)), vec![Vec::new(); count + 1]);
        for power in 0..2 * size {
            context.checkpoint()?;
            sequences[0].push(u64::from(form[0]));
            for other in (0..count).filter(|_| power < size) {
                sequences[other + 1].extend(table.pulled_back(other, &form).next().map(u64::from));
            }
            form = table.pulled_back(variable, &form).collect();
        }
        sequences.iter_mut().for_each(|sequence| sequence.reverse());
        let minimal = euclid::recurrence(field, sequences[0].clone(), context)?;
        let repeated = euclid::gcd(field, minimal.clone(), slices::derivative(field, &minimal), context)?;
        sequences[0].drain(..size);
        Ok(Self { sequences, square_free: slices::quotient(field, &minimal, &repeated)?, minimal })
    }

    /// The polynomial, then each variable's numerator, if the powers span the quotient.
    fn representation(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        let (size, f) = (self.sequences[0].len(), &self.square_free);
        if self.minimal.len() <= size {
            return Ok(None);
        }
        // The generating series of each sequence is a numerator over the minimal polynomial.
        let reducer = Reducer::new(field, f.clone());
        let numerator = |sequence: &Vec<u64>| {
            reducer.reduce(slices::trimmed(field, field.convolve_range(&self.minimal, sequence, size..2 * size)))
        };
        let factor = reducer.mul(
            &euclid::inverse_mod(field, &numerator(&self.sequences[0]), f, context)?,
            &slices::derivative(field, f),
        );
        let coordinate = |sequence: &Vec<u64>| {
            let mut coefficients = reducer.mul(&numerator(sequence), &factor);
            coefficients.resize(f.len() - 1, 0);
            coefficients
        };
        Ok(Some(std::iter::once(f.clone()).chain(self.sequences[1..].iter().map(coordinate)).collect()))
    }
}

fn assemble(mut lifted: Lifted) -> Representation {
    let (coefficients, scale) = lifted.remove(0);
    let polynomial = Poly::new(&Integers, coefficients);
    let numerator = |(top, bottom): (Vec<Integer>, Integer)| {
        let common = scale.gcd(&bottom);
        (Evaluator::new(Poly::new(&Integers, top).scale(&(&scale / &common))), bottom / common)
    };
    Representation {
        numerators: lifted.into_iter().map(numerator).collect(),
        denominator: Evaluator::new(polynomial.derivative()),
        polynomial,
    }
}
