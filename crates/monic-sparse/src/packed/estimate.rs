//! The size of a result, before it is computed.

use super::key::{Coder, Key};
use crate::terms::term_bytes;
use crate::{Space, Terms};
use monic_core::{Context, Result, Ring};
use monic_monomial::Layout;

const SAMPLES: usize = 64;

/// The number of ways to pick `count` things of `kinds` kinds.
pub fn multisets(kinds: usize, count: f64) -> f64 {
    (1..kinds).fold(1.0, |ways, k| ways * (count + k as f64) / k as f64)
}

/// The layout for a product, if its size is within the budget.
pub fn check_product<R: Ring>(
    space: &Space<R>,
    a: &Terms<R::Elem>,
    b: &Terms<R::Elem>,
    context: &Context,
) -> Result<Layout> {
    let ([_, left], [_, right]) = (a.extremes(), b.extremes());
    let largest = left.iter().zip(&right).map(|(a, b)| a + b).max().unwrap_or(0);
    let layout = space.scheme.layout(largest.into())?.max(a.layout).max(b.layout);
    let pairs = a.len() as f64 * b.len() as f64;
    let bytes = term_bytes::<R::Elem>(layout, a.height(&space.base) + b.height(&space.base));
    let volume: f64 = left.iter().zip(&right).map(|(a, b)| (a + b) as f64 + 1.0).product();
    if context.reserve(pairs.min(volume) * bytes).is_err() {
        let share = with_key!(rarely layout, K => distinct_share(&Coder::<K>::new(&space.scheme, layout), a, b));
        context.reserve(pairs * share * bytes)?;
    }
    Ok(layout)
}

/// Distinct monomials of a product for each pair of terms: the mean, over random pairs, of one over the number of
/// pairs with the same monomial. The pairs are the same for every seed, so that a refusal is too.
fn distinct_share<K: Key, E: Clone>(coder: &Coder<K>, a: &Terms<E>, b: &Terms<E>) -> f64 {
    let (steps, keys, mut rng) = (coder.steps(a), coder.keys(b), Context::plain().rng());
    let mut share = |_| {
        let target = keys[rng.below(keys.len() as u64) as usize].plus(&steps[rng.below(steps.len() as u64) as usize]);
        let mut rising = keys.iter().rev().peekable();
        let meets = |step: &&K| {
            while rising.next_if(|key| key.plus(step) < target).is_some() {}
            rising.peek().is_some_and(|key| key.plus(step) == target)
        };
        1.0 / steps.iter().filter(meets).count() as f64
    };
    (0..SAMPLES).map(&mut share).sum::<f64>() / SAMPLES as f64
}

/// What bounds the terms of the powers of a polynomial.
pub struct Growth {
    terms: usize,
    /// For each variable whose exponent varies: its range, in units of its common step.
    spans: Vec<u64>,
    /// The least and the largest total degree, in those units.
    degrees: (f64, f64),
    /// Bits that the coefficients gain with each factor.
    pub height: f64,
}

impl Growth {
    pub fn of<R: Ring>(space: &Space<R>, f: &Terms<R::Elem>) -> Self {
        let ([least, largest], ring) = (f.extremes(), &space.base);
        let [least, largest] =
            [least, largest].map(|fields| Vec::from_iter((0..space.arity()).map(|v| fields[space.scheme.field_of(v)])));
        let mut units = vec![0; space.arity()];
        f.scan(space, |_, exponents| {
            for ((unit, exponent), least) in units.iter_mut().zip(exponents).zip(&least) {
                if *unit != 1 {
                    *unit = monic_kernels::limbs::word_gcd(*unit, exponent - least);
                }
            }
        });
        let in_units = |exponents: &[u64]| {
            Vec::from_iter((0..units.len()).filter_map(|v| (exponents[v] - least[v]).checked_div(units[v])))
        };
        let mut degrees = (f64::INFINITY, 0.0);
        f.scan(space, |_, exponents| {
            let degree: f64 = in_units(exponents).iter().map(|&e| e as f64).sum();
            degrees = (degree.min(degrees.0), degree.max(degrees.1));
        });
        let sums_grow = ring.height(&ring.int(2)) > 0.0;
        let height = f.height(ring) + if sums_grow { (f.len().max(1) as f64).log2() } else { 0.0 };
        Self { terms: f.len(), spans: in_units(&largest), degrees, height }
    }

    pub fn dimension(&self) -> usize {
        self.spans.len()
    }

    /// Monomials in the box around the `n`th power.
    pub fn volume(&self, n: f64) -> f64 {
        self.spans.iter().map(|&span| n * span as f64 + 1.0).product()
    }

    /// A bound on the terms of the `n`th power.
    pub fn terms(&self, n: f64) -> f64 {
        let (low, high) = (n * self.degrees.0, n * self.degrees.1);
        let by_degree =
            multisets(self.dimension() + 1, high).min((high - low + 1.0) * multisets(self.dimension(), high));
        multisets(self.terms, n).min(self.volume(n)).min(by_degree)
    }
}

/// The layout for a power, if its size is within the budget.
pub fn check_power<R: Ring>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    exponent: u64,
    context: &Context,
) -> Result<(Layout, Growth)> {
    let largest = f.extremes()[1].iter().copied().max().unwrap_or(0);
    let layout = space.scheme.layout(u128::from(largest) * u128::from(exponent))?.max(f.layout);
    let (growth, n) = (Growth::of(space, f), exponent as f64);
    if !f.is_empty() {
        context.reserve(growth.terms(n) * term_bytes::<R::Elem>(layout, n * growth.height))?;
    }
    Ok((layout, growth))
}
