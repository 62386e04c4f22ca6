//! Irreducibility over a finite field, by Rabin's test ("Probabilistic algorithms in finite fields", 1980).

use crate::reducer::{Composer, Reducer};
use crate::slices::{self, Coefficients};
use crate::{DensePoly, DenseRing, euclid};
use monic_core::{Context, Error, FiniteField, Integer, Result};

/// Most reducible polynomials have a factor of at most this degree, which is cheap to look for.
const EARLY_DEGREES: usize = 4;

impl<F: FiniteField> DensePoly<F> {
    /// Whether this is irreducible; constants are not. The answer is proved.
    pub fn is_irreducible(&self) -> bool {
        self.is_irreducible_with(Context::unlimited()) == Ok(true)
    }

    /// [`is_irreducible`](Self::is_irreducible) under a context.
    ///
    /// # Errors
    /// Those of the context.
    pub fn is_irreducible_with(&self, context: &Context) -> Result<bool> {
        let Some(n @ 2..) = self.degree() else { return Ok(self.degree() == Some(1)) };
        let (field, order) = (self.base(), self.base().order());
        let (reducer, x) = (Reducer::new(field, self.monic().coefficients), vec![field.zero(), field.one()]);
        // Whether a factor's degree divides k, given x^(q^k).
        let shares_factor = |mut power: Coefficients<F>| {
            slices::sub(field, &mut power, &x);
            euclid::gcd(field, self.coefficients.clone(), power, context).map(|gcd| gcd.len() > 1)
        };
        let frobenius = reducer.pow(&x, &order, context)?;
        let mut power = frobenius.clone();
        for k in 1..=EARLY_DEGREES {
            if shares_factor(power.clone())? {
                return Ok(false);
            }
            if 2 * (k + 1) > n {
                return Ok(true);
            }
            power = reducer.pow(&power, &order, context)?;
        }
        let step = Composer::new(&reducer, &frobenius, 8, context)?;
        let iterate = |k: usize| {
            (0..k.ilog2()).rev().try_fold(frobenius.clone(), |power, bit| {
                let doubled = Composer::new(&reducer, &power, 1, context)?.apply(&power);
                Ok::<_, Error>(if k >> bit & 1 == 1 { step.apply(&doubled) } else { doubled })
            })
        };
        if iterate(n)? != x {
            return Ok(false);
        }
        for prime in (2..n).filter(|&p| n % p == 0 && (2..=p.isqrt()).all(|d| p % d != 0)) {
            if shares_factor(iterate(n / prime)?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl<F: FiniteField> DenseRing<F> {
    /// A monic irreducible polynomial of a given degree. It is the same in every release: the first among those whose
    /// lower coefficients are the digits, in base `min(order, 1024)`, of 1, 2, 3 and so on.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for degree zero, or [`Error::TooLarge`].
    pub fn irreducible(&self, degree: usize) -> Result<DensePoly<F>> {
        self.irreducible_with(degree, Context::plain())
    }

    /// [`irreducible`](Self::irreducible) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn irreducible_with(&self, degree: usize, context: &Context) -> Result<DensePoly<F>> {
        if degree == 0 {
            return Err(Error::InvalidArgument("an irreducible polynomial has positive degree"));
        }
        context.reserve(degree as f64 * size_of::<F::Elem>() as f64)?;
        let (field, mut number) = (self.base(), 0);
        // Over a large extension, the digits are spread out so that they do not all lie in a subfield.
        let (radix, spread) = match field.order().to_u64() {
            Some(order @ ..=1024) => (order, Integer::ONE),
            _ => (1024, if field.degree() == 1 { Integer::ONE } else { field.order() / 1024 }),
        };
        loop {
            number += 1;
            context.report("searching for an irreducible polynomial", number as usize, None)?;
            let digits = std::iter::successors(Some(number), |rest| Some(rest / radix)).map(|rest| rest % radix);
            let lower = digits.take(degree).map(|digit| field.element(&(&spread * Integer::from(digit))));
            let candidate = self.polynomial(lower.chain([field.one()]).collect());
            if candidate.is_irreducible_with(context)? {
                return Ok(candidate);
            }
        }
    }
}
