//! Partial fractions.

use super::constants::has_independent_generators;
use super::{Constants, Decomposition, RELATED_CONSTANTS, decomposed};
use crate::exponentials::{merged, without_logarithms};
use crate::forms::{is_rational, rewrite_upward};
use crate::outcome::divisors;
use crate::zero::is_proved_zero;
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Error, Result};
use monic_expr::Formula;

/// The polynomial part of a rational function, then one term for each power of each irreducible factor of its
/// denominator. No term is zero. Other symbols are parameters. The cost is a factorization and an extended gcd for each
/// factor.
///
/// # Errors
/// [`Error::InvalidArgument`] unless it is a rational function of the variable, if the [zero test](crate::zero_test)
/// cannot show that a divisor is other than zero, or at a limit.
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
    let (x, context) = (line.variable().as_symbol().unwrap_or_default(), line.atoms.context);
    let mut nonzero = Vec::new();
    for term in terms {
        let term = term.checked()?;
        if has_independent_generators(&term) {
            nonzero.extend((!term.is_zero()).then_some(term));
        } else if !is_proved_zero(&term, context)? {
            nonzero.push(merged(&rewrite_upward(&term, &without_logarithms), &|u| u));
        }
    }

    // The terms have no place for an assumption.
    match divisors(&nonzero.iter().cloned().sum(), x, context)? {
        None => Err(RELATED_CONSTANTS),
        Some(found) if found.is_undecided => Err(Error::InvalidArgument(
            "the partial fractions would divide by a constant of which it cannot be decided whether it is zero",
        )),
        Some(_) => Ok(nonzero),
    }
}
