//! The Hilbert series of a monomial ideal, by splitting on a power of a variable (Bigatti, "Computation of
//! Hilbert-Poincaré series", 1997).

use crate::pairs::{degree, divides};
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_domains::Integers;
use monic_sparse::{SparsePoly, SparseRing, Term};
use std::fmt;

/// The series whose coefficient of `t^d` counts the standard monomials of degree `d`: a numerator over `(1 - t)^n`,
/// for `n` variables.
#[derive(Clone, Debug, PartialEq)]
pub struct HilbertSeries {
    numerator: SparsePoly<Integers>,
    arity: usize,
}

impl HilbertSeries {
    #[doc(hidden)]
    pub fn of<'a>(arity: usize, leads: impl Iterator<Item = &'a [u64]>, context: &Context) -> Result<Self> {
        let ring = SparseRing::new(Integers, ["t"]);
        let power = |sign: i64, degree: u128| {
            u64::try_from(degree).map(|degree| Term::new(sign.into(), [degree])).map_err(|_| Error::ExponentOverflow)
        };
        let (mut numerator, mut pending) = (ring.zero(), vec![(0, Vec::from_iter(leads.map(<[u64]>::to_vec)))]);
        while let Some((shift, generators)) = pending.pop() {
            context.checkpoint()?;
            let uses = |variable: usize| generators.iter().filter(|monomial| monomial[variable] > 0).count();
            let Some(variable) =
                (0..arity).max_by_key(|&variable| uses(variable)).filter(|&variable| uses(variable) > 1)
            else {
                let mut product = ring.one();
                for monomial in &generators {
                    context.reserve(100.0 * product.term_count() as f64)?;
                    product.multiply_add(&power(-1, degree(monomial))?, &product.clone())?;
                }
                numerator.multiply_add(&power(1, shift)?, &product)?;
                continue;
            };
            // The lower median is below any pure power of the variable, so both parts are simpler.
            let mut exponents: Vec<u64> =
                generators.iter().map(|monomial| monomial[variable]).filter(|&e| e > 0).collect();
            exponents.sort_unstable();
            let pivot = exponents[(exponents.len() - 1) / 2];
            let mut sum: Vec<_> = generators.iter().filter(|monomial| monomial[variable] < pivot).cloned().collect();
            sum.push((0..arity).map(|at| if at == variable { pivot } else { 0 }).collect());
            let mut lowered = generators;
            lowered.iter_mut().for_each(|monomial| monomial[variable] = monomial[variable].saturating_sub(pivot));
            pending.extend([(shift, sum), (shift + u128::from(pivot), minimal(lowered))]);
        }
        Ok(Self { numerator, arity })
    }

    /// The numerator, in `t`.
    pub fn numerator(&self) -> &SparsePoly<Integers> {
        &self.numerator
    }

    /// The order of the pole at one, which is the dimension; `None` for the zero series.
    pub fn dimension(&self) -> Option<usize> {
        self.at_one().map(|(order, _)| self.arity - order)
    }

    /// The value at one of the numerator in lowest terms, which is the degree; zero for the zero series.
    pub fn degree(&self) -> Integer {
        self.at_one().map_or(Integer::ZERO, |(_, value)| value.abs())
    }

    /// The first Taylor coefficient of the numerator at one that is not zero, after its index.
    fn at_one(&self) -> Option<(usize, Integer)> {
        let mut terms: Vec<_> = self.numerator.terms().collect();
        (0..=self.arity).find_map(|order| {
            let sum: Integer = terms.iter().map(|term| &term.coefficient).sum();
            for term in &mut terms {
                term.coefficient =
                    &term.coefficient * (Integer::from(term.exponents[0]) - order as i64) / (order as i64 + 1);
            }
            (!sum.is_zero()).then_some((order, sum))
        })
    }
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})/(1 - t)^{}", self.numerator, self.arity)
    }
}

fn minimal(mut monomials: Vec<Vec<u64>>) -> Vec<Vec<u64>> {
    monomials.sort_by_cached_key(|monomial| degree(monomial));
    let mut kept: Vec<Vec<u64>> = Vec::new();
    for monomial in monomials {
        if !kept.iter().any(|other| divides(other, &monomial)) {
            kept.push(monomial);
        }
    }
    kept
}
