//! Division. The products of quotient and divisor are never stored: they come off a heap, term by term (Monagan and
//! Pearce, "Sparse polynomial division using a heap", 2011) or chunk by chunk. Dense operands go to one variable.

use super::chunks::{Cells, Chunks, Grid, HEAP_COST, store_monomial};
use super::heap::Products;
use super::key::{Coder, Key};
use super::kronecker::Substitution;
use super::product::{CHECK_INTERVAL, Method, SMALL_PRODUCT, kronecker_pays};
use crate::driver::Division;
use crate::terms::term_bytes;
use crate::{Space, Terms};
use monic_core::accumulate::{Accumulator, Summation, UNBOUNDED};
use monic_core::{Context, Error, IntegralDomain, Result};
use monic_dense::DensePoly;
use monic_monomial::{Fields, Layout, Words};

/// A dense division costs about this many dense products, over a field and by halves.
const NEWTON_PRODUCTS: f64 = 3.0;
const HALVING_PRODUCTS: f64 = 9.0;
/// The cost of placing a term of the dividend in the array.
const SCATTER_COST: f64 = 4.0;

pub fn divide<R: IntegralDomain>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    divisors: &[&Terms<R::Elem>],
    context: &Context,
) -> Result<Division<Terms<R::Elem>>> {
    if let [g] = divisors {
        let (ring, degree) = (&space.base, f.extremes()[1].first().copied().unwrap_or(0));
        let gap = degree.saturating_sub(g.extremes()[1].first().copied().unwrap_or(0));
        let rival = HEAP_COST * gap as f64 * g.len() as f64 / NEWTON_PRODUCTS;
        if f.layout.fields() == 1
            && ring.is_field()
            && f.len() as u64 > degree / 8
            && kronecker_pays(ring, degree as f64, [f, g], rival, context)
        {
            let substitution = Substitution::new([degree].into_iter());
            let [a, b] = [f, g].map(|terms| DensePoly::new(ring, substitution.flatten(ring, terms, &[0])));
            let [quotient, rest] = <[_; 2]>::from(a.div_rem(&b)?)
                .map(|dense| substitution.unflatten(ring, dense.into_coefficients(), &[0], f.layout));
            return Ok((vec![quotient], rest));
        }
        if f.len() as f64 > SMALL_PRODUCT {
            match divide_exactly(space, f, g, context) {
                Err(Error::InexactDivision) => {}
                outcome => return outcome.map(|quotient| (vec![quotient], Terms::empty(f.layout))),
            }
        }
    }
    let mut layout = divisors.iter().fold(f.layout, |layout, g| layout.max(g.layout));
    loop {
        match (Job { space, f, divisors, layout, bound: None, grid: None, context }).solve() {
            // Under some orders the exponents of a remainder outgrow those of all operands.
            Err(Error::ExponentOverflow) => layout = space.scheme.layout(u128::from(layout.capacity()) + 1)?,
            outcome => return outcome,
        }
    }
}

pub fn divide_exactly<R: IntegralDomain>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    g: &Terms<R::Elem>,
    context: &Context,
) -> Result<Terms<R::Elem>> {
    if f.is_empty() {
        return Ok(f.clone());
    }
    if g.len() == 1 && g.words.iter().all(|&word| word == 0) {
        let (ring, divisor) = (&space.base, &g.coefficients[0]);
        let inverse = ring.inverse(divisor);
        let quotient = |c| match &inverse {
            Some(inverse) => Some(ring.mul(c, inverse)),
            None => ring.div_exact(c, divisor),
        };
        let coefficients = f.coefficients.iter().map(quotient).collect::<Option<_>>();
        return Ok(f.with_coefficients(ring, coefficients.ok_or(Error::InexactDivision)?));
    }
    if g.len() > 1 && f.len() as f64 * g.len() as f64 > 8.0 * SMALL_PRODUCT {
        if !space.scheme.is_lex() {
            let lex = space.in_lex_order();
            return divide_exactly(&lex, &f.reordered(space, &lex)?, &g.reordered(space, &lex)?, context)?
                .reordered(&lex, space);
        }
        return run(space, f, g, choose(&space.base, f, g, context)?, context);
    }
    run(space, f, g, Method::Heap, context)
}

