//! Each verdict on formulas whose truth is known, and what rests on the verdicts.

use super::{is_zero_given, may_all_be_positive};
use crate::ZeroTest::{NonZero, Undecided, Zero};
use crate::estimate::estimate;
use crate::{Formula, constant_sign, integrate, inverse_laplace, partial_fractions, zero_test};
use monic_core::{Context, Error};
use quickcheck::Gen;
use std::cmp::Ordering::{Equal, Greater, Less};

fn read(text: &str) -> Formula {
    text.parse().unwrap()
}

fn list(text: &str) -> Vec<Formula> {
    text.split(';').map(read).collect()
}

const ZERO_CONSTANTS: &str = "log(4) - 2log(2); exp(2) - exp(1)^2; 2^log(3) - 3^log(2); log(-2) - log(2) - I*pi;
    4atan(1/5) - atan(1/239) - pi/4; asinh(1) - log(1 + sqrt(2)); log(3 + 2sqrt(2)) + 2log(sqrt(2) - 1);
    acos(7/9) - 2asin(1/3); (20 + 14sqrt(2))^(1/3) + (20 - 14sqrt(2))^(1/3) - 4; root(x^3 - 2, 0)^4 - 2^(4/3);
    (2^(1/3) - 1)^(1/3) - (1 - 2^(1/3) + 4^(1/3))/9^(1/3); sin(1)^2 + cos(1)^2 - 1; tan(pi/4) - 1;
    cos(pi/7) - cos(2pi/7) + cos(3pi/7) - 1/2; abs(3 + 4I) - 5; asin(sin(2)) + 2 - pi; acos(cos(4)) + 4 - 2pi;
    atan(tan(2)) - 2 + pi; log(exp(4I)) - 4I + 2I*pi; sqrt(pi^2 - 8pi + 16) + pi - 4;
    log(1000000007*1000000009*998244353) - log(1000000007) - log(1000000009*998244353)";

const ZERO_FUNCTIONS: &str = "sin(x + y) - sin(x)cos(y) - cos(x)sin(y); tan(3x) - (3tan(x) - tan(x)^3)/(1 - 3tan(x)^2);
    sin(1000x) - 2sin(500x)cos(500x); 6^x - 2^x*3^x; exp(x*log(4)) - 2^(2x); exp(I*x) - cos(x) - I*sin(x);
    sqrt(1 - x^2) - sqrt(1 - x)*sqrt(1 + x); sqrt(x^2) - abs(x); sqrt(1 + cos(x)) - sqrt(2)*abs(cos(x/2));
    sqrt(cosh(x)^2 - 1) - abs(sinh(x)); log(x^2) - 2log(abs(x)); sqrt(1 - x^2/a^2) - sqrt(a^2 - x^2)/abs(a);
    sin(2asin(x)) - 2x*sqrt(1 - x^2); gamma(x)*gamma(1 - x)*sin(pi*x) - pi; erf(x) + erfc(x) - 1;
    abs(exp(I*x)) - 1; sin(x) + sin(x + 2pi/3) + sin(x + 4pi/3);
    diff(log(abs(sec(x) + tan(x))), x) - sec(x); diff(asin((2x - 1)/3), x) - 1/sqrt(2 + x - x^2);
    rootsum(r^3 + r + 1, r, 1/((x - r)*(3r^2 + 1))) - 1/(x^3 + x + 1)";

#[test]
fn identities_are_proved_and_their_neighbours_refuted() {
    for f in list(ZERO_CONSTANTS) {
        assert_eq!(zero_test(&f), Ok(Zero), "{f}");
        assert_eq!(constant_sign(&f), Ok(Some(Equal)), "{f}");
        assert_eq!(zero_test(&(&f + read("10^-80"))), Ok(NonZero), "{f}");
    }
    for f in list(ZERO_FUNCTIONS) {
        assert_eq!(zero_test(&f), Ok(Zero), "{f}");
        assert_ne!(zero_test(&(&f + read("10^-80"))), Ok(Zero), "{f}");
    }
}

#[test]
fn what_vanishes_on_a_part_of_the_line_is_neither() {
    let functions = "cos(x) + sqrt(cos(x)^2); x - abs(x); sqrt(x^2 - 1) - sqrt(x - 1)*sqrt(x + 1); log(x^2) - 2log(x);
        log(x*y) - log(x) - log(y); asin(sin(x)) - x; asin(sin(x)) + x - pi; atan(x) + atan(1/x) + pi/2;
        abs(x - 1000) - x + 1000; abs(x + 1000) - x - 1000; heaviside(x - 9); sign(x) + 1; (x^3)^(1/3) - x;
        log(x^2) - 2log(x) + 2I*pi; (x^2)^a - x^(2a); exp(x)*(abs(x - 5) - x + 5); log(exp(I*x)) - I*x + 20I*pi";
    for f in list(functions) {
        assert_eq!(zero_test(&f), Ok(Undecided), "{f}");
    }
}

#[test]
fn common_divisors_are_not_zero() {
    let functions = "x - y; sqrt(x + 1) - sqrt(x); sqrt(4x + 4) + 2sqrt(x + 1); log(x) + x; x^n - 1; asin(x) + 1;
        log(sin(x)) + 1; abs(x) - 1; sin(x)^2 + cos(x)^2 - 1 + 10^-200; EulerGamma - 1/sqrt(3); exp(exp(100))";
    for f in list(functions) {
        assert_eq!(zero_test(&f), Ok(NonZero), "{f}");
    }
    assert_eq!(zero_test(&read("1/(log(4) - 2log(2))")), Err(Error::DivisionByZero));
}

