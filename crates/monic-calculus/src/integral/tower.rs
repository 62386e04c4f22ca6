//! An integrand as a rational function of generators, which are closed under differentiation.

use super::algebraic::{Root, roots_in};
use super::shape::as_root;
use crate::atoms::cancelled;
use crate::derivative::slope;
use crate::exponentials::logarithm_of;
use crate::forms::{common_measure, partition, rewrite_upward, unary};
use crate::waves::{CIRCULAR, as_quotient, hyperbolic_as_exponentials};
use monic_core::Context;
use monic_domains::Rational;
use monic_expr::{Formula, Kind};
use std::collections::BTreeMap;

const MAX_GENERATORS: usize = 6;
const MAX_MULTIPLE: i64 = 12;

#[derive(Clone, PartialEq)]
pub enum Nature {
    /// Its derivative does not hold it, so that integration raises its degree.
    Primitive,
    /// Its derivative is a multiple of it.
    Exponential,
    Sine,
    /// The power of this degree is a polynomial in earlier generators.
    Algebraic {
        degree: u64,
        power: Formula,
    },
}

pub struct Generator {
    pub symbol: Formula,
    pub value: Formula,
    /// In terms of the symbols.
    pub slope: Formula,
    pub nature: Nature,
}

pub struct Tower<'a> {
    /// After `x`, each after those that it is built on.
    pub generators: Vec<Generator>,
    x: &'a str,
    roots: Vec<Root>,
    /// For each exponent or angle without its number, the unit of which all its numbers are multiples.
    units: BTreeMap<(bool, Formula), Rational>,
    context: &'a Context,
}

/// The terms of the exponent, if it is an exponential.
fn exponents(f: &Formula, x: &str) -> Option<Formula> {
    let is_whole_power = matches!(f.kind(), Kind::Power([_, exponent]) if exponent.as_i64().is_some());
    logarithm_of(f, x).filter(|_| !is_whole_power).map(|exponent| exponent.expand())
}

fn split_number(f: &Formula) -> (Rational, Formula) {
    let [number, rest] = crate::forms::primitive(f);
    (number.as_rational().cloned().unwrap_or(Rational::ONE), rest)
}

impl<'a> Tower<'a> {
    /// The tower of a function, and the function in its symbols.
    pub fn new(f: &Formula, x: &'a str, context: &'a Context) -> Option<(Self, Formula)> {
        let f = hyperbolic_as_exponentials(f, x);
        let f = rewrite_upward(&f, &|part| as_quotient(part).filter(|_| part.contains(x)));
        let with_slope = Formula::call("#pair", [f.clone(), slope(&f, x)]);

        let mut numbers = BTreeMap::<_, Vec<Rational>>::new();
        for part in with_slope.parts().filter(|part| part.contains(x)) {
            let exponent = exponents(part, x);
            let terms = exponent.iter().flat_map(Formula::terms).map(|term| (false, term));
            for (is_angle, term) in terms.chain(CIRCULAR.wave(part).map(|(_, angle)| (true, angle))) {
                let (number, rest) = split_number(term);
                numbers.entry((is_angle, rest)).or_default().push(number);
            }
        }
        let units = numbers.into_iter().map(|(key, numbers)| (key, common_measure(numbers))).collect();

        let mut tower = Self { generators: Vec::new(), x, roots: roots_in(&with_slope, x)?, units, context };
        let encoded = tower.encoded(&f)?;
        Some((tower, encoded))
    }

    /// A function of the symbols in terms of their values.
    pub fn decoded(&self, f: &Formula) -> Formula {
        f.rewrite(&|part| Some(self.generators.iter().find(|generator| generator.symbol == *part)?.value.clone()))
    }

    fn encoded(&mut self, f: &Formula) -> Option<Formula> {
        if f.children().is_empty() || !f.contains(self.x) {
            return Some(f.clone());
        }
        if let Some(exponent) = exponents(f, self.x) {
            return exponent.terms().iter().map(|term| self.exponential(term)).product();
        }
        if let Some((is_sine, angle)) = CIRCULAR.wave(f) {
            return self.wave(is_sine, angle);
        }
        match f.kind() {
            Kind::Power(_) if as_root(f, self.x).is_some() => self.root(f),
            Kind::Power([base, exponent]) if exponent.as_i64().is_none() => self.general_power(base, exponent),
            Kind::Call(..) => self.primitive(f),
            _ => Some(f.with_children(f.children().iter().map(|child| self.encoded(child)).collect::<Option<_>>()?)),
        }
    }

    fn known(&self, value: &Formula) -> Option<Formula> {
        self.generators.iter().find(|generator| generator.value == *value).map(|generator| generator.symbol.clone())
    }

