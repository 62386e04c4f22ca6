//! Rational functions as coefficients.

use crate::poly;
use monic::algebra::Error as Cause;
use monic::{Context, Error, Order, Poly, Reader, Result};

fn over_a_and_b(text: &str) -> Result<Poly> {
    Reader::new().with_parameters(["a", "b"])?.with_order(Order::GrevLex).parse(text)
}

#[test]
fn coefficients_print_as_in_a_textbook() -> Result<()> {
    for text in ["x^2 - (a + b)*x + a*b", "(a + 1)/b*x - 1/(2*a)", "-(a - b)/(a + b)*y + a/2", "-a + b", "1/(a*b)*x"] {
        assert_eq!(over_a_and_b(text)?.to_string(), text);
    }
    assert_eq!(over_a_and_b("x")?.domain().to_string(), "QQ(a, b)");
    Ok(())
}

#[test]
fn parameters_are_units() -> Result<()> {
    assert_eq!(over_a_and_b("a*x^2 - a*b^2")?.gcd(&over_a_and_b("a*(x + b)/b")?)?, poly("x + b"));
    assert!(over_a_and_b("a^2 - b^2")?.factor()?.factors.is_empty());
    let basis = Poly::groebner_basis(&[over_a_and_b("a*x^2 + y")?, over_a_and_b("x*y - b")?], Context::plain())?;
    assert_eq!(format!("{basis:?}"), "[y^2 + a*b*x, x*y - b, x^2 + 1/a*y]");

    // An inseparable polynomial is square-free over a field that is not perfect.
    let inseparable = Reader::new().with_modulus(3)?.with_parameters(["a"])?.parse("x^3 - a")?;
    assert!(inseparable.is_irreducible()? && inseparable.is_square_free()?);
    Ok(())
}

#[test]
fn a_basis_does_not_depend_on_unused_parameters() -> Result<()> {
    // More than four parameters choose another algorithm.
    let system = ["a*x^2 + y^2/(b + 1) - 1", "x*y - a + b*y"];
    for reader in [Reader::new(), Reader::new().with_modulus(101)?.with_order(Order::GrevLex)] {
        let basis = |parameters: &[&str]| {
            let reader = reader.clone().with_parameters(parameters)?;
            Poly::groebner_basis(&[reader.parse(system[0])?, reader.parse(system[1])?], Context::plain())
        };
        assert_eq!(basis(&["a", "b", "c", "d"])?, basis(&["a", "b", "c", "d", "e"])?);
    }
    Ok(())
}

#[test]
fn parameters_take_values_and_derivatives() -> Result<()> {
    let f = over_a_and_b("x/(a - 1) + b")?;
    assert_eq!(f.substitute(&[("a", over_a_and_b("1/b")?), ("x", poly("a"))])?, over_a_and_b("a*b/(1 - b) + b")?);
    assert_eq!(f.evaluate(&[("a", 3), ("b", 1), ("x", 4)])?, 3.into());
    assert_eq!(f.evaluate(&[("a", 1), ("b", 1), ("x", 4)]), Err(Cause::DivisionByZero.into()));
    assert_eq!(f.derivative("a")?, over_a_and_b("-x/(a - 1)^2")?);
    assert_eq!((f * poly("a - 1")).to_string(), "x + (a*b - b)");
    Ok(())
}

#[test]
fn what_is_no_polynomial_over_the_field_is_refused() -> Result<()> {
    assert!(matches!(over_a_and_b("a/(x + b)"), Err(Error::NotPolynomial(_))));
    assert!(matches!(over_a_and_b("x + a^(2^62)"), Err(Error::Algebra(Cause::InvalidArgument(_)))));
    assert_eq!(over_a_and_b("x/(a - a)"), Err(Cause::DivisionByZero.into()));
    assert_eq!(over_a_and_b("a*x")?.discriminant("a"), Err(Error::NotVariable("a".into())));
    assert_eq!(Reader::new().with_parameters(["a", "a"]).err(), Some(Error::RepeatedVariable("a".into())));
    Ok(())
}
