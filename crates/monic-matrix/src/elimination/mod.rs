//! Gaussian elimination over a field: sparse while that is cheaper, and dense from then on.

mod binary;
pub mod dense;
pub mod fraction_free;
pub mod markowitz;
pub mod rows;
pub mod schur;
mod structural;

use dense::Reduced;
use markowitz::{Pivoting, Triangle, eliminate};
use monic_core::{Context, IntegralDomain, Result};
use rows::{Line, Rows, Scatter};

/// Rows go to the dense elimination at least this many at a time.
const DENSE_BLOCK: usize = 128;

/// Rows that are one at their own pivot column and zero at every other's.
pub struct Form<E> {
    pub pivots: Vec<u32>,
    pub rows: Rows<E>,
}

pub fn rank<F: IntegralDomain>(field: &F, rows: Rows<F::Elem>, context: &Context) -> Result<usize> {
    let (triangle, rest) = eliminate(field, rows, Pivoting::Sparsest, context)?;
    let (rest, found) = (rest.compressed().0.tall(), triangle.pivots.len());
    drop(triangle);
    if binary::serves(field) {
        return Ok(found + binary::reduce(field, &rest, false, context)?.pivots.len());
    }
    Ok(found + finish(field, &rest, context)?.pivots.len())
}

/// For a square matrix.
pub fn determinant<F: IntegralDomain>(field: &F, rows: Rows<F::Elem>, context: &Context) -> Result<F::Elem> {
    let size = rows.width;
    if binary::serves(field) {
        return Ok(field.int((rank(field, rows, context)? == size).into()));
    }
    let (triangle, rest) = eliminate(field, rows, Pivoting::Sparsest, context)?;
    let Some((factor, rest)) = triangle.split_determinant(field, rest) else { return Ok(field.zero()) };
    Ok(field.mul(&factor, &finish(field, &rest, context)?.determinant(field)))
}

/// The reduced row echelon form.
pub fn reduced<F: IntegralDomain>(field: &F, rows: Rows<F::Elem>, context: &Context) -> Result<Form<F::Elem>> {
    // Any basis of columns is cheap to find. The leftmost one follows from it, or from the kernel if that is smaller.
    let (width, any) = (rows.width, solved(field, rows, Pivoting::Sparsest, context)?);
    let form = if any.rows.lines.iter().zip(&any.pivots).all(|(line, &pivot)| line[0].0 == pivot) {
        any
    } else if 2 * any.pivots.len() <= width {
        solved(field, any.rows, Pivoting::Leftmost, context)?
    } else {
        let mirrored = solved(field, any.kernel(field).rows.mirrored(), Pivoting::Leftmost, context)?;
        let pivots = mirrored.pivots.iter().map(|pivot| width as u32 - 1 - pivot).collect();
        Form { pivots, rows: mirrored.rows.mirrored() }.kernel(field)
    };
    let mut lines = form.rows.lines;
    lines.sort_unstable_by_key(|line| line[0].0);
    Ok(Form { pivots: lines.iter().map(|line| line[0].0).collect(), rows: Rows { lines, width } })
}

/// A row echelon form, whose rows start with ones.
pub fn echelon<F: IntegralDomain>(field: &F, rows: Rows<F::Elem>, context: &Context) -> Result<Rows<F::Elem>> {
    let (width, (triangle, rest)) = (rows.width, eliminate(field, rows, Pivoting::Leftmost, context)?);
    let mut lines = triangle.lines;
    lines.extend(dense_form(field, rest, context)?.rows.lines);
    lines.sort_unstable_by_key(|line| line[0].0);
    Ok(Rows { lines, width })
}

