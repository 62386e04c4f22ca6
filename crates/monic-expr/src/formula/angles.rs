//! Circular functions at rational multiples of pi, and their inverses at the values that textbooks list.

use super::{Fault, Formula, Kind};
use monic_domains::Rational;

/// The angles of the first quadrant whose functions are written as square roots, in twelfths of pi.
const USUAL_TWELFTHS: [i64; 5] = [0, 2, 3, 4, 6];
const RIGHT_ANGLE: i64 = 6;

impl Formula {
    /// The rational `r`, if this is `r*pi`.
    #[doc(hidden)]
    pub fn as_multiple_of_pi(&self) -> Option<Rational> {
        match self.split_coefficient() {
            (multiple, [pi]) if pi.as_symbol() == Some("pi") => Some(multiple),
            _ => None,
        }
    }

    /// The rational `r`, if this is `r*I*pi`.
    #[doc(hidden)]
    pub fn as_multiple_of_i_pi(&self) -> Option<Rational> {
        match self.split_coefficient() {
            (multiple, [i, pi]) if pi.as_symbol() == Some("pi") && *i == Self::imaginary_unit() => Some(multiple),
            _ => None,
        }
    }
}

/// The value of a function at a usual angle, or the same function at an angle of the first quadrant.
pub fn exact_value(name: &str, argument: &Formula) -> Option<Formula> {
    match name {
        "sin" | "cos" | "tan" | "cot" | "sec" | "csc" => Some(circular(name, &argument.as_multiple_of_pi()?)),
        "asin" | "acos" | "atan" | "acot" | "asec" | "acsc" => inverse_circular(name, argument),
        "exp" => {
            let quarter_turns = argument.as_multiple_of_i_pi()? * 2;
            Some(Formula::imaginary_unit().pow(quarter_turns.as_integer()?))
        }
        _ => None,
    }
}

/// The function at `angle * pi`.
fn circular(name: &str, angle: &Rational) -> Formula {
    let (half_turns, rest) = angle.numerator().div_rem_euclid(angle.denominator());
    let rest = Rational::from_parts([rest, angle.denominator().clone()]);
    let is_obtuse = &rest * 2 > Rational::ONE;
    let acute = if is_obtuse { Rational::ONE - rest } else { rest };
    let is_negative = match name {
        "sin" | "csc" => half_turns.is_odd(),
        "cos" | "sec" => half_turns.is_odd() != is_obtuse,
        _ => is_obtuse,
    };

    let twelfths = (&acute * 12).as_integer().and_then(|twelfths| twelfths.to_i64());
    let size = match twelfths.filter(|twelfths| USUAL_TWELFTHS.contains(twelfths)) {
        Some(twelfths) => at_usual_angle(name, twelfths),
        None => Formula::new(Kind::Call(name.to_owned(), vec![Formula::from(acute) * Formula::symbol("pi")])),
    };
    if is_negative { -size } else { size }
}

fn at_usual_angle(name: &str, twelfths: i64) -> Formula {
    // The sines of the usual angles are sqrt(0)/2, sqrt(1)/2, ... sqrt(4)/2.
    let sine = |twelfths: i64| Formula::from(USUAL_TWELFTHS.partition_point(|&usual| usual < twelfths)).sqrt() / 2;
    let (sin, cos) = (sine(twelfths), sine(RIGHT_ANGLE - twelfths));
    let (top, bottom) = match name {
        "sin" => return sin,
        "cos" => return cos,
        "tan" => (sin, cos),
        "cot" => (cos, sin),
        "sec" => (1.into(), cos),
        _ => (1.into(), sin),
    };
    if bottom.is_zero() { Formula::undefined(Fault::Pole) } else { top / bottom }
}

fn inverse_circular(name: &str, argument: &Formula) -> Option<Formula> {
    if !argument.factors().iter().all(|factor| factor.as_power().0.as_rational().is_some()) {
        return None;
    }
    let is_negative = argument.looks_negative();
    let size = if is_negative { -argument } else { argument.clone() };
    let acute = USUAL_TWELFTHS.into_iter().find(|&twelfths| at_usual_angle(&name[1..], twelfths) == size)?;
    let twelfths = match (name, is_negative) {
        (_, false) => acute,
        ("acos" | "asec", true) => 2 * RIGHT_ANGLE - acute,
        _ => -acute,
    };
    Some(Formula::symbol("pi") * twelfths / 12)
}
