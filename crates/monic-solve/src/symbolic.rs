//! Formulas as quotients of polynomials, in which a placeholder stands for each function's value and each root.
//!
//! An identity between such polynomials holds for the true values too. The converse fails, so whatever must not be zero
//! goes through [`Symbolic::vanishes`].

use crate::{Context, Error, Result};
use monic_algebraic::AlgebraicNumber;
use monic_calculus::toolkit::{Atoms, Fraction, Poly};
use monic_calculus::{ZeroTest, simplify_with, zero_test_with};
use monic_core::Ring;
use monic_expr::{Formula, Kind};
use std::collections::{BTreeMap, BTreeSet};

/// Up to this bound on the degree of their field, algebraic numbers are coefficients, so that factors come out in full.
const SMALL_FIELD_DEGREE: f64 = 16.0;

/// Larger formulas are not worth an attempt to simplify them.
const MOST_PARTS_TO_SIMPLIFY: usize = 200;

/// Whether a formula is zero.
pub fn vanishes(f: &Formula, context: &Context) -> Result<bool> {
    match zero_test_with(f, context)? {
        ZeroTest::Zero => Ok(true),
        ZeroTest::NonZero => Ok(false),
        _ => Err(Error::Undecided(f.clone())),
    }
}

/// The part of a formula that a placeholder can stand for, and its power there.
fn as_opaque(f: &Formula) -> Option<(Formula, Formula)> {
    match f.kind() {
        Kind::Symbol(name) if name != "pi" && monic_expr::is_constant_name(name) => Some((f.clone(), 1.into())),
        Kind::Call(..) => Some((f.clone(), 1.into())),
        Kind::Power([base, exponent]) => match exponent.as_rational() {
            Some(exponent) if exponent.as_integer().is_some() => None,
            Some(exponent) => Some((base.pow(1 / Formula::from(exponent.denominator())), exponent.numerator().into())),
            None => Some((f.clone(), 1.into())),
        },
        _ => None,
    }
}

fn opaque_parts<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> BTreeSet<Formula> {
    let (mut pending, mut found) = (Vec::from_iter(formulas), BTreeSet::new());
    while let Some(f) = pending.pop() {
        match as_opaque(f) {
            Some((part, _)) => drop(found.insert(part)),
            None => pending.extend(f.children()),
        }
    }
    found
}

/// A bound on the degree of an algebraic number.
fn degree_bound(number: &Formula) -> f64 {
    match number.kind() {
        Kind::Power([base, exponent]) => {
            degree_bound(base) * exponent.as_rational().map_or(1.0, |e| e.denominator().to_f64())
        }
        Kind::Call(name, arguments) if name == "root" => {
            let exponents = arguments[0].expand().parts().filter_map(|part| part.as_power().1.as_i64()).max();
            exponents.unwrap_or(1) as f64
        }
        Kind::Call(_, arguments) => arguments[0].split_coefficient().0.denominator().to_f64(),
        _ => number.children().iter().map(degree_bound).product(),
    }
}

/// Whether the algebraic numbers in some formulas generate a field that is quick to build.
pub fn has_small_field<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> bool {
    let numbers = opaque_parts(formulas).into_iter().filter(AlgebraicNumber::is_formula);
    numbers.map(|number| degree_bound(&number)).product::<f64>() <= SMALL_FIELD_DEGREE
}

pub struct Symbolic<'a> {
    pub atoms: Atoms<'a>,
    placeholders: BTreeMap<Formula, Formula>,
    values: BTreeMap<Formula, Formula>,
    pub context: &'a Context,
}

impl<'a> Symbolic<'a> {
    /// With the algebraic numbers as coefficients, if their field is small.
    pub fn new(formulas: &[Formula], context: &'a Context) -> Result<Self> {
        let keeps_numbers = has_small_field(formulas);
        Self::hiding(formulas, &|part| !(keeps_numbers && AlgebraicNumber::is_formula(part)), context)
    }

    /// With rational coefficients only.
    pub fn over_rationals(formulas: &[Formula], context: &'a Context) -> Result<Self> {
        Self::hiding(formulas, &|_| true, context)
    }

    fn hiding(formulas: &[Formula], is_hidden: &dyn Fn(&Formula) -> bool, context: &'a Context) -> Result<Self> {
        let hidden = opaque_parts(formulas).into_iter().filter(|part| is_hidden(part));
        let placeholders: BTreeMap<Formula, Formula> =
            hidden.zip((0..).map(|n: usize| Formula::symbol(&format!("#{n}")))).collect();
        let values = placeholders.iter().map(|(value, symbol)| (symbol.clone(), value.clone())).collect();
        let plain = Vec::from_iter(formulas.iter().map(|f| with_placeholders(f, &placeholders)));
        Ok(Self { atoms: Atoms::new(&plain, context)?, placeholders, values, context })
    }

