//! Changes of the variable.

use super::constants::rational_value;
use super::samples::{looks_locally_constant, smooth_slope};
use super::shape::{as_sign, weight};
use super::{Found, Search};
use crate::atoms::cancelled;
use crate::exponentials::logarithm_of;
use crate::forms::{coefficients, common_measure, degree, like_terms, partition, primitive, tidy, unary};
use crate::sign::is_real;
use crate::waves::hyperbolic_as_exponentials;
use crate::zero::is_proved_zero;
use monic_core::Result;
use monic_expr::{Formula, Kind};
use std::collections::{BTreeMap, BTreeSet};

const MAX_SHIFTS: usize = 3;
const MAX_INNER_FUNCTIONS: usize = 12;
const MAX_CANCELLED_WEIGHT: i64 = 100;
/// Of an exponential as a power of another.
const MAX_DEGREE: i64 = 64;

/// What the functions and roots are taken of, and the exponents.
pub fn arguments<'a>(f: &'a Formula, x: &'a str) -> BTreeSet<&'a Formula> {
    let is_applied = |part: &&Formula| match part.kind() {
        Kind::Power([base, exponent]) => exponent.as_i64().is_none() || base.terms().len() > 1,
        kind => matches!(kind, Kind::Call(..)),
    };
    f.parts().filter(is_applied).flat_map(Formula::children).filter(|argument| argument.contains(x)).collect()
}

/// With a linear `value` for `x`, and linear and quadratic parts multiplied out.
pub fn shifted(f: &Formula, x: &str, value: &Formula, context: &monic_core::Context) -> Formula {
    f.rewrite(&|part| {
        let found = degree(part, x).filter(|&degree| degree <= 2 && part.as_power().1.as_i64() == Some(1))?;
        let term = |(power, coefficient): (Formula, Formula)| {
            power * tidy(coefficient.clone(), context).unwrap_or(coefficient)
        };
        Some(if found == 0 {
            part.clone()
        } else {
            like_terms(&part.substitute(x, value).expand(), x).into_iter().map(term).sum()
        })
    })
}

