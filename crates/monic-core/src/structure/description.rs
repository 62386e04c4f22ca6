//! What the engines read from a [`Structure`](super::Structure).
//!
//! Callers choose by `if const { ... }` on the constants, so that the branches for other kinds are never compiled.

use crate::kernels::Dispatch;
use crate::{GcdDomain, Integer, IntegralDomain, Native, Ring};

/// The families of rings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The ring does not say.
    Unknown,
    /// ZZ.
    Integers,
    /// QQ.
    Rationals,
    /// Z/n.
    IntegersMod,
    /// GF(p).
    PrimeField,
    /// GF(p^k).
    Extension,
    /// A finite extension of QQ.
    NumberField,
    /// Polynomials over another ring.
    Polynomials,
    /// The fractions of a gcd domain.
    Fractions,
}

impl Kind {
    /// `==`, for constants.
    pub const fn is(self, other: Self) -> bool {
        self as u8 == other as u8
    }

    /// ZZ, QQ or GF(p): the domains on which the engines compute.
    pub const fn is_number_domain(self) -> bool {
        matches!(self, Self::Integers | Self::Rationals | Self::PrimeField)
    }

    /// Z/n or GF(p).
    pub const fn has_residues(self) -> bool {
        matches!(self, Self::IntegersMod | Self::PrimeField)
    }
}

#[cold]
fn other_kind<T>() -> T {
    unreachable!("a conversion is called only for its kind of ring")
}

/// Each conversion exists only for the kinds that it names.
#[allow(clippy::wrong_self_convention)]
pub trait Description<E>: Dispatch<E> + Sync {
    /// The family.
    const KIND: Kind;
    /// Whether the type of the modulus is at most a word.
    const FITS_WORD: bool = false;
    /// Whether the type holds only some integers, so that its own arithmetic may overflow.
    const IS_BOUNDED: bool = false;
    /// Whether the rings below this one end in a domain that has engines for gcds and factors.
    const HAS_ENGINES: bool = Self::KIND.is_number_domain() || Self::KIND.is(Kind::Extension);
    /// Whether that domain is GF(p^k), which has no F4.
    const ENDS_IN_EXTENSION: bool = Self::KIND.is(Kind::Extension);

    /// The characteristic, which is the modulus of residues.
    fn characteristic(&self) -> Option<Integer>;

    /// ZZ: the number. Residues: the least one.
    fn to_integer(&self, _a: &E) -> Integer {
        other_kind()
    }
    /// The way back; `None` if the type is too narrow.
    fn from_integer(&self, _n: Integer) -> Option<E> {
        other_kind()
    }

    /// ZZ and QQ: a numerator and a positive denominator that are coprime.
    fn to_fraction(&self, a: &E) -> [Integer; 2] {
        [self.to_integer(a), Integer::ONE]
    }
    /// The way back; `None` if the ring has no such element.
    fn from_fraction(&self, [numerator, denominator]: [Integer; 2]) -> Option<E> {
        if denominator.is_one() { self.from_integer(numerator) } else { None }
    }

    /// Residues: writes the least one into zeroed limbs, at least as many as the modulus has.
    fn to_limbs(&self, _a: &E, _limbs: &mut [u64]) {
        other_kind()
    }
    /// The way back.
    fn from_limbs(&self, _limbs: &[u64]) -> E {
        other_kind()
    }
    /// [`to_limbs`](Self::to_limbs) for a modulus below 2^64.
    #[inline]
    fn to_word(&self, a: &E) -> u64 {
        let mut limbs = [0];
        self.to_limbs(a, &mut limbs);
        limbs[0]
    }

    /// Extensions of degree `k`: the `k + 1` coefficients of the monic defining polynomial. A number field that has
    /// no primitive element at hand gives none, and then has no conversions either.
    fn defining_polynomial(&self) -> Vec<Integer> {
        other_kind()
    }
    /// GF(p^k): `k` coordinates for each element, in a row.
    fn to_coordinates(&self, _elements: &[E]) -> Vec<Integer> {
        other_kind()
    }
    /// The way back.
    fn from_coordinates(&self, _coordinates: &[Integer]) -> Vec<E> {
        other_kind()
    }

    /// Number fields: at most `k` coordinates, as numerators over a positive denominator.
    fn to_numerators(&self, _a: &E) -> (Vec<Integer>, Integer) {
        other_kind()
    }
    /// The way back, from `k` numerators and a denominator that have no common factor.
    fn from_numerators(&self, _numerators: Vec<Integer>, _denominator: Integer) -> E {
        other_kind()
    }

    /// Polynomials: their terms.
    fn polynomials(&self) -> &impl PolynomialView<E> {
        other_kind::<&Never>()
    }

    /// Fractions: their parts.
    fn fractions(&self) -> &impl FractionView<E> {
        other_kind::<&Never>()
    }
}

