//! Rational functions of one variable, whose coefficients may hold parameters and algebraic numbers.

mod apart;
mod constants;
mod inverse_laplace;
mod line;
mod logarithms;

pub use apart::{full_partial_fractions, full_partial_fractions_with, partial_fractions, partial_fractions_with};
pub(crate) use inverse_laplace::rational_original;
pub(crate) use line::{Constants, Line};

use crate::Assumption;
use crate::atoms::{Atoms, Fraction, Fractions};
use crate::zero::is_proved_zero;
use constants::{FORMS, has_independent_generators, in_form};
use monic_core::{Context, Error, Result};
use monic_dense::DensePoly;
use monic_domains::Rationals;
use monic_expr::Formula;
use monic_factor::Factor;
use monic_gcd::ExtendedGcd;
use std::collections::BTreeSet;

/// The fractions over the powers of one irreducible polynomial.
struct Part<F: Constants> {
    factor: DensePoly<F>,
    /// Over the first power, the second, and so on; each of lower degree than the factor.
    numerators: Vec<DensePoly<F>>,
    /// The inverse of the factor's derivative, modulo the factor.
    inverse_slope: DensePoly<F>,
}

struct Decomposition<'a, F: Constants> {
    line: Line<'a, F>,
    polynomial: DensePoly<F>,
    parts: Vec<Part<F>>,
}

/// What can be asked of a decomposition over either kind of coefficients.
trait Decomposed {
    fn terms(&self) -> Result<Vec<Formula>>;
    fn terms_over_roots(&self) -> Result<Vec<Formula>>;
    fn integral(&self, assumptions: &mut Vec<Assumption>) -> Result<Formula>;
    /// The polynomial part, and the function of `t` whose transform is the rest.
    fn original(&self, t: &Formula, assumptions: &mut Vec<Assumption>) -> Result<[Formula; 2]>;
}

impl<F: Constants> Decomposed for Decomposition<'_, F> {
    fn terms(&self) -> Result<Vec<Formula>> {
        apart::terms(self, false)
    }

    fn terms_over_roots(&self) -> Result<Vec<Formula>> {
        apart::terms(self, true)
    }

    fn integral(&self, assumptions: &mut Vec<Assumption>) -> Result<Formula> {
        logarithms::integral(self, assumptions)
    }

    fn original(&self, t: &Formula, assumptions: &mut Vec<Assumption>) -> Result<[Formula; 2]> {
        inverse_laplace::original(self, t, assumptions)
    }
}

/// Puts a question to a rational function of `x`, whose denominator is factored with some numbers adjoined.
fn decomposed<T>(
    f: &Formula,
    x: &str,
    extensions: &[Formula],
    context: &Context,
    ask: impl FnOnce(&dyn Decomposed) -> Result<T>,
) -> Result<T> {
    let variable = Formula::symbol(x);
    let is_independent = has_independent_generators(f);
    for form in FORMS {
        let Some(f) = (if is_independent { Some(f.clone()) } else { in_form(f, x, form, context)? }) else { continue };
        let atoms = Atoms::new(extensions.iter().chain([&f, &variable]), context)?;
        let value = atoms.fraction(&f)?;
        let line = Line::along(&atoms, atoms.place(&variable).unwrap_or_default());
        if atoms.generators.len() == 1 && atoms.ring().base().degree() == 1 {
            return ask(&Decomposition::new(line.over(Rationals), &value)?);
        }
        let found = Decomposition::new(line, &value)?;
        if is_independent || !found.divides_by_zero(&value)? {
            return ask(&found);
        }
    }
    Err(RELATED_CONSTANTS)
}

const RELATED_CONSTANTS: Error =
    Error::InvalidArgument("the denominator's factors depend on a relation between its constants");

