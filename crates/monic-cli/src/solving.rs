//! The commands about roots, algebraic numbers and systems.

use crate::answer::{Answer, ListedRoot, System};
use crate::arguments::Operands;
use crate::commands::{Call, MANY};
use crate::failure::Failure;
use crate::options::Options;
use monic::algebraic::{AlgebraicNumber, Family};
use monic::roots::Root;
use monic::{Context, Domain, Poly, Solutions};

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
        let (equations, context) = (self.read(operands, 1..=MANY)?, self.context);
        let solutions = Solutions::of(&equations, context)?;
        let points = match solutions.dimension() {
            Some(1..) => Vec::new(),
            _ if self.options.complex || matches!(equations[0].domain(), Domain::PrimeField(_)) => {
                solutions.points_with(context)?
            }
            _ => solutions.real_points_with(context)?,
        };
        let (digits, count) = (self.options.digits, points.len());
        let points = context.map(count, refinement_work(count, digits), |at, context| {
            Ok(points[at].to_decimals_with(digits, context))
        })?;
        Ok(Answer::System(System { points: points.into_iter().collect::<Result<_, _>>()?, solutions }))
    }
}

/// Roughly, in word operations.
fn refinement_work(count: usize, digits: usize) -> f64 {
    100.0 * (count as f64).powi(2) * digits as f64
}

/// The real roots of `f`, or `all`.
pub fn roots(f: &Poly, all: bool, options: &Options, context: &Context) -> Result<Answer, Failure> {
    if let Domain::PrimeField(_) = f.domain() {
        if options.plot.is_some() || options.radicals {
            return Err(Failure::unreadable("--plot and --radicals do not go with --mod"));
        }
        let listed = |(value, multiplicity): (monic::Integer, u64)| ListedRoot {
            value: value.to_string(),
            multiplicity,
            exact: None,
            place: [0.0; 2],
        };
        return Ok(Answer::Roots(f.modular_roots_with(context)?.into_iter().map(listed).collect()));
    }
    let listed = |root: &Root, multiplicity, exact, context: &Context| {
        let place = if options.plot.is_some() { root.to_f64_with(context)? } else { [0.0; 2] };
        Ok::<_, monic::algebra::Error>(ListedRoot {
            value: root.to_decimal_with(options.digits, context)?,
            multiplicity,
            exact,
            place,
        })
    };
    let found = if options.radicals {
        let exact = |(number, multiplicity): (AlgebraicNumber, u64)| {
            let formula = number.to_radicals_with(context)?.unwrap_or_else(|| number.to_formula());
            listed(number.as_root(), multiplicity, Some(formula), context)
        };
        f.algebraic_roots_with(context)?.into_iter().filter(|root| all || root.0.is_real()).map(exact).collect()
    } else {
        let roots = if all { f.complex_roots_with(context) } else { f.real_roots_with(context) }?;
        context.map(roots.len(), refinement_work(roots.len(), options.digits), |at, context| {
            Ok(listed(&roots[at].0, roots[at].1, None, context))
        })?
    };
    Ok(Answer::Roots(found.into_iter().collect::<Result<_, _>>()?))
}
