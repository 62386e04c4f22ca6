//! The linear algebra of F4, on sixteen rows at a time.
//!
//! Most rows reduce to zero, so it is cheaper to reduce random combinations of them (Monagan and Pearce, "A compact
//! parallel implementation of F4", 2015). If z of those add nothing, the chance that a row still would is below 2p^-z.

use super::Element;
use super::symbolic::{Matrix, NONE, Row};
use monic_core::{Context, FiniteField, Result, Rng};
use monic_domains::PrimeField64;
use monic_kernels::batch::{Batch, Column, LANES};
use monic_matrix::Reduced;
use std::sync::Mutex;

/// Rows this short on average stay sparser, and so cheaper, when they are not combined.
const SHORT_ROW: usize = 6;

/// A monic row.
#[derive(Default)]
pub struct Line {
    pub lead: u32,
    pub columns: Vec<u32>,
    pub entries: Vec<u64>,
}

/// The columns in which a batch is not zero.
pub type Rest = Vec<(u32, Column)>;

/// Empties a batch column by column. `cancel` may subtract a row to clear one; the others are returned.
#[inline(always)]
pub fn sweep(
    batch: &mut Batch,
    columns: impl Iterator<Item = u32>,
    cancel: impl Fn(&mut Batch, u32, &Column) -> Option<()>,
) -> Rest {
    let mut rest = Vec::new();
    for column in columns {
        if let Some(values) = batch.take(column as usize)
            && cancel(batch, column, &values).is_none()
        {
            rest.push((column, values));
        }
    }
    rest
}

pub struct Reduction<'a> {
    field: &'a PrimeField64,
    matrix: &'a Matrix,
    elements: &'a [Element],
    context: &'a Context,
    /// One for each thread.
    batches: Vec<Mutex<Batch>>,
    /// The steps that one batch takes, at most.
    work: f64,
    found: Vec<Line>,
    found_at: Vec<u32>,
}

impl<'a> Reduction<'a> {
    pub fn new(
        field: &'a PrimeField64,
        matrix: &'a Matrix,
        elements: &'a [Element],
        context: &'a Context,
    ) -> Result<Self> {
        let work = 4.0 * matrix.reducers.iter().map(|row| matrix.columns(row).len() + 4).sum::<usize>() as f64;
        let threads = context.workers(work).min(matrix.rows.len().div_ceil(LANES)).max(1);
        context.reserve((threads * matrix.width() * size_of::<Column>()) as f64)?;
        let batches = (0..threads).map(|_| Mutex::new(Batch::new([*field.kernel(); LANES], matrix.width()))).collect();
        Ok(Self {
            field,
            matrix,
            elements,
            context,
            batches,
            work,
            found: Vec::new(),
            found_at: vec![NONE; matrix.width()],
        })
    }

    /// The reduced echelon form of the rows' remainders, and without random choices the row that gave each line. With
    /// them comes the number of bits by which an error must be unlikely.
    pub fn echelon(mut self, random: Option<(&mut Rng, u32)>) -> Result<(Vec<Line>, Vec<Row>)> {
        let (matrix, threads, mut sources) = (self.matrix, self.batches.len(), Vec::new());
        let entries: usize = matrix.rows.iter().map(|row| matrix.columns(row).len()).sum();
        let idle_needed = |bits: u32| bits.div_ceil(self.field.modulus().ilog2()) as usize;
        let pays = |idle: usize| matrix.rows.len() > 2 * LANES + idle && entries > SHORT_ROW * matrix.rows.len();
        if let Some((rng, idle)) = random.map(|(rng, bits)| (rng, idle_needed(bits))).filter(|random| pays(random.1)) {
            let mut tried = 0;
            while tried < self.found.len() + idle && self.found.len() < matrix.rows.len().min(matrix.free.len()) {
                let seeds: Vec<Rng> = (0..threads).map(|_| rng.fork()).collect();
                let rests = self.each(threads, |index, batch| self.reduce_combinations(batch, seeds[index].clone()))?;
                self.absorb(rests)?;
                tried += threads * LANES;
            }
        } else {
            for round in matrix.rows.chunks(threads * LANES) {
                let groups: Vec<_> = round.chunks(LANES).collect();
                let rests = self.each(groups.len(), |index, batch| self.reduce_rows(batch, groups[index], true))?;
                sources.extend(self.absorb(rests)?.into_iter().map(|index| round[index]));
            }
        }
        // Each line is clear of those before it, and of those of its own batch.
        let is_unreduced = |line: &Line| line.columns.iter().any(|&column| self.found_at[column as usize] != NONE);
        let groups = self.found.chunks(LANES).enumerate().filter(|(_, lines)| lines.iter().any(is_unreduced));
        let starts: Vec<usize> = groups.map(|(index, _)| index * LANES).collect();
        for round in starts.rchunks(threads) {
            let reduced = self.each(round.len(), |index, batch| {
                let lines = self.found[round[index]..].iter().take(LANES).enumerate();
                lines.clone().for_each(|(lane, line)| batch.set(lane, &line.columns, &line.entries));
                let rest = self.sweep_free(batch);
                Vec::from_iter(lines.map(|(lane, line)| lane_of(&rest, lane, line.lead)))
            })?;
            for (&start, lines) in round.iter().zip(reduced) {
                self.found[start..].iter_mut().zip(lines).for_each(|(old, line)| *old = line);
            }
        }
        Ok((self.found, sources))
    }

