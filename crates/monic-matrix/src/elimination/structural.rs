//! Pivots that the pattern of a matrix gives without arithmetic, because they lie on the diagonal of a triangular
//! submatrix.
//!
//! A row with one open column is a pivot there, and closes it. If no row has one, a column of a row with the fewest is
//! closed without a pivot. That is structured Gaussian elimination (LaMacchia and Odlyzko, "Solving large sparse linear
//! systems over finite fields", 1990) without its merges, and takes linear time.

use super::rows::Rows;
use monic_core::{Context, Result};
use std::collections::VecDeque;

/// Steps between two looks at the context.
const STEPS_PER_CHECKPOINT: usize = 1 << 14;

#[derive(Clone, Copy)]
pub struct Pivot {
    pub row: u32,
    pub column: u32,
}

/// Which of the rows with equally many open columns goes first. Neither is the better on all boundary matrices.
#[derive(Clone, Copy)]
enum Discipline {
    Oldest,
    Newest,
}

/// Pivots in an order in which no row has an entry in the column of an earlier one. The rows and the columns are each
/// tried in both disciplines, and the most pivots are kept.
pub fn pivots<E>(rows: &Rows<E>, context: &Context) -> Result<Vec<Pivot>> {
    let by_row = Pattern::of(rows);
    let by_column = by_row.transposed(rows.width);
    let mut best = Vec::new();
    for discipline in [Discipline::Oldest, Discipline::Newest] {
        let mut of_rows = peel(&by_row, &by_column, discipline, context)?;
        of_rows.reverse();
        let of_columns = peel(&by_column, &by_row, discipline, context)?;
        let of_columns = of_columns.into_iter().map(|pivot| Pivot { row: pivot.column, column: pivot.row }).collect();
        best = [best, of_rows, of_columns].into_iter().max_by_key(Vec::len).expect("there are three");
    }
    Ok(best)
}

/// Pivots whose rows have their other entries in columns that were closed before.
fn peel(by_row: &Pattern, by_column: &Pattern, discipline: Discipline, context: &Context) -> Result<Vec<Pivot>> {
    let mut open_counts: Vec<usize> = (0..by_row.height()).map(|row| by_row.line(row).len()).collect();
    let mut is_open = vec![true; by_column.height() as usize];
    // A row joins a queue whenever its count falls, and its older copies are skipped.
    let mut queues = vec![VecDeque::new(); open_counts.iter().max().map_or(0, |most| most + 1)];
    (0..).zip(&open_counts).for_each(|(row, &count)| queues[count].push_back(row));

    let mut pivots = Vec::new();
    let mut fewest = 1;
    let mut closed = 0;
    while let Some(queue) = queues.get_mut(fewest) {
        let next = match discipline {
            Discipline::Oldest => queue.pop_front(),
            Discipline::Newest => queue.pop_back(),
        };
        let Some(row) = next else {
            fewest += 1;
            continue;
        };
        if open_counts[row as usize] != fewest {
            continue;
        }

        let column = *by_row.line(row).iter().find(|&&column| is_open[column as usize]).expect("its count is positive");
        pivots.extend((fewest == 1).then_some(Pivot { row, column }));
        is_open[column as usize] = false;
        for &holder in by_column.line(column) {
            let count = &mut open_counts[holder as usize];
            *count -= 1;
            if *count > 0 {
                queues[*count].push_back(holder);
                fewest = fewest.min(*count);
            }
        }

        closed += 1;
        if closed % STEPS_PER_CHECKPOINT == 0 {
            context.report("structural pivots: columns", closed, Some(is_open.len()))?;
        }
    }
    Ok(pivots)
}

/// The columns of the entries, one row after another.
struct Pattern {
    starts: Vec<usize>,
    columns: Vec<u32>,
}

impl Pattern {
    fn of<E>(rows: &Rows<E>) -> Self {
        let columns = rows.lines.iter().flatten().map(|entry| entry.0).collect();
        Self { starts: starts(rows.lines.iter().map(Vec::len)), columns }
    }

    fn height(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    fn line(&self, row: u32) -> &[u32] {
        &self.columns[self.starts[row as usize]..self.starts[row as usize + 1]]
    }

    fn transposed(&self, width: usize) -> Self {
        let mut counts = vec![0; width];
        self.columns.iter().for_each(|&column| counts[column as usize] += 1);
        let starts = starts(counts.into_iter());
        let mut ends = starts.clone();
        let mut rows = vec![0; self.columns.len()];
        for row in 0..self.height() {
            for &column in self.line(row) {
                rows[ends[column as usize]] = row;
                ends[column as usize] += 1;
            }
        }
        Self { starts, columns: rows }
    }
}

/// The sums of the first lengths, from none to all.
fn starts(lengths: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut starts = vec![0];
    lengths.for_each(|length| starts.push(starts[starts.len() - 1] + length));
    starts
}
