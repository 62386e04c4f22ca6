//! The inverse Laplace transform. Terms are parted by their delays. The impulses of each part are its polynomial part
//! at infinity, and the rest must vanish there.

mod bessel;
mod kernels;
mod reduction;

use super::with_roots_split;
use crate::exponentials::{merged, without_logarithms};
use crate::facts::{Decided, Facts, Stop, if_decided, witnesses};
use crate::forms::{collected, degree, is_rational, like_terms, primitive};
use crate::limit::{Limit, limit};
use crate::outcome::check_new_variable;
use crate::{Assumption, Transformed};
use kernels::{ByKernel, INFINITY};
use monic_core::{Context, Result};
use monic_expr::Formula;
use std::cell::RefCell;
use std::cmp::Ordering::{Equal, Greater, Less};

/// Of the derivative of an impulse that goes with a function that is not rational.
const MAX_IMPULSE_ORDER: i64 = 16;
const UNKNOWN: Stop = Stop::Undecided("no original is known");

/// The function of `t > 0` whose Laplace transform is `f`, a function of `s`. It knows rational functions, delays,
/// impulses, roots, logarithms, and the transforms of the error, Bessel and exponential-integral functions, each also
/// shifted and times a rational function. What it cannot invert stays as `inverse_laplace(g, s, t)`, and a convolution
/// as an integral. The cost is that of [`partial_fractions`](crate::partial_fractions).
///
/// ```
/// let found = monic_calculus::inverse_laplace(&"exp(-2*s)/(s^2 + 1)".parse()?, "s", "t")?;
/// assert_eq!(found.result.to_string(), "heaviside(t - 2)*sin(t - 2)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`InvalidArgument`](monic_core::Error::InvalidArgument) if `t` occurs in `f`, or a limit.
pub fn inverse_laplace(f: &Formula, s: &str, t: &str) -> Result<Transformed> {
    inverse_laplace_with(f, s, t, Context::plain())
}

/// [`inverse_laplace`] under a context.
///
/// # Errors
/// Also those of the context.
pub fn inverse_laplace_with(f: &Formula, s: &str, t: &str, context: &Context) -> Result<Transformed> {
    check_new_variable(f, s, t)?;
    let open = |g: Formula| {
        if g.is_zero() { g } else { Formula::call("inverse_laplace", [g, Formula::symbol(s), Formula::symbol(t)]) }
    };
    let (mut originals, mut failed, mut assumptions) = (Vec::new(), Vec::new(), Vec::new());
    match original(f, s, t, &mut assumptions, context)? {
        Some(whole) => originals.push(whole),
        None if f.terms().len() == 1 => failed.push(f.clone()),
        None => {
            for term in f.terms() {
                match original(term, s, t, &mut assumptions, context)? {
                    Some(found) => originals.push(found),
                    None => failed.push(term.clone()),
                }
            }
        }
    }
    let result = originals.into_iter().sum::<Formula>() + open(failed.into_iter().sum());
    let mut found = Transformed::new(result, assumptions, t, || open(f.clone()), context)?;
    found.is_evaluated &= !found.result.parts().any(|part| matches!(part.as_call(), Some(("integrate", _))));
    Ok(found)
}

/// At the first witness for the parameters that gives one.
fn original(
    f: &Formula,
    s: &str,
    t: &str,
    assumptions: &mut Vec<Assumption>,
    context: &Context,
) -> Result<Option<Formula>> {
    for witness in witnesses(&Vec::from_iter(f.variables().into_iter().filter(|name| name != s))) {
        let facts = Facts::new(witness, context);
        let (image, time) = (Formula::symbol(s), Formula::symbol(t));
        let inverter = Inverter { s, image, t, time, facts: &facts, assumptions: RefCell::default() };
        let found = match inverter.original(f) {
            Err(Stop::Failed(error)) if is_rational(f, s) => return Err(error),
            outcome => if_decided(outcome)?,
        };
        if found.is_some() {
            assumptions.extend(inverter.assumptions.into_inner().into_iter().chain(facts.assumptions()));
            return Ok(found);
        }
    }
    Ok(None)
}

struct Inverter<'a> {
    s: &'a str,
    image: Formula,
    t: &'a str,
    time: Formula,
    facts: &'a Facts<'a>,
    /// Those that only choose between two forms of the same function, such as a sine and a hyperbolic sine.
    assumptions: RefCell<Vec<Assumption>>,
}

