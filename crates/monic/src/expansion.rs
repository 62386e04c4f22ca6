//! Series at any point: on typed polynomials where their coefficients allow it, and else on formulas.

use crate::taylor::{LaurentPolynomial, Wanted};
use crate::{Context, Error, Expr, Formula, Poly, Reader, Result};
use monic_calculus::{Expansion, Point, series_with};
use std::fmt;

/// The first terms of a series.
#[derive(Clone, Debug, PartialEq)]
pub enum SeriesTerms {
    /// A Taylor polynomial at zero, whose coefficients are polynomials in the other variables.
    Polynomial(Poly),
    /// Any other series.
    General(Expansion),
}

impl fmt::Display for SeriesTerms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Polynomial(polynomial) => polynomial.fmt(f),
            Self::General(expansion) => expansion.fmt(f),
        }
    }
}

impl Reader {
    /// The terms of degree below `terms` of the series at a point, with any coefficients and with negative and
    /// fractional powers; see [`series`](monic_calculus::series). Modulo a prime, the point must be a rational number,
    /// the powers whole, and the coefficients polynomials.
    ///
    /// ```
    /// use monic::{Context, Reader};
    ///
    /// let found = Reader::new().read_expansion(&"sin(x)/x^3".parse()?, "x", &0.into(), 4, Context::plain())?;
    /// assert_eq!(found.to_string(), "1/x^2 - 1/6 + x^2/120");
    /// # Ok::<(), monic::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSeries`] with the cause, a division by zero, or a limit.
    pub fn read_expansion(
        &self,
        expr: &Expr,
        variable: &str,
        point: &Point,
        terms: usize,
        context: &Context,
    ) -> Result<SeriesTerms> {
        let formula = match self.read_laurent_at(expr, variable, point, terms, context) {
            Ok(LaurentPolynomial { polynomial, pole: 0 }) if *point == Point::from(0) => {
                return Ok(SeriesTerms::Polynomial(polynomial));
            }
            Ok(LaurentPolynomial { polynomial, pole }) => {
                let x = Formula::symbol(variable);
                let base = point.as_finite().map_or_else(|| x.clone(), |centre| &x - centre);
                let scale = x.pow(-pole);
                polynomial.to_formula().terms().iter().map(|term| (term * &scale).substitute(variable, &base)).sum()
            }
            Err(Error::NoSeries(_) | Error::NotPolynomial(_)) if !self.has_modulus() => expr.to_formula()?,
            Err(error) => return Err(error),
        };
        match series_with(&formula, variable, point, i64::try_from(terms).unwrap_or(i64::MAX), context) {
            Err(monic_core::Error::InvalidArgument(cause)) => Err(Error::NoSeries(cause.to_owned())),
            expansion => Ok(SeriesTerms::General(expansion?)),
        }
    }

    /// In powers of the distance from a rational point, which the variable then stands for.
    fn read_laurent_at(
        &self,
        expr: &Expr,
        variable: &str,
        point: &Point,
        terms: usize,
        context: &Context,
    ) -> Result<LaurentPolynomial> {
        let wanted = Wanted { terms, allows_pole: true };
        match point.as_finite().filter(|centre| centre.as_rational().is_some()) {
            Some(centre) if centre.is_zero() => self.read_laurent(expr, variable, wanted, context),
            Some(centre) => {
                let moved = expr.to_formula()?.substitute(variable, &(Formula::symbol(variable) + centre)).checked()?;
                let moved = monic_expr::Span::new(&moved.to_string()).expr_with_functions(|_| true)?;
                self.read_laurent(&moved, variable, wanted, context)
            }
            None => Err(Error::NoSeries("modulo a prime, the point must be a rational number".to_owned())),
        }
    }
}
