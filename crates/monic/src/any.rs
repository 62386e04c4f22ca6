//! The one place where the coefficient ring is chosen at run time.

use crate::extension::{BigGaloisField, GaloisField};
use crate::parameters::RationalFunctions;
use monic_algebraic::{NumberField, NumberFieldElement};
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_domains::{BigPrimeField, Integers, PrimeField64, Rational, Rationals};
use monic_expr::Formula;
use monic_factor::FactorCoefficients;
use monic_monomial::Order;
use monic_sparse::{Builder, SparsePoly, SparseRing};
use std::borrow::Cow;

pub type Typed<R> = SparsePoly<R, Order>;
pub type TypedRing<R> = SparseRing<R, Order>;

/// A coefficient ring.
#[derive(Clone, Debug, PartialEq)]
pub enum Base {
    Integers(Integers),
    Rationals(Rationals),
    Word(PrimeField64),
    Big(BigPrimeField),
    Number(NumberField),
    Extension(GaloisField),
    BigExtension(BigGaloisField),
    Parameters(RationalFunctions),
}

/// A polynomial over one of them.
#[derive(Clone)]
pub enum Any {
    Integers(Typed<Integers>),
    Rationals(Typed<Rationals>),
    Word(Typed<PrimeField64>),
    Big(Typed<BigPrimeField>),
    Number(Typed<NumberField>),
    Extension(Typed<GaloisField>),
    BigExtension(Typed<BigGaloisField>),
    Parameters(Typed<RationalFunctions>),
}

/// Evaluates `body` with the typed content of a [`Base`] or an [`Any`].
macro_rules! typed {
    ($kind:ident, $value:expr, $name:pat => $body:expr) => {
        match $value {
            $kind::Integers($name) => $body,
            $kind::Rationals($name) => $body,
            $kind::Word($name) => $body,
            $kind::Big($name) => $body,
            $kind::Number($name) => $body,
            $kind::Extension($name) => $body,
            $kind::BigExtension($name) => $body,
            $kind::Parameters($name) => $body,
        }
    };
}

/// The methods of [`Coefficients`] that tie a ring to its variant of [`Base`] and [`Any`].
macro_rules! wraps {
    ($variant:ident) => {
        fn to_base(&self) -> Base {
            Base::$variant(Clone::clone(self))
        }
        fn wrap(f: Typed<Self>) -> Any {
            Any::$variant(f)
        }
        fn unwrap(any: &Any) -> Option<&Typed<Self>> {
            if let Any::$variant(f) = any { Some(f) } else { None }
        }
    };
}

impl Base {
    pub fn prime_field(p: &Integer) -> Result<Self> {
        p.to_u64().map_or_else(|| BigPrimeField::new(p).map(Self::Big), |word| PrimeField64::new(word).map(Self::Word))
    }

    pub fn characteristic(&self) -> Integer {
        typed!(Self, self, ring => ring.characteristic()).expect("each of these rings knows it")
    }

    /// The names that belong to the coefficients: a generator's, and the parameters.
    pub fn names(&self) -> Vec<String> {
        let parameters = if let Self::Parameters(field) = self { field.parameters() } else { &[] };
        self.generator_name().into_iter().chain(parameters.iter().cloned()).collect()
    }

    /// The ring that both map into.
    pub fn join(self, other: Self) -> Result<Self> {
        let is_named = self.generator_name().or(other.generator_name()).is_some();
        match (self, other) {
            (Self::Integers(_), wider)
            | (wider, Self::Integers(_))
            | (Self::Rationals(_), wider)
            | (wider, Self::Rationals(_)) => Ok(wider),
            (Self::Parameters(field), other) | (other, Self::Parameters(field)) => {
                field.join(other).map(Self::Parameters)
            }
            (field @ (Self::Extension(_) | Self::BigExtension(_)), prime @ (Self::Word(_) | Self::Big(_)))
            | (prime @ (Self::Word(_) | Self::Big(_)), field @ (Self::Extension(_) | Self::BigExtension(_))) => {
                (field.characteristic() == prime.characteristic()).then_some(field).ok_or(Error::RingMismatch)
            }
            (Self::Number(a), Self::Number(b)) if a != b && !is_named => {
                let generators: Vec<Formula> = a.generators().chain(b.generators()).cloned().collect();
                NumberField::generated_by(&generators).map(Self::Number)
            }
            (a, b) => (a == b).then_some(a).ok_or(Error::RingMismatch),
        }
    }
}

