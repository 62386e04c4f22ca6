//! The sine, the cosine and the tangent of an angle as new variables.

use super::shape::{shortest, tidied, tidied_throughout};
use crate::atoms::cancelled;
use crate::forms::{like_terms, primitive, ratio, rewrite_upward, unary};
use crate::sign::sign;
use crate::waves::{Family, as_quotient};
use monic_core::{Context, Result};
use monic_expr::Formula;
use std::cmp::Ordering::Greater;

pub const SINE: &str = "#sin";
pub const COSINE: &str = "#cos";
/// The wave that is not the new variable.
const OTHER: &str = "#other";
const LOGARITHM: &str = "#log_other";
const SIGN: &str = "#sign";
const ANGLE: &str = "#angle";

/// A change of variable, after which one wave remains, whose square is rational.
pub struct Change {
    /// The new variable in terms of the old.
    pub variable: Formula,
    /// In the new variable and [`OTHER`].
    pub integrand: Formula,
    /// That wave in terms of the old variable.
    other: Formula,
    /// Its square is `base^direction`.
    base: Formula,
    direction: i64,
    /// Whether it is positive wherever the integrand is real.
    is_positive: bool,
}

impl Change {
    /// For a function of [`SINE`] and [`COSINE`].
    pub fn all(g: &Formula, family: Family, angle: &Formula, t: &Formula) -> [Self; 3] {
        let other = Formula::symbol(OTHER);
        let with = |sin: &Formula, cos: &Formula| g.substitute(SINE, sin).substitute(COSINE, cos);
        let change = |name: &str, integrand: Formula, other_name: &str, base: Formula, direction: i64| {
            let wave = angle.apply(other_name);
            let is_radicand =
                integrand.parts().any(|part| *part.as_power().0 == other && part.as_power().1.as_i64().is_none());
            let is_positive = is_radicand || sign(&wave) == Some(Greater);
            Self { variable: angle.apply(name), integrand, other: wave, base, direction, is_positive }
        };
        [
            change(family.sin, with(t, &other) / &other, family.cos, 1 - t.pow(2) * family.sign, 1),
            change(family.cos, with(&other, t) / &other * -family.sign, family.sin, (1 - t.pow(2)) * family.sign, 1),
            change(family.tan, with(&(t * &other), &other) * other.pow(2), family.cos, 1 + t.pow(2) * family.sign, -1),
        ]
    }

    /// Weierstrass's substitution, which leaves no wave.
    pub fn half_angle(g: &Formula, family: Family, angle: &Formula, t: &Formula) -> Self {
        let base = 1 + t.pow(2) * family.sign;
        let halved = g.substitute(SINE, &(2 * t / &base)).substitute(COSINE, &((2 - &base) / &base));
        let [variable, other] = [family.tan, family.cos].map(|name| (angle / 2).apply(name));
        Self { variable, integrand: 2 * halved / &base, other, base, direction: -1, is_positive: false }
    }

    /// A power of the size of the other wave, in the new variable.
    pub fn root(&self, exponent: impl Into<Formula>) -> Formula {
        self.base.pow(exponent.into() * ratio(self.direction, 2))
    }

    /// The functions `even` and `odd` of the new variable for which the integrand is `even + odd other`.
    pub fn even_and_odd_parts(&self, context: &Context) -> Result<Option<[Formula; 2]>> {
        let other = Formula::symbol(OTHER);
        let Some(g) = self.with_even_arguments(&self.integrand, context)? else { return Ok(None) };
        let mirrored = g.substitute(OTHER, &-&other);
        let even = self.in_square(&((&g + &mirrored) / 2), context)?;
        let odd = self.in_square(&((&g - &mirrored) / (2 * other)), context)?;
        Ok(even.zip(odd).map(<[Formula; 2]>::from))
    }

    /// With the other wave out of all roots and functions.
    fn with_even_arguments(&self, f: &Formula, context: &Context) -> Result<Option<Formula>> {
        if f.children().is_empty() || !f.contains(OTHER) {
            return Ok(Some(f.clone()));
        }
        let is_closed = f.as_call().is_some() || f.as_power().1.as_i64().is_none();
        let mut children = Vec::new();
        for child in f.children() {
            let Some(mut child) = self.with_even_arguments(child, context)? else { return Ok(None) };
            if is_closed && child.contains(OTHER) {
                child = match self.in_square(&child, context)? {
                    Some(even) => shortest(even.clone(), [cancelled(&even, context)?]),
                    None if self.is_positive => child.substitute(OTHER, &self.root(1)),
                    None => return Ok(None),
                };
            }
            children.push(child);
        }
        // A root of a power of the base is a power of it, since the base is positive.
        let f = f.with_children(children);
        let (inner, exponent) = f.as_power();
        Ok(Some(if *inner.as_power().0 == self.base { self.base.pow(inner.as_power().1 * exponent) } else { f }))
    }

