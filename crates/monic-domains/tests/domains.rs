//! Every ground ring against the law kit; primes and factoring against known values.

use monic_core::{Context, Error, FiniteField, Ring, Rng, laws};
use monic_domains::*;

fn integer(rng: &mut Rng) -> Integer {
    let bits = [4, 30, 63, 64, 126, 127, 300][rng.below(7) as usize];
    rng.integer_below(&(Integer::ONE << (bits + 1))) - (Integer::ONE << bits)
}

fn power(base: i64, exponent: u64) -> Integer {
    Integer::from(base).pow(exponent)
}

#[test]
fn integers_and_rationals_obey_the_laws() {
    laws::euclidean_domain(&Integers, integer);
    laws::ordered_ring(&Integers, integer);
    laws::ring(&Integers, |rng| rng.below(1000).into());
    let fraction = |rng: &mut Rng| Rational::new(integer(rng), rng.below(30) + 1).unwrap();
    laws::field(&Rationals, fraction);
    laws::ordered_ring(&Rationals, fraction);
    laws::ring(&Rationals, |rng| Rational::new(1, integer(rng).abs() + 1).unwrap());
    assert_eq!("6/-4".parse::<Rational>().unwrap().to_string(), "-3/2");
}

#[test]
fn finite_rings_obey_the_laws() {
    for p in [2, 3, 65521, (1 << 31) - 1] {
        laws::finite_field(&PrimeField32::new(p).unwrap());
    }
    for p in [2, 7, (1 << 32) + 15, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58] {
        laws::finite_field(&PrimeField64::new(p).unwrap());
    }
    laws::finite_field(&StaticPrimeField::<typenum::U2>::new());
    laws::finite_field(&StaticPrimeField::<typenum::U1021>::new());
    laws::finite_field(&BigPrimeField::new(5).unwrap());
    laws::finite_field(&BigPrimeField::new(power(2, 255) - 19).unwrap());
    for n in [12.into(), power(10, 60)] {
        let ring = IntegersMod::new(n).unwrap();
        laws::ring(&ring, |rng| rng.integer_below(ring.modulus()));
    }
    assert!(PrimeField64::for_images().take(70).all(|field| is_prime(&field.prime())));
}

#[test]
fn reals_obey_the_laws_where_they_are_exact_and_drop_what_is_small() {
    let reals = Reals::new(1e-9).unwrap();
    laws::ordered_ring(&reals, |rng| 2f64.powi(rng.below(7) as i32 - 3));
    assert_eq!(reals.sub(&(0.1 + 0.2), &0.3), 0.0);
    assert_eq!(reals.inverse(&1e-10), None);
    assert!(Reals::new(f64::NAN).is_err());
}

#[test]
fn fields_need_primes() {
    for n in [0, 1, 4, 561, 3_825_123_056_546_413_051] {
        assert_eq!(PrimeField64::new(n), Err(Error::NotPrime(n.into())));
    }
    assert!(BigPrimeField::new(power(2, 128) + 1).is_err() && BigPrimeField::new(-7).is_err());
    // A strong pseudoprime to the first twelve primes.
    assert!(!is_prime(&"318665857834031151167461".parse().unwrap()));
    assert!(is_prime(&(power(2, 521) - 1)));
    assert_eq!(next_prime(&power(2, 64)), power(2, 64) + 13);
}

#[test]
fn factors_are_prime_and_multiply_back() {
    let rng = &mut Rng::new(1);
    let mut numbers: Vec<Integer> = (1..300u64).chain([4099 * 4111, 4099 * 4099 * 4111]).map(Integer::from).collect();
    numbers.extend((10..80).map(|bits| rng.integer_below(&power(2, bits)) + 1));
    numbers.extend([power(1_000_000_007, 6) * power(6, 500), (power(2, 521) - 1) * 1_000_003]);
    for n in numbers {
        let factors = factor_integer(&n).unwrap();
        assert!(factors.iter().all(|(p, _)| is_prime(p)) && factors.is_sorted());
        assert_eq!(factors.iter().map(|(p, k)| p.pow(*k)).product::<Integer>(), n);
    }
    assert!(factor_integer(&Integer::ZERO).is_err());
}

#[test]
fn elliptic_curves_split_the_seventh_fermat_number() {
    let factors = factor_integer_with(&(power(2, 128) + 1), &Context::new().with_threads(2)).unwrap();
    assert_eq!((factors.len(), &factors[0]), (2, &(59_649_589_127_497_217u64.into(), 1)));
}

#[test]
fn residue_products_match_those_of_integers_on_both_sides_of_the_thresholds() {
    let rng = &mut monic_core::Rng::new(9);
    for (limbs, left, right) in [(2, 2, 9), (2, 3, 3), (2, 95, 99), (2, 96, 99), (5, 70, 7), (32, 5, 11), (33, 5, 9)] {
        let ring = IntegersMod::new((Integer::ONE << (64 * limbs)) - 1).unwrap();
        let [a, b] = [left, right].map(|len| {
            Vec::from_iter((0..len).map(|i| if i % 3 == 0 { rng.integer_below(ring.modulus()) } else { ring.int(-1) }))
        });
        let mut expected = Vec::from_iter(Integers.convolve(&a, &b).iter().map(|sum| ring.integer(sum)));
        assert_eq!(ring.convolve(&a, &b), expected);
        expected.push(Integer::ZERO);
        assert_eq!(ring.convolve_range(&a, &b, 4..left + right), expected[4..]);
    }
}
