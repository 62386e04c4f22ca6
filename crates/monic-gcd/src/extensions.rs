//! Gcds and resultants over an [`ExtensionField`]: in its packed form if that pays, and else in place.

use crate::door::{Wanted, map_wanted};
use crate::{GcdCoefficients, coefficients, modular, preprocess, resultant};
use monic_core::structure::description::Kind;
use monic_core::{Context, FiniteField, Result, Ring, Structure};
use monic_dense::door::{self as dense, PackedDoor};
use monic_dense::{DensePoly, ExtensionField, PackedField};
use monic_sparse::SparsePoly;
use monic_sparse::door::{enter, leave};

type Triple<P> = Result<[P; 3]>;

crate::impl_finite_field_gcd!(PackedField);

/// The length of a polynomial, for estimates of work: a sparse one of high degree turns dense on the way.
pub fn working_length<R: Ring>(f: &SparsePoly<R>) -> f64 {
    f.term_count() as f64 + f.total_degree().unwrap_or(0) as f64
}

/// Runs `task` through the door to the packed form of a field; `None` unless that pays within so many products.
pub fn when_packed<'a, F: FiniteField, S: Structure<F::Elem>, T>(
    field: &'a F,
    structure: &'a S,
    products: f64,
    task: impl FnOnce(&PackedDoor<'a, F, S>) -> T,
) -> Option<T> {
    if const { S::KIND.is(Kind::Extension) } {
        PackedDoor::new(field, structure, products).as_ref().map(task)
    } else {
        None
    }
}

impl<F: FiniteField> GcdCoefficients for ExtensionField<F> {
    const GCD_TAKES_DOOR: bool = false;

    #[inline(never)]
    fn any_dense_gcd(
        a: &DensePoly<Self>,
        b: &DensePoly<Self>,
        wanted: Wanted,
        context: &Context,
    ) -> Triple<DensePoly<Self>> {
        let products = a.coefficients().len() as f64 * b.coefficients().len() as f64;
        let packed = when_packed(a.base(), &a.base().structure(), products, |door| {
            let found = PackedField::any_dense_gcd(&dense::enter(door, a), &dense::enter(door, b), wanted, context)?;
            map_wanted(found, wanted, a.ring().zero(), |_, f| dense::leave(door, f, a))
        });
        packed.unwrap_or_else(|| coefficients::any_dense_gcd(a, b, wanted, context))
    }

    #[inline(never)]
    fn any_gcd(a: SparsePoly<Self>, b: SparsePoly<Self>, context: &Context) -> Triple<SparsePoly<Self>> {
        let packed = when_packed(a.base(), &a.base().structure(), working_length(&a) * working_length(&b), |door| {
            let found = PackedField::any_gcd(enter(door, &a), enter(door, &b), context)?;
            map_wanted(found, Wanted::Cofactors, a.ring().zero(), |_, f| leave(door, f, a.ring()))
        });
        packed.unwrap_or_else(|| preprocess::gcd(a, b, context))
    }

    #[inline(never)]
    fn any_resultant(
        a: &SparsePoly<Self>,
        b: &SparsePoly<Self>,
        variable: usize,
        context: &Context,
    ) -> Result<SparsePoly<Self>> {
        // Each further variable takes about as many images as the operands are long.
        let products = (working_length(a) * working_length(b)).powi(a.ring().arity().min(2) as i32);
        let packed = when_packed(a.base(), &a.base().structure(), products, |door| {
            leave(door, PackedField::any_resultant(&enter(door, a), &enter(door, b), variable, context)?, a.ring())
        });
        packed.unwrap_or_else(|| resultant::resultant(a, b, variable, context))
    }

    fn sparse_gcd(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Triple<SparsePoly<Self>> {
        modular::finite_field_gcd(a, b, context)
    }

    fn sparse_resultant(a: &SparsePoly<Self>, b: &SparsePoly<Self>, context: &Context) -> Result<SparsePoly<Self>> {
        resultant::finite_field_resultant(a, b, context)
    }
}
