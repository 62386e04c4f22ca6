//! The values of formulas in ball arithmetic. Every bound is rigorous, so a ball without zero is a proof.

mod arithmetic;
mod elementary;
mod special;
#[cfg(test)]
mod tests;

pub use arithmetic::Enclosure;

use crate::definitions::definition;
use crate::forms::degree;
use arithmetic::Locus;
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Error};
use monic_domains::Rational;
use monic_expr::{Formula, Kind};
use special::Bessel;
use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::BTreeMap;

/// Enough to settle nearly every constant that is not zero.
pub const ROUGH_BITS: u64 = 96;

/// Why there is no ball.
#[derive(Debug, PartialEq)]
pub enum Failure {
    /// A ball meets a pole or a cut. More bits may help.
    Imprecise,
    /// A number is too large or too small, or a series too long.
    OutOfRange,
    /// A symbol or a function has no known value.
    Unknown,
    Stopped(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

pub type Outcome = Result<Enclosure, Failure>;

/// A ball around a constant, at a low precision.
pub fn rough_value(f: &Formula) -> Outcome {
    Evaluator::new(ROUGH_BITS, Context::plain()).value(f)
}

pub struct Evaluator<'a> {
    bits: u64,
    context: &'a Context,
    /// The values of the symbols, and of the powers and calls met so far.
    known: BTreeMap<Formula, Enclosure>,
    /// For a formula `u`, the `k` with which `log(u)` stands for `log(u) + 2 pi I k`, in powers of `u` too.
    sheets: BTreeMap<Formula, i64>,
}

impl<'a> Evaluator<'a> {
    pub fn new(bits: u64, context: &'a Context) -> Self {
        Self { bits, context, known: BTreeMap::new(), sheets: BTreeMap::new() }
    }

    pub fn with_values(mut self, values: &[(Formula, Rational)]) -> Self {
        let bits = self.bits;
        self.known.extend(values.iter().map(|(symbol, value)| (symbol.clone(), Enclosure::rational(value, bits))));
        self
    }

    pub fn on_sheets(self, sheets: BTreeMap<Formula, i64>) -> Self {
        Self { sheets, ..self }
    }

    pub fn value(&mut self, f: &Formula) -> Outcome {
        let value = match f.kind() {
            Kind::Number(value) => Enclosure::rational(value, self.bits),
            Kind::Sum(terms) => self.combined(terms, |a, b| a + b)?,
            Kind::Product(factors) => self.combined(factors, |a, b| a * b)?,
            _ => self.remembered(f)?,
        };
        value.within_range()
    }

    fn combined(&mut self, parts: &[Formula], operation: fn(&Enclosure, &Enclosure) -> Enclosure) -> Outcome {
        let first = self.value(&parts[0])?;
        parts[1..].iter().try_fold(first, |total, part| Ok(operation(&total, &self.value(part)?)))
    }

    fn remembered(&mut self, f: &Formula) -> Outcome {
        if let Some(known) = self.known.get(f) {
            return Ok(known.clone());
        }
        self.context.checkpoint()?;
        let value = match f.kind() {
            Kind::Symbol(name) if name == "pi" => elementary::pi(self.bits, self.context)?,
            Kind::Symbol(name) if name == "EulerGamma" => special::euler_gamma(self.bits, self.context)?,
            Kind::Power([base, exponent]) => self.power(base, exponent)?,
            Kind::Call(name, arguments) => self.call(name, arguments)?,
            _ => return Err(Failure::Unknown),
        };
        self.known.insert(f.clone(), value.clone());
        Ok(value)
    }

    fn power(&mut self, base: &Formula, exponent: &Formula) -> Outcome {
        let Some(exponent) = exponent.as_rational() else {
            return (&self.logarithm(base)? * &self.value(exponent)?).exp(self.context);
        };
        let principal = self.value(base)?.rational_power(exponent, self.context)?;
        match self.sheets.get(base) {
            Some(&sheet) => {
                Ok(&principal * &elementary::half_turns(&(exponent * (2 * sheet)), self.bits, self.context)?)
            }
            None => Ok(principal),
        }
    }

