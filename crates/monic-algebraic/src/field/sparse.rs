//! A large field of [radicals](super::radicals) as a [`NumberField`], and the way to its primitive element, which only
//! factoring and its like need.

use super::gcd::FieldPoly;
use super::radicals::{Monomial, Radicals, Span, is_real_radical};
use super::{Form, NumberField, NumberFieldElement as Element};
use crate::{AlgebraicNumber, Poly};
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_domains::{Integers, Rational};
use monic_expr::Formula;
use std::sync::{Arc, OnceLock};

/// Up to this degree a primitive element is found in milliseconds.
const EAGER_DEGREE: usize = 16;

pub struct Sparse {
    pub radicals: Radicals,
    span: Span,
    pub degree: usize,
    pub generators: Vec<(Formula, Element)>,
    primitive: OnceLock<Primitive>,
}

/// The same field with a primitive element.
pub struct Primitive {
    pub field: NumberField,
    pub there: Homomorphism,
    pub back: Homomorphism,
}

pub type Homomorphism =
    Box<dyn Fn(&Element) -> Element + Send + Sync + std::panic::RefUnwindSafe + std::panic::UnwindSafe>;

impl Primitive {
    pub fn polynomial(&self, f: &FieldPoly) -> FieldPoly {
        f.map_coefficients(&f.ring().with_base(self.field.clone()), &self.there)
    }
}

impl Sparse {
    /// The field of some numbers, if they are products of real radicals and `I`, and its degree is high.
    pub fn field_of(numbers: &[&Formula], context: &Context) -> Result<Option<NumberField>> {
        let sparse = Self::of(numbers)?.filter(|sparse| sparse.degree > EAGER_DEGREE);
        // An inverse can hold every power of one root.
        let orders =
            sparse.iter().flat_map(|sparse| sparse.span.generators(&sparse.radicals)).map(|generator| generator.2);
        context.reserve(1024.0 * orders.max().unwrap_or(0) as f64)?;
        Ok(sparse.map(|sparse| NumberField(Arc::new(Form::Sparse(sparse)))))
    }

    fn of(numbers: &[&Formula]) -> Result<Option<Self>> {
        let Some((radicals, elements)) = Radicals::of(numbers) else { return Ok(None) };
        let span = Span::of(&radicals, elements.iter().flat_map(|element| &element.monomials));
        let degree = span
            .degree(&radicals)
            .ok_or(Error::InvalidArgument("the degree of a number field passes the limit of 2^64"))?;
        let generators = numbers.iter().map(|&number| number.clone()).zip(elements).collect();
        Ok(Some(Self { radicals, span, degree, generators, primitive: OnceLock::new() }))
    }

    /// The element for a rational multiple of one of the field's monomials.
    pub fn monomial(&self, formula: &Formula) -> Option<Element> {
        let is_member = |monomial: &Monomial| self.span.coordinates(&self.radicals, monomial).is_some();
        self.radicals.element(formula).filter(|element| element.monomials.iter().all(is_member))
    }

    pub fn to_formula(&self, a: &Element) -> Formula {
        let term =
            |(monomial, numerator): (Monomial, &Integer)| self.radicals.formula(&monomial) * Formula::from(numerator);
        self.radicals.terms(a).map(term).sum::<Formula>() / Formula::from(&a.denominator)
    }

    pub fn primitive(&self, context: &Context) -> Result<&Primitive> {
        if let Some(known) = self.primitive.get() {
            return Ok(known);
        }
        // One root brings its binomial; several need linear algebra.
        let power = if self.generators.len() == 1 { 2 } else { 3 };
        context.reserve(64.0 * (self.degree as f64).powi(power))?;
        let numbers = Vec::from_iter(self.generators.iter().map(|generator| &generator.0));
        let field = NumberField::tower(&numbers, context)?;
        let (there, back) = (self.map_into(&field, context)?, field.map_into(&self.copy(), context)?);
        Ok(self.primitive.get_or_init(|| Primitive { field, there, back }))
    }

    /// The field anew, so that what it remembers does not hold on to itself.
    fn copy(&self) -> NumberField {
        NumberField(Arc::new(Form::Sparse(Self {
            radicals: self.radicals.clone(),
            span: self.span.clone(),
            degree: self.degree,
            generators: self.generators.clone(),
            primitive: OnceLock::new(),
        })))
    }

    pub fn map_into(&self, other: &NumberField, context: &Context) -> Result<Homomorphism> {
        let pair = |(_, monomial, _): (usize, &Monomial, u64)| {
            let image = other.element_with(&self.radicals.formula(monomial), context)?.ok_or(Error::RingMismatch)?;
            Ok((self.radicals.monomial(monomial), image))
        };
        let pairs: Vec<(Element, Element)> = self.span.generators(&self.radicals).map(pair).collect::<Result<_>>()?;
        let (radicals, span, field, other) = (self.radicals.clone(), self.span.clone(), self.copy(), other.clone());
        Ok(Box::new(move |a| {
            radicals.terms(a).fold(other.zero(), |sum, (monomial, numerator)| {
                let powers = span.coordinates(&radicals, &monomial).expect("the element belongs to the field");
                let (mut multiple, mut image) = (field.one(), other.one());
                for ((generator, generator_image), power) in pairs.iter().zip(powers).filter(|entry| entry.1 > 0) {
                    multiple = field.mul(&multiple, &field.pow(generator, power));
                    image = other.mul(&image, &other.pow(generator_image, power));
                }
                let excess = &multiple.numerators[multiple.numerators.len() - 1];
                let weight = Rational::new(numerator.clone(), &a.denominator * excess).expect("no radical is zero");
                other.add(&sum, &other.mul(&image, &weight.into()))
            })
        }))
    }
}

impl AlgebraicNumber {
    /// A product of real radicals, as a root of one binomial. That is irreducible because no lower power is rational.
    pub(crate) fn from_real_radical(formula: &Formula, context: &Context) -> Result<Option<Self>> {
        let Some(sparse) = is_real_radical(formula).then(|| Sparse::of(&[formula])).transpose()?.flatten() else {
            return Ok(None);
        };
        let (degree, element) = (sparse.degree, sparse.generators[0].1.clone());
        let field = NumberField(Arc::new(Form::Sparse(sparse)));
        context.reserve(degree as f64 * (256.0 + field.height(&element)))?;

        let power = field.pow(&element, degree as u64).to_rational().expect("the degree is the monomial's order");
        let mut binomial = vec![Integer::ZERO; degree + 1];
        (binomial[0], binomial[degree]) = (-power.numerator(), power.denominator().clone());
        let mut real = Self::conjugates_of(&Poly::new(&Integers, binomial), false, context)?.into_iter();
        Ok(if formula.looks_negative() { real.next() } else { real.last() })
    }
}

impl NumberField {
    /// The numbers to adjoin for a formula: the factors of its terms, but with a term's real radicals as one, since
    /// `1.05^(1/365)` has three of those.
    #[doc(hidden)]
    pub fn generators_in(formula: &Formula) -> Vec<Formula> {
        let mut generators = Vec::new();
        for term in formula.terms() {
            let (radicals, others): (Vec<_>, Vec<_>) =
                term.split_coefficient().1.iter().cloned().partition(is_real_radical);
            generators.extend(others.into_iter().chain([radicals.into_iter().product()]));
        }
        generators
    }
}
