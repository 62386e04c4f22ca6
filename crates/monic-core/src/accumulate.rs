//! Sums of products in a form that the coefficient ring picks, so that one sparse loop serves every width.

use crate::Ring;

/// As a count of products, asks for an accumulator that accepts every element.
pub const UNBOUNDED: usize = usize::MAX;

/// Adds up products of elements `E` without normalizing each partial sum.
pub trait Accumulator<E>: Copy + Send + Sync {
    /// An element ready to be multiplied.
    type Factor: Clone + Send + Sync;
    /// A partial sum.
    type Sum: Clone;

    /// A first factor; `None` can only meet an element other than those that the accumulator was chosen for.
    fn left(self, element: &E) -> Option<Self::Factor>;
    /// A second factor; `None` if it is too large for this accumulator.
    fn right(self, element: &E) -> Option<Self::Factor> {
        self.left(element)
    }
    /// The empty sum.
    fn empty(self) -> Self::Sum;
    /// `sum += a * b`, for a first and a second factor in either order.
    fn add_product(self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);
    /// The value of a sum, which is left empty.
    fn take(self, sum: &mut Self::Sum) -> E;
}

/// A computation that works with any accumulator.
pub trait Summation<E> {
    /// What it computes.
    type Output;
    /// Runs it.
    fn run<A: Accumulator<E>>(self, accumulator: A) -> Self::Output;
}

/// Accumulates in the ring's own elements, and accepts them all.
pub struct Plain<'a, R>(pub &'a R);

impl<R> Clone for Plain<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Plain<'_, R> {}

impl<R: Ring> Accumulator<R::Elem> for Plain<'_, R> {
    type Factor = R::Elem;
    type Sum = R::Elem;

    fn left(self, element: &R::Elem) -> Option<R::Elem> {
        Some(element.clone())
    }
    fn empty(self) -> R::Elem {
        self.0.zero()
    }
    #[inline]
    fn add_product(self, sum: &mut R::Elem, a: &R::Elem, b: &R::Elem) {
        self.0.add_mul(sum, a, b);
    }
    fn take(self, sum: &mut R::Elem) -> R::Elem {
        std::mem::replace(sum, self.0.zero())
    }
}
