//! The main loop of F4, one round at a time, so that several runs can race: select pairs, preprocess, reduce, update.

use super::grading::Grading;
use super::guide::Guide;
use super::reduction::{Line, Reduction};
use super::symbolic::{Matrix, Row, Symbolic};
use super::trace::{Step, Trace};
use super::{BatchField, OVERHEAD, Store, is_graded};
use crate::divisors::Divisors;
use crate::hilbert::HilbertSeries;
use crate::pairs::Pair;
use crate::shape::{Shape, Tails};
use monic_core::{Context, Error, Proof, Result, Rng};
use monic_kernels::threads::lock;
use monic_monomial::{MAX_EXPONENT, Order, Scheme};
use monic_sparse::SparsePoly;
use std::sync::Mutex;

/// Grades share a matrix until it has this many pairs, which fills a batch of rows.
const LEAST_PAIRS: usize = 16;

/// A round with fewer pairs is not parted by grade.
const PARTED_PAIRS: usize = 64;

/// Under a guide, a degree first takes one pair for each missing polynomial, and each further round so many times more.
const RETRY_GROWTH: usize = 4;

/// What one pair costs, in entries of a matrix.
const PAIR_WORK: usize = 50;

/// What a run is to find.
#[derive(Default)]
pub struct Plan {
    /// The generators are homogeneous with this Hilbert series, and the last variable is to become one.
    pub homogenized: Option<HilbertSeries>,
    /// Only the members without so many first variables are wanted. The order eliminates those.
    pub dropped: usize,
}

/// A reduced basis, and if it was asked for the trace that gives it.
pub struct Found<E> {
    pub shape: Shape,
    pub tails: Tails<E>,
    pub trace: Trace,
}

/// The rows of one matrix.
#[derive(Default)]
struct Selection {
    pairs: Vec<[usize; 2]>,
    generators: Vec<usize>,
}

/// A matrix, with the monomials of its columns and the echelon form of its rows' remainders.
struct Reduced<E> {
    matrix: Matrix,
    monomials: Vec<u64>,
    lines: Vec<Line<E>>,
    sources: Vec<Row>,
    work: usize,
}

pub struct Run<'a, F: BatchField> {
    generators: &'a [SparsePoly<F, Order>],
    plan: &'a Plan,
    store: Store,
    tails: Tails<F::Elem>,
    /// The generators that have not been reduced yet, each after its degree.
    waiting: Vec<(u128, usize)>,
    guide: Option<Guide>,
    /// The degree of the last round, and how many rounds in a row had it.
    streak: (u128, u32),
    /// Found when a round first has many pairs.
    grading: Option<Option<Grading>>,
    /// With a trace, no random choice is made.
    trace: Option<Trace>,
    rng: Rng,
    matrices: u64,
    /// The memory of an earlier matrix, which spares a large one its fresh pages.
    spare: Mutex<Vec<u32>>,
    /// The effort so far, in entries of matrices. It does not depend on the threads.
    pub work: usize,
}

impl<'a, F: BatchField> Run<'a, F> {
    /// For monic generators, which are at least one.
    pub fn new(
        generators: &'a [SparsePoly<F, Order>],
        plan: &'a Plan,
        traces: bool,
        context: &Context,
    ) -> Result<Self> {
        let ring = generators[0].ring();
        let scheme = Scheme::new(ring.order(), ring.arity())?;
        let mut largest = 15;
        generators.iter().for_each(|f| f.scan(|_, exponents| largest = scheme.largest_field(exponents).max(largest)));
        let layout = scheme.layout((2 * largest).min(MAX_EXPONENT.into()))?;
        let store = Store::new(generators, &scheme, layout);
        let tails = generators.iter().map(|f| f.coefficients()[1..].to_vec()).collect();
        Ok(Self {
            rng: context.rng_for(store.fingerprint(ring.base(), &tails)),
            generators,
            plan,
            store,
            tails,
            waiting: generators.iter().map(|f| f.total_degree().unwrap_or(0)).zip(0..).collect(),
            guide: plan.homogenized.as_ref().map(Guide::new),
            streak: (0, 0),
            grading: None,
            trace: traces.then(Trace::default),
            matrices: 0,
            spare: Mutex::default(),
            work: 0,
        })
    }

    /// Takes one round, or gives the reduced basis if no pair is left. A matrix that would cost more than `limit` is given
    /// up, which counts as that much work.
    pub fn advance(&mut self, limit: usize, context: &Context) -> Result<Option<Found<F::Elem>>> {
        let degrees = self.store.pairs.pending.iter().map(|pair| pair.sugar);
        let outcome = match degrees.chain(self.waiting.iter().map(|entry| entry.0)).min() {
            Some(sugar) => self.round(sugar, limit, context).map(|()| None),
            None => self.reduced_basis(limit, context),
        };
        match outcome {
            Err(Error::ExponentOverflow) => self.widen().map(|()| None),
            outcome => outcome,
        }
    }

