//! Elimination over ZZ and QQ. Exact sparse steps come first, while the numbers stay short; the rest is done modulo
//! primes. Every result is proved.

pub mod dixon;
pub mod echelon;

use crate::elimination;
use crate::elimination::markowitz::{Pivoting, eliminate};
use crate::elimination::rows::Rows;
use dixon::Solver;
use monic_core::{Context, Integer, Result, Ring};
use monic_domains::{Integers, PrimeField64, Rational, Rationals, clear_denominators};
use monic_modular::{Image, Problem, lift_to_bound};

/// Sizes at which one p-adic solution finds most of a determinant faster than images do.
const DIVISOR_SIZES: std::ops::RangeInclusive<usize> = 20..=4000;

/// The primes for images; dense products are fastest for these.
pub fn fields() -> impl Iterator<Item = PrimeField64> {
    PrimeField64::below(30)
}

pub fn image(rows: &Rows<Integer>, field: &PrimeField64) -> Rows<u64> {
    rows.map(field, |entry| field.integer(entry))
}

/// Each row times its denominator, and the product of those.
fn cleared(rows: &Rows<Rational>) -> (Rows<Integer>, Integer) {
    let (mut lines, mut scale) = (Vec::new(), Integer::ONE);
    for line in &rows.lines {
        if line.iter().all(|entry| entry.1.denominator().is_one()) {
            lines.push(line.iter().map(|(column, entry)| (*column, entry.numerator().clone())).collect());
            continue;
        }
        let (numerators, denominator) = clear_denominators(&Vec::from_iter(line.iter().map(|entry| entry.1.clone())));
        lines.push(line.iter().map(|entry| entry.0).zip(numerators).collect());
        scale *= denominator;
    }
    (Rows { lines, width: rows.width }, scale)
}

/// The base-2 logarithm of each row's length, and then of each column's, rounded up; zero for an empty one.
pub fn log_norms(rows: &Rows<Integer>) -> [Vec<f64>; 2] {
    let mut squares = [vec![Integer::ZERO; rows.lines.len()], vec![Integer::ZERO; rows.width]];
    for (row, line) in rows.lines.iter().enumerate() {
        for (column, entry) in line {
            squares[0][row].add_mul(entry, entry);
            squares[1][*column as usize].add_mul(entry, entry);
        }
    }
    squares
        .map(|sums| sums.iter().map(|sum| if sum.is_zero() { 0.0 } else { sum.log2() / 2.0 * (1.0 + 1e-9) }).collect())
}

pub fn rank(rows: Rows<Rational>, context: &Context) -> Result<usize> {
    let (triangle, rest) = eliminate(&Rationals, rows, Pivoting::WhileSmall, context)?;
    let (rest, found) = (cleared(&rest.compressed().0.tall()).0, triangle.pivots.len());
    Ok(found + echelon::reduced(&rest, context)?.lines.len())
}

pub fn reduced(rows: &Rows<Rational>, context: &Context) -> Result<Rows<Rational>> {
    echelon::reduced(&cleared(rows).0, context)
}

/// For a square matrix.
pub fn determinant(mut rows: Rows<Rational>, context: &Context) -> Result<Rational> {
    let mut factor = Rational::ONE;
    if 8 * rows.entry_count() < rows.width.pow(2) {
        let (triangle, rest) = eliminate(&Rationals, rows.clone(), Pivoting::WhileSmall, context)?;
        let Some(split) = triangle.split_determinant(&Rationals, rest) else { return Ok(Rational::ZERO) };
        // The rest has longer entries, which only a much smaller size repays.
        if 3 * split.1.width <= rows.width {
            (factor, rows) = split;
        }
    }
    let (rows, scale) = cleared(&rows);
    Ok(factor * Rational::new(whole_determinant(&rows, context)?, scale).expect("a denominator is not zero"))
}

/// Images up to Hadamard's bound, less a divisor that is nearly all of it (Abbott, Bronstein and Mulders, "Fast
/// deterministic computation of determinants of dense matrices", 1999).
pub fn whole_determinant(rows: &Rows<Integer>, context: &Context) -> Result<Integer> {
    let (size, norms) = (rows.width, log_norms(rows));
    if size <= 4 {
        return elimination::fraction_free::determinant(&Integers, rows, context);
    }
    let (bound, mut divisor) = (norms[0].iter().sum::<f64>().min(norms[1].iter().sum()), Integer::ONE);
    if DIVISOR_SIZES.contains(&size) {
        match Solver::new(rows, &norms, context)? {
            Some(solver) => divisor = solver.divisor_of_determinant(context)?,
            None if echelon::reduced(rows, context)?.lines.len() < size => return Ok(Integer::ZERO),
            None => {}
        }
    }
    let primes = &mut fields().filter(|field| field.integer(&divisor) != 0);
    let cofactor = lift_to_bound(&Cofactor { rows, divisor: &divisor }, primes, bound - divisor.log2() + 1.0, context)?;
    Ok(&cofactor[0] * &divisor)
}

/// The determinant over a divisor of it.
struct Cofactor<'a> {
    rows: &'a Rows<Integer>,
    divisor: &'a Integer,
}

impl Problem for Cofactor<'_> {
    fn stage(&self) -> &'static str {
        "determinant: primes"
    }

    fn work(&self) -> f64 {
        30.0 * self.rows.entry_count() as f64
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        let determinant = elimination::determinant(field, image(self.rows, field), context)?;
        let inverse = field.inverse(&field.integer(self.divisor));
        Ok(inverse.map(|inverse| Image::new(field, vec![field.mul(&determinant, &inverse)])))
    }
}
