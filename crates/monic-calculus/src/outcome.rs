//! The answers of integration and of transforms.

use crate::forms::primitive;
use crate::sign::sign;
use crate::simplify_with;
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

/// The denominators without `x` that may be zero; `None` if one is.
pub(crate) fn divisors(f: &Formula, x: &str, context: &Context) -> Result<Option<BTreeSet<Formula>>> {
    let (mut found, variables) = (BTreeSet::new(), f.variables());
    let denominators =
        f.parts().map(Formula::as_power).filter(|(base, exponent)| exponent.looks_negative() && !base.contains(x));
    for divisor in
        BTreeSet::from_iter(denominators.flat_map(|(base, _)| base.factors()).map(|factor| factor.as_power().0))
    {
        match simplify_with(divisor, context) {
            Err(Error::DivisionByZero) => return Ok(None),
            Ok(normal) if normal.is_zero() => return Ok(None),
            outcome => drop(outcome?),
        }
        let own = divisor.variables();
        let is_open = !own.is_empty()
            && own.iter().all(|name| variables.contains(name))
            && (sign(divisor).is_none() || divisor.terms().iter().all(|term| term.as_rational().is_none()));
        found.extend(is_open.then(|| primitive(divisor)[1].clone()));
    }
    Ok(Some(found))
}

impl Transformed {
    /// An answer in `x`. It gives way to the `unevaluated` one if it divides by a zero in disguise.
    pub(crate) fn new(
        result: Formula,
        mut assumptions: Vec<Assumption>,
        x: &str,
        unevaluated: impl Fn() -> Formula,
        context: &Context,
    ) -> Result<Self> {
        let Some(divisors) = divisors(&result.clone().checked()?, x, context)? else {
            return Ok(Self { result: unevaluated().checked()?, is_evaluated: false, assumptions: Vec::new() });
        };
        assumptions.extend(divisors.into_iter().map(Assumption::NonZero));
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
