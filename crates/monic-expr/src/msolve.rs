//! The input format of msolve.

use crate::{Expr, ParseError, Span};
use monic_integer::Integer;

/// A system in msolve's format: a line of variables, a line with the characteristic, and a list of polynomials.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MsolveFile {
    /// The variables, greatest first.
    pub variables: Vec<String>,
    /// The characteristic; zero for the rationals.
    pub characteristic: Integer,
    /// The polynomials.
    pub polynomials: Vec<Expr>,
}

impl std::str::FromStr for MsolveFile {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (names, rest) = Span::new(text).first_line();
        let (number, rest) = rest.first_line();
        let name = |item: Span| {
            item.expr()?
                .as_variable()
                .map(str::to_owned)
                .ok_or_else(|| item.error("the first line lists the variables"))
        };
        let variables = names.items()?.into_iter().map(name).collect::<Result<_, _>>()?;
        let characteristic = number.as_str().trim_end_matches(',').parse::<Integer>().ok().filter(|p| !p.is_negative());
        let characteristic =
            characteristic.ok_or_else(|| number.error("the second line holds the characteristic: 0 or a prime"))?;
        // Line breaks mean nothing here, even if there is only one polynomial.
        let items = if rest.split_once(',').is_some() { rest.items()? } else { vec![rest] };
        Ok(Self {
            variables,
            characteristic,
            polynomials: items.into_iter().map(Span::expr).collect::<Result<_, _>>()?,
        })
    }
}
