//! Series in a small positive variable `w`, whose exponents are any real constants. A coefficient may depend on a large
//! variable that grows more slowly than every power of `1/w`, such as `-log(w)`.

use super::Expander;
use crate::facts::{Decided, Stop};
use monic_expr::Formula;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Term {
    pub exponent: Formula,
    /// It may be zero in disguise.
    pub coefficient: Formula,
}

#[derive(Clone)]
pub struct Truncated {
    /// By rising exponent.
    pub terms: Vec<Term>,
    /// The first power that is unknown; `None` if the terms are exact.
    pub order: Option<Formula>,
}

/// How much of a product or of a function's series is worked out.
#[derive(Clone)]
pub struct Precision {
    pub terms: usize,
    /// The powers beyond the leading one.
    pub span: Option<Formula>,
}

/// A series as the sum of its constant and what tends to zero.
pub struct Bounded {
    pub constant: Formula,
    pub small: Truncated,
}

pub fn times(a: &Formula, b: &Formula) -> Formula {
    match a.as_rational().zip(b.as_rational()) {
        Some((a, b)) => (a * b).into(),
        None => (a * b).expand(),
    }
}

fn plus(a: &Formula, b: &Formula) -> Formula {
    a.as_rational().zip(b.as_rational()).map_or_else(|| a + b, |(a, b)| (a + b).into())
}

impl Truncated {
    pub fn monomial(coefficient: Formula, exponent: Formula) -> Self {
        Self { terms: Vec::from_iter((!coefficient.is_zero()).then_some(Term { exponent, coefficient })), order: None }
    }

    pub fn constant(value: Formula) -> Self {
        Self::monomial(value, 0.into())
    }

    /// A lower bound on its exponents; `None` if it is exactly zero.
    fn valuation(&self) -> Option<&Formula> {
        self.terms.first().map(|term| &term.exponent).or(self.order.as_ref())
    }

    /// With each coefficient multiplied by a function of its exponent.
    pub fn weighted(&self, weight: impl Fn(&Formula) -> Formula) -> Self {
        let term =
            |term: &Term| Term { coefficient: times(&term.coefficient, &weight(&term.exponent)), ..term.clone() };
        let terms = self.terms.iter().map(term).filter(|term| !term.coefficient.is_zero()).collect();
        Self { terms, order: self.order.clone() }
    }

    pub fn scaled(&self, factor: &Formula) -> Self {
        self.weighted(|_| factor.clone())
    }

    /// The product with a power of `w`.
    pub fn shifted(mut self, power: &Formula) -> Self {
        for exponent in self.terms.iter_mut().map(|term| &mut term.exponent).chain(&mut self.order) {
            *exponent = plus(exponent, power);
        }
        self
    }
}

