//! The commands `roots` and `eigenvalues`.

use crate::answer::{Answer, ListedRoot};
use crate::arguments::Operands;
use crate::commands::Call;
use crate::failure::Failure;
use crate::solving::refinement_work;
use monic::algebraic::AlgebraicNumber;
use monic::roots::Root;
use monic::solve::Value;
use monic::{Context, Domain, Equations, Formula, Poly};

impl Call<'_> {
    pub fn roots(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let input = self.gather(operands, 1..=1)?;
        let reader = input.reader()?;
        let symbols = reader.symbols_in(&input.exprs)?;
        let equation = if self.options.var.is_none() && symbols.len() < 2 {
            reader.read_equations(&input.exprs, self.context)?
        } else {
            reader.read_equations_in(&input.exprs, self.main_variable(&symbols)?, self.context)?
        };
        drop(input);
        self.stopwatch.read();
        self.list_roots(&equation, self.options.complex)
    }

    pub fn eigenvalues(&mut self, operands: &Operands) -> Result<Answer, Failure> {
        let equation = self.matrix(operands)?.characteristic_equation_with(self.context)?;
        self.list_roots(&equation, true)
    }

    /// The real roots, or `all`.
    fn list_roots(&self, equation: &Equations, all: bool) -> Result<Answer, Failure> {
        let polynomial = equation.to_polynomial_with(self.context)?.map(|f| (f.domain(), f));
        Ok(Answer::Roots(match polynomial {
            Some((Domain::Integers | Domain::Rationals, f)) => self.algebraic_roots(&f, all)?,
            Some((domain, f)) if self.options.minpoly.is_some() || !domain.characteristic().is_zero() => {
                self.ground_roots(&f)?
            }
            Some((_, f)) if !self.options.radicals => self.algebraic_roots(&f, all)?,
            _ if equation.parameters().is_empty() => self.constant_roots(equation, all)?,
            _ => self.generic_roots(equation)?,
        }))
    }

    /// Those in the field of the coefficients.
    fn ground_roots(&self, f: &Poly) -> Result<Vec<ListedRoot>, Failure> {
        if self.options.plot.is_some() || self.options.radicals {
            return Err(Failure::unreadable("--plot and --radicals do not go with --mod or --minpoly"));
        }
        if self.options.params.is_none() && !f.parameters().is_empty() {
            let names = f.parameters().join(",");
            return Err(Failure::unanswered(format!(
                "expected a polynomial in one variable; for the roots that are rational in the others, add --params {names}"
            )));
        }
        let listed =
            |value: String, multiplicity| ListedRoot { value: Some(value), multiplicity, ..ListedRoot::default() };
        Ok(match f.domain() {
            Domain::PrimeField(_) => {
                f.modular_roots_with(self.context)?.iter().map(|(root, k)| listed(root.to_string(), *k)).collect()
            }
            _ => f.ground_roots_with(self.context)?.iter().map(|(root, k)| listed(root.to_string(), *k)).collect(),
        })
    }

    fn algebraic_roots(&self, f: &Poly, all: bool) -> Result<Vec<ListedRoot>, Failure> {
        let (options, context) = (self.options, self.context);
        let listed = |root: &Root, multiplicity, exact: Option<Formula>, context: &Context| {
            Ok::<_, monic::algebra::Error>(ListedRoot {
                value: Some(root.to_decimal_with(options.digits, context)?),
                multiplicity,
                lacks_radicals: exact.as_ref().is_some_and(is_indexed_root),
                exact,
                place: if options.plot.is_some() { root.to_f64_with(context)? } else { [0.0; 2] },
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
        Ok(found.into_iter().collect::<Result<_, _>>()?)
    }

    fn constant_roots(&self, equation: &Equations, all: bool) -> Result<Vec<ListedRoot>, Failure> {
        let (options, context) = (self.options, self.context);
        let listed = |(root, multiplicity): (Value, u64)| {
            let exact = if options.radicals { root.to_formula_with(context)? } else { None };
            Ok::<_, monic::Error>(ListedRoot {
                value: Some(root.to_decimal_with(options.digits, context)?),
                multiplicity,
                lacks_radicals: options.radicals && exact.as_ref().is_none_or(is_indexed_root),
                exact,
                place: if options.plot.is_some() { root.to_f64_with(context)? } else { [0.0; 2] },
            })
        };
        let roots = if all { equation.complex_roots_with(context) } else { equation.real_roots_with(context) }?;
        Ok(roots.into_iter().map(listed).collect::<Result<_, _>>()?)
    }

    /// All roots, since the parameters decide which are real.
    fn generic_roots(&self, equation: &Equations) -> Result<Vec<ListedRoot>, Failure> {
        if !self.options.radicals || self.options.plot.is_some() {
            let names = equation.parameters().join(", ");
            return Err(Failure::unanswered(format!(
                "digits and plots need a polynomial in one variable, but its coefficients hold {names}; --radicals gives \
                 the roots as formulas"
            )));
        }
        let listed = |(root, multiplicity): (Formula, u64)| ListedRoot {
            multiplicity,
            lacks_radicals: is_indexed_root(&root),
            exact: Some(root),
            ..ListedRoot::default()
        };
        Ok(equation.roots_in_radicals_with(self.context)?.into_iter().map(listed).collect())
    }
}

fn is_indexed_root(formula: &Formula) -> bool {
    formula.as_call().is_some_and(|call| call.0 == "root")
}
