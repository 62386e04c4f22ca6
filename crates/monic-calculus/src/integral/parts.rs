//! Integration by parts.

use super::algebraic::rationalized_if_shorter;
use super::{Found, Search};
use crate::derivative::slope;
use crate::forms::{collected, degree, expanded, is_rational, like_terms, partition, unary};
use crate::sign::is_real;
use monic_expr::Formula;

/// Functions whose derivatives are simpler than they are.
pub const INVERSES: [&str; 18] = [
    "log", "asin", "acos", "atan", "acot", "asec", "acsc", "asinh", "acosh", "atanh", "acoth", "asech", "acsch", "erf",
    "erfc", "Si", "Ci", "Ei",
];
const MAX_DEGREE: i64 = 2000;

impl Search<'_> {
    /// Differentiates the powers of logarithms and inverse functions: all together, or else one of them.
    pub(super) fn by_parts_on_inverse(&mut self, f: &Formula) -> Found {
        let [inverses, _] = partition(f, |factor| {
            let (base, exponent) = factor.as_power();
            unary(base).is_some_and(|call| INVERSES.contains(&call.0)) && exponent.as_i64() > Some(0)
        });
        if !inverses.contains(self.x) {
            return Ok(None);
        }
        let singly = if inverses.factors().len() > 1 { inverses.factors() } else { &[] };
        for inverse in std::iter::once(&inverses).chain(singly) {
            if let Some(found) = self.attempt(f, |search, f| search.by_parts(inverse, &(f / inverse)))? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn by_parts(&mut self, differentiated: &Formula, integrated: &Formula) -> Found {
        let Some(outer) = self.integral(integrated)? else { return Ok(None) };
        let mut terms = Vec::new();
        for factor in differentiated.factors() {
            let (function, count) = factor.as_power();
            let function_slope = rationalized_if_shorter(&self.slope_of_inverse(function), self.x, self.context)?;
            let share = differentiated / function * count * function_slope;
            match is_rational(&outer, self.x) {
                true => terms.push(&outer * share),
                false => terms.extend(like_terms(&outer, self.x).into_iter().map(|(part, c)| part * &share * c)),
            }
        }
        let rest = self.integral(&terms.into_iter().sum())?;
        Ok(rest.map(|rest| outer * differentiated - rest))
    }

    /// For a real `u`, the root of `u^2 - 1` meets those of an integrand more readily than that of `1 - 1/u^2`.
    fn slope_of_inverse(&self, function: &Formula) -> Formula {
        let (direction, u) = match unary(function) {
            Some(("asec", u)) if is_real(u) => (1, u),
            Some(("acsc", u)) if is_real(u) => (-1, u),
            _ => return slope(function, self.x),
        };
        slope(u, self.x) * u.apply("sign") * direction / (u * (u.pow(2) - 1).expand().sqrt())
    }

    /// Differentiates a polynomial until it is gone.
    pub(super) fn by_parts_on_polynomial(&mut self, f: &Formula) -> Found {
        let x = self.x;
        let [polynomial, mut other] = partition(f, |factor| degree(factor, x).is_some());
        if !degree(&polynomial, x).is_some_and(|degree| (1..=MAX_DEGREE).contains(&degree)) {
            return Ok(None);
        }
        let mut polynomial = expanded(&polynomial, self.context)?;
        let mut terms = Vec::new();
        while !polynomial.is_zero() {
            let Some(next) = self.integral(&other)? else { return Ok(None) };
            other = collected(&next, x, self.context)?;
            terms.push(&polynomial * &other);
            polynomial = -slope(&polynomial, x);
        }
        Ok(Some(terms.into_iter().sum()))
    }
}
