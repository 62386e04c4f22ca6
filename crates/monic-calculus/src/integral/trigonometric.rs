//! Functions of sines and cosines, circular or hyperbolic.

use super::bioche::{COSINE, Change, SINE};
use super::shape::{sign_of, with_cancelled_radicands};
use super::{Found, Search};
use crate::forms::{coefficients, common_measure, degree, is_rational, leading_coefficient, rewrite_upward, unary};
use crate::sign::is_real;
use crate::waves::{CIRCULAR, Family, HYPERBOLIC, as_quotient};
use monic_expr::Formula;

const MAX_MULTIPLE: i64 = 32;

impl Search<'_> {
    /// Products of waves become sums. An odd power in one angle has a shorter answer by substitution.
    pub(super) fn by_linearizing(&mut self, f: &Formula) -> Found {
        let x = self.x;
        let is_chosen = |wave: &Formula| wave.contains(x) && self.context.checkpoint().is_ok();
        let linearized = |family: Family| Some((family, family.linearized_where(f, &is_chosen)?));
        let Some((family, sum)) = [CIRCULAR, HYPERBOLIC].into_iter().find_map(linearized) else {
            return self.context.checkpoint().map(|()| None);
        };
        self.context.checkpoint()?;
        let powers = Vec::from_iter(
            f.factors()
                .iter()
                .map(|factor| (family.wave(factor.as_power().0).map(|wave| wave.1), factor.as_power().1.as_i64())),
        );
        let is_one_angle =
            powers.iter().all(|power| power.0 == powers[0].0) && powers[0].0.is_some_and(|u| degree(u, x) == Some(1));
        let is_divided =
            f.factors().iter().any(|factor| factor.as_power().1.looks_negative() && !is_rational(factor, x));
        if is_divided || is_one_angle && powers.iter().any(|power| power.1.is_none_or(|count| count % 2 != 0)) {
            Ok(None)
        } else {
            self.integral(&sum)
        }
    }

    pub(super) fn by_trigonometric_substitution(&mut self, f: &Formula) -> Found {
        let f = rewrite_upward(f, &|part| as_quotient(part).filter(|_| part.contains(self.x)));
        match [CIRCULAR, HYPERBOLIC].into_iter().find_map(|family| Some((family, self.in_one_angle(&f, family)?))) {
            Some((family, [angle, g])) => self.by_symmetry(&g, family, &angle),
            None => Ok(None),
        }
    }

    /// An angle, and the integrand for it as a function of its sine and cosine.
    fn in_one_angle(&self, f: &Formula, family: Family) -> Option<[Formula; 2]> {
        let waves = f.parts().filter(|part| part.contains(self.x)).filter_map(|part| family.wave(part));
        let lines =
            waves.map(|(_, u)| coefficients::<2>(u, self.x).filter(|_| is_real(u))).collect::<Option<Vec<_>>>()?;
        let [offset, first] = lines.first()?;
        let unit = Formula::from(common_measure(
            lines.iter().map(|line| (&line[1] / first).as_rational().cloned()).collect::<Option<Vec<_>>>()?,
        ));
        let (offset, rate) = (offset * &unit, first * unit);
        let g = f.rewrite(&|part| {
            let (is_sine, u) = family.wave(part)?;
            let [own_offset, own_rate] = coefficients::<2>(u, self.x)?;
            let count = (own_rate / &rate).as_i64().filter(|count| (-MAX_MULTIPLE..=MAX_MULTIPLE).contains(count))?;
            let [sin, cos] =
                family.multiple(count.abs(), &(Formula::symbol(SINE) * count.signum()), &Formula::symbol(COSINE));
            let [phase_sin, phase_cos] =
                [family.sin, family.cos].map(|name| (&own_offset - &offset * count).expand().apply(name));
            Some(if is_sine {
                sin * phase_cos + cos * phase_sin
            } else {
                cos * phase_cos - sin * phase_sin * family.sign
            })
        });
        (!g.contains(self.x)).then(|| [&rate * &self.variable + offset, g / rate])
    }

    /// Bioche's rules, for a function `g` of the sine and the cosine of an angle. Where roots occur and no symmetry
    /// holds, the other wave is written as a root too, before the half angle is tried.
    fn by_symmetry(&mut self, g: &Formula, family: Family, angle: &Formula) -> Found {
        let has_waves = |f: &Formula| f.contains(SINE) || f.contains(COSINE);
        let is_algebraic = g.parts().any(|part| part.as_power().1.as_i64().is_none() && has_waves(part.as_power().0));
        let mut unsymmetric = Vec::new();
        for change in Change::all(g, family, angle, &self.variable) {
            let Some(parts) = change.even_and_odd_parts(self.context)? else { continue };
            if !parts[1].is_zero() {
                unsymmetric.push((change, parts));
                continue;
            }
            let found = self.attempt(g, |search, _| search.after_change(&change, &parts))?;
            if found.is_some() || !is_algebraic {
                return Ok(found);
            }
        }
        for (change, parts) in unsymmetric.iter().rev().filter(|_| is_algebraic) {
            if let Some(found) = self.attempt(g, |search, _| search.after_change(change, parts))? {
                return Ok(Some(found));
            }
        }

        let change = Change::half_angle(g, family, angle, &self.variable);
        let outer = with_cancelled_radicands(&change.integrand, self.x, self.context)?;
        self.after_change(&change, &[outer, 0.into()])
    }

    /// The integral of `even + odd other`, in terms of the old variable.
    fn after_change(&mut self, change: &Change, [even, odd]: &[Formula; 2]) -> Found {
        let Some(even_integral) = self.integral(even)? else { return Ok(None) };
        if odd.is_zero() && is_rational(even, self.x) {
            let even_integral = change.with_plain_logarithms(&even_integral, self.x);
            return Ok(match unary(&change.variable) {
                Some(("tan", angle)) => self.without_jumps(&even_integral, angle),
                _ => Some(even_integral.substitute(self.x, &change.variable)),
            }
            .map(|found| change.with_names_resolved(&found)));
        }
        let Some(odd_integral) = self.integral(&(odd * change.root(1)))? else { return Ok(None) };
        let found = change.undone(&even_integral, false, self.x, self.context)?;
        Ok(Some(found + change.undone(&odd_integral, true, self.x, self.context)?))
    }

    /// At the tangent of an angle. An arctangent that jumps with the tangent gains the steps that make up for it
    /// (Jeffrey and Rich, "The evaluation of trigonometric integrals avoiding spurious discontinuities", 1994).
    fn without_jumps(&self, found: &Formula, angle: &Formula) -> Option<Formula> {
        let (x, tangent) = (self.x, angle.apply("tan"));
        let is_unknown = |part: &Formula| match part.as_call() {
            Some(("atan", [u])) => degree(u, x).is_none(),
            Some(("log", [u])) => !is_real(u),
            call => call.is_some(),
        };
        if found.parts().any(|part| part.contains(x) && is_unknown(part)) {
            return None;
        }
        Some(found.rewrite(&|part| match unary(part) {
            Some(("atan", u)) if degree(u, x)? % 2 == 1 => {
                let direction = sign_of(&leading_coefficient(u, x), self.context).ok()?;
                Some(part.substitute(x, &tangent) + direction * (angle - tangent.apply("atan")))
            }
            _ => (*part == self.variable).then(|| tangent.clone()),
        }))
    }
}
