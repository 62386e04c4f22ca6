//! A Reed-Solomon code over a field that is fixed at compile time, with Gao's decoder.
//!
//!     cargo run --example reed_solomon

use monic::domains::StaticPrimeField;
use monic::prelude::*;

/// Every byte is an element.
type F257 = StaticPrimeField<typenum::U257>;

/// A message holds the coefficients of a polynomial, and its word the values at `len` points.
fn encode(message: &[u8], len: u64) -> Vec<u64> {
    DensePoly::new(&F257::new(), message.iter().map(|&byte| byte.into()).collect())
        .evaluate_many(&Vec::from_iter(0..len))
}

/// The message of `len` bytes whose word differs from this one in at most half the spare places.
fn decode(word: &[u64], len: usize) -> Option<Vec<u8>> {
    let (ring, points) = (DenseRing::new(F257::new(), "x"), Vec::from_iter(0..word.len() as u64));
    // Euclid's algorithm, stopped half way, leaves a cofactor that vanishes at the errors.
    let (mut previous, mut rest) = (ring.vanishing_at(&points), ring.interpolate(&points, word).ok()?);
    let (mut earlier, mut locator) = (ring.zero(), ring.one());
    while rest.degree().is_some_and(|degree| 2 * degree >= word.len() + len) {
        let (quotient, remainder) = previous.div_rem(&rest).ok()?;
        (previous, rest) = (rest, remainder);
        (earlier, locator) = (locator.clone(), earlier - quotient * locator);
    }
    let message = rest.div_exact(&locator).ok().filter(|f| f.degree() < Some(len))?;
    (0..len).map(|power| message.coefficient(power).try_into().ok()).collect()
}

fn main() {
    let message = b"Exact algebra survives a noisy channel.";
    let mut word = encode(message, message.len() as u64 + 20);
    word.iter_mut().step_by(5).take(10).for_each(|symbol| *symbol = (*symbol + 99) % 257);
    let decoded = decode(&word, message.len());
    println!("after 10 errors: {:?}", decoded.as_deref().map(String::from_utf8_lossy));
    assert_eq!(decoded.as_deref(), Some(&message[..]));

    word[1] = (word[1] + 1) % 257;
    println!("after 11 errors: {:?}", decode(&word, message.len()));
    assert_eq!(decode(&word, message.len()), None);
}

#[test]
fn the_example_runs() {
    main();
}