/// What the rings of [`Base`] have in common.
pub trait Coefficients: FactorCoefficients {
    /// Whether the other drivers are compiled for this ring too.
    const HAS_DRIVERS: bool = true;

    fn to_base(&self) -> Base;
    fn wrap(f: Typed<Self>) -> Any;
    fn unwrap(any: &Any) -> Option<&Typed<Self>>;
    /// The element as a number; a residue is its least one.
    fn to_rational(a: &Self::Elem) -> Option<Rational>;

    fn to_formula(&self, a: &Self::Elem) -> Formula {
        Self::to_rational(a).unwrap_or_default().into()
    }

    /// The value of an algebraic number, if the ring holds it.
    fn algebraic(&self, number: &Formula, _context: &Context) -> Result<Option<Self::Elem>> {
        number.as_rational().map(|value| self.rational(value)).transpose()
    }

    /// The images of elements of a number field.
    fn images_from(&self, _field: &NumberField, _elements: &[NumberFieldElement]) -> Result<Vec<Self::Elem>> {
        Err(Error::RingMismatch)
    }

    /// For a list that is not empty.
    fn groebner_basis(generators: &[Typed<Self>], context: &Context) -> Result<Vec<Typed<Self>>>
    where
        Self: monic_core::Field,
    {
        monic_groebner::groebner_basis_with(generators, context)
    }

    /// A polynomial of another ring, which has no variable that this one lacks.
    fn import(any: &Any, ring: &TypedRing<Self>) -> Result<Typed<Self>> {
        let base = ring.base();
        if let Some(f) = Self::unwrap(any).filter(|f| f.base() == base) {
            return renamed(f, ring);
        }
        let f = match any {
            Any::Integers(f) => recast(f, base)?,
            Any::Rationals(f) => recast(f, base)?,
            Any::Word(f) => recast(f, base)?,
            Any::Big(f) => recast(f, base)?,
            Any::Number(f) => {
                f.with_coefficients(&f.ring().with_base(base.clone()), base.images_from(f.base(), f.coefficients())?)
            }
            Any::Extension(_) | Any::BigExtension(_) | Any::Parameters(_) => return Err(Error::RingMismatch),
        };
        if f.ring() == ring { Ok(f) } else { renamed(&f, ring) }
    }

    fn rational(&self, value: &Rational) -> Result<Self::Elem> {
        let top = self.integer(value.numerator());
        if value.denominator().is_one() { Ok(top) } else { self.quotient(&top, &self.integer(value.denominator())) }
    }

    /// Over ZZ, [`Error::NotInvertible`] asks for the rationals.
    fn quotient(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        self.div_exact(a, b).ok_or(if self.is_zero(b) { Error::DivisionByZero } else { Error::NotInvertible })
    }
}

macro_rules! coefficients {
    ($($ring:ty, $variant:ident;)*) => {$(
        impl Coefficients for $ring {
            wraps!($variant);

            fn to_rational(a: &Self::Elem) -> Option<Rational> {
                Some(Clone::clone(a).into())
            }
        }
    )*};
}

coefficients! {
    Integers, Integers;
    Rationals, Rationals;
    PrimeField64, Word;
    BigPrimeField, Big;
}

impl Coefficients for NumberField {
    const HAS_DRIVERS: bool = false;

    wraps!(Number);

    fn to_rational(a: &Self::Elem) -> Option<Rational> {
        a.to_rational()
    }

    fn to_formula(&self, a: &Self::Elem) -> Formula {
        Self::to_formula(self, a)
    }

    fn algebraic(&self, number: &Formula, context: &Context) -> Result<Option<Self::Elem>> {
        self.element_with(number, context)
    }

    fn images_from(&self, field: &NumberField, elements: &[NumberFieldElement]) -> Result<Vec<Self::Elem>> {
        Ok(elements.iter().map(field.map_into(self, Context::plain())?).collect())
    }
}

/// Where polynomials live: coefficients, variables and order.
#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    pub base: Base,
    pub variables: Vec<String>,
    pub order: Order,
}

impl Setting {
    pub fn ring<R: Ring>(&self, base: &R) -> Result<TypedRing<R>> {
        SparseRing::new(base.clone(), &self.variables).with_order(self.order.clone())
    }

