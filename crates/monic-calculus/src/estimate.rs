//! Values in floating point. They find faults in rules and tests; no answer rests on them.

use crate::forms::{degree, like_terms};
use crate::zero::enclosure;
use monic_algebraic::AlgebraicNumber;
use monic_core::Context;
use monic_domains::Rational;
use monic_expr::{Formula, Kind};
use monic_roots::toolkit::Ball;
use num_complex::Complex64;

pub type Values<'a> = &'a dyn Fn(&str) -> Option<Complex64>;

fn to_f64(value: &Rational) -> f64 {
    let size = (value.numerator().log2() - value.denominator().log2()).exp2();
    let quotient = value.numerator().to_f64() / value.denominator().to_f64();
    if quotient.is_normal() || value.is_zero() {
        quotient
    } else if value.numerator().is_negative() {
        -size
    } else {
        size
    }
}

/// `None` for an unknown function or symbol, or an overflow.
pub fn estimate(f: &Formula, values: Values) -> Option<Complex64> {
    let of = |part: &Formula| estimate(part, values);
    let value = match f.kind() {
        Kind::Number(value) => to_f64(value).into(),
        Kind::Symbol(name) if name == "pi" => std::f64::consts::PI.into(),
        Kind::Symbol(name) if name == "EulerGamma" => crate::special::EULER_GAMMA.into(),
        Kind::Symbol(name) => values(name)?,
        Kind::Sum(terms) => terms.iter().map(of).sum::<Option<_>>()?,
        Kind::Product(factors) => factors.iter().map(of).product::<Option<_>>()?,
        Kind::Power([base, exponent]) => match exponent.as_i64().and_then(|whole| i32::try_from(whole).ok()) {
            Some(whole) => of(base)?.powi(whole),
            None if *exponent == crate::forms::ratio(1, 2) => of(base)?.sqrt(),
            None => of(base)?.powc(of(exponent)?),
        },
        Kind::Call(name, arguments) => match (name.as_str(), &arguments[..]) {
            ("root", _) => {
                AlgebraicNumber::from_formula(f).ok()?.as_root().to_f64().ok().map(|[re, im]| Complex64::new(re, im))?
            }
            ("rootsum", [polynomial, root, term]) => sum_over_roots(polynomial, root.as_symbol()?, term, values)?,
            _ => {
                let arguments: Vec<Complex64> = arguments.iter().map(of).collect::<Option<_>>()?;
                let direct = if let [z] = arguments[..] { function(name, z) } else { None };
                let reals: Option<Vec<f64>> = arguments.iter().map(|z| (z.im == 0.0).then_some(z.re)).collect();
                let direct = direct.or_else(|| crate::special::special_function(name, &reals?).map(Complex64::from));
                direct.or_else(|| of_constant(&Formula::call(name, arguments.into_iter().map(to_formula))))?
            }
        },
        Kind::Undefined(_) => return None,
    };
    // Adding zero removes a negative one, which would choose the wrong side of a cut.
    value.is_finite().then(|| value + Complex64::ZERO)
}

fn of_constant(f: &Formula) -> Option<Complex64> {
    let value = enclosure(f, 53, Context::plain()).ok()??;
    let [re, im] = value.ball().to_f64();
    Some(Complex64::new(re, if value.is_real() { 0.0 } else { im }))
}

fn to_formula(z: Complex64) -> Formula {
    let [re, im] = [z.re, z.im].map(|part| Formula::from(Ball::near(part, 0.0).bounds()[0].clone()));
    re + im * Formula::imaginary_unit()
}

/// The functions that doubles have.
fn function(name: &str, z: Complex64) -> Option<Complex64> {
    Some(match name {
        "exp" => z.exp(),
        "log" => z.ln(),
        "sin" => z.sin(),
        "cos" => z.cos(),
        "tan" => z.tan(),
        "sec" => z.cos().inv(),
        "csc" => z.sin().inv(),
        "cot" => z.tan().inv(),
        "asin" => z.asin(),
        "acos" => z.acos(),
        "atan" => z.atan(),
        "sinh" => z.sinh(),
        "cosh" => z.cosh(),
        "tanh" => z.tanh(),
        "asinh" => z.asinh(),
        "acosh" => z.acosh(),
        "atanh" => z.atanh(),
        "abs" => z.norm().into(),
        _ => return None,
    })
}

/// For rational coefficients.
fn sum_over_roots(polynomial: &Formula, root: &str, term: &Formula, values: Values) -> Option<Complex64> {
    like_terms(polynomial, root).values().all(|coefficient| coefficient.as_rational().is_some()).then_some(())?;
    let summand = |index: i64| {
        let at = estimate(&Formula::call("root", [polynomial.clone(), index.into()]), values)?;
        estimate(term, &|name| if name == root { Some(at) } else { values(name) })
    };
    (0..degree(polynomial, root)?).map(summand).sum()
}
