//! Products: by a heap, a chunked array, Kronecker substitution or values on a simplex, whichever is estimated to cost least.

use super::bands::{Bands, Worker};
use super::chunks::{Cells, Grid, HEAP_COST, store_monomial};
use super::estimate::check_product;
use super::heap::Products;
use super::key::{Coder, Key};
use super::kronecker::{Substitution, has_no_gaps};
use super::simplex::Simplex;
use crate::{Space, Terms};
use monic_core::accumulate::{Accumulator, Summation};
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Error, Result, Ring};
use monic_monomial::{Fields, Layout};

/// Below this many pairs of terms, or terms on one side, the heap is used without an estimate.
pub const SMALL_PRODUCT: f64 = 400.0;
const FEW_TERMS: usize = 3;
/// Up to this many, all pairs are listed and sorted.
const SORTED_PRODUCT: usize = 128;
/// Pairs of terms between two looks at the context.
pub const CHECK_INTERVAL: usize = 1 << 16;

pub enum Method {
    Heap,
    Array(Grid),
    Kronecker(Substitution),
}

/// The product, if an operand has at most one term or both have few.
#[inline]
pub fn if_short<R: Ring>(
    space: &Space<R>,
    a: &Terms<R::Elem>,
    b: &Terms<R::Elem>,
    context: &Context,
) -> Result<Option<Terms<R::Elem>>> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.is_empty() {
        return Ok(Some(a.clone()));
    }
    match by_sorting(space, a, b, context)? {
        None if a.len() == 1 => Ok(Some(by_term(&space.base, a, b, check_product(space, a, b, context)?))),
        product => Ok(product),
    }
}

#[inline(never)]
pub fn multiply<R: Ring>(
    space: &Space<R>,
    a: &Terms<R::Elem>,
    b: &Terms<R::Elem>,
    context: &Context,
) -> Result<Terms<R::Elem>> {
    if let Some(product) = if_short(space, a, b, context)? {
        return Ok(product);
    }
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let layout = check_product(space, a, b, context)?;
    if a.len() < FEW_TERMS || (a.len() as f64 * b.len() as f64) < SMALL_PRODUCT {
        return run(space, a, b, layout, Method::Heap, context);
    }
    if !space.scheme.is_lex() {
        let lex = space.in_lex_order();
        return multiply(&lex, &a.reordered(space, &lex)?, &b.reordered(space, &lex)?, context)?.reordered(&lex, space);
    }
    let (cost, method) = choose(&space.base, a, b, layout, context);
    let powers = if std::ptr::eq(a, b) { &[(a, 2)][..] } else { &[(a, 1), (b, 1)] };
    match Simplex::plan(space, powers, cost * product_nanoseconds(&space.base, a, b), context) {
        Some(simplex) => simplex.run(&space.base, context),
        None => run(space, a, b, layout, method, context),
    }
}

/// The time of one product in the array, which is the unit of the other costs.
fn product_nanoseconds<R: Ring>(ring: &R, a: &Terms<R::Elem>, b: &Terms<R::Elem>) -> f64 {
    match (a.height(ring), b.height(ring)) {
        (..63.0, ..63.0) => 1.2,
        (..110.0, ..110.0) => 3.0,
        (left, right) => 15.0 + left * right / 4096.0,
    }
}

fn choose<R: Ring>(
    ring: &R,
    a: &Terms<R::Elem>,
    b: &Terms<R::Elem>,
    layout: Layout,
    context: &Context,
) -> (f64, Method) {
    let ([a_least, a_largest], [b_least, b_largest]) = (a.extremes(), b.extremes());
    let largest: Fields = a_largest.iter().zip(&b_largest).map(|(a, b)| a + b).collect();
    let (pairs, words) = (a.len() as f64 * b.len() as f64, [a.words_in(layout), b.words_in(layout)]);
    let mut best = (HEAP_COST * pairs, Method::Heap);
    for grid in Grid::candidates(layout, &largest) {
        let cost =
            pairs + grid.overhead(words.iter().map(|words| grid.starts(words).count() as f64).product(), &largest);
        if cost < best.0 {
            best = (cost, Method::Array(grid));
        }
    }
    let substitution = Substitution::new((0..largest.len()).map(|v| largest[v] - a_least[v] - b_least[v]));
    if kronecker_pays(ring, substitution.volume(), [a, b], best.0, context) {
        let each = ring.convolution_cost(&a.coefficients, &b.coefficients).unwrap_or_default();
        (each * substitution.volume(), Method::Kronecker(substitution))
    } else {
        best
    }
}

