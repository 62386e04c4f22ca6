//! The matrix whose ring is found at run time.

mod arithmetic;
mod fractions;
mod true_values;

use crate::any::{Base, Coefficients, Setting, TypedRing};
use crate::poly::in_setting;
use crate::{Context, Error, Expr, Fraction, Integer, Order, Poly, Rational, Result};
use monic_core::{Ring, twins};
use monic_dense::DensePoly;
use monic_domains::{BigPrimeField, Integers, IntegersMod, PrimeField64, Rationals};
use monic_matrix::{Format, SparseMatrix};
use std::fmt;

/// A matrix of rational numbers, of residues, or of polynomials and their quotients.
///
/// Ranks, echelon forms, kernels and inverses take values of functions, such as `exp(x)`, at their true values, and fail
/// with [`Error::Solving`] where the zero test cannot decide. They hold for generic values of the variables.
///
/// `+`, `-` and `*` work on values and references, and `*` also takes a [`Poly`], a [`Fraction`] or an `i64`. They panic
/// where [`add_with`](Self::add_with) and its like return an error.
///
/// ```
/// use monic::{Matrix, Poly};
///
/// let [a, b]: [Poly; 2] = ["a".parse()?, "b".parse()?];
/// let matrix = Matrix::from_rows(&[[a.clone(), b.clone()], [b, a]])?;
/// assert_eq!(matrix.determinant()?.to_string(), "a^2 - b^2");
/// assert_eq!(&matrix * matrix.inverse()?, Matrix::identity(2)?);
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix(pub(crate) Entries);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Entries {
    Rationals(SparseMatrix<Rationals>),
    Word(SparseMatrix<PrimeField64>),
    Big(SparseMatrix<BigPrimeField>),
    Residues(SparseMatrix<IntegersMod>),
    /// Rows of one width, over a denominator.
    Polynomials(Vec<Vec<Poly>>, usize, Poly),
    /// Rows of one width, in which some denominator is not constant.
    Fractions(Vec<Vec<Fraction>>),
}

/// Evaluates the first body over a field, the second over Z/n, and the third over a polynomial ring, with
/// each row's denominator cleared.
macro_rules! by_entries {
    ($matrix:expr, $m:ident => $field:expr, $residues:expr, ($ring:ident, $variable:expr, $context:ident) => $polynomials:expr) => {
        match &$matrix.0 {
            Entries::Rationals($m) => $field,
            Entries::Word($m) => $field,
            Entries::Big($m) => $field,
            Entries::Residues($m) => $residues,
            Entries::Polynomials(..) | Entries::Fractions(_) => {
                let cleared = $matrix.cleared($context)?;
                let mut setting = cleared.setting()?;
                setting.include($variable);
                in_setting!(setting, $ring => {
                    let $m = &typed_matrix(&cleared.rows, cleared.width, $ring)?;
                    $polynomials
                })
            }
        }
    };
}

fn typed_matrix<R: Coefficients>(
    rows: &[Vec<Poly>],
    width: usize,
    ring: &TypedRing<R>,
) -> Result<SparseMatrix<TypedRing<R>>> {
    let row = |row: &Vec<Poly>| (0..).zip(row).map(|(j, f)| Ok((j, f.0.in_ring(ring)?.into_owned()))).collect();
    Ok(SparseMatrix::from_rows(ring.clone(), width, rows.iter().map(row).collect::<Result<Vec<Vec<_>>>>()?)?)
}

/// The polynomial in `variable` with these coefficients.
fn in_variable<R: Coefficients>(f: &DensePoly<R>, variable: &[String]) -> Result<Poly> {
    let setting = Setting { base: f.base().to_base(), variables: variable.to_vec(), order: Order::Lex };
    Ok(Poly::new(setting.ring(f.base())?.embed(f, 0)?))
}

macro_rules! from_typed {
    ($($ring:ty, $variant:ident;)*) => {$(
        impl From<SparseMatrix<$ring>> for Matrix {
            fn from(matrix: SparseMatrix<$ring>) -> Self {
                Self(Entries::$variant(matrix))
            }
        }
    )*};
}

from_typed! {
    Rationals, Rationals;
    PrimeField64, Word;
    BigPrimeField, Big;
    IntegersMod, Residues;
}

/// # Errors
/// Every method fails if the shape does not suit it, if a size passes its limit, or if the context stops the work.
impl Matrix {
    /// From rows of one length.
    pub fn from_rows<L: AsRef<[Poly]>>(rows: &[L]) -> Result<Self> {
        let (width, entries) = (rows.first().map_or(0, |row| row.as_ref().len()), rows.iter().flat_map(AsRef::as_ref));
        if rows.iter().any(|row| row.as_ref().len() != width) {
            return Err(monic_core::Error::ShapeMismatch.into());
        }
        let one = Poly::constant(&Integers, Integer::ONE);
        let Some(numbers) = entries.clone().map(Poly::to_constant).collect::<Option<Vec<_>>>() else {
            return Ok(Self(Entries::Polynomials(rows.iter().map(|row| row.as_ref().to_vec()).collect(), width, one)));
        };
        let triplets = numbers.into_iter().enumerate().map(|(at, value)| (at / width, at % width, value));
        let matrix = Self::from(SparseMatrix::from_triplets(Rationals, rows.len(), width, triplets)?);
        let characteristic = Setting::common(entries.chain([&one]).map(|f| &f.0))?.base.characteristic();
        if characteristic.is_zero() { Ok(matrix) } else { matrix.modulo(characteristic) }
    }