    /// In the new variable alone, if it is even in the other wave.
    fn in_square(&self, f: &Formula, context: &Context) -> Result<Option<Formula>> {
        let even_power = |part: &Formula| {
            let (base, exponent) = part.as_power();
            (base.as_symbol() == Some(OTHER) && (&exponent / 2).as_i64().is_some()).then(|| self.root(exponent))
        };
        let replaced = |f: &Formula| Some(f.rewrite(&even_power)).filter(|f| !f.contains(OTHER));
        match replaced(f) {
            Some(even) => Ok(Some(even)),
            None => Ok(replaced(&cancelled(f, context)?)),
        }
    }

    /// A logarithm of the base is one of the other wave, and those of `tanh(u) + 1` and `tanh(u) - 1` hold `u` itself.
    /// They are written with names, since the old and the new variable have the same symbol.
    pub fn with_plain_logarithms(&self, f: &Formula, x: &str) -> Formula {
        let (t, logarithm) = (Formula::symbol(x), Formula::symbol(LOGARITHM));
        let is_hyperbolic_tangent = matches!(unary(&self.variable), Some(("tanh", _)));
        let plain = |part: &Formula| match unary(part)? {
            ("log", u) if primitive(u)[1] == primitive(&self.base)[1] => Some(&logarithm * (2 * self.direction)),
            ("log", u) if is_hyperbolic_tangent => {
                let side = (u - &t).as_i64().filter(|side| side.unsigned_abs() == 1)?;
                Some(Formula::symbol(ANGLE) * side - &logarithm)
            }
            _ => None,
        };
        f.rewrite(&plain)
    }

    pub fn with_names_resolved(&self, f: &Formula) -> Formula {
        f.substitute(LOGARITHM, &self.other.apply("log")).substitute(ANGLE, &self.variable.children()[0])
    }

    /// A function of the new variable in terms of the old, perhaps times the sign of the other wave.
    pub fn undone(&self, f: &Formula, with_sign: bool, x: &str, context: &Context) -> Result<Formula> {
        let unit = Formula::symbol(SIGN);
        let other = Formula::symbol(OTHER);
        let size = if self.is_positive { other.clone() } else { &unit * &other };
        let in_other = f.rewrite(&|part| {
            let (base, exponent) = part.as_power();
            (*base == self.base).then(|| size.pow(exponent * (2 * self.direction)))
        });
        let signed = if with_sign && !self.is_positive { in_other * &unit } else { in_other };

        // The sign drops out of an odd function of it that is multiplied by it.
        let terms = |f: &Formula| like_terms(f, x).into_iter().map(|(part, coefficient)| part * coefficient);
        let [above, below] = [1, -1].map(|side| {
            let sized =
                |part: &Formula| unary(part).filter(|call| call.0 == "log").map(|(_, u)| primitive(u)[1].apply("log"));
            terms(&rewrite_upward(&signed.substitute(SIGN, &side.into()), &sized)).sum::<Formula>()
        });
        let signed = if above == below { signed.substitute(SIGN, &1.into()) } else { signed };

        let mut sum = Vec::new();
        for term in terms(&signed) {
            let term = rewrite_upward(&term, &|part| {
                let (base, exponent) = part.as_power();
                (*base == unit).then_some(unit.pow(exponent.as_i64()?.rem_euclid(2)))
            });
            let term = term.substitute(x, &self.variable).substitute(OTHER, &self.other);
            let term = in_fewest_waves(&term.substitute(SIGN, &self.other.apply("sign")), x, context)?;
            sum.push(tidied(&term, x, context)?);
        }
        Ok(sum.into_iter().sum())
    }
}

/// With each tangent as a quotient where that is shorter, innermost first.
fn in_fewest_waves(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    if !f.contains(x) || as_quotient(f).is_some() {
        return Ok(f.clone());
    }
    let children = f.children().iter().map(|child| in_fewest_waves(child, x, context));
    let f = f.with_children(children.collect::<Result<_>>()?);
    if f.factors().len() == 1 {
        return Ok(f);
    }
    let quotients =
        f.rewrite(&|part| if part.as_power().1.as_i64().is_none() { Some(part.clone()) } else { as_quotient(part) });
    Ok(shortest(f, [tidied_throughout(&quotients, x, context)?]))
}
