//! Kronecker substitution: in lexicographic order, a polynomial whose exponents fill a box is a dense one in one
//! variable, for which the ring has a fast product.

use crate::Terms;
use monic_core::Ring;
use monic_monomial::{Fields, Layout};

/// The sides of a box of exponents.
pub struct Substitution(Fields);

impl Substitution {
    /// For exponents whose largest and least values differ by `spans`.
    pub fn new(spans: impl Iterator<Item = u64>) -> Self {
        Self(spans.map(|span| span + 1).collect())
    }

    pub fn volume(&self) -> f64 {
        self.0.iter().map(|&side| side as f64).product()
    }

    /// The dense image of `terms / x^least`.
    pub fn flatten<R: Ring>(&self, ring: &R, terms: &Terms<R::Elem>, least: &[u64]) -> Vec<R::Elem> {
        let (mut exponents, mut dense) = (Fields::from_slice(least), Vec::new());
        for (coefficient, words) in terms.iter() {
            let index = if let [least] = least {
                words[0] - least
            } else {
                terms.layout.unpack(words, &mut exponents);
                exponents.iter().zip(least).zip(&self.0).fold(0, |index, ((e, least), side)| index * side + e - least)
            } as usize;
            if dense.is_empty() {
                dense = vec![ring.zero(); index + 1];
            }
            dense[index] = coefficient.clone();
        }
        dense
    }

    /// The polynomial with this dense image, times `x^least`.
    pub fn unflatten<R: Ring>(
        &self,
        ring: &R,
        mut dense: Vec<R::Elem>,
        least: &[u64],
        layout: Layout,
    ) -> Terms<R::Elem> {
        if let &[least] = least {
            let words = (least..least + dense.len() as u64).rev().collect();
            dense.reverse();
            let mut terms = Terms { coefficients: dense, words, layout };
            terms.drop_zeros(ring);
            return terms;
        }
        let mut terms = Terms::with_capacity(layout, dense.iter().filter(|c| !ring.is_zero(c)).count());
        let mut exponents = Fields::from_slice(least);
        for (index, coefficient) in dense.into_iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
            let mut rest = index as u64;
            for ((exponent, least), side) in exponents.iter_mut().zip(least).zip(&self.0).rev() {
                (*exponent, rest) = (least + rest % side, rest / side);
            }
            terms.coefficients.push(coefficient);
            layout.pack(|field| exponents[field], &mut terms.words);
        }
        terms
    }
}

/// Whether a polynomial is in one variable, with every power from its first down to its last.
pub fn has_no_gaps<E: Clone>(terms: &Terms<E>) -> bool {
    let span = terms.words.first().zip(terms.words.last()).and_then(|(first, last)| first.checked_sub(*last));
    terms.layout.fields() == 1 && span.is_some_and(|span| span + 1 == terms.len() as u64)
}
