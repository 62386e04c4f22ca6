//! Taylor polynomials of expressions. Values are Laurent series, so `sin(x)/x` works; cancellation costs precision, and
//! the evaluation is repeated with more until enough terms are known.

use crate::any::{Coefficients, Typed, TypedRing};
use crate::{Context, Error, Expr, Integer, Poly, Rational, Result, exponent};
use monic_core::{Error as Cause, Ring};
use monic_dense::{DensePoly, Series};
use monic_expr::{Function, Step};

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

/// `places` gives each variable of the expression its index in `ring`, where the main one has the index `main`.
pub fn taylor_polynomial<R: Coefficients>(
    expr: &Expr,
    ring: &TypedRing<R>,
    places: &[usize],
    main: usize,
    terms: usize,
    context: &Context,
) -> Result<Poly> {
    let (base, number) = (ring.base(), |value: &Rational| Ok(ring.base().rational(value)?));
    if places.iter().all(|&place| place == main) {
        let (values, to_number) = (vec![None; places.len()], &|c: &R::Elem| R::to_rational(c));
        let coefficients =
            Expansion { base, ring: base, embed: &number, values, to_number, context }.taylor(expr, terms)?;
        return Ok(Poly::new(ring.embed(&DensePoly::new(base, coefficients), main)?));
    }
    let values = places.iter().map(|&place| ring.generator(place).ok().filter(|_| place != main)).collect();
    let (embed, to_number) = (&|value: &Rational| Ok(ring.constant(number(value)?)), &|c: &Typed<R>| {
        c.to_constant().as_ref().and_then(R::to_rational)
    });
    let coefficients = Expansion { base, ring, embed, values, to_number, context }.taylor(expr, terms)?;
    Ok(Poly::new(DensePoly::new(ring, coefficients).evaluate(&ring.generator(main)?)))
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
    /// The first `terms` coefficients.
    fn taylor(&self, expr: &Expr, terms: usize) -> Result<Vec<S::Elem>> {
        let growth = if self.base.height(&self.base.int(2)) > 0.0 { terms as f64 * 2.0 } else { 0.0 };
        self.context.reserve(terms as f64 * (16.0 * size_of::<S::Elem>() as f64 + growth))?;
        let mut extra = 0;
        loop {
            match self.evaluate(expr, terms.max(1) + extra) {
                Ok(value) if value.order < 0 && value.series.is_some() => return Err(no_series("it has a pole at 0")),
                Ok(value) if self.known(&value) >= terms as i64 => return Ok(self.window(&value, 0, terms)),
                Ok(_) if extra >= MAX_EXTRA_TERMS => return Err(no_series("its terms cancel beyond the limit of 512")),
                Err(error) if error != UNDECIDED || extra >= MAX_EXTRA_TERMS => return Err(error),
                _ => extra = (4 * extra).max(2),
            }
        }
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
                Step::Div => self.multiply(Self::invert(pop()?)?, pop()?)?,
                Step::Raise(0) => pop().and_then(|_| number(Rational::ONE))?,
                Step::Raise(exponent) => self.power(pop()?, &exponent.into())?,
                Step::Exponent => {
                    let mut ahead = steps.clone();
                    match exponent::read(&mut ahead, numbers, self.context) {
                        // The exponent holds a variable: it is evaluated like any operand.
                        Err(Error::NotPolynomial(_)) => continue,
                        exponent => {
                            let (exponent, base) = (exponent?, pop()?);
                            steps = ahead;
                            if exponent.is_zero() { number(Rational::ONE)? } else { self.power(base, &exponent)? }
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

    fn invert(a: Laurent<S>) -> Result<Laurent<S>> {
        let inverse = a
            .series
            .ok_or(UNDECIDED)?
            .inverse()
            .map_err(|_| no_series("a coefficient would have a variable in its denominator"))?;
        Ok(Laurent { order: -a.order, series: Some(inverse) })
    }

    /// For an exponent that is not zero.
    fn power(&self, a: Laurent<S>, exponent: &Rational) -> Result<Laurent<S>> {
        let (top, bottom) = (exponent.numerator().abs().to_u64(), exponent.denominator().to_u64());
        let (top, bottom) = top.zip(bottom).ok_or(Cause::ExponentOverflow)?;
        let mut a = if exponent.numerator().is_negative() { Self::invert(a)? } else { a };
        if bottom > 1 {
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
            let fraction = (self.embed)(&Rational::new(1, bottom).unwrap_or_default())?;
            a.series = Some(series.scale(&inverse).pow_element(&fraction)?.scale(&(self.embed)(&root)?));
        }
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
        let apply: fn(&Series<S>) -> monic_core::Result<Series<S>> = match function {
            Sqrt => return self.power(a, &Rational::new(1, 2).unwrap_or_default()),
            Sec => return Self::invert(self.call(Cos, a, precision)?),
            Csc => return Self::invert(self.call(Sin, a, precision)?),
            Cot => return Self::invert(self.call(Tan, a, precision)?),
            Acos | Acosh => |_| Err(Cause::InvalidArgument("")),
            Exp => Series::exp,
            Log => Series::log,
            Sin => Series::sin,
            Cos => Series::cos,
            Tan => Series::tan,
            Asin => Series::asin,
            Atan => Series::atan,
            Sinh => Series::sinh,
            Cosh => Series::cosh,
            Tanh => Series::tanh,
            Asinh => Series::asinh,
            Atanh => Series::atanh,
        };
        if a.order < 0 && a.series.is_some() {
            return Err(no_series(&format!("the argument of {} has a pole at 0", function.name())));
        }
        let len = usize::try_from(self.known(&a).min(precision as i64)).ok().filter(|&len| len > 0).ok_or(UNDECIDED)?;
        match apply(&Series::new(&DensePoly::new(self.ring, self.window(&a, 0, len)), len)?) {
            Err(Cause::InvalidArgument(_)) => {
                Err(no_series(&format!("{} has no rational expansion at its argument's value", function.name())))
            }
            value => self.laurent(0, value?.coefficients()),
        }
    }
}
