//! Elimination over a ring that says what it is: the one place where its algorithm is chosen.

use crate::characteristic::{self, field_characteristic};
use crate::elimination::rows::Rows;
use crate::elimination::{self, fraction_free};
use crate::{SparseMatrix, rational};
use monic_core::structure::description::{FractionView, Kind};
use monic_core::{Context, Error, IntegralDomain, Result, Ring, Structure};
use monic_dense::PackedField;
use monic_dense::door::PackedDoor;
use monic_domains::door::{Door, LongField, open};
use monic_domains::{BigPrimeField, PrimeField64, Rational, Rationals, clear_denominators, through_prime_field};

/// Fraction-free elimination is dense, so a matrix of fractions must fill one in this many entries.
const FRACTION_FREE_SPARSITY: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    Rank,
    Determinant,
    Echelon,
    Reduced,
}

pub enum Answer<E> {
    Rank(usize),
    Determinant(E),
    Form(Rows<E>),
}

/// An answer, and the matrix's index of each column that it uses.
type Placed<E> = (Answer<E>, Vec<usize>);

/// The algorithms over a finite field that is a model, compiled here.
trait Engine: IntegralDomain {
    fn answer(&self, rows: Rows<Self::Elem>, question: Question, context: &Context) -> Result<Answer<Self::Elem>>;
    fn characteristic_of(&self, entries: Vec<Self::Elem>, size: usize, context: &Context) -> Result<Vec<Self::Elem>>;
}

macro_rules! engines {
    ($($field:ty: $rank:path),*) => {$(
        impl Engine for $field {
            fn answer(&self, rows: Rows<Self::Elem>, question: Question, context: &Context) -> Result<Answer<Self::Elem>> {
                match question {
                    Question::Rank => $rank(self, rows, context).map(Answer::Rank),
                    _ => over_field(self, rows, question, context),
                }
            }
            fn characteristic_of(&self, entries: Vec<Self::Elem>, size: usize, context: &Context) -> Result<Vec<Self::Elem>> {
                field_characteristic(self, entries, size, context)
            }
        }
    )*};
}

engines!(PrimeField64: elimination::schur::rank, LongField: elimination::rank, BigPrimeField: elimination::rank);
engines!(PackedField: elimination::rank);

pub fn answer<R: IntegralDomain, S: Structure<R::Elem>>(
    structure: &S,
    matrix: &SparseMatrix<R>,
    question: Question,
    context: &Context,
) -> Result<Placed<R::Elem>> {
    let ring = matrix.ring();
    if const { S::KIND.is(Kind::PrimeField) } {
        return through_prime_field!(S, ring, structure, |door| in_model(door, matrix, question, context));
    }
    if const { S::KIND.is(Kind::Extension) }
        && let Some(door) = PackedDoor::new(ring, structure, (matrix.entry_count() as f64).powf(1.5) / 3.0)
    {
        return in_model(&door, matrix, question, context);
    }
    if const { S::KIND.is_number_domain() } {
        let door = &open(ring, structure, Rationals);
        let (rows, columns) = Rows::of(matrix, |entry| door.enter(entry), context)?;
        return Ok((leave(door, over_rationals(rows, S::KIND == Kind::Integers, question, context)?)?, columns));
    }

    let (rows, columns) = Rows::of(matrix, Clone::clone, context)?;
    let is_dense = || FRACTION_FREE_SPARSITY * rows.entry_count() >= rows.lines.len() * rows.width;
    let answer = if const { S::KIND.is(Kind::Fractions) } && is_dense() {
        over_fractions(structure.fractions(), &rows, question, context)?
    } else if ring.is_field() {
        over_field(ring, rows, question, context)?
    } else {
        over_domain(ring, rows, question, context)?
    };
    Ok((answer, columns))
}

fn in_model<R: IntegralDomain, D: Door<R, Model: Engine>>(
    door: &D,
    matrix: &SparseMatrix<R>,
    question: Question,
    context: &Context,
) -> Result<Placed<R::Elem>> {
    let (rows, columns) = Rows::of(matrix, |entry| door.enter(entry), context)?;
    Ok((leave(door, door.model().answer(rows, question, context)?)?, columns))
}

fn leave<R: Ring, D: Door<R>>(door: &D, answer: Answer<<D::Model as Ring>::Elem>) -> Result<Answer<R::Elem>> {
    Ok(match answer {
        Answer::Rank(rank) => Answer::Rank(rank),
        Answer::Determinant(value) => Answer::Determinant(door.leave(value)?),
        Answer::Form(Rows { lines, width }) => {
            let line = |line: Vec<(u32, _)>| {
                line.into_iter().map(|(column, entry)| Some((column, door.try_leave(entry)?))).collect()
            };
            let lines = lines.into_iter().map(line).collect::<Option<_>>().ok_or(Error::CoefficientOverflow)?;
            Answer::Form(Rows { lines, width })
        }
    })
}

