//! One equation, and its roots in one unknown.

use crate::closed_forms::closed_forms;
use crate::coprime::distinct_factors;
use crate::univariate::Univariate;
use crate::value::{Value, in_order};
use crate::{Context, Error, Result};
use monic_core::twins;
use monic_expr::{Expr, Formula, Kind};

/// A formula that is to be zero, at points where none of its denominators is.
///
/// Text keeps the denominators that a [`Formula`] would cancel, so `x^2/x` has no root.
///
/// # Errors
/// A method fails with the [`Error`] that says why, also if the equation holds for all values of the unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    pub(crate) side: Formula,
    pub(crate) denominators: Vec<Formula>,
}

impl From<Formula> for Equation {
    fn from(side: Formula) -> Self {
        let divisors =
            side.parts().map(Formula::as_power).filter(|(_, exponent)| exponent.as_i64().is_some_and(|n| n < 0));
        let denominators = divisors.map(|(base, _)| base.clone()).collect();
        Self { side, denominators }
    }
}

impl TryFrom<&Expr> for Equation {
    type Error = Error;

    fn try_from(expr: &Expr) -> Result<Self> {
        let mut equation = Self::from(expr.to_formula()?);
        for divisor in expr.divisors() {
            equation.denominators.push(divisor.to_formula()?);
        }
        equation.denominators.retain(|denominator| denominator.as_rational().is_none());
        equation.denominators.sort();
        equation.denominators.dedup();
        Ok(equation)
    }
}

impl std::str::FromStr for Equation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::try_from(&text.parse::<Expr>()?)
    }
}

impl Equation {
    /// The same equation, of which no zero of `denominator` is a solution.
    #[must_use]
    pub fn excluding(mut self, denominator: Formula) -> Self {
        self.denominators.push(denominator);
        self
    }

    /// The symbols that occur, by name. Constants such as `pi` are none.
    pub fn variables(&self) -> Vec<String> {
        let mut names: Vec<String> = self.formulas().flat_map(Formula::variables).collect();
        names.sort_by(|a, b| monic_expr::compare_names(a, b));
        names.dedup();
        names
    }

    pub(crate) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        std::iter::once(&self.side).chain(&self.denominators)
    }

    pub(crate) fn check_rational_in(&self, unknown: &str) -> Result<()> {
        let is_opaque = |part: &&Formula| match part.kind() {
            Kind::Call(..) => true,
            Kind::Power([_, exponent]) => exponent.as_i64().is_none(),
            _ => false,
        };
        let found = self.formulas().flat_map(Formula::parts).filter(is_opaque).find(|part| part.contains(unknown));
        found.map_or(Ok(()), |part| Err(Error::NotRational(part.clone())))
    }

    twins! {
        /// The real roots, ascending, with their multiplicities. The coefficients are constants.
        fn real_roots, real_roots_with(&self, unknown: &str; context) -> Vec<(Value, u64)> {
            let mut roots = self.complex_roots_with(unknown, context)?;
            roots.retain(|root| root.0.is_real());
            Ok(roots)
        }

        /// All roots with their multiplicities: the real ones ascending, then the others by real part and by the size of
        /// the imaginary part. The coefficients are constants.
        fn complex_roots, complex_roots_with(&self, unknown: &str; context) -> Vec<(Value, u64)> {
            self.check_rational_in(unknown)?;
            if let Some(parameter) = self.variables().iter().find(|name| *name != unknown) {
                return Err(Error::NoValue(Formula::symbol(parameter)));
            }
            let mut roots = Vec::new();
            for (factor, multiplicity) in distinct_factors(self, unknown, context)? {
                roots.extend(Value::roots_of(factor, context)?.into_iter().map(|value| (value, multiplicity)));
            }
            in_order(roots, context)
        }

        /// All roots as formulas, with their multiplicities. Other symbols are parameters; the formulas hold on
        /// principal branches for all but special values of those, such as a zero of a denominator.
        ///
        /// Each irreducible factor must have degree up to four, or come to such parts and binomials by a shift, by
        /// composition or by `x + 1/x`. Failing that, a factor over QQ gives `root(polynomial, index)`.
        fn roots_in_radicals, roots_in_radicals_with(&self, unknown: &str; context) -> Vec<(Formula, u64)> {
            self.check_rational_in(unknown)?;
            let mut roots = Vec::new();
            for (factor, multiplicity) in distinct_factors(self, unknown, context)? {
                let found = formulas_for_roots(&factor, unknown, context)?;
                roots.extend(found.into_iter().map(|root| (root, multiplicity)));
            }
            Ok(roots)
        }
    }
}

/// For a polynomial that is square-free.
pub(crate) fn formulas_for_roots(f: &Univariate, unknown: &str, context: &Context) -> Result<Vec<Formula>> {
    let found = if f.0.iter().all(|c| c.as_rational().is_some()) {
        Value::roots_of(f.clone(), context)?.iter().map(|root| root.to_formula_with(context)).collect::<Result<_>>()?
    } else {
        closed_forms(f, context)?
    };
    found.ok_or_else(|| Error::NoRadicals(f.at(&Formula::symbol(unknown))))
}
