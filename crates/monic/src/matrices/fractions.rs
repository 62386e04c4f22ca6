//! Entries with denominators. Each row is brought over its own, and the work is done on the numerators.

use super::{Entries, Matrix, true_values};
use crate::any::Setting;
use crate::poly::in_setting;
use crate::{Context, Equations, Error, Expr, Formula, Fraction, Poly, Reader, Result};
use monic_core::{Ring, twins};
use monic_domains::Rationals;
use monic_matrix::SparseMatrix;
use std::borrow::Cow;

/// The rows of a matrix that is not one of numbers, each over one denominator.
pub struct Cleared<'a> {
    pub rows: Cow<'a, [Vec<Poly>]>,
    pub denominators: Vec<Poly>,
    pub width: usize,
}

impl Cleared<'_> {
    pub fn setting(&self) -> Result<Setting> {
        let one = Poly::one();
        Ok(Setting::common(self.rows.iter().flatten().chain(&self.denominators).chain([&one]).map(|f| &f.0))?)
    }
}

impl Reader {
    /// Reads rows of one length, whose entries may have denominators.
    ///
    /// # Errors
    /// As for [`read_all`](Self::read_all) and [`Matrix::from_fractions`].
    pub fn read_matrix(&self, entries: &[Expr], width: usize, context: &Context) -> Result<Matrix> {
        let width = width.max(1);
        match self.read_all(entries, context) {
            Ok(polys) => Matrix::from_rows(&Vec::from_iter(polys.chunks(width))),
            Err(Error::NotPolynomial(_)) => {
                Matrix::from_fractions(&Vec::from_iter(self.read_fractions(entries, context)?.chunks(width)))
            }
            Err(error) => Err(error),
        }
    }
}

/// Rows in brackets, as in `[[1, 1/x], [y, 2]]`.
impl std::str::FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let rows = monic_expr::Span::new(text).rows()?;
        let entries: Vec<Expr> = rows.iter().flatten().map(|entry| entry.expr()).collect::<Result<_, _>>()?;
        Reader::new().read_matrix(&entries, rows.first().map_or(0, Vec::len), Context::plain())
    }
}

/// # Errors
/// Every method fails if the shape does not suit it, if a size passes its limit, or if the context stops the work.
impl Matrix {
    /// From rows of one length. Fails if the true value of a denominator is zero, or may be.
    pub fn from_fractions<L: AsRef<[Fraction]>>(rows: &[L]) -> Result<Self> {
        let width = rows.first().map_or(0, |row| row.as_ref().len());
        let rows: Vec<Vec<Fraction>> = rows.iter().map(|row| row.as_ref().to_vec()).collect();
        for entry in rows.iter().flatten() {
            if true_values::vanishes(&entry.denominator, Context::plain())? {
                return Err(monic_core::Error::DivisionByZero.into());
            }
        }
        Self::from_entries(rows, width)
    }

    /// In the plainest form that the entries allow.
    pub(crate) fn from_entries(rows: Vec<Vec<Fraction>>, width: usize) -> Result<Self> {
        if rows.iter().any(|row| row.len() != width) {
            return Err(monic_core::Error::ShapeMismatch.into());
        }
        if rows.is_empty() {
            return Ok(SparseMatrix::zero(Rationals, 0, width).into());
        }
        if rows.iter().flatten().any(|entry| !entry.denominator.is_constant()) {
            Setting::common(rows.iter().flatten().map(|entry| &entry.numerator.0))?;
            return Ok(Self(Entries::Fractions(rows)));
        }
        let polynomials =
            |row: &Vec<Fraction>| row.iter().map(|entry| entry.numerator.div_exact(&entry.denominator)).collect();
        Self::from_rows(&rows.iter().map(polynomials).collect::<Result<Vec<Vec<Poly>>>>()?)
    }

