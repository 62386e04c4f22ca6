use crate::quadrature::read;
use crate::{Point, ZeroTest, derivative, series, zero_test};
use monic_core::Error;
use quickcheck::Gen;

fn shown(f: &str, point: &str, order: i64) -> String {
    series(&read(f), "x", &point.parse().unwrap(), order).unwrap_or_else(|error| panic!("{f}: {error}")).to_string()
}

#[test]
fn series_print_as_a_textbook_has_them() {
    for (f, point, order, expected) in [
        ("sqrt(2 + x)", "0", 3, "sqrt(2) + sqrt(2)*x/4 - sqrt(2)*x^2/32"),
        ("sin(x)/x^3", "0", 4, "1/x^2 - 1/6 + x^2/120"),
        ("sqrt(sin(x))", "0", 3, "sqrt(x) - x^(5/2)/12"),
        ("tan(x)", "pi/2", 2, "-1/(x - pi/2) + (x - pi/2)/3"),
        ("acosh(x)", "1", 1, "sqrt(2)*sqrt(x - 1)"),
        ("x^x", "0", 3, "1 + x*log(x) + x^2*log(x)^2/2"),
        ("sqrt(x^2 + x + 1)", "-oo", 2, "-x - 1/2 - 3/(8*x)"),
        ("Ci(x)", "0", 3, "EulerGamma + log(x) - x^2/4"),
        ("besselj(1, x)", "0", 4, "x/2 - x^3/16"),
        ("gamma(x)", "0", 1, "1/x - EulerGamma"),
        ("(sin(tan(x)) - tan(sin(x)))/x^7", "0", 1, "-1/30"),
        ("1/(x + sin(1)^2 + cos(1)^2 - 1)", "0", 2, "1/x"),
    ] {
        assert_eq!(shown(f, point, order), expected);
    }
}

#[test]
fn a_one_sided_series_says_so_and_a_missing_one_is_refused() {
    let found = |f: &str| series(&read(f), "x", &Point::from(0), 2);
    assert_eq!(found("sqrt(x^2 + x^3)").unwrap().assumptions[0].to_string(), "x > 0");
    assert!(found("sqrt(x + x^3)").unwrap().assumptions.is_empty());
    assert!(matches!(found("exp(1/x)"), Err(Error::InvalidArgument(cause)) if cause.contains("essential")));
    assert!(matches!(found("log(I*x - 1)"), Err(Error::InvalidArgument(cause)) if cause.contains("cut")));
    assert_eq!(found("1/(sin(x)^2 + cos(x)^2 - 1)"), Err(Error::DivisionByZero));
}

#[test]
fn expanding_commutes_with_differentiating() {
    let mut random = Gen::from_size_and_seed(8, 3);
    let outers = ["exp(U)", "sin(U)/x", "log(U)", "sqrt(x*U)", "atan(U)", "U^(-2/3)", "erf(U)", "cosh(U)/U"];
    let inners = ["(1 + x)", "(2 - x^2)", "(a + sqrt(x))", "(x + x^2)", "cos(x)"];
    for _ in 0..16 {
        let f = read(&random.choose(&outers).unwrap().replace('U', random.choose(&inners).unwrap()));
        let terms = |f, order| series(f, "x", &Point::from(0), order).unwrap().to_formula();
        let slope = derivative(&f, "x").unwrap();
        let difference = derivative(&terms(&f, 2), "x").unwrap() - terms(&slope, 1);
        assert_eq!(zero_test(&difference), Ok(ZeroTest::Zero), "{f}");
    }
}
