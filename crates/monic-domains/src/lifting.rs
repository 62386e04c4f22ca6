//! Numerators that were lifted over one denominator, as fractions.

use crate::{Integer, Rational};

/// Each numerator over one positive denominator, in lowest terms.
pub fn over(numerators: &[Integer], denominator: &Integer) -> Vec<Rational> {
    // One gcd with the product of the numerators shows which part of the denominator can cancel at all.
    let mut shared = denominator.clone();
    if numerators.len() > 4 && denominator.bits() > 128 {
        let divisor = monic_integer::Divisor::new(denominator.clone(), 2 * denominator.bits() + 64);
        let nonzero = numerators.iter().filter(|numerator| !numerator.is_zero());
        shared = nonzero.fold(Integer::ONE, |product, n| divisor.reduce(&(product * n))).gcd(denominator);
    }
    let reduced = |numerator: &Integer| match numerator.gcd(&shared) {
        _ if numerator.is_zero() => Rational::ZERO,
        common if common.is_one() => Rational::from_parts([numerator.clone(), denominator.clone()]),
        common => Rational::from_parts([numerator / &common, denominator / &common]),
    };
    numerators.iter().map(reduced).collect()
}
