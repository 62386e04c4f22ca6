//! Dense Gauss-Jordan elimination by halves, in which all the work is matrix products. Only the columns without a
//! pivot are stored, so a square matrix takes n³/3 products, as an LU decomposition does.

use super::rows::{Line, Rows};
use super::{Form, is_odd};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Error, Result, Ring};
use std::ops::{Range, RangeInclusive};

/// The heights of a panel, the columns beyond its height that may hold pivots, and how many times longer it is.
const PANEL_ROWS: RangeInclusive<usize> = 8..=32;
const SPARE_COLUMNS: usize = 4;
const PANEL_ASPECT: usize = 5;

/// The reduced row echelon form of the rows seen so far, over a field.
#[derive(Clone, Debug)]
pub struct Reduced<E> {
    /// The column of each pivot, in the order found.
    pub pivots: Vec<u32>,
    /// The row that gave each pivot; it is independent of those before it.
    pub sources: Vec<usize>,
    /// The other columns, rising.
    pub free: Vec<u32>,
    /// For each pivot, its row's entries in the free columns.
    pub rest: Vec<E>,
    /// The number of rows taken in.
    pub seen: usize,
    product: E,
}

impl<E: Clone + Send + Sync> Reduced<E> {
    /// No rows yet.
    pub fn new<F: Ring<Elem = E>>(field: &F, width: usize) -> Self {
        let free = (0..width as u32).collect();
        Self { pivots: Vec::new(), sources: Vec::new(), free, rest: Vec::new(), seen: 0, product: field.one() }
    }

    /// The form of some rows of `width` entries, which is not zero.
    pub fn of<F: Ring<Elem = E>>(field: &F, rows: &[E], width: usize, context: &Context) -> Result<Self> {
        if let Some(reduced) = Self::of_panel(field, rows, width, context)? {
            return Ok(reduced);
        }
        if rows.len() > width {
            let (top, bottom) = rows.split_at((rows.len() / width).div_ceil(2).next_power_of_two() * width);
            let mut reduced = Self::of(field, top, width, context)?;
            return reduced.absorb(field, bottom, context).map(|()| reduced);
        }
        let mut reduced = Self { seen: rows.len() / width, ..Self::new(field, width) };
        if let Some(at) = rows.iter().position(|entry| !field.is_zero(entry)) {
            reduced.rest = [&rows[..at], &rows[at + 1..]].concat();
            field.scale(&mut reduced.rest[at..], &field.inverse(&rows[at]).ok_or(Error::NotInvertible)?);
            (reduced.pivots, reduced.sources, reduced.product) =
                (vec![reduced.free.remove(at)], vec![0], rows[at].clone());
        }
        Ok(reduced)
    }

    /// For a few long rows whose pivots all lie near the start: those columns give the row operations, and one product
    /// applies them. That takes twice the multiplications of halving, and far fewer passes.
    fn of_panel<F: Ring<Elem = E>>(field: &F, rows: &[E], width: usize, context: &Context) -> Result<Option<Self>> {
        let (height, near) = (rows.len() / width, rows.len() / width + SPARE_COLUMNS);
        if !PANEL_ROWS.contains(&height) || width < PANEL_ASPECT * near || field.word_view().is_none() {
            return Ok(None);
        }
        let mut start = vec![field.zero(); height * (near + height)];
        for (index, (start, row)) in start.chunks_mut(near + height).zip(rows.chunks(width)).enumerate() {
            start[..near].clone_from_slice(&row[..near]);
            start[near + index] = field.one();
        }
        let mut reduced = Self::of(field, &start, near + height, context)?;
        if reduced.pivots.iter().any(|&pivot| pivot as usize >= near) {
            return Ok(None);
        }
        let operations =
            Vec::from_iter(reduced.rest.chunks(near).flat_map(|row| &row[SPARE_COLUMNS..]).map(|e| field.neg(e)));
        reduced.free.splice(SPARE_COLUMNS.., near as u32..width as u32);
        let mut others = vec![field.zero(); height * (width - height)];
        gather(rows, width, &reduced.free, &mut others);
        reduced.rest = vec![field.zero(); others.len()];
        let work = (others.len() * height / 4) as f64;
        let share = height.div_ceil(context.workers(work));
        let parts = reduced.rest.chunks_mut(share * (width - height)).zip(operations.chunks(share * height));
        context.each(parts, work, |(rest, operations)| {
            field.sub_mat_mul(rest, operations, &others, height);
            Ok(())
        })?;
        Ok(Some(reduced))
    }

