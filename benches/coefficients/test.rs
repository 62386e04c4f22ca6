//! Rings that say what they are, against the plain algorithms.

mod rings;

use monic_adapters::{BigIntegers, BigRationals, FfField, FixedWidth};
use monic_core::convolution::schoolbook;
use monic_core::structure::{self, Structure};
use monic_core::{Context, Error, Field, FiniteField, Integer, Native, Ring, Rng, impl_field, laws};
use monic_dense::{DensePoly, DenseRing};
use monic_domains::{BigPrimeField, Integers, PrimeField64, Rational, Rationals};
use monic_factor::{Factor, FactorCoefficients, impl_engines};
use monic_gcd::{ExtendedGcd, FractionField, Gcd, GcdCoefficients, Resultant, WithGcd};
use monic_groebner::{buchberger, groebner_basis};
use monic_matrix::SparseMatrix;
use monic_sparse::{Hashed, Order, SparsePoly, SparseRing};
use num_bigint::{BigInt, BigUint};
use num_rational::{BigRational, Ratio};
use quickcheck::{Gen, QuickCheck};
use rings::{BN254, Mersenne, full, number};

fn check(cases: u64, property: fn(u64)) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(cases).quickcheck(property);
}

/// A number that is not zero in any of the rings.
fn sample<R: Ring>(ring: &R, rng: &mut Rng) -> R::Elem {
    let size = rng.integer_below(&(Integer::ONE << 70)) + 1i64;
    let value = number(ring, &if rng.below(2) == 0 { size } else { -size }, 1 + rng.below(6) as i64);
    if ring.is_zero(&value) { ring.one() } else { value }
}

/// GF(3^2), as `a + b*i`.
#[derive(Clone, Debug, PartialEq)]
struct Nine;

#[rustfmt::skip]
impl Ring for Nine {
    type Elem = [u8; 2];
    fn zero(&self) -> [u8; 2] { [0, 0] }
    fn one(&self) -> [u8; 2] { [1, 0] }
    fn add(&self, a: &[u8; 2], b: &[u8; 2]) -> [u8; 2] { [(a[0] + b[0]) % 3, (a[1] + b[1]) % 3] }
    fn neg(&self, a: &[u8; 2]) -> [u8; 2] { a.map(|c| (3 - c) % 3) }
    fn mul(&self, a: &[u8; 2], b: &[u8; 2]) -> [u8; 2] { [(a[0] * b[0] + 2 * a[1] * b[1]) % 3, (a[0] * b[1] + a[1] * b[0]) % 3] }
    fn structure(&self) -> impl Structure<[u8; 2]> {
        structure::extension_field(3u8, [1, 0, 1], |a: &[u8; 2], to| to.copy_from_slice(a), |c| [c[0], c[1]])
    }
}
impl_engines!(Nine: finite_field);

/// Z/15, which may claim to be a field, or convert with a twist.
#[derive(Clone, Debug, PartialEq)]
struct Fifteen<const CLAIM: u8>;

#[rustfmt::skip]
macro_rules! fifteen {
    ($claim:literal, $structure:expr) => {
        impl Ring for Fifteen<$claim> {
            type Elem = u8;
            fn zero(&self) -> u8 { 0 }
            fn one(&self) -> u8 { 1 }
            fn add(&self, a: &u8, b: &u8) -> u8 { (a + b) % 15 }
            fn neg(&self, a: &u8) -> u8 { (15 - a) % 15 }
            fn mul(&self, a: &u8, b: &u8) -> u8 { a * b % 15 }
            fn structure(&self) -> impl Structure<u8> { $structure }
        }
    };
}
fifteen!(0, structure::integers_mod(15u8, |a| *a, |n| n));
fifteen!(1, structure::prime_field(15u8, |a| *a, |n| n));
fifteen!(2, structure::integers_mod(15u8, |a| a * 4 % 15, |n| n * 4 % 15));

