//! Exact division in ZZ[x] by way of primes, at the cost of about two products.

use monic_core::{Context, Integer, Result, Ring};
use monic_dense::{DensePoly, slices};
use monic_domains::{Integers, PrimeField64};
use monic_modular::{DenseImages, Image, Images, Problem, lift};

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
    let problem = Quotient { operands: [top, bottom].map(DenseImages::new), len };
    let primes = &mut PrimeField64::for_images().filter(|field| field.integer(&bottom[bottom.len() - 1]) != 0);
    lift(&problem, primes, Images::new(), context, |images| {
        if images.dropped() > 0 {
            return Ok(Some(None));
        }
        if let Some(quotient) =
            images.settled().filter(|quotient| Integers.convolve_with(quotient, bottom, context) == top)
        {
            return Ok(Some(Some(a.ring().polynomial(quotient.to_vec()))));
        }
        // A quotient is seldom larger than the dividend; one over QQ never settles.
        Ok((images.bits() > height as f64 + 100.0).then(|| a.div_exact(b).ok()))
    })
}

/// The `len` coefficients of the quotient. A remainder modulo any prime shows that there is none.
struct Quotient<'a> {
    operands: [DenseImages<'a>; 2],
    len: usize,
}

impl Problem for Quotient<'_> {
    fn stage(&self) -> &'static str {
        "dividing: primes"
    }

    fn work(&self) -> f64 {
        100.0 * self.len as f64
    }

    fn image(&self, field: &PrimeField64, _: &Context) -> Result<Option<Image>> {
        let [mut rest, divisor] = self.operands.each_ref().map(|operand| operand.at(field));
        let mut quotient = slices::divide(field, &mut rest, &divisor)?;
        quotient.resize(self.len, 0);
        Ok(rest.is_empty().then(|| Image::new(field, quotient)))
    }
}
