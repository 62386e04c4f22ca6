//! Decisions about parameters, and the assumptions that they rest on.
//!
//! Where a sign depends on the parameters, it is taken at a *witness*: one value for each of them. So the assumptions
//! that pile up during a computation can all hold at once, and the answer is right wherever they do.

use crate::estimate::estimate;
use crate::forms::{primitive, ratio, rewrite_upward, unary};
use crate::sign::is_real;
use crate::values::{factored, special_value};
use crate::{Assumption, ZeroTest, constant_sign_with, zero_test_with};
use monic_core::{Context, Error};
use monic_expr::{Formula, Kind};
use num_complex::Complex64;
use std::cell::RefCell;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::{BTreeMap, BTreeSet};

/// Why a step gave no answer.
#[derive(Clone, Debug)]
pub enum Stop {
    Failed(Error),
    /// The question is beyond our methods, for this cause.
    Undecided(&'static str),
    /// Too few terms of a series are known.
    Imprecise,
}

pub type Decided<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Turns a way that leads nowhere into `None`, and keeps the errors that end all work.
pub fn if_decided<T>(outcome: Decided<T>) -> monic_core::Result<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Failed(error @ (Error::Cancelled | Error::DeadlinePassed | Error::TooLarge { .. }))) => Err(error),
        Err(_) => Ok(None),
    }
}

/// A larger condition is stated as it comes.
const MAX_FACTORED_SIZE: usize = 100;

const UNKNOWN_SIGN: Stop = Stop::Undecided("the sign of a coefficient cannot be decided");
const UNKNOWN_ZERO: Stop = Stop::Undecided("the zero test cannot decide whether a coefficient vanishes");

/// A value for each parameter.
pub type Witness = BTreeMap<String, Formula>;

/// Witnesses in the order of a reader's expectations: parameters that are large and fall with their names, those that
/// rise, both kinds between zero and one, and then negative ones.
pub fn witnesses(parameters: &[String]) -> Vec<Witness> {
    let count = parameters.len() as i64;
    // The values avoid whole numbers and simple relations, at which a generic sign could vanish.
    let large = |rank: i64| ratio(17 + 11 * rank + rank * rank, 7);
    let small = |rank: i64| ratio(13 * rank + 14, 13 * count + 16);
    let families: [&dyn Fn(i64) -> Formula; 7] = [
        &|at| large(count - 1 - at),
        &large,
        &|at| small(count - 1 - at),
        &small,
        &|at| -large(at),
        &|at| if at == 0 { -large(at) } else { large(at) },
        &|at| if at == count - 1 { -large(at) } else { large(at) },
    ];
    let mut found = Vec::new();
    for value in families {
        let witness = Witness::from_iter(parameters.iter().cloned().zip((0..).map(value)));
        if !found.contains(&witness) {
            found.push(witness);
        }
    }
    found
}

pub struct Facts<'a> {
    pub context: &'a Context,
    witness: Witness,
    assumptions: RefCell<Vec<Assumption>>,
}

impl<'a> Facts<'a> {
    pub fn new(witness: Witness, context: &'a Context) -> Self {
        Self { context, witness, assumptions: RefCell::default() }
    }

    pub fn at_witness(&self, f: &Formula) -> Formula {
        self.witness.iter().fold(f.clone(), |f, (name, value)| f.substitute(name, value))
    }

    /// The value at the witness, in floating point.
    pub fn estimate(&self, f: &Formula) -> Option<Complex64> {
        estimate(f, &|name| estimate(self.witness.get(name)?, &|_| None))
    }

    /// Runs a step, and forgets what it assumed unless it finds something.
    pub fn attempt<T>(&self, step: impl FnOnce() -> Decided<T>) -> monic_core::Result<Option<T>> {
        let count = self.assumptions.borrow().len();
        let found = if_decided(step())?;
        if found.is_none() {
            self.assumptions.borrow_mut().truncate(count);
        }
        Ok(found)
    }

    /// Adopts an assumption, if it holds at the witness.
    pub fn require(&self, assumption: &Assumption) -> Decided<()> {
        let holds = match assumption {
            Assumption::Positive(f) => self.sign(f)? == Greater,
            Assumption::NonZero(f) => !self.is_zero(f)?,
        };
        if holds { Ok(()) } else { Err(Stop::Undecided("a condition on the parameters fails")) }
    }

    /// Whether it vanishes for all parameters. If not, it is assumed not to vanish.
    pub fn is_zero(&self, f: &Formula) -> Decided<bool> {
        if let Some(number) = f.as_rational() {
            return Ok(number.is_zero());
        }
        let mut verdict = zero_test_with(f, self.context)?;
        if verdict == ZeroTest::Undecided {
            verdict = zero_test_with(&self.refined(f), self.context)?;
        }
        match verdict {
            ZeroTest::Zero => Ok(true),
            ZeroTest::NonZero => {
                self.assume_non_zero(f);
                Ok(false)
            }
            _ => Err(UNKNOWN_ZERO),
        }
    }