    /// Takes in more rows.
    pub fn absorb<F: Ring<Elem = E>>(&mut self, field: &F, rows: &[E], context: &Context) -> Result<()> {
        let width = self.pivots.len() + self.free.len();
        if self.free.is_empty() {
            self.seen += rows.len() / width.max(1);
            return Ok(());
        }
        let lower = match self.pivots.is_empty() {
            true => Self::of(field, rows, width, context)?,
            false => Self::of(field, &self.remainders(field, rows, 0, context)?, self.free.len(), context)?,
        };
        if !lower.pivots.is_empty() {
            self.rest = lower.remainders(field, &self.rest, lower.rest.len(), context)?;
            self.rest.extend(lower.rest);
            self.pivots.extend(lower.pivots.iter().map(|&pivot| self.free[pivot as usize]));
            self.sources.extend(lower.sources.iter().map(|source| self.seen + source));
            self.free = lower.free.iter().map(|&free| self.free[free as usize]).collect();
            field.mul_assign(&mut self.product, &lower.product);
        }
        self.seen += lower.seen;
        Ok(())
    }

    /// What is left of some rows in the free columns, with room for `spare` more entries.
    pub fn remainders<F: Ring<Elem = E>>(
        &self,
        field: &F,
        rows: &[E],
        spare: usize,
        context: &Context,
    ) -> Result<Vec<E>> {
        let (rank, span) = (self.pivots.len(), self.free.len());
        let (height, width) = (rows.len() / (rank + span).max(1), rank + span);
        let mut left = Vec::with_capacity(height * span + spare);
        left.resize(height * span, field.zero());
        let work = left.len() as f64 * (rank as f64 / 4.0 + 1.0);
        let share = height.div_ceil(context.workers(work).max((work / 2e9) as usize)).max(1);
        let parts = left.chunks_mut((share * span).max(1)).zip(rows.chunks((share * width).max(1)));
        context.each(parts, work, |(left, rows)| {
            gather(rows, width, &self.free, left);
            if rank > 0 {
                let mut weights = vec![field.zero(); rows.len() / width * rank];
                gather(rows, width, &self.pivots, &mut weights);
                field.sub_mat_mul(left, &weights, &self.rest, rank);
            }
            if work < 1e6 { Ok(()) } else { context.checkpoint() }
        })?;
        Ok(left)
    }

    /// For as many rows as columns.
    pub fn determinant<F: Ring<Elem = E>>(self, field: &F) -> E {
        match self.free.is_empty() {
            true if is_odd(self.pivots) => field.neg(&self.product),
            true => self.product,
            false => field.zero(),
        }
    }

    pub(crate) fn to_form<F: Ring<Elem = E>>(&self, field: &F) -> Form<E> {
        let span = self.free.len();
        let line = |(index, &pivot): (usize, &u32)| -> Line<E> {
            let rest = self.free.iter().zip(&self.rest[index * span..]).filter(|(_, entry)| !field.is_zero(entry));
            std::iter::once((pivot, field.one())).chain(rest.map(|(&column, entry)| (column, entry.clone()))).collect()
        };
        let lines = self.pivots.iter().enumerate().map(line).collect();
        Form { pivots: self.pivots.clone(), rows: Rows { lines, width: self.pivots.len() + span } }
    }
}

/// Some columns of rows of `width` entries.
fn gather<E: Clone>(rows: &[E], width: usize, columns: &[u32], out: &mut [E]) {
    let run = |run: &[u32]| run[0] as usize..run[0] as usize + run.len();
    let runs: Vec<Range<usize>> = match columns {
        [first, .., last] if columns.is_sorted() && (last - first) as usize + 1 == columns.len() => vec![run(columns)],
        _ => columns.chunk_by(|a, b| a + 1 == *b).map(run).collect(),
    };
    for (row, mut out) in rows.chunks(width).zip(out.chunks_mut(columns.len())) {
        if 8 * runs.len() > columns.len() {
            out.iter_mut().zip(columns).for_each(|(out, &column)| out.clone_from(&row[column as usize]));
        } else {
            for run in &runs {
                out.split_off_mut(..run.len()).expect("the runs fill a row").clone_from_slice(&row[run.clone()]);
            }
        }
    }
}
