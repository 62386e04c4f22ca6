//! The laws of elimination over each kind of ring, for sparse and dense matrices of every shape.

use monic_core::{Context, Error, Integer, IntegralDomain, Native, Ring, Rng};
use monic_dense::DenseRing;
use monic_domains::{BigPrimeField, Integers, IntegersMod, PrimeField32, PrimeField64, Rational, Rationals};
use monic_matrix::SparseMatrix;

fn random<R: Ring>(ring: &R, [height, width]: [usize; 2], per_row: u64, bound: u64, rng: &mut Rng) -> SparseMatrix<R> {
    let count = if width == 0 { 0 } else { height as u64 * per_row };
    let entry = |_| {
        (
            rng.below(height as u64) as usize,
            rng.below(width as u64) as usize,
            ring.int(rng.below(2 * bound) as i64 - bound as i64),
        )
    };
    SparseMatrix::from_triplets(ring.clone(), height, width, (0..count).map(entry)).unwrap()
}

fn is_echelon<R: Ring>(form: &SparseMatrix<R>) -> bool {
    form.rows().len() == form.height() && form.rows().map(|(_, row)| row.indices()[0]).is_sorted_by(|a, b| a < b)
}

fn assert_reduced<R: Ring>(form: &SparseMatrix<R>) {
    let pivots: Vec<usize> = form.rows().map(|(_, row)| row.indices()[0]).collect();
    let lead = form.row(0).entries().next().map_or(form.ring().one(), Clone::clone);
    assert!(is_echelon(form));
    assert_eq!(
        form.select_columns(&pivots).unwrap(),
        SparseMatrix::identity(form.ring().clone(), pivots.len()).unwrap().scale(&lead)
    );
}

fn check<R: IntegralDomain>(m: &SparseMatrix<R>) {
    let (form, kernel, rank) = (m.reduced_form().unwrap(), m.kernel().unwrap(), m.rank().unwrap());
    [&form, &kernel].into_iter().for_each(assert_reduced);
    assert_eq!([form.height(), m.width() - kernel.height(), m.height() - m.left_kernel().unwrap().height()], [rank; 3]);
    assert!([m, &form].iter().all(|m| m.mul(&kernel.transpose()).unwrap().is_zero()));
    for found in [m.echelon_transformation().unwrap(), m.reduced_transformation().unwrap()] {
        assert_eq!(found.transformation.mul(m).unwrap(), found.form);
        assert!(is_echelon(&found.form) && is_echelon(&found.relations) && found.relations.mul(m).unwrap().is_zero());
        assert_eq!([found.form.height(), m.height() - found.relations.height()], [rank; 2]);
    }
}

fn check_square<R: IntegralDomain>(a: &SparseMatrix<R>, b: &SparseMatrix<R>) {
    let (ring, n) = (a.ring(), a.height());
    let (determinant, characteristic) = (a.determinant().unwrap(), a.characteristic_polynomial().unwrap());
    assert_eq!(a.mul(b).unwrap().determinant().unwrap(), ring.mul(&determinant, &b.determinant().unwrap()));
    assert_eq!(ring.mul(&ring.int(1 - n as i64 % 2 * 2), &characteristic.coefficient(0)), determinant);
    let (minimal, identity) = (a.minimal_polynomial().unwrap(), SparseMatrix::identity(ring.clone(), n).unwrap());
    let horner = |sum: SparseMatrix<R>, c| sum.mul(a).unwrap().add(&identity.scale(c)).unwrap();
    assert!(minimal.coefficients().iter().rev().fold(SparseMatrix::zero(ring.clone(), n, n), horner).is_zero());
    assert!(characteristic.div_exact(&minimal).is_ok());
    assert_eq!(a.block_diagonal(a).unwrap().minimal_polynomial().unwrap(), minimal);
    let inverse = a.inverse().unwrap();
    assert_eq!(inverse.is_some(), ring.inverse(&determinant).is_some());
    assert!(inverse.is_none_or(|inverse| inverse.mul(a).unwrap() == identity));
}

fn laws<R: IntegralDomain>(ring: R, largest: u64, bound: u64) {
    let rng = &mut Rng::new(largest);
    for round in 0..24 {
        let [height, inner, width] = [(); 3].map(|()| rng.below(largest + 1) as usize);
        let per_row = [1, 2, 4, largest][round % 4];
        check(&random(&ring, [height, width], per_row, bound, rng));
        check(
            &random(&ring, [height, inner], per_row, bound, rng)
                .mul(&random(&ring, [inner, width], 2, bound, rng))
                .unwrap(),
        );
        let [a, b] = [(); 2].map(|()| random(&ring, [height.min(24); 2], per_row + 2, bound, rng));
        check_square(&a, &b);
    }
}

