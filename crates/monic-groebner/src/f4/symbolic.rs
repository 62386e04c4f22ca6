//! Symbolic preprocessing: the rows to reduce, a reducer for every monomial that has one, and the order of the columns.

use super::Store;
use super::products::{Products, Run};
use super::table::Table;
use crate::divisors::Divisors;
use monic_core::{Context, Error, Result};
use monic_kernels::batch::LANES;

pub const NONE: u32 = u32::MAX;

/// A column costs as much as so many entries that are looked up, and so many entries that are swept cost as one.
const COLUMN_WORK: usize = 8;
const SWEPT_PER_WORK: usize = 8;

/// A multiple of an element.
#[derive(Clone, Copy)]
pub struct Row {
    pub lead: u32,
    pub element: u32,
    /// Where its tail's columns stand in [`Matrix::lists`].
    start: usize,
    len: usize,
}

/// Column 0 is the greatest monomial. The entries are those of the elements.
#[derive(Default)]
pub struct Matrix {
    pub lists: Vec<u32>,
    /// By rising leading column.
    pub rows: Vec<Row>,
    pub reducers: Vec<Row>,
    /// For each column, its reducer or [`NONE`].
    pub reducer_of: Vec<u32>,
    /// The columns without one.
    pub free: Vec<u32>,
}

impl Matrix {
    pub fn width(&self) -> usize {
        self.reducer_of.len()
    }

    /// What building it has cost, in entries.
    fn building_work(&self) -> usize {
        self.lists.len() + COLUMN_WORK * self.width()
    }

    /// What building and reducing it costs, in entries.
    pub fn work(&self) -> usize {
        let swept: usize = self.reducers.iter().map(|row| row.len).sum();
        self.building_work() + swept * self.rows.len().div_ceil(LANES) / SWEPT_PER_WORK
    }

    #[inline]
    pub fn columns(&self, row: &Row) -> &[u32] {
        &self.lists[row.start..][..row.len]
    }

    #[inline]
    pub fn reducer(&self, column: u32) -> Option<&Row> {
        self.reducers.get(self.reducer_of[column as usize] as usize)
    }
}

pub struct Symbolic<'a> {
    store: &'a Store,
    monomials: Table,
    /// Pairs of a multiplier and a support, and for each the range of `lists` that holds the columns found so far.
    multiples: Table,
    ranges: Vec<[usize; 2]>,
    matrix: Matrix,
    key: Vec<u64>,
    products: Products<'a>,
}

impl<'a> Symbolic<'a> {
    /// `lists` only lends its memory, which spares a large matrix its fresh pages.
    pub fn new(store: &'a Store, mut lists: Vec<u32>) -> Self {
        lists.clear();
        let words = store.layout.words();
        let (monomials, multiples) = (Table::new(words), Table::new(words + 1));
        Self {
            store,
            monomials,
            multiples,
            ranges: Vec::new(),
            matrix: Matrix { lists, ..Matrix::default() },
            key: Vec::new(),
            products: Products::new(store.layout),
        }
    }

    /// Both multiples of each pair. For each lcm, one of them is the reducer and the others are rows.
    pub fn add_pairs(&mut self, pairs: &[[usize; 2]]) -> Result<()> {
        let (store, mut multiples, mut packed) = (self.store, Vec::new(), Vec::new());
        for &members in pairs {
            let lcm: Vec<u64> = store.pairs.lcm(members).collect();
            if store.scheme.largest_field(&lcm) > store.layout.capacity().into() {
                return Err(Error::ExponentOverflow);
            }
            packed.clear();
            store.scheme.pack(store.layout, &lcm, &mut packed);
            let lead = self.monomials.number(&packed);
            multiples.extend(members.map(|member| (lead, store.generators + member)));
        }
        multiples.sort_unstable();
        multiples.dedup();
        for (lead, element) in multiples {
            let row = self.multiple(lead, element);
            if lead as usize == self.matrix.reducer_of.len() {
                self.matrix.reducer_of.push(self.matrix.reducers.len() as u32);
                self.matrix.reducers.push(row);
            } else {
                self.matrix.rows.push(row);
            }
        }
        Ok(())
    }

    pub fn add_element(&mut self, element: usize) {
        let lead = self.monomials.number(&self.store.elements[element].lead);
        let row = self.multiple(lead, element);
        self.matrix.rows.push(row);
    }

