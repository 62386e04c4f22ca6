//! Laws of dense polynomials, at lengths on both sides of each threshold.

use monic_core::{Context, Error, EuclideanDomain, FiniteField, GcdDomain, Ring, Rng, laws};
use monic_dense::reducer::{Composer, Reducer};
use monic_dense::{DensePoly, DenseRing, ExtensionField, QuotientRing, euclid};
use monic_domains::{BigPrimeField, Integer, Integers, IntegersMod, PrimeField64, Rational, Rationals};

fn field(p: u64) -> PrimeField64 {
    PrimeField64::new(p).unwrap()
}

fn random<F: FiniteField>(field: &F, rng: &mut Rng, degree: usize) -> DensePoly<F> {
    DensePoly::new(field, (0..degree).map(|_| field.random(rng)).chain([field.int(-1)]).collect())
}

fn integral(rng: &mut Rng, len: u64) -> DensePoly<Integers> {
    DensePoly::new(&Integers, (0..len).map(|_| Integer::from(rng.below(9)) - 4).collect())
}

fn short(rng: &mut Rng) -> DensePoly<Integers> {
    let len = rng.below(5);
    integral(rng, len)
}

#[test]
fn polynomial_rings_obey_the_laws() {
    let (zx, f7) = (DenseRing::new(Integers, "x"), field(7));
    laws::gcd_domain(&zx, short);
    laws::euclidean_domain(&DenseRing::new(f7, "x"), |rng| random(&f7, rng, 4));
    let zxy = DenseRing::new(zx, "y");
    laws::gcd_domain(&zxy, |rng| zxy.polynomial(vec![short(rng), short(rng)]));
    let z12 = IntegersMod::new(12).unwrap();
    let quotient = QuotientRing::new(&DensePoly::new(&z12, [4, 0, 3, 5].map(Integer::from).into())).unwrap();
    laws::ring(&quotient, |rng| quotient.residue(&[(); 11].map(|()| rng.below(12).into())));
}

