//! Expands an expression on a stack. Single terms and sums of them stay unnormalized until they are needed, so that an
//! expanded polynomial is read in linear time.

use crate::any::{Coefficients, Typed, TypedRing};
use crate::balanced::{Balanced, factor_weight};
use crate::{Context, Error, Integer, Representation, Result, exponent};
use monic_core::Ring;
use monic_domains::{Integers, Rationals};
use monic_expr::Step;
use monic_gcd::toolkit::as_integral;
use monic_gcd::{Cofactors, Gcd};
use monic_sparse::{Builder, MAX_EXPONENT};
use smallvec::SmallVec;

/// A fraction in lowest terms, whose denominator is normal; `None` stands for one.
pub struct Quotient<R: Coefficients> {
    pub top: Typed<R>,
    pub bottom: Option<Typed<R>>,
}

impl<R: Coefficients> Quotient<R> {
    pub fn reduced(top: Typed<R>, bottom: Typed<R>, context: &Context) -> Result<Self> {
        if bottom.is_zero() {
            return Err(monic_core::Error::DivisionByZero.into());
        }
        let Cofactors { left: top, right: bottom, .. } = top.gcd_cofactors_with(&bottom, context)?;
        let unit = top.base().normalizing_unit(&bottom.coefficients()[0]);
        Ok(Self {
            top: top.scale(&unit),
            bottom: Some(bottom.scale(&unit)).filter(|bottom| !bottom.ring().is_one(bottom)),
        })
    }

    pub fn parts(self) -> (Typed<R>, Typed<R>) {
        let bottom = self.bottom.unwrap_or_else(|| self.top.ring().one());
        (self.top, bottom)
    }
}

impl Quotient<Rationals> {
    /// The same fraction with both parts over ZZ, and coprime there.
    pub fn over_integers(self) -> Quotient<Integers> {
        let ((top, top_scale), (bottom, bottom_scale)) = <[_; 2]>::from(self.parts()).map(|f| as_integral(&f)).into();
        let ratio = top_scale / bottom_scale;
        Quotient { top: top.scale(ratio.numerator()), bottom: Some(bottom.scale(ratio.denominator())) }
    }
}

/// A coefficient, and variables with exponents. A variable may be listed twice.
struct Monomial<E>(E, SmallVec<[(usize, u64); 8]>);

enum Value<'a, R: Coefficients> {
    Term(Monomial<R::Elem>),
    /// With the number of terms pushed.
    Sum(Builder<'a, R>, usize),
    Product(Balanced<Typed<R>>),
    Whole(Quotient<R>),
}

struct Machine<'a, R: Coefficients> {
    ring: &'a TypedRing<R>,
    driver: Representation,
    context: &'a Context,
    stack: Vec<Value<'a, R>>,
    /// All zero between uses.
    exponents: Vec<u64>,
}

/// What a variable of an expression stands for.
pub enum Symbol<E> {
    /// The generator with this place.
    Generator(usize),
    Constant(E),
}

/// Over ZZ, a number that does not divide ends in `NotInvertible`, and the caller starts over in QQ.
pub fn run<R: Coefficients>(
    (steps, numbers): (&[Step], &[Integer]),
    ring: &TypedRing<R>,
    symbols: &[Symbol<R::Elem>],
    driver: Representation,
    context: &Context,
) -> Result<Quotient<R>> {
    let mut machine = Machine { ring, driver, context, stack: Vec::new(), exponents: vec![0; ring.arity()] };
    let base = ring.base();
    context.reserve(steps.len() as f64 * ring.arity() as f64 / 64.0)?;
    let mut steps = steps.iter();
    while let Some(&step) = steps.next() {
        match step {
            Step::Small(value) => machine.number(&value.into(), steps.as_slice())?,
            Step::Large(index) => machine.number(&numbers[index], steps.as_slice())?,
            // Most text is a run of `* x^n`, which extends the term on top.
            Step::Variable(index) => match (&symbols[index], machine.stack.last_mut(), steps.as_slice()) {
                (Symbol::Constant(value), ..) => {
                    machine.stack.push(Value::Term(Monomial(value.clone(), SmallVec::new())))
                }
                (&Symbol::Generator(place), Some(Value::Term(term)), [Step::Mul, rest @ ..]) => {
                    term.1.push((place, 1));
                    steps = rest.iter();
                }
                (&Symbol::Generator(place), Some(Value::Term(term)), [Step::Raise(n @ 0..), Step::Mul, rest @ ..]) => {
                    term.1.push((place, *n as u64));
                    steps = rest.iter();
                }
                (&Symbol::Generator(place), ..) => {
                    machine.stack.push(Value::Term(Monomial(base.one(), smallvec::smallvec![(place, 1)])))
                }
            },
            // The number before it has taken it in.
            Step::Decimal(_) => {}
            Step::Neg => machine.negate()?,
            Step::Add => machine.add()?,
            Step::Sub => machine.negate().and_then(|()| machine.add())?,
            Step::Mul => machine.multiply()?,
            Step::Div => machine.divide()?,
            Step::Raise(exponent) => machine.raise(&exponent.into())?,
            Step::Exponent | Step::Power => {
                machine.raise(exponent::whole(&exponent::read(&mut steps, numbers, context)?)?)?
            }
            Step::Imaginary | Step::Call(_) | Step::Apply(..) => {
                return Err(Error::NotPolynomial("it holds a function".to_owned()));
            }
        }
    }
    machine.pop_whole()
}

