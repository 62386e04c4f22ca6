//! Faugère's F4 ("A new efficient algorithm for computing Gröbner bases", 1999) over a finite field: all
//! pairs of the lowest degree are reduced at once, as the rows of a sparse matrix.

mod divisors;
mod fields;
mod products;
mod reduction;
mod symbolic;
mod table;
pub mod trace;

use crate::pairs::{Pairs, degree};
use crate::shape::{Shape, Tails};
pub use fields::BatchField;
use monic_core::{Context, Error, Fingerprint, Proof, Result, Ring};
use monic_domains::PrimeField64;
use monic_monomial::{Layout, Order, Scheme};
use monic_sparse::SparsePoly;
use reduction::{Line, Reduction};
use symbolic::{Matrix, Symbolic};
use trace::{Step, Trace};

/// A new polynomial may take on this share of zeros, to use the support of another.
const PADDING: f64 = 0.25;

/// Bytes that the bookkeeping of one polynomial takes.
const OVERHEAD: usize = 400;

pub type WordPoly = SparsePoly<PrimeField64, Order>;

/// The monomials of a monic polynomial. Its coefficients are kept beside the [`Store`], which so serves every field.
pub struct Element {
    lead: Vec<u64>,
    /// The tail's monomials are the last `len` of this support.
    support: usize,
    len: usize,
}

/// The generators, and then every polynomial that was found. Those of one matrix mostly have the same monomials, so
/// they share a support, and a multiple of it is looked up once for all of them.
pub struct Store {
    scheme: Scheme,
    layout: Layout,
    supports: Vec<Vec<u64>>,
    elements: Vec<Element>,
    generators: usize,
    pairs: Pairs,
    bytes: usize,
}

/// The reduced basis of monic generators, which are at least one. With a trace to fill, no random choice is made.
pub fn basis<F: BatchField>(
    generators: &[SparsePoly<F, Order>],
    mut trace: Option<&mut Trace>,
    context: &Context,
) -> Result<(Shape, Tails<F::Elem>)> {
    let ring = generators[0].ring();
    let (scheme, mut largest) = (Scheme::new(ring.order(), ring.arity())?, 15);
    generators.iter().for_each(|f| f.scan(|_, exponents| largest = scheme.largest_field(exponents).max(largest)));
    let mut layout = scheme.layout((2 * largest).min(monic_monomial::MAX_EXPONENT.into()))?;
    loop {
        match Store::new(generators, &scheme, layout).complete(
            ring.base(),
            generators.iter().map(|f| f.coefficients()[1..].to_vec()).collect(),
            is_graded(ring.order()),
            trace.as_deref_mut(),
            context,
        ) {
            Err(Error::ExponentOverflow) if layout.capacity() < monic_monomial::MAX_EXPONENT => {
                layout =
                    scheme.layout((u128::from(layout.capacity()) * 200).min(monic_monomial::MAX_EXPONENT.into()))?;
                trace.iter_mut().for_each(|trace| trace.steps.clear());
            }
            outcome => return outcome,
        }
    }
}

/// Whether the order compares total degrees first.
pub fn is_graded(order: &Order) -> bool {
    match order {
        Order::Weighted(weights, _) => weights.iter().all(|&weight| weight == weights[0] && weight > 0),
        _ => matches!(order, Order::GrLex | Order::GrevLex),
    }
}

impl Store {
    fn new<R: Ring>(generators: &[SparsePoly<R, Order>], scheme: &Scheme, layout: Layout) -> Self {
        let (mut supports, mut elements) = (Vec::new(), Vec::new());
        for f in generators {
            let mut lead = Vec::new();
            f.scan(|_, exponents| scheme.pack(layout, exponents, &mut lead));
            supports.push(lead.split_off(layout.words()));
            elements.push(Element { lead, support: elements.len(), len: f.term_count() - 1 });
        }
        let pairs = Pairs::new(scheme.arity());
        Self { scheme: scheme.clone(), layout, supports, generators: elements.len(), elements, pairs, bytes: 0 }
    }