    /// Each row with its tail reduced.
    pub fn tails(self) -> Result<Vec<Line>> {
        let mut lines = Vec::new();
        for round in self.matrix.rows.chunks(self.batches.len() * LANES) {
            let groups: Vec<_> = round.chunks(LANES).collect();
            let reduced = self.each(groups.len(), |index, batch| {
                let rest = self.reduce_rows(batch, groups[index], false);
                Vec::from_iter(groups[index].iter().enumerate().map(|(lane, row)| lane_of(&rest, lane, row.lead)))
            })?;
            lines.extend(reduced.into_iter().flatten());
        }
        Ok(lines)
    }

    fn each<T: Send>(&self, count: usize, task: impl Fn(usize, &mut Batch) -> T + Sync) -> Result<Vec<T>> {
        self.context.map(count, count as f64 * self.work, |index, context| {
            context.checkpoint()?;
            Ok(task(index, &mut monic_kernels::threads::lock(&self.batches[index])))
        })
    }

    fn entries(&self, row: &Row) -> &[u64] {
        &self.elements[row.element as usize].tail
    }

    fn reduce_rows(&self, batch: &mut Batch, rows: &[Row], with_leads: bool) -> Rest {
        for (lane, row) in rows.iter().enumerate() {
            batch.set(lane, &[row.lead], &[with_leads.into()]);
            batch.set(lane, self.matrix.columns(row), self.entries(row));
        }
        self.sweep_from(batch, rows.iter().map(|row| row.lead).fold(NONE, u32::min))
    }

    fn reduce_combinations(&self, batch: &mut Batch, mut rng: Rng) -> Rest {
        for row in &self.matrix.rows {
            let weights = std::array::from_fn(|_| self.field.random(&mut rng));
            batch.subtract(&weights, &[row.lead], &[1]);
            batch.subtract(&weights, self.matrix.columns(row), self.entries(row));
        }
        self.sweep_from(batch, 0)
    }

    fn sweep_from(&self, batch: &mut Batch, first: u32) -> Rest {
        sweep(batch, first..self.matrix.width() as u32, |batch, column, values| match self.matrix.reducer(column) {
            Some(row) => {
                batch.subtract(values, self.matrix.columns(row), self.entries(row));
                Some(())
            }
            None => self.cancel_with_found(batch, column, values),
        })
    }

    fn sweep_free(&self, batch: &mut Batch) -> Rest {
        sweep(batch, self.matrix.free.iter().copied(), |batch, column, values| {
            self.cancel_with_found(batch, column, values)
        })
    }

    fn cancel_with_found(&self, batch: &mut Batch, column: u32, values: &Column) -> Option<()> {
        self.found
            .get(self.found_at[column as usize] as usize)
            .map(|line| batch.subtract(values, &line.columns, &line.entries))
    }

    /// Adds the lines that some batches hold, and returns the lane, counted through all batches, that gave each.
    fn absorb(&mut self, rests: Vec<Rest>) -> Result<Vec<usize>> {
        let mut sources = Vec::new();
        for (index, mut rest) in rests.into_iter().enumerate() {
            if rest.iter().any(|entry| self.found_at[entry.0 as usize] != NONE) {
                let again = self.each(1, |_, batch| {
                    rest.iter().for_each(|(column, values)| batch.set_column(*column as usize, values));
                    self.sweep_free(batch)
                });
                rest = again?.swap_remove(0);
            }
            let used =
                rest.iter().fold([0; LANES], |used, entry| std::array::from_fn(|lane| used[lane] | entry.1[lane]));
            let lanes: Vec<usize> = (0..LANES).filter(|&lane| used[lane] != 0).collect();
            let mut rows = Vec::with_capacity(lanes.len() * rest.len());
            lanes.iter().for_each(|&lane| rows.extend(rest.iter().map(|entry| entry.1[lane])));
            if rows.is_empty() {
                continue;
            }
            let reduced = Reduced::of(self.field, &rows, rest.len(), Context::plain())?;
            let (span, free) = (reduced.free.len(), Vec::from_iter(reduced.free.iter().map(|&at| rest[at as usize].0)));
            for (at, (&pivot, &source)) in reduced.pivots.iter().zip(&reduced.sources).enumerate() {
                let lead = rest[pivot as usize].0;
                self.found_at[lead as usize] = self.found.len() as u32;
                self.found
                    .push(Line::new(lead, free.iter().copied().zip(reduced.rest[at * span..][..span].iter().copied())));
                sources.push(index * LANES + lanes[source]);
            }
        }
        self.context.reserve(self.found.iter().map(|line| 12 * line.columns.len()).sum::<usize>() as f64)?;
        Ok(sources)
    }
}

impl Line {
    /// Drops zeros.
    fn new(lead: u32, entries: impl ExactSizeIterator<Item = (u32, u64)> + Clone) -> Self {
        let len = entries.clone().filter(|entry| entry.1 != 0).count();
        let (mut line, mut at) = (Self { lead, columns: vec![0; len + 1], entries: vec![0; len + 1] }, 0);
        for (column, entry) in entries {
            (line.columns[at], line.entries[at]) = (column, entry);
            at += usize::from(entry != 0);
        }
        line.columns.pop();
        line.entries.pop();
        line
    }
}

fn lane_of(rest: &Rest, lane: usize, lead: u32) -> Line {
    Line::new(lead, rest.iter().map(|(column, values)| (*column, values[lane])))
}