    /// The setting that holds all of some polynomials. It has the first one's order. Variables keep their places if one
    /// polynomial has them all, and are sorted by name otherwise.
    pub fn common<'a>(all: impl IntoIterator<Item = &'a Any>) -> Result<Self> {
        let mut settings = all
            .into_iter()
            .map(|any| typed!(Any, any, f => (f.base().to_base(), f.ring().variables(), f.ring().order())));
        let (base, variables, order) =
            settings.next().ok_or(Error::InvalidArgument("the list of polynomials is empty"))?;
        let mut common = Self { base, variables: variables.to_vec(), order: order.clone() };
        for (base, variables, _) in settings {
            common.base = common.base.join(base)?;
            common.include(variables);
        }
        common.drop_names_of_base();
        Ok(common)
    }

    /// A variable that the coefficients name is their parameter or generator from here on.
    pub fn drop_names_of_base(&mut self) {
        let names = self.base.names();
        self.variables.retain(|name| !names.contains(name));
    }

    pub fn include(&mut self, variables: &[String]) {
        if self.variables == variables {
            return;
        }
        let all = sorted_names(self.variables.iter().chain(variables));
        if all.len() > self.variables.len() {
            self.variables = if all.len() == variables.len() { variables.to_vec() } else { all };
        }
    }

    /// Over a field, for operations that divide coefficients.
    pub fn over_field(self) -> Result<Self> {
        Ok(Self { base: self.base.join(Base::Rationals(Rationals))?, ..self })
    }
}

/// Each name once, in the default order.
pub fn sorted_names<'a>(names: impl Iterator<Item = &'a String>) -> Vec<String> {
    let mut names: Vec<&String> = names.collect();
    names.sort_by(|a, b| monic_expr::compare_names(a, b));
    names.dedup();
    names.into_iter().cloned().collect()
}

/// The place of each of `names` among `variables`, or the first name that has none.
pub fn places<'a>(names: &'a [String], variables: &[String]) -> Result<Vec<usize>, &'a String> {
    let index: std::collections::HashMap<&String, usize> = variables.iter().zip(0..).collect();
    names.iter().map(|name| index.get(name).copied().ok_or(name)).collect()
}

impl Any {
    /// This polynomial in a ring that has its variables, and into which its coefficients map.
    pub fn in_ring<R: Coefficients>(&self, ring: &TypedRing<R>) -> Result<Cow<'_, Typed<R>>> {
        match R::unwrap(self) {
            Some(f) if f.ring() == ring => Ok(Cow::Borrowed(f)),
            _ => R::import(self, ring).map(Cow::Owned),
        }
    }
}

/// The image of a polynomial whose coefficients are all rational numbers or residues.
pub fn recast<S: Coefficients, R: Coefficients>(f: &Typed<S>, base: &R) -> Result<Typed<R>> {
    let coefficients = f.coefficients().iter().map(|c| base.rational(&S::to_rational(c).ok_or(Error::RingMismatch)?));
    Ok(f.with_coefficients(&f.ring().with_base(base.clone()), coefficients.collect::<Result<_>>()?))
}

/// `f` in a ring with the same coefficients. A variable that the ring lacks must be its generator, or not occur.
pub fn renamed<R: Coefficients>(f: &Typed<R>, ring: &TypedRing<R>) -> Result<Typed<R>> {
    if let Ok(places) = places(f.ring().variables(), ring.variables()) {
        return f.map_monomials(ring, |from, to| from.iter().zip(&places).for_each(|(&e, &place)| to[place] = e));
    }
    let base = ring.base();
    let mut builder = Builder::new(ring.space());
    for mut term in f.terms() {
        let mut exponents = vec![0; ring.arity()];
        for (name, exponent) in f.ring().variables().iter().zip(term.exponents).filter(|(_, exponent)| *exponent > 0) {
            if let Some(place) = ring.variables().iter().position(|known| known == name) {
                exponents[place] = exponent;
            } else {
                let generator = base.symbol(name).ok_or(Error::RingMismatch)?;
                let power = crate::exponent::power(base, &generator, &exponent.into(), Context::plain())?;
                base.mul_assign(&mut term.coefficient, &power);
            }
        }
        builder.push(term.coefficient, &exponents);
    }
    ring.adopt(builder.finish()?)
}
