//! The reduced row echelon form of an integer matrix, from as few images as its own entries need.
//!
//! An image's rank is never too large. So if every row of the matrix is the combination of a candidate's rows that its
//! pivot columns dictate, the candidate is right. That holds modulo each prime, and so in ZZ once their product passes
//! the size of both sides.

use super::dixon::Solver;
use super::{fields, image, log_norms};
use crate::elimination;
use crate::elimination::rows::Rows;
use monic_core::{Context, Integer, Result};
use monic_domains::lifting::over;
use monic_domains::{PrimeField64, Rational};
use monic_modular::{Image, Images, Problem, lift};
use std::collections::BTreeMap;

/// After this many images, a few dense columns are lifted p-adically.
const IMAGES_BEFORE_LIFTING: usize = 4;

/// The entries of the reduced form outside its pivot columns, column by column.
struct Entries<'a>(&'a Rows<Integer>);

/// Where the entries lie.
struct Pattern {
    pivots: Vec<u32>,
    /// The column and the row of each, rising.
    places: Vec<(u32, u32)>,
}

impl Pattern {
    /// An unlucky prime can only lose pivots, move them right, or lose entries.
    fn to_shape(&self) -> Vec<i64> {
        let mut shape = vec![self.pivots.len() as i64];
        shape.extend(self.pivots.iter().map(|&pivot| -i64::from(pivot)));
        shape.push(self.places.len() as i64);
        shape.extend(self.places.iter().map(|&(column, row)| i64::from(column) << 32 | i64::from(row)));
        shape
    }

    fn from_shape(shape: &[i64]) -> Self {
        let (pivots, rest) = shape[1..].split_at(shape[0] as usize);
        Self {
            pivots: pivots.iter().map(|&pivot| -pivot as u32).collect(),
            places: rest[1..].iter().map(|&place| ((place >> 32) as u32, place as u32)).collect(),
        }
    }

    fn columns(&self) -> impl Iterator<Item = &[(u32, u32)]> {
        self.places.chunk_by(|a, b| a.0 == b.0)
    }
}

impl Problem for Entries<'_> {
    fn stage(&self) -> &'static str {
        "echelon form: primes"
    }

    fn work(&self) -> f64 {
        30.0 * self.0.entry_count() as f64
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        let form = elimination::reduced(field, image(self.0, field), context)?;
        let mut entries = Vec::new();
        for (row, line) in (0..).zip(&form.rows.lines) {
            entries.extend(line[1..].iter().map(|&(column, entry)| ((column, row), entry)));
        }
        entries.sort_by_key(|entry| entry.0.0);
        let (places, residues) = entries.into_iter().unzip();
        Ok(Some(Image::new(field, residues).with_shape(Pattern { pivots: form.pivots, places }.to_shape())))
    }

    fn round(&self, known: usize, _: &Context) -> usize {
        1 + known / 3
    }
}

pub fn reduced(rows: &Rows<Integer>, context: &Context) -> Result<Rows<Rational>> {
    let largest = |line: &Vec<(u32, Integer)>| {
        line.iter().map(|entry| entry.1.bits()).fold(0, u64::max) + line.len().max(1).ilog2() as u64 + 1
    };
    let row_bits = rows.lines.iter().map(largest).fold(0, u64::max);

    let mut may_lift = true;
    lift(&Entries(rows), &mut fields(), Images::new(), context, |images| {
        let pattern = Pattern::from_shape(images.shape());
        let rank = pattern.pivots.len();
        let mut columns =
            if rank == rows.width { Some(Vec::new()) } else { proved_columns(images, &pattern, row_bits) };
        if columns.is_none() && may_lift && images.count() >= IMAGES_BEFORE_LIFTING {
            may_lift = false;
            let is_dense = (rank as f64).powi(2) <= 500.0 * rows.entry_count() as f64;
            if 8 * pattern.columns().count() <= rank && is_dense && rank <= 4000 {
                columns = lift_columns(rows, &images.fields()[0], &pattern, context)?;
            }
        }
        Ok(columns.map(|columns| assemble(&pattern.pivots, columns, rows.width)))
    })
}

