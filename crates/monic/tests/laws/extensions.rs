//! Fields given by a minimal polynomial.

use crate::poly;
use monic::algebra::Error as Cause;
use monic::{Error, Reader, Result};

#[test]
fn every_element_is_a_root_of_the_field_equation() -> Result<()> {
    let minimal = poly("a^2 + 1");
    let late_modulus = Reader::new().with_minimal_polynomial(&minimal)?.with_modulus(3)?;
    for reader in [Reader::new().with_modulus(3)?.with_minimal_polynomial(&minimal)?, late_modulus] {
        let roots = reader.parse("x^9 - x")?.ground_roots()?;
        assert_eq!(roots.iter().collect::<std::collections::HashSet<_>>().len(), 9);
        assert_eq!(roots[0].0.domain().to_string(), "GF(3)[a]/(a^2 + 1)");
    }
    Ok(())
}

#[test]
fn the_prime_may_be_of_any_size() -> Result<()> {
    let prime = Reader::new().with_modulus(u128::MAX >> 1)?;
    let reader = prime.clone().with_minimal_polynomial(&poly("i^2 + 1"))?;
    assert_eq!(reader.parse("x^2 + y^2")?.gcd(&reader.parse("(x + i*y)*(x + 1)")?)?.to_string(), "x + i*y");
    assert_eq!(reader.parse("x^2 + 1")?.ground_roots()?.len(), 2);
    assert_eq!(reader.parse("i^(2^127 - 1)")? + prime.parse("i + 1")?, prime.parse("1")?);
    Ok(())
}

#[test]
fn the_generator_obeys_its_polynomial() -> Result<()> {
    let reader = Reader::new().with_minimal_polynomial(&poly("a^3 - 2"))?;
    assert_eq!(reader.parse("x^3 - 2")?.factor()?.to_string(), "(x - a)*(x^2 + a*x + a^2)");
    assert_eq!(reader.parse("1/(a - 1)")?.to_string(), "a^2 + a + 1");
    assert_eq!(reader.parse("x")? + poly("a^4"), reader.parse("x + 2a")?);
    Ok(())
}

#[test]
fn what_gives_no_field_is_refused() -> Result<()> {
    let refusal = |reader: Reader, minimal| reader.with_minimal_polynomial(&poly(minimal)).unwrap_err();
    assert_eq!(refusal(Reader::new(), "a^2 - 4"), Cause::NotIrreducible.into());
    assert_eq!(refusal(Reader::new().with_modulus(5)?, "a^2 + 1"), Cause::NotIrreducible.into());
    assert!(matches!(refusal(Reader::new(), "a^2 - b"), Error::NotUnivariate(_)));
    assert!(refusal(Reader::new(), "3").to_string().contains("constant"));

    let [two, three] =
        ["a^2 - 2", "a^2 - 3"].map(|minimal| Reader::new().with_minimal_polynomial(&poly(minimal)).unwrap());
    assert_eq!(two.parse("a")?.gcd(&three.parse("a")?), Err(Cause::RingMismatch.into()));
    assert!(matches!(two.parse("a - sqrt(2)"), Err(Error::NotPolynomial(_))));
    assert!(two.with_parameters(["a"])?.parse("a").is_err());
    Ok(())
}