    /// Of the generators, before anything is found.
    fn fingerprint<F: BatchField>(&self, field: &F, tails: &Tails<F::Elem>) -> Fingerprint {
        let mut input = Fingerprint::new();
        input.words(&field.order().limbs());
        for ((element, support), tail) in self.elements.iter().zip(&self.supports).zip(tails) {
            input.words(&element.lead);
            input.words(support);
            tail.iter().for_each(|entry| input.words(&field.index(entry).limbs()));
        }
        input
    }

    fn exponents(&self, monomial: &[u64]) -> Vec<u64> {
        let mut exponents = vec![0; self.scheme.arity()];
        self.scheme.unpack(self.layout, monomial, &mut exponents);
        exponents
    }

    fn complete<F: BatchField>(
        mut self,
        field: &F,
        mut tails: Tails<F::Elem>,
        graded: bool,
        mut trace: Option<&mut Trace>,
        context: &Context,
    ) -> Result<(Shape, Tails<F::Elem>)> {
        let total_degree = |index: usize| {
            let terms = self.supports[index].chunks(self.layout.words()).chain([&self.elements[index].lead[..]]);
            (terms.map(|term| degree(&self.exponents(term))).fold(0, u128::max), index)
        };
        let mut waiting: Vec<(u128, usize)> = (0..self.generators).map(total_degree).collect();
        let mut rng = (trace.is_none() && context.proof() == Proof::Probable)
            .then(|| context.rng_for(self.fingerprint(field, &tails)));
        let mut spare = Vec::new();
        for round in 1u64.. {
            let degrees = self.pairs.pending.iter().map(|pair| pair.sugar).chain(waiting.iter().map(|entry| entry.0));
            let Some(sugar) = degrees.min() else { break };
            let mut symbolic = Symbolic::new(&self, spare);
            let chosen: Vec<_> =
                self.pairs.pending.iter().filter(|pair| pair.sugar == sugar).map(|pair| pair.members).collect();
            symbolic.add_pairs(&chosen)?;
            waiting.extract_if(.., |entry| entry.0 == sugar).for_each(|entry| symbolic.add_element(entry.1));
            let (matrix, monomials) = symbolic.finish(context)?;
            self.pairs.pending.retain(|pair| pair.sugar != sugar);
            let (left, rows) = (self.pairs.pending.len(), matrix.rows.len() + matrix.reducers.len());
            let figures = [
                ("degree", sugar as u64),
                ("pairs left", left as u64),
                ("rows", rows as u64),
                ("columns", matrix.width() as u64),
            ];
            context.report_figures("Gröbner basis: polynomials", self.pairs.active.len(), &figures)?;
            // The chances of error in all rounds sum to less than 2^-61.
            let random = rng.as_mut().map(|rng| (rng, 65 + 2 * round.ilog2()));
            let (lines, sources) = Reduction::new(field, &matrix, &tails, context)?.echelon(random)?;
            if lines.is_empty() {
                spare = matrix.lists;
                continue;
            }
            let leads = lines.iter().map(|line| line.lead).collect::<Vec<_>>();
            let (outputs, supports) = self.insert(field, &mut tails, lines, &monomials, if graded { 0 } else { sugar });
            spare = if let Some(trace) = &mut trace {
                self.bytes += 4 * matrix.lists.len() + 24 * rows + 4 * OVERHEAD;
                trace.steps.push(Step { sources: sources.into_iter().zip(leads).collect(), matrix, outputs, supports });
                Vec::new()
            } else {
                matrix.lists
            };
            context.reserve(self.bytes as f64)?;
        }
        drop(spare);
        self.reduce_tails(field, &tails, trace, context)
    }

