//! Simple poles of degree one or two over the square root of a quadratic `q`.
//!
//! Each is a sum of integrals of `du / (a + b u^2)`, where `u` is a linear polynomial over the root (Abel's
//! substitution). The answers are shorter than those of Euler's substitutions, and have no jumps.

use super::curve::{Curve, Polynomial, degree};
use super::reduction::Differential;
use crate::atoms::cancelled;
use crate::derivative::slope;
use crate::forms::{coefficients, ratio, split_constant};
use crate::integral::assuming::signed_root;
use crate::integral::shape::{as_root, tidied};
use crate::integral::{Found, Search};
use crate::sign::sign;
use monic_core::Result;
use monic_expr::Formula;
use std::cmp::Ordering::{self, Greater, Less};

/// The quadratic `a x^2 + b x + c`, and the reciprocal of its root.
struct Conic {
    a: Formula,
    b: Formula,
    c: Formula,
    y: Formula,
}

impl Conic {
    fn at(&self, x: &Formula) -> Formula {
        &self.a * x.pow(2) + &self.b * x + &self.c
    }

    fn slope_at(&self, x: &Formula) -> Formula {
        2 * &self.a * x + &self.b
    }

    fn discriminant(&self) -> Formula {
        (self.b.pow(2) - 4 * &self.a * &self.c).expand()
    }
}

/// The differential `du / (constant + leading u^2)`.
struct Arc {
    constant: Formula,
    leading: Formula,
    u: Formula,
    /// The sign of the denominator, if it has only one.
    sign: Option<Ordering>,
}

