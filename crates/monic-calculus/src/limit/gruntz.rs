//! Limits at infinity of functions that do not oscillate (Gruntz, "On computing limits in a symbolic manipulation
//! system", 1996). The parts that vary most rapidly are written as powers of one small variable; the series in that
//! variable has coefficients that vary more slowly, and they are treated in the same way.

use crate::facts::{Decided, Facts, Stop};
use crate::forms::{rewrite_upward, unary};
use crate::series::{Expander, Precision, SMALL, Term};
use monic_expr::Formula;
use std::cell::{Cell, RefCell};
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::{BTreeMap, BTreeSet};

/// The variable that tends to infinity. No input can have this name.
pub const LARGE: &str = "#large";

/// The numbers of terms with which a series is tried.
const PRECISIONS: [usize; 6] = [1, 2, 4, 8, 16, 32];
/// Series within series, and in all.
const MAX_DEPTH: usize = 24;
const MAX_EXPANSIONS: usize = 2000;

const TOO_HARD: Stop = Stop::Undecided("a limit is too involved");

pub struct Limits<'a> {
    pub facts: &'a Facts<'a>,
    limits: RefCell<BTreeMap<Formula, Option<Formula>>>,
    leading_terms: RefCell<BTreeMap<Formula, Option<Term>>>,
    depth: Cell<usize>,
    expansions: Cell<usize>,
}

/// A formula in the small variable, and that variable's logarithm.
struct Rewritten {
    formula: Formula,
    logarithm: Formula,
}

impl<'a> Limits<'a> {
    pub fn new(facts: &'a Facts<'a>) -> Self {
        // All recursion ends at the variable itself, which is the reciprocal of the small one.
        let x = Formula::symbol(LARGE);
        let reciprocal = Term { exponent: Formula::from(-1), coefficient: 1.into() };
        let limits = RefCell::new(BTreeMap::from([(x.clone(), None)]));
        let leading_terms = RefCell::new(BTreeMap::from([(x, Some(reciprocal))]));
        Self { facts, limits, leading_terms, depth: 0.into(), expansions: 0.into() }
    }

    /// The limit; `None` if it is infinite.
    pub fn finite(&self, f: &Formula) -> Decided<Option<Formula>> {
        if !f.contains(LARGE) {
            return Ok(Some(f.clone().checked()?));
        }
        if let Some(known) = self.limits.borrow().get(f) {
            return Ok(known.clone());
        }
        let limit = self.expanded(f, |expander, f| match expander.bounded_series(f)? {
            Some(series) => self.finite(&series.constant),
            None => Ok(None),
        })?;
        self.limits.borrow_mut().insert(f.clone(), limit.clone());
        Ok(limit)
    }

    /// The sign that it has in the end.
    pub fn sign(&self, f: &Formula) -> Decided<Ordering> {
        if !f.contains(LARGE) {
            return self.facts.sign(f);
        }
        self.leading_term(f)?.map_or(Ok(Equal), |term| self.sign(&term.coefficient))
    }

    /// Whether it vanishes in the end.
    pub fn is_zero(&self, f: &Formula) -> Decided<bool> {
        if f.contains(LARGE) { Ok(self.leading_term(f)?.is_none()) } else { self.facts.is_zero(f) }
    }

    fn leading_term(&self, f: &Formula) -> Decided<Option<Term>> {
        if let Some(known) = self.leading_terms.borrow().get(f) {
            return Ok(known.clone());
        }
        let term = self.expanded(f, |expander, f| Ok(expander.factored(f)?.map(|series| series.lead)))?;
        self.leading_terms.borrow_mut().insert(f.clone(), term.clone());
        Ok(term)
    }

    /// Puts a question to the series of `f`, with more terms until it has an answer.
    fn expanded<T>(&self, f: &Formula, ask: impl Fn(&Expander, &Formula) -> Decided<T>) -> Decided<T> {
        if self.depth.get() == MAX_DEPTH || self.expansions.get() == MAX_EXPANSIONS {
            return Err(TOO_HARD);
        }
        self.expansions.set(self.expansions.get() + 1);
        self.depth.set(self.depth.get() + 1);
        let answer = self.rewritten(f).and_then(|Rewritten { formula, logarithm }| {
            let with_terms =
                |terms| ask(&Expander::new(self, logarithm.clone(), Precision { terms, span: None }), &formula);
            let mut answers = PRECISIONS.into_iter().map(with_terms);
            answers.find(|answer| !matches!(answer, Err(Stop::Imprecise))).unwrap_or(Err(TOO_HARD))
        });
        self.depth.set(self.depth.get() - 1);
        answer
    }

    /// The parts that vary most rapidly: exponentials, and perhaps the variable itself.
    fn most_rapid(&self, f: &Formula) -> Decided<BTreeSet<Formula>> {
        let mut found = BTreeSet::new();
        let is_candidate = match unary(f) {
            Some(("exp", exponent)) => self.finite(exponent)?.is_none(),
            _ => f.as_symbol() == Some(LARGE),
        };
        found.extend(is_candidate.then(|| f.clone()));
        for child in f.children().iter().filter(|child| child.contains(LARGE)) {
            let others = self.most_rapid(child)?;
            match found.first().zip(others.first()).map_or(Ok(Equal), |(a, b)| self.compare_growth(a, b))? {
                Less => found = others,
                Equal => found.extend(others),
                Greater => {}
            }
        }
        Ok(found)
    }

    fn compare_growth(&self, a: &Formula, b: &Formula) -> Decided<Ordering> {
        Ok(match self.finite(&(logarithm(a) / logarithm(b)))? {
            None => Greater,
            Some(ratio) if self.facts.is_zero(&ratio)? => Less,
            Some(_) => Equal,
        })
    }

    fn rewritten(&self, f: &Formula) -> Decided<Rewritten> {
        let (mut f, mut rapid) = (f.clone(), self.most_rapid(f)?);
        if rapid.contains(&Formula::symbol(LARGE)) {
            f = moved_up(&f);
            rapid = rapid.iter().map(moved_up).collect();
        }

        // The smallest has none of the others within it.
        let unit = logarithm(rapid.iter().min_by_key(|part| part.size()).ok_or(TOO_HARD)?);
        let unit = if self.sign(&unit)? == Greater { -unit } else { unit };
        let mut by_size = Vec::from_iter(&rapid);
        by_size.sort_by_key(|part| part.size());
        let mut replacements = BTreeMap::new();
        for part in by_size {
            let exponent = logarithm(part);
            let power = self.finite(&(&exponent / &unit))?.ok_or(TOO_HARD)?;
            let rest = (exponent.rewrite(&|inner| replacements.get(inner).cloned()) - &power * &unit).expand();
            replacements.insert(part, rest.apply("exp") * Formula::symbol(SMALL).pow(power));
        }
        Ok(Rewritten { formula: f.rewrite(&|part| replacements.get(part).cloned()).checked()?, logarithm: unit })
    }
}

fn logarithm(f: &Formula) -> Formula {
    match unary(f) {
        Some(("exp", exponent)) => exponent.clone(),
        _ => f.apply("log"),
    }
}

/// With the exponential of the variable in its place, which changes no limit.
fn moved_up(f: &Formula) -> Formula {
    let x = Formula::symbol(LARGE);
    let (exponential, round_trip) = (x.apply("exp"), x.apply("exp").apply("log"));
    rewrite_upward(&f.substitute(LARGE, &exponential), &|part| (*part == round_trip).then(|| x.clone()))
}
