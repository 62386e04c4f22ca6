//! The algorithms for any gcd domain: subresultant sequences in the first variable, with the others in the
//! coefficients. Their cost grows quickly with the number of variables.

use crate::GcdCoefficients;
use crate::preprocess::gcd_of_all;
use monic_core::{Context, GcdDomain, IntegralDomain, Result, Ring};
use monic_dense::DensePoly;
use monic_sparse::{SparsePoly, SparseRing};

/// For polynomials that are not both zero.
pub fn dense_gcd<R: GcdDomain>(a: &DensePoly<R>, b: &DensePoly<R>, context: &Context) -> Result<[DensePoly<R>; 3]> {
    let gcd = a.generic_gcd(b, context)?;
    let (left, right) = (a.div_exact(&gcd)?, b.div_exact(&gcd)?);
    Ok([gcd, left, right])
}

/// Both as dense polynomials in the first variable.
fn by_first_variable<R: Ring>(
    a: &SparsePoly<R>,
    b: &SparsePoly<R>,
    context: &Context,
) -> Result<[DensePoly<SparseRing<R>>; 2]> {
    let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
    let (m, n) = (u128::from(a_degrees[0]), u128::from(b_degrees[0]));
    context.reserve((m + n) as f64 * 2.0 * size_of::<SparsePoly<R>>() as f64)?;
    // A pseudo-remainder multiplies at most this many subresultants, so no operator below can overflow.
    let bound = a_degrees
        .iter()
        .zip(&b_degrees)
        .skip(1)
        .map(|(&a, &b)| (n * u128::from(a) + m * u128::from(b)).saturating_mul(m.max(n) + 2));
    if bound.max() > Some(monic_sparse::MAX_EXPONENT.into()) {
        return Err(monic_core::Error::ExponentOverflow);
    }
    let dense = |f: &SparsePoly<R>, degree: u128| {
        let mut coefficients = vec![f.ring().zero(); degree as usize + 1];
        f.collect_by(&[0])?.into_iter().for_each(|(power, part)| coefficients[power[0] as usize] = part);
        Ok(DensePoly::new(f.ring(), coefficients))
    };
    Ok([dense(a, m)?, dense(b, n)?])
}

/// A gcd and its cofactors, for polynomials that hold the first variable.
pub fn sparse_gcd<R: GcdCoefficients>(
    a: &SparsePoly<R>,
    b: &SparsePoly<R>,
    context: &Context,
) -> Result<[SparsePoly<R>; 3]> {
    let [left, right] = by_first_variable(a, b, context)?;
    let mut gcd = gcd_of_all([left.coefficients(), right.coefficients()].concat(), context)?;
    if let Some(last) = left.subresultants_with(&right, context)?.pop().filter(|last| !last.is_constant()) {
        let (content, x) = (gcd_of_all(last.coefficients().to_vec(), context)?, a.ring().generator(0)?);
        gcd *= last.evaluate(&x).div_exact_with(&content, context)?;
    }
    let (left, right) = (a.div_exact_with(&gcd, context)?, b.div_exact_with(&gcd, context)?);
    Ok([gcd, left, right])
}

pub fn resultant<R: IntegralDomain>(a: &SparsePoly<R>, b: &SparsePoly<R>, context: &Context) -> Result<SparsePoly<R>> {
    if a.ring().arity() == 1 {
        return Ok(a
            .ring()
            .constant(a.to_dense_with(0, context)?.generic_resultant(&b.to_dense_with(0, context)?, context)?));
    }
    let [left, right] = by_first_variable(a, b, context)?;
    left.generic_resultant(&right, context)
}
