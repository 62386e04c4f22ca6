//! Sums, products, powers and calls in normal form. Each rule holds for all complex values.

use super::radicals::{Radicals, whole_power};
use super::{Fault, Formula, Kind};
use monic_domains::Rational;
use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;
use std::ops::Div;

const ODD: [&str; 19] = [
    "sin", "tan", "cot", "csc", "asin", "atan", "acot", "acsc", "sinh", "tanh", "coth", "csch", "asinh", "atanh",
    "acoth", "acsch", "erf", "Si", "sign",
];
const EVEN: [&str; 6] = ["cos", "sec", "cosh", "sech", "abs", "dirac"];

/// Puts higher powers of earlier bases first, and constants last.
fn compare_terms(a: &[Formula], b: &[Formula]) -> Ordering {
    fn key(factors: &[Formula], constant: bool) -> impl Iterator<Item = (bool, Option<(&Formula, Reverse<Formula>)>)> {
        let chosen =
            factors.iter().map(Formula::as_power).filter(move |(base, _)| base.as_rational().is_some() == constant);
        chosen
            .map(|(base, exponent)| (false, Some((base, Reverse(exponent)))))
            .chain((!constant).then_some((true, None)))
    }
    let is_imaginary = |factors: &[Formula]| factors.iter().any(|factor| factor.as_power().0.as_i64() == Some(-1));
    key(a, false)
        .cmp(key(b, false))
        .then(is_imaginary(a).cmp(&is_imaginary(b)))
        .then_with(|| key(a, true).cmp(key(b, true)))
}

impl Formula {
    /// From factors that are in normal form and in order.
    fn assemble(coefficient: Rational, factors: &[Self]) -> Self {
        match factors {
            [] => coefficient.into(),
            [only] if coefficient == Rational::ONE => only.clone(),
            [only] if only.terms().len() > 1 => {
                only.terms().iter().map(|term| term * Self::from(coefficient.clone())).sum()
            }
            _ => {
                let number = (coefficient != Rational::ONE).then(|| coefficient.into());
                Self::new(Kind::Product(number.into_iter().chain(factors.iter().cloned()).collect()))
            }
        }
    }

    /// The imaginary unit.
    pub fn imaginary_unit() -> Self {
        Self::from(-1).sqrt()
    }

    /// The principal square root.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        self.pow(Rational::from_parts([1.into(), 2.into()]))
    }

    /// The principal value of a power; `0^0` is one.
    #[must_use]
    pub fn pow(&self, exponent: impl Into<Self>) -> Self {
        let exponent = exponent.into();
        let is_whole = exponent.as_rational().is_some_and(|value| value.as_integer().is_some());
        match (self.kind(), exponent.as_rational()) {
            _ if self.is_undefined() || exponent.is_undefined() => Self::new(Kind::Power([self.clone(), exponent])),
            _ if exponent.is_zero() || self.as_i64() == Some(1) => 1.into(),
            _ if exponent.as_i64() == Some(1) => self.clone(),
            (_, Some(value)) if self.is_zero() && *value < Rational::ZERO => Self::undefined(Fault::DivisionByZero),
            (_, Some(_)) if self.is_zero() => self.clone(),
            (Kind::Number(base), Some(value)) if is_whole => {
                whole_power(base, value.numerator()).map_or_else(|| Self::undefined(Fault::TooLarge), Self::from)
            }
            (Kind::Number(_), Some(_)) => std::iter::once(Self::new(Kind::Power([self.clone(), exponent]))).product(),
            (Kind::Power([base, inner]), _)
                if is_whole || (inner.as_rational().is_some() && base.as_rational() > Some(&Rational::ZERO)) =>
            {
                base.pow(inner * exponent)
            }
            (Kind::Product(factors), _) if is_whole => {
                factors.iter().map(|factor| factor.pow(exponent.clone())).product()
            }
            _ => Self::new(Kind::Power([self.clone(), exponent])),
        }
    }

    /// A function of some arguments. Signs leave odd and even functions, and textbook values such as `cos(pi/3)`
    /// are put in.
    pub fn call(name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        let arguments: Vec<Self> = arguments.into_iter().collect();
        let [argument] = &arguments[..] else { return Self::new(Kind::Call(name.to_owned(), arguments)) };
        if let Some(value) = super::angles::exact_value(name, argument) {
            return value;
        }
        let (is_odd, is_even) = (ODD.contains(&name), EVEN.contains(&name));
        match (name, argument.as_i64()) {
            ("sqrt", _) => argument.sqrt(),
            _ if (is_odd || is_even) && argument.looks_negative() => {
                Self::call(name, [-argument]) * if is_odd { -1 } else { 1 }
            }
            ("abs", _) if argument.as_rational().is_some() => argument.clone(),
            ("heaviside", _) if argument.as_rational().is_some() && !argument.is_zero() => {
                i64::from(!argument.looks_negative()).into()
            }
            ("sign", _) if argument.as_rational().is_some() => i64::from(!argument.is_zero()).into(),
            ("dirac", Some(0)) => Self::new(Kind::Call(name.to_owned(), arguments)),
            ("dirac", _) if argument.as_rational().is_some() => 0.into(),
            ("log" | "cot" | "csc" | "coth" | "csch" | "asec" | "acsc" | "asech" | "acsch" | "Ci" | "Ei", Some(0))
            | ("atanh" | "acoth", Some(1))
            | ("gamma", Some(..=0)) => Self::undefined(Fault::Pole),
            ("log" | "acos" | "acosh" | "asec" | "asech", Some(1)) => 0.into(),
            ("acot", Some(0)) => Self::symbol("pi") / 2,
            ("acoth", Some(0)) => Self::imaginary_unit() * Self::symbol("pi") / 2,
            ("erfc", Some(0)) => 1.into(),
            (_, Some(0)) if is_odd || is_even || name == "exp" => i64::from(!is_odd).into(),
            _ => (name == "gamma")
                .then(|| gamma(argument))
                .flatten()
                .unwrap_or_else(|| Self::new(Kind::Call(name.to_owned(), arguments))),
        }
    }

    /// A function of this formula.
    #[doc(hidden)]
    #[must_use]
    pub fn apply(&self, name: &str) -> Self {
        Self::call(name, [self.clone()])
    }

    fn add_in_place(&mut self, other: &Self, subtract: bool) {
        *self = [self.clone(), if subtract { other * -1 } else { other.clone() }].into_iter().sum();
    }

    fn times(&self, other: &Self) -> Self {
        [self.clone(), other.clone()].into_iter().product()
    }

    fn lift(&self, n: i64) -> Self {
        n.into()
    }
}

