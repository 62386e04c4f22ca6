//! The algorithms of [`Poly`]: each finds the operands' common ring and calls the typed one.

use crate::any::{Any, Base, Coefficients, Setting, Typed, TypedRing};
use crate::poly::{in_field, in_setting, over_constants};
use crate::reader::checked_name;
use crate::{Context, Error, Fraction, Order, Poly, Rational, Representation, Result};
use monic_core::{Field, Ring, twins};
use monic_dense::DenseRing;
use monic_gcd::{Cofactors, Gcd, Resultant};
use std::borrow::Cow;

pub(crate) fn all_in<'a, R: Coefficients>(
    polys: impl IntoIterator<Item = &'a Poly>,
    ring: &TypedRing<R>,
) -> Result<Vec<Cow<'a, Typed<R>>>> {
    Ok(polys.into_iter().map(|f| f.0.in_ring(ring)).collect::<Result<_, _>>()?)
}

pub(crate) fn setting_of<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Result<Setting> {
    Ok(Setting::common(polys.into_iter().map(|f| &f.0))?)
}

/// Adds a variable if it is new, and returns its place.
pub(crate) fn place(setting: &mut Setting, variable: &str) -> Result<usize> {
    let name = checked_name(variable)?;
    if setting.base.names().contains(&name) {
        return Err(Error::NotVariable(name));
    }
    let holds_it =
        |known: &&String| known.contains('(') && known.parse().is_ok_and(|atom: crate::Formula| atom.contains(&name));
    if let Some(generator) = setting.variables.iter().find(holds_it) {
        return Err(Error::NotPolynomial(format!("{name} occurs within {generator}")));
    }
    setting.include(std::slice::from_ref(&name));
    setting.variables.iter().position(|known| *known == name).ok_or(Error::UnlistedVariable(name))
}

/// # Errors
/// Every method fails if the operands' domains have nothing in common, if an exponent or a size passes its limit, or if
/// the context stops the work.
impl Poly {
    twins! {
        /// A power; `0^0` is one.
        fn pow, pow_with(&self, exponent: u64; context) -> Self {
            if let Any::Parameters(f) = &self.0 {
                let power = |[f]: [Fraction; 1]| Ok([f.numerator.pow_with(exponent, context)?, f.denominator.pow_with(exponent, context)?]);
                return Self::through_fractions([self], f.ring(), &power, context);
            }
            over_constants!(self.setting(), ring => Ok(Self::new(self.0.in_ring(ring)?.pow_with(exponent, context)?)))
        }

        /// The quotients and the remainder of division by a list, over a field. Each term is cancelled with the
        /// first divisor that fits. A divisor of zero is an error.
        fn div_rem, div_rem_with(&self, divisors: &[Self]; context) -> (Vec<Self>, Self) {
            self.div_rem_on(Representation::Packed, divisors, context)
        }

        /// The quotient over a field, of a division that leaves no remainder. Any other is an error.
        fn div_exact, div_exact_with(&self, divisor: &Self; context) -> Self {
            let setting = setting_of([self, divisor])?;
            // By Gauss's lemma, division by a primitive polynomial needs no fractions.
            if let Base::Integers(base) = &setting.base {
                let ring = &setting.ring(base)?;
                if let Some(quotient) = self.0.in_ring(ring)?.try_div(&*divisor.0.in_ring(ring)?, context)? {
                    return Ok(Self::new(quotient));
                }
                if divisor.content().is_one() {
                    return Err(monic_core::Error::InexactDivision.into());
                }
            }
            in_field!(setting, ring => Ok(Self::new(self.0.in_ring(ring)?.div_exact_with(&*divisor.0.in_ring(ring)?, context)?)))
        }

        /// `(q, r)` with `c^k * self == q * divisor + r` and `r` of lower degree in `variable`. Here `c` is the
        /// divisor's leading coefficient in it, and `k` one more than the difference of the degrees, or else zero.
        fn pseudo_div_rem, pseudo_div_rem_with(&self, divisor: &Self, variable: &str; context) -> (Self, Self) {
            let mut setting = setting_of([self, divisor])?;
            let place = place(&mut setting, variable)?;
            let variable = &setting.variables[place];
            let steps = (self.degree(variable) + 1).saturating_sub(divisor.degree(variable));
            let multiplier = divisor.leading_coefficient_in(variable)?.pow_with(steps, context)?;

            // With the variable greatest in `Lex`, the pseudo-remainder is the normal form of the multiple.
            let mut lex = Setting { order: Order::Lex, ..setting.clone() };
            lex.variables[..=place].rotate_right(1);
            let multiple = self.mul_with(&multiplier, context)?.moved_to(&lex)?;
            let (quotients, rest) = multiple.div_rem_with(&[divisor.moved_to(&lex)?], context)?;
            Ok((quotients[0].moved_to(&setting)?, rest.moved_to(&setting)?))
        }

        /// The [`gcd`](Self::gcd), and both operands divided by it.
        fn gcd_cofactors, gcd_cofactors_with(&self, other: &Self; context) -> Cofactors<Self> {
            in_setting!(setting_of([self, other])?, ring => {
                let found = self.0.in_ring(ring)?.gcd_cofactors_with(&*other.0.in_ring(ring)?, context)?;
                Ok([found.gcd, found.left, found.right].map(Self::new).into())
            })
        }

        /// The gcd: over ZZ with its content and a positive leading coefficient, otherwise monic.
        fn gcd, gcd_with(&self, other: &Self; context) -> Self {
            Self::gcd_of([self, other], context)
        }

        /// The lcm, normalized as the gcd is.
        fn lcm, lcm_with(&self, other: &Self; context) -> Self {
            Self::lcm_of([self, other], context)
        }

        /// The determinant of the Sylvester matrix in a variable, with the rows of `self` first.
        fn resultant, resultant_with(&self, other: &Self, variable: &str; context) -> Self {
            let mut setting = setting_of([self, other])?;
            let place = place(&mut setting, variable)?;
            self.resultant_at(other, &setting, place, context)
        }

        /// The discriminant in a variable; zero if that does not occur.
        fn discriminant, discriminant_with(&self, variable: &str; context) -> Self {
            let mut setting = setting_of([self])?;
            let place = place(&mut setting, variable)?;
            in_setting!(setting, ring => Ok(Self::new(self.0.in_ring(ring)?.discriminant_with(place, context)?)))
        }

        /// This polynomial with each named variable or parameter replaced by a polynomial, all at once.
        fn substitute, substitute_with(&self, values: &[(&str, Self)]; context) -> Self {
            let mut setting = setting_of(std::iter::once(self).chain(values.iter().map(|value| &value.1)))?;
            if let Base::Parameters(field) = &setting.base
                && values.iter().any(|value| field.parameters().iter().any(|name| name == value.0))
            {
                let fractions = values.iter().map(|(name, value)| Ok((*name, value.to_fraction_with(context)?)));
                let fractions = fractions.collect::<Result<Vec<_>>>()?;
                let image = self.to_fraction_with(context)?.substitute_with(&fractions, context)?;
                return image.over_parameters(field.parameters(), self.order(), context);
            }
            values.iter().try_for_each(|value| place(&mut setting, value.0).map(drop))?;
            let places = values.iter().map(|value| place(&mut setting, value.0)).collect::<Result<Vec<_>>>()?;
            in_setting!(setting, ring => {
                let values = all_in(values.iter().map(|value| &value.1), ring)?.into_iter().map(Cow::into_owned);
                Ok(Self::new(self.0.in_ring(ring)?.substitute_with(&Vec::from_iter(places.into_iter().zip(values)), context)?))
            })
        }
    }

