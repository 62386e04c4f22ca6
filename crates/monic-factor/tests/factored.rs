//! The factored form against the field of fractions.

use monic_core::{IntegralDomain, Ring, Rng};
use monic_domains::Integers;
use monic_factor::Factored;
use monic_gcd::{FractionField, Gcd, WithGcd};
use monic_sparse::SparseRing;

#[test]
fn agrees_with_fractions_in_lowest_terms() {
    let ((ring, [x, y]), rng) = (SparseRing::with_generators(Integers, ["x", "y"]), &mut Rng::new(1));
    let (field, pool) = (
        FractionField::new(WithGcd::new(ring.clone())),
        [&x * &x - 1, 2 - 2 * &x, &x * &y + &y, y.clone(), ring.int(-6)],
    );
    let value = |f: &Factored<Integers>| {
        let (top, bottom) = f.expand().unwrap();
        assert!(ring.is_one(&top.gcd(&bottom).unwrap()));
        field.fraction(&top, &bottom).unwrap()
    };
    for _ in 0..40 {
        let mut power = || Factored::new(pool[rng.below(5) as usize].clone()).pow(rng.below(5) as i64 - 2).unwrap();
        let [a, b] = [(); 2].map(|()| power().mul(&power()).unwrap());
        assert_eq!(value(&a.add(&b).unwrap()), field.add(&value(&a), &value(&b)));
        assert_eq!(Some(value(&a.div(&b).unwrap())), field.div_exact(&value(&a), &value(&b)));
        assert_eq!(value(&a.gcd(&b).unwrap()).numerator(), &value(&a).numerator().gcd(value(&b).numerator()).unwrap());
        let zero = a.sub(&a).unwrap();
        assert!(zero.is_zero() && b.div(&zero).is_err() && value(&zero.add(&b).unwrap()) == value(&b));
    }
    assert!(Factored::new(x).pow(i64::MAX).unwrap().pow(2).is_err());
}
