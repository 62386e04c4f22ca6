//! The real zeros of a rational function whose coefficients may hold parameters and constants.

use crate::atoms::Atoms;
use crate::facts::{Decided, Facts, Stop};
use crate::forms::{degree, like_terms, ratio};
use crate::values::shortest;
use monic_algebraic::{AlgebraicNumber, NumberField};
use monic_dense::DensePoly;
use monic_expr::Formula;
use monic_factor::Factor;
use std::cmp::Ordering::{Equal, Greater, Less};

/// Of a factor whose roots are isolated.
const MAX_DEGREE: i64 = 2000;
const UNKNOWN_ROOTS: Stop = Stop::Undecided("the real roots of a polynomial with parameters are unknown");

/// The real roots in `z` of its numerator.
pub fn real_zeros(f: &Formula, z: &str, facts: &Facts) -> Decided<Vec<Formula>> {
    if degree(f, z) == Some(1) {
        return of_polynomial(f, z, facts);
    }
    let atoms = Atoms::new([f], facts.context)?;
    let fraction = atoms.fraction(f)?;
    if fraction.numerator().is_zero() {
        return Ok(Vec::new());
    }
    let mut roots = Vec::new();
    for (factor, _) in fraction.numerator().factor_with(facts.context)?.factors {
        roots.extend(of_polynomial(&atoms.expanded(&factor), z, facts)?);
    }
    Ok(roots)
}

fn of_polynomial(f: &Formula, z: &str, facts: &Facts) -> Decided<Vec<Formula>> {
    let top = degree(f, z).filter(|&top| top <= MAX_DEGREE).ok_or(UNKNOWN_ROOTS)?;
    let mut terms = like_terms(&f.expand(), z);
    let coefficient = |power: i64| terms.remove(&Formula::symbol(z).pow(power)).unwrap_or_else(|| 0.into());
    let mut coefficients = Vec::from_iter((0..=top).map(coefficient));
    while coefficients.len() > 1 && facts.is_zero(&coefficients[coefficients.len() - 1])? {
        coefficients.pop();
    }

    let is_algebraic = coefficients.iter().all(AlgebraicNumber::is_formula);
    let is_real = coefficients.iter().all(crate::sign::is_real);
    let roots = match &coefficients[..] {
        [] | [_] => Vec::new(),
        _ if is_algebraic && !is_real => isolated(&coefficients, facts)?,
        [b, a] => vec![-b / a],
        [c, middle @ .., a] if middle.iter().all(Formula::is_zero) => {
            of_binomial(&(-c / a), middle.len() as i64 + 1, facts)?
        }
        [c, b, a] => {
            let discriminant = (b.pow(2) - 4 * a * c).expand();
            of_binomial(&discriminant, 2, facts)?.into_iter().map(|root| (root - b) / a / 2).collect()
        }
        _ if is_algebraic => isolated(&coefficients, facts)?,
        _ => return Err(UNKNOWN_ROOTS),
    };
    roots.iter().map(|root| Ok(shortest(root, facts)?)).collect()
}

/// The real solutions of `z^degree = value`.
fn of_binomial(value: &Formula, degree: i64, facts: &Facts) -> Decided<Vec<Formula>> {
    let root = |size: &Formula| size.pow(ratio(1, degree));
    Ok(match (facts.sign(value)?, degree % 2 == 0) {
        (Equal, _) => vec![0.into()],
        (Greater, true) => vec![-root(value), root(value)],
        (Greater, false) => vec![root(value)],
        (Less, true) => Vec::new(),
        (Less, false) => vec![-root(&-value)],
    })
}

/// Certified roots, for algebraic coefficients.
fn isolated(coefficients: &[Formula], facts: &Facts) -> Decided<Vec<Formula>> {
    let field = NumberField::generated_by_with(coefficients, facts.context)?;
    let element = |c: &Formula| field.element_with(c, facts.context)?.ok_or(UNKNOWN_ROOTS);
    let polynomial = DensePoly::new(&field, coefficients.iter().map(element).collect::<Decided<_>>()?);
    Ok(NumberField::roots_of(&polynomial, false, facts.context)?.iter().map(|root| root.0.to_formula()).collect())
}
