//! The linear algebra of F4, on a batch of rows at a time.
//!
//! Most rows reduce to zero, so it is cheaper to reduce random combinations of them (Monagan and Pearce, "A compact
//! parallel implementation of F4", 2015). If z of those add nothing, the chance that a row still would is below 2q^-z,
//! in a field of q elements.

use super::fields::BatchField;
use super::symbolic::{Matrix, NONE, Row};
use monic_core::{Context, Result, Ring, Rng};
use monic_kernels::batches::RowBatch;
use monic_matrix::Reduced;
use std::sync::Mutex;

/// Rows this short on average stay sparser, and so cheaper, when they are not combined.
const SHORT_ROW: usize = 6;

/// The context is checked after so many columns.
const CHECKED_COLUMNS: u32 = 1024;

/// A monic row.
pub struct Line<E> {
    pub lead: u32,
    pub columns: Vec<u32>,
    pub entries: Vec<E>,
}

/// An entry for each row of a batch.
type Column<F> = <<F as BatchField>::Batch as RowBatch>::Column;

/// The columns in which a batch is not zero.
type Rest<F> = Vec<(u32, Column<F>)>;

/// Empties a batch column by column, through `take`. `cancel` may subtract a row to clear one; the others are returned.
#[inline(always)]
pub fn sweep<B, C>(
    batch: &mut B,
    take: impl Fn(&mut B, usize) -> Option<C>,
    columns: impl Iterator<Item = u32>,
    cancel: impl Fn(&mut B, u32, &C) -> Option<()>,
) -> Vec<(u32, C)> {
    let mut rest = Vec::new();
    for column in columns {
        if let Some(values) = take(batch, column as usize)
            && cancel(batch, column, &values).is_none()
        {
            rest.push((column, values));
        }
    }
    rest
}

pub struct Reduction<'a, F: BatchField> {
    field: &'a F,
    matrix: &'a Matrix,
    /// The coefficients of each element.
    tails: &'a [Vec<F::Elem>],
    context: &'a Context,
    /// One for each thread.
    batches: Vec<Mutex<F::Batch>>,
    /// The steps that one batch takes, at most.
    work: f64,
    found: Vec<Line<F::Elem>>,
    found_at: Vec<u32>,
}

impl<'a, F: BatchField> Reduction<'a, F> {
    const LANES: usize = F::Batch::LANES;

    pub fn new(field: &'a F, matrix: &'a Matrix, tails: &'a [Vec<F::Elem>], context: &'a Context) -> Result<Self> {
        let entries: usize = matrix.reducers.iter().map(|row| matrix.columns(row).len() + 4).sum();
        let work = field.entry_work() * entries as f64;
        let threads = context.workers(work).min(matrix.rows.len().div_ceil(Self::LANES)).max(1);
        context.reserve((threads * matrix.width() * field.column_bytes()) as f64)?;
        let batches = (0..threads).map(|_| Mutex::new(field.batch(matrix.width()))).collect();
        let found_at = vec![NONE; matrix.width()];
        Ok(Self { field, matrix, tails, context, batches, work, found: Vec::new(), found_at })
    }

    /// The reduced echelon form of the rows' remainders, and without random choices the row that gave each line. With
    /// them comes the number of bits by which an error must be unlikely.
    #[allow(clippy::type_complexity)]
    pub fn echelon(mut self, random: Option<(&mut Rng, u32)>) -> Result<(Vec<Line<F::Elem>>, Vec<Row>)> {
        let random = random.map(|(rng, bits)| (rng, u64::from(bits).div_ceil(self.field.order().bits() - 1) as usize));
        let sources = match random {
            Some((rng, idle)) if self.combining_pays(idle) => {
                self.absorb_combinations(rng, idle).map(|()| Vec::new())?
            }
            _ => self.absorb_rows()?,
        };
        self.substitute_back()?;
        Ok((self.found, sources))
    }

    /// Each row with its tail reduced.
    pub fn tails(self) -> Result<Vec<Line<F::Elem>>> {
        let mut lines = Vec::new();
        for round in self.matrix.rows.chunks(self.batches.len() * Self::LANES) {
            let groups: Vec<_> = round.chunks(Self::LANES).collect();
            let reduced = self.each(groups.len(), |index, batch| {
                let rest = self.reduce_rows(batch, groups[index], self.field.zero())?;
                let rows = groups[index].iter().enumerate();
                Ok(Vec::from_iter(rows.map(|(lane, row)| self.lane_of(&rest, lane, row.lead))))
            })?;
            lines.extend(reduced.into_iter().flatten());
        }
        Ok(lines)
    }