/// Whether a dense product of this length costs less than `rival`, and its transforms fit the budget.
pub fn kronecker_pays<R: Ring>(
    ring: &R,
    len: f64,
    [a, b]: [&Terms<R::Elem>; 2],
    rival: f64,
    context: &Context,
) -> bool {
    let work_bytes = || len * (3.0 * size_of::<R::Elem>() as f64 + 24.0 + (a.height(ring) + b.height(ring)) / 2.0);
    len < rival
        && ring.convolution_cost(&a.coefficients, &b.coefficients).is_some_and(|cost| cost * len < rival)
        && context.reserve(work_bytes() / 2.0).is_ok()
}

/// For the smallest operands, with no allocation but the result's. `None` if they are larger, or need a wider layout.
#[inline(never)]
fn by_sorting<R: Ring>(
    space: &Space<R>,
    a: &Terms<R::Elem>,
    b: &Terms<R::Elem>,
    context: &Context,
) -> Result<Option<Terms<R::Elem>>> {
    let (ring, layout, count) = (&space.base, a.layout, a.len().saturating_mul(b.len()));
    if count > SORTED_PRODUCT || layout != b.layout || layout.words() > 1 {
        return Ok(None);
    }
    let (mask, mut pairs) = (space.scheme.order_mask(layout)[0], [(0, 0, 0); SORTED_PRODUCT]);
    let pairs = &mut pairs[..count];
    for ((i, left), row) in (0u8..).zip(&a.words).zip(pairs.chunks_mut(b.len())) {
        (0u8..).zip(&b.words).zip(row).for_each(|((j, right), pair)| *pair = (!((left + right) ^ mask), i, j));
    }
    if pairs.iter().fold(0, |bits, pair| bits | !pair.0) & layout.guards() != 0 {
        return Ok(None);
    }
    context.reserve(count as f64 * crate::terms::term_bytes::<R::Elem>(layout, a.height(ring) + b.height(ring)))?;
    sort_pairs(pairs);
    let mut product = Terms::with_capacity(layout, count);
    for like in pairs.chunk_by(|a, b| a.0 == b.0) {
        let factors =
            |pair: &(u64, u8, u8)| (&a.coefficients[usize::from(pair.1)], &b.coefficients[usize::from(pair.2)]);
        let mut sum = ring.mul(factors(&like[0]).0, factors(&like[0]).1);
        like[1..].iter().map(factors).for_each(|(left, right)| ring.add_mul(&mut sum, left, right));
        if !ring.is_zero(&sum) {
            product.push(sum, &[!like[0].0 ^ mask]);
        }
    }
    Ok(Some(product))
}

/// Not generic, so that it is compiled once.
#[inline(never)]
fn sort_pairs(pairs: &mut [(u64, u8, u8)]) {
    pairs.sort_unstable_by_key(|pair| pair.0);
}

fn by_term<R: Ring>(ring: &R, term: &Terms<R::Elem>, f: &Terms<R::Elem>, layout: Layout) -> Terms<R::Elem> {
    let mut product = Terms { coefficients: f.coefficients.clone(), words: f.words_in(layout).into_owned(), layout };
    product.words.iter_mut().zip(term.words_in(layout).iter().cycle()).for_each(|(word, step)| *word += step);
    if !ring.is_one(&term.coefficients[0]) {
        ring.scale(&mut product.coefficients, &term.coefficients[0]);
        product.drop_zeros(ring);
    }
    product
}

pub fn run<R: Ring>(
    space: &Space<R>,
    a: &Terms<R::Elem>,
    b: &Terms<R::Elem>,
    layout: Layout,
    method: Method,
    context: &Context,
) -> Result<Terms<R::Elem>> {
    let ring = &space.base;
    let grid = match method {
        Method::Heap => None,
        Method::Array(grid) => Some(grid),
        Method::Kronecker(_) if has_no_gaps(a) && has_no_gaps(b) => {
            // Reversed lists have the reversed product, so the coefficients serve as they stand.
            context.checkpoint()?;
            let coefficients = ring.convolve_with(&a.coefficients, &b.coefficients, context);
            let top = a.words[0] + b.words[0];
            let words = (0..coefficients.len() as u64).map(|step| top - step).collect();
            let mut product = Terms { coefficients, words, layout };
            product.drop_zeros(ring);
            return Ok(product);
        }
        Method::Kronecker(substitution) => {
            let ([a_least, _], [b_least, _]) = (a.extremes(), b.extremes());
            let (left, right) = (
                substitution.flatten(ring, a, &a_least),
                (!std::ptr::eq(a, b)).then(|| substitution.flatten(ring, b, &b_least)),
            );
            context.checkpoint()?;
            let dense = ring.convolve_with(&left, right.as_ref().unwrap_or(&left), context);
            let least: Fields = a_least.iter().zip(&b_least).map(|(a, b)| a + b).collect();
            return Ok(substitution.unflatten(ring, dense, &least, layout));
        }
    };
    ring.accumulate(&a.coefficients, &b.coefficients, a.len(), Product { space, a, b, layout, grid, context })
}

