//! Slices of 32-bit residues, in loops that the compiler vectorizes for each instruction set.

use crate::Modulus;
use crate::lanes::Isa;

impl Modulus {
    fn narrow_value(&self) -> u32 {
        assert!(self.value() >> 31 == 0, "32-bit residues need a modulus below 2^31");
        self.value() as u32
    }

    /// [`axpy`](Self::axpy) on 32-bit residues.
    ///
    /// # Panics
    /// If the modulus has more than 31 bits.
    pub fn axpy_u32(&self, y: &mut [u32], a: u32, x: &[u32]) {
        debug_assert!(u64::from(a) < self.value());
        axpy(Isa::best(), self.narrow_value(), y, a, (self.shoup_quotient(a.into()) >> 32) as u32, x);
    }

    /// [`dot`](Self::dot) on 32-bit residues.
    pub fn dot_u32(&self, a: &[u32], b: &[u32]) -> u32 {
        self.reduce_wide(exact_dot(a, b)) as u32
    }
}

/// The sum of `a[i] * b[i]`.
#[inline]
pub fn exact_dot(a: &[u32], b: &[u32]) -> u128 {
    dot(Isa::best(), a, b)
}

per_isa! {
    pub fn axpy(p: u32, y: &mut [u32], a: u32, quotient: u32, x: &[u32]) {
        let below = |x: u32| x.min(x.wrapping_sub(p));
        for (y, &x) in y.iter_mut().zip(x) {
            let estimate = ((u64::from(x) * u64::from(quotient)) >> 32) as u32;
            *y = below(y.wrapping_add(below(x.wrapping_mul(a).wrapping_sub(estimate.wrapping_mul(p)))));
        }
    }
}

per_isa! {
    pub fn dot(a: &[u32], b: &[u32]) -> u128 {
        let mut total = 0;
        for (a, b) in a.chunks(1 << 30).zip(b.chunks(1 << 30)) {
            // The low halves' sum follows from the wrapped sum and that of the high halves.
            let (mut wrapped, mut high) = (0u64, 0u64);
            let mut add = |product: u64| (wrapped, high) = (wrapped.wrapping_add(product), high + (product >> 32));
            let len = a.len().min(b.len());
            let ((a, a_rest), (b, b_rest)) = (a[..len].as_chunks::<2>(), b[..len].as_chunks::<2>());
            for (a, b) in a.iter().zip(b) {
                // SAFETY: two half words have the size of a word, and any bits are one.
                let [a, b] = [*a, *b].map(|pair| unsafe { std::mem::transmute::<[u32; 2], u64>(pair) });
                add((a & 0xffff_ffff) * (b & 0xffff_ffff));
                add((a >> 32) * (b >> 32));
            }
            a_rest.iter().zip(b_rest).for_each(|(&a, &b)| add(u64::from(a) * u64::from(b)));
            total += u128::from(wrapped.wrapping_sub(high << 32)) + (u128::from(high) << 32);
        }
        total
    }
}
