//! Roots and solutions satisfy their equations, and coefficients have their true values.

use monic_calculus::enclosure;
use monic_core::{Context, Rng};
use monic_solve::{Equation, Error, Formula, System};

fn formula(text: &str) -> Formula {
    text.parse().unwrap()
}

fn digits(text: &str) -> Vec<String> {
    let roots = text.parse::<Equation>().unwrap().complex_roots("x").unwrap();
    roots.iter().map(|(value, k)| format!("{} ({k})", value.to_decimal(5).unwrap())).collect()
}

fn radicals(text: &str) -> Vec<String> {
    let roots = text.parse::<Equation>().unwrap().roots_in_radicals("x").unwrap();
    roots.iter().map(|root| root.0.to_string()).collect()
}

fn system(equations: &[&str], unknowns: &[&str]) -> System {
    System::new(&Vec::from_iter(equations.iter().map(|text| text.parse().unwrap())), unknowns).unwrap()
}

/// With a complex number for each parameter, so that no radicand lies on its cut.
fn at_random(f: &Formula, seed: u64) -> Formula {
    let rng = &mut Rng::new(seed);
    let mut part = || (Formula::from(rng.below(40)) - 20) / 7 + Formula::from(1) / 101;
    ["a", "b", "c"].iter().fold(f.clone(), |f, name| f.substitute(name, &(part() + part() * Formula::imaginary_unit())))
}

fn size(constant: &Formula) -> f64 {
    // The tiny term keeps the ball from proving an exact zero, which can take long.
    let value = enclosure(&(constant + formula("2^-80")), 8, Context::plain()).unwrap().unwrap();
    let [re, im] = value.ball().to_f64();
    re.hypot(im)
}

#[test]
fn the_product_over_the_closed_forms_is_the_polynomial() {
    for text in [
        "a*x^2 + b*x + c",
        "x^3 + a*x^2 + b*x + c",
        "x^4 + a*x^2 + b*x + c",
        "x^4 + a*x^3 + b*x^2 + a*x + 1",
        "a*x^6 + b*x^3 + c",
        "(x - a)^5 + b",
        "(x^3 + a*x)^2 + (x^3 + a*x) - b",
        "(a*x - b)^2*(x^2 + a^2*sqrt(2))*x",
        "x^2 - 2*sqrt(a)*x + a",
    ] {
        let f = formula(text);
        let roots = Equation::from(f.clone()).roots_in_radicals("x").unwrap();
        for seed in 0..2 {
            let quotient = |point: i64| {
                let product: Formula = roots.iter().map(|(root, k)| (point - root).pow(*k)).product();
                at_random(&(f.substitute("x", &point.into()) / product), seed)
            };
            assert!(size(&(quotient(1) / quotient(-2) - 1)) < 1e-20, "{text}");
        }
    }
}

#[test]
fn closed_forms_print_as_in_a_textbook() {
    assert_eq!(radicals("a*x^2 + b*x + c")[1], "(-b + sqrt(-4*a*c + b^2))/(2*a)");
    assert_eq!(radicals("a*x^2 + b*x + c")[0], "(-b - sqrt(-4*a*c + b^2))/(2*a)");
    assert_eq!(radicals("(cos(t)^2 + sin(t)^2)*x - a"), ["a"]);
    assert_eq!(radicals("x^2 + a^2"), ["-I*a", "I*a"]);
    assert_eq!(radicals("x^3 + 8a")[0], "-2*a^(1/3)");
    assert_eq!(radicals("(m^2 + 1)*x^2 - r^2")[1], "r/sqrt(m^2 + 1)");
    let quintic = Equation::from(formula("x^5 + a*x + 1")).roots_in_radicals("x");
    assert_eq!(quintic, Err(Error::NoRadicals(formula("x^5 + a*x + 1"))));
}

