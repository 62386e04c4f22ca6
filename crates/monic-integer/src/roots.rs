//! Integer roots by Newton's iteration, started from the root of the leading half.

use crate::Integer;

impl Integer {
    /// The square root rounded down; `None` below zero.
    pub fn sqrt(&self) -> Option<Self> {
        self.nth_root(2)
    }

    /// The `n`th root rounded toward zero; `None` if `n` is zero, or even while `self` is negative.
    pub fn nth_root(&self, n: u64) -> Option<Self> {
        if n == 0 || self.is_negative() {
            return (n % 2 == 1).then(|| -self.abs().positive_root(n));
        }
        Some(self.positive_root(n))
    }

    fn positive_root(&self, n: u64) -> Self {
        if self.bits() <= n {
            return Self::from(u8::from(!self.is_zero()));
        }
        let shift = self.bits() / n / 2;
        let mut above = match shift {
            ..20 => Self::from(((self.log2() / n as f64).exp2() * (1.0 + 1e-12)) as u64 + 1),
            _ => ((self >> (shift * n)).positive_root(n) + 1i64) << shift,
        };
        loop {
            let next = (&above * Self::from(n - 1) + self / above.pow(n - 1)) / Self::from(n);
            if next >= above {
                return above;
            }
            above = next;
        }
    }
}
