//! Sums, products, powers and inverses of matrices.

use super::{Entries, Matrix};
use crate::univariate::invalid;
use crate::{Context, Fraction, Integer, Poly, Result};
use monic_core::Error::{NotSquare, RingMismatch, ShapeMismatch};
use monic_core::{Ring, twins};
use monic_domains::Rationals;
use monic_matrix::SparseMatrix;
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Add,
    Sub,
    Mul,
    /// The second matrix to the right of the first.
    Join,
}

impl Operation {
    fn on_numbers<R: Ring>(
        self,
        a: &SparseMatrix<R>,
        b: &SparseMatrix<R>,
        context: &Context,
    ) -> Result<SparseMatrix<R>> {
        Ok(match self {
            Self::Add => a.add(b),
            Self::Sub => a.sub(b),
            Self::Mul => a.mul_with(b, context),
            Self::Join => a.stack_columns(b),
        }?)
    }

    fn on_fractions(self, a: &Matrix, b: &Matrix, context: &Context) -> Result<Matrix> {
        let ((height, width), (other_height, other_width)) = (a.shape(), b.shape());
        let (fits, width) = match self {
            Self::Add | Self::Sub => (a.shape() == b.shape(), width),
            Self::Mul => (width == other_height, other_width),
            Self::Join => (height == other_height, width + other_width),
        };
        fits.then_some(()).ok_or(ShapeMismatch)?;

        let (left, right) = (a.to_fractions()?, b.to_fractions()?);
        let dot = |row: &[Fraction], column: usize| {
            let mut products = row.iter().zip(&right).map(|(entry, other)| entry.mul_with(&other[column], context));
            products.try_fold(Fraction::from(Poly::zero()), |sum, product| sum.add_with(&product?, context))
        };
        let row = |(place, row): (usize, &Vec<Fraction>)| match self {
            Self::Add => row.iter().zip(&right[place]).map(|(a, b)| a.add_with(b, context)).collect(),
            Self::Sub => row.iter().zip(&right[place]).map(|(a, b)| a.sub_with(b, context)).collect(),
            Self::Mul => (0..width).map(|column| dot(row, column)).collect(),
            Self::Join => Ok([&row[..], &right[place]].concat()),
        };
        Matrix::from_entries(left.iter().enumerate().map(row).collect::<Result<_>>()?, width)
    }
}

/// # Errors
/// Every method fails if the shapes or the domains do not fit together, if a size passes its limit, or if the context
/// stops the work.
impl Matrix {
    /// The identity over QQ, which maps into the domain of any other operand.
    pub fn identity(size: usize) -> Result<Self> {
        Ok(SparseMatrix::identity(Rationals, size)?.into())
    }

    /// The rows as columns.
    pub fn transpose(&self) -> Result<Self> {
        if let Some(numbers) = self.to_rational() {
            return self.like(numbers.transpose());
        }
        let (rows, (height, width)) = (self.to_fractions()?, self.shape());
        Self::from_entries(
            (0..width).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect(),
            height,
        )
    }

