//! The extension fields on which the engines compute, with each element in one word.

mod logarithms;

use crate::DensePoly;
use logarithms::{Logarithms, is_primitive, least_primitive};
use monic_core::convolution::{karatsuba, nested};
use monic_core::{Context, FiniteField, Integer, Ring, Rng, impl_field};
use monic_domains::PrimeField64;
use monic_kernels::binary_field::BinaryModulus;
use std::fmt;
use std::sync::Arc;

/// Larger tables take too long to fill, and fall out of the cache.
const MAX_TABULATED_ORDER: u64 = 1 << 21;
/// For a given modulus in characteristic two, carry-less products replace larger tables, and need no preparation.
const MAX_BINARY_TABULATED_DEGREE: usize = 12;
/// Testing the modulus and finding a primitive element cost so many products of polynomials for each degree.
const PREPARATION_PRODUCTS: f64 = 16.0;
/// Each product of polynomials that a table replaces pays for so many of its entries.
const ENTRIES_PER_PRODUCT: f64 = 2.0;
/// Karatsuba's method wins on operands shorter than this times the degree: with tables, and with carry-less products.
const TABULATED_TRANSFORM_LENGTH: usize = 24;
const CARRYLESS_TRANSFORM_LENGTH: usize = 512;

/// GF(p^k) for `k >= 2`: by tables of logarithms if it is small, or for `p = 2` and `k <= 64` by carry-less products.
///
/// An element's [`index`](FiniteField::index) has its coefficients as digits, as in an
/// [`ExtensionField`](crate::ExtensionField) with the same modulus.
#[derive(Clone)]
pub struct PackedField {
    base: PrimeField64,
    modulus: Arc<[u64]>,
    arithmetic: Arithmetic,
}

/// In both, the words 0 and 1 are zero and one.
#[derive(Clone)]
enum Arithmetic {
    Tabulated(Logarithms),
    Carryless(BinaryModulus),
}

/// The number with these digits, least significant first.
fn number(radix: u64, digits: &[u64]) -> u64 {
    digits.iter().rev().fold(0, |number, digit| number * radix + digit)
}

/// The digits of a number, followed by zeros.
fn digits(radix: u64, number: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(number), move |rest| Some(rest / radix)).map(move |rest| rest % radix)
}

fn binary_modulus(prime: u64, modulus: &[u64]) -> Option<BinaryModulus> {
    let fits = prime == 2 && modulus.len() <= u128::BITS as usize;
    fits.then(|| modulus.iter().rev().fold(0, |bits, &bit| bits << 1 | u128::from(bit))).and_then(BinaryModulus::new)
}

/// `prime^degree`, if such a field can have tables.
fn tabulated_order(prime: u64, degree: usize) -> Option<u64> {
    prime.checked_pow(degree.try_into().ok()?).filter(|&order| order <= MAX_TABULATED_ORDER)
}

impl PackedField {
    /// The field of a monic polynomial; `None` unless that is irreducible, and the field has a packed form that repays
    /// its preparation within about so many products.
    pub fn new(base: PrimeField64, modulus: &[u64], products: f64) -> Option<Self> {
        let (prime, degree) = (base.modulus(), modulus.len().checked_sub(1)?);
        let binary = binary_modulus(prime, modulus);
        let tables_pay =
            tabulated_order(prime, degree).is_some_and(|order| order as f64 <= ENTRIES_PER_PRODUCT * products);
        let pays = degree >= 2 && (tables_pay || binary.is_some()) && products >= PREPARATION_PRODUCTS * degree as f64;
        let is_monic = modulus[degree] == 1 && modulus.iter().all(|c| base.contains(c));
        if !(pays && is_monic && DensePoly::new(&base, modulus.to_vec()).is_irreducible()) {
            return None;
        }
        let arithmetic = match binary.filter(|_| !tables_pay || degree > MAX_BINARY_TABULATED_DEGREE) {
            Some(binary) => Arithmetic::Carryless(binary),
            None => Arithmetic::Tabulated(Logarithms::new(&base, modulus, &least_primitive(&base, modulus)?)),
        };
        Some(Self { base, modulus: modulus.into(), arithmetic })
    }