    /// Adds new polynomials, greatest first. Returns each one's leading column, support and length, and the columns of
    /// those supports.
    fn insert<F: BatchField>(
        &mut self,
        field: &F,
        tails: &mut Tails<F::Elem>,
        mut lines: Vec<Line<F::Elem>>,
        monomials: &[u64],
        sugar: u128,
    ) -> (Vec<trace::Output>, Vec<Vec<u32>>) {
        let (words, first) = (self.layout.words(), self.supports.len());
        let monomial = |column: u32| &monomials[column as usize * words..][..words];
        let (mut supports, mut placed) = (Vec::<Vec<u32>>::new(), Vec::new());
        lines.sort_by_key(|line| std::cmp::Reverse(line.columns.len()));
        for line in lines {
            let shared = (0..supports.len())
                .rev()
                .take(16)
                .find_map(|index| Some((index, padded(field, &line, &supports[index])?)));
            let (support, tail) = shared.unwrap_or_else(|| {
                supports.push(line.columns);
                (supports.len() - 1, line.entries)
            });
            placed.push((line.lead, support, tail));
        }
        placed.sort_unstable_by_key(|entry| entry.0);
        let outputs = placed.iter().map(|(lead, support, tail)| (*lead, *support, tail.len())).collect();
        for (lead, support, tail) in placed {
            self.pairs.add(&self.exponents(monomial(lead)), sugar);
            self.bytes += field.entry_bytes() * tail.len() + OVERHEAD + 32 * self.scheme.arity();
            self.elements.push(Element { lead: monomial(lead).to_vec(), support: first + support, len: tail.len() });
            tails.push(tail);
        }
        self.supports.extend(
            supports.iter().map(|columns| columns.iter().flat_map(|&column| monomial(column)).copied().collect()),
        );
        self.bytes += self.supports[first..].iter().map(|support| 8 * support.len()).sum::<usize>();
        (outputs, supports)
    }

    fn reduce_tails<F: BatchField>(
        self,
        field: &F,
        tails: &Tails<F::Elem>,
        trace: Option<&mut Trace>,
        context: &Context,
    ) -> Result<(Shape, Tails<F::Elem>)> {
        let mut symbolic = Symbolic::new(&self, Vec::new());
        self.pairs.active.iter().for_each(|member| symbolic.add_element(self.generators + member));
        let (mut matrix, monomials): (Matrix, _) = symbolic.finish(context)?;
        matrix.rows.reverse();
        let lines = Reduction::new(field, &matrix, tails, context)?.tails()?;
        // Monomials are numbered as they occur, so that equal bases have equal shapes.
        let (mut shape, words) = (Shape { arity: self.scheme.arity(), ..Shape::default() }, self.layout.words());
        let (mut numbers, mut count) = (vec![u32::MAX; matrix.width()], 0);
        for line in &lines {
            let mut number = |column: u32| {
                if numbers[column as usize] == u32::MAX {
                    shape.exponents.extend(self.exponents(&monomials[column as usize * words..][..words]));
                    (numbers[column as usize], count) = (count, count + 1);
                }
                numbers[column as usize]
            };
            let indices = std::iter::once(line.lead).chain(line.columns.iter().copied()).map(&mut number).collect();
            shape.polys.push(indices);
        }
        if let Some(trace) = trace {
            trace.last = (matrix, lines.iter().map(|line| line.columns.clone()).collect());
        }
        Ok((shape, lines.into_iter().map(|line| line.entries).collect()))
    }
}

/// The entries of a line on the end of a support, if that holds all its columns and few others.
fn padded<R: Ring>(ring: &R, line: &Line<R::Elem>, support: &[u32]) -> Option<Vec<R::Elem>> {
    let end = &support[support.binary_search(line.columns.first()?).ok()?..];
    if end.len() as f64 > (1.0 + PADDING) * line.columns.len() as f64 {
        return None;
    }
    let mut entries = line.columns.iter().zip(&line.entries).peekable();
    let entry_at =
        |column| entries.next_if(|entry| entry.0 == column).map_or_else(|| ring.zero(), |entry| entry.1.clone());
    let tail = end.iter().map(entry_at).collect();
    entries.next().is_none().then_some(tail)
}