#[test]
fn extension_fields_obey_the_laws() {
    for (p, degree) in [(2, 1), (2, 13), (3, 4), (5, 30), ((1 << 61) - 1, 3)] {
        laws::finite_field(&ExtensionField::with_degree(field(p), degree, "a").unwrap());
    }
    for degree in [2, 12] {
        laws::finite_field(
            &ExtensionField::with_degree(ExtensionField::with_degree(field(2), degree, "a").unwrap(), 2, "b").unwrap(),
        );
    }
    assert_eq!(ExtensionField::new(&DensePoly::new(&field(5), vec![1, 0, 1])), Err(Error::NotIrreducible));
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_says() {
    for (degree, count) in [(1, 2), (2, 1), (9, 56), (10, 99), (12, 335)] {
        let monic =
            |bits: u64| DensePoly::new(&field(2), (0..=degree).map(|i| (bits | 1 << degree) >> i & 1).collect());
        assert_eq!((0..1 << degree).filter(|&bits| monic(bits).is_irreducible()).count(), count);
    }
}

fn check_euclid<F: FiniteField>(field: &F, degrees: &[usize]) {
    let (rng, context) = (&mut Rng::new(1), Context::plain());
    for &n in degrees {
        let (common, u, v) = (random(field, rng, n / 3), random(field, rng, n), random(field, rng, n - n / 7));
        let (a, b) = (&common * &u, &common * &v);
        let (quotient, rest) = (&a + &v).div_rem(&common).unwrap();
        assert!(rest.degree() < common.degree() && quotient * &common + rest == &a + &v);
        let (gcd, s, t) = a.ring().extended_gcd(&a, &b);
        assert!(gcd == &s * &a + &t * &b && s.degree() < b.degree() && gcd == a.ring().gcd(&b, &a));
        assert!(a.div_exact(&gcd).is_ok() && b.div_exact(&gcd).is_ok());
        for (a, b) in [(&u, &v), (&common, &u), (&a, &b)] {
            let [top, bottom] =
                euclid::resultant(field, a.coefficients().into(), b.coefficients().into(), context).unwrap();
            assert_eq!(field.div_exact(&top, &bottom), a.generic_resultant(b, context).ok(), "{n}");
        }
    }
}

#[test]
fn euclid_agrees_with_subresultants() {
    for p in [2, 3, 1_000_003, (1 << 60) - 93] {
        check_euclid(&field(p), &[0, 1, 2, 5, 40, 127, 130, 250, 620, 900, 1500]);
    }
    check_euclid(&BigPrimeField::new(5).unwrap(), &[3, 15, 50, 80, 100, 200]);
}

#[test]
fn subresultants_match_knuths_example() {
    let poly = |c: &[i64]| DensePoly::new(&Integers, c.iter().rev().map(|&c| c.into()).collect());
    let (a, b) = (poly(&[1, 0, 1, 0, -3, -3, 8, 2, -5]), poly(&[3, 0, 5, 0, -4, -9, 21]));
    let expected = [poly(&[15, 0, -3, 0, 9]), poly(&[65, 125, -245]), poly(&[9326, -12300]), poly(&[260_708])];
    assert_eq!(a.subresultants(&b).unwrap()[2..], expected);
}

#[test]
fn integer_division_is_exact_or_says_so() {
    let rng = &mut Rng::new(2);
    for (left, right) in [(1, 1), (15, 40), (17, 18), (100, 30), (70, 300)] {
        let (a, b) = (integral(rng, left) * 7 + 1, integral(rng, right) * 7 + 3);
        assert_eq!((&a * &b).div_exact(&b), Ok(a.clone()));
        assert_eq!((&a * &b + 1).div_exact(&b), Err(Error::InexactDivision));
        let (quotient, rest) = a.pseudo_div_rem(&b).unwrap();
        let power = b
            .leading_coefficient()
            .unwrap()
            .pow((a.coefficients().len() + 1).saturating_sub(b.coefficients().len()) as u64);
        assert!(rest.degree() < b.degree() && quotient * &b + rest == a.scale(&power));
        assert_eq!(a.div_rem(&b), Err(Error::NotInvertible));
        assert_eq!(a.div_exact(&a.ring().zero()), Err(Error::DivisionByZero));
    }
    assert!(matches!(DenseRing::new(Integers, "x").generator().pow(u64::MAX), Err(Error::TooLarge { .. })));
}

#[test]
fn evaluation_interpolation_and_composition_agree() {
    let (f, rng) = (field(1_000_003), &mut Rng::new(3));
    for degree in [0, 1, 31, 32, 33, 100, 700] {
        let (poly, inner) = (random(&f, rng, degree), random(&f, rng, 2));
        let points: Vec<u64> = (0..degree as u64 + 3).map(|i| 5 * i + 1).collect();
        let values = poly.evaluate_many(&points);
        assert!(points.iter().zip(&values).all(|(x, y)| poly.evaluate(x) == *y));
        assert_eq!(poly.ring().interpolate(&points, &values), Ok(poly.clone()));
        assert_eq!(poly.compose(&inner).unwrap().evaluate(&9), poly.evaluate(&inner.evaluate(&9)));
        assert_eq!(Ok(poly.taylor_shift(&7)), poly.compose(&(poly.ring().generator() + 7)));
        assert_eq!((&poly * &inner).derivative(), poly.derivative() * &inner + &poly * inner.derivative());
    }
    let twice = [Rational::ONE, Rational::ONE];
    assert_eq!(DenseRing::new(Rationals, "x").interpolate(&twice, &twice), Err(Error::RepeatedPoint));
}

fn check_reducer<F: FiniteField>(f: &F, degrees: &[usize]) {
    let rng = &mut Rng::new(4);
    for &n in degrees {
        let (modulus, long) = (random(f, rng, n).monic(), random(f, rng, 5 * n));
        let (reducer, inner, outer) =
            (Reducer::new(f, modulus.coefficients().into()), random(f, rng, n - 1), random(f, rng, n - 1));
        assert_eq!(reducer.reduce(long.coefficients().into()), long.div_rem(&modulus).unwrap().1.coefficients());
        let [left, right] = [&inner, &outer].map(|g| reducer.multiplier(g.coefficients().into()));
        for a in [outer.coefficients(), &[f.one()], &[]] {
            assert_eq!(reducer.mul_by(a, &left, None), reducer.mul(a, inner.coefficients()));
            assert_eq!(reducer.mul_by(a, &left, Some(&right)), reducer.mul(a, (&inner + &outer).coefficients()));
        }
        let composer = Composer::new(&reducer, inner.coefficients(), 1, Context::plain()).unwrap();
        for outer in [outer.ring().zero(), random(f, rng, 1.min(n - 1)), outer] {
            let expected = reducer.reduce(outer.compose(&inner).unwrap().into_coefficients());
            assert_eq!(composer.apply(outer.coefficients()), expected);
        }
    }
}

#[test]
fn prepared_moduli_agree_with_division() {
    check_reducer(&field(3), &[1, 2, 55, 111, 112, 128, 129]);
    check_reducer(&field((1 << 60) - 93), &[1, 41, 42, 64, 129]);
    check_reducer(&BigPrimeField::new(101).unwrap(), &[1, 24, 25]);
}

#[test]
fn recurrences_are_found_from_twice_their_degree_in_terms() {
    let (rng, field) = (&mut Rng::new(9), field((1 << 31) - 1));
    for degree in [0, 1, 5, 150, 400] {
        let f = monic_dense::slices::monic(&field, random(&field, rng, degree).coefficients().to_vec());
        let mut sequence = Vec::from_iter((0..degree).map(|_| field.random(rng)));
        (0..degree + 3).for_each(|at| sequence.push(field.neg(&field.dot(&f[..degree], &sequence[at..]))));
        sequence.reverse();
        assert_eq!(euclid::recurrence(&field, sequence[3..].to_vec(), Context::plain()).unwrap(), f);
        assert_eq!(euclid::recurrence(&field, sequence, Context::plain()).unwrap(), f);
    }
}

#[test]
fn a_division_whose_fractions_grow_keeps_to_the_budget() {
    let poly = |len: i64| DensePoly::new(&Rationals, (0..len).map(|k| (1000 + k * k).into()).collect());
    let context = monic_core::Context::new().with_memory_budget(10_000);
    assert!(matches!(poly(400).div_rem_with(&poly(20), &context), Err(monic_core::Error::TooLarge { .. })));
}
