//! Which fields are served, and where each one's code is compiled.

use crate::Poly;
use monic_core::{Context, Field, Proof, Result};
use monic_dense::DensePoly;
use monic_domains::{BigPrimeField, PrimeField32, PrimeField64, Rational, Rationals};
use monic_factor::FactorCoefficients;
use monic_groebner::toolkit;

/// A field over which ideals can be decomposed. It must be finite or have characteristic zero; such a field of your own
/// joins with an empty `impl`.
pub trait DecomposeCoefficients: Field + FactorCoefficients {
    /// For generators in `GrevLex`, which are at least one.
    #[doc(hidden)]
    fn radical(generators: &[Poly<Self>], context: &Context) -> Result<Vec<Poly<Self>>> {
        crate::radical::radical(generators, context)
    }

    /// For generators in `GrevLex`, which are at least one.
    #[doc(hidden)]
    fn minimal_primes(generators: &[Poly<Self>], context: &Context) -> Result<Vec<Vec<Poly<Self>>>> {
        crate::cover::minimal_primes(generators, context)
    }

    /// That of an element, modulo a basis of dimension zero.
    #[doc(hidden)]
    fn minimal_polynomial(basis: &[Poly<Self>], element: &Poly<Self>, context: &Context) -> Result<DensePoly<Self>> {
        toolkit::minimal_polynomial(basis, element, context)
    }

    /// The basis of an ideal of dimension zero with `relation(element)` added.
    #[doc(hidden)]
    fn with_relation(
        basis: &[Poly<Self>],
        element: &Poly<Self>,
        relation: &[Self::Elem],
        context: &Context,
    ) -> Result<Vec<Poly<Self>>> {
        toolkit::with_relation(basis, element, relation, context)
    }
}

/// Repeats the provided entry points, so that they are compiled here and not in each crate that calls them.
macro_rules! compiled_once {
    () => {
        #[inline(never)]
        fn radical(generators: &[Poly<Self>], context: &Context) -> Result<Vec<Poly<Self>>> {
            crate::radical::radical(generators, context)
        }

        #[inline(never)]
        fn minimal_primes(generators: &[Poly<Self>], context: &Context) -> Result<Vec<Vec<Poly<Self>>>> {
            crate::cover::minimal_primes(generators, context)
        }
    };
}

impl DecomposeCoefficients for PrimeField32 {}

impl DecomposeCoefficients for BigPrimeField {}

impl DecomposeCoefficients for PrimeField64 {
    compiled_once!();
}

impl DecomposeCoefficients for Rationals {
    compiled_once!();

    fn minimal_polynomial(basis: &[Poly<Self>], element: &Poly<Self>, context: &Context) -> Result<DensePoly<Self>> {
        match context.proof() {
            Proof::Certified => toolkit::minimal_polynomial(basis, element, context),
            _ => toolkit::rational_minimal_polynomial(basis, element, context),
        }
    }

    fn with_relation(
        basis: &[Poly<Self>],
        element: &Poly<Self>,
        relation: &[Rational],
        context: &Context,
    ) -> Result<Vec<Poly<Self>>> {
        match context.proof() {
            Proof::Certified => toolkit::with_relation(basis, element, relation, context),
            _ => toolkit::rational_with_relation(basis, element, relation, context),
        }
    }
}
