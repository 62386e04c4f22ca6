//! Convergence and divergence without an antiderivative, and the integrals that the Laplace transform gives.

use super::{Area, Integrator, NO_METHOD};
use crate::Point;
use crate::facts::Decided;
use crate::forms::{coefficients, partition, ratio, unary};
use crate::limit::{Approach, Germ, LARGE, Limit, limit};
use crate::pieces::{Interval, Piece};
use crate::sign::is_real;
use monic_expr::Formula;

/// Convergence is shown by comparison with a power that passes the critical one by the reciprocal of this.
const MARGIN: i64 = 64;
/// The length of the part that is searched for a pole, where the singular places have no end.
const WINDOW: i64 = 16;

impl Integrator<'_> {
    /// `x - p` at a finite end `p`, and `x` at an infinite one.
    fn distance(&self, end: Approach) -> Formula {
        end.point().as_finite().map_or_else(|| self.axis.variable(), |place| self.axis.variable() - place)
    }

    /// The integral diverges at an end where the integrand is at least as large as the reciprocal of the distance.
    pub(super) fn by_comparison(&self, piece: &Piece) -> Decided<Area> {
        let facts = self.axis.facts;
        for end in piece.interval.ends() {
            let check_large = || match limit(&(&piece.formula * self.distance(end)), self.axis.x, end, facts)? {
                Limit::Infinite => Ok(()),
                Limit::Finite(value) if !facts.is_zero(&value)? => Ok(()),
                _ => Err(NO_METHOD),
            };
            if facts.attempt(check_large)?.is_some() {
                return Ok(Area::Divergent(end.point().clone()));
            }
        }
        Err(NO_METHOD)
    }

    /// Succeeds if the integral converges at an end: by comparison with a power, or for a wave by Dirichlet's test.
    pub(super) fn check_convergence(&self, f: &Formula, end: Approach) -> Decided<()> {
        let germ = Germ::new(f, self.axis.x, end, self.axis.facts)?;
        let is_infinite = end.point().as_finite().is_none();
        let weight = Formula::symbol(LARGE).pow(ratio(1, MARGIN) + if is_infinite { 1 } else { -1 });
        let mut converges = germ.tends_to_zero(&(&germ.steady * &weight))?;
        for (wave, amplitude) in &germ.waves {
            let is_harmonic = is_infinite && coefficients::<2>(&wave.children()[0], LARGE).is_some();
            converges &= germ.tends_to_zero(&if is_harmonic { amplitude.clone() } else { amplitude * &weight })?;
        }
        converges.then_some(()).ok_or(NO_METHOD)
    }

    /// By Abel's theorem, a convergent integral over the half-line is the limit of the Laplace transform at zero.
    pub(super) fn by_transform(&self, piece: &Piece) -> Decided<Area> {
        let (x, facts) = (self.axis.x, self.axis.facts);
        let f = self.on_half_line(piece)?;
        let [bounded, majorant] = partition(&f, |factor| is_bounded(factor, x));
        let infinity = Approach::FromBelow(&Point::Infinity);
        if bounded.contains(x) {
            let germ = Germ::new(&majorant, x, infinity, facts)?;
            let decays =
                germ.waves.is_empty() && germ.tends_to_zero(&(&germ.steady * Formula::symbol(LARGE).pow(2)))?;
            decays.then_some(()).ok_or(NO_METHOD)?;
        } else {
            self.check_convergence(&f, infinity)?;
        }

        let s = Formula::fresh("s", [&f]);
        let s = s.as_symbol().unwrap_or_default();
        let image = self.rules.laplace_with(&f, x, s, facts.context)?;
        image.assumptions.iter().try_for_each(|assumption| facts.require(assumption))?;
        // The formula holds for large s, and continues as far as it is analytic.
        let pieces = crate::pieces::Axis::new(s, facts).analytic_pieces(&image.result, &Interval::half_line())?;
        let [whole] = &pieces[..] else { return Err(NO_METHOD) };
        match limit(&whole.formula, s, whole.interval.ends()[0], facts)? {
            Limit::Finite(value) if image.is_evaluated => Ok(Area::Finite(value)),
            _ => Err(NO_METHOD),
        }
    }

    /// For an integrand whose singular places cannot be listed, as those of `tan(x)` or `abs(sin(x))` on a half-line.
    pub(super) fn with_endless_cuts(&self, f: &Formula, interval: &Interval) -> Decided<Area> {
        let facts = self.axis.facts;
        let piece = Piece { interval: interval.clone(), formula: f.clone() };
        if let Some(area) = facts.attempt(|| self.by_transform(&piece))? {
            return Ok(area);
        }
        let [low, high] = match (&interval.low, &interval.high) {
            (Point::Finite(_), Point::Finite(_)) => return Err(NO_METHOD),
            (Point::Finite(low), _) => [low.clone(), low + WINDOW],
            (_, Point::Finite(high)) => [high - WINDOW, high.clone()],
            _ => [0.into(), WINDOW.into()],
        };
        for piece in self.axis.analytic_pieces(f, &Interval { low: low.into(), high: high.into() })? {
            if let Some(divergent) = facts.attempt(|| self.by_comparison(&piece))? {
                return Ok(divergent);
            }
        }
        Err(NO_METHOD)
    }
}

/// Whether a factor is bounded for large `x`, though it is no sum of waves.
fn is_bounded(factor: &Formula, x: &str) -> bool {
    let (base, exponent) = factor.as_power();
    let oscillates = match base.as_call() {
        Some(("besselj", [order, u])) => !order.contains(x) && coefficients::<2>(u, x).is_some(),
        Some(("abs" | "sign", [u])) => matches!(unary(u), Some(("sin" | "cos", _))),
        _ => false,
    };
    oscillates && is_real(base) && exponent.as_i64() > Some(0)
}
