//! Polynomials in one atom, over the field of the others.

use crate::atoms::{Atoms, Fraction, Fractions, Poly};
use crate::forms::primitive;
use monic_core::{Error, Field, Result, Ring};
use monic_dense::DensePoly;
use monic_domains::Rationals;
use monic_expr::Formula;
use monic_gcd::{Gcd, GcdCoefficients};

/// Plain rational numbers are far faster, where they do.
pub trait Constants: Field + GcdCoefficients {
    fn narrowed(&self, constant: Poly) -> Self::Elem;
    fn widened(&self, constant: &Self::Elem, atoms: &Atoms) -> Fraction;
}

impl Constants for Rationals {
    fn narrowed(&self, constant: Poly) -> Self::Elem {
        constant.to_constant().and_then(|value| value.to_rational()).unwrap_or_default()
    }

    fn widened(&self, constant: &Self::Elem, atoms: &Atoms) -> Fraction {
        atoms.field.embed(atoms.ring().constant(constant.clone().into()))
    }
}

impl Constants for Fractions {
    fn narrowed(&self, constant: Poly) -> Fraction {
        self.embed(constant)
    }

    fn widened(&self, constant: &Fraction, _: &Atoms) -> Fraction {
        constant.clone()
    }
}

pub fn reciprocal<F: Field>(field: &F, n: usize) -> F::Elem {
    field.inverse(&field.int(n as i64)).unwrap_or_else(|| field.one())
}

pub struct Line<'a, F> {
    pub atoms: &'a Atoms<'a>,
    pub field: F,
    place: usize,
}

impl<'a> Line<'a, Fractions> {
    pub fn along(atoms: &'a Atoms<'a>, place: usize) -> Self {
        Self { atoms, field: atoms.field.clone(), place }
    }

    pub fn over<F>(self, field: F) -> Line<'a, F> {
        Line { atoms: self.atoms, field, place: self.place }
    }
}

impl<F: Constants> Line<'_, F> {
    pub fn variable(&self) -> &Formula {
        &self.atoms.generators[self.place].0
    }

    pub fn dense(&self, f: &Poly) -> Result<DensePoly<F>> {
        let len = f.degrees()[self.place] as usize + 1;
        self.atoms.context.reserve(len as f64 * 1024.0)?;
        let mut coefficients = vec![self.field.zero(); len];
        for (power, coefficient) in f.collect_by(&[self.place])? {
            coefficients[power[0] as usize] = self.field.narrowed(coefficient);
        }
        Ok(DensePoly::new(&self.field, coefficients))
    }

    pub fn fraction(&self, f: &DensePoly<F>) -> Result<Fraction> {
        let (atoms, ring) = (self.atoms, self.atoms.ring());
        let coefficients = Vec::from_iter(f.coefficients().iter().map(|c| self.field.widened(c, atoms)));
        let mut denominators = coefficients.iter().map(Fraction::denominator).filter(|bottom| !bottom.is_constant());
        let common =
            denominators.try_fold(ring.one(), |common, denominator| common.lcm_with(denominator, atoms.context))?;
        let mut terms = Vec::new();
        for (power, c) in (0..).zip(&coefficients).filter(|(_, c)| !c.numerator().is_zero()) {
            let start = terms.len();
            terms.extend((common.div_exact(c.denominator())? * c.numerator()).terms());
            terms[start..].iter_mut().for_each(|term| term.exponents[self.place] = power);
        }
        atoms.field.fraction(&ring.polynomial(terms)?, &common)
    }

    /// Factors whose product is `f`.
    pub fn factors(&self, f: &DensePoly<F>) -> Result<Vec<Formula>> {
        self.atoms.factors(&self.fraction(f)?)
    }

    pub fn formula(&self, f: &DensePoly<F>) -> Result<Formula> {
        self.atoms.formula(&self.fraction(f)?)
    }

    pub fn constant(&self, value: &F::Elem) -> Result<Formula> {
        self.atoms.formula(&self.field.widened(value, self.atoms))
    }

    /// The multiple of `f` that is written most simply, and the constant that makes it `f` again.
    pub fn primitive(&self, f: &DensePoly<F>) -> Result<(Formula, Formula)> {
        let lead = f.leading_coefficient().ok_or(Error::DivisionByZero)?;
        let monic = self.fraction(&f.monic())?;
        let [content, rest] = primitive(&self.atoms.expanded(monic.numerator()));
        let own_lead = self.atoms.expanded(monic.denominator()) / content;
        let sign = if own_lead.looks_negative() { -1 } else { 1 };
        Ok((rest * sign, self.constant(lead)? / (own_lead * sign)))
    }

    /// `numerator / factor^power`.
    pub fn quotient(&self, numerator: &DensePoly<F>, factor: &DensePoly<F>, power: i64) -> Result<Formula> {
        let (base, scale) = self.primitive(factor)?;
        let scale = self.atoms.fraction(&scale.pow(-power))?;
        let factors = self.atoms.factors(&self.atoms.field.mul(&self.fraction(numerator)?, &scale))?;
        Ok(factors.into_iter().chain([base.pow(-power)]).product())
    }

    /// The sum of `weight(r) * term(r)` over the roots `r` of `f`. The name `r` occurs in none of `others`.
    pub fn root_sum(
        &self,
        f: &DensePoly<F>,
        weight: &DensePoly<F>,
        others: &[&Formula],
        term: impl Fn(&Formula) -> Formula,
    ) -> Result<Formula> {
        if weight.is_zero() {
            return Ok(0.into());
        }
        let r = Formula::fresh(
            "r",
            self.atoms.generators.iter().map(|generator| &generator.0).chain(others.iter().copied()),
        );
        let at_root = |g: &Formula| g.substitute(self.variable().as_symbol().unwrap_or_default(), &r);
        let summand = self.factors(weight)?.iter().map(at_root).chain([term(&r)]).product();
        Ok(Formula::call("rootsum", [at_root(&self.primitive(f)?.0), r.clone(), summand]))
    }

    /// One of the square roots of a constant, without its square factors under the root.
    pub fn square_root(&self, value: &F::Elem) -> Result<Formula> {
        let value = self.field.widened(value, self.atoms);
        let factors = [
            self.atoms.square_free_factors(value.numerator(), 1)?,
            self.atoms.square_free_factors(value.denominator(), -1)?,
        ];
        let (mut outside, mut inside) = (Vec::new(), Vec::new());
        for factor in factors.concat().into_iter().product::<Formula>().factors() {
            let (base, exponent) = factor.as_power();
            let half = exponent.as_i64().map_or(0, |whole| whole.div_euclid(2));
            outside.push(base.pow(half));
            inside.push(base.pow(exponent - 2 * half));
        }
        let [content, rest] = primitive(&inside.into_iter().product());
        let [size, rest] = if content.looks_negative() { [-content, -rest] } else { [content, rest] };
        let [whole, root] = crate::forms::partition(&size.sqrt(), |factor| factor.as_rational().is_some());
        Ok(outside.into_iter().chain([whole, (root.pow(2) * rest).sqrt()]).product())
    }
}