    /// Whether no relation holds among the generators: they are variables and `pi`, which is transcendental.
    pub fn is_free(&self) -> bool {
        self.placeholders.is_empty()
    }

    /// The generator for a symbol among the formulas.
    pub fn place(&self, symbol: &Formula) -> usize {
        self.atoms.place(symbol).expect("the symbol was one of the formulas")
    }

    pub fn fraction(&self, f: &Formula) -> Result<Fraction> {
        Ok(self.atoms.fraction(&with_placeholders(f, &self.placeholders))?)
    }

    pub fn numerator(&self, f: &Formula) -> Result<Poly> {
        Ok(self.fraction(f)?.numerator().clone())
    }

    fn restored(&self, f: &Formula) -> Formula {
        f.rewrite(&|part| self.values.get(part).cloned())
    }

    pub fn expanded(&self, f: &Poly) -> Result<Formula> {
        Ok(self.restored(&self.atoms.expanded(f)).expand().checked()?)
    }

    /// Factors whose product is `f`: numbers, and powers of square-free polynomials.
    pub fn square_free_factors(&self, f: &Fraction) -> Result<Vec<Formula>> {
        let top = self.atoms.square_free_factors(f.numerator(), 1)?;
        let bottom = self.atoms.square_free_factors(f.denominator(), -1)?;
        Ok(top.iter().chain(&bottom).flat_map(|factor| self.restored(factor).factors().to_vec()).collect())
    }

    /// As a textbook has it: over one denominator, and without a minus sign before a sum.
    pub fn formula(&self, f: &Fraction) -> Result<Formula> {
        let denominator = self.atoms.square_free_factors(f.denominator(), -1)?;
        let denominator: Vec<Formula> = denominator.iter().map(|factor| self.restored(factor)).collect();
        let monomial = f.numerator().content();
        let monomial = self.expanded(&self.atoms.ring().term(self.atoms.ring().base().one(), &monomial.exponents)?)?;
        let [content, rest] = monic_calculus::toolkit::primitive(&self.expanded(&f.numerator().primitive_part())?);
        let scale = self.atoms.ring().base().to_formula(&f.numerator().content().coefficient);
        let outer: Formula = denominator.into_iter().chain([monomial, content, scale]).product();
        let takes_sign = |term: &Formula| term.looks_negative() || (rest.terms().len() > 1 && holds_root(term));
        let is_turned = outer.looks_negative() && rest.terms().iter().any(takes_sign);
        Ok(if is_turned { -outer * -rest } else { outer * rest }.checked()?)
    }

    pub fn vanishes(&self, f: &Poly) -> Result<bool> {
        if self.is_free() || f.is_constant() { Ok(f.is_zero()) } else { vanishes(&self.expanded(f)?, self.context) }
    }
}

fn with_placeholders(f: &Formula, placeholders: &BTreeMap<Formula, Formula>) -> Formula {
    f.rewrite(&|part| {
        let (opaque, power) = as_opaque(part)?;
        Some(placeholders.get(&opaque).map_or_else(|| part.clone(), |symbol| symbol.pow(power)))
    })
}

/// In lowest terms. A second round cancels what the first one's powers of roots brought to light.
pub fn tidy(f: &Formula, context: &Context) -> Result<Formula> {
    let mut f = f.clone().checked()?;
    for _ in 0..2 {
        let symbolic = Symbolic::new(std::slice::from_ref(&f), context)?;
        f = symbolic.formula(&symbolic.fraction(&f)?)?;
        if symbolic.is_free() {
            break;
        }
    }
    Ok(f)
}

/// Whether a root of something other than a number occurs.
pub fn holds_root(f: &Formula) -> bool {
    f.parts().any(|part| part.as_power().1.as_i64().is_none() && part.as_power().0.as_rational().is_none())
}

/// A shorter form by the identities of the functions that occur, such as `cos(t)^2 + sin(t)^2 = 1`, if there is one.
pub fn shortened(f: &Formula, context: &Context) -> Result<Option<Formula>> {
    if f.size() > MOST_PARTS_TO_SIMPLIFY || f.parts().filter(|part| part.as_call().is_some()).count() < 2 {
        return Ok(None);
    }
    Ok(Some(simplify_with(f, context)?).filter(|simpler| simpler.size() < f.size()))
}
