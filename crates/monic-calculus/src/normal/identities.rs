//! Identities that rewrite one function or power.

use super::logarithms::{factors_of, logarithm, power};
use super::{Laws, Waves};
use crate::atoms::{Atoms, is_atom};
use crate::definitions::{as_common_inverse, as_exponentials, as_logarithms, pi};
use crate::enclosure::rough_value;
use crate::exponentials::without_logarithms;
use crate::forms::{is_rational, ratio, unary};
use crate::rational::Line;
use crate::reals::{Range, is_real_valued, range};
use crate::waves::as_quotient;
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Result};
use monic_expr::{Formula, Kind};
use monic_gcd::ExtendedGcd;

/// How far the recurrence of `gamma` moves an argument.
const MAX_GAMMA_SHIFT: u64 = 32;

/// Another form of `f`, if one of the laws applies at its top.
pub fn applied(f: &Formula, laws: Laws, context: &Context) -> Result<Option<Formula>> {
    Ok(match f.kind() {
        Kind::Power([base, exponent]) if exponent.as_i64().is_some() => even_power_of_abs(base, exponent),
        Kind::Power([base, exponent]) => {
            denested(base, exponent).or_else(|| laws.splits.then(|| split_power(f, base, exponent))?)
        }
        Kind::Call(name, arguments) => match (name.as_str(), &arguments[..]) {
            ("root", [_, _]) => quadratic_root(f, context)?,
            ("rootsum", [polynomial, root, term]) => trace(polynomial, root, term, context)?,
            (name, [u]) => inverse_of_constant(name, u).or_else(|| of_function(f, name, u, laws)),
            _ => None,
        },
        _ => None,
    })
}

fn of_function(f: &Formula, name: &str, u: &Formula, laws: Laws) -> Option<Formula> {
    let is_exponential_wave = laws.families(Waves::Exponentials).any(|family| family.wave(f).is_some());
    match name {
        "exp" if laws.splits && holds_logarithm(u) => without_logarithms(&u.expand().apply("exp")),
        "exp" => without_logarithms(f),
        "log" if laws.splits => Some(logarithm(&factors_of(u))),
        "abs" if !is_real_valued(u) => Some((u * conjugate(u)?).sqrt()),
        "abs" | "sign" | "heaviside" => by_sign(name, u),
        "gamma" if laws.uses_definitions => {
            shifted_gamma(u).filter(|shifted| shifted != f).or_else(|| reflected_gamma(u))
        }
        _ if is_exponential_wave => as_exponentials(f),
        _ if laws.uses_definitions => as_quotient(f).or_else(|| as_common_inverse(f)).or_else(|| as_logarithms(f)),
        // The others would lose the point where their argument is zero.
        _ if laws.splits && (matches!(name, "acos" | "erfc") || AlgebraicNumber::is_formula(u)) => {
            as_quotient(f).or_else(|| as_common_inverse(f))
        }
        _ => as_quotient(f).or_else(|| wave_of_inverse(name, u)),
    }
}

fn holds_logarithm(u: &Formula) -> bool {
    u.parts().any(|part| matches!(unary(part), Some(("log", _))))
}

fn split_power(f: &Formula, base: &Formula, exponent: &Formula) -> Option<Formula> {
    if base.is_zero() || AlgebraicNumber::is_formula(f) {
        return None;
    }
    let factors = factors_of(base);
    if is_atom(f) && (holds_logarithm(exponent) || base.as_i64() == Some(-1)) {
        // So 2^log(3) and 3^log(2) meet.
        return without_logarithms(&(exponent * logarithm(&factors)).expand().apply("exp"));
    }
    Some(power(&factors, exponent))
}

fn even_power_of_abs(base: &Formula, exponent: &Formula) -> Option<Formula> {
    let ("abs", u) = unary(base)? else { return None };
    let exponent = exponent.as_i64().filter(|_| is_real_valued(u))?;
    Some(u.pow(exponent - exponent % 2) * base.pow(exponent % 2))
}

