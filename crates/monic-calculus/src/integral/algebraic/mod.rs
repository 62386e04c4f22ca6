//! Rational functions of `x` and of roots of rational functions.
//!
//! Such an integrand is a sum of terms `b(x) y`, with `y` a product of roots. Each has an elementary integral if the
//! sum has one (Trager, "Integration of simple radical extensions", 1979). Only the relation `y^n = w(x)` is used, so
//! every step holds for whichever root `y` is.

mod conic;
mod curve;
mod quotients;
mod reduction;
mod torsion;

use super::restoring::is_simple_algebraic;
use super::shape::{as_root, as_sign, shortest, tidied, weight};
use super::{Found, Search};
use crate::atoms::{Atoms, Fraction, Fractions, cancelled};
use crate::rational::Line;
use curve::{Curve, Radical};
use monic_core::{Context, Error, Result, Ring};
use monic_expr::Formula;
use monic_gcd::ExtendedGcd;
use std::collections::BTreeMap;

/// Of one root, or of a product of roots.
const MAX_ORDER: i64 = 36;
/// The degree of the field that the roots in one denominator generate.
const MAX_CONJUGATES: i64 = 16;
const MAX_WEIGHT: i64 = 80;
const MAX_TERMS: usize = 16;
/// Of a formula that is rationalized only for its looks.
const MAX_RATIONALIZED_SIZE: usize = 200;

/// A new symbol that stands for `base^(1/degree)`.
pub(super) struct Root {
    pub symbol: Formula,
    pub base: Formula,
    pub degree: i64,
}

/// For each base with `x` under a root, the root of which all others of that base are powers.
pub(super) fn roots_in(f: &Formula, x: &str) -> Option<Vec<Root>> {
    let mut degrees = BTreeMap::new();
    for (base, exponent) in f.parts().filter_map(|part| as_root(part, x)) {
        let degree = degrees.entry(base).or_insert_with(|| exponent.denominator().clone());
        *degree = degree.lcm(exponent.denominator());
    }
    let mut roots = Vec::new();
    for (base, degree) in degrees {
        let degree = degree.to_i64().filter(|&degree| degree <= MAX_ORDER)?;
        roots.push(Root { symbol: Formula::symbol(&format!("#root{}", roots.len())), base: base.clone(), degree });
    }
    Some(roots)
}

impl Root {
    /// `base^exponent` as a whole power of the base, times a power of the symbol below its degree.
    pub fn power(&self, exponent: &Formula) -> Option<Formula> {
        let count = (exponent * self.degree).as_i64()?;
        Some(self.base.pow(count.div_euclid(self.degree)) * self.symbol.pow(count.rem_euclid(self.degree)))
    }
}

/// A rational function of `x` and of roots of rational functions, as a sum with no root in a denominator.
fn as_radical_terms(f: &Formula, x: &str, context: &Context) -> Result<Option<Vec<(Formula, Radical)>>> {
    if !is_simple_algebraic(f, x) || weight(f, x) > MAX_WEIGHT {
        return Ok(None);
    }
    let Some(roots) = roots_in(f, x).filter(|roots| !roots.is_empty()) else { return Ok(None) };
    let in_symbols = f.rewrite(&|part| {
        let (base, _) = as_root(part, x)?;
        roots.iter().find(|root| root.base == *base)?.power(&part.as_power().1)
    });
    radical_terms(&in_symbols, &roots, context)
}

/// With no root in a sum in a denominator, if that is shorter.
pub(super) fn rationalized_if_shorter(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    if f.size() > MAX_RATIONALIZED_SIZE {
        return Ok(f.clone());
    }
    let Some(terms) = as_radical_terms(f, x, context)? else { return Ok(f.clone()) };
    let terms = terms.into_iter().map(|(coefficient, radical)| tidied(&(coefficient * radical.value), x, context));
    Ok(shortest(f.clone(), [terms.sum::<Result<Formula>>()?]))
}

