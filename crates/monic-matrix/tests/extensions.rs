//! Elimination over GF(p^k): with tables, with carry-less products, and in place.

use monic_core::{FiniteField, Ring, Rng};
use monic_dense::ExtensionField;
use monic_domains::PrimeField64;
use monic_matrix::SparseMatrix;

#[test]
fn vandermonde_matrices_have_their_known_determinant() {
    const SIZE: usize = 12;
    for (prime, degree) in [(2, 8), (2, 13), (3, 4), (65521, 2)] {
        let field = ExtensionField::with_degree(PrimeField64::new(prime).unwrap(), degree, "a").unwrap();
        let shift = field.random(&mut Rng::new(1));
        let points = Vec::from_iter((0..SIZE).map(|number| field.add(&shift, &field.element(&number.into()))));
        let powers = |point| Vec::from_iter((0..SIZE as u64).map(|power| field.pow(point, power)));
        let matrix = SparseMatrix::from_dense(field.clone(), &Vec::from_iter(points.iter().map(powers))).unwrap();
        let pairs = (0..SIZE).flat_map(|j| (0..j).map(move |i| (i, j)));
        let determinant = pairs.fold(field.one(), |all, (i, j)| field.mul(&all, &field.sub(&points[j], &points[i])));

        assert_eq!(matrix.determinant().unwrap(), determinant);
        assert_eq!(matrix.characteristic_polynomial().unwrap().coefficients()[0], determinant);
        let inverse = matrix.inverse().unwrap().unwrap();
        assert_eq!(matrix.mul(&inverse), SparseMatrix::identity(field, SIZE));
    }
}
