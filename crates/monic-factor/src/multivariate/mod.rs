//! Factoring in several variables: factor one univariate image, and lift its factors one variable at a time.
//!
//! A [`Frame`] first makes the leading coefficient a monomial, so that no leading coefficients need predicting. Lifting
//! only ever merges factors that cannot be separate, so factors that divide the polynomial are irreducible.

mod bivariate;
mod integers;
mod linear;
mod series;
mod sparse_lift;

pub use integers::over_integers;

use crate::api::irreducible_factors;
use crate::{FactorCoefficients, finite};
use monic_core::{Context, FiniteField, Result, Ring, Rng};
use monic_dense::{DensePoly, euclid, slices};
use monic_gcd::Gcd;
use monic_gcd::toolkit::{Embedding, Frame, Task, escalate, split_content};
use monic_modular::interpolation::random_point;
use monic_sparse::SparsePoly;

/// The image in the first variable, which does not divide `f`, with coordinates of `point` for the others.
fn univariate_image<R: Ring>(f: &SparsePoly<R>, point: &[R::Elem]) -> DensePoly<R> {
    DensePoly::new(f.base(), Frame::identity(f.ring().arity()).image(f, f.base(), Clone::clone, point))
}

/// The candidates in the original variables, and last their cofactor, if all of them divide `f`.
fn verify<R: FactorCoefficients>(
    f: &SparsePoly<R>,
    frame: &Frame,
    candidates: &[SparsePoly<R>],
    context: &Context,
) -> Result<Option<Vec<SparsePoly<R>>>> {
    let (mut rest, mut factors) = (f.clone(), Vec::new());
    for candidate in candidates {
        let factor = split_content(frame.restore(candidate)?)?.1;
        let Some(cofactor) = rest.try_div(&factor, context)? else { return Ok(None) };
        factors.push(factor);
        rest = cofactor;
    }
    factors.extend((!rest.is_constant()).then_some(rest));
    Ok(Some(factors))
}

pub fn over_finite_field<F: FiniteField + FactorCoefficients>(
    f: &SparsePoly<F>,
    context: &Context,
) -> Result<Vec<SparsePoly<F>>> {
    let frame = Frame::find_such_that(&[f], &mut context.rng(), context, |frame| {
        Ok(f.base().prime() > frame.degree(f) as i64 || !frame.apply(f)?.derivative(0)?.is_zero())
    })?;
    let (framed, degree) = (frame.apply(f)?, frame.degree(f));
    if f.base().prime() <= degree as i64 {
        // Factors whose derivative vanishes have no square-free image; they get a frame of their own.
        let inseparable = framed.gcd_with(&framed.derivative(0)?, context)?;
        if !inseparable.is_constant() {
            let part = split_content(frame.restore(&inseparable)?)?.1;
            return Ok([
                irreducible_factors(f.div_exact_with(&part, context)?, false, context)?,
                irreducible_factors(part, false, context)?,
            ]
            .concat());
        }
    }
    let size = 16.0 * degree as f64 * f.degrees().into_iter().fold(0, u64::max).min(64) as f64;
    escalate(f.base(), size, &Problem { f, frame, framed }, context)
}

struct Problem<'a, F: FiniteField> {
    f: &'a SparsePoly<F>,
    frame: Frame,
    framed: std::borrow::Cow<'a, SparsePoly<F>>,
}

impl<F: FiniteField + FactorCoefficients> Task<F> for Problem<'_, F> {
    type Output = Vec<SparsePoly<F>>;

    fn attempt<E: Embedding<F>>(
        &self,
        embedding: &E,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Self::Output>> {
        let Some(factors) = over_large_field(&embedding.lift(&self.framed), rng, context)? else { return Ok(None) };
        // Over the extension, a factor may have split into conjugates. Those of the last one are left to the division.
        let (field, order) = (embedding.field(), self.f.base().order());
        let conjugate = |g: &SparsePoly<E::Field>| g.map_coefficients(g.ring(), |c| field.pow_integer(c, &order));
        let (mut pending, mut candidates) = (factors, Vec::new());
        while let Some(factor) = pending.pop() {
            let (mut norm, mut next) = (factor.clone(), factor.clone());
            let lowered = loop {
                if let Some(lowered) = embedding.lower(&norm, self.f.ring()) {
                    break lowered;
                }
                next = conjugate(&next);
                // A wrong factor is noticed before its norm grows large.
                if norm.degrees()[0] + next.degrees()[0] > self.framed.degrees()[0] {
                    return Ok(None);
                }
                pending.retain(|other| *other != next);
                norm = norm.mul_with(&next, context)?;
            };
            candidates.push(lowered);
        }
        verify(self.f, &self.frame, &candidates, context)
    }
}

/// All factors but one, over a field that has enough points.
fn over_large_field<K: FiniteField>(
    f: &SparsePoly<K>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<SparsePoly<K>>>> {
    let (field, point) = (f.base(), random_point(f.base(), f.ring().arity(), rng));
    let image = univariate_image(f, &point).monic().into_coefficients();
    if euclid::gcd(field, image.clone(), slices::derivative(field, &image), context)?.len() > 1 {
        return Ok(None);
    }
    sparse_lift::lift(f, &point, finite::factor(field, image, rng, context)?, rng, context)
}
