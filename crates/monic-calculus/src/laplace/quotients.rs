//! Division by a power of `t`, which integrates the transform from `s` to infinity.

use super::{Found, Search};
use crate::Point;
use crate::atoms::cancelled;
use crate::facts::{Decided, Facts, Stop, is_switch, switched};
use crate::forms::{degree, is_rational, leading_coefficient, partition, unary};
use crate::limit::{Approach, Limit, limit, sign_near};
use monic_expr::Formula;

const INFINITY: Approach = Approach::FromBelow(&Point::Infinity);

impl Search<'_> {
    /// The transform of `f / t^n`.
    pub(super) fn divided(&mut self, f: &Formula, n: i64) -> Found {
        let Some(mut image) = self.transform(f)? else { return Ok(None) };
        if is_rational(&image, self.s) {
            return self.rational_divided(&image, n);
        }
        for _ in 0..n {
            let (s, integral) = (self.s, self.rules.integrate_with(&image, self.s, self.context)?);
            if !integral.is_evaluated {
                return Ok(None);
            }
            self.assumptions.extend(integral.assumptions);
            let Some(tail) = self.deciding(&integral.result, |facts| tail(&integral.result, s, facts))? else {
                return Ok(None);
            };
            image = tail;
        }
        Ok(Some(image))
    }

    /// The transform of `f / t^n` is the integral of `(u - s)^(n - 1) F(u) / (n - 1)!` from `s` to infinity.
    fn rational_divided(&mut self, image: &Formula, n: i64) -> Found {
        let s = self.s;
        let image = cancelled(image, self.context)?;
        let [bottom, top] = partition(&image, |factor| factor.as_power().1.looks_negative());
        if degree(&top, s).zip(degree(&bottom.pow(-1), s)).is_none_or(|(top, bottom)| bottom - top <= n) {
            return Ok(None);
        }
        let (mut terms, mut weight) = (Vec::new(), -(1..n).map(Formula::from).product::<Formula>().pow(-1));
        for k in (0..n).rev() {
            let integral =
                crate::rational::integral(&(&image * self.image.pow(k)), s, &mut self.assumptions, self.context)?;
            // These forms vanish at infinity, where the weights of the logarithms cancel.
            let vanishing = integral.rewrite(&|part| match unary(part).filter(|_| part.contains(s))? {
                ("log", u) => Some((u / leading_coefficient(u, s)).expand().apply("log")),
                ("atan", u) => Some(-u.pow(-1).apply("atan")),
                _ => None,
            });
            terms.push(vanishing * &weight);
            weight = weight * &self.image * -k / (n - k);
        }
        crate::forms::collected(&terms.into_iter().sum(), s, self.context).map(Some)
    }
}

/// What an antiderivative gains from a large `s` to infinity.
fn tail(integral: &Formula, s: &str, facts: &Facts) -> Decided<Formula> {
    let mut integral = integral.clone();
    while let Some(switch) = integral.parts().filter(|part| is_switch(part) && part.contains(s)).last().cloned() {
        let value = switched(&switch, sign_near(&switch.children()[0], s, INFINITY, facts)?);
        integral = integral.rewrite(&|part| (*part == switch).then(|| value.clone()));
    }
    match limit(&integral, s, INFINITY, facts)? {
        Limit::Finite(value) => Ok(facts.refined(&value) - integral),
        _ => Err(Stop::Undecided("the quotient is not integrable at zero")),
    }
}
