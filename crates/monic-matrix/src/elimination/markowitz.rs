//! Sparse elimination with the pivots that fill in least (Markowitz, "The elimination form of the inverse and its
//! application to linear programming", 1957). A row or column with one entry costs nothing, so those structural pivots
//! come first. It stops when a dense step would be cheaper than the next sparse one.

use super::is_odd;
use super::rows::{Line, Rows, Scatter, reserve};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Result, Ring};

/// Dense steps that cost as much as one entry of a sparse merge: with vector kernels, over GF(2), and otherwise.
const DENSE_ADVANTAGE: [f64; 3] = [60.0, 1500.0, 1.0];
/// Longer lists share the last bucket of a [`Queue`].
const BUCKETS: usize = 4096;
/// Over ZZ and QQ, factors of this many bits end the exact steps.
const HEIGHT_LIMIT: f64 = 48.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Pivoting {
    Sparsest,
    /// As `Sparsest`, until the rows that are left have more entries than this.
    SparsestUpTo(usize),
    /// Columns from left to right, each with its shortest row.
    Leftmost,
    /// As `Sparsest`, but only while the numbers stay short.
    WhileSmall,
    /// As `WhileSmall`, over a ring that is no field, on its units.
    Units,
    /// Columns from left to right, each with its shortest row that starts there with a unit, if there is one.
    LeadingUnits,
}

/// Pivot rows, each of them one at its pivot and zero at the pivots before it.
pub struct Triangle<E> {
    /// Rows and columns.
    pub pivots: Vec<(u32, u32)>,
    pub lines: Vec<Line<E>>,
    /// The pivots before they were made one.
    values: Vec<E>,
}

/// The pivot rows, and the rows that are left.
type Reduction<E> = (Triangle<E>, Rows<E>);

/// The pivot rows, and all rows reduced by them; a pivot row is left empty.
pub fn eliminate<F: Ring>(
    field: &F,
    mut rows: Rows<F::Elem>,
    pivoting: Pivoting,
    context: &Context,
) -> Result<Reduction<F::Elem>> {
    let mut triangle = Triangle { pivots: Vec::new(), lines: Vec::new(), values: Vec::new() };
    let advantage =
        DENSE_ADVANTAGE[if super::binary::serves(field) { 1 } else { 2 * usize::from(field.word_view().is_none()) }];
    let mut may_postpone = !matches!(pivoting, Pivoting::Leftmost | Pivoting::LeadingUnits);
    loop {
        let (count, first) = (rows.entry_count(), triangle.pivots.len());
        if 2.0 * count as f64 >= rows.lines.len() as f64 * rows.width as f64 {
            return Ok((triangle, rows));
        }
        // A few very long rows would be merged again for every pivot; they wait until the others are done.
        let limit = (8 * rows.width.isqrt()).max(32 * count / rows.lines.len());
        let is_long = |(_, line): &(usize, &mut Line<F::Elem>)| may_postpone && line.len() > limit;
        let long: Vec<_> =
            rows.lines.iter_mut().enumerate().filter(is_long).map(|(i, line)| (i, std::mem::take(line))).collect();
        Active::new(field, &mut rows).run(&mut triangle, pivoting, advantage, context)?;
        if long.is_empty() {
            return Ok((triangle, rows));
        }
        let mut sum = Scatter::new(field, rows.width);
        for (index, line) in long {
            context.checkpoint()?;
            sum.add(&field.one(), &line);
            for ((_, column), pivot) in triangle.pivots.iter().zip(&triangle.lines).skip(first) {
                if let Some(factor) = sum.get(*column).map(|entry| field.neg(entry)) {
                    sum.add(&factor, pivot);
                }
            }
            rows.lines[index] = sum.take();
        }
        may_postpone = false;
    }
}