    fn combining_pays(&self, idle: usize) -> bool {
        let rows = &self.matrix.rows;
        let entries: usize = rows.iter().map(|row| self.matrix.columns(row).len()).sum();
        rows.len() > 2 * Self::LANES + idle && entries > SHORT_ROW * rows.len()
    }

    /// Reduces random combinations of the rows until `idle` of them have added nothing.
    fn absorb_combinations(&mut self, rng: &mut Rng, idle: usize) -> Result<()> {
        let (threads, greatest_rank) = (self.batches.len(), self.matrix.rows.len().min(self.matrix.free.len()));
        let mut tried = 0;
        while tried < self.found.len() + idle && self.found.len() < greatest_rank {
            let seeds: Vec<Rng> = (0..threads).map(|_| rng.fork()).collect();
            let rests = self.each(threads, |index, batch| self.reduce_combinations(batch, seeds[index].clone()))?;
            self.absorb(rests)?;
            tried += threads * Self::LANES;
        }
        Ok(())
    }

    /// Reduces every row, and returns those that gave a line.
    fn absorb_rows(&mut self) -> Result<Vec<Row>> {
        let mut sources = Vec::new();
        for round in self.matrix.rows.chunks(self.batches.len() * Self::LANES) {
            let groups: Vec<_> = round.chunks(Self::LANES).collect();
            let rests =
                self.each(groups.len(), |index, batch| self.reduce_rows(batch, groups[index], self.field.one()))?;
            sources.extend(self.absorb(rests)?.into_iter().map(|index| round[index]));
        }
        Ok(sources)
    }

    /// Clears each line of those after it. It is clear of those before it, and of those of its own batch.
    fn substitute_back(&mut self) -> Result<()> {
        let is_unreduced = |line: &Line<_>| line.columns.iter().any(|&column| self.found_at[column as usize] != NONE);
        let groups = self.found.chunks(Self::LANES).enumerate().filter(|(_, lines)| lines.iter().any(is_unreduced));
        let starts: Vec<usize> = groups.map(|(index, _)| index * Self::LANES).collect();
        for round in starts.rchunks(self.batches.len()) {
            let reduced = self.each(round.len(), |index, batch| {
                let lines = self.found[round[index]..].iter().take(Self::LANES).enumerate();
                lines.clone().for_each(|(lane, line)| batch.set(lane, &line.columns, &line.entries));
                let rest = self.sweep_free(batch);
                Ok(Vec::from_iter(lines.map(|(lane, line)| self.lane_of(&rest, lane, line.lead))))
            })?;
            for (&start, lines) in round.iter().zip(reduced) {
                self.found[start..].iter_mut().zip(lines).for_each(|(old, line)| *old = line);
            }
        }
        Ok(())
    }

    fn each<T: Send>(&self, count: usize, task: impl Fn(usize, &mut F::Batch) -> Result<T> + Sync) -> Result<Vec<T>> {
        self.context.map(count, count as f64 * self.work, |index, context| {
            context.checkpoint()?;
            task(index, &mut monic_kernels::threads::lock(&self.batches[index]))
        })
    }

    fn entries(&self, row: &Row) -> &[F::Elem] {
        &self.tails[row.element as usize]
    }

    /// The remainders of some rows, whose leading coefficients are taken to be `lead`.
    fn reduce_rows(&self, batch: &mut F::Batch, rows: &[Row], lead: F::Elem) -> Result<Rest<F>> {
        for (lane, row) in rows.iter().enumerate() {
            batch.set(lane, &[row.lead], std::slice::from_ref(&lead));
            batch.set(lane, self.matrix.columns(row), self.entries(row));
        }
        self.sweep_from(batch, rows.iter().map(|row| row.lead).fold(NONE, u32::min))
    }

    fn reduce_combinations(&self, batch: &mut F::Batch, mut rng: Rng) -> Result<Rest<F>> {
        for row in &self.matrix.rows {
            let weights = F::Batch::column(|_| self.field.random(&mut rng));
            batch.subtract(&weights, &[row.lead], &[self.field.one()]);
            batch.subtract(&weights, self.matrix.columns(row), self.entries(row));
        }
        self.sweep_from(batch, 0)
    }

