//! One term.

/// A coefficient and an exponent for each variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term<E> {
    /// The coefficient.
    pub coefficient: E,
    /// The exponents, in the ring's order of variables.
    pub exponents: Vec<u64>,
}

impl<E> Term<E> {
    /// The term with these parts.
    pub fn new(coefficient: E, exponents: impl Into<Vec<u64>>) -> Self {
        Self { coefficient, exponents: exponents.into() }
    }
}