/// A field that says nothing of itself, and so keeps the generic algorithms.
#[derive(Clone, Debug, PartialEq)]
struct Silent<F>(F);

#[rustfmt::skip]
impl<F: Field> Ring for Silent<F> {
    type Elem = F::Elem;
    fn zero(&self) -> F::Elem { self.0.zero() }
    fn one(&self) -> F::Elem { self.0.one() }
    fn add(&self, a: &F::Elem, b: &F::Elem) -> F::Elem { self.0.add(a, b) }
    fn neg(&self, a: &F::Elem) -> F::Elem { self.0.neg(a) }
    fn mul(&self, a: &F::Elem, b: &F::Elem) -> F::Elem { self.0.mul(a, b) }
    fn inverse(&self, a: &F::Elem) -> Option<F::Elem> { self.0.inverse(a) }
}
impl_field!([F: Field] Silent<F>);
impl<F: Field> GcdCoefficients for Silent<F> {}
impl<F: Field> FactorCoefficients for Silent<F> {}

#[test]
fn the_adapters_obey_their_laws() {
    laws::euclidean_domain(&BigIntegers, |rng| sample(&BigIntegers, rng));
    laws::field(&BigRationals, |rng| sample(&BigRationals, rng));
    laws::euclidean_domain(&FixedWidth::<i64>::new(), |rng| rng.below(200) as i64 - 100);
    laws::ring(&Fifteen::<0>, |rng| rng.below(15) as u8);
    laws::finite_field(&Mersenne);
    laws::finite_field(&BN254);
    laws::finite_field(&FfField::<bls12_381::Scalar>::new().unwrap());
    laws::finite_field(&Nine);
}

#[test]
#[should_panic(expected = "the modulus is prime")]
fn the_kit_finds_a_composite_modulus() {
    laws::ring(&Fifteen::<1>, |rng| rng.below(15) as u8);
}

#[test]
#[should_panic(expected = "the conversion keeps one")]
fn the_kit_finds_a_montgomery_form() {
    laws::ring(&Fifteen::<2>, |rng| rng.below(15) as u8);
}

/// Lengths on both sides of each threshold for converting.
fn dense_arithmetic<R: Ring>(ring: &R, mut next: impl FnMut() -> R::Elem) {
    for (left, right) in [(2, 9), (3, 3), (7, 20), (8, 8), (15, 17), (16, 30), (47, 48), (48, 50)] {
        let mut random = |len| DensePoly::new(ring, (1..len).map(|_| next()).chain([ring.int(-1)]).collect());
        let (q, g, rest) = (random(left), random(right), random(right - 1));
        assert_eq!((&q * &g).coefficients(), schoolbook(ring, q.coefficients(), g.coefficients()));
        assert_eq!((&q * &q).coefficients(), schoolbook(ring, q.coefficients(), q.coefficients()));
        assert_eq!((&q * &g + &rest).div_rem(&g), Ok((q, rest)));
    }
}

#[test]
fn dense_products_and_divisions_agree_with_the_schoolbook() {
    let rng = &mut Rng::new(1);
    dense_arithmetic(&BigIntegers, || sample(&BigIntegers, rng));
    dense_arithmetic(&BigRationals, || sample(&BigRationals, rng));
    dense_arithmetic(&Fifteen::<0>, || rng.below(15) as u8);
    dense_arithmetic(&Mersenne, || Mersenne.random(rng));
    dense_arithmetic(&BN254, || BN254.random(rng));
    dense_arithmetic(&Nine, || Nine.random(rng));
}

