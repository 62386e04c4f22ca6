//! Definite integrals. The interval is cut where the integrand is singular or jumps. On each piece an antiderivative is
//! cut likewise, and its one-sided limits are summed. Tables and the Laplace transform serve where there is none.

mod antiderivative;
mod convergence;
mod impulses;
mod tables;
#[cfg(test)]
mod tests;

pub(crate) use impulses::impulses;

use crate::derivative::with_derivatives_taken;
use crate::facts::{Decided, Facts, Stop, if_decided, witnesses};
use crate::forms::{coefficients, is_rational, like_terms, partition};
use crate::pieces::{Axis, Interval, Piece};
use crate::values::{shortest, with_phase};
use crate::waves::CIRCULAR;
use crate::{Assumption, Point, Rules, Transformed, partial_fractions_with};
use monic_core::{Context, Error};
use monic_expr::Formula;
use std::cell::RefCell;
use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::{BTreeMap, BTreeSet};

/// Why a definite integral has no value.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum IntegralError {
    /// The integral diverges.
    #[error("the integral diverges at {variable} = {place}{}", conditions(.assumptions))]
    #[non_exhaustive]
    Divergent {
        /// The variable of integration.
        variable: String,
        /// A place near which it has no finite value.
        place: Point,
        /// The conditions on the parameters under which that was shown.
        assumptions: Vec<Assumption>,
    },
    /// The computation failed.
    #[error(transparent)]
    Algebra(#[from] Error),
}

fn conditions(assumptions: &[Assumption]) -> String {
    let texts = Vec::from_iter(assumptions.iter().map(ToString::to_string));
    if texts.is_empty() { String::new() } else { format!(", if {}", texts.join(", ")) }
}

/// The integral from `low` to `high` by the [standard rules](Rules::standard).
///
/// ```
/// use monic_calculus::{Point, definite_integral};
///
/// let found = definite_integral(&"exp(-a*x^2)".parse()?, "x", &0.into(), &Point::Infinity)?;
/// assert_eq!(found.result.to_string(), "sqrt(pi)/(2*sqrt(a))");
/// assert_eq!(found.assumptions[0].to_string(), "a > 0");
///
/// let error = definite_integral(&"1/x^2".parse()?, "x", &(-1).into(), &1.into()).unwrap_err();
/// assert_eq!(error.to_string(), "the integral diverges at x = 0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`Rules::definite_integral`].
pub fn definite_integral(f: &Formula, variable: &str, low: &Point, high: &Point) -> Result<Transformed, IntegralError> {
    Rules::standard().definite_integral(f, variable, low, high)
}

impl Rules {
    /// The integral from `low` to `high`, improper where the integrand is singular or an end is infinite. What cannot
    /// be decided stays as `integrate(f, x, low, high)`. With parameters, it looks for conditions under which the
    /// integral converges, and lists them. An impulse at an end counts half.
    ///
    /// # Errors
    /// [`IntegralError::Divergent`], also where a principal value exists; or those of [`integrate`](Self::integrate).
    pub fn definite_integral(
        &self,
        f: &Formula,
        variable: &str,
        low: &Point,
        high: &Point,
    ) -> Result<Transformed, IntegralError> {
        self.definite_integral_with(f, variable, low, high, Context::plain())
    }

