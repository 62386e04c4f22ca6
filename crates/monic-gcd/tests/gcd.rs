//! The modular algorithms against their laws, and against the subresultant ones.

use monic_core::{CancelFlag, Context, Error, FiniteField, Native, Ring, Rng};
use monic_dense::{DensePoly, ExtensionField};
use monic_domains::{
    BigPrimeField, Integer, Integers, PrimeField32, PrimeField64, Rational, Rationals, StaticPrimeField,
};
use monic_gcd::{ExtendedGcd, Gcd, GcdCoefficients, Resultant, UnivariateResultant};
use monic_sparse::{GrevLex, SparsePoly, SparseRing, Term};
use quickcheck::{Gen, QuickCheck};

type Sample<'a, R> = &'a dyn Fn(&mut Rng) -> <R as Ring>::Elem;

fn random<R: Ring>(ring: &SparseRing<R>, degree: u64, len: u64, rng: &mut Rng, sample: Sample<R>) -> SparsePoly<R> {
    let term = |_| Term::new(sample(rng), (0..ring.arity()).map(|_| rng.below(degree + 1)).collect::<Vec<_>>());
    ring.polynomial((0..len).map(term)).unwrap()
}

fn integer(rng: &mut Rng) -> Integer {
    let bits = [2, 2, 31, 49, 64, 150][rng.below(6) as usize];
    rng.integer_below(&(Integer::ONE << (bits + 1))) - (Integer::ONE << bits)
}

/// gcd(a c, b c) is gcd(a, b) c, and the cofactors multiply back.
fn common_factors_come_out<R: GcdCoefficients>(base: R, seed: u64, sample: Sample<R>) -> bool {
    let rng = &mut Rng::new(seed);
    let (arity, degree, len) =
        [(1, 9, 6), (2, 4, 20), (2, 30, 4), (3, 2, 20), (4, 6, 5), (7, 3, 8), (3, 1, 3)][rng.below(7) as usize];
    let ring = SparseRing::new(base, vec!["x"; arity]);
    let [a, b, c] = [(); 3].map(|()| random(&ring, degree, 1 + rng.below(len), rng, sample));
    let (left, right) = (&a * &c, &b * &c);
    let found =
        left.gcd_cofactors_with(&right, &Context::new().with_seed(seed).with_threads(1 + seed as usize % 2)).unwrap();
    found.gcd == (a.gcd(&b).unwrap() * c).normalized()
        && &found.gcd * found.left == left
        && found.gcd * found.right == right
}

fn over_finite<F: FiniteField + GcdCoefficients>(field: F, seed: u64) -> bool {
    common_factors_come_out(field.clone(), seed, &|rng| field.random(rng))
}

fn check(tests: u64, property: fn(u64) -> bool) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(tests).quickcheck(property);
}

#[test]
fn over_integers_and_rationals() {
    check(300, |seed| common_factors_come_out(Integers, seed, &integer));
    check(40, |seed| {
        common_factors_come_out(Rationals, seed, &|rng| Rational::new(integer(rng), rng.below(9) + 1).unwrap())
    });
}

#[test]
fn over_finite_fields() {
    check(400, |seed| {
        over_finite(PrimeField64::new([2, 3, 5, 101, 2003, 65521, u64::MAX - 58][seed as usize % 7]).unwrap(), seed)
    });
    check(20, |seed| {
        over_finite(PrimeField32::new(7).unwrap(), seed) && over_finite(StaticPrimeField::<typenum::U3>::new(), seed)
    });
    check(20, |seed| over_finite(BigPrimeField::new((Integer::ONE << 127) - 1).unwrap(), seed));
    check(20, |seed| over_finite(ExtensionField::with_degree(PrimeField64::new(2).unwrap(), 2, "a").unwrap(), seed));
}

#[test]
fn modular_and_subresultant_algorithms_agree() {
    check(150, |seed| {
        let (rng, names) = (&mut Rng::new(seed), &["x", "y", "z"][..1 + seed as usize % 3]);
        let (ring, plain) =
            (SparseRing::new(Integers, names.to_vec()), SparseRing::new(Native::<Integer>::new(), names.to_vec()));
        let [a, b, c] = [3, 2, 1].map(|degree| random(&ring, degree, 5, rng, &|rng| Integer::from(rng.below(7)) - 3));
        let (generic, variable) =
            (|f: &SparsePoly<Integers>| f.map_coefficients(&plain, Integer::clone), names.len() - 1);
        let (left, right, resultant) = (&a * &c, &b * &c, a.resultant(&b, variable).unwrap());
        let three = ring.with_base(PrimeField64::new(3).unwrap());
        let [a3, b3, resultant3] =
            [&a, &b, &resultant].map(|f| f.map_coefficients(&three, |c| three.base().integer(c)));
        let keeps_degrees =
            !a3.is_zero() && !b3.is_zero() && (a3.degrees(), b3.degrees()) == (a.degrees(), b.degrees());
        generic(&left.gcd(&right).unwrap()) == generic(&left).gcd(&generic(&right)).unwrap()
            && generic(&resultant) == generic(&a).resultant(&generic(&b), variable).unwrap()
            && (!keeps_degrees || a3.resultant(&b3, variable).unwrap() == resultant3)
    });
}

