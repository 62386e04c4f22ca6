//! The drivers beside [`Packed`](crate::Packed).

mod hash;
mod recursive;
mod tree;

pub use hash::Hashed;
pub use recursive::{DenseRecursive, SparseRecursive};
pub use tree::Tree;

use crate::{Driver, Space, Term};
use monic_core::{Result, Ring};

/// The greatest term, by looking at all of them.
fn search_leading_term<R: Ring, D: Driver<R>>(space: &Space<R>, f: &D::Storage) -> Option<Term<R::Elem>> {
    let mut greatest: Option<Term<R::Elem>> = None;
    D::scan(space, f, |coefficient, exponents| {
        if greatest.as_ref().is_none_or(|known| space.compare(exponents, &known.exponents).is_gt()) {
            greatest = Some(Term::new(coefficient.clone(), exponents));
        }
    });
    greatest
}

/// Checks every monomial of `x^shift * g`.
fn check_shift<R: Ring, D: Driver<R>>(space: &Space<R>, shift: &[u64], g: &D::Storage) -> Result<()> {
    let (mut outcome, mut product) = (Ok(()), shift.to_vec());
    D::scan(space, g, |_, exponents| {
        product.iter_mut().zip(shift.iter().zip(exponents)).for_each(|(sum, (a, b))| *sum = a + b);
        space.check(&product).err().into_iter().for_each(|error| outcome = Err(error));
    });
    outcome
}

/// `sum + a * b`, with `None` for zero.
fn add_product<R: Ring>(ring: &R, sum: Option<R::Elem>, a: &R::Elem, b: &R::Elem) -> Option<R::Elem> {
    let mut sum = sum.unwrap_or_else(|| ring.zero());
    ring.add_mul(&mut sum, a, b);
    (!ring.is_zero(&sum)).then_some(sum)
}
