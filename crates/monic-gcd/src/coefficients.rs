//! Which algorithms serve which coefficients.

use crate::door::Wanted;
use crate::toolkit::as_integral;
use crate::{generic, modular, preprocess, resultant, univariate};
use monic_core::{Context, Field, GcdDomain, Native, NativeField, Result, Ring};
use monic_dense::{DensePoly, DenseRing, ExtensionField, euclid};
use monic_domains::door::LongField;
use monic_domains::{BigPrimeField, Integers, PrimeField32, PrimeField64, Rational, Rationals, StaticPrimeField};
use monic_sparse::SparsePoly;

type Triple<P> = Result<[P; 3]>;

/// Coefficients over which polynomials have a [`Gcd`](crate::Gcd) and a [`Resultant`](crate::Resultant).
///
/// The implementation is empty. A ring with a [`structure`](Ring::structure) gets the modular algorithms, and any
/// other the subresultant ones. [`impl_finite_field_gcd!`](crate::impl_finite_field_gcd) instead compiles the modular
/// algorithms for a finite field's own arithmetic.
pub trait GcdCoefficients: GcdDomain {
    /// Whether the ring's structure chooses the engine. The methods below always compute in the ring itself.
    #[doc(hidden)]
    const GCD_TAKES_DOOR: bool = true;

    /// The normal gcd and the cofactors of any two dense polynomials.
    #[doc(hidden)]
    fn any_dense_gcd(
        a: &DensePoly<Self>,
        b: &DensePoly<Self>,
        wanted: Wanted,
        context: &Context,
    ) -> Triple<DensePoly<Self>> {
        any_dense_gcd(a, b, wanted, context)
    }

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

/// [`GcdCoefficients::any_dense_gcd`].
pub fn any_dense_gcd<R: GcdCoefficients>(
    a: &DensePoly<R>,
    b: &DensePoly<R>,
    wanted: Wanted,
    context: &Context,
) -> Triple<DensePoly<R>> {
    let base = a.base();
    if a.is_zero() && b.is_zero() {
        return Ok([a, a, a].map(DensePoly::clone));
    }
    if wanted == Wanted::Gcd && base.is_field() && base.characteristic().is_some_and(|p| !p.is_zero()) {
        // Euclid's algorithm needs no division to prove its answer.
        let gcd = euclid::gcd(base, a.coefficients().to_vec(), b.coefficients().to_vec(), context)?;
        return Ok([a.ring().polynomial(gcd), a.ring().zero(), a.ring().zero()]);
    }
    if a.is_constant() || b.is_constant() { generic::dense_gcd(a, b, context) } else { R::dense_gcd(a, b, context) }
}

/// Repeats provided methods, so that they are compiled beside the ring and not in each crate that calls them.
#[doc(hidden)]
#[macro_export]
macro_rules! gcd_compiled_once {
    () => {
        $crate::gcd_compiled_once!(takes_door: false);
    };
    (takes_door: $takes_door:literal) => {
        const GCD_TAKES_DOOR: bool = $takes_door;

        #[inline(never)]
        fn any_dense_gcd(
            a: &$crate::toolkit::DensePoly<Self>,
            b: &$crate::toolkit::DensePoly<Self>,
            wanted: $crate::toolkit::Wanted,
            context: &$crate::toolkit::Context,
        ) -> $crate::toolkit::Result<[$crate::toolkit::DensePoly<Self>; 3]> {
            $crate::toolkit::any_dense_gcd(a, b, wanted, context)
        }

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

#[inline(never)]
fn generic_extended_gcd<F: Field>(a: &DensePoly<F>, b: &DensePoly<F>, context: &Context) -> Triple<DensePoly<F>> {
    Ok(euclid::extended_gcd(a.base(), a.coefficients(), b.coefficients(), context)?
        .map(|part| a.ring().polynomial(part)))
}

/// Implements [`GcdCoefficients`] by the modular algorithms, compiled for a [`FiniteField`](monic_core::FiniteField)'s
/// own arithmetic. Generic parameters go in brackets first.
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
impl_finite_field_gcd!(LongField);

/// It computes in place only for primes that have no faster model.
impl GcdCoefficients for BigPrimeField {
    gcd_compiled_once!(takes_door: true);

    fn sparse_gcd(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Triple<SparsePoly<Self>> {
        modular::finite_field_gcd(a, b, context)
    }
    fn sparse_resultant(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Result<SparsePoly<Self>> {
        resultant::finite_field_resultant(a, b, context)
    }
}

impl GcdCoefficients for PrimeField32 {}
impl<P: typenum::Unsigned + Clone> GcdCoefficients for StaticPrimeField<P> {}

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

/// Denominators are cleared once, and ZZ does the work.
impl GcdCoefficients for Rationals {
    const GCD_TAKES_DOOR: bool = false;

    fn any_gcd(a: SparsePoly<Self>, b: SparsePoly<Self>, context: &Context) -> Triple<SparsePoly<Self>> {
        let ((whole_a, a_scale), (whole_b, b_scale)) = (as_integral(&a), as_integral(&b));
        let [gcd, left, right] = Integers::any_gcd(whole_a, whole_b, context)?;
        Ok([(gcd, Rational::ONE), (left, a_scale), (right, b_scale)]
            .map(|(f, scale)| f.map_coefficients(a.ring(), |c| Rational::from(c) * &scale)))
    }

    fn any_resultant(
        a: &SparsePoly<Self>,
        b: &SparsePoly<Self>,
        variable: usize,
        context: &Context,
    ) -> Result<SparsePoly<Self>> {
        let ((whole_a, a_scale), (whole_b, b_scale)) = (as_integral(a), as_integral(b));
        let resultant = Integers::any_resultant(&whole_a, &whole_b, variable, context)?;
        if resultant.is_zero() {
            return Ok(a.ring().zero());
        }
        let power = |scale: Rational, other: &SparsePoly<Self>| {
            a.ring().constant(scale).pow_with(other.degrees()[variable], context)
        };
        Ok(resultant.map_coefficients(a.ring(), |c| c.into()) * (power(a_scale, b)? * power(b_scale, a)?))
    }

    fn any_dense_gcd(
        a: &DensePoly<Self>,
        b: &DensePoly<Self>,
        wanted: Wanted,
        context: &Context,
    ) -> Triple<DensePoly<Self>> {
        any_dense_gcd(a, b, wanted, context)
    }

    fn dense_gcd(a: &DensePoly<Self>, b: &DensePoly<Self>, context: &Context) -> Triple<DensePoly<Self>> {
        univariate::rational_gcd(a, b, context)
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
