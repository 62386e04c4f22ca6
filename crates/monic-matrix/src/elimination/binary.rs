//! Dense elimination over GF(2), 64 columns to a word. Eight pivots at a time are cleared with one table look-up for
//! each row: the method of the Four Russians (Bard, "Accelerating cryptanalysis with the method of four Russians",
//! 2006).

use super::Form;
use super::rows::Rows;
use monic_core::kernels::Shortcuts;
use monic_core::{Context, Result, Ring};
use monic_kernels::binary::add;

const GROUP: usize = 8;

pub fn serves<F: Ring>(field: &F) -> bool {
    field.word_view().is_some_and(|view| view.modulus.value() == 2)
}

fn bit(row: &[u64], column: u32) -> usize {
    (row[column as usize / 64] >> (column % 64) & 1) as usize
}

/// The reduced form; without `fully`, its pivots alone.
pub fn reduce<F: Ring>(field: &F, rows: &Rows<F::Elem>, fully: bool, context: &Context) -> Result<Form<F::Elem>> {
    let (words, height) = (rows.width.div_ceil(64).max(1), rows.lines.len());
    context.reserve(8.0 * words as f64 * (height + (1 << GROUP)) as f64)?;
    let mut bits = vec![vec![0u64; words]; height];
    for (line, row) in rows.lines.iter().zip(&mut bits) {
        line.iter().for_each(|(column, _)| row[*column as usize / 64] |= 1 << (column % 64));
    }
    let (mut pivots, mut done, mut table) = (Vec::new(), Vec::new(), vec![0; words << GROUP.min(height)]);
    while !bits.is_empty() && pivots.len() < rows.width {
        context.report("dense elimination: rows", height - bits.len(), Some(height))?;
        let group = next_group(&mut bits);
        let start = group.iter().map(|(pivot, _)| *pivot as usize / 64).min().unwrap_or(0);
        let span = words - start;
        table[..span].fill(0);
        for choice in 1..1usize << group.len() {
            table.copy_within((choice & (choice - 1)) * span..((choice & (choice - 1)) + 1) * span, choice * span);
            add(&mut table[choice * span..][..span], &group[choice.trailing_zeros() as usize].1[start..]);
        }
        for row in bits.iter_mut().chain(&mut done) {
            let choice = group.iter().rev().fold(0, |choice, (pivot, _)| 2 * choice + bit(row, *pivot));
            if choice > 0 {
                add(&mut row[start..], &table[choice * span..][..span]);
            }
        }
        for (pivot, row) in group {
            pivots.push(pivot);
            done.extend(fully.then_some(row));
        }
    }
    super::rows::reserve::<F::Elem>(done.iter().flatten().map(|word| word.count_ones() as usize).sum(), context)?;
    let line =
        |row: &Vec<u64>| (0..rows.width as u32).filter(|&c| bit(row, c) == 1).map(|c| (c, field.one())).collect();
    Ok(Form { pivots, rows: Rows { lines: done.iter().map(line).collect(), width: rows.width } })
}

/// Takes rows until a group of them is independent, and reduces those by each other.
fn next_group(rows: &mut Vec<Vec<u64>>) -> Vec<(u32, Vec<u64>)> {
    let mut group: Vec<(u32, Vec<u64>)> = Vec::new();
    while let Some(mut row) = (group.len() < GROUP).then(|| rows.pop()).flatten() {
        for (pivot, other) in &group {
            if bit(&row, *pivot) == 1 {
                add(&mut row, other);
            }
        }
        if let Some(word) = row.iter().position(|&word| word != 0) {
            let pivot = 64 * word as u32 + row[word].trailing_zeros();
            group.iter_mut().filter(|(_, other)| bit(other, pivot) == 1).for_each(|(_, other)| add(other, &row));
            group.push((pivot, row));
        }
    }
    group
}