/// At whole numbers and their halves.
fn gamma(argument: &Formula) -> Option<Formula> {
    let twice = (argument * 2).as_i64().filter(|twice| (1..20_000).contains(twice))?;
    let product = (1..twice - 1).rev().step_by(2).map(|k| Formula::from(k) / 2).product::<Formula>();
    Some(if twice % 2 == 1 { product * Formula::symbol("pi").sqrt() } else { product })
}

impl std::iter::Sum for Formula {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        let summands: Vec<Self> = summands.collect();
        let mut terms: Vec<_> = summands.iter().flat_map(Self::terms).map(Self::split_coefficient).collect();
        if let Some(undefined) = summands.iter().find(|summand| summand.is_undefined()) {
            return undefined.clone();
        }
        terms.sort_by(|a, b| compare_terms(a.1, b.1));
        let collect = |like: &[(Rational, &[Self])]| {
            let coefficient = like.iter().fold(Rational::ZERO, |sum, term| sum + &term.0);
            (!coefficient.is_zero()).then(|| Self::assemble(coefficient, like[0].1))
        };
        let mut terms: Vec<Self> = terms.chunk_by(|a, b| a.1 == b.1).filter_map(collect).collect();
        if terms.len() > 1 { Self::new(Kind::Sum(terms)) } else { terms.pop().unwrap_or_else(|| 0.into()) }
    }
}

impl std::iter::Product for Formula {
    fn product<I: Iterator<Item = Self>>(multiplicands: I) -> Self {
        let (mut numbers, mut powers) = (Radicals::new(), BTreeMap::<Self, Vec<Self>>::new());
        for multiplicand in multiplicands {
            for factor in multiplicand.factors() {
                let (base, exponent) = factor.as_power();
                match base.as_rational().zip(exponent.as_rational()) {
                    _ if factor.is_undefined() => return factor.clone(),
                    Some((base, exponent)) => numbers.multiply(base, exponent),
                    None => powers.entry(base.clone()).or_default().push(factor.clone()),
                }
            }
        }
        let Some((coefficient, mut factors)) = numbers.finish() else { return Self::undefined(Fault::TooLarge) };
        let mut is_settled = true;
        for (base, mut like) in powers {
            let factor = if like.len() == 1 {
                like.swap_remove(0)
            } else {
                base.pow(like.iter().map(|factor| factor.as_power().1).sum::<Self>())
            };
            is_settled &= *factor.as_power().0 == base && factor.factors().len() == 1;
            is_settled &= base.as_rational().is_none() || factor.as_power().1.as_rational().is_none();
            factors.push(factor);
        }
        match (coefficient.is_zero(), is_settled) {
            (true, _) => 0.into(),
            (_, true) => Self::assemble(coefficient, &factors),
            _ => factors.into_iter().chain([coefficient.into()]).product(),
        }
    }
}

monic_core::impl_operators!([] Formula);

macro_rules! division {
    ($($left:ty, $right:ty;)*) => {$(
        impl Div<$right> for $left {
            type Output = Formula;

            fn div(self, divisor: $right) -> Formula {
                self * (Formula::from(1) * divisor).pow(-1)
            }
        }
    )*};
}

division! {
    Formula, Formula; Formula, &Formula; Formula, i64; &Formula, Formula; &Formula, &Formula; &Formula, i64;
    i64, Formula; i64, &Formula;
}
