//! Whether an algebraic number is zero, without its minimal polynomial (Burnikel, Funke, Mehlhorn, Schirra and Schmitt,
//! "A separation bound for real algebraic expressions", 2001).
//!
//! The number is `U/L` for algebraic integers in a field of degree at most `D`, whose conjugates are at most `u` and `l`
//! in size. Unless `U` is zero its norm is at least one, so the number is at least `1/(u^(D - 1) l)` in size.

use crate::definitions::pi;
use crate::enclosure::{Evaluator, Failure, ROUGH_BITS};
use crate::forms::{degree, unary};
use crate::normal::logarithms::prime_powers;
use crate::waves::as_quotient;
use monic_algebraic::AlgebraicNumber;
use monic_core::{Context, Integer, Result};
use monic_domains::Rational;
use monic_expr::{Formula, Kind};
use std::collections::BTreeMap;

const MAX_BITS: u64 = 1 << 16;

/// The binary logarithms of `u` and `l`, rounded up.
#[derive(Clone, Copy, Default)]
struct Height {
    top: u64,
    bottom: u64,
}

/// What generates a field that holds all the algebraic numbers within a formula.
pub struct Generators {
    /// The degree of the root that is taken of each radicand, or that of the polynomial of a `root`.
    degrees: BTreeMap<Formula, Integer>,
    /// An even number, whose roots of unity hold all that occur.
    order: Integer,
}

impl Generators {
    pub fn of(f: &Formula) -> Self {
        let mut found = Self { degrees: BTreeMap::new(), order: 2.into() };
        for part in f.parts().filter(|part| part.as_call().is_some() || part.as_power().1.as_i64().is_none()) {
            if AlgebraicNumber::is_formula(part) {
                found.adjoin(part);
            }
        }
        found
    }

    fn adjoin(&mut self, number: &Formula) {
        if let Some(angle) = half_turns(number) {
            self.order = self.order.lcm(&(angle.denominator() * 2)).lcm(&4.into());
        } else if let Some(("root", [polynomial, _])) = number.as_call() {
            let own = polynomial.variables().first().and_then(|x| degree(polynomial, x)).unwrap_or(1);
            self.degrees.insert(number.clone(), own.into());
        } else if let (base, exponent) = number.as_power()
            && let Some(exponent) = exponent.as_rational()
        {
            let radicands = match base.as_rational().and_then(Rational::as_integer).filter(|n| !n.is_negative()) {
                Some(whole) => prime_powers(whole).into_iter().map(|(prime, _)| prime.into()).collect(),
                None => vec![base.clone()],
            };
            for radicand in radicands {
                // The roots of a `root` are kept apart from the number itself.
                let own = self.degrees.entry(Formula::call("radicand", [radicand])).or_insert(Integer::ONE);
                *own = own.lcm(exponent.denominator());
            }
        }
    }

    pub fn degree_bound(&self) -> u64 {
        let cyclotomic = &self.order >> 1;
        self.degrees.values().fold(cyclotomic, |product, own| product * own).to_u64().unwrap_or(u64::MAX)
    }

    /// Whether there are only roots of whole numbers and `I`, whose arithmetic is cheap at any degree.
    pub fn are_simple(&self) -> bool {
        self.order <= 4 && self.degrees.keys().all(|key| unary(key).is_some_and(|(_, u)| u.as_rational().is_some()))
    }
}

/// The `r` of `(-1)^r`, of `exp(r I pi)`, or of a circular function of `r pi`.
fn half_turns(f: &Formula) -> Option<Rational> {
    let angle = match (f.kind(), unary(f)) {
        (Kind::Power([base, exponent]), _) if base.as_i64() == Some(-1) => exponent.clone(),
        (_, Some(("exp", u))) => u / (Formula::imaginary_unit() * pi()),
        (_, Some(("sin" | "cos" | "tan" | "cot" | "sec" | "csc", u))) => u / pi(),
        _ => return None,
    };
    angle.as_rational().cloned()
}

/// `true` is a proof. `false` also stands for a formula that is not algebraic, or whose bound is too fine.
pub fn is_algebraic_zero(f: &Formula, context: &Context) -> Result<bool> {
    if !AlgebraicNumber::is_formula(f) {
        return Ok(false);
    }
    let Some(Height { top, bottom }) = height(f, context) else { return Ok(false) };
    let gap = (Generators::of(f).degree_bound() - 1).saturating_mul(top).saturating_add(bottom);

    // A root of something near zero halves the number of good bits.
    let least = gap.saturating_add(top).saturating_add(ROUGH_BITS);
    for bits in [least, least.saturating_mul(4)].into_iter().filter(|&bits| bits <= MAX_BITS) {
        match Evaluator::new(bits, context).value(f) {
            Ok(value) if value.ball().magnitude() <= -(gap as i64) => return Ok(true),
            Ok(value) if value.ball().may_be_zero() => {}
            Err(Failure::Stopped(error)) => return Err(error),
            _ => break,
        }
    }
    Ok(false)
}

fn height(f: &Formula, context: &Context) -> Option<Height> {
    let logarithm = |n: &Integer| if n.is_zero() { 0 } else { (n.abs() - 1).bits() };
    let own = match f.kind() {
        Kind::Number(value) => Height { top: logarithm(value.numerator()), bottom: logarithm(value.denominator()) },
        Kind::Sum(terms) => {
            let sum = terms.iter().try_fold(Height::default(), |a, term| {
                let b = height(term, context)?;
                Some(Height { top: (a.top + b.bottom).max(b.top + a.bottom), bottom: a.bottom + b.bottom })
            })?;
            Height { top: sum.top + logarithm(&terms.len().into()), ..sum }
        }
        Kind::Product(factors) => factors.iter().try_fold(Height::default(), |a, factor| {
            let b = height(factor, context)?;
            Some(Height { top: a.top + b.top, bottom: a.bottom + b.bottom })
        })?,
        Kind::Power([base, exponent]) => height_of_power(height(base, context)?, exponent.as_rational()?)?,
        Kind::Call(name, _) => match name.as_str() {
            "exp" => Height::default(),
            "sin" | "cos" => Height { top: 1, bottom: 1 },
            "root" => {
                // Cauchy's bound on the roots, times the leading coefficient.
                let number = AlgebraicNumber::from_formula_with(f, context).ok()?;
                let longest = number.minimal_polynomial().coefficients().iter().map(Integer::bits).max()?;
                Height { top: longest + 1, bottom: longest }
            }
            _ => height(&as_quotient(f)?, context)?,
        },
        _ => return None,
    };
    (own.top.max(own.bottom) <= MAX_BITS).then_some(own)
}

/// The `k`th root of `U/L` is that of `U L^(k - 1)`, over `L`.
fn height_of_power(base: Height, exponent: &Rational) -> Option<Height> {
    let k = exponent.denominator().to_u64().filter(|&k| k <= MAX_BITS)?;
    let power = exponent.numerator().abs().to_u64()?;
    let top = (base.top + (k - 1) * base.bottom).div_ceil(k).checked_mul(power)?;
    let bottom = base.bottom.checked_mul(power)?;
    Some(if exponent.is_negative() { Height { top: bottom, bottom: top } } else { Height { top, bottom } })
}
