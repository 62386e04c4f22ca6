//! Answers as text and as JSON, written as they are formatted so that a large one is never held twice.

use crate::arguments::Options;
use crate::failure::Failure;
use monic::{Factors, Fraction, Matrix, Poly};
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::fmt;
use std::io::{self, BufWriter, Write};

pub enum Answer {
    Result(Poly),
    Division {
        quotients: Vec<Poly>,
        remainder: Poly,
    },
    Basis(Vec<Poly>),
    Factors(Factors),
    Fraction(Fraction),
    Rank(usize),
    Matrix(Matrix),
    /// Everything went to a file.
    Saved,
}

/// A matrix with more places is shown as a Matrix Market file.
const MOST_PLACES_SHOWN: f64 = 1e4;

impl Answer {
    /// Writes the file that `--output` names, and returns what is still to be printed.
    pub fn saved(self, options: &Options) -> Result<Self, Failure> {
        let Some(path) = &options.output else { return Ok(self) };
        match &self {
            Self::Matrix(matrix) => crate::matrices::write(matrix, path)?,
            _ if options.json => {
                return crate::output::replace(path, |out| self.write(true, out)).map(|()| Self::Saved);
            }
            _ => crate::output::replace(path, |out| self.write(false, out))?,
        }
        Ok(if options.json { self } else { Self::Saved })
    }

    pub fn print(&self, json: bool) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        self.write(json, &mut out).and_then(|()| out.flush())
    }

    fn write(&self, json: bool, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Saved => return Ok(()),
            _ if json => serde_json::to_writer(&mut *out, self)?,
            Self::Matrix(matrix) if matrix.shape().0 as f64 * matrix.shape().1 as f64 > MOST_PLACES_SHOWN => {
                match matrix.to_rational() {
                    Some(numbers) => return numbers.write(monic::matrix::Format::MatrixMarket, out),
                    None => write!(out, "{self}")?,
                }
            }
            _ => write!(out, "{self}")?,
        }
        writeln!(out)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Result(result) => result.fmt(f),
            Self::Basis(basis) if basis.is_empty() => f.write_str("0"),
            Self::Basis(basis) => {
                basis.iter().enumerate().try_for_each(|(i, g)| write!(f, "{}{g}", if i > 0 { "\n" } else { "" }))
            }
            Self::Factors(factors) => factors.fmt(f),
            Self::Rank(rank) => rank.fmt(f),
            Self::Matrix(matrix) => matrix.fmt(f),
            Self::Saved => Ok(()),
            Self::Fraction(fraction) => fraction.fmt(f),
            Self::Division { quotients, remainder } => {
                quotients.iter().try_for_each(|quotient| writeln!(f, "{quotient}  # quotient"))?;
                write!(f, "{remainder}  # remainder")
            }
        }
    }
}

/// A polynomial as a JSON string.
struct Text<'a>(&'a Poly);

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self.0)
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        match self {
            Self::Result(result) => map.serialize_entry("result", &Text(result))?,
            Self::Division { quotients, remainder } => {
                map.serialize_entry("quotients", &quotients.iter().map(Text).collect::<Vec<_>>())?;
                map.serialize_entry("remainder", &Text(remainder))?;
            }
            Self::Basis(basis) => map.serialize_entry("basis", &basis.iter().map(Text).collect::<Vec<_>>())?,
            Self::Factors(Factors { unit, factors, .. }) => {
                map.serialize_entry("unit", &Text(unit))?;
                map.serialize_entry(
                    "factors",
                    &factors.iter().map(|(factor, k)| (Text(factor), k)).collect::<Vec<_>>(),
                )?;
            }
            Self::Rank(rank) => map.serialize_entry("rank", rank)?,
            Self::Matrix(matrix) => {
                let mut rows = matrix.to_text().map_err(serde::ser::Error::custom)?;
                rows.iter_mut().flatten().for_each(|(column, _)| *column += 1);
                map.serialize_entry("rows", &rows)?;
            }
            Self::Saved => {}
            Self::Fraction(fraction) => {
                map.serialize_entry("numerator", &Text(fraction.numerator()))?;
                map.serialize_entry("denominator", &Text(fraction.denominator()))?;
            }
        }
        map.end()
    }
}