#[test]
fn signs_are_right_where_doubles_fail() {
    assert_eq!(constant_sign(&read("exp(pi*sqrt(163)) - 640320^3 - 744")), Ok(Some(Less)));
    assert_eq!(constant_sign(&read("sqrt(10^60 + 1) - 10^30")), Ok(Some(Greater)));
    assert_eq!(constant_sign(&read("(1 + I)*(1 - I) - 3")), Ok(Some(Less)));
    assert_eq!(constant_sign(&read("1 + I/10^40")), Ok(None));
    assert_eq!(constant_sign(&read("exp(x)")), Ok(None));
}

#[test]
fn positive_formulas_narrow_the_claim() {
    let context = Context::plain();
    let f = read("sqrt(x^2 - 1) - sqrt(x - 1)*sqrt(x + 1)");
    assert_eq!(is_zero_given(&f, &list("x - 1"), context), Ok(true));
    assert_eq!(is_zero_given(&f, &list("x + 2"), context), Ok(false));
    for (conditions, may_hold) in
        [("a; 1 - a", true), ("a - 1; -a", false), ("a; b; -a*b", false), ("2a*b - a^2 - b^2", false)]
    {
        assert_eq!(may_all_be_positive(&list(conditions), context), Ok(may_hold), "{conditions}");
    }
}

/// False laws of roots and logarithms, on random arguments, hold everywhere, somewhere or nowhere.
#[test]
fn verdicts_agree_with_values_along_the_line() {
    let mut random = Gen::from_size_and_seed(10, 2);
    let mut pick = |choices: &str| (*random.choose(&Vec::from_iter(choices.split(' '))).unwrap()).to_owned();
    let mut verdicts = Vec::new();
    for _ in 0..60 {
        let law = pick(
            "sqrt(U*V)-sqrt(U)*sqrt(V) sqrt(U*V)+sqrt(U)*sqrt(V) log(U*V)-log(U)-log(V) sqrt(U/V)-sqrt(U)/sqrt(V) \
             abs(U*V)-U*abs(V) log(U^2)-2*log(U) (U^3)^(1/3)-U sqrt(U)-sqrt(V) log(U)+abs(V)",
        );
        let [u, v] = [(); 2].map(|()| pick("(x-2) (3-x) (x+1) (-1-x) (x^2+1) (2-x^2) exp(x) (-2) (2+sin(x)) cos(x)"));
        let f = read(&law.replace('U', &u).replace('V', &v));
        let is_zero_at = |k: i32| estimate(&f, &|_| Some((0.37 * f64::from(k) + 0.01).into())).unwrap().norm() < 1e-9;
        let zeros = (-15..15).filter(|&k| is_zero_at(k)).count();
        let verdict = zero_test(&f).unwrap();
        assert!(verdict != Zero || zeros == 30, "{f}");
        assert!(verdict != NonZero || zeros == 0, "{f}");
        verdicts.push(verdict);
    }
    for verdict in [Zero, NonZero, Undecided] {
        assert!(verdicts.iter().filter(|&&found| found == verdict).count() >= 8, "{verdict:?}");
    }
}

#[test]
fn equal_factors_in_disguise_are_merged() {
    let value = |f: &Formula| estimate(f, &|name| Some(if name == "x" { 9.5 } else { 0.7 }.into())).unwrap();
    let fractions = [
        ("1/((x + log(4))*(x + 2log(2)))", 1),
        ("1/((x + asinh(1))*(x + log(1 + sqrt(2))))", 1),
        ("1/((x - sin(a)^2)*(x - 1 + cos(a)^2))", 1),
        ("1/(sin(a)^2*x^2 + cos(a)^2*x^2 - x^2 + x + 1)", 1),
        ("1/((x - exp(1))*(x^2 - exp(2)))", 3),
        ("1/((x - 2^a)*(x^2 - 4^a))", 3),
        ("1/((x - cos(a))*(x^2 - 1 + sin(a)^2))", 3),
    ];
    for (text, count) in fractions {
        let terms = partial_fractions(&read(text), "x").unwrap();
        assert_eq!(terms.len(), count, "{text}");
        assert!((value(&terms.into_iter().sum()) / value(&read(text)) - 1.0).norm() < 1e-9, "{text}");
    }
    assert!(partial_fractions(&read("1/((x - a)*(x - abs(a)))"), "x").is_err());

    assert_eq!(integrate(&read("1/(x^2 + log(4) - 2log(2))"), "x").unwrap().result, read("-1/x"));
    assert_eq!(inverse_laplace(&read("1/(s^2 + sin(a)^2 + cos(a)^2 - 1)"), "s", "t").unwrap().result, read("t"));
}

#[test]
fn an_undecided_divisor_is_listed() {
    // Gauss's multiplication formula makes the two roots equal, and the test does not know it.
    let f = read("1/((x - gamma(1/6)*gamma(2/3))*(x - 2^(2/3)*sqrt(pi)*gamma(1/3)))");
    let found = integrate(&f, "x").unwrap();
    assert!(!found.is_evaluated || !found.assumptions.is_empty(), "{}", found.result);
}
