//! The field of rational numbers. Bulk products clear denominators and work in the integers.

use crate::{Integers, Rational};
use monic_core::accumulate::{Accumulator, Plain, Summation, UNBOUNDED};
use monic_core::convolution::karatsuba;
use monic_core::{Context, Integer, NumberView, OrderedRing, Ring, impl_field};
use std::cmp::Ordering;
use std::fmt;

/// QQ, the rational numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

/// The numerators over the least common denominator, and that denominator.
pub fn clear_denominators(elements: &[Rational]) -> (Vec<Integer>, Integer) {
    cleared_within(elements, u64::MAX).unwrap_or_default()
}

fn cleared_within(elements: &[Rational], max_bits: u64) -> Option<(Vec<Integer>, Integer)> {
    let mut common = Integer::ONE;
    for element in elements.iter().filter(|element| !element.denominator().is_one()) {
        common = Some(common.lcm(element.denominator())).filter(|common| common.bits() <= max_bits)?;
    }
    Some((elements.iter().map(|x| x.numerator() * (&common / x.denominator())).collect(), common))
}

/// `None` if unrelated denominators would make the numerators far longer than the fractions.
fn cleared(elements: &[Rational]) -> Option<(Vec<Integer>, Integer)> {
    let longest = elements.iter().map(|x| x.numerator().bits() + x.denominator().bits()).fold(0, u64::max);
    cleared_within(elements, 8 * longest + 4096)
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
    fn number_view(&self) -> Option<NumberView<Rational>> {
        Some(NumberView::Fractions(|a| [a.numerator(), a.denominator()], Rational::from_parts))
    }
    fn height(&self, a: &Rational) -> f64 {
        Integers.height(a.numerator()) + a.denominator().log2()
    }

    fn convolve_with(&self, a: &[Rational], b: &[Rational], context: &Context) -> Vec<Rational> {
        let Some(((a, left), (b, right))) = cleared(a).zip(cleared(b)) else { return karatsuba(self, a, b) };
        let denominator = left * right;
        Integers.convolve_with(&a, &b, context).into_iter().map(|sum| Rational::reduced(sum, &denominator)).collect()
    }

    fn accumulate<J: Summation<Rational>>(&self, a: &[Rational], b: &[Rational], count: usize, job: J) -> J::Output {
        match cleared(a).zip(cleared(b)).filter(|_| count != UNBOUNDED) {
            Some(((_, left), (_, right))) => job.run(Numerators(&[&left * &right, left, right])),
            None => job.run(Plain(self)),
        }
    }

    fn convolution_cost(&self, a: &[Rational], b: &[Rational]) -> Option<f64> {
        Integers.convolution_cost(&cleared(a)?.0, &cleared(b)?.0)
    }
}

impl_field!(Rationals);

/// Sums numerators, given the denominators of a product and of its two factors.
#[derive(Clone, Copy)]
struct Numerators<'a>(&'a [Integer; 3]);

impl Accumulator<Rational> for Numerators<'_> {
    type Factor = Integer;
    type Sum = Integer;

    fn left(self, element: &Rational) -> Option<Integer> {
        Some(self.0[1].div_exact(element.denominator())? * element.numerator())
    }
    fn right(self, element: &Rational) -> Option<Integer> {
        Some(self.0[2].div_exact(element.denominator())? * element.numerator())
    }
    fn empty(self) -> Integer {
        Integer::ZERO
    }
    #[inline]
    fn add_product(self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_mul(a, b);
    }
    fn take(self, sum: &mut Integer) -> Rational {
        Rational::reduced(std::mem::take(sum), &self.0[0])
    }
}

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
