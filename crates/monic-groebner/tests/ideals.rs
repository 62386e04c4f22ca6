//! The laws of the operations on ideals, and their invariants.

use monic_core::{Ring, Rng};
use monic_domains::{PrimeField64, Rationals};
use monic_groebner::Ideal;
use monic_sparse::{GrevLex, SparseRing, Term};

#[test]
fn operations_obey_their_laws() {
    let rng = &mut Rng::new(5);
    let ring = SparseRing::new(PrimeField64::new(101).unwrap(), ["x", "y", "z"]).with_order(GrevLex).unwrap();
    for _ in 0..25 {
        let mut term = |_| Term::new(rng.below(101), [rng.below(2), rng.below(2), rng.below(3)]);
        let [f, g, h, k] = [(); 4].map(|()| ring.polynomial((0..2).map(&mut term)).unwrap());
        let [a, b] = [[&f * &h, g.clone()], [h.clone(), k.clone()]].map(|polys| Ideal::new(&ring, polys).unwrap());
        let within = |a: &Ideal<_, _>, b: &Ideal<_, _>| a.sum(b).unwrap() == *b;
        let (meet, quotient, saturation) =
            (a.intersection(&b).unwrap(), a.quotient(&b).unwrap(), a.saturation(&b).unwrap());
        assert!(within(&a.product(&b).unwrap(), &meet) && within(&meet, &a) && within(&meet, &b));
        assert!(within(&quotient.product(&b).unwrap(), &a) && within(&a, &quotient) && within(&quotient, &saturation));
        assert_eq!((saturation.quotient(&b).unwrap(), meet.quotient(&b).unwrap()), (saturation, quotient));
        let member = &k * &f * &h + &h * &h * &g;
        let cofactors = a.cofactors(&member).unwrap().unwrap();
        assert_eq!(ring.dot(&cofactors, a.generators()), member);
        assert_eq!(a.normal_form(&(member + &k)).unwrap(), a.normal_form(&k).unwrap());
    }
}

#[test]
fn invariants_of_known_ideals() {
    let (ring, [t, x, y, z]) = SparseRing::with_generators(Rationals, ["t", "x", "y", "z"]);
    let curve = Ideal::new(&ring, [&x - &t, &y - &t * &t, &z - t.pow(3).unwrap()]).unwrap();
    assert_eq!((curve.dimension(), curve.degree(), curve.standard_monomials()), (Ok(Some(1)), Ok(3.into()), Ok(None)));
    assert_eq!(curve.eliminate(&[0, 1]).unwrap().basis(), [y.pow(3).unwrap() - &z * &z]);
    assert_eq!(curve.hilbert_series().unwrap().to_string(), "(-2*t^4 + 5*t^3 - 3*t^2 - t + 1)/(1 - t)^4");
    assert_eq!(curve.cofactors(&x), Ok(None));
    let points = curve.sum(&Ideal::new(&ring, [&z * &z - 2]).unwrap()).unwrap();
    assert_eq!((points.dimension(), points.standard_monomials().unwrap().unwrap().len()), (Ok(Some(0)), 6));
    assert_eq!(points.minimal_polynomial(&y).unwrap().unwrap().to_string(), "x^3 - 2");
    let [zero, unit] = [vec![], vec![x.clone(), &x - 1]].map(|polys| Ideal::new(&ring, polys).unwrap());
    assert_eq!((zero.dimension(), unit.dimension(), unit.degree()), (Ok(Some(4)), Ok(None), Ok(0.into())));
    assert!(unit.is_unit() && curve.quotient(&zero).unwrap() == unit && curve.intersection(&zero).unwrap() == zero);
    let fat = Ideal::new(&ring, [t, x.pow(1 << 40).unwrap(), y.pow(1 << 40).unwrap(), z]).unwrap();
    assert_eq!(fat.degree().unwrap(), monic_core::Integer::ONE << 80);
}
