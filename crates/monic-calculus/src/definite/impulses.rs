//! The sifting property of Dirac's impulse.

use super::Integrator;
use crate::Point;
use crate::derivative::{as_derivative, slope};
use crate::facts::{Decided, Stop};
use crate::forms::{coefficients, partition, unary};
use crate::pieces::{Axis, Interval};
use monic_expr::Formula;
use std::cmp::Ordering::{Equal, Less};

const UNKNOWN_IMPULSE: Stop = Stop::Undecided("an impulse has no plain place and weight");

/// `weight(x)` times a derivative of `dirac(x - place)`.
pub struct Impulse {
    pub place: Formula,
    pub weight: Formula,
    pub order: i64,
}

impl Impulse {
    /// Its integral over the whole line, against another function.
    pub fn applied_to(&self, test: &Formula, x: &str) -> Decided<Formula> {
        let derivative = (0..self.order).fold(&self.weight * test, |g, _| -slope(&g, x));
        Ok(derivative.substitute(x, &self.place).checked()?)
    }
}

fn holds_impulse(f: &Formula, x: &str) -> bool {
    f.parts().any(|part| matches!(unary(part), Some(("dirac", u)) if u.contains(x)))
}

/// The terms without impulses, and the impulses within the interval or at its ends.
pub fn impulses(f: &Formula, interval: &Interval, axis: &Axis) -> Decided<(Formula, Vec<Impulse>)> {
    let x = axis.x;
    if !holds_impulse(f, x) {
        return Ok((f.clone(), Vec::new()));
    }
    let (mut regular, mut found) = (Vec::new(), Vec::new());
    for term in f.expand().checked()?.terms() {
        let [impulse, weight] = partition(term, |factor| holds_impulse(factor, x));
        if !impulse.contains(x) {
            regular.push(weight);
            continue;
        }
        let (call, order) = match as_derivative(&impulse) {
            Some((inner, by, order)) if by == x => (inner, order),
            _ => (&impulse, 0),
        };
        let Some(("dirac", u)) = unary(call) else { return Err(UNKNOWN_IMPULSE) };
        if order > 0 && coefficients::<2>(u, x).is_none() {
            return Err(UNKNOWN_IMPULSE);
        }

        // The zeros at the ends count too.
        let widened = |end: &Point, step: i64| end.as_finite().map_or_else(|| end.clone(), |end| (end + step).into());
        let wider = Interval { low: widened(&interval.low, -1), high: widened(&interval.high, 1) };
        for place in axis.sorted(axis.zeros(u, &wider)?, &Interval::WHOLE_LINE)? {
            let point = Point::Finite(place.clone());
            let is_outside =
                axis.compare(&point, &interval.low)? == Less || axis.compare(&interval.high, &point)? == Less;
            if is_outside || !axis.facts.is_zero(&u.substitute(x, &place))? {
                continue;
            }
            let rate = slope(u, x).substitute(x, &place);
            let size = (&rate * axis.facts.sign(&rate)? as i64).pow(-1).checked()?;
            found.push(Impulse { place, weight: &weight * size, order });
        }
    }
    Ok((regular.into_iter().sum(), found))
}

impl Integrator<'_> {
    pub(super) fn sifted(&self, found: &[Impulse], interval: &Interval) -> Decided<Formula> {
        let mut values = Vec::new();
        for impulse in found {
            let place = Point::Finite(impulse.place.clone());
            let is_at_end = self.axis.compare(&place, &interval.low)? == Equal
                || self.axis.compare(&place, &interval.high)? == Equal;
            if is_at_end && impulse.order > 0 {
                return Err(UNKNOWN_IMPULSE);
            }
            values.push(impulse.applied_to(&1.into(), self.axis.x)? / if is_at_end { 2 } else { 1 });
        }
        Ok(values.into_iter().sum())
    }
}
