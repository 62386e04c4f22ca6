//! Factoring in one variable over a finite field: by degree first, then within each degree.

mod binary;
mod distinct_degree;

pub use distinct_degree::DegreeClasses;

use monic_core::{Context, FiniteField, Result, Rng};
use monic_dense::slices::Coefficients;

/// The monic irreducible factors of a monic square-free polynomial that is not constant.
pub fn factor<F: FiniteField>(
    field: &F,
    f: Coefficients<F>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    if field.order() == 2 {
        let factors = binary::factor(f.iter().map(|c| !field.is_zero(c)), rng, context)?;
        return Ok(factors.iter().map(|bits| bits.iter().map(|&bit| field.int(bit.into())).collect()).collect());
    }
    DegreeClasses::new(field, f, context)?.split(field, rng, context)
}
