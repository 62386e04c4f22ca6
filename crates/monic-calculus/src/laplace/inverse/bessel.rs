//! Bessel functions whose orders differ by whole numbers, in terms of the two lowest.

use crate::forms::ratio;
use crate::values::pi;
use monic_expr::Formula;

/// Twice the highest order that is reduced.
const MAX_DOUBLED_ORDER: i64 = 60;

/// By the three-term recurrence, from the orders 0 and 1, or from the elementary functions of the orders -1/2 and 1/2.
pub fn in_lowest_orders(f: &Formula) -> Option<Formula> {
    let (name @ ("besselj" | "besseli"), [order, u]) = f.as_call()? else { return None };
    let symbolic: Formula = order.terms().iter().filter(|term| term.as_rational().is_none()).cloned().sum();
    let doubled = ((order - &symbolic) * 2).as_i64().filter(|doubled| doubled.abs() <= MAX_DOUBLED_ORDER)?;
    // Z(n - 1) + sign Z(n + 1) = 2 n Z(n) / u.
    let (sign, [sin, cos]) = if name == "besselj" { (1, ["sin", "cos"]) } else { (-1, ["sinh", "cosh"]) };
    let (mut place, [mut lower, mut upper]) = if doubled % 2 == 0 {
        (0, [0, 1].map(|step: i64| Formula::call(name, [&symbolic + step, u.clone()])))
    } else if !symbolic.is_zero() {
        return None;
    } else {
        (-1, [cos, sin].map(|wave| u.apply(wave) * Formula::from(2).sqrt() / pi().sqrt() * u.pow(ratio(-1, 2))))
    };
    while place < doubled {
        place += 2;
        (lower, upper) = (upper.clone(), ((upper * (&symbolic * 2 + place) / u - lower) * sign).expand());
    }
    while place > doubled {
        (lower, upper) = ((&lower * (&symbolic * 2 + place) / u - upper * sign).expand(), lower);
        place -= 2;
    }
    Some(lower)
}