#[test]
fn bezout_holds_over_the_rationals() {
    check(60, |seed| {
        let rng = &mut Rng::new(seed);
        let [a, b, c] = [(); 3].map(|()| {
            DensePoly::new(&Rationals, (0..rng.below(9)).map(|_| Rational::new(integer(rng), 6).unwrap()).collect())
        });
        let (a, b) = (a * &c, b * c);
        let (gcd, s, t) = a.extended_gcd(&b).unwrap();
        gcd == s * &a + t * &b && gcd == a.gcd(&b).unwrap() && a.lcm(&b).unwrap() * gcd == (a * b).monic()
    });
}

#[test]
fn the_first_primes_may_be_unlucky() {
    let unlucky: Integer = PrimeField64::for_images().take(3).map(|field| field.prime()).product();
    let (ring, [x, y, z]) = SparseRing::with_generators(Integers, ["x", "y", "z"]);
    let p = ring.constant(unlucky);
    for other in [ring.one(), y.clone(), (&y * &z).pow(9).unwrap() + &z] {
        for common in [&x + &other, &p * &x + &other, &x * &x + &p * &x * &other + 1] {
            let (a, b) = (x.pow(9).unwrap() + &other, x.pow(9).unwrap() + &other + &p);
            assert_eq!((a * &common).gcd(&(b * &common)), Ok(common));
        }
    }
}

#[test]
fn shortcuts_handle_huge_exponents() {
    let (ring, [x, y, z]) = SparseRing::with_generators(Integers, ["x", "y", "z"]);
    let (u, v) = (x.pow(1 << 50).unwrap(), y.pow(3 << 40).unwrap());
    assert_eq!((&u * &u - &v * &v).gcd(&((&u + &v) * &z * 6)), Ok(&u + &v));
    let sparse = &u + &x * &v + &y;
    assert_eq!((&sparse * (&u + &y + 1)).gcd(&sparse), Ok(sparse));
    let common = &x * y.pow(1_000_003).unwrap() + &y + &x * &x + 1;
    assert_eq!((&common * (&x + &y)).gcd(&(&common * (&x - &y + 2))), Ok(common));
    assert!(matches!((&u + &x + 1).gcd(&(&u * &x + 2)), Err(Error::TooLarge { .. })));
    let graded = ring.with_order(GrevLex).unwrap();
    let f = (&x - &y * &y).convert(&graded).unwrap();
    assert_eq!(f.gcd(&(&f * 2)).unwrap().to_string(), "y^2 - x");
}

#[test]
fn discriminants_match_the_classics() {
    let (_, [x, p, q]) = SparseRing::with_generators(Integers, ["x", "p", "q"]);
    assert_eq!((x.pow(3).unwrap() + &p * &x + &q).discriminant(0), Ok(-4 * p.pow(3).unwrap() - 27 * &q * &q));
    assert_eq!((&p * &x + &q).discriminant(0).unwrap().to_string(), "1");
    // b^2 - 4ac, where the derivative is the constant b.
    assert_eq!(DensePoly::new(&PrimeField64::new(2).unwrap(), vec![1, 1, 1]).discriminant(), Ok(1));
}

#[test]
fn a_raised_flag_stops_the_work() {
    let ((_, [x, y]), flag) = (SparseRing::with_generators(Integers, ["x", "y"]), CancelFlag::new());
    let raise = flag.clone();
    let context = Context::new().with_cancel_flag(flag).with_progress(move |_| raise.cancel());
    let common = (&x + &y + 1).pow(5).unwrap();
    assert_eq!((&common * (&x - 2)).gcd_with(&(&common * (&y - 2)), &context), Err(Error::Cancelled));
}

