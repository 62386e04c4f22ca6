//! Identities between the functions of a series.

use monic_core::{Error, FiniteField, Ring, Rng, laws};
use monic_dense::{DensePoly, Series, SeriesRing};
use monic_domains::{Integers, PrimeField64};

#[test]
fn functions_obey_their_identities() {
    let (field, rng) = (PrimeField64::new(1_000_003).unwrap(), &mut Rng::new(1));
    for precision in [1, 2, 3, 7, 64, 301] {
        let random = |rng: &mut Rng| {
            Series::new(&DensePoly::new(&field, (0..precision).map(|_| field.random(rng)).collect()), precision)
                .unwrap()
        };
        let (u, v) = (random(rng).shift(1), random(rng).shift(1));
        let (ring, one_more) = (SeriesRing::of(&u), &u + 1);
        assert_eq!((&u + &v).exp().unwrap(), u.exp().unwrap() * v.exp().unwrap());
        assert_eq!(u.exp().unwrap().log().as_ref(), Ok(&u));
        assert_eq!(one_more.sqrt(), one_more.pow_element(&field.inverse(&2).unwrap()));
        assert_eq!(u.sin().unwrap().pow(2) + u.cos().unwrap().pow(2), ring.one());
        assert_eq!(u.tanh().unwrap() * u.cosh().unwrap(), u.sinh().unwrap());
        let round_trips =
            [u.sin().unwrap().asin(), u.atan().unwrap().tan(), u.sinh().unwrap().asinh(), u.atanh().unwrap().tanh()];
        assert!(round_trips.iter().all(|value| value.as_ref() == Ok(&u)));
        assert_eq!(u.exp().unwrap().compose(&v), u.compose(&v).unwrap().exp());
        assert_eq!(u.compose(&u.revert().unwrap()), Ok(ring.one().shift(1)));
        if precision == 7 {
            laws::ring(&ring, random);
        }
    }
}

#[test]
fn missing_inverses_are_errors() {
    let x = Series::new(&DensePoly::new(&Integers, vec![0.into(), 1.into()]), 4).unwrap();
    assert_eq!((1 - &x).inverse().unwrap().to_string(), "x^3 + x^2 + x + 1 + O(x^4)");
    assert!([x.exp(), x.inverse(), (&x * 2).revert()].iter().all(|result| *result == Err(Error::NotInvertible)));
    assert!(matches!(x.log(), Err(Error::InvalidArgument(_))));
}