    /// The value where each named variable or parameter is a number; modulo a prime, the least residue.
    ///
    /// ```
    /// let f: monic::Poly = "x^2*y - 1/2".parse()?;
    /// assert_eq!(f.evaluate(&[("x", 3), ("y", -1)])?.to_string(), "-19/2");
    /// # Ok::<(), monic::Error>(())
    /// ```
    ///
    /// It fails if the value is not a rational number, for which there is [`substitute`](Self::substitute).
    pub fn evaluate<V: Clone + Into<Rational>>(&self, values: &[(&str, V)]) -> Result<Rational> {
        self.evaluate_with(values, Context::plain())
    }

    /// [`evaluate`](Self::evaluate) under a context.
    pub fn evaluate_with<V: Clone + Into<Rational>>(
        &self,
        values: &[(&str, V)],
        context: &Context,
    ) -> Result<Rational> {
        let values = Vec::from_iter(values.iter().map(|(name, value)| (*name, Self::from(value.clone().into()))));
        let value = self.substitute_with(&values, context)?;
        value.to_constant().ok_or_else(|| Error::NotNumber(value.to_string()))
    }

    pub(crate) fn resultant_at(
        &self,
        other: &Self,
        setting: &Setting,
        place: usize,
        context: &Context,
    ) -> Result<Self> {
        in_setting!(setting, ring => Ok(Self::new(self.0.in_ring(ring)?.resultant_with(&*other.0.in_ring(ring)?, place, context)?)))
    }

    pub(crate) fn div_rem_on(
        &self,
        driver: Representation,
        divisors: &[Self],
        context: &Context,
    ) -> Result<(Vec<Self>, Self)> {
        let setting = setting_of(std::iter::once(self).chain(divisors))?;
        // Whole quotients are found much faster without fractions.
        if let (Any::Integers(f), [Self(Any::Integers(g))]) = (&self.0, divisors)
            && driver == Representation::Packed
            && f.ring() == g.ring()
            && let Some(quotient) = f.try_div(g, context)?
        {
            return Ok((vec![Self::new(quotient)], Self::new(f.ring().zero())));
        }
        in_field!(setting, ring => {
            let divisors: Vec<_> = all_in(divisors, ring)?.into_iter().map(Cow::into_owned).collect();
            let (quotients, rest) = driver.division(&*self.0.in_ring(ring)?, &divisors, context)?;
            Ok((quotients.into_iter().map(Self::new).collect(), Self::new(rest)))
        })
    }

