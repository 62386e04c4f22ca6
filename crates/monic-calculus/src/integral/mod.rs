//! The search for an antiderivative. Each step writes its new variable with the same symbol.

mod finish;
mod parts;
mod substitution;
mod trigonometric;

pub(crate) use substitution::{arguments, shifted};

use crate::derivative::with_derivatives_taken;
use crate::exponentials::{logarithm_of, split_exponential};
use crate::forms::{is_rational, like_terms, split_constant};
use crate::rules::{LOOP, MAX_DEPTH};
use crate::{Assumption, Rules, Transformed};
use monic_core::{Context, Result};
use monic_expr::Formula;
use std::collections::{BTreeMap, BTreeSet};

/// Guesses within guesses.
const MAX_GUESSES: usize = 10;
/// Integrands that may turn out hopeless, for each term of the input. They count by their size beside the term's, since
/// a search that leads nowhere swells.
const MAX_FAILURES: usize = 150;
/// Anything smaller counts as this many parts.
const SMALL_TERM: usize = 16;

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
        let mut search = Search {
            rules: self,
            x: variable,
            variable: Formula::symbol(variable),
            context,
            assumptions: Vec::new(),
            guesses: Vec::new(),
            hopeless: BTreeSet::new(),
            patience: 0,
            depth: 0,
        };
        let [found, rest] = search.by_terms(&f)?;
        let found = finish::finished(&found, &f, variable, &mut search.assumptions, context)?;
        let open = |g: &Formula| {
            if g.is_zero() { g.clone() } else { Formula::call("integrate", [g.clone(), Formula::symbol(variable)]) }
        };
        Transformed::new(found + open(&rest), search.assumptions, variable, || open(&f), context)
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
    depth: usize,
}

impl Search<'_> {
    /// The integral of some terms, and the others.
    fn by_terms(&mut self, f: &Formula) -> Result<[Formula; 2]> {
        if let Some(found) = if f.terms().len() > 1 { self.attempt(f, Self::by_rule)? } else { None } {
            return Ok([found, 0.into()]);
        }
        let (mut found, mut failed, is_outermost) = (Vec::new(), Vec::new(), self.depth == 0);
        for (part, coefficient) in like_terms(f, self.x) {
            if is_outermost {
                self.hopeless.clear();
                self.patience = MAX_FAILURES * part.size().max(SMALL_TERM);
            }
            match self.attempt(&part, Self::of_term)? {
                Some(integral) => found.push(integral * coefficient),
                None => failed.push(part * coefficient),
            }
        }
        let mut rest: Formula = failed.iter().cloned().sum();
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
        let Some(instance) = self.rules.best(&f, self.x, None) else { return Ok(None) };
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
            || self.guesses.contains(f)
            || self.hopeless.contains(f)
        {
            return Ok(None);
        }
        self.guesses.push(f.clone());
        let found = self.first_of(f, methods)?;
        if let Some(failed) = self.guesses.pop().filter(|_| found.is_none()) {
            self.patience = self.patience.saturating_sub(failed.size().max(SMALL_TERM));
            self.hopeless.insert(failed);
        }
        Ok(found)
    }

    fn by_guessing(&mut self, f: &Formula) -> Found {
        self.guess(
            f,
            &[
                Self::by_merging_exponentials,
                Self::by_inner_function,
                Self::by_linearizing,
                Self::by_trigonometric_substitution,
                Self::by_parts_on_inverse,
                Self::by_radical,
                Self::by_shift_under_root,
                Self::by_parts_on_polynomial,
                Self::by_exponential,
                Self::by_shift,
                Self::by_expanding,
                Self::by_logarithm,
            ],
        )
    }

    fn of_hard_sum(&mut self, f: &Formula) -> Found {
        self.guess(f, &[Self::by_inner_function])
    }

    fn by_merging_exponentials(&mut self, f: &Formula) -> Found {
        if f.factors().iter().all(|factor| logarithm_of(factor, self.x).is_none()) {
            return Ok(None);
        }
        let [exponent, others] = split_exponential(f, self.x);
        self.of_other_form(f, &(others * exponent.expand().apply("exp")))
    }

    fn by_expanding(&mut self, f: &Formula) -> Found {
        self.of_other_form(f, &f.expand())
    }

    fn of_other_form(&mut self, f: &Formula, other: &Formula) -> Found {
        if other == f { Ok(None) } else { self.integral(other) }
    }

    /// The integral of `g`, taken at `u`.
    fn integral_at(&mut self, g: &Formula, u: &Formula) -> Found {
        Ok(self.integral(g)?.map(|found| found.substitute(self.x, u)))
    }
}
