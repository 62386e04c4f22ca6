use crate::quadrature::{all_hold, area, is_near, read, value};
use crate::{Formula, inverse_laplace, laplace};
use quickcheck::Gen;

/// One function for each entry of the table.
const FUNCTIONS: &str = "t^n; cosh(a*t+b); abs(sin(t)); abs(cos(t)); sign(sin(t)); heaviside(sin(t)); log(a*t); log(t)^2; log(t)/sqrt(t);
    log(a*t+b); 1/(a*t+b); (2t+1)^(-3/2); Si(a*t); Ci(a*t); Ei(-a*t); Ei(t); sin(a*sqrt(t)); sinh(sqrt(t)); cos(a*sqrt(t))/sqrt(t);
    cosh(sqrt(t))/sqrt(t); sin(sqrt(t))/t; sqrt(a*t+b); 1/(sqrt(t)*(t+a)); atan(2*sqrt(t)); erf(a*sqrt(t)); erfc(t);
    exp(-a*t^2); erfc(a/sqrt(t)); erf(1/sqrt(t)); exp(-a/t)/sqrt(t); exp(-1/t)/t^(5/2); besselj(0,a*t); besseli(0,t); besselj(n,a*t);
    besseli(2,t); besselj(1,t)/t; besseli(n,t)/t; t^n*besselj(n,t); t*besseli(1,t); besselj(0,2*sqrt(a*t)); besseli(0,sqrt(t));
    besselj(1,sqrt(t))/sqrt(t); besseli(1,sqrt(t))/sqrt(t); t*besselj(2,sqrt(t)); sqrt(t)*besseli(1,sqrt(t)); sin(a*t+b)/sqrt(t);
    sin(a*t)/t; (1-exp(-t))/t^(3/2); (1-besselj(0,t))/t; abs(t^2-3t+2); heaviside(t-1)/t";

/// The transform at `s = 6`.
fn by_quadrature(f: &Formula) -> num_complex::Complex64 {
    use std::f64::consts::{FRAC_PI_2, PI};
    area(|t| Some(value(f, t)? * (-6.0 * t).exp()), &[0.0, 1.0, FRAC_PI_2, 2.0, PI, 5.0])
}

/// Checks the transform against quadrature, and that it comes back.
fn check(f: &Formula) {
    let image = laplace(f, "t", "s").unwrap();
    assert!(image.is_evaluated && all_hold(&image.assumptions), "{f} gives {image:?}");
    assert!(is_near(value(&image.result, 6.0).unwrap(), by_quadrature(f)), "{f} gives {}", image.result);

    let back = inverse_laplace(&image.result, "s", "t").unwrap();
    assert!(back.is_evaluated && all_hold(&back.assumptions), "{f} comes back as {back:?}");
    for t in [0.45, 1.7, 3.4] {
        assert!(is_near(value(f, t).unwrap(), value(&back.result, t).unwrap()), "{f} comes back as {}", back.result);
    }
}

#[test]
fn the_table_matches_quadrature_and_comes_back() {
    let products = ["t*abs(cos(t))", "t^2*besselj(2, sqrt(t))", "besseli(n, t)*exp(-t)"];
    FUNCTIONS.split(';').chain(products).for_each(|text| check(&read(text)));
}

#[test]
fn whatever_is_transformed_comes_back() {
    let mut random = Gen::from_size_and_seed(8, 2);
    let functions = Vec::from_iter(FUNCTIONS.split(';').map(read));
    let t = Formula::symbol("t");
    for _ in 0..24 {
        let f = random.choose(&functions).unwrap();
        check(&match random.choose(&["shift", "times t", "both", "sum"]).copied().unwrap() {
            "shift" => f * (-2 * &t).apply("exp"),
            "times t" => f * &t,
            "both" => f * (&t + 1) * t.apply("exp"),
            _ => f + random.choose(&functions).unwrap() * 2,
        });
    }
}

#[test]
fn textbook_inverses_match_quadrature() {
    let images = "1/(sqrt(s)+a); 1/(s^2*sqrt(s+1)); 1/(sqrt(s+a)*sqrt(s+b)); 1/(s+sqrt(s^2+1))^n; (s+sqrt(s^2-1))^(-n)/sqrt(s^2-1);
        (s+sqrt(s^2+1))^(-n)/sqrt(s^2+1); (s+sqrt(s^2-1))^(-a); (sqrt(s^2+1)-s)^a; exp(-sqrt(s))/s^2; exp(-a*sqrt(s))/(s*(sqrt(s)+b));
        exp(-1/s)/s^a; log(1-1/s^2)/s; log(s)/(s+1); acot(s+1); exp(-sqrt(s^2+1))/sqrt(s^2+1); exp(-sqrt(s^2-1))/sqrt(s^2-1);
        erfc(sqrt(s))/s; (1-exp(-s))^2/s^2; 1/((s+log(4))*(s+2*log(2)))";
    for f in images.split(';').map(read) {
        let found = inverse_laplace(&f, "s", "t").unwrap();
        assert!(found.is_evaluated && all_hold(&found.assumptions), "{f} gives {found:?}");
        assert!(is_near(by_quadrature(&found.result), value(&f, 6.0).unwrap()), "{f} gives {}", found.result);
    }
}

#[test]
fn impulses_go_both_ways_and_what_has_no_original_stays() {
    for (f, image) in [("dirac(t - 2)", "exp(-2*s)"), ("diff(dirac(t), t, 2)", "s^2"), ("dirac(t) + 1", "1 + 1/s")] {
        assert_eq!(laplace(&read(f), "t", "s").unwrap().result, read(image));
        assert_eq!(inverse_laplace(&read(image), "s", "t").unwrap().result, read(f));
    }
    for image in ["exp(s)/s", "log(s)", "sqrt(s)", "exp(-s^2)", "sin(s)/s"] {
        assert!(!inverse_laplace(&read(image), "s", "t").unwrap().is_evaluated, "{image}");
    }
}
