//! Terms in a sparse tree, keyed by the numbers that the order compares.

use super::{add_product, check_shift};
use crate::{Driver, Space, Term};
use monic_core::{Error, Result, Ring};
use monic_tree::SparseTree;

/// A [`SparseTree`] sorted in the ring's order. Adding one term and finding the leading one are both cheap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tree;

#[derive(Clone)]
pub struct Branches<E>(SparseTree<E>);

impl<R: Ring> Driver<R> for Tree {
    type Storage = Branches<R::Elem>;

    fn zero(_: &Space<R>) -> Self::Storage {
        Branches(SparseTree::new())
    }

    fn term(space: &Space<R>, coefficient: R::Elem, exponents: &[u64]) -> Result<Self::Storage> {
        Ok(Branches(
            (!space.base.is_zero(&coefficient))
                .then(|| (space.scheme.sort_key(exponents), coefficient))
                .into_iter()
                .collect(),
        ))
    }

    fn multiply_add(
        space: &Space<R>,
        f: &mut Self::Storage,
        coefficient: &R::Elem,
        exponents: &[u64],
        g: &Self::Storage,
    ) -> Result<()> {
        // A negated exponent has one value more than the limit allows, so the tree's own check is not enough.
        if !space.scheme.is_lex() {
            check_shift::<R, Self>(space, exponents, g)?;
        }
        let combine = |sum, factor: &R::Elem| add_product(&space.base, sum, coefficient, factor);
        f.0.multiply_add(&g.0, &space.scheme.sort_key(exponents), combine).map_err(|_| Error::ExponentOverflow)
    }

    fn leading_term(space: &Space<R>, f: &Self::Storage) -> Option<Term<R::Elem>> {
        let exponents =
            |key: &[i64]| Vec::from_iter((0..space.arity()).map(|v| key[space.scheme.field_of(v)].unsigned_abs()));
        f.0.iter().next().map(|(key, coefficient)| Term::new(coefficient.clone(), exponents(&key)))
    }

    fn scan(space: &Space<R>, f: &Self::Storage, mut visit: impl FnMut(&R::Elem, &[u64])) {
        let mut exponents = vec![0; space.arity()];
        f.0.scan(|key, coefficient| {
            exponents
                .iter_mut()
                .enumerate()
                .for_each(|(v, exponent)| *exponent = key[space.scheme.field_of(v)].unsigned_abs());
            visit(coefficient, &exponents);
        });
    }
}
