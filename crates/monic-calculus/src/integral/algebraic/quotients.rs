//! Substitutions `u = r(x) y^j` that make a differential on a curve rational.
//!
//! Those of Chebyshev for binomials, that for two linear forms, and the usual ones for pseudo-elliptic integrals all
//! have this shape. The candidates for `r` are short products of the branches, the poles and their tangents. One may do
//! alone; else the differential is sought as a linear combination of the `u^(m-1) du / (u^n - c)`.

use super::curve::{Curve, Polynomial, Radical, degree, divide};
use super::reduction::Differential;
use super::torsion;
use crate::atoms::Fraction;
use crate::derivative::slope;
use crate::integral::combination::combination;
use crate::integral::shape::{tidied, tidied_throughout};
use crate::integral::{Found, Search};
use monic_core::{Result, Ring};
use monic_expr::Formula;

/// With and without parameters.
const MAX_CANDIDATES: [usize; 2] = [24, 48];
const MAX_RADICAND_DEGREE: i64 = 40;
const MAX_LINES: usize = 8;

/// The function `u = multiplier y^exponent`, with `y = u^m` times a rational function.
struct Quotient {
    multiplier: Fraction,
    exponent: i64,
    m: i64,
    /// `u^n`.
    power: Fraction,
    /// `u^(m-1) u' / y`.
    differential: Fraction,
}

impl Quotient {
    /// `None` for a constant, or unless the exponent is coprime to the order.
    fn new(curve: &Curve, multiplier: Fraction, exponent: i64) -> Result<Option<Self>> {
        curve.line.atoms.context.checkpoint()?;
        let (field, n) = (curve.field(), curve.order);
        let Some(m) = (1..n).find(|m| m * exponent % n == 1) else { return Ok(None) };
        let raised = |f: &Polynomial, count: i64| f.pow_with(count.unsigned_abs(), curve.line.atoms.context);
        let ([a, c], v) = (curve.split(&multiplier)?, &curve.radicand);
        let nth = curve.quotient(&raised(&a, n)?, &(raised(&c, n)? * raised(v, exponent)?))?;

        // With r = a / c and y^n = 1 / v, this is n a c v u' / u.
        let growth = ((a.derivative() * &c - &a * c.derivative()) * v).scale(&field.int(n))
            - (v.derivative() * &a * &c).scale(&field.int(exponent));
        let bottom = raised(&c, m + 1)? * raised(v, (m * exponent - 1) / n + 1)?;
        let differential = curve.quotient(&(raised(&a, m - 1)? * growth), &bottom.scale(&field.int(n)))?;
        Ok((!field.is_zero(&differential)).then_some(Self { multiplier, exponent, m, power: nth, differential }))
    }

    fn formula(&self, curve: &Curve) -> Result<Formula> {
        Ok(curve.line.atoms.formula(&self.multiplier)? * curve.radical.pow(self.exponent))
    }

    /// The constants other than zero that `u^n` takes at the poles of a differential, and at infinity.
    fn values_at_poles(&self, curve: &Curve, form: &Differential) -> Result<Vec<Fraction>> {
        let [top, bottom] = curve.split(&self.power)?;
        let mut pairs = Vec::new();
        for pole in &form.poles {
            pairs.push([top.div_rem(pole)?.1, bottom.div_rem(pole)?.1]);
        }
        let mut values = Vec::new();
        let lead = |f: &Polynomial| f.leading_coefficient().cloned();
        // Poles at infinity may cancel in a combination.
        pairs.push([top, bottom]);
        for [top, bottom] in pairs {
            if let Some((a, b)) = lead(&top).zip(lead(&bottom)).filter(|_| degree(&top) == degree(&bottom)) {
                let value = divide(curve.field(), &a, &b)?;
                if !values.contains(&value) {
                    values.push(value);
                }
            }
        }
        Ok(values)
    }
}