    fn assume_non_zero(&self, f: &Formula) {
        for (base, exponent) in f.factors().iter().map(Formula::as_power) {
            let never_vanishes = exponent.looks_negative() || matches!(unary(base), Some(("exp" | "gamma", _)));
            if never_vanishes || base.variables().is_empty() {
                continue;
            }
            let inner = match unary(base) {
                Some(("abs", u)) => Some(u.clone()),
                _ if matches!(base.kind(), Kind::Product(_) | Kind::Power(_)) => Some(base.clone()),
                _ => (base.terms().len() > 1).then(|| self.factors_of(base)).flatten(),
            };
            match inner {
                Some(inner) => self.assume_non_zero(&inner),
                None => self.assumptions.borrow_mut().push(Assumption::NonZero(primitive(base)[1].clone())),
            }
        }
    }

    /// The sign of a real formula in the parameters.
    pub fn sign(&self, f: &Formula) -> Decided<Ordering> {
        match f.kind() {
            Kind::Number(value) => Ok(value.numerator().cmp(&0.into())),
            _ if f.variables().is_empty() => constant_sign_with(f, self.context)?.ok_or(UNKNOWN_SIGN),
            Kind::Product(factors) => {
                factors.iter().try_fold(Greater, |total, factor| Ok(product_of_signs(total, self.sign(factor)?)))
            }
            Kind::Power([base, exponent]) if is_real(f) => match exponent.as_i64() {
                Some(whole) if whole % 2 == 0 => Ok(if self.is_zero(base)? { Equal } else { Greater }),
                Some(_) => self.sign(base),
                None => Some(self.sign(base)?).filter(|&sign| sign != Less).ok_or(UNKNOWN_SIGN),
            },
            Kind::Sum(_) => match self.factors_of(f) {
                Some(product) => self.sign(&product),
                None => self.sign_at_witness(f),
            },
            _ => match unary(f) {
                Some(("abs", u)) => Ok(if self.is_zero(u)? { Equal } else { Greater }),
                Some(("exp" | "cosh", u)) if is_real(u) => Ok(Greater),
                Some(("log", u)) if self.sign(u)? == Greater => self.sign(&(u - 1)),
                _ => self.sign_at_witness(f),
            },
        }
    }

    /// A sum as a product of smaller parts, so that the assumptions are about those.
    fn factors_of(&self, sum: &Formula) -> Option<Formula> {
        let product = (sum.size() <= MAX_FACTORED_SIZE).then(|| factored(sum, self.context).ok())??;
        let is_smaller = |factor: &Formula| factor.as_power().0.size() < sum.size();
        (product.terms().len() == 1 && product.factors().iter().all(is_smaller)).then_some(product)
    }

    fn sign_at_witness(&self, f: &Formula) -> Decided<Ordering> {
        let sign = constant_sign_with(&self.at_witness(f).checked()?, self.context)?.ok_or(UNKNOWN_SIGN)?;
        if sign == Equal {
            return if self.is_zero(f)? { Ok(Equal) } else { Err(UNKNOWN_SIGN) };
        }
        let [content, rest] = primitive(f);
        let positive = if content.looks_negative() == (sign == Less) { rest } else { -rest };
        self.assumptions.borrow_mut().push(Assumption::Positive(positive));
        Ok(sign)
    }

    pub fn compare(&self, a: &Formula, b: &Formula) -> Decided<Ordering> {
        match a.as_rational().zip(b.as_rational()) {
            Some((a, b)) => Ok(a.cmp(b)),
            None => self.sign(&(a - b).expand()),
        }
    }

    /// With special values put in, and without the absolute values and roots of squares that a sign would remove.
    pub fn refined(&self, f: &Formula) -> Formula {
        let is_constant = |part: &Formula| part.variables().iter().all(|name| self.witness.contains_key(name));
        rewrite_upward(f, &|part| {
            let by_sign = || match part.kind() {
                Kind::Power([base, exponent]) if exponent.as_i64().is_none() && is_constant(base) => {
                    self.root_of_powers(base, exponent)
                }
                Kind::Call(name, arguments) if name == "log" && is_constant(part) => {
                    let (base, exponent) = arguments[0].as_power();
                    let is_power = exponent.as_rational().is_some() && exponent.as_i64() != Some(1);
                    (is_power && self.sign(base).ok()? == Greater).then(|| exponent * base.apply("log"))
                }
                _ if is_switch(part) && is_constant(part) => {
                    Some(switched(part, self.sign(&part.children()[0]).ok().filter(|&sign| sign != Equal)?))
                }
                _ => None,
            };
            special_value(part, self.context).or_else(by_sign)
        })
    }