    pub fn finish(mut self, context: &Context) -> Result<Found<F::Elem>> {
        loop {
            if let Some(found) = self.advance(usize::MAX, context)? {
                return Ok(found);
            }
        }
    }

    fn reduced_basis(&mut self, limit: usize, context: &Context) -> Result<Option<Found<F::Elem>>> {
        self.spare = Mutex::default();
        let mut arity = self.store.scheme.arity();
        if self.plan.homogenized.is_some() {
            self.store.dehomogenize();
            arity -= 1;
        }
        self.store.keep_members_without(self.plan.dropped);

        let field = self.generators[0].base();
        let reduced = self.store.reduce_tails(field, &self.tails, arity, limit, self.trace.as_mut(), context)?;
        if reduced.is_none() {
            self.work = self.work.saturating_add(limit);
        }
        Ok(reduced.map(|(shape, tails)| Found { shape, tails, trace: self.trace.take().unwrap_or_default() }))
    }

    /// Gives every exponent more room.
    fn widen(&mut self) -> Result<()> {
        let capacity = self.store.layout.capacity();
        if capacity >= MAX_EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        self.store.repack(self.store.scheme.layout((u128::from(capacity) * 4).min(MAX_EXPONENT.into()))?);
        Ok(())
    }

    /// On an error or at the limit, the pairs stay as they were.
    fn round(&mut self, sugar: u128, limit: usize, context: &Context) -> Result<()> {
        let count = self.move_selected_last(sugar);
        let kept = self.store.pairs.pending.len() - count;
        let selections = self.by_grade(kept, sugar);

        let Some(reduced) = self.reduce(&selections, sugar, limit, context)? else {
            self.work = self.work.saturating_add(limit);
            return Ok(());
        };
        self.store.pairs.pending.truncate(kept);
        self.waiting.retain(|entry| entry.0 != sugar);
        self.streak = (sugar, if self.streak.0 == sugar { self.streak.1 + 1 } else { 1 });
        self.matrices += selections.len() as u64;
        self.work += PAIR_WORK * count + kept;

        for part in reduced {
            self.update(part, sugar, context)?;
        }
        self.drop_useless_pairs();
        context.reserve((self.store.bytes + self.store.pairs.pending.len() * size_of::<Pair>()) as f64)
    }

    /// Puts the pairs of this round at the end of the pending ones, and counts them. Under a guide, those with the least
    /// lcms go first, since they have the smallest matrices and often suffice.
    fn move_selected_last(&mut self, sugar: u128) -> usize {
        let store = &mut self.store;
        let mut tied = Vec::from_iter(store.pairs.pending.extract_if(.., |pair| pair.sugar == sugar));
        let mut count = tied.len();
        if let Some(gap) = self.guide.as_ref().and_then(Guide::gap) {
            let earlier_rounds = if self.streak.0 == sugar { self.streak.1 } else { 0 };
            count = count.min(gap.missing.saturating_mul(RETRY_GROWTH.saturating_pow(earlier_rounds)));
            let key = |pair: &Pair| store.scheme.sort_key(&Vec::from_iter(store.pairs.lcm(pair.members)));
            tied.sort_by_cached_key(|pair| std::cmp::Reverse(key(pair)));
        }
        store.pairs.pending.extend(tied);
        count
    }

    /// Parts the pending pairs from `first` on, and the generators of this degree, among matrices.
    fn by_grade(&mut self, first: usize, sugar: u128) -> Vec<Selection> {
        let store = &self.store;
        let pairs = Vec::from_iter(store.pairs.pending[first..].iter().map(|pair| pair.members));
        let generators = Vec::from_iter(self.waiting.iter().filter(|entry| entry.0 == sugar).map(|entry| entry.1));
        let grading = match pairs.len() < PARTED_PAIRS {
            true => None,
            false => self.grading.get_or_insert_with(|| Grading::of(store)).as_ref(),
        };
        let Some(grading) = grading else { return vec![Selection { pairs, generators }] };

        let mut grades = std::collections::BTreeMap::<u64, Selection>::new();
        for members in pairs {
            grades.entry(grading.grade(store.pairs.lcm(members))).or_default().pairs.push(members);
        }
        for generator in generators {
            let lead = store.exponents(&store.elements[generator].lead);
            grades.entry(grading.grade(lead.into_iter())).or_default().generators.push(generator);
        }

        let mut selections = Vec::<Selection>::new();
        for grade in grades.into_values() {
            match selections.last_mut().filter(|last| last.pairs.len() + grade.pairs.len() <= LEAST_PAIRS) {
                Some(last) => {
                    last.pairs.extend(grade.pairs);
                    last.generators.extend(grade.generators);
                }
                None => selections.push(grade),
            }
        }
        selections
    }

