//! Arithmetic modulo one word. Division by a precomputed reciprocal follows Möller and Granlund, "Improved division
//! by invariant integers" (2011); products by a fixed factor use Shoup's precomputed quotient.

use crate::lanes::Fixed;

/// A modulus from 2 to 2^64 - 1, with the constants that make reduction fast.
///
/// Residues are plain words below the modulus. An operand that is not one gives an unspecified residue or a panic.
#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    value: u64,
    divisor: Divisor,
    /// floor(2^64 / value).
    barrett: u64,
    /// 2^52 and 2^104 as factors, for folding sums in vector lanes.
    pub(crate) folds: [Fixed; 2],
}

/// A word shifted until its top bit is set, and its reciprocal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisor {
    pub normalized: u64,
    pub shift: u32,
    reciprocal: u64,
}

impl Divisor {
    pub const fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        let normalized = value << shift;
        let reciprocal = ((((!normalized as u128) << 64) | u64::MAX as u128) / normalized as u128) as u64;
        Self { normalized, shift, reciprocal }
    }

    /// Divides by the normalized word, which the high half of `x` must be below.
    #[inline(always)]
    pub const fn div_rem(&self, x: u128) -> (u64, u64) {
        debug_assert!(x >> 64 < self.normalized as u128);
        let estimate = (self.reciprocal as u128 * (x >> 64)).wrapping_add(x);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (x as u64).wrapping_sub(quotient.wrapping_mul(self.normalized));
        let too_large = ((rest > estimate as u64) as u64).wrapping_neg();
        quotient = quotient.wrapping_add(too_large);
        rest = rest.wrapping_add(too_large & self.normalized);
        if rest >= self.normalized { (quotient + 1, rest - self.normalized) } else { (quotient, rest) }
    }
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Eq for Modulus {}

impl Modulus {
    /// The modulus `value`, or `None` below 2.
    pub const fn new(value: u64) -> Option<Self> {
        if value < 2 {
            return None;
        }
        let (barrett, unset) = (((1 << 64) / value as u128) as u64, Fixed { value: 0, quotient: 0 });
        let mut modulus = Self { value, divisor: Divisor::new(value), barrett, folds: [unset; 2] };
        modulus.folds = [modulus.fixed((1 << 52) % value), modulus.fixed(((1 << 104) % value as u128) as u64)];
        Some(modulus)
    }

    /// The modulus as a number.
    #[inline]
    pub const fn value(&self) -> u64 {
        self.value
    }

    /// The precondition of most kernels.
    pub(crate) fn are_residues(&self, words: &[u64]) -> bool {
        words.iter().all(|&word| word < self.value)
    }

    /// The residue of any word.
    #[inline]
    pub fn reduce(&self, x: u64) -> u64 {
        let quotient = ((u128::from(x) * u128::from(self.barrett)) >> 64) as u64;
        self.below_once(x - quotient * self.value)
    }

    /// The residue of any double word.
    #[inline]
    pub fn reduce_wide(&self, x: u128) -> u64 {
        let high = (x >> 64) as u64;
        self.append(if high < self.value { high } else { self.reduce(high) }, x as u64)
    }

    /// The residue of a number given by its words, least significant first.
    #[inline]
    pub fn reduce_limbs(&self, limbs: &[u64]) -> u64 {
        limbs.iter().rev().fold(0, |high, &low| self.append(high, low))
    }

    /// The residue of `high * 2^64 + low`, for a residue `high`.
    #[inline(always)]
    fn append(&self, high: u64, low: u64) -> u64 {
        let shift = self.divisor.shift & 63;
        self.divisor.div_rem(((u128::from(high) << 64) | u128::from(low)) << shift).1 >> shift
    }

    /// Brings a value below twice the modulus below the modulus, without a branch.
    #[inline(always)]
    pub(crate) fn below_once(&self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.value))
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        debug_assert!(a < self.value && b < self.value);
        self.sub(a, self.value - b)
    }

    /// `a - b`.
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        debug_assert!(a < self.value && b <= self.value);
        let (difference, borrowed) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrowed, difference.wrapping_add(self.value), difference)
    }

    /// `-a`.
    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b`.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        debug_assert!(a < self.value && b < self.value);
        if self.value >> 32 == 0 {
            return self.reduce(a * b);
        }
        let shift = self.divisor.shift;
        self.divisor.div_rem(u128::from(a) * u128::from(b << shift)).1 >> shift
    }

    /// `base^exponent`.
    pub fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// `1 / a`, if `a` is coprime to the modulus.
    pub fn inverse(&self, a: u64) -> Option<u64> {
        debug_assert!(a < self.value);
        // The cofactors alternate in sign, so their magnitudes suffice.
        let (mut previous, mut current, mut negative) = ((self.value, 0), (a, 1), false);
        while current.0 > 1 {
            let quotient = previous.0 / current.0;
            (previous, current) = (current, (previous.0 % current.0, previous.1 + quotient * current.1));
            negative = !negative;
        }
        (current.0 == 1).then(|| if negative { self.value - current.1 } else { current.1 })
    }

    /// For an odd modulus: the weights times 2^64, and Montgomery's reduction, which takes that factor off again from a
    /// sum below the modulus times 2^64.
    #[inline(always)]
    pub(crate) fn montgomery<const N: usize>(self, weights: [u64; N]) -> ([u64; N], impl Fn(u128) -> u64) {
        debug_assert!(self.value % 2 == 1);
        let inverse = crate::limbs::invert_odd(self.value);
        let reduce = move |sum: u128| {
            let multiple = u128::from((sum as u64).wrapping_mul(inverse)) * u128::from(self.value);
            self.sub((sum >> 64) as u64, (multiple >> 64) as u64)
        };
        (weights.map(|weight| self.append(weight, 0)), reduce)
    }

    /// floor(residue * 2^64 / modulus).
    #[inline]
    pub(crate) const fn shoup_quotient(&self, residue: u64) -> u64 {
        debug_assert!(residue < self.value);
        self.divisor.div_rem(((residue << self.divisor.shift) as u128) << 64).0
    }

    /// A residue prepared as a factor for vector lanes.
    #[inline]
    pub(crate) const fn fixed(&self, value: u64) -> Fixed {
        Fixed { value, quotient: self.shoup_quotient(value) >> 12 }
    }

    #[inline]
    pub(crate) const fn fixed_one(&self) -> Fixed {
        Fixed { value: 1, quotient: self.barrett >> 12 }
    }
}
