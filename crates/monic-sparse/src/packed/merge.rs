//! Sums, by merging two sorted lists.

use super::key::{Coder, Key};
use crate::{Space, Terms};
use monic_core::Ring;
use std::borrow::Cow;

/// `f + g`, or `f - g`. The coefficients of an `f` that is owned are moved.
pub fn sum<R: Ring>(space: &Space<R>, f: Cow<Terms<R::Elem>>, g: &Terms<R::Elem>, subtract: bool) -> Terms<R::Elem> {
    let layout = f.layout.max(g.layout);
    with_key!(layout, K => merge(&space.base, &Coder::<K>::new(&space.scheme, layout), f, g, subtract))
}

/// `f += g`, or `f -= g`.
pub fn add<R: Ring>(space: &Space<R>, f: &mut Terms<R::Elem>, g: &Terms<R::Elem>, subtract: bool) {
    if !g.is_empty() {
        *f = sum(space, Cow::Owned(std::mem::replace(f, Terms::empty(g.layout))), g, subtract);
    }
}

fn merge<R: Ring, K: Key>(
    ring: &R,
    coder: &Coder<K>,
    mut f: Cow<Terms<R::Elem>>,
    g: &Terms<R::Elem>,
    subtract: bool,
) -> Terms<R::Elem> {
    let (layout, len) = (coder.layout, f.len());
    let (width, mut sum) = (K::width(layout), Terms::with_capacity(layout, len + g.len()));
    let mut moved =
        if let Cow::Owned(f) = &mut f { std::mem::take(&mut f.coefficients) } else { Vec::new() }.into_iter();
    let (left, right) = (f.words_in(layout), g.words_in(layout));
    let key = |words: &[u64], index: usize| coder.key(&words[index * width..][..width]);
    let (mut own, mut index) = (|index: usize| moved.next().unwrap_or_else(|| f.coefficients[index].clone()), 0);
    for (other, addend) in g.coefficients.iter().enumerate() {
        let monomial = key(&right, other);
        while let Some(greater) = (index < len).then(|| key(&left, index)).filter(|next| *next > monomial) {
            coder.push(&mut sum, own(index), &greater);
            index += 1;
        }
        if index == len || key(&left, index) != monomial {
            coder.push(&mut sum, if subtract { ring.neg(addend) } else { addend.clone() }, &monomial);
            continue;
        }
        let mut coefficient = own(index);
        if subtract {
            ring.sub_assign(&mut coefficient, addend)
        } else {
            ring.add_assign(&mut coefficient, addend)
        }
        if !ring.is_zero(&coefficient) {
            coder.push(&mut sum, coefficient, &monomial);
        }
        index += 1;
    }
    sum.coefficients.extend((index..len).map(own));
    sum.words.extend_from_slice(&left[index * width..]);
    sum
}
