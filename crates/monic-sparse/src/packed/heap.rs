//! All sums of a row and a column in descending order, by Johnson's heap ("Sparse polynomial arithmetic", 1974) with
//! Monagan and Pearce's chains of equal keys. An entry joins the heap only once those above and before it have left,
//! so the heap never outgrows the shorter side. Columns may be added on the way, as a quotient's are.

use super::key::Key;

const NONE: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Row {
    /// Columns that have left the heap.
    done: usize,
    /// The next row with the same key.
    chained: usize,
    queued: bool,
}

pub struct Products<'a, K> {
    steps: &'a [K],
    rows: Vec<Row>,
    /// Keys, each with the first row of its chain.
    heap: Vec<(K, usize)>,
}

impl<'a, K: Key> Products<'a, K> {
    /// Starts below `ceiling`, or at the top.
    #[inline(never)]
    pub fn new(steps: &'a [K], columns: &[K], ceiling: Option<&K>) -> Self {
        let skipped =
            |step: &K| ceiling.map_or(0, |ceiling| columns.partition_point(|column| column.plus(step) >= *ceiling));
        let rows = steps.iter().map(|step| Row { done: skipped(step), chained: NONE, queued: false }).collect();
        let mut products = Self { steps, rows, heap: Vec::with_capacity(steps.len().min(64)) };
        (0..steps.len()).for_each(|row| products.offer(row, columns));
        products
    }

    #[inline]
    pub fn peek(&self) -> Option<&K> {
        self.heap.first().map(|entry| &entry.0)
    }

    /// Call this after adding a column.
    #[inline(never)]
    pub fn extend(&mut self, columns: &[K]) {
        self.offer(0, columns);
    }

    /// Removes all pairs of a row and a column that sum to `key`, which none exceeds, and lists them in `pairs`.
    #[inline(never)]
    pub fn take(&mut self, key: &K, columns: &[K], pairs: &mut Vec<(usize, usize)>) {
        pairs.clear();
        while self.peek() == Some(key) {
            let mut index = self.pop();
            while let Some(row) = self.rows.get_mut(index) {
                pairs.push((index, row.done));
                (row.done, row.queued, index) = (row.done + 1, false, row.chained);
            }
        }
        for &(row, _) in pairs.iter() {
            self.offer(row + 1, columns);
            self.offer(row, columns);
        }
    }

    #[inline(always)]
    fn offer(&mut self, index: usize, columns: &[K]) {
        let Some(&Row { done, queued: false, .. }) = self.rows.get(index) else { return };
        if done >= columns.len() || (index > 0 && self.rows[index - 1].done <= done) {
            return;
        }
        let (key, end) = (columns[done].plus(&self.steps[index]), self.heap.len());
        let mut place = if self.peek() == Some(&key) { 1 } else { end };
        while place > 0 && self.heap[(place - 1) / 2].0 < key {
            place = (place - 1) / 2;
        }
        let mut chained = NONE;
        if place > 0 && self.heap[(place - 1) / 2].0 == key {
            chained = std::mem::replace(&mut self.heap[(place - 1) / 2].1, index);
        } else {
            self.heap.push((key, index));
            self.raise(end, place);
        }
        self.rows[index] = Row { done, chained, queued: true };
    }

    #[inline(always)]
    fn raise(&mut self, mut from: usize, to: usize) {
        while from > to {
            self.heap.swap(from, (from - 1) / 2);
            from = (from - 1) / 2;
        }
    }

    /// Sinks the hole to a leaf without looking at the last entry, which seldom belongs far from the bottom.
    #[inline(always)]
    fn pop(&mut self) -> usize {
        let (top, mut hole) = (self.heap[0].1, 0);
        let Some(last) = self.heap.pop().filter(|_| !self.heap.is_empty()) else { return top };
        while let Some([left, right]) = self.heap.get(2 * hole + 1..2 * hole + 3) {
            let child = 2 * hole + 1 + usize::from(right.0 > left.0);
            self.heap[hole] = self.heap[child].clone();
            hole = child;
        }
        if let Some(only) = self.heap.get(2 * hole + 1) {
            self.heap[hole] = only.clone();
            hole = 2 * hole + 1;
        }
        while hole > 0 && self.heap[(hole - 1) / 2].0 < last.0 {
            self.heap[hole] = self.heap[(hole - 1) / 2].clone();
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = last;
        top
    }
}