impl<'a, R: Coefficients> Machine<'a, R> {
    #[inline]
    fn pop(&mut self) -> Value<'a, R> {
        self.stack.pop().expect("the parser emits an operand for every operator")
    }

    fn pop_whole(&mut self) -> Result<Quotient<R>> {
        let value = self.pop();
        self.settle(value)
    }

    fn push_whole(&mut self, top: Typed<R>, bottom: Option<Typed<R>>) -> Result<()> {
        let quotient = match bottom {
            Some(bottom) => Quotient::reduced(top, bottom, self.context)?,
            None => Quotient { top, bottom },
        };
        self.stack.push(Value::Whole(quotient));
        Ok(self.context.checkpoint()?)
    }

    fn settle(&mut self, value: Value<'a, R>) -> Result<Quotient<R>> {
        let builder = match value {
            Value::Whole(quotient) => return Ok(quotient),
            Value::Product(factors) => {
                let top = factors.finish(&|f, g| Ok(self.driver.product(&f, &g, self.context)?))?;
                return Ok(Quotient { top, bottom: None });
            }
            Value::Sum(builder, _) => builder,
            Value::Term(term) => {
                let mut builder = Builder::new(self.ring.space());
                Self::push_term(&mut self.exponents, &mut builder, term);
                builder
            }
        };
        Ok(Quotient { top: self.ring.adopt(builder.finish()?)?, bottom: None })
    }

    /// An exponent that saturates is refused by the builder.
    #[inline]
    fn push_term(exponents: &mut [u64], builder: &mut Builder<R>, Monomial(coefficient, powers): Monomial<R::Elem>) {
        powers.iter().for_each(|&(variable, power)| exponents[variable] = exponents[variable].saturating_add(power));
        builder.push(coefficient, exponents);
        powers.iter().for_each(|&(variable, _)| exponents[variable] = 0);
    }

    /// Pushes a number, scaled by the power of ten that may follow it.
    #[inline]
    fn number(&mut self, digits: &Integer, following: &[Step]) -> Result<()> {
        let (base, context) = (self.ring.base(), self.context);
        let value = match *following {
            // The fraction is reduced first, so that 0.5 exists modulo 5.
            [Step::Decimal(places @ ..0), ..] => base.rational(
                &(exponent::power(&Rationals, &10.into(), &places.into(), context)? * crate::Rational::from(digits)),
            )?,
            [Step::Decimal(places), ..] => {
                base.mul(&base.integer(digits), &exponent::power(base, &base.int(10), &places.into(), context)?)
            }
            _ => base.integer(digits),
        };
        self.stack.push(Value::Term(Monomial(value, SmallVec::new())));
        Ok(())
    }

    #[inline]
    fn negate(&mut self) -> Result<()> {
        if let Some(Value::Term(term)) = self.stack.last_mut() {
            term.0 = self.ring.base().neg(&term.0);
            return Ok(());
        }
        let Quotient { top, bottom } = self.pop_whole()?;
        self.stack.push(Value::Whole(Quotient { top: -top, bottom }));
        Ok(())
    }

    #[inline]
    fn add(&mut self) -> Result<()> {
        let right = self.pop();
        let right = match (self.stack.last_mut(), right) {
            (Some(Value::Sum(builder, len)), Value::Term(term)) => {
                Self::push_term(&mut self.exponents, builder, term);
                *len += 1;
                return Ok(());
            }
            (_, right) => right,
        };
        let size = |value: &Value<R>| match value {
            Value::Term(_) => 0,
            Value::Sum(_, len) => *len,
            Value::Product(_) => 1,
            Value::Whole(quotient) => quotient.top.term_count(),
        };
        let left = self.pop();
        let (large, small) = if size(&left) >= size(&right) { (left, right) } else { (right, left) };
        let small = self.settle(small)?;
        let (mut builder, len) = match large {
            Value::Sum(builder, len) if small.bottom.is_none() => (builder, len),
            large => match (self.settle(large)?, &small.bottom) {
                // A merge is faster than a sort, but many small merges into one large sum would be quadratic.
                (Quotient { top, bottom: None }, None)
                    if top.term_count() > 4 && top.term_count() <= 8 * small.top.term_count() =>
                {
                    return self.push_whole(top + small.top, None);
                }
                (Quotient { top, bottom: None }, None) => {
                    let mut builder = Builder::new(self.ring.space());
                    top.scan(|coefficient, exponents| builder.push(coefficient.clone(), exponents));
                    (builder, top.term_count())
                }
                (large, _) => return self.add_fractions(large.parts(), small.parts()),
            },
        };
        small.top.scan(|coefficient, exponents| builder.push(coefficient.clone(), exponents));
        self.stack.push(Value::Sum(builder, len + small.top.term_count()));
        Ok(())
    }

    fn add_fractions(&mut self, (a, b): (Typed<R>, Typed<R>), (c, d): (Typed<R>, Typed<R>)) -> Result<()> {
        let (context, Cofactors { left, right, .. }) = (self.context, b.gcd_cofactors_with(&d, self.context)?);
        self.push_whole(a.mul_with(&right, context)? + c.mul_with(&left, context)?, Some(b.mul_with(&right, context)?))
    }

    fn multiply(&mut self) -> Result<()> {
        if let [.., Value::Term(left), Value::Term(right)] = &mut self.stack[..] {
            let base = self.ring.base();
            self.context.reserve(2.0 * (base.height(&left.0) + base.height(&right.0)))?;
            base.mul_assign(&mut left.0, &right.0);
            left.1.extend_from_slice(&right.1);
            self.stack.pop();
            return Ok(());
        }
        let right = self.pop_whole()?;
        let left = match (self.pop(), &right.bottom) {
            (Value::Product(factors), None) => return self.extend_product(factors, right.top),
            (left, _) => self.settle(left)?,
        };
        if left.bottom.is_none() && right.bottom.is_none() {
            let weight = factor_weight(&left.top);
            return self.extend_product(Balanced::new(left.top, weight), right.top);
        }
        let bottom = match (left.bottom, right.bottom) {
            (Some(a), Some(b)) => Some(a.mul_with(&b, self.context)?),
            (a, b) => a.or(b),
        };
        self.push_whole(self.driver.product(&left.top, &right.top, self.context)?, bottom)
    }

    fn extend_product(&mut self, mut factors: Balanced<Typed<R>>, factor: Typed<R>) -> Result<()> {
        let weight = factor_weight(&factor);
        factors.push(factor, weight, &|f, g| Ok(self.driver.product(&f, &g, self.context)?))?;
        self.stack.push(Value::Product(factors));
        Ok(self.context.checkpoint()?)
    }

    fn divide(&mut self) -> Result<()> {
        if let [.., Value::Term(left), Value::Term(right)] = &mut self.stack[..]
            && right.1.is_empty()
        {
            left.0 = self.ring.base().quotient(&left.0, &right.0)?;
            self.stack.pop();
            return Ok(());
        }
        self.invert().and_then(|()| self.multiply())
    }

    fn invert(&mut self) -> Result<()> {
        let (top, bottom) = self.pop_whole()?.parts();
        self.push_whole(bottom, Some(top))
    }

    fn raise(&mut self, exponent: &Integer) -> Result<()> {
        let size = exponent.abs().to_u64().filter(|&size| size <= MAX_EXPONENT);
        if let Some(Value::Term(Monomial(coefficient, powers))) = self.stack.last_mut()
            && (powers.is_empty() || !exponent.is_negative())
        {
            *coefficient = exponent::power(self.ring.base(), coefficient, exponent, self.context)?;
            powers.iter_mut().for_each(|(_, power)| *power = power.saturating_mul(size.unwrap_or(u64::MAX)));
            return Ok(());
        }
        if exponent.is_negative() {
            self.invert()?;
        }
        let (Quotient { top, bottom }, driver, context) = (self.pop_whole()?, self.driver, self.context);
        let power = |f: Typed<R>| match f.to_constant() {
            Some(constant) => Ok(f.ring().constant(exponent::power(f.base(), &constant, &exponent.abs(), context)?)),
            None => driver.power(&f, size.ok_or(monic_core::Error::ExponentOverflow)?, context),
        };
        self.stack.push(Value::Whole(Quotient {
            top: power(top)?,
            bottom: bottom.filter(|_| !exponent.is_zero()).map(power).transpose()?,
        }));
        Ok(())
    }
}
