//! Fraction fields and modular images.

use monic_core::{Ring, Rng, laws};
use monic_domains::{Integer, Integers};
use monic_gcd::{FractionField, ModularImages, WithGcd};
use monic_sparse::{SparsePoly, SparseRing, Term};

fn random(ring: &SparseRing<Integers>, rng: &mut Rng) -> SparsePoly<Integers> {
    ring.polynomial((0..2).map(|_| Term::new(Integer::from(rng.below(7)) - 3, [rng.below(2), rng.below(2)]))).unwrap()
}

#[test]
fn fractions_form_a_field() {
    let (ring, [a, b]) = SparseRing::with_generators(Integers, ["a", "b"]);
    laws::gcd_domain(&WithGcd::new(ring.clone()), |rng| random(&ring, rng));
    let (numbers, functions) = (FractionField::new(Integers), FractionField::new(WithGcd::new(ring.clone())));
    laws::field(&numbers, |rng| numbers.fraction(&rng.below(50).into(), &(-1 - rng.below(9) as i64).into()).unwrap());
    let bottoms = [&a + 1, 2 * (&b - &a), ring.int(-3)];
    laws::field(&functions, |rng| functions.fraction(&random(&ring, rng), &bottoms[rng.below(3) as usize]).unwrap());
    let cancelled = functions.fraction(&(&a * &a - &b * &b), &bottoms[1]).unwrap();
    assert_eq!((cancelled.numerator(), cancelled.denominator()), (&(-a - b), &ring.int(2)));
}

#[test]
fn images_form_a_ring_that_polynomials_map_into() {
    let (ring, rng) = (SparseRing::new(Integers, ["x", "y"]), &mut Rng::new(1));
    let images = ModularImages::new(&ring, &[2, 2], 140).unwrap();
    laws::ring(&images, |rng| images.image(&random(&ring, rng)).unwrap());
    for _ in 0..20 {
        let [f, g] = [(); 2].map(|()| random(&ring, rng) * i64::MAX);
        assert_eq!(images.reconstruct(&images.mul(&images.image(&f).unwrap(), &images.image(&g).unwrap())), Ok(f * g));
    }
    assert!(images.image(&ring.term(Integer::ONE, &[3, 0]).unwrap()).is_err());
}