struct Product<'a, R: Ring> {
    space: &'a Space<R>,
    a: &'a Terms<R::Elem>,
    b: &'a Terms<R::Elem>,
    layout: Layout,
    grid: Option<Grid>,
    context: &'a Context,
}

impl<R: Ring> Summation<R::Elem> for Product<'_, R> {
    type Output = Result<Terms<R::Elem>>;

    fn run<A: Accumulator<R::Elem>>(self, accumulator: A) -> Self::Output {
        let left: Option<Vec<_>> = self.a.coefficients.iter().map(|c| accumulator.left(c)).collect();
        let right: Option<Vec<_>> = self.b.coefficients.iter().map(|c| accumulator.right(c)).collect();
        let factors = left.zip(right).ok_or(Error::InvalidArgument("a coefficient does not belong to its ring"))?;
        match &self.grid {
            Some(grid) => with_key!(rarely self.layout, K => self.by_array::<K, A>(accumulator, factors.into(), grid)),
            None => with_key!(self.layout, K => self.by_heap::<K, A>(accumulator, factors.into())),
        }
    }
}

impl<R: Ring> Product<'_, R> {
    fn by_heap<K: Key, A: Accumulator<R::Elem>>(
        &self,
        accumulator: A,
        [left, right]: [Vec<A::Factor>; 2],
    ) -> Result<Terms<R::Elem>> {
        let coder = Coder::<K>::new(&self.space.scheme, self.layout);
        let (steps, columns) = (coder.steps(self.a), coder.keys(self.b));
        self.in_bands(&steps, &columns, &|bands| {
            let (mut sum, mut work, mut pairs) = (accumulator.empty(), 0, Vec::new());
            bands.each(&mut |(ceiling, floor), out| {
                let mut products = Products::new(&steps, &columns, ceiling);
                while let Some(key) = products.peek().filter(|&key| Some(key) >= floor).cloned() {
                    products.take(&key, &columns, &mut pairs);
                    pairs.iter().for_each(|&(i, j)| accumulator.add_product(&mut sum, &left[i], &right[j]));
                    let coefficient = accumulator.take(&mut sum);
                    if !self.space.base.is_zero(&coefficient) {
                        coder.push(out, coefficient, &key);
                    }
                    self.pace(&mut work, pairs.len(), out)?;
                }
                Ok(())
            })
        })
    }

    fn by_array<K: Key, A: Accumulator<R::Elem>>(
        &self,
        accumulator: A,
        [left, right]: [Vec<A::Factor>; 2],
        grid: &Grid,
    ) -> Result<Terms<R::Elem>> {
        let [a, b] =
            [(self.a, left), (self.b, right)].map(|(f, factors)| grid.split::<K, _>(&f.words_in(self.layout), factors));
        let monomials = grid.monomials();
        self.in_bands(&a.keys, &b.keys, &|bands| {
            let (mut cells, mut pairs, mut work) = (Cells::new(monomials.len(), accumulator.empty()), Vec::new(), 0);
            bands.each(&mut |(ceiling, floor), out| {
                let mut products = Products::new(&a.keys, &b.keys, ceiling);
                while let Some(key) = products.peek().filter(|&key| Some(key) >= floor).cloned() {
                    products.take(&key, &b.keys, &mut pairs);
                    for &(i, j) in &pairs {
                        cells.add_products(accumulator, a.chunk(i), b.chunk(j));
                        self.pace(&mut work, a.chunk(i).len() * b.chunk(j).len(), out)?;
                    }
                    while let Some(cell) = cells.pop() {
                        let coefficient = accumulator.take(&mut cells.sums[cell]);
                        if !self.space.base.is_zero(&coefficient) {
                            out.coefficients.push(coefficient);
                            store_monomial(&key, monomials[cell], &mut out.words);
                        }
                    }
                }
                Ok(())
            })
        })
    }

    #[inline]
    fn pace(&self, work: &mut usize, more: usize, out: &Terms<R::Elem>) -> Result<()> {
        *work += more;
        if *work < CHECK_INTERVAL {
            return Ok(());
        }
        *work = 0;
        self.context.report("multiplying", out.len(), None)
    }

    fn in_bands<K: Key>(&self, steps: &[K], columns: &[K], worker: &Worker<'_, K, R::Elem>) -> Result<Terms<R::Elem>> {
        let work = self.a.len() as f64 * self.b.len() as f64;
        Bands::run([steps, columns], self.layout, work, worker, self.context)
    }
}
