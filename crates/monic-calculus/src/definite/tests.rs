use crate::quadrature::{all_hold, area, is_near, read, value};
use crate::{IntegralError, Transformed, definite_integral};
use quickcheck::Gen;

fn integral(f: &str, low: &str, high: &str) -> Result<Transformed, IntegralError> {
    definite_integral(&read(f), "x", &low.parse().unwrap(), &high.parse().unwrap())
}

/// The integral between the first and the last place. The quadrature is told of the others.
fn check(line: &str) {
    let (f, places) = line.split_once(':').unwrap();
    let places = Vec::from_iter(places.split_whitespace());
    let found = integral(f, places[0], places[places.len() - 1]).unwrap_or_else(|error| panic!("{f}: {error}"));
    assert!(found.is_evaluated && all_hold(&found.assumptions), "{f} gives {found:?}");

    // In the arctangent of x, every interval is finite.
    let angle = |place: &&str| match *place {
        "oo" => f64::INFINITY.atan(),
        "-oo" => -f64::INFINITY.atan(),
        _ => value(&read(place), 0.0).unwrap().re.atan(),
    };
    let integrand = read(f);
    let wanted =
        area(|u| Some(value(&integrand, u.tan())? / u.cos().powi(2)), &Vec::from_iter(places.iter().map(angle)));
    assert!(is_near(value(&found.result, 0.0).unwrap(), wanted), "{f} gives {}, not {wanted}", found.result);
}

#[test]
fn jumps_and_singular_places_are_crossed() {
    "1/(2+cos(x)): 0 1 pi 2*pi; 1/(a+b*cos(x)): 0 1 pi 2*pi; abs(x^2-2): -3 -sqrt(2) sqrt(2) 3; x*sign(cos(x)): 0 pi/2 3*pi/2 5;
     log(abs(x)): -1 0 2; atan(1/x): -1 0 2; sqrt(x^2-2x+1): 0 1 3; heaviside(exp(x)-2)*x: 0 log(2) 1; 1/sqrt(abs(x)): -1 0 1;
     sqrt(a^2-x^2): 0 a; 1/(x^4+1): -oo 0 oo; 1/cosh(x): -oo 0 oo; exp(-1/x)/x^2: 0 1; erfc(x): 0 1 oo; x^n*log(x): 0 1;
     (1+exp(x))/(x+exp(x)): 0 1; 1/(x^3+x+1): 0 1 oo; x*sin(x)/(1+cos(x)^2): 0 1 2 pi; exp(-x)*log(x): 0 1 oo; (x-1)/log(x): 0 1;
     sqrt(1-cos(x)): 0 1 2*pi; sqrt(1+sin(x)): 0 1 3*pi/2 2*pi; sqrt(1-sin(x)^2): 0 pi/2 pi; abs(sin(x)-cos(x)): 0 pi/4 pi;
     1/sqrt((x-b)*(a-x)): b a"
        .split(';')
        .for_each(check);
}

#[test]
fn the_tables_match_quadrature() {
    "x^n*exp(-a*x^3+1): 0 1 oo; exp(-a/x^2)/x^3: 0 1 oo; x^n/(a*x^3+b): 0 1 oo; log(x)^2/(1+x^2): 0 1 oo; x^n/(a*x^2+b)^(5/2): 0 1 oo;
     x^3/(exp(a*x)-1): 0 1 4 oo; x/(exp(a*x)+1): 0 1 4 oo; log(x)/(1-x): 0 1; log(x)/(1+x): 0 1; x/sinh(a*x): 0 1 4 oo;
     exp(-a*x^2)*cos(b*x): 0 1 oo; x*exp(-a*x^2)*sin(b*x): 0 1 oo; cos(b*x)/cosh(a*x): 0 1 4 oo; sin(b*x)/sinh(a*x): 0 1 4 oo;
     exp(-a*x^2-b/x^2): 0 1 oo; log(1+a*x^2)/x^2: 0 1 oo; log(a*x^2+b)/(2x^2+3): 0 1 oo; x^n*(8-x^3)^b: 0 2; (x-x^2)^n*x^a: 0 1;
     sin(x)^a*cos(x)^b: 0 pi/2; cos(x)^a: 0 pi/2; sin(x)^a: 0 pi; tan(x)^n: 0 pi/2; log(2*cos(x)): 0 pi/2; log(a*sin(x)): 0 pi;
     log(x)/sqrt(1-x^2): 0 1; log(1-x^2)/x: 0 1; log(1+x)/x: 0 1; cos(a*sin(x)): 0 1 pi; cos(a*cos(x)): 0 pi/2; exp(a*cos(x)): 0 1 pi"
        .split(';')
        .for_each(check);
}

