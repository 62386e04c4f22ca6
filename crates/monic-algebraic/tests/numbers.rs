//! Algebraic numbers and number fields, against their laws.

use monic_algebraic::{AlgebraicNumber, AlgebraicNumbers, Family, NumberField, elementary_symmetric, sum_over_roots};
use monic_core::{Integer, Ring, Rng, laws};
use monic_dense::{DensePoly, DenseRing};
use monic_domains::{Integers, Rational, Rationals};
use monic_factor::Factor;
use monic_gcd::Gcd;
use monic_sparse::{SparseRing, Term};

fn number(text: &str) -> AlgebraicNumber {
    AlgebraicNumber::from_formula(&text.parse().unwrap()).unwrap()
}

fn small(rng: &mut Rng) -> i64 {
    rng.below(9) as i64 - 4
}

fn field_of(generators: &[&str]) -> NumberField {
    NumberField::generated_by(&Vec::from_iter(generators.iter().map(|text| text.parse().unwrap()))).unwrap()
}

fn element(field: &NumberField, rng: &mut Rng) -> <NumberField as Ring>::Elem {
    field.element_of(&DensePoly::new(&Rationals, (0..3).map(|_| Rational::new(small(rng), 2).unwrap()).collect()))
}

#[test]
fn both_kinds_of_field_obey_the_laws() {
    let samples = ["0", "1", "-2/3", "sqrt(2)", "1 - sqrt(2)", "I"].map(number);
    laws::field(&AlgebraicNumbers, |rng| samples[rng.below(6) as usize].clone());
    let field = field_of(&["2^(1/3)", "sqrt(-3)/5"]);
    laws::field(&field, |rng| element(&field, rng));
}

#[test]
fn equality_and_order_are_decided() {
    assert_eq!(number("(20 + 14*sqrt(2))^(1/3) + (20 - 14*sqrt(2))^(1/3)"), number("4"));
    assert!(number("sqrt(10^80 + 1)") > number("10^40") && number("I").partial_cmp(&number("0")).is_none());
    let root = number("1 + I").nth_root(3).unwrap();
    assert_eq!((root.pow(3), root.conjugates().map(|all| all.len())), (Ok(number("1 + I")), Ok(6)));
    assert!(
        AlgebraicNumber::from_formula(&"1/(sqrt(8) - sqrt(3 + 2*sqrt(2)) - sqrt(2) + 1)".parse().unwrap()).is_err()
    );
}

#[test]
fn radicals_denote_their_roots() {
    let x = DenseRing::new(Integers, "x").generator();
    let power = |n| x.pow(n).unwrap();
    for f in
        [power(3) - 3 * &x + 1, power(3) + 2 * &x - 7, power(5) - 3, power(4) + 1, (&x * &x + &x).pow(2).unwrap() - 2]
    {
        for index in 0..f.degree().unwrap() {
            let root = AlgebraicNumber::from_root(&f, index).unwrap();
            assert_eq!(AlgebraicNumber::from_formula(&root.to_radicals().unwrap().unwrap()), Ok(root));
        }
    }
    assert_eq!(AlgebraicNumber::from_root(&(power(5) - &x - 1), 0).unwrap().to_radicals(), Ok(None));
    let composite = (power(3) + &x).compose(&(power(2) - &x)).unwrap();
    let parts = composite.map_coefficients(&Rationals, |c| c.into()).decompose().unwrap();
    assert_eq!(Vec::from_iter(parts.iter().filter_map(DensePoly::degree)), [3, 2]);
}

#[test]
fn factors_and_gcds_over_number_fields_come_back() {
    let rng = &mut Rng::new(1);
    for (field, arity) in [&["sqrt(2)"][..], &["I", "sqrt(3)"], &["2^(1/3)"]]
        .map(field_of)
        .iter()
        .flat_map(|field| [(field, 1), (field, 2)])
    {
        let ring = SparseRing::new(field.clone(), vec!["x"; arity]);
        let [a, b, c] = [2, 3, 1].map(|degree| {
            let term = |power| Term::new(element(field, rng), &[power, rng.below(2)][..arity]);
            ring.polynomial((0..degree).map(term)).unwrap() + ring.generator(0).unwrap().pow(degree).unwrap()
        });
        assert_eq!((&a * &c).gcd(&(&b * &c)), Ok(a.gcd(&b).unwrap() * &c));
        let count = |f: &monic_sparse::SparsePoly<NumberField>| {
            f.factor().unwrap().factors.iter().map(|factor| factor.1).sum::<u64>()
        };
        let (product, found) = (&a * &b * &c, (&a * &b * &c).factor().unwrap());
        assert_eq!(count(&product), count(&a) + count(&b) + 1);
        assert_eq!(found.factors.iter().fold(found.unit.clone(), |all, (f, k)| all * f.pow(*k).unwrap()), product);
    }
}

#[test]
fn families_and_sums_over_roots() {
    let member = |family: Family, n| family.polynomial(n).unwrap();
    assert_eq!(
        member(Family::ChebyshevT, 4).compose(&member(Family::ChebyshevT, 3)),
        Ok(member(Family::ChebyshevT, 12))
    );
    assert_eq!(member(Family::Gegenbauer(Rational::ONE), 9), member(Family::ChebyshevU, 9));
    assert_eq!(member(Family::Jacobi(Rational::ZERO, Rational::ZERO), 8), member(Family::Legendre, 8));
    let (f, x) = (member(Family::SwinnertonDyer, 3), DenseRing::new(Rationals, "x").generator());
    let slope = Rationals.mul(&f.derivative().evaluate(&5.into()), &f.evaluate(&5.into()).inverse().unwrap());
    assert_eq!(sum_over_roots(&f, &x.ring().one(), &(5 - &x)), Ok(slope));
    let symmetric = elementary_symmetric(&SparseRing::new(Integers, ["a", "b", "c", "d", "e"]), 2).unwrap();
    assert_eq!(symmetric.evaluate(&[1, 2, 3, 4, 5].map(Integer::from)), Ok(85.into()));
}
