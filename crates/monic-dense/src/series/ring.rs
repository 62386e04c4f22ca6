//! Series of one precision as a ring.

use super::Series;
use monic_core::{Integer, Ring};

/// `R[x]/(x^n)`, whose elements are the [`Series`] of precision `n`.
#[derive(Clone, Debug, PartialEq)]
pub struct SeriesRing<R: Ring> {
    zero: Series<R>,
}

impl<R: Ring> SeriesRing<R> {
    /// The ring with the coefficients, the variable and the precision of a series.
    pub fn of(series: &Series<R>) -> Self {
        Self { zero: series.lift(0) }
    }
}

impl<R: Ring> Ring for SeriesRing<R> {
    type Elem = Series<R>;

    fn zero(&self) -> Series<R> {
        self.zero.clone()
    }
    fn one(&self) -> Series<R> {
        self.zero.lift(1)
    }
    fn add(&self, a: &Series<R>, b: &Series<R>) -> Series<R> {
        a + b
    }
    fn neg(&self, a: &Series<R>) -> Series<R> {
        -a
    }
    fn mul(&self, a: &Series<R>, b: &Series<R>) -> Series<R> {
        a * b
    }
    fn integer(&self, n: &Integer) -> Series<R> {
        self.one().scale(&self.zero.base().integer(n))
    }
    fn inverse(&self, a: &Series<R>) -> Option<Series<R>> {
        a.inverse().ok()
    }
    fn characteristic(&self) -> Option<Integer> {
        self.zero.base().characteristic()
    }
}
