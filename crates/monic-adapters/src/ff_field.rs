//! The prime fields of the `ff` crate.

use ff::PrimeField;
use monic_core::structure::{self, Limbs, Structure};
use monic_core::{Error, FiniteField, Integer, Result, Ring};
use monic_factor::impl_engines;
use std::fmt;
use std::marker::PhantomData;

/// Up to 512 bits without an allocation.
type Words = Limbs<smallvec::SmallVec<[u64; 8]>>;

/// GF(p), with the elements of an [`ff::PrimeField`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FfField<F> {
    modulus: Words,
    is_big_endian: bool,
    field: PhantomData<F>,
}

impl<F: PrimeField> FfField<F> {
    /// The field.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `to_repr` gives the bytes of the least residue, in either order. The trait
    /// leaves that open, so it is tried on some powers.
    pub fn new() -> Result<Self> {
        let in_order = |is_big_endian| {
            let mut field = Self { modulus: Limbs(Default::default()), is_big_endian, field: PhantomData };
            let prime = field.residue(&-F::ONE) + 1i64;
            field.modulus = Limbs(prime.limbs().iter().copied().collect());
            let agrees = |exponent: u64| {
                let power = Integer::from(3).pow(exponent).rem_euclid(&prime);
                field.residue(&F::from(3).pow_vartime([exponent])) == power
            };
            [0, 1, 20, u64::from(F::NUM_BITS)].into_iter().all(agrees).then_some(field)
        };
        let field = in_order(false).or_else(|| in_order(true));
        field.ok_or(Error::InvalidArgument("the field's representation is not the bytes of a residue"))
    }

    fn residue(&self, a: &F) -> Integer {
        Integer::from_limbs(false, &self.words_of(a).0)
    }

    #[inline]
    fn words_of(&self, a: &F) -> Words {
        let mut bytes = a.to_repr();
        if self.is_big_endian {
            bytes.as_mut().reverse();
        }
        let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        Limbs(bytes.as_ref().chunks(8).map(word).collect())
    }

    #[inline]
    fn element_of(&self, residue: &Words) -> F {
        let mut bytes = F::Repr::default();
        bytes.as_mut().fill(0);
        for (bytes, word) in bytes.as_mut().chunks_mut(8).zip(&residue.0) {
            bytes.copy_from_slice(&word.to_le_bytes()[..bytes.len()]);
        }
        if self.is_big_endian {
            bytes.as_mut().reverse();
        }
        F::from_repr_vartime(bytes).expect("a residue is below the modulus")
    }
}

impl<F: PrimeField> Ring for FfField<F> {
    type Elem = F;

    by_operators!(F);

    #[inline]
    fn zero(&self) -> F {
        F::ZERO
    }
    #[inline]
    fn one(&self) -> F {
        F::ONE
    }
    #[inline]
    fn mul(&self, a: &F, b: &F) -> F {
        *a * b
    }
    fn inverse(&self, a: &F) -> Option<F> {
        a.invert().into()
    }
    fn integer(&self, n: &Integer) -> F {
        n.to_u64().map_or_else(|| self.element(n), F::from)
    }
    fn structure(&self) -> impl Structure<F> {
        structure::prime_field(self.modulus.clone(), |a| self.words_of(a), |residue| self.element_of(&residue))
    }
    fn write(&self, a: &F, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{}", self.residue(a))
    }
}

impl_engines!([F: PrimeField] FfField<F>: finite_field);
