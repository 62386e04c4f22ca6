//! Solutions in a finite field, by substitution into a lexicographic basis from its last variable up.

use monic_core::{Context, FiniteField, Result};
use monic_dense::{DensePoly, euclid};
use monic_groebner::{Ideal, groebner_basis_with};
use monic_sparse::{MonomialOrder, Order};

/// The solutions whose coordinates lie in the field itself, each once, ordered by the numbers of their coordinates.
///
/// # Errors
/// [`InvalidArgument`](monic_core::Error::InvalidArgument) above dimension zero, or those of
/// [`groebner_basis`](monic_groebner::groebner_basis), which also says how sure the answer is.
pub fn finite_field_solutions<F: FiniteField, O: MonomialOrder>(ideal: &Ideal<F, O>) -> Result<Vec<Vec<F::Elem>>> {
    finite_field_solutions_with(ideal, Context::plain())
}

/// [`finite_field_solutions`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn finite_field_solutions_with<F: FiniteField, O: MonomialOrder>(
    ideal: &Ideal<F, O>,
    context: &Context,
) -> Result<Vec<Vec<F::Elem>>> {
    match ideal.dimension_with(context)? {
        None => return Ok(Vec::new()),
        Some(1..) => return Err(super::ENDLESS),
        Some(0) => {}
    }
    let (ring, field) = (ideal.ring().with_order(Order::Lex)?, ideal.ring().base());
    let basis =
        groebner_basis_with(&ideal.basis().iter().map(|f| f.convert(&ring)).collect::<Result<Vec<_>>>()?, context)?;
    let mut points = vec![vec![field.zero(); ring.arity()]];
    for variable in (0..ring.arity()).rev() {
        let relevant: Vec<_> =
            basis.iter().filter(|f| f.degrees().iter().position(|&degree| degree > 0) == Some(variable)).collect();
        for point in std::mem::take(&mut points) {
            let mut common = Vec::new();
            for f in &relevant {
                context.reserve(f.degrees()[variable] as f64 * 8.0 * size_of::<F::Elem>() as f64)?;
                let mut coefficients = vec![field.zero(); f.degrees()[variable] as usize + 1];
                f.scan(|c, exponents| {
                    let powers =
                        point.iter().zip(exponents).skip(variable + 1).map(|(x, &exponent)| field.pow(x, exponent));
                    field.add_assign(
                        &mut coefficients[exponents[variable] as usize],
                        &powers.fold(c.clone(), |a, b| field.mul(&a, &b)),
                    );
                });
                common = euclid::gcd(field, common, monic_dense::slices::trimmed(field, coefficients), context)?;
            }
            for root in DensePoly::new(field, common).roots_with(context)? {
                points.push([&point[..variable], &[root], &point[variable + 1..]].concat());
            }
        }
    }
    points.sort_by_cached_key(|point| Vec::from_iter(point.iter().map(|x| field.index(x))));
    Ok(points)
}