impl Expander<'_> {
    fn compare(&self, a: &Formula, b: &Formula) -> Decided<Ordering> {
        self.limits.facts.compare(a, b)
    }

    pub fn is_below(&self, exponent: &Formula, order: Option<&Formula>) -> Decided<bool> {
        order.map_or(Ok(true), |order| Ok(self.compare(exponent, order)? == Less))
    }

    fn lower(&self, a: Option<Formula>, b: Option<Formula>) -> Decided<Option<Formula>> {
        Ok(match a {
            Some(a) if self.is_below(&a, b.as_ref())? => Some(a),
            _ => b,
        })
    }

    /// Sorts terms, joins like ones, and drops those from `order` on.
    fn collected(&self, terms: impl IntoIterator<Item = Term>, order: Option<Formula>) -> Decided<Truncated> {
        let mut like = BTreeMap::<Formula, Vec<Formula>>::new();
        for term in terms {
            like.entry(term.exponent).or_default().push(term.coefficient);
        }

        // The map has sorted the rational exponents already, so this insertion sort moves only the others.
        let mut sorted: Vec<Term> = Vec::new();
        'terms: for (exponent, coefficients) in like {
            let coefficient = coefficients.into_iter().sum::<Formula>().checked()?;
            if coefficient.is_zero() || !self.is_below(&exponent, order.as_ref())? {
                continue;
            }
            let mut place = sorted.len();
            while place > 0 {
                match self.compare(&sorted[place - 1].exponent, &exponent)? {
                    Less => break,
                    Greater => place -= 1,
                    Equal => {
                        sorted[place - 1].coefficient += coefficient;
                        continue 'terms;
                    }
                }
            }
            sorted.insert(place, Term { exponent, coefficient });
        }
        Ok(Truncated { terms: sorted, order })
    }

    pub fn sum(&self, summands: Vec<Truncated>) -> Decided<Truncated> {
        let order = summands.iter().try_fold(None, |order, summand| self.lower(order, summand.order.clone()))?;
        self.collected(summands.into_iter().flat_map(|summand| summand.terms), order)
    }

    pub fn product(&self, a: &Truncated, b: &Truncated) -> Decided<Truncated> {
        let Some((start_a, start_b)) = a.valuation().zip(b.valuation()) else {
            return Ok(Truncated::constant(0.into()));
        };
        let unknown = |own: &Truncated, start: &Formula| own.order.as_ref().map(|order| plus(order, start));
        let mut order = self.lower(unknown(a, start_b), unknown(b, start_a))?;
        let end = self.precision.span.as_ref().map(|span| span + start_a + start_b);

        let mut terms = Vec::new();
        for left in &a.terms {
            self.limits.facts.context.checkpoint()?;
            for right in &b.terms {
                let exponent = plus(&left.exponent, &right.exponent);
                if !self.is_below(&exponent, order.as_ref())? || !self.is_below(&exponent, end.as_ref())? {
                    order = self.lower(order, Some(exponent))?;
                    break;
                }
                terms.push(Term { exponent, coefficient: times(&left.coefficient, &right.coefficient) });
            }
        }

        let mut product = self.collected(terms, order)?;
        if let Some(dropped) = product.terms.get(self.precision.terms) {
            product.order = Some(dropped.exponent.clone());
            product.terms.truncate(self.precision.terms);
        }
        Ok(product)
    }

    /// Without its leading coefficients that vanish, so far as their exponents are below `end`.
    pub fn trimmed(&self, mut series: Truncated, end: Option<&Formula>) -> Decided<Truncated> {
        while let Some(first) = series.terms.first()
            && self.is_below(&first.exponent, end)?
            && self.limits.is_zero(&first.coefficient)?
        {
            series.terms.remove(0);
        }
        Ok(series)
    }

    /// `None` if it has a negative power.
    pub fn bounded(&self, series: Truncated) -> Decided<Option<Bounded>> {
        let zero = Formula::from(0);
        let mut small = self.trimmed(series, Some(&zero))?;
        let constant = match small.terms.first().map(|first| self.compare(&first.exponent, &zero)).transpose()? {
            Some(Less) => return Ok(None),
            Some(Equal) => small.terms.remove(0).coefficient,
            Some(Greater) => zero,
            None if self.is_below(&zero, small.order.as_ref())? => zero,
            None => return Err(Stop::Imprecise),
        };
        Ok(Some(Bounded { constant, small }))
    }

    /// Solves `w f' = w u' g`, where `g` is linear in the `N` functions `f`, and `u` tends to zero. `step` gives what a
    /// term of `u` and earlier coefficients add to `e f_e`, for the exponent `e`. It costs one step for each term of `u`
    /// and each term of the result (J. C. P. Miller's recurrence; Knuth, "Seminumerical Algorithms", 4.7).
    pub fn recurrence<const N: usize>(
        &self,
        u: &Truncated,
        constants: [Formula; N],
        step: impl Fn(&Term, &Formula, &[Formula; N]) -> [Formula; N],
    ) -> Decided<[Truncated; N]> {
        let mut known = vec![(Formula::from(0), constants)];
        // For each term of u, the known term that it meets next, and the exponent that they make.
        let mut cursors = Vec::from_iter(u.terms.iter().map(|term| (0, term.exponent.clone())));
        let order = loop {
            self.limits.facts.context.checkpoint()?;
            let next = cursors.iter().try_fold(None, |least, cursor| self.lower(least, Some(cursor.1.clone())))?;
            let Some(exponent) = next else { break u.order.clone() };
            let is_wanted =
                known.len() < self.precision.terms && self.is_below(&exponent, self.precision.span.as_ref())?;
            if !is_wanted || !self.is_below(&exponent, u.order.as_ref())? {
                break self.lower(Some(exponent), u.order.clone())?;
            }

            let mut shares = Vec::new();
            for (term, (earlier, reached)) in u.terms.iter().zip(&mut cursors) {
                if self.compare(reached, &exponent)? == Equal {
                    shares.push(step(term, &exponent, &known[*earlier].1));
                    *earlier += 1;
                    *reached = plus(known.get(*earlier).map_or(&exponent, |entry| &entry.0), &term.exponent);
                }
            }
            let reciprocal = exponent.pow(-1);
            let total = |at: usize| times(&shares.iter().map(|share| share[at].clone()).sum(), &reciprocal);
            let coefficients: [Formula; N] = std::array::from_fn(total);
            coefficients[0].clone().checked()?;
            known.push((exponent, coefficients));
        };

        Ok(std::array::from_fn(|at| {
            let terms =
                known.iter().map(|(exponent, all)| Term { exponent: exponent.clone(), coefficient: all[at].clone() });
            Truncated { terms: terms.filter(|term| !term.coefficient.is_zero()).collect(), order: order.clone() }
        }))
    }

    /// `sum of coefficient(k) u^k`, for a series `u` that tends to zero.
    pub fn composed(&self, u: &Truncated, mut coefficient: impl FnMut(i64) -> Decided<Formula>) -> Decided<Truncated> {
        let mut summands = vec![Truncated::constant(coefficient(0)?)];
        let mut power = u.clone();
        for k in 1.. {
            let Some(start) = power.valuation().cloned() else { break };
            if k as usize >= self.precision.terms || !self.is_below(&start, self.precision.span.as_ref())? {
                summands.push(Truncated { terms: Vec::new(), order: Some(start) });
                break;
            }
            summands.push(power.scaled(&coefficient(k)?));
            power = self.product(&power, u)?;
        }
        self.sum(summands)
    }
}
