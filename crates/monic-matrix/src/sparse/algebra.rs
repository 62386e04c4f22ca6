//! Rearranging matrices, and their arithmetic.

use super::SparseMatrix;
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Error, Result, Ring, outside};

/// Operands with more than one entry in this many are multiplied as dense ones.
const DENSE_PRODUCT: f64 = 8.0;

fn require(fits: bool) -> Result<()> {
    if fits { Ok(()) } else { Err(Error::ShapeMismatch) }
}

/// # Errors
/// A method with two operands fails with [`Error::RingMismatch`] or [`Error::ShapeMismatch`] if they do not fit
/// together, and one that takes indices with the latter if one lies outside.
impl<R: Ring> SparseMatrix<R> {
    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let flipped = self.triplets().map(|(row, column, entry)| (column, row, entry.clone()));
        Self::gather(&self.ring, self.width, self.height, flipped.collect())
    }

    /// The chosen rows, in the order given and with any repeats.
    pub fn select_rows(&self, rows: &[usize]) -> Result<Self> {
        require(rows.iter().all(|&row| row < self.height))?;
        let lines = rows.iter().map(|&row| self.row(row).iter().map(|(column, entry)| (column, entry.clone())));
        Ok(Self::from_lines(&self.ring, rows.len(), self.width, lines.enumerate()))
    }

    /// The chosen columns, in the order given and with any repeats.
    pub fn select_columns(&self, columns: &[usize]) -> Result<Self> {
        Ok(self.transpose().select_rows(columns)?.transpose())
    }

    /// This matrix above another.
    pub fn stack_rows(&self, below: &Self) -> Result<Self> {
        require(self.width == below.width)?;
        self.overlay(below, self.height, 0)
    }

    /// This matrix left of another.
    pub fn stack_columns(&self, right: &Self) -> Result<Self> {
        require(self.height == right.height)?;
        self.overlay(right, 0, self.width)
    }

    /// This matrix, and another below and right of it.
    pub fn block_diagonal(&self, other: &Self) -> Result<Self> {
        self.overlay(other, self.height, self.width)
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        require((self.height, self.width) == (other.height, other.width))?;
        self.overlay(other, 0, 0)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.map(other.ring.clone(), |entry| other.ring.neg(entry)))
    }

    /// The product with a scalar.
    #[must_use]
    pub fn scale(&self, factor: &R::Elem) -> Self {
        let factor = &outside::element(&self.ring, factor);
        self.map(self.ring.clone(), |entry| self.ring.mul(entry, factor))
    }

    /// The product with a column vector.
    pub fn mul_vector(&self, vector: &[R::Elem]) -> Result<Vec<R::Elem>> {
        require(vector.len() == self.width)?;
        let vector = outside::elements(&self.ring, vector);
        Self::reserve(0.0, self.height as f64, Context::plain())?;
        let mut product = vec![self.ring.zero(); self.height];
        self.triplets().for_each(|(row, column, entry)| self.ring.add_mul(&mut product[row], entry, &vector[column]));
        Ok(product)
    }

    /// The product. It takes one step for each pair of entries that meet.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.mul_with(other, Context::plain())
    }

    /// [`mul`](Self::mul) under a context.
    pub fn mul_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.check_ring(other)?;
        require(self.width == other.height)?;
        let (ring, mut lines, mut count) = (&self.ring, Vec::new(), 0);
        let is_dense = |m: &Self| m.entry_count() as f64 * DENSE_PRODUCT > m.height as f64 * m.width as f64;
        if ring.word_view().is_some() && is_dense(self) && is_dense(other) {
            Self::reserve(self.height as f64, self.height as f64 * other.width as f64, context)?;
            let product = ring.mat_mul(&self.to_flat(context)?, &other.to_flat(context)?, self.width);
            return Ok(Self::from_flat(ring, self.height, other.width, &product));
        }
        for (index, row) in self.rows() {
            let mut sums = std::collections::BTreeMap::new();
            for (inner, weight) in row.iter() {
                for (column, entry) in other.row(inner).iter() {
                    let sum = sums.entry(column).or_insert_with(|| ring.zero());
                    ring.add_assign(sum, &ring.try_mul(weight, entry, context)?);
                }
            }
            count += sums.len();
            context.checkpoint().and_then(|()| Self::reserve(lines.len() as f64, count as f64, context))?;
            lines.push((index, Vec::from_iter(sums)));
        }
        Ok(Self::from_lines(ring, self.height, other.width, lines))
    }

    /// The Kronecker product: a block `entry * other` for each entry.
    pub fn kronecker(&self, other: &Self) -> Result<Self> {
        self.check_ring(other)?;
        let shape = self.height.checked_mul(other.height).zip(self.width.checked_mul(other.width));
        let (height, width) = shape.ok_or(Error::ShapeMismatch)?;
        let [rows, entries] = [|m: &Self| m.lines.len(), Self::entry_count].map(|n| n(self) as f64 * n(other) as f64);
        Self::reserve(rows, entries, Context::plain())?;
        let lines = self.rows().flat_map(|(i, left)| {
            other.rows().map(move |(k, right)| {
                let block = move |(j, a)| right.iter().map(move |(l, b)| (j * other.width + l, self.ring.mul(a, b)));
                (i * other.height + k, left.iter().flat_map(block))
            })
        });
        Ok(Self::from_lines(&self.ring, height, width, lines))
    }

    /// The sum of this matrix and another that is moved down and right, in a shape that holds both.
    fn overlay(&self, other: &Self, down: usize, right: usize) -> Result<Self> {
        self.check_ring(other)?;
        let shape = other.height.checked_add(down).zip(other.width.checked_add(right));
        let (height, width) = shape.ok_or(Error::ShapeMismatch)?;
        let moved = other.triplets().map(|(row, column, entry)| (row + down, column + right, entry));
        let all = self.triplets().chain(moved).map(|(row, column, entry)| (row, column, entry.clone()));
        Ok(Self::gather(&self.ring, height, width, all.collect()))
    }

    /// The entries in a range of rows and one of columns.
    pub(crate) fn block(&self, rows: std::ops::Range<usize>, columns: std::ops::Range<usize>) -> Self {
        let lines = self.lines.range(rows.clone()).map(|(index, line)| {
            let inside = self.view(line).iter().filter(|(column, _)| columns.contains(column));
            (index - rows.start, inside.map(|(column, entry)| (column - columns.start, entry.clone())))
        });
        Self::from_lines(&self.ring, rows.len(), columns.len(), lines)
    }

    pub(crate) fn check_ring(&self, other: &Self) -> Result<()> {
        if self.ring == other.ring { Ok(()) } else { Err(Error::RingMismatch) }
    }

    pub(crate) fn to_flat(&self, context: &Context) -> Result<Vec<R::Elem>> {
        context.reserve(self.height as f64 * self.width as f64 * size_of::<R::Elem>() as f64)?;
        let mut flat = vec![self.ring.zero(); self.height * self.width];
        self.triplets().for_each(|(row, column, entry)| flat[row * self.width + column] = entry.clone());
        Ok(flat)
    }

    pub(crate) fn from_flat(ring: &R, height: usize, width: usize, flat: &[R::Elem]) -> Self {
        let lines = flat.chunks(width.max(1)).map(|row| row.iter().cloned().enumerate());
        Self::from_lines(ring, height, width, lines.enumerate())
    }
}
