//! Greatest common divisors: binary for words, Lehmer's method, and Schönhage's half-gcd recursion.
//!
//! Every step applies a matrix of determinant ±1 and then mends the signs, so a step taken from leading bits may be
//! slightly off without making the result wrong.

use crate::Integer;
use monic_kernels::limbs::word_gcd;

/// Bits to remove from which the recursion beats Lehmer's steps.
const HALF_GCD_BITS: u64 = 64 * 200;

/// Two numbers `a >= b >= 0` in column 0, and columns that undergo the same row operations.
pub(crate) struct Remainders {
    pub columns: Vec<[Integer; 2]>,
}

impl Remainders {
    pub fn new(columns: Vec<[Integer; 2]>) -> Self {
        let mut remainders = Self { columns };
        remainders.mend();
        remainders
    }

    fn with_identity(a: Integer, b: Integer) -> Self {
        Self::new(vec![[a, b], [Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]])
    }

    fn mend(&mut self) {
        for row in 0..2 {
            if self.columns[0][row].is_negative() {
                self.columns.iter_mut().for_each(|column| column[row].negate());
            }
        }
        if self.columns[0][0] < self.columns[0][1] {
            self.columns.iter_mut().for_each(|column| column.swap(0, 1));
        }
    }

    pub fn euclid_step(&mut self) {
        let [a, b] = &mut self.columns[0];
        let quotient;
        (quotient, *a) = a.div_rem(b);
        self.columns[1..].iter_mut().for_each(|[x, y]| x.sub_mul(&quotient, y));
        self.columns.iter_mut().for_each(|column| column.swap(0, 1));
    }

    /// Multiplies from the left by a matrix given by its columns.
    fn apply(&mut self, matrix: &[[Integer; 2]]) {
        for column in &mut self.columns {
            *column = [0, 1].map(|row| {
                let mut entry = &matrix[0][row] * &column[0];
                entry.add_mul(&matrix[1][row], &column[1]);
                entry
            });
        }
        self.mend();
    }

    /// Runs until `b` has at most `target` bits.
    pub fn reduce(&mut self, target: u64) {
        while self.columns[0][1].bits() > target {
            let [a, b] = &self.columns[0];
            let (bits, before) = (a.bits(), b.bits());
            let drop = (bits - target).min(bits / 3);
            if bits > 64 && bits - before < 32 {
                if drop >= monic_kernels::tuned!(HALF_GCD_BITS) as u64 {
                    let shift = bits - 2 * drop - 64;
                    let mut top = Self::with_identity(a >> shift, b >> shift);
                    top.reduce(drop + 64);
                    self.apply(&top.columns[1..]);
                } else {
                    let shift = bits.saturating_sub(127);
                    self.apply(&lehmer_matrix(a.window(shift), b.window(shift), target.saturating_sub(shift)));
                }
            }
            if self.columns[0][1].bits() >= before {
                self.euclid_step();
            }
        }
    }
}

/// Euclid's steps on leading bits, for as long as `y` keeps more than `target` bits and the cofactors fit a word.
fn lehmer_matrix(mut x: u128, mut y: u128, target: u64) -> [[Integer; 2]; 2] {
    let (mut upper, mut lower) = ([1i64, 0], [0i64, 1]);
    while y >> target.clamp(66, 127) != 0 {
        // Never too large, so `x` stays positive.
        let quotient = ((x >> 64) as u64 / ((y >> 64) as u64 + 1)).max(1);
        x -= u128::from(quotient) * y;
        upper = [0, 1].map(|i| upper[i] - quotient as i64 * lower[i]);
        if x < y {
            (x, y, upper, lower) = (y, x, lower, upper);
        }
    }
    [0, 1].map(|i| [upper[i].into(), lower[i].into()])
}

impl Integer {
    /// The greatest common divisor, which is never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        if let (Some(a), Some(b)) = (self.inline(), other.inline()) {
            let (a, b) = (a.unsigned_abs(), b.unsigned_abs());
            let (mut a, mut b) = (a.max(b), a.min(b));
            while b != 0 && (a >> 64 != 0 || a >> 8 > b) {
                (a, b) = (b, a % b);
            }
            return if b == 0 { a.into() } else { word_gcd(a as u64, b as u64).into() };
        }
        #[cfg(feature = "gmp")]
        if let Some(twos) = self.trailing_zeros().min(other.trailing_zeros()) {
            let [a, b] = [self, other].map(|n| (n >> twos).magnitude().to_vec());
            return Self::from_limbs(false, &monic_kernels::gmp::gcd(a, b)) << twos;
        }
        let mut remainders = Remainders::new(vec![[self.clone(), other.clone()]]);
        remainders.reduce(120);
        let [a, b] = &remainders.columns[0];
        if b.is_zero() { a.clone() } else { b.gcd(&(a % b)) }
    }

    /// The least common multiple, which is never negative.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { (self / self.gcd(other) * other).abs() }
    }

    /// `(g, s, t)` with `g = gcd(self, other) = s * self + t * other`.
    pub fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let (gcd, s) = self.gcd_and_cofactor(other);
        let t = (&gcd - &s * self).div_exact(other).unwrap_or_default();
        (gcd, s, t)
    }

    fn gcd_and_cofactor(&self, other: &Self) -> (Self, Self) {
        let mut remainders = Remainders::new(vec![[self.clone(), other.clone()], [Self::ONE, Self::ZERO]]);
        remainders.reduce(0);
        (std::mem::take(&mut remainders.columns[0][0]), std::mem::take(&mut remainders.columns[1][0]))
    }

    /// The inverse from 0 up to the modulus, if that is positive and coprime to `self`.
    pub fn inverse_mod(&self, modulus: &Self) -> Option<Self> {
        let (gcd, cofactor) = self.gcd_and_cofactor(modulus);
        (gcd.is_one() && *modulus > 0).then(|| cofactor.rem_euclid(modulus))
    }
}