/// `abs`, `sign` or `heaviside` of what has one sign.
fn by_sign(name: &str, u: &Formula) -> Option<Formula> {
    let widest = if name == "abs" { Range::NonNegative } else { Range::Positive };
    let sign = [1, -1].into_iter().find(|&sign| range(&(u * sign)) <= widest)?;
    Some(match name {
        "abs" => u * sign,
        "sign" => sign.into(),
        _ => i64::from(sign > 0).into(),
    })
}

/// The complex conjugate, if `I` occurs only within functions that have no cut.
fn conjugate(f: &Formula) -> Option<Formula> {
    match f.kind() {
        _ if is_real_valued(f) => return Some(f.clone()),
        _ if *f == Formula::imaginary_unit() => return Some(-f),
        Kind::Sum(_) | Kind::Product(_) => {}
        Kind::Power([_, exponent]) if exponent.as_i64().is_some() => {}
        Kind::Call(name, _) if matches!(name.as_str(), "exp" | "sin" | "cos" | "sinh" | "cosh") => {}
        _ => return None,
    }
    Some(f.with_children(f.children().iter().map(conjugate).collect::<Option<_>>()?))
}

/// As `asin(sin(2)) = pi - 2`: the angle is moved into the principal range.
fn inverse_of_constant(name: &str, u: &Formula) -> Option<Formula> {
    let of_sine = |angle: &Formula| {
        let turns = half_turns_in(angle)?;
        Some((angle - pi() * turns) * if turns % 2 == 0 { 1 } else { -1 })
    };
    let of_cosine = |angle: &Formula| of_sine(&(angle + pi() / 2));
    match (name, unary(u)) {
        ("asin", Some(("sin", angle))) => of_sine(angle),
        ("asin", Some(("cos", angle))) => of_cosine(angle),
        ("acos", Some(("sin", angle))) => Some(pi() / 2 - of_sine(angle)?),
        ("acos", Some(("cos", angle))) => Some(pi() / 2 - of_cosine(angle)?),
        ("atan", _) => {
            let is_tangent =
                |angle: &&Formula| *u == angle.apply("tan") || *u == angle.apply("sin") / angle.apply("cos");
            let angle = u.factors().iter().filter_map(unary).map(|call| call.1).find(is_tangent)?;
            Some(angle - pi() * half_turns_in(angle)?)
        }
        ("log", Some(("exp", v))) if v.variables().is_empty() => {
            let i = Formula::imaginary_unit();
            let half_angle = ((v - conjugate(v)?) / (4 * &i)).expand();
            Some(v - 2 * i * pi() * half_turns_in(&half_angle)?)
        }
        _ => None,
    }
}

/// The whole `k` for which a real constant is proved to lie within `pi/2` of `k pi`.
fn half_turns_in(angle: &Formula) -> Option<i64> {
    let turns = angle / pi();
    let value = rough_value(&turns).ok().filter(|value| value.is_real())?;
    let nearest = value.ball().to_f64()[0].round() as i64;
    (range(&(ratio(1, 4) - (turns - nearest).pow(2))) == Range::Positive).then_some(nearest)
}

fn wave_of_inverse(name: &str, argument: &Formula) -> Option<Formula> {
    let (inverse, u) = unary(argument)?;
    Some(match (name, inverse) {
        ("sin", "asin") | ("cos", "acos") | ("sinh", "asinh") | ("cosh", "acosh") => u.clone(),
        ("cos", "asin") | ("sin", "acos") => (1 - u.pow(2)).sqrt(),
        ("sin", "atan") => u / (1 + u.pow(2)).sqrt(),
        ("cos", "atan") => 1 / (1 + u.pow(2)).sqrt(),
        ("cosh", "asinh") => (1 + u.pow(2)).sqrt(),
        ("sinh", "acosh") => (u - 1).sqrt() * (u + 1).sqrt(),
        ("sinh", "atanh") => u / ((1 - u).sqrt() * (1 + u).sqrt()),
        ("cosh", "atanh") => 1 / ((1 - u).sqrt() * (1 + u).sqrt()),
        _ => return None,
    })
}

