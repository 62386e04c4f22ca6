//! The matrix type: how it is stored, built and read.

mod algebra;
mod display;

use monic_core::structure::description::Kind;
use monic_core::{Context, Error, Result, Ring, Structure, outside};
use std::collections::BTreeMap;

/// A matrix over a ring. Each row holds its sorted column indices and their entries, and never a zero; over GF(2) it
/// holds the indices alone. An empty row takes no room, so the shape may be of any size. Indices start at 0.
#[derive(Clone, PartialEq)]
pub struct SparseMatrix<R: Ring> {
    ring: R,
    height: usize,
    width: usize,
    lines: BTreeMap<usize, Line<R::Elem>>,
    /// Over GF(2), the value of every entry.
    only: Option<R::Elem>,
}

#[derive(Clone, PartialEq)]
struct Line<E> {
    columns: Vec<usize>,
    entries: Vec<E>,
}

/// The entries of one row that are not zero.
#[derive(Debug)]
pub struct Row<'a, E> {
    columns: &'a [usize],
    /// One for each column, or one for all.
    entries: &'a [E],
}

impl<E> Clone for Row<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Row<'_, E> {}

impl<'a, E> Row<'a, E> {
    /// The columns, rising.
    pub fn indices(self) -> &'a [usize] {
        self.columns
    }

    /// The entries, in the order of their columns.
    pub fn entries(self) -> impl DoubleEndedIterator<Item = &'a E> + ExactSizeIterator + Clone {
        self.iter().map(|(_, entry)| entry)
    }

    /// The columns with their entries.
    pub fn iter(self) -> impl DoubleEndedIterator<Item = (usize, &'a E)> + ExactSizeIterator + Clone {
        self.columns.iter().enumerate().map(move |(at, &column)| (column, self.entry(at)))
    }

    fn entry(self, at: usize) -> &'a E {
        &self.entries[at.min(self.entries.len() - 1)]
    }
}

/// Whether the ring is GF(2).
fn is_binary<E, S: Structure<E>>(structure: &S) -> bool {
    S::KIND == Kind::PrimeField && structure.characteristic().is_some_and(|p| p == 2)
}

impl<R: Ring> SparseMatrix<R> {
    /// The zero matrix.
    pub fn zero(ring: R, height: usize, width: usize) -> Self {
        let is_binary = is_binary(&ring.structure());
        Self { only: is_binary.then(|| ring.one()), ring, height, width, lines: BTreeMap::new() }
    }

    /// The identity matrix.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond the default budget.
    pub fn identity(ring: R, size: usize) -> Result<Self> {
        Self::reserve(size as f64, size as f64, Context::plain())?;
        Ok(Self::from_lines(&ring, size, size, (0..size).map(|i| (i, [(i, ring.one())]))))
    }

    /// From `(row, column, entry)` in any order. Entries in one place are added.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] for a place outside the matrix.
    pub fn from_triplets(
        ring: R,
        height: usize,
        width: usize,
        triplets: impl IntoIterator<Item = (usize, usize, R::Elem)>,
    ) -> Result<Self> {
        let admit = |(row, column, entry)| (row, column, outside::into_element(&ring, entry));
        let triplets: Vec<_> = triplets.into_iter().map(admit).collect();
        if triplets.iter().any(|&(row, column, _)| row >= height || column >= width) {
            return Err(Error::ShapeMismatch);
        }
        Ok(Self::gather(&ring, height, width, triplets))
    }

    /// From a list of `(column, entry)` for each row, in any order.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] for a column outside the matrix.
    pub fn from_rows<L: IntoIterator<Item = (usize, R::Elem)>>(
        ring: R,
        width: usize,
        rows: impl IntoIterator<Item = L>,
    ) -> Result<Self> {
        let (mut height, mut triplets) = (0, Vec::new());
        for row in rows {
            triplets.extend(row.into_iter().map(|(column, entry)| (height, column, entry)));
            height += 1;
        }
        Self::from_triplets(ring, height, width, triplets)
    }

    /// From all entries, row by row.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if the rows differ in length.
    pub fn from_dense<L: AsRef<[R::Elem]>>(ring: R, rows: &[L]) -> Result<Self> {
        let width = rows.first().map_or(0, |row| row.as_ref().len());
        if rows.iter().any(|row| row.as_ref().len() != width) {
            return Err(Error::ShapeMismatch);
        }
        let lines = rows
            .iter()
            .map(|row| row.as_ref().iter().map(|entry| outside::into_element(&ring, entry.clone())).enumerate());
        Ok(Self::from_lines(&ring, rows.len(), width, lines.enumerate()))
    }

    /// All entries, row by row.
    ///
    /// # Errors
    /// [`Error::TooLarge`] beyond the default budget.
    pub fn to_dense(&self) -> Result<Vec<Vec<R::Elem>>> {
        Self::reserve(self.height as f64, self.height as f64 * self.width as f64, Context::plain())?;
        let mut dense: Vec<_> = (0..self.height).map(|_| vec![self.ring.zero(); self.width]).collect();
        self.triplets().for_each(|(row, column, entry)| dense[row][column] = entry.clone());
        Ok(dense)
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of entries that are not zero.
    pub fn entry_count(&self) -> usize {
        self.lines.values().map(|line| line.columns.len()).sum()
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.lines.is_empty()
    }

    /// One row; empty outside the matrix.
    pub fn row(&self, index: usize) -> Row<'_, R::Elem> {
        self.lines.get(&index).map_or(Row { columns: &[], entries: &[] }, |line| self.view(line))
    }

