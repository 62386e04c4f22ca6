//! Values in floating point. They choose between forms and find faults in rules; no answer holds them.

use crate::forms::{degree, like_terms};
use monic_algebraic::AlgebraicNumber;
use monic_domains::Rational;
use monic_expr::{Formula, Kind};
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
            (_, [argument]) => function(name, of(argument)?)?,
            _ => return None,
        },
        Kind::Undefined(_) => return None,
    };
    // Adding zero removes a negative one, which would choose the wrong side of a cut.
    value.is_finite().then(|| value + Complex64::ZERO)
}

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
        "erf" if z.norm() < 6.0 => {
            let series = (1..200).rev().fold(Complex64::ONE, |tail, k| 1.0 + tail * 2.0 * z * z / f64::from(2 * k + 1));
            series * z * (-z * z).exp() * std::f64::consts::FRAC_2_SQRT_PI
        }
        "gamma" if z.im == 0.0 && z.re > 0.0 => {
            // Stirling's series, sixteen steps further on.
            let x = z.re + 16.0;
            let tail = (1.0 / 12.0 - (1.0 / 360.0 - 1.0 / (1260.0 * x * x)) / (x * x)) / x;
            let steps: f64 = (0..16).map(|k| z.re + f64::from(k)).product();
            (((x - 0.5) * x.ln() - x + tail).exp() * std::f64::consts::TAU.sqrt() / steps).into()
        }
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