impl<E: Clone> Triangle<E> {
    /// A factor and a square matrix whose determinants multiply to that of the square matrix that was eliminated;
    /// `None` if an empty row or column shows it to be zero.
    pub fn split_determinant<F: Ring<Elem = E>>(self, field: &F, rest: Rows<E>) -> Option<(E, Rows<E>)> {
        let size = rest.width;
        let rows: Vec<u32> = (0..).zip(&rest.lines).filter(|(_, line)| !line.is_empty()).map(|(row, _)| row).collect();
        let (rest, columns) = rest.compressed();
        if rows.len().min(columns.len()) + self.pivots.len() < size {
            return None;
        }
        let mut permutation = vec![0; size];
        let matched = self.pivots.into_iter().chain(rows.into_iter().zip(columns));
        matched.for_each(|(row, column)| permutation[row as usize] = column);
        let mut factors = self.values;
        factors.push(field.int(if is_odd(permutation) { -1 } else { 1 }));
        while factors.len() > 1 {
            factors =
                factors.chunks(2).map(|pair| pair[1..].iter().fold(pair[0].clone(), |a, b| field.mul(&a, b))).collect();
        }
        Some((factors.pop()?, rest))
    }
}

/// Rows or columns by their number of entries. An item is pushed whenever that changes, and stale copies are skipped.
struct Queue {
    buckets: Vec<Vec<u32>>,
    lowest: usize,
}

impl Queue {
    fn new(counts: impl DoubleEndedIterator<Item = usize> + ExactSizeIterator) -> Self {
        let mut queue = Self { buckets: Vec::new(), lowest: 0 };
        counts.enumerate().rev().for_each(|(item, count)| queue.push(item as u32, count));
        queue
    }

    #[inline]
    fn push(&mut self, item: u32, count: usize) {
        let bucket = count.min(BUCKETS);
        if bucket >= self.buckets.len() {
            self.buckets.resize(bucket + 1, Vec::new());
        }
        if bucket > 0 {
            self.buckets[bucket].push(item);
            self.lowest = self.lowest.min(bucket);
        }
    }

    /// Removes the item that [`least`](Self::least) has just given.
    fn drop_least(&mut self) {
        self.buckets[self.lowest].pop();
    }

    fn least(&mut self, count: impl Fn(usize) -> usize) -> Option<u32> {
        loop {
            match self.buckets.get(self.lowest)?.last() {
                Some(&item) if count(item as usize).min(BUCKETS) == self.lowest => return Some(item),
                Some(_) => drop(self.buckets[self.lowest].pop()),
                None => self.lowest += 1,
            }
        }
    }
}

struct Active<'a, F: Ring> {
    field: &'a F,
    lines: &'a mut Vec<Line<F::Elem>>,
    /// For each column, every row with an entry there, and some that had one.
    holders: Vec<Vec<u32>>,
    counts: Vec<u32>,
    by_column: Queue,
    by_row: Queue,
    live_rows: usize,
    live_columns: usize,
    entries: usize,
    spare: Line<F::Elem>,
}

fn position<E>(line: &[(u32, E)], column: u32) -> Option<usize> {
    line.binary_search_by_key(&column, |entry| entry.0).ok()
}

impl<'a, F: Ring> Active<'a, F> {
    fn new(field: &'a F, rows: &'a mut Rows<F::Elem>) -> Self {
        let mut counts = vec![0u32; rows.width];
        rows.lines.iter().flatten().for_each(|entry| counts[entry.0 as usize] += 1);
        let mut holders: Vec<Vec<u32>> = counts.iter().map(|&count| Vec::with_capacity(count as usize)).collect();
        for (row, line) in (0..).zip(&rows.lines) {
            line.iter().for_each(|entry| holders[entry.0 as usize].push(row));
        }
        Self {
            field,
            holders,
            by_column: Queue::new(counts.iter().map(|&count| count as usize)),
            by_row: Queue::new(rows.lines.iter().map(Vec::len)),
            live_rows: rows.lines.iter().filter(|line| !line.is_empty()).count(),
            live_columns: counts.iter().filter(|&&count| count > 0).count(),
            entries: rows.entry_count(),
            counts,
            lines: &mut rows.lines,
            spare: Vec::new(),
        }
    }

