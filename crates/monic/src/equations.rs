//! Equations, which are solved as polynomials or as formulas.

mod reading;

use crate::any::{Base, Setting, sorted_names};
use crate::univariate::invalid;
use crate::{Context, Error, Formula, Order, Poly, Result, Solutions};
use monic_core::twins;
use monic_expr::is_constant_name;
use monic_solve::{Equation, System, Value};

/// Up to this degree, the generator of a number field joins a system as one more unknown.
const LARGEST_FIELD: usize = 64;

/// Equations that may have denominators, parameters, and constants such as `pi`, which have their true values. A point
/// where a denominator vanishes is no solution.
///
/// ```
/// use monic::{Equations, Reader};
///
/// let equation: Equations = "x + 1/x = pi".parse()?;
/// assert_eq!(equation.real_roots()?[1].0.to_decimal(6)?, "2.78216");
///
/// let system = Reader::new().with_parameters(["a"])?.parse_equations(["x*y = a", "x = 4y"])?;
/// assert_eq!(system.solve()?.points()?[0].to_formulas()?[0].as_ref().unwrap().to_string(), "-2*sqrt(a)");
/// # Ok::<(), monic::Error>(())
/// ```
///
/// # Errors
/// A method fails with [`Error::Solving`] if an unknown stands within a function or a zero test is undecided; also if a
/// size passes its limit, or if the context stops the work.
#[derive(Clone, Debug)]
pub struct Equations {
    unknowns: Vec<String>,
    parameters: Vec<String>,
    form: Form,
}

#[derive(Clone, Debug)]
enum Form {
    /// Over a field in which equality is decided.
    Polynomials {
        sides: Vec<Poly>,
        denominators: Vec<Poly>,
    },
    Formulas(Vec<Equation>),
}

/// Whether a generator of a [`Poly`] is a function's value or a root, and so may be related to others.
pub(crate) fn is_function_value(generator: &str) -> bool {
    generator.contains('(')
}

pub(crate) fn without_value(generator: &str) -> Error {
    Error::NotPolynomial(format!("{generator} has no value modulo a prime or beside a minimal polynomial"))
}

impl Base {
    /// Whether its elements are complex numbers, or rational functions with such coefficients.
    pub(crate) fn is_complex(&self) -> bool {
        self.characteristic().is_zero() && self.generator_name().is_none()
    }
}

impl Equations {
    /// One polynomial in an unknown; whatever else it holds is a parameter or a constant.
    pub(crate) fn of_polynomial(f: &Poly, unknown: &str, context: &Context) -> Result<Self> {
        let mut others = f.free_variables();
        others.retain(|name| name != unknown);
        let unknowns = vec![unknown.to_owned()];
        if f.base().is_complex() && !matches!(f.base(), Base::Integers(_) | Base::Rationals(_) if others.is_empty()) {
            let equation = Equation::from(f.to_fraction_with(context)?.numerator.to_formula());
            let mut parameters = equation.variables();
            parameters.retain(|name| name != unknown);
            return Ok(Self { unknowns, parameters, form: Form::Formulas(vec![equation]) });
        }
        if let Some(name) = others.iter().find(|name| is_function_value(name)) {
            return Err(without_value(name));
        }
        let side = f.with_parameters(&others)?;
        let parameters = side.parameters().to_vec();
        Ok(Self { unknowns, parameters, form: Form::Polynomials { sides: vec![side], denominators: Vec::new() } })
    }

    /// The polynomials as formulas, unless equality is decided for their coefficients and their generators are unknowns.
    pub(crate) fn as_formulas(polys: &[Poly], setting: &Setting, context: &Context) -> Result<Option<Self>> {
        let is_constant = |name: &String| is_function_value(name) || is_constant_name(name);
        let constant = setting.variables.iter().find(|name| is_constant(name));
        let is_exact = match &setting.base {
            base if !base.is_complex() => return constant.map_or(Ok(None), |name| Err(without_value(name))),
            Base::Number(field) => field.degree() <= LARGEST_FIELD,
            base => base.names().is_empty(),
        };
        if is_exact && constant.is_none() {
            return Ok(None);
        }
        let equation = |f: &Poly| Ok(Equation::from(f.to_fraction_with(context)?.numerator.to_formula()));
        let equations: Vec<Equation> = polys.iter().map(equation).collect::<Result<_>>()?;
        let (parameters, mut unknowns) = (setting.base.names(), setting.variables.clone());
        unknowns.retain(|name| !is_constant(name));
        let within_functions = sorted_names(Vec::from_iter(equations.iter().flat_map(Equation::variables)).iter());
        let further = Vec::from_iter(
            within_functions.into_iter().filter(|name| !unknowns.contains(name) && !parameters.contains(name)),
        );
        Ok(Some(Self { unknowns: [unknowns, further].concat(), parameters, form: Form::Formulas(equations) }))
    }

    /// The unknowns.
    pub fn unknowns(&self) -> &[String] {
        &self.unknowns
    }

