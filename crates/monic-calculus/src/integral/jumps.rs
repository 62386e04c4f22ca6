//! The removal of jumps from an antiderivative (Jeffrey, "Integration to obtain expressions valid on domains of maximum
//! extent", 1993). Floating point says where to look; each place and each height is then found exactly.

use super::samples::{Parameters, Samples};
use super::scan::{Graph, critical_formulas};
use super::shape::shortest;
use crate::facts::{Decided, Facts, Stop, if_decided};
use crate::forms::{coefficients, collected, common_measure, is_rational, primitive, ratio, unary};
use crate::limit::{Approach, Limit, limit};
use crate::pieces::{Axis, Interval};
use crate::values::pi;
use crate::{Assumption, Point};
use monic_core::{Context, Result};
use monic_expr::Formula;
use std::cmp::Ordering::Less;

const UNKNOWN_JUMP: Stop = Stop::Undecided("a jump of the antiderivative is not known");

struct Jump {
    place: Formula,
    height: Formula,
}

/// With steps that cancel its jumps; `None` if it has one that is not found exactly.
pub fn without_jumps(
    antiderivative: &Formula,
    samples: &Samples,
    assumptions: &mut Vec<Assumption>,
    context: &Context,
) -> Result<Option<Formula>> {
    let mut current = antiderivative.clone();
    for (parameters, _) in samples.points.iter().filter(|_| samples.are_real) {
        if !parameters.meet(assumptions) {
            continue;
        }
        let facts = Facts::new(parameters.exactly(), context);
        let graph = Graph { antiderivative: &current, integrand: samples.integrand, x: samples.x, parameters };
        let Some(steps) = if_decided(Survey { graph, axis: Axis::new(samples.x, &facts) }.steps())? else {
            return Ok(None);
        };
        if !steps.is_zero() {
            assumptions.extend(facts.assumptions());
            let sum = current - steps;
            let merged = super::finish::with_plain_signs(&collected(&sum, samples.x, context)?, samples.x);
            current = shortest(sum, [merged]);
        }
    }
    Ok(Some(current))
}

struct Survey<'a> {
    graph: Graph<'a>,
    axis: Axis<'a>,
}

