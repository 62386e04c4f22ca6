//! Sums and fused products, in place.

use crate::Integer;
use crate::integer::Scratch;
use crate::product::multiply_into;
use monic_kernels::limbs;

impl Integer {
    /// `self += other`, or `self -= other`.
    #[inline]
    pub(crate) fn add_signed(&mut self, other: &Self, subtract: bool) {
        match (self.inline(), other.inline()) {
            (Some(a), Some(b)) => *self = Self::from(if subtract { a - b } else { a + b }),
            _ => self.add_limbs(other.is_negative() != subtract, &other.magnitude()),
        }
    }

    fn add_limbs(&mut self, negative: bool, x: &[u64]) {
        self.accumulate(negative, x.len(), |y, same_sign| if same_sign { limbs::add(y, x) } else { limbs::sub(y, x) });
    }

    /// Adds a number of at most `len` limbs. `step` adds or subtracts its magnitude and reports a borrow.
    #[inline]
    fn accumulate(&mut self, negative: bool, len: usize, step: impl FnOnce(&mut [u64], bool) -> bool) {
        let own = self.magnitude().len();
        self.0.update(len.max(own) + 1, |own_sign, y| {
            let sign = if own == 0 { negative } else { own_sign };
            let borrowed = step(y, sign == negative);
            if borrowed {
                limbs::negate(y);
            }
            sign != borrowed
        });
    }

    /// `self += a * b`.
    #[inline]
    pub fn add_mul(&mut self, a: &Self, b: &Self) {
        self.fused(a, b, false);
    }

    /// `self -= a * b`.
    #[inline]
    pub fn sub_mul(&mut self, a: &Self, b: &Self) {
        self.fused(a, b, true);
    }

    #[inline(always)]
    fn fused(&mut self, a: &Self, b: &Self, subtract: bool) {
        if let (Some(sum), Some(a), Some(b)) = (self.inline(), a.to_i64(), b.to_i64()) {
            let product = i128::from(a) * i128::from(b);
            *self = Self::from(if subtract { sum - product } else { sum + product });
        } else {
            self.fused_long(a, b, subtract);
        }
    }

    fn fused_long(&mut self, a: &Self, b: &Self, subtract: bool) {
        let negative = a.is_negative() ^ b.is_negative() ^ subtract;
        match (&*a.magnitude(), &*b.magnitude()) {
            ([], _) | (_, []) => {}
            (&[word], x) | (x, &[word]) => self.accumulate(negative, x.len() + 1, |y, same_sign| {
                let (low, high) = y.split_at_mut(x.len());
                match same_sign {
                    true => limbs::add_word(high, limbs::add_mul_word(low, x, word)),
                    false => limbs::sub_word(high, limbs::sub_mul_word(low, x, word)),
                }
            }),
            (a, b) => {
                let mut product = Scratch::from_elem(0, a.len() + b.len());
                multiply_into(&mut product, a, b);
                self.add_limbs(negative, &product);
            }
        }
    }
}
