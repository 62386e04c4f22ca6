//! Modular powers, Chinese remaindering and rational reconstruction.

use crate::gcd::Remainders;
use crate::{Divisor, Integer};

impl Integer {
    /// `self^exponent` from 0 up to the modulus. `None` if the modulus is not positive, or a negative exponent meets
    /// a base that has no inverse.
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        if *modulus < 1 {
            return None;
        }
        let base = if exponent.is_negative() { self.inverse_mod(modulus)? } else { self.rem_euclid(modulus) };
        let (divisor, mut power) = (Divisor::new(modulus.clone(), 2 * modulus.bits()), Self::ONE % modulus);
        for bit in (0..exponent.bits()).rev() {
            power = divisor.reduce(&(&power * &power));
            if exponent.bit(bit) {
                power = divisor.reduce(&(power * &base));
            }
        }
        Some(power)
    }
}

/// Joins pairs `(residue, modulus)` into one, with the least residue that is not negative and the least common
/// multiple of the moduli. `None` if they contradict each other or a modulus is not positive.
pub fn chinese_remainder(congruences: &[(Integer, Integer)]) -> Option<(Integer, Integer)> {
    match congruences {
        [] => Some((Integer::ZERO, Integer::ONE)),
        [(residue, modulus)] => (*modulus > 0).then(|| (residue.rem_euclid(modulus), modulus.clone())),
        _ => {
            let (left, right) = congruences.split_at(congruences.len() / 2);
            let ((a, m), (b, n)) = (chinese_remainder(left)?, chinese_remainder(right)?);
            let (gcd, inverse, _) = m.extended_gcd(&n);
            let growth = n / &gcd;
            let steps = ((b - &a).div_exact(&gcd)? * inverse).rem_euclid(&growth);
            Some((a + steps * &m, m * growth))
        }
    }
}

/// The fraction `(numerator, denominator)` in lowest terms that is congruent to `residue`, with both parts at most
/// `sqrt((modulus - 1) / 2)` in size, if there is one. It is unique (Wang, 1981).
pub fn rational_reconstruction(residue: &Integer, modulus: &Integer) -> Option<(Integer, Integer)> {
    let bound = ((modulus - 1i64) >> 1).sqrt()?;
    let (numerator, denominator) = small_multiple(residue, modulus, &bound);
    (denominator <= bound && numerator.gcd(&denominator).is_one()).then_some((numerator, denominator))
}

/// The first pair `(n, d)` of Euclid's algorithm with `n` congruent to `d * residue` and at most `bound` in size;
/// `d` is positive.
pub fn small_multiple(residue: &Integer, modulus: &Integer, bound: &Integer) -> (Integer, Integer) {
    let mut remainders =
        Remainders::new(vec![[modulus.clone(), residue.rem_euclid(modulus)], [Integer::ZERO, Integer::ONE]]);
    // The last steps are taken one by one, to stop at exactly the first small remainder.
    remainders.reduce(bound.bits() + 256);
    while remainders.columns[0][1] > *bound {
        remainders.euclid_step();
    }
    let (numerator, denominator) = (&remainders.columns[0][1], &remainders.columns[1][1]);
    (if denominator.is_negative() { -numerator } else { numerator.clone() }, denominator.abs())
}
