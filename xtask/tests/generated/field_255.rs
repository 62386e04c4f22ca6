//! GF(p) for p = 57896044618658097711785492504343953926634992332820282019728792003956564819949.
//!
//! Written by `cargo xtask gen field`. It needs the `monic` crate, with the feature `laws` for its test.

use monic::algebra::{Context, FiniteField, Integer, Ring};
use monic::domains::Integers;

const LIMBS: usize = 4;
type Limbs = [u64; LIMBS];

const MODULUS: Limbs = [0xffffffffffffffed, 0xffffffffffffffff, 0xffffffffffffffff, 0x7fffffffffffffff];
/// -1/p modulo 2^64.
const INVERSE: u64 = 9708812670373448219;
/// Montgomery's radix and its square, modulo p.
const RADIX: Limbs = [0x26, 0x0, 0x0, 0x0];
const RADIX_SQUARED: Limbs = [0x5a4, 0x0, 0x0, 0x0];
/// Whether twice the prime overflows the limbs.
const FULL: bool = false;
/// Whether the prime is 2, for which the radix is 1.
const EVEN: bool = false;
/// Products of shorter polynomials stay in this field.
const TRANSFORM_LENGTH: usize = 64;

/// The field, which holds no data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Field;

/// An element, in Montgomery's form. `Field.integer` makes one and `Field.index` reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Element(Limbs);

#[inline(always)]
fn multiply_add(a: u64, b: u64, addend: u64, carry: &mut u64) -> u64 {
    let sum = u128::from(a) * u128::from(b) + u128::from(addend) + u128::from(*carry);
    *carry = (sum >> 64) as u64;
    sum as u64
}

#[inline(always)]
fn subtract(a: &Limbs, b: &Limbs) -> (Limbs, bool) {
    let (mut difference, mut borrow) = (*a, false);
    for (limb, &other) in difference.iter_mut().zip(b) {
        let (partial, first) = limb.overflowing_sub(other);
        let (whole, second) = partial.overflowing_sub(borrow.into());
        (*limb, borrow) = (whole, first | second);
    }
    (difference, borrow)
}

/// Brings a value below twice the prime below the prime.
#[inline(always)]
fn reduce(value: Limbs, overflowed: bool) -> Limbs {
    let (smaller, borrowed) = subtract(&value, &MODULUS);
    if borrowed && !(FULL && overflowed) { value } else { smaller }
}

/// `a * b / radix`, with each row of the product reduced as it is added.
#[inline(always)]
fn montgomery(a: &Limbs, b: &Limbs) -> Limbs {
    if EVEN {
        return [a[0] & b[0]; LIMBS];
    }
    let (mut sum, mut top) = ([0; LIMBS], 0);
    let mut row = |factor: u64| {
        let (mut carry, mut excess) = (0, 0);
        let low = multiply_add(a[0], factor, sum[0], &mut carry);
        let multiple = low.wrapping_mul(INVERSE);
        multiply_add(multiple, MODULUS[0], low, &mut excess);
        #[allow(clippy::reversed_empty_ranges, reason = "it is empty for one limb")]
        for i in 0..LIMBS - 1 {
            let limb = multiply_add(a[i + 1], factor, sum[i + 1], &mut carry);
            sum[i] = multiply_add(multiple, MODULUS[i + 1], limb, &mut excess);
        }
        let last = u128::from(carry) + u128::from(excess) + top;
        (sum[LIMBS - 1], top) = (last as u64, if FULL { last >> 64 } else { 0 });
    };
    row(b[0]);
    row(b[1]);
    row(b[2]);
    row(b[3]);
    reduce(sum, top != 0)
}

impl Ring for Field {
    type Elem = Element;

    fn zero(&self) -> Element {
        Element([0; LIMBS])
    }
    fn one(&self) -> Element {
        Element(RADIX)
    }
    #[inline]
    fn add(&self, a: &Element, b: &Element) -> Element {
        let (mut sum, mut carry) = (a.0, 0);
        sum.iter_mut().zip(&b.0).for_each(|(limb, &other)| *limb = multiply_add(*limb, 1, other, &mut carry));
        Element(reduce(sum, carry != 0))
    }
    #[inline]
    fn neg(&self, a: &Element) -> Element {
        Element(reduce(subtract(&MODULUS, &a.0).0, false))
    }
    #[inline(always)]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        Element(montgomery(&a.0, &b.0))
    }
    fn integer(&self, n: &Integer) -> Element {
        let residue = n.rem_euclid(&self.prime());
        Element(montgomery(&std::array::from_fn(|i| residue.limbs().get(i).copied().unwrap_or(0)), &RADIX_SQUARED))
    }
    fn inverse(&self, a: &Element) -> Option<Element> {
        self.index(a).inverse_mod(&self.prime()).map(|inverse| self.integer(&inverse))
    }
    fn characteristic(&self) -> Option<Integer> {
        Some(self.prime())
    }
    fn write(&self, a: &Element, out: &mut dyn std::fmt::Write) -> std::fmt::Result {
        write!(out, "{}", self.index(a))
    }
    fn convolve_with(&self, a: &[Element], b: &[Element], context: &Context) -> Vec<Element> {
        if a.len().min(b.len()) >= TRANSFORM_LENGTH {
            let [a, b] = [a, b].map(|operand| operand.iter().map(|c| self.index(c)).collect::<Vec<_>>());
            return Integers.convolve_with(&a, &b, context).iter().map(|sum| self.integer(sum)).collect();
        }
        let mut product = vec![self.zero(); if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
        a.iter().take(product.len()).enumerate().for_each(|(i, factor)| self.axpy(&mut product[i..], factor, b));
        product
    }
}

impl FiniteField for Field {
    fn prime(&self) -> Integer {
        Integer::from_limbs(false, &MODULUS)
    }
    fn degree(&self) -> u64 {
        1
    }
    fn element(&self, index: &Integer) -> Element {
        self.integer(index)
    }
    fn index(&self, a: &Element) -> Integer {
        Integer::from_limbs(false, &montgomery(&a.0, &std::array::from_fn(|i| u64::from(i == 0))))
    }
}

monic::algebra::impl_field!(Field);
monic::gcd::impl_finite_field_gcd!(Field);
monic::factor::impl_finite_field_factor!(Field);

#[test]
fn obeys_the_field_laws() {
    monic::algebra::laws::finite_field(&Field);
    let minus_one = Field.int(-1);
    assert_eq!(Field.convolve(&[minus_one; TRANSFORM_LENGTH], &[minus_one; TRANSFORM_LENGTH])[2], Field.int(3));
}
