//! Absolute values, signs, steps and impulses.

use super::{Found, Search};
use crate::facts::{is_switch, switched};
use crate::forms::{coefficients, expanded, like_terms, partition, unary};
use crate::sign::{is_real, sign};
use monic_core::Result;
use monic_expr::Formula;
use std::cmp::Ordering::{Greater, Less};

/// The argument of a function that switches where that is zero.
pub fn as_switch(f: &Formula) -> Option<&Formula> {
    is_switch(f).then(|| &f.children()[0])
}

impl Search<'_> {
    /// Integrates on both sides of a switch. The jump between them is removed at the end.
    pub(super) fn by_cases(&mut self, f: &Formula) -> Found {
        // The innermost comes last.
        let switches = f.parts().filter_map(as_switch).filter(|u| u.contains(self.x) && is_real(u));
        let Some(u) = switches.last() else { return Ok(None) };
        let [above, below] =
            [Greater, Less].map(|side| f.rewrite(&|part| (as_switch(part)? == u).then(|| switched(part, side))));
        match sign(u) {
            Some(Greater) => return self.integral(&above),
            Some(Less) => return self.integral(&below),
            _ => {}
        }

        let Some(upper) = self.integral(&above)? else { return Ok(None) };
        if below == above || below == -&above {
            return Ok(Some(if below == above { upper } else { upper * u.apply("sign") }));
        }
        let Some(lower) = self.integral(&below)? else { return Ok(None) };
        let step = u.apply("heaviside");
        Ok(Some(match f.parts().any(|part| *part == step) {
            true => &lower + (upper - &lower) * step,
            false => (&upper + &lower) / 2 + (upper - lower) * u.apply("sign") / 2,
        }))
    }

    /// The steps that the impulses of an integrand make, and its other terms.
    pub(super) fn without_impulses(&self, f: &Formula) -> Result<[Formula; 2]> {
        let is_impulse = |part: &Formula| matches!(unary(part), Some(("dirac", u)) if u.contains(self.x));
        if !f.parts().any(is_impulse) {
            return Ok([0.into(), f.clone()]);
        }
        let step = |term: &Formula| {
            let [impulse, weight] = partition(term, is_impulse);
            let (_, u) = unary(&impulse).filter(|(_, u)| is_real(u))?;
            let [offset, rate] = coefficients::<2>(u, self.x)?;
            // The weight must be continuous at the impulse.
            if weight.parts().any(|part| is_impulse(part) || as_switch(part).is_some_and(|v| v.contains(self.x))) {
                return None;
            }
            (weight.substitute(self.x, &(-offset / &rate)) * u.apply("heaviside") / rate).checked().ok()
        };
        let (mut steps, mut others) = (Vec::new(), Vec::new());
        for (part, coefficient) in like_terms(&expanded(f, self.context)?, self.x) {
            match step(&part) {
                Some(step) => steps.push(step * coefficient),
                None => others.push(part * coefficient),
            }
        }
        Ok([steps, others].map(|terms| terms.into_iter().sum()))
    }
}
