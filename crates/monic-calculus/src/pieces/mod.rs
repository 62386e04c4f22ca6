//! Cutting an interval into pieces on which a formula is analytic.

mod polynomials;
mod zeros;

pub use zeros::conjugate;

use crate::facts::{Decided, Facts, Stop, is_switch, switched};
use crate::forms::{is_rational, like_terms, partition, ratio, rewrite_upward, unary};
use crate::limit::{Approach, sign_near};
use crate::series::in_basic_functions;
use crate::sign::is_real;
use crate::values::pi;
use crate::waves::CIRCULAR;
use crate::{Point, simplify_with};
use monic_expr::{Formula, Kind};
use std::cell::Cell;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::BTreeSet;

/// Places at which one interval may be cut.
const MAX_CUTS: usize = 400;
const TOO_MANY: Stop = Stop::Undecided("there are too many singular places");

/// An open interval that is not empty.
#[derive(Clone, PartialEq)]
pub struct Interval {
    pub low: Point,
    pub high: Point,
}

/// An interval, and a formula without `abs`, `sign` and `heaviside` that holds on it.
pub struct Piece {
    pub interval: Interval,
    pub formula: Formula,
}

/// The real line of the variable `x`.
pub struct Axis<'a> {
    pub x: &'a str,
    pub facts: &'a Facts<'a>,
    /// Derivatives within derivatives, in the search for zeros.
    depth: Cell<usize>,
}

impl Interval {
    pub const WHOLE_LINE: Self = Self { low: Point::NegativeInfinity, high: Point::Infinity };

    pub fn half_line() -> Self {
        Self { low: 0.into(), high: Point::Infinity }
    }

    /// Its two ends, from within.
    pub fn ends(&self) -> [Approach<'_>; 2] {
        [Approach::FromAbove(&self.low), Approach::FromBelow(&self.high)]
    }

    /// A place within it at which nothing special is likely to happen.
    pub fn sample(&self) -> Formula {
        let step = ratio(37, 89);
        match (self.low.as_finite(), self.high.as_finite()) {
            (Some(low), Some(high)) => low + (high - low) * step,
            (Some(low), None) => low + step,
            (None, Some(high)) => high - step,
            (None, None) => step,
        }
    }

    /// The parts between some places, which rise.
    pub fn cut_at(&self, places: &[Formula]) -> Vec<Self> {
        let inner = places.iter().cloned().map(Point::Finite);
        let points = Vec::from_iter([self.low.clone()].into_iter().chain(inner).chain([self.high.clone()]));
        points.windows(2).map(|pair| Self { low: pair[0].clone(), high: pair[1].clone() }).collect()
    }
}

impl<'a> Axis<'a> {
    pub fn new(x: &'a str, facts: &'a Facts<'a>) -> Self {
        Self { x, facts, depth: 0.into() }
    }

    pub fn variable(&self) -> Formula {
        Formula::symbol(self.x)
    }

    pub fn compare(&self, a: &Point, b: &Point) -> Decided<Ordering> {
        Ok(match (a, b) {
            _ if a == b => Equal,
            (Point::Finite(a), Point::Finite(b)) => self.facts.compare(a, b)?,
            (Point::NegativeInfinity, _) | (_, Point::Infinity) => Less,
            _ => Greater,
        })
    }

    pub fn is_inside(&self, place: &Formula, interval: &Interval) -> Decided<bool> {
        let place = Point::Finite(place.clone());
        Ok(self.compare(&interval.low, &place)? == Less && self.compare(&place, &interval.high)? == Less)
    }