    /// The image of a matrix over QQ in GF(n), or in Z/n if `n` is not prime. Polynomial entries need a prime.
    pub fn modulo(&self, n: impl Into<Integer>) -> Result<Self> {
        fn image<R: Ring>(matrix: &SparseMatrix<Rationals>, ring: R) -> Result<SparseMatrix<R>> {
            let inverse = |value: &Rational| match value.denominator() {
                one if one.is_one() => Some(ring.one()),
                denominator => ring.inverse(&ring.integer(denominator)),
            };
            if matrix.triplets().any(|(_, _, value)| inverse(value).is_none()) {
                return Err(monic_core::Error::DivisionByZero.into());
            }
            let map = |value: &Rational| {
                ring.mul(&ring.integer(value.numerator()), &inverse(value).unwrap_or_else(|| ring.one()))
            };
            Ok(matrix.map(ring.clone(), map))
        }
        let n = n.into();
        Ok(match (&self.0, Base::prime_field(&n)) {
            (Entries::Rationals(m), Ok(Base::Word(field))) => image(m, field)?.into(),
            (Entries::Rationals(m), Ok(Base::Big(field))) => image(m, field)?.into(),
            (Entries::Rationals(m), _) => image(m, IntegersMod::new(n)?)?.into(),
            (Entries::Polynomials(rows, width, denominator), _) => {
                let one = crate::Reader::new().with_modulus(n)?.read(&"1".parse::<Expr>()?, Context::plain())?;
                let image = |f: &Poly| f.mul_with(&one, Context::plain());
                let rows = rows.iter().map(|row| row.iter().map(image).collect()).collect::<Result<_>>()?;
                Self(Entries::Polynomials(rows, *width, image(denominator)?))
            }
            (Entries::Fractions(rows), _) => {
                let one = crate::Reader::new().with_modulus(n)?.parse("1")?;
                let image = |entry: &Fraction| {
                    Fraction::new(&entry.numerator.mul_with(&one, Context::plain())?, &entry.denominator)
                };
                Self::from_entries(
                    rows.iter().map(|row| row.iter().map(image).collect()).collect::<Result<_>>()?,
                    rows[0].len(),
                )?
            }
            _ => return Err(monic_core::Error::RingMismatch.into()),
        })
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        match &self.0 {
            Entries::Rationals(m) => (m.height(), m.width()),
            Entries::Word(m) => (m.height(), m.width()),
            Entries::Big(m) => (m.height(), m.width()),
            Entries::Residues(m) => (m.height(), m.width()),
            Entries::Polynomials(rows, width, _) => (rows.len(), *width),
            Entries::Fractions(rows) => (rows.len(), rows[0].len()),
        }
    }

    /// The matrix of numbers, with a residue as its least one; `None` for polynomial entries.
    pub fn to_rational(&self) -> Option<SparseMatrix<Rationals>> {
        match &self.0 {
            Entries::Rationals(m) => Some(m.clone()),
            Entries::Word(m) => Some(m.map(Rationals, |&entry| entry.into())),
            Entries::Big(m) => Some(m.map(Rationals, |entry| entry.into())),
            Entries::Residues(m) => Some(m.map(Rationals, |entry| entry.into())),
            Entries::Polynomials(..) | Entries::Fractions(_) => None,
        }
    }

    /// For each row, the columns and the text of the entries that are not zero. A quotient is in lowest terms.
    pub fn to_text(&self) -> Result<Vec<Vec<(usize, String)>>> {
        if matches!(self.0, Entries::Polynomials(..) | Entries::Fractions(_)) {
            let texts = |row: &Vec<Fraction>| {
                let entries = row.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
                entries.map(|(column, entry)| (column, entry.to_string())).collect()
            };
            return Ok(self.to_fractions()?.iter().map(texts).collect());
        }
        Context::plain().reserve(24.0 * self.shape().0 as f64)?;
        let mut rows = vec![Vec::new(); self.shape().0];
        self.to_rational()
            .iter()
            .flat_map(SparseMatrix::triplets)
            .for_each(|(i, j, entry)| rows[i].push((j, entry.to_string())));
        Ok(rows)
    }

    /// Writes a matrix of numbers as a file; see [`SparseMatrix::write`].
    pub fn write(&self, format: Format, out: impl std::io::Write) -> std::io::Result<()> {
        let refusal = || std::io::Error::new(std::io::ErrorKind::InvalidInput, "a matrix file holds numbers only");
        self.to_rational().ok_or_else(refusal)?.write(format, out)
    }

