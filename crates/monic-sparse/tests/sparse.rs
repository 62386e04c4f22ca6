//! The public face of sparse polynomials.

use monic_core::{Context, Error, Ring, Rng, laws};
use monic_domains::{Integer, Integers, PrimeField64, Rationals, Reals};
use monic_sparse::{GrevLex, MAX_EXPONENT, Order, SparsePoly, SparseRing, Term};

fn term(rng: &mut Rng) -> Term<Integer> {
    Term::new(Integer::from(rng.below(9)) - 4, [rng.below(3), rng.below(3), rng.below(2)])
}

#[test]
fn obeys_the_ring_laws_under_every_order() {
    let blocks = Order::block([(1, Order::Lex), (2, Order::GrevLex)]);
    for order in [Order::Lex, Order::GrLex, Order::GrevLex, Order::weighted([3, 0, 1], Order::Lex), blocks] {
        let ring = SparseRing::new(Integers, ["x", "y", "z"]).with_order(order).unwrap();
        laws::integral_domain(&ring, |rng| ring.polynomial((0..4).map(|_| term(rng))).unwrap());
    }
    let constants = SparseRing::new(Integers, [""; 0]);
    laws::integral_domain(&constants, |rng| constants.constant(rng.below(9).into()));
}

#[test]
fn substitution_and_derivatives_commute_with_evaluation() {
    let (ring, rng) = (SparseRing::new(Integers, ["x", "y", "z"]), &mut Rng::new(1));
    for _ in 0..30 {
        let [f, g, h] = [9, 3, 2].map(|len| ring.polynomial((0..len).map(|_| term(rng))).unwrap());
        let point = [2, -3, 5].map(Integer::from);
        let inner = [h.evaluate(&point).unwrap(), point[1].clone(), g.evaluate(&point).unwrap()];
        assert_eq!(f.substitute(&[(2, g.clone()), (0, h)]).unwrap().evaluate(&point), f.evaluate(&inner));
        let d = |f: &SparsePoly<Integers>| f.derivative(1).unwrap();
        assert_eq!(d(&(&f * &g)), d(&f) * &g + &f * d(&g));
        let (mut sum, t) = (f.clone(), term(rng));
        sum.multiply_add(&t, &g).unwrap();
        assert_eq!(sum, &f + ring.polynomial([t]).unwrap() * &g);
        assert_eq!(ring.polynomial([f.content()]).unwrap() * f.primitive_part(), f);
        assert!(f.terms().all(|term| f.coefficient(&term.exponents) == term.coefficient));
    }
}

#[test]
fn leading_data_follow_the_order() {
    let (ring, [x, y]) = SparseRing::with_generators(Integers, ["x", "y"]);
    let f = 4 * &x * &x * &y - 6 * &x * y.pow(3).unwrap();
    assert_eq!((f.multidegree(), f.degrees(), f.total_degree()), (Some(vec![2, 1]), vec![2, 3], Some(4)));
    assert_eq!(f.content(), Term::new(2.into(), [1, 1]));
    let graded = f.convert(&ring.with_order(GrevLex).unwrap()).unwrap();
    assert_eq!(graded.to_string(), "-6*x*y^3 + 4*x^2*y");
    assert_eq!(graded.leading_monomial().unwrap().to_string(), "x*y^3");
}

#[test]
fn exponents_widen_and_never_wrap() {
    let (ring, [x, y]) = SparseRing::with_generators(Rationals, ["x", "y"]);
    let big = y.pow(1 << 30).unwrap();
    assert_eq!((&big * &big * &x).to_string(), "x*y^2147483648");
    assert_eq!(x.pow(5).unwrap().div_rem(&[&x - &big]).unwrap().1, y.pow(5 << 30).unwrap());
    let top = y.pow(MAX_EXPONENT).unwrap();
    assert_eq!(top.mul_with(&y, Context::plain()), Err(Error::ExponentOverflow));
    assert_eq!((&x * &x).div_rem(&[&x - &top]), Err(Error::ExponentOverflow));
    assert_eq!((top * x).convert(&ring.with_order(GrevLex).unwrap()), Err(Error::ExponentOverflow));
}

#[test]
fn sizes_are_refused_in_advance_but_not_overestimated() {
    let (_, [x, y, z]) = SparseRing::with_generators(Integers, ["x", "y", "z"]);
    assert!(matches!((&x + &y + &z).pow(1_000_000), Err(Error::TooLarge { .. })));
    let (f, tight) = ((&x + &y + &z + 1).pow(12).unwrap(), Context::new().with_memory_budget(300_000));
    assert_eq!(f.mul_with(&f, &tight).unwrap().term_count(), 2925);
    let spread = f.map_monomials(f.ring(), |from, to| (0..3).for_each(|v| to[v] = 13 * from[v])).unwrap();
    assert!(matches!(f.mul_with(&spread, &tight), Err(Error::TooLarge { .. })));
    assert!(matches!(x.pow(1 << 60).unwrap().div_rem_with(&[&x - 1], &tight), Err(Error::TooLarge { .. })));
    let (_, [x, y]) = SparseRing::with_generators(PrimeField64::new(2).unwrap(), ["x", "y"]);
    assert_eq!((x + y + 1).pow((1 << 40) + 1).unwrap().term_count(), 9);
}

#[test]
fn long_univariate_division_matches_the_dense_one() {
    let (ring, [x]) = SparseRing::with_generators(PrimeField64::new(65521).unwrap(), ["x"]);
    let (f, g) = ((&x + 2).pow(3000).unwrap(), (&x + 5).pow(1400).unwrap());
    let (quotients, rest) = f.div_rem(std::slice::from_ref(&g)).unwrap();
    assert!(&quotients[0] * &g + &rest == f && rest.degrees()[0] < 1400);
    assert_eq!(ring.embed(&f.to_dense(0).unwrap(), 0), Ok(f));
}

#[test]
fn rounding_errors_below_the_threshold_cancel() {
    let (ring, [x]) = SparseRing::with_generators(Reals::default(), ["x"]);
    let (a, b) = (x.scale(&0.3) + ring.constant(0.1), x.scale(&0.7) - ring.constant(0.2));
    assert!(ring.is_zero(&((&a * &b).div_exact(&b).unwrap() - a)));
}