    fn run(
        mut self,
        triangle: &mut Triangle<F::Elem>,
        pivoting: Pivoting,
        advantage: f64,
        context: &Context,
    ) -> Result<()> {
        let (mut leftmost, mut kept) = (0..self.counts.len() as u32, 0);
        loop {
            let choice = match pivoting {
                Pivoting::Leftmost => {
                    leftmost.find(|&column| self.counts[column as usize] > 0).and_then(|c| self.in_column(c))
                }
                Pivoting::LeadingUnits => leftmost.find_map(|column| self.unit_in_column(column, |at| at == 0)),
                Pivoting::Units => self.sparsest_unit(),
                Pivoting::SparsestUpTo(most) if self.entries > most => None,
                Pivoting::Sparsest | Pivoting::SparsestUpTo(_) | Pivoting::WhileSmall => self.sparsest(),
            };
            let Some((row, column)) = choice else { return Ok(()) };
            let (len, others) = (self.lines[row as usize].len(), self.counts[column as usize] as usize - 1);
            let merged = others as f64 * (len + self.entries / self.live_rows) as f64;
            if len > 2 && merged * advantage > self.live_rows as f64 * self.live_columns as f64 {
                return Ok(());
            }
            if others * len > 256 || triangle.pivots.len() % 1024 == 0 {
                context.report("sparse elimination: pivots", triangle.pivots.len(), None)?;
                reserve::<F::Elem>(kept + self.entries + others * len, context)?;
            }
            kept += len;
            let may_grow = matches!(pivoting, Pivoting::Sparsest | Pivoting::SparsestUpTo(_) | Pivoting::Leftmost);
            if self.pivot(row, column, triangle)? > HEIGHT_LIMIT && !may_grow {
                return Ok(());
            }
        }
    }

    /// The better of the best entries in the sparsest column and in the sparsest row.
    fn sparsest(&mut self) -> Option<(u32, u32)> {
        let row = self.by_row.least(|row| self.lines[row].len())?;
        let (line, column) = (&self.lines[row as usize], self.by_column.least(|column| self.counts[column] as usize)?);
        let in_row = (row, line.iter().map(|entry| entry.0).min_by_key(|&column| self.counts[column as usize])?);
        if line.len() == 1 || self.counts[in_row.1 as usize] == self.counts[column as usize] {
            return Some(in_row);
        }
        let in_column = self.in_column(column)?;
        Some(std::cmp::min_by_key(in_column, in_row, |&place| self.fill(place)))
    }

    /// The most entries that a pivot can add.
    fn fill(&self, (row, column): (u32, u32)) -> usize {
        (self.lines[row as usize].len() - 1) * (self.counts[column as usize] as usize - 1)
    }

    /// As [`sparsest`](Self::sparsest). A row or column without a unit leaves its queue until it changes.
    fn sparsest_unit(&mut self) -> Option<(u32, u32)> {
        let in_column = loop {
            let column = self.by_column.least(|column| self.counts[column] as usize)?;
            match self.unit_in_column(column, |_| true) {
                Some(place) => break place,
                None => self.by_column.drop_least(),
            }
        };
        while let Some(row) = self.by_row.least(|row| self.lines[row].len()) {
            let units = self.lines[row as usize].iter().filter(|entry| self.field.inverse(&entry.1).is_some());
            match units.map(|entry| entry.0).min_by_key(|&column| self.counts[column as usize]) {
                Some(column) => return Some(std::cmp::min_by_key(in_column, (row, column), |&place| self.fill(place))),
                None => self.by_row.drop_least(),
            }
        }
        Some(in_column)
    }

