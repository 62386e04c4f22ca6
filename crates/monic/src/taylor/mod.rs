//! Taylor polynomials of expressions. Values are Laurent series, so `sin(x)/x` works; cancellation costs precision, and
//! the evaluation is repeated with more until enough terms are known.

mod recurrence;

use crate::any::{Coefficients, Typed, TypedRing};
use crate::{Context, Error, Expr, Integer, Poly, Rational, Result, exponent};
use monic_core::{Error as Cause, Ring};
use monic_dense::{DensePoly, Series};
use monic_expr::{Function, Step};
use recurrence::Recurrences;

/// Terms that may be lost to cancellation, at most.
const MAX_EXTRA_TERMS: usize = 512;
/// Keeps sums of orders far from overflow.
const MAX_ORDER: i64 = 1 << 60;

/// `x^order * series`, where the series has a constant term; or, without a series, `O(x^order)`.
struct Laurent<S: Ring> {
    order: i64,
    series: Option<Series<S>>,
}

/// Too little is known about a divisor or an argument.
const UNDECIDED: Error = Error::Algebra(Cause::DivisionByZero);

fn no_series(cause: &str) -> Error {
    Error::NoSeries(cause.to_owned())
}

/// The terms that are wanted of a series.
#[derive(Clone, Copy)]
pub struct Wanted {
    /// The first power that is not.
    pub terms: usize,
    pub allows_pole: bool,
}

/// `polynomial / x^pole`.
pub struct LaurentPolynomial {
    pub polynomial: Poly,
    pub pole: i64,
}

/// `places` gives each variable of the expression its index in `ring`, where the main one has the index `main`.
pub fn laurent_polynomial<R: Coefficients>(
    expr: &Expr,
    ring: &TypedRing<R>,
    places: &[usize],
    main: usize,
    wanted: Wanted,
    context: &Context,
) -> Result<LaurentPolynomial> {
    let (base, number) = (ring.base(), |value: &Rational| Ok(ring.base().rational(value)?));
    if places.iter().all(|&place| place == main) {
        let (values, to_number) = (vec![None; places.len()], &|c: &R::Elem| R::to_rational(c));
        let (pole, coefficients) =
            Expansion { base, ring: base, embed: &number, values, to_number, context }.taylor(expr, wanted)?;
        return Ok(LaurentPolynomial {
            polynomial: Poly::new(ring.embed(&DensePoly::new(base, coefficients), main)?),
            pole,
        });
    }
    let values = places.iter().map(|&place| ring.generator(place).ok().filter(|_| place != main)).collect();
    let (embed, to_number) = (&|value: &Rational| Ok(ring.constant(number(value)?)), &|c: &Typed<R>| {
        c.to_constant().as_ref().and_then(R::to_rational)
    });
    let (pole, coefficients) = Expansion { base, ring, embed, values, to_number, context }.taylor(expr, wanted)?;
    let mut terms = Vec::new();
    for (power, coefficient) in (0..).zip(&coefficients) {
        let start = terms.len();
        terms.extend(coefficient.terms());
        terms[start..].iter_mut().for_each(|term| term.exponents[main] = power);
    }
    Ok(LaurentPolynomial { polynomial: Poly::new(ring.polynomial(terms)?), pole })
}

/// Evaluates over `ring`, which holds the coefficients `base` and the other variables.
struct Expansion<'a, R, S: Ring> {
    base: &'a R,
    ring: &'a S,
    embed: &'a dyn Fn(&Rational) -> Result<S::Elem>,
    /// For each variable of the expression its value; `None` for the main one.
    values: Vec<Option<S::Elem>>,
    to_number: &'a dyn Fn(&S::Elem) -> Option<Rational>,
    context: &'a Context,
}