    /// Some field of order `prime^degree`, always the same; `None` if there is none of this kind. It has tables where
    /// it can, since they make powers as cheap as products.
    pub fn with_degree(prime: u64, degree: usize) -> Option<Self> {
        let has_tables = tabulated_order(prime, degree).is_some();
        let exists = degree >= 2 && (has_tables || prime == 2 && degree <= 64);
        let base = PrimeField64::new(prime).ok().filter(|_| exists)?;

        // Tables fill fastest with the powers of x.
        let (x, rng) = ([0, 1], &mut Rng::new(0));
        let suits = |modulus: &Vec<u64>| {
            DensePoly::new(&base, modulus.clone()).is_irreducible() && (!has_tables || is_primitive(&base, modulus, &x))
        };
        let modulus =
            std::iter::repeat_with(|| (0..degree).map(|_| base.random(rng)).chain([1]).collect()).find(suits)?;
        let arithmetic = match has_tables {
            true => Arithmetic::Tabulated(Logarithms::new(&base, &modulus, &x)),
            false => Arithmetic::Carryless(binary_modulus(prime, &modulus)?),
        };
        Some(Self { base, modulus: modulus.into(), arithmetic })
    }

    /// The prime field.
    pub fn base(&self) -> &PrimeField64 {
        &self.base
    }

    /// The element with at most `k` coefficients, from the constant term up.
    #[inline]
    pub fn pack(&self, coefficients: &[u64]) -> u64 {
        debug_assert!(coefficients.len() < self.modulus.len() && coefficients.iter().all(|c| self.base.contains(c)));
        self.numbered(number(self.base.modulus(), coefficients))
    }

    /// The `k` coefficients of an element.
    #[inline]
    pub fn unpack(&self, a: u64) -> impl Iterator<Item = u64> + use<> {
        digits(self.base.modulus(), self.number(a)).take(self.modulus.len() - 1)
    }

    #[inline]
    fn number(&self, a: u64) -> u64 {
        match &self.arithmetic {
            Arithmetic::Tabulated(tables) => tables.number(a),
            Arithmetic::Carryless(_) => a,
        }
    }

    #[inline]
    fn numbered(&self, number: u64) -> u64 {
        match &self.arithmetic {
            Arithmetic::Tabulated(tables) => tables.element(number),
            Arithmetic::Carryless(_) => number,
        }
    }

    /// The greatest word that is an element.
    fn last(&self) -> u64 {
        (u128::from(self.base.modulus()).pow(self.degree() as u32) - 1) as u64
    }

    /// By one product over the prime field, with each element as its coefficients.
    fn convolve_unpacked(&self, a: &[u64], b: &[u64], context: &Context) -> Vec<u64> {
        let degree = self.modulus.len() - 1;
        let [a, b] = [a, b].map(|operand| Vec::from_iter(operand.iter().flat_map(|&element| self.unpack(element))));
        let [a, b] = [&a, &b].map(|flat| Vec::from_iter(flat.chunks(degree)));
        let overflow = self.neg(&self.pack(&self.modulus[..degree]));
        let join =
            |sums: &[u64]| self.add(&self.pack(&sums[..degree]), &self.mul(&self.pack(&sums[degree..]), &overflow));
        nested::<_, &[u64], _>(&self.base, [&a, &b], |coefficients| coefficients, join, context)
    }
}

impl Ring for PackedField {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }
    #[inline]
    fn one(&self) -> u64 {
        1
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        match &self.arithmetic {
            Arithmetic::Tabulated(tables) => tables.add(*a, *b),
            Arithmetic::Carryless(_) => a ^ b,
        }
    }
    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        match &self.arithmetic {
            Arithmetic::Tabulated(tables) => tables.neg(*a),
            Arithmetic::Carryless(_) => *a,
        }
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.arithmetic {
            Arithmetic::Tabulated(tables) => tables.mul(*a, *b),
            Arithmetic::Carryless(modulus) => modulus.mul(*a, *b),
        }
    }
    fn contains(&self, a: &u64) -> bool {
        *a <= self.last()
    }
    fn pow(&self, base: &u64, exponent: u64) -> u64 {
        match &self.arithmetic {
            Arithmetic::Tabulated(tables) => tables.pow(*base, exponent),
            Arithmetic::Carryless(_) => self.pow_integer(base, &exponent.into()),
        }
    }
    fn integer(&self, n: &Integer) -> u64 {
        self.numbered(self.base.integer(n))
    }
    fn inverse(&self, a: &u64) -> Option<u64> {
        match &self.arithmetic {
            Arithmetic::Tabulated(tables) => tables.inverse(*a),
            Arithmetic::Carryless(modulus) => modulus.inverse(*a),
        }
    }
    fn characteristic(&self) -> Option<Integer> {
        Some(self.prime())
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        match &self.arithmetic {
            Arithmetic::Tabulated(tables) => a.iter().zip(b).fold(0, |sum, (&a, &b)| tables.add(sum, tables.mul(a, b))),
            Arithmetic::Carryless(modulus) => modulus.dot(a, b),
        }
    }
    fn axpy(&self, y: &mut [u64], a: &u64, x: &[u64]) {
        match &self.arithmetic {
            Arithmetic::Tabulated(tables) => {
                y.iter_mut().zip(x).for_each(|(y, &x)| *y = tables.add(*y, tables.mul(*a, x)))
            }
            Arithmetic::Carryless(modulus) => modulus.axpy(y, *a, x),
        }
    }
    fn convolve_with(&self, a: &[u64], b: &[u64], context: &Context) -> Vec<u64> {
        let len_per_digit = a.len().min(b.len()) / (self.modulus.len() - 1);
        match &self.arithmetic {
            Arithmetic::Tabulated(_) if len_per_digit < TABULATED_TRANSFORM_LENGTH => karatsuba(self, a, b),
            Arithmetic::Carryless(modulus) if len_per_digit < CARRYLESS_TRANSFORM_LENGTH => modulus.convolve(a, b),
            _ => self.convolve_unpacked(a, b, context),
        }
    }
}

