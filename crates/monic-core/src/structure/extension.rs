//! Finite extensions of GF(p) and of QQ.

use super::Structure;
use super::description::{Description, Kind};
use super::natural::Natural;
use crate::Integer;
use crate::kernels::Dispatch;

/// The ring is GF(p^k): the polynomials over GF(p) modulo a monic irreducible `modulus` of degree `k >= 1`.
///
/// Every list of coefficients starts at the constant term and holds residues from 0 up to `p`. `modulus` has `k + 1`.
/// `to` writes those of an element into `k` zeros, and `from` reads `k`.
pub fn extension_field<E, N: Natural>(
    p: N,
    modulus: impl AsRef<[N]> + Sync,
    to: impl Fn(&E, &mut [N]) + Sync,
    from: impl Fn(&[N]) -> E + Sync,
) -> impl Structure<E> {
    Extension { prime: p, modulus, to, from }
}

/// The ring is a number field: the polynomials over QQ modulo a monic irreducible `modulus` with integer coefficients,
/// of degree `k >= 1`.
///
/// Every list of coefficients starts at the constant term. Both conversions deal in integer numerators over one
/// positive denominator: `to` gives at most `k`, and `from` gets `k` that share no factor with the denominator.
pub fn number_field<E>(
    modulus: impl AsRef<[Integer]> + Sync,
    to: impl Fn(&E) -> (Vec<Integer>, Integer) + Sync,
    from: impl Fn(Vec<Integer>, Integer) -> E + Sync,
) -> impl Structure<E> {
    NumberField { modulus, to, from }
}

struct Extension<N, Modulus, To, From> {
    prime: N,
    modulus: Modulus,
    to: To,
    from: From,
}

impl<N: Natural, Modulus: AsRef<[N]>, To, From> Extension<N, Modulus, To, From> {
    /// The coordinates of zero.
    fn zeros(&self) -> Vec<N> {
        vec![self.prime.smaller(&[]); self.modulus.as_ref().len().max(2) - 1]
    }
}

impl<E, N, Modulus, To, From> Dispatch<E> for Extension<N, Modulus, To, From> {}

impl<E, N, Modulus, To, From> Description<E> for Extension<N, Modulus, To, From>
where
    N: Natural,
    Modulus: AsRef<[N]> + Sync,
    To: Fn(&E, &mut [N]) + Sync,
    From: Fn(&[N]) -> E + Sync,
{
    const KIND: Kind = Kind::Extension;
    const FITS_WORD: bool = N::FITS_WORD;

    fn characteristic(&self) -> Option<Integer> {
        Some(self.prime.to_integer())
    }

    fn defining_polynomial(&self) -> Vec<Integer> {
        self.modulus.as_ref().iter().map(N::to_integer).collect()
    }

    fn to_coordinates(&self, elements: &[E]) -> Vec<Integer> {
        let zeros = self.zeros();
        let mut row = zeros.clone();
        let mut coordinates = Vec::with_capacity(elements.len() * row.len());
        for element in elements {
            row.clone_from_slice(&zeros);
            (self.to)(element, &mut row);
            coordinates.extend(row.iter().map(N::to_integer));
        }
        coordinates
    }

    fn from_coordinates(&self, coordinates: &[Integer]) -> Vec<E> {
        let mut row = self.zeros();
        let rows = coordinates.chunks(row.len());
        let element = |coordinates: &[Integer]| {
            row.iter_mut().zip(coordinates).for_each(|(to, from)| *to = self.prime.smaller(&from.limbs()));
            (self.from)(&row)
        };
        rows.map(element).collect()
    }
}

struct NumberField<Modulus, To, From> {
    modulus: Modulus,
    to: To,
    from: From,
}

impl<E, Modulus, To, From> Dispatch<E> for NumberField<Modulus, To, From> {}

impl<E, Modulus, To, From> Description<E> for NumberField<Modulus, To, From>
where
    Modulus: AsRef<[Integer]> + Sync,
    To: Fn(&E) -> (Vec<Integer>, Integer) + Sync,
    From: Fn(Vec<Integer>, Integer) -> E + Sync,
{
    const KIND: Kind = Kind::NumberField;

    fn characteristic(&self) -> Option<Integer> {
        Some(Integer::ZERO)
    }
    fn defining_polynomial(&self) -> Vec<Integer> {
        self.modulus.as_ref().to_vec()
    }
    fn to_numerators(&self, a: &E) -> (Vec<Integer>, Integer) {
        (self.to)(a)
    }
    fn from_numerators(&self, numerators: Vec<Integer>, denominator: Integer) -> E {
        (self.from)(numerators, denominator)
    }
}
