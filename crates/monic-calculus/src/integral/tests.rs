//! Each method, by the laws of an antiderivative: it differentiates back, is real, and does not jump.

use super::assuming::can_hold;
use crate::tests::{area, differentiates_back, is_near, read, value};
use crate::{Formula, Rules, derivative, integrate};
use monic_core::{CancelFlag, Context, Error};
use quickcheck::Gen;

fn assert_found(integrands: &str) {
    let missed = Vec::from_iter(integrands.split(';').filter(|text| !differentiates_back(&read(text))));
    assert!(missed.is_empty(), "{missed:?}");
}

fn text_of(integrand: &str) -> String {
    integrate(&read(integrand), "x").unwrap().result.to_string()
}

#[test]
fn roots_of_quadratics_are_integrated() {
    assert_found(
        "1/((x+3)*sqrt(x^2+x+2)); 1/((x-1)^2*sqrt(4-x^2)); (x+2)/((x^2+1)*sqrt(x^2+2x+3)); 1/((x^2-3)*sqrt(x^2+1));
        1/(x+sqrt(x^2+2)); 1/(x*sqrt(a*x^2+b*x+1)); sqrt(x+1)/(sqrt(x)+2*sqrt(x+1)); sqrt(x+sqrt(x^2+3));
        (sqrt(x^2+1)-x)^n; sqrt(x^2+sqrt(x^4+3))/sqrt(x^4+3)",
    );
}

#[test]
fn binomials_and_pseudo_elliptic_integrands_are_integrated() {
    assert_found(
        "1/(x*(1+x^5)^(1/3)); 1/(2+x^4)^(1/4); sqrt(x)/sqrt(1+x^3); 1/((x+1)^2*(x-3))^(1/3); x*sqrt((x-1)^3*(x+2));
        (x^2-1)/((x^2+1)*sqrt(x^4+5x^2+1)); (x^2-1)/(x*sqrt(x^4+x^3+x+1)); 1/((x+2)*(8-x^3)^(1/3));
        (x+4)/((x-8)*sqrt(x^3+64))",
    );
}

#[test]
fn roots_of_waves_are_integrated() {
    assert_found(
        "sqrt(cot(x)); sin(x)/sqrt(sin(2x)); tan(x)/sqrt(2+tan(x)^2); sqrt(sin(x))/cos(x)^(5/2); sqrt(1+sec(x));
        sqrt(cosh(x)-1); sqrt(tanh(x))",
    );
}

#[test]
fn every_function_is_integrated() {
    assert_found(
        "sech(x); csch(2x); x*coth(x)^2; acot(x); asec(x); x*acsc(x); acoth(x); asech(x); acsch(x); erfc(x); x*Si(x);
        Ci(x); Ei(2x); exp(x)/(x^2-1); sin(x)/x^2; x/log(x); x*sign(x-1); exp(asin(x)); asec(x)^2/x^3",
    );
    assert_eq!(text_of("cos(x)*dirac(2x - 2)"), "cos(1)*heaviside(2*x - 2)/2");
}

#[test]
fn derivatives_of_generated_functions_are_integrated() {
    let mut random = Gen::from_size_and_seed(10, 3);
    let mut pick = |choices: &str| read(random.choose(&Vec::from_iter(choices.split(' '))).unwrap());
    for _ in 0..8 {
        let rational = pick("x x^2+1 1/(x+2) x/(x^2+1) (x-1)/x");
        let first = pick("exp(x^2) exp(1/x) log(x) atan(x) sqrt(x^3+2) (x^2+3)^(1/3) 1/(1+exp(x)) 1/log(x) sin(x)");
        let second = pick("1 1 exp(x) log(x+3)");
        let f = derivative(&(rational * first * second), "x").unwrap();
        assert!(differentiates_back(&f), "{f}");
    }
}