    fn next_symbol(&self, skipped: usize) -> Formula {
        Formula::symbol(&format!("#generator{}", self.generators.len() + skipped))
    }

    fn adjoin(&mut self, value: Formula, slope: Formula, nature: Nature) -> Option<Formula> {
        let symbol = self.next_symbol(0);
        self.generators.push(Generator { symbol: symbol.clone(), value, slope, nature });
        (self.generators.len() <= MAX_GENERATORS).then_some(symbol)
    }

    /// The unit of an exponent or an angle, and how many of them it is.
    fn in_units(&self, is_angle: bool, f: &Formula) -> Option<(Formula, i64)> {
        let (number, rest) = split_number(f);
        let unit = Formula::from(self.units.get(&(is_angle, rest.clone()))?.clone());
        let count = (Formula::from(number) / &unit)
            .as_i64()
            .filter(|count| count.unsigned_abs() <= MAX_MULTIPLE.unsigned_abs())?;
        Some((unit * rest, count))
    }

    /// A generator whose derivative is `growth` times itself.
    fn growing(&mut self, value: Formula, growth: &Formula) -> Option<Formula> {
        if let Some(symbol) = self.known(&value) {
            return Some(symbol);
        }
        let slope = self.encoded(growth)? * self.next_symbol(0);
        self.adjoin(value, slope, Nature::Exponential)
    }

    fn exponential(&mut self, exponent: &Formula) -> Option<Formula> {
        if !exponent.contains(self.x) {
            return Some(exponent.apply("exp"));
        }
        let (unit, count) = self.in_units(false, exponent)?;
        Some(self.growing(unit.apply("exp"), &slope(&unit, self.x))?.pow(count))
    }

    fn general_power(&mut self, base: &Formula, exponent: &Formula) -> Option<Formula> {
        let whole: Formula = exponent.terms().iter().filter(|term| term.as_i64().is_some()).cloned().sum();
        let rest = exponent - &whole;
        let (rest, direction) = if rest.looks_negative() { (-rest, -1) } else { (rest, 1) };
        let power = self.growing(base.pow(rest.clone()), &slope(&(rest * base.apply("log")), self.x))?;
        Some(power.pow(direction) * self.encoded(base)?.pow(whole))
    }

    fn wave(&mut self, is_sine: bool, angle: &Formula) -> Option<Formula> {
        let (unit, count) = self.in_units(true, angle)?;
        let [sin, cos] = ["sin", "cos"].map(|name| unit.apply(name));
        if self.known(&sin).is_none() {
            let speed = self.encoded(&slope(&unit, self.x))?;
            let (s, c) = (self.next_symbol(0), self.next_symbol(1));
            self.adjoin(sin.clone(), &speed * c, Nature::Sine)?;
            self.adjoin(cos.clone(), -speed * &s, Nature::Algebraic { degree: 2, power: 1 - s.pow(2) })?;
        }
        let [s, c] = CIRCULAR.multiple(count.abs(), &(self.known(&sin)? * count.signum()), &self.known(&cos)?);
        Some(if is_sine { s } else { c })
    }

    /// The generator is the root times the denominator of its base, so that its power is a polynomial.
    fn root(&mut self, f: &Formula) -> Option<Formula> {
        let (base, exponent) = f.as_power();
        let degree = self.roots.iter().find(|root| root.base == *base)?.degree;
        let radicand = cancelled(&self.encoded(base)?, self.context).ok()?;
        let [reciprocal, _] = partition(&radicand, |factor| factor.as_power().1.looks_negative());
        let value = base.pow(Formula::from(1) / degree) / self.decoded(&reciprocal);
        let symbol = match self.known(&value) {
            Some(symbol) => symbol,
            None => {
                let power = &radicand / reciprocal.pow(degree);
                let growth = self.encoded(&slope(&self.decoded(&power), self.x))? / (&power * degree);
                self.adjoin(
                    value,
                    growth * self.next_symbol(0),
                    Nature::Algebraic { degree: degree.unsigned_abs(), power },
                )?
            }
        };
        let count = (exponent * degree).as_i64()?;
        Some(radicand.pow(count.div_euclid(degree)) * (symbol * reciprocal).pow(count.rem_euclid(degree)))
    }

    fn primitive(&mut self, f: &Formula) -> Option<Formula> {
        if let Some(symbol) = self.known(f) {
            return Some(symbol);
        }
        let own_slope = slope(f, self.x);
        unary(f).filter(|(name, _)| super::parts::INVERSES.contains(name))?;
        let slope = self.encoded(&own_slope)?;
        self.adjoin(f.clone(), slope, Nature::Primitive)
    }
}
