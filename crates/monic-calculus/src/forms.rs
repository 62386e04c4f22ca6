//! Recognizing and arranging formulas with respect to a variable.

use crate::atoms::cancelled;
use monic_core::{Context, Error, Integer, Result};
use monic_domains::Rational;
use monic_expr::{Formula, Kind};
use std::collections::BTreeMap;

/// [`Formula::expand`] refuses a higher power of a sum at once.
const MAX_EXPANDED_POWER: i64 = 1448;
const MAX_EXPANDED_TERMS: usize = 1 << 18;

pub fn ratio(top: i64, bottom: i64) -> Formula {
    Formula::from(top) / bottom
}

pub fn product<const N: usize>(factors: [Formula; N]) -> Formula {
    factors.into_iter().product()
}

/// The name and the argument of a function of one.
pub fn unary(f: &Formula) -> Option<(&str, &Formula)> {
    f.as_call().and_then(|(name, arguments)| Some((name, arguments.first().filter(|_| arguments.len() == 1)?)))
}

/// The greatest number of which all are whole multiples.
pub fn common_measure(numbers: impl IntoIterator<Item = Rational>) -> Rational {
    let step =
        |(top, bottom): (Integer, Integer), next: Rational| (top.gcd(next.numerator()), bottom.lcm(next.denominator()));
    let (top, bottom) = numbers.into_iter().fold((Integer::ZERO, Integer::ONE), step);
    Rational::new(top, bottom).filter(|measure| !measure.is_zero()).unwrap_or(Rational::ONE)
}

/// A number, and the rest with coprime whole coefficients of which the first is positive.
pub fn primitive(f: &Formula) -> [Formula; 2] {
    let content = Formula::from(common_measure(f.terms().iter().map(|term| term.split_coefficient().0)));
    let content = if f.looks_negative() { -content } else { content };
    [content.clone(), f / content]
}

/// The product of the factors that pass a test, and that of the others.
pub fn partition(f: &Formula, test: impl Fn(&Formula) -> bool) -> [Formula; 2] {
    let (passed, failed): (Vec<_>, Vec<_>) = f.factors().iter().cloned().partition(test);
    [passed, failed].map(|factors| factors.into_iter().product())
}

/// The factors without `x`, and those with it.
pub fn split_constant(f: &Formula, x: &str) -> [Formula; 2] {
    partition(f, |factor| !factor.contains(x))
}

/// For each part with `x`, or one, its coefficient in a sum.
pub fn like_terms(f: &Formula, x: &str) -> BTreeMap<Formula, Formula> {
    let mut groups = BTreeMap::<Formula, Vec<Formula>>::new();
    let mut pending = vec![(Formula::from(1), f.clone())];
    while let Some((outer, sum)) = pending.pop() {
        for [constant, rest] in sum.terms().iter().map(|term| split_constant(term, x)) {
            if rest.terms().len() > 1 {
                pending.push((&outer * constant, rest));
            } else {
                groups.entry(rest).or_default().push(&outer * constant);
            }
        }
    }
    let sums = groups.into_iter().map(|(part, coefficients)| (part, coefficients.into_iter().sum::<Formula>()));
    sums.filter(|(_, coefficient)| !coefficient.is_zero()).collect()
}

/// A bound on the degree, if it is a polynomial in `x`.
pub fn degree(f: &Formula, x: &str) -> Option<i64> {
    match f.kind() {
        _ if !f.contains(x) => Some(0),
        Kind::Symbol(_) => Some(1),
        Kind::Sum(terms) => terms.iter().try_fold(0, |most, term| Some(degree(term, x)?.max(most))),
        Kind::Product(factors) => {
            factors.iter().try_fold(0, |sum, factor| Some(degree(factor, x)?.saturating_add(sum)))
        }
        Kind::Power([base, exponent]) => Some(degree(base, x)?.saturating_mul(exponent.as_i64().filter(|&n| n > 0)?)),
        _ => None,
    }
}

/// From the constant up, if it is a polynomial of degree `N - 1`.
pub fn coefficients<const N: usize>(f: &Formula, x: &str) -> Option<[Formula; N]> {
    degree(f, x).filter(|&degree| degree == N as i64 - 1)?;
    let mut terms = like_terms(&f.expand(), x);
    let found: [Formula; N] =
        std::array::from_fn(|power| terms.remove(&Formula::symbol(x).pow(power)).unwrap_or(0.into()));
    (terms.is_empty() && !found[N - 1].is_zero()).then_some(found)
}

