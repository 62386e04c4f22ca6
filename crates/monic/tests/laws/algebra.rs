//! Division, gcds, factoring and decomposition.

use crate::{law, poly};
use monic::{Context, Fraction, Poly, Reader};

law!(division_restores_the_dividend, |field, rng| {
    let (f, g) = (field.bivariate(rng, 3), field.bivariate(rng, 2));
    let (quotients, rest) = f.div_rem(std::slice::from_ref(&g))?;
    assert_eq!(&quotients[0] * &g + &rest, f);
    assert_eq!((&f * &g).div_exact(&g)?, f);
    assert_eq!(f.div_exact(&g).is_ok(), rest.is_zero());

    let (quotient, rest) = f.pseudo_div_rem(&g, "x")?;
    assert_eq!(quotient * &g + &rest, f * g.leading_coefficient_in("x")?.pow(2)?);
    assert!(rest.degree("x") < 2);
});

law!(a_common_factor_is_found, |field, rng| {
    let [f, g, common] = [2, 1, 1].map(|degree| field.bivariate(rng, degree));
    let (left, right) = (&f * &common, &g * &common);
    let found = left.gcd_cofactors(&right)?;
    assert_eq!(found.gcd.monic(), (f.gcd(&g)? * &common).monic());
    assert_eq!([&found.gcd * found.left, &found.gcd * found.right], [left.clone(), right.clone()]);
    assert_eq!((found.gcd * left.lcm(&right)?).monic(), (&left * &right).monic());
    assert!(left.resultant(&right, "x")?.is_zero());
});

law!(bezout_holds_with_least_degrees, |field, rng| {
    let [f, g, common] = [3, 2, 1].map(|degree| field.univariate(rng, degree));
    let (left, right) = (&f * &common, &g * &common);
    let (gcd, s, t) = left.extended_gcd(&right)?;
    assert_eq!(&s * &left + &t * &right, gcd);
    assert_eq!(gcd, left.gcd(&right)?.monic());
    assert!(s.degree("x") < 2 && t.degree("x") < 3);
    match f.inverse_mod(&g) {
        Ok(inverse) => assert!((inverse * f).div_rem(&[g])?.1.is_one()),
        Err(_) => assert!(gcd.degree("x") > 1),
    }
});

law!(the_resultant_with_a_line_is_a_value, |field, rng| {
    let (f, line) = (field.bivariate(rng, 2), field.univariate(rng, 1));
    let root = -line.monic().constant_term();
    assert_eq!(line.resultant(&f, "x")?, line.leading_coefficient().pow(2)? * f.substitute(&[("x", root)])?);
    let [c, b, a] = <[Poly; 3]>::try_from(f.coefficients_in("x")?).unwrap();
    assert_eq!(f.discriminant("x")?, &b * &b - 4 * a * c);
});

law!(factors_multiply_back, |field, rng| {
    let (line, other) = (field.univariate(rng, 1), field.bivariate(rng, 2));
    let f = line.pow(2)? * other;
    for found in [f.factor()?, f.square_free()?] {
        assert_eq!(field.reader.parse(&found.to_string())?, f);
    }
    assert!(f.factor()?.factors.iter().any(|(factor, k)| factor.monic() == line.monic() && *k >= 2));
    assert!(!f.is_square_free()? && !f.is_irreducible()? && line.is_irreducible()?);
    assert!(f.square_free_part()?.is_square_free()?);
    assert_eq!(line.pow(3)?.ground_roots()?, [(-line.monic().constant_term(), 3)]);
});

law!(a_composition_decomposes, |field, rng| {
    let compose = |outer: Poly, inner: Poly| outer.substitute(&[("x", inner)]).unwrap();
    let degrees = [2 + rng.below(2), 2];
    let f = compose(field.univariate(rng, degrees[0]), field.univariate(rng, degrees[1]));
    let chain = f.decompose()?;
    assert_eq!(chain.len(), 2, "{f}");
    assert!(chain[1].leading_coefficient().is_one() && chain[1].constant_term().is_zero());
    assert_eq!(chain.into_iter().reduce(compose), Some(f));
});

law!(a_basis_spans_the_same_ideal, |field, rng| {
    let [f, g] = [2, 1].map(|degree| field.bivariate(rng, degree));
    let basis = Poly::groebner_basis(&[f.clone(), g.clone()], Context::plain())?;
    assert!(f.div_rem(&basis)?.1.is_zero() && g.div_rem(&basis)?.1.is_zero());
    assert_eq!(Poly::groebner_basis(&[f + &g * poly("y"), g], Context::plain())?, basis);
});

law!(fractions_form_a_field, |field, rng| {
    let [p, q, r] = [1, 1, 2].map(|degree| field.bivariate(rng, degree));
    let (f, g) = (Fraction::new(&p, &q)?, Fraction::new(&r, &(&p * &q))?);
    for (found, top, bottom) in [(&f + &g, &p * &p + &r, &p * &q), (&f * &g, r.clone(), &q * &q), (&f / &g, &p * &p, r)]
    {
        let expected = Fraction::new(&top, &bottom)?;
        assert_eq!((found.numerator(), found.denominator()), (expected.numerator(), expected.denominator()));
        assert_eq!(field.reader.read_fraction(&found.to_string().parse()?, Context::plain())?, found);
    }
    assert!((&f - &f).is_zero() && (f.pow(-2)? * &f * &f - 1).is_zero());
    assert_eq!(f.inverse()?.derivative("x")?, -f.derivative("x")? / f.pow(2)?);
    assert_eq!(Fraction::from(poly("x^2 - y")).substitute(&[("x", f.clone()), ("y", g.clone())])?, f.pow(2)? - g);
});

law!(symmetric_polynomials_leave_no_rest, |field, rng| {
    let f = field.bivariate(rng, 3).with_variables(["x", "y"])?;
    let symmetric = &f + f.substitute(&[("x", poly("y")), ("y", poly("x"))])?;
    for (f, is_symmetric) in [(f, false), (symmetric, true)] {
        let (g, rest) = f.symmetrize(&["s", "p"])?;
        assert_eq!(rest.is_zero(), is_symmetric);
        assert_eq!(g.substitute(&[("s", poly("x + y")), ("p", poly("x*y"))])? + rest, f);
    }
});

#[test]
fn wild_decompositions_are_complete() -> monic::Result<()> {
    let reader = Reader::new().with_modulus(2)?;
    let chain = |text| Ok::<_, monic::Error>(format!("{:?}", reader.parse(text)?.decompose()?));
    assert_eq!(chain("x^8 + 1")?, "[x^2 + 1, x^2, x^2]");
    assert_eq!(chain("x^4 + x")?, "[x^2 + x, x^2 + x]");
    assert_eq!(chain("x^4 + x^3")?, "[x^4 + x^3]");
    Ok(())
}
