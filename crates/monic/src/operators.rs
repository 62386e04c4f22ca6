//! Operators, sums and products of [`Poly`] and [`Fraction`] values. They panic where the methods return an error.

use crate::any::Any;
use crate::balanced::{Balanced, factor_weight};
use crate::{Context, Fraction, Poly, Representation, Result};
use monic_core::{Ring, impl_operators};
use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::Div;

fn or_panic<T>(outcome: Result<T>) -> T {
    outcome.unwrap_or_else(|error| panic!("{error}"))
}

impl Poly {
    fn add_in_place(&mut self, other: &Self, subtract: bool) {
        let combine = if subtract { Self::sub_with } else { Self::add_with };
        *self = or_panic(combine(self, other, Context::unlimited()));
    }

    fn times(&self, other: &Self) -> Self {
        or_panic(self.mul_with(other, Context::unlimited()))
    }

    /// A number in this polynomial's ring.
    pub(crate) fn lift(&self, n: i64) -> Self {
        typed!(Any, &self.0, f => Self::new(f.ring().int(n)))
    }

    /// The sum of a list; zero for an empty one.
    ///
    /// # Errors
    /// As for [`add_with`](Self::add_with).
    pub fn sum_of(terms: impl IntoIterator<Item: Borrow<Self>>, context: &Context) -> Result<Self> {
        let mut terms = terms.into_iter().map(|term| term.borrow().clone());
        let Some(first) = terms.next() else { return Ok(Self::zero()) };
        let add = &|f: Self, g: Self| f.add_with(&g, context);
        let mut sum = Balanced::new(first, 1);
        terms.try_for_each(|term| sum.push(term, 1, add))?;
        sum.finish(add)
    }

    /// The product of a list; one for an empty one.
    ///
    /// # Errors
    /// As for [`mul_with`](Self::mul_with).
    pub fn product_of(factors: impl IntoIterator<Item: Borrow<Self>>, context: &Context) -> Result<Self> {
        Representation::Packed.product_of(&Vec::from_iter(factors.into_iter().map(|f| f.borrow().clone())), context)
    }
}

impl Representation {
    /// [`Poly::product_of`] on this driver.
    ///
    /// # Errors
    /// As for [`mul_with`](Self::mul_with).
    pub fn product_of(self, factors: &[Poly], context: &Context) -> Result<Poly> {
        match factors {
            [] => return Ok(Poly::one()),
            [f, g] => return self.mul_with(f, g, context),
            _ => {}
        }
        let setting = crate::any::Setting::common(factors.iter().map(|f| &f.0))?;
        let multiply = &|f: Poly, g: Poly| self.mul_with(&f, &g, context);
        let mut product = Balanced::new(Poly::one().moved_to(&setting)?, 0);
        for factor in factors {
            let factor = factor.moved_to(&setting)?;
            let weight = typed!(Any, &factor.0, f => factor_weight(f));
            product.push(factor, weight, multiply)?;
        }
        product.finish(multiply)
    }
}

impl_operators!([] Poly);

impl<T: Borrow<Self>> Sum<T> for Poly {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        or_panic(Self::sum_of(terms, Context::unlimited()))
    }
}

impl<T: Borrow<Self>> Product<T> for Poly {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        or_panic(Self::product_of(factors, Context::unlimited()))
    }
}

impl Div<i64> for &Poly {
    type Output = Poly;
    fn div(self, n: i64) -> Poly {
        or_panic(self.div_exact_with(&self.lift(n), Context::unlimited()))
    }
}

impl Div<i64> for Poly {
    type Output = Self;
    fn div(self, n: i64) -> Self {
        &self / n
    }
}

impl Fraction {
    fn add_in_place(&mut self, other: &Self, subtract: bool) {
        let combine = if subtract { Self::sub_with } else { Self::add_with };
        *self = or_panic(combine(self, other, Context::unlimited()));
    }

    fn times(&self, other: &Self) -> Self {
        or_panic(self.mul_with(other, Context::unlimited()))
    }

    fn over(&self, other: &Self) -> Self {
        or_panic(self.div_with(other, Context::unlimited()))
    }

    fn lift(&self, n: i64) -> Self {
        self.numerator.lift(n).into()
    }
}

impl_operators!([] Fraction);
impl_operators!(@all [] Fraction, Div div, DivAssign div_assign, |a, b| *a = a.over(b), a.over(b));

impl<T: Borrow<Self>> Sum<T> for Fraction {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.map(|term| term.borrow().clone()).reduce(|sum, term| sum + term).unwrap_or_else(|| Poly::zero().into())
    }
}

impl<T: Borrow<Self>> Product<T> for Fraction {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.map(|f| f.borrow().clone()).reduce(|product, f| product * f).unwrap_or_else(|| Poly::one().into())
    }
}
