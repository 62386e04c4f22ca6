//! The original for `t > 0`. There a polynomial has none, a factor `s` differentiates, and `-d/ds` multiplies by `t`.
//! Partial fractions and Hermite's reduction bring each term down to an entry of the table.

use super::kernels::{ByKernel, INFINITY};
use super::{Inverter, UNKNOWN};
use crate::atoms::cancelled;
use crate::derivative::slope;
use crate::facts::Decided;
use crate::forms::{coefficients, degree, leading_coefficient, like_terms, partition, split_constant, unary};
use crate::integral::{arguments, shifted};
use crate::limit::{Limit, limit};
use crate::values::factored;
use crate::{Rules, partial_fractions_with};
use monic_domains::Rational;
use monic_expr::Formula;
use std::sync::LazyLock;

/// The table is read as one of transforms from `t` to `s`, with the two names exchanged.
static TABLE: LazyLock<Rules> = LazyLock::new(|| {
    let words = include_str!("originals.rules").split_inclusive(|c: char| !c.is_alphanumeric());
    let exchanged = words.map(|word| match word.split_at(word.len() - 1) {
        ("s", end) => format!("t{end}"),
        ("t", end) => format!("s{end}"),
        _ => word.to_owned(),
    });
    Rules::of_table(&String::from_iter(exchanged))
});

/// Rounds of reduction, and reductions within reductions.
const MAX_ROUNDS: usize = 48;
const MAX_DEPTH: usize = 24;
/// Of a polynomial factor, which differentiates so often.
const MAX_DEGREE: i64 = 64;

/// `numerator kernel / pole^order`, with a monic polynomial as the pole, or one.
struct Fraction {
    numerator: Formula,
    pole: Formula,
    order: Formula,
    kernel: Formula,
}

impl Fraction {
    fn base(&self) -> Formula {
        &self.kernel / self.pole.pow(self.order.clone())
    }

    fn to_formula(&self) -> Formula {
        &self.numerator * self.base()
    }
}