#[test]
fn constants_have_their_true_values() {
    assert_eq!(digits("(x - 2)*(x^2 + pi)"), ["2 (1)", "-1.7725*I (1)", "1.7725*I (1)"]);
    assert_eq!(digits("x^2 - 2*exp(1)*x + exp(2)"), ["2.7183 (2)"]);
    assert_eq!(digits("(exp(2) - exp(1)^2)*x^2 + x - log(2)"), ["0.69315 (1)"]);
    assert_eq!(digits("x^2 - (exp(1) + I*exp(2))*x + I*exp(3)"), ["2.7183 (1)", "7.3891*I (1)"]);
    assert_eq!(digits("(x^2 - exp(2))/(x - exp(1))"), ["-2.7183 (1)"]);
    assert_eq!(digits("x - 1.05^(1/365)"), ["1.0001 (1)"]);
    assert!(digits("x^2/x").is_empty());
    assert!(matches!(Equation::from(formula("sqrt(x) - 2")).real_roots("x"), Err(Error::NotRational(_))));
}

#[test]
fn discs_agree_with_algebraic_numbers() {
    // A one that is written as `exp(1)*exp(-1)` takes the polynomial out of its number field.
    for text in ["x^5 - x - ONE", "x^4 + 3*x^2 + ONE", "x^3 - I*x + 2*ONE"] {
        let [by_discs, exact] = ["exp(1)*exp(-1)", "1"].map(|one| digits(&text.replace("ONE", one)));
        assert_eq!(by_discs, exact);
    }
}

#[test]
fn each_value_finds_its_own_closed_form() {
    for text in ["x^3 - 3*x + pi/4", "x^4 - pi", "x^3 + 3*sqrt(2)*x^2 + 6*x - 7 + 2*sqrt(2)"] {
        for (value, _) in text.parse::<Equation>().unwrap().complex_roots("x").unwrap() {
            let difference = value.to_radicals().unwrap().unwrap() - formula(&value.to_decimal(15).unwrap());
            assert!(size(&difference) < 1e-13, "{text}");
        }
    }
}

#[test]
fn systems_mind_hidden_zeros_and_denominators() {
    assert_eq!(system(&["x - pi", "x - 3"], &["x"]).dimension(), None);
    assert_eq!(system(&["x - exp(2)", "x - exp(1)^2"], &["x"]).dimension(), Some(0));
    assert_eq!(system(&["x + exp(1)*y", "exp(1)*x + exp(2)*y"], &["x", "y"]).dimension(), Some(1));
    assert_eq!(system(&["x/y - 2", "(x^2 - 4)/(x - 2) - y - 3"], &["x", "y"]).dimension(), None);

    let found = system(&["(x^2 + pi)*(x - 1)^2", "y - x^2"], &["x", "y"]);
    let point = |values: &Vec<monic_solve::Value>| Vec::from_iter(values.iter().map(|x| x.to_decimal(3).unwrap()));
    assert_eq!(*found.degree(), 4);
    assert_eq!(
        Vec::from_iter(found.solutions().unwrap().iter().map(point)),
        [["1", "1"], ["-1.77*I", "-3.14"], ["1.77*I", "-3.14"]]
    );
}

#[test]
fn solutions_with_parameters_satisfy_their_system() {
    for (equations, count) in [
        (["x^2 + y^2 - a^2", "y - b*x"], 2),
        (["x^2 - a", "y^2 - b"], 4),
        (["(x - y)^2", "y^2 - a"], 2),
        (["x^2 + x*y + y^2 - a", "y^3 - a*y - b"], 6),
        (["x*y - a", "(x - y)*(x - b)"], 3),
        (["a/x + 1/y - 1", "x + c*y - b"], 2),
    ] {
        let points = system(&equations, &["x", "y"]).solutions_in_radicals().unwrap();
        assert_eq!(points.len(), count);
        for (point, equation) in points.iter().flat_map(|point| equations.map(|equation| (point, equation))) {
            let residue = formula(equation).substitute("x", &point[0]).substitute("y", &point[1]);
            assert!(size(&at_random(&residue, 1)) < 1e-20, "{equation} at {point:?}");
        }
    }
}