/// The least and the largest value of each field in an exact quotient.
fn quotient_extremes<E: Clone>(f: &Terms<E>, g: &Terms<E>) -> Result<[Fields; 2]> {
    let difference =
        |a: &Fields, b: &Fields| a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect::<Option<Fields>>();
    let (f, g) = (f.extremes(), g.extremes());
    let extremes = difference(&f[0], &g[0]).zip(difference(&f[1], &g[1]));
    extremes
        .filter(|(least, largest)| difference(largest, least).is_some())
        .map(Into::into)
        .ok_or(Error::InexactDivision)
}

fn choose<R: IntegralDomain>(ring: &R, f: &Terms<R::Elem>, g: &Terms<R::Elem>, context: &Context) -> Result<Method> {
    let ([least, largest], [q_least, q_largest]) = (f.extremes(), quotient_extremes(f, g)?);
    let substitution = Substitution::new(largest.iter().zip(&least).map(|(largest, least)| largest - least));
    // The quotient is taken to fill its box as the dividend does.
    let box_share =
        Substitution::new(q_largest.iter().zip(&q_least).map(|(a, b)| a - b)).volume() / substitution.volume();
    let terms = (f.len() as f64 * box_share).max(f.len() as f64 / g.len() as f64);
    let (pairs, words) = (terms * g.len() as f64, g.words_in(f.layout));
    let mut best = (HEAP_COST * pairs, Method::Heap);
    for grid in Grid::candidates(f.layout, &largest) {
        let chunks = grid.starts(&words).count() as f64;
        let chunk_pairs = chunks * (terms * chunks / g.len() as f64).max(grid.starts(&f.words).count() as f64 / chunks);
        let cost = pairs + grid.overhead(chunk_pairs, &largest) + SCATTER_COST * f.len() as f64;
        if cost < best.0 {
            best = (cost, Method::Array(grid));
        }
    }
    let rival = best.0 / if ring.word_view().is_some() { NEWTON_PRODUCTS } else { HALVING_PRODUCTS };
    Ok(if kronecker_pays(ring, substitution.volume(), [g, g], rival, context) {
        Method::Kronecker(substitution)
    } else {
        best.1
    })
}

pub fn run<R: IntegralDomain>(
    space: &Space<R>,
    f: &Terms<R::Elem>,
    g: &Terms<R::Elem>,
    method: Method,
    context: &Context,
) -> Result<Terms<R::Elem>> {
    let (ring, [least, largest]) = (&space.base, quotient_extremes(f, g)?);
    ring.div_exact(&f.coefficients[f.len() - 1], &g.coefficients[g.len() - 1]).ok_or(Error::InexactDivision)?;
    let grid = match method {
        Method::Heap => None,
        Method::Array(grid) => Some(grid),
        Method::Kronecker(substitution) => {
            let [a, b] =
                [f, g].map(|terms| DensePoly::new(ring, substitution.flatten(ring, terms, &terms.extremes()[0])));
            let quotient = substitution.unflatten(
                ring,
                a.div_exact(&b)?.into_coefficients(),
                &Fields::from_elem(0, least.len()),
                f.layout,
            );
            // The substitution is one-to-one on the product only if the quotient stays within its own box.
            let fits = quotient.extremes()[1]
                .iter()
                .zip(&least)
                .zip(&largest)
                .all(|((span, least), largest)| span + least == *largest);
            let mut shift = Terms::with_capacity(f.layout, 1);
            shift.coefficients.push(ring.one());
            f.layout.pack(|field| least[field], &mut shift.words);
            return if fits {
                super::product::multiply(space, &shift, &quotient, context)
            } else {
                Err(Error::InexactDivision)
            };
        }
    };
    let mut bound = Words::new();
    f.layout.pack(|field| largest[field], &mut bound);
    let job = Job { space, f, divisors: &[g], layout: f.layout, bound: Some(&bound), grid: grid.as_ref(), context };
    job.solve()?.0.pop().ok_or(Error::InexactDivision)
}

#[derive(Clone)]
struct Job<'a, R: IntegralDomain> {
    space: &'a Space<R>,
    f: &'a Terms<R::Elem>,
    divisors: &'a [&'a Terms<R::Elem>],
    layout: Layout,
    /// For an exact division, a monomial that every term of the quotient divides.
    bound: Option<&'a [u64]>,
    grid: Option<&'a Grid>,
    context: &'a Context,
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
    fn solve(&self) -> Result<Division<Terms<R::Elem>>> {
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