impl Search<'_> {
    pub(super) fn by_quotients(&mut self, curve: &Curve, form: &Differential) -> Found {
        if degree(&curve.radicand) > MAX_RADICAND_DEGREE {
            return Ok(None);
        }
        let coefficient = curve.quotient(&form.numerator, &form.denominator)?;
        let mut quotients = Vec::new();
        for (multiplier, exponent) in candidates(curve, form)? {
            let Some(quotient) = Quotient::new(curve, multiplier, exponent)? else { continue };
            let cofactor = divide(curve.field(), &coefficient, &quotient.differential)?;
            if let Some(outer) = in_terms_of(curve, &cofactor, &quotient.power)? {
                return self.in_quotient(curve, &quotient, &outer);
            }
            quotients.push(quotient);
        }
        if let Some(found) = self.by_reciprocity(curve, &coefficient, &quotients)? {
            return Ok(Some(found));
        }
        if let Some(found) = self.as_combination(curve, form, &quotients)? {
            return Ok(Some(found));
        }

        if form.growth(curve) == 0 {
            return self.with_infinity_moved(curve, form);
        }
        let multipliers = torsion::multipliers(curve, form)?;
        if multipliers.is_empty() {
            return Ok(None);
        }
        for multiplier in multipliers {
            quotients.extend(Quotient::new(curve, multiplier, 1)?);
        }
        self.as_combination(curve, form, &quotients)
    }

    /// The integral of `u^(m-1) outer(u^n) du`.
    fn in_quotient(&mut self, curve: &Curve, quotient: &Quotient, outer: &Formula) -> Found {
        let (x, new) = (self.x, self.variable.clone());
        let mut g = new.pow(quotient.m - 1) * outer.substitute(x, &new.pow(curve.order));
        let mut u = tidied(&quotient.formula(curve)?, x, self.context)?;
        if degree(&curve.split(&quotient.power)?[0]) == 0 {
            g = -g.substitute(x, &new.pow(-1)) / new.pow(2);
            u = u.pow(-1);
        }
        self.integral_at(&g, &u)
    }

    fn as_combination(&mut self, curve: &Curve, form: &Differential, quotients: &[Quotient]) -> Found {
        let (field, atoms) = (curve.field(), curve.line.atoms);
        let mut columns = Vec::new();
        let mut meanings = Vec::new();
        for quotient in quotients {
            for value in quotient.values_at_poles(curve, form)? {
                self.context.checkpoint()?;
                let ([p, q], [top, bottom]) = (curve.split(&quotient.power)?, curve.split(&quotient.differential)?);
                let (column, rest) = (top * &q * &form.denominator).div_rem(&(bottom * (p - q.scale(&value))))?;
                if rest.is_zero() {
                    let column = curve.line.fraction(&column)?;
                    columns.push(column.numerator().clone());
                    meanings.push((quotient, value, column.denominator().clone()));
                }
            }
        }

        let target = curve.line.fraction(&form.numerator)?;
        let places = Vec::from_iter(atoms.place(&self.variable));
        let Some(shares) = combination(atoms, &places, &columns, target.numerator())? else { return Ok(None) };
        let mut terms = Vec::new();
        for (share, (quotient, value, scale)) in shares.iter().zip(meanings) {
            if field.is_zero(share) {
                continue;
            }
            let share = field.mul(share, &field.fraction(&scale, target.denominator())?);
            let outer = atoms.formula(&share)? / (&self.variable - atoms.formula(&value)?);
            let Some(found) = self.in_quotient(curve, quotient, &outer)? else { return Ok(None) };
            terms.push(found);
        }
        Ok(Some(terms.into_iter().sum()))
    }

    /// For a differential that `x -> 1/x` or `x -> -1/x` leaves alone.
    fn by_reciprocity(&mut self, curve: &Curve, coefficient: &Fraction, quotients: &[Quotient]) -> Found {
        let field = curve.field();
        for sign in [1, -1] {
            let t = curve.quotient(&(curve.x() * curve.x() + curve.constant(field.int(sign))), &curve.x())?;
            let over_slope = divide(field, coefficient, &curve.slope(&t)?)?;
            for quotient in quotients.iter().filter(|quotient| quotient.exponent == 1) {
                let Some(power) = in_terms_of(curve, &quotient.power, &t)? else { continue };
                let cofactor = divide(field, &over_slope, &quotient.multiplier)?;
                let Some(outer) = in_terms_of(curve, &cofactor, &t)? else { continue };
                let radical = Radical { value: quotient.formula(curve)?, order: curve.order, power };
                let t = &self.variable + sign / &self.variable;
                return self.in_new_variable(&t, &outer, &radical);
            }
        }
        Ok(None)
    }

    /// Takes a point that is neither a pole nor a branch to infinity.
    fn with_infinity_moved(&mut self, curve: &Curve, form: &Differential) -> Found {
        let special = &curve.radicand * &form.denominator;
        let is_ordinary = |&place: &i64| !curve.field().is_zero(&special.evaluate(&curve.field().int(place)));
        let Some(place) = (0..=degree(&special)).find(is_ordinary) else { return Ok(None) };
        let old = place + 1 / &self.variable;
        let moved = |f: Formula| f.substitute(self.x, &old);
        let coefficient = curve.line.atoms.formula(&curve.quotient(&form.numerator, &form.denominator)?)?;
        let power = moved(1 / curve.line.formula(&curve.radicand)?);
        let outer = moved(coefficient) * slope(&old, self.x);
        let radical = Radical { value: curve.radical.clone(), order: curve.order, power };
        self.in_new_variable(&(1 / (&self.variable - place)), &outer, &radical)
    }

    /// The integral of `outer(t) radical dt`. The radical's power is written in `t`, and its value in `x`.
    fn in_new_variable(&mut self, t: &Formula, outer: &Formula, radical: &Radical) -> Found {
        let name = Formula::fresh("#y", [&radical.value]);
        let unnamed = Radical { value: name.clone(), order: radical.order, power: radical.power.clone() };
        let Some(found) = self.times_radical(outer, &unnamed)? else { return Ok(None) };
        let found = found.substitute(self.x, t).rewrite(&|part| (*part == name).then(|| radical.value.clone()));
        tidied_throughout(&found, self.x, self.context).map(Some)
    }
}

