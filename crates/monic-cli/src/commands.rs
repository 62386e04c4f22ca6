//! What each command reads, and which library call answers it.

use crate::answer::Answer;
use crate::arguments::{Arguments, Command, Operands};
use crate::failure::Failure;
use crate::matrices::quotient;
use crate::operands::Input;
use crate::options::Options;
use crate::stopwatch::Stopwatch;
use monic::{Context, Matrix, Poly, Unexpanded};
use std::ops::RangeInclusive;

pub const MANY: usize = usize::MAX;

pub struct Call<'a> {
    pub options: &'a Options,
    pub context: &'a Context,
    pub stopwatch: &'a mut Stopwatch,
}

pub fn run(arguments: &Arguments, context: &Context, stopwatch: &mut Stopwatch) -> Result<Answer, Failure> {
    let mut call = Call { options: &arguments.options, context, stopwatch };
    let driver = arguments.options.representation();
    Ok(match &arguments.command {
        Command::Expand(operands) => {
            let input = call.gather(operands, 1..=1)?;
            call.stopwatch.read();
            Answer::Result(input.reader()?.read(&input.exprs[0], context)?)
        }
        Command::Mul(operands) => Answer::Result(driver.product_of(&call.read(operands, 2..=MANY)?, context)?),
        Command::Div(operands) => {
            let polys = call.read(operands, 2..=MANY)?;
            let (quotients, remainder) = driver.div_rem_with(&polys[0], &polys[1..], context)?;
            Answer::Division { quotients, remainder }
        }
        Command::Gcd(operands) => Answer::Result(driver.gcd_of(&call.read(operands, 1..=MANY)?, context)?),
        Command::Lcm(operands) => Answer::Result(Poly::lcm_of(&call.read(operands, 1..=MANY)?, context)?),
        Command::Gcdex(operands) => {
            let polys = call.read_univariate(operands, 2)?;
            let (gcd, s, t) = polys[0].extended_gcd_with(&polys[1], context)?;
            Answer::Bezout { gcd, cofactors: [s, t] }
        }
        Command::Decompose(operands) => {
            Answer::List("chain", call.read_univariate(operands, 1)?[0].decompose_with(context)?)
        }
        Command::Resultant(operands) => {
            let polys = call.read(operands, 2..=2)?;
            Answer::Result(polys[0].resultant_with(&polys[1], call.main_variable(polys[0].variables())?, context)?)
        }
        Command::Discriminant(operands) => {
            let polys = call.read(operands, 1..=1)?;
            Answer::Result(polys[0].discriminant_with(call.main_variable(polys[0].variables())?, context)?)
        }
        Command::Factor(operands) => Answer::Factors(call.unexpanded(operands)?.factor_with(context)?),
        Command::Sqf(operands) => Answer::Factors(call.unexpanded(operands)?.square_free_with(context)?),
        Command::Cancel(operands) => {
            let input = call.gather(operands, 1..=1)?;
            call.stopwatch.read();
            Answer::Fraction(input.reader()?.read_fraction(&input.exprs[0], context)?)
        }
        Command::Series(operands) => call.series(operands)?,
        Command::Groebner(operands) => call.groebner(operands)?,
        Command::Radical(operands) => call.radical(operands)?,
        Command::Components(operands) => call.components(operands)?,
        Command::Rank(operands) => Answer::Rank(call.matrix(operands)?.rank_with(context)?),
        Command::Det(operands) => quotient(call.matrix(operands)?.determinant_fraction_with(context)?)?,
        Command::Charpoly(operands) => {
            let (matrix, variable) = (call.matrix(operands)?, call.options.var.as_deref().unwrap_or("x"));
            if call.options.minimal {
                Answer::Result(matrix.minimal_polynomial_with(variable, context)?)
            } else {
                quotient(matrix.characteristic_fraction_with(variable, context)?)?
            }
        }
        Command::Inverse(operands) => Answer::Matrix(call.matrix(operands)?.inverse_with(context)?),
        Command::Rref(operands) => Answer::Matrix(call.matrix(operands)?.reduced_form_with(context)?),
        Command::Kernel(operands) => Answer::Matrix(call.matrix(operands)?.kernel_with(context)?),
        Command::Hermite(operands) => Answer::Matrix(call.matrix(operands)?.hermite_form_with(context)?),
        Command::Smith(operands) => {
            let factors = call.matrix(operands)?.invariant_factors_with(context)?;
            Answer::Invariants(factors.chunk_by(|a, b| a == b).map(|run| (run[0].to_string(), run.len())).collect())
        }
        Command::Eigenvalues(operands) => call.eigenvalues(operands)?,
        Command::Roots(operands) => call.roots(operands)?,
        Command::Sturm(operands) => {
            Answer::List("sequence", call.read(operands, 1..=1)?[0].sturm_sequence_with(context)?)
        }
        Command::Minpoly(operands) => Answer::Result(call.minimal_polynomial(operands)?),
        Command::Solve(operands) => call.solve(operands)?,
        Command::Special(operands) => Answer::Result(call.special(operands)?),
        Command::Diff(operands) => call.derivative(operands)?,
        Command::Apart(operands) => call.apart(operands)?,
        Command::Simplify(operands) => call.simplify(operands)?,
        Command::Integrate(operands) => call.integrate(operands)?,
        Command::Laplace(operands) => call.laplace(operands)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut <Arguments as clap::CommandFactory>::command(), "monic", &mut script);
            Answer::Script(String::from_utf8_lossy(&script).into_owned())
        }
        Command::Eval(operands) => Answer::Result(call.eval(operands)?),
        Command::Interpolate(operands) => Answer::Result(call.interpolate(operands)?),
    })
}

