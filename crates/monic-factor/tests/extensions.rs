//! Division, gcds, resultants, roots and factors over GF(p^k): with tables, with carry-less products, and in place.

use monic_core::{FiniteField, Ring, Rng};
use monic_dense::{DensePoly, ExtensionField};
use monic_domains::PrimeField64;
use monic_factor::Factor;
use monic_gcd::{Gcd, Resultant};
use monic_sparse::{SparseRing, Term};

type Extension = ExtensionField<PrimeField64>;

fn fields() -> [Extension; 4] {
    let field = |(prime, degree)| ExtensionField::with_degree(PrimeField64::new(prime).unwrap(), degree, "a").unwrap();
    [(2, 8), (2, 13), (3, 4), (65521, 2)].map(field)
}

#[test]
fn products_of_linear_factors_come_apart() {
    for field in fields() {
        let roots = Vec::from_iter((40..70).map(|number| field.element(&number.into())));
        let linear = |root| DensePoly::new(&field, vec![field.neg(root), field.one()]);
        let product = |range: std::ops::Range<usize>| roots[range].iter().map(linear).reduce(|f, g| f * g).unwrap();
        let (all, low, high) = (product(0..30), product(0..18), product(10..30));

        assert_eq!((&all + 1).div_rem(&low), Ok((product(18..30), all.ring().one())));
        assert_eq!(low.gcd(&high), Ok(product(10..18)));
        assert_eq!(low.roots().unwrap(), roots[..18]);
    }
}

#[test]
fn bivariate_gcds_resultants_and_factors_are_the_known_ones() {
    for field in fields() {
        let (ring, [x, _]) = SparseRing::with_generators(field.clone(), ["x", "y"]);
        let rng = &mut Rng::new(1);
        let mut in_y = || ring.polynomial((0..4).map(|power| Term::new(field.random(rng), [0, power]))).unwrap();
        let [f, g, h] = [in_y(), in_y(), in_y()];
        let [a, b, c] = [&f, &g, &h].map(|root| (&x - root).monic());

        assert_eq!((&a * &b * &b).gcd(&(&a * &c * &c)), Ok(a.clone()));
        assert_eq!((&x - &f).resultant(&((&x - &g) * (&x - &h)), 0), Ok((&f - &g) * (&f - &h)));
        let factors = (&a * &b * &c * &c).factor().unwrap().factors;
        assert!(factors.len() == 3 && [(a, 1), (b, 1), (c, 2)].iter().all(|factor| factors.contains(factor)));
    }
}
