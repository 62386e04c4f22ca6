//! The special functions in doubles, at the moderate real arguments where their power series lose few digits. Balls
//! serve elsewhere, at a thousand times the cost.

use std::f64::consts::{FRAC_2_SQRT_PI, TAU};

/// The largest argument of a power series.
const REACH: f64 = 8.0;
const TERMS: u32 = 200;
pub const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;

/// `None` for other functions and arguments.
pub fn special_function(name: &str, arguments: &[f64]) -> Option<f64> {
    Some(match (name, arguments) {
        ("sign", &[x]) if x != 0.0 => x.signum(),
        ("heaviside", &[x]) if x != 0.0 => f64::from(x > 0.0),
        ("erf", &[x]) => x.signum() * if x.abs() < 2.0 { erf(x.abs()) } else { 1.0 - erfc(x.abs()) },
        ("erfc", &[x]) if x >= 2.0 => erfc(x),
        ("erfc", _) => 1.0 - special_function("erf", arguments)?,
        ("gamma", &[x]) if x > 0.0 && x < 100.0 => gamma(x),
        _ if arguments.iter().any(|x| x.abs() > REACH) => return None,
        ("Si", &[x]) => integrated_exponential(x, [0.0, 1.0, 0.0, -1.0]),
        ("Ci", &[x]) if x > 0.0 => EULER_GAMMA + x.ln() + integrated_exponential(x, [1.0, 0.0, -1.0, 0.0]),
        ("Ei", &[x]) if x != 0.0 => EULER_GAMMA + x.abs().ln() + integrated_exponential(x, [1.0; 4]),
        ("besselj" | "besseli", &[order, x]) if order > -1.0 && x > 0.0 => {
            let step = if name == "besselj" { -x * x / 4.0 } else { x * x / 4.0 };
            nested(|k| step / (k * (k + order))) * (x / 2.0).powf(order) / gamma(order + 1.0)
        }
        _ => return None,
    })
}

/// `1 + r(1) + r(1) r(2) + ...`.
fn nested(ratio: impl Fn(f64) -> f64) -> f64 {
    (1..TERMS).rev().fold(1.0, |tail, k| 1.0 + tail * ratio(f64::from(k)))
}

/// The sum of `x^k / (k k!)` from `k = 1`, with signs that repeat after four.
fn integrated_exponential(x: f64, signs: [f64; 4]) -> f64 {
    (1..TERMS).rev().fold(0.0, |tail, k| (tail + signs[k as usize % 4] / f64::from(k)) * x / f64::from(k))
}

fn erf(x: f64) -> f64 {
    nested(|k| 2.0 * x * x / (2.0 * k + 1.0)) * x * (-x * x).exp() * FRAC_2_SQRT_PI
}

/// Laplace's continued fraction.
fn erfc(x: f64) -> f64 {
    let denominator = (1..TERMS).rev().fold(x, |tail, k| x + f64::from(k) / 2.0 / tail);
    (-x * x).exp() * FRAC_2_SQRT_PI / (2.0 * denominator)
}

/// Stirling's series, sixteen steps further on.
fn gamma(x: f64) -> f64 {
    let far = x + 16.0;
    let tail = (1.0 / 12.0 - (1.0 / 360.0 - 1.0 / (1260.0 * far * far)) / (far * far)) / far;
    let steps: f64 = (0..16).map(|k| x + f64::from(k)).product();
    ((far - 0.5) * far.ln() - far + tail).exp() * TAU.sqrt() / steps
}

#[cfg(test)]
mod tests {
    use super::special_function;
    use monic_core::Context;
    use monic_expr::Formula;

    #[test]
    fn doubles_agree_with_balls() {
        for name in ["erf", "erfc", "gamma", "Si", "Ci", "Ei", "besselj", "besseli"] {
            for eighths in [-63, -17, 3, 15, 17, 63] {
                let arguments = if name.starts_with("bessel") { vec![12, eighths] } else { vec![eighths] };
                let doubles = Vec::from_iter(arguments.iter().map(|&eighths| eighths as f64 / 8.0));
                let Some(found) = special_function(name, &doubles) else {
                    assert!(eighths < 0);
                    continue;
                };
                let call = Formula::call(name, arguments.iter().map(|&eighths: &i64| Formula::from(eighths) / 8));
                let [wanted, _] = crate::enclosure(&call, 53, Context::plain()).unwrap().unwrap().ball().to_f64();
                assert!((found - wanted).abs() <= 1e-8 * wanted.abs(), "{call}: {found}");
            }
        }
    }
}
