//! Derivatives.

use crate::forms::{product, ratio, rewrite_upward, unary};
use crate::sign::is_real;
use monic_core::{Error, Result};
use monic_expr::{Formula, Kind};

const MAX_ORDER: i64 = 1000;

/// The derivative by a variable. That of an unknown function stays as `diff(f(x), x)`, and `abs` is taken on the real
/// line. The cost is at most quadratic in the size.
///
/// # Errors
/// Those of [`Formula::checked`], or [`Error::InvalidArgument`] for a call of `diff` that makes no sense, or a
/// step or `abs` of something that is not real and has no known conjugate.
pub fn derivative(f: &Formula, variable: &str) -> Result<Formula> {
    let f = with_derivatives_taken(f)?;
    let needs_real = |part: &Formula| match unary(part) {
        Some((name @ ("abs" | "sign" | "heaviside"), u)) => {
            u.contains(variable) && of_call(name, part.children(), variable).is_none()
        }
        _ => false,
    };
    if f.parts().any(needs_real) {
        return Err(Error::InvalidArgument("abs, sign or heaviside has an argument that is not known to be real"));
    }
    slope(&f, variable).checked()
}

/// Carries out the calls of `diff`.
pub(crate) fn with_derivatives_taken(f: &Formula) -> Result<Formula> {
    if f.parts().any(|part| matches!(part.as_call(), Some(("diff", _))) && as_derivative(part).is_none()) {
        return Err(Error::InvalidArgument("diff takes an expression, a variable, and perhaps an order up to 1000"));
    }
    rewrite_upward(f, &|part| {
        as_derivative(part).map(|(inner, x, order)| (0..order).fold(inner.clone(), |g, _| slope(&g, x)))
    })
    .checked()
}

pub(crate) fn as_derivative(f: &Formula) -> Option<(&Formula, &str, i64)> {
    match f.as_call()? {
        ("diff", [inner, x]) => Some((inner, x.as_symbol()?, 1)),
        ("diff", [inner, x, order]) => {
            Some((inner, x.as_symbol()?, order.as_i64().filter(|order| (0..=MAX_ORDER).contains(order))?))
        }
        _ => None,
    }
}

/// The derivative of a known function at `u`.
fn outer(name: &str, u: &Formula) -> Option<Formula> {
    let (of, inverse_root) = (|name: &str| u.apply(name), |radicand: Formula| radicand.pow(ratio(-1, 2)));
    Some(match name {
        "exp" => of("exp"),
        "log" => 1 / u,
        "sin" => of("cos"),
        "cos" => -of("sin"),
        "tan" => of("sec").pow(2),
        "cot" => -of("csc").pow(2),
        "sec" => of("sec") * of("tan"),
        "csc" => -of("csc") * of("cot"),
        "asin" => inverse_root(1 - u.pow(2)),
        "acos" => -inverse_root(1 - u.pow(2)),
        "atan" => 1 / (1 + u.pow(2)),
        "sinh" => of("cosh"),
        "cosh" => of("sinh"),
        "tanh" => of("cosh").pow(-2),
        "asinh" => inverse_root(u.pow(2) + 1),
        "acosh" => inverse_root(u - 1) * inverse_root(u + 1),
        "atanh" => 1 / (1 - u.pow(2)),
        "coth" => -of("sinh").pow(-2),
        "sech" => -of("sech") * of("tanh"),
        "csch" => -of("csch") * of("coth"),
        "acot" => -1 / (1 + u.pow(2)),
        "asec" => inverse_root(1 - u.pow(-2)) / u.pow(2),
        "acsc" => -inverse_root(1 - u.pow(-2)) / u.pow(2),
        "acoth" => 1 / (1 - u.pow(2)),
        "asech" => -inverse_root(1 / u - 1) * inverse_root(1 / u + 1) / u.pow(2),
        "acsch" => -inverse_root(1 + u.pow(-2)) / u.pow(2),
        "abs" => u / of("abs"),
        "sign" => 2 * of("dirac"),
        "heaviside" => of("dirac"),
        "Si" => of("sin") / u,
        "Ci" => of("cos") / u,
        "Ei" => of("exp") / u,
        "erfc" => -outer("erf", u)?,
        "erf" => 2 * (-u.pow(2)).apply("exp") * inverse_root(Formula::symbol("pi")),
        _ => return None,
    })
}

