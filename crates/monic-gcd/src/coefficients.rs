//! Which algorithms serve which coefficients.

use crate::toolkit::{as_integral, exceeds_word, over_word_field};
use crate::{generic, modular, preprocess, resultant, univariate};
use monic_core::{Context, Field, FiniteField, GcdDomain, Native, NativeField, Result, Ring};
use monic_dense::{DensePoly, DenseRing, ExtensionField, euclid};
use monic_domains::{BigPrimeField, Integers, PrimeField32, PrimeField64, Rational, Rationals, StaticPrimeField};
use monic_sparse::SparsePoly;

type Triple<P> = Result<[P; 3]>;

/// Coefficients over which polynomials have a [`Gcd`](crate::Gcd) and a [`Resultant`](crate::Resultant).
///
/// An empty implementation gives any gcd domain the subresultant algorithms. The rings of this workspace use modular
/// ones, and [`impl_finite_field_gcd!`](crate::impl_finite_field_gcd) gives those to a finite field of your own.
pub trait GcdCoefficients: GcdDomain {
    /// A gcd, not normalized, and the cofactors of any two polynomials.
    #[doc(hidden)]
    fn any_gcd(a: SparsePoly<Self>, b: SparsePoly<Self>, context: &Context) -> Triple<SparsePoly<Self>> {
        preprocess::gcd(a, b, context)
    }

    /// The resultant of any two polynomials.
    #[doc(hidden)]
    fn any_resultant(
        a: &SparsePoly<Self>,
        b: &SparsePoly<Self>,
        variable: usize,
        context: &Context,
    ) -> Result<SparsePoly<Self>> {
        resultant::resultant(a, b, variable, context)
    }

    /// The normal gcd and the cofactors of two polynomials that are not constant.
    #[doc(hidden)]
    fn dense_gcd(a: &DensePoly<Self>, b: &DensePoly<Self>, context: &Context) -> Triple<DensePoly<Self>> {
        generic::dense_gcd(a, b, context)
    }

