//! The operators, for values, references and `i64`.

use crate::Integer;
use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::*;

/// All forms of an operator, from its assigning form and its form on two references.
macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, |$a:ident, $b:ident| $in_place:expr, $fresh:expr) => {
        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, $b: &Integer) {
                let $a = self;
                $in_place
            }
        }
        impl $Op<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, $b: &Integer) -> Integer {
                let $a = self;
                $fresh
            }
        }
        impl $Op<&Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $op(mut self, other: &Integer) -> Integer {
                self.$assign(other);
                self
            }
        }
        operator!(@by_value $Op $op, $Assign $assign, Integer);
        operator!(@by_value $Op $op, $Assign $assign, i64);
        operator!(@forward $Op $op, i64, Integer, |a, b| Integer::from(a).$op(b));
        operator!(@forward $Op $op, i64, &Integer, |a, b| Integer::from(a).$op(b));
    };
    (@by_value $Op:ident $op:ident, $Assign:ident $assign:ident, $Right:ty) => {
        impl $Assign<$Right> for Integer {
            #[inline]
            fn $assign(&mut self, other: $Right) {
                self.$assign(&Integer::from(other));
            }
        }
        operator!(@forward $Op $op, Integer, $Right, |a, b| a.$op(&Integer::from(b)));
        operator!(@forward $Op $op, &Integer, $Right, |a, b| a.$op(&Integer::from(b)));
    };
    (@forward $Op:ident $op:ident, $Left:ty, $Right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl $Op<$Right> for $Left {
            type Output = Integer;
            #[inline]
            fn $op(self, $b: $Right) -> Integer {
                let $a = self;
                $body
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |a, b| a.add_signed(b, false), a.clone().add(b));
operator!(Sub sub, SubAssign sub_assign, |a, b| a.add_signed(b, true), a.clone().sub(b));
operator!(Mul mul, MulAssign mul_assign, |a, b| a.multiply_by(b), a.times(b));
operator!(Div div, DivAssign div_assign, |a, b| *a = Integer::div_rem(a, b).0, a.div_rem(b).0);
operator!(Rem rem, RemAssign rem_assign, |a, b| *a = Integer::div_rem(a, b).1, a.div_rem(b).1);
operator!(@forward Shl shl, Integer, u64, |a, shift| a.shifted_left(shift));
operator!(@forward Shl shl, &Integer, u64, |a, shift| a.shifted_left(shift));
operator!(@forward Shr shr, Integer, u64, |a, shift| a.shifted_right(shift));
operator!(@forward Shr shr, &Integer, u64, |a, shift| a.shifted_right(shift));

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(mut self) -> Integer {
        self.negate();
        self
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl PartialEq<i64> for Integer {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.to_i64() == Some(*other)
    }
}

impl PartialOrd<i64> for Integer {
    #[inline]
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Self::from(*other)))
    }
}

impl<T: std::borrow::Borrow<Integer>> Sum<T> for Integer {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term.borrow())
    }
}

/// Multiplies operands of like size, so that a long product takes quasi-linear time.
impl<T: Into<Integer>> Product<T> for Integer {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        let mut partial: Vec<Self> = Vec::new();
        for factor in factors {
            let mut factor = factor.into();
            while let Some(last) = partial.pop_if(|last| last.bits() <= 2 * factor.bits()) {
                factor *= last;
            }
            partial.push(factor);
        }
        partial.into_iter().rfold(Self::ONE, |product, factor| product * factor)
    }
}