impl Inverter<'_> {
    fn original(&self, f: &Formula) -> Decided<Formula> {
        let mut parts = Vec::new();
        for (delay, terms) in self.by_delay(f)? {
            let step = match self.facts.sign(&delay)? {
                Less => return Err(UNKNOWN),
                Equal => 1.into(),
                Greater => (&self.time - &delay).apply("heaviside"),
            };
            let [polynomial, regular] = match terms.get(&Formula::from(1)).filter(|_| terms.len() == 1) {
                Some(rational) => self.of_rational(rational)?,
                None => [self.polynomial_part(&terms)?, self.regular_part(&terms, 0)?],
            };
            let since = &self.time - &delay;
            let delayed = self.facts.refined(&self.finished(&regular)?.substitute(self.t, &since));
            parts.push(primitive(&delayed).into_iter().chain([step]).product());
            parts.push(self.impulses(&polynomial, &since)?);
        }
        Ok(parts.into_iter().sum::<Formula>().checked()?)
    }

    /// The polynomial part, and the original of the rest.
    fn of_rational(&self, f: &Formula) -> Decided<[Formula; 2]> {
        let assumptions = &mut self.assumptions.borrow_mut();
        Ok(crate::rational::rational_original(f, self.s, &self.time, assumptions, self.facts.context)?)
    }

    /// The polynomial that leaves a function which vanishes at infinity.
    fn polynomial_part(&self, terms: &ByKernel) -> Decided<Formula> {
        let f: Formula = terms.iter().map(|(kernel, rational)| kernel * rational).sum();
        let ratio = |g: Formula, power: i64| limit(&(g / self.image.pow(power)), self.s, INFINITY, self.facts);
        let mut top = 0;
        while !matches!(ratio(f.clone(), top)?, Limit::Finite(_)) {
            top += 1;
            if top > MAX_IMPULSE_ORDER {
                return Err(UNKNOWN);
            }
        }
        let mut polynomial = Formula::from(0);
        for power in (0..=top).rev() {
            let Limit::Finite(coefficient) = ratio(&f - &polynomial, power)? else { return Err(UNKNOWN) };
            polynomial += crate::values::shortest(&coefficient, self.facts)? * self.image.pow(power);
        }
        Ok(polynomial)
    }

    fn impulses(&self, polynomial: &Formula, since: &Formula) -> Decided<Formula> {
        let impulse = |(power, coefficient): (Formula, Formula)| {
            let (plain, time) = (since.apply("dirac"), self.time.clone());
            Ok(match degree(&power, self.s).ok_or(UNKNOWN)? {
                0 => plain,
                1 => Formula::call("diff", [plain, time]),
                order => Formula::call("diff", [plain, time, order.into()]),
            } * coefficient)
        };
        like_terms(&polynomial.expand(), self.s).into_iter().map(impulse).sum()
    }

    /// The shorter of the form as found, and that with Bessel functions of the lowest orders.
    fn finished(&self, f: &Formula) -> Decided<Formula> {
        let tidy = |g: &Formula| {
            let g = merged(&with_roots_split(g, self.t), &|u| u);
            let g = g.rewrite(&|part| without_logarithms(part).filter(|_| !part.contains(self.t)));
            let plain = collected(&g, self.t, self.facts.context)?;
            let has_power_of_sum =
                |part: &Formula| part.as_power().1.as_i64() > Some(1) && degree(part, self.t).is_none();
            if !plain.parts().any(has_power_of_sum) {
                return Ok(plain);
            }
            collected(&g.expand(), self.t, self.facts.context)
                .map(|expanded| std::cmp::min_by_key(plain, expanded, Formula::size))
        };
        let reduced = f.rewrite(&bessel::in_lowest_orders);
        if reduced == *f {
            return Ok(tidy(f)?);
        }
        let (plain, reduced) = (tidy(f)?, tidy(&self.facts.refined(&with_roots_split(&reduced, self.t)))?);
        let has_odd_order = plain.parts().any(|part| match part.as_call() {
            Some(("besselj" | "besseli", [order, _])) => order.as_rational().is_some() && order.as_i64() < Some(0),
            _ => false,
        });
        Ok(if has_odd_order || reduced.size() < plain.size() { reduced } else { plain })
    }
}