impl Decomposition<'_, Fractions> {
    /// Whether a relation between the generators makes a leading coefficient or a denominator zero.
    fn divides_by_zero(&self, value: &Fraction) -> Result<bool> {
        let atoms = self.line.atoms;
        let whole = self.line.dense(value.denominator())?;
        let leads = self.parts.iter().map(|part| &part.factor).chain([&whole]).filter_map(|f| f.coefficients().last());
        let polynomials = self.parts.iter().flat_map(|part| part.numerators.iter().chain([&part.inverse_slope]));
        let denominators = polynomials.flat_map(DensePoly::coefficients).map(Fraction::denominator);
        let divisors = leads.map(Fraction::numerator).chain(denominators).map(|divisor| atoms.expanded(divisor));
        for divisor in BTreeSet::from_iter(divisors) {
            if is_proved_zero(&divisor, atoms.context)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// An antiderivative of a rational function.
pub(crate) fn integral(f: &Formula, x: &str, assumptions: &mut Vec<Assumption>, context: &Context) -> Result<Formula> {
    decomposed(f, x, &[], context, |found| found.integral(assumptions))
}

impl<'a, F: Constants> Decomposition<'a, F> {
    fn new(line: Line<'a, F>, value: &Fraction) -> Result<Self> {
        let (context, bottom) = (line.atoms.context, line.dense(value.denominator())?);
        let ((polynomial, rest), mut parts) = (line.dense(value.numerator())?.div_rem(&bottom)?, Vec::new());
        for (factor, multiplicity) in value.denominator().factor_with(context)?.factors {
            let factor = line.dense(&factor)?;
            if factor.is_constant() {
                continue;
            }
            let (mut others, mut rest) = (bottom.div_exact(&factor.pow_with(multiplicity, context)?)?, rest.clone());
            let modulus = factor.pow_with(multiplicity, context)?;
            (others, rest) = (others.div_rem(&modulus)?.1, rest.div_rem(&modulus)?.1);
            let (inverse, mut numerators) =
                (others.div_rem(&factor)?.1.extended_gcd_with(&factor, context)?.1, Vec::new());
            // The digits of rest / others in base `factor`, lowest first.
            for _ in 0..multiplicity {
                context.checkpoint()?;
                let digit = (rest.div_rem(&factor)?.1 * &inverse).div_rem(&factor)?.1;
                rest = (rest - &digit * &others).div_exact(&factor)?;
                numerators.push(digit);
            }
            numerators.reverse();
            parts.push(Part {
                inverse_slope: factor.derivative().extended_gcd_with(&factor, context)?.1,
                factor,
                numerators,
            });
        }
        Ok(Self { line, polynomial, parts })
    }
}

impl<F: Constants> Part<F> {
    /// The polynomial whose value at each root is the residue of `numerator / factor` there.
    fn residue(&self, numerator: &DensePoly<F>) -> Result<DensePoly<F>> {
        Ok((numerator * &self.inverse_slope).div_rem(&self.factor)?.1)
    }

    /// Hermite's step: `b` and `c` with `a / q^(k + 1) = (b / q^k)' + c / q^k`.
    fn lower(&self, a: &DensePoly<F>, k: usize) -> Result<[DensePoly<F>; 2]> {
        let (field, u) = (a.base(), self.residue(a)?);
        let (s, share) =
            ((a - &u * self.factor.derivative()).div_exact(&self.factor)?, u.scale(&line::reciprocal(field, k)));
        Ok([-&share, s + share.derivative()])
    }

    /// The `a_j` for which this part is the sum of `(-d/dx)^j (a_j / factor)`.
    fn simple_numerators(&self, context: &Context) -> Result<Vec<DensePoly<F>>> {
        let mut current = Vec::new();
        for (k, numerator) in self.numerators.iter().enumerate().rev() {
            context.checkpoint()?;
            let mut next = vec![numerator.ring().polynomial(Vec::new()); current.len() + 1];
            next[0] += numerator;
            for (j, a) in current.iter().enumerate() {
                let [b, c] = self.lower(a, k + 1)?;
                next[j] += c;
                next[j + 1] -= b;
            }
            current = next;
        }
        Ok(current)
    }
}