/// Multipliers with their exponents of `y`, those first for which `u^n` has low degree.
fn candidates(curve: &Curve, form: &Differential) -> Result<Vec<(Fraction, i64)>> {
    let (n, context) = (curve.order, curve.line.atoms.context);
    let factors = likely_factors(curve, form)?;
    let mut found = Vec::new();
    for exponent in (1..n).filter(|&j| j == 1 || curve.branches.iter().any(|branch| branch.multiplicity * j % n == 1)) {
        let mut base = curve.one();
        let mut root_degree = 0;
        for branch in &curve.branches {
            base *= branch.factor.pow_with((branch.multiplicity * exponent / n).unsigned_abs(), context)?;
            root_degree += branch.multiplicity * exponent % n * degree(&branch.factor);
        }
        let most = (root_degree + n - 1) / n;
        let mut products = vec![curve.one()];
        for (at, first) in factors.iter().enumerate() {
            products.push(first.clone());
            let seconds = factors[at..].iter().filter(|second| degree(first) + degree(second) <= most);
            products.extend(seconds.map(|second| first * second));
        }
        for count in 3..=most {
            products.push(curve.x().pow_with(count.unsigned_abs(), context)?);
        }
        for product in products.into_iter().filter(|product| degree(product) <= most) {
            let mut height = root_degree.max(n * degree(&product));
            for branch in &curve.branches {
                if product.div_rem(&branch.factor)?.1.is_zero() {
                    height -= branch.multiplicity * exponent % n * degree(&branch.factor);
                }
            }
            found.push((height, product * &base, exponent));
        }
    }
    found.sort_by_key(|(height, ..)| *height);
    found.truncate(MAX_CANDIDATES[usize::from(curve.line.atoms.generators.len() == 1)]);
    found.into_iter().map(|(_, multiplier, exponent)| Ok((curve.line.fraction(&multiplier)?, exponent))).collect()
}

