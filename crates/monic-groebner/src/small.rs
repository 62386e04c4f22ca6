//! Many bases have such small coefficients that their image at one prime shows them, and no trace need be replayed.

use crate::shape::Tails;
use monic_core::{Integer, Ring};
use monic_domains::{PrimeField64, Rational};
use monic_integer::small_multiple;

/// Numerators up to this are sought; the denominators then stay below a prime of 31 bits over it.
const LARGEST_NUMERATOR: i64 = 1 << 17;

/// The smallest fractions with the first residues, if all of them have the witness's residues too.
pub fn small_fractions(
    (field, tails): (&PrimeField64, &Tails<u64>),
    (witness_field, witness): (&PrimeField64, &Tails<u64>),
) -> Option<Tails<Rational>> {
    let (modulus, bound) = (Integer::from(field.modulus()), Integer::from(LARGEST_NUMERATOR));
    let fraction = |(&residue, wanted): (&u64, &u64)| {
        let mut integers = [residue as i64, residue as i64 - field.modulus() as i64].into_iter();
        if let Some(integer) = integers.find(|&integer| witness_field.int(integer) == *wanted) {
            return Some(Rational::from(integer));
        }
        let (numerator, denominator) = small_multiple(&residue.into(), &modulus, &bound);
        let agrees =
            witness_field.integer(&numerator) == witness_field.mul(wanted, &witness_field.integer(&denominator));
        agrees.then(|| Rational::new(numerator, denominator)).flatten()
    };
    tails.iter().zip(witness).map(|(tail, wanted)| tail.iter().zip(wanted).map(fraction).collect()).collect()
}
