//! Hermite's reduction for `b(x) y`, which leaves simple poles away from the branch points (Bronstein, "Symbolic
//! Integration Tutorial", 1998, section 2.1, for a simple radical).

use super::curve::{Curve, Polynomial, degree, divide};
use crate::atoms::Fraction;
use monic_core::{Result, Ring};
use monic_factor::Factor;

/// The differential `numerator y dx / denominator`, whose denominator is the product of the poles.
pub struct Differential {
    pub numerator: Polynomial,
    pub denominator: Polynomial,
    /// Irreducible and distinct.
    pub poles: Vec<Polynomial>,
}

/// `b y dx = d(algebraic_part y) + rest`.
pub struct Reduced {
    pub algebraic_part: Fraction,
    pub rest: Differential,
}

impl Differential {
    /// The order of the curve times the degree of `x` times the integrand: zero for a simple pole at infinity.
    pub fn growth(&self, curve: &Curve) -> i64 {
        curve.order * (degree(&self.numerator) - degree(&self.denominator) + 1) - degree(&curve.radicand)
    }

    /// A sum of logarithms has simple poles, and no others.
    pub fn may_be_elementary(&self, curve: &Curve) -> bool {
        self.growth(curve) == 0 || self.growth(curve) < 0 && !self.poles.is_empty()
    }
}

/// The derivatives of the functions `a p y`, where `p` is the product of the branches.
struct Derivation {
    p: Polynomial,
    /// `(p y)' / y`.
    slope: Polynomial,
}

impl Derivation {
    fn new(curve: &Curve) -> Result<Self> {
        let p = curve.product(curve.branches.iter().map(|branch| &branch.factor));
        let order = curve.field().int(curve.order);
        let falling = (curve.radicand.derivative() * &p).div_exact(&curve.radicand.scale(&order))?;
        Ok(Self { slope: p.derivative() - falling, p })
    }

    /// `(a p y)' / y`.
    fn of(&self, a: &Polynomial) -> Polynomial {
        a.derivative() * &self.p + a * &self.slope
    }
}

pub fn reduced(curve: &Curve, b: &Fraction) -> Result<Reduced> {
    let (field, context) = (curve.field(), curve.line.atoms.context);
    let derivation = Derivation::new(curve)?;
    let [mut numerator, mut denominator] = curve.split(b)?;
    let mut integrated = field.zero();
    let mut factors = Vec::new();

    for (factor, multiplicity) in b.denominator().factor_with(context)?.factors {
        let pole = curve.line.dense(&factor)?;
        if pole.is_constant() {
            continue;
        }
        let others = denominator.div_exact(&pole.pow_with(multiplicity, context)?)?;
        let (cofactor, remainder) = derivation.p.div_rem(&pole)?;
        let is_branch = remainder.is_zero();
        let last = if is_branch { 1 } else { 2 };

        // The digits of the integrated part, over the highest power of the pole first.
        let mut digits = curve.constant(field.zero());
        let mut place = curve.one();
        for current in (last..=multiplicity).rev() {
            context.checkpoint()?;
            let count = field.int(current as i64 - i64::from(!is_branch));
            // The numerator of (a p y / pole^count)' / y over pole^current.
            let image = |a: &Polynomial| match is_branch {
                true => derivation.of(a) - (a * pole.derivative() * &cofactor).scale(&count),
                false => derivation.of(a) * &pole - (a * pole.derivative() * &derivation.p).scale(&count),
            };
            let a = curve.divide_modulo(&numerator, &(image(&curve.one()) * &others), &pole)?;
            numerator = (numerator - image(&a) * &others).div_exact(&pole)?;
            digits += a * &place;
            place *= &pole;
        }
        integrated = field.add(&integrated, &curve.quotient(&digits, &place)?);
        denominator = if is_branch { others } else { others * &pole };
        if !is_branch {
            factors.push(pole);
        }
    }

    while degree(&numerator) - degree(&denominator) >= degree(&derivation.p) - 1 && !numerator.is_zero() {
        context.checkpoint()?;
        let excess = degree(&numerator) - degree(&denominator) - degree(&derivation.p) + 1;
        let monomial = curve.x().pow_with(excess.unsigned_abs(), context)?;
        let image = derivation.of(&monomial) * &denominator;
        let top = numerator.coefficients().len() - 1;
        let share = divide(field, &numerator.coefficient(top), &image.coefficient(top))?;
        numerator -= image.scale(&share);
        integrated = field.add(&integrated, &curve.line.fraction(&monomial.scale(&share))?);
    }

    let mut poles = Vec::new();
    for factor in factors {
        match numerator.div_rem(&factor)? {
            (quotient, rest) if rest.is_zero() => {
                numerator = quotient;
                denominator = denominator.div_exact(&factor)?;
            }
            _ => poles.push(factor),
        }
    }
    let algebraic_part = field.mul(&integrated, &curve.line.fraction(&derivation.p)?);
    Ok(Reduced { algebraic_part, rest: Differential { numerator, denominator, poles } })
}
