//! Repeats a run of F4 at other primes (Traverso, "Gröbner trace algorithms", 1988), sixteen primes at a time in the
//! lanes of a batch. There are no pairs, no monomials, and no rows that reduce to zero.

use super::reduction::{Rest, sweep};
use super::symbolic::{Matrix, NONE, Row};
use crate::shape::Tails;
use monic_core::{Context, Result, Ring};
use monic_domains::PrimeField64;
use monic_kernels::batch::{Batch, Column, LANES};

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
}

struct Replay<'a> {
    fields: &'a [PrimeField64; LANES],
    batch: Batch,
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
        context.reserve((entries * size_of::<Residues>()) as f64)?;
        let batch = Batch::new(fields.map(|field| *field.kernel()), width);
        let mut replay = Replay { fields, batch, elements: generators, agrees: [true; LANES] };
        self.steps.iter().try_for_each(|step| replay.step(step, context))?;
        let (matrix, mut tails) = (&self.last.0, Vec::new());
        for (row, columns) in matrix.rows.iter().zip(&self.last.1) {
            context.checkpoint()?;
            replay.batch.set_each(matrix.columns(row), &replay.elements[row.element as usize]);
            let rest = replay.reduce(matrix, row.lead + 1, |_| None);
            tails.push(replay.spread(&rest, columns));
        }
        Ok((tails, replay.agrees))
    }
}

type Fresh = (Vec<u32>, Vec<Residues>);

impl Replay<'_> {
    fn step(&mut self, step: &Step, context: &Context) -> Result<()> {
        let (matrix, mut fresh, mut fresh_at) = (&step.matrix, Vec::<Fresh>::new(), vec![NONE; step.matrix.width()]);
        let mut scales = Vec::<Column>::new();
        for &(row, lead) in &step.sources {
            context.checkpoint()?;
            self.batch.set_each(&[row.lead], &[[1; LANES]]);
            self.batch.set_each(matrix.columns(&row), &self.elements[row.element as usize]);
            // A new row is made monic only at the end; until then its multiples are scaled.
            let rest = self.reduce(matrix, row.lead, |column| {
                Some(fresh_at[column as usize] as usize).and_then(|at| fresh.get(at).zip(scales.get(at)))
            });
            let (head, tail) = rest.split_at(rest.partition_point(|entry| entry.0 <= lead));
            let pivot = self.spread(head, &[lead])[0];
            scales.push(std::array::from_fn(|lane| {
                self.agrees[lane] &= pivot[lane] != 0;
                self.fields[lane].inverse(&pivot[lane].into()).unwrap_or(0)
            }));
            fresh_at[lead as usize] = fresh.len() as u32;
            fresh.push(narrow(tail));
        }
        for at in (0..fresh.len()).rev() {
            context.checkpoint()?;
            let (columns, entries) = &fresh[at];
            self.batch.subtract_each(
                &std::array::from_fn(|lane| self.fields[lane].neg(&scales[at][lane])),
                columns,
                entries,
            );
            let free = &matrix.free[matrix.free.partition_point(|&column| column <= step.sources[at].1)..];
            fresh[at] = narrow(&sweep(&mut self.batch, free.iter().copied(), |batch, column, values| {
                fresh
                    .get(fresh_at[column as usize] as usize)
                    .map(|(columns, entries)| batch.subtract_each(values, columns, entries))
            }));
        }
        for &(lead, support, len) in &step.outputs {
            let (support, (columns, entries)) =
                (&step.supports[support], std::mem::take(&mut fresh[fresh_at[lead as usize] as usize]));
            let wanted = &support[support.len() - len..];
            let wide =
                || Vec::from_iter(columns.iter().zip(&entries).map(|(&column, entry)| (column, entry.map(u64::from))));
            let tail = if columns == wanted { entries } else { self.spread(&wide(), wanted) };
            self.elements.push(tail);
        }
        Ok(())
    }

    fn reduce<'f>(
        &mut self,
        matrix: &Matrix,
        first: u32,
        fresh: impl Fn(u32) -> Option<(&'f Fresh, &'f Column)>,
    ) -> Rest {
        sweep(&mut self.batch, first..matrix.width() as u32, |batch, column, values| {
            if let Some(row) = matrix.reducer(column) {
                batch.subtract_each(values, matrix.columns(row), &self.elements[row.element as usize]);
                return Some(());
            }
            let ((columns, entries), scale) = fresh(column)?;
            batch.subtract_each(
                &std::array::from_fn(|lane| self.fields[lane].mul(&values[lane], &scale[lane])),
                columns,
                entries,
            );
            Some(())
        })
    }

    /// The entries in some columns. A prime with an entry anywhere else does not agree.
    fn spread(&mut self, rest: &[(u32, Column)], columns: &[u32]) -> Vec<Residues> {
        let (mut entries, mut at) = (vec![[0; LANES]; columns.len()], 0);
        for (column, values) in rest {
            at += columns[at..].iter().take_while(|&known| known < column).count();
            match columns.get(at) == Some(column) {
                true => entries[at] = values.map(|value| value as u32),
                false => self.agrees = std::array::from_fn(|lane| self.agrees[lane] && values[lane] == 0),
            }
        }
        entries
    }
}

fn narrow(rest: &[(u32, Column)]) -> Fresh {
    rest.iter().map(|(column, values)| (*column, values.map(|value| value as u32))).unzip()
}
