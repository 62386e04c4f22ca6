//! The door between a ring that says what it is and its *model*: the ring of this crate on which the engines run.
//!
//! The macros stamp a call out once for each model. They stand in a function that is generic over the type `S` of the
//! structure, so only the calls that `S` can reach are compiled.

use crate::{BigPrimeField, Integers, IntegersMod, MontgomeryField, PrimeField64, Rational, Rationals};
use monic_core::structure::description::map_all;
pub use monic_core::structure::description::{Elem, Kind};
use monic_core::{Error, Integer, Result, Ring, Structure};
use monic_kernels::Modulus;

/// An isomorphism between the ring `R` and a model.
pub trait Door<R: Ring>: Sync {
    /// The type of the model.
    type Model: Ring;

    /// The ring outside.
    fn ring(&self) -> &R;
    /// The model.
    fn model(&self) -> &Self::Model;
    /// An element in the model.
    fn enter(&self, a: &R::Elem) -> Elem<Self::Model>;
    /// The way back; `None` if the ring's type is too narrow.
    fn try_leave(&self, a: Elem<Self::Model>) -> Option<R::Elem>;

    /// The way back.
    fn leave(&self, a: Elem<Self::Model>) -> Result<R::Elem> {
        self.try_leave(a).ok_or(Error::CoefficientOverflow)
    }

    /// A list in the model.
    fn enter_all(&self, elements: &[R::Elem]) -> Vec<Elem<Self::Model>> {
        elements.iter().map(|a| self.enter(a)).collect()
    }

    /// The way back for a list.
    fn leave_all(&self, elements: Vec<Elem<Self::Model>>) -> Result<Vec<R::Elem>> {
        map_all(elements, |a| self.try_leave(a)).ok_or(Error::CoefficientOverflow)
    }
}

/// A ring whose elements convert from and to those of any ring with its structure.
pub trait Model: Ring {
    /// An element of the other ring in this one.
    fn import<E>(&self, structure: &impl Structure<E>, a: &E) -> Self::Elem;
    /// The way back; `None` if the other type is too narrow.
    fn export<E>(&self, structure: &impl Structure<E>, a: Self::Elem) -> Option<E>;
}

/// The door from a ring with a structure to a [`Model`].
pub struct ModelDoor<'a, R, S, M> {
    ring: &'a R,
    structure: &'a S,
    model: M,
}

/// The door to a model that fits the structure.
pub fn open<'a, R, S, M>(ring: &'a R, structure: &'a S, model: M) -> ModelDoor<'a, R, S, M> {
    ModelDoor { ring, structure, model }
}

impl<R: Ring, S: Structure<R::Elem>, M: Model> Door<R> for ModelDoor<'_, R, S, M> {
    type Model = M;

    fn ring(&self) -> &R {
        self.ring
    }
    fn model(&self) -> &M {
        &self.model
    }
    #[inline]
    fn enter(&self, a: &R::Elem) -> M::Elem {
        self.model.import(self.structure, a)
    }
    #[inline]
    fn try_leave(&self, a: M::Elem) -> Option<R::Elem> {
        self.model.export(self.structure, a)
    }
}

macro_rules! integer_models {
    ($($model:ty)*) => {$(
        impl Model for $model {
            #[inline]
            fn import<E>(&self, structure: &impl Structure<E>, a: &E) -> Integer {
                structure.to_integer(a)
            }
            #[inline]
            fn export<E>(&self, structure: &impl Structure<E>, a: Integer) -> Option<E> {
                structure.from_integer(a)
            }
        }
    )*};
}

integer_models!(Integers IntegersMod BigPrimeField);

impl Model for Rationals {
    #[inline]
    fn import<E>(&self, structure: &impl Structure<E>, a: &E) -> Rational {
        Rational::from_parts(structure.to_fraction(a))
    }
    #[inline]
    fn export<E>(&self, structure: &impl Structure<E>, a: Rational) -> Option<E> {
        structure.from_fraction(a.into_parts())
    }
}

