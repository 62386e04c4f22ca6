//! Exact division in ZZ[x] by way of primes, at the cost of about two products.

use super::{DenseImages, Remaindering};
use monic_core::{Context, Integer, Result, Ring};
use monic_dense::{DensePoly, slices};
use monic_domains::{Integers, PrimeField64};

/// Division by halves wins if the quotient or the divisor is shorter, or the coefficients are longer.
const MIN_LENGTH: usize = 100;
const MAX_BITS: u64 = 3000;

/// `a / b`; `None` if that leaves a remainder, or `b` is zero.
pub fn exact_quotient(
    a: &DensePoly<Integers>,
    b: &DensePoly<Integers>,
    context: &Context,
) -> Result<Option<DensePoly<Integers>>> {
    let (top, bottom) = (a.coefficients(), b.coefficients());
    let (len, height) = ((top.len() + 1).saturating_sub(bottom.len()), top.iter().map(Integer::bits).fold(0, u64::max));
    if len.min(bottom.len()) < MIN_LENGTH || height > MAX_BITS {
        return Ok(a.div_exact(b).ok());
    }
    let ([a_images, b_images], mut lifted) = ([top, bottom].map(DenseImages::new), Remaindering::new(Vec::new()));
    for field in PrimeField64::for_images().filter(|field| field.integer(&bottom[bottom.len() - 1]) != 0) {
        context.checkpoint()?;
        let mut rest = a_images.at(&field);
        lifted.add_dense(&field, &slices::divide(&field, &mut rest, &b_images.at(&field))?);
        if !rest.is_empty() {
            return Ok(None);
        }
        if lifted.has_settled(&lifted.value) && Integers.convolve_with(&lifted.value, bottom, context) == top {
            return Ok(Some(a.ring().polynomial(lifted.value)));
        }
        // A quotient is seldom larger than the dividend; one over QQ never settles.
        if lifted.bits() > height + 100 {
            break;
        }
    }
    Ok(a.div_exact(b).ok())
}
