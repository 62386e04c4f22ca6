//! Long products, which are formed in a tree or not at all.

use crate::law;
use monic::algebra::Error as Cause;
use monic::{Context, Fraction, Poly, Unexpanded};

law!(a_tree_of_products_is_the_product, |field, rng| {
    // Low degrees make a factor dense, and high ones sparse.
    let texts = [1, 1, 1, 9, 1, 1].map(|degree| format!("({})", field.text(rng, degree, degree > 1)));
    let factors = texts.each_ref().map(|text| field.reader.parse(text).unwrap());
    let product = factors.iter().fold(Poly::one(), |product, f| product * f);
    assert_eq!(field.reader.parse(&(texts.join("*") + " + x*y - y*x"))?, product);
    assert_eq!(factors.iter().product::<Poly>(), product);
});

law!(a_product_factors_as_its_expansion_does, |field, rng| {
    let [f, g, h] = [(1, true), (1, false), (2, false)].map(|(degree, has_y)| field.text(rng, degree, has_y));
    let expr = format!("-(({f})*({g}) + 0)^2*x*(-({h}))^{}/(({g})*y/x^0)^{}", rng.below(3), 1 + rng.below(3));
    let expr = expr.parse()?;
    let product = field.reader.read_unexpanded(&expr, Context::plain())?;
    let expanded = field.reader.read_fraction(&expr, Context::plain())?;
    assert_eq!(product.expand()?, expanded);
    assert_eq!(product.factor()?.to_string(), expanded.factor()?.to_string());
    assert_eq!(product.square_free()?.to_string(), expanded.square_free()?.to_string());
});

#[test]
fn numbers_zeros_and_huge_powers_are_products_too() -> monic::Result<()> {
    for text in
        ["-45/98", "6*x/(4*x)", "(x - x)*y", "0^0*x", "-2^2*1.5e3", "1/(1/(2x))^-3", "(1^4611686018427387904)^4"]
    {
        let (product, expanded) = (text.parse::<Unexpanded>()?, text.parse::<Fraction>()?);
        assert_eq!(
            [product.factor()?, product.square_free()?],
            [expanded.factor()?, expanded.square_free()?],
            "{text}"
        );
    }
    for text in ["x/0", "x/(1/0)", "((x - x)^-1)^-1", "(1/0)^0"] {
        assert_eq!(text.parse::<Unexpanded>().err(), Some(Cause::DivisionByZero.into()), "{text}");
    }
    let huge: Unexpanded = "(x^2 - y^2)^200000*(x + y)^3".parse()?;
    assert_eq!(huge.square_free()?.to_string(), "(x - y)^200000*(x + y)^200003");
    assert_eq!("(x^2 + 0)^4611686018427387904".parse::<Unexpanded>()?.factor(), Err(Cause::ExponentOverflow.into()));
    Ok(())
}
