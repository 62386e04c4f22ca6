//! Substitutions that remove one root, wherever in the integrand it stands.

use super::algebraic::{Root, roots_in};
use super::assuming::signed_root;
use super::constants::nearby_rational;
use super::restoring::with_rationalized_parts;
use super::samples::Parameters;
use super::shape::{as_root, weight, with_cancelled_radicands};
use super::{Found, Search};
use crate::atoms::{Atoms, cancelled};
use crate::derivative::slope;
use crate::forms::{coefficients, is_rational, like_terms, partition, split_constant};
use crate::sign::is_real;
use crate::zero::is_proved_zero;
use monic_core::Result;
use monic_expr::Formula;
use std::cmp::Ordering::{Greater, Less};

/// Of a base that is put over one denominator.
const MAX_WEIGHT: i64 = 24;

/// A new variable `t`, as a function of `x`; and `x` and a root as functions of `t`.
struct Parametrization {
    t: Formula,
    x: Formula,
    root: Formula,
}

impl Search<'_> {
    /// For an integrand whose roots are all of one quotient of linear polynomials. A rational function times one root
    /// has a shorter answer by Hermite's reduction.
    pub(super) fn by_only_radical(&mut self, f: &Formula) -> Found {
        let [_, others] = partition(f, |factor| as_root(factor, self.x).is_some());
        match roots_in(f, self.x).as_deref() {
            Some([root]) if !is_rational(&others, self.x) => self.by_linear_radical(f, root),
            _ => Ok(None),
        }
    }

    /// For any root of a quotient of linear polynomials.
    pub(super) fn by_inner_radical(&mut self, f: &Formula) -> Found {
        let roots = roots_in(f, self.x).unwrap_or_default();
        for root in &roots {
            if self.parametrization_of_linear(root)?.is_some() {
                return self.by_linear_radical(f, root);
            }
        }
        Ok(None)
    }

    fn by_linear_radical(&mut self, f: &Formula, root: &Root) -> Found {
        match self.parametrization_of_linear(root)? {
            Some(parametrization) => self.along(f, root, &parametrization),
            None => Ok(None),
        }
    }

    fn parametrization_of_linear(&self, root: &Root) -> Result<Option<Parametrization>> {
        let (x, t) = (self.x, &self.variable);
        if !is_rational(&root.base, x) || weight(&root.base, x) > 2 {
            return Ok(None);
        }
        let base = cancelled(&root.base, self.context)?;
        let [bottom, top] = partition(&base, |factor| factor.contains(x) && factor.as_power().1.looks_negative());
        let line = |g: &Formula| if g.contains(x) { coefficients::<2>(g, x) } else { Some([g.clone(), 0.into()]) };
        let Some(([b, a], [d, c])) = line(&top).zip(line(&bottom.pow(-1))) else { return Ok(None) };
        let power = t.pow(root.degree);
        let old = (d * &power - b) / (a - c * power);
        Ok(Some(Parametrization { t: root.base.pow(Formula::from(1) / root.degree), x: old, root: t.clone() }))
    }

    /// For the square root of a quadratic.
    pub(super) fn by_eulers_substitution(&mut self, f: &Formula) -> Found {
        let roots = roots_in(f, self.x).unwrap_or_default();
        let with_coefficients = |root| Some((root, coefficients::<3>(&Root::square(root)?, self.x)?));
        let Some((root, [c, b, a])) = roots.iter().find_map(with_coefficients) else { return Ok(None) };
        let (t, y) = (self.variable.clone(), root.base.sqrt());
        let centred = &t + &b / (2 * &a);

        let (sign, scale) = signed_root(&a, &mut self.assumptions, self.context)?;
        if sign == Greater {
            // The root plus a line whose square has the same leading term; as the integrand has it, if it does.
            let is_such = |sum: &&Formula| {
                let line = *sum - &y * like_terms(sum, self.x).remove(&y).unwrap_or(0.into());
                let share = (*sum - &line) / &y;
                coefficients::<2>(&line, self.x)
                    .is_some_and(|[_, rate]| (rate.pow(2) - share.pow(2) * &a).expand().is_zero())
            };
            let new = f.parts().filter(|part| part.terms().len() > 1).find(is_such).cloned();
            let new = new.unwrap_or_else(|| &y + (scale * centred).expand());
            let share = like_terms(&new, self.x).remove(&y).unwrap_or(1.into());
            let Some([offset, rate]) = coefficients::<2>(&(&new - &share * &y), self.x) else { return Ok(None) };
            let rest = &t - offset;
            let old = (rest.pow(2) - share.pow(2) * c) / (share.pow(2) * b + 2 * &rate * &rest);
            let value = cancelled(&((rest - rate * &old) / share), self.context)?;
            return self.along(f, root, &Parametrization { t: new, x: cancelled(&old, self.context)?, root: value });
        }

        // The tangent of the half angle, which has no pole on the upper half of the ellipse.
        let peak = &c - b.pow(2) / (4 * &a);
        let (sign, height) = signed_root(&peak, &mut self.assumptions, self.context)?;
        if sign == Less {
            return Ok(None);
        }
        let new = &centred / (&height + y);
        let old = 2 * &height * &t / (1 - &a * t.pow(2)) - b / (2 * &a);
        let value = height * (1 + &a * t.pow(2)) / (1 - a * t.pow(2));
        self.along(f, root, &Parametrization { t: new, x: old, root: value })
    }

    fn along(&mut self, f: &Formula, root: &Root, parametrization: &Parametrization) -> Found {
        let g = f.rewrite(&|part| match part.as_power() {
            _ if *part == parametrization.t => Some(self.variable.clone()),
            (base, exponent) if *base == root.base && exponent.as_rational().is_some() => {
                Some(parametrization.root.pow(exponent * root.degree))
            }
            _ => (*part == self.variable).then(|| parametrization.x.clone()),
        });
        let speed = cancelled(&slope(&parametrization.x, self.x), self.context)?;
        let g = with_cancelled_radicands(&g, self.x, self.context)? * speed;
        let Some(found) = self.integral_at(&g, &parametrization.t)? else { return Ok(None) };
        if parametrization.root == self.variable {
            return Ok(Some(found));
        }
        with_rationalized_parts(&found, self.x, self.context).map(Some)
    }

    /// For `du / (a + b u^2)`, where `u` is `x` over a nested square root. Two values suggest `a` and `b`.
    pub(super) fn by_quotient_by_root(&mut self, f: &Formula) -> Found {
        let (x, parameters) = (self.x, Parameters::generic(f));
        let bases = roots_in(f, x).unwrap_or_default().into_iter().filter_map(|root| root.square());
        for base in bases.filter(|base| !is_rational(base, x)) {
            let u = &self.variable / base.sqrt();
            let (square, wanted) = (u.pow(2), slope(&u, x) / f);
            let sample = |place| parameters.at(&square, x, place).zip(parameters.at(&wanted, x, place));
            let Some(((u0, g0), (u1, g1))) = sample(0.43).zip(sample(0.79)) else { continue };
            let b = (g1 - g0) / (u1 - u0);
            let Some((a, b)) = nearby_rational(g0 - b * u0, 1.0).zip(nearby_rational(b, 1.0)) else { continue };
            if is_proved_zero(&(wanted - &a - &b * square), self.context)? {
                return self.integral_at(&(1 / (a + b * self.variable.pow(2))), &u);
            }
        }
        Ok(None)
    }

    /// Writes the square root of a square as an absolute value.
    pub(super) fn by_perfect_square(&mut self, f: &Formula) -> Found {
        for root in roots_in(f, self.x).unwrap_or_default() {
            let Some(base) = root.square().filter(|base| is_real(base) && weight(base, self.x) <= MAX_WEIGHT) else {
                continue;
            };
            let atoms = Atoms::new([&base], self.context)?;
            let value = atoms.fraction(&base)?;
            let factors =
                [atoms.square_free_factors(value.numerator(), 1)?, atoms.square_free_factors(value.denominator(), -1)?];
            let [constant, rest] = split_constant(&factors.concat().into_iter().product(), self.x);
            let half = |factor: &Formula| Some(factor.as_power().0.pow((factor.as_power().1 / 2).as_i64()?));
            let Some(signed) = rest.factors().iter().map(half).product::<Option<Formula>>() else { continue };
            let size = constant.sqrt() * signed.apply("abs");
            let g = f.rewrite(&|part| (*as_root(part, self.x)?.0 == base).then(|| size.pow(part.as_power().1 * 2)));
            return self.integral(&g);
        }
        Ok(None)
    }
}

impl Root {
    /// The base, if this is a square root.
    fn square(&self) -> Option<Formula> {
        (self.degree == 2).then(|| self.base.clone())
    }
}
