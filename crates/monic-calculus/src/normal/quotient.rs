//! Quotients of polynomials, modulo the relations of roots and of `sin^2 + cos^2`.

use super::outer_atoms;
use crate::atoms::{Atoms, Fraction, Poly, is_atom};
use crate::rational::Line;
use crate::reals::is_nowhere_zero;
use crate::waves::{CIRCULAR, HYPERBOLIC};
use monic_core::{Context, Result, Ring};
use monic_expr::Formula;
use monic_gcd::{ExtendedGcd, Gcd};
use std::collections::BTreeMap;

/// Roots of higher degree, and those in longer denominators, stay where they are.
const MAX_CONJUGATED_DEGREE: u64 = 6;
const MAX_CONJUGATED_TERMS: usize = 16;

/// `generator^degree = value`, where the value holds only later generators.
struct Relation {
    place: usize,
    generator: Poly,
    degree: u64,
    value: Fraction,
}

struct Quotients<'a> {
    atoms: &'a Atoms<'a>,
    relations: Vec<Relation>,
    /// Puts back what placeholders stand for.
    restore: &'a dyn Fn(&Formula) -> Formula,
}

/// In lowest terms, with each root and each cosine below the degree of its relation. It is defined wherever `f` is.
pub fn reduced(
    f: &Formula,
    prefers_cosines: bool,
    restore: &dyn Fn(&Formula) -> Formula,
    context: &Context,
) -> Result<Formula> {
    let squares: BTreeMap<&Formula, Formula> =
        outer_atoms(f).into_iter().filter_map(|atom| Some((atom, square_of(atom, prefers_cosines)?))).collect();
    let atoms = Atoms::new(squares.values().chain([f]), context)?;
    let quotients = Quotients { relations: relations(&atoms, &squares)?, atoms: &atoms, restore };

    let value = atoms.fraction(f)?;
    if quotients.relations.is_empty() {
        return atoms.formula(&value);
    }
    let mut value = quotients.fraction(value.numerator(), value.denominator())?;
    for relation in &quotients.relations {
        if let Some(shorter) = quotients.rationalized(&value, relation)? {
            value = shorter;
        }
    }
    atoms.formula(&quotients.with_squares(&value)?)
}

/// The square of a cosine in terms of the sine, or the other way round.
fn square_of(wave: &Formula, of_sine: bool) -> Option<Formula> {
    if monic_algebraic::AlgebraicNumber::is_formula(wave) {
        return None;
    }
    [CIRCULAR, HYPERBOLIC].into_iter().find_map(|family| match family.wave(wave)? {
        (true, u) if of_sine => Some((1 - u.apply(family.cos).pow(2)) * family.sign),
        (false, u) if !of_sine => Some(1 - u.apply(family.sin).pow(2) * family.sign),
        _ => None,
    })
}

fn relations(atoms: &Atoms, squares: &BTreeMap<&Formula, Formula>) -> Result<Vec<Relation>> {
    let mut relations = Vec::new();
    for (place, (base, degree)) in atoms.generators.iter().enumerate() {
        let (degree, value) = match squares.get(base) {
            Some(square) => (2 * degree, square),
            None if is_atom(base) => continue,
            None => (*degree, base),
        };
        let generator = atoms.ring().generator(place)?;
        relations.push(Relation { place, generator, degree: degree as u64, value: atoms.fraction(value)? });
    }
    Ok(relations)
}

impl Relation {
    /// The remainder of `f` times a power of the value's denominator, and the exponent of that power.
    fn pseudo_remainder(&self, f: Poly, context: &Context) -> Result<(Poly, u64)> {
        let highest = f.degrees()[self.place] / self.degree;
        if highest == 0 {
            return Ok((f, 0));
        }
        let (top, bottom) = (self.value.numerator(), self.value.denominator());
        let mut coefficients = f.collect_by(&[self.place])?;
        let mut blocks = BTreeMap::<u64, Poly>::new();
        while let Some((power, coefficient)) = coefficients.pop() {
            let term = coefficient * self.generator.pow(power[0] % self.degree)?;
            *blocks.entry(power[0] / self.degree).or_insert_with(|| f.ring().zero()) += term;
        }

        // Horner's rule in the value.
        let mut sum = f.ring().zero();
        let mut level = highest;
        for (power, block) in blocks.into_iter().rev() {
            sum = sum.mul_with(&top.pow_with(level - power, context)?, context)?;
            sum += block.mul_with(&bottom.pow_with(highest - power, context)?, context)?;
            level = power;
        }
        Ok((sum.mul_with(&top.pow_with(level, context)?, context)?, highest))
    }
}

