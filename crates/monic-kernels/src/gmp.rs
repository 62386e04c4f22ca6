//! The system's GMP, on slices of limbs. Each function checks what GMP's manual demands of its operands.

use std::ffi::c_long;

const _: () = assert!(size_of::<c_long>() == 8, "the feature `gmp` needs a system whose C `long` has 64 bits");

#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpn_mul(out: *mut u64, a: *const u64, a_len: c_long, b: *const u64, b_len: c_long) -> u64;
    fn __gmpn_tdiv_qr(q: *mut u64, r: *mut u64, zero: c_long, a: *const u64, a_len: c_long, b: *const u64, len: c_long);
    fn __gmpn_gcd(out: *mut u64, a: *mut u64, a_len: c_long, b: *mut u64, b_len: c_long) -> c_long;
}

fn len(limbs: &[u64]) -> c_long {
    limbs.len() as c_long
}

fn is_trimmed(limbs: &[u64]) -> bool {
    limbs.last().is_some_and(|&top| top != 0)
}

/// The product of two numbers that have limbs.
pub fn mul(out: &mut [u64], short: &[u64], long: &[u64]) {
    assert!((1..=long.len()).contains(&short.len()) && out.len() >= short.len() + long.len());
    // SAFETY: the lengths are in order, `out` has room for the product, and being exclusive it overlaps no operand.
    unsafe { __gmpn_mul(out.as_mut_ptr(), long.as_ptr(), len(long), short.as_ptr(), len(short)) };
}

/// The quotient and the remainder, for a trimmed divisor that is no longer than the dividend.
pub fn div_rem(a: &[u64], b: &[u64]) -> [Vec<u64>; 2] {
    assert!(is_trimmed(b) && a.len() >= b.len());
    let [mut quotient, mut rest] = [vec![0; a.len() - b.len() + 1], vec![0; b.len()]];
    // SAFETY: the divisor's top limb is not zero, and both outputs are fresh and as long as GMP writes them.
    unsafe { __gmpn_tdiv_qr(quotient.as_mut_ptr(), rest.as_mut_ptr(), 0, a.as_ptr(), len(a), b.as_ptr(), len(b)) };
    [quotient, rest]
}

/// The gcd of two trimmed numbers, of which neither is zero and one is odd.
pub fn gcd(a: Vec<u64>, b: Vec<u64>) -> Vec<u64> {
    assert!(is_trimmed(&a) && is_trimmed(&b) && (a[0] | b[0]) % 2 == 1);
    let (mut a, mut b) = if crate::limbs::compare(&a, &b).is_ge() { (a, b) } else { (b, a) };
    let mut gcd = vec![0; b.len()];
    // SAFETY: `a >= b > 0`, one is odd, both are ours to destroy, and the gcd is no longer than `b`.
    let count = unsafe { __gmpn_gcd(gcd.as_mut_ptr(), a.as_mut_ptr(), len(&a), b.as_mut_ptr(), len(&b)) };
    gcd.truncate(count as usize);
    gcd
}
