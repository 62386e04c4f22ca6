//! Repeats a run of F4 at other primes (Traverso, "Gröbner trace algorithms", 1988), sixteen primes at a time in the
//! lanes of a batch. There are no pairs, no monomials, and no rows that reduce to zero.

use super::reduction::sweep;
use super::symbolic::{Matrix, NONE, Row};
use crate::shape::Tails;
use monic_core::{Context, Result, Ring};
use monic_domains::PrimeField64;
use monic_kernels::batch::{Batch, Column, LANES};
use monic_kernels::threads::lock;
use std::sync::Mutex;

/// A coefficient modulo each prime.
pub type Residues = [u32; LANES];

/// A new polynomial's leading column, its support, and how much of the end of that it uses.
pub type Output = (u32, usize, usize);

pub struct Step {
    pub matrix: Matrix,
    /// The rows that gave new polynomials, each with the leading column of its remainder.
    pub sources: Vec<(Row, u32)>,
    pub outputs: Vec<Output>,
    pub supports: Vec<Vec<u32>>,
}

#[derive(Default)]
pub struct Trace {
    pub steps: Vec<Step>,
    /// The matrix that reduces the tails, and the columns of each result.
    pub last: (Matrix, Vec<Vec<u32>>),
    /// The conversion of that basis to another order.
    pub sequel: Option<Box<super::Sequel>>,
}

struct Replay<'a> {
    fields: &'a [PrimeField64; LANES],
    context: &'a Context,
    /// One for each thread.
    batches: Vec<Mutex<Batch>>,
    elements: Tails<Residues>,
    /// Whether each prime has behaved as the first one did.
    agrees: [bool; LANES],
}

impl Trace {
    /// The tails of the basis from those of the generators, and the lanes in which they are valid.
    pub fn replay(
        &self,
        fields: &[PrimeField64; LANES],
        generators: Tails<Residues>,
        context: &Context,
    ) -> Result<(Tails<Residues>, [bool; LANES])> {
        let width = self.steps.iter().map(|step| step.matrix.width()).fold(self.last.0.width(), usize::max);
        let entries: usize = self.steps.iter().flat_map(|step| &step.outputs).map(|output| output.2).sum();
        let threads = context.workers((entries * width) as f64);
        context.reserve((entries * size_of::<Residues>() + threads * width * size_of::<Column>()) as f64)?;
        let batches = (0..threads).map(|_| Batch::new(fields.map(|field| *field.kernel()), width).into()).collect();
        let mut replay = Replay { fields, context, batches, elements: generators, agrees: [true; LANES] };
        self.steps.iter().try_for_each(|step| replay.step(step))?;
        let rests = replay.remainders(&self.last.0, &self.last.0.rows, 0)?;
        let spread = |(rest, columns): (Fresh, &Vec<u32>)| spread(&mut replay.agrees, rest, columns);
        let tails = rests.into_iter().zip(&self.last.1).map(spread).collect();
        let agrees = replay.agrees;
        drop(replay);
        match &self.sequel {
            Some(sequel) => sequel.replay(fields, &tails, agrees, context),
            None => Ok((tails, agrees)),
        }
    }
}

type Fresh = (Vec<u32>, Vec<Residues>);

