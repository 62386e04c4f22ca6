//! Sines and cosines, circular and hyperbolic.

use crate::forms::{rewrite_upward, unary};
use monic_expr::Formula;

/// Factors that one product of waves may have.
const MAX_FACTORS: i64 = 400;

#[derive(Clone, Copy, PartialEq)]
pub struct Family {
    pub sin: &'static str,
    pub cos: &'static str,
    pub tan: &'static str,
    /// `cos^2 + sign sin^2` is one.
    pub sign: i64,
}

pub const CIRCULAR: Family = Family { sin: "sin", cos: "cos", tan: "tan", sign: 1 };
pub const HYPERBOLIC: Family = Family { sin: "sinh", cos: "cosh", tan: "tanh", sign: -1 };

/// A tangent, cotangent, secant or cosecant as a quotient.
pub fn as_quotient(f: &Formula) -> Option<Formula> {
    let (name, u) = unary(f)?;
    Some(match name {
        "tan" => u.apply("sin") / u.apply("cos"),
        "cot" => u.apply("cos") / u.apply("sin"),
        "sec" => 1 / u.apply("cos"),
        "csc" => 1 / u.apply("sin"),
        "tanh" => u.apply("sinh") / u.apply("cosh"),
        "coth" => u.apply("cosh") / u.apply("sinh"),
        "sech" => 1 / u.apply("cosh"),
        "csch" => 1 / u.apply("sinh"),
        _ => return None,
    })
}

pub fn hyperbolic_as_exponentials(f: &Formula, x: &str) -> Formula {
    rewrite_upward(f, &|part| {
        let (name, u) = unary(part).filter(|_| part.contains(x))?;
        let (rising, falling) = (u.apply("exp"), (-u).apply("exp"));
        match name {
            "sinh" => Some((rising - falling) / 2),
            "cosh" => Some((rising + falling) / 2),
            "tanh" => Some((&rising - &falling) / (rising + falling)),
            "coth" => Some((&rising + &falling) / (rising - falling)),
            "sech" => Some(2 / (rising + falling)),
            "csch" => Some(2 / (rising - falling)),
            _ => None,
        }
    })
}

impl Family {
    /// Whether it is a sine, and its argument.
    pub fn wave(self, f: &Formula) -> Option<(bool, &Formula)> {
        unary(f).filter(|(name, _)| [self.sin, self.cos].contains(name)).map(|(name, u)| (name == self.sin, u))
    }

    /// A product with several waves in `x`, as a sum whose terms have at most one.
    pub fn linearized(self, f: &Formula, x: &str) -> Option<Formula> {
        self.linearized_where(f, &|factor| factor.contains(x))
    }

    /// The same for the waves that are chosen. It gives up if a choice is withdrawn.
    pub fn linearized_where(self, f: &Formula, is_chosen: &dyn Fn(&Formula) -> bool) -> Option<Formula> {
        let count = |factor: &Formula| {
            let (base, exponent) = factor.as_power();
            self.wave(base).and(exponent.as_i64()).filter(|&count| count > 0 && is_chosen(base))
        };
        let total = f.factors().iter().filter_map(count).fold(0, i64::saturating_add);
        (2..=MAX_FACTORS).contains(&total).then_some(())?;
        let mut sum = Formula::from(1);
        for factor in f.factors() {
            for _ in 0..count(factor).unwrap_or(0) {
                sum = sum.terms().iter().map(|term| self.times(term, factor.as_power().0, is_chosen)).sum();
                (sum.terms().len() as i64 <= 4 * MAX_FACTORS && is_chosen(factor.as_power().0)).then_some(())?;
            }
        }
        let others: Formula = f.factors().iter().filter(|factor| count(factor).is_none()).cloned().product();
        Some(sum.terms().iter().map(|term| term * &others).sum())
    }

    fn times(self, term: &Formula, wave: &Formula, is_chosen: &dyn Fn(&Formula) -> bool) -> Formula {
        let [own, constant] = crate::forms::partition(term, is_chosen);
        let Some(((left, a), (right, b))) = self.wave(&own).zip(self.wave(wave)) else { return term * wave };
        let name = if left == right { self.cos } else { self.sin };
        let [sum, difference] = [a + b, a - b].map(|u| u.expand().apply(name) * &constant / 2);
        match (left, right) {
            (true, true) => (difference - sum) * self.sign,
            (false, true) => sum - difference,
            _ => sum + difference,
        }
    }

    /// The sine and the cosine of `count` times an angle, from those of the angle.
    pub fn multiple(self, count: i64, sin: &Formula, cos: &Formula) -> [Formula; 2] {
        (0..count).fold([0.into(), 1.into()], |[s, c]: [Formula; 2], _| {
            [(&s * cos + &c * sin).expand(), (c * cos - s * sin * self.sign).expand()]
        })
    }
}
