//! The series of the named functions.

use super::Expander;
use super::arithmetic::{Bounded, Truncated, times};
use crate::derivative::slope;
use crate::facts::{Decided, Stop, switched};
use crate::forms::{like_terms, unary};
use crate::limit::{LARGE, Tail};
use crate::values::pi;
use crate::waves::{CIRCULAR, Family, HYPERBOLIC};
use monic_expr::Formula;

/// The argument, while a function is differentiated.
const ARGUMENT: &str = "#u";
/// Of a function that has only its repeated derivatives, which grow fast.
const MAX_DERIVATIVES: i64 = 64;

const ESSENTIAL: Stop = Stop::Undecided("it has an essential singularity there");

/// A function that is a quotient of two others, or another's value at the reciprocal.
pub fn in_basic_functions(f: &Formula) -> Option<Formula> {
    let (name, u) = unary(f)?;
    Some(match name {
        "tan" => u.apply("sin") / u.apply("cos"),
        "cot" => u.apply("cos") / u.apply("sin"),
        "tanh" => u.apply("sinh") / u.apply("cosh"),
        "coth" => u.apply("cosh") / u.apply("sinh"),
        "sec" => 1 / u.apply("cos"),
        "csc" => 1 / u.apply("sin"),
        "sech" => 1 / u.apply("cosh"),
        "csch" => 1 / u.apply("sinh"),
        _ => {
            let pairs = [
                ("asec", "acos"),
                ("acsc", "asin"),
                ("acot", "atan"),
                ("asech", "acosh"),
                ("acsch", "asinh"),
                ("acoth", "atanh"),
            ];
            u.pow(-1).apply(pairs.into_iter().find(|pair| pair.0 == name)?.1)
        }
    })
}