    /// Those within the interval, rising, and each once.
    pub fn sorted(&self, places: Vec<Formula>, interval: &Interval) -> Decided<Vec<Formula>> {
        let mut sorted: Vec<Formula> = Vec::new();
        'places: for place in BTreeSet::from_iter(places) {
            self.facts.context.checkpoint()?;
            if !self.is_inside(&place, interval)? {
                continue;
            }
            let (mut low, mut high) = (0, sorted.len());
            while low < high {
                let middle = (low + high) / 2;
                match self.facts.compare(&sorted[middle], &place)? {
                    Less => low = middle + 1,
                    Greater => high = middle,
                    Equal => continue 'places,
                }
            }
            sorted.insert(low, place);
        }
        if sorted.len() > MAX_CUTS { Err(TOO_MANY) } else { Ok(sorted) }
    }

    /// Pieces on which `f` is analytic.
    pub fn analytic_pieces(&self, f: &Formula, interval: &Interval) -> Decided<Vec<Piece>> {
        let mut pieces = Vec::new();
        for Piece { interval, formula } in self.without_switches(f, interval)? {
            let parts = self.analytic_parts(&formula, &interval)?;
            pieces.extend(parts.into_iter().map(|interval| Piece { interval, formula: formula.clone() }));
        }
        Ok(pieces)
    }

    /// Pieces on which no `abs`, `sign` or `heaviside` switches.
    pub fn without_switches(&self, f: &Formula, interval: &Interval) -> Decided<Vec<Piece>> {
        let formula = rewrite_upward(f, &|part| self.root_of_square(part)).checked()?;
        let mut pending = vec![Piece { interval: interval.clone(), formula }];
        let mut pieces = Vec::new();
        while let Some(Piece { interval, formula }) = pending.pop() {
            // The last has no other within it.
            let Some(switch) = formula.parts().filter(|part| is_switch(part) && part.contains(self.x)).last() else {
                pieces.push(Piece { interval, formula });
                continue;
            };
            for interval in self.analytic_parts(switch, &interval)?.into_iter().rev() {
                let value = switched(switch, self.sign_on(&switch.children()[0], &interval)?);
                let formula = formula.rewrite(&|part| (part == switch).then(|| value.clone())).checked()?;
                pending.push(Piece { interval, formula });
            }
            if pieces.len() + pending.len() > MAX_CUTS {
                return Err(TOO_MANY);
            }
        }
        Ok(pieces)
    }

    /// A root of even powers, such as `sqrt(x^2)`, with `abs`.
    fn root_of_square(&self, f: &Formula) -> Option<Formula> {
        let (base, exponent) = f.as_power();
        if exponent.as_i64().is_some() || !base.contains(self.x) {
            return None;
        }
        let base = &self.as_square_of_wave(base).unwrap_or_else(|| base.clone());
        let is_square = |factor: &Formula| {
            factor.contains(self.x)
                && is_real(factor)
                && factor.as_power().1.as_i64().is_some_and(|power| power % 2 == 0)
        };
        if !base.factors().iter().any(is_square) {
            return None;
        }
        let [squares, rest] = partition(base, is_square);
        let size = |square: &Formula| square.as_power().0.apply("abs").pow(square.as_power().1 * &exponent);
        Some(squares.factors().iter().map(size).product::<Formula>() * rest.pow(exponent.clone()))
    }

    /// A sum of waves that is a square, such as `1 - sin(u)^2` or `1 + cos(u)`, as the lengths of curves have them.
    fn as_square_of_wave(&self, sum: &Formula) -> Option<Formula> {
        let has_waves = sum.terms().len() > 1 && sum.parts().any(|part| CIRCULAR.wave(part).is_some());
        let plain = has_waves.then(|| simplify_with(sum, self.facts.context).ok())??;
        let mut terms = like_terms(&plain, self.x);
        let Some(constant) = terms.remove(&Formula::from(1)) else { return Some(plain) };
        let (wave, amplitude) = terms.pop_first().filter(|_| terms.is_empty())?;
        let (is_sine, u) = CIRCULAR.wave(&wave)?;
        let angle = if is_sine { u - pi() / 2 } else { u.clone() };
        let name = match (amplitude / &constant).as_i64()? {
            1 => "cos",
            -1 => "sin",
            _ => return None,
        };
        Some((angle / 2).apply(name).pow(2) * constant * 2)
    }

    /// The sign of a formula that keeps it on the interval.
    pub fn sign_on(&self, u: &Formula, interval: &Interval) -> Decided<Ordering> {
        let at_sample = u.substitute(self.x, &interval.sample()).checked()?;
        if at_sample.variables().is_empty() {
            return self.facts.sign(&at_sample);
        }
        // At an end, the conditions on the parameters come out as a reader would write them.
        let [low, high] = interval.ends();
        sign_near(u, self.x, if interval.high == Point::Infinity { high } else { low }, self.facts)
    }

    /// The parts between the places where some part of `f` is singular.
    pub fn analytic_parts(&self, f: &Formula, interval: &Interval) -> Decided<Vec<Interval>> {
        let critical = self.critical_arguments(f)?;
        let mut places = Vec::new();
        for u in &critical {
            places.extend(self.zeros(u, interval)?);
        }
        let parts = interval.cut_at(&self.sorted(places, interval)?);

        // An argument that is not real could cross a branch cut without passing through zero.
        for (part, u) in parts.iter().flat_map(|part| critical.iter().map(move |u| (part, u))) {
            if !self.varies_in_reals(u, &part.sample()) {
                return Err(Stop::Undecided("an argument is not real"));
            }
        }
        Ok(parts)
    }

    /// Whether each part of `u` that depends on `x` is real at a place.
    fn varies_in_reals(&self, u: &Formula, place: &Formula) -> bool {
        u.parts().filter(|part| part.contains(self.x) && part.terms().len() == 1).all(|part| {
            let value = part.substitute(self.x, place);
            match self.facts.estimate(&value) {
                Some(value) => value.im.abs() <= 1e-9 * value.re.abs(),
                None => is_real(&self.facts.at_witness(&value)),
            }
        })
    }

    /// Formulas at whose zeros lie all places where `f` is not analytic.
    pub fn critical_arguments(&self, f: &Formula) -> Decided<BTreeSet<Formula>> {
        let mut found = BTreeSet::new();
        let mut pending = vec![f.clone()];
        while let Some(part) = pending.pop() {
            if !part.contains(self.x) {
                continue;
            }
            if let Some(other) = in_basic_functions(&part) {
                pending.push(other);
                continue;
            }
            match part.kind() {
                Kind::Power([base, exponent]) if exponent.as_i64().is_none_or(|whole| whole < 0) => {
                    found.insert(base.clone());
                }
                Kind::Call(name, arguments) => found.extend(self.critical_for_call(name, arguments)?),
                _ => {}
            }
            pending.extend(part.children().iter().cloned());
        }
        found.retain(|u| u.contains(self.x));
        Ok(found)
    }

    fn critical_for_call(&self, name: &str, arguments: &[Formula]) -> Decided<Vec<Formula>> {
        Ok(match (name, arguments) {
            ("exp" | "sin" | "cos" | "sinh" | "cosh" | "erf" | "erfc" | "Si", [_]) => Vec::new(),
            ("atan" | "asinh", [u]) if is_real(u) => Vec::new(),
            ("log" | "abs" | "sign" | "heaviside" | "Ci" | "Ei", [u]) => vec![u.clone()],
            ("asin" | "acos" | "atanh" | "acosh", [u]) => vec![u - 1, u + 1],
            ("besselj" | "besseli", [order, _]) if order.as_i64().is_some() => Vec::new(),
            ("besselj" | "besseli", [order, u]) if !order.contains(self.x) => vec![u.clone()],
            _ => return Err(Stop::Undecided("the singularities of a function are unknown")),
        })
    }

    /// The outermost parts in which `x` occurs other than through sums, products and whole powers.
    pub fn kernels(&self, f: &Formula) -> BTreeSet<Formula> {
        match f.kind() {
            _ if is_rational(f, self.x) => BTreeSet::from_iter(f.contains(self.x).then(|| self.variable())),
            Kind::Sum(parts) | Kind::Product(parts) => parts.iter().flat_map(|part| self.kernels(part)).collect(),
            Kind::Power([base, exponent]) if exponent.as_i64().is_some() => self.kernels(base),
            _ => BTreeSet::from([f.clone()]),
        }
    }
}

/// The argument of an exponential.
fn exponent_of(f: &Formula) -> Option<&Formula> {
    unary(f).filter(|call| call.0 == "exp").map(|call| call.1)
}
