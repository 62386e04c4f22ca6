//! Smith's form, from Hermite's forms of rows and of columns in turn (Kannan and Bachem, "Polynomial algorithms for
//! computing the Smith and Hermite normal forms of an integer matrix", 1979).

use super::triangular::pivot;
use super::{SmithDecomposition, hermite};
use crate::SparseMatrix;
use crate::elimination::markowitz::{Pivoting, eliminate};
use crate::elimination::rows::{Line, Rows, Scatter};
use monic_core::{Context, Integer, Result};
use monic_domains::Integers;

pub fn invariant_factors(mut rows: Rows<Integer>, context: &Context) -> Result<Vec<Integer>> {
    // What is left of the matrix is `scale` times `rows`.
    let mut scale = Integer::ONE;
    let mut factors = Vec::new();
    let mut is_first_form = true;
    loop {
        let (triangle, rest) = eliminate(&Integers, rows, Pivoting::Units, context)?;
        factors.extend(triangle.pivots.iter().map(|_| scale.clone()));
        drop(triangle);
        rows = rest.compressed().0;

        let content = rows.lines.iter().flatten().fold(Integer::ZERO, |content, entry| content.gcd(&entry.1));
        if content > 1 {
            rows.lines.iter_mut().flatten().for_each(|entry| entry.1 = &entry.1 / &content);
            scale *= content;
            continue;
        }

        // A tall matrix has the fewest columns that depend on others.
        let mut form = hermite::dense_form(if is_first_form { rows.tall() } else { rows }, context)?;
        is_first_form = false;
        // A pivot of one is alone in its column, so column operations clear its row.
        factors.extend(form.lines.extract_if(.., |line| pivot(line).is_one()).map(|_| scale.clone()));
        if form.lines.iter().all(|line| line.len() == 1) {
            let mut diagonal: Vec<Integer> = form.lines.iter().map(|line| pivot(line) * &scale).collect();
            diagonal.sort_unstable();
            make_divisor_chain(&mut diagonal, context, |_, _| ())?;
            factors.extend(diagonal);
            return Ok(factors);
        }
        rows = form.transposed();
    }
}

/// Replaces pairs of positive numbers by their gcd and lcm until each divides the next, and tells `on_step` of the
/// places and old values of each pair.
fn make_divisor_chain(
    diagonal: &mut [Integer],
    context: &Context,
    mut on_step: impl FnMut([usize; 2], [&Integer; 2]),
) -> Result<()> {
    let divides = |a: &Integer, b: &Integer| b.div_exact(a).is_some();
    if diagonal.is_sorted_by(divides) {
        return Ok(());
    }
    for first in 0..diagonal.len() {
        context.checkpoint()?;
        for second in first + 1..diagonal.len() {
            let [a, b] = [&diagonal[first], &diagonal[second]];
            if a.is_one() {
                break;
            }
            if !divides(a, b) {
                on_step([first, second], [a, b]);
                (diagonal[first], diagonal[second]) = (a.gcd(b), a.lcm(b));
            }
        }
    }
    Ok(())
}

type Matrix = SparseMatrix<Integers>;

pub fn decomposition(matrix: &Matrix, context: &Context) -> Result<SmithDecomposition> {
    let mut left = Matrix::identity(Integers, matrix.height())?;
    let mut right_transposed = Matrix::identity(Integers, matrix.width())?;
    let mut form = matrix.clone();
    loop {
        form = reduce_rows(&form, &mut left, context)?;
        form = reduce_rows(&form.transpose(), &mut right_transposed, context)?.transpose();
        if form.triplets().all(|(row, column, _)| row == column) {
            break;
        }
    }

    let mut diagonal: Vec<Integer> = form.triplets().map(|(_, _, entry)| entry.clone()).collect();
    let mut left = Operations::of(&left, context)?;
    let mut right = Operations::of(&right_transposed, context)?;
    make_divisor_chain(&mut diagonal, context, |places, [a, b]| {
        let (gcd, s, t) = a.extended_gcd(b);
        let [a, b] = [a / &gcd, b / &gcd];
        right.combine(places, [[Integer::ONE, Integer::ONE], [-(&t * &b), &s * &a]]);
        left.combine(places, [[s, t], [-b, a]]);
    })?;

    let lines = diagonal.into_iter().enumerate().map(|(index, entry)| (index, [(index, entry)]));
    Ok(SmithDecomposition {
        left: left.into_matrix(),
        form: Matrix::from_lines(&Integers, matrix.height(), matrix.width(), lines),
        right: right.into_matrix().transpose(),
    })
}

/// Hermite's form with its zero rows. The row operations are also applied to `operations`.
fn reduce_rows(matrix: &Matrix, operations: &mut Matrix, context: &Context) -> Result<Matrix> {
    let both = matrix.with_identity(context)?.hermite_form_with(context)?;
    let all_rows = 0..matrix.height();
    *operations = both.block(all_rows.clone(), matrix.width()..both.width()).mul_with(operations, context)?;
    Ok(both.block(all_rows, 0..matrix.width()))
}

/// An invertible matrix whose rows are still being combined.
struct Operations {
    lines: Vec<Line<Integer>>,
    sum: Scatter<'static, Integers>,
}

impl Operations {
    fn of(matrix: &Matrix, context: &Context) -> Result<Self> {
        let lines = Rows::of(matrix, Integer::clone, context)?.0.lines;
        Ok(Self { sum: Scatter::new(&Integers, lines.len()), lines })
    }

    /// Multiplies two rows by a 2 by 2 matrix.
    fn combine(&mut self, places: [usize; 2], weights: [[Integer; 2]; 2]) {
        let old = places.map(|place| std::mem::take(&mut self.lines[place]));
        for (place, weights) in places.into_iter().zip(weights) {
            weights.iter().zip(&old).for_each(|(weight, line)| self.sum.add(weight, line));
            self.lines[place] = self.sum.take();
        }
    }

    fn into_matrix(self) -> Matrix {
        let size = self.lines.len();
        let lines = self.lines.into_iter().map(|line| line.into_iter().map(|(column, entry)| (column as usize, entry)));
        Matrix::from_lines(&Integers, size, size, lines.enumerate())
    }
}