/// `x`, the branches, the poles, and the tangents to `1/y` at the poles and at infinity.
fn likely_factors(curve: &Curve, form: &Differential) -> Result<Vec<Polynomial>> {
    let (field, radicand) = (curve.field(), &curve.radicand);
    let mut all = vec![curve.x()];
    all.extend(curve.branches.iter().map(|branch| branch.factor.clone()));
    let top = degree(radicand);
    if top > 1 {
        let lead = field.mul(&radicand.coefficient(top as usize), &field.int(top));
        all.push(curve.x().scale(&lead) + curve.constant(radicand.coefficient(top as usize - 1)));
    }
    for pole in &form.poles {
        if degree(pole) == 1 {
            let place = field.neg(&pole.monic().coefficient(0));
            let height = field.mul(&radicand.evaluate(&place), &field.int(curve.order));
            all.push(pole.monic().scale(&radicand.derivative().evaluate(&place)) + curve.constant(height));
        }
        all.push(pole.clone());
    }

    let mut distinct: Vec<Polynomial> = Vec::new();
    for factor in all.into_iter().filter(|factor| !factor.is_constant()) {
        let factor = curve.line.dense(curve.line.fraction(&factor.monic())?.numerator())?;
        if distinct.len() < MAX_LINES && !distinct.contains(&factor) {
            distinct.push(factor);
        }
    }
    Ok(distinct)
}

/// The rational function `g` with `f = g(inner)`, if there is one.
fn in_terms_of(curve: &Curve, f: &Fraction, inner: &Fraction) -> Result<Option<Formula>> {
    let height = |[top, bottom]: &[Polynomial; 2]| degree(top).max(degree(bottom));
    let (outer, mut inner) = (curve.split(f)?, curve.split(inner)?);
    if height(&outer) % height(&inner) != 0 {
        return Ok(None);
    }
    let count = height(&outer) / height(&inner);
    let is_reciprocal = inner[0].is_constant();
    if is_reciprocal {
        inner.reverse();
    }
    let mut parts = Vec::new();
    for part in &outer {
        let Some(mut digits) = homogeneous_digits(curve, part, &inner, count)? else { return Ok(None) };
        if is_reciprocal {
            digits.reverse();
        }
        parts.push(Polynomial::new(curve.field(), digits));
    }
    curve.line.atoms.formula(&curve.quotient(&parts[0], &parts[1])?).map(Some)
}

/// The constants `c_i` with `f = sum c_i p^i q^(count - i)`, for coprime `p` and `q`.
fn homogeneous_digits(
    curve: &Curve,
    f: &Polynomial,
    [p, q]: &[Polynomial; 2],
    count: i64,
) -> Result<Option<Vec<Fraction>>> {
    let context = curve.line.atoms.context;
    let mut rest = f.clone();
    let mut digits = Vec::new();
    for remaining in (0..=count.unsigned_abs()).rev() {
        context.checkpoint()?;
        let term = q.pow_with(remaining, context)?;
        let (own, wanted) = (term.div_rem(p)?.1, rest.div_rem(p)?.1);
        let top = own.coefficients().len() - 1;
        let digit = divide(curve.field(), &wanted.coefficient(top), &own.coefficient(top))?;
        if own.scale(&digit) != wanted {
            return Ok(None);
        }
        rest = (rest - term.scale(&digit)).div_exact(p)?;
        digits.push(digit);
    }
    Ok(rest.is_zero().then_some(digits))
}