/// Whatever the door gets wrong shows in a law, since the conversions are checked by the kit.
fn engines<R: FactorCoefficients>(base: R, seed: u64) {
    let (rng, ring) = (&mut Rng::new(seed), SparseRing::new(base.clone(), ["x", "y"]));
    let [f, g, h] = [1, 2, 3].map(|degree| full(&ring, degree, || sample(&base, rng)));
    let (left, right) = (&f * &g, &f * &h);
    let point = [sample(&base, rng), sample(&base, rng)];
    let value = |f: &SparsePoly<R>| f.evaluate(&point).unwrap();
    assert_eq!(value(&(&g * &h)), base.mul(&value(&g), &value(&h)));
    assert_eq!((g.pow(2).unwrap(), right.div_exact(&f).unwrap()), (&g * &g, h.clone()));
    let (quotients, rest) = h.div_rem(&[f.clone(), g.clone()]).unwrap();
    assert_eq!(&quotients[0] * &f + &quotients[1] * &g + rest, h);

    let found = left.gcd_cofactors(&right).unwrap();
    assert_eq!((&found.gcd * &found.left, &found.gcd * &found.right), (left.clone(), right.clone()));
    assert!(found.gcd.div_exact(&f).is_ok() && found.gcd == left.gcd(&right).unwrap());
    assert_eq!(left.resultant(&h, 0).unwrap(), f.resultant(&h, 0).unwrap() * g.resultant(&h, 0).unwrap());

    let factored = (&left * &f).factor().unwrap();
    assert!(factored.factors.iter().any(|factor| factor.1 >= 2));
    assert_eq!(factored.factors.iter().fold(factored.unit, |all, (f, n)| all * f.pow(*n).unwrap()), left * f);

    let [a, b, c, d] = [(); 4].map(|()| sample(&base, rng));
    let determinant = base.sub(&base.mul(&a, &d), &base.mul(&b, &c));
    let matrix = SparseMatrix::from_dense(base, &[[a, b], [c, d]]).unwrap();
    assert_eq!(matrix.determinant().unwrap(), determinant);
    assert_eq!(matrix.characteristic_polynomial().unwrap().coefficient(0), determinant);
}

fn field_engines<F: FactorCoefficients + Field>(field: F, seed: u64) {
    let rng = &mut Rng::new(seed);
    let ring = SparseRing::new(field.clone(), ["x", "y"])
        .with_order([Order::Lex, Order::GrevLex][seed as usize % 2].clone())
        .unwrap();
    let system = [1, 1].map(|degree| full(&ring, degree, || sample(&field, rng)));
    assert_eq!(groebner_basis(&system), buchberger(&system));

    let [f, g] = [4, 6].map(|len| DensePoly::new(&field, (0..len).map(|_| sample(&field, rng)).collect()));
    let (gcd, s, t) = f.extended_gcd(&g).unwrap();
    assert_eq!((s * &f + t * &g, f.gcd(&g).unwrap()), (gcd.clone(), gcd));
    engines(field, seed);
}

#[test]
fn every_engine_serves_every_structure() {
    check(2, |seed| {
        engines(BigIntegers, seed);
        field_engines(BigRationals, seed);
        field_engines(Mersenne, seed);
        field_engines(BN254, seed);
        field_engines(Nine, seed);
        // The largest prime of each model, and one beyond them.
        for (bits, offset) in [(64, 59), (256, 189), (521, 1)] {
            field_engines(BigPrimeField::new((Integer::ONE << bits) - offset as i64).unwrap(), seed);
        }
    });
}

#[test]
fn roots_are_found_in_a_users_field() {
    let x = DenseRing::new(BN254, "x").generator();
    assert_eq!(((&x - 3) * (&x - 7) * (&x * &x - 5)).roots().unwrap(), [3, 7].map(rings::Scalar::from));
    let x = DenseRing::new(Nine, "x").generator();
    assert_eq!((&x * &x + 1).roots().unwrap(), [[0, 1], [0, 2]]);
}

