//! Matrix files: Matrix Market, SMS and tables.

mod read;
mod table;

pub use table::Table;

use crate::SparseMatrix;
use monic_core::{Integer, Ring};
use monic_domains::Rational;
use std::io::{self, Write};

/// A format of matrix files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Matrix Market, in coordinate form. Its field is `integer`, or `real` if every entry has an exact decimal form.
    /// Other fractions are written `a/b` in the field `rational`, which is not standard.
    MatrixMarket,
    /// The format of LinBox and SpaSM: `rows columns M`, a line for each entry, and `0 0 0`.
    Sms,
}

/// A fault in a matrix file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct FileError {
    /// The line, from 1.
    pub line: usize,
    /// What is wrong. Text from the file is quoted and escaped.
    pub cause: String,
}

impl<R: Ring> SparseMatrix<R> {
    /// Writes the matrix as a file.
    ///
    /// # Errors
    /// Those of `out`, or [`io::ErrorKind::InvalidInput`], before any output, if an entry is not a number.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        let number = |entry| {
            let value = self.text_of(entry).ok().and_then(|text| text.parse::<Rational>().ok());
            value.ok_or_else(|| io::Error::new(io::ErrorKind::InvalidInput, "a matrix file holds numbers only"))
        };
        let mut field = 0;
        for (_, _, entry) in self.triplets() {
            let value = number(entry)?;
            field =
                field.max(if value.as_integer().is_some() { 0 } else { 1 + usize::from(decimal(&value).is_none()) });
        }
        match format {
            Format::Sms => writeln!(out, "{} {} M", self.height(), self.width())?,
            Format::MatrixMarket => {
                writeln!(out, "%%MatrixMarket matrix coordinate {} general", ["integer", "real", "rational"][field])?;
                writeln!(out, "{} {} {}", self.height(), self.width(), self.entry_count())?;
            }
        }
        for (row, column, entry) in self.triplets() {
            let value = number(entry)?;
            let text = (format == Format::MatrixMarket && field == 1).then(|| decimal(&value)).flatten();
            writeln!(out, "{} {} {}", row + 1, column + 1, text.unwrap_or_else(|| value.to_string()))?;
        }
        if format == Format::Sms { writeln!(out, "0 0 0") } else { Ok(()) }
    }
}

/// The form `digits e-places`, if there is one.
fn decimal(value: &Rational) -> Option<String> {
    let twos = value.denominator().trailing_zeros()?;
    let places = twos.max(((value.denominator() >> twos).log2() / 5f64.log2()).round() as u64);
    let digits = Integer::from(10).pow(places).div_exact(value.denominator())? * value.numerator();
    Some(if places == 0 { digits.to_string() } else { format!("{digits}e-{places}") })
}
