//! The solutions of a system of [`Poly`] values.

mod ground;

use crate::any::{Base, Coefficients, Setting, Typed};
use crate::univariate::invalid;
use crate::{Context, Equations, Formula, Integer, Poly, Result};
use monic_algebraic::{AlgebraicNumber, NumberField, Solution, Variety, finite_field_solutions_with};
use monic_core::{FiniteField, twins};
use monic_domains::Rationals;
use monic_groebner::Ideal;
use monic_solve::{System, Value};
use monic_sparse::{Order, SparseRing};

/// Where some polynomials vanish. [`Variety`] says which answers are proved.
///
/// ```
/// use monic::{Context, Poly, Solutions};
///
/// let system: [Poly; 2] = ["x^2 + y^2 = 1".parse()?, "x = y".parse()?];
/// let solutions = Solutions::of(&system, Context::plain())?;
/// assert_eq!(solutions.real_points()?[1].to_decimals(5)?, ["0.70711", "0.70711"]);
/// # Ok::<(), monic::Error>(())
/// ```
///
/// # Errors
/// A method fails if a size passes its limit or the context stops it. Only finitely many points can be listed.
#[derive(Clone, Debug)]
pub struct Solutions {
    variables: Vec<String>,
    parameters: Vec<String>,
    dimension: Option<usize>,
    degree: Integer,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    Rational(Variety),
    /// With the field's generator as a last variable, of whose values one is meant.
    Extended(Variety, AlgebraicNumber),
    Residues(Vec<Vec<Integer>>),
    /// The points in any other field that is not one of complex numbers.
    Elements(Vec<Vec<Poly>>),
    Formulas(System),
}

/// One solution, with a coordinate for each of the [`variables`](Solutions::variables).
///
/// # Errors
/// A method fails if a size passes its limit or the context stops it.
#[derive(Clone, Debug)]
pub struct Point(Coordinates);

#[derive(Clone, Debug)]
enum Coordinates {
    /// With the number of coordinates.
    Represented(Solution, usize),
    Exact(Vec<AlgebraicNumber>),
    Residues(Vec<Integer>),
    Elements(Vec<Poly>),
    Values(Vec<Value>),
    /// For generic parameters.
    Formulas(Vec<Formula>),
}

fn in_ring<R: Coefficients>(equations: &[Poly], setting: &Setting, base: &R) -> Result<Vec<Typed<R>>> {
    let ring = setting.ring(base)?;
    equations.iter().map(|f| Ok(f.0.in_ring(&ring)?.into_owned())).collect()
}

impl Solutions {
    /// The solutions of a list that is not empty, in all variables of its members' rings. Constants such as `pi` and
    /// values of functions are no variables, but have their true values, as in [`Equations`].
    pub fn of(equations: &[Poly], context: &Context) -> Result<Self> {
        match Equations::as_formulas(equations, &Setting::common(equations.iter().map(|f| &f.0))?, context)? {
            Some(formulas) => formulas.solve_with(context),
            None => Self::of_polynomials(equations, context),
        }
    }

    pub(crate) fn of_system(system: System, variables: Vec<String>, parameters: Vec<String>) -> Self {
        let (dimension, degree) = (system.dimension(), system.degree().clone());
        Self { variables, parameters, dimension, degree, source: Source::Formulas(system) }
    }

