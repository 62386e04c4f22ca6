//! Integrals that have a closed form though their antiderivatives have none. Each interval is carried to the half-line
//! or to the unit interval, for which there are tables.

use super::{Integrator, NO_METHOD};
use crate::derivative::slope;
use crate::exponentials::merged;
use crate::facts::Decided;
use crate::forms::{coefficients, partition, rewrite_upward, split_constant, unary};
use crate::pieces::Piece;
use crate::values::pi;
use crate::{Assumption, Point, Rules};
use monic_expr::Formula;
use std::cmp::Ordering::Greater;
use std::sync::LazyLock;

static HALF_LINE: LazyLock<Rules> = LazyLock::new(|| Rules::of_table(include_str!("half_line.rules")));
static UNIT_INTERVAL: LazyLock<Rules> = LazyLock::new(|| Rules::of_table(include_str!("unit_interval.rules")));

/// An extra exponent of `x`. With it `x^p` matches where there is no such factor, and a derivative by it brings down
/// a logarithm.
const EXTRA: &str = "#extra";
/// Of a power of `log(x)`, and of the argument of the zeta function.
const MAX_ORDER: i64 = 40;

impl Integrator<'_> {
    pub(super) fn by_table(&self, piece: &Piece) -> Decided<Formula> {
        let facts = self.axis.facts;
        if let (Point::Finite(low), Point::Finite(high)) = (&piece.interval.low, &piece.interval.high) {
            for (start, end) in [(low, high), (high, low)] {
                let f = self.at_line(&piece.formula, &(start + (end - start) * self.axis.variable())) * (high - low);
                if let Some(value) = facts.attempt(|| self.looked_up(&UNIT_INTERVAL, &f))? {
                    return Ok(value);
                }
            }
        }
        self.looked_up(&HALF_LINE, &self.on_half_line(piece)?)
    }

    /// An integrand on the half-line with the same integral. The unit interval goes there by `x = exp(-u)`,
    /// and the whole line by `x = log(u)`.
    pub(super) fn on_half_line(&self, piece: &Piece) -> Decided<Formula> {
        let (x, f) = (self.axis.variable(), &piece.formula);
        match (&piece.interval.low, &piece.interval.high) {
            (Point::Finite(low), Point::Infinity) => Ok(self.at_line(f, &(low + x))),
            (Point::NegativeInfinity, Point::Finite(high)) => Ok(self.reflected(f, high)),
            (Point::Finite(low), Point::Finite(high)) if low.is_zero() && high.as_i64() == Some(1) => {
                let substituted = (f * &x).rewrite(&|part| match part.as_power() {
                    _ if unary(part) == Some(("log", &x)) => Some(-&x),
                    (base, exponent) if *base == x && !exponent.contains(self.axis.x) => {
                        Some((-&x * exponent).apply("exp"))
                    }
                    _ => None,
                });
                let has_logarithm = f.parts().any(|part| unary(part) == Some(("log", &x)));
                has_logarithm.then(|| merged(&substituted, &|u| u)).ok_or(NO_METHOD)
            }
            (Point::NegativeInfinity, Point::Infinity) if f.parts().any(|part| unary(part) == Some(("exp", &x))) => {
                let substituted = f.rewrite(&|part| match unary(part).filter(|call| call.0 == "exp") {
                    Some((_, u)) => {
                        coefficients::<2>(u, self.axis.x).map(|[offset, rate]| offset.apply("exp") * x.pow(rate))
                    }
                    None => (*part == x).then(|| x.apply("log")),
                });
                Ok(substituted / x)
            }
            _ => Err(NO_METHOD),
        }
    }

    fn looked_up(&self, table: &Rules, f: &Formula) -> Decided<Formula> {
        let x = self.axis.variable();
        let f = merged(&rewrite_upward(f, &|part| self.without_scale(part)), &|u| u.expand());
        let [constant, f] = split_constant(&f, self.axis.x);
        if let Some(value) = self.axis.facts.attempt(|| self.entry(table, &f, 0))? {
            return Ok(constant * value);
        }
        let [logarithms, rest] = partition(&f, |factor| unary(factor.as_power().0) == Some(("log", &x)));
        let count = if logarithms.contains(self.axis.x) { logarithms.as_power().1.as_i64() } else { Some(0) };
        let count = count.filter(|count| (0..=MAX_ORDER).contains(count)).ok_or(NO_METHOD)?;
        Ok(constant * self.entry(table, &(rest * x.pow(Formula::symbol(EXTRA))), count)?)
    }

    /// A root of `c u` as that of `c` times that of `u`, for a positive constant.
    fn without_scale(&self, f: &Formula) -> Option<Formula> {
        let (base, exponent) = f.as_power();
        let [scale, rest] = split_constant(base, self.axis.x);
        let applies = exponent.as_i64().is_none() && base.contains(self.axis.x) && scale.as_i64() != Some(1);
        (applies && self.axis.facts.sign(&scale).ok()? == Greater)
            .then(|| scale.pow(exponent.clone()) * rest.pow(exponent))
    }

    /// The table's value, differentiated some times by the extra exponent.
    fn entry(&self, table: &Rules, f: &Formula, derivatives: i64) -> Decided<Formula> {
        let instance = table.best(f, self.axis.x, None).ok_or(NO_METHOD)?;
        let plain = |g: &Formula| g.substitute(EXTRA, &0.into()).checked();
        for assumption in &instance.assumptions {
            let formula = plain(assumption.formula())?;
            self.axis.facts.require(&match assumption {
                Assumption::NonZero(_) => Assumption::NonZero(formula),
                _ => Assumption::Positive(formula),
            })?;
        }
        let value =
            plain(&(0..derivatives).fold(instance.result, |g, _| slope(&g, EXTRA).expand()))?.rewrite(&even_zeta);
        let is_foreign = |part: &Formula| matches!(part.as_call(), Some(("zeta" | "diff" | "subs", _)));
        if value.parts().any(is_foreign) { Err(NO_METHOD) } else { Ok(self.axis.facts.refined(&value).checked()?) }
    }
}

/// `zeta(2n)`, from `(n + 1/2) zeta(2n) = sum of zeta(2k) zeta(2n - 2k)`.
fn even_zeta(f: &Formula) -> Option<Formula> {
    let ("zeta", argument) = unary(f)? else { return None };
    let half = (argument / 2).as_i64().filter(|half| (1..=MAX_ORDER).contains(half))?;
    let mut values = vec![pi().pow(2) / 6];
    for n in 2..=half {
        let convolution: Formula = values.iter().zip(values.iter().rev()).map(|(a, b)| a * b).sum();
        values.push(convolution * 2 / (2 * n + 1));
    }
    values.pop()
}
