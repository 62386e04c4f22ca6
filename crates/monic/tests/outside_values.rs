//! What users hand in: residues that are not reduced, and numbers that are rounded.

use monic::algebra::Error;
use monic::dense::Series;
use monic::prelude::*;

/// Each entry gives for `big` what it gives for the residue `small`.
fn reduces<F: Field>(field: F, big: F::Elem, small: F::Elem) {
    let (sparse, [x]) = SparseRing::with_generators(field.clone(), ["x"]);
    let dense = DenseRing::new(field.clone(), "x");
    let f = dense.generator() + 2;
    let identity = SparseMatrix::identity(field.clone(), 1).unwrap();
    let results = |c: F::Elem| {
        let one = std::slice::from_ref(&c);
        let term = Term { coefficient: c.clone(), exponents: vec![1] };
        let mut sum = x.clone();
        sum.multiply_add(&term, &x).unwrap();
        let mut matrix = identity.clone();
        matrix.set(0, 0, c.clone()).unwrap();
        matrix.add_to(0, 0, &c).unwrap();
        let sparse_polys = [
            sparse.constant(c.clone()),
            sparse.polynomial([term]).unwrap(),
            x.scale(&c),
            x.map_coefficients(&sparse, |_| c.clone()),
            sum,
        ];
        let dense_polys = [
            dense.constant(c.clone()),
            DensePoly::new(&field, one.to_vec()),
            f.scale(&c),
            f.taylor_shift(&c),
            dense.vanishing_at(one),
            dense.interpolate(one, one).unwrap(),
        ];
        let matrices = [
            SparseMatrix::from_dense(field.clone(), &[one]).unwrap(),
            SparseMatrix::from_triplets(field.clone(), 1, 1, [(0, 0, c.clone())]).unwrap(),
            identity.scale(&c),
            identity.map(field.clone(), |_| c.clone()),
            matrix,
        ];
        let values = [f.evaluate(&c), x.evaluate(one).unwrap(), identity.mul_vector(one).unwrap().remove(0)];
        (sparse_polys, dense_polys, matrices, values, Series::new(&f, 3).unwrap().scale(&c))
    };
    assert_eq!(results(big), results(small));
}

#[test]
fn residues_are_reduced_at_every_entry() {
    for (big, small) in [(7, 0), (10, 3), (u64::MAX, 1)] {
        reduces(PrimeField64::new(7).unwrap(), big, small);
    }
    let field = BigPrimeField::new(7).unwrap();
    assert_eq!(DenseRing::new(field, "x").polynomial(vec![(-1).into(), 7.into()]).to_string(), "6");
}

#[test]
fn rounded_numbers_are_refused_where_zero_matters() {
    let field = NativeField::<f64>::new();
    let (ring, [x, y]) = SparseRing::with_generators(field, ["x", "y"]);
    let matrix = SparseMatrix::from_dense(field, &[[0.1, 0.3], [0.2, 0.6]]).unwrap();
    assert_eq!((&x + &y).evaluate(&[0.5, 0.25]), Ok(0.75));
    assert_eq!((&x * &y).gcd(&x).err(), Some(Error::InexactCoefficients));
    assert_eq!(Ideal::new(&ring, [&x + &y, x * y]).err(), Some(Error::InexactCoefficients));
    assert_eq!(matrix.rank(), Err(Error::InexactCoefficients));
    assert!(NativeField::<i64>::new().check_exact().is_err() && Native::<f32>::new().check_exact().is_err());
    assert_eq!(Native::<i64>::new().check_exact(), Ok(()));
}

#[test]
fn over_the_integers_a_transformation_leads_to_a_multiple_of_the_reduced_form() {
    let matrix = SparseMatrix::from_dense(Integers, &[[2, 4, 6].map(Integer::from), [1, 5, 4].map(Integer::from)]);
    let matrix = matrix.unwrap();
    let (form, found) = (matrix.reduced_form().unwrap(), matrix.reduced_transformation().unwrap());
    assert_eq!(found.transformation.mul(&matrix).unwrap(), found.form);
    assert_eq!(form.scale(&found.form.get(0, 0).unwrap()), found.form.scale(&form.get(0, 0).unwrap()));
}
