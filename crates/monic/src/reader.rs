//! From expressions to polynomials.

use crate::any::{Base, Coefficients, Setting, TypedRing, places, sorted_names};
use crate::machine::{self, Quotient};
use crate::poly::{in_field, in_setting};
use crate::taylor::taylor_polynomial;
use crate::{Context, Error, Expr, Fraction, Integer, Order, Poly, Representation, Result};
use monic_domains::Integers;

/// Reads polynomials with a chosen modulus, list of variables or order.
///
/// ```
/// use monic::{Order, Reader};
///
/// let reader = Reader::new().with_modulus(7)?.with_variables(["y", "x"])?.with_order(Order::GrevLex);
/// assert_eq!(reader.parse("(x - y/2)^2")?.to_string(), "2*y^2 + 6*y*x + x^2");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    field: Option<Base>,
    variables: Option<Vec<String>>,
    order: Order,
    driver: Representation,
}

pub(crate) fn checked_name(text: &str) -> Result<String> {
    let name = text.parse::<Expr>().ok().and_then(|expr| expr.as_variable().map(str::to_owned));
    name.ok_or_else(|| Error::InvalidName(text.to_owned()))
}

/// # Errors
/// Reading fails on a division by zero, a variable that is not listed, an expression of another kind, or a limit.
impl Reader {
    /// Over ZZ or QQ, in lexicographic order, with the variables of the text sorted by name.
    pub fn new() -> Self {
        Self::default()
    }

    /// Works in GF(p). Fails unless `p` is prime.
    pub fn with_modulus(self, p: impl Into<Integer>) -> Result<Self> {
        Ok(Self { field: Some(Base::prime_field(&p.into())?), ..self })
    }

    /// Fixes the variables, greatest first. Fails unless they are distinct names.
    pub fn with_variables<S: AsRef<str>>(self, names: impl IntoIterator<Item = S>) -> Result<Self> {
        let variables = names.into_iter().map(|name| checked_name(name.as_ref())).collect::<Result<Vec<_>>>()?;
        let mut seen = std::collections::HashSet::new();
        if let Some(repeated) = variables.iter().find(|name| !seen.insert(*name)) {
            return Err(Error::RepeatedVariable(repeated.clone()));
        }
        Ok(Self { variables: Some(variables), ..self })
    }

    /// Sets the order of the terms.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// Sets the driver on which products and powers of sums are expanded.
    #[must_use]
    pub fn with_representation(self, driver: Representation) -> Self {
        Self { driver, ..self }
    }

    /// Parses and expands one polynomial.
    pub fn parse(&self, text: &str) -> Result<Poly> {
        self.read(&text.parse()?, Context::plain())
    }

    /// Expands an expression.
    pub fn read(&self, expr: &Expr, context: &Context) -> Result<Poly> {
        Ok(self.read_all(std::slice::from_ref(expr), context)?.swap_remove(0))
    }

    /// Expands several expressions, with the variables of all.
    pub fn read_all(&self, exprs: &[Expr], context: &Context) -> Result<Vec<Poly>> {
        fn polynomial<R: Coefficients>(Quotient { top, bottom }: Quotient<R>, context: &Context) -> Result<Poly> {
            let Some(bottom) = bottom else { return Ok(Poly::new(top)) };
            if !bottom.is_constant() {
                return Err(Error::NotPolynomial("it has a variable in a denominator".to_owned()));
            }
            Ok(Poly::new(top).div_rem_with(&[Poly::new(bottom)], context)?.0.swap_remove(0))
        }
        let setting = self.setting(exprs);
        let read = |setting: &Setting, expr| in_setting!(setting, ring => polynomial(self.evaluate(expr, ring, context)?, context));
        let with_fallback = |expr| match read(&setting, expr) {
            Err(Error::Algebra(monic_core::Error::NotInvertible)) => read(&setting.clone().over_field()?, expr),
            outcome => outcome,
        };
        exprs.iter().map(with_fallback).collect()
    }

    /// Brings an expression over one denominator, in lowest terms.
    pub fn read_fraction(&self, expr: &Expr, context: &Context) -> Result<Fraction> {
        let setting = self.setting(std::slice::from_ref(expr));
        match in_setting!(setting, ring => self.evaluate(expr, ring, context).map(Fraction::of)) {
            Err(Error::Algebra(monic_core::Error::NotInvertible)) => {
                let ring = setting.ring(&monic_domains::Rationals)?;
                Ok(Fraction::of(self.evaluate(expr, &ring, context)?.over_integers()))
            }
            outcome => outcome,
        }
    }

    /// The Taylor polynomial at 0 in `variable`, of degree below `terms`. Its coefficients must be polynomials in the
    /// other variables.
    pub fn read_series(&self, expr: &Expr, variable: &str, terms: usize, context: &Context) -> Result<Poly> {
        let (mut setting, name) = (self.setting(std::slice::from_ref(expr)).over_field()?, checked_name(variable)?);
        setting.include(std::slice::from_ref(&name));
        let unlisted = |name: &String| Error::UnlistedVariable(name.clone());
        let main = places(std::slice::from_ref(&name), &setting.variables).map_err(unlisted)?[0];
        let places = places(expr.variables(), &setting.variables).map_err(unlisted)?;
        in_field!(setting, ring => taylor_polynomial(expr, ring, &places, main, terms, context))
    }

    fn setting(&self, exprs: &[Expr]) -> Setting {
        let variables = self.variables.clone().unwrap_or_else(|| sorted_names(exprs.iter().flat_map(Expr::variables)));
        Setting { base: self.field.clone().unwrap_or(Base::Integers(Integers)), variables, order: self.order.clone() }
    }

    fn evaluate<R: Coefficients>(&self, expr: &Expr, ring: &TypedRing<R>, context: &Context) -> Result<Quotient<R>> {
        let places =
            places(expr.variables(), ring.variables()).map_err(|name| Error::UnlistedVariable(name.clone()))?;
        machine::run(expr, ring, &places, self.driver, context)
    }
}
