//! All roots of an irreducible polynomial in radicals. It is decomposed, and each part is solved for the roots of the
//! part around it, by the formulas of Cardano and Ferrari or as a binomial.
//!
//! Each such equation is irreducible over the field of its right side, so no radicand is zero. None is left on the cut
//! of its root either, unless it is known to be real; ball arithmetic can therefore evaluate every formula.

use crate::{Poly, RationalPoly};
use monic_core::{Context, Error, Integer, Result};
use monic_domains::{Rational, Rationals, factor_integer};
use monic_expr::{Formula, Kind};
use monic_factor::Factor;
use monic_roots::toolkit::{Ball, integral, rational};
use std::cmp::Ordering::{Greater, Less};

/// A ball around a formula that is not zero, and whether the formula is plainly real.
pub fn enclosure(formula: &Formula, bits: u64, context: &Context) -> Result<(Ball, bool)> {
    let mut precision = bits + 16;
    loop {
        context.checkpoint().and_then(|()| context.reserve(64.0 * precision as f64))?;
        match evaluate(formula, precision).filter(|value| value.0.accuracy() >= bits as i64) {
            Some(value) => return Ok(value),
            None => precision *= 2,
        }
    }
}

fn evaluate(formula: &Formula, bits: u64) -> Option<(Ball, bool)> {
    let fold = |parts: &[Formula], operation: fn(&Ball, &Ball, u64) -> Ball| {
        let values = parts.iter().map(|part| evaluate(part, bits));
        values.reduce(|a, b| a.zip(b).map(|(a, b)| (operation(&a.0, &b.0, bits), a.1 && b.1)))?
    };
    match formula.kind() {
        Kind::Number(value) => Some((Ball::rational(value, bits), true)),
        Kind::Sum(terms) => fold(terms, Ball::plus),
        Kind::Product(factors) => fold(factors, Ball::times),
        Kind::Power([base, exponent]) => {
            let (exponent, (mut ball, mut is_real)) = (exponent.as_rational()?, evaluate(base, bits)?);
            if exponent.as_integer().is_none() {
                let [re, im] = ball.signs();
                (is_real || re == Some(Greater) || im.is_some()).then_some(())?;
                (ball, is_real) = (ball.root(exponent.denominator().to_u64()?, bits)?, is_real && re == Some(Greater));
            }
            let power = ball.pow(exponent.numerator().abs().to_u64()?, bits);
            Some((if exponent.numerator().is_negative() { power.inverse(bits)? } else { power }, is_real))
        }
        _ => None,
    }
}

pub fn roots(minimal: &Poly, context: &Context) -> Result<Option<Vec<Formula>>> {
    let parts = rational(minimal).decompose_with(context)?;
    // Beyond degree four, a cyclotomic polynomial is not taken apart.
    let mut outer = parts[0].clone();
    let (mut values, mut solved) = (vec![Formula::from(0)], 0);
    for count in 1..=parts.len() {
        outer = if count > 1 { outer.compose(&parts[count - 1])? } else { outer };
        if let Some(order) = cyclotomic_order(&integral(&outer), context)?.filter(|_| outer.degree() > Some(4)) {
            let primitive = (1..order).filter(|&k| Integer::from(k).gcd(&order.into()).is_one());
            (values, solved) = (primitive.map(|k| half_turns(2 * k, order)).collect(), count);
        }
    }
    for part in &parts[solved..] {
        let preimages: Option<Vec<_>> =
            values.iter().map(|value| solve(part, value, context)).collect::<Result<_>>()?;
        let Some(preimages) = preimages else { return Ok(None) };
        values = preimages.concat();
    }
    values.into_iter().map(Formula::checked).collect::<Result<_>>().map(Some)
}

fn cyclotomic_order(f: &Poly, context: &Context) -> Result<Option<i64>> {
    let degree = f.coefficients().len() - 1;
    if f.coefficient(0).abs() != 1 || f.coefficient(degree).abs() != 1 {
        return Ok(None);
    }
    for order in degree + 1..=7 * degree {
        let primes = factor_integer(&order.into())?.into_iter().flat_map(|(prime, _)| usize::try_from(&prime));
        if primes.fold(order, |totient, prime| totient - totient / prime) == degree
            && monic_factor::toolkit::cyclotomic(order, context).map(|candidate| candidate == *f || candidate == -f)?
        {
            return Ok(Some(order as i64));
        }
    }
    Ok(None)
}

/// `exp(I pi top / bottom)`, in square roots where those are short.
fn half_turns(top: i64, bottom: i64) -> Formula {
    let angle = Formula::from(top) / bottom;
    let (i, root) = (Formula::imaginary_unit(), |n: i64| Formula::from(n).sqrt());
    match ((&angle * 6).as_i64(), (&angle * 4).as_i64()) {
        (Some(count), _) => ((root(3) + i) / 2).pow(count % 12).expand(),
        (_, Some(count)) => ((1 + i) * root(2) / 2).pow(count % 8).expand(),
        _ => Formula::from(-1).pow(angle),
    }
}