impl Search<'_> {
    pub(super) fn on_conic(&mut self, curve: &Curve, form: &Differential) -> Found {
        if curve.order != 2 || degree(&curve.radicand) != 2 || form.poles.iter().any(|pole| degree(pole) > 2) {
            return Ok(None);
        }
        let [c, b, a] = quadratic(curve, &curve.radicand)?;
        let conic = Conic { a, b, c, y: curve.radical.clone() };

        let mut terms = Vec::new();
        let whole = form.numerator.div_rem(&form.denominator)?.0;
        if !whole.is_zero() {
            terms.push(curve.line.formula(&whole)? * self.without_pole(&conic)?);
        }
        for pole in &form.poles {
            let pole = pole.monic();
            let numerator = curve.divide_modulo(&form.numerator, &form.denominator.div_exact(&pole)?, &pole)?;
            let [low, high, _] = quadratic(curve, &numerator)?;
            let [q, p, _] = quadratic(curve, &pole)?;
            let found = match degree(&pole) {
                1 => Some(low * self.with_linear_pole(&conic, &-q)?),
                _ => self.with_quadratic_pole(&conic, [low, high], [q, p])?,
            };
            let Some(found) = found else { return Ok(None) };
            terms.push(found);
        }
        Ok(Some(terms.into_iter().sum()))
    }

    /// The integral of `y`.
    fn without_pole(&mut self, conic: &Conic) -> Result<Formula> {
        let [factor, root] = split_constant(&conic.y, self.x);
        // The table has the forms that readers expect.
        if as_root(&root, self.x).is_some()
            && root.as_power().1 == ratio(-1, 2)
            && factor.variables().iter().all(|name| !name.starts_with('#'))
            && let Some(found) = self.first_of(&root, &[Self::by_rule, Self::by_shifted_rule])?
        {
            return Ok(factor * found);
        }
        let u = conic.slope_at(&self.variable) * &conic.y;
        let sign = sign(&conic.discriminant()).map(Ordering::reverse);
        Ok(2 * self.of_arc(&Arc { constant: 4 * &conic.a, leading: (-1).into(), u, sign })?)
    }

    /// The integral of `y / (x - place)`, by way of the tangent to the conic there.
    fn with_linear_pole(&mut self, conic: &Conic, place: &Formula) -> Result<Formula> {
        let height = conic.at(place);
        let tangent = &height + conic.slope_at(place) * (&self.variable - place) / 2;
        let sign = sign(&conic.discriminant());
        self.of_arc(&Arc { constant: -height, leading: 1.into(), u: tangent * &conic.y, sign })
    }

    /// The integral of `(high x + low) y / (x^2 + p x + q)`.
    fn with_quadratic_pole(&mut self, conic: &Conic, [low, high]: [Formula; 2], [q, p]: [Formula; 2]) -> Found {
        let (x, context) = (self.variable.clone(), self.context);
        let pole = Conic { a: 1.into(), b: p, c: q, y: 1.into() };
        let Some(lines) = self.double_lines(conic, &pole)? else { return Ok(None) };

        // For u = line y, the pole is (constant + leading u^2) / y^2, and du is a linear polynomial times y^3 dx.
        let mut arcs = Vec::new();
        let mut numerators = Vec::new();
        for (line, constant) in lines {
            let rest = pole.at(&x) - &constant * conic.at(&x);
            let leading = cancelled(&leading_quotient(&rest, &line, self.x), context)?;
            let sign = (sign(&pole.discriminant()) == Some(Less)).then_some(Greater);
            let numerator = slope(&line, self.x) * conic.at(&x) - &line * conic.slope_at(&x) / 2;
            numerators.push([&numerator, &slope(&numerator, self.x)].map(|f| f.substitute(self.x, &0.into())));
            arcs.push(Arc { constant, leading, u: line * &conic.y, sign });
        }

        let (first, second) = (&numerators[0], &numerators[1]);
        let determinant = &first[0] * &second[1] - &first[1] * &second[0];
        let shares = [&low * &second[1] - &high * &second[0], &high * &first[0] - &low * &first[1]];
        let mut terms = Vec::new();
        for (share, arc) in shares.into_iter().zip(&arcs) {
            let share = cancelled(&(share / &determinant), context)?;
            if !share.is_zero() {
                terms.push(share * self.of_arc(arc)?);
            }
        }
        Ok(Some(terms.into_iter().sum()))
    }

    /// The two linear polynomials whose squares are multiples of some `pole - k conic`, each with its `k`. They vanish
    /// where `pole / conic` is stationary. `None` unless they are real.
    fn double_lines(&mut self, conic: &Conic, pole: &Conic) -> Result<Option<[(Formula, Formula); 2]>> {
        let (x, context) = (self.variable.clone(), self.context);
        let line = |place: Formula| -> Result<_> {
            let place = cancelled(&place, context)?;
            Ok((&x - &place, cancelled(&(pole.at(&place) / conic.at(&place)), context)?))
        };
        let a = cancelled(&(&conic.b - &conic.a * &pole.b), context)?;
        let half_b = &conic.c - &conic.a * &pole.c;
        let c = &conic.c * &pole.b - &conic.b * &pole.c;
        if a.is_zero() {
            return Ok(Some([line(-&pole.b / 2)?, (1.into(), 1 / &conic.a)]));
        }
        let (sign, root) = signed_root(&(half_b.pow(2) - &a * c), &mut self.assumptions, context)?;
        if sign == Less {
            return Ok(None);
        }
        Ok(Some([line((&root - &half_b) / &a)?, line((-root - half_b) / a)?]))
    }

    fn of_arc(&mut self, arc: &Arc) -> Result<Formula> {
        let constant = cancelled(&arc.constant, self.context)?;
        let (ratio_sign, root) = signed_root(&(&arc.leading / &constant), &mut self.assumptions, self.context)?;
        let argument = tidied(&(&root * &arc.u), self.x, self.context)?;
        let is_small = arc.sign.zip(sign(&constant)).map(|(whole, constant)| whole == constant);
        let function = match (ratio_sign, is_small) {
            (Greater, _) => argument.apply("atan"),
            (_, Some(true)) => argument.apply("atanh"),
            (_, Some(false)) => argument.pow(-1).apply("atanh"),
            (_, None) => ((&argument + 1).apply("log") - (argument - 1).apply("log")) / 2,
        };
        Ok(function / (constant * root))
    }
}

/// The coefficients of a polynomial of degree at most two, from the constant up.
fn quadratic(curve: &Curve, f: &Polynomial) -> Result<[Formula; 3]> {
    let coefficient = |power| curve.line.constant(&f.coefficient(power));
    Ok([coefficient(0)?, coefficient(1)?, coefficient(2)?])
}

/// The constant `f / line^2`, for a line that is one or monic.
fn leading_quotient(f: &Formula, line: &Formula, x: &str) -> Formula {
    match coefficients::<2>(line, x) {
        Some(_) => slope(&slope(f, x), x) / 2,
        None => f.substitute(x, &0.into()),
    }
}