#[test]
fn waves_and_impulses_have_their_known_values() {
    for (f, low, expected) in [
        ("sin(x)^2/x^2", "-oo", "pi"),
        ("sin(x^2)", "0", "sqrt(pi/8)"),
        ("cos(x)/sqrt(x)", "0", "sqrt(pi/2)"),
        ("cos(3x)/(x^2+4)", "-oo", "pi*exp(-6)/2"),
        ("x*sin(3x)/(x^2+4)", "0", "pi*exp(-6)/2"),
        ("sin(3x)/(x*(x^2+4))", "0", "pi*(1-exp(-6))/8"),
        ("cos(3x)/(x^2+4)^2", "0", "7*pi*exp(-6)/32"),
        ("x*sin(3x)/(x^2+4)^2", "0", "3*pi*exp(-6)/8"),
        ("cos(x)/(x^2+2x+5)", "-oo", "pi*exp(-2)*cos(1)/2"),
        ("cos(x)/((x^2+1)*(x^2+4))", "-oo", "pi*(exp(-1)/3 - exp(-2)/6)"),
        ("exp(x/3)/(1+exp(x))", "-oo", "pi/sin(pi/3)"),
        ("besselj(0, 2x)", "0", "1/2"),
        ("x^2*dirac(x-1) + dirac(x^2-4)", "-oo", "3/2"),
        ("dirac(x)", "0", "1/2"),
    ] {
        let found = integral(f, low, "oo").unwrap().result;
        assert!(is_near(value(&found, 0.0).unwrap(), value(&read(expected), 0.0).unwrap()), "{f} gives {found}");
    }
}

#[test]
fn divergence_names_its_place() {
    for (f, low, high, place) in [
        ("1/x", "-1", "1", "0"),
        ("1/(x^2-2)", "0", "2", "sqrt(2)"),
        ("tan(x)", "0", "oo", "pi/2"),
        ("1/(1+cos(x))", "0", "2*pi", "pi"),
        ("sin(x)", "0", "oo", "oo"),
        ("1/log(x)", "0", "2", "1"),
        ("1/(x*log(x))", "2", "oo", "oo"),
        ("exp(1/x)/x^2", "-1", "1", "0"),
        ("1/(x^3-x-1)", "0", "2", "root(x^3 - x - 1, 0)"),
    ] {
        assert_eq!(integral(f, low, high).unwrap_err().to_string(), format!("the integral diverges at x = {place}"));
    }
    assert!(!integral("x^x", "0", "1").unwrap().is_evaluated);
    assert!(!integral("1/(x - cos(x))", "0", "1").unwrap().is_evaluated);
}

#[test]
fn integrals_add_over_intervals_and_match_quadrature() {
    let mut random = Gen::from_size_and_seed(8, 5);
    let factors = ["abs(x)", "sign(x-1)", "heaviside(x+1)", "abs(x^2-1)", "1"];
    let others = ["exp(x)", "1/(x^2+1)", "sin(2x)", "x^2", "log(x^2)"];
    for _ in 0..8 {
        let f = format!("{}*{}", random.choose(&factors).unwrap(), random.choose(&others).unwrap());
        let middle = *random.choose(&["0", "1/2", "3"]).unwrap();
        let part = |low, high| value(&integral(&f, low, high).unwrap().result, 0.0).unwrap();
        let integrand = read(&f);
        let wanted = area(|x| value(&integrand, x), &[-2.0, -1.0, 0.0, 1.0, 2.0]);
        assert!(is_near(part("-2", middle) + part(middle, "2"), wanted), "{f}");
    }
}