#[test]
fn jumps_are_removed() {
    let integrands = "x*atan(1/x); log(1+x^2)/x^2; sqrt(1+sin(x)); abs(cos(x)); exp(-abs(x-1)); abs(x^2-2);
        1/sqrt(1+cos(x)^2)^2; x*heaviside(x-1)*(x-1); sqrt(x^4+x^2); cos(x)^2/sqrt(1+cos(x)^2+cos(x)^4)";
    for f in integrands.split(';').map(read) {
        let found = integrate(&f, "x").unwrap();
        assert!(found.is_evaluated, "{f}");
        let [low, high] = [-4.1, 6.3].map(|x| value(&found.result, x).unwrap());
        let wanted = area(|x| value(&f, x).unwrap(), -4.1, 6.3);
        assert!((high - low - wanted).norm() < 1e-4 * wanted.norm(), "{f} gives {}", found.result);
    }
}

#[test]
fn a_jump_that_grows_from_period_to_period_is_not_passed_over() {
    assert!(!integrate(&read("x*abs(sin(x))"), "x").unwrap().is_evaluated);
}

#[test]
fn hidden_zeros_are_seen() {
    assert_eq!(text_of("4^x/2^(2x)"), "x");
    assert_eq!(text_of("x^(log(2)/log(4) - 3/2)"), "log(abs(x))");
    assert_eq!(text_of("x^(sin(a)^2 + cos(a)^2 - 2)"), "log(abs(x))");
    assert_eq!(text_of("1/((x - exp(2))*(x - exp(1)^2))"), "-1/(x - exp(2))");
    assert_eq!(text_of("cos(x*log(4) - 2*x*log(2))"), "x");
    assert_found("2^x/(1+4^x)");
}

#[test]
fn assumptions_can_hold_together() {
    for text in ["1/((a-b)*x^2+b-a)", "1/(x^2+a-b) + 1/(x^2+b-a)^2", "1/sqrt(x^2+a) + 1/sqrt(x^2-a)", "1/(x^2-a^2*b^2)"]
    {
        let found = integrate(&read(text), "x").unwrap();
        assert!(found.is_evaluated && can_hold(&found.assumptions), "{text}: {:?}", found.assumptions);
    }
    assert!(!can_hold(&["a - b", "b - a"].map(|text| crate::Assumption::Positive(read(text)))));
}

#[test]
fn abs_is_taken_only_of_what_is_real() {
    for text in ["1/(x + I)", "1/(x + asin(2))", "1/(x + log(-2))", "1/(x + sqrt(3 - pi))", "1/(x + acos(a))"] {
        assert!(!text_of(text).contains("abs"), "{text}");
    }
    let found = integrate(&read("1/(x - sqrt(a))"), "x").unwrap();
    assert_eq!(found.assumptions[0].to_string(), "a > 0");
    let logarithm = read(&text_of("log(x^2+1)/(x-3)^2"));
    assert!(is_near(value(&logarithm, 0.5).unwrap().im.into(), 0.0.into()), "{logarithm}");
}

#[test]
fn what_is_not_elementary_stays_open() {
    for text in ["1/sqrt(x^3+2)", "1/((x+3)*sqrt(x^4+x+1))", "sqrt(sin(x))", "exp(exp(x^2))", "log(x)/(x+1)"] {
        assert!(!integrate(&read(text), "x").unwrap().is_evaluated, "{text}");
    }
}

#[test]
fn a_long_expansion_can_be_cancelled() {
    let flag = CancelFlag::new();
    flag.cancel();
    let context = Context::new().with_cancel_flag(flag);
    let f: Formula = read("(x+1)^1000*exp(x)");
    assert_eq!(crate::forms::expanded(&f, &context), Err(Error::Cancelled));
    assert_eq!(Rules::standard().integrate_with(&f, "x", &context), Err(Error::Cancelled));
    let small = read("(x+a+1)^3*(sqrt(x+1)+2)^2/(x+2)");
    assert_eq!(crate::forms::expanded(&small, Context::plain()), Ok(small.expand()));
}
