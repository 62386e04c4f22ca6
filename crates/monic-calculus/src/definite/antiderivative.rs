//! The fundamental theorem of calculus, between the places where an antiderivative may jump.

use super::{Area, Integrator, NO_METHOD};
use crate::Point;
use crate::derivative::slope;
use crate::facts::Decided;
use crate::forms::{is_rational, split_constant, unary};
use crate::limit::{Approach, Limit, limit};
use crate::pieces::{Interval, Piece};
use monic_expr::Formula;

/// Of the derivative in floating point, relative to the size of its terms.
const TOLERANCE: f64 = 1e-7;

fn is_root_sum(f: &Formula) -> bool {
    matches!(f.as_call(), Some(("rootsum", _)))
}

impl Integrator<'_> {
    fn antiderivative(&self, f: &Formula) -> Decided<Formula> {
        let facts = self.axis.facts;
        let known = self.antiderivatives.borrow().get(f).cloned();
        let found = known.map_or_else(|| self.rules.integrate_with(f, self.axis.x, facts.context), Ok)?;
        self.antiderivatives.borrow_mut().insert(f.clone(), found.clone());
        if !found.is_evaluated {
            return Err(NO_METHOD);
        }
        found.assumptions.iter().try_for_each(|assumption| facts.require(assumption))?;
        Ok(found.result)
    }

    /// Where all is analytic on the whole line, the order of two finite ends does not matter.
    pub(super) fn for_any_ends(&self, f: &Formula, low: &Point, high: &Point) -> Decided<Formula> {
        let (low, high) = low.as_finite().zip(high.as_finite()).ok_or(NO_METHOD)?;
        let check_whole = |g: &Formula| {
            let is_whole = self.axis.analytic_parts(g, &Interval::WHOLE_LINE)?.len() == 1;
            is_whole.then_some(()).ok_or(NO_METHOD)
        };
        if (high - low).variables().is_empty() {
            return Err(NO_METHOD);
        }
        check_whole(f)?;
        let integral = self.antiderivative(f)?;
        check_whole(&integral)?;
        Ok((integral.substitute(self.axis.x, high) - integral.substitute(self.axis.x, low)).checked()?)
    }

    pub(super) fn by_antiderivative(&self, piece: &Piece) -> Decided<Area> {
        let integral = self.antiderivative(&piece.formula)?;
        let mut values = Vec::new();
        for part in self.axis.analytic_pieces(&integral, &piece.interval)? {
            let direction = self.direction(&part, &piece.formula)?;
            for (end, sign) in part.interval.ends().into_iter().zip([-direction, direction]) {
                match limit(&part.formula, self.axis.x, end, self.axis.facts)? {
                    Limit::Finite(value) => values.push(value * sign),
                    // Where the integrand is analytic, an infinite antiderivative can only be a wrong one.
                    _ if ![&piece.interval.low, &piece.interval.high].contains(&end.point()) => return Err(NO_METHOD),
                    _ => return Ok(Area::Divergent(end.point().clone())),
                }
            }
        }
        Ok(Area::Finite(values.into_iter().sum()))
    }

    /// 1 if the derivative of the piece is `f`, and -1 if it is `-f`. An antiderivative is meant where the integrand
    /// is real and a user's rule is checked for positive `x` alone, so this guards against another branch.
    fn direction(&self, piece: &Piece, f: &Formula) -> Decided<i64> {
        let sample = piece.interval.sample();
        let value = |g: &Formula| self.axis.facts.estimate(&g.substitute(self.axis.x, &sample));
        let terms: Option<Vec<_>> = slope(&piece.formula, self.axis.x).terms().iter().map(value).collect();
        let Some((terms, wanted)) = terms.zip(value(f)) else { return Ok(1) };
        let found: num_complex::Complex64 = terms.iter().sum();
        let margin = TOLERANCE * (wanted.norm() + terms.iter().map(|term| term.norm()).sum::<f64>());
        [1, -1].into_iter().find(|&sign| (found * sign as f64 - wanted).norm() <= margin).ok_or(NO_METHOD)
    }

    /// For a rational function whose antiderivative holds sums of `c(r) log(x - r)` over roots. These are continuous
    /// between the poles.
    pub(super) fn by_root_sums(&self, piece: &Piece) -> Decided<Area> {
        let (x, f) = (self.axis.x, &piece.formula);
        if !is_rational(f, x) {
            return Err(NO_METHOD);
        }
        piece.interval.ends().into_iter().try_for_each(|end| self.check_convergence(f, end))?;
        let Interval { low, high } = &piece.interval;
        let Point::Finite(start) = low else {
            let interval =
                Interval { low: Point::Finite(-high.as_finite().cloned().ok_or(NO_METHOD)?), high: Point::Infinity };
            return self.by_root_sums(&Piece { interval, formula: self.reflected(f, &0.into()) });
        };

        let integral = self.antiderivative(f)?;
        let (sums, others): (Vec<_>, Vec<_>) =
            integral.terms().iter().cloned().partition(|term| is_root_sum(&split_constant(term, x)[1]));
        let (sums, others): (Formula, Formula) = (sums.into_iter().sum(), others.into_iter().sum());
        let is_plain_logarithm = |part: &Formula| match unary(part) {
            Some((name, u)) if part.contains(x) => name == "log" && !(u - self.axis.variable()).contains(x),
            _ => true,
        };
        if !sums.parts().all(is_plain_logarithm) || self.axis.analytic_parts(&others, &piece.interval)?.len() > 1 {
            return Err(NO_METHOD);
        }

        let value = |g: &Formula, end: Approach| match limit(g, x, end, self.axis.facts)? {
            Limit::Finite(value) => Ok(value),
            _ => Err(NO_METHOD),
        };
        let [lower, upper] = piece.interval.ends();
        let at_high = match high {
            Point::Finite(end) => sums.substitute(x, end) + value(&others, upper)?,
            // The sums grow as a multiple of log(x), which cancels that of the others since the integral converges.
            _ => {
                let logarithm = self.axis.variable().apply("log");
                value(&(&others - value(&(&others / &logarithm), upper)? * logarithm), upper)?
            }
        };
        Ok(Area::Finite((at_high - sums.substitute(x, start) - value(&others, lower)?).checked()?))
    }
}
