//! Integration by parts.

use super::{Found, Search};
use crate::derivative::slope;
use crate::forms::{collected, degree, partition, unary};
use monic_expr::Formula;

/// Functions whose derivatives are simpler than they are.
const INVERSES: [&str; 8] = ["log", "asin", "acos", "atan", "asinh", "acosh", "atanh", "erf"];
const MAX_DEGREE: i64 = 2000;

impl Search<'_> {
    /// Differentiates a power of a logarithm or of an inverse function.
    pub(super) fn by_parts_on_inverse(&mut self, f: &Formula) -> Found {
        let [inverse, others] = partition(f, |factor| {
            let (base, exponent) = factor.as_power();
            unary(base).is_some_and(|call| INVERSES.contains(&call.0)) && exponent.as_i64() > Some(0)
        });
        if !inverse.contains(self.x) {
            return Ok(None);
        }
        let Some(outer) = self.integral(&others)? else { return Ok(None) };
        let rest = self.integral(&(&outer * slope(&inverse, self.x)))?;
        Ok(rest.map(|rest| outer * inverse - rest))
    }

    /// Differentiates a polynomial until it is gone.
    pub(super) fn by_parts_on_polynomial(&mut self, f: &Formula) -> Found {
        let x = self.x;
        let [polynomial, mut other] = partition(f, |factor| degree(factor, x).is_some());
        if !degree(&polynomial, x).is_some_and(|degree| (1..=MAX_DEGREE).contains(&degree)) {
            return Ok(None);
        }
        let (Ok(mut polynomial), mut terms) = (polynomial.expand().checked(), Vec::new()) else { return Ok(None) };
        while !polynomial.is_zero() {
            let Some(next) = self.integral(&other)? else { return Ok(None) };
            other = collected(&next, x, self.context)?;
            terms.push(&polynomial * &other);
            polynomial = -slope(&polynomial, x);
        }
        Ok(Some(terms.into_iter().sum()))
    }
}
