//! Equal-degree splitting over a finite field (Cantor and Zassenhaus, 1981), with the trace by doubling (von
//! zur Gathen and Shoup, "Computing Frobenius maps and factoring polynomials", 1992).

use crate::euclid;
use crate::reducer::{Composer, Reducer};
use crate::slices::{self, Coefficients};
use monic_core::{Context, FiniteField, Integer, Result, Rng};

impl<F: FiniteField> crate::DensePoly<F> {
    /// The roots in the field, each once, by rising [`index`](FiniteField::index).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`](monic_core::Error::InvalidArgument) for zero.
    pub fn roots(&self) -> Result<Vec<F::Elem>> {
        self.roots_with(Context::plain())
    }

    /// [`roots`](Self::roots) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn roots_with(&self, context: &Context) -> Result<Vec<F::Elem>> {
        if self.is_zero() {
            return Err(monic_core::Error::InvalidArgument("every element is a root of zero"));
        }
        let mut roots = crate::door::roots(self.base(), &self.base().structure(), self.monic().coefficients, context)?;
        monic_core::sorting::sort_by_key(&mut roots, |root| self.base().index(root));
        Ok(roots)
    }
}

/// The roots of a monic polynomial, each once, in no fixed order.
pub fn roots<F: FiniteField>(
    field: &F,
    f: Coefficients<F>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Coefficients<F>> {
    let mut linear_part = f;
    if linear_part.len() > 2 {
        let x = [field.zero(), field.one()];
        let mut frobenius = Reducer::new(field, linear_part.clone()).pow(&x, &field.order(), context)?;
        slices::sub(field, &mut frobenius, &x);
        linear_part = euclid::gcd(field, linear_part, frobenius, context)?;
    }
    Ok(equal_degree(field, linear_part, 1, &[], rng, context)?.iter().map(|factor| field.neg(&factor[0])).collect())
}

/// The factors of a monic product of distinct irreducible polynomials of one `degree`. Beyond degree one,
/// `frobenius` is `x^q` modulo a multiple of `f`.
pub fn equal_degree<F: FiniteField>(
    field: &F,
    f: Coefficients<F>,
    degree: usize,
    frobenius: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let (mut pending, mut factors) = (vec![(f, frobenius.to_vec(), Vec::new())], Vec::new());
    while let Some((f, frobenius, inherited)) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let reducer = Reducer::new(field, f.clone());
        let (frobenius, mut constants) = (reducer.reduce(frobenius), reducer.reduce(inherited));
        // One trace serves the parts too, for as long as it tells some of their factors apart.
        while constants.len() < 2 {
            let len = if degree == 1 { 2 } else { reducer.degree() };
            let random = slices::trimmed(field, (0..len).map(|_| field.random(rng)).collect());
            constants = trace(&reducer, random, degree, &frobenius, context)?;
        }
        let part = loop {
            let part = euclid::gcd(field, f.clone(), splitter(&reducer, &constants, rng, context)?, context)?;
            if 1 < part.len() && part.len() < f.len() {
                break part;
            }
        };
        pending.extend([
            (slices::quotient(field, &f, &part)?, frobenius.clone(), constants.clone()),
            (part, frobenius, constants),
        ]);
    }
    Ok(factors)
}

/// From a residue that is a constant modulo each factor, one that is zero modulo about half of them.
fn splitter<F: FiniteField>(
    reducer: &Reducer<F>,
    constants: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<Coefficients<F>> {
    context.checkpoint()?;
    let (field, mut trace) = (reducer.ring(), constants.to_vec());
    field.scale(&mut trace, &field.random(rng));
    slices::add(field, &mut trace, &[field.random(rng)]);
    if field.prime() == 2 {
        let mut square = trace.clone();
        for _ in 1..field.degree() {
            square = reducer.mul(&square, &square);
            slices::add(field, &mut trace, &square);
        }
        return Ok(trace);
    }
    let mut character = reducer.pow(&trace, &(field.order() >> 1), context)?;
    slices::sub(field, &mut character, &[field.one()]);
    Ok(character)
}

/// `a + a^q + ... + a^(q^(degree - 1))`, which is a constant modulo each factor.
fn trace<F: FiniteField>(
    reducer: &Reducer<F>,
    a: Coefficients<F>,
    degree: usize,
    frobenius: &[F::Elem],
    context: &Context,
) -> Result<Coefficients<F>> {
    let (field, order, mut sum) = (reducer.ring(), reducer.ring().order(), a.clone());
    // A composition costs about as many products as the square root of the degree.
    if (degree as u64 - 1) * order.bits() <= u64::from(degree.ilog2()) * 3 * reducer.degree().isqrt() as u64 {
        return (1..degree).try_fold(sum, |sum, _| raised_plus(reducer, &sum, &order, &a, context));
    }
    let (once, mut power) = (Composer::new(reducer, frobenius, 4, context)?, frobenius.to_vec());
    for bit in (0..degree.ilog2()).rev() {
        let doubling = Composer::new(reducer, &power, 2, context)?;
        let shifted = doubling.apply(&sum);
        slices::add(field, &mut sum, &shifted);
        power = doubling.apply(&power);
        if degree >> bit & 1 == 1 {
            (sum, power) = (once.apply(&sum), once.apply(&power));
            slices::add(field, &mut sum, &a);
        }
    }
    Ok(sum)
}

fn raised_plus<F: FiniteField>(
    reducer: &Reducer<F>,
    base: &[F::Elem],
    exponent: &Integer,
    addend: &[F::Elem],
    context: &Context,
) -> Result<Coefficients<F>> {
    let mut power = reducer.pow(base, exponent, context)?;
    slices::add(reducer.ring(), &mut power, addend);
    Ok(power)
}
