//! Characteristic polynomials of matrices of small integers, modulo many primes, from the recurrence of the numbers
//! `u A^i v` (Wiedemann, "Solving sparse linear equations over finite fields", 1986). A recurrence of full degree is the
//! characteristic polynomial, so the random vectors decide only whether it is found.

use crate::elimination::rows::Rows;
use monic_core::{Context, Error, Integer, Result, Ring, Rng};
use monic_dense::euclid;
use monic_domains::PrimeField64;
use monic_kernels::krylov::{LANES, multiply, prime_bits};
use monic_modular::{Image, Problem, lift_to_bound};

/// Smaller primes are too many, and fail too often.
const MIN_PRIME_BITS: u32 = 24;
/// The entries of `u` are at most this.
const FORM_HEIGHT: u64 = 16;
/// The nanoseconds, roughly, of an entry in one product, of a step of Euclid's algorithm and of Hessenberg's.
const ENTRY_COST: f64 = 2.5;
const EUCLID_COST: f64 = 600.0;
const HESSENBERG_COST: f64 = 1.5;

/// Ends the lifting when no prime of a whole batch gives the full degree.
const SMALL_MINIMAL_POLYNOMIAL: Error = Error::InvalidArgument("the minimal polynomial is not the characteristic one");

/// The coefficients, given that they are below `2^bits`. `None` if elimination is cheaper, or the minimal polynomial
/// seems to be smaller.
pub fn coefficients(matrix: &Rows<Integer>, bits: f64, context: &Context) -> Result<Option<Vec<Integer>>> {
    let (size, rng) = (matrix.width, &mut context.rng());
    let norm = |line: &Vec<(u32, Integer)>| line.iter().map(|entry| entry.1.abs()).sum::<Integer>().to_u64();
    let norms = matrix.lines.iter().map(|line| norm(line).unwrap_or(u64::MAX));
    let prime_bits = prime_bits(norms.fold(FORM_HEIGHT * size as u64, u64::max));
    let primes = (bits / f64::from(prime_bits)).ceil();
    let work = (primes / LANES as f64).ceil() * 2.0 * ENTRY_COST * matrix.entry_count() as f64 + primes * EUCLID_COST;
    if prime_bits < MIN_PRIME_BITS || work > bits / 50.0 * HESSENBERG_COST * (size as f64).powi(2) {
        return Ok(None);
    }
    let doubles = |line: &Vec<(u32, Integer)>| line.iter().map(|(column, entry)| (*column, entry.to_f64())).collect();
    let mut rows: Vec<Vec<_>> = matrix.lines.iter().map(doubles).collect();
    rows.push((0..size as u32).map(|column| (column, (1 + rng.below(FORM_HEIGHT)) as f64)).collect());
    let problem = Recurrences { rows, rng: rng.clone(), work: work * size as f64 / primes.max(1.0) };
    match lift_to_bound(&problem, &mut PrimeField64::below(prime_bits), bits, context) {
        Err(error) if error == SMALL_MINIMAL_POLYNOMIAL => Ok(None),
        outcome => outcome.map(Some),
    }
}

struct Recurrences {
    rows: Vec<Vec<(u32, f64)>>,
    rng: Rng,
    work: f64,
}

impl Problem for Recurrences {
    fn stage(&self) -> &'static str {
        "characteristic polynomial: primes"
    }

    fn work(&self) -> f64 {
        self.work
    }

    fn lanes(&self) -> usize {
        LANES
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        Ok(self.images(&[*field], context)?.pop())
    }

    fn images(&self, fields: &[PrimeField64], context: &Context) -> Result<Vec<Image>> {
        let found = recurrences(&self.rows, fields, &mut self.rng.clone(), context)?;
        let images =
            Vec::from_iter(fields.iter().zip(found).filter_map(|(field, found)| Some(Image::new(field, found?))));
        if images.is_empty() { Err(SMALL_MINIMAL_POLYNOMIAL) } else { Ok(images) }
    }
}

/// The last row is `u`.
fn recurrences(
    rows: &[Vec<(u32, f64)>],
    fields: &[PrimeField64],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Option<Vec<u64>>>> {
    let (size, primes) = (rows.len() - 1, std::array::from_fn(|lane| fields[lane % fields.len()].modulus() as f64));
    let mut vector = Vec::from_iter((0..=size).map(|_| [rng.below(1 << (MIN_PRIME_BITS - 2)) as f64; LANES]));
    let (mut next, mut sequences) = (vector.clone(), vec![vec![0; 2 * size]; fields.len()]);
    for at in (0..2 * size).rev() {
        context.checkpoint()?;
        multiply(rows, &primes, &vector, &mut next);
        std::mem::swap(&mut vector, &mut next);
        for ((sequence, field), value) in sequences.iter_mut().zip(fields).zip(vector[size]) {
            sequence[at] = field.int(value as i64);
        }
    }
    let recurrence = |(field, sequence)| {
        euclid::recurrence(field, sequence, context).map(|found| Some(found).filter(|found| found.len() > size))
    };
    fields.iter().zip(sequences).map(recurrence).collect()
}
