//! The reduced row echelon form of an integer matrix, from as few images as its own entries need.
//!
//! An image's rank is never too large. So if every row of the matrix is the combination of a candidate's rows that its
//! pivot columns dictate, the candidate is right. That holds modulo each prime, and so in ZZ once their product passes
//! the size of both sides.

use super::dixon::Solver;
use super::{fields, image, log_norms};
use crate::elimination::rows::Rows;
use crate::elimination::{self, Form};
use monic_core::{Context, Error, Integer, Result};
use monic_domains::lifting::{Lifter, over};
use monic_domains::{PrimeField64, Rational};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// After this many images, a few dense columns are lifted p-adically.
const IMAGES_BEFORE_LIFTING: usize = 4;

/// The images with the best pivots so far.
#[derive(Default)]
struct Images {
    pivots: Vec<u32>,
    fields: Vec<PrimeField64>,
    /// For each column without a pivot, and each row, the residues up to the last that is not zero.
    columns: BTreeMap<u32, BTreeMap<u32, Vec<u32>>>,
    residues: usize,
}

pub fn reduced(rows: &Rows<Integer>, context: &Context) -> Result<Rows<Rational>> {
    let (mut images, mut fields, mut may_lift) = (Images::default(), fields(), true);
    let largest = |line: &Vec<(u32, Integer)>| {
        line.iter().map(|entry| entry.1.bits()).fold(0, u64::max) + line.len().max(1).ilog2() as u64 + 1
    };
    let row_bits = rows.lines.iter().map(largest).fold(0, u64::max);
    loop {
        let batch: Vec<_> = fields.by_ref().take(1 + images.fields.len() / 3).collect();
        if batch.is_empty() {
            return Err(Error::InvalidArgument("the numbers pass the limit of the primes"));
        }
        context.report("echelon form: primes", images.fields.len(), None)?;
        for batch in batch.chunks(4 * context.threads()) {
            let forms =
                context.map(batch.len(), (30 * batch.len() * rows.entry_count()) as f64, |index, context| {
                    elimination::reduced(&batch[index], image(rows, &batch[index]), context)
                })?;
            batch.iter().zip(forms).for_each(|(&field, form)| images.add(field, form));
            context.reserve(12.0 * images.residues as f64)?;
        }
        let is_complete = images.pivots.len() == rows.width;
        if let Some(columns) = is_complete.then(Vec::new).or_else(|| images.lift(row_bits)) {
            return Ok(assemble(&images.pivots, columns, rows.width));
        }
        let rank = images.pivots.len();
        if may_lift && images.fields.len() >= IMAGES_BEFORE_LIFTING {
            may_lift = false;
            if 8 * images.columns.len() <= rank
                && (rank as f64).powi(2) <= 500.0 * rows.entry_count() as f64
                && rank <= 4000
                && let Some(columns) = lift_columns(rows, &images, context)?
            {
                return Ok(assemble(&images.pivots, columns, rows.width));
            }
        }
    }
}

/// A column, the rows in which it has entries, their numerators, and their denominator.
type Column = (u32, Vec<u32>, Vec<Integer>, Integer);

impl Images {
    fn add(&mut self, field: PrimeField64, form: Form<u64>) {
        // A prime can only lose pivots or move them right.
        match (form.pivots.len(), Reverse(&form.pivots)).cmp(&(self.pivots.len(), Reverse(&self.pivots))) {
            std::cmp::Ordering::Less => return,
            std::cmp::Ordering::Greater => *self = Self { pivots: form.pivots, ..Self::default() },
            std::cmp::Ordering::Equal => {}
        }
        for (row, line) in (0..).zip(&form.rows.lines) {
            for &(column, entry) in &line[1..] {
                let residues = self.columns.entry(column).or_default().entry(row).or_default();
                residues.resize(self.fields.len(), 0);
                residues.push(entry as u32);
            }
            self.residues += line.len();
        }
        self.fields.push(field);
    }

    /// The columns, if these images prove them. A row of the matrix sums to less than `2^row_bits` in size.
    fn lift(&self, row_bits: u64) -> Option<Vec<Column>> {
        let (lifter, mut guess) = (Lifter::new(self.fields.clone()), Integer::ONE);
        let room = lifter.modulus().bits().checked_sub(row_bits + 3);
        let mut columns = Vec::new();
        for (&column, entries) in &self.columns {
            let residues: Vec<_> = entries.values().collect();
            let attempt = |guess: &Integer| {
                let found = lifter.fractions(
                    residues.len(),
                    |i, prime| residues[i].get(prime).map_or(0, |&r| r.into()),
                    guess,
                )?;
                Some(found).filter(|found| found.0.iter().chain([&found.1]).all(|n| Some(n.bits()) <= room))
            };
            let (numerators, denominator) = attempt(&guess).or_else(|| attempt(&Integer::ONE))?;
            guess.clone_from(&denominator);
            columns.push((column, entries.keys().copied().collect(), numerators, denominator));
        }
        room.map(|_| columns)
    }
}

/// Solves for each column without a pivot, and checks it against every row; `None` if the pivots were wrong.
fn lift_columns(rows: &Rows<Integer>, images: &Images, context: &Context) -> Result<Option<Vec<Column>>> {
    let (field, pivots) = (&images.fields[0], &images.pivots);
    let basis = rows.in_columns(pivots);
    let sources = elimination::finish(field, &image(&basis, field), context)?.sources;
    let square = Rows { lines: sources.iter().map(|&row| basis.lines[row].clone()).collect(), width: pivots.len() };
    let Some(solver) = Solver::new(&square, &log_norms(&square), context)? else { return Ok(None) };
    let mut targets: BTreeMap<u32, Vec<Integer>> = BTreeMap::new();
    for (row, line) in rows.lines.iter().enumerate() {
        for (column, entry) in line.iter().filter(|entry| pivots.binary_search(&entry.0).is_err()) {
            if !images.columns.contains_key(column) {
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