    fn logarithm(&mut self, u: &Formula) -> Outcome {
        let principal = self.value(u)?.log(self.context)?;
        match self.sheets.get(u) {
            None | Some(0) => Ok(principal),
            Some(&sheet) => {
                let turns = &self.value(&crate::definitions::pi())? * &principal.whole(2 * sheet);
                Ok(&principal + &turns.times_i())
            }
        }
    }

    fn call(&mut self, name: &str, arguments: &[Formula]) -> Outcome {
        match (name, arguments) {
            ("log", [u]) => self.logarithm(u),
            ("root", [polynomial, index]) => self.root(polynomial, index),
            ("rootsum", [polynomial, root, term]) => self.sum_over_roots(polynomial, root, term),
            ("besselj" | "besseli", [order, u]) => {
                let kind = if name == "besselj" { Bessel::Ordinary } else { Bessel::Modified };
                special::bessel(kind, order.as_rational().ok_or(Failure::Unknown)?, &self.value(u)?, self.context)
            }
            (_, [u]) => {
                let z = self.value(u)?;
                self.function(name, &z)
            }
            _ => Err(Failure::Unknown),
        }
    }

    fn function(&self, name: &str, z: &Enclosure) -> Outcome {
        let context = self.context;
        match (name, z.sign()) {
            ("exp", _) => z.exp(context),
            ("abs", _) => z.abs(context),
            ("sign", Some(sign)) => Ok(z.whole(sign as i64)),
            ("sign", None) => Ok(z * &z.abs(context)?.inverse()?),
            ("heaviside", Some(Greater)) => Ok(z.whole(1)),
            ("heaviside", Some(Less)) | ("dirac", Some(Less | Greater)) => Ok(z.whole(0)),
            ("heaviside" | "dirac", None | Some(Equal)) => Err(Failure::Imprecise),
            ("erf", _) => special::erf(z, context),
            ("gamma", _) => special::gamma(z, context),
            ("Si", _) => special::sine_integral(z, context),
            ("Ci", _) => special::cosine_integral(z, context),
            ("Ei", _) => special::exponential_integral(z, context),
            _ => self.by_definition(name, z),
        }
    }

    fn by_definition(&self, name: &str, z: &Enclosure) -> Outcome {
        let argument = Formula::symbol("z");
        let formula = definition(&argument.apply(name)).ok_or(Failure::Unknown)?;
        let mut inner = Evaluator::new(self.bits, self.context);
        inner.known.insert(argument, z.clone());
        let value = inner.value(&formula)?;

        // These definitions reach a real value through complex ones.
        let is_real = match name {
            "sin" | "cos" | "atan" => z.is_real(),
            "asin" => z.is_real() && matches!((&z.whole(1) - &(z * z)).sign(), Some(Greater | Equal)),
            _ => false,
        };
        Ok(if is_real { value.on_real_axis() } else { value })
    }

    fn root(&self, polynomial: &Formula, index: &Formula) -> Outcome {
        let call = Formula::call("root", [polynomial.clone(), index.clone()]);
        let number = match AlgebraicNumber::from_formula_with(&call, self.context) {
            Err(Error::InvalidArgument(_)) => return Err(Failure::Unknown),
            number => number?,
        };
        let ball = number.as_root().clone().enclose(self.bits, self.context)?;
        let value = Enclosure { ball, locus: Locus::Plane, bits: self.bits };
        Ok(if number.is_real() { value.on_real_axis() } else { value })
    }

    /// For a square-free polynomial with rational coefficients.
    fn sum_over_roots(&mut self, polynomial: &Formula, root: &Formula, term: &Formula) -> Outcome {
        let name = root.as_symbol().filter(|name| polynomial.variables() == [*name]).ok_or(Failure::Unknown)?;
        let mut sum = Enclosure::rational(&Rational::ZERO, self.bits);
        for index in 0..degree(polynomial, name).ok_or(Failure::Unknown)? {
            let one_root = Formula::call("root", [polynomial.clone(), index.into()]);
            sum = &sum + &self.value(&term.substitute(name, &one_root))?;
        }
        Ok(sum)
    }
}
