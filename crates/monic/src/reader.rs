//! From expressions to polynomials.

use crate::any::{Base, Coefficients, Setting, TypedRing, places, sorted_names};
use crate::machine::{self, Quotient, Symbol};
use crate::poly::over_constants;
use crate::taylor::{LaurentPolynomial, Wanted, laurent_polynomial};
use crate::unexpanded::powers_in;
use crate::{
    Context, Domain, Error, Expr, Formula, Fraction, Integer, Order, Poly, Representation, Result, Unexpanded,
};
use monic_algebraic::{AlgebraicNumber, NumberField};
use monic_domains::{Integers, Rationals};
use monic_expr::{Declaration, Span};
use std::borrow::Cow;
use std::ops::Range;

/// Reads polynomials with chosen coefficients, variables or order.
///
/// ```
/// use monic::{Order, Reader};
///
/// let reader = Reader::new().with_modulus(7)?.with_variables(["y", "x"])?.with_order(Order::GrevLex);
/// assert_eq!(reader.parse("(x - y/2)^2")?.to_string(), "2*y^2 + 6*y*x + x^2");
/// # Ok::<(), monic::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) field: Option<Base>,
    extensions: Vec<Formula>,
    pub(crate) parameters: Vec<String>,
    pub(crate) variables: Option<Vec<String>>,
    order: Order,
    driver: Representation,
}

/// The text of a variable or of a function's value, as polynomials write it.
pub(crate) fn checked_name(text: &str) -> Result<String> {
    let over_atoms =
        |expr: Expr| expr.over_atoms().ok().filter(|(_, atoms)| !atoms.iter().any(AlgebraicNumber::is_formula));
    let expr = Span::new(text).expr_with_declarations(|name| (name == text).then_some(Declaration::Variable));
    let name = expr.ok().and_then(over_atoms).and_then(|(expr, _)| expr.as_variable().map(str::to_owned));
    name.ok_or_else(|| Error::InvalidName(text.to_owned()))
}

pub(crate) fn checked_names<S: AsRef<str>>(texts: impl IntoIterator<Item = S>) -> Result<Vec<String>> {
    let names = texts.into_iter().map(|text| checked_name(text.as_ref())).collect::<Result<Vec<_>>>()?;
    check_distinct(&names)?;
    Ok(names)
}

pub(crate) fn check_distinct(variables: &[String]) -> Result<()> {
    let mut seen = std::collections::HashSet::new();
    variables.iter().find(|name| !seen.insert(*name)).map_or(Ok(()), |name| Err(Error::RepeatedVariable(name.clone())))
}

/// An expression without functions and roots.
struct Flattened<'a> {
    expr: Cow<'a, Expr>,
    /// What its variables stand for; empty if they are all plain.
    atoms: Vec<Formula>,
}

impl<'a> Flattened<'a> {
    fn new(expr: Cow<'a, Expr>) -> Result<Self> {
        if expr.is_plain() {
            return Ok(Self { expr, atoms: Vec::new() });
        }
        let (expr, atoms) = expr.over_atoms()?;
        Ok(Self { expr: Cow::Owned(expr), atoms })
    }

    fn all_steps(&self) -> Range<usize> {
        0..self.expr.program().0.len()
    }

    /// Each variable's name, and its value if that is an algebraic number.
    fn symbols(&self) -> impl Iterator<Item = (&String, Option<&Formula>)> {
        let number = |at: usize| self.atoms.get(at).filter(|atom| AlgebraicNumber::is_formula(atom));
        self.expr.variables().iter().enumerate().map(move |(at, name)| (name, number(at)))
    }
}

/// # Errors
/// Reading fails on a division by zero, a variable that is not listed, an expression of another kind, or a limit.
impl Reader {
    /// Over ZZ or QQ, in lexicographic order, with the variables of the text sorted by name.
    pub fn new() -> Self {
        Self::default()
    }

    /// Works in GF(p). Fails unless `p` is prime.
    pub fn with_modulus(self, p: impl Into<Integer>) -> Result<Self> {
        let minimal = self.field.as_ref().and_then(Base::minimal_polynomial);
        let reader = Self { field: Some(Base::prime_field(&p.into())?), ..self };
        minimal.iter().try_fold(reader, Self::with_minimal_polynomial)
    }