#[test]
fn short_operands_agree_with_subresultants_on_both_sides_of_their_limits() {
    check(200, |seed| {
        let rng = &mut Rng::new(seed);
        let (ring, plain) =
            (SparseRing::new(Integers, ["x", "y"]), SparseRing::new(Native::<Integer>::new(), ["x", "y"]));
        let (degree, len) = [(1, 2), (2, 3), (16, 2), (6, 24)][seed as usize % 4];
        let mut next = |degree, len| random(&ring, degree, len, rng, &|rng| Integer::from(rng.below(7)) * 2 - 6);
        let common = next(1, 1 + seed / 4 % 2);
        let (a, b) = (next(degree, len) * &common, next(degree.min(2), 3) * &common);
        let [a_plain, b_plain, found] =
            [&a, &b, &a.gcd(&b).unwrap()].map(|f| f.map_coefficients(&plain, Integer::clone));
        found == a_plain.gcd(&b_plain).unwrap()
    });
}

#[test]
fn short_gcds_that_lack_variables_agree_with_subresultants() {
    check(200, |seed| {
        let (rng, names) = (&mut Rng::new(seed), ["x", "y", "z"]);
        let (ring, plain) = (SparseRing::new(Integers, names), SparseRing::new(Native::<Integer>::new(), names));
        let mut next = |variables: u64| {
            let exponents = |rng: &mut Rng| Vec::from_iter((0..3).map(|v| (variables >> v & 1) * rng.below(3)));
            let terms = (0..2 + rng.below(2)).map(|_| Term::new(Integer::from(rng.below(7)) - 3, exponents(rng)));
            ring.polynomial(terms).unwrap()
        };
        let (common, other) = (next(seed), next(seed));
        let (a, b) = (next(7) * &common * other, next(7) * &common);
        let [a_plain, b_plain, found] =
            [&a, &b, &a.gcd(&b).unwrap()].map(|f| f.map_coefficients(&plain, Integer::clone));
        found == a_plain.gcd(&b_plain).unwrap()
    });
}

#[test]
fn a_coefficient_in_a_one_sided_variable_is_the_gcd_only_if_it_divides() {
    let (ring, [x, y, z]) = SparseRing::with_generators(Integers, ["x", "y", "z"]);
    let (common, huge) = (3 * &x + &y, x.pow(1 << 40).unwrap());
    for (left, right, gcd) in [
        (&x + 1, 6 * &y * &z + 5, common.clone()),
        (&x + 1, (&x + 2) * &z + &y + 1, common.clone()),
        (&x + 1, (&x + 1) * &z + &y * &y + &y + 1, common.clone()),
        (&x * &x - 1, (&x + 1) * (&z + 1), &common * (&x + 1)),
        (&x + &y, (&x - &y) * &z + 1, ring.one()),
        // The trial division must not walk down from this degree.
        (&huge + &y, (&x - 1) * &z + &x * &x + &y + 1, ring.one()),
    ] {
        let [a, b] = [left, right].map(|f| if ring.is_one(&gcd) { f } else { f * &common });
        let found = a.gcd_cofactors(&b).unwrap();
        assert_eq!([&found.left * &gcd, &found.right * &gcd, found.gcd], [a, b, gcd]);
    }
}

#[test]
fn a_frame_keeps_only_one_of_two_lopsided_degrees_high() {
    let (_, [x, y]) = SparseRing::with_generators(Integers, ["x", "y"]);
    // Neither degree alone isolates a term.
    let f = (&x * &x + &x + 1) * (y.pow(100).unwrap() + &y + 1) + &x * &y;
    for seed in 0..20 {
        let frame = monic_gcd::toolkit::Frame::find(&[&f], &mut Rng::new(seed), Context::plain()).unwrap();
        assert_eq!(frame.apply(&f).unwrap().degrees()[1], 2);
    }
}

#[test]
fn quotients_by_primes_match_plain_division() {
    let rng = &mut Rng::new(9);
    let mut random = |len: usize, bits: u64| {
        let entry = |_| rng.integer_below(&(Integer::ONE << (bits + 1))) - (Integer::ONE << bits);
        DensePoly::new(&Integers, (1..len).map(entry).chain([6.into()]).collect())
    };
    for (left, right, bits) in [(99, 100, 20), (100, 100, 20), (130, 101, 300), (100, 100, 1600)] {
        let (q, b) = (random(left, bits), random(right, bits));
        let quotient = |a: &DensePoly<Integers>, b| monic_gcd::toolkit::exact_quotient(a, b, Context::plain()).unwrap();
        let (product, multiple) = (&q * &b, b.scale(&1_000_003.into()));
        assert_eq!(quotient(&product, &b), Some(q));
        // A remainder, and a quotient that exists over QQ only.
        assert_eq!([quotient(&(&product + random(1, 1)), &b), quotient(&product, &multiple)], [None, None]);
    }
}
