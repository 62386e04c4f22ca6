//! Packed monomials as numbers that compare in the ring's order: one word, two, or any number.

use crate::Terms;
use monic_monomial::{Layout, Scheme, Words};

/// Sums and differences wrap, so a key may also hold a step from one monomial to another.
pub trait Key: Clone + Ord + Send + Sync {
    /// The words of a monomial, as a constant where the type fixes them.
    fn width(layout: Layout) -> usize;
    fn repeated(word: u64, layout: Layout) -> Self;
    fn load(words: &[u64]) -> Self;
    fn store(&self, words: &mut Vec<u64>);
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn xor(&self, other: &Self) -> Self;
    fn meets(&self, other: &Self) -> bool;
}

macro_rules! primitive_key {
    ($type:ty, |$words:ident| $load:expr, |$key:ident| $store:expr) => {
        impl Key for $type {
            #[inline(always)]
            fn width(_: Layout) -> usize {
                size_of::<Self>() / 8
            }

            #[inline(always)]
            fn repeated(word: u64, _: Layout) -> Self {
                Self::load(&[word; 2])
            }

            #[inline(always)]
            fn load($words: &[u64]) -> Self {
                $load
            }
            #[inline(always)]
            fn store(&self, words: &mut Vec<u64>) {
                let $key = *self;
                words.extend($store);
            }
            #[inline(always)]
            fn plus(&self, other: &Self) -> Self {
                self.wrapping_add(*other)
            }
            #[inline(always)]
            fn minus(&self, other: &Self) -> Self {
                self.wrapping_sub(*other)
            }
            #[inline(always)]
            fn xor(&self, other: &Self) -> Self {
                self ^ other
            }
            #[inline(always)]
            fn meets(&self, other: &Self) -> bool {
                self & other != 0
            }
        }
    };
}

primitive_key!(u64, |words| words[0], |key| [key]);
primitive_key!(u128, |words| u128::from(words[0]) << 64 | u128::from(words[1]), |key| [(key >> 64) as u64, key as u64]);

fn by_word(a: &Words, b: &Words, combine: impl Fn(u64, u64) -> u64) -> Words {
    let mut result = Words::from_slice(a);
    result.iter_mut().zip(b).for_each(|(a, &b)| *a = combine(*a, b));
    result
}

impl Key for Words {
    fn width(layout: Layout) -> usize {
        layout.words()
    }

    fn repeated(word: u64, layout: Layout) -> Self {
        Self::from_elem(word, layout.words())
    }

    fn load(words: &[u64]) -> Self {
        Self::from_slice(words)
    }
    fn store(&self, words: &mut Vec<u64>) {
        words.extend_from_slice(self);
    }
    fn plus(&self, other: &Self) -> Self {
        by_word(self, other, u64::wrapping_add)
    }
    fn minus(&self, other: &Self) -> Self {
        by_word(self, other, u64::wrapping_sub)
    }
    fn xor(&self, other: &Self) -> Self {
        by_word(self, other, |a, b| a ^ b)
    }
    fn meets(&self, other: &Self) -> bool {
        self.iter().zip(other).any(|(a, b)| a & b != 0)
    }
}

/// Evaluates `body` with `K` as the key type that suits a layout.
/// Where keys are few, `rarely` spares the compiler the two-word case.
macro_rules! with_key {
    (rarely $layout:expr, $K:ident => $body:expr) => {
        if $layout.words() == 1 {
            type $K = u64;
            $body
        } else {
            type $K = monic_monomial::Words;
            $body
        }
    };
    ($layout:expr, $K:ident => $body:expr) => {
        match $layout.words() {
            1 => {
                type $K = u64;
                $body
            }
            2 => {
                type $K = u128;
                $body
            }
            _ => {
                type $K = monic_monomial::Words;
                $body
            }
        }
    };
}

/// Converts between the packed monomials of one layout and keys.
pub struct Coder<K> {
    pub layout: Layout,
    mask: K,
    guards: K,
}

impl<K: Key> Coder<K> {
    #[inline]
    pub fn new(scheme: &Scheme, layout: Layout) -> Self {
        let mask = if scheme.is_lex() { K::repeated(0, layout) } else { K::load(&scheme.order_mask(layout)) };
        Self { layout, mask, guards: K::repeated(layout.guards(), layout) }
    }

    #[inline(always)]
    pub fn key(&self, words: &[u64]) -> K {
        K::load(words).xor(&self.mask)
    }

    #[inline(never)]
    pub fn keys<E: Clone>(&self, terms: &Terms<E>) -> Vec<K> {
        terms.words_in(self.layout).chunks_exact(self.layout.words()).map(|words| self.key(words)).collect()
    }

    /// What to add to a key to multiply it by each monomial.
    #[inline(never)]
    pub fn steps<E: Clone>(&self, terms: &Terms<E>) -> Vec<K> {
        let mut steps = self.keys(terms);
        steps.iter_mut().for_each(|step| *step = step.minus(&self.mask));
        steps
    }

    /// `a / b`, if that is a monomial.
    #[inline(always)]
    pub fn quotient(&self, a: &K, b: &K) -> Option<K> {
        let difference = a.xor(&self.mask).minus(&b.xor(&self.mask));
        (!difference.meets(&self.guards)).then(|| difference.xor(&self.mask))
    }

    #[inline(always)]
    pub fn has_overflowed(&self, key: &K) -> bool {
        key.meets(&self.guards)
    }

    #[inline(always)]
    pub fn push<E>(&self, terms: &mut Terms<E>, coefficient: E, key: &K) {
        terms.coefficients.push(coefficient);
        key.xor(&self.mask).store(&mut terms.words);
    }
}
