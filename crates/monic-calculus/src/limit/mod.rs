//! One-sided limits of real functions. Each is moved to infinity, where waves are parted from what does not oscillate.

mod gruntz;
mod tails;

pub use gruntz::{LARGE, Limits};
pub use tails::Tail;

use crate::Point;
use crate::facts::{Decided, Facts, Stop, is_switch, switched};
use crate::forms::{coefficients, partition, unary};
use crate::series::in_basic_functions;
use crate::waves::{CIRCULAR, hyperbolic_as_exponentials};
use monic_expr::{Formula, Kind};
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

const OSCILLATES: Stop = Stop::Undecided("a function of something that oscillates has no known limit");

/// A point, and the side from which it is neared.
#[derive(Clone, Copy)]
pub enum Approach<'a> {
    FromAbove(&'a Point),
    FromBelow(&'a Point),
}

pub enum Limit {
    Finite(Formula),
    Infinite,
    /// It has no finite limit, since it holds a wave that does not die down.
    Oscillating,
}

impl<'a> Approach<'a> {
    pub fn point(self) -> &'a Point {
        let (Self::FromAbove(point) | Self::FromBelow(point)) = self;
        point
    }

    /// A place that nears the point as the large variable grows.
    fn path(self) -> Formula {
        let large = Formula::symbol(LARGE);
        match (self.point(), self) {
            (Point::Infinity, _) => large,
            (Point::NegativeInfinity, _) => -large,
            (Point::Finite(place), Self::FromAbove(_)) => place + 1 / large,
            (Point::Finite(place), Self::FromBelow(_)) => place - 1 / large,
        }
    }
}

/// A function near a point, as `steady + sum of amplitude * wave`. Neither `steady` nor an amplitude oscillates.
pub struct Germ<'a> {
    pub limits: Limits<'a>,
    pub steady: Formula,
    /// The amplitude of each sine or cosine whose argument is unbounded.
    pub waves: BTreeMap<Formula, Formula>,
}

pub fn limit(f: &Formula, x: &str, approach: Approach, facts: &Facts) -> Decided<Limit> {
    Germ::new(f, x, approach, facts)?.limit()
}

/// The sign that `f` has near the point.
pub fn sign_near(f: &Formula, x: &str, approach: Approach, facts: &Facts) -> Decided<Ordering> {
    let germ = Germ::new(f, x, approach, facts)?;
    if germ.waves.is_empty() { germ.limits.sign(&germ.steady) } else { Err(OSCILLATES) }
}

impl<'a> Germ<'a> {
    pub fn new(f: &Formula, x: &str, approach: Approach, facts: &'a Facts<'a>) -> Decided<Self> {
        let mut germ = Self { limits: Limits::new(facts), steady: 0.into(), waves: BTreeMap::new() };
        let prepared = germ.prepared(&f.substitute(x, &approach.path()).checked()?)?;
        if germ.oscillates(&prepared)? {
            germ.part_waves(&prepared)?;
        } else {
            germ.steady = prepared;
        }
        Ok(germ)
    }

    /// In the functions that Gruntz's algorithm knows.
    fn prepared(&self, f: &Formula) -> Decided<Formula> {
        if !f.contains(LARGE) || f.children().is_empty() {
            return Ok(f.clone());
        }
        if let Some(other) = in_basic_functions(f).or_else(|| by_eulers_formula(f)) {
            return self.prepared(&other);
        }
        let f = f.with_children(f.children().iter().map(|child| self.prepared(child)).collect::<Decided<_>>()?);
        if let Kind::Power([base, exponent]) = f.kind()
            && exponent.contains(LARGE)
        {
            return self.prepared(&(exponent * base.apply("log")).apply("exp"));
        }
        let Some((name, u)) = unary(&f).filter(|_| f.contains(LARGE)) else { return Ok(f.checked()?) };
        if self.oscillates(u)? {
            return Err(OSCILLATES);
        }
        Ok(match name {
            _ if is_switch(&f) => switched(&f, self.limits.sign(u)?),
            "sinh" | "cosh" if self.limits.finite(u)?.is_none() => hyperbolic_as_exponentials(&f, LARGE),
            "erf" | "erfc" | "Ei" | "Si" | "Ci" if self.limits.finite(u)?.is_none() => {
                tails::with_tail(name, u, self.limits.sign(u)? as i64).ok_or(OSCILLATES)?
            }
            _ => f.clone(),
        })
    }

