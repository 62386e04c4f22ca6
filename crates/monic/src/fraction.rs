//! Quotients of polynomials.

use crate::any::{Any, Base, Coefficients, Setting};
use crate::machine::Quotient;
use crate::poly::in_setting;
use crate::{Context, Error, Factors, Formula, Poly, Rational, Reader, Result};
use monic_core::twins;
use monic_domains::{Integers, Rationals, clear_denominators};
use monic_gcd::Cofactors;
use std::borrow::Cow;
use std::fmt;

/// A quotient of two [`Poly`] values in lowest terms. In place of QQ both are over ZZ, coprime there, and the
/// denominator's leading coefficient is positive; over any other field the denominator is monic.
///
/// `+`, `-`, `*` and `/` work on values, references and `i64`. They panic where [`add_with`](Self::add_with) and its
/// like return an error.
///
/// ```
/// let x = monic::Fraction::from(monic::Poly::variable("x")?);
/// assert_eq!((1 / &x - 1 / (&x + 1)).to_string(), "1/(x^2 + x)");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone)]
pub struct Fraction {
    pub(crate) numerator: Poly,
    pub(crate) denominator: Poly,
}

/// # Errors
/// Every method fails on a division by zero, if the domains have nothing in common, if an exponent or a size passes its
/// limit, or if the context stops the work.
impl Fraction {
    /// The quotient in lowest terms.
    pub fn new(numerator: &Poly, denominator: &Poly) -> Result<Self> {
        Self::new_with(numerator, denominator, Context::plain())
    }

    /// [`new`](Self::new) under a context.
    pub fn new_with(numerator: &Poly, denominator: &Poly, context: &Context) -> Result<Self> {
        let setting = Setting::common([&numerator.0, &denominator.0])?;
        if denominator.is_one() {
            return Ok(numerator.moved_to(&setting)?.into());
        }
        if let Base::Rationals(_) = setting.base {
            let ring = &setting.ring(&Rationals)?;
            let [top, bottom] = [numerator.0.in_ring(ring)?, denominator.0.in_ring(ring)?].map(Cow::into_owned);
            return Ok(Self::of(Quotient::reduced(top, bottom, context)?.over_integers()));
        }
        in_setting!(setting, ring => {
            let [top, bottom] = [numerator.0.in_ring(ring)?, denominator.0.in_ring(ring)?].map(Cow::into_owned);
            Ok(Self::of(Quotient::reduced(top, bottom, context)?))
        })
    }

    /// For parts that are coprime already, unless a join of their domains makes them share a factor.
    fn from_coprime(numerator: Poly, denominator: Poly, operands: [&Self; 2], context: &Context) -> Result<Self> {
        let [first, second] = operands.map(|operand| operand.numerator.setting());
        if first != second {
            return Self::new_with(&numerator, &denominator, context);
        }
        Ok(if numerator.is_zero() { numerator.into() } else { Self { numerator, denominator } })
    }

    pub(crate) fn of<R: Coefficients>(quotient: Quotient<R>) -> Self {
        let (top, bottom) = quotient.parts();
        Self { numerator: Poly::new(top), denominator: Poly::new(bottom) }
    }

    /// The numerator.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The value, if it is a rational number or a residue.
    pub fn to_constant(&self) -> Option<Rational> {
        Some(self.numerator.to_constant()? / self.denominator.to_constant()?)
    }

    /// The same value as a tree, for the calculus.
    pub fn to_formula(&self) -> Formula {
        self.numerator.to_formula() / self.denominator.to_formula()
    }

    /// As LaTeX for math mode.
    pub fn to_latex(&self) -> Result<String> {
        crate::convert::latex(&self.to_string())
    }

