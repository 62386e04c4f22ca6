//! Residues modulo a number of any size.

use crate::{Integers, is_prime};
use monic_core::accumulate::{Accumulator, Summation};
use monic_core::kernels::{Kernels, WithKernels};
use monic_core::structure::{Structure, borrowed_residues};
use monic_core::{Context, Error, FiniteField, Integer, Result, Ring, impl_field};
use monic_integer::Divisor;
use monic_kernels::LongModulus;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// The most limbs, of the modulus and of the whole shorter operand, for which the schoolbook product wins.
const SCHOOLBOOK_WIDTH: usize = 32;
const SCHOOLBOOK_LIMBS: usize = 190;

/// Z/n, which is no field even if `n` is prime. Elements lie from 0 up to `n`.
#[derive(Clone)]
pub struct IntegersMod(Arc<Divisor>, Option<LongModulus>);

/// GF(p) for a prime of any size. Elements lie from 0 up to `p`. Below 2^64,
/// [`PrimeField64`](crate::PrimeField64) is much faster.
#[derive(Clone)]
pub struct BigPrimeField(Arc<Divisor>, Option<LongModulus>);

/// Leaves room for sums of products.
fn prepared(modulus: Integer) -> Arc<Divisor> {
    let bits = 2 * modulus.bits() + 64;
    Arc::new(Divisor::new(modulus, bits))
}

impl IntegersMod {
    /// The ring Z/n.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `n` is below 2.
    pub fn new(n: impl Into<Integer>) -> Result<Self> {
        let n = n.into();
        if n < 2 {
            return Err(Error::InvalidArgument("a modulus must be at least 2"));
        }
        let transforms = LongModulus::new(&n.limbs());
        Ok(Self(prepared(n), transforms))
    }
}

impl BigPrimeField {
    /// The field GF(p).
    ///
    /// # Errors
    /// [`Error::NotPrime`] if `p` fails [`is_prime`].
    pub fn new(p: impl Into<Integer>) -> Result<Self> {
        let p = p.into();
        if !is_prime(&p) {
            return Err(Error::NotPrime(p));
        }
        Ok(Self::of_prime(p))
    }

    /// The field of a number that is known to be prime.
    pub(crate) fn of_prime(p: Integer) -> Self {
        let transforms = LongModulus::new(&p.limbs());
        Self(prepared(p), transforms)
    }
}

/// Residues as a flat list of limbs.
fn flattened(modulus: &LongModulus, residues: &[Integer]) -> Vec<u64> {
    let mut flat = vec![0; residues.len() * modulus.width()];
    for (slot, residue) in flat.chunks_exact_mut(modulus.width()).zip(residues) {
        slot.iter_mut().zip(residue.limbs().iter()).for_each(|(to, &limb)| *to = limb);
    }
    flat
}

fn unflattened(modulus: &LongModulus, flat: &[u64]) -> Vec<Integer> {
    flat.chunks_exact(modulus.width()).map(|limbs| Integer::from_limbs(false, limbs)).collect()
}

/// Some coefficients of a product. A word modulus has kernels of its own, and so has an odd one of a few limbs.
fn convolve(
    modulus: &Divisor,
    transforms: Option<&LongModulus>,
    [a, b]: [&[Integer]; 2],
    range: Range<usize>,
    context: &Context,
) -> Vec<Integer> {
    if let Some(long) = transforms.filter(|long| long.convolution_pays(a.len().min(b.len()))) {
        let left = flattened(long, a);
        let right = (!std::ptr::eq(a, b)).then(|| flattened(long, b));
        return unflattened(long, &long.convolve(&left, right.as_ref().unwrap_or(&left), range, context.threads()));
    }
    let Some(word) = modulus.word() else {
        let (width, shorter) = (modulus.value().limbs().len(), a.len().min(b.len()));
        if shorter > 2 && width <= SCHOOLBOOK_WIDTH && shorter * width <= monic_kernels::tuned!(SCHOOLBOOK_LIMBS) {
            let mut product = monic_integer::convolve_naturals(a, b, width, range);
            product.iter_mut().for_each(|sum| *sum = modulus.reduce(sum));
            return product;
        }
        let product = Integers.convolve_with(a, b, context);
        return range.map(|i| product.get(i).map_or(Integer::ZERO, |sum| modulus.reduce(sum))).collect();
    };
    let [a, b] = [a, b].map(|operand| operand.iter().map(|c| c.to_u64().unwrap_or(0)).collect::<Vec<_>>());
    let product = word.convolve(&a, &b, context.threads());
    range.map(|i| product.get(i).map_or(Integer::ZERO, |&residue| residue.into())).collect()
}