    /// All entries, row by row. Over Z/n they are the least residues, as integers.
    pub fn to_fractions(&self) -> Result<Vec<Vec<Fraction>>> {
        let (height, width) = self.shape();
        Context::plain().reserve(height as f64 * (24.0 + width as f64 * 2.0 * size_of::<Fraction>() as f64))?;
        let one = match &self.0 {
            Entries::Fractions(rows) => return Ok(rows.clone()),
            Entries::Polynomials(rows, _, denominator) => {
                return rows.iter().map(|row| row.iter().map(|f| Fraction::new(f, denominator)).collect()).collect();
            }
            Entries::Word(m) => Poly::constant(m.ring(), m.ring().one()),
            Entries::Big(m) => Poly::constant(m.ring(), m.ring().one()),
            Entries::Rationals(_) | Entries::Residues(_) => Poly::one(),
        };
        let numbers = self.to_rational().expect("the entries are numbers").to_dense()?;
        Ok(numbers.iter().map(|row| row.iter().map(|value| (Poly::from(value) * &one).into()).collect()).collect())
    }

    pub(super) fn cleared(&self, context: &Context) -> Result<Cleared<'_>> {
        let width = self.shape().1;
        if let Entries::Polynomials(rows, _, denominator) = &self.0 {
            return Ok(Cleared {
                rows: Cow::Borrowed(rows),
                denominators: vec![denominator.clone(); rows.len()],
                width,
            });
        }
        let (mut rows, mut denominators) = (Vec::new(), Vec::new());
        for row in self.to_fractions()? {
            let common = Poly::lcm_of(row.iter().map(Fraction::denominator), context)?;
            let numerator = |entry: &Fraction| {
                entry.numerator.mul_with(&common.div_exact_with(&entry.denominator, context)?, context)
            };
            rows.push(row.iter().map(numerator).collect::<Result<_>>()?);
            denominators.push(common);
        }
        Ok(Cleared { rows: Cow::Owned(rows), denominators, width })
    }

    pub(super) fn has_denominator(&self) -> bool {
        match &self.0 {
            Entries::Polynomials(_, _, denominator) => !denominator.is_one(),
            entries => matches!(entries, Entries::Fractions(_)),
        }
    }

    twins! {
        /// The determinant, for entries that may have denominators.
        fn determinant_fraction, determinant_fraction_with(&self; context) -> Fraction {
            if !self.has_denominator() {
                return Ok(self.determinant_with(context)?.into());
            }
            let cleared = self.cleared(context)?;
            let numerator = in_setting!(cleared.setting()?, ring => {
                Poly::new(super::typed_matrix(&cleared.rows, cleared.width, ring)?.determinant_with(context)?)
            });
            Fraction::new_with(&numerator, &Poly::product_of(&cleared.denominators, context)?, context)
        }

        /// The determinant of `variable - matrix`, for entries that may have denominators. None may hold that variable.
        fn characteristic_fraction, characteristic_fraction_with(&self, variable: &str; context) -> Fraction {
            if !self.has_denominator() {
                return Ok(self.characteristic_polynomial_with(variable, context)?.into());
            }
            let [name] = self.new_variable(variable)?;
            let scalar = Self::identity(self.square_size()?)?.scale_with(&Poly::variable(&name)?.into(), context)?;
            scalar.sub_with(self, context)?.determinant_fraction_with(context)
        }

        /// The equation whose roots are the eigenvalues. Symbols in the entries are its parameters.
        fn characteristic_equation, characteristic_equation_with(&self; context) -> Equations {
            if let Entries::Residues(m) = &self.0 {
                return Err(super::not_a_field(m));
            }
            let taken = Vec::from_iter(self.names()?.iter().map(|name| crate::convert::atom(name)));
            let unknown = Formula::fresh("x", &taken).to_string();
            let f = if self.has_denominator() {
                self.characteristic_fraction_with(&unknown, context)?.numerator
            } else {
                self.characteristic_polynomial_with(&unknown, context)?
            };
            Equations::of_polynomial(&f, &unknown, context)
        }
    }

    /// The entries and the denominators, unless they are numbers.
    pub(super) fn polynomials(&self) -> Vec<&Poly> {
        match &self.0 {
            Entries::Polynomials(rows, _, denominator) => rows.iter().flatten().chain([denominator]).collect(),
            Entries::Fractions(rows) => {
                rows.iter().flatten().flat_map(|entry| [&entry.numerator, &entry.denominator]).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The generators of the entries, and the names in their coefficients.
    fn names(&self) -> Result<Vec<String>> {
        let one = Poly::one();
        let setting = Setting::common(self.polynomials().into_iter().chain([&one]).map(|f| &f.0))?;
        Ok([setting.base.names(), setting.variables].concat())
    }
}