    /// The symbols for whose generic values the equations are solved.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    fn formulas(&self) -> Result<Vec<Equation>> {
        match &self.form {
            Form::Formulas(equations) => Ok(equations.clone()),
            Form::Polynomials { sides, .. } if !sides[0].base().is_complex() => {
                Err(invalid("modulo a prime or beside a minimal polynomial, roots are no complex numbers"))
            }
            Form::Polynomials { sides, denominators } => {
                let equation = |side: &Poly| {
                    denominators.iter().map(Poly::to_formula).fold(side.to_formula().into(), Equation::excluding)
                };
                Ok(sides.iter().map(equation).collect())
            }
        }
    }

    /// The only equation, and the only unknown that occurs there.
    fn only_equation(&self) -> Result<(Equation, String)> {
        let [equation] =
            <[Equation; 1]>::try_from(self.formulas()?).map_err(|_| invalid("roots are those of one equation"))?;
        let mut unknowns = equation.variables();
        unknowns.retain(|name| self.unknowns.contains(name));
        match &unknowns[..] {
            [] => Ok((equation, "#x".to_owned())),
            [only] => Ok((equation, only.clone())),
            _ => Err(Error::NotUnivariate(unknowns)),
        }
    }

    twins! {
        /// The solutions.
        fn solve, solve_with(&self; context) -> Solutions {
            match &self.form {
                Form::Polynomials { sides, denominators } if denominators.is_empty() => Solutions::of_polynomials(sides, context),
                Form::Polynomials { sides, denominators } if !matches!(sides[0].base(), Base::Number(_) if sides[0].base().is_complex()) => {
                    Solutions::of_polynomials(&saturated(sides, denominators, context)?, context)
                }
                _ => self.solve_as_formulas(context),
            }
        }

        /// The same solutions, whose [formulas](crate::Point::to_formulas) are in terms of the coefficients. Where those
        /// are irrational, that finds more and shorter ones, but can take far longer.
        fn solve_in_radicals, solve_in_radicals_with(&self; context) -> Solutions {
            match &self.form {
                Form::Polynomials { sides, .. } if !sides[0].base().is_complex() => Err(invalid("radicals need complex numbers as coefficients")),
                Form::Polynomials { sides, .. } if !matches!(sides[0].base(), Base::Number(_)) => self.solve_with(context),
                _ => self.solve_as_formulas(context),
            }
        }

        /// For one equation in one unknown: a polynomial with the same roots and multiplicities. `None` if the
        /// coefficients are formulas, and not in a field where equality is decided.
        fn to_polynomial, to_polynomial_with(&self; context) -> Option<Poly> {
            let Form::Polynomials { sides, denominators } = &self.form else { return Ok(None) };
            let [side] = &sides[..] else { return Err(invalid("roots are those of one equation")) };
            let occurring = sorted_names(self.unknowns.iter().filter(|name| denominators.iter().chain(sides).any(|f| f.degree(name) > 0)));
            if occurring.len() > 1 {
                return Err(Error::NotUnivariate(occurring));
            }
            let mut f = side.clone();
            for denominator in denominators.iter().filter(|_| !side.is_zero()) {
                let mut common = denominator.clone();
                while !common.is_constant() {
                    let found = f.gcd_cofactors_with(&common, context)?;
                    (f, common) = (found.left, found.gcd);
                }
            }
            // A polynomial does not know that `pi` was declared as a variable.
            if let Some(name) = occurring.iter().find(|name| is_constant_name(name)) {
                f = f.substitute_with(&[(name, Poly::variable("x")?)], context)?;
            }
            Ok(Some(f))
        }

        /// The real roots of one equation in one unknown, ascending, with their multiplicities.
        fn real_roots, real_roots_with(&self; context) -> Vec<(Value, u64)> {
            let (equation, unknown) = self.only_equation()?;
            Ok(equation.real_roots_with(&unknown, context)?)
        }

        /// All its roots; see [`Equation::complex_roots`].
        fn complex_roots, complex_roots_with(&self; context) -> Vec<(Value, u64)> {
            let (equation, unknown) = self.only_equation()?;
            Ok(equation.complex_roots_with(&unknown, context)?)
        }

        /// All its roots as formulas, for generic parameters; see [`Equation::roots_in_radicals`].
        fn roots_in_radicals, roots_in_radicals_with(&self; context) -> Vec<(Formula, u64)> {
            let (equation, unknown) = self.only_equation()?;
            Ok(equation.roots_in_radicals_with(&unknown, context)?)
        }
    }

    fn solve_as_formulas(&self, context: &Context) -> Result<Solutions> {
        let system = System::new_with(&self.formulas()?, &self.unknowns, context)?;
        Ok(Solutions::of_system(system, self.unknowns.clone(), self.parameters.clone()))
    }
}

/// Equations for the same points, less those where a denominator vanishes. A further unknown is the inverse of the
/// denominators, and is eliminated (Rabinowitsch).
fn saturated(sides: &[Poly], denominators: &[Poly], context: &Context) -> Result<Vec<Poly>> {
    let unknowns = sides[0].variables();
    let taken = Vec::from_iter(unknowns.iter().chain(&sides[0].base().names()).map(|name| Formula::symbol(name)));
    let inverse = Formula::fresh("t", &taken).to_string();
    let product = Poly::product_of(denominators, context)?.square_free_part_with(context)?;
    let relation = product.mul_with(&Poly::variable(&inverse)?, context)? - 1;

    let order = Order::block([(1, Order::Lex), (unknowns.len(), Order::GrevLex)]);
    let widened = |f: &Poly| {
        f.with_order(Order::Lex)?.with_variables([&inverse].into_iter().chain(unknowns))?.with_order(order.clone())
    };
    let generators: Vec<Poly> = sides.iter().chain([&relation]).map(widened).collect::<Result<_>>()?;
    let basis = Poly::groebner_basis(&generators, context)?;
    let kept = basis
        .iter()
        .filter(|f| f.degree(&inverse) == 0)
        .map(|f| f.with_order(Order::GrevLex)?.with_variables(unknowns));
    kept.chain([Ok(sides[0].lift(0))]).collect()
}
