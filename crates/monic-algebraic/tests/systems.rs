//! Systems whose solutions are known by construction.

use monic_algebraic::Variety;
use monic_core::{Context, Proof, Ring, Rng};
use monic_domains::{Rational, Rationals};
use monic_sparse::SparseRing;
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
