//! What can go wrong in a computation.

use crate::Integer;

/// The result of an operation that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a computation gave no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A divisor was zero.
    #[error("division by zero")]
    DivisionByZero,
    /// An element that had to be inverted is not a unit.
    #[error("a coefficient has no inverse")]
    NotInvertible,
    /// A division that had to be exact left a remainder.
    #[error("the division is not exact")]
    InexactDivision,
    /// A field was asked for with a modulus that is not prime.
    #[error("the modulus {0} is not prime")]
    NotPrime(Integer),
    /// A field was asked for with a polynomial that is not irreducible.
    #[error("the defining polynomial is not irreducible")]
    NotIrreducible,
    /// The answer turns on what is zero, and the coefficients are rounded.
    #[error("this needs exact coefficients, and these are rounded; convert them to Rationals")]
    InexactCoefficients,
    /// The operands belong to different rings.
    #[error("the operands belong to different rings")]
    RingMismatch,
    /// An exponent, or a degree that the monomial order compares, would pass 2^63 - 1.
    #[error("an exponent passes the limit of 2^63 - 1")]
    ExponentOverflow,
    /// A result's coefficient does not fit the fixed-width type of its ring.
    #[error("a coefficient does not fit its fixed-width type")]
    CoefficientOverflow,
    /// The shapes of matrices or vectors do not fit together, or an index lies outside.
    #[error("the shapes do not match")]
    ShapeMismatch,
    /// The operation needs a square matrix.
    #[error("the matrix is not square")]
    NotSquare,
    /// Interpolation was given the same point twice.
    #[error("the same point is given twice")]
    RepeatedPoint,
    /// The estimated size of a result passes the [`Context`](crate::Context)'s budget.
    #[error("the result is too large: an estimated {} passes the size limit of {}", size(*.needed), size(*.budget as f64))]
    #[non_exhaustive]
    TooLarge {
        /// The estimate, in bytes.
        needed: f64,
        /// The budget, in bytes.
        budget: u64,
    },
    /// The cancel flag was raised.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The deadline passed.
    #[error("the computation passed its time limit")]
    DeadlinePassed,
    /// An argument lies outside what the operation accepts.
    #[error("{0}")]
    InvalidArgument(&'static str),
}

fn size(bytes: f64) -> String {
    let units = ["bytes", "KiB", "MiB", "GiB", "TiB"];
    let power = (bytes.log2() / 10.0) as usize;
    match units.get(power) {
        Some(unit) => format!("{:.1} {unit}", bytes / 1024f64.powi(power as i32)),
        None if bytes.is_finite() => format!("{bytes:.1e} bytes"),
        None => "10^308 bytes or more".to_owned(),
    }
}
