//! What a ring can be beyond a ring.

use crate::{Integer, Ring, Rng};
use std::cmp::Ordering;

/// A ring in which only zero divides zero.
///
/// # Laws
/// One is not zero, and `div_exact(a * b, b) == Some(a)` for every `b` but zero.
pub trait IntegralDomain: Ring {
    /// `a / b`, if `b` is not zero and divides `a`.
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;

    /// Lets code for all domains take the route for fields.
    #[doc(hidden)]
    fn is_field(&self) -> bool {
        false
    }
}

/// An integral domain with greatest common divisors, and one *normal* element among those that differ by a unit.
///
/// # Laws
/// `gcd(a, b)` is normal and divides both, and every common divisor divides it. One is normal.
pub trait GcdDomain: IntegralDomain {
    /// The normal greatest common divisor; zero for two zeros.
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// The unit `u` for which `u * a` is normal; one for zero.
    fn normalizing_unit(&self, a: &Self::Elem) -> Self::Elem;

    /// The normal element that differs from `a` by a unit.
    fn normalize(&self, a: &Self::Elem) -> Self::Elem {
        self.mul(a, &self.normalizing_unit(a))
    }

    /// The normal greatest common divisor, then `a` and `b` divided by it. All three are zero for two zeros.
    fn gcd_cofactors(&self, a: &Self::Elem, b: &Self::Elem) -> [Self::Elem; 3] {
        let gcd = if self.is_one(b) { self.one() } else { self.gcd(a, b) };
        if self.is_one(&gcd) {
            return [gcd, a.clone(), b.clone()];
        }
        let [left, right] = [a, b].map(|x| self.div_exact(x, &gcd).unwrap_or_else(|| self.zero()));
        [gcd, left, right]
    }

    /// The normal least common multiple.
    fn lcm(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.div_exact(a, &self.gcd(a, b)).map_or_else(|| self.zero(), |part| self.normalize(&self.mul(&part, b)))
    }

    /// The normal greatest common divisor of all `elements`.
    fn gcd_of(&self, elements: &[Self::Elem]) -> Self::Elem {
        let mut gcd = self.zero();
        for element in elements {
            gcd = self.gcd(&gcd, element);
            if self.is_one(&gcd) {
                break;
            }
        }
        gcd
    }
}

/// A gcd domain with division with remainder.
///
/// # Laws
/// `a == q * b + r`, where `r` is smaller than `b` in a measure that cannot fall forever.
pub trait EuclideanDomain: GcdDomain {
    /// `(q, r)`, or `None` if `b` is zero.
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> Option<(Self::Elem, Self::Elem)>;

    /// `(g, s, t)` with `g == gcd(a, b) == s * a + t * b`.
    fn extended_gcd(&self, a: &Self::Elem, b: &Self::Elem) -> (Self::Elem, Self::Elem, Self::Elem) {
        let (mut upper, mut lower) = ([a.clone(), self.one(), self.zero()], [b.clone(), self.zero(), self.one()]);
        while let Some((quotient, rest)) = self.div_rem(&upper[0], &lower[0]) {
            upper[0] = rest;
            self.axpy(&mut upper[1..], &self.neg(&quotient), &lower[1..]);
            std::mem::swap(&mut upper, &mut lower);
        }
        let unit = self.normalizing_unit(&upper[0]);
        upper.map(|entry| self.mul(&entry, &unit)).into()
    }
}

/// A ring in which all but zero has an [`inverse`](Ring::inverse). [`impl_field!`](crate::impl_field) implements this
/// trait and the three above it.
///
/// # Laws
/// `inverse(a)` is `None` for zero alone. The normal elements are zero and one.
pub trait Field: EuclideanDomain {}

/// A field with finitely many elements.
///
/// # Laws
/// `order() == prime()^degree()`, and `a^order() == a`. `element` is one-to-one from 0 up to the order.
pub trait FiniteField: Field {
    /// Whether randomized algorithms need code for extensions; a type that says no is only given them when large.
    #[doc(hidden)]
    const NEEDS_EXTENSIONS: bool = true;

    /// The characteristic.
    fn prime(&self) -> Integer;

    /// The degree over the prime field.
    fn degree(&self) -> u64;

    /// The element with a given number, which is taken modulo the order. Numbers below the characteristic give the
    /// prime field's elements.
    fn element(&self, index: &Integer) -> Self::Elem;

    /// The number of an element, from 0 up to the order.
    fn index(&self, a: &Self::Elem) -> Integer;

    /// The number of elements.
    fn order(&self) -> Integer {
        self.prime().pow(self.degree())
    }

    /// A uniformly random element.
    fn random(&self, rng: &mut Rng) -> Self::Elem {
        self.element(&rng.integer_below(&self.order()))
    }
}

/// A ring with a total order.
///
/// # Laws
/// Adding an element, and multiplying by a positive one, keep the order.
pub trait OrderedRing: Ring {
    /// Compares two elements.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering;

    /// The absolute value.
    fn abs(&self, a: &Self::Elem) -> Self::Elem {
        if self.compare(a, &self.zero()).is_lt() { self.neg(a) } else { a.clone() }
    }
}
