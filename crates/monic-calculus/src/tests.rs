//! Laws that are checked in floating point, which the crate keeps to itself.

use crate::estimate::estimate;
use crate::*;
use num_complex::Complex64;
use quickcheck::Gen;

pub fn read(text: &str) -> Formula {
    text.parse().unwrap()
}

pub fn value(f: &Formula, x: f64) -> Option<Complex64> {
    let parameter = |name: &str| match name {
        "a" => 1.3,
        "b" => 0.7,
        "n" => 2.4,
        _ => x,
    };
    estimate(f, &|name| Some(parameter(name).into()))
}

pub fn is_near(a: Complex64, b: Complex64) -> bool {
    (a - b).norm() <= 1e-6 * (1.0 + a.norm())
}

/// Simpson's rule.
pub fn area(f: impl Fn(f64) -> Complex64, low: f64, high: f64) -> Complex64 {
    let step = (high - low) / 4000.0;
    (0..=4000)
        .map(|k| f(low + f64::from(k) * step) * if k % 4000 == 0 { 1.0 } else { f64::from(2 + k % 2 * 2) })
        .sum::<Complex64>()
        * step
        / 3.0
}

/// Whether an integral is found. What is found must be right wherever the integrand is real.
pub fn differentiates_back(f: &Formula) -> bool {
    let found = integrate(f, "x").unwrap_or_else(|error| panic!("{f}: {error}"));
    let back = derivative(&found.result, "x").unwrap();
    let holds = |assumption: &Assumption| {
        matches!(assumption, Assumption::NonZero(_)) || value(assumption.formula(), 0.0).unwrap().re > 0.0
    };
    for x in [-2.31, -0.77, -0.21, 0.33, 0.86, 1.71, 3.13].into_iter().filter(|_| found.assumptions.iter().all(holds)) {
        let is_real = |part: &Formula| value(part, x).is_some_and(|z| z.im == 0.0 && z.re.abs() < 1e5);
        if f.parts().all(is_real)
            && let Some(slope) = value(&back, x)
        {
            assert!(is_near(value(f, x).unwrap(), slope), "{f} gives {} at {x}", found.result);
        }
    }
    assert!(!found.result.to_string().contains('I'), "{f} gives {}", found.result);
    assert_eq!(
        found.result.to_string().parse::<Formula>().map(|g| value(&g, 0.33).is_some()),
        Ok(value(&found.result, 0.33).is_some())
    );
    found.is_evaluated
}

#[test]
fn the_textbook_integrals_are_found() {
    let integrands = "x^n; (a*x+b)^n; (2x+3)^500; x*(x+1)^9; 2^x*sin(x); x*2^(3x); x^4*exp(a*x)*cos(b*x); sin(x)^4*cos(x)^6; sin(3x)*cos(5x+1);
        sec(x)^3; tan(x)^4; 1/(2+cos(x)); 1/(a+sin(x)^2); sin(x)/cos(2x); sin(x+1)/cos(x); sqrt(sin(x))*cos(x)^3; x*sec(x)^2; x*sin(x)^3; tanh(x)^2;
        1/cosh(x); x*cosh(x)^2; exp(x)*sinh(2x); sinh(x)*sin(x); log(x)^5; x^3*log(2x)^2; 1/(x*log(x)); log(x^2+1); sin(log(x)); log(log(x))/x;
        x^2*asin(x); asin(x)^2; x*acos(x); atan(sqrt(x)); x*erf(x); exp(-x^2+x); x^2*exp(-x^2); x^3*exp(x^2); x^5*sin(x^3); exp(sqrt(x)); 1/(1+exp(x));
        exp(x)/sqrt(1+exp(2x)); sqrt(1+exp(x)); sqrt(x^2+x+1); x^2/sqrt(2x-x^2); 1/(x^2*sqrt(x^2-1)); sqrt(a^2-x^2); sqrt(x^2-a^2)/x; 1/(a*x^2+b);
        1/(a*x^2+b*x+1); (x^2+1)^(-7/2); x^3/(x^2+2)^(3/2); x*sqrt(x+1); 1/(sqrt(x)+x^(1/3)); sqrt((1-x)/(1+x)); x/sqrt(1-x^4); (2x+1)*exp(x^2+x);
        (x^2+1)*cos(x^3+3x); abs(2x-1); x*abs(x); 1/(x^3+a); 1/(x^3-2); 1/(x^6+1); 1/(x^8+1); x^2/(x^4+a^4); 1/(x^2-sqrt(2))^2; 1/((x-a)*(x-b)^2);
        (x^2+1)/(x^7+x+1)^2; 1/(x*sqrt(x+1)); (x+1)*sqrt(x^2+4); exp(x)*exp(2x)*x; cos(x)^2/x^0; sin(x)*cos(x)*exp(x); 1/(1+tan(x))";
    let missed = Vec::from_iter(integrands.split(';').filter(|text| !differentiates_back(&read(text))));
    assert!(missed.is_empty(), "{missed:?}");
}

fn generated(random: &mut Gen, depth: u32) -> String {
    let mut pick = |choices: &str| (*random.choose(&Vec::from_iter(choices.split(' '))).unwrap()).to_owned();
    if depth == 0 {
        return pick("x x x (2*x+1) (1-x) (x/3) (x^2+1) (x^2-2) (3-x^2) (x^2+x+1) (a*x+b) (a-x^2) x^2 x^3");
    }
    let shape = pick(
        "U*V U*V U/V U+V U U^2 U^3 1/U sqrt(U) 1/sqrt(U) U^(1/3) sin(U) cos(U) tan(U) exp(U) log(U) atan(U) asin(U) sinh(U) tanh(U) abs(U) 2^U (2+U)",
    );
    let [u, v] = [depth - 1, (depth - 1).min(1)].map(|depth| format!("({})", generated(random, depth)));
    shape.replace('U', &u).replace('V', &v)
}

