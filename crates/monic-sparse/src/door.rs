//! Sparse polynomials over a ring that says what it is, taken one step toward the ring that has the engines: into its
//! model, with the parameters as variables, or without denominators.

use crate::{MonomialOrder, SparsePoly, SparseRing};
use monic_core::structure::description::{Elem, FractionView, PolynomialView};
use monic_core::{Result, Ring};
use monic_domains::door::Door;

/// The polynomial in the model.
pub fn enter<R: Ring, O: MonomialOrder, D: Door<R>>(door: &D, f: &SparsePoly<R, O>) -> SparsePoly<D::Model, O> {
    f.with_coefficients(&f.ring().with_base(door.model().clone()), door.enter_all(f.coefficients()))
}

/// The way back.
pub fn leave<R: Ring, O: MonomialOrder, D: Door<R>>(
    door: &D,
    f: SparsePoly<D::Model, O>,
    ring: &SparseRing<R, O>,
) -> Result<SparsePoly<R, O>> {
    let crate::Terms { coefficients, words, layout } = f.storage;
    Ok(ring.wrap(crate::Terms { coefficients: door.leave_all(coefficients)?, words, layout }))
}

/// The ring of [`flatten`], in lexicographic order: the variables of `ring`, then those of its coefficients.
pub fn flat_ring<E, V: PolynomialView<E>>(view: &V, arity: usize) -> SparseRing<V::Ground> {
    SparseRing::new(view.ground().clone(), vec![""; arity + view.arity()])
}

/// A polynomial whose coefficients are polynomials, as one in all the variables.
pub fn flatten<R: Ring, O: MonomialOrder, P: MonomialOrder, V: PolynomialView<R::Elem>>(
    view: &V,
    f: &SparsePoly<R, O>,
    flat: &SparseRing<V::Ground, P>,
) -> Result<SparsePoly<V::Ground, P>> {
    let mut monomial = vec![0; flat.arity()];
    flat.build(|builder| {
        f.scan(|coefficient, outer| {
            monomial[..outer.len()].copy_from_slice(outer);
            view.scan(coefficient, |c, inner| {
                monomial[outer.len()..].copy_from_slice(inner);
                builder.push(c.clone(), &monomial);
            });
        });
    })
}

/// The way back, from an order that compares the variables of `ring` first.
pub fn unflatten<R: Ring, O: MonomialOrder, P: MonomialOrder, V: PolynomialView<R::Elem>>(
    view: &V,
    f: &SparsePoly<V::Ground, P>,
    ring: &SparseRing<R, O>,
) -> Result<SparsePoly<R, O>> {
    /// The terms that share their outer monomial.
    struct Run<E> {
        outer: Vec<u64>,
        coefficients: Vec<E>,
        inner: Vec<u64>,
    }

    let mut runs = Vec::<Run<Elem<V::Ground>>>::new();
    f.scan(|coefficient, exponents| {
        let (outer, inner) = exponents.split_at(ring.arity());
        if runs.last().is_none_or(|run| run.outer != outer) {
            runs.push(Run { outer: outer.to_vec(), coefficients: Vec::new(), inner: Vec::new() });
        }
        if let Some(run) = runs.last_mut() {
            run.coefficients.push(coefficient.clone());
            run.inner.extend(inner);
        }
    });

    let term = |run: Run<_>| Ok(crate::Term::new(view.build(run.coefficients, &run.inner)?, run.outer));
    ring.polynomial(runs.into_iter().map(term).collect::<Result<Vec<_>>>()?)
}

/// A polynomial over fractions as its numerator, and the least common denominator.
pub fn clear<R: Ring, O: MonomialOrder, V: FractionView<R::Elem>>(
    view: &V,
    f: &SparsePoly<R, O>,
) -> (SparsePoly<V::Domain, O>, Elem<V::Domain>) {
    let (numerators, denominator) = view.clear(f.coefficients().iter());
    (f.with_coefficients(&f.ring().with_base(view.domain().clone()), numerators), denominator)
}

/// The way back: `f / denominator`.
pub fn over<R: Ring, O: MonomialOrder, V: FractionView<R::Elem>>(
    view: &V,
    f: &SparsePoly<V::Domain, O>,
    denominator: &Elem<V::Domain>,
    ring: &SparseRing<R, O>,
) -> SparsePoly<R, O> {
    f.map_coefficients(ring, |c| view.quotient(c, denominator))
}
