//! The roots of a square-free polynomial in radicals, when its coefficients are formulas.
//!
//! Each step takes *some* root of a radicand, and uses that same formula throughout. So the set of formulas is right
//! whichever branch the principal one turns out to be.

use crate::coprime::formal_factors;
use crate::symbolic::{Symbolic, holds_root, shortened, tidy};
use crate::univariate::{Line, Univariate};
use crate::{Context, Error, Result};
use monic_algebraic::toolkit::{Extraction, all_roots, cubic, quartic};
use monic_calculus::toolkit::{Fraction, Fractions};
use monic_core::{Integer, Ring};
use monic_dense::DensePoly;
use monic_expr::Formula;
use std::cmp::Ordering;

type OverFractions = DensePoly<Fractions>;

/// `None` if no form is found.
pub fn closed_forms(f: &Univariate, context: &Context) -> Result<Option<Vec<Formula>>> {
    let finished = |root: Formula| {
        // Simplifying takes symbols to be real, which could move a root to another branch.
        let shorter = if holds_root(&root) { None } else { shortened(&root, context)? };
        Ok(shorter.unwrap_or(root).checked()?)
    };
    Solver { context }.solve(f)?.map(|roots| roots.into_iter().map(finished).collect()).transpose()
}

struct Solver<'a> {
    context: &'a Context,
}

impl Solver<'_> {
    fn solve(&self, f: &Univariate) -> Result<Option<Vec<Formula>>> {
        match &f.0[..] {
            [constant, lead] => return Ok(Some(vec![tidy(&(-constant / lead), self.context)?])),
            [constant, linear, lead] if !linear.is_zero() => return self.quadratic(lead, linear, constant).map(Some),
            _ => {}
        }
        let formulas = [f.at(&Univariate::unknown()), Univariate::unknown()];
        let symbolic = &Symbolic::new(&formulas, self.context)?;
        let field = &symbolic.atoms.field;
        let whole = Line::new(symbolic, &formulas[1]).dense(&symbolic.numerator(&formulas[0])?)?;
        let monic = whole.map_coefficients(field, |c| field.embed(c.clone())).monic();

        let degree = f.degree();
        let shift = field.mul(
            &monic.coefficient(degree - 1),
            &field.inverse(&field.int(-(degree as i64))).expect("the degree is positive"),
        );
        let depressed = without_hidden_zeros(symbolic, monic.taylor_shift(&shift))?;
        let shift = symbolic.formula(&shift)?;
        let shifted = |roots: Vec<Formula>| roots.into_iter().map(|root| root + &shift).collect();
        let depressed = written(symbolic, &depressed)?;

        let step = common_step(&depressed);
        if step > 1 {
            return Ok(self.deflated(&depressed, step)?.map(shifted));
        }
        if degree == 3 {
            return cubic(&depressed.0[1], &depressed.0[0], self).map(shifted).map(Some);
        }
        if degree.is_multiple_of(2) && monic.coefficients().iter().eq(monic.coefficients().iter().rev()) {
            return self.palindromic(&written(symbolic, &monic)?);
        }
        if degree == 4 {
            return quartic(&depressed.0[2], &depressed.0[1], &depressed.0[0], self).map(shifted).map(Some);
        }
        self.composite(symbolic, &monic)
    }

    fn quadratic(&self, a: &Formula, b: &Formula, c: &Formula) -> Result<Vec<Formula>> {
        let roots = self.nth_roots(&(b.pow(2) - 4 * a * c), 2)?;
        roots.iter().rev().map(|root| tidy(&((root - b) / (2 * a)), self.context)).collect()
    }

    /// For a polynomial in the power `step` of the unknown.
    fn deflated(&self, f: &Univariate, step: usize) -> Result<Option<Vec<Formula>>> {
        let outer = Univariate(f.0.iter().step_by(step).cloned().collect());
        let roots_of = |power: &Formula| {
            let mut roots = self.nth_roots(power, step as i64)?;
            roots.rotate_left(usize::from(step == 2));
            Ok(Some(roots))
        };
        self.preimages(self.solve(&outer)?, &roots_of)
    }

    /// Over `x^(degree/2)`, such a polynomial is one in `y = x + 1/x`.
    fn palindromic(&self, f: &Univariate) -> Result<Option<Vec<Formula>>> {
        let half = f.degree() / 2;
        let mut folded = f.0[half..].to_vec();
        // From the top down, y^k takes the place of x^k + x^-k, and brings lower terms with it.
        for power in (2..=half).rev() {
            let mut binomial = Formula::from(1);
            for lower in 1..=power / 2 {
                binomial = binomial * (power - lower + 1) as i64 / lower as i64;
                folded[power - 2 * lower] = &folded[power - 2 * lower] - &binomial * &folded[power];
            }
        }
        self.preimages(self.solve(&Univariate(folded))?, &|y| self.solve(&Univariate(vec![1.into(), -y, 1.into()])))
    }

    fn composite(&self, symbolic: &Symbolic, f: &OverFractions) -> Result<Option<Vec<Formula>>> {
        let parts = f.decompose_with(self.context)?;
        if parts.len() == 1 {
            return Ok(None);
        }
        parts.iter().try_fold(Some(vec![0.into()]), |values, part| {
            let part = written(symbolic, part)?;
            self.preimages(values, &|value| {
                let mut equation = part.clone();
                equation.0[0] -= value;
                self.solve(&equation)
            })
        })
    }

    fn preimages(
        &self,
        values: Option<Vec<Formula>>,
        roots_of: &dyn Fn(&Formula) -> Result<Option<Vec<Formula>>>,
    ) -> Result<Option<Vec<Formula>>> {
        let Some(values) = values else { return Ok(None) };
        self.context.checkpoint()?;
        Ok(values.iter().map(roots_of).collect::<Result<Option<Vec<_>>>>()?.map(|roots| roots.concat()))
    }

    /// Formulas `outside` and `inside` with `radicand = outside^n * inside`.
    fn extracted(&self, radicand: &Formula, n: i64) -> Result<[Formula; 2]> {
        if radicand.terms().len() > 1 && holds_root(radicand) {
            // Over one denominator, a nested root would only grow.
            return Ok([1.into(), radicand.clone()]);
        }
        let radicand = tidy(radicand, self.context)?;
        let symbolic = Symbolic::new(std::slice::from_ref(&radicand), self.context)?;
        let (mut outside, mut inside, mut number) = (Vec::new(), Vec::new(), Formula::from(1));
        for factor in symbolic.square_free_factors(&symbolic.fraction(&radicand)?)? {
            match factor.as_power() {
                _ if factor.as_rational().is_some() => number *= &factor,
                (base, exponent) => {
                    let whole = exponent.as_i64().map_or(0, |exponent| exponent / n);
                    outside.push(base.pow(whole));
                    inside.push(base.pow(exponent - whole * n));
                }
            }
        }

        let is_negative = number.looks_negative();
        let root = if is_negative { -&number } else { number.clone() }.pow(1 / Formula::from(n));
        // `sqrt(1/2 + sqrt(3))` and `(a/2)^(1/3)` read better than with a whole radicand.
        let has_inner_root = radicand.parts().any(|part| part.as_power().1.as_i64().is_none());
        let leaves = root.as_rational().is_some() || (n == 2 && !has_inner_root);
        let multiple = if leaves { Formula::from(root.split_coefficient().0) } else { 1.into() };
        let multiple = if is_negative && n % 2 == 1 { -multiple } else { multiple };
        inside.push(number / multiple.pow(n));
        outside.push(multiple);
        Ok([outside, inside].map(|factors| factors.into_iter().product()))
    }
}