    /// The rows that are not zero, with their indices.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = (usize, Row<'_, R::Elem>)> + ExactSizeIterator + Clone {
        self.lines.iter().map(|(&index, line)| (index, self.view(line)))
    }

    /// Each `(row, column, entry)` that is not zero, row by row.
    pub fn triplets(&self) -> impl Iterator<Item = (usize, usize, &R::Elem)> + Clone {
        self.rows().flat_map(|(index, row)| row.iter().map(move |(column, entry)| (index, column, entry)))
    }

    /// One entry; `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<R::Elem> {
        let line = self.row(row);
        let entry =
            || line.columns.binary_search(&column).map_or_else(|_| self.ring.zero(), |at| line.entry(at).clone());
        (row < self.height && column < self.width).then(entry)
    }

    /// Replaces one entry.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] outside the matrix.
    pub fn set(&mut self, row: usize, column: usize, value: R::Elem) -> Result<()> {
        if row >= self.height || column >= self.width {
            return Err(Error::ShapeMismatch);
        }
        let line = self.lines.entry(row).or_insert(Line { columns: Vec::new(), entries: Vec::new() });
        let found = line.columns.binary_search(&column);
        let (at, end) = found.map_or_else(|at| (at, at), |at| (at, at + 1));
        let value = Some(outside::into_element(&self.ring, value)).filter(|value| !self.ring.is_zero(value));
        line.columns.splice(at..end, value.is_some().then_some(column));
        if self.only.is_none() {
            line.entries.splice(at..end, value);
        }
        if line.columns.is_empty() {
            self.lines.remove(&row);
        }
        Ok(())
    }

    /// Adds to one entry.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] outside the matrix.
    pub fn add_to(&mut self, row: usize, column: usize, value: &R::Elem) -> Result<()> {
        let old = self.get(row, column).ok_or(Error::ShapeMismatch)?;
        self.set(row, column, self.ring.add(&old, &outside::element(&self.ring, value)))
    }

    /// The image under a map of the entries that takes zero to zero.
    pub fn map<S: Ring>(&self, ring: S, map: impl Fn(&R::Elem) -> S::Elem) -> SparseMatrix<S> {
        let map = &|entry| outside::into_element(&ring, map(entry));
        let lines =
            self.rows().map(|(index, row)| (index, row.iter().map(move |(column, entry)| (column, map(entry)))));
        SparseMatrix::from_lines(&ring, self.height, self.width, lines)
    }

    fn view<'a>(&'a self, line: &'a Line<R::Elem>) -> Row<'a, R::Elem> {
        Row { columns: &line.columns, entries: self.only.as_ref().map_or(&line.entries, std::slice::from_ref) }
    }

    /// Checks the size of a matrix with this many rows and entries in use.
    pub(crate) fn reserve(rows: f64, entries: f64, context: &Context) -> Result<()> {
        context.reserve(rows * 100.0 + entries * (8 + size_of::<R::Elem>()) as f64)
    }

    /// From rows with distinct indices, each with rising columns. Zeros are dropped.
    pub(crate) fn from_lines<L: IntoIterator<Item = (usize, R::Elem)>>(
        ring: &R,
        height: usize,
        width: usize,
        lines: impl IntoIterator<Item = (usize, L)>,
    ) -> Self {
        let empty = Self::zero(ring.clone(), height, width);
        let lines = lines.into_iter().filter_map(|(index, pairs)| {
            let pairs = pairs.into_iter();
            let room = pairs.size_hint().0;
            let entries = Vec::with_capacity(if empty.only.is_none() { room } else { 0 });
            let mut line = Line { columns: Vec::with_capacity(room), entries };
            for (column, entry) in pairs.filter(|(_, entry)| !ring.is_zero(entry)) {
                line.columns.push(column);
                line.entries.extend(empty.only.is_none().then_some(entry));
            }
            (!line.columns.is_empty()).then_some((index, line))
        });
        Self { lines: lines.collect(), ..empty }
    }

    /// From triplets that lie inside the shape.
    pub(crate) fn gather(ring: &R, height: usize, width: usize, mut triplets: Vec<(usize, usize, R::Elem)>) -> Self {
        triplets.sort_unstable_by_key(|&(row, column, _)| (row, column));
        triplets.dedup_by(|next, kept| {
            let same_place = (next.0, next.1) == (kept.0, kept.1);
            if same_place {
                ring.add_assign(&mut kept.2, &next.2);
            }
            same_place
        });
        let lines = triplets.chunk_by_mut(|a, b| a.0 == b.0).map(|line| {
            (line[0].0, line.iter_mut().map(|(_, column, entry)| (*column, std::mem::replace(entry, ring.zero()))))
        });
        Self::from_lines(ring, height, width, lines)
    }
}
