//! The Laplace transform.

mod inverse;
mod quotients;
mod steps;
#[cfg(test)]
mod tests;

pub use inverse::{inverse_laplace, inverse_laplace_with};

use crate::atoms::cancelled;
use crate::derivative::{as_derivative, is_known, slope, with_derivatives_taken};
use crate::exponentials::{merged, split_exponential};
use crate::facts::{Decided, Facts, witnesses};
use crate::forms::{coefficients, like_terms, partition, rewrite_upward, split_constant, unary};
use crate::integral::{arguments, shifted};
use crate::outcome::check_new_variable;
use crate::rules::{LOOP, MAX_DEPTH, positive};
use crate::values::with_phase;
use crate::waves::{CIRCULAR, HYPERBOLIC, hyperbolic_as_exponentials};
use crate::{Assumption, Rules, Transformed};
use monic_core::{Context, Result};
use monic_expr::Formula;
use std::collections::BTreeMap;

/// Of `t`, as a factor or a divisor.
const MAX_POWER: i64 = 1000;

/// The Laplace transform by the [standard rules](Rules::standard).
///
/// # Errors
/// As for [`Rules::laplace`].
pub fn laplace(f: &Formula, t: &str, s: &str) -> Result<Transformed> {
    Rules::standard().laplace(f, t, s)
}

impl Rules {
    /// The Laplace transform from `t` to `s`, for large `s`. Beyond the rules it knows sums, scaling, factors
    /// `exp(a t)` and `t^n`, division by `t^n`, steps, `abs`, impulses, `diff(f, t)` and `integrate(f, u, 0, t)`. An
    /// impulse at zero counts in full. The cost for `t^n` is that of `n` derivatives in lowest terms.
    ///
    /// # Errors
    /// [`InvalidArgument`](monic_core::Error::InvalidArgument) if `s` occurs in `f` or the rules loop, or a limit.
    pub fn laplace(&self, f: &Formula, t: &str, s: &str) -> Result<Transformed> {
        self.laplace_with(f, t, s, Context::plain())
    }

    /// [`laplace`](Self::laplace) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn laplace_with(&self, f: &Formula, t: &str, s: &str, context: &Context) -> Result<Transformed> {
        check_new_variable(f, t, s)?;
        let (time, image) = (Formula::symbol(t), Formula::symbol(s));
        let mut search = Search { rules: self, t, time, s, image, context, assumptions: Vec::new(), depth: 0 };
        let [found, rest] = search.by_terms(&with_derivatives_taken(f)?)?;
        let assumptions = std::mem::take(&mut search.assumptions);
        Transformed::new(found + search.open(&rest), assumptions, s, || search.open(f), context)
    }
}

type Found = Result<Option<Formula>>;

struct Search<'a> {
    rules: &'a Rules,
    t: &'a str,
    time: Formula,
    s: &'a str,
    image: Formula,
    context: &'a Context,
    assumptions: Vec<Assumption>,
    depth: usize,
}