impl Quotients<'_> {
    /// The remainder, times some denominators of radicands.
    fn remainder(&self, f: Poly) -> Result<Poly> {
        self.relations.iter().try_fold(f, |f, relation| Ok(relation.pseudo_remainder(f, self.atoms.context)?.0))
    }

    /// The remainders of both parts, with the same quotient.
    fn remainders(&self, mut top: Poly, mut bottom: Poly) -> Result<[Poly; 2]> {
        let context = self.atoms.context;
        for relation in &self.relations {
            let (new_top, top_scale) = relation.pseudo_remainder(top, context)?;
            let (new_bottom, bottom_scale) = relation.pseudo_remainder(bottom, context)?;
            let scale = |exponent: u64| relation.value.denominator().pow_with(exponent, context);
            top = new_top.mul_with(&scale(bottom_scale.saturating_sub(top_scale))?, context)?;
            bottom = new_bottom.mul_with(&scale(top_scale.saturating_sub(bottom_scale))?, context)?;
        }
        Ok([top, bottom])
    }

    fn fraction(&self, top: &Poly, bottom: &Poly) -> Result<Fraction> {
        let [top, bottom] = self.remainders(top.clone(), bottom.clone())?;
        self.atoms.quotient(&top, &bottom)
    }

    /// The same value without one generator in the denominator, if that is no longer and loses no point.
    fn rationalized(&self, value: &Fraction, relation: &Relation) -> Result<Option<Fraction>> {
        let (top, bottom) = (value.numerator(), value.denominator());
        let is_small = relation.degree <= MAX_CONJUGATED_DEGREE && bottom.term_count() <= MAX_CONJUGATED_TERMS;
        if !is_small || bottom.degrees()[relation.place] == 0 {
            return Ok(None);
        }
        let Some(conjugate) = self.conjugate(bottom, relation)? else { return Ok(None) };
        let times = |a: &Poly, b: &Poly| a.mul_with(b, self.atoms.context);
        let [new_top, norm] = self.remainders(times(top, &conjugate)?, times(bottom, &conjugate)?)?;
        if norm.is_zero() {
            return Ok(None);
        }

        // The conjugate may vanish, even on an interval. So the outcome is checked without regard to its origin.
        let candidate = self.atoms.quotient(&new_top, &norm)?;
        let (new_top, new_bottom) = (candidate.numerator(), candidate.denominator());
        let is_better = new_top.term_count() + new_bottom.term_count() <= top.term_count() + bottom.term_count()
            && self.vanishes_only_with(new_bottom, bottom, relation.degree)?
            && self.remainder(times(new_top, bottom)? - times(top, new_bottom)?)?.is_zero();
        Ok(is_better.then_some(candidate))
    }

    /// A factor that frees `f` of one generator. Where the relation factors, as for `sqrt(x^2)`, there may be none.
    fn conjugate(&self, f: &Poly, relation: &Relation) -> Result<Option<Poly>> {
        let line = Line::along(self.atoms, relation.place);
        let power = relation.generator.pow(relation.degree)?;
        let modulus = line.dense(&(relation.value.denominator() * power - relation.value.numerator()))?;
        let (common, inverse, _) = line.dense(f)?.extended_gcd_with(&modulus, self.atoms.context)?;
        Ok(if common.is_constant() { Some(line.fraction(&inverse)?.numerator().clone()) } else { None })
    }

    /// Whether each factor of `new` divides a power of `old`, or has no real zero.
    fn vanishes_only_with(&self, new: &Poly, old: &Poly, degree: u64) -> Result<bool> {
        let context = self.atoms.context;
        let mut rest = new.clone();
        for witness in [old.clone(), self.remainder(old.pow_with(degree, context)?)?] {
            loop {
                let common = rest.gcd_with(&witness, context)?;
                if common.is_constant() {
                    break;
                }
                rest = rest.div_exact(&common)?;
            }
        }
        let factors = self.atoms.square_free_factors(&rest, 1)?;
        Ok(rest.is_constant() || factors.iter().all(|factor| is_nowhere_zero(&(self.restore)(factor))))
    }

    /// A factor `1 - sin^2` reads better as `cos^2`.
    fn with_squares(&self, value: &Fraction) -> Result<Fraction> {
        let waves = || self.relations.iter().filter(|relation| is_atom(&self.atoms.generators[relation.place].0));
        if waves().next().is_none() {
            return Ok(value.clone());
        }
        let mut parts = [value.numerator().clone(), value.denominator().clone()];
        for part in parts.iter_mut().filter(|part| !part.is_zero()) {
            for relation in waves() {
                while let Some(quotient) = part.try_div(relation.value.numerator(), self.atoms.context)? {
                    *part = quotient * relation.generator.pow(relation.degree)?;
                }
            }
        }
        self.atoms.quotient(&parts[0], &parts[1])
    }
}