    twins! {
        /// The rank, which Z/n does not have.
        fn rank, rank_with(&self; context) -> usize {
            if self.has_related_generators() {
                return self.true_rank(context);
            }
            Ok(by_entries!(self, m => m.rank_with(context)?, Err(not_a_field(m))?, (ring, &[], context) => m.rank_with(context)?))
        }

        /// The determinant. Over Z/n it is the least residue, as an integer. Fails if it has a denominator; see
        /// [`determinant_fraction`](Self::determinant_fraction).
        fn determinant, determinant_with(&self; context) -> Poly {
            if self.has_denominator() {
                return polynomial(self.determinant_fraction_with(context)?, "the determinant");
            }
            Ok(by_entries!(self, m => Poly::constant(m.ring(), m.determinant_with(context)?),
                Poly::constant(&Integers, m.residue_determinant_with(context)?),
                (ring, &[], context) => Poly::new(m.determinant_with(context)?)))
        }

        /// The reduced row echelon form without zero rows; over Z/n, the Howell form.
        fn reduced_form, reduced_form_with(&self; context) -> Self {
            if self.has_related_generators() {
                return self.true_reduced_form(context);
            }
            by_entries!(self, m => Ok(m.reduced_form_with(context)?.into()), Ok(m.howell_form_with(context)?.into()),
                (ring, &[], context) => Self::from_form(&m.reduced_form_with(context)?))
        }

        /// The [`reduced_form`](Self::reduced_form) of all `v` with `matrix * v == 0`.
        fn kernel, kernel_with(&self; context) -> Self {
            if self.has_related_generators() { self.true_kernel(context) } else { self.formal_kernel(context) }
        }

        /// The determinant of `variable - matrix`. No entry may hold that variable.
        fn characteristic_polynomial, characteristic_polynomial_with(&self, variable: &str; context) -> Poly {
            if self.has_denominator() {
                return polynomial(self.characteristic_fraction_with(variable, context)?, "the characteristic polynomial");
            }
            let name = &self.new_variable(variable)?;
            by_entries!(self, m => in_variable(&m.characteristic_polynomial_with(context)?, name),
                in_variable(&m.residue_characteristic_polynomial_with(context)?.map_coefficients(&Integers, Clone::clone), name),
                (ring, name, context) => flatten(&m.characteristic_polynomial_with(context)?, &name[0]))
        }

        /// The monic polynomial of least degree that the matrix satisfies. No entry may hold its variable.
        fn minimal_polynomial, minimal_polynomial_with(&self, variable: &str; context) -> Poly {
            let name = &self.new_variable(variable)?;
            if self.has_denominator() || self.has_related_generators() {
                return self.true_minimal_polynomial(&name[0], context);
            }
            by_entries!(self, m => in_variable(&m.minimal_polynomial_with(context)?, name), Err(not_a_field(m)),
                (ring, name, context) => flatten(&m.minimal_polynomial_with(context)?, &name[0]))
        }
    }

    fn formal_kernel(&self, context: &Context) -> Result<Self> {
        by_entries!(self, m => Ok(m.kernel_with(context)?.into()), Ok(m.howell_kernel_with(context)?.into()),
            (ring, &[], context) => Self::from_form(&m.kernel_with(context)?))
    }

    fn from_form<R: Coefficients>(form: &SparseMatrix<TypedRing<R>>) -> Result<Self> {
        let denominator = form.row(0).entries().next().map_or_else(|| form.ring().one(), Clone::clone);
        let rows = form.to_dense()?.into_iter().map(|row| row.into_iter().map(Poly::new).collect());
        Ok(Self(Entries::Polynomials(rows.collect(), form.width(), Poly::new(denominator))))
    }

    fn new_variable(&self, variable: &str) -> Result<[String; 1]> {
        let name = crate::reader::checked_name(variable)?;
        if self.polynomials().iter().any(|f| f.degree(&name) > 0) {
            return Err(
                monic_core::Error::InvalidArgument("an entry holds the polynomial's variable; name another").into()
            );
        }
        Ok([name])
    }
}

fn polynomial(value: Fraction, what: &str) -> Result<Poly> {
    if value.denominator.is_constant() {
        value.numerator.div_exact(&value.denominator)
    } else {
        Err(Error::NotPolynomial(format!("{what} has a denominator")))
    }
}

fn not_a_field(matrix: &SparseMatrix<IntegersMod>) -> Error {
    monic_core::Error::NotPrime(matrix.ring().modulus().clone()).into()
}

/// A polynomial whose coefficients are polynomials, as one of them.
fn flatten<R: Coefficients>(f: &DensePoly<TypedRing<R>>, variable: &str) -> Result<Poly> {
    let place = f.base().variables().iter().position(|name| name == variable).unwrap_or_default();
    Ok(Poly::new(f.evaluate(&f.base().generator(place)?)))
}

/// Numbers as [`SparseMatrix`] shows them, and polynomials as a list of rows.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(numbers) = self.to_rational() {
            return numbers.fmt(f);
        }
        let rows = self.to_text().map_err(|_| fmt::Error)?.into_iter().map(|entries| {
            let mut row = vec!["0".to_owned(); self.shape().1];
            entries.into_iter().for_each(|(column, text)| row[column] = text);
            format!("[{}]", row.join(", "))
        });
        write!(f, "[{}]", rows.collect::<Vec<_>>().join(",\n "))
    }
}