    /// [`definite_integral`](Self::definite_integral) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn definite_integral_with(
        &self,
        f: &Formula,
        variable: &str,
        low: &Point,
        high: &Point,
        context: &Context,
    ) -> Result<Transformed, IntegralError> {
        low.check().and(high.check())?;
        let f = with_derivatives_taken(f)?;
        let ends = [low.to_formula(), high.to_formula()];
        let open = Formula::call("integrate", [f.clone(), Formula::symbol(variable), ends[0].clone(), ends[1].clone()]);

        // An end may hold the variable, so the integrand gets a new one.
        let bound = Formula::fresh("x", [&open]);
        let x = bound.as_symbol().unwrap_or_default();
        let integrand = f.substitute(variable, &bound);
        let mentions = [low, high].into_iter().filter_map(Point::as_finite).chain([&integrand]);
        let parameters = BTreeSet::from_iter(mentions.flat_map(Formula::variables).filter(|name| name != x));
        let mut candidates = witnesses(&Vec::from_iter(parameters));
        candidates.sort_by_cached_key(|witness| {
            !matches!(Axis::new(x, &Facts::new(witness.clone(), context)).compare(low, high), Ok(Less))
        });

        let antiderivatives = RefCell::default();
        let mut divergences = Vec::new();
        for witness in &candidates {
            let facts = Facts::new(witness.clone(), context);
            let integrator = Integrator { rules: self, axis: Axis::new(x, &facts), antiderivatives: &antiderivatives };
            match if_decided(integrator.between(&integrand, low, high))? {
                Some(Area::Finite(value)) => {
                    let Some(value) = facts.attempt(|| Ok(shortest(&value, &facts)?))? else { continue };
                    let mut found = Transformed::new(value, facts.assumptions(), x, || open.clone(), context)?;
                    found.is_evaluated &= found.result != open;
                    if found.is_evaluated {
                        facts.restate(&mut found.assumptions);
                    }
                    return Ok(found);
                }
                Some(Area::Divergent(place)) => {
                    let assumptions = facts.assumptions();
                    let is_generic = assumptions.iter().all(|one| matches!(one, Assumption::NonZero(_)));
                    let error = IntegralError::Divergent { variable: variable.to_owned(), place, assumptions };
                    if is_generic {
                        return Err(error);
                    }
                    divergences.push(error);
                }
                None => {}
            }
        }
        if divergences.len() == candidates.len() {
            return Err(divergences.swap_remove(0));
        }
        Ok(Transformed { result: open.checked()?, is_evaluated: false, assumptions: Vec::new() })
    }
}

enum Area {
    Finite(Formula),
    /// Near this place.
    Divergent(Point),
}

const NO_METHOD: Stop = Stop::Undecided("no method finds the integral");

struct Integrator<'a> {
    rules: &'a Rules,
    axis: Axis<'a>,
    /// They are the same for each piece and each witness.
    antiderivatives: &'a RefCell<BTreeMap<Formula, Transformed>>,
}