impl Extraction for Solver<'_> {
    type Error = Error;

    fn nth_roots(&self, radicand: &Formula, n: i64) -> Result<Vec<Formula>> {
        self.context.reserve(1024.0 * n as f64)?;
        let [outside, inside] = self.extracted(radicand, n)?;
        // A constant stays off the cut, where no ball could tell the side.
        let ball = monic_calculus::enclosure(&inside, 8, self.context)?;
        let is_turned = ball.is_some_and(|value| value.ball().signs() == [Some(Ordering::Less), None]);
        let size = if is_turned { -inside } else { inside };

        let exponent = 1 / Formula::from(n);
        let is_reciprocal = size.split_coefficient().1.iter().all(|factor| factor.as_power().1.looks_negative());
        let root = if is_reciprocal && size.as_rational().is_none() {
            size.pow(-1).pow(-exponent)
        } else {
            size.pow(exponent)
        };
        Ok(all_roots(&(outside * root), is_turned, n))
    }

    fn resolvent_root(&self, resolvent: [Formula; 4]) -> Result<Formula> {
        let simplest = formal_factors(&Univariate(resolvent.into()), self.context)?.swap_remove(0);
        Ok(self.solve(&simplest)?.expect("every cubic is solved").swap_remove(0))
    }
}

/// The constant is left as it is, since nothing is divided by it.
fn without_hidden_zeros(symbolic: &Symbolic, f: OverFractions) -> Result<OverFractions> {
    let field = &symbolic.atoms.field;
    let mut coefficients: Vec<Fraction> = f.into_coefficients();
    for coefficient in &mut coefficients[1..] {
        if symbolic.vanishes(coefficient.numerator())? {
            *coefficient = field.zero();
        }
    }
    Ok(DensePoly::new(field, coefficients))
}

fn written(symbolic: &Symbolic, f: &OverFractions) -> Result<Univariate> {
    f.coefficients().iter().map(|c| symbolic.formula(c)).collect::<Result<_>>().map(Univariate)
}

/// The gcd of the exponents.
fn common_step(f: &Univariate) -> usize {
    let exponents = (0..f.0.len()).filter(|&power| !f.0[power].is_zero());
    let step = exponents.fold(Integer::ZERO, |step, power| step.gcd(&power.into()));
    usize::try_from(&step).expect("it divides the degree")
}
