//! Sums, by merging two sorted lists: first the monomials, then the coefficients in the order that they gave.

use super::key::{Coder, Key};
use crate::{Space, Terms};
use monic_core::Ring;
use monic_monomial::{Layout, Scheme};
use smallvec::SmallVec;
use std::borrow::Cow;

/// Which operands have a monomial.
#[derive(Clone, Copy)]
enum Source {
    Left,
    Right,
    Both,
}

type Sources = SmallVec<[Source; 128]>;

/// `f + g`, or `f - g`. The coefficients of an `f` that is owned are moved.
#[inline]
pub fn sum<R: Ring>(space: &Space<R>, f: Cow<Terms<R::Elem>>, g: &Terms<R::Elem>, subtract: bool) -> Terms<R::Elem> {
    let (ring, layout, mut sources) = (&space.base, f.layout.max(g.layout), Sources::new());
    let words = merge_monomials(&space.scheme, layout, &f.words_in(layout), &g.words_in(layout), &mut sources);
    let (coefficients, has_zeros) = match f {
        Cow::Borrowed(f) => gather(ring, &sources, f.coefficients.iter().cloned(), &g.coefficients, subtract),
        Cow::Owned(f) => gather(ring, &sources, f.coefficients.into_iter(), &g.coefficients, subtract),
    };
    let mut sum = Terms { coefficients, words, layout };
    if has_zeros {
        sum.drop_zeros(ring);
    }
    sum
}

/// `f += g`, or `f -= g`.
pub fn add<R: Ring>(space: &Space<R>, f: &mut Terms<R::Elem>, g: &Terms<R::Elem>, subtract: bool) {
    if !g.is_empty() {
        *f = sum(space, Cow::Owned(std::mem::replace(f, Terms::empty(g.layout))), g, subtract);
    }
}

fn merge_monomials(scheme: &Scheme, layout: Layout, left: &[u64], right: &[u64], sources: &mut Sources) -> Vec<u64> {
    with_key!(layout, K => merge(&Coder::<K>::new(scheme, layout), left, right, sources))
}

#[inline(always)]
fn merge<K: Key>(coder: &Coder<K>, mut left: &[u64], mut right: &[u64], sources: &mut Sources) -> Vec<u64> {
    let (width, len) = (K::width(coder.layout), left.len() + right.len());
    let (mut words, mut count) = (Vec::with_capacity(len), 0);
    *sources = SmallVec::from_elem(Source::Left, len / width);
    words.resize(len, 0);
    for (source, out) in sources.iter_mut().zip(words.chunks_exact_mut(width)) {
        let Some((a, b)) = left.get(..width).zip(right.get(..width)) else { break };
        let order = coder.key(a).cmp(&coder.key(b));
        out.copy_from_slice(if order.is_ge() { a } else { b });
        (*source, left, right) = match order {
            std::cmp::Ordering::Greater => (Source::Left, &left[width..], right),
            std::cmp::Ordering::Less => (Source::Right, left, &right[width..]),
            std::cmp::Ordering::Equal => (Source::Both, &left[width..], &right[width..]),
        };
        count += 1;
    }
    let (rest, source) = if left.is_empty() { (right, Source::Right) } else { (left, Source::Left) };
    words.truncate(count * width);
    words.extend_from_slice(rest);
    sources.truncate(words.len() / width);
    sources[count..].fill(source);
    words
}

/// The coefficients, and whether any cancelled.
#[inline(always)]
fn gather<R: Ring>(
    ring: &R,
    sources: &[Source],
    mut left: impl Iterator<Item = R::Elem>,
    right: &[R::Elem],
    subtract: bool,
) -> (Vec<R::Elem>, bool) {
    let (mut right, mut has_zeros) = (right.iter(), false);
    let cancelled = &mut has_zeros;
    let coefficient = move |source: &Source| {
        const MERGED: &str = "each monomial has a coefficient";
        match source {
            Source::Left => left.next().expect(MERGED),
            Source::Right if subtract => ring.neg(right.next().expect(MERGED)),
            Source::Right => right.next().expect(MERGED).clone(),
            Source::Both => {
                let (mut sum, addend) = left.next().zip(right.next()).expect(MERGED);
                if subtract {
                    ring.sub_assign(&mut sum, addend)
                } else {
                    ring.add_assign(&mut sum, addend)
                }
                *cancelled |= ring.is_zero(&sum);
                sum
            }
        }
    };
    (sources.iter().map(coefficient).collect(), has_zeros)
}
