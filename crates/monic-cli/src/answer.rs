//! Answers as text and as JSON, written as they are formatted so that a large one is never held twice.

use monic::{Factors, Fraction, Poly};
use serde::ser::{Serialize, SerializeMap, Serializer};
use std::fmt;
use std::io::{self, BufWriter, Write};

pub enum Answer {
    Result(Poly),
    Division { quotients: Vec<Poly>, remainder: Poly },
    Basis(Vec<Poly>),
    Factors(Factors),
    Fraction(Fraction),
}

impl Answer {
    pub fn print(&self, json: bool) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        if json {
            serde_json::to_writer(&mut out, self)?
        } else {
            write!(out, "{self}")?
        }
        writeln!(out).and_then(|()| out.flush())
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
            Self::Fraction(fraction) => {
                map.serialize_entry("numerator", &Text(fraction.numerator()))?;
                map.serialize_entry("denominator", &Text(fraction.denominator()))?;
            }
        }
        map.end()
    }
}