#[test]
fn laws_hold_over_word_fields() {
    for p in [2, 3, 65521, (1 << 31) - 1, (1 << 40) + 15, u64::MAX - 58] {
        laws(PrimeField64::new(p).unwrap(), 150, 1 << 40);
    }
    laws(PrimeField32::new(7).unwrap(), 20, 9);
}

#[test]
fn laws_hold_over_numbers_and_other_rings() {
    laws(Rationals, 26, 3);
    laws(Integers, 24, 1 << 40);
    laws(BigPrimeField::new((Integer::ONE << 89) - 1).unwrap(), 20, 99);
    laws(Native::<i128>::new(), 3, 2);
}

#[test]
fn polynomial_entries_agree_with_their_values() {
    let (rng, ring) = (&mut Rng::new(1), DenseRing::new(Integers, "t"));
    for n in [0, 1, 4, 9, 10] {
        let [a, b] = [(); 2].map(|()| random(&ring, [n; 2], 3, 5, rng));
        let m = a.add(&b.scale(&ring.generator())).unwrap();
        let at_7 = m.map(Integers, |entry| entry.evaluate(&7.into()));
        assert_eq!(m.determinant().unwrap().evaluate(&7.into()), at_7.determinant().unwrap());
        let characteristic =
            m.characteristic_polynomial().unwrap().map_coefficients(&Integers, |c| c.evaluate(&7.into()));
        assert_eq!(characteristic, at_7.characteristic_polynomial().unwrap());
        check(&m.stack_columns(&a).unwrap());
    }
}

#[test]
fn systems_are_solved_or_found_inconsistent() {
    let rng = &mut Rng::new(2);
    let (a, x) = (random(&Rationals, [45, 40], 60, 1 << 33, rng), random(&Rationals, [40, 2], 2, 9, rng));
    let b = random(&Rationals, [45, 2], 2, 9, rng);
    assert_eq!([a.solve(&a.mul(&x).unwrap()).unwrap(), a.solve(&b).unwrap()], [Some(x), None]);
    // Long fractions in few columns take the p-adic route.
    let (a, b) = (
        a.select_rows(&Vec::from_iter((0..40).chain(3..7))).unwrap(),
        b.select_rows(&Vec::from_iter((0..40).chain(3..7))).unwrap(),
    );
    assert_eq!(a.mul(&a.solve(&b).unwrap().unwrap()).unwrap(), b);
    let (wide, rows) = (random(&Rationals, [5, 9], 4, 9, rng), random(&Rationals, [3, 9], 4, 9, rng));
    let rest = rows.reduce_by(&wide).unwrap();
    assert!(!rest.is_zero() && rows.sub(&rest).unwrap().reduce_by(&wide).unwrap().is_zero());
}

#[test]
fn unlucky_primes_change_nothing() {
    let unlucky: Integer = PrimeField64::below(30).take(5).map(|field| field.modulus()).product();
    let mut m = SparseMatrix::identity(Rationals, 30).unwrap();
    m.set(0, 0, (&unlucky).into()).unwrap();
    (0..30).flat_map(|i| (0..i).map(move |j| (i, j))).for_each(|(i, j)| m.set(i, j, 1.into()).unwrap());
    assert_eq!((m.determinant().unwrap(), m.reduced_form().unwrap().height()), ((&unlucky).into(), 30));
    let row =
        SparseMatrix::from_dense(Rationals, &[[Rational::from(&unlucky), 1.into(), (&unlucky * &unlucky).into()]])
            .unwrap();
    assert_eq!(row.reduced_form().unwrap(), row.scale(&Rational::new(1, unlucky).unwrap()));
}

