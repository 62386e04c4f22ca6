//! Sums, by merging two sorted lists.

use super::key::{Coder, Key};
use crate::{Space, Terms};
use monic_core::Ring;

/// `f += g`, or `f -= g`.
pub fn add<R: Ring>(space: &Space<R>, f: &mut Terms<R::Elem>, g: &Terms<R::Elem>, subtract: bool) {
    if !g.is_empty() {
        f.set_layout(f.layout.max(g.layout));
        *f = with_key!(f.layout, K => merge(&space.base, &Coder::<K>::new(&space.scheme, f.layout), f, g, subtract));
    }
}

/// Moves the coefficients out of `f`.
fn merge<R: Ring, K: Key>(
    ring: &R,
    coder: &Coder<K>,
    f: &mut Terms<R::Elem>,
    g: &Terms<R::Elem>,
    subtract: bool,
) -> Terms<R::Elem> {
    let (width, mut sum) = (f.layout.words(), Terms::with_capacity(f.layout, f.len() + g.len()));
    let keys = f.words.chunks_exact(width).map(|words| coder.key(words));
    let mut left = std::mem::take(&mut f.coefficients).into_iter().zip(keys).peekable();
    for (addend, words) in g.coefficients.iter().zip(g.words_in(f.layout).chunks_exact(width)) {
        let key = coder.key(words);
        while let Some((coefficient, greater)) = left.next_if(|term| term.1 > key) {
            coder.push(&mut sum, coefficient, &greater);
        }
        let coefficient = match (left.next_if(|term| term.1 == key), subtract) {
            (Some((mut coefficient, _)), _) => {
                if subtract {
                    ring.sub_assign(&mut coefficient, addend)
                } else {
                    ring.add_assign(&mut coefficient, addend)
                }
                coefficient
            }
            (None, true) => ring.neg(addend),
            (None, false) => addend.clone(),
        };
        if !ring.is_zero(&coefficient) {
            coder.push(&mut sum, coefficient, &key);
        }
    }
    left.for_each(|(coefficient, key)| coder.push(&mut sum, coefficient, &key));
    sum
}
