//! The values of functions at special places, and the short form of a constant.

use crate::atoms::Atoms;
use crate::estimate::estimate;
use crate::exponentials::{merged, without_logarithms};
use crate::facts::{Facts, if_decided};
use crate::forms::{primitive, ratio, unary};
use crate::sign::is_real;
use crate::{ZeroTest, constant_sign_with, simplify_with, zero_test_with};
use monic_core::{Context, Result};
use monic_expr::Formula;
use monic_factor::Factor;
use std::cmp::Ordering::Greater;
use std::f64::consts::PI;

/// The inverse functions are compared with the multiples of pi over this number.
const ANGLE_STEPS: i64 = 120;
/// A larger constant is shown as it comes.
const MAX_SIMPLIFIED_SIZE: usize = 400;
const MAX_FACTORED_DEGREE: u64 = 24;

pub fn pi() -> Formula {
    Formula::symbol("pi")
}

/// A plainer form of a call, if its argument is special.
pub fn special_value(f: &Formula, context: &Context) -> Option<Formula> {
    let (name, u) = unary(f)?;
    match (name, unary(u)) {
        ("log", Some(("exp", v))) if is_real(v) => Some(v.clone()),
        ("log", _) if u.variables().is_empty() && !is_real(f) => off_the_axis(u, context),
        ("log", _) if u.as_rational().is_some_and(|value| value.numerator().is_one()) => Some(-u.pow(-1).apply("log")),
        ("sin", Some(("asin", v))) | ("cos", Some(("acos", v))) | ("tan", Some(("atan", v))) => Some(v.clone()),
        ("sin", Some(("acos", v))) | ("cos", Some(("asin", v))) => Some((1 - v.pow(2)).sqrt()),
        ("sin", Some(("atan", v))) => Some(v / (v.pow(2) + 1).sqrt()),
        ("cos", Some(("atan", v))) => Some(1 / (v.pow(2) + 1).sqrt()),
        ("atan", Some(("tan", angle))) => principal_angle(angle, context),
        ("sin", _) => shifted_sine(u, 0),
        ("cos", _) => shifted_sine(u, 1),
        ("exp", _) => without_logarithms(f).filter(|other| other != f),
        ("asin" | "acos" | "atan", _) if u.variables().is_empty() => rational_angle(f, &name[1..], u, context),
        _ => None,
    }
}

/// The logarithm of a negative or an imaginary number.
fn off_the_axis(u: &Formula, context: &Context) -> Option<Formula> {
    [ratio(1, 1), ratio(1, 2), ratio(-1, 2)].into_iter().find_map(|half_turns| {
        let size = u / Formula::from(-1).pow(half_turns.clone());
        let is_positive = constant_sign_with(&size, context).ok()? == Some(Greater);
        is_positive.then(|| size.apply("log") + half_turns * pi() * Formula::imaginary_unit())
    })
}

/// `sin(u + quarters pi / 2)`, if `u` holds a multiple of a right angle that can be taken out.
fn shifted_sine(u: &Formula, quarters: i64) -> Option<Formula> {
    let u = u.expand();
    let own = u.terms().iter().find_map(|term| Formula::from(term.as_multiple_of_pi()? * 2).as_i64())?;
    let rest = u - pi() * own / 2;
    let quadrant = (own % 4 + quarters).rem_euclid(4);
    Some(rest.apply(if quadrant % 2 == 0 { "sin" } else { "cos" }) * if quadrant < 2 { 1 } else { -1 })
}

/// The sine or the cosine of an angle plus a phase, from the sine and the cosine of the angle.
pub fn with_phase(is_sine: bool, [sin, cos]: [Formula; 2], phase: &Formula) -> Formula {
    let [phase_sin, phase_cos] = ["sin", "cos"].map(|name| phase.apply(name));
    if is_sine { sin * phase_cos + cos * phase_sin } else { cos * phase_cos - sin * phase_sin }
}

/// The value of an inverse function as a multiple of pi. Floating point proposes it, and the zero test confirms it.
fn rational_angle(f: &Formula, direct: &str, u: &Formula, context: &Context) -> Option<Formula> {
    let steps = estimate(f, &|_| None)? * ANGLE_STEPS as f64 / PI;
    if (steps - steps.re.round()).norm() > 1e-5 {
        return None;
    }
    let angle = pi() * steps.re.round() as i64 / ANGLE_STEPS;
    (zero_test_with(&(angle.apply(direct) - u), context).ok()? == ZeroTest::Zero).then_some(angle)
}

/// `atan(tan(angle))` for a real constant.
fn principal_angle(angle: &Formula, context: &Context) -> Option<Formula> {
    let reduced = angle - pi() * (estimate(angle, &|_| None)?.re / PI).round() as i64;
    let margin = pi().pow(2) / 4 - reduced.pow(2);
    (constant_sign_with(&margin, context).ok()? == Some(Greater)).then_some(reduced)
}

/// As a product of irreducible polynomials in its atoms.
pub fn factored(f: &Formula, context: &Context) -> Result<Formula> {
    let atoms = Atoms::new([f], context)?;
    let fraction = atoms.fraction(f)?;
    let mut factors = Vec::new();
    for (part, sign) in [(fraction.numerator(), 1), (fraction.denominator(), -1)] {
        if atoms.ring().base().degree() > 1
            || part.is_zero()
            || part.degrees().iter().any(|&top| top > MAX_FACTORED_DEGREE)
        {
            return Ok(f.clone());
        }
        let found = part.factor_with(context)?;
        factors.push(atoms.expanded(&found.unit).pow(sign));
        for (factor, power) in &found.factors {
            factors.extend(primitive(&atoms.expanded(factor)).map(|part| part.pow(*power as i64 * sign)));
        }
    }
    factors.into_iter().product::<Formula>().checked()
}

/// The shortest of a few forms of a formula in the parameters.
pub fn shortest(f: &Formula, facts: &Facts) -> Result<Formula> {
    let plain = |f: &Formula| facts.refined(&merged(f, &|u| u.expand()));
    let refined = plain(f).checked()?;
    if refined.as_rational().is_some() || refined.size() > MAX_SIMPLIFIED_SIZE {
        return Ok(refined);
    }
    let expanded = plain(&refined.expand());
    let normal = if_decided(simplify_with(&refined, facts.context).map_err(Into::into))?.map(|normal| plain(&normal));
    let factored =
        if_decided(factored(&expanded, facts.context).map_err(Into::into))?.map(|form| merged(&form, &|u| u));
    let forms = [
        factored.clone().filter(|_| !f.variables().is_empty()),
        Some(expanded),
        factored,
        normal.as_ref().map(|normal| plain(&normal.expand())),
        normal,
        Some(refined.clone()),
    ];
    let defined = forms.into_iter().flatten().filter_map(|form| form.checked().ok());
    Ok(defined.min_by_key(|form| form.to_string().len()).unwrap_or(refined))
}
