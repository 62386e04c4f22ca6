//! The polynomial whose ring is found at run time.

use crate::any::{Any, Base, Coefficients, Setting, Typed};
use crate::reader::{checked_name, checked_names};
use crate::{Context, Error, Fraction, Integer, Reader, Representation, Result};
use monic_core::Ring;
use monic_domains::Integers;
use monic_monomial::Order;
use std::fmt;

/// A polynomial with named variables over ZZ, QQ, a finite field, a number field or the rational functions over one of
/// these, read from text. Values of functions, such as `sin(x)`, are variables like any other.
///
/// Operands need not share a ring: their variables are joined, and ZZ maps into QQ and both into GF(p). In
/// characteristic zero the domain follows the value, so a polynomial whose coefficients are all whole is over ZZ. A
/// larger field, once joined, stays. A variable that is named as the other operand's parameter or generator becomes that.
///
/// `+`, `-` and `*` work on values, references and `i64`, and `/` by an `i64`. They panic where [`add_with`](Self::add_with),
/// [`sub_with`](Self::sub_with) and [`mul_with`](Self::mul_with) return an error: on two different primes, on a
/// denominator that the prime divides, and on an exponent beyond 2^63 - 1.
#[derive(Clone)]
pub struct Poly(pub(crate) Any);

/// Evaluates `body` with `ring` bound to the ring of a setting.
macro_rules! in_setting {
    ($setting:expr, $ring:ident => $body:expr) => {{
        let setting: &$crate::any::Setting = &$setting;
        use $crate::any::Base;
        typed!(Base, &setting.base, base => {
            let $ring = &setting.ring(base)?;
            $body
        })
    }};
}

/// The same, with QQ in place of ZZ.
macro_rules! in_field {
    ($setting:expr, $ring:ident => $body:expr) => {{
        let setting: &$crate::any::Setting = &$setting;
        match &setting.base {
            $crate::any::Base::Word(field) => in_field!(@over setting, field, $ring => $body),
            $crate::any::Base::Big(field) => in_field!(@over setting, field, $ring => $body),
            $crate::any::Base::Number(field) => in_field!(@over setting, field, $ring => $body),
            $crate::any::Base::Extension(field) => in_field!(@over setting, field, $ring => $body),
            $crate::any::Base::BigExtension(field) => in_field!(@over setting, field, $ring => $body),
            $crate::any::Base::Parameters(field) => in_field!(@over setting, field, $ring => $body),
            _ => in_field!(@over setting, &monic_domains::Rationals, $ring => $body),
        }
    }};
    (@over $setting:ident, $field:expr, $ring:ident => $body:expr) => {{
        let $ring = &$setting.ring($field)?;
        $body
    }};
}

/// The same, for a setting that has no parameters.
macro_rules! over_constants {
    ($setting:expr, $ring:ident => $body:expr) => {{
        let setting: &$crate::any::Setting = &$setting;
        match &setting.base {
            $crate::any::Base::Integers(base) => $crate::poly::in_field!(@over setting, base, $ring => $body),
            $crate::any::Base::Rationals(base) => $crate::poly::in_field!(@over setting, base, $ring => $body),
            $crate::any::Base::Word(base) => $crate::poly::in_field!(@over setting, base, $ring => $body),
            $crate::any::Base::Big(base) => $crate::poly::in_field!(@over setting, base, $ring => $body),
            $crate::any::Base::Number(base) => $crate::poly::in_field!(@over setting, base, $ring => $body),
            $crate::any::Base::Extension(base) => $crate::poly::in_field!(@over setting, base, $ring => $body),
            $crate::any::Base::BigExtension(base) => $crate::poly::in_field!(@over setting, base, $ring => $body),
            $crate::any::Base::Parameters(_) => unreachable!("parameters are variables here"),
        }
    }};
}
pub(crate) use {in_field, in_setting, over_constants};

impl Poly {
    pub(crate) fn new<R: Coefficients>(f: Typed<R>) -> Self {
        match R::wrap(f) {
            Any::Rationals(f) if f.coefficients().iter().all(|c| c.as_integer().is_some()) => {
                Self(Any::Integers(f.map_coefficients(&f.ring().with_base(Integers), |c| c.numerator().clone())))
            }
            other => Self(other),
        }
    }

    pub(crate) fn constant<R: Coefficients>(base: &R, value: R::Elem) -> Self {
        let ring = monic_sparse::SparseRing::new(base.clone(), [""; 0]).with_order(Order::Lex);
        Self::new(ring.expect("lex suits any variables").constant(value))
    }

    pub(crate) fn base(&self) -> Base {
        typed!(Any, &self.0, f => f.base().to_base())
    }

    pub(crate) fn setting(&self) -> Setting {
        Setting { base: self.base(), variables: self.variables().to_vec(), order: self.order().clone() }
    }

    pub(crate) fn moved_to(&self, setting: &Setting) -> monic_core::Result<Self> {
        in_setting!(setting, ring => Ok(Self::new(self.0.in_ring(ring)?.into_owned())))
    }

    /// Zero, over ZZ.
    pub fn zero() -> Self {
        Integer::ZERO.into()
    }

