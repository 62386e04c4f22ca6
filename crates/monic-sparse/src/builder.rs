//! From terms in any order to the normal form.

use crate::{Space, Terms};
use monic_core::{Error, Result, Ring, outside};

/// Collects terms in any order. Like terms are added, and exponents get as much room as they need.
///
/// It takes linear time if the terms come in descending order, and sorts them otherwise.
#[derive(Debug)]
pub struct Builder<'a, R: Ring> {
    space: &'a Space<R>,
    terms: Terms<R::Elem>,
    error: Option<Error>,
}

impl<'a, R: Ring> Builder<'a, R> {
    /// A builder with no terms yet.
    pub fn new(space: &'a Space<R>) -> Self {
        Self { space, terms: Terms::empty(space.scheme.narrowest()), error: None }
    }

    /// Adds a term. A fault in it is reported by [`finish`](Self::finish).
    #[inline(never)]
    pub fn push(&mut self, coefficient: R::Elem, exponents: &[u64]) {
        match self.make_room(exponents) {
            Ok(()) => {
                self.terms.coefficients.push(outside::into_element(&self.space.base, coefficient));
                self.space.scheme.pack(self.terms.layout, exponents, &mut self.terms.words);
            }
            Err(error) => self.error = Some(error),
        }
    }

    #[inline]
    fn make_room(&mut self, exponents: &[u64]) -> Result<()> {
        self.space.check_arity(exponents.len())?;
        let largest = self.space.scheme.largest_field(exponents);
        if largest > self.terms.layout.capacity().into() {
            self.terms.set_layout(self.space.scheme.layout(largest)?);
        }
        Ok(())
    }

    /// The sum of the terms.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a term had a wrong number of exponents, or [`Error::ExponentOverflow`].
    #[inline(never)]
    pub fn finish(self) -> Result<Terms<R::Elem>> {
        self.error.map_or_else(|| Ok(normalize(self.space, self.terms)), Err)
    }
}

/// Sorts, adds like terms and drops zeros.
pub(crate) fn normalize<R: Ring>(space: &Space<R>, mut terms: Terms<R::Elem>) -> Terms<R::Elem> {
    if let Some(order) = descending_order(&terms.words, &space.scheme.order_mask(terms.layout)) {
        let mut sorted = Terms::with_capacity(terms.layout, terms.len());
        for (_, index) in order {
            let coefficient = std::mem::replace(&mut terms.coefficients[index], space.base.zero());
            match sorted.len().checked_sub(1).filter(|&last| sorted.monomial(last).iter().eq(terms.monomial(index))) {
                Some(last) => space.base.add_assign(&mut sorted.coefficients[last], &coefficient),
                None => sorted.push(coefficient, terms.monomial(index)),
            }
        }
        terms = sorted;
    }
    terms.drop_zeros(&space.base);
    terms
}

/// The indices of the monomials, greatest first, each beside its first word; `None` if they strictly descend already.
fn descending_order(words: &[u64], mask: &[u64]) -> Option<Vec<(u64, usize)>> {
    let key = |index: usize| words[index * mask.len()..].iter().zip(mask).map(|(word, mask)| word ^ mask);
    let len = words.len() / mask.len();
    if (1..len).all(|index| key(index - 1).gt(key(index))) {
        return None;
    }
    let mut order: Vec<_> = (0..len).map(|index| (!(words[index * mask.len()] ^ mask[0]), index)).collect();
    match mask.len() {
        1 => order.sort_unstable_by_key(|entry| entry.0),
        _ => order.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| key(b.1).cmp(key(a.1)))),
    }
    Some(order)
}