    /// The shortest row with a unit in a column, among those where its position `suits`.
    fn unit_in_column(&self, column: u32, suits: fn(usize) -> bool) -> Option<(u32, u32)> {
        let has_unit = |row: &u32| {
            let line = &self.lines[*row as usize];
            position(line, column).is_some_and(|at| suits(at) && self.field.inverse(&line[at].1).is_some())
        };
        let rows = self.holders[column as usize].iter().copied().filter(has_unit);
        Some((rows.min_by_key(|&row| self.lines[row as usize].len())?, column))
    }

    fn in_column(&mut self, column: u32) -> Option<(u32, u32)> {
        let (holders, lines) = (&mut self.holders[column as usize], &*self.lines);
        if holders.len() > self.counts[column as usize] as usize {
            holders.retain(|&row| position(&lines[row as usize], column).is_some());
            holders.sort_unstable();
            holders.dedup();
        }
        Some((*holders.iter().min_by_key(|&&row| lines[row as usize].len())?, column))
    }

    /// Returns the largest height of a factor.
    fn pivot(&mut self, row: u32, column: u32, triangle: &mut Triangle<F::Elem>) -> Result<f64> {
        let (field, mut pivot, mut height) = (self.field, std::mem::take(&mut self.lines[row as usize]), 0f64);
        let found = position(&pivot, column).map(|at| pivot[at].1.clone());
        let (inverse, value) =
            found.and_then(|value| Some((field.inverse(&value)?, value))).ok_or(monic_core::Error::NotInvertible)?;
        if !field.is_one(&value) {
            pivot.iter_mut().for_each(|entry| field.mul_assign(&mut entry.1, &inverse));
        }
        for target in std::mem::take(&mut self.holders[column as usize]) {
            let line = &mut self.lines[target as usize];
            let Some(at) = position(line, column) else { continue };
            let (factor, before) = (field.neg(&line[at].1), line.len());
            height = height.max(field.height(&factor) + field.height(&value));
            if pivot.len() == 1 {
                line.remove(at);
            } else {
                self.merge(target, &factor, &pivot);
            }
            let after = self.lines[target as usize].len();
            self.entries = self.entries + after - before;
            self.live_rows -= usize::from(after == 0);
            if after != before {
                self.by_row.push(target, after);
            }
        }
        self.counts[column as usize] = 1;
        for (column, _) in &pivot {
            let count = &mut self.counts[*column as usize];
            *count -= 1;
            self.live_columns -= usize::from(*count == 0);
            self.by_column.push(*column, *count as usize);
        }
        (self.entries, self.live_rows) = (self.entries - pivot.len(), self.live_rows - 1);
        triangle.pivots.push((row, column));
        triangle.lines.push(pivot);
        triangle.values.push(value);
        Ok(height)
    }

    /// Adds a multiple of the pivot row to another.
    #[inline]
    fn merge(&mut self, target: u32, factor: &F::Elem, pivot: &[(u32, F::Elem)]) {
        let (field, line, merged) = (self.field, &mut self.lines[target as usize], &mut self.spare);
        merged.reserve(line.len() + pivot.len());
        let mut old = line.drain(..);
        for (column, entry) in pivot {
            while old.as_slice().first().is_some_and(|next| next.0 < *column) {
                merged.extend(old.next());
            }
            let product = field.mul(factor, entry);
            if old.as_slice().first().is_some_and(|next| next.0 == *column) {
                let sum = old.next().map_or_else(|| field.zero(), |next| field.add(&next.1, &product));
                if field.is_zero(&sum) { self.counts[*column as usize] -= 1 } else { merged.push((*column, sum)) }
            } else {
                self.counts[*column as usize] += 1;
                self.holders[*column as usize].push(target);
                merged.push((*column, product));
            }
        }
        merged.extend(old);
        line.append(merged);
        if line.is_empty() {
            *line = Vec::new();
        }
    }
}
