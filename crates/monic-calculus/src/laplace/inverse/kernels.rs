//! A transform as a sum of terms `exp(-delay s) R(s) K(s)`, with a rational function `R` and a *kernel* `K` in a form
//! that the table knows. Each step holds for large `s`.

use super::Inverter;
use crate::Point;
use crate::atoms::cancelled;
use crate::exponentials::split_exponential;
use crate::facts::{Decided, Stop};
use crate::forms::{degree, is_rational, leading_coefficient, like_terms, partition, ratio, unary};
use crate::limit::{Approach, Limit, limit, sign_near};
use crate::pieces::{Axis, conjugate};
use crate::series::in_basic_functions;
use crate::values::pi;
use crate::waves::hyperbolic_as_exponentials;
use monic_expr::{Formula, Kind};
use std::collections::BTreeMap;

pub const INFINITY: Approach = Approach::FromBelow(&Point::Infinity);

/// The rational function that goes with each kernel.
pub type ByKernel = BTreeMap<Formula, Formula>;

/// A rational function as a constant times powers of monic polynomials.
struct MonicFactors {
    constant: Formula,
    powers: Vec<(Formula, Formula)>,
}

impl Inverter<'_> {
    /// The terms of each delay.
    pub fn by_delay(&self, f: &Formula) -> Decided<BTreeMap<Formula, ByKernel>> {
        let mut found = BTreeMap::<Formula, ByKernel>::new();
        let (rational, others): (Vec<_>, Vec<_>) =
            f.terms().iter().cloned().partition(|term| is_rational(term, self.s));
        found.entry(0.into()).or_default().insert(1.into(), rational.into_iter().sum());
        for term in self.canonical(&others.into_iter().sum())?.expand().checked()?.terms() {
            self.facts.context.checkpoint()?;
            let [exponent, others] = split_exponential(term, self.s);
            let mut exponent = like_terms(&(exponent - self.natural_exponent(&others)).expand(), self.s);
            let delay = -exponent.remove(&self.image).unwrap_or_else(|| 0.into());
            let offset = exponent.remove(&Formula::from(1)).unwrap_or_else(|| 0.into());
            let rest: Formula = exponent.into_iter().map(|(part, coefficient)| part * coefficient).sum();
            let exponential = (rest + self.natural_exponent(&others)).expand().apply("exp");

            let [rational, kernel] = self.split_kernel(&others);
            let entry = found.entry(delay).or_default().entry(kernel * exponential).or_insert_with(|| 0.into());
            *entry += rational * self.facts.refined(&offset.apply("exp"));
        }
        Ok(found)
    }

    /// The exponent that offsets the decay of `erfc` or `Ei`. It belongs to the kernel, and is no delay.
    fn natural_exponent(&self, term: &Formula) -> Formula {
        let of_factor = |factor: &Formula| match unary(factor).filter(|_| factor.contains(self.s))? {
            ("erfc", u) => Some(u.pow(2)),
            ("Ei", u) => Some(-u),
            _ => None,
        };
        term.factors().iter().filter_map(of_factor).sum()
    }

    /// The rational factor, and the kernel, whose roots have exponents between -1 and 0.
    fn split_kernel(&self, term: &Formula) -> [Formula; 2] {
        let [mut rational, others] = partition(term, |factor| is_rational(factor, self.s));
        let mut kernel: Vec<Formula> = Vec::new();
        for factor in others.factors() {
            let (base, exponent) = factor.as_power();
            let whole = exponent.as_rational().filter(|_| degree(base, self.s).is_some());
            let whole = whole.map_or_else(|| 0.into(), |exponent| Formula::from(exponent.ceil()));
            rational *= base.pow(whole.clone());
            let exponent = exponent - whole;

            // Like roots of two linear factors make the root of a quadratic.
            let is_linear = |base: &Formula| degree(base, self.s) == Some(1);
            let is_partner = |other: &Formula| is_linear(other.as_power().0) && other.as_power().1 == exponent;
            kernel = match kernel.iter().position(is_partner).filter(|_| is_linear(base)) {
                Some(at) => {
                    kernel[at] = (kernel[at].as_power().0 * base).expand().pow(exponent);
                    kernel
                }
                None => [kernel, vec![base.pow(exponent)]].concat(),
            };
        }
        [rational, kernel.into_iter().product()]
    }

    /// With monic polynomials under roots and logarithms, and no root in a denominator.
    fn canonical(&self, f: &Formula) -> Decided<Formula> {
        let s = self.s;
        // Such a denominator marks a periodic function, whose exponentials are no delays.
        let is_periodic = |factor: &Formula| {
            matches!(unary(factor.as_power().0), Some(("sinh" | "cosh", _))) && factor.as_power().1.looks_negative()
        };
        if is_rational(f, s) || f.factors().iter().any(is_periodic) {
            return Ok(f.clone());
        }
        let f = f.with_children(f.children().iter().map(|child| self.canonical(child)).collect::<Decided<_>>()?);
        match f.kind() {
            Kind::Power([base, exponent])
                if exponent.as_i64().is_none() && base.contains(s) && is_rational(base, s) =>
            {
                let MonicFactors { constant, mut powers } = self.monic_factors(base)?;
                if powers.len() == 2 && degree(base, s) == Some(2) {
                    powers = vec![((&powers[0].0 * &powers[1].0).expand(), 1.into())];
                }
                let roots = powers.into_iter().map(|(factor, power)| factor.pow((power * exponent).expand()));
                Ok(roots.product::<Formula>() * self.facts.refined(&constant.pow(exponent.clone())))
            }
            Kind::Power([base, exponent])
                if exponent.as_i64().is_some_and(|whole| whole < 0) && base.terms().len() > 1 =>
            {
                Ok(self.rationalized_reciprocal(base)?.pow(-exponent))
            }
            Kind::Call(name, arguments) if arguments.len() == 1 => self.canonical_call(name, &arguments[0]),
            _ => Ok(f),
        }
    }

    fn rationalized_reciprocal(&self, sum: &Formula) -> Decided<Formula> {
        let is_square_root = |kernel: &Formula| (kernel.as_power().1 - ratio(1, 2)).as_i64().is_some();
        let (mut numerator, mut denominator) = (Formula::from(1), sum.clone());
        let mut roots = Vec::from_iter(Axis::new(self.s, self.facts).kernels(sum).into_iter().filter(is_square_root));
        roots.dedup_by(|a, b| a.as_power().0 == b.as_power().0);
        for root in roots {
            let conjugate = conjugate(&denominator, root.as_power().0);
            numerator *= &conjugate;
            denominator = (denominator * conjugate).expand();
        }
        if !is_rational(&denominator, self.s) {
            return Ok(sum.pow(-1));
        }
        Ok((numerator * cancelled(&denominator.pow(-1), self.facts.context)?).checked()?)
    }

    fn canonical_call(&self, name: &str, u: &Formula) -> Decided<Formula> {
        let (s, call) = (self.s, u.apply(name));
        let is_unbounded = || Ok::<_, Stop>(matches!(limit(u, s, INFINITY, self.facts)?, Limit::Infinite));
        let direction = || Ok::<_, Stop>(sign_near(u, s, INFINITY, self.facts)? as i64);
        Ok(match name {
            "log" if is_rational(u, s) => {
                let MonicFactors { constant, powers } = self.monic_factors(u)?;
                powers.into_iter().map(|(factor, power)| power * factor.apply("log")).sum::<Formula>()
                    + constant.apply("log")
            }
            "atanh" => self.canonical(&((1 + u) / (1 - u)).apply("log"))? / 2,
            "atan" if is_rational(u, s) && is_unbounded()? => {
                direction()? * pi() / 2 - cancelled(&u.pow(-1), self.facts.context)?.apply("atan")
            }
            "erf" if is_unbounded()? => direction()? * (1 - (u * direction()?).apply("erfc")),
            "erfc" if !is_unbounded()? => 1 - u.apply("erf"),
            "coth" => 1 / u.apply("tanh"),
            "sinh" | "cosh" => hyperbolic_as_exponentials(&call, s),
            "acot" | "acoth" | "acsc" | "acsch" | "csch" => {
                self.canonical(&in_basic_functions(&call).unwrap_or(call))?
            }
            _ => call,
        })
    }

    fn monic_factors(&self, f: &Formula) -> Decided<MonicFactors> {
        let context = self.facts.context;
        let mut found = MonicFactors { constant: 1.into(), powers: Vec::new() };
        // A denominator comes out in square-free parts, so the numerator is made one as well.
        let [bottom, top] = partition(&cancelled(f, context)?, |factor| factor.as_power().1.looks_negative());
        for factor in (bottom / cancelled(&top.pow(-1), context)?).factors() {
            let (base, power) = factor.as_power();
            if base.contains(self.s) {
                let lead = leading_coefficient(base, self.s);
                found.powers.push(((base / &lead).expand(), power.clone()));
                found.constant *= lead.pow(power);
            } else {
                found.constant *= factor;
            }
        }
        Ok(found)
    }
}