#[test]
fn divisions_over_the_rationals_agree_with_those_term_by_term() {
    check(30, |seed| {
        let (rng, ring) = (&mut Rng::new(seed), SparseRing::new(Rationals, ["x", "y"]));
        // Long denominators are unrelated, and stay fractions.
        let bound = Integer::ONE << [0, 3, 3, 700][rng.below(4) as usize];
        let mut next = || Rational::new(rng.below(9) as i64 - 4, rng.integer_below(&bound) + 1i64).unwrap();
        let [f, g, h] =
            [3, 1, 1].map(|degree| full(&ring, degree, &mut next) + ring.term(3.into(), &[degree + 1, 0]).unwrap());
        let plain = ring.with_driver::<Hashed>();
        let slow = |f: &SparsePoly<Rationals>| f.convert(&plain).unwrap();
        assert_eq!((slow(&(&f * &g)), slow(&g.pow(3).unwrap())), (slow(&f) * slow(&g), slow(&g).pow(3).unwrap()));
        for divisors in [vec![g.clone()], vec![g.monic(), ring.generator(1).unwrap() - 2], vec![g.clone(), h]] {
            let (quotients, rest) = f.div_rem(&divisors).unwrap();
            let expected = slow(&f).div_rem(&Vec::from_iter(divisors.iter().map(slow))).unwrap();
            assert_eq!((quotients.iter().map(slow).collect(), slow(&rest)), expected);
        }

        let [f, g] =
            [16, 8].map(|degree| DensePoly::new(&Rationals, (0..degree).map(|_| next()).chain([6.into()]).collect()));
        let (quotient, rest) = f.div_rem(&g).unwrap();
        assert!(rest.degree() < g.degree() && &quotient * &g + &rest == f);
        assert_eq!((&f - &rest).div_exact(&g), Ok(quotient));
        assert_eq!(f.div_exact(&g).is_ok(), rest.is_zero());
    });
}

/// Each route for fractions against the generic one, on the same elements.
fn fractions<R: GcdCoefficients>(ground: R, seed: u64) {
    let (rng, parameters) = (&mut Rng::new(seed), SparseRing::new(ground.clone(), ["a", "b"]));
    let field = FractionField::new(WithGcd::new(parameters.clone()));
    let [a, b] = [0, 1].map(|index| parameters.generator(index).unwrap());
    let mut next = || {
        let numerator = &a * rng.below(2) as i64 + &b * rng.below(2) as i64 + (1 + rng.below(4) as i64);
        field.fraction(&numerator, &[parameters.one(), parameters.int(2), &a - 1][rng.below(3) as usize]).unwrap()
    };
    let silent = Silent(field.clone());

    let rows = [(); 3].map(|()| [(); 3].map(|()| next()));
    let matrix = SparseMatrix::from_dense(field.clone(), &rows).unwrap();
    assert_eq!(matrix.determinant(), SparseMatrix::from_dense(silent.clone(), &rows).unwrap().determinant());
    let form = SparseMatrix::from_dense(field.clone(), &rows[..2]).unwrap().reduced_form().unwrap();
    let plain_form = SparseMatrix::from_dense(silent.clone(), &rows[..2]).unwrap().reduced_form().unwrap();
    assert_eq!(form.map(silent.clone(), Clone::clone), plain_form);

    let (ring, [x, y]) = SparseRing::with_generators(field.clone(), ["x", "y"]);
    let quiet = |f: &SparsePoly<_>| f.map_coefficients(&ring.with_base(silent.clone()), Clone::clone);
    let [f, g, h] = [&x + &y, &x * &x - &y, x.clone()].map(|f| f.scale(&next()) + ring.constant(next()));
    let found = (&f * &g).gcd_cofactors(&(&f * &h)).unwrap();
    assert_eq!((&found.gcd, &found.gcd * found.left), (&f.monic(), &f * &g));
    assert_eq!(quiet(&f.resultant(&g, 0).unwrap()), quiet(&f).resultant(&quiet(&g), 0).unwrap());
    let factored = (&f * &g * &f).factor().unwrap();
    assert_eq!(factored.factors, [(f.monic(), 2), (g.monic(), 1)]);
    assert_eq!(groebner_basis(&[f.clone(), g.clone()]), buchberger(&[f, g]));

    let [p, q] = [(); 2].map(|()| DensePoly::new(&field, vec![next(), next()]));
    assert_eq!((&p * &q).gcd(&(&p * (&q + 1))), Ok(p.monic()));
}