    /// The multiple of an element that has a given leading monomial. Its columns are found later.
    fn multiple(&mut self, lead: u32, index: usize) -> Row {
        let (element, words) = (&self.store.elements[index], self.store.layout.words());
        let (support, lists, len) = (&self.store.supports[element.support], &mut self.matrix.lists, element.len);
        self.key.clear();
        self.key.extend(self.monomials.key(lead as usize).iter().zip(&element.lead).map(|(a, b)| a - b));
        self.key.push(element.support as u64);
        let number = self.multiples.number(&self.key) as usize;
        if number == self.ranges.len() {
            lists.resize(lists.len() + support.len() / words, 0);
            self.ranges.push([lists.len(); 2]);
        }
        let [found, end] = &mut self.ranges[number];
        let start = *end - len;
        if start < *found {
            let monomials = &support[support.len() - len * words..][..(*found - start) * words];
            self.products.push(Run { start, multiplier: number, monomials });
            *found = start;
        }
        Row { lead, element: index as u32, start, len }
    }

    /// The matrix, and the monomial of each column; `None` as soon as the work passes the limit.
    pub fn finish(
        mut self,
        divisors: &Divisors,
        limit: usize,
        context: &Context,
    ) -> Result<Option<(Matrix, Vec<u64>)>> {
        let store = self.store;
        let mut exponents = vec![0; store.scheme.arity()];
        let position = |variable: usize| store.layout.position(store.scheme.field_of(variable));
        let positions = Vec::from_iter((0..exponents.len()).map(position));
        loop {
            let column = self.matrix.width();
            while self.products.is_full() || (column == self.monomials.len() && !self.products.is_empty()) {
                self.products.number(&self.multiples, &mut self.monomials, &mut self.matrix.lists, context)?;
            }
            if column == self.monomials.len() {
                return self.sorted(context).map(Some);
            }
            if self.matrix.building_work() > limit {
                return Ok(None);
            }
            if column.is_multiple_of(256) {
                let per_column = 200 + 16 * store.layout.words();
                context.reserve((4 * self.matrix.lists.len() + per_column * self.monomials.len()) as f64)?;
                context.checkpoint()?;
                if self.monomials.len() >> 30 != 0 {
                    return Err(Error::InvalidArgument("a matrix passes the limit of 2^30 columns"));
                }
            }
            let (monomial, capacity) = (self.monomials.key(column), store.layout.capacity());
            exponents
                .iter_mut()
                .zip(&positions)
                .for_each(|(e, &(word, shift))| *e = monomial[word] >> shift & capacity);
            let divisor = divisors.find(&exponents, |member| store.pairs.lead(member), |_| true);
            let found = divisor.map(|member| self.multiple(column as u32, store.generators + member));
            self.matrix.reducer_of.push(found.map_or(NONE, |_| self.matrix.reducers.len() as u32));
            self.matrix.reducers.extend(found);
        }
    }

    fn sorted(self, context: &Context) -> Result<(Matrix, Vec<u64>)> {
        let Self { store, monomials, mut matrix, .. } = self;
        let mask = store.scheme.order_mask(store.layout);
        let key = |number: u32| monomials.key(number as usize).iter().zip(&mask).map(|(word, mask)| !(word ^ mask));
        let first_two = |number| (key(number).next().unwrap_or(0), key(number).nth(1).unwrap_or(0), number);
        let mut order: Vec<_> = (0..monomials.len() as u32).map(first_two).collect();
        match mask.len() {
            1 => order.sort_unstable_by_key(|entry| entry.0),
            2 => order.sort_unstable_by_key(|entry| u128::from(entry.0) << 64 | u128::from(entry.1)),
            _ => order.sort_unstable_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then_with(|| key(a.2).cmp(key(b.2)))),
        }
        let mut column_of = vec![0; order.len()];
        (0..).zip(&order).for_each(|(column, entry)| column_of[entry.2 as usize] = column);
        let leads = matrix.rows.iter_mut().chain(&mut matrix.reducers).map(|row| &mut row.lead);
        let (renumber, work) =
            (|number: &mut u32| *number = column_of[*number as usize], 2.0 * matrix.lists.len() as f64);
        leads.for_each(renumber);
        context.each(matrix.lists.chunks_mut(1 << 15), work, |part| {
            part.iter_mut().for_each(renumber);
            context.checkpoint()
        })?;
        matrix.reducer_of = order.iter().map(|entry| matrix.reducer_of[entry.2 as usize]).collect();
        matrix.free = (0..order.len() as u32).filter(|&column| matrix.reducer(column).is_none()).collect();
        matrix.rows.sort_unstable_by_key(|row| (row.lead, row.element));
        Ok((matrix, order.iter().flat_map(|entry| monomials.key(entry.2 as usize)).copied().collect()))
    }
}
