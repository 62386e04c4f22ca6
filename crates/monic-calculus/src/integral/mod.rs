//! The search for an antiderivative. Each step writes its new variable with the same symbol.

mod algebraic;
pub(crate) mod assuming;
mod bioche;
mod cases;
mod check;
mod combination;
mod constants;
mod finish;
mod inverse;
mod jumps;
mod parallel;
mod parts;
mod radicals;
mod restoring;
mod samples;
mod scan;
mod shape;
mod substitution;
#[cfg(test)]
mod tests;
mod tower;
mod trigonometric;

pub(crate) use substitution::{arguments, shifted};

use crate::atoms::cancelled;
use crate::derivative::with_derivatives_taken;
use crate::exponentials::{logarithm_of, split_exponential};
use crate::forms::{degree, expanded, is_rational, like_terms, partition, rewrite_upward, split_constant};
use crate::rules::{LOOP, MAX_DEPTH};
use crate::sign::{is_real, sign};
use crate::{Assumption, Rules, Transformed, partial_fractions_with};
use constants::with_plain_constants;
use monic_core::{Context, Error, Result};
use monic_expr::Formula;
use std::cmp::Ordering::Greater;
use std::collections::{BTreeMap, BTreeSet};

/// Guesses within guesses.
const MAX_GUESSES: usize = 10;
/// Integrands that may turn out hopeless, for each term of the input. They count by their size beside the term's, since
/// a search that leads nowhere swells.
const MAX_FAILURES: usize = 150;
/// Anything smaller counts as this many parts.
const SMALL_TERM: usize = 16;
/// No guess is made for an integrand that has more parts than this, and than the term of the input.
const LARGE_TERM: usize = 400;
/// Systems of undetermined coefficients that are set up within guesses, for each term of the input.
const MAX_ANSATZES: usize = 4;
/// Searches among the functions on a curve that may fail, for each term of the input.
const MAX_SURVEYS: usize = 3;

/// An antiderivative by the [standard rules](Rules::standard).
///
/// # Errors
/// As for [`Rules::integrate`].
pub fn integrate(f: &Formula, variable: &str) -> Result<Transformed> {
    Rules::standard().integrate(f, variable)
}

impl Rules {
    /// An antiderivative, continuous on every interval where the integrand is real and continuous. A real integrand
    /// gets a real answer. Every rational function has one, at the cost of its partial fractions; other integrands go
    /// through the rules and a bounded search among substitutions and integrations by parts.
    ///
    /// # Errors
    /// [`InvalidArgument`](monic_core::Error::InvalidArgument) if the rules loop, or a limit. An integral that is not
    /// found is no error.
    pub fn integrate(&self, f: &Formula, variable: &str) -> Result<Transformed> {
        self.integrate_with(f, variable, Context::plain())
    }

    /// [`integrate`](Self::integrate) under a context.
    ///
    /// # Errors
    /// Also those of the context.
    pub fn integrate_with(&self, f: &Formula, variable: &str, context: &Context) -> Result<Transformed> {
        let f = with_derivatives_taken(f)?;
        let open = |g: &Formula| {
            if g.is_zero() { g.clone() } else { Formula::call("integrate", [g.clone(), Formula::symbol(variable)]) }
        };
        let mut search = Search::new(self, variable, context);
        let [steps, ordinary] = search.without_impulses(&with_plain_constants(&f, variable, context)?)?;
        let [found, rest] = search.by_terms(&ordinary)?;
        let integrated = if rest.is_zero() { ordinary.clone() } else { search.without_terms(&ordinary, &rest) };

        let mut assumptions = search.assumptions;
        let result = match check::confirmed(&found, &integrated, variable, &mut assumptions, context)? {
            Some(found) => found + open(&rest),
            None => {
                assumptions.clear();
                open(&ordinary)
            }
        };
        Transformed::new(steps + result, assumptions, variable, || open(&f), context)
    }
}

/// `None` if the way that was tried leads nowhere.
type Found = Result<Option<Formula>>;

struct Search<'a> {
    rules: &'a Rules,
    x: &'a str,
    variable: Formula,
    context: &'a Context,
    assumptions: Vec<Assumption>,
    /// The integrands for which a guess is under way.
    guesses: Vec<Formula>,
    hopeless: BTreeSet<Formula>,
    /// The parts that further hopeless integrands may have in all.
    patience: usize,
    largest: usize,
    ansatzes: usize,
    surveys: usize,
    depth: usize,
}

impl<'a> Search<'a> {
    fn new(rules: &'a Rules, x: &'a str, context: &'a Context) -> Self {
        Self {
            rules,
            x,
            variable: Formula::symbol(x),
            context,
            assumptions: Vec::new(),
            guesses: Vec::new(),
            hopeless: BTreeSet::new(),
            patience: 0,
            largest: 0,
            ansatzes: 0,
            surveys: 0,
            depth: 0,
        }
    }

