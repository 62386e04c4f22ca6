//! Which algorithms serve which coefficients.

use crate::{finite, integer, multivariate};
use monic_core::{Context, FiniteField, Result, Ring};
use monic_dense::{DensePoly, ExtensionField};
use monic_domains::{BigPrimeField, Integers, PrimeField32, PrimeField64, Rationals, StaticPrimeField};
use monic_gcd::GcdCoefficients;
use monic_gcd::toolkit::{as_integral, exceeds_word, over_word_field};
use monic_sparse::SparsePoly;

/// Coefficients over which polynomials can [`Factor`](crate::Factor). A finite field of your own joins through
/// [`impl_finite_field_factor!`](crate::impl_finite_field_factor).
pub trait FactorCoefficients: GcdCoefficients {
    /// The irreducible or the square-free factors of any polynomial, with their multiplicities.
    #[doc(hidden)]
    fn split(f: SparsePoly<Self>, fully: bool, context: &Context) -> Result<Vec<(SparsePoly<Self>, u64)>> {
        crate::api::split(f, fully, context)
    }

    /// The factors of a square-free primitive polynomial without a monomial factor, in which all variables occur.
    #[doc(hidden)]
    fn irreducible_factors(f: &SparsePoly<Self>, context: &Context) -> Result<Vec<SparsePoly<Self>>>;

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
impl_finite_field_factor!([F: FiniteField] ExtensionField<F>);

/// The other prime fields borrow the compiled code of `PrimeField64`, unless `large` says that they are beyond it.
macro_rules! through_word_field {
    ([$($generics:tt)*] $field:ty $(, $large:expr, $once:ident)?) => {
        impl<$($generics)*> FactorCoefficients for $field {
            $($once!();)?

            fn irreducible_factors(f: &SparsePoly<Self>, context: &Context) -> Result<Vec<SparsePoly<Self>>> {
                $(if $large(f.base()) {
                    return finite_field_factors(f, context);
                })?
                let ([wide], back) = over_word_field([f])?;
                Ok(PrimeField64::irreducible_factors(&wide, context)?.iter().map(back).collect())
            }
            fn characteristic_root(&self, a: &Self::Elem) -> Option<(u64, Self::Elem)> {
                finite_field_root(self, a)
            }
        }
    };
}

through_word_field!([] BigPrimeField, exceeds_word, split_compiled_once);
through_word_field!([] PrimeField32);
through_word_field!([P: typenum::Unsigned + Clone] StaticPrimeField<P>);

impl FactorCoefficients for Integers {
    split_compiled_once!();

    fn irreducible_factors(f: &SparsePoly<Self>, context: &Context) -> Result<Vec<SparsePoly<Self>>> {
        if f.ring().arity() > 1 {
            return multivariate::over_integers(f, context);
        }
        integer::factor(f.to_dense_with(0, context)?, context)?.iter().map(|factor| f.ring().embed(factor, 0)).collect()
    }
}

impl FactorCoefficients for Rationals {
    fn irreducible_factors(f: &SparsePoly<Self>, context: &Context) -> Result<Vec<SparsePoly<Self>>> {
        let factors = Integers::irreducible_factors(&as_integral(f).0, context)?;
        Ok(factors.iter().map(|factor| factor.map_coefficients(f.ring(), |c| Self.integer(c))).collect())
    }
}
