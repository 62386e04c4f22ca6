//! Equations from text: as polynomials where equality is decided for the coefficients, and as formulas otherwise.

use super::{Equations, Form, is_function_value, without_value};
use crate::any::{Base, sorted_names};
use crate::univariate::invalid;
use crate::{Context, Error, Expr, Formula, Reader, Result};
use monic_algebraic::AlgebraicNumber;
use monic_expr::is_constant_name;
use monic_solve::Equation;

/// # Errors
/// As for [`read_all`](Self::read_all); also for an empty list.
impl Reader {
    /// Parses equations, whose unknowns are the variables.
    pub fn parse_equations<S: AsRef<str>>(&self, texts: impl IntoIterator<Item = S>) -> Result<Equations> {
        let exprs: Vec<Expr> = texts.into_iter().map(|text| self.expr(text.as_ref())).collect::<Result<_>>()?;
        self.read_equations(&exprs, Context::plain())
    }

    /// Reads equations, whose unknowns are the variables.
    pub fn read_equations(&self, exprs: &[Expr], context: &Context) -> Result<Equations> {
        if exprs.is_empty() {
            return Err(invalid("the list of equations is empty"));
        }
        let is_complex = self.field.as_ref().is_none_or(Base::is_complex);
        if is_complex && !self.are_rational_over_small_field(exprs)? {
            return self.read_formulas(exprs);
        }

        let divisors: Vec<Expr> = exprs.iter().flat_map(Expr::divisors).collect();
        let mut sides = if divisors.is_empty() {
            self.read_all(exprs, context)?
        } else {
            let fractions = self.read_fractions(&[exprs, &divisors].concat(), context)?;
            fractions.into_iter().map(|fraction| fraction.numerator).collect()
        };
        let mut denominators = sides.split_off(exprs.len());
        denominators.retain(|denominator| !denominator.is_constant());
        let (unknowns, parameters) = (sides[0].variables().to_vec(), self.parameters.clone());
        match unknowns.iter().find(|name| is_function_value(name) || (is_constant_name(name) && !self.declares(name))) {
            Some(name) if !is_complex => Err(without_value(name)),
            Some(name) => Err(Error::InvalidName(name.clone())),
            None => Ok(Equations { unknowns, parameters, form: Form::Polynomials { sides, denominators } }),
        }
    }

    /// Reads equations in one unknown. Any other symbol is a parameter.
    pub fn read_equations_in(&self, exprs: &[Expr], unknown: &str, context: &Context) -> Result<Equations> {
        let unknown = crate::reader::checked_name(unknown)?;
        let of_field = self.field.iter().flat_map(Base::names).collect::<Vec<_>>();
        if is_function_value(&unknown) || self.parameters.contains(&unknown) || of_field.contains(&unknown) {
            return Err(Error::NotVariable(unknown));
        }
        let mut others = self.symbols_in(exprs)?;
        if let Some(name) = others.iter().find(|name| self.variables.is_some() && !self.declares(name)) {
            return Err(Error::UnlistedVariable(name.clone()));
        }
        others.retain(|name| *name != unknown);
        let parameters = sorted_names(self.parameters.iter().chain(&others));
        self.clone().with_parameters(parameters)?.with_variables([unknown])?.read_equations(exprs, context)
    }

    /// The symbols of some expressions that are neither constants nor names of the coefficients, by name.
    #[doc(hidden)]
    pub fn symbols_in(&self, exprs: &[Expr]) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for expr in exprs.iter().map(|expr| self.as_declared(expr)) {
            // A function such as `root` binds a symbol.
            names.extend(if expr.is_plain() {
                expr.variables().to_vec()
            } else {
                Equation::try_from(&*expr)?.variables()
            });
            names.extend(expr.variables().iter().filter(|name| is_constant_name(name)).cloned());
        }
        let of_field = self.field.iter().flat_map(Base::names).collect::<Vec<_>>();
        names.retain(|name| {
            (self.declares(name) || !is_constant_name(name))
                && !self.parameters.contains(name)
                && !of_field.contains(name)
        });
        Ok(sorted_names(names.iter()))
    }

    fn are_rational_over_small_field(&self, exprs: &[Expr]) -> Result<bool> {
        let is_variable = |name: &str| self.declares(name) || !is_constant_name(name);
        let mut atoms = Vec::new();
        for expr in exprs.iter().map(|expr| self.as_declared(expr)) {
            if !expr.variables().iter().all(|name| is_variable(name) || (name == "pi" && !expr.is_plain())) {
                return Ok(false);
            }
            if !expr.is_plain() {
                atoms.extend(expr.over_atoms()?.1);
            }
        }
        let is_exact = |atom: &Formula| atom.as_symbol().map_or_else(|| AlgebraicNumber::is_formula(atom), is_variable);
        Ok(self.parameters.is_empty() && atoms.iter().all(is_exact) && monic_solve::has_small_field(&atoms))
    }

    fn read_formulas(&self, exprs: &[Expr]) -> Result<Equations> {
        let symbols = self.symbols_in(exprs)?;
        let mut unknowns = self.variables.clone().unwrap_or_else(|| symbols.clone());
        unknowns.retain(|name| !self.parameters.contains(name));
        if let Some(name) = symbols.iter().find(|name| !unknowns.contains(name)) {
            return Err(Error::UnlistedVariable(name.clone()));
        }
        if let Some(name) = unknowns.iter().find(|name| is_function_value(name)) {
            return Err(Error::InvalidName(name.clone()));
        }
        // A parameter named `pi` is harmless in a rational function, since that number is as generic as any.
        let is_clash =
            |name: &String| is_constant_name(name) && (unknowns.contains(name) || !exprs.iter().all(Expr::is_plain));
        if unknowns.iter().chain(&self.parameters).any(is_clash) {
            return Err(invalid(
                "beside functions or parameters, pi and EulerGamma are constants; give the variable another name",
            ));
        }
        let equations =
            exprs.iter().map(|expr| Equation::try_from(&*self.as_declared(expr))).collect::<Result<_, _>>()?;
        Ok(Equations { unknowns, parameters: self.parameters.clone(), form: Form::Formulas(equations) })
    }
}

/// One equation.
impl std::str::FromStr for Equations {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Reader::new().parse_equations([text])
    }
}
