//! Twenty small programs, as a new user would write them from the manual.

use monic::algebra::impl_field;
use monic::gcd::{FractionField, WithGcd};
use monic::prelude::*;
use monic::{Domain, Formula, Fraction, Matrix, Reader, Result, Solutions, Unexpanded};
use std::collections::HashSet;

fn poly(text: &str) -> Result<Poly> {
    text.parse()
}

#[test]
fn a_tangent_line() -> Result<()> {
    let f = poly("x^3 - 2x + 1/2")?;
    let (height, slope) = (f.evaluate(&[("x", 2)])?, f.derivative("x")?.evaluate(&[("x", 2)])?);
    let tangent = Poly::from(slope) * (Poly::variable("x")? - 2) + Poly::from(height);
    assert_eq!(tangent.to_string(), "10*x - 31/2");
    Ok(())
}

#[test]
fn the_area_under_a_parabola() -> Result<()> {
    let area = poly("1 - x^2")?.antiderivative("x")?;
    let value = area.evaluate(&[("x", 1)])? - area.evaluate(&[("x", -1)])?;
    assert_eq!((value.to_f64(), value.floor()), (4.0 / 3.0, 1.into()));
    Ok(())
}

#[test]
fn ways_to_throw_ten_with_three_dice() -> Result<()> {
    let x = Poly::variable("x")?;
    let die: Poly = (1..=6).map(|pips| x.pow(pips)).sum::<Result<_>>()?;
    assert_eq!(die.pow(3)?.coefficient_in("x", 10)?, 27.into());
    Ok(())
}

#[test]
fn stirling_numbers_from_a_falling_factorial() -> Result<()> {
    let x = Poly::variable("x")?;
    let falling: Poly = (0..4).map(|k| &x - k).product();
    assert_eq!(falling.coefficients_in("x")?, [0, -6, 11, -6, 1].map(Poly::from));
    Ok(())
}

#[test]
fn legendre_polynomials_by_their_recurrence() -> Result<()> {
    let x = Poly::variable("x")?;
    let (mut before, mut now) = (Poly::one(), x.clone());
    for n in 1..4 {
        let next = ((2 * n + 1) * &x * &now - n * before) / (n + 1);
        (before, now) = (now, next);
    }
    assert_eq!((now.content(), now.primitive_part()), (poly("1/8")?, poly("35x^4 - 30x^2 + 3")?));
    Ok(())
}

#[test]
fn a_denominator_made_rational() -> Result<()> {
    let inverse = poly("t^2 + 1")?.inverse_mod(&poly("t^3 - 2")?)?;
    assert_eq!(inverse.substitute(&[("t", poly("2^(1/3)")?)])?, poly("1/(2^(2/3) + 1)")?);
    Ok(())
}

#[test]
fn a_continued_fraction() -> Result<()> {
    let x = Fraction::from(Poly::variable("x")?);
    let convergent = (0..3).fold(x.clone(), |tail, _| &x + 1 / tail);
    assert_eq!(convergent.to_string(), "(x^4 + 3*x^2 + 1)/(x^3 + 2*x)");
    Ok(())
}

#[test]
fn a_closed_loop_transfer_function() -> Result<()> {
    let plant: Fraction = "K/(s*(s + a))".parse()?;
    let closed = &plant / (1 + &plant);
    assert_eq!(closed.denominator().coefficients_in("s")?, [poly("K")?, poly("a")?, 1.into()]);
    Ok(())
}

#[test]
fn the_remainder_theorem_with_letters() -> Result<()> {
    let reader = Reader::new().with_parameters(["a", "b"])?;
    let (_, remainder) = reader.parse("x^2 + 1")?.div_rem(&[reader.parse("a*x - b")?])?;
    assert_eq!(remainder.to_string(), "(a^2 + b^2)/a^2");
    Ok(())
}

#[test]
fn two_lines_with_unknown_slopes() -> Result<()> {
    let reader = Reader::new().with_parameters(["m", "n"])?;
    let basis = Poly::groebner_basis(&[reader.parse("y = m*x")?, reader.parse("y = n*x + 1")?], Context::plain())?;
    assert_eq!(basis[1].to_string(), "x - 1/(m - n)");
    Ok(())
}

#[test]
fn a_product_of_bytes_in_aes() -> Result<()> {
    let field = Reader::new().with_modulus(2)?.with_minimal_polynomial(&poly("a^8 + a^4 + a^3 + a + 1")?)?;
    let byte = |bits: u8| {
        Poly::from_coefficients("a", (0..8).map(|k| bits >> k & 1))?.with_domain(&field.parse("1")?.domain())
    };
    assert_eq!(byte(0x57)? * byte(0x83)?, byte(0xc1)?);
    Ok(())
}