impl<'a> Call<'a> {
    /// Reads the operands, and checks that they hold as many expressions as the command takes.
    pub fn gather(&self, operands: &Operands, count: RangeInclusive<usize>) -> Result<Input<'a>, Failure> {
        self.gather_with(operands, count, Vec::new())
    }

    /// The same, with the names of further functions.
    pub fn gather_with(
        &self,
        operands: &Operands,
        count: RangeInclusive<usize>,
        functions: Vec<String>,
    ) -> Result<Input<'a>, Failure> {
        let mut input = Input::new(self.options);
        input.functions.extend(functions);
        // Where every expression has an operand of its own, a file is one expression, however many lines it has.
        let lists = operands.texts.len() < *count.end();
        operands.texts.iter().try_for_each(|operand| input.add(operand, lists))?;
        if count.contains(&input.exprs.len()) {
            return Ok(input);
        }
        let (least, more) = (count.start(), if *count.end() == MANY { " or more" } else { "" });
        let noun = if *least == 1 { "expression" } else { "expressions" };
        Err(Failure::unreadable(format!(
            "expected {least} {noun}{more}, but found {}; an expression with spaces needs quotes",
            input.exprs.len()
        )))
    }

    pub fn read(&mut self, operands: &Operands, count: RangeInclusive<usize>) -> Result<Vec<Poly>, Failure> {
        self.polys(self.gather(operands, count)?)
    }

    /// Polynomials in one variable. If `--var` names it, any others are parameters.
    fn read_univariate(&mut self, operands: &Operands, count: usize) -> Result<Vec<Poly>, Failure> {
        let polys = self.read(operands, count..=count)?;
        let mut others = polys[0].variables().to_vec();
        others.retain(|name| polys.iter().any(|f| f.degree(name) > 0));
        match &self.options.var {
            Some(main) => {
                // Refuses what is no variable.
                polys[0].collect(main)?;
                others.retain(|name| name != main);
                Ok(polys.iter().map(|f| f.with_parameters(&others)).collect::<Result<_, _>>()?)
            }
            None if others.len() > 1 => Err(Failure::unanswered(format!(
                "{}; name the variable with --var, or the others with --params",
                monic::Error::NotUnivariate(others)
            ))),
            None => Ok(polys),
        }
    }

    pub fn matrix(&mut self, operands: &Operands) -> Result<Matrix, Failure> {
        let matrix = crate::matrices::read(&operands.texts, self.options, self.context)?;
        self.stopwatch.read();
        Ok(matrix)
    }

    fn polys(&mut self, input: Input) -> Result<Vec<Poly>, Failure> {
        let polys = input.reader()?.read_all(&input.exprs, self.context)?;
        drop(input);
        self.stopwatch.read();
        Ok(polys)
    }

    fn unexpanded(&mut self, operands: &Operands) -> Result<Unexpanded, Failure> {
        let input = self.gather(operands, 1..=1)?;
        let product = input.reader()?.read_unexpanded(&input.exprs[0], self.context)?;
        drop(input);
        self.stopwatch.read();
        Ok(product)
    }

    pub fn main_variable<'b>(&'b self, variables: &'b [String]) -> Result<&'b str, Failure> {
        match (&self.options.var, variables) {
            (Some(name), _) | (None, [name]) => Ok(name),
            (None, names) if names.is_empty() || names.iter().any(|name| name == "x") => Ok("x"),
            _ => Err(Failure::unreadable("there are several variables and none is x; name the main one with --var")),
        }
    }

    fn eval(&mut self, operands: &Operands) -> Result<Poly, Failure> {
        let mut input = Input::new(self.options);
        input.add(&operands.texts[0], false)?;
        if input.exprs.len() != 1 {
            return Err(Failure::unreadable("expected one polynomial before the values"));
        }
        operands.texts[1..].iter().try_for_each(|operand| input.add_pairs(operand, '=', "a value such as x=3"))?;
        let names: Option<Vec<String>> =
            input.exprs.iter().skip(1).step_by(2).map(|name| name.as_variable().map(str::to_owned)).collect();
        let names = names.ok_or_else(|| Failure::unreadable("expected the name of a variable before each `=`"))?;
        let polys = self.polys(input)?;
        let values: Vec<_> = names.iter().map(String::as_str).zip(polys.iter().skip(2).step_by(2).cloned()).collect();
        Ok(polys[0].substitute_with(&values, self.context)?)
    }

    fn interpolate(&mut self, operands: &Operands) -> Result<Poly, Failure> {
        let mut input = Input::new(self.options);
        operands.texts.iter().try_for_each(|operand| input.add_pairs(operand, ':', "a point such as 1:2"))?;
        let polys = self.polys(input)?;
        let variable = match (&self.options.var, polys[0].variables()) {
            (Some(name), _) => name,
            (None, [name]) if self.options.vars.is_some() => name,
            _ => "x",
        };
        let points: Vec<_> = polys.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect();
        Ok(Poly::interpolate(&points, variable, self.context)?)
    }
}
