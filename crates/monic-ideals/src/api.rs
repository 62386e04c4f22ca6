//! The entry points, which convert to `GrevLex` and back.

use crate::{DecomposeCoefficients, Poly};
use monic_core::{Context, Result, Ring};
use monic_groebner::{Ideal, groebner_basis_with};
use monic_sparse::{MonomialOrder, Order, SparsePoly, SparseRing};

/// The reduced Gröbner basis of the radical of the generators' ideal: of all polynomials that have a power in it.
///
/// Random choices affect only the time. The answer is as sure as the Gröbner bases on the way, which
/// [`groebner_basis`](monic_groebner::groebner_basis) describes. It can take many of those, in elimination orders.
///
/// # Errors
/// Those of [`groebner_basis`](monic_groebner::groebner_basis).
pub fn radical<F: DecomposeCoefficients, O: MonomialOrder>(
    generators: &[SparsePoly<F, O>],
) -> Result<Vec<SparsePoly<F, O>>> {
    radical_with(generators, Context::plain())
}

/// [`radical`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn radical_with<F: DecomposeCoefficients, O: MonomialOrder>(
    generators: &[SparsePoly<F, O>],
    context: &Context,
) -> Result<Vec<SparsePoly<F, O>>> {
    let Some(first) = generators.first() else { return Ok(Vec::new()) };
    let basis = F::radical(&in_grevlex(generators)?, context)?;
    in_order_of(first.ring(), &basis, context)
}

/// The reduced Gröbner basis of each minimal prime of the generators' ideal, by falling dimension. These are the ideals
/// of the components of its variety that are irreducible over the coefficients.
///
/// The whole ring has none, and the zero ideal has one, with an empty basis. [`radical`] says how sure the answer is.
///
/// # Errors
/// Those of [`groebner_basis`](monic_groebner::groebner_basis).
pub fn minimal_primes<F: DecomposeCoefficients, O: MonomialOrder>(
    generators: &[SparsePoly<F, O>],
) -> Result<Vec<Vec<SparsePoly<F, O>>>> {
    minimal_primes_with(generators, Context::plain())
}

/// [`minimal_primes`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn minimal_primes_with<F: DecomposeCoefficients, O: MonomialOrder>(
    generators: &[SparsePoly<F, O>],
    context: &Context,
) -> Result<Vec<Vec<SparsePoly<F, O>>>> {
    let Some(first) = generators.first() else { return Ok(vec![Vec::new()]) };
    let primes = F::minimal_primes(&in_grevlex(generators)?, context)?;
    primes.iter().map(|basis| in_order_of(first.ring(), basis, context)).collect()
}

/// [`radical`] and [`minimal_primes`] as methods of an [`Ideal`], with the same guarantees and errors.
pub trait Decompose: sealed::Sealed + Sized {
    /// [`radical`](Self::radical) under a context.
    fn radical_with(&self, context: &Context) -> Result<Self>;

    /// [`minimal_primes`](Self::minimal_primes) under a context.
    fn minimal_primes_with(&self, context: &Context) -> Result<Vec<Self>>;

    /// The polynomials that have a power in the ideal.
    fn radical(&self) -> Result<Self> {
        self.radical_with(Context::plain())
    }

    /// The least prime ideals that contain the ideal, by falling dimension.
    fn minimal_primes(&self) -> Result<Vec<Self>> {
        self.minimal_primes_with(Context::plain())
    }
}

mod sealed {
    pub trait Sealed {}
}

impl<F: DecomposeCoefficients, O: MonomialOrder> sealed::Sealed for Ideal<F, O> {}

impl<F: DecomposeCoefficients, O: MonomialOrder> Decompose for Ideal<F, O> {
    fn radical_with(&self, context: &Context) -> Result<Self> {
        Ok(Self::from_basis(self.ring(), radical_with(self.generators(), context)?))
    }

    fn minimal_primes_with(&self, context: &Context) -> Result<Vec<Self>> {
        let primes = minimal_primes_with(self.generators(), context)?;
        Ok(primes.into_iter().map(|basis| Self::from_basis(self.ring(), basis)).collect())
    }
}

fn in_grevlex<F: Ring, O: MonomialOrder>(generators: &[SparsePoly<F, O>]) -> Result<Vec<Poly<F>>> {
    generators.iter().try_for_each(|f| f.check_ring(&generators[0]))?;
    let graded = generators[0].ring().with_order(Order::GrevLex)?;
    generators.iter().map(|f| f.convert(&graded)).collect()
}

fn in_order_of<F: DecomposeCoefficients, O: MonomialOrder>(
    ring: &SparseRing<F, O>,
    basis: &[Poly<F>],
    context: &Context,
) -> Result<Vec<SparsePoly<F, O>>> {
    let converted = basis.iter().map(|f| f.convert(ring)).collect::<Result<Vec<_>>>()?;
    if ring.order().to_order() == Order::GrevLex { Ok(converted) } else { groebner_basis_with(&converted, context) }
}