    /// The antiderivative in a variable that has no constant term. Fails if the characteristic divides an exponent.
    pub fn antiderivative(&self, variable: &str) -> Result<Self> {
        let raised = |(power, coefficient): (u64, Self)| Ok((power + 1, coefficient.div_exact(&(power + 1).into())?));
        let powers = self.collect(variable)?.into_iter().map(raised).collect::<Result<_>>()?;
        self.lift(0).add_with(&Self::from_powers(&Self::variable(variable)?, powers)?, Context::plain())
    }

    /// The derivative by a variable or a parameter.
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        if self.parameters().iter().any(|name| name == variable) {
            let derivative = self.to_fraction()?.derivative(variable)?;
            return derivative.over_parameters(self.parameters(), self.order(), Context::plain());
        }
        let mut setting = setting_of([self])?;
        let place = place(&mut setting, variable)?;
        in_setting!(setting, ring => Ok(Self::new(self.0.in_ring(ring)?.derivative(place)?)))
    }

    /// The gcd of a list that is not empty.
    pub fn gcd_of<'a>(polys: impl IntoIterator<Item = &'a Self> + Clone, context: &Context) -> Result<Self> {
        Self::gcd_on(Representation::Packed, polys, context)
    }

    pub(crate) fn gcd_on<'a>(
        driver: Representation,
        polys: impl IntoIterator<Item = &'a Self> + Clone,
        context: &Context,
    ) -> Result<Self> {
        in_setting!(setting_of(polys.clone())?, ring => fold(all_in(polys, ring)?, |a, b| driver.common_divisor(a, b, context)))
    }

    /// The lcm of a list that is not empty.
    pub fn lcm_of<'a>(polys: impl IntoIterator<Item = &'a Self> + Clone, context: &Context) -> Result<Self> {
        in_setting!(setting_of(polys.clone())?, ring => fold(all_in(polys, ring)?, |a, b| a.lcm_with(b, context)))
    }

    /// The reduced, monic Gröbner basis over a field, in the first generator's order; empty for the zero ideal.
    /// [`monic_groebner::groebner_basis`] says when it is proved.
    pub fn groebner_basis(generators: &[Self], context: &Context) -> Result<Vec<Self>> {
        Self::groebner_basis_on(Representation::Packed, generators, context)
    }

    pub(crate) fn groebner_basis_on(
        driver: Representation,
        generators: &[Self],
        context: &Context,
    ) -> Result<Vec<Self>> {
        if generators.is_empty() {
            return Ok(Vec::new());
        }
        in_field!(setting_of(generators)?, ring => {
            let generators: Vec<_> = all_in(generators, ring)?.into_iter().map(Cow::into_owned).collect();
            Ok(driver.basis(&generators, context)?.into_iter().map(Self::new).collect())
        })
    }

    /// The polynomial of least degree in `variable` through points `(x, y)`. Each `x` is a number and occurs once; a
    /// `y` may hold other variables.
    pub fn interpolate(points: &[(Self, Self)], variable: &str, context: &Context) -> Result<Self> {
        let mut setting = setting_of(points.iter().flat_map(|(x, y)| [x, y]))?;
        let place = place(&mut setting, variable)?;
        in_field!(setting, ring => interpolate(points, ring, place, context))
    }
}

fn fold<R: Coefficients>(
    polys: Vec<Cow<Typed<R>>>,
    step: impl Fn(&Typed<R>, &Typed<R>) -> monic_core::Result<Typed<R>>,
) -> Result<Poly> {
    let last = polys.into_iter().map(Ok).reduce(|a, b| step(&*a?, &*b?).map(Cow::Owned));
    Ok(Poly::new(
        last.ok_or(monic_core::Error::InvalidArgument("the list of polynomials is empty"))??.into_owned().normalized(),
    ))
}

/// Interpolates the coefficients of each monomial of the values.
fn interpolate<F: Coefficients + Field>(
    points: &[(Poly, Poly)],
    ring: &TypedRing<F>,
    variable: usize,
    context: &Context,
) -> Result<Poly> {
    let invalid = |cause| Error::from(monic_core::Error::InvalidArgument(cause));
    let nodes: Option<Vec<_>> =
        all_in(points.iter().map(|point| &point.0), ring)?.iter().map(|x| x.to_constant()).collect();
    let (nodes, values) = (
        nodes.ok_or_else(|| invalid("interpolation needs numbers as its points"))?,
        all_in(points.iter().map(|point| &point.1), ring)?,
    );
    let mut monomials: std::collections::BTreeSet<_> =
        values.iter().flat_map(|value| value.terms()).map(|term| term.exponents).collect();
    monomials.insert(vec![0; ring.arity()]);
    let (dense, mut sum) = (DenseRing::new(ring.base().clone(), "x"), ring.zero());
    for monomial in monomials {
        context.checkpoint()?;
        if monomial[variable] > 0 {
            return Err(invalid("a value to interpolate holds the variable itself"));
        }
        let part =
            dense.interpolate(&nodes, &values.iter().map(|value| value.coefficient(&monomial)).collect::<Vec<_>>())?;
        sum.multiply_add(&monic_sparse::Term::new(ring.base().one(), monomial), &ring.embed(&part, variable)?)?;
    }
    Ok(Poly::new(sum))
}
