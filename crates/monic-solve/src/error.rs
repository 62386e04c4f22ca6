//! Why an equation is not solved.

use monic_expr::{Formula, ParseError};

/// The result of solving.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an equation is not solved.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text cannot be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// The computation failed.
    #[error(transparent)]
    Algebra(#[from] monic_core::Error),
    /// An unknown stands within a function, a root or an exponent; this is that part.
    #[error("an unknown occurs within {0}, but only polynomials and their quotients are solved")]
    NotRational(Formula),
    /// The answer turns on whether this is zero.
    #[error("cannot decide whether {0} is zero")]
    Undecided(Formula),
    /// Digits were asked for, but a coefficient holds this symbol, or is this constant whose value is not known.
    #[error("no digits can be given, since the value of {0} is unknown or out of range")]
    NoValue(Formula),
    /// The roots of this polynomial were not found in radicals.
    #[error("no form in radicals was found for the roots of {0}")]
    NoRadicals(Formula),
    /// A root of this polynomial lies too near the real or the imaginary axis to tell whether it is on it.
    #[error("cannot decide whether a root of {0} is real or purely imaginary")]
    NearAxis(Formula),
}
