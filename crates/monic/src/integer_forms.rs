//! Hermite's and Smith's forms of a [`Matrix`].

use crate::matrices::Entries;
use crate::{Integer, Matrix, Result};
use monic_core::twins;
use monic_domains::{Integers, Rationals};
use monic_matrix::SparseMatrix;

/// For the transformations, see [`SparseMatrix::hermite_transformation`] and [`SparseMatrix::smith_decomposition`].
///
/// # Errors
/// These fail unless every entry is an integer, or if the context stops the work.
impl Matrix {
    /// The matrix over ZZ; `None` unless every entry is an integer.
    pub fn to_integral(&self) -> Option<SparseMatrix<Integers>> {
        let Entries::Rationals(matrix) = &self.0 else { return None };
        let is_integral = matrix.triplets().all(|(_, _, entry)| entry.denominator().is_one());
        is_integral.then(|| matrix.map(Integers, |entry| entry.numerator().clone()))
    }

    fn integral(&self) -> Result<SparseMatrix<Integers>> {
        let refusal = monic_core::Error::InvalidArgument("Hermite's and Smith's forms need integers as entries");
        Ok(self.to_integral().ok_or(refusal)?)
    }

    twins! {
        /// The echelon form under row operations over ZZ, without zero rows. Its pivots are positive, and the entries
        /// above them lie from 0 to the pivot less one.
        fn hermite_form, hermite_form_with(&self; context) -> Self {
            Ok(self.integral()?.hermite_form_with(context)?.map(Rationals, |entry| entry.into()).into())
        }

        /// The entries of Smith's form over ZZ that are not zero. Each divides the next.
        fn invariant_factors, invariant_factors_with(&self; context) -> Vec<Integer> {
            Ok(self.integral()?.invariant_factors_with(context)?)
        }
    }
}
