//! The mirror image of a polynomial's roots in the real or the imaginary axis.

use crate::univariate::Univariate;
use crate::{Context, Result};
use monic_calculus::enclosure;
use monic_expr::{Formula, Kind};
use std::cmp::Ordering;

/// Functions without a branch cut that are real on the real axis, so that they commute with conjugation.
const SYMMETRIC: [&str; 17] = [
    "exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch", "erf", "erfc",
    "gamma", "Si",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axis {
    Real,
    Imaginary,
}

/// The polynomial whose roots are the mirror images; `None` if the conjugate of a coefficient is not known.
pub fn mirrored(f: &Univariate, axis: Axis, context: &Context) -> Result<Option<Univariate>> {
    let mut coefficients = Vec::new();
    for (power, coefficient) in f.0.iter().enumerate() {
        let Some(image) = conjugate(coefficient, context)? else { return Ok(None) };
        coefficients.push(if axis == Axis::Imaginary && power % 2 == 1 { -image } else { image });
    }
    Ok(Some(Univariate(coefficients)))
}

fn conjugate(f: &Formula, context: &Context) -> Result<Option<Formula>> {
    let of_children = || {
        let children = f.children().iter().map(|child| conjugate(child, context)).collect::<Result<Option<_>>>()?;
        Ok(children.map(|children| f.with_children(children)))
    };
    let (cut_argument, exponent) = match f.kind() {
        Kind::Number(_) | Kind::Symbol(_) => return Ok(Some(f.clone())),
        Kind::Call(name, _) if SYMMETRIC.contains(&name.as_str()) => return of_children(),
        Kind::Call(name, arguments) if name == "log" => (&arguments[0], None),
        Kind::Call(..) => return Ok(enclosure(f, 8, context)?.filter(|value| value.is_real()).map(|_| f.clone())),
        Kind::Power([base, exponent]) if exponent.as_i64().is_none() => (base, Some(exponent)),
        _ => return of_children(),
    };

    let Some(value) = enclosure(cut_argument, 32, context)? else { return Ok(None) };
    match (value.ball().signs(), exponent) {
        ([Some(Ordering::Greater), _] | [_, Some(_)], _) => of_children(),
        _ if !value.is_real() => Ok(None),
        // On the cut the argument is pi, and that of the conjugate -pi.
        (_, None) => Ok(Some((-cut_argument).apply("log") - Formula::imaginary_unit() * Formula::symbol("pi"))),
        (_, Some(exponent)) => Ok(conjugate(exponent, context)?
            .map(|exponent| (-cut_argument).pow(exponent.clone()) * Formula::from(-1).pow(-exponent))),
    }
}
