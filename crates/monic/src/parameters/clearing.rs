//! From K(a)[x] to K[x, a] by clearing denominators, and back by gathering the terms of each monomial in x.

use super::RationalFunctions;
use crate::any::{Any, Base, Coefficients, Setting, Typed, TypedRing};
use crate::poly::over_constants;
use crate::reader::checked_names;
use crate::{Context, Error, Fraction, Order, Poly, Result};
use monic_core::twins;
use monic_sparse::{Builder, MonomialOrder, SparsePoly, SparseRing, Term};

/// A greater degree in a parameter is refused. From here no feasible number of products overflows an exponent.
const MAX_PARAMETER_DEGREE: u64 = 1 << 24;

impl RationalFunctions {
    /// K[x, a], with the parameters last.
    fn flat_setting(&self, variables: &[String]) -> Setting {
        Setting { variables: [variables, self.parameters()].concat(), ..self.0.parts.clone() }
    }
}

/// `f` over the least common denominator of its coefficients.
pub fn cleared<O: MonomialOrder>(f: &SparsePoly<RationalFunctions, O>, context: &Context) -> Result<Fraction> {
    let field = f.base();
    let mut common = field.0.one.denominator.clone();
    for coefficient in f.coefficients() {
        if !coefficient.denominator.is_one() && coefficient.denominator != common {
            common = common.lcm_with(&coefficient.denominator, context)?;
        }
    }

    let mut terms = Vec::with_capacity(f.term_count());
    for Term { coefficient: Fraction { numerator, denominator }, exponents, .. } in f.terms() {
        let multiple = if denominator == common {
            numerator
        } else {
            numerator.mul_with(&common.div_exact_with(&denominator, context)?, context)?
        };
        terms.push(Term::new(multiple, exponents));
    }

    let setting = field.flat_setting(f.ring().variables());
    let numerator = over_constants!(setting, ring => spread(&terms, ring)?);
    Ok(Fraction { numerator, denominator: common.moved_to(&setting)? })
}

/// The sum of terms whose coefficients are polynomials in the last variables of `ring`.
fn spread<R: Coefficients>(terms: &[Term<Poly>], ring: &TypedRing<R>) -> Result<Poly> {
    let mut builder = Builder::new(ring.space());
    for term in terms {
        let coefficient = R::unwrap(&term.coefficient.0).expect("the field's elements lie over its constants");
        coefficient.scan(|c, exponents| builder.push(c.clone(), &[&term.exponents, exponents].concat()));
    }
    Ok(Poly::new(ring.adopt(builder.finish()?)?))
}

/// `numerator / denominator` in a ring that has some of their variables as parameters.
pub fn gathered<O: MonomialOrder>(
    numerator: &Poly,
    denominator: &Poly,
    ring: &SparseRing<RationalFunctions, O>,
    context: &Context,
) -> Result<SparsePoly<RationalFunctions, O>> {
    let field = ring.base();
    if denominator.free_variables().iter().any(|name| ring.variables().contains(name)) {
        return Err(Error::NotPolynomial("it has a variable in a denominator".to_owned()));
    }
    if field.parameters().iter().any(|name| numerator.degree(name).max(denominator.degree(name)) > MAX_PARAMETER_DEGREE)
    {
        return Err(crate::univariate::invalid("the degree in a parameter passes the limit of 2^24"));
    }
    let denominator = denominator.moved_to(&field.0.parts)?;

    let terms = over_constants!(field.flat_setting(ring.variables()), flat => {
        by_monomials(&*numerator.0.in_ring(flat)?, &field.0.parts.ring(flat.base())?)?
    });
    let mut builder = Builder::new(ring.space());
    for term in terms {
        builder.push(Fraction::new_with(&term.coefficient, &denominator, context)?, &term.exponents);
    }
    Ok(ring.adopt(builder.finish()?)?)
}

/// The inverse of [`spread`].
fn by_monomials<R: Coefficients>(f: &Typed<R>, parameters: &TypedRing<R>) -> Result<Vec<Term<Poly>>> {
    let arity = f.ring().arity() - parameters.arity();
    let term = |(exponents, part): (Vec<u64>, Typed<R>)| {
        let coefficient = part.map_monomials(parameters, |from, to| to.copy_from_slice(&from[arity..]))?;
        Ok(Term::new(Poly::new(coefficient), exponents))
    };
    f.collect_by(&Vec::from_iter(0..arity))?.into_iter().rev().map(term).collect()
}

impl Fraction {
    /// As a polynomial in which some variables are `parameters`, with the others in `order`.
    pub(crate) fn over_parameters(&self, parameters: &[String], order: &Order, context: &Context) -> Result<Poly> {
        let mut setting = Setting::common([&self.numerator.0, &self.denominator.0])?;
        let field = RationalFunctions::new(setting.base.clone(), parameters)?;
        setting.variables.retain(|name| !parameters.contains(name));
        setting.order = order.clone();
        Ok(Poly::new(gathered(&self.numerator, &self.denominator, &setting.ring(&field)?, context)?))
    }
}

/// # Errors
/// Every method fails if a size passes its limit, or if the context stops the work.
impl Poly {
    /// The parameters of its coefficients; none unless those are [rational functions](crate::Domain).
    pub fn parameters(&self) -> &[String] {
        if let Any::Parameters(f) = &self.0 { f.base().parameters() } else { &[] }
    }

    /// The same polynomial, with some variables moved into the coefficients. Fails unless the names are distinct.
    ///
    /// ```
    /// let f = "a*x^2 + b*x + a*b".parse::<monic::Poly>()?.with_parameters(["a", "b"])?;
    /// assert_eq!(f.monic().to_string(), "x^2 + b/a*x + b");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn with_parameters<S: AsRef<str>>(&self, names: impl IntoIterator<Item = S>) -> Result<Self> {
        let names = checked_names(names)?;
        if names.is_empty() {
            return Ok(self.clone());
        }
        let mut setting = self.setting();
        setting.variables.retain(|name| !names.contains(name));
        setting.base = Base::Parameters(RationalFunctions::new(setting.base, &names)?);
        Ok(self.moved_to(&setting)?)
    }

    twins! {
        /// The same value over one denominator, with the parameters as variables again, after the others.
        fn to_fraction, to_fraction_with(&self; context) -> Fraction {
            match &self.0 {
                Any::Parameters(f) => cleared(f, context),
                _ => Ok(self.clone().into()),
            }
        }
    }

    /// Applies an operation on fractions to operands with parameters, in which it takes no gcd for each pair of terms.
    pub(crate) fn through_fractions<const N: usize>(
        operands: [&Self; N],
        ring: &TypedRing<RationalFunctions>,
        operation: &dyn Fn([Fraction; N]) -> Result<[Self; 2]>,
        context: &Context,
    ) -> Result<Self> {
        let fractions = operands.iter().map(|f| cleared(&*f.0.in_ring(ring)?, context)).collect::<Result<Vec<_>>>()?;
        let [numerator, denominator] = operation(fractions.try_into().expect("one for each operand"))?;
        Ok(Self::new(gathered(&numerator, &denominator, ring, context)?))
    }
}
