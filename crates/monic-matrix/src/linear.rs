//! Ranks, echelon forms, kernels and determinants.

use crate::SparseMatrix;
use crate::door::{self, Answer, Question};
use crate::elimination::fraction_free;
use crate::elimination::rows::Rows;
use monic_core::{Context, Error, Field, IntegralDomain, Result, Ring, twins};

/// An echelon form, and how its rows come from those of the matrix.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Elimination<R: Ring> {
    /// The form, without zero rows.
    pub form: SparseMatrix<R>,
    /// `transformation * matrix == form`.
    pub transformation: SparseMatrix<R>,
    /// `relations * matrix` is zero. Its rows are a basis of all such combinations.
    pub relations: SparseMatrix<R>,
}

/// An [`Answer`] in the terms of a matrix; the parts that were not asked for are zero.
struct Outcome<R: Ring> {
    rank: usize,
    determinant: R::Elem,
    form: SparseMatrix<R>,
}

/// Over ZZ, ranks, echelon forms and kernels are those over QQ with the denominators cleared, and likewise over any ring
/// that is no field. So a form spans the same vector space as the matrix, but not the same lattice;
/// [`hermite_form`](Self::hermite_form) does that.
///
/// Over word-sized GF(p) the cost is that of the fill-in, and at most O(n³). Over ZZ and QQ it is that times the length
/// of the result's numbers, and every result is proved. Other fields take plain Gaussian elimination. Other rings,
/// and dense matrices of fractions once their denominators are cleared, take Bareiss's.
///
/// # Errors
/// Every method fails with [`Error::TooLarge`] if the fill-in passes the budget, or with another error of the context.
impl<R: IntegralDomain> SparseMatrix<R> {
    fn ask(&self, question: Question, context: &Context) -> Result<Outcome<R>> {
        let ring = self.ring();
        if question != Question::Determinant {
            ring.check_exact()?;
        }
        let (answer, columns) = door::answer(&ring.structure(), self, question, context)?;
        let blank = Outcome { rank: 0, determinant: ring.zero(), form: Self::zero(ring.clone(), 0, self.width()) };
        Ok(match answer {
            Answer::Rank(rank) => Outcome { rank, ..blank },
            Answer::Determinant(determinant) => Outcome { determinant, ..blank },
            Answer::Form(rows) => Outcome { form: rows.into_matrix(self, &columns, |entry| entry), ..blank },
        })
    }

    twins! {
        /// The rank. That of a large sparse matrix over a word-sized GF(p) may rest on random combinations of rows, and
        /// is then too low with a chance below 2^-60. [`Proof::Certified`](monic_core::Proof::Certified) rules that out.
        fn rank, rank_with(&self; context) -> usize {
            Ok(self.ask(Question::Rank, context)?.rank)
        }

        /// The determinant, or [`Error::NotSquare`].
        fn determinant, determinant_with(&self; context) -> R::Elem {
            if self.rows().len() < self.square_size()? {
                return Ok(self.ring().zero());
            }
            Ok(self.ask(Question::Determinant, context)?.determinant)
        }

        /// A row echelon form without zero rows. Over a field each row starts with a one.
        fn echelon_form, echelon_form_with(&self; context) -> Self {
            Ok(self.ask(Question::Echelon, context)?.form)
        }

        /// The reduced row echelon form without zero rows. Over a ring that is no field, all rows start with the same
        /// element, which is their denominator.
        fn reduced_form, reduced_form_with(&self; context) -> Self {
            Ok(self.ask(Question::Reduced, context)?.form)
        }

        /// [`echelon_form`](Self::echelon_form), with the transformation and the relations among the rows.
        fn echelon_transformation, echelon_transformation_with(&self; context) -> Elimination<R> {
            Ok(self.split_transformation(&self.with_identity(context)?.echelon_form_with(context)?))
        }

        /// [`reduced_form`](Self::reduced_form), with the transformation and the relations among the rows.
        ///
        /// Over a ring that is no field, the transformation has no denominators either, so its `form` is a multiple of
        /// `reduced_form`. Over ZZ the reduced form of `[2, 4]` is `[1, 2]`, but a whole factor leads only to `[2, 4]`.
        fn reduced_transformation, reduced_transformation_with(&self; context) -> Elimination<R> {
            Ok(self.split_transformation(&self.with_identity(context)?.reduced_form_with(context)?))
        }

        /// The basis, in reduced form, of all `v` with `matrix * v == 0`. Each `v` is a row.
        fn kernel, kernel_with(&self; context) -> Self {
            let (ring, last) = (self.ring(), self.width().saturating_sub(1));
            Self::reserve(self.width().saturating_sub(self.rows().len()) as f64, 0.0, context)?;
            // Pivots taken from the right leave the free columns as far left as they can be.
            let mirrored = self.rows().map(|(i, row)| (i, row.iter().rev().map(|(j, entry)| (last - j, entry.clone()))));
            let form = Self::from_lines(ring, self.height(), self.width(), mirrored).reduced_form_with(context)?;
            let mut is_free = vec![true; self.width()];
            form.rows().for_each(|(_, row)| is_free[last - row.indices()[0]] = false);
            let free: Vec<usize> = (0..self.width()).filter(|&column| is_free[column]).collect();
            let lead = form.denominator();
            let mut triplets: Vec<_> = free.iter().enumerate().map(|(i, &column)| (i, column, lead.clone())).collect();
            for (_, row) in form.rows() {
                let entry = |(j, entry)| (free.partition_point(|&free| free < last - j), last - row.indices()[0], ring.neg(entry));
                triplets.extend(row.iter().skip(1).map(entry));
            }
            Ok(Self::gather(ring, free.len(), self.width(), triplets))
        }

        /// The basis, in reduced form, of all `v` with `v * matrix == 0`.
        fn left_kernel, left_kernel_with(&self; context) -> Self {
            self.transpose().kernel_with(context)
        }

        /// The inverse, or `None` if there is none over this ring; [`Error::NotSquare`] for other shapes.
        fn inverse, inverse_with(&self; context) -> Option<Self> {
            if self.rows().len() < self.square_size()? {
                return Ok(None);
            }
            let Elimination { form, transformation, relations } = self.reduced_transformation_with(context)?;
            let (ring, denominator) = (self.ring(), form.denominator());
            let inverse = transformation.map(ring.clone(), |entry| ring.div_exact(entry, &denominator).unwrap_or_else(|| ring.zero()));
            Ok((relations.height() == 0 && inverse.entry_count() == transformation.entry_count()).then_some(inverse))
        }
    }