impl Survey<'_> {
    fn parameters(&self) -> &Parameters {
        self.graph.parameters
    }

    /// A function that is constant between the jumps, and has the same ones.
    fn steps(&self) -> Decided<Formula> {
        let x = self.axis.x;
        let (mut isolated, mut periodic) = (Vec::new(), Vec::new());
        for u in critical_formulas(self.graph.antiderivative, x) {
            self.axis.facts.context.checkpoint()?;
            // The grid could miss a root of a polynomial that is far away, or close to another.
            let roots = match is_rational(&u, x) && u.variables().len() == 1 {
                true => self.axis.facts.attempt(|| self.axis.zeros(&u, &Interval::WHOLE_LINE))?,
                false => None,
            };
            match roots {
                Some(roots) => isolated.extend(roots),
                None if !self.graph.jumps_at_a_zero_of(&u) => {}
                None if angular_rates(&u, x).is_empty() => isolated.extend(self.axis.zeros(&u, &Interval::WHOLE_LINE)?),
                None => periodic.push(u),
            }
        }

        let mut steps = Vec::new();
        let mut places: Vec<Formula> = Vec::new();
        if !periodic.is_empty() {
            let period = self.period()?;
            let start = -&period * ratio(37, 89);
            let window = Interval { high: Point::Finite(&start + &period), low: Point::Finite(start) };
            for u in &periodic {
                places.extend(self.axis.zeros(u, &window)?);
            }
            let jumps = self.jumps_at(places, &window)?;
            steps.push(self.staircases(&jumps, &period)?);
        }

        // A place of both kinds has been dealt with.
        let rest = self.graph.antiderivative - steps.iter().cloned().sum::<Formula>();
        let graph = Graph { antiderivative: &rest, ..self.graph };
        let later = Survey { graph, axis: Axis::new(x, self.axis.facts) };
        for Jump { place, height } in later.jumps_at(isolated, &Interval::WHOLE_LINE)? {
            let u = primitive(&(self.axis.variable() - place).expand());
            let has_steps = self.graph.integrand.parts().any(|part| matches!(unary(part), Some(("heaviside", _))));
            let direction = u[0].apply("sign");
            steps.push(if has_steps { u[1].apply("heaviside") } else { u[1].apply("sign") / 2 } * direction * height);
        }
        Ok(steps.into_iter().sum())
    }

    /// Those at some places, in rising order.
    fn jumps_at(&self, mut places: Vec<Formula>, interval: &Interval) -> Decided<Vec<Jump>> {
        let gap = |place: &Formula| self.graph.gap(self.parameters().value(place)?.re);
        places.retain(|place| gap(place).is_some());
        let mut jumps = Vec::new();
        for place in self.axis.sorted(places, interval)? {
            match self.axis.facts.attempt(|| self.height_at(&place))? {
                Some(height) if !height.is_zero() => jumps.push(Jump { place, height }),
                None if gap(&place).is_some_and(|gap| gap.is_certain()) => return Err(UNKNOWN_JUMP),
                _ => {}
            }
        }
        Ok(jumps)
    }

    /// Zero where a limit is infinite, since no constant helps there.
    fn height_at(&self, place: &Formula) -> Decided<Formula> {
        let (point, facts) = (Point::Finite(place.clone()), self.axis.facts);
        let side = |approach| limit(self.graph.antiderivative, self.axis.x, approach, facts);
        let (Limit::Finite(above), Limit::Finite(below)) =
            (side(Approach::FromAbove(&point))?, side(Approach::FromBelow(&point))?)
        else {
            return Ok(0.into());
        };
        let height = crate::values::shortest(&(above - below), facts)?;
        Ok(if facts.is_zero(&height)? { 0.into() } else { height })
    }

    /// Of all waves in the antiderivative.
    fn period(&self) -> Decided<Formula> {
        let rates = angular_rates(self.graph.antiderivative, self.axis.x).into_iter().collect::<Option<Vec<_>>>();
        let rates = rates.filter(|rates| !rates.is_empty()).ok_or(UNKNOWN_JUMP)?;
        let multiples = rates.iter().map(|rate| (rate / &rates[0]).as_rational().cloned());
        let unit =
            &rates[0] * Formula::from(common_measure(multiples.collect::<Option<Vec<_>>>().ok_or(UNKNOWN_JUMP)?));
        let period = 2 * pi() / unit;
        Ok(if self.axis.facts.sign(&period)? == Less { -period } else { period })
    }

    /// A function with the jumps of one period in every period.
    fn staircases(&self, jumps: &[Jump], period: &Formula) -> Decided<Formula> {
        let facts = self.axis.facts;
        if jumps.is_empty() || !jumps.iter().all(|jump| self.repeats(jump, period)) {
            return Err(UNKNOWN_JUMP);
        }
        let spacing = period / jumps.len() as i64;
        let (mut is_even, mut is_level, mut alternates) = (true, true, jumps.len().is_multiple_of(2));
        for pair in jumps.windows(2) {
            is_even &= facts.is_zero(&(&pair[1].place - &pair[0].place - &spacing))?;
            is_level &= facts.is_zero(&(&pair[1].height - &pair[0].height))?;
            alternates &= facts.is_zero(&(&pair[1].height + &pair[0].height))?;
        }

        let angle = |jump: &Jump, spacing: &Formula| (pi() * (self.axis.variable() - &jump.place) / spacing).expand();
        let best = |form: &dyn Fn(&Jump) -> Formula| shortest(form(&jumps[0]), jumps.iter().map(form));
        Ok(match (is_even, is_level, alternates) {
            (true, true, _) => best(&|jump| self.staircase(&angle(jump, &spacing)) * &jump.height),
            (true, _, true) => best(&|jump| square_wave(&angle(jump, &spacing)) * &jump.height),
            _ => jumps.iter().map(|jump| self.staircase(&angle(jump, period)) * &jump.height).sum(),
        })
    }

    /// Whether the jump is the same in the periods nearby. It is not if the antiderivative holds `x` beside the waves.
    fn repeats(&self, jump: &Jump, period: &Formula) -> bool {
        let Some(wanted) = self.parameters().value(&jump.height) else { return false };
        [-1, 0, 1, 2].into_iter().all(|count| {
            let gap =
                self.parameters().value(&(&jump.place + period * count)).and_then(|place| self.graph.gap(place.re));
            gap.is_some_and(|gap| (gap.height - wanted.re).abs() <= gap.doubt + 1e-3 * wanted.norm())
        })
    }

    /// It rises by one wherever the angle passes a multiple of pi.
    fn staircase(&self, angle: &Formula) -> Formula {
        let varying: Formula = angle.terms().iter().filter(|term| term.contains(self.axis.x)).cloned().sum();
        let by_tangent = |shift: Formula| &varying - (angle + shift).apply("tan").apply("atan");
        shortest(&varying + angle.apply("cot").apply("atan"), [by_tangent(pi() / 2), by_tangent(-pi() / 2)]) / pi()
    }
}

/// It rises by one where the angle is zero, and falls by one where it is pi.
fn square_wave(angle: &Formula) -> Formula {
    let by_cosine = |side: i64| (angle - pi() * side / 2).apply("cos").apply("sign") * side;
    shortest(angle.apply("sin").apply("sign"), [by_cosine(1), by_cosine(-1)]) / 2
}

/// For each wave in `x`, the rate at which it repeats; `None` for one whose angle is not linear.
fn angular_rates(f: &Formula, x: &str) -> Vec<Option<Formula>> {
    let rate = |part: &Formula| match unary(part).filter(|_| part.contains(x))? {
        ("sin" | "cos" | "sec" | "csc", u) => Some(coefficients::<2>(u, x).map(|[_, rate]| rate)),
        ("tan" | "cot", u) => Some(coefficients::<2>(u, x).map(|[_, rate]| 2 * rate)),
        _ => None,
    };
    f.parts().filter_map(rate).collect()
}