macro_rules! residue_ring {
    ($name:ident, $format:literal, $is_prime:literal) => {
        impl $name {
            /// The modulus.
            pub fn modulus(&self) -> &Integer {
                self.0.value()
            }
        }

        impl Ring for $name {
            type Elem = Integer;

            fn zero(&self) -> Integer {
                Integer::ZERO
            }
            fn one(&self) -> Integer {
                Integer::ONE
            }
            fn add(&self, a: &Integer, b: &Integer) -> Integer {
                let mut sum = a.clone();
                self.add_assign(&mut sum, b);
                sum
            }
            fn contains(&self, a: &Integer) -> bool {
                !a.is_negative() && a < self.modulus()
            }
            fn canonicalize(&self, values: &mut [Integer]) {
                values.iter_mut().filter(|value| !self.contains(value)).for_each(|value| *value = self.integer(value));
            }

            fn neg(&self, a: &Integer) -> Integer {
                if a.is_zero() { Integer::ZERO } else { self.modulus() - a }
            }
            fn mul(&self, a: &Integer, b: &Integer) -> Integer {
                self.integer(&(a * b))
            }
            fn add_assign(&self, a: &mut Integer, b: &Integer) {
                *a += b;
                if *a >= *self.modulus() {
                    *a -= self.modulus();
                }
            }
            fn sub_assign(&self, a: &mut Integer, b: &Integer) {
                *a -= b;
                if a.is_negative() {
                    *a += self.modulus();
                }
            }
            fn add_mul(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
                sum.add_mul(a, b);
                *sum = self.0.reduce(sum);
            }
            fn integer(&self, n: &Integer) -> Integer {
                self.0.reduce(n)
            }
            fn inverse(&self, a: &Integer) -> Option<Integer> {
                if a.is_one() { Some(Integer::ONE) } else { a.inverse_mod(self.modulus()) }
            }
            fn characteristic(&self) -> Option<Integer> {
                Some(self.modulus().clone())
            }
            fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
                self.integer(&Integers.dot(a, b))
            }
            fn mat_mul(&self, a: &[Integer], b: &[Integer], inner: usize) -> Vec<Integer> {
                let pays = |long: &&LongModulus| long.mat_mul_pays(a.len() / inner, inner, b.len() / inner);
                if let Some(long) = self.1.as_ref().filter(pays) {
                    return unflattened(long, &long.mat_mul(&flattened(long, a), &flattened(long, b), inner));
                }
                Integers.mat_mul(a, b, inner).into_iter().map(|sum| self.integer(&sum)).collect()
            }
            fn convolve_with(&self, a: &[Integer], b: &[Integer], context: &Context) -> Vec<Integer> {
                let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
                convolve(&self.0, self.1.as_ref(), [a, b], 0..len, context)
            }
            fn convolve_range(&self, a: &[Integer], b: &[Integer], range: Range<usize>) -> Vec<Integer> {
                convolve(&self.0, self.1.as_ref(), [a, b], range, Context::plain())
            }
            fn structure(&self) -> impl Structure<Integer> {
                WithKernels(borrowed_residues::<$is_prime>(self.modulus()), self)
            }
            fn convolution_cost(&self, _: &[Integer], _: &[Integer]) -> Option<f64> {
                Some(6.0)
            }
        }

        impl Kernels for $name {
            /// A prime of a few limbs has a faster field.
            const COMPUTES_IN_PLACE: bool = !$is_prime;

            fn accumulate<J: Summation<Integer>>(&self, _: &[Integer], _: &[Integer], _: usize, job: J) -> J::Output {
                job.run(ReducedOnce(&self.0))
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
            }
        }

        impl Eq for $name {}

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, $format, self.modulus())
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    };
}

residue_ring!(IntegersMod, "Z/{}", false);
residue_ring!(BigPrimeField, "GF({})", true);
impl_field!(BigPrimeField);

impl FiniteField for BigPrimeField {
    const NEEDS_EXTENSIONS: bool = false;

    fn prime(&self) -> Integer {
        self.modulus().clone()
    }
    fn degree(&self) -> u64 {
        1
    }
    fn element(&self, index: &Integer) -> Integer {
        self.integer(index)
    }
    fn index(&self, a: &Integer) -> Integer {
        a.clone()
    }
}

/// Sums in the integers, and reduces at the end.
#[derive(Clone, Copy)]
struct ReducedOnce<'a>(&'a Divisor);

impl Accumulator<Integer> for ReducedOnce<'_> {
    type Factor = Integer;
    type Sum = Integer;

    fn left(self, element: &Integer) -> Option<Integer> {
        Some(element.clone())
    }
    fn empty(self) -> Integer {
        Integer::ZERO
    }
    fn add_product(self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_mul(a, b);
    }
    fn take(self, sum: &mut Integer) -> Integer {
        self.0.reduce(&std::mem::take(sum))
    }
}
