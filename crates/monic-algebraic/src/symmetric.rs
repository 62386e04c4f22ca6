//! Symmetric functions of roots, without the roots. Sums and products of the roots of two polynomials go through power
//! sums (Bostan, Flajolet, Salvy and Schost, "Fast computation of special resultants", 2006).

use crate::Poly;
use monic_core::{Context, Error, Field, Integer, Result, Ring};
use monic_dense::{DensePoly, slices};
use monic_domains::Integers;
use monic_gcd::{ExtendedGcd, GcdCoefficients};

/// The sum of `numerator / denominator` over all roots of `f`, each as often as its multiplicity. It costs one extended
/// gcd.
///
/// # Errors
/// [`Error::DivisionByZero`] if the denominator vanishes at a root or `f` is zero, or [`Error::RingMismatch`].
pub fn sum_over_roots<F: Field + GcdCoefficients>(
    f: &DensePoly<F>,
    numerator: &DensePoly<F>,
    denominator: &DensePoly<F>,
) -> Result<F::Elem> {
    let (f, context) = (f.monic(), Context::plain());
    let (gcd, inverse, _) = denominator.extended_gcd(&f)?;
    if gcd.degree() != Some(0) {
        return Err(Error::DivisionByZero);
    }
    // The residues of g f'/f sum to the coefficient of 1/x at infinity.
    let rest = numerator.mul_with(&inverse, context)?.mul_with(&f.derivative(), context)?.div_rem(&f)?.1;
    Ok(rest.coefficient(f.coefficients().len().saturating_sub(2)))
}

/// The monic polynomial whose roots are `scale` times those of `f`. The leading coefficient divides the scale.
pub(crate) fn scaled_monic(f: &Poly, scale: &Integer) -> Vec<Integer> {
    let (mut factor, mut scaled) = (scale / lead(f), vec![Integer::ONE]);
    for coefficient in f.coefficients().iter().rev().skip(1) {
        scaled.push(coefficient * &factor);
        factor *= scale;
    }
    scaled.reverse();
    scaled
}

pub(crate) fn lead(f: &Poly) -> &Integer {
    &f.coefficients()[f.coefficients().len() - 1]
}

/// The sums of the first `count` powers of the scaled roots, by Newton's identities.
pub(crate) fn power_sums(f: &Poly, scale: &Integer, count: usize) -> Vec<Integer> {
    let monic = scaled_monic(f, scale);
    let (degree, mut sums) = (monic.len() - 1, vec![Integer::from(monic.len() - 1)]);
    for k in 1..count {
        let used = (k - 1).min(degree);
        let own = if k <= degree { &monic[degree - k] * k as i64 } else { Integer::ZERO };
        sums.push(-(own + Integers.dot(&monic[degree - used..degree], &sums[k - used..])));
    }
    sums
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operation {
    Sum,
    Product,
}

/// A polynomial whose roots are all sums or all products of a root of `a` and one of `b`.
pub(crate) fn composed(a: &Poly, b: &Poly, operation: Operation, context: &Context) -> Result<Poly> {
    let degree = (a.coefficients().len() - 1).saturating_mul(b.coefficients().len() - 1);
    let height = |f: &Poly| 2.0 + lead(f).log2() + monic_roots::toolkit::upper_bound(f.coefficients()).max(0) as f64;
    context.reserve((degree as f64).powi(2) * (height(a) + height(b)))?;
    let common = lead(a).lcm(lead(b));
    let (scales, scale) = match operation {
        Operation::Sum => ([&common, &common], common.clone()),
        Operation::Product => ([lead(a), lead(b)], lead(a) * lead(b)),
    };
    let (left, right) = (power_sums(a, scales[0], degree + 1), power_sums(b, scales[1], degree + 1));
    let mut sums = Vec::new();
    for k in 1..=degree {
        context.report("composing polynomials", k, Some(degree))?;
        let (mut sum, mut binomial) =
            (&left[k] * &right[if operation == Operation::Sum { 0 } else { k }], Integer::ONE);
        for i in (0..k).filter(|_| operation == Operation::Sum) {
            sum.add_mul(&(&left[i] * &binomial), &right[k - i]);
            binomial = binomial * (k - i) as i64 / (i + 1) as i64;
        }
        sums.push(sum);
    }
    from_power_sums(&sums, &scale, context)
}

/// The primitive polynomial whose roots, times `scale`, have these sums of their first, second and further powers.
pub(crate) fn from_power_sums(sums: &[Integer], scale: &Integer, context: &Context) -> Result<Poly> {
    // Both lists run from the highest power down, so the coefficients are turned round at the end.
    let (degree, falling) = (sums.len(), Vec::from_iter(sums.iter().rev().cloned()));
    let mut coefficients = vec![Integer::ONE];
    for k in 1..=degree {
        context.checkpoint()?;
        coefficients.push(-Integers.dot(&coefficients, &falling[degree - k..]) / k as i64);
    }
    coefficients.reverse();
    Integers.mul_pointwise(&mut coefficients, &slices::powers(&Integers, scale, degree + 1));
    Ok(Poly::new(&Integers, coefficients).primitive_part())
}