/// All `n`th roots of `root^n`, or of its negative if `is_turned`; first the one that is real if `root` is.
pub fn all_roots(root: &Formula, is_turned: bool, n: i64) -> Vec<Formula> {
    let first = match (is_turned, n % 2 == 1) {
        (false, _) => 0,
        (true, true) => n,
        (true, false) => 1,
    };
    (0..n).map(|k| root * half_turns(first + 2 * k, n)).collect()
}

/// The steps of Cardano's and Ferrari's formulas that depend on what the coefficients are.
pub trait Extraction {
    /// Why a step fails.
    type Error;

    /// All `n`th roots of a formula that is not zero.
    fn nth_roots(&self, radicand: &Formula, n: i64) -> Result<Vec<Formula>, Self::Error>;

    /// The simplest root of a square-free cubic, given from its constant up.
    fn resolvent_root(&self, resolvent: [Formula; 4]) -> Result<Formula, Self::Error>;
}

struct Numbers<'a>(&'a Context);

impl Extraction for Numbers<'_> {
    type Error = Error;

    fn nth_roots(&self, radicand: &Formula, n: i64) -> Result<Vec<Formula>> {
        let is_turned = enclosure(radicand, 8, self.0)?.0.signs() == [Some(Less), None];
        let size = if is_turned { -radicand } else { radicand.clone() };
        Ok(all_roots(&size.pow(1 / Formula::from(n)), is_turned, n))
    }

    fn resolvent_root(&self, resolvent: [Formula; 4]) -> Result<Formula> {
        if let Some(coefficients) = resolvent.iter().map(|c| c.as_rational().cloned()).collect() {
            let simplest =
                integral(&RationalPoly::new(&Rationals, coefficients)).factor_with(self.0)?.factors.swap_remove(0).0;
            return Ok(solve(&rational(&simplest), &0.into(), self.0)?.ok_or(Error::NotIrreducible)?.swap_remove(0));
        }
        let [d, c, b, _] = &resolvent;
        let (p, q) = (c - b.pow(2) / 3, 2 * b.pow(3) / 27 - b * c / 3 + d);
        Ok(cubic(&p, &q, self)?.swap_remove(0) - b / 3)
    }
}

/// The solutions of `f(x) = value`.
fn solve(f: &RationalPoly, value: &Formula, context: &Context) -> Result<Option<Vec<Formula>>> {
    let (degree, numbers) = (f.coefficients().len() - 1, &Numbers(context));
    let shift = -(f.monic().coefficient(degree - 1) / Rational::from(degree));
    let depressed = f.monic().taylor_shift(&shift);
    let coefficient = |power: usize| Formula::from(depressed.coefficient(power));
    let constant = coefficient(0) - value / Formula::from(f.coefficient(degree));
    let roots = match degree {
        1 => vec![-constant],
        _ if depressed.coefficients()[1..degree].iter().all(Rational::is_zero) => {
            numbers.nth_roots(&-constant, degree as i64)?
        }
        3 => cubic(&coefficient(1), &constant, numbers)?,
        4 => quartic(&coefficient(2), &coefficient(1), &constant, numbers)?,
        _ => return Ok(None),
    };
    Ok(Some(roots.into_iter().map(|root| root + Formula::from(shift.clone())).collect()))
}

/// The roots of `x^3 + p x + q`, which is square-free and where `p` is not zero.
pub fn cubic<E: Extraction>(p: &Formula, q: &Formula, steps: &E) -> Result<Vec<Formula>, E::Error> {
    let discriminant = (q.pow(2) / 4 + p.pow(3) / 27).expand();
    let cube = &steps.nth_roots(&discriminant, 2)?[0] - q / 2;
    let root = steps.nth_roots(&cube, 3)?.swap_remove(0);
    Ok((0..3).map(|k| &root * half_turns(2 * k, 3) - p * half_turns(6 - 2 * k, 3) / 3 / &root).collect())
}

/// The roots of `x^4 + p x^2 + q x + r`, which is square-free and where `q` is not zero. It is
/// `(x^2 + (p + y)/2)^2 - y (x - q/(2y))^2` for a root `y` of the resolvent.
pub fn quartic<E: Extraction>(p: &Formula, q: &Formula, r: &Formula, steps: &E) -> Result<Vec<Formula>, E::Error> {
    let y = steps.resolvent_root([-q.pow(2), p.pow(2) - 4 * r, 2 * p, 1.into()])?;
    let mut roots = Vec::new();
    for s in steps.nth_roots(&y, 2)? {
        roots.extend(steps.nth_roots(&(-&y - 2 * p - 2 * q / &s), 2)?.into_iter().map(|t| (&s + t) / 2));
    }
    Ok(roots)
}