    /// Starts the bounds on the search afresh.
    fn allow_for(&mut self, f: &Formula) {
        self.hopeless.clear();
        self.patience = MAX_FAILURES * f.size().max(SMALL_TERM);
        self.largest = f.size().max(LARGE_TERM);
        self.ansatzes = MAX_ANSATZES;
        self.surveys = MAX_SURVEYS;
    }

    fn without_terms(&self, f: &Formula, terms: &Formula) -> Formula {
        like_terms(&(f - terms), self.x).into_iter().map(|(part, coefficient)| part * coefficient).sum()
    }

    /// The integral of some terms, and the others.
    fn by_terms(&mut self, f: &Formula) -> Result<[Formula; 2]> {
        if let Some(found) = if f.terms().len() > 1 { self.attempt(f, Self::by_rule)? } else { None } {
            return Ok([found, 0.into()]);
        }
        let (mut found, mut failed, is_outermost) = (Vec::new(), Vec::new(), self.depth == 0);
        let mut is_untried = f.terms().len() > 1;
        for (part, coefficient) in like_terms(f, self.x) {
            if is_outermost {
                self.allow_for(&part);
            }
            match self.attempt(&part, Self::of_term)? {
                Some(integral) => found.push(integral * coefficient),
                None => failed.push(part * coefficient),
            }
            // The terms of a derivative are often hopeless apart, and each would use up its patience.
            if is_outermost && failed.len() == 1 && std::mem::take(&mut is_untried) {
                let earlier = self.assumptions.len();
                if let Some(whole) = self.attempt_within_limits(f, Self::by_ansatz)? {
                    self.assumptions.drain(..earlier);
                    return Ok([whole, 0.into()]);
                }
            }
        }
        let mut rest: Formula = failed.iter().cloned().sum();
        if is_outermost {
            self.allow_for(f);
        }
        // Terms may have an integral together that they lack apart.
        if let Some(integral) = if failed.len() > 1 { self.attempt(&rest, Self::of_hard_sum)? } else { None } {
            found.push(integral);
            rest = 0.into();
        }
        Ok([found.into_iter().sum(), rest])
    }

    fn integral(&mut self, f: &Formula) -> Found {
        let Ok(f) = f.clone().checked() else { return Ok(None) };
        self.attempt(&f, |search, f| search.by_terms(f).map(|[found, rest]| rest.is_zero().then_some(found)))
    }

    /// What a failed attempt assumed is forgotten.
    fn attempt(&mut self, f: &Formula, method: impl FnOnce(&mut Self, &Formula) -> Found) -> Found {
        let count = self.assumptions.len();
        let found = method(self, f)?;
        self.assumptions.truncate(if found.is_some() { usize::MAX } else { count });
        Ok(found)
    }

    fn of_term(&mut self, f: &Formula) -> Found {
        self.context.checkpoint()?;
        if !f.contains(self.x) {
            return Ok(Some(f * &self.variable));
        }
        if self.depth == MAX_DEPTH {
            return Err(LOOP);
        }
        self.depth += 1;
        let found = self.first_of(f, &[Self::by_rule, Self::by_shifted_rule, Self::of_rational, Self::by_guessing]);
        self.depth -= 1;
        found
    }

    fn first_of(&mut self, f: &Formula, methods: &[fn(&mut Self, &Formula) -> Found]) -> Found {
        methods.iter().find_map(|method| self.attempt(f, method).transpose()).transpose()
    }

    fn by_rule(&mut self, f: &Formula) -> Found {
        let [constant, f] = split_constant(f, self.x);
        let Some(instance) = self.rules.best_under(&f, self.x, None, &self.assumptions) else { return Ok(None) };
        self.assumptions.extend(instance.assumptions);
        let mut integrals = BTreeMap::new();
        for part in instance.result.parts() {
            if let Some(("integrate", [inner, by])) = part.as_call()
                && *by == self.variable
            {
                if self.depth == MAX_DEPTH {
                    return Err(LOOP);
                }
                // A rule for a sum can lead back to itself without passing through any term.
                let step = usize::from(f.terms().len() > 1);
                self.depth += step;
                let found = self.integral(inner)?;
                self.depth -= step;
                let Some(found) = found else { return Ok(None) };
                integrals.insert(part, found);
            }
        }
        Ok(Some(instance.result.rewrite(&|part| integrals.get(part).cloned()) * constant))
    }

    fn of_rational(&mut self, f: &Formula) -> Found {
        is_rational(f, self.x)
            .then(|| crate::rational::integral(f, self.x, &mut self.assumptions, self.context))
            .transpose()
    }