fn over_field<F: IntegralDomain>(
    field: &F,
    rows: Rows<F::Elem>,
    question: Question,
    context: &Context,
) -> Result<Answer<F::Elem>> {
    Ok(match question {
        Question::Rank => Answer::Rank(elimination::rank(field, rows, context)?),
        Question::Determinant => Answer::Determinant(elimination::determinant(field, rows, context)?),
        Question::Echelon => Answer::Form(elimination::echelon(field, rows, context)?),
        Question::Reduced => Answer::Form(elimination::reduced(field, rows, context)?.rows),
    })
}

fn over_rationals(
    rows: Rows<Rational>,
    whole: bool,
    question: Question,
    context: &Context,
) -> Result<Answer<Rational>> {
    let mut form = match question {
        Question::Rank => return rational::rank(rows, context).map(Answer::Rank),
        Question::Determinant => return rational::determinant(rows, context).map(Answer::Determinant),
        _ => rational::reduced(&rows, context)?,
    };
    if whole {
        let entries: Vec<Rational> = form.lines.iter().flatten().map(|entry| entry.1.clone()).collect();
        form.lines.iter_mut().flatten().zip(clear_denominators(&entries).0).for_each(|(entry, n)| entry.1 = n.into());
    }
    Ok(Answer::Form(form))
}

fn over_domain<R: IntegralDomain>(
    ring: &R,
    rows: Rows<R::Elem>,
    question: Question,
    context: &Context,
) -> Result<Answer<R::Elem>> {
    Ok(match question {
        Question::Rank => Answer::Rank(fraction_free::echelon(ring, &rows, false, context)?.0.lines.len()),
        Question::Determinant => Answer::Determinant(fraction_free::determinant(ring, &rows, context)?),
        _ => Answer::Form(fraction_free::echelon(ring, &rows, question == Question::Reduced, context)?.0),
    })
}

/// Each row times its denominator, so that the only gcds are those that cancel the result.
fn over_fractions<E, V: FractionView<E>>(
    view: &V,
    rows: &Rows<E>,
    question: Question,
    context: &Context,
) -> Result<Answer<E>> {
    let domain = view.domain();
    let mut cleared = Rows { lines: Vec::new(), width: rows.width };
    let mut denominators = Vec::new();
    for line in &rows.lines {
        context.checkpoint()?;
        let (numerators, denominator) = view.clear(line.iter().map(|entry| &entry.1));
        cleared.lines.push(line.iter().map(|entry| entry.0).zip(numerators).collect());
        denominators.push(denominator);
    }

    Ok(match over_domain(domain, cleared, question, context)? {
        Answer::Rank(rank) => Answer::Rank(rank),
        Answer::Determinant(value) => {
            let denominator =
                denominators.iter().try_fold(domain.one(), |product, d| domain.try_mul(&product, d, context))?;
            Answer::Determinant(view.quotient(&value, &denominator))
        }
        Answer::Form(form) => {
            let monic = |line: &Vec<(u32, _)>| {
                context.checkpoint()?;
                Ok(line.iter().map(|(column, entry)| (*column, view.quotient(entry, &line[0].1))).collect())
            };
            Answer::Form(Rows { lines: form.lines.iter().map(monic).collect::<Result<_>>()?, width: form.width })
        }
    })
}

/// The coefficients of the characteristic polynomial of a square matrix.
pub fn characteristic_polynomial<R: IntegralDomain, S: Structure<R::Elem>>(
    structure: &S,
    matrix: &SparseMatrix<R>,
    context: &Context,
) -> Result<Vec<R::Elem>> {
    let (ring, size) = (matrix.ring(), matrix.height());
    if const { S::KIND.is(Kind::PrimeField) } {
        through_prime_field!(S, ring, structure, |door| {
            door.leave_all(door.model().characteristic_of(door.enter_all(&matrix.to_flat(context)?), size, context)?)
        })
    } else if const { S::KIND.is_number_domain() } {
        let door = open(ring, structure, Rationals);
        door.leave_all(characteristic::over_rationals(&matrix.map(Rationals, |entry| door.enter(entry)), context)?)
    } else if const { S::KIND.is(Kind::Extension) }
        && let Some(door) = PackedDoor::new(ring, structure, (size as f64).powi(3))
    {
        door.leave_all(door.model().characteristic_of(door.enter_all(&matrix.to_flat(context)?), size, context)?)
    } else if ring.is_field() {
        field_characteristic(ring, matrix.to_flat(context)?, size, context)
    } else {
        characteristic::berkowitz(ring, &matrix.to_flat(context)?, size, context)
    }
}
