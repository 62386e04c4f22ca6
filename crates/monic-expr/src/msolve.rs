//! The input format of msolve.

use crate::{Declaration, Expr, ParseError, Span};
use monic_integer::Integer;
use std::collections::HashSet;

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

impl MsolveFile {
    /// Whether a text has the shape of such a file: a line of names, a line with a whole number, and more.
    pub fn has_header(text: &str) -> bool {
        let (names, rest) = Span::new(text).first_line();
        let (number, rest) = rest.first_line();
        // In a list, each line but the last would end in a separator, or none would hold one.
        let is_list = names.as_str().starts_with(['[', '{']) || names.as_str().ends_with([',', ';']);
        let is_number = number.as_str().trim_end_matches(',').bytes().all(|byte| byte.is_ascii_digit());
        is_number && !is_list && !rest.trimmed().as_str().is_empty() && Header::read(text).is_ok()
    }
}

struct Header {
    variables: Vec<String>,
    characteristic: Integer,
}

impl Header {
    /// The first two lines, and what follows them.
    fn read(text: &str) -> Result<(Self, Span<'_>), ParseError> {
        let (names, rest) = Span::new(text).first_line();
        let (number, rest) = rest.first_line();
        let characteristic = number.as_str().trim_end_matches(',').parse::<Integer>().ok().filter(|p| !p.is_negative());
        let characteristic =
            characteristic.ok_or_else(|| number.error("the second line holds the characteristic: 0 or a prime"))?;
        let name = |item: Span| {
            let expr = item.expr_with_declarations(|_| Some(Declaration::Variable))?;
            expr.as_variable().map(str::to_owned).ok_or_else(|| item.error("the first line lists the variables"))
        };
        let variables = names.items()?.into_iter().map(name).collect::<Result<_, _>>()?;
        Ok((Self { variables, characteristic }, rest))
    }
}

/// Each name of the first line is a variable, even `I`.
impl std::str::FromStr for MsolveFile {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (Header { variables, characteristic }, rest) = Header::read(text)?;
        // Line breaks mean nothing here, even if there is only one polynomial.
        let items = if rest.split_once(',').is_some() { rest.items()? } else { vec![rest] };
        let names: HashSet<&str> = variables.iter().map(String::as_str).collect();
        let read =
            |item: Span| item.expr_with_declarations(|name| names.contains(name).then_some(Declaration::Variable));
        let polynomials = items.into_iter().map(read).collect::<Result<_, _>>()?;
        Ok(Self { variables, characteristic, polynomials })
    }
}
