//! Compiles and runs what the generators print. Each field brings its own test of the laws.

#[rustfmt::skip]
#[path = "generated/evaluate.rs"]
mod evaluate;
#[rustfmt::skip]
#[path = "generated/field_128.rs"]
mod field_128;
#[rustfmt::skip]
#[path = "generated/field_2.rs"]
mod field_2;
#[rustfmt::skip]
#[path = "generated/field_255.rs"]
mod field_255;

use monic::prelude::*;

#[test]
fn a_generated_field_works_with_the_algorithms() {
    let (_, [x, y]) = SparseRing::with_generators(field_255::Field, ["x", "y"]);
    let (a, b) = (&x * &y + 2, &x * &x + &y + 3);
    assert_eq!((&a * &a * &b).factor().unwrap().to_string(), "(x*y + 2)^2*(x^2 + y + 3)");
}

#[test]
fn a_generated_function_gives_its_polynomial() {
    let ring = SparseRing::new(Rationals, ["fn", "α"]);
    let value = evaluate::evaluate(&ring, &[0, 1].map(|index| ring.generator(index).unwrap())).unwrap();
    assert_eq!(value.to_string(), "(α/2 - 3*fn)^3 + 10^30*fn^9".parse::<Poly>().unwrap().to_string());
    assert_eq!(evaluate::evaluate(&Integers, &[1.into(), 1.into()]), None);
}