impl Model for PrimeField64 {
    #[inline]
    fn import<E>(&self, structure: &impl Structure<E>, a: &E) -> u64 {
        structure.to_word(a)
    }
    #[inline]
    fn export<E>(&self, structure: &impl Structure<E>, a: u64) -> Option<E> {
        Some(structure.from_limbs(&[a]))
    }
}

/// The model for primes from 65 to 256 bits. Each further width would compile every engine again.
pub type LongField = MontgomeryField<4>;

impl<const N: usize> Model for MontgomeryField<N> {
    #[inline]
    fn import<E>(&self, structure: &impl Structure<E>, a: &E) -> [u64; N] {
        let mut limbs = [0; N];
        structure.to_limbs(a, &mut limbs);
        self.enter(&limbs)
    }
    #[inline]
    fn export<E>(&self, structure: &impl Structure<E>, a: [u64; N]) -> Option<E> {
        Some(structure.from_limbs(&self.leave(&a)))
    }
}

/// Whether products and divisions over a ring with the structure `S` are better done in its model.
pub const fn converts<E, S: Structure<E>>() -> bool {
    !S::COMPUTES_IN_PLACE && (S::KIND.is_number_domain() || S::KIND.is(Kind::IntegersMod))
}

const SMALL_MODULUS: Error = Error::InvalidArgument("a modulus must be at least 2");

/// The modulus of a ring of residues.
pub fn modulus<E>(structure: &impl Structure<E>) -> Result<Integer> {
    structure.characteristic().filter(|modulus| *modulus >= 2).ok_or(SMALL_MODULUS)
}

/// The model for a prime below 2^64.
pub fn word_field(prime: &Integer) -> Result<PrimeField64> {
    prime.to_u64().and_then(Modulus::new).map(PrimeField64::from_kernel).ok_or(SMALL_MODULUS)
}

/// The model for any prime.
pub fn big_field(prime: Integer) -> BigPrimeField {
    BigPrimeField::of_prime(prime)
}

/// Evaluates `$body` with the door to the fastest model of a prime field.
#[doc(hidden)]
#[macro_export]
macro_rules! through_prime_field {
    ($S:ident, $ring:expr, $structure:expr, |$door:ident| $body:expr) => {{
        let prime = $crate::door::modulus($structure)?;
        if const { $S::FITS_WORD } || prime.bits() <= 64 {
            let $door = &$crate::door::open($ring, $structure, $crate::door::word_field(&prime)?);
            $body
        } else if let Some(model) = $crate::door::LongField::new(&prime) {
            let $door = &$crate::door::open($ring, $structure, model);
            $body
        } else {
            let $door = &$crate::door::open($ring, $structure, $crate::door::big_field(prime));
            $body
        }
    }};
}

/// The same for ZZ, QQ or a prime field.
#[doc(hidden)]
#[macro_export]
macro_rules! through_domain {
    ($S:ident, $ring:expr, $structure:expr, |$door:ident| $body:expr) => {
        if const { $S::KIND.is($crate::door::Kind::Integers) } {
            let $door = &$crate::door::open($ring, $structure, $crate::Integers);
            $body
        } else if const { $S::KIND.is($crate::door::Kind::Rationals) } {
            let $door = &$crate::door::open($ring, $structure, $crate::Rationals);
            $body
        } else {
            $crate::through_prime_field!($S, $ring, $structure, |$door| $body)
        }
    };
}

/// The same for those or Z/n.
#[doc(hidden)]
#[macro_export]
macro_rules! through_ring {
    ($S:ident, $ring:expr, $structure:expr, |$door:ident| $body:expr) => {
        if const { $S::KIND.is($crate::door::Kind::IntegersMod) } {
            let model = $crate::IntegersMod::new($crate::door::modulus($structure)?)?;
            let $door = &$crate::door::open($ring, $structure, model);
            $body
        } else {
            $crate::through_domain!($S, $ring, $structure, |$door| $body)
        }
    };
}