/// Whether the derivative of a function is known.
pub(crate) fn is_known(name: &str) -> bool {
    monic_expr::is_function_name(name) && !matches!(name, "laplace" | "inverse_laplace")
}

pub(crate) fn slope(f: &Formula, x: &str) -> Formula {
    match f.kind() {
        Kind::Undefined(_) => f.clone(),
        _ if !f.contains(x) => 0.into(),
        Kind::Sum(_) => f.map(|term| slope(term, x)),
        Kind::Product(factors) => {
            let varied = |at: usize| {
                factors
                    .iter()
                    .enumerate()
                    .map(|(k, factor)| if k == at { slope(factor, x) } else { factor.clone() })
                    .product()
            };
            (0..factors.len()).filter(|&at| factors[at].contains(x)).map(varied).sum()
        }
        Kind::Power([base, exponent]) => {
            let by_base = product([exponent.clone(), base.pow(exponent - 1), slope(base, x)]);
            if exponent.contains(x) {
                by_base + product([f.clone(), base.apply("log"), slope(exponent, x)])
            } else {
                by_base
            }
        }
        Kind::Call(name, arguments) => of_call(name, arguments, x).unwrap_or_else(|| match as_derivative(f) {
            Some((inner, by, order)) if by == x => {
                Formula::call("diff", [inner.clone(), Formula::symbol(x), (order + 1).into()])
            }
            _ => Formula::call("diff", [f.clone(), Formula::symbol(x)]),
        }),
        _ => 1.into(),
    }
}

fn of_call(name: &str, arguments: &[Formula], x: &str) -> Option<Formula> {
    Some(match (name, arguments) {
        ("log", [size]) if matches!(unary(size), Some(("abs", u)) if is_real(u)) => {
            return of_call(name, size.children(), x);
        }
        ("abs", [u]) if !is_real(u) => slope(&(u * conjugate(u)?).expand(), x) / 2 / u.apply("abs"),
        ("sign" | "heaviside", [u]) if !is_real(u) => return None,
        ("besselj" | "besseli", [order, u]) if !order.contains(x) => bessel_slope(name, order, u) * slope(u, x),
        (_, [u]) => outer(name, u)? * slope(u, x),
        ("integrate", [integrand, by]) if by.as_symbol() == Some(x) => integrand.clone(),
        ("integrate", [integrand, by, low, high]) => {
            let bound = by.as_symbol()?;
            let at = |end: &Formula| {
                if end.contains(x) { integrand.substitute(bound, end) * slope(end, x) } else { 0.into() }
            };
            let within = (bound != x && integrand.contains(x))
                .then(|| Formula::call(name, [slope(integrand, x), by.clone(), low.clone(), high.clone()]));
            within.into_iter().chain([at(high), -at(low)]).sum()
        }
        ("rootsum", [polynomial, root, term]) if !polynomial.contains(x) => {
            Formula::call(name, [polynomial.clone(), root.clone(), slope(term, x)])
        }
        _ => return None,
    })
}

/// Half the difference or the sum of the neighbouring orders.
fn bessel_slope(name: &str, order: &Formula, u: &Formula) -> Formula {
    let of_order = |order: Formula| Formula::call(name, [order, u.clone()]);
    let above = if name == "besselj" { -of_order(order + 1) } else { of_order(order + 1) };
    if order.is_zero() { above } else { (of_order(order - 1) + above) / 2 }
}

/// The complex conjugate where all symbols are real; `None` if a branch cut is in the way.
fn conjugate(f: &Formula) -> Option<Formula> {
    let is_single_valued = match f.kind() {
        _ if is_real(f) => return Some(f.clone()),
        Kind::Power([base, exponent]) if base.as_i64() == Some(-1) => return Some(base.pow(-conjugate(exponent)?)),
        Kind::Power([_, exponent]) => exponent.as_i64().is_some(),
        Kind::Call(name, _) => {
            matches!(name.as_str(), "exp" | "sin" | "cos" | "tan" | "sinh" | "cosh" | "tanh" | "abs")
        }
        _ => true,
    };
    let children = f.children().iter().map(conjugate).collect::<Option<_>>().filter(|_| is_single_valued)?;
    Some(f.with_children(children))
}
