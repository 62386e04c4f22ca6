//! What can go wrong between text and an answer.

use monic_expr::ParseError;

/// The result of an operation on a [`Poly`](crate::Poly).
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why text gave no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text cannot be read.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// The computation failed.
    #[error(transparent)]
    Algebra(#[from] monic_core::Error),
    /// The expression is of another kind than the operation takes; the text says what stands in the way.
    #[error("not a polynomial: {0}")]
    NotPolynomial(String),
    /// The expression has no power series with the coefficients at hand; the text says why.
    #[error("no series: {0}")]
    NoSeries(String),
    /// An equation or a matrix with formulas as coefficients has no answer that can be proved.
    #[error(transparent)]
    Solving(monic_solve::Error),
    /// The operation takes a polynomial in one variable.
    #[error("expected a polynomial in one variable, but found {}", .0.join(", "))]
    NotUnivariate(Vec<String>),
    /// A variable is missing from the list that was given.
    #[error("the variable {0} is not among those listed")]
    UnlistedVariable(String),
    /// A variable is listed twice.
    #[error("the variable {0} is listed twice")]
    RepeatedVariable(String),
    /// A text that should name a variable does not.
    #[error("{0:?} is not the name of a variable")]
    InvalidName(String),
    /// A parameter or a field's generator stands where a variable must.
    #[error("{0} belongs to the coefficients, and is not a variable")]
    NotVariable(String),
    /// A value that should be a rational number is the polynomial with this text.
    #[error("the value is {0}, which is not a rational number")]
    NotNumber(String),
    /// Text names something that its ring does not have.
    #[error("the ring has no element named {0}")]
    UnknownName(String),
}

impl From<monic_solve::Error> for Error {
    fn from(error: monic_solve::Error) -> Self {
        match error {
            monic_solve::Error::Parse(cause) => Self::Parse(cause),
            monic_solve::Error::Algebra(cause) => Self::Algebra(cause),
            other => Self::Solving(other),
        }
    }
}

impl Error {
    /// For the methods of a ring, which know no other errors.
    pub(crate) fn into_cause(self) -> monic_core::Error {
        if let Self::Algebra(cause) = self { cause } else { monic_core::Error::RingMismatch }
    }
}