    fn oscillates(&self, f: &Formula) -> Decided<bool> {
        for part in f.parts() {
            let phase = match part.as_call() {
                Some(("sin" | "cos", [phase]) | ("besselj" | "besseli", [_, phase])) => phase,
                _ => continue,
            };
            if self.limits.finite(phase)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn part_waves(&mut self, f: &Formula) -> Decided<()> {
        let mut unbounded = BTreeSet::new();
        let mut terms = Vec::new();
        for term in f.expand().checked()?.terms() {
            for part in term.parts().filter(|part| CIRCULAR.wave(part).is_some()) {
                unbounded.extend(self.oscillates(part)?.then(|| part.clone()));
            }
            let [waves, amplitude] = partition(term, |factor| unbounded.contains(factor.as_power().0));
            let waves = CIRCULAR.linearized(&waves, LARGE).unwrap_or(waves);
            terms.extend(waves.terms().iter().map(|wave| wave * &amplitude));
        }

        for term in terms {
            let mut wave = None;
            for factor in term.factors() {
                if self.oscillates(factor)? && (CIRCULAR.wave(factor).is_none() || wave.replace(factor).is_some()) {
                    return Err(OSCILLATES);
                }
            }
            match wave {
                Some(wave) => *self.waves.entry(wave.clone()).or_insert_with(|| 0.into()) += &term / wave,
                None => self.steady += &term,
            }
        }
        Ok(())
    }

    pub fn tends_to_zero(&self, f: &Formula) -> Decided<bool> {
        self.limit_by_terms(f)?.map_or(Ok(false), |limit| self.limits.facts.is_zero(&limit))
    }

    pub fn limit(&self) -> Decided<Limit> {
        let mut phases = BTreeSet::new();
        for (wave, amplitude) in &self.waves {
            if !self.tends_to_zero(amplitude)? {
                phases.insert(&wave.children()[0]);
            }
        }
        if phases.is_empty() {
            return Ok(self.limit_by_terms(&self.steady)?.map_or(Limit::Infinite, Limit::Finite));
        }

        // Waves of different frequencies cannot cancel.
        let rate = |phase: &&Formula| Some(coefficients::<2>(phase, LARGE)?[1].pow(2).as_rational()?.clone());
        let rates: Option<BTreeSet<_>> = phases.iter().map(rate).collect();
        let are_independent = phases.len() == 1 || rates.is_some_and(|rates| rates.len() == phases.len());
        if are_independent { Ok(Limit::Oscillating) } else { Err(OSCILLATES) }
    }

    /// Terms that converge are taken one by one, which spares comparing them.
    fn limit_by_terms(&self, f: &Formula) -> Decided<Option<Formula>> {
        let (mut limits, mut unbounded) = (Vec::new(), Vec::new());
        for term in f.terms() {
            match self.limits.finite(term)? {
                Some(limit) => limits.push(limit),
                None => unbounded.push(term.clone()),
            }
        }
        let rest = self.limits.finite(&unbounded.into_iter().sum())?;
        Ok(rest.map(|rest| limits.into_iter().chain([rest]).sum()))
    }
}

/// An exponential whose exponent has imaginary terms, with a sine and a cosine for them.
fn by_eulers_formula(f: &Formula) -> Option<Formula> {
    let ("exp", u) = unary(f)? else { return None };
    let (i, u) = (Formula::imaginary_unit(), u.expand());
    let phase: Formula = u.terms().iter().filter(|term| term.factors().contains(&i)).map(|term| term / &i).sum();
    let growth = (&u - (&phase * &i).expand()).apply("exp");
    phase.contains(LARGE).then(|| growth * (phase.apply("cos") + i * phase.apply("sin")))
}
