//! A tree with keys `[row, column]` as a sparse matrix, times a vector with keys `[row]`.
//!
//!     cargo run --example sparse_matrix

use monic_tree::SparseTree;

fn times(matrix: &SparseTree<i64>, vector: &SparseTree<i64>) -> SparseTree<i64> {
    let mut product = SparseTree::new();
    matrix.scan(|key, entry| {
        if let Some(factor) = vector.get(&key[1..]) {
            product.update(&key[..1], |sum| Some(sum.unwrap_or(0) + entry * factor).filter(|&sum| sum != 0));
        }
    });
    product
}

fn main() {
    let matrix =
        SparseTree::from_iter([([0, 0], 2), ([0, 1_000_000], 3), ([5, 7], 4), ([9, 0], 1), ([9, 1_000_000], -10)]);
    let product = times(&matrix, &SparseTree::from_iter([([0], 10), ([1_000_000], 1)]));
    println!("{product:?}");
    assert_eq!(product, SparseTree::from_iter([([0], 23)]));
}

#[test]
fn the_example_runs() {
    main();
}
