//! The tree against a standard map.

use monic_tree::SparseTree;
use quickcheck::{Gen, QuickCheck};
use std::collections::BTreeMap;

type Updates = Vec<(u8, i8)>;
type Model = BTreeMap<Vec<i64>, i64>;

/// Sums of small values at short keys, so that entries often meet and cancel.
fn build(updates: &[(u8, i8)]) -> (SparseTree<i64>, Model) {
    let (mut tree, mut model) = (SparseTree::new(), Model::new());
    for &(code, value) in updates {
        let key: Vec<i64> = (0..code % 4).map(|level| i64::from(code >> (2 + level) & 1) - 1).collect();
        tree.update(&key, |old| Some(old.unwrap_or(0) + i64::from(value % 2)).filter(|&sum| sum != 0));
        *model.entry(key).or_default() += i64::from(value % 2);
    }
    (tree, model)
}

fn agree(tree: &SparseTree<i64>, model: &Model) -> bool {
    let entries: Vec<_> = model.clone().into_iter().rev().filter(|entry| entry.1 != 0).collect();
    tree.iter().len() == entries.len()
        && entries.iter().all(|(key, value)| tree[key] == *value)
        && tree.clone().into_iter().eq(entries)
}

#[test]
fn behaves_as_a_sorted_map() {
    let property: fn(Updates, Updates) -> bool = |left, right| {
        let ((mut tree, mut model), (other, other_model)) = (build(&left), build(&right));
        tree.add(&other.map(|value| -value), |old, value| Some(old.unwrap_or(0) + value));
        tree.multiply_add(&other, &[1, -1], |old, value| Some(old.unwrap_or(0) + 3 * value)).unwrap();
        tree.prune(|_, &value| value == 0);
        for (key, value) in &other_model {
            *model.entry(key.clone()).or_default() -= value;
            *model.entry(key.iter().zip([1, -1, 0]).map(|(a, b)| a + b).collect()).or_default() += 3 * value;
        }
        agree(&other, &other_model) && agree(&tree, &model)
    };
    QuickCheck::new().rng(Gen::from_size_and_seed(60, 1)).tests(300).quickcheck(property);
}

#[test]
fn extreme_keys_are_safe() {
    let (long, mut tree) = (vec![i64::MAX; 300_000], SparseTree::new());
    assert_eq!((tree.insert(&long, 1), tree.insert(&long, 2)), (None, Some(1)));
    let copy = tree.clone();
    assert!(tree.multiply_add(&copy, &[0, 1], |_, _| None).is_err() && tree == copy);
    assert_eq!((tree.remove(&long[1..]), tree.remove(&long), tree.is_empty()), (None, Some(2), true));
}
