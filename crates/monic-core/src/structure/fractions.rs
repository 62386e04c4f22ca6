//! Fields of fractions.

use super::Structure;
use super::description::{Description, FractionView, Kind};
use crate::kernels::Dispatch;
use crate::{GcdDomain, Integer};

/// The ring is the field of fractions of `domain`, such as `WithGcd` or `DenseRing` for rational functions. Both
/// conversions deal in a numerator and a normal denominator that are coprime.
///
/// The engines clear the denominators, and go on by what `domain` says of itself.
pub fn fractions<E, D: GcdDomain>(
    domain: &D,
    to: impl Fn(&E) -> (D::Elem, D::Elem) + Sync,
    from: impl Fn(D::Elem, D::Elem) -> E + Sync,
) -> impl Structure<E> {
    Fractions { domain, structure: domain.structure(), to, from }
}

struct Fractions<'a, D, S, To, From> {
    domain: &'a D,
    /// That of the domain.
    structure: S,
    to: To,
    from: From,
}

impl<E, D, S, To, From> Dispatch<E> for Fractions<'_, D, S, To, From> {}

impl<E, D, S, To, From> Description<E> for Fractions<'_, D, S, To, From>
where
    D: GcdDomain,
    S: Structure<D::Elem>,
    To: Fn(&E) -> (D::Elem, D::Elem) + Sync,
    From: Fn(D::Elem, D::Elem) -> E + Sync,
{
    const KIND: Kind = Kind::Fractions;
    const HAS_ENGINES: bool = S::HAS_ENGINES;
    const ENDS_IN_EXTENSION: bool = S::ENDS_IN_EXTENSION;

    fn characteristic(&self) -> Option<Integer> {
        self.structure.characteristic().or_else(|| self.domain.characteristic())
    }
    fn fractions(&self) -> &impl FractionView<E> {
        self
    }
}

impl<E, D, S, To, From> FractionView<E> for Fractions<'_, D, S, To, From>
where
    D: GcdDomain,
    S: Sync,
    To: Fn(&E) -> (D::Elem, D::Elem) + Sync,
    From: Fn(D::Elem, D::Elem) -> E + Sync,
{
    type Domain = D;

    fn domain(&self) -> &D {
        self.domain
    }
    fn split(&self, a: &E) -> (D::Elem, D::Elem) {
        (self.to)(a)
    }
    fn join(&self, numerator: D::Elem, denominator: D::Elem) -> E {
        (self.from)(numerator, denominator)
    }
}