/// Of a polynomial in `x`.
pub fn leading_coefficient(f: &Formula, x: &str) -> Formula {
    like_terms(&f.expand(), x)
        .into_iter()
        .max_by_key(|(power, _)| degree(power, x))
        .map_or_else(|| 0.into(), |term| term.1)
}

/// Whether `x` occurs only in sums, products and whole powers.
pub fn is_rational(f: &Formula, x: &str) -> bool {
    match f.kind() {
        Kind::Sum(parts) | Kind::Product(parts) => parts.iter().all(|part| is_rational(part, x)),
        Kind::Power([base, exponent]) if exponent.as_i64().is_some() => is_rational(base, x),
        _ => f.as_symbol().is_some() || !f.contains(x),
    }
}

/// Every part is replaced after its own parts.
pub fn rewrite_upward(f: &Formula, rule: &dyn Fn(&Formula) -> Option<Formula>) -> Formula {
    let inner = f.map(|child| rewrite_upward(child, rule));
    rule(&inner).unwrap_or(inner)
}

/// [`Formula::expand`], in steps between which the context can stop it.
pub fn expanded(f: &Formula, context: &Context) -> Result<Formula> {
    let times = |a: &Formula, b: &Formula| {
        if a.terms().len() * b.terms().len() > MAX_EXPANDED_TERMS {
            return Err(Error::InvalidArgument("an expansion passes the limit of 2^18 terms"));
        }
        let row = |term: &Formula| context.checkpoint().map(|()| (term * b).expand());
        a.terms().iter().map(row).sum::<Result<Formula>>()?.checked()
    };
    match f.kind() {
        Kind::Sum(terms) => terms.iter().map(|term| expanded(term, context)).sum(),
        Kind::Product(factors) => {
            factors.iter().try_fold(1.into(), |product, factor| times(&product, &expanded(factor, context)?))
        }
        Kind::Power([base, exponent]) if base.terms().len() > 1 => match exponent.as_i64() {
            Some(count @ 2..=MAX_EXPANDED_POWER) => {
                let base = expanded(base, context)?;
                (1..count).try_fold(base.clone(), |power, _| times(&power, &base))
            }
            _ => f.expand().checked(),
        },
        _ => Ok(f.clone()),
    }
}

/// A sum with one term for each part that is no polynomial in `x`.
pub fn collected(f: &Formula, x: &str, context: &Context) -> Result<Formula> {
    let (mut groups, mut pending) = (BTreeMap::<Formula, Vec<Formula>>::new(), vec![f.clone().checked()?]);
    while let Some(sum) = pending.pop() {
        context.checkpoint()?;
        for term in sum.terms() {
            let is_open = |factor: &Formula| factor.terms().len() > 1 && degree(factor, x).is_none();
            if let Some(at) = term.factors().iter().position(is_open) {
                let mut others = term.factors().to_vec();
                let open = others.remove(at);
                pending.extend(
                    open.terms().iter().map(|inner| others.iter().chain([inner]).cloned().product::<Formula>()),
                );
            } else {
                // A high power of a sum is shorter as it stands.
                let [coefficient, rest] = partition(term, |factor| {
                    degree(factor, x).is_some()
                        && (factor.as_power().0.terms().len() == 1 || factor.as_power().1.as_i64() < Some(2))
                });
                groups.entry(rest).or_default().push(coefficient);
            }
        }
    }
    let term = |(rest, coefficients): (Formula, Vec<Formula>)| {
        let sum: Formula = coefficients.into_iter().sum();
        if rest.as_rational().is_some() {
            let constant = |(power, coefficient): (Formula, Formula)| Ok(power * tidy(coefficient, context)?);
            return like_terms(&expanded(&sum, context)?, x).into_iter().map(constant).sum();
        }
        Ok(primitive(&tidy(sum, context)?).into_iter().chain([rest]).product())
    };
    groups.into_iter().map(term).sum::<Result<Formula>>()?.checked()
}

pub fn tidy(coefficient: Formula, context: &Context) -> Result<Formula> {
    let is_plain = coefficient.parts().all(|part| part.terms().len() == 1) || coefficient.variables().is_empty();
    if is_plain { Ok(coefficient.expand()) } else { cancelled(&coefficient, context) }
}
