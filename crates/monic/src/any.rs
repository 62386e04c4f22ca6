//! The one place where the coefficient ring is chosen at run time.

use monic_algebraic::{NumberField, NumberFieldElement};
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_domains::{BigPrimeField, Integers, PrimeField64, Rational, Rationals};
use monic_expr::Formula;
use monic_factor::FactorCoefficients;
use monic_monomial::Order;
use monic_sparse::{SparsePoly, SparseRing};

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
}

/// A polynomial over one of them.
#[derive(Clone)]
pub enum Any {
    Integers(Typed<Integers>),
    Rationals(Typed<Rationals>),
    Word(Typed<PrimeField64>),
    Big(Typed<BigPrimeField>),
    Number(Typed<NumberField>),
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
        }
    };
}

impl Base {
    pub fn prime_field(p: &Integer) -> Result<Self> {
        p.to_u64().map_or_else(|| BigPrimeField::new(p).map(Self::Big), |word| PrimeField64::new(word).map(Self::Word))
    }

    /// The ring that both map into.
    pub fn join(self, other: Self) -> Result<Self> {
        match (self, other) {
            (Self::Integers(_), wider)
            | (wider, Self::Integers(_))
            | (Self::Rationals(_), wider)
            | (wider, Self::Rationals(_)) => Ok(wider),
            (Self::Number(a), Self::Number(b)) if a != b => {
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
            fn to_base(&self) -> Base {
                Base::$variant(Clone::clone(self))
            }
            fn wrap(f: Typed<Self>) -> Any {
                Any::$variant(f)
            }
            fn unwrap(any: &Any) -> Option<&Typed<Self>> {
                if let Any::$variant(f) = any { Some(f) } else { None }
            }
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

    fn to_base(&self) -> Base {
        Base::Number(self.clone())
    }

    fn wrap(f: Typed<Self>) -> Any {
        Any::Number(f)
    }

    fn unwrap(any: &Any) -> Option<&Typed<Self>> {
        if let Any::Number(f) = any { Some(f) } else { None }
    }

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
#[derive(Clone, Debug)]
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
        Ok(common)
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
    pub fn in_ring<R: Coefficients>(&self, ring: &TypedRing<R>) -> Result<std::borrow::Cow<'_, Typed<R>>> {
        if let Some(f) = R::unwrap(self).filter(|f| f.ring() == ring) {
            return Ok(std::borrow::Cow::Borrowed(f));
        }
        fn recast<S: Coefficients, R: Coefficients>(f: &Typed<S>, base: &R) -> Result<Typed<R>> {
            let coefficients = f.coefficients().iter().map(|c| base.rational(&S::to_rational(c).unwrap_or_default()));
            Ok(f.with_coefficients(&f.ring().with_base(base.clone()), coefficients.collect::<Result<_>>()?))
        }
        let f = match self {
            Self::Number(f) => f.with_coefficients(
                &f.ring().with_base(ring.base().clone()),
                ring.base().images_from(f.base(), f.coefficients())?,
            ),
            _ => typed!(Any, self, f => recast(f, ring.base())?),
        };
        if f.ring() == ring {
            return Ok(std::borrow::Cow::Owned(f));
        }
        let places = places(f.ring().variables(), ring.variables()).map_err(|_| Error::RingMismatch)?;
        f.map_monomials(ring, |from, to| from.iter().zip(&places).for_each(|(&e, &place)| to[place] = e))
            .map(std::borrow::Cow::Owned)
    }
}
