//! Partial fractions.

use super::{Constants, Decomposition, decomposed};
use crate::forms::is_rational;
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Error, Result};
use monic_expr::Formula;

/// The polynomial part of a rational function, then one term for each power of each irreducible factor of its
/// denominator. No term is zero. Other symbols are parameters. The cost is a factorization and an extended gcd for each
/// factor.
///
/// # Errors
/// [`Error::InvalidArgument`] unless it is a rational function of the variable, or a limit.
pub fn partial_fractions(f: &Formula, variable: &str) -> Result<Vec<Formula>> {
    partial_fractions_with(f, variable, &[], Context::plain())
}

/// [`partial_fractions`] under a context, with some algebraic numbers adjoined to the coefficients.
///
/// # Errors
/// Also those of the context.
pub fn partial_fractions_with(
    f: &Formula,
    variable: &str,
    extensions: &[Formula],
    context: &Context,
) -> Result<Vec<Formula>> {
    check(f, variable, extensions)?;
    decomposed(f, variable, extensions, context, |found| found.terms())
}

/// The same with linear denominators alone: the terms at the roots of a factor of higher degree stand as
/// `rootsum(factor, r, c(r)/(x - r)^k)`. No root is computed.
///
/// # Errors
/// As for [`partial_fractions`].
pub fn full_partial_fractions(f: &Formula, variable: &str) -> Result<Vec<Formula>> {
    full_partial_fractions_with(f, variable, &[], Context::plain())
}

/// [`full_partial_fractions`] under a context, with some algebraic numbers adjoined to the coefficients.
///
/// # Errors
/// Also those of the context.
pub fn full_partial_fractions_with(
    f: &Formula,
    variable: &str,
    extensions: &[Formula],
    context: &Context,
) -> Result<Vec<Formula>> {
    check(f, variable, extensions)?;
    decomposed(f, variable, extensions, context, |found| found.terms_over_roots())
}

fn check(f: &Formula, variable: &str, extensions: &[Formula]) -> Result<()> {
    if !is_rational(f, variable) {
        return Err(Error::InvalidArgument("partial fractions need a rational function of the variable"));
    }
    extensions
        .iter()
        .filter(|number| !AlgebraicNumber::is_formula(number))
        .try_for_each(|other| AlgebraicNumber::from_formula(other).map(drop))
}

pub fn terms<F: Constants>(found: &Decomposition<F>, over_roots: bool) -> Result<Vec<Formula>> {
    let (line, mut terms) = (&found.line, vec![found.line.formula(&found.polynomial)?]);
    for part in &found.parts {
        if !over_roots || part.factor.degree() == Some(1) {
            for (power, numerator) in (1..).zip(&part.numerators) {
                terms.push(line.quotient(numerator, &part.factor, power)?);
            }
            continue;
        }
        let mut factorial = line.field.one();
        for (power, numerator) in (1..).zip(part.simple_numerators(line.atoms.context)?) {
            let weight = part.residue(&numerator)?.scale(&factorial);
            terms.push(line.root_sum(&part.factor, &weight, &[], |r| (line.variable() - r).pow(-power))?);
            factorial = line.field.mul(&factorial, &line.field.int(power));
        }
    }
    let terms = terms.into_iter().filter(|term| !term.is_zero()).map(Formula::checked).collect::<Result<Vec<_>>>()?;
    let x = line.variable().as_symbol().unwrap_or_default();
    match crate::outcome::divisors(&terms.iter().cloned().sum(), x, line.atoms.context)? {
        Some(_) => Ok(terms),
        None => Err(Error::InvalidArgument("the denominator's factors depend on a relation between the parameters")),
    }
}