impl Expander<'_> {
    pub fn call(&self, name: &str, arguments: &[Formula]) -> Decided<Truncated> {
        match (name, arguments) {
            ("log", [u]) => self.log(u),
            ("abs" | "sign" | "heaviside" | "dirac", [u]) => self.switch(name, u),
            ("besselj" | "besseli", [order, u]) if !order.contains(super::SMALL) => self.bessel(name, order, u),
            (_, [u]) => match in_basic_functions(&u.apply(name)) {
                Some(other) => self.series(&other),
                None => match self.bounded_series(u)? {
                    Some(argument) => self.at_finite_place(name, u, argument),
                    None => self.series(&self.at_infinity(name, u)?),
                },
            },
            _ => Err(Stop::Undecided("it holds a function whose series is unknown")),
        }
    }

    fn switch(&self, name: &str, u: &Formula) -> Decided<Truncated> {
        let Some(argument) = self.factored(u)? else { return Ok(Truncated::constant(Formula::from(0).apply(name))) };
        if !crate::sign::is_real(u) {
            return Err(Stop::Undecided("it holds the size or the sign of a complex function"));
        }
        if argument.lead.exponent.as_i64().is_none_or(|power| power % 2 != 0) {
            self.is_one_sided.set(true);
        }
        let sign = self.limits.sign(&argument.lead.coefficient)?;
        self.series(&if name == "dirac" { 0.into() } else { switched(&u.apply(name), sign) })
    }

    /// Another form of a function whose argument has a pole.
    fn at_infinity(&self, name: &str, u: &Formula) -> Decided<Formula> {
        if !["atan", "asinh", "acosh", "atanh"].contains(&name) {
            return Err(ESSENTIAL);
        }
        let direction = u.apply("sign");
        Ok(match name {
            "atan" => direction * pi() / 2 - u.pow(-1).apply("atan"),
            "asinh" => direction * (u.apply("abs") + (u.pow(2) + 1).sqrt()).apply("log"),
            "acosh" => (u + (u - 1).sqrt() * (u + 1).sqrt()).apply("log"),
            _ => atanh_by_logarithms(u),
        })
    }

    fn at_finite_place(&self, name: &str, u: &Formula, argument: Bounded) -> Decided<Truncated> {
        let Bounded { constant, small } = &argument;
        if let Some(tail) = Tail::named(name) {
            return self.tail(tail, argument);
        }
        match name {
            "exp" => self.exponential(argument),
            "sin" | "cos" => self.wave(CIRCULAR, name, argument),
            "sinh" | "cosh" => self.wave(HYPERBOLIC, name, argument),
            "atanh" if self.limits.is_zero(&(constant.pow(2) - 1))? => self.series(&atanh_by_logarithms(u)),
            "Ci" | "Ei" if self.limits.is_zero(constant)? => {
                let (size, numerator) = if name == "Ci" { (u.clone(), "cos") } else { (u.apply("abs"), "exp") };
                let slope = self.series(&((u.apply(numerator) - 1) / u))?;
                let regular = self.integral(Formula::symbol("EulerGamma"), &slope, small)?;
                self.sum(vec![regular, self.log(&size)?])
            }
            "asin" | "acos" | "atan" | "asinh" | "acosh" | "atanh" | "erf" | "erfc" | "Si" | "Ci" | "Ei" => {
                let slope = slope(&Formula::symbol(ARGUMENT).apply(name), ARGUMENT).substitute(ARGUMENT, u);
                self.integral(constant.apply(name), &self.series(&slope)?, small)
            }
            "gamma" => self.gamma(u, argument),
            _ => self.by_derivatives(&Formula::symbol(ARGUMENT).apply(name), argument),
        }
    }

    fn exponential(&self, Bounded { mut constant, small }: Bounded) -> Decided<Truncated> {
        // A multiple of the logarithm makes a power. A limit has taken such powers out before, and has no span.
        let mut power = Formula::from(0);
        if constant.contains(LARGE) && self.precision.span.is_some() {
            let mut parts = like_terms(&constant, LARGE);
            power = -parts.remove(&Formula::symbol(LARGE)).ok_or(ESSENTIAL)?;
            constant = parts.remove(&Formula::from(1)).unwrap_or_else(|| 0.into());
            if !parts.is_empty() {
                return Err(ESSENTIAL);
            }
        }
        let start = self.limits.facts.refined(&constant.apply("exp"));
        let [series] = self.recurrence(&small, [1.into()], |term, _, [earlier]| {
            [times(&times(&term.coefficient, &term.exponent), earlier)]
        })?;
        Ok(series.scaled(&start).shifted(&power))
    }

    fn wave(&self, family: Family, name: &str, Bounded { constant, small }: Bounded) -> Decided<Truncated> {
        if family == HYPERBOLIC && constant.contains(LARGE) && self.precision.span.is_some() {
            return Err(Stop::Undecided("a hyperbolic function of a logarithm must be written with powers"));
        }
        let start = [family.sin, family.cos].map(|name| self.limits.facts.refined(&constant.apply(name)));
        let [sin, cos] = self.recurrence(&small, start, |term, _, [sin, cos]| {
            let rate = times(&term.coefficient, &term.exponent);
            [times(&rate, cos), times(&(&rate * -family.sign), sin)]
        })?;
        Ok(if name == family.sin { sin } else { cos })
    }

    fn tail(&self, tail: Tail, Bounded { constant, small }: Bounded) -> Decided<Truncated> {
        if self.limits.is_zero(&constant)? {
            self.composed(&small, |k| Ok(tail.coefficient(k)))
        } else {
            // The tail is smooth, so the small part changes it by no more than its own order.
            let order = small.terms.first().map(|term| term.exponent.clone()).or(small.order);
            Ok(Truncated { order, ..Truncated::constant(tail.at(&constant)) })
        }
    }

    /// Near a whole number, the functional equation leads to one.
    fn gamma(&self, u: &Formula, argument: Bounded) -> Decided<Truncated> {
        let is_near = |whole: &i64| (-MAX_DERIVATIVES..=MAX_DERIVATIVES).contains(whole);
        match argument.constant.as_i64().filter(is_near) {
            Some(..=0) => self.series(&((u + 1).apply("gamma") / u)),
            Some(2..) => self.series(&((u - 1).apply("gamma") * (u - 1))),
            _ if self.limits.is_zero(&argument.constant)? => self.series(&((u + 1).apply("gamma") / u)),
            _ => self.by_derivatives(&Formula::symbol(ARGUMENT).apply("gamma"), argument),
        }
    }

    fn bessel(&self, name: &str, order: &Formula, u: &Formula) -> Decided<Truncated> {
        let argument = self.bounded_series(u)?.ok_or(ESSENTIAL)?;
        if !self.limits.is_zero(&argument.constant)? {
            return self.by_derivatives(&Formula::call(name, [order.clone(), Formula::symbol(ARGUMENT)]), argument);
        }
        let sign = if name == "besselj" { -1 } else { 1 };
        if order.as_i64().is_some_and(|whole| whole < 0) {
            return Ok(self.bessel(name, &-order, u)?.scaled(&Formula::from(sign).pow(order.clone())));
        }
        let mut coefficient = 1 / (order + 1).apply("gamma");
        let even = self.composed(&self.product(&argument.small, &argument.small)?, |k| {
            if k > 0 {
                coefficient = &coefficient * sign / (4 * k) / (order + k);
            }
            Ok(coefficient.clone().checked()?)
        })?;
        self.product(&self.series(&(u / 2).pow(order.clone()))?, &even)
    }

    /// Taylor's formula, for a function of [`ARGUMENT`].
    fn by_derivatives(&self, function: &Formula, Bounded { constant, small }: Bounded) -> Decided<Truncated> {
        if constant.contains(LARGE) && self.limits.finite(&constant)?.is_none() {
            return Err(ESSENTIAL);
        }
        let variable = Formula::fresh("u", [function, &constant]);
        let name = variable.as_symbol().unwrap_or(ARGUMENT);
        let mut derivative = function.substitute(ARGUMENT, &variable);
        self.composed(&small, |k| {
            if k > MAX_DERIVATIVES {
                return Err(Stop::Undecided("a function would need more than 64 derivatives"));
            }
            if k > 0 {
                derivative = (slope(&derivative, name) / k).expand();
            }
            Ok(derivative.substitute(name, &constant).rewrite(&known_derivative).checked()?)
        })
    }
}

fn atanh_by_logarithms(u: &Formula) -> Formula {
    ((1 + u).apply("log") - (1 - u).apply("log")) / 2
}

/// The first two derivatives of the gamma function at one; later ones need values of the zeta function.
fn known_derivative(f: &Formula) -> Option<Formula> {
    let ("subs", [derivative, _, place]) = f.as_call()? else { return None };
    let (inner, _, order) = crate::derivative::as_derivative(derivative)?;
    let euler = Formula::symbol("EulerGamma");
    match (unary(inner)?.0, place.as_i64()?, order) {
        ("gamma", 1, 1) => Some(-euler),
        ("gamma", 1, 2) => Some(euler.pow(2) + pi().pow(2) / 6),
        _ => None,
    }
}
