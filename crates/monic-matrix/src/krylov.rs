//! Characteristic polynomials of matrices of small integers, modulo many primes, from the recurrence of the numbers
//! `u A^i v` (Wiedemann, "Solving sparse linear equations over finite fields", 1986). A recurrence of full degree is the
//! characteristic polynomial, so the random vectors decide only whether it is found.

use crate::elimination::rows::Rows;
use crate::rational::enough;
use monic_core::{Context, Integer, Result, Ring, Rng};
use monic_dense::euclid;
use monic_domains::PrimeField64;
use monic_kernels::krylov::{LANES, multiply, prime_bits};
use std::sync::atomic::{AtomicBool, Ordering};

/// Smaller primes are too many, and fail too often.
const MIN_PRIME_BITS: u32 = 24;
/// The entries of `u` are at most this.
const FORM_HEIGHT: u64 = 16;
/// The nanoseconds, roughly, of an entry in one product, of a step of Euclid's algorithm and of Hessenberg's.
const ENTRY_COST: f64 = 2.5;
const EUCLID_COST: f64 = 600.0;
const HESSENBERG_COST: f64 = 1.5;

/// Primes, each with the polynomial if it was found.
pub type Images = Vec<(PrimeField64, Option<Vec<u64>>)>;

/// For coefficients below `2^bits`. `None` if elimination is cheaper, or the minimal polynomial seems to be smaller.
pub fn images(matrix: &Rows<Integer>, bits: f64, context: &Context) -> Result<Option<Images>> {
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
    let (fields, is_hopeless) = (enough(PrimeField64::below(prime_bits), bits, context)?, AtomicBool::new(false));
    let groups: Vec<_> = fields.chunks(LANES).collect();
    let found = context.map(groups.len(), work * size as f64, |index, context| {
        context.report("characteristic polynomial: primes", index * LANES, Some(fields.len()))?;
        let found = match is_hopeless.load(Ordering::Relaxed) {
            true => Vec::new(),
            false => recurrences(&rows, groups[index], &mut rng.clone(), context)?,
        };
        is_hopeless.fetch_or(found.iter().all(Option::is_none), Ordering::Relaxed);
        Ok(found)
    })?;
    Ok((!is_hopeless.into_inner()).then(|| fields.iter().copied().zip(found.into_iter().flatten()).collect()))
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
