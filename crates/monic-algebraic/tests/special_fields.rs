//! Roots of unity and large fields of radicals, each against the general arithmetic.

use monic_algebraic::{AlgebraicNumber, NumberField};
use monic_core::{Ring, laws};
use monic_dense::DenseRing;
use monic_expr::Formula;
use monic_factor::Factor;
use monic_gcd::Gcd;
use std::f64::consts::PI;

fn formula(text: &str) -> Formula {
    text.parse().unwrap()
}

fn number(text: &str) -> AlgebraicNumber {
    AlgebraicNumber::from_formula(&formula(text)).unwrap()
}

fn field_of(generators: &[&str]) -> NumberField {
    NumberField::generated_by(&Vec::from_iter(generators.iter().map(|text| formula(text)))).unwrap()
}

#[test]
fn circular_functions_are_the_right_roots() {
    for (top, bottom) in [(1, 5), (2, 7), (-5, 8), (11, 9), (7, 12)] {
        let angle = PI * f64::from(top) / f64::from(bottom);
        let (sin, cos) = angle.sin_cos();
        for (name, value) in [("sin", sin), ("cos", cos), ("tan", sin / cos), ("csc", 1.0 / sin)] {
            let [found, _] = number(&format!("{name}({top}*pi/{bottom})")).as_root().to_f64().unwrap();
            assert!((found - value).abs() < 1e-12, "{name}({top}*pi/{bottom})");
        }
        let root = number(&format!("exp({top}*I*pi/{bottom})"));
        assert_eq!(&root + &root.inverse().unwrap(), number(&format!("2*cos({top}*pi/{bottom})")));
    }
    assert_eq!(number("cos(pi/9)").minimal_polynomial().to_string(), "8*x^3 - 6*x - 1");
    assert_eq!(number("cos(pi/7) - cos(2pi/7) + cos(3pi/7)"), number("1/2"));
    assert_eq!(number("cos(pi/5) + cos(pi/7)"), number("(1 + sqrt(5))/4") + number("cos(pi/7)"));
    assert_eq!(number("(-1)^(1/37) + (-1)^(-1/37)"), number("2*cos(pi/37)"));
    assert!(AlgebraicNumber::from_formula(&formula("1/(sin(pi/7)^2 + cos(pi/7)^2 - 1)")).is_err());
}

#[test]
fn multiples_of_an_angle_lie_in_its_field() {
    for generator in ["cos(2pi/7)", "sin(pi/7)", "exp(2*I*pi/7)"] {
        let field = field_of(&[generator]);
        for text in ["cos(pi/7)", "cos(3pi/7)", "sin(pi/14)"] {
            assert_eq!(field.to_number(&field.element(&formula(text)).unwrap().unwrap()), Ok(number(text)));
        }
    }
}

#[test]
fn circular_functions_are_written_as_given_and_read_back() {
    let generators = ["cos(pi/20)", "sin(pi/20)", "tan(pi/20)"];
    let field = field_of(&generators);
    let [cos, sin, tan] = generators.map(|text| field.element(&formula(text)).unwrap().unwrap());
    assert_eq!([&cos, &sin, &tan].map(|element| field.to_formula(element)), generators.map(formula));
    for element in [field.pow(&cos, 5), field.mul(&sin, &tan)] {
        assert_eq!(field.element(&field.to_formula(&element)), Ok(Some(element)));
    }
    let field = field_of(&generators[..1]);
    assert_eq!(field.to_formula(&field.pow(&field.generator(), 2)), formula("(1 + cos(pi/10))/2"));
}

#[test]
fn a_product_of_radicals_is_a_root_of_one_binomial() {
    assert_eq!(number("1.05^(1/365)").minimal_polynomial().to_string(), "20*x^365 - 21");
    assert_eq!(number("-3*sqrt(2)*3^(1/3)"), number("sqrt(2)") * number("3^(1/3)") * -3);
    assert_eq!(number("(2003^2*2011^2)^(1/4)").degree(), 2);
}

#[test]
fn large_fields_of_radicals_obey_the_laws() {
    let generators = ["sqrt(6)", "sqrt(10)", "sqrt(7)", "I", "2^(1/3)", "1.05^(1/5)"];
    let field = field_of(&generators);
    assert_eq!(field.degree(), 16 * 3 * 5);
    let elements = generators.map(|text| field.element(&formula(text)).unwrap().unwrap());
    laws::field(&field, |rng| {
        field.add(&field.int(rng.below(5) as i64 - 2), &elements[rng.below(elements.len() as u64) as usize])
    });
    let sum = field.element(&formula("1 + sqrt(15) + I*2^(1/3) + 4^(1/3)")).unwrap().unwrap();
    assert_eq!(field.mul(&sum, &field.inverse(&sum).unwrap()), field.one());
    assert_eq!(field.element(&field.to_formula(&sum)), Ok(Some(sum.clone())));

    let ring = DenseRing::new(field.clone(), "x");
    let [a, b, c] =
        [&elements[0], &elements[4], &elements[2]].map(|root| ring.generator() - ring.constant(root.clone()));
    assert_eq!((&a * &c).gcd(&(&b * &c)), Ok(c));
}

#[test]
fn a_sparse_field_factors_through_its_primitive_element() {
    for (root, degree) in [("2^(1/16)", 16), ("2^(1/18)", 18)] {
        let field = field_of(&[root]);
        let x = DenseRing::new(field.clone(), "x").generator();
        assert_eq!((&x * &x - 2).factor().unwrap().to_string(), "(x - sqrt(2))*(x + sqrt(2))");
        assert_eq!(field.minimal_polynomial().degree(), Some(degree));
        assert_eq!(field.to_formula(&field.generator()), formula(root));
        assert_eq!(field.trace(&field.add(&field.generator(), &field.one())), Ok(degree.into()));
    }
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].map(|prime| Formula::from(prime).sqrt());
    let field = NumberField::generated_by(&primes).unwrap();
    assert_eq!(field.degree(), 4096);
    assert!(field.find_primitive_element().is_err());
}
