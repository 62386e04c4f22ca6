//! Where and why text cannot be read.

use std::fmt;

/// Characters shown on each side of a fault.
const EXCERPT_REACH: usize = 36;

/// A fault in text, with its place and its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(Box<Fault>);

/// Boxed, to keep the lexer's results small.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Fault {
    line: usize,
    column: usize,
    cause: String,
    excerpt: String,
}

impl ParseError {
    pub(crate) fn new(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let (before, after) = text.split_at(offset);
        let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let column = before.chars().count();
        let shown = before
            .chars()
            .skip(column.saturating_sub(EXCERPT_REACH))
            .chain(after.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(EXCERPT_REACH));
        // Control and direction characters would act on a terminal.
        let harmless = |c: char| {
            if c.is_whitespace() {
                ' '
            } else if c.is_ascii_graphic() || c.escape_debug().len() == 1 {
                c
            } else {
                '\u{fffd}'
            }
        };
        let excerpt =
            format!("{}\n{}^", shown.map(harmless).collect::<String>(), " ".repeat(column.min(EXCERPT_REACH)));
        Self(Box::new(Fault { line, column: column + 1, cause: cause.into(), excerpt }))
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// Two lines: the text around the fault, safe to print, and a caret under it.
    pub fn excerpt(&self) -> &str {
        &self.0.excerpt
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.0.line, self.0.column, self.0.cause)
    }
}

impl std::error::Error for ParseError {}
