//! Which algorithms serve which coefficients.

use crate::{finite, integer, multivariate};
use monic_core::{Context, Error, FiniteField, GcdDomain, Result, Ring};
use monic_dense::{DensePoly, DenseRing, ExtensionField, PackedField};
use monic_domains::door::LongField;
use monic_domains::{BigPrimeField, Integers, PrimeField32, PrimeField64, Rationals, StaticPrimeField};
use monic_gcd::toolkit::{as_integral, when_packed, working_length};
use monic_gcd::{FractionField, GcdCoefficients, WithGcd};
use monic_sparse::SparsePoly;
use monic_sparse::door::{enter, leave};

/// Coefficients over which polynomials can [`Factor`](crate::Factor).
///
/// The implementation is empty for a ring whose [`structure`](Ring::structure) is ZZ, QQ, a finite field, or
/// polynomials or fractions over one of those. Over any other, factoring fails with [`Error::InvalidArgument`].
/// [`impl_finite_field_factor!`](crate::impl_finite_field_factor) instead compiles the algorithms for a finite field's
/// own arithmetic.
pub trait FactorCoefficients: GcdCoefficients {
    /// Whether the ring's structure chooses the engine. The methods below always compute in the ring itself.
    #[doc(hidden)]
    const FACTORING_TAKES_DOOR: bool = true;

    /// The irreducible or the square-free factors of any polynomial, with their multiplicities.
    #[doc(hidden)]
    fn split(f: SparsePoly<Self>, fully: bool, context: &Context) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        crate::api::split(f, fully, context)
    }

    /// The factors of a square-free primitive polynomial without a monomial factor, in which all variables occur.
    #[doc(hidden)]
    fn irreducible_factors(_f: &SparsePoly<Self>, _context: &Context) -> Result<Vec<SparsePoly<Self>>> {
        Err(Error::InvalidArgument(
            "there is no factoring over these coefficients: their ring names no structure that has one",
        ))
    }

    /// In characteristic `p`: `p` if it fits a word, and the `p`th root of `a`.
    #[doc(hidden)]
    fn characteristic_root(&self, _a: &Self::Elem) -> Option<(u64, Self::Elem)> {
        None
    }
}

/// Repeats a provided method, so that it is compiled beside the ring and not in each crate that calls it.
#[doc(hidden)]
#[macro_export]
macro_rules! split_compiled_once {
    () => {
        $crate::split_compiled_once!(takes_door: false);
    };
    (takes_door: $takes_door:literal) => {
        const FACTORING_TAKES_DOOR: bool = $takes_door;

        #[inline(never)]
        fn split(
            f: $crate::sparse::SparsePoly<Self>,
            fully: bool,
            context: &$crate::algebra::Context,
        ) -> $crate::algebra::Result<::std::vec::Vec<($crate::sparse::SparsePoly<Self>, u64)>> {
            $crate::toolkit::split(f, fully, context)
        }
    };
}

/// Implements [`FactorCoefficients`] for a [`FiniteField`] that has [`GcdCoefficients`]. Generic parameters go in
/// brackets first.
#[macro_export]
macro_rules! impl_finite_field_factor {
    ([$($generics:tt)*] $field:ty) => {
        impl<$($generics)*> $crate::FactorCoefficients for $field {
            $crate::split_compiled_once!();

            fn irreducible_factors(
                f: &$crate::sparse::SparsePoly<Self>,
                context: &$crate::algebra::Context,
            ) -> $crate::algebra::Result<::std::vec::Vec<$crate::sparse::SparsePoly<Self>>> {
                $crate::toolkit::finite_field_factors(f, context)
            }
            fn characteristic_root(&self, a: &Self::Elem) -> ::core::option::Option<(u64, Self::Elem)> {
                $crate::toolkit::finite_field_root(self, a)
            }
        }
    };
    ($field:ty) => {
        $crate::impl_finite_field_factor!([] $field);
    };
}

/// [`FactorCoefficients::irreducible_factors`] for any finite field.
pub fn finite_field_factors<F: FiniteField + FactorCoefficients>(
    f: &SparsePoly<F>,
    context: &Context,
) -> Result<Vec<SparsePoly<F>>> {
    if f.ring().arity() > 1 {
        return multivariate::over_finite_field(f, context);
    }
    let factors = finite::factor(
        f.base(),
        f.to_dense_with(0, context)?.monic().into_coefficients(),
        &mut context.rng(),
        context,
    )?;
    factors.into_iter().map(|factor| f.ring().embed(&DensePoly::new(f.base(), factor), 0)).collect()
}

/// [`FactorCoefficients::characteristic_root`] for any finite field.
pub fn finite_field_root<F: FiniteField>(field: &F, a: &F::Elem) -> Option<(u64, F::Elem)> {
    Some((field.prime().to_u64()?, field.pow_integer(a, &(field.order() / field.prime()))))
}

impl_finite_field_factor!(PrimeField64);
impl_finite_field_factor!(LongField);
impl_finite_field_factor!(PackedField);

/// It computes in place only where its packed form does not pay.
impl<F: FiniteField> FactorCoefficients for ExtensionField<F> {
    const FACTORING_TAKES_DOOR: bool = false;

    #[inline(never)]
    fn split(f: SparsePoly<Self>, fully: bool, context: &Context) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        let products = working_length(&f).powi(2) * f.base().order().log2();
        let packed = when_packed(f.base(), &f.base().structure(), products, |door| {
            let factors = PackedField::split(enter(door, &f), fully, context)?;
            crate::door::map_factors(factors, |factor| leave(door, factor, f.ring()))
        });
        packed.unwrap_or_else(|| crate::api::split(f, fully, context))
    }
    fn irreducible_factors(f: &SparsePoly<Self>, context: &Context) -> Result<Vec<SparsePoly<Self>>> {
        finite_field_factors(f, context)
    }
    fn characteristic_root(&self, a: &Self::Elem) -> Option<(u64, Self::Elem)> {
        finite_field_root(self, a)
    }
}

/// It computes in place only for primes that have no faster model.
impl FactorCoefficients for BigPrimeField {
    split_compiled_once!(takes_door: true);

    fn irreducible_factors(f: &SparsePoly<Self>, context: &Context) -> Result<Vec<SparsePoly<Self>>> {
        finite_field_factors(f, context)
    }
}

impl FactorCoefficients for PrimeField32 {}
impl<P: typenum::Unsigned + Clone> FactorCoefficients for StaticPrimeField<P> {}
impl<R: GcdDomain> FactorCoefficients for FractionField<R> {}
impl<R: GcdCoefficients> FactorCoefficients for WithGcd<R> {}
impl<R: Ring> FactorCoefficients for DenseRing<R> where Self: GcdDomain {}

impl FactorCoefficients for Integers {
    split_compiled_once!();

    fn irreducible_factors(f: &SparsePoly<Self>, context: &Context) -> Result<Vec<SparsePoly<Self>>> {
        if f.ring().arity() > 1 {
            return multivariate::over_integers(f, context);
        }
        integer::factor(f.to_dense_with(0, context)?, context)?.iter().map(|factor| f.ring().embed(factor, 0)).collect()
    }
}

/// Denominators are cleared once, and ZZ does the work.
impl FactorCoefficients for Rationals {
    const FACTORING_TAKES_DOOR: bool = false;

    fn split(f: SparsePoly<Self>, fully: bool, context: &Context) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        let factors = Integers::split(as_integral(&f).0, fully, context)?;
        crate::door::map_factors(factors, |factor| Ok(factor.map_coefficients(f.ring(), |c| Self.integer(c))))
    }
}
