//! The answers of integration and of transforms.

use crate::forms::primitive;
use crate::reals::{Range, range};
use crate::sign::sign;
use crate::zero::{ZeroTest, may_all_be_positive, zero_test_with};
use monic_core::{Context, Error, Result};
use monic_expr::Formula;
use std::collections::BTreeSet;
use std::fmt;

/// An integral or a transform.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transformed {
    /// The answer. What no rule covers stays in it as a call of `integrate`, `laplace` or `inverse_laplace`.
    pub result: Formula,
    /// Whether no such call is left.
    pub is_evaluated: bool,
    /// What it takes for granted about the parameters, beyond that they are real.
    pub assumptions: Vec<Assumption>,
}

/// A condition on parameters.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Assumption {
    /// The formula is above zero.
    Positive(Formula),
    /// The formula is not zero.
    NonZero(Formula),
}

impl Assumption {
    /// The formula that it is about.
    pub fn formula(&self) -> &Formula {
        let (Self::Positive(formula) | Self::NonZero(formula)) = self;
        formula
    }
}

/// As `a > 0` or `n + 1 != 0`.
impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} 0", self.formula(), if matches!(self, Self::Positive(_)) { ">" } else { "!=" })
    }
}

pub(crate) fn check_new_variable(f: &Formula, old: &str, new: &str) -> Result<()> {
    if old == new || f.clone().checked()?.contains(new) {
        return Err(Error::InvalidArgument("the variable of the transform, s or t, occurs in the expression already"));
    }
    Ok(())
}

/// The denominators of an answer that do not hold its variable.
#[derive(Default)]
pub(crate) struct Divisors {
    /// Those that may be zero, at least for some values of the parameters.
    pub open: BTreeSet<Formula>,
    /// Whether the zero test could not decide one of them.
    pub is_undecided: bool,
}

/// `None` if one is zero.
pub(crate) fn divisors(f: &Formula, x: &str, context: &Context) -> Result<Option<Divisors>> {
    let is_divisor = |(base, exponent): &(&Formula, Formula)| exponent.looks_negative() && !base.contains(x);
    let denominators = f.parts().map(Formula::as_power).filter(is_divisor);
    let factors = denominators.flat_map(|(base, _)| base.factors()).map(|factor| factor.as_power().0);

    let variables = f.variables();
    let mut found = Divisors::default();
    for divisor in BTreeSet::from_iter(factors) {
        let is_undecided = match zero_test_with(divisor, context) {
            Ok(ZeroTest::Zero) | Err(Error::DivisionByZero) => return Ok(None),
            verdict => verdict? == ZeroTest::Undecided,
        };
        let own = divisor.variables();
        // The variable of a sum over roots is no parameter.
        if !own.iter().all(|name| variables.contains(name)) {
            continue;
        }
        let has_constant_term = divisor.terms().iter().any(|term| term.as_rational().is_some());
        let may_vanish =
            !own.is_empty() && range(divisor) != Range::Positive && !(has_constant_term && sign(divisor).is_some());
        found.open.extend((is_undecided || may_vanish).then(|| primitive(divisor)[1].clone()));
        found.is_undecided |= is_undecided;
    }
    Ok(Some(found))
}

/// `false` if it is proved that no values of the parameters meet them all.
fn may_hold(assumptions: &[Assumption], context: &Context) -> Result<bool> {
    let mut positives = Vec::new();
    for assumption in assumptions {
        if zero_test_with(assumption.formula(), context)? == ZeroTest::Zero {
            return Ok(false);
        }
        positives.extend(matches!(assumption, Assumption::Positive(_)).then(|| assumption.formula().clone()));
    }
    Ok(positives.is_empty() || may_all_be_positive(&positives, context)?)
}

impl Transformed {
    /// An answer in `x`. It gives way to the `unevaluated` one if it divides by a zero in disguise, or if its assumptions
    /// cannot hold.
    pub(crate) fn new(
        result: Formula,
        mut assumptions: Vec<Assumption>,
        x: &str,
        unevaluated: impl Fn() -> Formula,
        context: &Context,
    ) -> Result<Self> {
        let divisors = match divisors(&result.clone().checked()?, x, context)? {
            Some(divisors) if may_hold(&assumptions, context)? => divisors,
            _ => return Ok(Self { result: unevaluated().checked()?, is_evaluated: false, assumptions: Vec::new() }),
        };
        assumptions.extend(divisors.open.into_iter().map(Assumption::NonZero));
        assumptions.retain(|assumption| range(assumption.formula()) != Range::Positive);
        let all = BTreeSet::from_iter(assumptions);
        let positive = || all.iter().filter(|other| matches!(other, Assumption::Positive(_))).map(Assumption::formula);
        let is_implied = |f: &Formula| {
            positive()
                .any(|known| primitive(known)[1] == *f || known.factors().iter().any(|factor| factor.as_power().0 == f))
        };
        let assumptions =
            all.iter().filter(|one| !matches!(one, Assumption::NonZero(f) if is_implied(f))).cloned().collect();
        let is_evaluated = !result
            .parts()
            .any(|part| matches!(part.as_call(), Some(("integrate", [_, _]) | ("laplace" | "inverse_laplace", _))));
        Ok(Self { result, is_evaluated, assumptions })
    }
}
