//! Rational functions of roots of unity, such as `tan(pi/5)` and `(-1)^(1/148) + (-1)^(-1/148)`. They are computed as
//! polynomials in one primitive root, and the traces of their powers give the minimal polynomial without factoring.

use super::AlgebraicNumber;
use crate::symmetric::{from_power_sums, power_sums};
use crate::{Poly, RationalPoly};
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_domains::{Integers, Rational, Rationals, clear_denominators, factor_integer};
use monic_expr::{Formula, Kind};
use monic_gcd::ExtendedGcd;
use monic_roots::Roots;
use monic_roots::toolkit::{Ball, Evaluator, rational};

/// Far beyond what the size budget allows; it keeps orders easy to factor.
const MAX_ORDER: u64 = 1 << 32;

/// A root of unity or its real part, by its angle in whole turns.
#[derive(Clone)]
pub enum Wave {
    Root(Rational),
    Cosine(Rational),
}

impl Wave {
    /// For `(-1)^r`, `exp(r*I*pi)`, `cos(r*pi)` and `sin(r*pi)`.
    pub fn of(formula: &Formula) -> Option<Self> {
        match quotient_of_waves(formula)? {
            [wave, None] => wave,
            _ => None,
        }
    }

    pub fn turns(&self) -> &Rational {
        let (Self::Root(turns) | Self::Cosine(turns)) = self;
        turns
    }
}

/// The numerator and the denominator of a root of unity or of a circular function; `None` stands for one.
fn quotient_of_waves(formula: &Formula) -> Option<[Option<Wave>; 2]> {
    let turns = |half_turns: &Rational| half_turns / &Rational::from(2);
    let (name, argument) = match formula.kind() {
        Kind::Power([base, exponent]) if base.as_i64() == Some(-1) => {
            return Some([Some(Wave::Root(turns(exponent.as_rational()?))), None]);
        }
        Kind::Call(name, arguments) if arguments.len() == 1 => (name.as_str(), &arguments[0]),
        _ => return None,
    };
    if name == "exp" {
        return Some([Some(Wave::Root(turns(&argument.as_multiple_of_i_pi()?))), None]);
    }
    let angle = turns(&argument.as_multiple_of_pi()?);
    let sin = Some(Wave::Cosine(Rational::from_parts([1.into(), 4.into()]) - &angle));
    let cos = Some(Wave::Cosine(angle));
    match name {
        "sin" => Some([sin, None]),
        "cos" => Some([cos, None]),
        "tan" => Some([sin, cos]),
        "cot" => Some([cos, sin]),
        "sec" => Some([None, cos]),
        "csc" => Some([None, sin]),
        _ => None,
    }
}

/// The order of a root of unity in which a root of unity or a circular function is rational.
pub fn order_of(formula: &Formula) -> Option<Integer> {
    let waves = quotient_of_waves(formula)?.into_iter().flatten();
    Some(waves.fold(Integer::ONE, |order, wave| order.lcm(wave.turns().denominator())))
}

/// The order of each root of unity and circular function, if the formula is a rational function of those.
pub fn orders_in(formula: &Formula) -> Option<Vec<Integer>> {
    match (order_of(formula), formula.kind()) {
        (Some(order), _) => Some(vec![order]),
        (_, Kind::Number(_)) => Some(Vec::new()),
        (_, Kind::Sum(parts) | Kind::Product(parts)) => {
            Some(parts.iter().map(orders_in).collect::<Option<Vec<_>>>()?.concat())
        }
        (_, Kind::Power([base, exponent])) if exponent.as_i64().is_some() => orders_in(base),
        _ => None,
    }
}

fn totient(order: &Integer) -> Result<f64> {
    if *order > Integer::from(MAX_ORDER) {
        return Err(Error::InvalidArgument("the order of a root of unity passes the limit of 2^32"));
    }
    Ok(factor_integer(order)?.iter().fold(order.to_f64(), |totient, (prime, _)| totient - totient / prime.to_f64()))
}

/// The value of a rational function of roots of unity. `None` for other formulas, and where the orders have so little
/// in common that arithmetic on minimal polynomials is cheaper.
pub fn value(formula: &Formula, context: &Context) -> Result<Option<AlgebraicNumber>> {
    let Some(orders) = orders_in(formula).filter(|orders| !orders.is_empty()) else { return Ok(None) };
    let common = orders.iter().fold(Integer::ONE, |common, order| common.lcm(order));
    let degree = totient(&common)?;
    if orders.len() > 1 && degree >= orders.iter().map(totient).product::<Result<f64>>()? {
        return Ok(None);
    }

    // A power has as many coefficients as the order says, each about as long as the degree.
    context.reserve(16.0 * common.to_f64() * degree)?;
    let order = usize::try_from(&common).map_err(|_| Error::ExponentOverflow)?;
    let minimal = rational(&monic_factor::toolkit::cyclotomic(order, context)?).monic();
    let field = CyclotomicField { order, minimal, context };
    field.number(&field.evaluate(formula)?).map(Some)
}

/// Elements are kept modulo `x^order - 1`, where sums of few roots of unity stay sparse.
struct CyclotomicField<'a> {
    order: usize,
    minimal: RationalPoly,
    context: &'a Context,
}

