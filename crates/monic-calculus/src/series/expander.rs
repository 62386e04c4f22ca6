//! The series of a formula, from those of its parts.

use super::arithmetic::{Bounded, Precision, Term, Truncated, times};
use crate::facts::{Decided, Stop};
use crate::limit::{LARGE, Limits};
use crate::sign::{is_real, sign};
use crate::{ZeroTest, zero_test_with};
use monic_core::Error;
use monic_expr::{Formula, Kind};
use std::cell::{Cell, RefCell};
use std::cmp::Ordering::{Greater, Less};
use std::collections::BTreeMap;

/// The variable of a series. No input can have this name.
pub const SMALL: &str = "#small";

const ON_A_CUT: Stop = Stop::Undecided("a root or a logarithm is taken on its branch cut, from an unknown side");

pub struct Expander<'a> {
    pub limits: &'a Limits<'a>,
    /// The logarithm of the small variable, in terms of the large one.
    pub logarithm: Formula,
    pub precision: Precision,
    /// Whether a step has used that the small variable is positive.
    pub is_one_sided: Cell<bool>,
    /// Whether a value may have an imaginary part.
    is_complex: Cell<bool>,
    known: RefCell<BTreeMap<Formula, Truncated>>,
}

/// A series as `lead (1 + small)`.
pub struct Factored {
    pub lead: Term,
    pub small: Truncated,
}

impl<'a> Expander<'a> {
    pub fn new(limits: &'a Limits<'a>, logarithm: Formula, precision: Precision) -> Self {
        Self {
            limits,
            logarithm,
            precision,
            is_one_sided: false.into(),
            is_complex: false.into(),
            known: RefCell::default(),
        }
    }

    pub fn series(&self, f: &Formula) -> Decided<Truncated> {
        if !f.contains(SMALL) {
            return Ok(Truncated::constant(f.clone().checked()?));
        }
        if let Some(known) = self.known.borrow().get(f) {
            return Ok(known.clone());
        }
        self.limits.facts.context.checkpoint()?;
        let series = match f.kind() {
            Kind::Sum(terms) => self.sum(terms.iter().map(|term| self.series(term)).collect::<Decided<_>>()?)?,
            Kind::Product(factors) => {
                let one = Truncated::constant(1.into());
                factors.iter().try_fold(one, |product, factor| self.product(&product, &self.series(factor)?))?
            }
            Kind::Power([base, exponent]) if exponent.contains(SMALL) => {
                self.series(&(exponent * base.apply("log")).apply("exp"))?
            }
            Kind::Power([base, exponent]) => self.power(base, exponent)?,
            Kind::Call(name, arguments) => self.call(name, arguments)?,
            _ => Truncated::monomial(1.into(), 1.into()),
        };
        self.known.borrow_mut().insert(f.clone(), series.clone());
        Ok(series)
    }

    /// `None` if the formula is zero.
    pub fn factored(&self, f: &Formula) -> Decided<Option<Factored>> {
        let mut series = self.trimmed(self.series(f)?, None)?;
        if series.terms.is_empty() {
            let is_zero = series.order.is_none() || self.is_identically_zero(f)?;
            return if is_zero { Ok(None) } else { Err(Stop::Imprecise) };
        }
        let lead = series.terms.remove(0);
        let small = series.scaled(&lead.coefficient.pow(-1)).shifted(&-&lead.exponent);
        Ok(Some(Factored { lead, small }))
    }

    fn is_identically_zero(&self, f: &Formula) -> Decided<bool> {
        // A square stands for each positive variable.
        let positive = |f: Formula, name: &str| f.substitute(name, &Formula::symbol(name).pow(2));
        let f = [SMALL, LARGE].into_iter().fold(f.clone(), positive);
        Ok(zero_test_with(&f, self.limits.facts.context)? == ZeroTest::Zero)
    }

    /// `None` if the formula has a pole.
    pub fn bounded_series(&self, f: &Formula) -> Decided<Option<Bounded>> {
        self.bounded(self.series(f)?)
    }

    /// Checks that the principal root or logarithm of `f` is that of its leading term, times that of the rest.
    fn check_branch(&self, f: &Formula, lead: &Term) -> Decided<()> {
        let c = &lead.coefficient;
        let is_variable_itself = lead.exponent.as_i64() == Some(1) && sign(c) == Some(Greater);
        if !lead.exponent.is_zero() && !is_variable_itself {
            self.is_one_sided.set(true);
        }
        if self.is_complex.get() || !is_real(f) {
            let is_off_the_cut = match is_real(c) {
                true => self.limits.sign(c)? == Greater,
                false => !c.contains(LARGE) && !self.limits.facts.is_zero(&(c + c.apply("abs")))?,
            };
            let is_exact = self.series(f).is_ok_and(|series| series.order.is_none() && series.terms.len() == 1);
            return if is_off_the_cut || is_exact { Ok(()) } else { Err(ON_A_CUT) };
        }
        self.is_complex.set(sign(c) == Some(Less));
        Ok(())
    }

    fn power(&self, base: &Formula, exponent: &Formula) -> Decided<Truncated> {
        let Some(Factored { lead, small }) = self.factored(base)? else {
            let is_positive = self.limits.facts.sign(exponent)? == Greater;
            return if is_positive { Ok(Truncated::constant(0.into())) } else { Err(Error::DivisionByZero.into()) };
        };
        if exponent.as_i64().is_none() {
            self.check_branch(base, &lead)?;
        }
        let start = times(&lead.exponent, exponent);
        if start.contains(LARGE) {
            return Err(Stop::Undecided("an exponent is not constant"));
        }
        let factor = lead.coefficient.pow(exponent.clone()).checked()?;
        Ok(self.binomial(&small, exponent)?.scaled(&factor).shifted(&start))
    }

    /// `(1 + u)^exponent`.
    fn binomial(&self, u: &Truncated, exponent: &Formula) -> Decided<Truncated> {
        let raised = exponent + 1;
        let [series] = self.recurrence(u, [1.into()], |term, reached, [earlier]| {
            [times(&times(&term.coefficient, &(times(&raised, &term.exponent) - reached)), earlier)]
        })?;
        Ok(series)
    }

    pub fn log(&self, u: &Formula) -> Decided<Truncated> {
        let Factored { lead, small } = self.factored(u)?.ok_or(Stop::Undecided("it holds the logarithm of zero"))?;
        self.check_branch(u, &lead)?;
        let constant = lead.coefficient.apply("log") + times(&lead.exponent, &self.logarithm);
        self.integral(constant, &self.binomial(&small, &Formula::from(-1))?, &small)
    }

    /// `constant + integral of slope du`.
    pub fn integral(&self, constant: Formula, slope: &Truncated, u: &Truncated) -> Decided<Truncated> {
        let rate = self.product(slope, &u.weighted(Formula::clone))?;
        let rate = self.bounded(rate)?.ok_or(Stop::Undecided("a function is taken where it is infinite"))?;
        if !self.limits.is_zero(&rate.constant)? {
            return Err(Stop::Undecided("a function is taken where it is infinite"));
        }
        let constant = Truncated::constant(self.limits.facts.refined(&constant.checked()?));
        self.sum(vec![constant, rate.small.weighted(|exponent| exponent.pow(-1))])
    }
}
