//! The normal form: coefficients and packed monomials in two sorted arrays.

use crate::{Builder, Space};
use monic_core::Ring;
use monic_core::kernels::Shortcuts;
use monic_monomial::{Fields, Layout};
use std::borrow::Cow;

/// A polynomial in normal form: its terms in descending order, none of them zero. A [`Builder`] makes one.
#[derive(Clone, Debug)]
pub struct Terms<E> {
    pub(crate) coefficients: Vec<E>,
    pub(crate) words: Vec<u64>,
    pub(crate) layout: Layout,
}

impl<E: Clone> Terms<E> {
    pub(crate) fn empty(layout: Layout) -> Self {
        Self::with_capacity(layout, 0)
    }

    pub(crate) fn with_capacity(layout: Layout, len: usize) -> Self {
        Self { coefficients: Vec::with_capacity(len), words: Vec::with_capacity(len * layout.words()), layout }
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is the zero polynomial.
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Visits each coefficient with its exponents, in descending order. `space` is the one that these terms belong to.
    #[inline]
    pub fn scan<R: Ring<Elem = E>>(&self, space: &Space<R>, mut visit: impl FnMut(&E, &[u64])) {
        let mut exponents = Fields::from_elem(0, space.arity());
        let exponents = &mut exponents[..];
        for (coefficient, words) in self.iter() {
            space.scheme.unpack(self.layout, words, exponents);
            visit(coefficient, exponents);
        }
    }

    #[inline]
    pub(crate) fn monomial(&self, index: usize) -> &[u64] {
        &self.words[index * self.layout.words()..][..self.layout.words()]
    }

    pub(crate) fn monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.words.chunks_exact(self.layout.words())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&E, &[u64])> {
        self.coefficients.iter().zip(self.monomials())
    }

    pub(crate) fn exponents<R: Ring>(&self, space: &Space<R>, index: usize) -> Vec<u64> {
        let mut exponents = vec![0; space.arity()];
        space.scheme.unpack(self.layout, self.monomial(index), &mut exponents);
        exponents
    }

    #[inline]
    pub(crate) fn push(&mut self, coefficient: E, words: &[u64]) {
        self.coefficients.push(coefficient);
        match words {
            [word] => self.words.push(*word),
            _ => self.words.extend_from_slice(words),
        }
    }

    /// The least and the largest value of each field.
    pub(crate) fn extremes(&self) -> [Fields; 2] {
        self.layout.extremes(&self.words)
    }

    /// The monomials in another layout, which must hold them.
    pub(crate) fn words_in(&self, layout: Layout) -> Cow<'_, [u64]> {
        if layout == self.layout {
            Cow::Borrowed(&self.words)
        } else {
            Cow::Owned(repack(&self.words, self.layout, layout))
        }
    }

    pub(crate) fn set_layout(&mut self, layout: Layout) {
        if layout != self.layout {
            (self.words, self.layout) = (repack(&self.words, self.layout, layout), layout);
        }
    }

    /// The same monomials with new coefficients, less those that are zero.
    pub(crate) fn with_coefficients<S: Ring>(&self, ring: &S, coefficients: Vec<S::Elem>) -> Terms<S::Elem> {
        let mut terms = Terms { coefficients, words: self.words.clone(), layout: self.layout };
        terms.drop_zeros(ring);
        terms
    }

    pub(crate) fn drop_zeros<R: Ring<Elem = E>>(&mut self, ring: &R) {
        let Some(first) = self.coefficients.iter().position(|c| ring.is_zero(c)) else { return };
        let (width, mut kept) = (self.layout.words(), first);
        for index in first..self.len() {
            if !ring.is_zero(&self.coefficients[index]) {
                self.coefficients.swap(kept, index);
                self.words.copy_within(index * width..(index + 1) * width, kept * width);
                kept += 1;
            }
        }
        self.coefficients.truncate(kept);
        self.words.truncate(kept * width);
    }

    /// The same polynomial under another order.
    pub(crate) fn reordered<R: Ring<Elem = E>>(&self, from: &Space<R>, to: &Space<R>) -> monic_core::Result<Self> {
        let mut builder = Builder::new(to);
        self.scan(from, |coefficient, exponents| builder.push(coefficient.clone(), exponents));
        builder.finish()
    }

    pub(crate) fn height<R: Ring<Elem = E>>(&self, ring: &R) -> f64 {
        ring.greatest_height(&self.coefficients)
    }
}

fn repack(words: &[u64], from: Layout, to: Layout) -> Vec<u64> {
    let mut repacked = Vec::with_capacity(words.len() / from.words() * to.words());
    let mut fields = Fields::from_elem(0, from.fields());
    for monomial in words.chunks_exact(from.words()) {
        from.unpack(monomial, &mut fields);
        to.pack(|index| fields[index], &mut repacked);
    }
    repacked
}

impl<E: Clone + PartialEq> PartialEq for Terms<E> {
    fn eq(&self, other: &Self) -> bool {
        let layout = self.layout.max(other.layout);
        self.layout.fields() == other.layout.fields()
            && self.coefficients == other.coefficients
            && self.words_in(layout) == other.words_in(layout)
    }
}

/// The bytes that one term takes, for a coefficient of the given height.
pub(crate) fn term_bytes<E>(layout: Layout, height: f64) -> f64 {
    (size_of::<E>() + 8 * layout.words()) as f64 + if height > 120.0 { 32.0 + height / 8.0 } else { 0.0 }
}