impl<R: Coefficients, S: Ring> Expansion<'_, R, S> {
    /// The order of the pole, and the coefficients from there.
    fn taylor(&self, expr: &Expr, Wanted { terms, allows_pole }: Wanted) -> Result<(i64, Vec<S::Elem>)> {
        let growth = if self.base.height(&self.base.int(2)) > 0.0 { terms as f64 * 2.0 } else { 0.0 };
        self.context.reserve(terms as f64 * (16.0 * size_of::<S::Elem>() as f64 + growth))?;
        let mut extra = 0;
        loop {
            match self.evaluate(expr, terms.max(1) + extra) {
                Ok(value) if value.order < 0 && value.series.is_some() && !allows_pole => {
                    return Err(no_series("it has a pole at 0"));
                }
                Ok(value) if self.known(&value) >= terms as i64 => {
                    let pole = (-value.order).max(0);
                    return Ok((pole, self.window(&value, -pole, terms + pole as usize)));
                }
                Ok(_) if extra >= MAX_EXTRA_TERMS => return Err(no_series("its terms cancel beyond the limit of 512")),
                Err(error) if error != UNDECIDED || extra >= MAX_EXTRA_TERMS => return Err(error),
                _ => extra = (4 * extra).max(2),
            }
        }
    }

    fn recurrences(&self) -> Recurrences<'_> {
        Recurrences { has_parameters: self.values.iter().any(Option::is_some), context: self.context }
    }

    /// The first unknown power.
    fn known(&self, a: &Laurent<S>) -> i64 {
        a.order + a.series.as_ref().map_or(0, |series| series.precision() as i64)
    }

    /// The coefficients of `len` powers from `start`.
    fn window(&self, a: &Laurent<S>, start: i64, len: usize) -> Vec<S::Elem> {
        let coefficient =
            |power: i64| a.series.as_ref()?.coefficients().get(usize::try_from(power - a.order).ok()?).cloned();
        (start..).take(len).map(|power| coefficient(power).unwrap_or_else(|| self.ring.zero())).collect()
    }

    fn laurent(&self, order: i64, coefficients: &[S::Elem]) -> Result<Laurent<S>> {
        let zeros = coefficients.iter().take_while(|c| self.ring.is_zero(c)).count();
        let series = (zeros < coefficients.len()).then(|| {
            Series::new(&DensePoly::new(self.ring, coefficients[zeros..].to_vec()), coefficients.len() - zeros)
        });
        let order =
            Some(order + zeros as i64).filter(|order| order.abs() <= 2 * MAX_ORDER).ok_or(Cause::ExponentOverflow)?;
        Ok(Laurent { order, series: series.transpose()? })
    }

    fn evaluate(&self, expr: &Expr, precision: usize) -> Result<Laurent<S>> {
        let term = |order: i64, value: S::Elem| {
            self.laurent(
                order,
                &Vec::from_iter(std::iter::once(value).chain(std::iter::repeat(self.ring.zero())).take(precision)),
            )
        };
        let number = |value: Rational| term(0, (self.embed)(&value)?);
        let ((steps, numbers), mut stack) = (expr.program(), Vec::new());
        let mut steps = steps.iter();
        while let Some(&step) = steps.next() {
            self.context.checkpoint()?;
            let mut pop = || stack.pop().ok_or(UNDECIDED);
            let value = match step {
                Step::Small(value) => number(value.into())?,
                Step::Large(index) => number((&numbers[index]).into())?,
                Step::Variable(index) => {
                    self.values[index].clone().map_or_else(|| term(1, self.ring.one()), |value| term(0, value))?
                }
                Step::Imaginary => return Err(no_series("it holds the imaginary unit I")),
                Step::Apply(..) => return Err(no_series("it holds a function that is not elementary")),
                Step::Decimal(places) => self.multiply(
                    pop()?,
                    number(exponent::power(&monic_domains::Rationals, &10.into(), &places.into(), self.context)?)?,
                )?,
                Step::Neg => Self::negate(pop()?),
                Step::Add => self.add(pop()?, pop()?, precision)?,
                Step::Sub => self.add(Self::negate(pop()?), pop()?, precision)?,
                Step::Mul => self.multiply(pop()?, pop()?)?,
                Step::Div => self.multiply(self.invert(pop()?)?, pop()?)?,
                Step::Raise(0) => pop().and_then(|_| number(Rational::ONE))?,
                Step::Raise(exponent) => self.power_step(pop()?, exponent.into(), &mut steps, &mut pop)?,
                Step::Call(Function::Sqrt) => self.power_step(
                    pop()?,
                    Rational::new(1, 2).expect("a denominator is not zero"),
                    &mut steps,
                    &mut pop,
                )?,
                Step::Exponent => {
                    let mut ahead = steps.clone();
                    match exponent::read(&mut ahead, numbers, self.context) {
                        // The exponent holds a variable: it is evaluated like any operand.
                        Err(Error::NotPolynomial(_)) => continue,
                        exponent => {
                            let (exponent, base) = (exponent?, pop()?);
                            steps = ahead;
                            if exponent.is_zero() {
                                number(Rational::ONE)?
                            } else {
                                self.power_step(base, exponent, &mut steps, &mut pop)?
                            }
                        }
                    }
                }
                Step::Power => self.call(
                    Function::Exp,
                    self.multiply(pop()?, self.call(Function::Log, pop()?, precision)?)?,
                    precision,
                )?,
                Step::Call(function) => self.call(function, pop()?, precision)?,
            };
            stack.push(value);
        }
        stack.pop().ok_or(UNDECIDED)
    }

    /// A power. If a division by it follows, that is carried out too: the base is short where its power is not.
    fn power_step(
        &self,
        base: Laurent<S>,
        exponent: Rational,
        steps: &mut std::slice::Iter<Step>,
        pop: &mut dyn FnMut() -> Result<Laurent<S>>,
    ) -> Result<Laurent<S>> {
        if !matches!(steps.as_slice().first(), Some(Step::Div)) {
            return self.power(base, &exponent);
        }
        steps.next();
        self.multiply(self.power(base, &-exponent)?, pop()?)
    }

    fn negate(a: Laurent<S>) -> Laurent<S> {
        Laurent { series: a.series.map(|series| -series), ..a }
    }

    fn add(&self, a: Laurent<S>, b: Laurent<S>, precision: usize) -> Result<Laurent<S>> {
        let start = a.order.min(b.order);
        let len = (self.known(&a).min(self.known(&b)) - start).min(precision as i64) as usize;
        let mut sum = self.window(&a, start, len);
        sum.iter_mut().zip(self.window(&b, start, len)).for_each(|(sum, other)| self.ring.add_assign(sum, &other));
        self.laurent(start, &sum)
    }

    fn multiply(&self, a: Laurent<S>, b: Laurent<S>) -> Result<Laurent<S>> {
        let product = a.series.zip(b.series).map(|(a, b)| a * b);
        self.laurent(a.order + b.order, product.as_ref().map_or(&[], Series::coefficients))
    }

    fn invert(&self, a: Laurent<S>) -> Result<Laurent<S>> {
        match self.recurrences().inverse(&a.series.ok_or(UNDECIDED)?) {
            Err(Cause::NotInvertible) => Err(no_series("a coefficient would have a variable in its denominator")),
            inverse => Ok(Laurent { order: -a.order, series: Some(inverse?) }),
        }
    }

    /// The power `top / bottom`, which is no whole number.
    fn root(&self, a: Laurent<S>, top: &Integer, bottom: u64) -> Result<Laurent<S>> {
        let series = a.series.ok_or(UNDECIDED)?;
        let lead = &series.coefficients()[0];
        let root_of = |n: &Integer| n.nth_root(bottom).filter(|root| !n.is_negative() && root.pow(bottom) == *n);
        let root = (self.to_number)(lead)
            .and_then(|lead| Rational::new(root_of(lead.numerator())?, root_of(lead.denominator())?));
        let (root, inverse) = root
            .zip(self.ring.inverse(lead))
            .ok_or_else(|| no_series("a root of its leading coefficient is not rational"))?;
        if a.order != 0 {
            return Err(no_series("it has a branch point at 0"));
        }
        let factor = (self.embed)(&exponent::power(&monic_domains::Rationals, &root, top, self.context)?)?;
        let (top, bottom) = top.to_i64().zip(i64::try_from(bottom).ok()).ok_or(Cause::ExponentOverflow)?;
        let power = self.recurrences().power(&series.scale(&inverse), top, bottom)?;
        Ok(Laurent { order: 0, series: Some(if root == Rational::ONE { power } else { power.scale(&factor) }) })
    }

    /// For an exponent that is not zero.
    fn power(&self, a: Laurent<S>, exponent: &Rational) -> Result<Laurent<S>> {
        let (top, bottom) = (exponent.numerator().abs().to_u64(), exponent.denominator().to_u64());
        let (top, bottom) = top.zip(bottom).ok_or(Cause::ExponentOverflow)?;
        if bottom > 1 {
            return self.root(a, exponent.numerator(), bottom);
        }
        if let Some(series) = &a.series
            && a.order == 0
            && series.coefficients()[0] == self.ring.one()
            && self.recurrences().suits(series)
            && let Some(whole) = exponent.numerator().to_i64().filter(|&whole| whole < -1)
        {
            return Ok(Laurent { order: 0, series: Some(self.recurrences().power(series, whole, 1)?) });
        }
        let a = if exponent.numerator().is_negative() { self.invert(a)? } else { a };
        let lead =
            a.series.as_ref().and_then(|series| (self.to_number)(&series.coefficients()[0]).or_else(|| Some(2.into())));
        let height = lead.and_then(|lead| self.base.rational(&lead).ok()).map_or(0.0, |lead| self.base.height(&lead));
        self.context.reserve(2.0 * height * top as f64 * (self.known(&a) - a.order) as f64)?;
        let order = i64::try_from(i128::from(a.order) * i128::from(top))
            .ok()
            .filter(|order| order.abs() <= MAX_ORDER)
            .ok_or(Cause::ExponentOverflow)?;
        Ok(Laurent { order, series: a.series.map(|series| series.pow(top)) })
    }

    fn call(&self, function: Function, a: Laurent<S>, precision: usize) -> Result<Laurent<S>> {
        use Function::*;
        let apply: fn(&Series<S>, &Context) -> monic_core::Result<Series<S>> = match function {
            Sqrt => return self.power(a, &Rational::new(1, 2).expect("a denominator is not zero")),
            Sec => return self.invert(self.call(Cos, a, precision)?),
            Csc => return self.invert(self.call(Sin, a, precision)?),
            Cot => return self.invert(self.call(Tan, a, precision)?),
            Acos | Acosh => |_, _| Err(Cause::InvalidArgument("")),
            Exp => Series::exp_with,
            Log => Series::log_with,
            Sin => Series::sin_with,
            Cos => Series::cos_with,
            Tan => Series::tan_with,
            Asin => Series::asin_with,
            Atan => Series::atan_with,
            Sinh => Series::sinh_with,
            Cosh => Series::cosh_with,
            Tanh => Series::tanh_with,
            Asinh => Series::asinh_with,
            Atanh => Series::atanh_with,
        };
        if a.order < 0 && a.series.is_some() {
            return Err(no_series(&format!("the argument of {} has a pole at 0", function.name())));
        }
        let len = usize::try_from(self.known(&a).min(precision as i64)).ok().filter(|&len| len > 0).ok_or(UNDECIDED)?;
        let argument = Series::new(&DensePoly::new(self.ring, self.window(&a, 0, len)), len)?;
        match self.recurrences().function(function, &argument).unwrap_or_else(|| apply(&argument, self.context)) {
            Err(Cause::InvalidArgument(_)) => {
                Err(no_series(&format!("{} has no rational expansion at its argument's value", function.name())))
            }
            value => self.laurent(0, value?.coefficients()),
        }
    }
}
