//! The extended real line.

use monic_core::{Error, Result};
use monic_expr::{Formula, ParseError};
use std::fmt;

/// Other systems' names for infinity.
const INFINITY_NAMES: [&str; 6] = ["oo", "inf", "Inf", "infinity", "Infinity", "∞"];

/// The end of an integral, or the centre of a series.
///
/// ```
/// use monic_calculus::Point;
///
/// assert_eq!("-oo".parse::<Point>()?, Point::NegativeInfinity);
/// assert_eq!("4/2".parse::<Point>()?, Point::from(2));
/// # Ok::<(), monic_expr::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Point {
    /// `-oo`.
    NegativeInfinity,
    /// A number, or a formula in the parameters.
    Finite(Formula),
    /// `oo`.
    Infinity,
}

impl Point {
    /// The formula, unless the point is infinite.
    pub fn as_finite(&self) -> Option<&Formula> {
        if let Self::Finite(place) = self { Some(place) } else { None }
    }

    /// With the symbol `oo` for infinity.
    pub(crate) fn to_formula(&self) -> Formula {
        match self {
            Self::NegativeInfinity => -Formula::symbol("oo"),
            Self::Finite(place) => place.clone(),
            Self::Infinity => Formula::symbol("oo"),
        }
    }

    pub(crate) fn check(&self) -> Result<()> {
        let Self::Finite(place) = self else { return Ok(()) };
        if INFINITY_NAMES.iter().any(|name| place.contains(name)) {
            return Err(Error::InvalidArgument("an infinite point is oo or -oo, with no arithmetic on it"));
        }
        place.clone().checked().map(drop)
    }
}

impl<T: Into<Formula>> From<T> for Point {
    fn from(place: T) -> Self {
        Self::Finite(place.into())
    }
}

/// Reads a formula, or `oo`, `inf`, `infinity` or `∞` with or without a sign.
impl std::str::FromStr for Point {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let trimmed = text.trim();
        let is_infinity = |text: &str| INFINITY_NAMES.contains(&text.trim_start());
        if trimmed.strip_prefix(['-', '−']).is_some_and(is_infinity) {
            Ok(Self::NegativeInfinity)
        } else if is_infinity(trimmed.strip_prefix('+').unwrap_or(trimmed)) {
            Ok(Self::Infinity)
        } else {
            text.parse().map(Self::Finite)
        }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_formula().fmt(f)
    }
}
