//! The orders.

use crate::Scheme;
use monic_core::{Error, Result};
use std::cmp::Ordering;
use std::fmt::Debug;

/// A total order on monomials that multiplication keeps, and in which 1 is least. The first variable is the greatest.
pub trait MonomialOrder: Clone + Debug + PartialEq + Send + Sync {
    /// This order as a value.
    fn to_order(&self) -> Order;

    /// Compares two exponent vectors.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if their lengths differ or do not suit the order.
    fn compare(&self, a: &[u64], b: &[u64]) -> Result<Ordering> {
        if a.len() != b.len() {
            return Err(Error::InvalidArgument("the exponent vectors differ in length"));
        }
        Ok(Scheme::new(&self.to_order(), a.len())?.compare(a, b))
    }
}

/// An order chosen at run time.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Order {
    /// See [`Lex`].
    #[default]
    Lex,
    /// See [`GrLex`].
    GrLex,
    /// See [`GrevLex`].
    GrevLex,
    /// By weighted degree, with one weight for each variable; ties go by the second order.
    Weighted(Vec<u32>, Box<Order>),
    /// By the first block of variables, then the second, and so on. Each block has a size and an order.
    Block(Vec<(usize, Order)>),
}

impl Order {
    /// [`Order::Weighted`].
    pub fn weighted(weights: impl Into<Vec<u32>>, ties: Self) -> Self {
        Self::Weighted(weights.into(), Box::new(ties))
    }

    /// [`Order::Block`].
    pub fn block(blocks: impl Into<Vec<(usize, Self)>>) -> Self {
        Self::Block(blocks.into())
    }
}

impl MonomialOrder for Order {
    fn to_order(&self) -> Order {
        self.clone()
    }
}

macro_rules! static_orders {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name;

        impl MonomialOrder for $name {
            fn to_order(&self) -> Order {
                Order::$name
            }
        }
    )*};
}

static_orders! {
    /// Lexicographic: the first exponent that differs decides.
    Lex
    /// By total degree, then lexicographic.
    GrLex
    /// By total degree; then the monomial with the smaller last exponent that differs is greater.
    GrevLex
}
