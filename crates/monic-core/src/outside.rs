//! Values that come from a user, and may be residues that are not reduced.

use crate::Ring;
use std::borrow::Cow;

/// The elements that some values stand for. They are copied only if one has to change.
pub fn elements<'a, R: Ring>(ring: &R, values: &'a [R::Elem]) -> Cow<'a, [R::Elem]> {
    let mut elements = Cow::Borrowed(values);
    if !values.iter().all(|value| ring.contains(value)) {
        ring.canonicalize(elements.to_mut());
    }
    elements
}

/// The element that a borrowed value stands for.
pub fn element<'a, R: Ring>(ring: &R, value: &'a R::Elem) -> Cow<'a, R::Elem> {
    if ring.contains(value) { Cow::Borrowed(value) } else { Cow::Owned(into_element(ring, value.clone())) }
}

/// The element that a value stands for.
#[inline]
pub fn into_element<R: Ring>(ring: &R, mut value: R::Elem) -> R::Elem {
    ring.canonicalize(std::slice::from_mut(&mut value));
    value
}