impl Search<'_> {
    fn open(&self, f: &Formula) -> Formula {
        if f.is_zero() {
            f.clone()
        } else {
            Formula::call("laplace", [f.clone(), self.time.clone(), self.image.clone()])
        }
    }

    /// The transform of some terms, and the others.
    fn by_terms(&mut self, f: &Formula) -> Result<[Formula; 2]> {
        if self.depth == MAX_DEPTH {
            return Err(LOOP);
        }
        self.depth += 1;
        let (mut found, mut failed) = (Vec::new(), Vec::new());
        for (part, coefficient) in like_terms(f, self.t) {
            match self.of_term(&part)? {
                Some(image) => found.push(image * coefficient),
                None => failed.push(part * coefficient),
            }
        }
        // Poles at zero can cancel between the terms.
        let mut rest: Formula = failed.iter().cloned().sum();
        let lowest = failed
            .iter()
            .filter_map(|term| self.split_power(term).0)
            .min()
            .filter(|&power| failed.len() > 1 && power < 0);
        if let Some(power) = lowest {
            let count = self.assumptions.len();
            match self.divided(&failed.iter().map(|term| term / self.time.pow(power)).sum(), -power)? {
                Some(image) => (found, rest) = ([found, vec![image]].concat(), 0.into()),
                None => self.assumptions.truncate(count),
            }
        }
        self.depth -= 1;
        Ok([found.into_iter().sum(), rest])
    }

    fn transform(&mut self, f: &Formula) -> Found {
        let Ok(f) = f.clone().checked() else { return Ok(None) };
        self.by_terms(&f).map(|[found, rest]| rest.is_zero().then_some(found))
    }

    fn of_term(&mut self, f: &Formula) -> Found {
        self.context.checkpoint()?;
        if !f.contains(self.t) {
            return Ok(Some(f / &self.image));
        }
        let methods = [
            Self::by_rule,
            Self::by_sifting,
            Self::by_splitting_roots,
            Self::by_scaling,
            Self::by_steps,
            Self::by_shift,
            Self::of_power_and_wave,
            Self::by_power,
            Self::by_rewriting,
            Self::of_operator,
        ];
        for method in methods {
            let count = self.assumptions.len();
            match method(self, f)? {
                None => self.assumptions.truncate(count),
                found => return Ok(found),
            }
        }
        Ok(None)
    }

    fn by_rule(&mut self, f: &Formula) -> Found {
        let [constant, f] = split_constant(f, self.t);
        let Some(instance) = self.rules.best(&f, self.t, Some(&self.image)) else { return Ok(None) };
        self.assumptions.extend(instance.assumptions);
        let mut images = BTreeMap::new();
        for part in instance.result.parts() {
            if let Some(("laplace", [inner, by, at])) = part.as_call()
                && *by == self.time
            {
                let Some(found) = self.transform(inner)? else { return Ok(None) };
                images.insert(part, found.substitute(self.s, at));
            }
        }
        Ok(Some(instance.result.rewrite(&|part| images.get(part).cloned()) * constant))
    }

    fn by_scaling(&mut self, f: &Formula) -> Found {
        let rate = |argument: &Formula| {
            coefficients::<2>(argument, self.t).map(|[_, rate]| rate).filter(|rate| rate.as_i64() != Some(1))
        };
        let Some((rate, assumption)) =
            arguments(f, self.t).into_iter().filter_map(rate).find_map(|rate| Some((rate.clone(), positive(&rate)?)))
        else {
            return Ok(None);
        };
        self.assumptions.extend(assumption);
        let found = self.by_rule(&shifted(f, self.t, &(&self.time / &rate), self.context))?;
        Ok(found.map(|image| image.substitute(self.s, &(&self.image / &rate)) / rate))
    }

    fn by_shift(&mut self, f: &Formula) -> Found {
        let [exponent, others] = split_exponential(f, self.t);
        let mut terms = like_terms(&exponent.expand(), self.t);
        // The rates of several factors may cancel.
        let cancelled = (others != *f && !exponent.expand().contains(self.t)).then(|| 0.into());
        let Some(rate) = terms.remove(&self.time).or(cancelled) else { return Ok(None) };
        let offset = terms.remove(&Formula::from(1)).unwrap_or_else(|| 0.into());
        let rest: Formula = terms.into_iter().map(|(part, coefficient)| part * coefficient).sum();
        let found = self.transform(&(others * rest.apply("exp")))?;
        Ok(found.map(|image| image.substitute(self.s, &(&self.image - rate)) * offset.apply("exp")))
    }

    fn by_splitting_roots(&mut self, f: &Formula) -> Found {
        let other = with_roots_split(f, self.t);
        if other == *f { Ok(None) } else { self.transform(&other) }
    }

    /// `t^(n - 1) exp(i a t)` has the transform `gamma(n) / (s - i a)^n`, here in polar form.
    fn of_power_and_wave(&mut self, f: &Formula) -> Found {
        let [power, wave] = partition(f, |factor| *factor.as_power().0 == self.time);
        let n = power.as_power().1 + 1;
        let Some((is_sine, u)) = CIRCULAR.wave(&wave).filter(|_| n.as_i64().is_none() && !n.contains(self.t)) else {
            return Ok(None);
        };
        let Some([phase, rate]) = coefficients::<2>(u, self.t).filter(|_| crate::sign::is_real(u)) else {
            return Ok(None);
        };
        let Some(assumption) = positive(&(&n + i64::from(is_sine && phase.is_zero()))) else { return Ok(None) };
        self.assumptions.extend(assumption);

        let angle = &n * (&rate / &self.image).apply("atan");
        let wave = with_phase(is_sine, ["sin", "cos"].map(|name| angle.apply(name)), &phase);
        Ok(Some(n.apply("gamma") * wave * (self.image.pow(2) + rate.pow(2)).pow(-n / 2)))
    }

    /// The whole power of `t` that leaves the number in its exponent above -1 and at most 0, unless it is `t^0`; and
    /// the rest.
    fn split_power(&self, f: &Formula) -> (Option<i64>, Formula) {
        let exponent = f.factors().iter().map(Formula::as_power).find(|power| *power.0 == self.time);
        let number = exponent.and_then(|power| power.1.terms().iter().find_map(Formula::as_rational).cloned());
        let whole = number.and_then(|number| Formula::from(number.ceil()).as_i64());
        let whole = whole.filter(|&n| n != 0 && (-MAX_POWER..=MAX_POWER).contains(&n));
        (whole, f / self.time.pow(whole.unwrap_or(0)))
    }

    /// Runs a step that decides signs, and adopts what it assumes. Parameters are expected to rise with their names.
    fn deciding<T>(&mut self, f: &Formula, step: impl FnOnce(&Facts) -> Decided<T>) -> Result<Option<T>> {
        let parameters =
            Vec::from_iter(f.variables().into_iter().rev().filter(|name| name != self.t && name != self.s));
        let facts = Facts::new(witnesses(&parameters).swap_remove(0), self.context);
        let found = facts.attempt(|| step(&facts))?;
        self.assumptions.extend(facts.assumptions());
        Ok(found)
    }

    fn by_power(&mut self, f: &Formula) -> Found {
        let (Some(power), others) = self.split_power(f) else { return Ok(None) };
        if power < 0 {
            return self.divided(&others, -power);
        }
        // A rule may need some of the power, as that for t*besselj(2, sqrt(t)) does.
        let (mut found, mut power) = (self.transform(&others)?, power);
        while found.is_none() && power > 1 {
            power -= 1;
            found = self.by_rule(&(f / self.time.pow(power)))?;
        }
        let Some(image) = found else { return Ok(None) };
        let differentiated =
            |term: &Formula| (0..power).try_fold(term.clone(), |g, _| self.tidied(&-slope(&g, self.s)));
        image.terms().iter().map(differentiated).sum::<Result<Formula>>().map(Some)
    }

    /// In lowest terms, with one term for each function that it holds.
    fn tidied(&self, image: &Formula) -> Result<Formula> {
        let is_algebraic = |f: &Formula| f.parts().all(|part| part.as_call().is_none() || !part.contains(self.s));
        if is_algebraic(image) {
            return cancelled(image, self.context);
        }
        let mut groups = BTreeMap::<Formula, Formula>::new();
        for term in merged(&image.expand(), &|u| u.expand()).terms() {
            let [coefficient, functions] = partition(term, is_algebraic);
            *groups.entry(functions).or_insert_with(|| 0.into()) += coefficient;
        }
        groups.into_iter().map(|(functions, coefficient)| Ok(cancelled(&coefficient, self.context)? * functions)).sum()
    }

    fn by_rewriting(&mut self, f: &Formula) -> Found {
        let linear = [CIRCULAR, HYPERBOLIC].into_iter().find_map(|family| family.linearized(f, self.t));
        let forms = linear
            .into_iter()
            .chain(std::iter::once_with(|| f.expand()))
            .chain(std::iter::once_with(|| {
                f.rewrite(&|part| Some(1 - unary(part).filter(|call| call.0 == "erfc")?.1.apply("erf")))
            }))
            .chain(std::iter::once_with(|| hyperbolic_as_exponentials(f, self.t)));
        match forms.into_iter().find(|other| other != f) {
            Some(other) => self.transform(&other),
            None => Ok(None),
        }
    }

    /// Derivatives, integrals, and the unknown functions that they are taken of.
    fn of_operator(&mut self, f: &Formula) -> Found {
        let (t, zero) = (self.t, Formula::from(0));
        if let Some((inner, _, order)) = as_derivative(f).filter(|derivative| derivative.1 == t) {
            let (Some(mut image), mut g) = (self.transform(inner)?, inner.clone()) else { return Ok(None) };
            for _ in 0..order {
                (image, g) = ((image * &self.image).expand() - g.substitute(t, &zero), slope(&g, t));
            }
            return Ok(Some(image));
        }
        match f.as_call() {
            Some(("integrate", [inner, by, low, high]))
                if low.is_zero() && *high == self.time && (*by == self.time || !inner.contains(t)) =>
            {
                let Some(bound) = by.as_symbol() else { return Ok(None) };
                Ok(self.transform(&inner.substitute(bound, &self.time))?.map(|image| image / &self.image))
            }
            Some((name, [argument])) if *argument == self.time && !is_known(name) => Ok(Some(self.open(f))),
            _ => Ok(None),
        }
    }
}

/// With roots and logarithms of `c t^k` taken apart, as they may be for positive `t`.
fn with_roots_split(f: &Formula, t: &str) -> Formula {
    let time = Formula::symbol(t);
    let as_monomial = |u: &Formula| {
        let [constant, power] = split_constant(u, t);
        let (base, degree) = power.as_power();
        (*base == time && *u != time && degree.as_rational().is_some()).then_some((constant, degree))
    };
    rewrite_upward(f, &|part| match (unary(part), part.as_power()) {
        (Some(("log", u)), _) => {
            as_monomial(u).map(|(constant, degree)| constant.apply("log") + degree * time.apply("log"))
        }
        (_, (base, exponent)) if exponent.as_i64().is_none() => {
            as_monomial(base).map(|(constant, degree)| constant.pow(exponent.clone()) * time.pow(degree * exponent))
        }
        _ => None,
    })
}
