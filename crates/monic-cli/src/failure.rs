//! Messages and exit statuses.

use monic::algebra::Error as Cause;
use monic::expr::ParseError;
use std::fmt::Display;
use std::io::Write;

/// Tells the user of something that does not stop the command.
pub fn warn(message: impl Display) {
    // With standard error closed, there is nobody to tell.
    let _ = writeln!(std::io::stderr(), "warning: {message}");
}

pub struct Failure {
    pub status: u8,
    pub message: String,
}

impl Failure {
    /// The question has no answer, or passes a limit.
    pub fn unanswered(message: impl Into<String>) -> Self {
        Self { status: 1, message: message.into() }
    }

    /// The call or an operand cannot be read.
    pub fn unreadable(message: impl Into<String>) -> Self {
        Self { status: 2, message: message.into() }
    }

    pub fn in_text(source: &str, error: &ParseError) -> Self {
        Self::unreadable(format!("{source}, {error}\n  {}", error.excerpt().replace('\n', "\n  ")))
    }
}

impl From<monic::Error> for Failure {
    fn from(error: monic::Error) -> Self {
        use monic::Error::*;
        match error {
            Algebra(Cause::TooLarge { .. }) => Self::unanswered(format!("{error}; --max-size raises the limit")),
            UnlistedVariable(_) => Self::unreadable(format!("{error} by --vars or the file")),
            Parse(_) | RepeatedVariable(_) | InvalidName(_) => Self::unreadable(error.to_string()),
            _ => Self::unanswered(error.to_string()),
        }
    }
}

impl From<Cause> for Failure {
    fn from(cause: Cause) -> Self {
        monic::Error::from(cause).into()
    }
}