/// Converts a list, in one allocation; `None` if an element does not convert.
#[inline]
pub fn map_all<T, U>(list: Vec<T>, convert: impl Fn(T) -> Option<U>) -> Option<Vec<U>> {
    let mut converted = Vec::with_capacity(list.len());
    for element in list {
        converted.push(convert(element)?);
    }
    Some(converted)
}

/// An element of the ring `R`.
pub type Elem<R> = <R as Ring>::Elem;

/// Elements `E` as polynomials.
pub trait PolynomialView<E>: Sync {
    /// The ring of their coefficients.
    type Ground: Ring;

    /// That ring.
    fn ground(&self) -> &Self::Ground;
    /// The number of variables.
    fn arity(&self) -> usize;
    /// Visits each coefficient that is not zero, with its exponents.
    fn scan(&self, a: &E, visit: impl FnMut(&Elem<Self::Ground>, &[u64]));
    /// The sum of terms with distinct monomials, of which each has [`arity`](Self::arity) exponents.
    fn build(&self, coefficients: Vec<Elem<Self::Ground>>, exponents: &[u64]) -> crate::Result<E>;
}

/// Elements `E` as fractions.
pub trait FractionView<E>: Sync {
    /// The ring of numerators and denominators.
    type Domain: GcdDomain;

    /// That ring.
    fn domain(&self) -> &Self::Domain;
    /// A numerator and a normal denominator that are coprime.
    fn split(&self, a: &E) -> (Elem<Self::Domain>, Elem<Self::Domain>);
    /// The way back.
    fn join(&self, numerator: Elem<Self::Domain>, denominator: Elem<Self::Domain>) -> E;

    /// Any fraction whose denominator is not zero.
    fn quotient(&self, numerator: &Elem<Self::Domain>, denominator: &Elem<Self::Domain>) -> E {
        let domain = self.domain();
        let [_, top, bottom] = domain.gcd_cofactors(numerator, denominator);
        let unit = domain.normalizing_unit(&bottom);
        if domain.is_one(&unit) {
            return self.join(top, bottom);
        }
        self.join(domain.mul(&top, &unit), domain.mul(&bottom, &unit))
    }

    /// The numerators over the least common denominator, and that denominator.
    fn clear<'a>(&self, elements: impl Iterator<Item = &'a E>) -> (Vec<Elem<Self::Domain>>, Elem<Self::Domain>)
    where
        E: 'a,
    {
        let domain = self.domain();
        let parts = Vec::from_iter(elements.map(|element| self.split(element)));

        let mut common = domain.one();
        for (_, denominator) in &parts {
            if !domain.is_one(denominator) && domain.div_exact(&common, denominator).is_none() {
                let [_, _, missing] = domain.gcd_cofactors(&common, denominator);
                common = domain.mul(&common, &missing);
            }
        }

        let numerator = |(top, bottom): (Elem<Self::Domain>, Elem<Self::Domain>)| match bottom == common {
            true => top,
            false => domain.mul(&top, &domain.div_exact(&common, &bottom).expect("it is a common multiple")),
        };
        (parts.into_iter().map(numerator).collect(), common)
    }
}

/// The view that the other kinds do not have.
enum Never {}

impl<E> PolynomialView<E> for Never {
    type Ground = Native<Integer>;

    fn ground(&self) -> &Self::Ground {
        match *self {}
    }
    fn arity(&self) -> usize {
        match *self {}
    }
    fn scan(&self, _: &E, _: impl FnMut(&Integer, &[u64])) {}
    fn build(&self, _: Vec<Integer>, _: &[u64]) -> crate::Result<E> {
        match *self {}
    }
}

impl<E> FractionView<E> for Never {
    type Domain = Native<Integer>;

    fn domain(&self) -> &Self::Domain {
        match *self {}
    }
    fn split(&self, _: &E) -> (Integer, Integer) {
        match *self {}
    }
    fn join(&self, _: Integer, _: Integer) -> E {
        match *self {}
    }
}

/// The structure of a ring of polynomials: their view, and the structure of their ground ring.
pub struct Polynomials<V, S>(pub V, pub S);

impl<E, V, S> Dispatch<E> for Polynomials<V, S> {}

impl<E, V: PolynomialView<E>, S: Description<Elem<V::Ground>>> Description<E> for Polynomials<V, S> {
    const KIND: Kind = Kind::Polynomials;
    const HAS_ENGINES: bool = S::HAS_ENGINES;
    const ENDS_IN_EXTENSION: bool = S::ENDS_IN_EXTENSION;

    fn characteristic(&self) -> Option<Integer> {
        self.0.ground().characteristic()
    }
    fn polynomials(&self) -> &impl PolynomialView<E> {
        &self.0
    }
}