    /// With every generator as an unknown.
    pub(crate) fn of_polynomials(equations: &[Poly], context: &Context) -> Result<Self> {
        let setting = &Setting { order: Order::GrevLex, ..Setting::common(equations.iter().map(|f| &f.0))? };
        let (dimension, degree, source) = match &setting.base {
            Base::Word(field) => Self::modular(&in_ring(equations, setting, field)?, context)?,
            Base::Big(field) => Self::modular(&in_ring(equations, setting, field)?, context)?,
            base if !base.names().is_empty() => {
                let equations: Vec<Poly> = equations.iter().map(|f| f.moved_to(setting)).collect::<Result<_, _>>()?;
                let (dimension, degree) = ground::size(&equations, context)?;
                let points = if dimension == Some(0) { ground::points(&equations, context)? } else { Vec::new() };
                (dimension, degree, Source::Elements(points))
            }
            Base::Number(field) => {
                let variety = Self::extended(&in_ring(equations, setting, field)?, field, context)?;
                let generator = field.to_number_with(&field.generator(), context)?;
                (variety.dimension(), variety.degree() / field.degree() as i64, Source::Extended(variety, generator))
            }
            _ => {
                let variety =
                    Variety::new_with(&setting.ring(&Rationals)?, &in_ring(equations, setting, &Rationals)?, context)?;
                (variety.dimension(), variety.degree().clone(), Source::Rational(variety))
            }
        };
        let parameters =
            if let Base::Parameters(field) = &setting.base { field.parameters().to_vec() } else { Vec::new() };
        Ok(Self { variables: setting.variables.clone(), parameters, dimension, degree, source })
    }

    fn modular<F: Coefficients + FiniteField>(
        equations: &[Typed<F>],
        context: &Context,
    ) -> Result<(Option<usize>, Integer, Source)> {
        let ideal = Ideal::new_with(equations[0].ring(), equations.to_vec(), context)?;
        let (dimension, field) = (ideal.dimension_with(context)?, ideal.ring().base());
        let points = if dimension == Some(0) { finite_field_solutions_with(&ideal, context)? } else { Vec::new() };
        let points = points.iter().map(|point| point.iter().map(|x| field.index(x)).collect());
        Ok((dimension, ideal.degree_with(context)?, Source::Residues(points.collect())))
    }

    fn extended(equations: &[Typed<NumberField>], field: &NumberField, context: &Context) -> Result<Variety> {
        let arity = equations[0].ring().arity();
        let ring = SparseRing::new(Rationals, vec![""; arity + 1]);
        let flatten = |f: &Typed<NumberField>| {
            ring.build(|builder| {
                f.scan(|c, exponents| {
                    for (power, part) in (0..).zip(field.to_polynomial(c).into_coefficients()) {
                        builder.push(part, &[exponents, &[power]].concat());
                    }
                });
            })
        };
        let all = equations.iter().map(flatten).chain([ring.embed(&field.minimal_polynomial(), arity)]);
        Ok(Variety::new_with(&ring, &all.collect::<Result<Vec<_>, _>>()?, context)?)
    }

    /// The unknowns.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The symbols for whose generic values these are the solutions.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// Whether the coordinates are complex numbers, so that some points may be real.
    pub fn are_numbers(&self) -> bool {
        self.parameters.is_empty() && !matches!(self.source, Source::Residues(_) | Source::Elements(_))
    }

    /// The dimension; `None` if there is no solution, not even in an extension of the coefficients.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// The degree. In dimension zero it counts the solutions in all extensions, with multiplicity.
    pub fn degree(&self) -> &Integer {
        &self.degree
    }

    twins! {
        /// The real solutions, each once.
        fn real_points, real_points_with(&self; context) -> Vec<Point> {
            self.list(false, context)
        }

        /// The complex solutions, each once. Modulo a prime or beside a minimal polynomial, those that lie in the field of
        /// the coefficients.
        fn points, points_with(&self; context) -> Vec<Point> {
            self.list(true, context)
        }
    }

