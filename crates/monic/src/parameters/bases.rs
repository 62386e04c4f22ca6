//! Gröbner bases over K(a), by way of the typed field of fractions where that has a faster algorithm.

use super::RationalFunctions;
use crate::any::{Any, Coefficients, Typed};
use crate::{Context, Fraction, Poly};
use monic_core::Result;
use monic_gcd::{FractionField, Ratio, WithGcd};
use monic_groebner::groebner_basis_with;
use monic_sparse::SparsePoly;

/// F4 takes the parameters as variables, and so also works out their special values. With many parameters that costs
/// more than the swelling coefficients of Buchberger's algorithm.
const MOST_PARAMETERS_FOR_F4: usize = 4;

pub fn basis(generators: &[Typed<RationalFunctions>], context: &Context) -> Result<Vec<Typed<RationalFunctions>>> {
    let field = generators[0].base();
    let is_linear = generators.iter().all(|f| f.total_degree() <= Some(1));
    let suits_f4 = !is_linear && field.parameters().len() <= MOST_PARAMETERS_FOR_F4;
    match &field.0.one.numerator.0 {
        Any::Integers(one) if suits_f4 => over_typed_fractions(generators, one, context),
        Any::Word(one) if suits_f4 => over_typed_fractions(generators, one, context),
        _ => groebner_basis_with(generators, context),
    }
}

/// `one` lies in the ring of the numerators and denominators.
fn over_typed_fractions<R: Coefficients>(
    generators: &[Typed<RationalFunctions>],
    one: &Typed<R>,
    context: &Context,
) -> Result<Vec<Typed<RationalFunctions>>> {
    let parts = one.ring().standard();
    let field = FractionField::new(WithGcd::new(parts.clone()));
    let ring = generators[0].ring().with_base(field.clone());

    let typed_part = |part: &Poly| part.0.in_ring(one.ring())?.convert(&parts);
    let typed = |f: &Typed<RationalFunctions>| {
        let ratio = |c: &Fraction| field.fraction(&typed_part(&c.numerator)?, &typed_part(&c.denominator)?);
        Ok(f.with_coefficients(&ring, f.coefficients().iter().map(ratio).collect::<Result<_>>()?))
    };
    let basis = groebner_basis_with(&generators.iter().map(typed).collect::<Result<Vec<_>>>()?, context)?;

    let untyped_part = |part: &SparsePoly<R>| part.convert(one.ring()).map(Poly::new);
    let fraction = |c: &Ratio<SparsePoly<R>>| {
        Ok(Fraction { numerator: untyped_part(c.numerator())?, denominator: untyped_part(c.denominator())? })
    };
    let untyped = |f: &Typed<FractionField<WithGcd<R>>>| {
        Ok(f.with_coefficients(generators[0].ring(), f.coefficients().iter().map(fraction).collect::<Result<_>>()?))
    };
    basis.iter().map(untyped).collect()
}