impl Replay<'_> {
    /// What the reducers leave of some rows, whose leading coefficients are taken to be `lead`.
    fn remainders(&self, matrix: &Matrix, rows: &[Row], lead: u32) -> Result<Vec<Fresh>> {
        let entries = |row: &Row| &self.elements[row.element as usize];
        let work = rows.len() * matrix.reducers.iter().map(|row| matrix.columns(row).len() + 4).sum::<usize>();
        let (mut rests, workers) = (vec![Fresh::default(); rows.len()], self.batches.len());
        let tasks = Mutex::new(rows.iter().zip(&mut rests));
        self.context.map(workers, 4.0 * work as f64, |worker, context| {
            let batch = &mut *lock(&self.batches[worker]);
            for (row, rest) in std::iter::from_fn(|| lock(&tasks).next()) {
                context.checkpoint()?;
                batch.set_each(&[row.lead], &[[lead; LANES]]);
                batch.set_each(matrix.columns(row), entries(row));
                *rest = narrow(&sweep(batch, Batch::take, row.lead..matrix.width() as u32, |batch, column, values| {
                    matrix.reducer(column).map(|row| batch.subtract_each(values, matrix.columns(row), entries(row)))
                }));
            }
            Ok(())
        })?;
        Ok(rests)
    }

    fn step(&mut self, step: &Step) -> Result<()> {
        let (matrix, rows) = (&step.matrix, Vec::from_iter(step.sources.iter().map(|source| source.0)));
        let (mut fresh, mut fresh_at) = (self.remainders(matrix, &rows, 1)?, vec![NONE; matrix.width()]);
        let (fields, batch, mut scales) = (self.fields, &mut *lock(&self.batches[0]), Vec::<Column>::new());
        for (at, &(_, lead)) in step.sources.iter().enumerate() {
            self.context.checkpoint()?;
            batch.set_each(&fresh[at].0, &fresh[at].1);
            // A new row is made monic only at the end; until then its multiples are scaled.
            let rest = sweep(batch, Batch::take, matrix.free.iter().copied(), |batch, column, values| {
                let at = fresh_at[column as usize] as usize;
                let ((columns, entries), scale) = fresh.get(at).zip(scales.get(at))?;
                let weights = std::array::from_fn(|lane| fields[lane].mul(&values[lane], &scale[lane]));
                batch.subtract_each(&weights, columns, entries);
                Some(())
            });
            let (head, tail) = rest.split_at(rest.partition_point(|entry| entry.0 <= lead));
            let pivot = spread(&mut self.agrees, narrow(head), &[lead])[0];
            scales.push(std::array::from_fn(|lane| {
                self.agrees[lane] &= pivot[lane] != 0;
                fields[lane].inverse(&pivot[lane].into()).unwrap_or(0)
            }));
            (fresh_at[lead as usize], fresh[at]) = (at as u32, narrow(tail));
        }
        for at in (0..fresh.len()).rev() {
            self.context.checkpoint()?;
            let (columns, entries) = &fresh[at];
            batch.subtract_each(&std::array::from_fn(|lane| fields[lane].neg(&scales[at][lane])), columns, entries);
            let free = &matrix.free[matrix.free.partition_point(|&column| column <= step.sources[at].1)..];
            fresh[at] = narrow(&sweep(batch, Batch::take, free.iter().copied(), |batch, column, values| {
                fresh
                    .get(fresh_at[column as usize] as usize)
                    .map(|(columns, entries)| batch.subtract_each(values, columns, entries))
            }));
        }
        for &(lead, support, len) in &step.outputs {
            let (support, row) =
                (&step.supports[support], std::mem::take(&mut fresh[fresh_at[lead as usize] as usize]));
            self.elements.push(spread(&mut self.agrees, row, &support[support.len() - len..]));
        }
        Ok(())
    }
}

/// The entries in some columns. A prime with an entry anywhere else does not agree.
fn spread(agrees: &mut [bool; LANES], (columns, entries): Fresh, wanted: &[u32]) -> Vec<Residues> {
    if columns == wanted {
        return entries;
    }
    let (mut spread, mut at) = (vec![[0; LANES]; wanted.len()], 0);
    for (column, values) in columns.iter().zip(entries) {
        at += wanted[at..].iter().take_while(|&known| known < column).count();
        match wanted.get(at) == Some(column) {
            true => spread[at] = values,
            false => *agrees = std::array::from_fn(|lane| agrees[lane] && values[lane] == 0),
        }
    }
    spread
}

fn narrow(rest: &[(u32, Column)]) -> Fresh {
    rest.iter().map(|(column, values)| (*column, values.map(|value| value as u32))).unzip()
}
