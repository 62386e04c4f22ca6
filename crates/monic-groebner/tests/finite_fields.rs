//! F4 on each kind of dense rows, against Buchberger's algorithm.

use monic_core::{Context, FiniteField, Integer, Proof, Rng};
use monic_dense::ExtensionField;
use monic_domains::{BigPrimeField, PrimeField64};
use monic_groebner::{buchberger, groebner_basis_with};
use monic_sparse::{Order, SparseRing, Term};

/// Four quadrics in four variables have matrices in which random combinations of rows are reduced.
fn random_quadrics_agree<F: FiniteField>(field: F) {
    let ring = SparseRing::new(field.clone(), ["w", "x", "y", "z"]).with_order(Order::GrevLex).unwrap();
    let rng = &mut Rng::new(1);
    let monomials = Vec::from_iter(
        (0..5).flat_map(|i| (0..=i).map(move |j| [0, 1, 2, 3].map(|v| u64::from(v == i) + u64::from(v == j)))),
    );
    let quadric =
        |_| ring.polynomial(monomials.iter().map(|&exponents| Term::new(field.random(rng), exponents))).unwrap();
    let quadrics = Vec::from_iter((0..4).map(quadric));
    let want = buchberger(&quadrics).unwrap();
    for proof in [Proof::Probable, Proof::Certified] {
        assert_eq!(groebner_basis_with(&quadrics, &Context::new().with_proof(proof)).unwrap(), want, "{field:?}");
    }
}

#[test]
fn over_primes_of_every_size() {
    for (bits, distance) in [(32, 5), (50, 27), (64, 59), (64, -13), (127, 1), (255, 19), (256, 189), (521, 1)] {
        random_quadrics_agree(BigPrimeField::new((Integer::ONE << bits) - distance).unwrap());
    }
}

#[test]
fn over_extensions() {
    for (prime, degree) in [(2, 8), (2, 13), (3, 4), (65521, 2)] {
        random_quadrics_agree(ExtensionField::with_degree(PrimeField64::new(prime).unwrap(), degree, "a").unwrap());
    }
}
