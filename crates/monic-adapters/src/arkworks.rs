//! The prime fields of arkworks.

use ark_ff::PrimeField;
use monic_core::structure::{self, Limbs, Structure};
use monic_core::{Integer, Ring};
use monic_factor::impl_engines;
use std::fmt;
use std::marker::PhantomData;

/// GF(p), with the elements of an [`ark_ff::PrimeField`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ArkField<F>(PhantomData<F>);

impl<F: PrimeField> ArkField<F> {
    /// The field, which holds no data.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<F: PrimeField> Ring for ArkField<F> {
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
        a.inverse()
    }
    fn integer(&self, n: &Integer) -> F {
        n.to_i128().map_or_else(|| monic_core::FiniteField::element(self, n), F::from)
    }
    fn structure(&self) -> impl Structure<F> {
        structure::prime_field(
            Limbs(F::MODULUS),
            |a: &F| Limbs(a.into_bigint()),
            |residue| F::from_bigint(residue.0).expect("a residue is below the modulus"),
        )
    }
    fn write(&self, a: &F, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{}", a.into_bigint())
    }
}

impl_engines!([F: PrimeField] ArkField<F>: finite_field);