#[test]
fn fractions_of_polynomials_agree_with_the_generic_algorithms() {
    check(3, |seed| {
        fractions(Integers, seed);
        fractions(Rationals, seed);
        fractions(PrimeField64::new(101).unwrap(), seed);
    });
}

#[test]
fn a_content_in_the_parameters_belongs_to_the_unit() {
    let inner = DenseRing::new(Integers, "a");
    let outer = DenseRing::new(inner.clone(), "x");
    let (a, x) = (outer.constant(inner.generator()), outer.generator());
    let f = (&a + 1) * (&a + 1) * (&x - &a) * (&x - &a) * (&a * &x + 2);
    assert_eq!(f.square_free().unwrap().unit, (&a + 1) * (&a + 1));
    assert_eq!(f.factor().unwrap().factors.len(), 2);
    assert_eq!(f.gcd(&((&a + 1) * (&x - &a))), Ok((&a + 1) * (x - a)));
}

#[test]
fn factoring_refuses_a_ring_that_says_nothing() {
    let x = DenseRing::new(Silent(Rationals), "x").generator();
    assert!(matches!((&x * &x - 1).factor(), Err(Error::InvalidArgument(_))));
}

#[test]
fn a_result_that_does_not_fit_is_an_error() {
    let (ring, [x, y]) = SparseRing::with_generators(FixedWidth::<i8>::new(), ["x", "y"]);
    let overflow = Err(Error::CoefficientOverflow);
    assert_eq!((&x + &y).pow(9).unwrap().coefficient(&[4, 5]), 126);
    assert_eq!((&x + &y).pow(10), overflow);
    assert_eq!((100 * &x).mul_with(&(2 * &y), Context::plain()), overflow);
    assert_eq!((100 * &x + 1).resultant(&(&x - 2), 0), overflow);
    assert_eq!(ring.constant(-128).div_exact(&ring.int(-1)), overflow);
    assert_eq!((100 * &x + 1).to_dense(0).unwrap().pow(2), Err(Error::CoefficientOverflow));
    // Only the result must fit.
    assert_eq!((100 * &x * &x - 81 * &y * &y).gcd(&(110 * &x + 99 * &y)), Ok(10 * &x + 9 * &y));
    let determinant = |d| SparseMatrix::from_dense(*ring.base(), &[[100, 99], [101, d]]).unwrap().determinant();
    assert_eq!((determinant(100), determinant(1)), (Ok(1), Err(Error::CoefficientOverflow)));
}

#[test]
#[should_panic(expected = "does not fit")]
fn native_integers_do_not_wrap() {
    Native::<i128>::new().mul(&i128::MAX, &2);
}

#[test]
fn numbers_convert_to_and_from_the_num_types() {
    check(100, |seed| {
        let rng = &mut Rng::new(seed);
        let bound = Integer::ONE << rng.below(5000);
        let n = rng.integer_below(&bound) - (&bound >> 1);
        assert_eq!(BigInt::from(&n).to_string(), n.to_string());
        assert_eq!(Integer::from(BigInt::from(&n)), n);
        assert_eq!(BigUint::try_from(&n).ok().map(Integer::from), (!n.is_negative()).then(|| n.clone()));
        let fraction = Rational::new(n, 12).unwrap();
        assert_eq!(Rational::from_ratio(&BigRational::from(&fraction)), Some(fraction));
    });
    assert_eq!(Rational::new(-6, 4).unwrap().to_ratio(), Some(Ratio::new(-3i8, 2)));
    assert_eq!(Rational::new(1, 200).unwrap().to_ratio::<i8>(), None);
    assert_eq!(Rational::from_ratio(&Ratio::new_raw(1, 0)), None);
}
