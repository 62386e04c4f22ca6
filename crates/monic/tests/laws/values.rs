//! Parts, equality, text and conversions.

use crate::{law, poly};
use monic::algebra::Error as Cause;
use monic::prelude::*;
use monic::{Domain, Error, Fraction, Reader};
use std::hash::{BuildHasher, RandomState};

law!(parts_add_up, |field, rng| {
    let (f, x) = (field.bivariate(rng, 3), Poly::variable("x")?);
    let collected = f.collect("x")?.into_iter().map(|(power, c)| c * x.pow(power).unwrap());
    assert_eq!(collected.sum::<Poly>(), f);
    assert_eq!(Poly::from_coefficients("x", f.coefficients_in("x")?)?, f);
    assert_eq!(f.map_coefficients(|c| 3 * c)?, 3 * &f);
    assert_eq!(f.coefficient(&f.leading_monomial())?, f.leading_coefficient());
    assert_eq!((&f - f.leading_term()).term_count(), f.term_count() - 1);
    assert_eq!([f.monic() * f.leading_coefficient(), f.content() * f.primitive_part()], [f.clone(), f.clone()]);

    let multiple = &f * poly("y + 1");
    assert_eq!(multiple.content_in("x")? * multiple.primitive_part_in("x")?, multiple);
    assert!(multiple.primitive_part_in("x")?.content_in("x")?.is_one());
    assert!(f.homogenize("h")?.is_homogeneous());
    assert_eq!(f.homogenize("h")?.substitute(&[("h", 1.into())])?, f);
});

law!(text_and_stored_forms_read_back, |field, rng| {
    let f = field.bivariate(rng, 2) * field.bivariate(rng, 1);
    let stored: Poly = serde_json::from_str(&serde_json::to_string(&f).unwrap()).unwrap();
    assert_eq!((stored.domain(), stored.to_string()), (f.domain(), f.to_string()));
    assert_eq!(Reader::new().with_domain(&f.domain())?.parse(&f.to_string())?, f);
    assert_eq!(field.reader.parse(&f.to_formula().to_string())?, f);
    assert!(!f.to_latex()?.contains('*'));
});

law!(equal_values_hash_alike, |field, rng| {
    let (f, g, state) = (field.bivariate(rng, 2), field.bivariate(rng, 1), RandomState::new());
    let same = [
        &f + &g * poly("z") - poly("z") * &g,
        f.with_order(Order::GrevLex)?.with_variables(["y", "x"])?,
        f.with_parameters(["y"])?,
    ];
    for other in same {
        assert_eq!((&other, state.hash_one(&other)), (&f, state.hash_one(&f)));
        assert_ne!(other + 1, f);
    }
});

#[test]
fn equality_looks_past_domains_but_not_characteristics() -> monic::Result<()> {
    let root_of = |minimal| Reader::new().with_minimal_polynomial(&poly(minimal));
    let binary = Reader::new().with_modulus(2)?;
    let classes = [
        vec![
            poly("x"),
            poly("x + I") - poly("I"),
            root_of("a^2 - 2")?.parse("x*a^2/2")?,
            poly("x").with_parameters(["x"])?,
        ],
        vec![poly("sqrt(6)*x"), poly("sqrt(2)*x") * poly("sqrt(3)"), poly("sqrt(6)*x + I") - poly("I")],
        vec![poly("x/2 + a"), poly("x/2 + a").with_parameters(["a"])?],
        vec![root_of("a^2 - 2")?.parse("x/2 + a")?, root_of("a^2 - 2")?.with_parameters(["t"])?.parse("x/2 + a")?],
        vec![root_of("a^2 - 3")?.parse("x/2 + a")?],
        vec![binary.parse("x")?, binary.clone().with_minimal_polynomial(&poly("a^2 + a + 1"))?.parse("a^3*x")?],
        vec![poly("x + y").with_order(Order::weighted([1, 2], Order::Lex))?, poly("x + y + 0*z")],
    ];
    let state = RandomState::new();
    let members = || classes.iter().enumerate().flat_map(|(at, class)| class.iter().map(move |f| (at, f)));
    for ((i, f), (j, g)) in members().flat_map(|first| members().map(move |second| (first, second))) {
        assert_eq!(f == g, i == j, "{f} over {} and {g} over {}", f.domain(), g.domain());
        assert!(i != j || state.hash_one(f) == state.hash_one(g));
    }
    let reversed = Reader::new().with_variables(["y", "x"])?.read_fraction(&"1/(x - y)".parse()?, Context::plain())?;
    assert_eq!(reversed, "1/(x - y)".parse::<Fraction>()?);
    Ok(())
}

law!(typed_rings_read_what_poly_reads, |field, rng| {
    fn agrees<R: Ring>(base: R, text: &str, f: &Poly) -> monic::Result<()> {
        let ring = SparseRing::new(base, ["x", "y"]);
        assert_eq!(ring.parse(text)?, f.to_sparse(&ring)?);
        assert_eq!(ring.parse(text)?.to_string(), f.to_string());
        Ok(())
    }
    let text = format!("({})^2 - 0.2e1*x^(1 + 2)", field.text(rng, 2, true));
    let f = field.reader.parse(&text)?;
    match f.domain() {
        Domain::Integers | Domain::Rationals => agrees(Rationals, &text, &f)?,
        Domain::PrimeField(p) => agrees(BigPrimeField::new(&p)?, &text, &f)?,
        Domain::NumberField(numbers) => agrees(numbers, &text, &f)?,
        Domain::ExtensionField(minimal) => {
            agrees(ExtensionField::new(&minimal.to_dense(&DenseRing::new(PrimeField64::new(2)?, "w"))?)?, &text, &f)?
        }
        _ => {}
    }
});

#[test]
fn what_a_typed_ring_lacks_is_named() -> monic::Result<()> {
    let ring = SparseRing::new(Integers, ["x", "I"]);
    assert_eq!(ring.parse("I^2")?.total_degree(), Some(2));
    assert_eq!(ring.parse("x + y"), Err(Error::UnknownName("y".into())));
    assert_eq!(ring.parse("sin(x)"), Err(Error::UnknownName("sin(x)".into())));
    assert_eq!(ring.parse("x/2"), Err(Cause::NotInvertible.into()));
    assert_eq!(ring.parse("x/0"), Err(Cause::DivisionByZero.into()));
    assert_eq!(ring.parse("x^(2^64)"), Err(Cause::ExponentOverflow.into()));
    assert_eq!(Reader::new().with_modulus(5)?.parse("x")?.to_sparse(&ring), Err(Cause::RingMismatch.into()));
    assert_eq!(poly("x*y").evaluate(&[("x", 2)]), Err(Error::NotNumber("2*y".into())));
    Ok(())
}
