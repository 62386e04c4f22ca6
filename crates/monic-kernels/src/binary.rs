//! Products of polynomials over GF(2), packed 64 coefficients to a word with the constant term in the lowest bit.

use crate::lanes::Isa;

const KARATSUBA_WORDS: usize = 24;

/// The product, in `a.len() + b.len()` words.
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    add_product(&mut product, a, b);
    product
}

/// `y += x`.
#[inline]
pub fn add(y: &mut [u64], x: &[u64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y ^= x);
}

/// `out += a * b`, where `out` has at least `a.len() + b.len()` words.
pub fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < KARATSUBA_WORDS {
        return schoolbook(Isa::best(), out, short, long);
    }
    let half = long.len().div_ceil(2);
    if short.len() <= half {
        add_product(out, short, &long[..half]);
        return add_product(&mut out[half..], short, &long[half..]);
    }
    let folded = |x: &[u64]| {
        let mut sum = x[..half].to_vec();
        add(&mut sum, &x[half..]);
        sum
    };
    for (offset, part) in [(0, mul(&a[..half], &b[..half])), (half, mul(&a[half..], &b[half..]))] {
        add(&mut out[offset..], &part);
        add(&mut out[offset + half..], &part);
    }
    add_product(&mut out[half..], &folded(a), &folded(b));
}

#[inline(always)]
fn rows(out: &mut [u64], a: &[u64], b: &[u64], multiply: impl Fn(u64, u64) -> u128) {
    for (i, &a) in a.iter().enumerate() {
        let mut carry = 0;
        for (out, &b) in out[i..].iter_mut().zip(b) {
            let product = multiply(a, b);
            *out ^= product as u64 ^ carry;
            carry = (product >> 64) as u64;
        }
        out[i + b.len()] ^= carry;
    }
}

#[inline]
pub(crate) fn portable_carryless(a: u64, mut b: u64) -> u128 {
    let mut product = 0;
    while b != 0 {
        product ^= u128::from(a) << b.trailing_zeros();
        b &= b - 1;
    }
    product
}

#[cfg(target_arch = "x86_64")]
#[inline]
#[target_feature(enable = "pclmulqdq,avx2")]
pub(crate) fn carryless(a: u64, b: u64) -> u128 {
    use std::arch::x86_64::*;
    let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
    (u128::from(_mm_extract_epi64::<1>(product) as u64) << 64) | u128::from(_mm_cvtsi128_si64(product) as u64)
}

per_isa! {
    pub(crate) fn schoolbook(out: &mut [u64], a: &[u64], b: &[u64])
    { rows(out, a, b, portable_carryless) }
    { rows(out, a, b, |a, b| carryless(a, b)) }
    { rows(out, a, b, |a, b| carryless(a, b)) }
}
