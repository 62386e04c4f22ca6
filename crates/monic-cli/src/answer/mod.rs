//! Answers, written as they are formatted so that a large one is never held twice.

mod json;
mod latex;
mod text;

use crate::failure::Failure;
use crate::options::Options;
use monic::calculus::Transformed;
use monic::{Factors, Formula, Fraction, Matrix, Poly, Solutions};
use std::io::{self, BufWriter, Write};

pub enum Answer {
    Result(Poly),
    Division {
        quotients: Vec<Poly>,
        remainder: Poly,
    },
    Bezout {
        gcd: Poly,
        cofactors: [Poly; 2],
    },
    /// With its name in JSON.
    List(&'static str, Vec<Poly>),
    /// The basis of each minimal prime.
    Components(Vec<Vec<Poly>>),
    Factors(Factors),
    Fraction(Fraction),
    /// A result that has a denominator.
    Quotient(Fraction),
    Rank(usize),
    /// Invariant factors, each with its count.
    Invariants(Vec<(String, usize)>),
    Matrix(Matrix),
    Roots(Vec<ListedRoot>),
    System(System),
    Formula(Formula),
    Terms(Vec<Formula>),
    Transformed(Transformed),
    Expansion(monic::calculus::Expansion),
    Script(String),
    /// Everything went to a file.
    Saved,
}

#[derive(Default)]
pub struct ListedRoot {
    /// A root with parameters has none.
    pub value: Option<String>,
    pub multiplicity: u64,
    pub exact: Option<Formula>,
    /// Radicals were asked for, and none were found.
    pub lacks_radicals: bool,
    /// Where a plot shows it.
    pub place: [f64; 2],
}

pub struct System {
    pub solutions: Solutions,
    /// The coordinates of each listed point, unless they hold parameters.
    pub values: Option<Vec<Vec<String>>>,
    /// The same as formulas, if those were asked for.
    pub exact: Option<Vec<Vec<Option<Formula>>>>,
}

impl ListedRoot {
    /// The formula, or else the value.
    fn shown(&self) -> String {
        self.exact.as_ref().map(Formula::to_string).or_else(|| self.value.clone()).unwrap_or_default()
    }
}

impl System {
    /// For each point, the formula or else the value of each coordinate.
    fn shown(&self) -> Vec<Vec<String>> {
        let Some(exact) = &self.exact else { return self.values.clone().unwrap_or_default() };
        let coordinate = |point: usize, (place, formula): (usize, &Option<Formula>)| match (formula, &self.values) {
            (Some(formula), _) => formula.to_string(),
            (None, values) => {
                values.as_ref().expect("with parameters, each coordinate has a formula")[point][place].clone()
            }
        };
        let point = |(point, formulas): (usize, &Vec<_>)| {
            formulas.iter().enumerate().map(|entry| coordinate(point, entry)).collect()
        };
        exact.iter().enumerate().map(point).collect()
    }
}

/// A matrix with more places is shown as a Matrix Market file.
const MOST_PLACES_SHOWN: f64 = 1e4;

impl Answer {
    /// Writes the files that `--plot` and `--output` name, and returns what is still to be printed.
    pub fn saved(self, options: &Options) -> Result<Self, Failure> {
        if let (Some(path), Self::Roots(roots)) = (&options.plot, &self) {
            crate::output::replace(path, |out| crate::plot::draw(roots, out))?;
        }
        let Some(path) = &options.output else { return Ok(self) };
        if let (Self::Matrix(matrix), false) = (&self, options.latex) {
            crate::matrices::write(matrix, path)?;
            return Ok(if options.json { self } else { Self::Saved });
        }
        crate::output::replace(path, |out| self.write(options, out)).map(|()| Self::Saved)
    }

    pub fn print(&self, options: &Options) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        self.write(options, &mut out).and_then(|()| out.flush())
    }

    fn write(&self, options: &Options, out: &mut impl Write) -> io::Result<()> {
        let latex = options.latex.then(|| self.to_latex()).transpose().map_err(io::Error::other)?;
        match (self, latex) {
            (Self::Saved, _) => return Ok(()),
            (_, latex) if options.json => serde_json::to_writer(&mut *out, &json::Object(self, latex))?,
            (_, Some(latex)) => out.write_all(latex.as_bytes())?,
            (Self::Matrix(matrix), _) if matrix.shape().0 as f64 * matrix.shape().1 as f64 > MOST_PLACES_SHOWN => {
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
