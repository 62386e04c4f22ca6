//! The polynomial whose ring is found at run time.

use crate::any::{Any, Base, Coefficients, Setting, Typed};
use crate::{Context, Error, Formula, Integer, Rational, Reader, Representation, Result};
use monic_core::{FiniteField, Ring};
use monic_domains::Integers;
use monic_monomial::Order;
use monic_sparse::Term;
use std::fmt;

/// A polynomial with named variables over ZZ, QQ, GF(p) or a number field, read from text. Values of functions, such as
/// `sin(x)`, are variables like any other.
///
/// Operands need not share a ring: their variables are joined, and ZZ maps into QQ and both into GF(p). In
/// characteristic zero the domain follows the value, so a polynomial whose coefficients are all whole is over ZZ. A
/// number field, once joined, stays.
///
/// `+`, `-` and `*` work on values, references and `i64`. They panic where [`add_with`](Self::add_with),
/// [`sub_with`](Self::sub_with) and [`mul_with`](Self::mul_with) return an error: on two different primes, on a
/// denominator that the prime divides, and on an exponent beyond 2^63 - 1.
#[derive(Clone)]
pub struct Poly(pub(crate) Any);

/// The coefficients of a [`Poly`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    /// ZZ.
    Integers,
    /// QQ.
    Rationals,
    /// GF(p).
    PrimeField(Integer),
    /// A finite extension of QQ.
    NumberField(monic_algebraic::NumberField),
}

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
            _ => in_field!(@over setting, &monic_domains::Rationals, $ring => $body),
        }
    }};
    (@over $setting:ident, $field:expr, $ring:ident => $body:expr) => {{
        let $ring = &$setting.ring($field)?;
        $body
    }};
}
pub(crate) use {in_field, in_setting};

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

    /// The coefficients' domain.
    pub fn domain(&self) -> Domain {
        match typed!(Any, &self.0, f => f.base().to_base()) {
            Base::Integers(_) => Domain::Integers,
            Base::Rationals(_) => Domain::Rationals,
            Base::Word(field) => Domain::PrimeField(field.prime()),
            Base::Big(field) => Domain::PrimeField(field.prime()),
            Base::Number(field) => Domain::NumberField(field),
        }
    }

    /// The variables of its ring, greatest first. Some may not occur.
    pub fn variables(&self) -> &[String] {
        typed!(Any, &self.0, f => f.ring().variables())
    }

    /// The order of the terms.
    pub fn order(&self) -> &Order {
        typed!(Any, &self.0, f => f.ring().order())
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.term_count() == 0
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        typed!(Any, &self.0, f => f.term_count())
    }

    /// The terms in descending order. A coefficient modulo `p` lies from 0 up to `p`.
    pub fn terms(&self) -> Vec<Term<Formula>> {
        typed!(Any, &self.0, f => f.terms().map(|term| Term::new(Coefficients::to_formula(f.base(), &term.coefficient), term.exponents)).collect())
    }

    /// The value, if it is a rational number or a residue.
    pub fn to_constant(&self) -> Option<Rational> {
        fn value<R: Coefficients>(f: &Typed<R>) -> Option<Rational> {
            R::to_rational(&f.to_constant()?)
        }
        typed!(Any, &self.0, f => value(f))
    }

    /// The degree in a variable; zero if it does not occur.
    pub fn degree(&self, variable: &str) -> u64 {
        self.variables()
            .iter()
            .position(|name| name == variable)
            .map_or(0, |place| typed!(Any, &self.0, f => f.degrees()[place]))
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
        self.add_with(&typed!(Any, &other.0, f => Self::new(-f)), context)
    }

    /// The product.
    ///
    /// # Errors
    /// Also if an exponent or the size passes its limit.
    pub fn mul_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.mul_on(Representation::Packed, other, context)
    }

    pub(crate) fn mul_on(&self, driver: Representation, other: &Self, context: &Context) -> Result<Self> {
        in_setting!(Setting::common([&self.0, &other.0])?, ring => Ok(Self::new(driver.product(&*self.0.in_ring(ring)?, &*other.0.in_ring(ring)?, context)?)))
    }

    fn add_in_place(&mut self, other: &Self, subtract: bool) {
        let combine = if subtract { Self::sub_with } else { Self::add_with };
        *self = combine(self, other, Context::unlimited()).unwrap_or_else(|error| panic!("{error}"));
    }

    fn times(&self, other: &Self) -> Self {
        self.mul_with(other, Context::unlimited()).unwrap_or_else(|error| panic!("{error}"))
    }

    fn lift(&self, n: i64) -> Self {
        typed!(Any, &self.0, f => Self::new(f.ring().int(n)))
    }
}

monic_core::impl_operators!([] Poly);

/// Equal polynomials have one domain and the same terms; unused variables and the order do not count.
impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.domain() == other.domain()
            && self.sub_with(other, Context::unlimited()).is_ok_and(|difference| difference.is_zero())
    }
}

macro_rules! from_dense {
    ($($base:ty),*) => {$(
        impl From<&monic_dense::DensePoly<$base>> for Poly {
            fn from(f: &monic_dense::DensePoly<$base>) -> Self {
                let ring = monic_sparse::SparseRing::new(f.base().clone(), [f.ring().variable()]).with_order(Order::Lex);
                Self::new(ring.and_then(|ring| ring.embed(f, 0)).expect("the ring has that one variable"))
            }
        }
    )*};
}

from_dense!(Integers, monic_domains::Rationals);

impl std::str::FromStr for Poly {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Reader::new().parse(text)
    }
}

/// Expanded, in descending order: `-3*x^2*y + 1/2*y - 1`. The text reads back.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        typed!(Any, &self.0, poly => fmt::Display::fmt(poly, f))
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
