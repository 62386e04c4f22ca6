//! The `serde` forms of the types whose ring is found at run time.

use crate::any::{Base, Coefficients, Setting, TypedRing};
use crate::matrices::Entries;
use crate::parameters::RationalFunctions;
use crate::poly::in_setting;
use crate::univariate::invalid;
use crate::{Context, Formula, Fraction, Integer, Matrix, Order, Parse, Poly, Result};
use monic_algebraic::NumberField;
use monic_core::Error::ShapeMismatch;
use monic_domains::Rationals;
use monic_matrix::SparseMatrix;
use monic_sparse::Term;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Stores a type as a form, which it gets from `new` and gives back through `read`.
macro_rules! stored_as {
    ($($type:ty, $form:ty;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                <$form>::new(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$form>::deserialize(deserializer)?.read().map_err(de::Error::custom)
            }
        }
    )*};
}

stored_as! {
    Poly, PolyForm;
    Fraction, FractionForm;
    Matrix, MatrixForm;
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum DomainForm {
    Rationals,
    Modulo(Integer),
    Adjoining(Vec<Formula>),
    /// The minimal polynomial of a named generator.
    Root(Box<Poly>),
    Parameters {
        constants: Box<DomainForm>,
        names: Vec<String>,
    },
}

impl DomainForm {
    fn new(base: &Base) -> Self {
        if let Some(minimal) = base.minimal_polynomial() {
            return Self::Root(minimal.into());
        }
        match base {
            Base::Integers(_) | Base::Rationals(_) => Self::Rationals,
            Base::Number(field) => Self::Adjoining(field.generators().cloned().collect()),
            Base::Parameters(field) => {
                Self::Parameters { constants: Self::new(field.constants()).into(), names: field.parameters().to_vec() }
            }
            _ => Self::Modulo(base.characteristic()),
        }
    }

    fn read(&self) -> Result<Base> {
        Ok(match self {
            Self::Rationals => Base::Rationals(Rationals),
            Self::Modulo(p) => Base::prime_field(p)?,
            Self::Adjoining(numbers) => Base::Number(NumberField::generated_by(numbers)?),
            Self::Root(minimal) => Base::with_root_of(minimal, Context::plain())?,
            Self::Parameters { constants, names } => {
                Base::Parameters(RationalFunctions::new(constants.read()?, names)?)
            }
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Poly", deny_unknown_fields)]
struct PolyForm {
    domain: DomainForm,
    variables: Vec<String>,
    order: Order,
    terms: Vec<(Formula, Vec<u64>)>,
}

impl PolyForm {
    fn new(f: &Poly) -> Self {
        let domain = DomainForm::new(&f.base());
        let terms = f.terms().into_iter().map(|term| (term.coefficient, term.exponents)).collect();
        Self { domain, variables: f.variables().to_vec(), order: f.order().clone(), terms }
    }

    fn read(self) -> Result<Poly> {
        let base = self.domain.read()?;
        crate::reader::check_distinct(&[&self.variables[..], &base.names()].concat())?;
        in_setting!(Setting { base, variables: self.variables, order: self.order }, ring => polynomial(ring, self.terms))
    }
}

fn polynomial<R: Coefficients>(ring: &TypedRing<R>, terms: Vec<(Formula, Vec<u64>)>) -> Result<Poly> {
    let is_named = !ring.base().to_base().names().is_empty();
    let term = |(coefficient, exponents): (Formula, Vec<u64>)| {
        let value = match ring.base().algebraic(&coefficient, Context::plain())? {
            None if is_named => Some(ring.base().parse(&coefficient.to_string())?),
            value => value,
        };
        Ok(Term::new(value.ok_or_else(|| invalid("a coefficient does not belong to its ring"))?, exponents))
    };
    Ok(Poly::new(ring.polynomial(terms.into_iter().map(term).collect::<Result<Vec<_>>>()?)?))
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Fraction", deny_unknown_fields)]
struct FractionForm {
    numerator: Poly,
    denominator: Poly,
}

impl FractionForm {
    fn new(fraction: &Fraction) -> Self {
        Self { numerator: fraction.numerator.clone(), denominator: fraction.denominator.clone() }
    }

    fn read(self) -> Result<Fraction> {
        Fraction::new(&self.numerator, &self.denominator)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", rename_all = "lowercase", deny_unknown_fields)]
enum MatrixForm {
    Numbers { modulus: Option<Integer>, matrix: SparseMatrix<Rationals> },
    Polynomials { width: usize, rows: Vec<Vec<Poly>>, denominator: Poly },
    Fractions { rows: Vec<Vec<Fraction>> },
}

impl MatrixForm {
    fn new(matrix: &Matrix) -> Self {
        match &matrix.0 {
            Entries::Polynomials(rows, width, denominator) => {
                Self::Polynomials { width: *width, rows: rows.clone(), denominator: denominator.clone() }
            }
            Entries::Fractions(rows) => Self::Fractions { rows: rows.clone() },
            _ => Self::Numbers {
                modulus: matrix.modulus(),
                matrix: matrix.to_rational().expect("the entries are numbers"),
            },
        }
    }

    fn read(self) -> Result<Matrix> {
        match self {
            Self::Numbers { modulus: None, matrix } => Ok(matrix.into()),
            Self::Numbers { modulus: Some(n), matrix } => Matrix::from(matrix).modulo(n),
            Self::Fractions { rows } => Matrix::from_fractions(&rows),
            Self::Polynomials { denominator, .. } if denominator.is_zero() => {
                Err(monic_core::Error::DivisionByZero.into())
            }
            Self::Polynomials { width, rows, denominator } => {
                rows.iter().all(|row| row.len() == width).then_some(()).ok_or(ShapeMismatch)?;
                Setting::common(rows.iter().flatten().chain([&denominator]).map(|f| &f.0))?;
                Ok(Matrix(Entries::Polynomials(rows, width, denominator)))
            }
        }
    }
}
