//! The `serde` forms of fractions and of rings: their text, such as `-1/2`, `ZZ`, `GF(7)` and `Z/12`.

use crate::*;
use monic_integer::stored_as_text;
use std::fmt::Display;

/// The ring that `make` builds from the number in `text`, if that is the ring's own name.
fn named<R: Display>(text: &str, example: &str, make: impl Fn(Integer) -> Option<R>) -> Result<R, String> {
    let number = text.trim_matches(|c: char| !c.is_ascii_digit()).parse().unwrap_or_default();
    let ring = make(number).filter(|ring| ring.to_string() == text);
    ring.ok_or_else(|| format!("expected {example}, but found {text:?}"))
}

stored_as_text!([] Rational, str::parse::<Self>);
stored_as_text!([] Integers, |text| named(text, "ZZ", |_| Some(Self)));
stored_as_text!([] Rationals, |text| named(text, "QQ", |_| Some(Self)));
stored_as_text!([] IntegersMod, |text| named(text, "Z/n for an n from 2", |n| Self::new(n).ok()));
stored_as_text!([] BigPrimeField, |text| named(text, "GF(p) for a prime", |p| Self::new(p).ok()));
stored_as_text!([] PrimeField64, |text| named(text, "GF(p) for a prime below 2^64", |p| Self::new(p.to_u64()?).ok()));
stored_as_text!([] PrimeField32, |text| {
    named(text, "GF(p) for a prime below 2^31", |p| Self::new((&p).try_into().ok()?).ok())
});
stored_as_text!([P: typenum::Unsigned] StaticPrimeField<P>, |text| {
    named(text, &Self::new().to_string(), |_| Some(Self::new()))
});
