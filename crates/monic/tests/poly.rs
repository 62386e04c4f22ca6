//! `Poly` from text to text.

use monic::algebra::Error as Cause;
use monic::{Context, Domain, Error, Fraction, Poly, Reader};

fn poly(text: &str) -> Poly {
    text.parse().unwrap()
}

#[test]
fn expands_and_reads_back() {
    for (text, expanded) in [
        ("2x(x+1)(y - 1)", "2*x^2*y - 2*x^2 + 2*x*y - 2*x"),
        ("(x/2 - 0.3y)^2 = 1e2", "1/4*x^2 - 3/10*x*y + 9/100*y^2 - 100"),
        ("x10 + x2 - (x1 - (x2 - 2^3^2))", "-x1 + 2*x2 + x10 - 512"),
        ("(x^2 - 1)/(2x - 2) + x^-2*x^(6/2)", "3/2*x + 1/2"),
        ("x*y*x^0*x/y + 0^0 + (-1)^(10^30)", "x^2 + 2"),
        ("1/(1/x + 1/y) * (x + y)", "x*y"),
    ] {
        assert_eq!(poly(text).to_string(), expanded);
        assert_eq!(poly(expanded), poly(text));
    }
    let modular = Reader::new().with_modulus(5).unwrap();
    assert_eq!(
        modular.parse("x^7/2 - 3^(10^20) + 1.0 + 0.2*5*0").map(|f| f.to_string()),
        Err(Cause::DivisionByZero.into())
    );
    assert_eq!(modular.parse("x^7/2 - 3^(10^20) + 1.5").unwrap().to_string(), "3*x^7 + 3");
}

#[test]
fn long_and_deep_text_is_ordinary() {
    assert_eq!(poly(&format!("{}x{}", "(".repeat(200_000), "+1)".repeat(200_000))), poly("x + 200000"));
    assert_eq!(poly(&format!("{}x", "-".repeat(200_001))), poly("-x"));
    assert_eq!(poly(&format!("x{}", "^1".repeat(200_000))), poly("x"));
    assert_eq!(
        poly(&(0..20_000).map(|i| format!("(x^{i} + y^{i})")).collect::<Vec<_>>().join("+")).term_count(),
        39_999
    );
}

#[test]
fn bad_input_has_a_typed_error() {
    let error = |text: &str| text.parse::<Poly>().unwrap_err();
    assert!(["1/0", "x/(y-y)", "0^-1", "x^(1/0)"].iter().all(|text| error(text) == Cause::DivisionByZero.into()));
    assert!(["1/x", "1/sin(x)"].iter().all(|text| matches!(error(text), Error::NotPolynomial(_))));
    assert!(
        ["x^y", "x^(1/2)", "2^x"].iter().all(|text| poly(text).variables().len() == 1 && poly(text).degree("x") == 0)
    );
    assert!(
        ["(x^(2^62))^8", "x^(2^62)*x^(2^62)", "(x+1)^(2^64)"]
            .iter()
            .all(|text| error(text) == Cause::ExponentOverflow.into())
    );
    assert!(
        ["9^9^9^9", "1e999999999999", "(a+b+c+d+e)^100000"]
            .iter()
            .all(|text| matches!(error(text), Error::Algebra(Cause::TooLarge { .. })))
    );
    assert_eq!(Reader::new().with_variables(["x"]).unwrap().parse("x+y"), Err(Error::UnlistedVariable("y".into())));
    assert!(Reader::new().with_variables(["x", "x"]).is_err() && Reader::new().with_variables(["x\""]).is_err());
}

#[test]
fn operands_are_unified() {
    let modular = |p| Reader::new().with_modulus(p).unwrap().parse("x + 1").unwrap();
    assert_eq!((poly("y/2") * poly("2x") + 1).to_string(), "x*y + 1");
    assert_eq!((poly("x/2") * 2).domain(), Domain::Integers);
    assert_eq!((modular(7) + poly("y/2")).to_string(), "x + 4*y + 1");
    assert_eq!(modular(7).gcd(&modular(5)), Err(Cause::RingMismatch.into()));
    assert_eq!(poly("6x^2 - 6").gcd(&poly("-4x*y - 4y")), Ok(poly("2x + 2")));
    assert_eq!(Poly::lcm_of(&["x/2", "x + 1", "4y"].map(poly), Context::plain()), Ok(poly("x*y*(x + 1)")));
    assert_eq!(poly("x^2*y").substitute(&[("x", poly("y")), ("y", poly("x + z"))]), Ok(poly("y^2*(x + z)")));
    assert_eq!(poly("x^2").div_rem(&[poly("2x + 1")]), Ok((vec![poly("x/2 - 1/4")], poly("1/4"))));
    let points = [("0", "a"), ("1", "b"), ("2", "2b - a")].map(|(x, y)| (poly(x), poly(y)));
    assert_eq!(Poly::interpolate(&points, "t", Context::plain()), Ok(poly("a + (b - a)*t")));
}

#[test]
fn factors_and_fractions_read_back() {
    for (text, factored, cancelled) in [
        ("(x^2-1)/(2x^3+4x^2+2x)", "1/2*(x - 1)/x/(x + 1)", "(x - 1)/(2*x^2 + 2*x)"),
        ("-45/98", "-3^2*5/2/7^2", "-45/98"),
        ("(x/2 + 1/3)/(1/9 - x^2/4)", "-6/(3*x - 2)", "-6/(3*x - 2)"),
        ("1/(x*y^2)", "1/x/y^2", "1/(x*y^2)"),
        ("0/x", "0", "0"),
    ] {
        let fraction: Fraction = text.parse().unwrap();
        assert_eq!((fraction.factor().unwrap().to_string(), fraction.to_string()), (factored.into(), cancelled.into()));
        assert!([factored, cancelled].iter().all(|text| text.parse().as_ref() == Ok(&fraction)));
    }
    assert_eq!(poly("x^2*(x+1)^2*y").square_free().unwrap().to_string(), "y*(x^2 + x)^2");
}

#[test]
fn series_survive_cancellation_and_refuse_what_is_none() {
    let series = |text: &str| Reader::new().read_series(&text.parse().unwrap(), "x", 3, Context::plain());
    for (text, expected) in [
        ("(sin(x) - x)/x^3", "x^2/120 - 1/6"),
        ("cot(x) - 1/x + x^(2^40)", "-x/3"),
        ("(8 + x)^(2/3) + 0.5", "-x^2/144 + x/3 + 9/2"),
        ("(1 + x)^a", "1 + a*x + a*(a - 1)/2*x^2"),
        ("sin(x)^2 + cos(x)^2 - 1", "0"),
    ] {
        assert_eq!(series(text), Ok(poly(expected)), "{text}");
    }
    assert!(
        ["1/x", "sqrt(x)", "sqrt(2 + x)", "exp(1 + x)", "log(x)", "exp(1/x)", "1/(a - x)"]
            .iter()
            .all(|text| matches!(series(text), Err(Error::NoSeries(_))))
    );
    assert_eq!(series("1/(x - x)"), Err(Cause::DivisionByZero.into()));
}
