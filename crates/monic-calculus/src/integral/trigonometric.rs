//! Functions of sines and cosines, circular or hyperbolic.

use super::{Found, Search};
use crate::atoms::cancelled;
use crate::forms::{coefficients, common_measure, degree, is_rational, leading_coefficient, rewrite_upward, unary};
use crate::sign::{is_real, sign};
use crate::waves::{CIRCULAR, Family, HYPERBOLIC, as_quotient};
use monic_expr::Formula;
use std::cmp::Ordering::Less;

const MAX_MULTIPLE: i64 = 32;
const SINE: &str = "#sin";
const COSINE: &str = "#cos";

impl Search<'_> {
    /// Products of waves become sums. An odd power in one angle has a shorter answer by substitution.
    pub(super) fn by_linearizing(&mut self, f: &Formula) -> Found {
        let x = self.x;
        let Some((family, sum)) =
            [CIRCULAR, HYPERBOLIC].into_iter().find_map(|family| Some((family, family.linearized(f, x)?)))
        else {
            return Ok(None);
        };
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

    /// Bioche's rules.
    fn by_symmetry(&mut self, g: &Formula, family: Family, angle: &Formula) -> Found {
        let (new, sin, cos, context) =
            (self.variable.clone(), Formula::symbol(SINE), Formula::symbol(COSINE), self.context);
        let with_square = |g: &Formula, name: &str, square: Formula| {
            let even = |part: &Formula| {
                Some(
                    square
                        .pow((part.as_power().1 / 2).as_i64().filter(|_| part.as_power().0.as_symbol() == Some(name))?),
                )
            };
            let replaced = |g: &Formula| Some(g.rewrite(&even)).filter(|g| !g.contains(name));
            replaced(g).or_else(|| replaced(&cancelled(g, context).ok()?))
        };
        if let Some(outer) = with_square(&(g / &cos).substitute(SINE, &new), COSINE, 1 - new.pow(2) * family.sign) {
            return self.integral_at(&outer, &angle.apply(family.sin));
        }
        if let Some(outer) =
            with_square(&(g / sin * -family.sign).substitute(COSINE, &new), SINE, (1 - new.pow(2)) * family.sign)
        {
            return self.integral_at(&outer, &angle.apply(family.cos));
        }
        let secant_square = 1 + new.pow(2) * family.sign;
        let (outer, angle) =
            match with_square(&(g.substitute(SINE, &(&new * &cos)) * cos.pow(2)), COSINE, secant_square.pow(-1)) {
                Some(outer) => (outer, angle.clone()),
                None => {
                    let halved = g
                        .substitute(SINE, &(2 * &new / &secant_square))
                        .substitute(COSINE, &((2 - &secant_square) / &secant_square));
                    (2 * halved / secant_square, angle / 2)
                }
            };
        // Only for a rational function are the jumps at the poles of the tangent known.
        if family == CIRCULAR && !is_rational(&outer, self.x) {
            return Ok(None);
        }
        Ok(self.integral(&outer)?.and_then(|found| match family == CIRCULAR {
            true => self.without_jumps(&found, &angle),
            false => Some(found.substitute(self.x, &angle.apply(family.tan))),
        }))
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
                let lead = leading_coefficient(u, x);
                let direction = sign(&lead)
                    .map_or_else(|| &lead / lead.apply("abs"), |sign| if sign == Less { -1 } else { 1 }.into());
                Some(part.substitute(x, &tangent) + direction * (angle - tangent.apply("atan")))
            }
            _ => (*part == self.variable).then(|| tangent.clone()),
        }))
    }
}
