//! Hermite's and Smith's forms meet the conditions that make them unique.

use monic_core::{Integer, Rng};
use monic_domains::Integers;
use monic_matrix::SparseMatrix;

type Matrix = SparseMatrix<Integers>;

fn random(rng: &mut Rng, height: usize, width: usize, bound: u64, percent: u64) -> Matrix {
    let mut entries = Vec::new();
    for (row, column) in (0..height).flat_map(|row| (0..width).map(move |column| (row, column))) {
        if rng.below(100) < percent {
            entries.push((row, column, Integer::from(rng.below(2 * bound + 1)) - Integer::from(bound)));
        }
    }
    Matrix::from_triplets(Integers, height, width, entries).unwrap()
}

/// Sparse and dense, of full and of low rank, with few and with many invariant factors, on both sides of size 8.
fn samples() -> impl Iterator<Item = Matrix> {
    (0..120).map(|seed| {
        let rng = &mut Rng::new(seed);
        let [height, width, inner] = [(); 3].map(|()| rng.below(if seed % 3 == 0 { 6 } else { 15 }) as usize);
        match seed % 5 {
            0 => random(rng, height, width, 1 << 40, 100),
            1 => random(rng, 2 * height, 2 * width, 2, 15),
            2 => random(rng, height, inner, 3, 70).mul(&random(rng, inner, width, 3, 70)).unwrap(),
            3 => random(rng, height, height, 9, 100),
            _ => {
                let factors = (0..12).map(|i| (i, i, [1, 2, 6, 4, 12, 6][rng.below(6) as usize].into()));
                let diagonal = Matrix::from_triplets(Integers, 12, 12, Vec::from_iter(factors)).unwrap();
                random(rng, 12 + height % 2, 12, 1, 60)
                    .mul(&diagonal)
                    .unwrap()
                    .mul(&random(rng, 12, 12, 1, 60))
                    .unwrap()
            }
        }
    })
}

fn is_unimodular(matrix: &Matrix) -> bool {
    matrix.determinant().unwrap().abs().is_one()
}

#[test]
fn hermite_form_is_reduced_and_spans_the_same_lattice() {
    for matrix in samples() {
        let found = matrix.hermite_transformation().unwrap();
        assert_eq!(found.form, matrix.hermite_form().unwrap());
        assert_eq!(found.transformation.mul(&matrix).unwrap(), found.form);
        assert!(found.relations.mul(&matrix).unwrap().is_zero());
        assert!(is_unimodular(&found.transformation.stack_rows(&found.relations).unwrap()));

        let pivots: Vec<usize> = found.form.rows().map(|(_, row)| row.indices()[0]).collect();
        assert!(pivots.len() == found.form.height() && pivots.is_sorted_by(|a, b| a < b));
        for (row, &column) in pivots.iter().enumerate() {
            let entry = |row| found.form.get(row, column).unwrap();
            assert!(entry(row) > 0 && (0..row).all(|above| entry(above) >= 0 && entry(above) < entry(row)));
        }
    }
}

#[test]
fn smith_form_is_a_divisor_chain_equivalent_to_the_matrix() {
    for matrix in samples() {
        let found = matrix.smith_decomposition().unwrap();
        assert_eq!(found.left.mul(&matrix).unwrap().mul(&found.right).unwrap(), found.form);
        assert!(is_unimodular(&found.left) && is_unimodular(&found.right));

        let factors = matrix.invariant_factors().unwrap();
        assert!(factors.iter().all(|factor| *factor > 0) && factors.is_sorted_by(|a, b| b.div_exact(a).is_some()));
        let diagonal = factors.into_iter().enumerate().map(|(i, factor)| (i, i, factor));
        assert_eq!(found.form, Matrix::from_triplets(Integers, matrix.height(), matrix.width(), diagonal).unwrap());
    }
}

#[test]
fn a_determinant_that_the_solvers_prime_divides() {
    let prime = monic_domains::PrimeField64::below(30).next().unwrap().modulus();
    let entry = |i: usize, j: usize| if i == j { [2, prime][i % 2] } else { 2 * u64::from(i < j) };
    let rows = Vec::from_iter((0..10).map(|i| Vec::from_iter((0..10).map(|j| Integer::from(entry(i, j))))));
    let factors = Matrix::from_dense(Integers, &rows).unwrap().invariant_factors().unwrap();
    assert_eq!(factors.iter().fold(Integer::ONE, |product, factor| product * factor), Integer::from(2 * prime).pow(5));
}
