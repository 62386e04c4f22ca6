//! Implementations that follow from others. They are macros because blanket implementations would shut users out.

/// Implements [`Field`](crate::Field) and its supertraits for a [`Ring`](crate::Ring) whose
/// [`inverse`](crate::Ring::inverse) works for all but zero. Generic parameters go in brackets first.
///
/// ```
/// use monic_core::{IntegralDomain, Ring, impl_field};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Bits;
///
/// impl Ring for Bits {
///     type Elem = bool;
///     fn zero(&self) -> bool { false }
///     fn one(&self) -> bool { true }
///     fn add(&self, a: &bool, b: &bool) -> bool { a ^ b }
///     fn neg(&self, a: &bool) -> bool { *a }
///     fn mul(&self, a: &bool, b: &bool) -> bool { a & b }
///     fn inverse(&self, a: &bool) -> Option<bool> { a.then_some(true) }
/// }
/// impl_field!(Bits);
///
/// assert_eq!(Bits.div_exact(&true, &false), None);
/// ```
#[macro_export]
macro_rules! impl_field {
    ([$($generics:tt)*] $field:ty) => {
        impl<$($generics)*> $crate::IntegralDomain for $field {
            fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> ::core::option::Option<Self::Elem> {
                $crate::Ring::inverse(self, b).map(|inverse| $crate::Ring::mul(self, a, &inverse))
            }
            fn is_field(&self) -> bool {
                true
            }
        }
        impl<$($generics)*> $crate::GcdDomain for $field {
            fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
                let both_zero = $crate::Ring::is_zero(self, a) && $crate::Ring::is_zero(self, b);
                if both_zero { $crate::Ring::zero(self) } else { $crate::Ring::one(self) }
            }
            fn normalizing_unit(&self, a: &Self::Elem) -> Self::Elem {
                $crate::Ring::inverse(self, a).unwrap_or_else(|| $crate::Ring::one(self))
            }
        }
        impl<$($generics)*> $crate::EuclideanDomain for $field {
            fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> ::core::option::Option<(Self::Elem, Self::Elem)> {
                $crate::IntegralDomain::div_exact(self, a, b).map(|quotient| (quotient, $crate::Ring::zero(self)))
            }
        }
        impl<$($generics)*> $crate::Field for $field {}
    };
    ($field:ty) => {
        $crate::impl_field!([] $field);
    };
}

/// Implements `+ - *` and their assigning forms, for values, references and `i64`, on a type with the methods
/// `add_in_place(&mut self, &Self, subtract: bool)`, `times(&self, &Self)` and `lift(&self, i64)`. A function that
/// forms a new sum or difference may follow the type.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_operators {
    ($generics:tt $type:ty) => {
        $crate::impl_operators!($generics $type, |a: &$type, b, subtract| {
            let mut sum = a.clone();
            sum.add_in_place(b, subtract);
            sum
        });
    };
    ($generics:tt $type:ty, $plus:expr) => {
        $crate::impl_operators!(@all $generics $type, Add add, AddAssign add_assign, |a, b| a.add_in_place(b, false), $plus(a, b, false));
        $crate::impl_operators!(@all $generics $type, Sub sub, SubAssign sub_assign, |a, b| a.add_in_place(b, true), $plus(a, b, true));
        $crate::impl_operators!(@all $generics $type, Mul mul, MulAssign mul_assign, |a, b| *a = a.times(b), a.times(b));
        $crate::impl_operators!(@neg $generics $type, $type);
        $crate::impl_operators!(@neg $generics $type, &$type);
    };
    (@all $generics:tt $type:ty, $Op:ident $op:ident, $Assign:ident $assign:ident, |$a:ident, $b:ident| $in_place:expr, $fresh:expr) => {
        $crate::impl_operators!(@assign $generics $type, $Assign $assign, &$type, |$a, $b| $in_place);
        $crate::impl_operators!(@assign $generics $type, $Assign $assign, $type, |a, b| a.$assign(&b));
        $crate::impl_operators!(@assign $generics $type, $Assign $assign, i64, |a, b| a.$assign(&a.lift(b)));
        $crate::impl_operators!(@op $generics $type, $Op $op, &$type, &$type, |$a, $b| $fresh);
        $crate::impl_operators!(@op $generics $type, $Op $op, $type, &$type, |a, b| {
            let mut result = a;
            ::core::ops::$Assign::$assign(&mut result, b);
            result
        });
        $crate::impl_operators!(@op $generics $type, $Op $op, $type, $type, |a, b| a.$op(&b));
        $crate::impl_operators!(@op $generics $type, $Op $op, &$type, $type, |a, b| a.$op(&b));
        $crate::impl_operators!(@op $generics $type, $Op $op, $type, i64, |a, b| { let b = a.lift(b); a.$op(&b) });
        $crate::impl_operators!(@op $generics $type, $Op $op, &$type, i64, |a, b| a.$op(&a.lift(b)));
        $crate::impl_operators!(@op $generics $type, $Op $op, i64, $type, |a, b| b.lift(a).$op(&b));
        $crate::impl_operators!(@op $generics $type, $Op $op, i64, &$type, |a, b| b.lift(a).$op(b));
    };
    (@assign [$($generics:tt)*] $type:ty, $Assign:ident $assign:ident, $Right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> ::core::ops::$Assign<$Right> for $type {
            fn $assign(&mut self, $b: $Right) {
                let $a = self;
                $body
            }
        }
    };
    (@op [$($generics:tt)*] $type:ty, $Op:ident $op:ident, $Left:ty, $Right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> ::core::ops::$Op<$Right> for $Left {
            type Output = $type;
            fn $op(self, $b: $Right) -> $type {
                let $a = self;
                $body
            }
        }
    };
    (@neg [$($generics:tt)*] $type:ty, $Operand:ty) => {
        impl<$($generics)*> ::core::ops::Neg for $Operand {
            type Output = $type;
            fn neg(self) -> $type {
                0 - self
            }
        }
    };
}

/// Defines methods that call those of the same name on `self.0`.
#[doc(hidden)]
#[macro_export]
macro_rules! forward_to_inner {
    ($($name:ident($($arg:ident: $ty:ty),*) -> $out:ty;)*) => {$(
        fn $name(&self, $($arg: $ty),*) -> $out {
            self.0.$name($($arg),*)
        }
    )*};
}

/// Defines methods, each with a twin that takes a context. `Result` is the one in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! twins {
    ($($(#[$doc:meta])* fn $name:ident, $with:ident(&$this:ident $(, $arg:ident: $ty:ty)*; $context:ident) -> $out:ty $body:block)*) => {$(
        $(#[$doc])*
        pub fn $name(&self $(, $arg: $ty)*) -> Result<$out> {
            self.$with($($arg,)* $crate::Context::plain())
        }

        #[doc = concat!("[`", stringify!($name), "`](Self::", stringify!($name), ") under a context.")]
        pub fn $with(&$this $(, $arg: $ty)*, $context: &$crate::Context) -> Result<$out> $body
    )*};
}
