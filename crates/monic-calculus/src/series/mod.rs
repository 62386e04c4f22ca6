//! Series with any coefficients, at any point.

mod arithmetic;
mod expander;
mod functions;
#[cfg(test)]
mod tests;

pub(crate) use arithmetic::{Precision, Term};
pub(crate) use expander::{Expander, SMALL};
pub(crate) use functions::in_basic_functions;

use crate::derivative::with_derivatives_taken;
use crate::facts::{Decided, Facts, Stop, witnesses};
use crate::limit::{LARGE, Limits};
use crate::values::shortest;
use crate::{Assumption, Point, ZeroTest, zero_test_with};
use monic_core::{Context, Error, Result};
use monic_expr::Formula;
use std::cmp::Ordering::Less;
use std::fmt;

/// Powers that may be lost to cancellation.
const MAX_EXTRA_POWERS: i64 = 512;
/// Of any series on the way.
const MAX_TERMS: usize = 1 << 16;

/// The first terms of a series in powers of `x - point`, or of `1/x` at an infinite point.
///
/// It prints with its powers rising, as in `1/x^2 - 1/6 + x^2/120`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expansion {
    /// What the terms are powers of: `x - point`, `1/x` at `oo`, or `-1/x` at `-oo`.
    pub base: Formula,
    /// Each exponent with its coefficient, by rising exponent. A coefficient may hold the logarithm of the base.
    pub terms: Vec<(Formula, Formula)>,
    /// What it takes for granted about the parameters. If it holds on one side only, the base is assumed positive.
    pub assumptions: Vec<Assumption>,
    variable: Formula,
}

/// The terms of degree below `order` of the series of `f` at a point. Exponents may be negative or fractional, and
/// coefficients are any formulas. A coefficient counts as zero only if the [zero test](crate::zero_test) proves it. The
/// cost is quadratic in the number of terms, and linear for a function of a short polynomial.
///
/// ```
/// use monic_calculus::{Point, series};
///
/// let found = series(&"log(x)".parse()?, "x", &Point::from(1), 3)?;
/// assert_eq!(found.to_string(), "(x - 1) - (x - 1)^2/2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] with the cause if there is no such series, as at an essential singularity, or a limit.
pub fn series(f: &Formula, variable: &str, point: &Point, order: i64) -> Result<Expansion> {
    series_with(f, variable, point, order, Context::plain())
}

/// [`series`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn series_with(f: &Formula, variable: &str, point: &Point, order: i64, context: &Context) -> Result<Expansion> {
    point.check()?;
    // Coefficients grow like factorials.
    context.reserve(2.0 * (order.max(0) as f64).powi(2))?;
    let (x, small) = (Formula::symbol(variable), Formula::symbol(SMALL));
    let (base, place) = match point {
        Point::Finite(centre) if centre.contains(variable) => {
            return Err(Error::InvalidArgument("the point of a series holds its variable"));
        }
        Point::Finite(centre) => (x - centre, centre + small),
        Point::Infinity => (1 / x, 1 / small),
        Point::NegativeInfinity => (-1 / x, -1 / small),
    };
    let local = with_derivatives_taken(f)?.substitute(variable, &place).checked()?;
    let parameters = Vec::from_iter(local.variables().into_iter().filter(|name| name != SMALL));
    let facts = Facts::new(witnesses(&parameters).swap_remove(0), context);

    let (terms, is_one_sided) = leading_terms(&local, order, &facts).map_err(|stop| match stop {
        Stop::Failed(error) => error,
        Stop::Undecided(cause) => Error::InvalidArgument(cause),
        Stop::Imprecise => {
            Error::InvalidArgument("the series passes the limit of 512 cancelled powers, or of 2^16 terms")
        }
    })?;

    let large = if point.as_finite().is_some() { -base.apply("log") } else { base.pow(-1).apply("log") };
    let mut shown = Vec::new();
    for Term { exponent, coefficient } in terms {
        if coefficient.as_rational().is_some() || zero_test_with(&coefficient, context)? != ZeroTest::Zero {
            let is_short = coefficient.terms().len() == 1 && coefficient.parts().all(|part| part.as_call().is_none());
            let coefficient = if is_short { facts.refined(&coefficient) } else { shortest(&coefficient, &facts)? };
            shown.push((exponent, coefficient.substitute(LARGE, &large).checked()?));
        }
    }
    let mut assumptions = facts.assumptions();
    assumptions.extend((is_one_sided && point.as_finite().is_some()).then(|| Assumption::Positive(base.clone())));
    Ok(Expansion { base, terms: shown, assumptions, variable: Formula::symbol(variable) })
}

/// The terms below a power, and whether they hold on one side only. Cancellation and poles cost precision, so the work
/// is repeated with more until enough is known.
fn leading_terms(f: &Formula, order: i64, facts: &Facts) -> Decided<(Vec<Term>, bool)> {
    let limits = Limits::new(facts);
    let end = Formula::from(order);
    let mut extra = 0;
    while extra <= MAX_EXTRA_POWERS {
        let precision = Precision { terms: MAX_TERMS, span: Some(Formula::from(order.max(1)) + extra) };
        let expander = Expander::new(&limits, -Formula::symbol(LARGE), precision);
        match expander.series(f) {
            Ok(series) if series.order.as_ref().map(|known| facts.compare(known, &end)).transpose()? != Some(Less) => {
                let mut terms = Vec::new();
                for term in series.terms {
                    if expander.is_below(&term.exponent, Some(&end))? {
                        terms.push(term);
                    }
                }
                return Ok((terms, expander.is_one_sided.get()));
            }
            Ok(series) if series.terms.len() >= MAX_TERMS => break,
            Ok(_) | Err(Stop::Imprecise) => extra = (2 * extra).max(1),
            Err(stop) => return Err(stop),
        }
    }
    Err(Stop::Imprecise)
}

impl Expansion {
    /// The sum of the terms.
    pub fn to_formula(&self) -> Formula {
        self.terms.iter().map(|(exponent, coefficient)| coefficient * self.power(exponent)).sum()
    }

    /// At an infinite point, `(1/x)^(1/2)` is written `1/sqrt(x)`.
    fn power(&self, exponent: &Formula) -> Formula {
        let is_reciprocal = self.base.factors().iter().any(|factor| factor.as_power().1.looks_negative());
        if is_reciprocal { self.base.pow(-1).pow(-exponent) } else { self.base.pow(exponent.clone()) }
    }
}

impl fmt::Display for Expansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let difference = joined(&[self.variable.clone(), &self.base - &self.variable]);
        let term = |(exponent, coefficient): &(Formula, Formula)| {
            if self.base.terms().len() == 1 {
                return coefficient * self.power(exponent);
            }
            // As a name, `x - point` keeps its order and its parentheses, and no number enters it.
            let is_root = (exponent * 2).as_i64().is_some_and(|twice| twice.abs() == 1);
            let name = if is_root { difference.clone() } else { format!("({difference})") };
            coefficient * Formula::symbol(&name).pow(exponent.clone())
        };
        f.write_str(&joined(&Vec::from_iter(self.terms.iter().map(term))))
    }
}

/// A sum whose terms stay apart and in order.
fn joined(terms: &[Formula]) -> String {
    let texts = Vec::from_iter(terms.iter().map(ToString::to_string));
    if texts.is_empty() { "0".to_owned() } else { texts.join(" + ").replace(" + -", " - ") }
}