#[test]
fn integrals_of_generated_integrands_differentiate_back() {
    let mut random = Gen::from_size_and_seed(10, 8);
    let integrands = (0..300).map(|k| read(&generated(&mut random, 1 + k % 3))).filter_map(|f| f.checked().ok());
    let count = integrands.filter(differentiates_back).count();
    assert!(count > 125, "{count}");
}

#[test]
fn antiderivatives_do_not_jump() {
    let integrands = "1/(2+cos(x)); 1/(1+3*sin(x)^2); 1/(3+sin(x)-cos(x)); 1/(a^2+1+cos(2x)); 1/(sin(x)^4+cos(x)^4); (x^4-3x^2+6)/(x^6-5x^4+5x^2+4);
        1/(x^4+1); 1/(x^6+x+3); abs(x-1); x*abs(x); x^2/(x^2+1)^(3/2); 1/(2+cosh(x)); sqrt(x^2); exp(x)/(exp(2x)-exp(x)+1)";
    for f in integrands.split(';').map(read) {
        let found = integrate(&f, "x").unwrap().result;
        let [low, high] = [-4.0, 6.0].map(|x| value(&found, x).unwrap());
        assert!(is_near(area(|x| value(&f, x).unwrap(), -4.0, 6.0), high - low), "{f} gives {found}");
    }
}

#[test]
fn transforms_match_quadrature() {
    let functions = "t^3-2; t^n; t^(5/2)*exp(-t); sin(t/a); t^2*cos(a*t+b); exp(b*t+1)*sinh(2t); sin(t)^3*cos(2t); (t+1)^2*sin(t); 2^t*t; sin(a*t)/t;
        (1-cos(t))/t^2; sin(t)^2/t^2; sin(t)^3/t^3; (exp(-t)-exp(-2t))/t; sin(t)/t*exp(-t); sinh(t)/t; cos(t)/t-cos(2t)/t; abs(sin(t/8)); sin(2*sqrt(t));
        cos(sqrt(t))/sqrt(t); erf(sqrt(t)); erf(2t); exp(-t^2+t); sinh(t)*sin(t); sqrt(2t);
        exp(t*log(2))*2^(-t)";
    for f in functions.split(';').map(read) {
        let found = laplace(&f, "t", "s").unwrap();
        // In the square root of t, every integrand here is smooth.
        let wanted = area(|u| value(&f, u * u).unwrap_or(1.0.into()) * (-5.0 * u * u).exp() * 2.0 * u, 1e-9, 2.9);
        assert!(
            found.is_evaluated && is_near(wanted, value(&found.result, 5.0).unwrap()),
            "{f} gives {}",
            found.result
        );
    }
    for divergent in ["1/t", "cos(t)/t", "sin(t)/t^2", "exp(t^2)", "t^(-3/2)", "tan(t)"] {
        assert!(!laplace(&read(divergent), "t", "s").unwrap().is_evaluated, "{divergent}");
    }
}

#[test]
fn inverse_transforms_match_quadrature() {
    for f in "1/(s-1)^3; (2s+1)/(s^2+2s+5)^2; 1/(s^2-2); s/((s+a)*(s^2+b^2)); 1/(s^3+s+1)^2; (s+3)/(2s^2+1)^3; 1/(3s+1)"
        .split(';')
        .map(read)
    {
        let found = inverse_laplace(&f, "s", "t").unwrap().result;
        let term = |t: f64| value(&found, t).unwrap() * (-6.0 * t).exp();
        if !found.to_string().contains("rootsum") {
            assert!(is_near(1e3 * area(term, 0.0, 6.0), 1e3 * value(&f, 6.0).unwrap()), "{f} gives {found}");
        } else {
            // Its Taylor series starts as t^5/120.
            assert!((value(&found, 0.1).unwrap().re * 120e5 - 1.0).abs() < 1e-2, "{found}");
        }
    }
}

#[test]
fn the_standard_tables_pass_as_a_users_would() {
    let mut rules = Rules::standard();
    rules.add(include_str!("rules/integrals.rules")).unwrap();
    rules.add(include_str!("rules/transforms.rules")).unwrap();
}

#[test]
fn simplifying_keeps_the_value_and_settles() {
    let mut random = Gen::from_size_and_seed(10, 9);
    for f in (0..200).filter_map(|k| read(&generated(&mut random, 1 + k % 3)).checked().ok()) {
        let normal = simplify(&f).unwrap();
        for x in [-0.77, 0.33, 1.71] {
            if let Some((a, b)) = value(&f, x)
                .zip(value(&normal, x))
                .filter(|_| f.parts().all(|part| value(part, x).is_some_and(|z| z.im == 0.0)))
            {
                assert!(is_near(a, b), "{f} gives {normal} at {x}");
            }
        }
        assert!(simplify(&(&f - &normal)).unwrap().is_zero(), "{f} gives {normal}");
    }
}

#[test]
fn partial_fractions_add_up() {
    for f in "(x^5+1)/((x-1)^3*(x^2+1)^2); 1/((a*x+1)^2*(x^2+b)); x/(2x^3+x+1)^2; 1/(x^2-2)/(sqrt(2)*x+1)"
        .split(';')
        .map(read)
    {
        assert!(
            simplify(&(partial_fractions(&f, "x").unwrap().into_iter().sum::<Formula>() - &f)).unwrap().is_zero(),
            "{f}"
        );
        if let Some(sum) = value(&full_partial_fractions(&f, "x").unwrap().into_iter().sum(), 0.4) {
            assert!(is_near(sum, value(&f, 0.4).unwrap()), "{f}");
        }
    }
}