    /// A gcd and its cofactors, for primitive polynomials in each of which all of two or more variables occur.
    #[doc(hidden)]
    fn sparse_gcd(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Triple<SparsePoly<Self>> {
        generic::sparse_gcd(a, b, context)
    }

    /// The resultant by the first variable, which occurs in both.
    #[doc(hidden)]
    fn sparse_resultant(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Result<SparsePoly<Self>> {
        generic::resultant(a, b, context)
    }

    #[doc(hidden)]
    fn extended_dense_gcd(a: &DensePoly<Self>, b: &DensePoly<Self>, context: &Context) -> Triple<DensePoly<Self>>
    where
        Self: Field,
    {
        generic_extended_gcd(a, b, context)
    }
}

/// Repeats two provided methods, so that they are compiled beside the ring and not in each crate that calls them.
#[doc(hidden)]
#[macro_export]
macro_rules! gcd_compiled_once {
    () => {
        #[inline(never)]
        fn any_gcd(
            a: $crate::toolkit::SparsePoly<Self>,
            b: $crate::toolkit::SparsePoly<Self>,
            context: &$crate::toolkit::Context,
        ) -> $crate::toolkit::Result<[$crate::toolkit::SparsePoly<Self>; 3]> {
            $crate::toolkit::any_gcd(a, b, context)
        }

        #[inline(never)]
        fn any_resultant(
            a: &$crate::toolkit::SparsePoly<Self>,
            b: &$crate::toolkit::SparsePoly<Self>,
            variable: usize,
            context: &$crate::toolkit::Context,
        ) -> $crate::toolkit::Result<$crate::toolkit::SparsePoly<Self>> {
            $crate::toolkit::any_resultant(a, b, variable, context)
        }
    };
}

fn generic_extended_gcd<F: Field>(a: &DensePoly<F>, b: &DensePoly<F>, context: &Context) -> Triple<DensePoly<F>> {
    Ok(euclid::extended_gcd(a.base(), a.coefficients(), b.coefficients(), context)?
        .map(|part| a.ring().polynomial(part)))
}

/// Implements [`GcdCoefficients`] by the modular algorithms, for a [`FiniteField`]. Generic parameters go in brackets
/// first.
#[macro_export]
macro_rules! impl_finite_field_gcd {
    ([$($generics:tt)*] $field:ty) => {
        impl<$($generics)*> $crate::GcdCoefficients for $field {
            $crate::gcd_compiled_once!();

            fn sparse_gcd(
                a: &$crate::toolkit::SparsePoly<Self>,
                b: &$crate::toolkit::SparsePoly<Self>,
                context: &$crate::toolkit::Context,
            ) -> $crate::toolkit::Result<[$crate::toolkit::SparsePoly<Self>; 3]> {
                $crate::toolkit::finite_field_gcd(a, b, context)
            }
            fn sparse_resultant(
                a: &$crate::toolkit::SparsePoly<Self>,
                b: &$crate::toolkit::SparsePoly<Self>,
                context: &$crate::toolkit::Context,
            ) -> $crate::toolkit::Result<$crate::toolkit::SparsePoly<Self>> {
                $crate::toolkit::finite_field_resultant(a, b, context)
            }
        }
    };
    ($field:ty) => {
        $crate::impl_finite_field_gcd!([] $field);
    };
}

impl_finite_field_gcd!(PrimeField64);
impl_finite_field_gcd!([F: FiniteField] ExtensionField<F>);

/// The other prime fields borrow the compiled code of `PrimeField64`, unless `large` says that they are beyond it.
macro_rules! through_word_field {
    ([$($generics:tt)*] $field:ty $(, $large:expr, $once:ident)?) => {
        impl<$($generics)*> GcdCoefficients for $field {
            $($once!();)?

            fn sparse_gcd(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Triple<SparsePoly<Self>> {
                $(if $large(a.base()) {
                    return modular::finite_field_gcd(a, b, context);
                })?
                let ([wide_a, wide_b], back) = over_word_field([a, b])?;
                Ok(PrimeField64::sparse_gcd(&wide_a, &wide_b, context)?.each_ref().map(back))
            }
            fn sparse_resultant(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Result<SparsePoly<Self>> {
                $(if $large(a.base()) {
                    return resultant::finite_field_resultant(a, b, context);
                })?
                let ([wide_a, wide_b], back) = over_word_field([a, b])?;
                Ok(back(&PrimeField64::sparse_resultant(&wide_a, &wide_b, context)?))
            }
        }
    };
}

through_word_field!([] BigPrimeField, exceeds_word, gcd_compiled_once);
through_word_field!([] PrimeField32);
through_word_field!([P: typenum::Unsigned + Clone] StaticPrimeField<P>);

impl GcdCoefficients for Integers {
    gcd_compiled_once!();

    fn dense_gcd(a: &DensePoly<Self>, b: &DensePoly<Self>, context: &Context) -> Triple<DensePoly<Self>> {
        univariate::gcd(a, b, context)
    }
    fn sparse_gcd(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Triple<SparsePoly<Self>> {
        modular::integer_gcd(a, b, context)
    }
    fn sparse_resultant(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Result<SparsePoly<Self>> {
        resultant::over_integers(a, b, context)
    }
}

impl GcdCoefficients for Rationals {
    gcd_compiled_once!();

    fn dense_gcd(a: &DensePoly<Self>, b: &DensePoly<Self>, context: &Context) -> Triple<DensePoly<Self>> {
        univariate::rational_gcd(a, b, context)
    }
    fn sparse_gcd(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Triple<SparsePoly<Self>> {
        let ((whole_a, a_scale), (whole_b, b_scale)) = (as_integral(a), as_integral(b));
        let [gcd, left, right] = Integers::sparse_gcd(&whole_a, &whole_b, context)?;
        Ok([(gcd, Rational::ONE), (left, a_scale), (right, b_scale)]
            .map(|(f, scale)| f.map_coefficients(a.ring(), |c| Rational::from(c) * &scale)))
    }
    fn sparse_resultant(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Result<SparsePoly<Self>> {
        let ((whole_a, a_scale), (whole_b, b_scale)) = (as_integral(a), as_integral(b));
        let resultant = Integers::sparse_resultant(&whole_a, &whole_b, context)?;
        let power =
            |scale: Rational, other: &SparsePoly<Self>| a.ring().constant(scale).pow_with(other.degrees()[0], context);
        Ok(resultant.map_coefficients(a.ring(), |c| c.into()) * (power(a_scale, b)? * power(b_scale, a)?))
    }
    fn extended_dense_gcd(a: &DensePoly<Self>, b: &DensePoly<Self>, context: &Context) -> Triple<DensePoly<Self>> {
        univariate::rational_extended_gcd(a, b, context)?.map_or_else(|| generic_extended_gcd(a, b, context), Ok)
    }
}

impl<T> GcdCoefficients for Native<T> where Self: GcdDomain {}
impl<T> GcdCoefficients for NativeField<T> where Self: GcdDomain {}
impl<R: Ring> GcdCoefficients for DenseRing<R> where Self: GcdDomain {}

/// The monic gcd over an extension of a word field, compiled here, where its parts are already.
pub fn extension_gcd(
    [a, b]: &[SparsePoly<ExtensionField<PrimeField64>>; 2],
    context: &Context,
) -> Result<SparsePoly<ExtensionField<PrimeField64>>> {
    crate::Gcd::gcd_with(a, b, context)
}