impl CyclotomicField<'_> {
    fn evaluate(&self, formula: &Formula) -> Result<RationalPoly> {
        let one = self.minimal.ring().one();
        if let Some([top, bottom]) = quotient_of_waves(formula) {
            let top = top.map_or(one, |wave| self.wave(&wave));
            return bottom.map_or(Ok(top.clone()), |wave| self.product(&top, &self.inverse(&self.wave(&wave))?));
        }
        match formula.kind() {
            Kind::Number(value) => Ok(one.scale(value)),
            Kind::Sum(terms) => terms.iter().try_fold(one.ring().zero(), |sum, term| Ok(sum + self.evaluate(term)?)),
            Kind::Product(factors) => {
                factors.iter().try_fold(one, |product, factor| self.product(&product, &self.evaluate(factor)?))
            }
            _ => {
                let (base, exponent) = formula.as_power();
                self.power(&self.evaluate(base)?, exponent.as_i64().expect("`orders_in` admits whole powers only"))
            }
        }
    }

    fn wave(&self, wave: &Wave) -> RationalPoly {
        let steps = (wave.turns() * self.order as i64).numerator().rem_euclid(&self.order.into());
        let mut coefficients = vec![Rational::ZERO; self.order];
        coefficients[usize::try_from(&steps).expect("it is below the order")] = Rational::ONE;
        let root = RationalPoly::new(&Rationals, coefficients);
        match wave {
            Wave::Root(_) => root,
            Wave::Cosine(_) => (self.conjugate(&root) + root).scale(&Rational::from_parts([1.into(), 2.into()])),
        }
    }

    fn conjugate(&self, a: &RationalPoly) -> RationalPoly {
        RationalPoly::new(
            &Rationals,
            (0..self.order).map(|power| a.coefficient((self.order - power) % self.order)).collect(),
        )
    }

    fn product(&self, a: &RationalPoly, b: &RationalPoly) -> Result<RationalPoly> {
        let product = a.mul_with(b, self.context)?;
        let folded = (0..self.order).map(|power| product.coefficient(power) + product.coefficient(power + self.order));
        Ok(RationalPoly::new(&Rationals, folded.collect()))
    }

    fn inverse(&self, a: &RationalPoly) -> Result<RationalPoly> {
        let (common, inverse, _) = a.extended_gcd_with(&self.minimal, self.context)?;
        if common.is_constant() { Ok(inverse) } else { Err(Error::DivisionByZero) }
    }

    fn power(&self, base: &RationalPoly, exponent: i64) -> Result<RationalPoly> {
        let base = if exponent < 0 { self.inverse(base)? } else { base.clone() };
        let size = exponent.unsigned_abs();
        (0..u64::BITS - size.leading_zeros()).rev().try_fold(base.ring().one(), |power, bit| {
            let square = self.product(&power, &power)?;
            if size >> bit & 1 == 1 { self.product(&square, &base) } else { Ok(square) }
        })
    }

    fn number(&self, a: &RationalPoly) -> Result<AlgebraicNumber> {
        let reduced = a.div_rem(&self.minimal)?.1;
        if reduced.is_constant() {
            return Ok(reduced.coefficient(0).into());
        }
        let is_real = (self.conjugate(a) - a).div_rem(&self.minimal)?.1.is_zero();
        let (numerators, denominator) = clear_denominators(a.coefficients());
        let characteristic =
            from_power_sums(&self.traces_of_powers(&numerators, is_real)?, &denominator, self.context)?;

        let numerator = Evaluator::new(Poly::new(&Integers, numerators));
        let scale = Rational::from_parts([Integer::ONE, denominator]);
        let enclose = &mut |bits: u64| {
            let root = Ball::integer(&(-1).into()).root(self.order as u64, bits).map(|half| half.pow(2, bits));
            Ok(root.map(|root| numerator.over(&root, bits).times(&Ball::rational(&scale, bits), bits)))
        };
        AlgebraicNumber::select(
            vec![characteristic.square_free_part_with(self.context)?],
            is_real,
            enclose,
            self.context,
        )
    }

    /// The traces of the powers 1 to `d` of an algebraic integer, where `d` is the degree of the field, or of its real
    /// part if the number lies there.
    fn traces_of_powers(&self, a: &[Integer], is_real: bool) -> Result<Vec<Integer>> {
        let index = if is_real { 2 } else { 1 };
        let degree = (self.minimal.coefficients().len() - 1) / index;
        let height = a.iter().map(Integer::abs).sum::<Integer>().log2();
        self.context.reserve(self.order as f64 * degree as f64 * height)?;
        let traces_of_roots = power_sums(&monic_roots::toolkit::integral(&self.minimal), &Integer::ONE, self.order);

        let (mut power, mut traces) = (vec![Integer::ONE], Vec::new());
        for done in 0..degree {
            self.context.report("traces of powers", done, Some(degree))?;
            let mut next = vec![Integer::ZERO; self.order];
            for (shift, weight) in a.iter().enumerate().filter(|entry| !entry.1.is_zero()) {
                for (place, entry) in power.iter().enumerate() {
                    next[(place + shift) % self.order].add_mul(weight, entry);
                }
            }
            power = next;
            traces.push(Integers.dot(&power, &traces_of_roots) / index as i64);
        }
        Ok(traces)
    }
}
