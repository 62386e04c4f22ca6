//! The field of rational numbers. Bulk products clear denominators and work in the integers.

use crate::{Integers, Rational};
use monic_core::denominators::{clear_if_related, clear_within};
use monic_core::structure::{self, Structure};
use monic_core::{Integer, OrderedRing, Ring, impl_field};
use std::cmp::Ordering;
use std::fmt;

/// QQ, the rational numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

/// The numerators over the least common denominator, and that denominator.
pub fn clear_denominators(elements: &[Rational]) -> (Vec<Integer>, Integer) {
    clear_within(parts(elements), u64::MAX).unwrap_or_default()
}

/// The same; `None` if unrelated denominators would make the numerators far longer than the fractions.
pub fn clear_related_denominators(elements: &[Rational]) -> Option<(Vec<Integer>, Integer)> {
    clear_if_related(parts(elements))
}

fn parts(elements: &[Rational]) -> impl Iterator<Item = [&Integer; 2]> + Clone {
    elements.iter().map(|x| [x.numerator(), x.denominator()])
}

impl Ring for Rationals {
    type Elem = Rational;

    fn zero(&self) -> Rational {
        Rational::ZERO
    }
    fn one(&self) -> Rational {
        Rational::ONE
    }
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }
    fn neg(&self, a: &Rational) -> Rational {
        -a
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }
    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }
    fn add_assign(&self, a: &mut Rational, b: &Rational) {
        *a += b;
    }
    fn pow(&self, base: &Rational, exponent: u64) -> Rational {
        base.pow(exponent)
    }
    fn integer(&self, n: &Integer) -> Rational {
        n.into()
    }
    fn inverse(&self, a: &Rational) -> Option<Rational> {
        a.inverse()
    }
    fn characteristic(&self) -> Option<Integer> {
        Some(Integer::ZERO)
    }
    #[inline]
    fn structure(&self) -> impl Structure<Rational> {
        structure::rationals(
            |a: &Rational| a.clone().into_parts().into(),
            |top, bottom| Rational::from_parts([top, bottom]),
        )
    }
    fn height(&self, a: &Rational) -> f64 {
        Integers.height(a.numerator()) + a.denominator().log2()
    }

    fn convolution_cost(&self, a: &[Rational], b: &[Rational]) -> Option<f64> {
        Integers.convolution_cost(&clear_related_denominators(a)?.0, &clear_related_denominators(b)?.0)
    }
}

impl_field!(Rationals);

impl OrderedRing for Rationals {
    fn compare(&self, a: &Rational, b: &Rational) -> Ordering {
        a.cmp(b)
    }
}

impl fmt::Display for Rationals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("QQ")
    }
}