/// With the rational term of the argument from 0 up to 1.
fn shifted_gamma(u: &Formula) -> Option<Formula> {
    let offset = u.terms().iter().find_map(Formula::as_rational)?;
    let (steps, _) = offset.numerator().div_rem_euclid(offset.denominator());
    let steps = steps.to_i64().filter(|steps| steps.unsigned_abs() <= MAX_GAMMA_SHIFT && u.as_i64().is_none())?;
    let start = u - steps;
    let rising = (0..steps).map(|k| &start + k);
    let falling = (steps..0).map(|k| 1 / (&start + k));
    Some(rising.chain(falling).chain([start.apply("gamma")]).product())
}

/// Euler's reflection, for the one of `u` and `1 - u` that looks negative or is the greater.
fn reflected_gamma(u: &Formula) -> Option<Formula> {
    let is_reflected = u.as_rational().map_or(u.looks_negative(), |_| (1 - 2 * u).looks_negative());
    (is_reflected && u.as_i64().is_none()).then(|| pi() / ((pi() * u).apply("sin") * (1 - u).apply("gamma")))
}

/// `sqrt(a + b) = sqrt((a + d)/2) + sign(b) sqrt((a - d)/2)`, where `a > 0`, `b^2` and `d = sqrt(a^2 - b^2)` are rational.
fn denested(base: &Formula, exponent: &Formula) -> Option<Formula> {
    let [b, a] = base.terms() else { return None };
    let [a, b] = if a.as_rational().is_some() { [a, b] } else { [b, a] };
    let halves = (exponent / ratio(1, 2)).as_i64()?;
    let is_positive_number = |f: &Formula| f.as_rational().is_some() && !f.looks_negative();
    if !is_positive_number(a) || !is_positive_number(&b.pow(2)) {
        return None;
    }
    let d = (a.pow(2) - b.pow(2)).sqrt();
    d.as_rational()?;
    let sign = if b.looks_negative() { -1 } else { 1 };
    Some((((a + &d) / 2).sqrt() + ((a - &d) / 2).sqrt() * sign).pow(halves))
}

fn quadratic_root(f: &Formula, context: &Context) -> Result<Option<Formula>> {
    let number = AlgebraicNumber::from_formula_with(f, context)?;
    if number.degree() <= 2 { number.to_radicals_with(context) } else { Ok(None) }
}

/// The sum of a rational function over the roots of `p`. If `a p'` is reduced modulo `p`, the sum of `a` is its
/// coefficient of degree `deg p - 1`, over the leading coefficient of `p`.
fn trace(polynomial: &Formula, root: &Formula, term: &Formula, context: &Context) -> Result<Option<Formula>> {
    let is_suitable = |name: &&str| is_rational(term, name) && crate::forms::degree(polynomial, name) > Some(0);
    if root.as_symbol().filter(is_suitable).is_none() {
        return Ok(None);
    }
    let atoms = Atoms::new([polynomial, term], context)?;
    let line = Line::along(&atoms, atoms.place(root).expect("the polynomial holds its variable"));
    let modulus = line.dense(atoms.fraction(polynomial)?.numerator())?;
    let Some(degree) = modulus.degree().filter(|&degree| degree > 0) else { return Ok(None) };

    let term = atoms.fraction(term)?;
    let (common, inverse, _) = line.dense(term.denominator())?.extended_gcd_with(&modulus, context)?;
    if !common.is_constant() {
        return Ok(None);
    }
    let monic = modulus.monic();
    let weighted = (line.dense(term.numerator())? * inverse * monic.derivative()).div_rem(&monic)?.1;
    atoms.formula(&weighted.coefficient(degree - 1)).map(Some)
}
