//! Division in which the products of quotient and divisor are never stored: they come off a heap, term by term (Monagan
//! and Pearce, "Sparse polynomial division using a heap", 2011) or chunk by chunk.

use super::chunks::{Cells, Chunks, Grid, store_monomial};
use super::heap::Products;
use super::key::{Coder, Key};
use super::product::CHECK_INTERVAL;
use crate::driver::Division;
use crate::terms::term_bytes;
use crate::{Space, Terms};
use monic_core::accumulate::{Accumulator, Summation, UNBOUNDED};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Error, IntegralDomain, Result};
use monic_monomial::Layout;

/// What becomes of a term whose monomial a leading one divides, but not its coefficient.
#[derive(Clone, Copy, PartialEq)]
pub enum Coefficients {
    /// It goes on to the next divisor, or to the remainder.
    MayRemain,
    /// The division ends with [`Error::NotInvertible`].
    MustDivide,
}

#[derive(Clone)]
pub struct Job<'a, R: IntegralDomain> {
    pub space: &'a Space<R>,
    pub f: &'a Terms<R::Elem>,
    pub divisors: &'a [&'a Terms<R::Elem>],
    pub layout: Layout,
    /// For an exact division, a monomial that every term of the quotient divides.
    pub bound: Option<&'a [u64]>,
    pub grid: Option<&'a Grid>,
    pub coefficients: Coefficients,
    pub context: &'a Context,
}

enum Stop<E> {
    Failed(Error),
    /// The accumulator is too narrow for this coefficient of a quotient.
    Outgrown(E),
}

impl<E> From<Error> for Stop<E> {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Attempt<E> = Result<Division<Terms<E>>, Stop<E>>;

/// A job, with the negated coefficients of all divisors in a row.
struct Negated<'a, R: IntegralDomain>(&'a Job<'a, R>, &'a [R::Elem]);

impl<R: IntegralDomain> Summation<R::Elem> for Negated<'_, R> {
    type Output = Attempt<R::Elem>;

    fn run<A: Accumulator<R::Elem>>(self, accumulator: A) -> Self::Output {
        let Self(job, negated) = self;
        let factors = negated
            .iter()
            .map(|c| accumulator.left(c).ok_or_else(|| Stop::Outgrown(c.clone())))
            .collect::<Result<_, _>>()?;
        match job.grid {
            Some(grid) => with_key!(rarely job.layout, K => job.by_array::<K, A>(accumulator, factors, grid)),
            None => with_key!(job.layout, K => job.by_heap::<K, A>(accumulator, &factors)),
        }
    }
}

/// Work and size so far.
#[derive(Default)]
struct Meter {
    work: usize,
    terms: usize,
    bytes: f64,
}

