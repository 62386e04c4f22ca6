//! A radical `y` with `y^n = w(x)`, and the places where it branches.

use crate::atoms::{Atoms, Fraction, Fractions};
use crate::forms::{common_measure, ratio};
use crate::integral::shape::tidied;
use crate::rational::Line;
use monic_core::{Error, Result, Ring};
use monic_dense::DensePoly;
use monic_domains::Rational;
use monic_expr::Formula;
use monic_factor::Factor;
use monic_gcd::ExtendedGcd;

pub type Polynomial = DensePoly<Fractions>;

/// A function of which a power is rational.
pub struct Radical {
    pub value: Formula,
    pub order: i64,
    /// The value to the power of the order.
    pub power: Formula,
}

impl Radical {
    /// The product of some bases, each with a rational exponent.
    pub fn product(powers: &[(&Formula, Formula)], max_order: i64) -> Option<Self> {
        let exponents = powers.iter().filter_map(|(_, exponent)| exponent.as_rational().cloned());
        let unit = common_measure(exponents.chain([Rational::ONE]));
        let order = unit.denominator().to_i64().filter(|&order| order <= max_order)?;
        let raised = |count: i64| powers.iter().map(|(base, exponent)| base.pow(exponent * count)).product();
        Some(Self { value: raised(1), order, power: raised(order) })
    }
}

/// An irreducible polynomial, whose multiplicity in `1/y^n` lies strictly between 0 and `n`.
pub struct Branch {
    pub factor: Polynomial,
    pub multiplicity: i64,
}

/// The curve `y^order = 1/radicand`.
pub struct Curve<'a> {
    pub line: Line<'a, Fractions>,
    /// The formula for `y`.
    pub radical: Formula,
    pub order: i64,
    pub radicand: Polynomial,
    pub branches: Vec<Branch>,
}

impl<'a> Curve<'a> {
    /// The curve of a radical, and the rational function by which that exceeds the curve's `y`.
    pub fn new(atoms: &'a Atoms<'a>, variable: &Formula, radical: &Radical) -> Result<(Self, Fraction)> {
        let line = Line::along(atoms, atoms.place(variable).ok_or(Error::RingMismatch)?);
        let (field, order) = (&atoms.field, radical.order);
        let reciprocal = atoms.fraction(&radical.power.pow(-1))?;

        let mut branches = Vec::new();
        let mut rescaling = field.one();
        for (part, direction) in [(reciprocal.numerator(), 1), (reciprocal.denominator(), -1)] {
            for (factor, count) in part.factor_with(atoms.context)?.factors {
                let (dense, count) = (line.dense(&factor)?, direction * count as i64);
                if dense.is_constant() {
                    continue;
                }
                rescaling = field.mul(&rescaling, &power(field, &field.embed(factor), -count.div_euclid(order))?);
                if count % order != 0 {
                    branches.push(Branch { factor: dense, multiplicity: count.rem_euclid(order) });
                }
            }
        }

        let radicand = field.mul(&reciprocal, &power(field, &rescaling, order)?);
        let radicand = line.dense(radicand.numerator())?.div_exact(&line.dense(radicand.denominator())?)?;
        let x = variable.as_symbol().ok_or(Error::RingMismatch)?;
        let radical = tidied(&(&radical.value / atoms.formula(&rescaling)?), x, atoms.context)?;
        Ok((Self { line, radical, order, radicand, branches }, rescaling))
    }

    /// Where the radicand is a perfect power, as in `(x^2)^(1/4)`, the root of lower order that `y` is a multiple of.
    pub fn of_lower_order(&self) -> Result<Option<Radical>> {
        let multiplicities = self.branches.iter().map(|branch| branch.multiplicity).chain([self.order]);
        let common = common_measure(multiplicities.map(Rational::from)).numerator().to_i64().unwrap_or(1);
        if common == 1 {
            return Ok(None);
        }
        let mut base = Formula::from(1);
        for branch in &self.branches {
            base *= self.line.formula(&branch.factor)?.pow(branch.multiplicity / common);
        }
        let order = self.order / common;
        Ok(Some(Radical { value: base.pow(ratio(-1, order)), order, power: base.pow(-1) }))
    }

    pub fn field(&self) -> &Fractions {
        &self.line.field
    }

    pub fn constant(&self, value: Fraction) -> Polynomial {
        DensePoly::new(self.field(), vec![value])
    }

    pub fn one(&self) -> Polynomial {
        self.constant(self.field().one())
    }

    pub fn x(&self) -> Polynomial {
        self.radicand.ring().generator()
    }

    pub fn product<'b>(&self, factors: impl IntoIterator<Item = &'b Polynomial>) -> Polynomial {
        factors.into_iter().fold(self.one(), |product, factor| product * factor)
    }

    pub fn quotient(&self, numerator: &Polynomial, denominator: &Polynomial) -> Result<Fraction> {
        divide(self.field(), &self.line.fraction(numerator)?, &self.line.fraction(denominator)?)
    }

    /// The numerator and the denominator of a rational function.
    pub fn split(&self, f: &Fraction) -> Result<[Polynomial; 2]> {
        Ok([self.line.dense(f.numerator())?, self.line.dense(f.denominator())?])
    }

    pub fn slope(&self, f: &Fraction) -> Result<Fraction> {
        let [top, bottom] = self.split(f)?;
        self.quotient(&(top.derivative() * &bottom - top * bottom.derivative()), &(&bottom * &bottom))
    }

    /// `a / b` modulo a polynomial that has no factor in common with `b`.
    pub fn divide_modulo(&self, a: &Polynomial, b: &Polynomial, modulus: &Polynomial) -> Result<Polynomial> {
        let (common, inverse, _) = b.div_rem(modulus)?.1.extended_gcd_with(modulus, self.line.atoms.context)?;
        if !common.is_constant() {
            return Err(Error::NotInvertible);
        }
        Ok((a.div_rem(modulus)?.1 * inverse).div_rem(modulus)?.1)
    }
}

pub fn degree(f: &Polynomial) -> i64 {
    f.coefficients().len() as i64 - 1
}

pub fn divide(field: &Fractions, a: &Fraction, b: &Fraction) -> Result<Fraction> {
    Ok(field.mul(a, &field.inverse(b).ok_or(Error::DivisionByZero)?))
}

pub fn power(field: &Fractions, base: &Fraction, exponent: i64) -> Result<Fraction> {
    let size = field.pow(base, exponent.unsigned_abs());
    if exponent < 0 { field.inverse(&size).ok_or(Error::DivisionByZero) } else { Ok(size) }
}