impl Search<'_> {
    pub(super) fn by_radicals(&mut self, f: &Formula) -> Found {
        let Some(terms) = as_radical_terms(f, self.x, self.context)? else { return Ok(None) };
        let mut integrals = Vec::new();
        for (coefficient, radical) in &terms {
            let found = match (radical.order, terms.len()) {
                (1, _) => self.integral(coefficient)?,
                (_, 1) => self.of_radical_term(coefficient, radical)?,
                _ => self.integral(&tidied(&(coefficient * &radical.value), self.x, self.context)?)?,
            };
            let Some(found) = found else { return Ok(None) };
            integrals.push(found);
        }
        Ok(Some(integrals.into_iter().sum()))
    }

    /// Beside an even radical, the even and the odd part of the coefficient may each need a substitution of their own.
    fn of_radical_term(&mut self, coefficient: &Formula, radical: &Radical) -> Found {
        if let Some(found) = self.attempt(coefficient, |search, b| search.times_radical(b, radical))? {
            return Ok(Some(found));
        }
        let mirrored = |f: &Formula| f.substitute(self.x, &-&self.variable);
        if mirrored(&radical.value) != radical.value {
            return Ok(None);
        }
        let even = cancelled(&((coefficient + mirrored(coefficient)) / 2), self.context)?;
        let odd = cancelled(&((coefficient - mirrored(coefficient)) / 2), self.context)?;
        if even.is_zero() || odd.is_zero() {
            return Ok(None);
        }
        self.integral(&(even * &radical.value + odd * &radical.value))
    }

    /// The integral of a rational function times a radical.
    fn times_radical(&mut self, coefficient: &Formula, radical: &Radical) -> Found {
        let variable = self.variable.clone();
        let atoms = Atoms::new([coefficient, &radical.power, &variable], self.context)?;
        let (curve, rescaling) = Curve::new(&atoms, &variable, radical)?;
        let coefficient = atoms.field.mul(&atoms.fraction(coefficient)?, &rescaling);

        if let Some(simpler) = curve.of_lower_order()? {
            // Their quotient is constant between its jumps.
            let constant = as_sign(&(&curve.radical / &simpler.value), self.x, self.context)?;
            let coefficient = atoms.formula(&coefficient)?;
            let found = match simpler.order {
                1 => self.integral(&coefficient)?,
                _ => self.times_radical(&coefficient, &simpler)?,
            };
            return Ok(found.map(|found| found * constant));
        }

        let reduced = reduction::reduced(&curve, &coefficient)?;
        let algebraic_part = tidied(&(atoms.formula(&reduced.algebraic_part)? * &curve.radical), self.x, self.context)?;
        let rest = reduced.rest;
        if rest.numerator.is_zero() {
            return Ok(Some(algebraic_part));
        }
        if !rest.may_be_elementary(&curve) {
            return Ok(None);
        }
        let logarithms = match self.on_conic(&curve, &rest)? {
            Some(found) => Some(found),
            None if self.surveys == 0 => None,
            None => self.by_quotients(&curve, &rest)?,
        };
        self.surveys = self.surveys.saturating_sub(usize::from(logarithms.is_none()));
        Ok(logarithms.map(|logarithms| algebraic_part + logarithms))
    }
}

/// A rational function of the roots as a sum of their products, with coefficients that hold none.
fn radical_terms(f: &Formula, roots: &[Root], context: &Context) -> Result<Option<Vec<(Formula, Radical)>>> {
    let atoms = Atoms::new(roots.iter().flat_map(|root| [&root.base, &root.symbol]).chain([f]), context)?;
    let places = roots.iter().map(|root| atoms.place(&root.symbol).ok_or(Error::RingMismatch));
    let places = places.collect::<Result<Vec<_>>>()?;
    let mut value = atoms.fraction(f)?;

    let ranges = value.denominator().exponent_ranges();
    let in_sums = roots.iter().zip(&places).filter(|&(_, &place)| ranges[0][place] < ranges[1][place]);
    if in_sums.fold(1, |count: i64, (root, _)| count.saturating_mul(root.degree)) > MAX_CONJUGATES {
        return Ok(None);
    }
    for (root, &place) in roots.iter().zip(&places) {
        let Some(next) = rationalized(&value, root, &Line::along(&atoms, place))? else { return Ok(None) };
        value = next;
    }

    let mut terms = Vec::new();
    for (counts, numerator) in value.numerator().collect_by(&places)? {
        let powers = roots.iter().zip(counts).map(|(root, count)| (&root.base, Formula::from(count) / root.degree));
        let Some(radical) = Radical::product(&Vec::from_iter(powers), MAX_ORDER) else { return Ok(None) };
        terms.push((atoms.formula(&atoms.field.fraction(&numerator, value.denominator())?)?, radical));
    }
    Ok((terms.len() <= MAX_TERMS).then_some(terms))
}

/// With a root out of the denominator; `None` if a conjugate of the denominator is zero.
fn rationalized(value: &Fraction, root: &Root, line: &Line<Fractions>) -> Result<Option<Fraction>> {
    let atoms = line.atoms;
    let relation = line.dense(atoms.fraction(&(root.symbol.pow(root.degree) - &root.base))?.numerator())?;
    let denominator = line.dense(value.denominator())?.div_rem(&relation)?.1;
    let (common, inverse, _) = denominator.extended_gcd_with(&relation, atoms.context)?;
    if !common.is_constant() {
        return Ok(None);
    }
    line.fraction(&(line.dense(value.numerator())? * inverse).div_rem(&relation)?.1).map(Some)
}