impl<R: IntegralDomain> Job<'_, R> {
    /// The quotient's coefficients are not known in advance, so the narrowest accumulator is tried first.
    pub fn solve(&self) -> Result<Division<Terms<R::Elem>>> {
        let ring = &self.space.base;
        let negated: Vec<_> = self.divisors.iter().flat_map(|g| &g.coefficients).map(|c| ring.neg(c)).collect();
        let mut seen = Vec::new();
        loop {
            let count = if seen.len() < 2 { negated.len() } else { UNBOUNDED };
            match ring.accumulate(&negated, &seen, count, Negated(self, &negated)) {
                Ok(division) => return Ok(division),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::Outgrown(coefficient)) => seen.push(coefficient),
            }
        }
    }

    /// Division by a leading coefficient.
    fn divider(&self, g: &Terms<R::Elem>) -> impl Fn(&R::Elem) -> Option<R::Elem> + '_ {
        let (ring, lead) = (&self.space.base, g.coefficients[0].clone());
        let inverse = ring.inverse(&lead);
        move |c| inverse.as_ref().map_or_else(|| ring.div_exact(c, &lead), |inverse| Some(ring.mul(c, inverse)))
    }

    /// Counts a term of the result, which took about `work` products. A growing vector may take twice its size.
    #[inline(never)]
    fn record(&self, meter: &mut Meter, coefficient: &R::Elem, work: usize) -> Result<()> {
        (meter.work, meter.terms) = (meter.work + work, meter.terms + 1);
        if meter.terms.is_multiple_of(16) {
            meter.bytes += 16.0 * 3.0 * term_bytes::<R::Elem>(self.layout, self.space.base.height(coefficient));
            self.context.reserve(meter.bytes)?;
        }
        if meter.work < CHECK_INTERVAL {
            return Ok(());
        }
        meter.work = 0;
        self.context.report("dividing", meter.terms, None)
    }

    fn by_heap<K: Key, A: Accumulator<R::Elem>>(&self, accumulator: A, mut factors: &[A::Factor]) -> Attempt<R::Elem> {
        let (ring, coder) = (&self.space.base, Coder::<K>::new(&self.space.scheme, self.layout));
        let steps: Vec<_> = self.divisors.iter().map(|g| coder.steps(g)).collect();
        let mut parts = Vec::with_capacity(steps.len());
        for (g, steps) in self.divisors.iter().zip(&steps) {
            let (tail, products) = (&factors[1..g.len()], Products::new(&steps[1..], &[], None));
            factors = &factors[g.len()..];
            let (lead, quotient) =
                (coder.key(&g.words_in(self.layout)[..self.layout.words()]), Terms::empty(self.layout));
            parts.push(Part {
                lead,
                divide: self.divider(g),
                tail,
                products,
                columns: Vec::new(),
                factors: Vec::new(),
                quotient,
            });
        }
        let (words, bound) = (self.f.words_in(self.layout), self.bound.map(|words| coder.key(words)));
        let mut dividend =
            words.chunks_exact(self.layout.words()).map(|words| coder.key(words)).zip(&self.f.coefficients).peekable();
        let (mut rest, mut pairs, mut sum, mut meter) =
            (Terms::empty(self.layout), Vec::new(), accumulator.empty(), Meter::default());
        'terms: while let Some(key) = parts
            .iter()
            .map(|part| part.products.peek())
            .fold(dividend.peek().map(|term| &term.0), Option::max)
            .cloned()
        {
            if coder.has_overflowed(&key) {
                return Err(Error::ExponentOverflow.into());
            }
            for part in &mut parts {
                part.products.take(&key, &part.columns, &mut pairs);
                pairs.iter().for_each(|&(i, j)| accumulator.add_product(&mut sum, &part.tail[i], &part.factors[j]));
            }
            let mut value = accumulator.take(&mut sum);
            dividend.next_if(|term| term.0 == key).into_iter().for_each(|term| ring.add_assign(&mut value, term.1));
            if ring.is_zero(&value) {
                continue;
            }
            for part in &mut parts {
                let monomial = coder
                    .quotient(&key, &part.lead)
                    .filter(|q| bound.as_ref().is_none_or(|bound| coder.quotient(bound, q).is_some()));
                let monomial_divides = monomial.is_some();
                if let Some((monomial, coefficient)) =
                    monomial.and_then(|monomial| Some((monomial, (part.divide)(&value)?)))
                {
                    self.record(&mut meter, &coefficient, part.tail.len() + 1)?;
                    part.factors
                        .push(accumulator.right(&coefficient).ok_or_else(|| Stop::Outgrown(coefficient.clone()))?);
                    coder.push(&mut part.quotient, coefficient, &monomial);
                    part.columns.push(monomial);
                    part.products.extend(&part.columns);
                    continue 'terms;
                }
                if monomial_divides && self.coefficients == Coefficients::MustDivide {
                    return Err(Error::NotInvertible.into());
                }
            }
            if bound.is_some() {
                return Err(Error::InexactDivision.into());
            }
            self.record(&mut meter, &value, 1)?;
            coder.push(&mut rest, value, &key);
        }
        Ok((parts.into_iter().map(|part| part.quotient).collect(), rest))
    }

    /// Exact division in lexicographic order. Each chunk of the running remainder is divided by the divisor's first.
    fn by_array<K: Key, A: Accumulator<R::Elem>>(
        &self,
        accumulator: A,
        factors: Vec<A::Factor>,
        grid: &Grid,
    ) -> Attempt<R::Elem> {
        let (ring, coder, width) =
            (&self.space.base, Coder::<K>::new(&self.space.scheme, self.layout), self.layout.words());
        let g = grid.split::<K, _>(&self.divisors[0].words_in(self.layout), factors);
        let f = grid.split::<K, _>(&self.f.words, vec![(); self.f.len()]);
        let (monomials, divide, bound) = (grid.monomials(), self.divider(self.divisors[0]), self.bound.map(K::load));
        let (lead_cell, lead_tail) = (g.terms[0].0 as usize, &g.chunk(0)[1..]);
        let (mut q, mut quotient) =
            (Chunks { keys: Vec::new(), starts: vec![0], terms: Vec::new() }, Terms::empty(self.layout));
        let (mut products, mut pairs, mut meter) =
            (Products::new(&g.keys[1..], &[], None), Vec::new(), Meter::default());
        let (mut cells, mut next_chunk, mut next_term) = (Cells::new(monomials.len(), accumulator.empty()), 0, 0);
        while let Some(key) = products.peek().max(f.keys.get(next_chunk)).cloned() {
            products.take(&key, &q.keys, &mut pairs);
            pairs.iter().for_each(|&(i, j)| cells.add_products(accumulator, g.chunk(i + 1), q.chunk(j)));
            if f.keys.get(next_chunk) == Some(&key) {
                f.chunk(next_chunk).iter().for_each(|term| cells.mark(term.0));
                next_chunk += 1;
            }
            let outer = coder.quotient(&key, &g.keys[0]);
            while let Some(cell) = cells.pop() {
                let mut value = accumulator.take(&mut cells.sums[cell]);
                if next_term < f.starts[next_chunk] && f.terms[next_term].0 as usize == cell {
                    ring.add_assign(&mut value, &self.f.coefficients[next_term]);
                    next_term += 1;
                }
                if ring.is_zero(&value) {
                    continue;
                }
                let inner = monomials[cell].wrapping_sub(monomials[lead_cell]);
                let outer =
                    outer.as_ref().filter(|_| inner & self.layout.guards() == 0).ok_or(Error::InexactDivision)?;
                store_monomial(outer, inner, &mut quotient.words);
                let monomial = K::load(&quotient.words[quotient.words.len() - width..]);
                let fits = bound.as_ref().and_then(|bound| coder.quotient(bound, &monomial));
                let coefficient = fits.and_then(|_| divide(&value)).ok_or(Error::InexactDivision)?;
                self.record(&mut meter, &coefficient, g.terms.len())?;
                let factor = accumulator.right(&coefficient).ok_or_else(|| Stop::Outgrown(coefficient.clone()))?;
                quotient.coefficients.push(coefficient);
                q.terms.push(((cell - lead_cell) as u32, factor));
                cells.add_products(accumulator, lead_tail, &q.terms[q.terms.len() - 1..]);
            }
            if let Some(outer) = outer.filter(|_| q.starts.last() < Some(&q.terms.len())) {
                q.keys.push(outer);
                q.starts.push(q.terms.len());
                products.extend(&q.keys);
            }
        }
        Ok((vec![quotient], Terms::empty(self.layout)))
    }
}

/// One divisor, and its quotient so far.
struct Part<'a, K, F, E, D> {
    lead: K,
    divide: D,
    /// The negated coefficients after the leading one.
    tail: &'a [F],
    products: Products<'a, K>,
    columns: Vec<K>,
    factors: Vec<F>,
    quotient: Terms<E>,
}
