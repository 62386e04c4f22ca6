//! Reading text in any ring.

use crate::balanced::Balanced;
use crate::{Context, Error, Expr, Integer, Rational, Result, exponent};
use monic_core::Error::{DivisionByZero, NotInvertible};
use monic_core::Ring;
use monic_core::kernels::Shortcuts;
use monic_domains::Rationals;
use monic_expr::{Declaration, Span, Step};

/// Reads the elements of any ring from text, a ring of your own included. Names are those of [`Ring::symbol`]: the
/// variables, and whatever the coefficients name. A divisor must be a unit.
///
/// ```
/// use monic::prelude::*;
///
/// let field = ExtensionField::with_degree(PrimeField64::new(2)?, 2, "w")?;
/// let ring = SparseRing::new(field, ["x", "y"]);
/// assert_eq!(ring.parse("(x + w*y)^2 + 1/w")?.to_string(), "x^2 + (w + 1)*y^2 + (w + 1)");
/// # Ok::<(), monic::Error>(())
/// ```
///
/// # Errors
/// If the text cannot be read, holds a name that the ring lacks or a divisor without an inverse, or passes a limit.
pub trait Parse: Ring + sealed::Sealed {
    /// The element that the text stands for.
    fn parse(&self, text: &str) -> Result<Self::Elem> {
        self.parse_with(text, Context::plain())
    }

    /// [`parse`](Self::parse) under a context.
    fn parse_with(&self, text: &str, context: &Context) -> Result<Self::Elem> {
        let declared = |name: &str| self.symbol(name).map(|_| Declaration::Variable);
        let expr = Span::new(text).expr_with_declarations(declared)?;
        let expr = if expr.is_plain() { expr } else { expr.over_atoms()?.0 };
        Evaluator { ring: self, context, stack: Vec::new() }.run(&expr)
    }
}

mod sealed {
    pub trait Sealed {}
    impl<R: monic_core::Ring> Sealed for R {}
}

impl<R: Ring> Parse for R {}

/// The image of a rational number.
pub(crate) fn number<R: Ring>(ring: &R, value: &Rational) -> Result<R::Elem> {
    let top = ring.integer(value.numerator());
    if value.denominator().is_one() { Ok(top) } else { quotient(ring, top, &ring.integer(value.denominator())) }
}

fn quotient<R: Ring>(ring: &R, a: R::Elem, b: &R::Elem) -> Result<R::Elem> {
    Ok(ring.try_quotient(a, b).ok_or(if ring.is_zero(b) { DivisionByZero } else { NotInvertible })?)
}

/// Each entry of the stack is a sum, so that a long one takes quasi-linear time.
struct Evaluator<'a, R: Ring> {
    ring: &'a R,
    context: &'a Context,
    stack: Vec<Balanced<R::Elem>>,
}

impl<R: Ring> Evaluator<'_, R> {
    fn run(mut self, expr: &Expr) -> Result<R::Elem> {
        let (ring, context) = (self.ring, self.context);
        let (steps, numbers) = expr.program();
        let symbol = |name: &String| ring.symbol(name).ok_or_else(|| Error::UnknownName(name.clone()));
        let symbols = expr.variables().iter().map(symbol).collect::<Result<Vec<_>>>()?;

        let mut steps = steps.iter();
        while let Some(&step) = steps.next() {
            context.checkpoint()?;
            let value = match step {
                Step::Small(value) => self.number(&value.into(), steps.as_slice())?,
                Step::Large(index) => self.number(&numbers[index], steps.as_slice())?,
                // The number before it has taken it in.
                Step::Decimal(_) => continue,
                Step::Variable(index) => symbols[index].clone(),
                Step::Neg => ring.neg(&self.pop()?),
                Step::Add | Step::Sub => {
                    let term = self.pop()?;
                    let term = if step == Step::Sub { ring.neg(&term) } else { term };
                    let sum = self.stack.last_mut().expect("the parser emits an operand for every operator");
                    sum.push(term, 1, &|a, b| Ok(ring.add(&a, &b)))?;
                    continue;
                }
                Step::Mul => {
                    let right = self.pop()?;
                    let left = self.pop()?;
                    self.product(&left, &right)?
                }
                Step::Div => {
                    let divisor = self.pop()?;
                    quotient(ring, self.pop()?, &divisor)?
                }
                Step::Raise(exponent) => self.raise(&exponent.into())?,
                Step::Exponent | Step::Power => {
                    self.raise(exponent::whole(&exponent::read(&mut steps, numbers, context)?)?)?
                }
                Step::Imaginary | Step::Call(_) | Step::Apply(..) => unreachable!("functions have become names"),
            };
            self.stack.push(Balanced::new(value, 1));
        }
        self.pop()
    }

    fn pop(&mut self) -> Result<R::Elem> {
        let sum = self.stack.pop().expect("the parser emits an operand for every operator");
        sum.finish(&|a, b| Ok(self.ring.add(&a, &b)))
    }

    /// A number, scaled by the power of ten that may follow it.
    fn number(&self, digits: &Integer, following: &[Step]) -> Result<R::Elem> {
        let [Step::Decimal(places), ..] = *following else { return Ok(self.ring.integer(digits)) };
        number(
            self.ring,
            &(exponent::power(&Rationals, &10.into(), &places.into(), self.context)? * Rational::from(digits)),
        )
    }

    fn product(&self, a: &R::Elem, b: &R::Elem) -> Result<R::Elem> {
        self.context.reserve(2.0 * (self.ring.height(a) + self.ring.height(b)))?;
        Ok(self.ring.try_mul(a, b, self.context)?)
    }

    /// By squaring here, since the ring's own power has no way to refuse.
    fn raise(&mut self, exponent: &Integer) -> Result<R::Elem> {
        let base = self.pop()?;
        let base = if exponent.is_negative() { quotient(self.ring, self.ring.one(), &base)? } else { base };
        let size = exponent.abs();
        let mut power = self.ring.one();
        for bit in (0..size.bits()).rev() {
            self.context.checkpoint()?;
            power = self.product(&power, &power)?;
            if size.bit(bit) {
                power = self.product(&power, &base)?;
            }
        }
        Ok(power)
    }
}