    /// One, over ZZ.
    pub fn one() -> Self {
        Integer::ONE.into()
    }

    /// A variable, over ZZ.
    ///
    /// # Errors
    /// [`Error::InvalidName`].
    pub fn variable(name: &str) -> Result<Self> {
        let ring = monic_sparse::SparseRing::new(Integers, [checked_name(name)?]).with_order(Order::Lex)?;
        Ok(Self::new(ring.generator(0)?))
    }

    /// The polynomial in a variable with these coefficients, from the constant term up.
    ///
    /// ```
    /// assert_eq!(monic::Poly::from_coefficients("t", [1, 0, -3])?.to_string(), "-3*t^2 + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the variable is no name, or the coefficients' domains have nothing in common.
    pub fn from_coefficients(variable: &str, coefficients: impl IntoIterator<Item: Into<Self>>) -> Result<Self> {
        Self::from_powers(&Self::variable(variable)?, (0..).zip(coefficients.into_iter().map(Into::into)).collect())
    }

    /// The inverse of [`collect`](Self::collect).
    pub(crate) fn from_powers(x: &Self, powers: Vec<(u64, Self)>) -> Result<Self> {
        let term = |(power, coefficient): &(u64, Self)| coefficient.mul_with(&x.pow(*power)?, Context::plain());
        Self::sum_of(powers.iter().map(term).collect::<Result<Vec<_>>>()?, Context::plain())
    }

    /// The variables of its ring, greatest first. Some may not occur.
    pub fn variables(&self) -> &[String] {
        typed!(Any, &self.0, f => f.ring().variables())
    }

    /// The order of the terms.
    pub fn order(&self) -> &Order {
        typed!(Any, &self.0, f => f.ring().order())
    }

    /// The same polynomial with its terms in another order.
    ///
    /// # Errors
    /// If weights or blocks do not match the number of variables.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        Ok(self.moved_to(&Setting { order, ..self.setting() })?)
    }

    /// The same polynomial in a ring with these variables, greatest first.
    ///
    /// # Errors
    /// Unless they are distinct names, include all that occur, and are none of the coefficients' names.
    pub fn with_variables<S: AsRef<str>>(&self, names: impl IntoIterator<Item = S>) -> Result<Self> {
        let variables = checked_names(names)?;
        if let Some(name) = self.free_variables().into_iter().find(|name| !variables.contains(name)) {
            return Err(Error::UnlistedVariable(name));
        }
        if let Some(name) = self.base().names().into_iter().find(|name| variables.contains(name)) {
            return Err(Error::NotVariable(name));
        }
        Ok(self.moved_to(&Setting { variables, ..self.setting() })?)
    }

    /// The sum.
    ///
    /// # Errors
    /// If the domains have nothing in common, or the context stops the work.
    pub fn add_with(&self, other: &Self, context: &Context) -> Result<Self> {
        context.checkpoint()?;
        in_setting!(Setting::common([&self.0, &other.0])?, ring => Ok(Self::new(&*self.0.in_ring(ring)? + &*other.0.in_ring(ring)?)))
    }

    /// The difference.
    ///
    /// # Errors
    /// As for [`add_with`](Self::add_with).
    pub fn sub_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.add_with(&other.negated(), context)
    }

    pub(crate) fn negated(&self) -> Self {
        typed!(Any, &self.0, f => Self::new(-f))
    }

    /// The product.
    ///
    /// # Errors
    /// Also if an exponent or the size passes its limit.
    pub fn mul_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.mul_on(Representation::Packed, other, context)
    }

    pub(crate) fn mul_on(&self, driver: Representation, other: &Self, context: &Context) -> Result<Self> {
        let setting = Setting::common([&self.0, &other.0])?;
        if let Base::Parameters(field) = &setting.base {
            let product = |[f, g]: [Fraction; 2]| {
                Ok([
                    f.numerator.mul_on(driver, &g.numerator, context)?,
                    f.denominator.mul_with(&g.denominator, context)?,
                ])
            };
            return Self::through_fractions([self, other], &setting.ring(field)?, &product, context);
        }
        over_constants!(setting, ring => Ok(Self::new(driver.product(&*self.0.in_ring(ring)?, &*other.0.in_ring(ring)?, context)?)))
    }
}

/// Zero.
impl Default for Poly {
    fn default() -> Self {
        Self::zero()
    }
}

impl std::str::FromStr for Poly {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Reader::new().parse(text)
    }
}

/// Expanded, in descending order: `-3*x^2*y + 1/2*y - 1`. The text reads back.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A constant alone needs no parentheses.
        match (&self.0, self.is_constant() && !self.is_zero()) {
            (Any::Parameters(poly), true) => poly.coefficients()[0].fmt(f),
            (Any::Extension(poly), true) => poly.base().write(&poly.coefficients()[0], f),
            (Any::BigExtension(poly), true) => poly.base().write(&poly.coefficients()[0], f),
            (Any::Number(poly), true) => poly.base().write(&poly.coefficients()[0], f),
            _ => typed!(Any, &self.0, poly => fmt::Display::fmt(poly, f)),
        }
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
