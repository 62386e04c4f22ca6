//! Natural numbers as slices of words, least significant first: the linear and quadratic routines.

use crate::modulus::Divisor;
use std::cmp::Ordering;

/// Without its leading zeros.
#[inline]
pub fn trimmed(x: &[u64]) -> &[u64] {
    &x[..x.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// The length in bits; 0 for zero.
#[inline]
pub fn bits(x: &[u64]) -> usize {
    let x = trimmed(x);
    x.last().map_or(0, |top| 64 * x.len() - top.leading_zeros() as usize)
}

/// The 64 bits from bit `start` up, which lies within the number.
#[inline(always)]
pub fn window(x: &[u64], start: usize) -> u64 {
    let next = x.get(start / 64 + 1).copied().unwrap_or(0);
    ((u128::from(next) << 64 | u128::from(x[start / 64])) >> (start % 64)) as u64
}

/// Compares trimmed numbers, or numbers of one length.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

#[inline(always)]
pub(crate) fn add_carrying(a: u64, b: u64, carry: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut sum = 0;
        #[allow(unused_unsafe)]
        // SAFETY: every x86-64 processor adds with carry.
        let carry = unsafe { std::arch::x86_64::_addcarry_u64(carry.into(), a, b, &mut sum) };
        (sum, carry != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let sum = u128::from(a) + u128::from(b) + u128::from(carry);
        (sum as u64, sum >> 64 != 0)
    }
}

#[inline(always)]
pub(crate) fn sub_borrowing(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut difference = 0;
        #[allow(unused_unsafe)]
        // SAFETY: every x86-64 processor subtracts with borrow.
        let borrow = unsafe { std::arch::x86_64::_subborrow_u64(borrow.into(), a, b, &mut difference) };
        (difference, borrow != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let (difference, carry) = add_carrying(a, !b, !borrow);
        (difference, !carry)
    }
}

/// `y += x ^ flip` limb by limb with a carry in, over the length of `x`.
#[inline(always)]
fn add_flipped(y: &mut [u64], x: &[u64], flip: u64, mut carry: bool) -> bool {
    let ((y_fours, y_rest), (x_fours, x_rest)) = (y[..x.len()].as_chunks_mut::<4>(), x.as_chunks::<4>());
    for (y, x) in y_fours.iter_mut().zip(x_fours) {
        for (y, x) in y.iter_mut().zip(x.map(|x| x ^ flip)) {
            (*y, carry) = add_carrying(*y, x, carry);
        }
    }
    for (y, x) in y_rest.iter_mut().zip(x_rest) {
        (*y, carry) = add_carrying(*y, x ^ flip, carry);
    }
    carry
}

/// `y += x` for `x` no longer than `y`; returns the carry.
#[inline]
pub fn add(y: &mut [u64], x: &[u64]) -> bool {
    let carry = add_flipped(y, x, 0, false);
    add_word(&mut y[x.len()..], carry.into())
}

/// `y -= x` for `x` no longer than `y`; returns the borrow.
#[inline]
pub fn sub(y: &mut [u64], x: &[u64]) -> bool {
    let borrow = !add_flipped(y, x, u64::MAX, true);
    sub_word(&mut y[x.len()..], borrow.into())
}

/// `y += word`; returns the carry.
#[inline]
pub fn add_word(y: &mut [u64], word: u64) -> bool {
    ripple(y, word, u64::overflowing_add)
}

/// `y -= word`; returns the borrow.
#[inline]
pub fn sub_word(y: &mut [u64], word: u64) -> bool {
    ripple(y, word, u64::overflowing_sub)
}

#[inline(always)]
fn ripple(y: &mut [u64], mut word: u64, step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    for y in y {
        let overflowed;
        (*y, overflowed) = step(*y, word);
        if !overflowed {
            return false;
        }
        word = 1;
    }
    word != 0
}

/// The two's complement, in place.
#[inline]
pub fn negate(y: &mut [u64]) {
    y.iter_mut().for_each(|y| *y = !*y);
    add_word(y, 1);
}

/// `y = y * factor + carry`; returns the limb that does not fit.
#[inline]
pub fn mul_word_add(y: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    for y in y {
        let product = u128::from(*y) * u128::from(factor) + u128::from(carry);
        (*y, carry) = (product as u64, (product >> 64) as u64);
    }
    carry
}

/// `y += x * factor` over the length of `x`, or `y -= x * factor`; returns the limb that does not fit.
#[inline(always)]
fn accumulate_row<const SUBTRACT: bool>(y: &mut [u64], x: &[u64], factor: u64) -> u64 {
    // y - z is the complement of (complement of y) + z.
    let flip = if SUBTRACT { u64::MAX } else { 0 };
    let mut carry = 0;
    for (y, &x) in y[..x.len()].iter_mut().zip(x) {
        let partial = u128::from(x) * u128::from(factor) + u128::from(*y ^ flip);
        let (low, overflowed) = (partial as u64).overflowing_add(carry);
        (*y, carry) = (low ^ flip, (partial >> 64) as u64 + u64::from(overflowed));
    }
    carry
}

/// `y += x * factor` over the length of `x`; returns the carry.
#[inline]
pub fn add_mul_word(y: &mut [u64], x: &[u64], factor: u64) -> u64 {
    accumulate_row::<false>(y, x, factor)
}

/// `y -= x * factor` over the length of `x`; returns the borrow.
#[inline]
pub fn sub_mul_word(y: &mut [u64], x: &[u64], factor: u64) -> u64 {
    accumulate_row::<true>(y, x, factor)
}

/// The schoolbook product into zeroed `out`, of `short.len() + long.len()` limbs.
#[inline]
pub fn mul_schoolbook(out: &mut [u64], short: &[u64], long: &[u64]) {
    debug_assert!(out.len() >= short.len() + long.len() && trimmed(&out[..long.len()]).is_empty());
    for (i, &factor) in short.iter().enumerate() {
        out[i + long.len()] = add_mul_word(&mut out[i..], long, factor);
    }
}

/// `y <<= shift` for a shift below 64; returns the bits that fall out.
pub fn shift_left(y: &mut [u64], shift: u32) -> u64 {
    debug_assert!(shift < 64);
    let mut carry = 0;
    for y in y {
        (*y, carry) = (*y << shift | carry, *y >> 1 >> (63 - shift));
    }
    carry
}

/// `y >>= shift` for a shift below 64.
pub fn shift_right(y: &mut [u64], shift: u32) {
    debug_assert!(shift < 64);
    let mut carry = 0;
    for y in y.iter_mut().rev() {
        (*y, carry) = (*y >> shift | carry, *y << 1 << (63 - shift));
    }
}

/// `y /= divisor`, which is not zero; returns the remainder.
pub fn div_word(y: &mut [u64], divisor: u64) -> u64 {
    debug_assert!(divisor != 0);
    let divisor = Divisor::new(divisor);
    let mut rest = shift_left(y, divisor.shift);
    for y in y.iter_mut().rev() {
        (*y, rest) = divisor.div_rem(u128::from(rest) << 64 | u128::from(*y));
    }
    rest >> divisor.shift
}

/// Divides so many times by a word whose top bit is set; returns the remainders. The divisions share one pass, and hide
/// each other's latency.
#[inline]
pub fn div_word_repeatedly<const TIMES: usize>(y: &mut [u64], divisor: u64) -> [u64; TIMES] {
    assert!(divisor >> 63 == 1);
    let (divisor, mut rests) = (Divisor::new(divisor), [0; TIMES]);
    for y in y.iter_mut().rev() {
        for rest in &mut rests {
            (*y, *rest) = divisor.div_rem(u128::from(*rest) << 64 | u128::from(*y));
        }
    }
    rests
}

/// The inverse of an odd word modulo 2^64.
#[inline]
pub fn invert_odd(odd: u64) -> u64 {
    debug_assert!(odd % 2 == 1);
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// `y = y * factor / odd` from the low end (Jebelean, 1993), where the product fits; returns whether the division was
/// exact. Each step waits for the one before it, so it takes two limbs, and the product costs no time.
#[inline]
pub fn mul_div_exact(y: &mut [u64], factor: u64, odd: u64) -> bool {
    let (wide, inverse) = (|a: u64, b: u64| u128::from(a) * u128::from(b), invert_odd(odd));
    let upper_inverse = ((wide(inverse, odd) >> 64) as u64).wrapping_mul(inverse).wrapping_neg();
    let (wide_inverse, mut carry, mut borrow) = (u128::from(upper_inverse) << 64 | u128::from(inverse), 0, 0);
    let (pairs, last) = y.as_chunks_mut::<2>();
    for pair in pairs {
        let low = wide(pair[0], factor) + carry;
        let high = wide(pair[1], factor) + (low >> 64);
        let (rest, borrowed) = (high << 64 | u128::from(low as u64)).overflowing_sub(u128::from(borrow));
        let quotient = rest.wrapping_mul(wide_inverse);
        *pair = [quotient as u64, (quotient >> 64) as u64];
        let top = wide(pair[1], odd);
        borrow = (top >> 64) as u64 + u64::from(top as u64 > (rest >> 64) as u64) + u64::from(borrowed);
        carry = high >> 64;
    }
    if let [last] = last {
        let (rest, borrowed) = last.wrapping_mul(factor).wrapping_add(carry as u64).overflowing_sub(borrow);
        *last = rest.wrapping_mul(inverse);
        borrow = (wide(*last, odd) >> 64) as u64 + u64::from(borrowed);
    }
    borrow == 0
}

/// Knuth's algorithm D. The divisor has two limbs or more and its top bit set, and exceeds the top limbs of `y`.
/// The remainder is left in the low `divisor.len()` limbs of `y` and the quotient in the others.
pub fn div_schoolbook(y: &mut [u64], divisor: &[u64]) {
    debug_assert!(divisor.len() >= 2 && divisor[divisor.len() - 1] >> 63 == 1);
    let n = divisor.len();
    debug_assert!(compare(&y[y.len() - n..], divisor).is_lt());
    let (top, second) = (Divisor::new(divisor[n - 1]), u128::from(divisor[n - 2]));
    for i in (0..y.len() - n).rev() {
        let window = &mut y[i..=i + n];
        let mut digit = u64::MAX;
        if window[n] < top.normalized {
            let rest;
            (digit, rest) = top.div_rem(u128::from(window[n]) << 64 | u128::from(window[n - 1]));
            digit -= u64::from(u128::from(digit) * second > (u128::from(rest) << 64 | u128::from(window[n - 2])));
        }
        let mut excess = sub_mul_word(window, divisor, digit).wrapping_sub(window[n]);
        while excess != 0 {
            excess -= u64::from(add(&mut window[..n], divisor));
            digit -= 1;
        }
        window[n] = digit;
    }
}

/// The gcd of two words, by Stein's binary method.
#[inline]
pub fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}
