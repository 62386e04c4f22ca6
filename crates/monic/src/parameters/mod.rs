//! The field of rational functions in some parameters, over any of the other coefficient rings. It is one type for all
//! of them, so that the algorithms are compiled once more and not once for each.

mod bases;
mod clearing;
mod engines;

use crate::any::{Any, Base, Coefficients, Setting, Typed, TypedRing, sorted_names};
use crate::{Context, Formula, Fraction, Integer, Order, Poly, Rational};
use monic_core::kernels::Shortcuts;
use monic_core::{Error, Result, Ring, impl_field};
use monic_domains::Integers;
use std::fmt;
use std::sync::Arc;

/// K(a, b, ...). An element's numerator and denominator lie in K[a, b, ...], with ZZ in place of QQ.
#[derive(Clone, Debug)]
pub struct RationalFunctions(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    /// Where numerators and denominators live.
    parts: Setting,
    zero: Fraction,
    one: Fraction,
}

impl RationalFunctions {
    /// The field in which `names` are parameters, after those that `base` has already.
    pub fn new(base: Base, names: &[String]) -> Result<Self> {
        let (base, mut variables) = match base {
            Base::Parameters(field) => (field.constants().clone(), field.parameters().to_vec()),
            Base::Rationals(_) => (Base::Integers(Integers), Vec::new()),
            other => (other, Vec::new()),
        };
        for name in names {
            if !variables.contains(name) {
                variables.push(name.clone());
            }
        }
        if base.generator_name().is_some_and(|name| variables.contains(&name)) {
            return Err(Error::InvalidArgument("a parameter has the name of the minimal polynomial's variable"));
        }

        let parts = Setting { base, variables, order: Order::Lex };
        let one = Poly::one().moved_to(&parts)?;
        Ok(Self(Arc::new(Inner { parts, zero: one.lift(0).into(), one: one.into() })))
    }

    /// K, with ZZ in place of QQ.
    pub fn constants(&self) -> &Base {
        &self.0.parts.base
    }

    pub fn parameters(&self) -> &[String] {
        &self.0.parts.variables
    }

    /// The field that this one and `other` map into.
    pub fn join(self, other: Base) -> Result<Self> {
        match other {
            Base::Parameters(other) if other == self => Ok(self),
            Base::Parameters(other) => {
                let names = sorted_names(self.parameters().iter().chain(other.parameters()));
                Self::new(self.constants().clone().join(other.constants().clone())?, &names)
            }
            constants => Self::new(self.constants().clone().join(constants)?, self.parameters()),
        }
    }
}

impl PartialEq for RationalFunctions {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.parameters() == other.parameters() && self.constants() == other.constants())
    }
}

/// Elements share one ring and enter with a limited degree, so arithmetic without a budget has no way to fail.
fn within_field(outcome: crate::Result<Fraction>) -> Fraction {
    outcome.expect("elements of one field, of limited degree")
}

impl Ring for RationalFunctions {
    type Elem = Fraction;

    fn zero(&self) -> Fraction {
        self.0.zero.clone()
    }
    fn one(&self) -> Fraction {
        self.0.one.clone()
    }
    fn is_zero(&self, a: &Fraction) -> bool {
        a.is_zero()
    }
    fn is_one(&self, a: &Fraction) -> bool {
        a.numerator.is_one() && a.denominator.is_one()
    }
    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        within_field(a.add_with(b, Context::unlimited()))
    }
    fn neg(&self, a: &Fraction) -> Fraction {
        a.negated()
    }
    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        within_field(a.mul_with(b, Context::unlimited()))
    }
    fn try_mul(&self, a: &Fraction, b: &Fraction, context: &Context) -> Result<Fraction> {
        a.mul_with(b, context).map_err(crate::Error::into_cause)
    }
    fn integer(&self, n: &Integer) -> Fraction {
        typed!(Any, &self.0.one.numerator.0, one => Poly::new(one.ring().integer(n))).into()
    }
    fn inverse(&self, a: &Fraction) -> Option<Fraction> {
        a.inverse().ok()
    }
    fn characteristic(&self) -> Option<Integer> {
        Some(self.constants().characteristic())
    }
    fn symbol(&self, name: &str) -> Option<Fraction> {
        typed!(Any, &self.0.one.numerator.0, one => one.ring().symbol(name).map(Poly::new)).map(Fraction::from)
    }

    /// A power gains terms as well as digits, so the degree counts too.
    fn height(&self, a: &Fraction) -> f64 {
        let part = |part: &Poly| {
            let digits = typed!(Any, &part.0, f => f.base().greatest_height(f.coefficients()));
            digits + part.term_count().saturating_sub(1) as f64 + part.total_degree().unwrap_or(0) as f64
        };
        part(&a.numerator) + part(&a.denominator)
    }

    /// The sign of a sum stands in front, as in `x - (a + b)*y`.
    fn write(&self, a: &Fraction, out: &mut dyn fmt::Write) -> fmt::Result {
        let text = a.to_string();
        if a.numerator.term_count() < 2 || !text.trim_start_matches('(').starts_with('-') {
            return out.write_str(&text);
        }
        if a.denominator.is_one() { write!(out, "-({})", a.negated()) } else { write!(out, "-{}", a.negated()) }
    }
}

impl_field!(RationalFunctions);

impl Coefficients for RationalFunctions {
    const HAS_DRIVERS: bool = false;

    wraps!(Parameters);

    fn to_rational(a: &Fraction) -> Option<Rational> {
        a.to_constant()
    }

    fn to_formula(&self, a: &Fraction) -> Formula {
        a.to_formula()
    }

    fn groebner_basis(generators: &[Typed<Self>], context: &Context) -> Result<Vec<Typed<Self>>> {
        bases::basis(generators, context)
    }

    fn import(any: &Any, ring: &TypedRing<Self>) -> Result<Typed<Self>> {
        match any {
            Any::Parameters(f) if f.base() == ring.base() => crate::any::renamed(f, ring),
            _ => Poly(any.clone())
                .to_fraction()
                .and_then(|fraction| {
                    clearing::gathered(&fraction.numerator, &fraction.denominator, ring, Context::plain())
                })
                .map_err(crate::Error::into_cause),
        }
    }
}