/// Eliminates, then clears each pivot's column from the rows before it.
fn solved<F: IntegralDomain>(
    field: &F,
    rows: Rows<F::Elem>,
    pivoting: Pivoting,
    context: &Context,
) -> Result<Form<F::Elem>> {
    let (Triangle { pivots, lines, .. }, rest) = eliminate(field, rows, pivoting, context)?;
    let mut form = dense_form(field, rest, context)?;
    let (mut place, mut sum) = (vec![usize::MAX; form.rows.width], Scatter::new(field, form.rows.width));
    form.pivots.iter().enumerate().for_each(|(index, &pivot)| place[pivot as usize] = index);
    let mut count = form.rows.entry_count();
    for ((_, pivot), line) in pivots.into_iter().zip(lines).rev() {
        sum.add(&field.one(), &line);
        for (column, entry) in &line {
            if let Some(later) = form.rows.lines.get(place[*column as usize]) {
                sum.add(&field.neg(entry), later);
            }
        }
        let line = sum.take();
        count += line.len();
        context.checkpoint().and_then(|()| rows::reserve::<F::Elem>(count, context))?;
        place[pivot as usize] = form.pivots.len();
        form.pivots.push(pivot);
        form.rows.lines.push(line);
    }
    Ok(form)
}

fn dense_form<F: IntegralDomain>(field: &F, rows: Rows<F::Elem>, context: &Context) -> Result<Form<F::Elem>> {
    let (width, (rows, columns)) = (rows.width, rows.compressed());
    let mut form = match binary::serves(field) {
        true => binary::reduce(field, &rows, true, context)?,
        false => finish(field, &rows, context)?.to_form(field),
    };
    let places = form.pivots.iter_mut().chain(form.rows.lines.iter_mut().flatten().map(|entry| &mut entry.0));
    places.for_each(|column| *column = columns[*column as usize]);
    form.rows.width = width;
    Ok(form)
}

/// Dense elimination, a block of rows at a time, so that a tall matrix is never held whole.
pub fn finish<F: IntegralDomain>(field: &F, rows: &Rows<F::Elem>, context: &Context) -> Result<Reduced<F::Elem>> {
    let (width, height) = (rows.width, rows.lines.len());
    context.reserve(width as f64 * height.min(width.max(DENSE_BLOCK)) as f64 * size_of::<F::Elem>() as f64 / 2.0)?;
    let (mut reduced, mut flat) = (Reduced::new(field, width), Vec::new());
    // Each thread packs the rows found so far, which takes more rows of its own to repay.
    let blocks = if context.threads() > 1 { 4 } else { 8 };
    for block in rows.lines.chunks(DENSE_BLOCK.max(height.min(width).div_ceil(blocks))) {
        context.report("dense elimination: rows", reduced.seen, Some(height))?;
        if reduced.free.is_empty() {
            break;
        }
        flat.resize(block.len() * width, field.zero());
        context.each(
            block.chunks(16).zip(flat.chunks_mut(16 * width)),
            (2 * block.len() * width) as f64,
            |(lines, rows)| {
                rows.fill(field.zero());
                for (line, row) in lines.iter().zip(rows.chunks_mut(width)) {
                    line.iter().for_each(|(column, entry)| row[*column as usize] = entry.clone());
                }
                Ok(())
            },
        )?;
        reduced.absorb(field, &flat, context)?;
    }
    Ok(reduced)
}

impl<E: Clone> Form<E> {
    /// The basis of the kernel whose pivots are the other columns.
    fn kernel<F: IntegralDomain<Elem = E>>(&self, field: &F) -> Self {
        let mut lines: Vec<Line<E>> = (0..self.rows.width as u32).map(|column| vec![(column, field.one())]).collect();
        self.pivots.iter().for_each(|&pivot| lines[pivot as usize].clear());
        for (line, &pivot) in self.rows.lines.iter().zip(&self.pivots) {
            for (column, entry) in line.iter().filter(|entry| entry.0 != pivot) {
                lines[*column as usize].push((pivot, field.neg(entry)));
            }
        }
        lines.retain(|line| !line.is_empty());
        let pivots = lines.iter().map(|line| line[0].0).collect();
        lines.iter_mut().for_each(|line| line.sort_unstable_by_key(|entry| entry.0));
        Self { pivots, rows: Rows { lines, width: self.rows.width } }
    }
}

/// Whether a permutation of `0..len` is odd.
pub fn is_odd(mut permutation: Vec<u32>) -> bool {
    let mut odd = false;
    for start in 0..permutation.len() {
        while permutation[start] as usize != start {
            let next = permutation[start] as usize;
            permutation.swap(start, next);
            odd = !odd;
        }
    }
    odd
}