    /// An echelon form, reduced if `fully`, whose pivots `choose` picks from the entries that are left in each column.
    /// If it picks none, they all count as zero.
    #[doc(hidden)]
    pub fn form_choosing_pivots(
        &self,
        fully: bool,
        choose: fraction_free::PivotChoice<R::Elem>,
        context: &Context,
    ) -> Result<Self> {
        let (rows, columns) = Rows::of(self, Clone::clone, context)?;
        Ok(fraction_free::echelon_choosing(self.ring(), &rows, fully, choose, context)?.0.into_matrix(
            self,
            &columns,
            |x| x,
        ))
    }

    /// The element with which each row of a reduced form starts.
    fn denominator(&self) -> R::Elem {
        self.row(0).entries().next().map_or_else(|| self.ring().one(), Clone::clone)
    }
}

impl<R: Ring> SparseMatrix<R> {
    pub(crate) fn square_size(&self) -> Result<usize> {
        if self.height() == self.width() { Ok(self.height()) } else { Err(Error::NotSquare) }
    }

    pub(crate) fn with_identity(&self, context: &Context) -> Result<Self> {
        let (ring, size) = (self.ring(), self.height());
        Self::reserve(size as f64, size as f64, context)?;
        self.stack_columns(&Self::from_lines(ring, size, size, (0..size).map(|i| (i, [(i, ring.one())]))))
    }

    /// Takes apart an echelon form of [`with_identity`](Self::with_identity).
    pub(crate) fn split_transformation(&self, all: &Self) -> Elimination<R> {
        let rank = all.rows().take_while(|(_, row)| row.indices()[0] < self.width()).count();
        Elimination {
            form: all.block(0..rank, 0..self.width()),
            transformation: all.block(0..rank, self.width()..all.width()),
            relations: all.block(rank..all.height(), self.width()..all.width()),
        }
    }
}

/// # Errors
/// Also [`Error::RingMismatch`] or [`Error::ShapeMismatch`] if the operands do not fit together.
impl<F: Field> SparseMatrix<F> {
    twins! {
        /// A matrix `x` with `self * x == targets`, or `None` if there is none. Its free unknowns are zero.
        fn solve, solve_with(&self, targets: &Self; context) -> Option<Self> {
            let (width, form) = (self.width(), self.stack_columns(targets)?.reduced_form_with(context)?);
            let solvable = form.rows().all(|(_, row)| row.indices()[0] < width);
            let lines = form.rows().map(|(_, row)| {
                (row.indices()[0], row.iter().filter_map(|(column, entry)| Some((column.checked_sub(width)?, entry.clone()))))
            });
            Ok(solvable.then(|| Self::from_lines(self.ring(), width, targets.width(), lines)))
        }

        /// Each row, less the combination of the rows of `other` that clears the pivot columns of its reduced form.
        /// A row becomes zero exactly if it is such a combination.
        fn reduce_by, reduce_by_with(&self, other: &Self; context) -> Self {
            let form = other.reduced_form_with(context)?;
            let by_pivot = form.rows().map(|(_, row)| (row.indices()[0], row.iter().map(|(j, entry)| (j, entry.clone()))));
            self.sub(&self.mul_with(&Self::from_lines(other.ring(), other.width(), other.width(), by_pivot), context)?)
        }
    }
}