    /// A power of a product, with the factors taken out that are powers themselves.
    fn root_of_powers(&self, base: &Formula, exponent: &Formula) -> Option<Formula> {
        let is_power = |factor: &Formula| factor.as_power().1.as_i64() != Some(1) || factor.as_rational().is_some();
        let is_square =
            |factor: &Formula| factor.as_power().1.as_i64() > Some(1) && factor.as_power().0.terms().len() > 1;
        let product = (base.terms().len() > 2 && !base.variables().is_empty()).then(|| self.factors_of(base)).flatten();
        let base = product.as_ref().filter(|product| product.factors().iter().any(is_square)).unwrap_or(base);
        if base.as_rational().is_some() || !base.factors().iter().any(is_power) {
            return None;
        }
        let (mut outside, mut inside) = (Vec::new(), Vec::new());
        for factor in base.factors() {
            let (own_base, own_exponent) = factor.as_power();
            let is_even = own_exponent.as_i64().is_some_and(|whole| whole % 2 == 0);
            match is_power(factor).then(|| self.sign(own_base).ok()).flatten() {
                Some(Greater) => outside.push(own_base.pow((own_exponent * exponent).expand())),
                Some(Less) if is_even => outside.push((-own_base).pow((own_exponent * exponent).expand())),
                Some(Less) if factor.as_rational().is_some() => {
                    outside.push((-factor).pow(exponent.clone()));
                    inside.push(Formula::from(-1));
                }
                _ => inside.push(factor.clone()),
            }
        }
        outside.push(inside.into_iter().product::<Formula>().pow(exponent.clone()));
        Some(outside.into_iter().product())
    }

    /// Restates the assumptions of an answer together with ours.
    pub fn restate(&self, assumptions: &mut Vec<Assumption>) {
        for assumption in assumptions.drain(..) {
            match &assumption {
                Assumption::NonZero(f) => self.assume_non_zero(f),
                _ => self.assumptions.borrow_mut().push(assumption),
            }
        }
        *assumptions = self.assumptions();
    }

    /// What was assumed, less what plainly follows from the rest.
    pub fn assumptions(&self) -> Vec<Assumption> {
        let mut kept = Vec::from_iter(BTreeSet::from_iter(self.assumptions.borrow().iter().cloned()));
        for at in (0..kept.len()).rev() {
            let candidate = kept.remove(at);
            let positives = kept.iter().filter(|other| matches!(other, Assumption::Positive(_)));
            let known = Vec::from_iter(positives.map(Assumption::formula));
            let follows = match &candidate {
                Assumption::Positive(f) => self.is_plainly_positive(f, &known),
                Assumption::NonZero(f) => [f.clone(), -f].iter().any(|f| self.is_plainly_positive(f, &known)),
            };
            if !follows {
                kept.insert(at, candidate);
            }
        }
        kept
    }

    fn is_plainly_positive(&self, f: &Formula, known: &[&Formula]) -> bool {
        if f.variables().is_empty() {
            return matches!(constant_sign_with(f, self.context), Ok(Some(Greater)));
        }
        let is_positive = |part: &Formula| self.is_plainly_positive(part, known);
        let by_form = match f.kind() {
            Kind::Product(factors) => factors.iter().all(is_positive),
            Kind::Power([base, _]) => is_positive(base),
            Kind::Sum(terms) => self.has_no_negative_term(f, known) && terms.iter().any(is_positive),
            _ => matches!(unary(f), Some(("exp" | "cosh", u)) if is_real(u)),
        };
        // Each known formula serves once, so the search ends.
        let exceeds = |at: usize| {
            let (excess, others) = ((f - known[at]).expand(), [&known[..at], &known[at + 1..]].concat());
            excess.is_zero() || excess.terms().len() <= f.terms().len() && self.has_no_negative_term(&excess, &others)
        };
        by_form || (0..known.len()).any(exceeds)
    }

    fn has_no_negative_term(&self, f: &Formula, known: &[&Formula]) -> bool {
        let is_even = |factor: &Formula| factor.as_power().1.as_i64().is_some_and(|whole| whole % 2 == 0);
        let mut factors = f.terms().iter().flat_map(Formula::factors);
        is_real(f) && factors.all(|factor| is_even(factor) || self.is_plainly_positive(factor, known))
    }
}

fn product_of_signs(a: Ordering, b: Ordering) -> Ordering {
    (a as i8 * b as i8).cmp(&0)
}

/// Whether it is a call of `abs`, `sign` or `heaviside`: a function that switches between two smooth ones.
pub fn is_switch(f: &Formula) -> bool {
    matches!(unary(f), Some(("abs" | "sign" | "heaviside", _)))
}

/// The value of a switch whose argument has this sign.
pub fn switched(switch: &Formula, sign: Ordering) -> Formula {
    let direction = Formula::from(sign as i64);
    match unary(switch) {
        Some(("abs", u)) => u * direction,
        Some(("heaviside", _)) => (direction + 1) / 2,
        _ => direction,
    }
}
