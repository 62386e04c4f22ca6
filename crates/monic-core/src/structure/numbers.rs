//! ZZ, QQ, Z/n and GF(p).

use super::Structure;
use super::description::{Description, Kind};
use super::natural::{Natural, copy_limbs};
use crate::Integer;
use crate::kernels::Dispatch;
use std::borrow::Borrow;
use std::marker::PhantomData;

/// The ring is ZZ.
pub fn integers<E>(to: impl Fn(&E) -> Integer + Sync, from: impl Fn(Integer) -> E + Sync) -> impl Structure<E> {
    Integers::<_, _, false> { to, from: move |n| Some(from(n)) }
}

/// The ring is ZZ, in a type that holds only some integers; `from` gives `None` for the others. The engines compute
/// without a limit, and fail with [`Error::CoefficientOverflow`](crate::Error::CoefficientOverflow) if the result does
/// not fit.
pub fn fixed_width_integers<E>(
    to: impl Fn(&E) -> Integer + Sync,
    from: impl Fn(Integer) -> Option<E> + Sync,
) -> impl Structure<E> {
    Integers::<_, _, true> { to, from }
}

/// The ring is QQ. Both conversions deal in a numerator and a positive denominator that are coprime.
pub fn rationals<E>(
    to: impl Fn(&E) -> (Integer, Integer) + Sync,
    from: impl Fn(Integer, Integer) -> E + Sync,
) -> impl Structure<E> {
    Rationals { to, from }
}

/// The ring is Z/n for an `n` of at least 2. Both conversions deal in residues from 0 up to `n`.
pub fn integers_mod<E, N: Natural>(
    n: N,
    to: impl Fn(&E) -> N + Sync,
    from: impl Fn(N) -> E + Sync,
) -> impl Structure<E> {
    Residues::<N, N, _, _, false> { modulus: n, to, from, natural: PhantomData }
}

/// The ring is GF(p) for a prime `p` of any size. Both conversions deal in residues from 0 up to `p`, and never in a
/// Montgomery form.
pub fn prime_field<E, N: Natural>(
    p: N,
    to: impl Fn(&E) -> N + Sync,
    from: impl Fn(N) -> E + Sync,
) -> impl Structure<E> {
    Residues::<N, N, _, _, true> { modulus: p, to, from, natural: PhantomData }
}

/// Z/n, or GF(n) if `PRIME`, whose elements are the residues themselves. It spares a copy of the modulus.
pub fn borrowed_residues<const PRIME: bool>(modulus: &Integer) -> impl Structure<Integer> {
    Residues::<Integer, _, _, _, PRIME> { modulus, to: Integer::clone, from: |n| n, natural: PhantomData }
}

struct Integers<To, From, const BOUNDED: bool> {
    to: To,
    from: From,
}

impl<E, To, From, const BOUNDED: bool> Dispatch<E> for Integers<To, From, BOUNDED> {}

impl<E, To, From, const BOUNDED: bool> Description<E> for Integers<To, From, BOUNDED>
where
    To: Fn(&E) -> Integer + Sync,
    From: Fn(Integer) -> Option<E> + Sync,
{
    const KIND: Kind = Kind::Integers;
    const IS_BOUNDED: bool = BOUNDED;

    fn characteristic(&self) -> Option<Integer> {
        Some(Integer::ZERO)
    }
    #[inline]
    fn to_integer(&self, a: &E) -> Integer {
        (self.to)(a)
    }
    #[inline]
    fn from_integer(&self, n: Integer) -> Option<E> {
        (self.from)(n)
    }
}

struct Rationals<To, From> {
    to: To,
    from: From,
}

impl<E, To, From> Dispatch<E> for Rationals<To, From> {}

impl<E, To, From> Description<E> for Rationals<To, From>
where
    To: Fn(&E) -> (Integer, Integer) + Sync,
    From: Fn(Integer, Integer) -> E + Sync,
{
    const KIND: Kind = Kind::Rationals;

    fn characteristic(&self) -> Option<Integer> {
        Some(Integer::ZERO)
    }
    #[inline]
    fn to_fraction(&self, a: &E) -> [Integer; 2] {
        (self.to)(a).into()
    }
    #[inline]
    fn from_fraction(&self, [numerator, denominator]: [Integer; 2]) -> Option<E> {
        Some((self.from)(numerator, denominator))
    }
}

struct Residues<N, Modulus, To, From, const PRIME: bool> {
    modulus: Modulus,
    to: To,
    from: From,
    natural: PhantomData<N>,
}

impl<E, N, Modulus, To, From, const PRIME: bool> Dispatch<E> for Residues<N, Modulus, To, From, PRIME> {}

impl<E, N, Modulus, To, From, const PRIME: bool> Description<E> for Residues<N, Modulus, To, From, PRIME>
where
    N: Natural,
    Modulus: Borrow<N> + Sync,
    To: Fn(&E) -> N + Sync,
    From: Fn(N) -> E + Sync,
{
    const KIND: Kind = if PRIME { Kind::PrimeField } else { Kind::IntegersMod };
    const FITS_WORD: bool = N::FITS_WORD;

    #[inline]
    fn characteristic(&self) -> Option<Integer> {
        Some(self.modulus.borrow().to_integer())
    }
    #[inline]
    fn to_integer(&self, a: &E) -> Integer {
        (self.to)(a).to_integer()
    }
    #[inline]
    fn from_integer(&self, n: Integer) -> Option<E> {
        Some(self.from_limbs(&n.limbs()))
    }
    #[inline]
    fn to_limbs(&self, a: &E, limbs: &mut [u64]) {
        (self.to)(a).with_limbs(|residue| copy_limbs(residue, limbs));
    }
    #[inline]
    fn from_limbs(&self, limbs: &[u64]) -> E {
        (self.from)(self.modulus.borrow().smaller(limbs))
    }
}
