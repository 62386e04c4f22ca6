//! Values and integrals in floating point, for tests.

use crate::estimate::estimate;
use crate::{Assumption, Formula};
use num_complex::Complex64;

pub fn read(text: &str) -> Formula {
    text.parse().unwrap()
}

/// With fixed parameters, and `place` for each other symbol.
pub fn value(f: &Formula, place: f64) -> Option<Complex64> {
    let parameter = |name: &str| match name {
        "a" => 1.3,
        "b" => 0.7,
        "n" => 0.4,
        _ => place,
    };
    estimate(f, &|name| Some(parameter(name).into()))
}

pub fn all_hold(assumptions: &[Assumption]) -> bool {
    assumptions.iter().all(|one| matches!(one, Assumption::NonZero(_)) || value(one.formula(), 0.0).unwrap().re > 0.0)
}

pub fn is_near(a: Complex64, b: Complex64) -> bool {
    (a - b).norm() <= 1e-5 * a.norm().max(b.norm()) + 1e-9
}

/// The tanh-sinh rule between each two places. It bears singularities at those.
pub fn area(f: impl Fn(f64) -> Option<Complex64>, places: &[f64]) -> Complex64 {
    const STEP: f64 = 0.125;
    let mut sum = Complex64::ZERO;
    for (pair, k) in places.windows(2).flat_map(|pair| (-28..=28).map(move |k| (pair, f64::from(k) * STEP))) {
        let (length, u) = (pair[1] - pair[0], std::f64::consts::FRAC_PI_2 * k.sinh());
        let place = pair[0] + length / (1.0 + (-2.0 * u).exp());
        if pair[0] < place && place < pair[1] {
            let weight = length * std::f64::consts::FRAC_PI_4 * k.cosh() / u.cosh().powi(2);
            sum += f(place).unwrap_or_default() * weight * STEP;
        }
    }
    sum
}