impl Inverter<'_> {
    pub fn regular_part(&self, terms: &ByKernel, depth: usize) -> Decided<Formula> {
        if depth == MAX_DEPTH {
            return Err(UNKNOWN);
        }
        // The transform is that of `found`, plus `terms`, less the derivative of `integral`.
        let (mut found, mut integral, mut terms) = (Vec::new(), Vec::new(), terms.clone());
        for _ in 0..MAX_ROUNDS {
            found.extend(terms.remove(&Formula::from(1)).map(|f| self.of_rational(&f)).transpose()?.map(|[_, g]| g));
            let (mut reduced, mut stuck) = (Vec::new(), Vec::new());
            for fraction in self.fractions(&terms)? {
                if let Some(original) = self.facts.attempt(|| self.looked_up(&fraction.base()))? {
                    found.push(self.differentiated(&fraction.numerator, &original)?);
                } else if let Some(part) = self.hermite_step(&fraction) {
                    reduced.push(fraction.to_formula() + slope(&part, self.s));
                    integral.push(part);
                } else {
                    stuck.push(fraction);
                }
            }
            if reduced.is_empty() {
                for fraction in &stuck {
                    found.push(self.by_operations(fraction, depth)?);
                }
                if !integral.is_empty() {
                    found.push(
                        &self.time * self.regular_part(&self.undelayed(&integral.into_iter().sum())?, depth + 1)?,
                    );
                }
                return Ok(found.into_iter().sum());
            }
            // A term that is stuck may yet cancel.
            terms = self.undelayed(&reduced.into_iter().chain(stuck.iter().map(Fraction::to_formula)).sum())?;
        }
        Err(UNKNOWN)
    }

    fn undelayed(&self, f: &Formula) -> Decided<ByKernel> {
        let mut terms = self.by_delay(f)?;
        terms.remove(&Formula::from(0)).filter(|_| terms.is_empty()).ok_or(UNKNOWN)
    }

    fn fractions(&self, terms: &ByKernel) -> Decided<Vec<Fraction>> {
        let (s, context) = (self.s, self.facts.context);
        let mut fractions = Vec::new();
        for (kernel, rational) in terms {
            for term in partial_fractions_with(rational, s, &[], context)? {
                let [power, mut numerator] =
                    partition(&term, |factor| factor.contains(s) && factor.as_power().1.looks_negative());
                let (base, exponent) = power.as_power();
                let (lead, order) = (leading_coefficient(base, s), -exponent);
                let mut pole = (base / &lead).expand();
                numerator = numerator / lead.pow(order.clone());

                // A pole at a branch point joins the root.
                for radicand in kernel.factors().iter().map(|factor| factor.as_power().0) {
                    if pole.contains(s) && degree(radicand, s).is_some() {
                        let cofactor = cancelled(&(radicand / &pole), context)?;
                        if degree(&cofactor, s).is_some() {
                            (numerator, pole) = (numerator * cofactor.pow(order.clone()), radicand.clone());
                        }
                    }
                }
                fractions.push(Fraction { numerator, pole, order, kernel: kernel.clone() });
            }
        }
        Ok(fractions)
    }

    /// From the table, after the shift that takes a root or the middle of two roots to zero.
    fn looked_up(&self, f: &Formula) -> Decided<Formula> {
        let centre = |argument: &Formula| match coefficients::<3>(argument, self.s) {
            Some([_, b, a]) => Some(-b / a / 2),
            None => coefficients::<2>(argument, self.s).map(|[b, a]| -b / a),
        };
        let centres = arguments(f, self.s).into_iter().filter_map(centre).filter(|centre| !centre.is_zero());
        for centre in std::iter::once(0.into()).chain(centres) {
            let moved = shifted(f, self.s, &(&self.image + &centre), self.facts.context);
            let [constant, moved] =
                split_constant(&moved.rewrite(&|part| self.with_factored_coefficients(part)), self.s);
            let Some(entry) = TABLE.best(&moved, self.s, Some(&self.time)) else { continue };
            let adopt = || entry.assumptions.iter().try_for_each(|assumption| self.facts.require(assumption));
            if self.facts.attempt(adopt)?.is_some() {
                return Ok(constant * self.facts.refined(&entry.result) * (centre * &self.time).apply("exp"));
            }
        }
        Err(UNKNOWN)
    }

    /// So that a coefficient such as `-(a - b)^2` shows its sign.
    fn with_factored_coefficients(&self, f: &Formula) -> Option<Formula> {
        degree(f, self.s).filter(|&top| top > 0 && f.terms().len() > 2)?;
        let term =
            |(power, coefficient): (Formula, Formula)| Some(power * factored(&coefficient, self.facts.context).ok()?);
        like_terms(f, self.s).into_iter().map(term).sum()
    }

    /// A polynomial in `d/dt`, applied to a function.
    fn differentiated(&self, polynomial: &Formula, f: &Formula) -> Decided<Formula> {
        let top = degree(polynomial, self.s).filter(|&top| top <= MAX_DEGREE).ok_or(UNKNOWN)?;
        let coefficients = like_terms(&polynomial.expand(), self.s);
        let (mut terms, mut derivative) = (Vec::new(), f.clone());
        for power in 0..=top {
            self.facts.context.checkpoint()?;
            terms.extend(coefficients.get(&self.image.pow(power)).map(|coefficient| coefficient * &derivative));
            if power < top {
                derivative = slope(&derivative, self.t).expand().checked()?;
            }
        }
        Ok(terms.into_iter().sum())
    }

    /// A function whose derivative cancels the fraction's highest power of its pole, if that is above one.
    fn hermite_step(&self, fraction: &Fraction) -> Option<Formula> {
        let (pole, base) = (&fraction.pole, fraction.base());
        let power = base.factors().iter().map(Formula::as_power).find(|power| power.0 == pole)?;
        // The derivative of a kernel such as exp(1/s) would raise the power again.
        let has_pole =
            |u: &Formula| u.parts().any(|part| part.as_power().0 == pole && part.as_power().1.looks_negative());
        let is_essential = |part: &Formula| unary(part).is_some_and(|(name, u)| name != "atan" && has_pole(u));
        if fraction.kernel.parts().any(is_essential) {
            return None;
        }
        let excess = -power.1 - 1;
        excess.as_rational().filter(|&excess| *excess > Rational::ZERO)?;
        let Some([c, b, _]) = coefficients::<3>(pole, self.s) else {
            return coefficients::<2>(pole, self.s).map(|_| &fraction.numerator * base * pole / excess);
        };

        // Modulo a quadratic, the square of its derivative is the discriminant.
        let product = (&fraction.numerator * slope(pole, self.s)).expand();
        let terms = like_terms(&product, self.s);
        let [mut constant, mut linear] = [0, 0].map(Formula::from);
        for power in (0..=degree(&product, self.s)?).rev() {
            let next = terms.get(&self.image.pow(power)).cloned().unwrap_or_else(|| 0.into());
            (constant, linear) = ((next - &c * &linear).expand(), (constant - &b * linear).expand());
        }
        Some((linear * &self.image + constant) / (b.pow(2) - 4 * c).expand() * base * pole / excess)
    }

    /// A logarithm or an inverse function has a simpler derivative. A pole makes a convolution.
    fn by_operations(&self, fraction: &Fraction, depth: usize) -> Decided<Formula> {
        let Fraction { numerator, pole, kernel, .. } = fraction;
        if !pole.contains(self.s) {
            let is_inverse = |factor: &Formula| {
                matches!(unary(factor.as_power().0), Some(("log" | "atan" | "asin" | "asinh" | "acosh", _)))
                    && factor.as_power().1.as_i64() > Some(0)
            };
            kernel.factors().iter().all(is_inverse).then_some(()).ok_or(UNKNOWN)?;
            let derivative = self.regular_part(&self.undelayed(&slope(kernel, self.s))?, depth + 1)?;
            return self.differentiated(numerator, &(-derivative / &self.time));
        }

        if !matches!(limit(kernel, self.s, INFINITY, self.facts)?, Limit::Finite(value) if value.is_zero()) {
            return Err(UNKNOWN);
        }
        let [polynomial, response] = self.of_rational(&(fraction.to_formula() / kernel))?;
        let input = self.finished(&self.regular_part(&ByKernel::from([(kernel.clone(), 1.into())]), depth + 1)?)?;
        let u = Formula::fresh("u", [&response, &input, &self.time]);
        let integrand = response.substitute(self.t, &(&self.time - &u)) * input.substitute(self.t, &u);
        let convolution = Formula::call("integrate", [integrand, u, 0.into(), self.time.clone()]);
        polynomial.is_zero().then_some(convolution).ok_or(UNKNOWN)
    }
}