    pub(crate) fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), denominator: self.denominator.clone() }
    }

    /// `1 / self`.
    pub fn inverse(&self) -> Result<Self> {
        let lead = self.numerator.leading_coefficient();
        let unit = match &lead.0 {
            Any::Integers(f) if !f.is_zero() => lead.lift(if f.coefficients()[0].is_negative() { -1 } else { 1 }),
            _ => lead,
        };
        let over_unit = |f: &Poly| f.div_exact_with(&unit, Context::unlimited());
        Ok(Self { numerator: over_unit(&self.denominator)?, denominator: over_unit(&self.numerator)? })
    }

    /// The sum. It takes gcds of the smaller parts only (Henrici, 1956), as does the product.
    pub fn add_with(&self, other: &Self, context: &Context) -> Result<Self> {
        if self.denominator.is_one() && other.denominator.is_one() {
            return Ok(self.numerator.add_with(&other.numerator, context)?.into());
        }
        let Cofactors { gcd: common, left, right } = cancel(&self.denominator, &other.denominator, context)?;
        let sum =
            self.numerator.mul_with(&right, context)?.add_with(&other.numerator.mul_with(&left, context)?, context)?;
        let Cofactors { left: numerator, right: common, .. } = cancel(&sum, &common, context)?;
        let denominator = left.mul_with(&right, context)?.mul_with(&common, context)?;
        Self::from_coprime(numerator, denominator, [self, other], context)
    }

    /// The difference.
    pub fn sub_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.add_with(&other.negated(), context)
    }

    /// The product.
    pub fn mul_with(&self, other: &Self, context: &Context) -> Result<Self> {
        if self.denominator.is_one() && other.denominator.is_one() {
            return Ok(self.numerator.mul_with(&other.numerator, context)?.into());
        }
        let first = cancel(&self.numerator, &other.denominator, context)?;
        let second = cancel(&other.numerator, &self.denominator, context)?;
        let numerator = first.left.mul_with(&second.left, context)?;
        Self::from_coprime(numerator, first.right.mul_with(&second.right, context)?, [self, other], context)
    }

    /// The quotient.
    pub fn div_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.mul_with(&other.inverse()?, context)
    }

    /// The derivative by a variable.
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        let context = Context::plain();
        let (top, bottom) = (&self.numerator, &self.denominator);
        let gain = top.derivative(variable)?.mul_with(bottom, context)?;
        let loss = top.mul_with(&bottom.derivative(variable)?, context)?;
        Self::new(&gain.sub_with(&loss, context)?, &bottom.pow(2)?)
    }

    twins! {
        /// A power, with an exponent of either sign; `0^0` is one.
        fn pow, pow_with(&self, exponent: i64; context) -> Self {
            let base = if exponent < 0 { Cow::Owned(self.inverse()?) } else { Cow::Borrowed(self) };
            let power = |part: &Poly| part.pow_with(exponent.unsigned_abs(), context);
            Ok(Self { numerator: power(&base.numerator)?, denominator: power(&base.denominator)? })
        }

        /// This fraction with each named variable replaced by a fraction, all at once.
        fn substitute, substitute_with(&self, values: &[(&str, Self)]; context) -> Self {
            crate::reader::checked_names(values.iter().map(|(name, _)| name))?;
            value_at(&self.numerator, values, context)?.div_with(&value_at(&self.denominator, values, context)?, context)
        }

        /// As [`Poly::factor`], with negative multiplicities for the denominator.
        fn factor, factor_with(&self; context) -> Factors {
            self.split(true, context)?.with_primes(context)
        }

        /// As [`Poly::square_free`], with negative multiplicities for the denominator.
        fn square_free, square_free_with(&self; context) -> Factors {
            self.split(false, context)
        }
    }

    pub(crate) fn split(&self, fully: bool, context: &Context) -> Result<Factors> {
        let (mut top, bottom) = (self.numerator.split(fully, context)?, self.denominator.split(fully, context)?);
        top.factors.extend(bottom.factors.into_iter().map(|(factor, multiplicity)| (factor, -multiplicity)));
        Ok(Factors { unit: top.unit.div_rem_with(&[bottom.unit], context)?.0.swap_remove(0), ..top })
    }
}

/// The gcd and the cofactors, for a second operand that is a denominator.
fn cancel(f: &Poly, denominator: &Poly, context: &Context) -> Result<Cofactors<Poly>> {
    if denominator.is_one() {
        return Ok([denominator, f, denominator].map(Poly::clone).into());
    }
    f.gcd_cofactors_with(denominator, context)
}

/// Each variable is made homogeneous with a further one, which stands for its value's denominator.
fn value_at(f: &Poly, values: &[(&str, Fraction)], context: &Context) -> Result<Fraction> {
    let mut homogeneous = f.with_order(crate::Order::Lex)?;
    let mut denominator = f.lift(1);
    let mut polynomials =
        Vec::from_iter(values.iter().map(|(name, value)| (name.to_string(), value.numerator.clone())));
    for (name, value) in values.iter().filter(|(_, value)| !value.denominator.is_one()) {
        let mut known: Vec<Formula> = homogeneous.variables().iter().map(|name| Formula::symbol(name)).collect();
        known.extend(f.base().names().iter().map(|name| Formula::symbol(name)));
        known.extend(values.iter().flat_map(|(name, value)| [Formula::symbol(name), value.to_formula()]));
        let fresh = Formula::fresh("d", &known).to_string();

        let powers = homogeneous.collect(name)?;
        let degree = powers.first().map_or(0, |(degree, _)| *degree);
        let balance = Poly::variable(&fresh)?;
        let balanced = |(power, c): (u64, Poly)| Ok((power, c.mul_with(&balance.pow(degree - power)?, context)?));
        homogeneous =
            Poly::from_powers(&Poly::variable(name)?, powers.into_iter().map(balanced).collect::<Result<_>>()?)?;
        denominator = denominator.mul_with(&value.denominator.pow_with(degree, context)?, context)?;
        polynomials.push((fresh, value.denominator.clone()));
    }
    let pairs = Vec::from_iter(polynomials.iter().map(|(name, value)| (name.as_str(), value.clone())));
    let mut setting = Setting::common(values.iter().map(|(_, value)| &value.numerator.0).chain([&f.0]))?;
    setting.order = f.order().clone();
    let numerator = homogeneous.substitute_with(&pairs, context)?.moved_to(&setting.over_field()?)?;
    Fraction::new_with(&numerator, &denominator, context)
}

impl From<Poly> for Fraction {
    fn from(f: Poly) -> Self {
        let Any::Rationals(f) = &f.0 else { return Self { denominator: f.lift(1), numerator: f } };
        let (numerators, denominator) = clear_denominators(f.coefficients());
        let ring = f.ring().with_base(Integers);
        Self {
            numerator: Poly::new(f.with_coefficients(&ring, numerators)),
            denominator: Poly::new(ring.constant(denominator)),
        }
    }
}

impl From<&Poly> for Fraction {
    fn from(f: &Poly) -> Self {
        f.clone().into()
    }
}

impl fmt::Debug for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::str::FromStr for Fraction {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Reader::new().read_fraction(&text.parse()?, Context::plain())
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, denominator) = (self.numerator.to_string(), &self.denominator);
        let divisor = match &denominator.free_variables()[..] {
            [] if denominator.is_one() => None,
            // The power of one variable needs no parentheses.
            [name] if denominator.term_count() == 1 && denominator.leading_coefficient().is_one() => {
                Some((name.clone(), -i128::from(denominator.degree(name))))
            }
            _ => Some((denominator.to_string(), -1)),
        };
        monic_core::text::write_product(f, numerator, divisor.into_iter())
    }
}
