//! Faugère's F4 ("A new efficient algorithm for computing Gröbner bases", 1999) over a finite field: all
//! pairs of the lowest degree are reduced at once, as the rows of a sparse matrix.

mod fields;
mod grading;
mod guide;
mod products;
mod reduction;
mod run;
mod sequel;
mod symbolic;
mod table;
pub mod trace;

use crate::divisors::Divisors;
use crate::pairs::Pairs;
use crate::shape::{Shape, Tails};
pub use fields::BatchField;
use monic_core::{Context, Fingerprint, Result, Ring};
use monic_domains::PrimeField64;
use monic_monomial::{Layout, Order, Scheme};
use monic_sparse::SparsePoly;
use reduction::{Line, Reduction};
pub use run::{Found, Plan, Run};
pub use sequel::Sequel;
use symbolic::Symbolic;
use trace::Trace;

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

/// The reduced basis of monic generators, which are at least one.
pub fn basis<F: BatchField>(generators: &[SparsePoly<F, Order>], context: &Context) -> Result<(Shape, Tails<F::Elem>)> {
    let found = Run::new(generators, &Plan::default(), false, context)?.finish(context)?;
    Ok((found.shape, found.tails))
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

    /// The active members, short ones first.
    fn divisors(&self) -> Divisors {
        let mut members = self.pairs.active.clone();
        members.sort_by_key(|member| self.elements[self.generators + member].len);
        Divisors::new(members, self.scheme.arity(), |member| self.pairs.lead(member))
    }

    fn monomial_lists(&mut self) -> impl Iterator<Item = &mut Vec<u64>> {
        self.supports.iter_mut().chain(self.elements.iter_mut().map(|element| &mut element.lead))
    }

    /// Moves every monomial to a wider layout.
    fn repack(&mut self, wider: Layout) {
        let narrow = std::mem::replace(&mut self.layout, wider);
        let mut fields = vec![0; narrow.fields()];
        let mut added_words = 0;
        for list in self.monomial_lists() {
            let old = std::mem::take(list);
            for monomial in old.chunks(narrow.words()) {
                narrow.unpack(monomial, &mut fields);
                wider.pack(|field| fields[field], list);
            }
            added_words += list.len() - old.len();
        }
        self.bytes += size_of::<u64>() * added_words;
    }

    /// Sets the last variable to one in a finished homogeneous basis. The order looks at that variable last and alone,
    /// so all terms keep their places.
    fn dehomogenize(&mut self) {
        let layout = self.layout;
        let (word, shift) = layout.position(self.scheme.field_of(self.scheme.arity() - 1));
        for monomial in self.monomial_lists().flat_map(|list| list.chunks_mut(layout.words())) {
            monomial[word] &= !(layout.capacity() << shift);
        }
        self.pairs.dehomogenize();
    }

    /// Of a finished basis, leaves active only the members without some first variables.
    fn keep_members_without(&mut self, dropped: usize) {
        let is_free = |&member: &usize| self.pairs.lead(member)[..dropped].iter().all(|&exponent| exponent == 0);
        self.pairs.active = self.pairs.active.iter().copied().filter(is_free).collect();
    }

    /// Stores new polynomials, greatest first. Returns each one's leading column, support and length, and the columns of
    /// those supports.
    fn insert<F: BatchField>(
        &mut self,
        field: &F,
        tails: &mut Tails<F::Elem>,
        mut lines: Vec<Line<F::Elem>>,
        monomials: &[u64],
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

    /// The active members with reduced tails, in the first `arity` variables; `None` if the matrix passes the limit.
    fn reduce_tails<F: BatchField>(
        &self,
        field: &F,
        tails: &Tails<F::Elem>,
        arity: usize,
        limit: usize,
        trace: Option<&mut Trace>,
        context: &Context,
    ) -> Result<Option<(Shape, Tails<F::Elem>)>> {
        let mut symbolic = Symbolic::new(self, Vec::new());
        self.pairs.active.iter().for_each(|member| symbolic.add_element(self.generators + member));
        let Some((mut matrix, monomials)) = symbolic.finish(&self.divisors(), limit, context)? else { return Ok(None) };
        matrix.rows.reverse();
        let lines = Reduction::new(field, &matrix, tails, context)?.tails()?;
        // Monomials are numbered as they occur, so that equal bases have equal shapes.
        let (mut shape, words) = (Shape { arity, ..Shape::default() }, self.layout.words());
        let (mut numbers, mut count) = (vec![u32::MAX; matrix.width()], 0);
        for line in &lines {
            let mut number = |column: u32| {
                if numbers[column as usize] == u32::MAX {
                    shape.exponents.extend(&self.exponents(&monomials[column as usize * words..][..words])[..arity]);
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
        Ok(Some((shape, lines.into_iter().map(|line| line.entries).collect())))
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
