//! The working form of a sparse matrix: a list of rows, with few empty columns.

use crate::SparseMatrix;
use monic_core::{Context, Error, Result, Ring};

/// Rising columns with their entries, none of them zero.
pub type Line<E> = Vec<(u32, E)>;

#[derive(Clone)]
pub struct Rows<E> {
    pub lines: Vec<Line<E>>,
    pub width: usize,
}

pub fn reserve<E>(entries: usize, context: &Context) -> Result<()> {
    context.reserve(entries as f64 * (size_of::<(u32, E)>() + 4) as f64)
}

impl<E: Clone> Rows<E> {
    /// The rows of a matrix that are not zero, and the matrix's index of each column that they use.
    pub fn of<R: Ring>(
        matrix: &SparseMatrix<R>,
        convert: impl Fn(&R::Elem) -> E + Sync,
        context: &Context,
    ) -> Result<(Self, Vec<usize>)>
    where
        E: Send,
    {
        let count = matrix.entry_count();
        if count >> 31 != 0 {
            return Err(Error::InvalidArgument("elimination has a limit of 2^31 entries"));
        }
        let mut columns: Vec<usize> = (0..matrix.width().min(count)).collect();
        let keeps_all = columns.len() == matrix.width();
        if !keeps_all {
            columns = matrix.triplets().map(|triplet| triplet.1).collect();
            columns.sort_unstable();
            columns.dedup();
        }
        let place = |column| if keeps_all { column } else { columns.partition_point(|&used| used < column) } as u32;
        let rows = Vec::from_iter(matrix.rows().map(|(_, row)| row));
        let mut lines = vec![Vec::new(); rows.len()];
        context.each(lines.chunks_mut(64).zip(rows.chunks(64)), 4.0 * count as f64, |(lines, rows)| {
            for (line, row) in lines.iter_mut().zip(rows) {
                *line = row.iter().map(|(column, entry)| (place(column), convert(entry))).collect();
            }
            Ok(())
        })?;
        Ok((Self { lines, width: columns.len() }, columns))
    }

    /// Undoes [`of`](Self::of), with one row for each line.
    pub fn into_matrix<R: Ring>(
        self,
        like: &SparseMatrix<R>,
        columns: &[usize],
        convert: impl Fn(E) -> R::Elem,
    ) -> SparseMatrix<R> {
        let (height, entry) =
            (self.lines.len(), |(column, entry): (u32, E)| (columns[column as usize], convert(entry)));
        let lines = self.lines.into_iter().map(|line| line.into_iter().map(entry));
        SparseMatrix::from_lines(like.ring(), height, like.width(), lines.enumerate())
    }

    pub fn entry_count(&self) -> usize {
        self.lines.iter().map(Vec::len).sum()
    }

    /// The image under a map that may give zeros.
    pub fn map<R: Ring>(&self, ring: &R, map: impl Fn(&E) -> R::Elem) -> Rows<R::Elem> {
        let line = |line: &Line<E>| {
            let mut image: Line<R::Elem> = line.iter().map(|(column, entry)| (*column, map(entry))).collect();
            image.retain(|entry| !ring.is_zero(&entry.1));
            image
        };
        Rows { lines: self.lines.iter().map(line).collect(), width: self.width }
    }

    /// Without empty rows and columns, and the old index of each column.
    pub fn compressed(mut self) -> (Self, Vec<u32>) {
        self.lines.retain(|line| !line.is_empty());
        if self.lines.iter().any(|line| line.len() == self.width) {
            let columns = (0..self.width as u32).collect();
            return (self, columns);
        }
        let mut place = vec![0; self.width];
        self.lines.iter().flatten().for_each(|entry| place[entry.0 as usize] = 1);
        let columns: Vec<u32> = (0..self.width as u32).filter(|&column| place[column as usize] == 1).collect();
        if columns.len() < self.width {
            (0..).zip(&columns).for_each(|(new, &old)| place[old as usize] = new);
            self.lines.iter_mut().flatten().for_each(|entry| entry.0 = place[entry.0 as usize]);
        }
        (Self { lines: self.lines, width: columns.len() }, columns)
    }

    /// Only the entries in some rising columns, which are numbered anew.
    pub fn in_columns(&self, columns: &[u32]) -> Self {
        let kept = |(column, entry): &(u32, E)| Some((columns.binary_search(column).ok()? as u32, entry.clone()));
        Self {
            lines: self.lines.iter().map(|line| line.iter().filter_map(kept).collect()).collect(),
            width: columns.len(),
        }
    }

    /// Transposed if it is wider than tall.
    pub fn tall(self) -> Self {
        if self.lines.len() >= self.width { self } else { self.transposed() }
    }

    pub fn transposed(self) -> Self {
        let (mut lines, width) = (vec![Vec::new(); self.width], self.lines.len());
        for (row, line) in (0..).zip(self.lines) {
            line.into_iter().for_each(|(column, entry)| lines[column as usize].push((row, entry)));
        }
        Self { lines, width }
    }

    /// With the columns in reverse order.
    pub fn mirrored(mut self) -> Self {
        for line in &mut self.lines {
            line.reverse();
            line.iter_mut().for_each(|entry| entry.0 = self.width as u32 - 1 - entry.0);
        }
        self
    }
}

/// A sum of sparse rows in a dense array, at a cost that does not depend on the width.
pub struct Scatter<'a, R: Ring> {
    ring: &'a R,
    sums: Vec<Option<R::Elem>>,
    used: Vec<u32>,
}

impl<'a, R: Ring> Scatter<'a, R> {
    pub fn new(ring: &'a R, width: usize) -> Self {
        Self { ring, sums: vec![None; width], used: Vec::new() }
    }

    pub fn add(&mut self, factor: &R::Elem, line: &[(u32, R::Elem)]) {
        for (column, entry) in line {
            match &mut self.sums[*column as usize] {
                Some(sum) => self.ring.add_mul(sum, factor, entry),
                empty => {
                    *empty = Some(self.ring.mul(factor, entry));
                    self.used.push(*column);
                }
            }
        }
    }

    pub fn get(&self, column: u32) -> Option<&R::Elem> {
        self.sums[column as usize].as_ref().filter(|sum| !self.ring.is_zero(sum))
    }

    /// The sum, which starts again from zero.
    pub fn take(&mut self) -> Line<R::Elem> {
        self.used.sort_unstable();
        let sums = self.used.drain(..).filter_map(|column| Some((column, self.sums[column as usize].take()?)));
        sums.filter(|(_, sum)| !self.ring.is_zero(sum)).collect()
    }
}