    /// Adjoins a root of an irreducible polynomial to QQ or GF(p), and names it by that polynomial's variable. Fails if
    /// the polynomial is reducible there, or if one was given before.
    ///
    /// ```
    /// let bytes = monic::Reader::new().with_modulus(2)?.with_minimal_polynomial(&"a^8 + a^4 + a^3 + a + 1".parse()?)?;
    /// assert_eq!(bytes.parse("1/a")?.to_string(), "a^7 + a^3 + a^2 + 1");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn with_minimal_polynomial(self, minimal: &Poly) -> Result<Self> {
        let mut setting = minimal.setting();
        if let Some(field) = &self.field {
            setting.base = setting.base.join(field.clone())?;
        }
        Ok(Self { field: Some(Base::with_root_of(&minimal.moved_to(&setting)?, Context::plain())?), ..self })
    }

    /// Works over the rational functions in these names, which are then no variables. Fails unless they are distinct.
    ///
    /// ```
    /// let reader = monic::Reader::new().with_parameters(["a"])?;
    /// assert_eq!(reader.parse("a^2*x^2 - 1")?.factor()?.to_string(), "a^2*(x - 1/a)*(x + 1/a)");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn with_parameters<S: AsRef<str>>(self, names: impl IntoIterator<Item = S>) -> Result<Self> {
        Ok(Self { parameters: checked_names(names)?, ..self })
    }

    /// Works over a domain, such as that of another polynomial, in place of any chosen before.
    pub fn with_domain(self, domain: &Domain) -> Result<Self> {
        let (constants, parameters) = match domain.to_base()? {
            Base::Parameters(field) => (field.constants().clone(), field.parameters().to_vec()),
            other => (other, Vec::new()),
        };
        let (field, extensions) = match &constants {
            Base::Integers(_) | Base::Rationals(_) => (None, Vec::new()),
            Base::Number(field) if constants.generator_name().is_none() => {
                (None, field.generators().cloned().collect())
            }
            _ => (Some(constants), Vec::new()),
        };
        Ok(Self { field, extensions, parameters, ..self })
    }

    /// Adjoins an algebraic number to the coefficients. Those in the text are adjoined anyway.
    pub fn with_extension(mut self, number: Formula) -> Result<Self> {
        if !AlgebraicNumber::is_formula(&number) {
            AlgebraicNumber::from_formula(&number)?;
        }
        self.extensions.push(number);
        Ok(self)
    }

    /// Fixes the variables, greatest first. Fails unless they are distinct names, or values of functions. `I` may be
    /// one, and is then no number. A parameter or a generator among them stays what it is.
    pub fn with_variables<S: AsRef<str>>(self, names: impl IntoIterator<Item = S>) -> Result<Self> {
        Ok(Self { variables: Some(checked_names(names)?), ..self })
    }

    /// Sets the order of the terms.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// Sets the driver on which products and powers of sums are expanded.
    #[must_use]
    pub fn with_representation(self, driver: Representation) -> Self {
        Self { driver, ..self }
    }

    /// Parses and expands one polynomial.
    pub fn parse(&self, text: &str) -> Result<Poly> {
        self.read(&self.expr(text)?, Context::plain())
    }

    pub(crate) fn expr(&self, text: &str) -> Result<Expr> {
        Ok(Span::new(text).expr_with_declarations(|name| self.declares(name).then_some(Declaration::Variable))?)
    }

    pub(crate) fn declares(&self, name: &str) -> bool {
        let generator = self.field.as_ref().and_then(Base::generator_name);
        self.variables.iter().flatten().chain(&self.parameters).chain(&generator).any(|known| known == name)
    }

    /// The expression with `I` as a variable, if it is declared as one.
    pub(crate) fn as_declared<'a>(&self, expr: &'a Expr) -> Cow<'a, Expr> {
        if self.declares("I") { Cow::Owned(expr.clone().with_variable_i()) } else { Cow::Borrowed(expr) }
    }

    /// Expands an expression.
    pub fn read(&self, expr: &Expr, context: &Context) -> Result<Poly> {
        Ok(self.read_all(std::slice::from_ref(expr), context)?.swap_remove(0))
    }

    /// Expands several expressions, with the variables of all.
    pub fn read_all(&self, exprs: &[Expr], context: &Context) -> Result<Vec<Poly>> {
        fn polynomial<R: Coefficients>(Quotient { top, bottom }: Quotient<R>, context: &Context) -> Result<Poly> {
            let Some(bottom) = bottom else { return Ok(Poly::new(top)) };
            if !bottom.is_constant() {
                return Err(Error::NotPolynomial("it has a variable in a denominator".to_owned()));
            }
            Ok(Poly::new(top).div_rem_with(&[Poly::new(bottom)], context)?.0.swap_remove(0))
        }
        let exprs = exprs.iter().map(|expr| Flattened::new(self.as_declared(expr))).collect::<Result<Vec<_>>>()?;
        let setting = self.setting(&exprs, context)?;
        if !self.parameters.is_empty() {
            let read = |expr: &Flattened| {
                let fraction = self.fraction(expr, expr.all_steps(), &setting, context)?;
                fraction.over_parameters(&self.parameters, &self.order, context)
            };
            return exprs.iter().map(read).collect();
        }
        let read = |setting: &Setting, expr: &Flattened| over_constants!(setting, ring => polynomial(self.evaluate(expr, expr.all_steps(), ring, context)?, context));
        let with_fallback = |expr| match read(&setting, expr) {
            Err(Error::Algebra(monic_core::Error::NotInvertible)) => read(&setting.clone().over_field()?, expr),
            outcome => outcome,
        };
        exprs.iter().map(with_fallback).collect()
    }

    /// Brings an expression over one denominator, in lowest terms.
    pub fn read_fraction(&self, expr: &Expr, context: &Context) -> Result<Fraction> {
        Ok(self.read_fractions(std::slice::from_ref(expr), context)?.swap_remove(0))
    }

    /// The same for several expressions, with the variables of all.
    pub fn read_fractions(&self, exprs: &[Expr], context: &Context) -> Result<Vec<Fraction>> {
        let exprs = exprs.iter().map(|expr| Flattened::new(self.as_declared(expr))).collect::<Result<Vec<_>>>()?;
        let setting = self.setting(&exprs, context)?;
        let read = |expr: &Flattened| {
            self.with_parameters_gathered(self.fraction(expr, expr.all_steps(), &setting, context)?, context)
        };
        exprs.iter().map(read).collect()
    }

    /// Expands the bases of a product of powers, and not the product.
    pub fn read_unexpanded(&self, expr: &Expr, context: &Context) -> Result<Unexpanded> {
        let expr = &Flattened::new(self.as_declared(expr))?;
        let setting = self.setting(std::slice::from_ref(expr), context)?;
        let (written, is_negative) = powers_in(&expr.expr);
        let mut powers: Vec<(Fraction, i64)> = Vec::with_capacity(written.len());
        for power in written {
            let base = self.with_parameters_gathered(self.fraction(expr, power.steps, &setting, context)?, context)?;
            if power.divides && base.is_zero() {
                return Err(monic_core::Error::DivisionByZero.into());
            }
            powers.push((base, power.exponent));
        }
        if is_negative {
            powers.push((powers[0].0.numerator.lift(-1).into(), 1));
        }
        Ok(Unexpanded { powers })
    }

    fn with_parameters_gathered(&self, fraction: Fraction, context: &Context) -> Result<Fraction> {
        if self.parameters.is_empty() {
            return Ok(fraction);
        }
        let gathered = |part: Poly| Fraction::from(part).over_parameters(&self.parameters, &self.order, context);
        Fraction::new_with(&gathered(fraction.numerator)?, &gathered(fraction.denominator)?, context)
    }

    fn fraction(
        &self,
        expr: &Flattened,
        steps: Range<usize>,
        setting: &Setting,
        context: &Context,
    ) -> Result<Fraction> {
        match over_constants!(setting, ring => self.evaluate(expr, steps.clone(), ring, context).map(Fraction::of)) {
            Err(Error::Algebra(monic_core::Error::NotInvertible)) => {
                let ring = setting.ring(&Rationals)?;
                Ok(Fraction::of(self.evaluate(expr, steps, &ring, context)?.over_integers()))
            }
            outcome => outcome,
        }
    }

    /// The Taylor polynomial at 0 in `variable`, of degree below `terms`. Its coefficients must be polynomials in the
    /// other variables; [`read_expansion`](Self::read_expansion) has no such limit.
    pub fn read_series(&self, expr: &Expr, variable: &str, terms: usize, context: &Context) -> Result<Poly> {
        Ok(self.read_laurent(expr, variable, Wanted { terms, allows_pole: false }, context)?.polynomial)
    }

    pub(crate) fn has_modulus(&self) -> bool {
        self.field.is_some()
    }

    pub(crate) fn read_laurent(
        &self,
        expr: &Expr,
        variable: &str,
        wanted: Wanted,
        context: &Context,
    ) -> Result<LaurentPolynomial> {
        let whole = Flattened { expr: Cow::Borrowed(expr), atoms: Vec::new() };
        let (mut setting, name) = (self.setting(&[whole], context)?, checked_name(variable)?);
        setting.include(std::slice::from_ref(&name));
        let unlisted = |name: &String| Error::UnlistedVariable(name.clone());
        let main = places(std::slice::from_ref(&name), &setting.variables).map_err(unlisted)?[0];
        let places = places(expr.variables(), &setting.variables).map_err(unlisted)?;
        match &setting.base {
            Base::Word(field) => laurent_polynomial(expr, &setting.ring(field)?, &places, main, wanted, context),
            Base::Big(field) => laurent_polynomial(expr, &setting.ring(field)?, &places, main, wanted, context),
            base if base.generator_name().is_some() => {
                Err(Error::NoSeries("it takes no minimal polynomial".to_owned()))
            }
            _ => laurent_polynomial(expr, &setting.ring(&Rationals)?, &places, main, wanted, context),
        }
    }

    /// The parameters are its last variables.
    fn setting(&self, exprs: &[Flattened], context: &Context) -> Result<Setting> {
        let symbols = || exprs.iter().flat_map(Flattened::symbols);
        let names = || sorted_names(symbols().filter(|symbol| symbol.1.is_none()).map(|symbol| symbol.0));
        let numbers = symbols().filter_map(|symbol| symbol.1).flat_map(NumberField::generators_in);
        let numbers: Vec<Formula> =
            numbers.chain(self.extensions.clone()).filter(|number| number.as_rational().is_none()).collect();
        let base = match (&self.field, numbers.first()) {
            (Some(Base::Number(_)), Some(number)) => {
                return Err(Error::NotPolynomial(format!("{number} has no meaning beside a minimal polynomial")));
            }
            (Some(_), Some(number)) => {
                return Err(Error::NotPolynomial(format!("{number} has no meaning modulo a prime")));
            }
            (None, Some(_)) => Base::Number(NumberField::generated_by_with(&numbers, context)?),
            (field, None) => field.clone().unwrap_or(Base::Integers(Integers)),
        };
        let mut setting =
            Setting { base, variables: self.variables.clone().unwrap_or_else(names), order: self.order.clone() };
        if !self.parameters.is_empty() {
            setting.variables.retain(|name| !self.parameters.contains(name));
            setting.variables.extend_from_slice(&self.parameters);
            setting.order = Order::Lex;
        }
        setting.drop_names_of_base();
        Ok(setting)
    }

    fn evaluate<R: Coefficients>(
        &self,
        flat: &Flattened,
        steps: Range<usize>,
        ring: &TypedRing<R>,
        context: &Context,
    ) -> Result<Quotient<R>> {
        let index: std::collections::HashMap<&String, usize> = ring.variables().iter().zip(0..).collect();
        let symbol = |(name, number): (&String, Option<&Formula>)| {
            let found = match number {
                Some(number) => ring.base().algebraic(number, context)?.map(Symbol::Constant),
                None => index
                    .get(name)
                    .copied()
                    .map(Symbol::Generator)
                    .or_else(|| ring.base().symbol(name).map(Symbol::Constant)),
            };
            found.ok_or_else(|| Error::UnlistedVariable(name.clone()))
        };
        let (all_steps, numbers) = flat.expr.program();
        machine::run(
            (&all_steps[steps], numbers),
            ring,
            &flat.symbols().map(symbol).collect::<Result<Vec<_>>>()?,
            self.driver,
            context,
        )
    }
}