impl Search<'_> {
    /// Linear arguments, and what completes the square in quadratic ones; each with the integrand in that variable.
    fn shifts(&self, f: &Formula) -> Vec<[Formula; 2]> {
        let shift = |argument: &Formula| match coefficients::<3>(argument, self.x) {
            Some([_, b, a]) => Some([b / (2 * a), 1.into()]),
            None => coefficients::<2>(argument, self.x),
        };
        let has_abs = f.parts().any(|part| matches!(unary(part), Some(("abs", _))));
        let lines =
            BTreeSet::from_iter(arguments(f, self.x).into_iter().filter(|u| !has_abs || is_real(u)).filter_map(shift));
        let pair = |[b, a]: [Formula; 2]| {
            [&a * &self.variable + &b, shifted(f, self.x, &((&self.variable - b) / &a), self.context) / a]
        };
        lines.into_iter().filter(|[b, a]| !b.is_zero() || a.as_i64() != Some(1)).take(MAX_SHIFTS).map(pair).collect()
    }

    fn after_shift(&mut self, f: &Formula, method: fn(&mut Self, &Formula) -> Found) -> Found {
        let (x, shifts) = (self.x, self.shifts(f));
        let at = |[u, g]: [Formula; 2]| {
            self.attempt(&g, method).map(|found| found.map(|found| found.substitute(x, &u))).transpose()
        };
        shifts.into_iter().find_map(at).transpose()
    }

    pub(super) fn by_shifted_rule(&mut self, f: &Formula) -> Found {
        self.after_shift(f, Self::by_rule)
    }

    pub(super) fn by_shift(&mut self, f: &Formula) -> Found {
        self.after_shift(f, Self::integral)
    }

    /// For `g(u) u'`.
    pub(super) fn by_inner_function(&mut self, f: &Formula) -> Found {
        let x = self.x;
        let calls = f.parts().filter(|part| part.as_call().is_some() || part.as_power().1.contains(x));
        let raised = f
            .factors()
            .iter()
            .map(Formula::as_power)
            .filter(|(base, exponent)| **base == self.variable && !exponent.contains(x));
        // A reciprocal that is no argument would disguise the integrand, and bring in a jump at zero.
        let raised = raised.filter(|(_, exponent)| exponent.as_i64().is_none_or(|whole| whole > 0));
        let candidates = arguments(f, x)
            .into_iter()
            .chain(calls)
            .cloned()
            .chain(raised.map(|(base, exponent)| base.pow(exponent + 1)))
            .chain(self.common_power(f));
        let mut candidates = Vec::from_iter(BTreeSet::from_iter(
            candidates.filter(|u| degree(u, x).is_none_or(|degree| degree > 1) && is_real(u)),
        ));
        candidates.sort_by_key(|u| std::cmp::Reverse(u.size()));
        for u in candidates.into_iter().take(MAX_INNER_FUNCTIONS) {
            self.context.checkpoint()?;
            if let Some([outer, constant]) = self.outer_function(f, &u)?
                && let Some(found) = self.integral_at(&outer, &u)?
            {
                return Ok(Some(found * constant));
            }
        }
        Ok(None)
    }

    /// The highest power of `x` of which `x f` is a function.
    fn common_power(&self, f: &Formula) -> Option<Formula> {
        let mut exponents = Vec::new();
        let mut pending = vec![f * &self.variable];
        while let Some(part) = pending.pop() {
            match part.as_power() {
                (base, exponent) if *base == self.variable => exponents.push(exponent),
                _ => pending.extend(part.children().iter().cloned()),
            }
        }
        let first = exponents.first().filter(|first| !first.contains(self.x))?;
        let multiples = exponents.iter().map(|exponent| (exponent / first).as_rational().cloned());
        let unit = first * Formula::from(common_measure(multiples.collect::<Option<Vec<_>>>()?));
        let unit = if unit.looks_negative() { -unit } else { unit };
        (unit.as_rational().is_none() || unit.as_i64().is_some()).then(|| self.variable.pow(unit))
    }

    /// The `g` and the `c` with `f = c g(u) u'`, where `c` is constant between its jumps.
    fn outer_function(&self, f: &Formula, u: &Formula) -> Result<Option<[Formula; 2]>> {
        let (new, (base, exponent)) = (Formula::symbol("#u"), u.as_power());
        let replaced = |g: &Formula| {
            g.rewrite(&|part| {
                let power = (part.as_power().0 == base).then(|| part.as_power().1 / &exponent)?;
                (power.as_i64().is_some() || exponent.as_i64() == Some(1) && !power.contains(self.x))
                    .then(|| new.pow(power))
            })
        };
        let inner_slope = smooth_slope(u, self.x);
        let [content, rest] = primitive(&inner_slope);
        let Ok(quotient) = crate::forms::product([f.clone(), rest.pow(-1), content.pow(-1)]).checked() else {
            return Ok(None);
        };
        let mut outer = replaced(&quotient);
        let has_sum = f.terms().len() > 1 || inner_slope.terms().len() > 1;
        if outer.contains(self.x) && has_sum && weight(&quotient, self.x) <= MAX_CANCELLED_WEIGHT {
            // A form that passes a limit is only a bad guess.
            let lowest = cancelled(&(replaced(f) / &inner_slope), self.context);
            outer = lowest.map_or(outer, |quotient| replaced(&quotient));
        }

        let mut constant = Formula::from(1);
        if outer.contains(self.x) {
            let [own, others] = partition(&replaced(f), |factor| factor.contains("#u"));
            (outer, constant) = (own, others / inner_slope);
            if outer.contains(self.x) || !outer.contains("#u") || !self.is_locally_constant(&constant)? {
                return Ok(None);
            }
            constant = as_sign(&constant, self.x, self.context)?;
        }
        let outer = outer.substitute("#u", &self.variable);
        Ok((outer != *f).then_some([outer, constant]))
    }

    fn is_locally_constant(&self, f: &Formula) -> Result<bool> {
        Ok(looks_locally_constant(f, self.x) && is_proved_zero(&smooth_slope(f, self.x), self.context)?)
    }

    /// For functions of one exponential.
    pub(super) fn by_exponential(&mut self, f: &Formula) -> Found {
        let (x, g) = (self.x, hyperbolic_as_exponentials(f, self.x));
        let line = |part: &Formula| coefficients::<2>(&logarithm_of(part, x)?, x).filter(|line| is_real(&line[1]));
        let rates = Vec::from_iter(g.parts().filter_map(line).map(|[_, rate]| rate));
        let mut ratios = BTreeMap::new();
        for rate in BTreeSet::from_iter(&rates) {
            ratios.insert(rate, rational_value(&(rate / &rates[0]), self.context)?);
        }
        let multiples = ratios.values().map(|ratio| ratio.as_ref()?.as_rational().cloned()).collect::<Option<Vec<_>>>();
        if let Some((first, multiples)) = rates.first().zip(multiples) {
            let rate = first * Formula::from(common_measure(multiples)) * if first.looks_negative() { -1 } else { 1 };
            let power = |[offset, own]: [Formula; 2]| {
                Some(
                    offset.apply("exp")
                        * Formula::symbol("#u").pow(
                            (ratios.get(&own)?.as_ref()? * first / &rate)
                                .as_i64()
                                .filter(|k| (-MAX_DEGREE..=MAX_DEGREE).contains(k))?,
                        ),
                )
            };
            let outer = g.rewrite(&|part| power(line(part)?));
            if !outer.contains(x) {
                let outer = outer.substitute("#u", &self.variable) / (&rate * &self.variable);
                return self.integral_at(&outer, &(rate * &self.variable).apply("exp"));
            }
        }
        self.of_other_form(f, &g)
    }

    /// For powers of `x` times functions of its logarithm.
    pub(super) fn by_logarithm(&mut self, f: &Formula) -> Found {
        let (new, logarithm) = (self.variable.clone(), self.variable.apply("log"));
        if !f.parts().any(|part| *part == logarithm) {
            return Ok(None);
        }
        let g = f.rewrite(&|part| {
            if *part == logarithm { Some(new.clone()) } else { (*part == new).then(|| new.apply("exp")) }
        });
        self.integral_at(&(g * new.apply("exp")), &logarithm)
    }
}
