//! The commands about algebraic numbers and systems.

use crate::answer::{Answer, System};
use crate::arguments::Operands;
use crate::commands::{Call, MANY};
use crate::failure::Failure;
use monic::algebraic::{AlgebraicNumber, Family};
use monic::{Context, Point, Poly};

impl Call<'_> {
    pub fn minimal_polynomial(&mut self, operands: &Operands) -> Result<Poly, Failure> {
        let number = AlgebraicNumber::from_formula_with(&self.formula(operands)?, self.context)?;
        self.in_main_variable(Poly::from(number.minimal_polynomial()))
    }

    pub fn special(&mut self, operands: &Operands) -> Result<Poly, Failure> {
        let [name, index, parameters @ ..] = &operands.texts[..] else {
            return Err(Failure::unreadable("expected a name and an index, as in `special legendre 5`"));
        };
        let index = index
            .parse()
            .map_err(|_| Failure::unreadable(format!("the index {index:?} is not a whole number from 0")))?;
        let number = |text: &String| text.parse::<Poly>().ok()?.to_constant();
        let parameters: Option<Vec<_>> = parameters.iter().map(number).collect();
        let family = match (name.to_ascii_lowercase().replace('_', "-").as_str(), parameters.as_deref()) {
            ("chebyshev-t", Some([])) => Family::ChebyshevT,
            ("chebyshev-u", Some([])) => Family::ChebyshevU,
            ("legendre", Some([])) => Family::Legendre,
            ("hermite", Some([])) => Family::Hermite,
            ("laguerre", Some([])) => Family::Laguerre,
            ("cyclotomic", Some([])) => Family::Cyclotomic,
            ("swinnerton-dyer", Some([])) => Family::SwinnertonDyer,
            ("gegenbauer", Some([a])) => Family::Gegenbauer(a.clone()),
            ("jacobi", Some([a, b])) => Family::Jacobi(a.clone(), b.clone()),
            _ => {
                return Err(Failure::unreadable(
                    "expected chebyshev-t N, chebyshev-u N, legendre N, hermite N, laguerre N, cyclotomic N, \
                     swinnerton-dyer N, gegenbauer N A or jacobi N A B, with rational A and B",
                ));
            }
        };
        self.stopwatch.read();
        self.in_main_variable(Poly::from(&family.polynomial_with(index, self.context)?))
    }

    /// A polynomial in `x`, under `--var` and `--mod`.
    fn in_main_variable(&self, f: Poly) -> Result<Poly, Failure> {
        if self.options.var.is_none() && self.options.modulus.is_none() {
            return Ok(f);
        }
        let variable =
            crate::operands::Input::new(self.options).reader()?.parse(self.options.var.as_deref().unwrap_or("x"))?;
        Ok(f.substitute_with(&[("x", variable)], self.context)?)
    }

    pub fn solve(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let (input, options, context) = (self.gather(operands, 1..=MANY)?, self.options, self.context);
        let equations = match &options.var {
            Some(unknown) => input.reader()?.read_equations_in(&input.exprs, unknown, context)?,
            None => input.reader()?.read_equations(&input.exprs, context)?,
        };
        drop(input);
        self.stopwatch.read();

        let solutions =
            if options.radicals { equations.solve_in_radicals_with(context) } else { equations.solve_with(context) }?;
        let points = match solutions.dimension() {
            Some(1..) => Vec::new(),
            _ if options.complex || !solutions.are_numbers() => solutions.points_with(context)?,
            _ => solutions.real_points_with(context)?,
        };
        let is_generic = !solutions.parameters().is_empty();
        let values = (!is_generic).then(|| decimals(&points, options.digits, context)).transpose()?;
        let formulas = || points.iter().map(|point| point.to_formulas_with(context)).collect::<Result<_, _>>();
        let exact = (options.radicals || is_generic).then(formulas).transpose()?;
        Ok(Answer::System(System { solutions, values, exact }))
    }
}

fn decimals(points: &[Point], digits: usize, context: &Context) -> Result<Vec<Vec<String>>, monic::Error> {
    let work = refinement_work(points.len(), digits);
    context
        .map(points.len(), work, |at, context| Ok(points[at].to_decimals_with(digits, context)))?
        .into_iter()
        .collect()
}

/// Roughly, in word operations.
pub fn refinement_work(count: usize, digits: usize) -> f64 {
    100.0 * (count as f64).powi(2) * digits as f64
}