    fn sweep_from(&self, batch: &mut F::Batch, first: u32) -> Result<Rest<F>> {
        let cancel = |batch: &mut F::Batch, column, values: &Column<F>| match self.matrix.reducer(column) {
            Some(row) => {
                batch.subtract(values, self.matrix.columns(row), self.entries(row));
                Some(())
            }
            None => self.cancel_with_found(batch, column, values),
        };
        let (width, mut rest) = (self.matrix.width() as u32, Vec::new());
        for start in (first..width).step_by(CHECKED_COLUMNS as usize) {
            self.context.checkpoint()?;
            rest.extend(sweep(batch, F::Batch::take, start..width.min(start + CHECKED_COLUMNS), cancel));
        }
        Ok(rest)
    }

    fn sweep_free(&self, batch: &mut F::Batch) -> Rest<F> {
        sweep(batch, F::Batch::take, self.matrix.free.iter().copied(), |batch, column, values| {
            self.cancel_with_found(batch, column, values)
        })
    }

    fn cancel_with_found(&self, batch: &mut F::Batch, column: u32, values: &Column<F>) -> Option<()> {
        self.found
            .get(self.found_at[column as usize] as usize)
            .map(|line| batch.subtract(values, &line.columns, &line.entries))
    }

    /// Adds the lines that some batches hold, and returns the lane, counted through all batches, that gave each.
    fn absorb(&mut self, rests: Vec<Rest<F>>) -> Result<Vec<usize>> {
        let mut sources = Vec::new();
        for (index, mut rest) in rests.into_iter().enumerate() {
            if rest.iter().any(|entry| self.found_at[entry.0 as usize] != NONE) {
                rest = self.reduced_by_found(&rest)?;
            }
            let is_used = |lane: &usize| rest.iter().any(|(_, values)| !self.field.is_zero(&values.as_ref()[*lane]));
            let lanes: Vec<usize> = (0..Self::LANES).filter(is_used).collect();
            let mut rows = Vec::with_capacity(lanes.len() * rest.len());
            lanes.iter().for_each(|&lane| rows.extend(rest.iter().map(|(_, values)| values.as_ref()[lane].clone())));
            if rows.is_empty() {
                continue;
            }

            let reduced = Reduced::of(self.field, &rows, rest.len(), Context::plain())?;
            let free = Vec::from_iter(reduced.free.iter().map(|&at| rest[at as usize].0));
            for (at, (&pivot, &source)) in reduced.pivots.iter().zip(&reduced.sources).enumerate() {
                let lead = rest[pivot as usize].0;
                let entries = free.iter().copied().zip(&reduced.rest[at * free.len()..][..free.len()]);
                self.found_at[lead as usize] = self.found.len() as u32;
                self.found.push(Line::new(self.field, lead, entries));
                sources.push(index * Self::LANES + lanes[source]);
            }
        }
        let entries: usize = self.found.iter().map(|line| line.columns.len()).sum();
        self.context.reserve((entries * (size_of::<u32>() + self.field.entry_bytes())) as f64)?;
        Ok(sources)
    }

    /// For a batch that was reduced while another thread found lines.
    fn reduced_by_found(&self, rest: &Rest<F>) -> Result<Rest<F>> {
        let minus_one = [self.field.neg(&self.field.one())];
        let again = self.each(1, |_, batch| {
            rest.iter().for_each(|(column, values)| batch.subtract(values, &[*column], &minus_one));
            Ok(self.sweep_free(batch))
        });
        Ok(again?.swap_remove(0))
    }

    fn lane_of(&self, rest: &Rest<F>, lane: usize, lead: u32) -> Line<F::Elem> {
        Line::new(self.field, lead, rest.iter().map(|(column, values)| (*column, &values.as_ref()[lane])))
    }
}

impl<E: Clone> Line<E> {
    /// Drops zeros, without a branch on each entry.
    fn new<'a>(ring: &impl Ring<Elem = E>, lead: u32, entries: impl Iterator<Item = (u32, &'a E)> + Clone) -> Self
    where
        E: 'a,
    {
        let len = entries.clone().filter(|(_, entry)| !ring.is_zero(entry)).count();
        let mut line = Self { lead, columns: vec![0; len + 1], entries: vec![ring.zero(); len + 1] };
        let mut at = 0;
        for (column, entry) in entries {
            (line.columns[at], line.entries[at]) = (column, entry.clone());
            at += usize::from(!ring.is_zero(entry));
        }
        line.columns.pop();
        line.entries.pop();
        line
    }
}
