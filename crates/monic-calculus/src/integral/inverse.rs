//! An inverse function as the new variable.

use super::shape::{as_root, has_root, tidied_throughout};
use super::{Found, Search};
use crate::atoms::cancelled;
use crate::derivative::slope;
use crate::forms::{coefficients, partition, rewrite_upward, unary};
use crate::normal::normal_form;
use crate::waves::{CIRCULAR, Family, HYPERBOLIC, as_quotient};
use monic_expr::Formula;

const MAX_MULTIPLE: i64 = 32;
/// The sign of the argument.
const SIGN: &str = "#sign";

/// What is known of `t`, an inverse function of `u`, where it is real.
struct Angle {
    family: Family,
    /// `u` in terms of `t`.
    argument: Formula,
    /// A quadratic in `u`, and its square root in terms of `t`.
    radicand: Formula,
    root: Formula,
    /// The sine and the cosine of `t` in terms of `u`.
    waves: [Formula; 2],
}

impl Angle {
    fn new(name: &str, u: &Formula, t: &Formula) -> Option<Self> {
        let family = if name.ends_with('h') { HYPERBOLIC } else { CIRCULAR };
        let (sin, cos, sign) = (t.apply(family.sin), t.apply(family.cos), Formula::symbol(SIGN));
        let radicand = match name {
            "asin" | "acos" | "atanh" => 1 - u.pow(2),
            "atan" | "acot" | "asinh" => 1 + u.pow(2),
            "asec" | "acsc" | "acosh" => u.pow(2) - 1,
            _ => return None,
        };
        let radicand = radicand.expand();
        let y = radicand.sqrt();
        let (argument, root, waves) = match name {
            "asin" | "asinh" => (sin, cos, [u.clone(), y]),
            "acos" | "acosh" => (cos, sin, [y, u.clone()]),
            "atan" | "atanh" => (sin / &cos, 1 / cos, [u / &y, 1 / y]),
            "acot" => (cos / &sin, &sign / sin, [&sign / &y, sign * u / y]),
            "asec" => (1 / &cos, &sign * sin / cos, [sign * y / u, 1 / u]),
            _ => (1 / &sin, &sign * cos / sin, [1 / u, sign * y / u]),
        };
        Some(Self { family, argument, radicand, root, waves })
    }

    /// A function of `t` with its waves in terms of `u`, and with `value` for what is left of `t`.
    fn undone(&self, f: &Formula, t: &Formula, value: &Formula) -> Formula {
        let [sin, cos] = &self.waves;
        let halves = f.rewrite(&|part| {
            (*part == (t / 2).apply(self.family.tan)).then(|| t.apply(self.family.sin) / (1 + t.apply(self.family.cos)))
        });
        rewrite_upward(&halves, &as_quotient).rewrite(&|part| {
            let Some((is_sine, angle)) = self.family.wave(part) else { return (part == t).then(|| value.clone()) };
            let count = (angle / t).as_i64().filter(|count| (1..=MAX_MULTIPLE).contains(count))?;
            let [own_sin, own_cos] = self.family.multiple(count, sin, cos);
            Some(if is_sine { own_sin } else { own_cos })
        })
    }
}

impl Search<'_> {
    /// Beside a root, a power of an inverse function would take several rounds of parts.
    pub(super) fn by_raised_inverse_function(&mut self, f: &Formula) -> Found {
        let is_raised =
            |factor: &Formula| factor.as_power().0.as_call().is_some() && factor.as_power().1.as_i64() > Some(1);
        if has_root(f, self.x) && f.factors().iter().any(is_raised) { self.by_inverse_function(f) } else { Ok(None) }
    }

    /// For an inverse function of a linear argument.
    pub(super) fn by_inverse_function(&mut self, f: &Formula) -> Found {
        let (x, t) = (self.x, self.variable.clone());
        let with_angle = |part| {
            let (name, u) = unary(part)?;
            Some((part, u, coefficients::<2>(u, x)?, Angle::new(name, u, &t)?))
        };
        let Some((inverse, u, [offset, rate], angle)) = f.parts().find_map(with_angle) else { return Ok(None) };

        let old = (&angle.argument - offset) / rate;
        let g = f.rewrite(&|part| {
            let Some((base, _)) = as_root(part, x) else {
                return if part == inverse { Some(t.clone()) } else { (*part == t).then(|| old.clone()) };
            };
            let count = (part.as_power().1 * 2).as_i64()?;
            let scale = cancelled(&(base / &angle.radicand), self.context).ok().filter(|scale| !scale.contains(x))?;
            Some(scale.pow(part.as_power().1) * angle.root.pow(count))
        });
        let g = g * normal_form(&slope(&old, x), self.context)?;
        let [signs, g] = partition(&g, |factor| factor.as_power().0.as_symbol() == Some(SIGN));
        if g.contains(SIGN) || g.parts().any(|part| as_root(part, x).is_some_and(|(base, _)| *base != t)) {
            return Ok(None);
        }

        let Some(found) = self.integral(&g)? else { return Ok(None) };
        let found = (angle.undone(&found, &t, inverse) * signs).substitute(SIGN, &u.apply("sign"));
        tidied_throughout(&found, x, self.context).map(Some)
    }
}