impl_field!(PackedField);

impl FiniteField for PackedField {
    fn prime(&self) -> Integer {
        self.base.prime()
    }
    fn degree(&self) -> u64 {
        self.modulus.len() as u64 - 1
    }
    fn element(&self, index: &Integer) -> u64 {
        let number = index.to_u64().filter(|&number| number <= self.last());
        self.numbered(number.or_else(|| index.rem_euclid(&self.order()).to_u64()).unwrap_or(0))
    }
    fn index(&self, a: &u64) -> Integer {
        self.number(*a).into()
    }
    fn random(&self, rng: &mut Rng) -> u64 {
        match self.last().checked_add(1) {
            Some(order) => rng.below(order),
            None => rng.word(),
        }
    }
}

impl PartialEq for PackedField {
    fn eq(&self, other: &Self) -> bool {
        let same_arithmetic = std::mem::discriminant(&self.arithmetic) == std::mem::discriminant(&other.arithmetic);
        self.base == other.base && self.modulus == other.modulus && same_arithmetic
    }
}

impl fmt::Debug for PackedField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({}^{})", self.base.modulus(), self.degree())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ExtensionField;

    #[test]
    fn obeys_the_field_laws() {
        for (prime, degree) in [(2, 2), (2, 11), (2, 22), (2, 33), (2, 64), (3, 5), (101, 2)] {
            let field = PackedField::with_degree(prime, degree).unwrap();
            monic_core::laws::finite_field(&field);
            let rng = &mut Rng::new(1);
            let [a, b] = [30, 37].map(|len| Vec::from_iter((0..len).map(|_| field.random(rng))));
            assert_eq!(field.convolve_unpacked(&a, &b, Context::plain()), karatsuba(&field, &a, &b));
        }
    }

    #[test]
    fn agrees_with_the_extension_by_the_same_modulus() {
        // In none of these is x primitive.
        let rijndael = [1, 1, 0, 1, 1, 0, 0, 0, 1];
        for (prime, modulus, products) in
            [(2, &rijndael[..], 1e9), (2, &[1; 19], 1e9), (3, &[1, 0, 1], 1e9), (7, &[5, 0, 0, 1], 1e9)]
        {
            let base = PrimeField64::new(prime).unwrap();
            let packed = PackedField::new(base, modulus, products).unwrap();
            let plain = ExtensionField::new(&DensePoly::new(&base, modulus.to_vec())).unwrap();
            let rng = &mut Rng::new(2);
            for _ in 0..100 {
                let [a, b] = [(); 2].map(|()| plain.random(rng));
                let [x, y] = [&a, &b].map(|residue| packed.pack(residue.coefficients()));
                assert_eq!(packed.index(&packed.mul(&x, &y)), plain.index(&plain.mul(&a, &b)));
                assert_eq!(packed.index(&packed.sub(&x, &y)), plain.index(&plain.sub(&a, &b)));
                assert_eq!(plain.as_quotient().residue(&Vec::from_iter(packed.unpack(x))), a);
            }
        }
    }

    #[test]
    fn refuses_what_is_no_field_or_does_not_pay() {
        let base = PrimeField64::new(7).unwrap();
        for (modulus, products) in
            [(&[6, 0, 1][..], 1e9), (&[2, 0, 2], 1e9), (&[1, 1], 1e9), (&[], 1e9), (&[5, 0, 0, 1], 99.0)]
        {
            assert_eq!(PackedField::new(base, modulus, products), None);
        }
        assert_eq!(
            [(2, 65), (3, 14), (4, 2)].map(|(prime, degree)| PackedField::with_degree(prime, degree)),
            [None, None, None]
        );
    }
}