    fn guess(&mut self, f: &Formula, methods: &[fn(&mut Self, &Formula) -> Found]) -> Found {
        if self.guesses.len() == MAX_GUESSES
            || self.patience == 0
            || f.size() > self.largest
            || self.guesses.contains(f)
            || self.hopeless.contains(f)
        {
            return Ok(None);
        }
        self.guesses.push(f.clone());
        let mut found = None;
        for &method in methods {
            // One way that leads far astray must leave some patience for the later ones.
            let reserve = if self.guesses.len() == 1 { self.patience / 3 } else { 0 };
            self.patience -= reserve;
            found = self.attempt_within_limits(f, method)?;
            self.patience += reserve;
            if found.is_some() {
                break;
            }
        }
        if let Some(failed) = self.guesses.pop().filter(|_| found.is_none()) {
            self.patience = self.patience.saturating_sub(failed.size().max(SMALL_TERM));
            self.hopeless.insert(failed);
        }
        Ok(found)
    }

    /// A guess that passes a limit of size, or meets a division by zero, is only a bad guess.
    fn attempt_within_limits(&mut self, f: &Formula, method: fn(&mut Self, &Formula) -> Found) -> Found {
        let (depth, guesses, assumptions) = (self.depth, self.guesses.len(), self.assumptions.len());
        match self.attempt(f, method) {
            Err(error) if !matches!(error, Error::Cancelled | Error::DeadlinePassed) && error != LOOP => {
                self.depth = depth;
                self.guesses.truncate(guesses);
                self.assumptions.truncate(assumptions);
                Ok(None)
            }
            outcome => outcome,
        }
    }

    /// The methods that give the shortest answers come first.
    fn by_guessing(&mut self, f: &Formula) -> Found {
        self.guess(
            f,
            &[
                Self::by_merging_exponentials,
                Self::by_inner_function,
                Self::by_cases,
                Self::by_linearizing,
                Self::by_trigonometric_substitution,
                Self::by_raised_inverse_function,
                Self::by_parts_on_inverse,
                Self::by_only_radical,
                Self::by_radicals,
                Self::by_perfect_square,
                Self::by_ansatz_for_roots_and_functions,
                Self::by_inner_radical,
                Self::by_ansatz_for_nested_roots,
                Self::by_eulers_substitution,
                Self::by_parts_on_polynomial,
                Self::by_exponential,
                Self::by_ansatz_without_roots,
                Self::by_quotient_by_root,
                Self::by_inverse_function,
                Self::by_partial_fractions,
                Self::by_shift,
                Self::by_expanding,
                Self::by_logarithm,
            ],
        )
    }

    fn of_hard_sum(&mut self, f: &Formula) -> Found {
        self.guess(
            f,
            &[
                Self::by_inner_function,
                Self::by_ansatz,
                Self::by_trigonometric_substitution,
                Self::by_common_denominator,
            ],
        )
    }

    fn by_merging_exponentials(&mut self, f: &Formula) -> Found {
        let flat = rewrite_upward(f, &|part| {
            let (power, outer) = part.as_power();
            let (base, inner) = power.as_power();
            let is_positive = inner.contains(self.x) && is_real(&inner) && sign(base) == Some(Greater);
            (is_positive && power != part).then(|| base.pow(inner * outer))
        });
        if flat.factors().iter().all(|factor| logarithm_of(factor, self.x).is_none()) {
            return Ok(None);
        }
        let [exponent, others] = split_exponential(&flat, self.x);
        let exponent = with_plain_constants(&exponent.expand(), self.x, self.context)?;
        self.of_other_form(f, &(others * exponent.apply("exp")))
    }

    /// Splits the rational factor of an integrand such as `exp(x)/(x^2 - 1)`.
    fn by_partial_fractions(&mut self, f: &Formula) -> Found {
        let [rational, others] = partition(f, |factor| is_rational(factor, self.x));
        if degree(&rational, self.x).is_some() || others.parts().all(|part| part.as_call().is_none()) {
            return Ok(None);
        }
        let terms = partial_fractions_with(&rational, self.x, &[], self.context)?;
        self.of_other_form(f, &terms.iter().flat_map(Formula::terms).map(|term| term * &others).sum())
    }

    fn by_common_denominator(&mut self, f: &Formula) -> Found {
        let quotient = cancelled(f, self.context)?;
        if quotient.terms().len() > 1 { Ok(None) } else { self.integral(&quotient) }
    }

    fn by_expanding(&mut self, f: &Formula) -> Found {
        self.of_other_form(f, &expanded(f, self.context)?)
    }

    fn of_other_form(&mut self, f: &Formula, other: &Formula) -> Found {
        if other == f { Ok(None) } else { self.integral(other) }
    }

    /// The integral of `g`, taken at `u`.
    fn integral_at(&mut self, g: &Formula, u: &Formula) -> Found {
        Ok(self.integral(g)?.map(|found| found.substitute(self.x, u)))
    }
}
