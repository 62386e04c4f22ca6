//! Rounding of fractions, to integers and to `f64`.

use monic_core::Rng;
use monic_domains::{Integer, Rational};

fn fraction(top: impl Into<Integer>, bottom: impl Into<Integer>) -> Rational {
    Rational::new(top, bottom).unwrap()
}

#[test]
fn small_fractions_round_as_floats_do() {
    for (top, bottom) in (-40..=40).flat_map(|top| (1..=12).map(move |bottom| (top, bottom))) {
        let (exact, float) = (fraction(top, bottom), f64::from(top) / f64::from(bottom));
        let rounded = [exact.floor(), exact.ceil(), exact.trunc(), exact.round()].map(|n| n.to_f64());
        assert_eq!(rounded, [float.floor(), float.ceil(), float.trunc(), float.round()], "{exact}");
        assert_eq!((exact.to_f64(), exact.abs().to_f64()), (float, float.abs()), "{exact}");
    }
}

#[test]
fn a_quotient_of_floats_is_rounded_once() {
    let mut rng = Rng::new(1);
    for _ in 0..3000 {
        let [a, b] = [(); 2].map(|()| f64::from_bits(rng.word()));
        if let (Some(top), Some(bottom)) = (Rational::from_f64(a), Rational::from_f64(b)) {
            assert_eq!(top.to_f64(), a);
            assert_eq!((top / bottom).to_f64(), a / b, "{a:e} / {b:e}");
        }
    }
}

#[test]
fn ties_go_to_even_at_both_ends_of_the_range() {
    let power = |exponent: u64| Integer::ONE << exponent;
    assert_eq!(fraction(1, power(1075)).to_f64(), 0.0);
    assert_eq!(fraction(3, power(1075)).to_f64(), f64::from_bits(2));
    assert_eq!(Rational::from(power(1024) - power(970) - 1).to_f64(), f64::MAX);
    assert_eq!(Rational::from(power(1024) - power(970)).to_f64(), f64::INFINITY);
    assert_eq!(Rational::from_f64(f64::NAN), None);
}

#[test]
fn sums_telescope_and_products_too() {
    assert_eq!((1..100).map(|k| fraction(1, k * (k + 1))).sum::<Rational>(), fraction(99, 100));
    assert_eq!(Vec::from_iter((1..100).map(|k| fraction(k, k + 1))).iter().product::<Rational>(), fraction(1, 100));
}