#[test]
fn counting_irreducible_polynomials() -> Result<()> {
    #[allow(clippy::mutable_key_type, reason = "what a number field caches changes no hash")]
    let mut distinct = HashSet::new();
    for number in 0..64 {
        let coefficients = [number % 4, number / 4 % 4, number / 16, 1];
        distinct.insert(Poly::from_coefficients("x", coefficients)?.with_domain(&Domain::PrimeField(3.into()))?);
    }
    assert_eq!((distinct.len(), distinct.iter().filter(|f| f.is_irreducible() == Ok(true)).count()), (27, 8));
    Ok(())
}

#[test]
fn newtons_identity() -> Result<()> {
    let (sum_of_cubes, _) = poly("x^3 + y^3 + z^3")?.symmetrize(&["e1", "e2", "e3"])?;
    assert_eq!(sum_of_cubes.to_string(), "e1^3 - 3*e1*e2 + 3*e3");
    Ok(())
}

#[test]
fn an_iterated_map_is_taken_apart() -> Result<()> {
    let step = poly("x^2 + c")?.with_parameters(["c"])?;
    let twice = step.substitute(&[("x", step.clone())])?;
    assert_eq!(twice.decompose()?, [poly("(x + c)^2 + c")?, poly("x^2")?]);
    Ok(())
}

#[test]
fn a_vandermonde_determinant() -> Result<()> {
    let row = |name| Ok([Poly::one(), Poly::variable(name)?, Poly::variable(name)?.pow(2)?]);
    let rows: Vec<[Poly; 3]> = ["x", "y", "z"].map(row).into_iter().collect::<Result<_>>()?;
    let product: Unexpanded = "(y - x)*(z - x)*(z - y)".parse()?;
    assert_eq!(Matrix::from_rows(&rows)?.determinant()?.factor()?, product.factor()?);
    Ok(())
}

#[test]
fn critical_points_of_a_surface() -> Result<()> {
    let f = poly("x^3 + y^3 - 3x*y")?;
    let gradient: Vec<Poly> = f.variables().iter().map(|name| f.derivative(name)).collect::<Result<_>>()?;
    assert_eq!(Solutions::of(&gradient, Context::plain())?.real_points()?.len(), 2);
    Ok(())
}

#[test]
fn roots_in_an_interval() -> Result<()> {
    let f = poly("x^3 - 3x + 1")?.to_dense(&DenseRing::new(Rationals, "x"))?;
    assert_eq!(f.count_real_roots(Rational::ZERO..Rational::from(2))?, 2);
    Ok(())
}

#[test]
fn from_a_formula_to_latex() -> Result<()> {
    let formula: Formula = "(x + 1)^2/2".parse()?;
    let f = Poly::try_from(&formula)?;
    assert_eq!(f.to_formula(), formula.expand());
    assert_eq!(f.leading_term().to_latex()?, r"\frac{1}{2} x^{2}");
    Ok(())
}

#[test]
fn typed_rational_functions() -> Result<()> {
    let field = FractionField::new(WithGcd::new(SparseRing::new(Integers, ["a"])));
    let ring = DenseRing::new(field, "x");
    assert_eq!(ring.parse("a^2*x^2 - 1")?.gcd(&ring.parse("a*x + 1")?)?, ring.parse("x + 1/a")?);
    Ok(())
}

#[test]
fn an_ideal_over_coefficients_of_ones_own() -> Result<()> {
    #[derive(Clone, Debug, PartialEq)]
    struct Bits;

    impl Ring for Bits {
        type Elem = bool;
        fn zero(&self) -> bool {
            false
        }
        fn one(&self) -> bool {
            true
        }
        fn add(&self, a: &bool, b: &bool) -> bool {
            a ^ b
        }
        fn neg(&self, a: &bool) -> bool {
            *a
        }
        fn mul(&self, a: &bool, b: &bool) -> bool {
            a & b
        }
    }
    impl_field!(Bits);

    let ring = SparseRing::new(Bits, ["p", "q"]);
    let facts = Ideal::new(&ring, [ring.parse("p + 1")?, ring.parse("p*(q + 1)")?])?;
    assert!(facts.contains(&poly("q - 3")?.to_sparse(&ring)?)?);
    Ok(())
}