/// A column, the rows in which it has entries, their numerators, and their denominator.
type Column = (u32, Vec<u32>, Vec<Integer>, Integer);

/// The columns, if the images prove them. A row of the matrix sums to less than `2^row_bits` in size.
fn proved_columns(images: &Images, pattern: &Pattern, row_bits: u64) -> Option<Vec<Column>> {
    let lifter = images.lifter();
    let room = lifter.modulus().bits().checked_sub(row_bits + 3)?;
    let (mut columns, mut guess, mut start) = (Vec::new(), Integer::ONE, 0);
    for places in pattern.columns() {
        let attempt = |guess: &Integer| {
            let found = images.fractions(&lifter, start..start + places.len(), guess)?;
            Some(found).filter(|found| found.0.iter().chain([&found.1]).all(|n| n.bits() <= room))
        };
        let (numerators, denominator) = attempt(&guess).or_else(|| attempt(&Integer::ONE))?;
        guess.clone_from(&denominator);
        columns.push((places[0].0, places.iter().map(|place| place.1).collect(), numerators, denominator));
        start += places.len();
    }
    Some(columns)
}

/// Solves for each column without a pivot, and checks it against every row; `None` if the pivots were wrong.
fn lift_columns(
    rows: &Rows<Integer>,
    field: &PrimeField64,
    pattern: &Pattern,
    context: &Context,
) -> Result<Option<Vec<Column>>> {
    let pivots = &pattern.pivots;
    let basis = rows.in_columns(pivots);
    let sources = elimination::finish(field, &image(&basis, field), context)?.sources;
    let square = Rows { lines: sources.iter().map(|&row| basis.lines[row].clone()).collect(), width: pivots.len() };
    let Some(solver) = Solver::new(&square, &log_norms(&square), context)? else { return Ok(None) };
    let mut targets: BTreeMap<u32, Vec<Integer>> = BTreeMap::new();
    for (row, line) in rows.lines.iter().enumerate() {
        for (column, entry) in line.iter().filter(|entry| pivots.binary_search(&entry.0).is_err()) {
            if pattern.places.binary_search_by_key(column, |place| place.0).is_err() {
                return Ok(None);
            }
            targets.entry(*column).or_insert_with(|| vec![Integer::ZERO; rows.lines.len()])[row] = entry.clone();
        }
    }
    let targets = Vec::from_iter(targets);
    let columns = context.map(targets.len(), f64::MAX, |index, context| {
        let (column, target) = &targets[index];
        let (numerators, denominator) =
            solver.solve(sources.iter().map(|&row| target[row].clone()).collect(), context)?;
        let is_solved = |(line, target): (&Vec<(u32, Integer)>, &Integer)| {
            let mut sum = target * &denominator;
            line.iter().for_each(|(at, entry)| sum.sub_mul(entry, &numerators[*at as usize]));
            sum.is_zero()
        };
        let is_echelon = pivots.iter().zip(&numerators).all(|(pivot, entry)| pivot < column || entry.is_zero());
        let holds = is_echelon && basis.lines.iter().zip(target).all(is_solved);
        Ok(holds.then(|| (*column, (0..pivots.len() as u32).collect(), numerators, denominator)))
    })?;
    Ok(columns.into_iter().collect())
}

fn assemble(pivots: &[u32], columns: Vec<Column>, width: usize) -> Rows<Rational> {
    let mut lines: Vec<_> = pivots.iter().map(|&pivot| vec![(pivot, Rational::ONE)]).collect();
    for (column, rows, numerators, denominator) in columns {
        let entries = rows.into_iter().zip(over(&numerators, &denominator)).filter(|(_, entry)| !entry.is_zero());
        entries.for_each(|(row, entry)| lines[row as usize].push((column, entry)));
    }
    Rows { lines, width }
}