    fn list(&self, all: bool, context: &Context) -> Result<Vec<Point>> {
        let points = match &self.source {
            _ if self.dimension > Some(0) => return Err(invalid("the system has infinitely many solutions")),
            Source::Residues(_) if !all => return Err(invalid("a system modulo a prime has no real solutions")),
            Source::Residues(points) => points.iter().cloned().map(Coordinates::Residues).collect(),
            _ if !all && !self.are_numbers() => {
                return Err(invalid("only solutions that are complex numbers can be real"));
            }
            Source::Elements(points) => points.iter().cloned().map(Coordinates::Elements).collect(),
            Source::Formulas(system) if self.are_numbers() => {
                let points = system.solutions_with(context)?.into_iter();
                points.filter(|point| all || point.iter().all(Value::is_real)).map(Coordinates::Values).collect()
            }
            Source::Formulas(system) => {
                system.solutions_in_radicals_with(context)?.into_iter().map(Coordinates::Formulas).collect()
            }
            Source::Rational(variety) => {
                let found =
                    if all { variety.complex_solutions_with(context) } else { variety.real_solutions_with(context) };
                found?.into_iter().map(|solution| Coordinates::Represented(solution, self.variables.len())).collect()
            }
            Source::Extended(variety, generator) => {
                let (count, mut points) = (self.variables.len(), Vec::new());
                for solution in variety.complex_solutions_with(context)? {
                    if solution.coordinate_with(count, context)? == *generator {
                        let point = (0..count)
                            .map(|at| solution.coordinate_with(at, context))
                            .collect::<Result<Vec<_>, _>>()?;
                        points.extend(
                            (all || point.iter().all(AlgebraicNumber::is_real)).then_some(Coordinates::Exact(point)),
                        );
                    }
                }
                points
            }
        };
        Ok(points.into_iter().map(Point).collect())
    }
}

impl Point {
    twins! {
        /// The coordinate with an index, exactly; a residue is its least one. Fails unless it is known as an algebraic number.
        fn coordinate, coordinate_with(&self, index: usize; context) -> AlgebraicNumber {
            let found = match &self.0 {
                Coordinates::Represented(solution, _) => Some(solution.coordinate_with(index, context)?),
                Coordinates::Exact(numbers) => numbers.get(index).cloned(),
                Coordinates::Residues(residues) => residues.get(index).map(AlgebraicNumber::from),
                Coordinates::Values(values) => {
                    values.get(index).map(|value| value.as_algebraic().cloned().ok_or_else(not_algebraic)).transpose()?
                }
                Coordinates::Elements(_) | Coordinates::Formulas(_) => return Err(not_algebraic()),
            };
            found.ok_or_else(|| invalid("the system has no such variable"))
        }

        /// All coordinates, as [`Root::to_decimal`](monic_roots::Root::to_decimal) writes them; an element of another
        /// field in full. Fails for complex parameters.
        fn to_decimals, to_decimals_with(&self, digits: usize; context) -> Vec<String> {
            Ok(match &self.0 {
                Coordinates::Represented(solution, _) => solution.to_decimals_with(digits, context)?,
                Coordinates::Exact(numbers) => {
                    numbers.iter().map(|x| x.as_root().to_decimal_with(digits, context)).collect::<Result<_, _>>()?
                }
                Coordinates::Residues(residues) => residues.iter().map(Integer::to_string).collect(),
                Coordinates::Elements(elements) => elements.iter().map(Poly::to_string).collect(),
                Coordinates::Values(values) => {
                    values.iter().map(|x| x.to_decimal_with(digits, context)).collect::<Result<_, _>>()?
                }
                Coordinates::Formulas(_) => return Err(invalid("a solution with parameters has no digits")),
            })
        }

        /// All coordinates as formulas: in radicals where a form is found, or else as `root(polynomial, index)`. `None`
        /// stands for a coordinate that has neither form.
        fn to_formulas, to_formulas_with(&self; context) -> Vec<Option<Formula>> {
            let closed = |x: &AlgebraicNumber| Ok(Some(x.to_radicals_with(context)?.unwrap_or_else(|| x.to_formula())));
            match &self.0 {
                Coordinates::Represented(solution, count) => {
                    (0..*count).map(|index| closed(&solution.coordinate_with(index, context)?)).collect()
                }
                Coordinates::Exact(numbers) => numbers.iter().map(closed).collect(),
                Coordinates::Residues(residues) => Ok(residues.iter().map(|x| Some(x.into())).collect()),
                Coordinates::Elements(elements) => Ok(elements.iter().map(|x| Some(x.to_formula())).collect()),
                Coordinates::Values(values) => values.iter().map(|x| Ok(x.to_formula_with(context)?)).collect(),
                Coordinates::Formulas(formulas) => Ok(formulas.iter().cloned().map(Some).collect()),
            }
        }
    }
}

fn not_algebraic() -> crate::Error {
    invalid("the coordinate is not known as an algebraic number")
}
