//! Systems whose solutions are known by construction.

use monic_algebraic::{NumberField, Variety};
use monic_core::{Context, Proof, Ring, Rng};
use monic_domains::{Rational, Rationals};
use monic_sparse::{Order, SparsePoly, SparseRing, Term};
use quickcheck::{Gen, QuickCheck};
use std::collections::BTreeSet;

#[test]
fn a_sheared_grid_is_found_point_by_point() {
    fn law(seed: u64) -> bool {
        let (rng, (ring, [x, y])) = (&mut Rng::new(seed), SparseRing::with_generators(Rationals, ["x", "y"]));
        // Repeated values make the system non-radical, and no shear makes it hard to separate.
        let [us, vs] = [(); 2].map(|()| Vec::from_iter((0..=rng.below(3)).map(|_| rng.below(5) as i64 - 2)));
        let shear = rng.below(3) as i64;
        let first = us.iter().fold(ring.one(), |f, &u| f * (&x - shear * &y - u));
        let second = vs.iter().fold(&y * &y + 1, |f, &v| f * (&y - v));
        let context = Context::new().with_proof([Proof::Probable, Proof::Certified][seed as usize % 2]);
        let variety = Variety::new_with(&ring, &[&first + &second, second], &context).unwrap();
        let wanted = BTreeSet::from_iter(
            us.iter().flat_map(|u| vs.iter().map(move |&v| [u + shear * v, v].map(Rational::from))),
        );
        let exact = |point: &monic_algebraic::Solution| {
            [0, 1].map(|at| point.coordinate(at).unwrap().as_rational().unwrap().clone())
        };
        let mut found = Vec::from_iter(variety.real_solutions().unwrap().iter().map(exact));
        found.sort();
        *variety.degree() == (us.len() * (vs.len() + 2)) as i64
            && variety.complex_solutions().unwrap().len() == wanted.len() + 2 * BTreeSet::from_iter(&us).len()
            && found.into_iter().eq(wanted)
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(40).quickcheck(law as fn(u64) -> bool);
}

#[test]
fn only_finitely_many_solutions_are_listed() {
    let (ring, [x, y]) = SparseRing::with_generators(Rationals, ["x", "y"]);
    let (curve, empty) =
        (Variety::new(&ring, &[&x * &y - 1]).unwrap(), Variety::new(&ring, &[&x * &y - 1, x]).unwrap());
    assert_eq!((curve.dimension(), empty.dimension()), (Some(1), None));
    assert!(curve.real_solutions().is_err() && empty.complex_solutions().unwrap().is_empty());
}

/// The degree, and the real solutions as sorted lines of text.
fn solved(equations: &[SparsePoly<Rationals>]) -> (Option<u64>, Vec<String>) {
    let variety = Variety::new(equations[0].ring(), equations).unwrap();
    let line = |point: &monic_algebraic::Solution| point.to_decimals(3).unwrap().join(" ");
    let mut lines = Vec::from_iter(variety.real_solutions().unwrap().iter().map(line));
    lines.sort();
    (variety.degree().to_u64(), lines)
}

#[test]
fn independent_blocks_multiply() {
    let (ring, [x, y, z]) = SparseRing::with_generators(Rationals, ["x", "y", "z"]);
    let blocks = [&x * &x - 1, &z - 3 * &x, &y * &y * (&y * &y + 1) * (&y - 2)];
    assert_eq!(solved(&blocks), (Some(10), ["-1 0 -3", "-1 2 -3", "1 0 3", "1 2 3"].map(String::from).to_vec()));
    let variety = Variety::new(&ring, &blocks).unwrap();
    let reality = Vec::from_iter(variety.complex_solutions().unwrap().iter().map(|point| point.is_real()));
    assert_eq!(reality, [[true; 4], [false; 4]].concat());
    assert_eq!(variety.univariate_representation().unwrap().0.coefficients().len(), 9);

    assert_eq!(solved(&[&x, &y, &z].map(|v| v.pow(20).unwrap())), (Some(8000), vec!["0 0 0".to_owned()]));
    assert_eq!(Variety::new(&ring, &[&x * &x, &y - 1]).unwrap().dimension(), Some(1));
    assert_eq!(Variety::new(&ring, &[x.clone(), &y - 1, y]).unwrap().dimension(), None);
}

#[test]
fn factors_that_meet_give_each_solution_once() {
    let (ring, [x, y]) = SparseRing::with_generators(Rationals, ["x", "y"]);
    // Five lines are solved as a whole, and seven by parts. Several lines of the first equation meet on one of the second.
    for count in [5, 7] {
        let first = (0..count).fold(ring.one(), |f, slope| f * (&y - slope * &x));
        let second = (0..count).fold(ring.one(), |f, at| f * (&x + &y - at * (720 * 7)));
        let points = (0..count).flat_map(|slope| (0..count).map(move |at| (slope, at * 720 * 7 / (slope + 1))));
        let wanted = BTreeSet::from_iter(points.map(|(slope, x)| [x, slope * x].map(Rational::from)));

        let variety = Variety::new(&ring, &[first, second]).unwrap();
        let exact = |point: &monic_algebraic::Solution| {
            [0, 1].map(|at| point.coordinate(at).unwrap().as_rational().unwrap().clone())
        };
        let mut found = Vec::from_iter(variety.real_solutions().unwrap().iter().map(exact));
        found.sort();
        assert_eq!((variety.degree().to_i64(), found), (Some(count * count), Vec::from_iter(wanted)));
    }
}

#[test]
fn a_fat_point_hides_no_point_behind_it() {
    let (_, [x, y]) = SparseRing::with_generators(Rationals, ["x", "y"]);
    // At both points y is zero, and its powers see only the longer one.
    let hidden = [&x * &x - &x + &y * &y * &y, &x * &y + &y * &y * &y, &y * &y * &y];
    assert_eq!(solved(&hidden), (Some(4), vec!["0 0".to_owned(), "1 0".to_owned()]));
    // No element's powers span this quotient, and no equation factors.
    let [u, v] = [&x - 1, &y + 2];
    let fat = [u.pow(3).unwrap() + 2 * v.pow(3).unwrap(), &u * &u + &v * &v];
    assert_eq!(solved(&fat), (Some(6), vec!["1 -2".to_owned()]));
}

#[test]
fn bases_over_a_number_field_agree_with_buchberger() {
    let field = NumberField::generated_by(&["2^(1/3)/3".parse().unwrap()]).unwrap();
    let rng = &mut Rng::new(1);
    for (round, order) in [Order::Lex, Order::GrevLex].into_iter().cycle().take(8).enumerate() {
        let ring = SparseRing::new(field.clone(), ["x", "y"]).with_order(order).unwrap();
        let mut term = |_| {
            let coefficient = field.add(&field.pow(&field.generator(), rng.below(3)), &field.int(rng.below(3) as i64));
            Term::new(coefficient, [rng.below(3), rng.below(2)])
        };
        let polys = Vec::from_iter((0..2 + round / 6).map(|_| ring.polynomial((0..3).map(&mut term)).unwrap()));
        assert_eq!(monic_groebner::groebner_basis(&polys), monic_groebner::buchberger(&polys));
    }
}
