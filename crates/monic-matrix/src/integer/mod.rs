//! The normal forms of a matrix over ZZ itself: Hermite's under row operations, and Smith's under those on both sides.

mod hermite;
mod nonsingular;
mod smith;
mod triangular;

use crate::elimination::rows::Rows;
use crate::{Elimination, SparseMatrix};
use monic_core::{Integer, Result, twins};
use monic_domains::Integers;

/// Smith's form, and how it comes from the matrix: `left * matrix * right == form`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SmithDecomposition {
    /// The row operations, a square matrix of determinant 1 or -1.
    pub left: SparseMatrix<Integers>,
    /// The matrix's shape, with the invariant factors at the start of its diagonal.
    pub form: SparseMatrix<Integers>,
    /// The column operations, a square matrix of determinant 1 or -1.
    pub right: SparseMatrix<Integers>,
}

/// Pivots of 1 and -1 are eliminated sparsely, and the rest is done by modular methods, so numbers grow little beyond
/// those of the answer. Every result is proved.
///
/// ```
/// use monic_matrix::SparseMatrix;
/// use monic_matrix::domains::Integers;
///
/// let matrix = SparseMatrix::from_dense(Integers, &[[2, 4], [6, 9]].map(|row| row.map(Into::into)))?;
/// assert_eq!(matrix.hermite_form()?.to_string(), "2 1\n. 3");
/// assert_eq!(matrix.invariant_factors()?, [1, 6]);
/// # Ok::<(), monic_matrix::algebra::Error>(())
/// ```
///
/// # Errors
/// Every method fails with [`TooLarge`](monic_core::Error::TooLarge) if the fill-in passes the budget, or with another
/// error of the context.
impl SparseMatrix<Integers> {
    twins! {
        /// The one basis in echelon form of the lattice that the rows span, whose pivots are positive, and have
        /// entries from 0 to the pivot less one above them. It has no zero rows.
        fn hermite_form, hermite_form_with(&self; context) -> Self {
            let (rows, columns) = Rows::of(self, Integer::clone, context)?;
            Ok(hermite::form(rows, context)?.into_matrix(self, &columns, |entry| entry))
        }

        /// [`hermite_form`](Self::hermite_form), with the transformation and a basis of the lattice of relations among
        /// the rows. One above the other, those two have determinant 1 or -1.
        fn hermite_transformation, hermite_transformation_with(&self; context) -> Elimination<Integers> {
            Ok(self.split_transformation(&self.with_identity(context)?.hermite_form_with(context)?))
        }

        /// The entries of Smith's form that are not zero. They are positive, and each divides the next. For a boundary
        /// matrix, those above one are the orders of the cyclic parts of a homology group's torsion.
        fn invariant_factors, invariant_factors_with(&self; context) -> Vec<Integer> {
            smith::invariant_factors(Rows::of(self, Integer::clone, context)?.0, context)
        }

        /// Smith's form with its transformations, which cost far more than the
        /// [`invariant_factors`](Self::invariant_factors).
        fn smith_decomposition, smith_decomposition_with(&self; context) -> SmithDecomposition {
            smith::decomposition(self, context)
        }
    }
}
