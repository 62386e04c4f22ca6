//! The ways in which threads share one transform.

use super::passes::MIN_SIZE;
use crate::threads;

/// Fewer words do not repay a thread.
pub const PARALLEL_SIZE: usize = 1 << 15;

/// Runs a pass over rows of one length, each thread on some of their columns, with the index of the first.
pub fn by_columns<const ROWS: usize>(
    threads: usize,
    rows: [&mut [u64]; ROWS],
    pass: impl Fn(usize, [&mut [u64]; ROWS]) + Sync,
) {
    let len = rows[0].len();
    if threads < 2 || len * ROWS < PARALLEL_SIZE {
        return pass(0, rows);
    }
    let share = len.div_ceil(threads).next_multiple_of(MIN_SIZE);
    let mut rows = rows.map(|row| row.chunks_mut(share));
    let parts = (0..len).step_by(share).map(|start| (start, rows.each_mut().map(|row| row.next().unwrap_or_default())));
    threads::each(threads, parts, |(start, part)| pass(start, part));
}