    /// The sum.
    pub fn add_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.combine(other, Operation::Add, context)
    }

    /// The difference.
    pub fn sub_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.combine(other, Operation::Sub, context)
    }

    /// The product.
    pub fn mul_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.combine(other, Operation::Mul, context)
    }

    twins! {
        /// Each entry times a factor.
        fn scale, scale_with(&self, factor: &Fraction; context) -> Self {
            let is_rational = factor.numerator.base().characteristic().is_zero();
            if let Some((numbers, factor)) = self.to_rational().zip(factor.to_constant()).filter(|_| is_rational) {
                return self.like(numbers.scale(&factor));
            }
            self.check_not_residues()?;
            let scaled = |row: Vec<Fraction>| row.iter().map(|entry| entry.mul_with(factor, context)).collect();
            Self::from_entries(self.to_fractions()?.into_iter().map(scaled).collect::<Result<_>>()?, self.shape().1)
        }

        /// A power, with an exponent of either sign.
        fn pow, pow_with(&self, exponent: i64; context) -> Self {
            let one = self.like(SparseMatrix::identity(Rationals, self.square_size()?)?)?;
            let base = if exponent < 0 { Cow::Owned(self.inverse_with(context)?) } else { Cow::Borrowed(self) };
            let size = exponent.unsigned_abs();
            (0..u64::BITS - size.leading_zeros()).rev().try_fold(one, |power, bit| {
                power.check_growth(context)?;
                let square = power.mul_with(&power, context)?;
                if size >> bit & 1 == 1 { square.mul_with(&base, context) } else { Ok(square) }
            })
        }

        /// The inverse. A singular matrix is an error.
        fn inverse, inverse_with(&self; context) -> Self {
            let size = self.square_size()?;
            let form = self.combine(&Self::identity(size)?, Operation::Join, context)?.reduced_form_with(context)?;
            let is_invertible = form.shape().0 == size && form.columns(0..size)?.is_identity()?;
            if is_invertible { form.columns(size..2 * size) } else { Err(invalid("the matrix is singular, so it has no inverse")) }
        }
    }

    pub(super) fn square_size(&self) -> Result<usize> {
        let (height, width) = self.shape();
        if height == width { Ok(height) } else { Err(NotSquare.into()) }
    }

    pub(crate) fn modulus(&self) -> Option<Integer> {
        match &self.0 {
            Entries::Word(m) => Some(m.ring().modulus().into()),
            Entries::Big(m) => Some(m.ring().modulus().clone()),
            Entries::Residues(m) => Some(m.ring().modulus().clone()),
            _ => None,
        }
    }

    /// Numbers under the modulus of this matrix.
    fn like(&self, numbers: SparseMatrix<Rationals>) -> Result<Self> {
        let matrix = Self::from(numbers);
        match self.modulus() {
            Some(modulus) => matrix.modulo(modulus),
            None => Ok(matrix),
        }
    }

    fn columns(&self, range: std::ops::Range<usize>) -> Result<Self> {
        if let Some(numbers) = self.to_rational() {
            return self.like(numbers.select_columns(&Vec::from_iter(range))?);
        }
        Self::from_entries(
            self.to_fractions()?.into_iter().map(|row| row[range.clone()].to_vec()).collect(),
            range.len(),
        )
    }

    fn is_identity(&self) -> Result<bool> {
        Ok(self.to_rational() == Some(SparseMatrix::identity(Rationals, self.shape().0)?))
    }

    /// Squaring doubles the length of the numbers.
    fn check_growth(&self, context: &Context) -> Result<()> {
        let Entries::Rationals(m) = &self.0 else { return Ok(()) };
        Ok(context.reserve(4.0 * m.triplets().map(|(_, _, entry)| Rationals.height(entry)).sum::<f64>())?)
    }

    /// Z/n holds no polynomials.
    fn check_not_residues(&self) -> Result<()> {
        if matches!(self.0, Entries::Residues(_)) { Err(RingMismatch.into()) } else { Ok(()) }
    }

    fn combine(&self, other: &Self, operation: Operation, context: &Context) -> Result<Self> {
        match (&self.0, &other.0) {
            (Entries::Rationals(a), Entries::Rationals(b)) => operation.on_numbers(a, b, context).map(Self::from),
            (Entries::Word(a), Entries::Word(b)) => operation.on_numbers(a, b, context).map(Self::from),
            (Entries::Big(a), Entries::Big(b)) => operation.on_numbers(a, b, context).map(Self::from),
            (Entries::Residues(a), Entries::Residues(b)) => operation.on_numbers(a, b, context).map(Self::from),
            (Entries::Rationals(a), _) if other.modulus().is_some() => {
                other.like(a.clone())?.combine(other, operation, context)
            }
            (_, Entries::Rationals(b)) if self.modulus().is_some() => {
                self.combine(&self.like(b.clone())?, operation, context)
            }
            _ => {
                self.check_not_residues().and(other.check_not_residues())?;
                operation.on_fractions(self, other, context)
            }
        }
    }
}

fn or_panic(outcome: Result<Matrix>) -> Matrix {
    outcome.unwrap_or_else(|error| panic!("{error}"))
}

/// Implements an operator for values and references on both sides.
macro_rules! operator {
    ($Trait:ident $method:ident, $Left:ty, $Right:ty, |$a:ident, $b:ident| $body:expr) => {
        operator!(@one $Trait $method, $Left, $Right, |$a, $b| $body, $Left, $Right);
        operator!(@one $Trait $method, $Left, $Right, |$a, $b| $body, &$Left, $Right);
        operator!(@one $Trait $method, $Left, $Right, |$a, $b| $body, $Left, &$Right);
        operator!(@one $Trait $method, $Left, $Right, |$a, $b| $body, &$Left, &$Right);
    };
    (@one $Trait:ident $method:ident, $Left:ty, $Right:ty, |$a:ident, $b:ident| $body:expr, $Own:ty, $Other:ty) => {
        impl std::ops::$Trait<$Other> for $Own {
            type Output = Matrix;

            fn $method(self, other: $Other) -> Matrix {
                let ($a, $b): (&$Left, &$Right) = (std::borrow::Borrow::borrow(&self), std::borrow::Borrow::borrow(&other));
                or_panic($body)
            }
        }
    };
}

operator!(Add add, Matrix, Matrix, |a, b| a.add_with(b, Context::unlimited()));
operator!(Sub sub, Matrix, Matrix, |a, b| a.sub_with(b, Context::unlimited()));
operator!(Mul mul, Matrix, Matrix, |a, b| a.mul_with(b, Context::unlimited()));
operator!(Mul mul, Matrix, Poly, |a, factor| a.scale_with(&factor.into(), Context::unlimited()));
operator!(Mul mul, Matrix, Fraction, |a, factor| a.scale_with(factor, Context::unlimited()));
operator!(Mul mul, Matrix, i64, |a, factor| a.scale_with(&Poly::from(*factor).into(), Context::unlimited()));

impl std::ops::Mul<&Matrix> for i64 {
    type Output = Matrix;

    fn mul(self, matrix: &Matrix) -> Matrix {
        matrix * self
    }
}

impl std::ops::Mul<Matrix> for i64 {
    type Output = Matrix;

    fn mul(self, matrix: Matrix) -> Matrix {
        matrix * self
    }
}

impl std::ops::Neg for &Matrix {
    type Output = Matrix;

    fn neg(self) -> Matrix {
        self * -1_i64
    }
}

impl std::ops::Neg for Matrix {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
