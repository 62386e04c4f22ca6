//! Where an antiderivative seems to jump, in floating point.

use super::samples::Parameters;
use crate::forms::unary;
use monic_expr::Formula;
use std::collections::BTreeSet;

/// The grid is even in `asinh(x)`, and reaches about 550 in each direction.
const GRID_POINTS: i32 = 280;
const GRID_STEP: f64 = 1.0 / 40.0;
const REFINEMENTS: usize = 48;
/// The zeros of one formula that are examined, nearest to the origin first.
const MAX_ZEROS: usize = 12;
/// Distances from a place, which shrink geometrically.
const DISTANCES: [f64; 3] = [1.0 / 256.0, 1.0 / 2048.0, 1.0 / 16384.0];

/// Formulas at whose zeros lie all finite jumps of `f`.
pub fn critical_formulas(f: &Formula, x: &str) -> BTreeSet<Formula> {
    let mut found = BTreeSet::new();
    let mut pending = vec![f];
    let mut can_jump = false;
    while let Some(part) = pending.pop() {
        if !part.contains(x) || matches!(part.as_call(), Some(("rootsum", _))) {
            continue;
        }
        let (base, exponent) = part.as_power();
        can_jump |= exponent.as_i64().is_none();
        if exponent.looks_negative() {
            found.extend(base.factors().iter().map(|factor| factor.as_power().0.clone()));
        }
        match unary(part) {
            Some(("tan" | "sec", u)) => drop(found.insert(u.apply("cos"))),
            Some(("cot" | "csc", u)) => drop(found.insert(u.apply("sin"))),
            Some(("coth" | "csch", u)) => drop(found.insert(u.clone())),
            Some(("sign" | "heaviside" | "acot", u)) => {
                can_jump = true;
                found.insert(u.clone());
            }
            Some(("log", u)) if matches!(unary(u), Some(("abs", _))) => {
                pending.extend(u.children());
                continue;
            }
            Some((name, _)) => can_jump |= !["sin", "cos", "sinh", "cosh", "log"].contains(&name),
            None => {}
        }
        pending.extend(part.children());
    }
    found.retain(|u| can_jump && u.contains(x) && !matches!(unary(u), Some(("exp" | "cosh", _))));
    found
}

/// An antiderivative and its integrand, at one set of parameters.
pub struct Graph<'a> {
    pub antiderivative: &'a Formula,
    pub integrand: &'a Formula,
    pub x: &'a str,
    pub parameters: &'a Parameters,
}

/// An estimate of a jump.
pub struct Gap {
    pub height: f64,
    /// How much the last two differences across it disagree.
    pub doubt: f64,
}

impl Gap {
    pub fn is_certain(&self) -> bool {
        self.height.abs() > 4.0 * self.doubt
    }
}

impl Graph<'_> {
    /// Whether it jumps at a zero of `u` that the grid finds.
    pub fn jumps_at_a_zero_of(&self, u: &Formula) -> bool {
        self.zeros(u).into_iter().filter_map(|place| self.gap(place)).any(|gap| gap.is_certain())
    }

    /// The places where the size of `u` has a minimum that is nearly zero.
    fn zeros(&self, u: &Formula) -> Vec<f64> {
        let size = |place: f64| self.parameters.at(u, self.x, place).map_or(f64::INFINITY, |value| value.norm());
        let grid = (-GRID_POINTS..=GRID_POINTS).map(|k| ((f64::from(k) + 0.3) * GRID_STEP).sinh());
        let grid = Vec::from_iter(grid.map(|place| (place, size(place))));
        let mut dips = Vec::from_iter(grid.windows(3).filter(|near| near[1].1 < near[0].1 && near[1].1 <= near[2].1));
        dips.sort_by(|a, b| a[1].0.abs().total_cmp(&b[1].0.abs()));

        let refined = |near: &[(f64, f64)]| {
            let (mut low, mut high) = (near[0].0, near[2].0);
            for _ in 0..REFINEMENTS {
                let (left, right) = (low + (high - low) * 0.45, low + (high - low) * 0.55);
                if size(left) < size(right) { high = right } else { low = left }
            }
            (size(low) < 1e-2 * near[0].1.max(near[2].1)).then_some(low)
        };
        dips.into_iter().take(MAX_ZEROS).filter_map(refined).collect()
    }

    /// The jump at a place, if the integrand is real on both sides, and the antiderivative seems to have two limits
    /// there that differ.
    pub fn gap(&self, place: f64) -> Option<Gap> {
        let mut sides = Vec::new();
        for direction in [-1.0, 1.0] {
            self.parameters.is_real_at(self.integrand, self.x, place + direction * DISTANCES[1]).then_some(())?;
            let value =
                |distance: f64| Some(self.parameters.at(self.antiderivative, self.x, place + direction * distance)?.re);
            let values = [value(DISTANCES[0])?, value(DISTANCES[1])?, value(DISTANCES[2])?];
            let settles =
                (values[2] - values[1]).abs() <= 0.9 * (values[1] - values[0]).abs() + 1e-6 * (1.0 + values[0].abs());
            sides.push(settles.then_some(values)?);
        }

        // Aitken's extrapolation removes the leading power of the distance.
        let [far, middle, near] = [0, 1, 2].map(|at| sides[1][at] - sides[0][at]);
        let (first, second) = (middle - far, near - middle);
        let height = if second.abs() < 0.9 * first.abs() { near - second * second / (second - first) } else { near };
        let noise = 1e-7 * (1.0 + sides[0][0].abs());
        (height.abs() > 0.1 * second.abs() + noise).then_some(Gap { height, doubt: second.abs() + noise })
    }
}