    /// `None` if a matrix passes the limit.
    fn reduce(
        &mut self,
        selections: &[Selection],
        sugar: u128,
        limit: usize,
        context: &Context,
    ) -> Result<Option<Vec<Reduced<F::Elem>>>> {
        let divisors = self.store.divisors();
        let seed = self.rng.word();
        let work = 1e3 * selections.iter().map(|selection| selection.pairs.len()).sum::<usize>() as f64;
        let reduced = context.map(selections.len(), work, |index, context| {
            let Some((matrix, monomials)) = self.preprocess(&selections[index], &divisors, limit, context)? else {
                return Ok(None);
            };
            self.report(&matrix, sugar, context)?;

            // The chances of error in all matrices sum to less than 2^-61.
            let bits = 65 + 2 * (self.matrices + index as u64 + 1).ilog2();
            let mut rng = Rng::new(Rng::new(seed ^ index as u64).word());
            let random = (self.trace.is_none() && context.proof() == Proof::Probable).then_some((&mut rng, bits));
            let (lines, sources) =
                Reduction::new(self.generators[0].base(), &matrix, &self.tails, context)?.echelon(random)?;
            Ok(Some(self.keep_needed(matrix, monomials, lines, sources)))
        })?;
        Ok(reduced.into_iter().collect())
    }

    fn preprocess(
        &self,
        selection: &Selection,
        divisors: &Divisors,
        limit: usize,
        context: &Context,
    ) -> Result<Option<(Matrix, Vec<u64>)>> {
        let mut symbolic = Symbolic::new(&self.store, std::mem::take(&mut lock(&self.spare)));
        symbolic.add_pairs(&selection.pairs)?;
        selection.generators.iter().for_each(|&generator| symbolic.add_element(generator));
        symbolic.finish(divisors, limit, context)
    }

    fn report(&self, matrix: &Matrix, sugar: u128, context: &Context) -> Result<()> {
        let figures = [
            ("degree", sugar as u64),
            ("pairs left", self.store.pairs.pending.len() as u64),
            ("rows", (matrix.rows.len() + matrix.reducers.len()) as u64),
            ("columns", matrix.width() as u64),
        ];
        context.report_figures("Gröbner basis: polynomials", self.store.pairs.active.len(), &figures)
    }

    /// Frees what the update will not read, since a round may have thousands of matrices.
    fn keep_needed(
        &self,
        mut matrix: Matrix,
        mut monomials: Vec<u64>,
        lines: Vec<Line<F::Elem>>,
        sources: Vec<Row>,
    ) -> Reduced<F::Elem> {
        let work = matrix.work();
        if lines.is_empty() || self.trace.is_none() {
            *lock(&self.spare) = std::mem::take(&mut matrix).lists;
        }
        if lines.is_empty() {
            monomials = Vec::new();
        }
        Reduced { matrix, monomials, lines, sources, work }
    }

    fn update(&mut self, reduced: Reduced<F::Elem>, sugar: u128, context: &Context) -> Result<()> {
        let Reduced { matrix, monomials, lines, sources, work } = reduced;
        self.work += work;
        let first = self.store.elements.len();
        if lines.is_empty() {
            return Ok(());
        }
        let leads = Vec::from_iter(lines.iter().map(|line| line.lead));
        let (outputs, supports) = self.store.insert(self.generators[0].base(), &mut self.tails, lines, &monomials);

        // In a graded order the degree of the lcm is a better guide than sugar.
        let sugar = if is_graded(self.generators[0].ring().order()) { 0 } else { sugar };
        for element in first..self.store.elements.len() {
            context.checkpoint()?;
            let lead = self.store.exponents(&self.store.elements[element].lead);
            let partners = self.store.pairs.add(&lead, sugar);
            self.work += self.store.pairs.active.len() / 4 + PAIR_WORK * partners.len();
            if let Some(guide) = &mut self.guide {
                guide.add(&lead, &partners, &self.store.pairs, context)?;
            }
        }

        if let Some(trace) = &mut self.trace {
            let rows = matrix.rows.len() + matrix.reducers.len();
            self.store.bytes += 4 * matrix.lists.len() + 24 * rows + 4 * OVERHEAD;
            trace.steps.push(Step { sources: sources.into_iter().zip(leads).collect(), matrix, outputs, supports });
        }
        Ok(())
    }

    fn drop_useless_pairs(&mut self) {
        if let Some(guide) = &self.guide {
            let first_useful = guide.gap().map_or(u128::MAX, |gap| gap.degree);
            self.store.pairs.pending.retain(|pair| pair.sugar >= first_useful);
            self.waiting.retain(|entry| entry.0 >= first_useful);
        }
        self.store.pairs.apply_chain_criterion();
    }
}
