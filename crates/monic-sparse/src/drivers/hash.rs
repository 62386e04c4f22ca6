//! Terms in a hash map.

use super::{add_product, search_leading_term};
use crate::{Driver, Space, Term};
use monic_core::{Result, Ring};
use std::collections::HashMap;

/// A hash map from exponents to coefficients. A term is added in constant time, and the leading one takes a search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hashed;

#[derive(Clone)]
pub struct Table<E>(HashMap<Box<[u64]>, E>);

impl<R: Ring> Driver<R> for Hashed {
    type Storage = Table<R::Elem>;

    fn zero(_: &Space<R>) -> Self::Storage {
        Table(HashMap::new())
    }

    fn term(space: &Space<R>, coefficient: R::Elem, exponents: &[u64]) -> Result<Self::Storage> {
        Ok(Table((!space.base.is_zero(&coefficient)).then(|| (exponents.into(), coefficient)).into_iter().collect()))
    }

    fn multiply_add(
        space: &Space<R>,
        f: &mut Self::Storage,
        coefficient: &R::Elem,
        exponents: &[u64],
        g: &Self::Storage,
    ) -> Result<()> {
        let (ring, mut product) = (&space.base, exponents.to_vec());
        for (monomial, factor) in &g.0 {
            product.iter_mut().zip(exponents.iter().zip(monomial)).for_each(|(sum, (a, b))| *sum = a + b);
            if let Some(sum) = f.0.get_mut(&product[..]) {
                ring.add_mul(sum, coefficient, factor);
                if ring.is_zero(sum) {
                    f.0.remove(&product[..]);
                }
            } else {
                space.check(&product)?;
                f.0.extend(add_product(ring, None, coefficient, factor).map(|value| (product[..].into(), value)));
            }
        }
        Ok(())
    }

    fn leading_term(space: &Space<R>, f: &Self::Storage) -> Option<Term<R::Elem>> {
        search_leading_term::<R, Self>(space, f)
    }

    fn scan(_: &Space<R>, f: &Self::Storage, mut visit: impl FnMut(&R::Elem, &[u64])) {
        f.0.iter().for_each(|(exponents, coefficient)| visit(coefficient, exponents));
    }

    fn is_zero(_: &Space<R>, f: &Self::Storage) -> bool {
        f.0.is_empty()
    }
}
