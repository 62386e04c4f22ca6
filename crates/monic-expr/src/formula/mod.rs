//! Expression trees in a light normal form.

mod angles;
mod build;
mod display;
mod one_root;
mod radicals;
mod read;
mod walk;

use monic_core::{Error, Result};
use monic_domains::Rational;
use std::cmp::Ordering;
use std::sync::Arc;

/// Every recursion over a tree stays this shallow, so none overflows the stack.
const MAX_DEPTH: u32 = 200;
/// Nodes, where a shared one counts each time.
const MAX_SIZE: u32 = 1 << 22;

/// A tree of rational numbers, symbols, sums, products, powers and functions. Clones share it.
///
/// Like terms and like factors are collected, numbers are combined, and square factors leave their roots. Nothing else
/// is rewritten, so `==` compares forms and not values. Powers and functions take their principal values.
///
/// Operators never fail. After a division by zero, or beyond 200 levels or four million nodes, the result is
/// *undefined*. So is all that is built on it, and [`checked`](Self::checked) gives the error.
///
/// ```
/// use monic_expr::Formula;
///
/// let f: Formula = "x*sqrt(8)/x^3 + sin(y) - 3 sin(y)".parse()?;
/// assert_eq!(f.to_string(), "2*sqrt(2)/x^2 - 2*sin(y)");
/// assert!(f.substitute("x", &0.into()).checked().is_err());
/// # Ok::<(), monic_expr::ParseError>(())
/// ```
#[derive(Clone)]
pub struct Formula(Arc<Node>);

struct Node {
    kind: Kind,
    depth: u32,
    size: u32,
}

/// What stands at the top of a tree.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A number.
    Number(Rational),
    /// A name. `pi` is one.
    Symbol(String),
    /// Two or more terms, none of them a sum.
    Sum(Vec<Formula>),
    /// Two or more factors, none of them a product, and a number only as the first.
    Product(Vec<Formula>),
    /// A base and an exponent. Roots are powers, and `I` is a root of -1.
    Power([Formula; 2]),
    /// A function and its arguments.
    Call(String, Vec<Formula>),
    /// No value, and why.
    Undefined(Fault),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    DivisionByZero,
    Pole,
    TooDeep,
    TooLarge,
}

impl Formula {
    fn new(kind: Kind) -> Self {
        let mut node = Node { kind, depth: 0, size: 1 };
        let (mut depth, mut size) = (0, 1u32);
        for child in node.children() {
            if child.is_undefined() {
                return child.clone();
            }
            (depth, size) = (depth.max(child.0.depth + 1), size.saturating_add(child.0.size));
        }
        (node.depth, node.size) = (depth, size);
        match (depth > MAX_DEPTH, size > MAX_SIZE) {
            (true, _) => Self::undefined(Fault::TooDeep),
            (_, true) => Self::undefined(Fault::TooLarge),
            _ => Self(Arc::new(node)),
        }
    }

    fn undefined(fault: Fault) -> Self {
        Self::new(Kind::Undefined(fault))
    }

    fn is_undefined(&self) -> bool {
        matches!(self.kind(), Kind::Undefined(_))
    }

    /// A variable.
    pub fn symbol(name: &str) -> Self {
        Self::new(Kind::Symbol(name.to_owned()))
    }

    /// The formula itself, unless it is undefined.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::InvalidArgument`] for a pole or a limit.
    pub fn checked(self) -> Result<Self> {
        Err(match self.kind() {
            Kind::Undefined(Fault::DivisionByZero) => Error::DivisionByZero,
            Kind::Undefined(Fault::Pole) => Error::InvalidArgument("a function is taken where it is infinite"),
            Kind::Undefined(Fault::TooDeep) => {
                Error::InvalidArgument("the expression passes the limit of 200 nested levels")
            }
            Kind::Undefined(Fault::TooLarge) => Error::InvalidArgument(
                "the expression is too large: it passes the limit of 2^22 parts, or of 2^24 bits in a power",
            ),
            _ => return Ok(self),
        })
    }

    /// What stands at the top.
    #[doc(hidden)]
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The terms, factors or arguments, or the base and the exponent.
    #[doc(hidden)]
    pub fn children(&self) -> &[Self] {
        self.0.children()
    }

    /// The number of nodes.
    #[doc(hidden)]
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    /// The value, if it is a rational number.
    pub fn as_rational(&self) -> Option<&Rational> {
        if let Kind::Number(value) = self.kind() { Some(value) } else { None }
    }

    /// The name, if it is a variable.
    pub fn as_symbol(&self) -> Option<&str> {
        if let Kind::Symbol(name) = self.kind() { Some(name) } else { None }
    }

    /// The name and the arguments, if it is a function's value.
    pub fn as_call(&self) -> Option<(&str, &[Self])> {
        if let Kind::Call(name, arguments) = self.kind() { Some((name, arguments)) } else { None }
    }

    /// The base and the exponent, which is one for all but a power.
    pub fn as_power(&self) -> (&Self, Self) {
        if let Kind::Power([base, exponent]) = self.kind() { (base, exponent.clone()) } else { (self, 1.into()) }
    }

    /// The terms of a sum; any other formula is its own term.
    pub fn terms(&self) -> &[Self] {
        if let Kind::Sum(terms) = self.kind() { terms } else { std::slice::from_ref(self) }
    }

    /// The factors of a product; any other formula is its own factor.
    pub fn factors(&self) -> &[Self] {
        if let Kind::Product(factors) = self.kind() { factors } else { std::slice::from_ref(self) }
    }

    /// The rational factor, and the others.
    #[doc(hidden)]
    pub fn split_coefficient(&self) -> (Rational, &[Self]) {
        let factors = self.factors();
        factors[0].as_rational().map_or((Rational::ONE, factors), |value| (value.clone(), &factors[1..]))
    }

    /// Whether it is the number zero.
    pub fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    /// The value, if it is a small whole number.
    #[doc(hidden)]
    pub fn as_i64(&self) -> Option<i64> {
        self.as_rational()?.as_integer()?.to_i64()
    }

    /// Whether its text starts with a minus sign.
    #[doc(hidden)]
    pub fn looks_negative(&self) -> bool {
        self.terms()[0].factors()[0].as_rational().is_some_and(|value| value.numerator().is_negative())
    }
}

impl Node {
    fn children(&self) -> &[Formula] {
        match &self.kind {
            Kind::Sum(children) | Kind::Product(children) | Kind::Call(_, children) => children,
            Kind::Power(pair) => pair,
            Kind::Number(_) | Kind::Symbol(_) | Kind::Undefined(_) => &[],
        }
    }
}

impl<T: Into<Rational>> From<T> for Formula {
    fn from(value: T) -> Self {
        Self::new(Kind::Number(value.into()))
    }
}

/// An order of forms, for sorting and for maps.
impl Ord for Formula {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.kind(), other.kind()) {
            _ if Arc::ptr_eq(&self.0, &other.0) => Ordering::Equal,
            (Kind::Symbol(a), Kind::Symbol(b)) => {
                crate::is_constant_name(b).cmp(&crate::is_constant_name(a)).then_with(|| crate::compare_names(a, b))
            }
            (a, b) => a.cmp(b),
        }
    }
}

impl PartialOrd for Formula {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.size == other.0.size && self.kind() == other.kind())
    }
}

impl Eq for Formula {}