impl Integrator<'_> {
    fn between(&self, f: &Formula, low: &Point, high: &Point) -> Decided<Area> {
        let facts = self.axis.facts;
        if let Some(value) = facts.attempt(|| self.for_any_ends(f, low, high))? {
            return Ok(Area::Finite(value));
        }
        let (interval, sign) = match self.axis.compare(low, high)? {
            Equal => return Ok(Area::Finite(0.into())),
            Less => (Interval { low: low.clone(), high: high.clone() }, 1),
            Greater => (Interval { low: high.clone(), high: low.clone() }, -1),
        };
        let (regular, found) = impulses(f, &interval, &self.axis)?;
        let sifted = self.sifted(&found, &interval)?;
        Ok(match self.over(&regular, &interval)? {
            Area::Finite(value) => Area::Finite((value + sifted) * sign),
            divergent => divergent,
        })
    }

    fn over(&self, f: &Formula, interval: &Interval) -> Decided<Area> {
        let facts = self.axis.facts;
        let Some(pieces) = facts.attempt(|| self.axis.analytic_pieces(f, interval))? else {
            return self.with_endless_cuts(f, interval);
        };
        let (mut values, mut is_complete) = (Vec::new(), true);
        for piece in &pieces {
            match facts.attempt(|| self.of_piece(piece))? {
                Some(Area::Finite(value)) => values.push(value),
                Some(divergent) => return Ok(divergent),
                // A later piece may still show that it diverges.
                None => is_complete = false,
            }
        }
        if is_complete { Ok(Area::Finite(values.into_iter().sum())) } else { self.by_symmetry(f, interval, &pieces) }
    }

    /// For an integrand that is analytic within the piece.
    fn of_piece(&self, piece: &Piece) -> Decided<Area> {
        let facts = self.axis.facts;
        if piece.formula.is_zero() {
            return Ok(Area::Finite(0.into()));
        }
        // The tables have the shorter forms, unless they need the gamma function.
        let is_elementary = |value: &Formula| value.parts().all(|part| !matches!(part.as_call(), Some(("gamma", _))));
        if piece.interval.high == Point::Infinity
            && let Some(value) = facts.attempt(|| Some(self.by_table(piece)?).filter(is_elementary).ok_or(NO_METHOD))?
        {
            return Ok(Area::Finite(value));
        }
        let methods: [fn(&Self, &Piece) -> Decided<Area>; 7] = [
            Self::by_antiderivative,
            Self::by_comparison,
            |this, piece| this.by_table(piece).map(Area::Finite),
            Self::by_transform,
            Self::by_halves,
            Self::by_root_sums,
            Self::by_terms,
        ];
        for method in methods {
            if let Some(area) = facts.attempt(|| method(self, piece))? {
                return Ok(area);
            }
        }
        Err(NO_METHOD)
    }

    /// Each term must converge by itself.
    fn by_terms(&self, piece: &Piece) -> Decided<Area> {
        let x = self.axis.x;
        let [rational, others] = partition(&piece.formula, |factor| is_rational(factor, x));
        let fractions = partial_fractions_with(&rational, x, &[], self.axis.facts.context)?;
        let sum: Formula = fractions.iter().map(|fraction| fraction * &others).sum();
        let terms = like_terms(&sum.expand().checked()?, x);
        if terms.len() < 2 {
            return Err(NO_METHOD);
        }
        let mut values = Vec::new();
        for (part, coefficient) in terms {
            values.push(self.finite(&part, &piece.interval)? * coefficient);
        }
        Ok(Area::Finite(values.into_iter().sum()))
    }

    /// The whole line, folded where a quadratic in the integrand has its vertex.
    fn by_halves(&self, piece: &Piece) -> Decided<Area> {
        let (x, f) = (self.axis.x, &piece.formula);
        if piece.interval != Interval::WHOLE_LINE {
            return Err(NO_METHOD);
        }
        let vertex =
            f.parts().find_map(|part| coefficients::<3>(part, x)).map_or_else(|| 0.into(), |[_, b, a]| -b / a / 2);
        let right = self.at_line(f, &(&vertex + self.axis.variable())).rewrite(&|part| without_phase(part, x));
        let left = self.reflected(&right, &0.into());

        // Two halves that diverge could cancel.
        let half = |f: &Formula| self.finite(f, &Interval::half_line());
        let converges = || piece.interval.ends().into_iter().try_for_each(|end| self.check_convergence(f, end));
        Ok(Area::Finite(match self.axis.facts.attempt(converges)? {
            Some(()) => half(&(right + left).expand().checked()?)?,
            None => half(&right)? + half(&left)?,
        }))
    }

    /// If the integral converges, what is odd about the middle of the interval adds nothing to it.
    fn by_symmetry(&self, f: &Formula, interval: &Interval, pieces: &[Piece]) -> Decided<Area> {
        let twice_middle = match (&interval.low, &interval.high) {
            (Point::Finite(low), Point::Finite(high)) => low + high,
            (Point::NegativeInfinity, Point::Infinity) => 0.into(),
            _ => return Err(NO_METHOD),
        };
        let folded = (f + self.reflected(f, &twice_middle)).expand().checked()?;
        if folded.terms().len() >= 2 * f.expand().terms().len() {
            return Err(NO_METHOD);
        }
        for piece in pieces {
            piece.interval.ends().into_iter().try_for_each(|end| self.check_convergence(&piece.formula, end))?;
        }
        let upper_half = Interval { low: Point::Finite(twice_middle / 2), high: interval.high.clone() };
        let mut values = Vec::new();
        for piece in self.axis.analytic_pieces(&folded, &upper_half)? {
            values.push(self.finite_on(&piece)?);
        }
        Ok(Area::Finite(values.into_iter().sum()))
    }

    /// `f(sum - x)`.
    fn reflected(&self, f: &Formula, sum: &Formula) -> Formula {
        self.at_line(f, &(sum - self.axis.variable()))
    }

    /// With a linear `value` for the variable.
    fn at_line(&self, f: &Formula, value: &Formula) -> Formula {
        let facts = self.axis.facts;
        facts.refined(&crate::integral::shifted(f, self.axis.x, value, facts.context))
    }

    fn finite(&self, f: &Formula, interval: &Interval) -> Decided<Formula> {
        self.axis.analytic_pieces(f, interval)?.iter().map(|piece| self.finite_on(piece)).sum()
    }

    fn finite_on(&self, piece: &Piece) -> Decided<Formula> {
        match self.of_piece(piece)? {
            Area::Finite(value) => Ok(value),
            Area::Divergent(_) => Err(NO_METHOD),
        }
    }
}

/// A sine or cosine of `a x + b`, by the addition formulas.
fn without_phase(f: &Formula, x: &str) -> Option<Formula> {
    let (is_sine, u) = CIRCULAR.wave(f)?;
    let [phase, rate] = coefficients::<2>(u, x)?;
    let angle = rate * Formula::symbol(x);
    Some(with_phase(is_sine, ["sin", "cos"].map(|name| angle.apply(name)), &phase))
}
