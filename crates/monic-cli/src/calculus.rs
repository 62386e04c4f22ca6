//! The commands that work on formulas.

use crate::answer::Answer;
use crate::arguments::Operands;
use crate::commands::Call;
use crate::failure::Failure;
use crate::operands::Source;
use monic::calculus::{self, IntegralError, Point, Rules};
use monic::{Expr, Formula, SeriesTerms};

impl Call<'_> {
    pub fn formula(&mut self, operands: &Operands) -> Result<Formula, Failure> {
        self.formula_with(operands, Vec::new())
    }

    fn formula_with(&mut self, operands: &Operands, functions: Vec<String>) -> Result<Formula, Failure> {
        if self.options.modulus.is_some() {
            return Err(Failure::unreadable("this command works over the complex numbers, and takes no --mod"));
        }
        let formula = self.gather_with(operands, 1..=1, functions)?.formula()?;
        self.stopwatch.read();
        Ok(formula)
    }

    pub fn derivative(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let input = self.gather(operands, 1..=1)?;
        let expr = &input.exprs[0];
        // Polynomials keep their own text, and need none of a formula's limits.
        if expr.is_plain() || self.options.modulus.is_some() {
            match input.reader()?.read(expr, self.context) {
                Err(monic::Error::NotPolynomial(_)) if self.options.modulus.is_none() => {}
                f => {
                    self.stopwatch.read();
                    return Ok(Answer::Result(f?.derivative(self.main_variable(&unknowns(expr))?)?));
                }
            }
        }
        let formula = input.formula()?;
        self.stopwatch.read();
        Ok(Answer::Formula(calculus::derivative(&formula, self.main_variable(&formula.variables())?)?))
    }

    pub fn simplify(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let formula = calculus::simplify_with(&self.formula(operands)?, self.context)?;
        let expr = formula.to_string().parse::<Expr>().ok().filter(|expr| expr.is_plain() && formula.is_polynomial());
        Ok(match expr {
            Some(expr) => {
                Answer::Result(crate::operands::Input::new(self.options).reader()?.read(&expr, self.context)?)
            }
            None => Answer::Formula(formula),
        })
    }

    pub fn apart(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let formula = self.formula(operands)?;
        let split =
            if self.options.complex { calculus::full_partial_fractions_with } else { calculus::partial_fractions_with };
        Ok(Answer::Terms(split(
            &formula,
            self.main_variable(&formula.variables())?,
            &self.options.extensions,
            self.context,
        )?))
    }

    fn with_rules(&mut self, operands: &Operands) -> Result<(Rules, Formula), Failure> {
        let mut rules = Rules::standard();
        for path in &self.options.rules {
            let source = Source::load(&format!("@{}", path.strip_prefix('@').unwrap_or(path)), 0, self.options)?;
            rules.add(&source.text).map_err(|error| Failure::in_text(&source.name, &error))?;
        }
        let formula = self.formula_with(operands, rules.functions().map(str::to_owned).collect())?;
        Ok((rules, formula))
    }

    pub fn integrate(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let (rules, formula) = self.with_rules(operands)?;
        let variables = formula.variables();
        let variable = self.main_variable(&variables)?;
        let Some((low, high)) = self.options.from.as_ref().zip(self.options.to.as_ref()) else {
            return Ok(Answer::Transformed(rules.integrate_with(&formula, variable, self.context)?));
        };
        match rules.definite_integral_with(&formula, variable, low, high, self.context) {
            Ok(found) => Ok(Answer::Transformed(found)),
            Err(IntegralError::Algebra(error)) => Err(error.into()),
            Err(error) => Err(Failure::unanswered(error.to_string())),
        }
    }

    pub fn series(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let input = self.gather(operands, 1..=1)?;
        self.stopwatch.read();
        let (expr, reader, terms) = (&input.exprs[0], input.reader()?, self.options.terms);
        // A constant's name that is declared as a variable is one in polynomials alone.
        let is_declared = |name: &String| monic::expr::is_constant_name(name) && input.declares(name);
        if expr.variables().iter().any(is_declared) && self.options.at.is_none() {
            let variable = self.main_variable(expr.variables())?;
            return Ok(Answer::Result(reader.read_series(expr, variable, terms, self.context)?));
        }
        let (variables, point) = (unknowns(expr), self.options.at.clone().unwrap_or_else(|| Point::from(0)));
        Ok(match reader.read_expansion(expr, self.main_variable(&variables)?, &point, terms, self.context)? {
            SeriesTerms::Polynomial(polynomial) => Answer::Result(polynomial),
            SeriesTerms::General(expansion) => Answer::Expansion(expansion),
        })
    }

    pub fn laplace(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let (rules, formula) = self.with_rules(operands)?;
        if self.options.inverse && !self.options.rules.is_empty() {
            crate::failure::warn(format_args!("--rules has no effect on the inverse transform"));
        }
        let [from, to] = if self.options.inverse { ["s", "t"] } else { ["t", "s"] };
        let variables = formula.variables();
        let variable = match (&self.options.var, &variables[..]) {
            (Some(name), _) => name,
            (None, [name]) if name != to => name,
            _ => from,
        };
        Ok(Answer::Transformed(if self.options.inverse {
            calculus::inverse_laplace_with(&formula, variable, to, self.context)?
        } else {
            rules.laplace_with(&formula, variable, to, self.context)?
        }))
    }
}

fn unknowns(expr: &Expr) -> Vec<String> {
    expr.variables().iter().filter(|name| !monic::expr::is_constant_name(name)).cloned().collect()
}
