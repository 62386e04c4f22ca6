//! Matrices over Z/n, where the echelon form's place is taken by Howell's ("Spans in the module (Z_m)^s", 1986).

use crate::elimination::rows::{Line, Rows, Scatter, reserve};
use crate::{Elimination, SparseMatrix};
use monic_core::{Context, Integer, Result, Ring, twins};
use monic_dense::DensePoly;
use monic_domains::{Integers, IntegersMod};

/// # Errors
/// Every method fails with [`TooLarge`](monic_core::Error::TooLarge) if the fill-in passes the budget, or with another
/// error of the context.
impl SparseMatrix<IntegersMod> {
    twins! {
        /// The one echelon form in which each pivot divides `n`, the entries above it are smaller, and every vector
        /// of the row span that starts with zeros is a combination of the rows that start with as many. It may have
        /// more rows than the matrix. It takes O(n³) steps.
        fn howell_form, howell_form_with(&self; context) -> Self {
            let (rows, columns) = Rows::of(self, Integer::clone, context)?;
            Ok(howell(self.ring(), rows, context)?.into_matrix(self, &columns, |entry| entry))
        }

        /// [`howell_form`](Self::howell_form), with the transformation and the relations among the rows.
        fn howell_transformation, howell_transformation_with(&self; context) -> Elimination<IntegersMod> {
            Ok(self.split_transformation(&self.with_identity(context)?.howell_form_with(context)?))
        }

        /// The Howell form of all `v` with `matrix * v == 0`. Each `v` is a row.
        fn howell_kernel, howell_kernel_with(&self; context) -> Self {
            Ok(self.transpose().howell_transformation_with(context)?.relations)
        }

        /// The determinant, from that over ZZ; [`NotSquare`](monic_core::Error::NotSquare) for other shapes.
        fn residue_determinant, residue_determinant_with(&self; context) -> Integer {
            Ok(self.ring().integer(&self.lifted().determinant_with(context)?))
        }

        /// The characteristic polynomial, from that over ZZ; [`NotSquare`](monic_core::Error::NotSquare) for other
        /// shapes.
        fn residue_characteristic_polynomial, residue_characteristic_polynomial_with(&self; context) -> DensePoly<IntegersMod> {
            let ring = self.ring();
            Ok(self.lifted().characteristic_polynomial_with(context)?.map_coefficients(ring, |c| ring.integer(c)))
        }
    }

    fn lifted(&self) -> SparseMatrix<Integers> {
        let n = self.ring().modulus();
        self.map(Integers, |entry| if entry << 1 > *n { entry - n } else { entry.clone() })
    }
}

pub fn howell(ring: &IntegersMod, Rows { lines, width }: Rows<Integer>, context: &Context) -> Result<Rows<Integer>> {
    let (n, mut sum, mut count) = (ring.modulus(), Scatter::new(ring, width), 0);
    let mut combine = |parts: &[(Integer, &Line<Integer>)]| {
        parts.iter().for_each(|(factor, line)| sum.add(&ring.integer(factor), line));
        sum.take()
    };
    let (mut pending, mut pivots) = (lines, vec![Line::new(); width]);
    monic_core::sorting::sort_by_key(&mut pending, |line| std::cmp::Reverse(line.len()));
    while let Some(line) = pending.pop() {
        context.checkpoint()?;
        let Some((column, lead)) = line.first() else { continue };
        // A column without a pivot has `n` for one, in a row that is zero.
        let pivot = &mut pivots[*column as usize];
        let old = pivot.first().map_or(n, |entry| &entry.1).clone();
        let (gcd, s, t) = old.extended_gcd(lead);
        pending.push(combine(&[(&old / &gcd, &line), (-(lead / &gcd), pivot)]));
        if gcd != old {
            *pivot = combine(&[(s, pivot), (t, &line)]);
            pending.push(combine(&[(n / gcd, pivot)]));
            count += pivot.len();
            reserve::<Integer>(count, context)?;
        }
    }
    for column in (0..width).rev() {
        context.checkpoint()?;
        let (mut line, mut at) = (std::mem::take(&mut pivots[column]), 1);
        while let Some((column, entry)) = line.get(at).cloned() {
            let below = &pivots[column as usize];
            if let Some(quotient) = below.first().map(|lead| entry / &lead.1).filter(|quotient| !quotient.is_zero()) {
                line = combine(&[(Integer::ONE, &line), (-quotient, below)]);
            }
            at = line.partition_point(|entry| entry.0 <= column);
        }
        pivots[column] = line;
    }
    pivots.retain(|line| !line.is_empty());
    Ok(Rows { lines: pivots, width })
}
