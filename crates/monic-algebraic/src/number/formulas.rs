//! Between algebraic numbers and formulas.

use super::{AlgebraicNumber, cyclotomic, narrow, radicals};
use crate::Poly;
use crate::field::is_real_radical;
use monic_core::{Context, Error, Result, twins};
use monic_domains::{Rational, Rationals};
use monic_expr::{Formula, Kind};
use monic_roots::toolkit::integral;

const NOT_ALGEBRAIC: Error = Error::InvalidArgument(
    "an algebraic number is built from numbers, I, + - * /, rational powers, root(polynomial, index), and \
     circular functions and exp(I*...) at rational multiples of pi, without variables",
);
/// `cos(pi/360)` counts as a coefficient; a finer angle would bring a field of needlessly high degree.
const MAX_COEFFICIENT_ORDER: i64 = 720;
const BAD_ROOT: Error =
    Error::InvalidArgument("root takes a polynomial in one variable with rational coefficients, and an index from 0");

impl AlgebraicNumber {
    /// Whether a formula is of the kind that [`from_formula`](Self::from_formula) takes, and suits as a coefficient.
    #[doc(hidden)]
    pub fn is_formula(formula: &Formula) -> bool {
        match formula.kind() {
            Kind::Number(_) => true,
            Kind::Sum(parts) | Kind::Product(parts) => parts.iter().all(Self::is_formula),
            Kind::Power([base, exponent]) => exponent.as_rational().is_some() && Self::is_formula(base),
            Kind::Call(name, _) => {
                name == "root" || cyclotomic::order_of(formula).is_some_and(|order| order <= MAX_COEFFICIENT_ORDER)
            }
            Kind::Symbol(_) | Kind::Undefined(_) => false,
        }
    }

    /// The value of a formula in numbers, `I`, arithmetic, rational powers, `root(polynomial, index)`, and
    /// `exp(r*I*pi)` and the six circular functions of `r*pi`, for a rational `r`.
    pub fn from_formula(formula: &Formula) -> Result<Self> {
        Self::from_formula_with(formula, Context::plain())
    }

    /// [`from_formula`](Self::from_formula) under a context.
    pub fn from_formula_with(formula: &Formula, context: &Context) -> Result<Self> {
        let value = |part: &Formula| Self::from_formula_with(part, context);
        if let Some(number) = formula.clone().checked()?.as_rational() {
            return Ok(number.clone().into());
        }
        if let Some(number) = Self::from_real_radical(formula, context)? {
            return Ok(number);
        }
        if let Some(number) = cyclotomic::value(formula, context)? {
            return Ok(number);
        }
        match formula.kind() {
            Kind::Sum(_) => {
                grouped(formula).iter().try_fold(0.into(), |sum: Self, term| sum.add_with(&value(term)?, context))
            }
            Kind::Product(_) => grouped(formula)
                .iter()
                .try_fold(1.into(), |product: Self, factor| product.mul_with(&value(factor)?, context)),
            Kind::Power([base, exponent]) => {
                let exponent = exponent.as_rational().ok_or(NOT_ALGEBRAIC)?;
                let (top, bottom) = exponent
                    .numerator()
                    .abs()
                    .to_u64()
                    .zip(exponent.denominator().to_u64())
                    .ok_or(Error::ExponentOverflow)?;
                let root = value(base)?.nth_root_with(bottom, context)?;
                let power = if top == 1 { root } else { root.pow_with(top, context)? };
                if exponent.numerator().is_negative() { power.inverse_with(context) } else { Ok(power) }
            }
            Kind::Call(name, arguments) if name == "root" => {
                let [polynomial, index] = &arguments[..] else { return Err(BAD_ROOT) };
                let index = index.as_i64().and_then(|index| usize::try_from(index).ok()).ok_or(BAD_ROOT)?;
                Self::from_root_with(&polynomial_of(polynomial, context)?, index, context)
            }
            _ => Err(NOT_ALGEBRAIC),
        }
    }

    /// As a number, or as `root(polynomial, index)`.
    pub fn to_formula(&self) -> Formula {
        let (x, coefficients) = (Formula::symbol("x"), self.minimal_polynomial().coefficients());
        let polynomial = || (0i64..).zip(coefficients).map(|(power, c)| Formula::from(c) * x.pow(power)).sum();
        self.as_rational()
            .map_or_else(|| Formula::call("root", [polynomial(), self.index.into()]), |value| value.clone().into())
    }

    twins! {
        /// The number in radicals, if its minimal polynomial is composed of parts that have degree up to four or are
        /// binomials, perhaps shifted, and of which the outermost may also be cyclotomic. Others may have such a form
        /// too, but none is found.
        fn to_radicals, to_radicals_with(&self; context) -> Option<Formula> {
            if self.minimal.radicals.get().is_none() {
                let enclosed = |formula: Formula| Ok((formula.clone(), radicals::enclosure(&formula, 48, context)?.0));
                let found = radicals::roots(self.minimal_polynomial(), context)?;
                let _ = self.minimal.radicals.set(found.map(|all| all.into_iter().map(enclosed).collect::<Result<_>>()).transpose()?);
            }
            let Some(Some(all)) = self.minimal.radicals.get() else { return Ok(None) };
            let (mut candidates, mut root) = (Vec::from_iter(all), self.root.clone());
            narrow(&mut candidates, 1, &mut |bits| root.enclose(bits, context).map(Some), |(formula, rough), ball, bits| {
                Ok(rough.may_meet(ball) && radicals::enclosure(formula, bits, context)?.0.may_meet(ball))
            })?;
            Ok(Some(candidates[0].0.clone()))
        }
    }
}

/// The parts of a sum or a product, with those together whose value is found in one step.
fn grouped(formula: &Formula) -> Vec<Formula> {
    let is_product = formula.factors().len() > 1;
    let parts = formula.children().iter().cloned();
    let (radicals, rest): (Vec<_>, Vec<_>) = parts.partition(|part| is_product && is_real_radical(part));
    let (waves, mut rest): (Vec<_>, Vec<_>) = rest.into_iter().partition(|part| cyclotomic::orders_in(part).is_some());
    for group in [radicals, waves] {
        if group.len() == formula.children().len() {
            return group;
        }
        rest.push(if is_product { group.into_iter().product() } else { group.into_iter().sum() });
    }
    rest
}

fn polynomial_of(formula: &Formula, context: &Context) -> Result<Poly> {
    let mut coefficients = Vec::new();
    for term in formula.expand().checked()?.terms().iter().filter(|_| formula.variables().len() == 1) {
        let (coefficient, power) = match term.split_coefficient() {
            (coefficient, []) => (coefficient, Some(0)),
            (coefficient, [factor]) if factor.as_power().0.as_symbol().is_some_and(|name| name != "pi") => {
                (coefficient, factor.as_power().1.as_i64())
            }
            _ => return Err(BAD_ROOT),
        };
        let power = power.and_then(|power| usize::try_from(power).ok()).ok_or(BAD_ROOT)?;
        context.reserve(64.0 * power as f64)?;
        coefficients.resize(coefficients.len().max(power + 1), Rational::ZERO);
        coefficients[power] = coefficient;
    }
    if coefficients.len() < 2 {
        Err(BAD_ROOT)
    } else {
        Ok(integral(&monic_dense::DensePoly::new(&Rationals, coefficients)))
    }
}
