//! LLL finds planted short vectors, and keeps the lattice.

use monic_core::{Context, Integer, Rng};
use monic_matrix::{SmallLattice, lll};

/// Unit vectors beside large numbers, of which the first three add up to zero.
fn knapsack(count: usize, bits: u64) -> Vec<Vec<Integer>> {
    let rng = &mut Rng::new(bits);
    let mut numbers: Vec<Integer> = (0..count).map(|_| rng.integer_below(&(Integer::ONE << bits))).collect();
    numbers[0] = -(&numbers[1] + &numbers[2]);
    (0..count).map(|i| (0..count).map(|j| u8::from(i == j).into()).chain([numbers[i].clone()]).collect()).collect()
}

#[test]
fn finds_the_relation_and_stays_in_the_lattice() {
    for (count, bits) in [(3, 10), (5, 29), (5, 31), (12, 300), (30, 500)] {
        let rows = knapsack(count, bits);
        let reduced = lll(&rows).unwrap();
        assert!(reduced[0].iter().enumerate().all(|(i, x)| x.abs() == i64::from(i < 3)));
        assert!(
            reduced
                .iter()
                .all(|row| row.iter().zip(&rows).map(|(w, old)| w * &old[count]).sum::<Integer>() == row[count])
        );
        // The transformation is unimodular exactly if it reduces to unit vectors.
        let transformation: Vec<_> = reduced.iter().map(|row| row[..count].to_vec()).collect();
        assert!(lll(&transformation).unwrap().iter().all(|row| row.iter().map(Integer::abs).sum::<Integer>() == 1));
    }
}

#[test]
fn exact_and_floating_pruning_agree() {
    let small =
        || SmallLattice { rows: knapsack(5, 40).iter().map(|row| row.iter().map(Integer::to_f64).collect()).collect() };
    let (mut floating, mut exact) = (small(), small());
    floating.reduce_and_prune(0.99, 3.0, Context::plain()).unwrap();
    exact.prune_exactly(3.0, Context::plain()).unwrap();
    for lattice in [floating, exact] {
        assert_eq!(lattice.rows.concat().iter().map(|x| x.abs()).collect::<Vec<_>>(), [1.0, 1.0, 1.0, 0.0, 0.0, 0.0]);
    }
}

#[test]
fn refuses_what_is_no_basis() {
    let rows = |rows: &[&[i64]]| rows.iter().map(|row| row.iter().map(|&x| x.into()).collect()).collect::<Vec<_>>();
    assert!(
        lll(&rows(&[&[1, 2], &[2, 4]])).is_err()
            && lll(&rows(&[&[1, 2], &[2]])).is_err()
            && lll(&rows(&[&[]])).is_err()
    );
    assert_eq!(lll(&[]), Ok(Vec::new()));
}
