//! Elimination where entries hold values of functions, such as `exp(x)` and `exp(-x)`. Bareiss's algorithm runs on
//! those as generators, but each pivot must pass the zero test.

use super::fractions::Cleared;
use super::{Entries, Matrix, typed_matrix};
use crate::any::{Base, Coefficients, TypedRing};
use crate::equations::{is_function_value, without_value};
use crate::poly::in_setting;
use crate::{Context, Error, Fraction, Poly, Reader, Result};
use monic_expr::Span;
use monic_matrix::SparseMatrix;
use std::cell::Cell;

/// A generator that occurs and may be related to the others. `pi` is not, being transcendental.
fn related_generator(f: &Poly) -> Option<&String> {
    let is_related = |name: &&String| is_function_value(name) || *name == "EulerGamma";
    f.variables().iter().filter(is_related).find(|name| f.degree(name) > 0)
}

/// Whether the true value is zero.
pub fn vanishes(f: &Poly, context: &Context) -> Result<bool> {
    match related_generator(f) {
        None => Ok(f.is_zero()),
        Some(name) if !Base::is_complex(&f.base()) => Err(without_value(name)),
        Some(_) => Ok(monic_solve::vanishes(&f.to_formula(), context)?),
    }
}

/// The first entry that is proved not to be zero; `None` if all are proved to be.
fn pivot_among(entries: &[Poly], context: &Context) -> Result<Option<usize>> {
    let mut undecided = None;
    for (place, entry) in entries.iter().enumerate() {
        match vanishes(entry, context) {
            Ok(false) => return Ok(Some(place)),
            Ok(true) => {}
            Err(error @ Error::Solving(_)) => undecided = undecided.or(Some(error)),
            Err(error) => return Err(error),
        }
    }
    undecided.map_or(Ok(None), Err)
}

fn true_form<R: Coefficients>(matrix: &SparseMatrix<TypedRing<R>>, fully: bool, context: &Context) -> Result<Matrix> {
    // The elimination knows only its own errors, so the cause waits here.
    let cause = Cell::new(None);
    let choose = |entries: &[&crate::any::Typed<R>]| {
        pivot_among(&Vec::from_iter(entries.iter().map(|&entry| Poly::new(entry.clone()))), context).map_err(|error| {
            cause.set(Some(error));
            monic_core::Error::Cancelled
        })
    };
    let form =
        matrix.form_choosing_pivots(fully, &choose, context).map_err(|error| cause.take().unwrap_or(error.into()))?;
    Matrix::from_form(&form)
}

fn mirrored(rows: &[Vec<Poly>]) -> Vec<Vec<Poly>> {
    rows.iter().map(|row| row.iter().rev().cloned().collect()).collect()
}

impl Cleared<'_> {
    fn true_form(&self, rows: &[Vec<Poly>], fully: bool, context: &Context) -> Result<Matrix> {
        in_setting!(self.setting()?, ring => true_form(&typed_matrix(rows, self.width, ring)?, fully, context))
    }
}

impl Matrix {
    pub(super) fn has_related_generators(&self) -> bool {
        self.polynomials().into_iter().any(|f| related_generator(f).is_some())
    }

    pub(super) fn true_rank(&self, context: &Context) -> Result<usize> {
        let cleared = self.cleared(context)?;
        Ok(cleared.true_form(&cleared.rows, false, context)?.shape().0)
    }

    pub(super) fn true_reduced_form(&self, context: &Context) -> Result<Self> {
        let cleared = self.cleared(context)?;
        cleared.true_form(&cleared.rows, true, context)?.without_hidden_zeros(context)?.shortened(context)
    }

    /// The kernel takes its pivots from the right. Once the matrix is reduced so, it has no pivot left to choose.
    pub(super) fn true_kernel(&self, context: &Context) -> Result<Self> {
        let cleared = self.cleared(context)?;
        let form = cleared.true_form(&mirrored(&cleared.rows), true, context)?.without_hidden_zeros(context)?;
        Self(Entries::Polynomials(mirrored(&form.cleared(context)?.rows), cleared.width, Poly::one()))
            .formal_kernel(context)?
            .shortened(context)
    }

    /// An entry that cannot be decided stays, since nothing is divided by it.
    fn without_hidden_zeros(mut self, context: &Context) -> Result<Self> {
        if let Entries::Polynomials(rows, ..) = &mut self.0 {
            for entry in rows.iter_mut().flatten() {
                match vanishes(entry, context) {
                    Ok(true) => *entry = entry.lift(0),
                    Ok(false) | Err(Error::Solving(_)) => {}
                    Err(error) => return Err(error),
                }
            }
        }
        Ok(self)
    }

    /// With the identities of functions applied where they shorten an entry. Parameters would not survive that.
    fn shortened(self, context: &Context) -> Result<Self> {
        if self.polynomials().iter().any(|f| !f.parameters().is_empty()) {
            return Ok(self);
        }
        let mut rows = self.to_fractions()?;
        for entry in rows.iter_mut().flatten() {
            if let Some(shorter) = monic_solve::shortened(&entry.to_formula(), context)? {
                *entry = Reader::new()
                    .read_fraction(&Span::new(&shorter.to_string()).expr_with_functions(|_| true)?, context)?;
            }
        }
        Self::from_entries(rows, self.shape().1)
    }

    /// From the first relation among the powers of the matrix.
    pub(super) fn true_minimal_polynomial(&self, variable: &str, context: &Context) -> Result<Poly> {
        let size = self.square_size()?;
        let (mut power, mut powers) = (Self::identity(size)?, Vec::new());
        for _ in 0..=size {
            powers.push(power.to_fractions()?.concat());
            power = power.mul_with(self, context)?;
        }
        let form = Self::from_entries(powers, size * size)?.transpose()?.reduced_form_with(context)?.to_fractions()?;

        let (x, degree) = (Fraction::from(Poly::variable(variable)?), form.len());
        let mut minimal = Fraction::from(Poly::one());
        for row in form.iter().rev() {
            minimal = minimal.mul_with(&x, context)?.sub_with(&row[degree], context)?;
        }
        super::polynomial(minimal, "the minimal polynomial")
    }
}
