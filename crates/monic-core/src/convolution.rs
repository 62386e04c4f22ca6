//! Products of coefficient slices over any ring.

use crate::{Context, Integer, Ring};
use monic_kernels::tuned;

/// The shorter operand's length from which Karatsuba's method beats the schoolbook one.
const KARATSUBA_LENGTH: usize = 24;

/// The shorter operand's length from which transforms beat the schoolbook product, for word-sized integers and for
/// longer ones.
const WORD_TRANSFORM_LENGTH: usize = 40;
const LONG_TRANSFORM_LENGTH: usize = 11;

/// The product over ZZ.
pub fn over_integers(a: &[Integer], b: &[Integer], context: &Context) -> Vec<Integer> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let max_bits = |operand: &[Integer]| operand.iter().map(Integer::bits).fold(0, u64::max);
    let threshold = || match (max_bits(a), max_bits(b)) {
        (left, right) if left + right <= 120 => tuned!(WORD_TRANSFORM_LENGTH),
        // Against one-word factors, the schoolbook product is linear in the long ones.
        (left, right) if left.min(right) <= 64 => WORD_TRANSFORM_LENGTH / 2,
        _ => tuned!(LONG_TRANSFORM_LENGTH),
    };
    if short.len() >= tuned!(LONG_TRANSFORM_LENGTH) && short.len() >= threshold() {
        return monic_integer::convolve(a, b, context.threads());
    }
    let mut product = vec![Integer::ZERO; if short.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    for (i, factor) in short.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
        product[i..].iter_mut().zip(long).for_each(|(sum, other)| sum.add_mul(factor, other));
    }
    product
}

/// The quadratic product.
pub fn schoolbook<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![ring.zero(); if short.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    for (i, factor) in short.iter().enumerate().filter(|(_, factor)| !ring.is_zero(factor)) {
        ring.axpy(&mut product[i..], factor, long);
    }
    product
}

/// Karatsuba's product, which takes `n^1.59` multiplications.
pub fn karatsuba<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < KARATSUBA_LENGTH {
        return schoolbook(ring, short, long);
    }
    let add = |y: &mut [R::Elem], x: &[R::Elem]| y.iter_mut().zip(x).for_each(|(y, x)| ring.add_assign(y, x));
    let (half, mut product) = (long.len().div_ceil(2), vec![ring.zero(); a.len() + b.len() - 1]);
    if short.len() <= half {
        add(&mut product, &karatsuba(ring, short, &long[..half]));
        add(&mut product[half..], &karatsuba(ring, short, &long[half..]));
        return product;
    }
    let folded = |x: &[R::Elem]| {
        let mut sum = x[..half].to_vec();
        add(&mut sum, &x[half..]);
        sum
    };
    let mut middle = karatsuba(ring, &folded(a), &folded(b));
    for (offset, part) in
        [(0, karatsuba(ring, &a[..half], &b[..half])), (2 * half, karatsuba(ring, &a[half..], &b[half..]))]
    {
        middle.iter_mut().zip(&part).for_each(|(y, x)| ring.sub_assign(y, x));
        add(&mut product[offset..], &part);
    }
    add(&mut product[half..], &middle);
    product
}

/// The product of two polynomials whose coefficients are polynomials over `ring`, by Kronecker substitution.
/// `finish` turns each coefficient of the product, which may end in zeros, into an element.
pub fn nested<R: Ring, T, U>(
    ring: &R,
    operands: [&[T]; 2],
    inner: impl Fn(&T) -> &[R::Elem],
    finish: impl FnMut(&[R::Elem]) -> U,
    context: &Context,
) -> Vec<U> {
    if operands.iter().any(|operand| operand.is_empty()) {
        return Vec::new();
    }
    let widths = operands.map(|operand| operand.iter().map(|c| inner(c).len()).fold(1, usize::max));
    let stride = widths[0] + widths[1] - 1;
    let [a, b] = [0, 1].map(|side| {
        let mut flat = vec![ring.zero(); (operands[side].len() - 1) * stride + widths[side]];
        for (slot, coefficient) in flat.chunks_mut(stride).zip(operands[side]) {
            slot[..inner(coefficient).len()].clone_from_slice(inner(coefficient));
        }
        flat
    });
    ring.convolve_with(&a, &b, context).chunks(stride).map(finish).collect()
}
