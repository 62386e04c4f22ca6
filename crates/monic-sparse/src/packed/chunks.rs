//! The chunked array: in lexicographic order, terms that differ only in the last few variables form a chunk. Products
//! of chunks add up in a dense array over those variables, and only the chunks go through the heap.

use super::key::Key;
use monic_core::accumulate::Accumulator;
use monic_monomial::{Layout, Words};
use std::ops::Range;

/// The most cells: their sums should stay in the second-level cache.
const MAX_CELLS: u64 = 1 << 17;
/// Costs in units of one product in the array: a heap entry, and a cell that is set up or passed over.
pub const HEAP_COST: f64 = 14.0;
const SETUP_COST: f64 = 3.0;
const SCAN_COST: f64 = 0.01;

/// The numbering of the monomials in the last variables, all of which lie in the last word.
pub struct Grid {
    /// For each of those variables, from the last: its position in the word, and how many values it takes.
    axes: Vec<(u32, u64)>,
    layout: Layout,
}

impl Grid {
    /// Every usable grid for exponents up to `largest`, from the smallest.
    pub fn candidates(layout: Layout, largest: &[u64]) -> impl Iterator<Item = Self> {
        let axes = largest.iter().enumerate().rev().map(move |(field, &largest)| (layout.position(field), largest + 1));
        let axes: Vec<_> = axes
            .take_while(|((word, _), _)| word + 1 == layout.words())
            .map(|((_, shift), size)| (shift, size))
            .collect();
        (1..=axes.len())
            .map(move |count| Self { axes: axes[..count].to_vec(), layout })
            .take_while(|grid| grid.cells() <= MAX_CELLS)
    }

    fn cells(&self) -> u64 {
        self.axes.iter().fold(1, |cells, axis| axis.1.saturating_mul(cells))
    }

    /// The cost beyond the products, for so many pairs of chunks in a result with exponents up to `largest`.
    pub fn overhead(&self, pairs: f64, largest: &[u64]) -> f64 {
        let outer: f64 =
            largest[..largest.len() - self.axes.len()].iter().map(|&largest| largest as f64 + 1.0).product();
        2.0 * HEAP_COST * pairs + self.cells() as f64 * (SETUP_COST + SCAN_COST * pairs.min(outer))
    }

    fn inner_bits(&self) -> u64 {
        self.axes.iter().fold(0, |bits, axis| bits | self.layout.capacity() << axis.0)
    }

    #[inline]
    fn cell(&self, word: u64) -> u32 {
        self.axes.iter().rev().fold(0, |cell, &(shift, size)| cell * size + (word >> shift & self.layout.capacity()))
            as u32
    }

    /// The monomial of each cell, as a last word.
    pub fn monomials(&self) -> Vec<u64> {
        let mut words = Vec::with_capacity(self.cells() as usize);
        words.push(0);
        for &(shift, size) in &self.axes {
            let len = words.len();
            for exponent in 1..size {
                words.extend_from_within(..len);
                words[len * exponent as usize..].iter_mut().for_each(|word| *word |= exponent << shift);
            }
        }
        words
    }

    /// The index at which each chunk starts.
    pub fn starts<'a>(&self, words: &'a [u64]) -> impl Iterator<Item = usize> + 'a {
        let (width, outer) = (self.layout.words(), !self.inner_bits());
        let differ = move |a: &[u64], b: &[u64]| {
            (a[width - 1] ^ b[width - 1]) & outer != 0 || a[..width - 1].iter().ne(&b[..width - 1])
        };
        (0..words.len() / width).filter(move |&i| i == 0 || differ(&words[(i - 1) * width..], &words[i * width..]))
    }

    #[inline(never)]
    pub fn split<K: Key, F>(&self, words: &[u64], factors: Vec<F>) -> Chunks<K, F> {
        let (width, mut starts) = (self.layout.words(), Vec::from_iter(self.starts(words)));
        let key = |&start: &usize| {
            let mut words = Words::from_slice(&words[start * width..][..width]);
            words[width - 1] &= !self.inner_bits();
            K::load(&words)
        };
        let keys = starts.iter().map(key).collect();
        starts.push(factors.len());
        Chunks {
            keys,
            starts,
            terms: words.chunks_exact(width).map(|words| self.cell(words[width - 1])).zip(factors).collect(),
        }
    }
}

/// A polynomial cut into chunks. Each term is a cell and a factor; cells descend within a chunk.
pub struct Chunks<K, F> {
    pub keys: Vec<K>,
    pub starts: Vec<usize>,
    pub terms: Vec<(u32, F)>,
}

impl<K, F> Chunks<K, F> {
    #[inline]
    pub fn chunk(&self, index: usize) -> &[(u32, F)] {
        &self.terms[self.starts[index]..self.starts[index + 1]]
    }
}

/// The sums of one chunk of a result.
pub struct Cells<S> {
    pub sums: Vec<S>,
    /// One byte to a cell, so that marking is a plain store.
    marks: Vec<u8>,
    /// The groups of eight marks that may hold one.
    marked: Range<usize>,
}

impl<S: Clone> Cells<S> {
    #[inline(never)]
    pub fn new(count: usize, empty: S) -> Self {
        Self { sums: vec![empty; count], marks: vec![0; count.next_multiple_of(64)], marked: Self::NOTHING }
    }

    const NOTHING: Range<usize> = Range { start: usize::MAX, end: 0 };

    #[inline]
    pub fn mark(&mut self, cell: u32) {
        self.marks[cell as usize] = 1;
        self.marked = self.marked.start.min(cell as usize / 8)..self.marked.end.max(cell as usize / 8 + 1);
    }

    /// Adds the product of two chunks.
    #[inline]
    pub fn add_products<E, A: Accumulator<E, Sum = S>>(
        &mut self,
        accumulator: A,
        a: &[(u32, A::Factor)],
        b: &[(u32, A::Factor)],
    ) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let Some(last) = short.last() else { return };
        self.mark(short[0].0 + long[0].0);
        self.mark(last.0 + long[long.len() - 1].0);
        for (offset, left) in short {
            let sums = &mut self.sums[*offset as usize..];
            let (marks, left) = (&mut self.marks[*offset as usize..][..sums.len()], left.clone());
            for (cell, right) in long {
                accumulator.add_product(&mut sums[*cell as usize], &left, right);
                marks[*cell as usize] = 1;
            }
        }
    }

    /// The highest marked cell, which is unmarked.
    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        let groups = self.marks.as_chunks_mut::<8>().0;
        while !self.marked.is_empty() {
            let end = self.marked.end;
            let group = u64::from_le_bytes(groups[end - 1]);
            if let Some(bit) = group.checked_ilog2() {
                groups[end - 1] = (group ^ 1 << bit).to_le_bytes();
                return Some(8 * (end - 1) + bit as usize / 8);
            }
            self.marked.end -= 1;
            while self.marked.end >= self.marked.start + 8
                && groups[self.marked.end - 8..self.marked.end].iter().fold(0, |any, &g| any | u64::from_le_bytes(g))
                    == 0
            {
                self.marked.end -= 8;
            }
        }
        self.marked = Self::NOTHING;
        None
    }
}

/// Appends a chunk's monomial times a cell's.
#[inline]
pub fn store_monomial<K: Key>(chunk: &K, inner: u64, words: &mut Vec<u64>) {
    chunk.store(words);
    words.last_mut().into_iter().for_each(|last| *last |= inner);
}