#[test]
fn arrows_and_boundaries_stay_sparse() {
    let (n, small) = (20_000, Context::new().with_memory_budget(8 << 20).with_threads(2));
    let arrow = (1..n).flat_map(|i| [(0, i, 1), (i, 0, 1), (i, i, 1)]).chain([(0, 0, 3)]);
    let arrow = SparseMatrix::from_triplets(Integers, n, n, arrow.map(|(i, j, x)| (i, j, x.into()))).unwrap();
    assert_eq!(arrow.determinant_with(&small).unwrap(), 4 - n as i64);
    let field = PrimeField64::new(65521).unwrap();
    assert_eq!(arrow.map(field, |x| field.integer(x)).reduced_form_with(&small).unwrap().entry_count(), n);
    // The triangles of a simplex on 30 vertices, and their edges.
    let triangles =
        (0..30).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| [(b, c, 1), (a, c, -1), (a, b, 1)])));
    let boundary =
        SparseMatrix::from_rows(Integers, 900, triangles.map(|t| t.map(|(a, b, sign)| (30 * a + b, sign.into()))))
            .unwrap();
    assert_eq!(boundary.rank_with(&small).unwrap(), 29 * 28 / 2);
    let dense = random(&field, [4000; 2], 20, 99, &mut Rng::new(1));
    assert!(matches!(dense.rank_with(&small), Err(Error::TooLarge { .. })));
}

#[test]
fn threads_change_no_determinant() {
    let m = random(&PrimeField64::new(1073741827).unwrap(), [600; 2], 900, 1 << 30, &mut Rng::new(1));
    assert_eq!(m.determinant_with(&Context::new().with_threads(3)).unwrap(), m.transpose().determinant().unwrap());
}

#[test]
fn howell_forms_are_canonical_and_kernels_complete() {
    let rng = &mut Rng::new(3);
    for n in [4u64, 8, 9, 12].into_iter().cycle().take(60) {
        let ring = IntegersMod::new(n).unwrap();
        let m = random(&ring, [3, 3], 2, n, rng).scale(&ring.int(1 + rng.below(3) as i64));
        let (found, kernel) = (m.howell_transformation().unwrap(), m.howell_kernel().unwrap());
        assert_eq!(found.transformation.mul(&m).unwrap(), found.form);
        let more = random(&ring, [4, 3], 3, n, rng).mul(&m).unwrap().stack_rows(&m).unwrap();
        assert_eq!(more.howell_form().unwrap(), found.form);
        let vectors = (0..n.pow(3)).map(|v| [v % n, v / n % n, v / n / n].map(Integer::from));
        let solutions = vectors.filter(|v| m.mul_vector(v).unwrap().iter().all(Integer::is_zero)).count();
        let spanned: Integer = kernel.rows().map(|(_, row)| Integer::from(n) / row.entries().next().unwrap()).product();
        assert!(spanned == solutions as i64 && m.mul(&kernel.transpose()).unwrap().is_zero());
        assert_eq!(
            ring.neg(&m.residue_determinant().unwrap()),
            m.residue_characteristic_polynomial().unwrap().coefficient(0)
        );
    }
}

#[test]
fn characteristic_polynomials_over_the_integers_reduce_to_those_modulo_a_prime() {
    let (rng, field) = (&mut Rng::new(4), PrimeField64::new((1 << 61) - 1).unwrap());
    let block = random(&Integers, [40; 2], 5, 99, rng);
    // Repeated blocks have a smaller minimal polynomial. The last entries are too large for sums in doubles.
    let repeated = block.block_diagonal(&block).unwrap();
    let others = [(90, 6, 9), (70, 70, 500), (80, 1, 2), (60, 4, 1 << 25), (60, 4, 1 << 29)];
    let others = others.map(|(size, per_row, bound)| random(&Integers, [size; 2], per_row, bound, rng));
    for (m, threads) in others.into_iter().chain([repeated]).zip([1, 2].into_iter().cycle()) {
        let found = m.characteristic_polynomial_with(&Context::new().with_threads(threads)).unwrap();
        let image = m.map(field, |x| field.integer(x)).characteristic_polynomial().unwrap();
        assert_eq!(found.map_coefficients(&field, |c| field.integer(c)), image);
    }
}

#[test]
fn wide_matrices_reduce_wherever_their_pivots_lie() {
    let rng = &mut Rng::new(5);
    for (p, height) in [3, (1 << 31) - 1, u64::MAX - 58].into_iter().flat_map(|p| [7, 8, 32, 33].map(|h| (p, h))) {
        let field = PrimeField64::new(p).unwrap();
        let m = random(&field, [height, 190], 900, 1 << 40, rng);
        // Repeated columns move the pivots to the right.
        for repeats in [1, 5, 6] {
            check(&m.select_columns(&Vec::from_iter(std::iter::repeat_n(0, repeats).chain(1..190))).unwrap());
        }
    }
}
