//! Number fields. Elements are polynomials in a generator, which inside is an algebraic integer so that products need
//! no fractions; in a large field of radicals they are [`sparse`] sums of those.

mod arithmetic;
mod gcd;
mod radicals;
mod relative;
mod sparse;
mod tower;
mod trager;
mod waves;

pub(crate) use radicals::is_real_radical;

use crate::symmetric::{lead, scaled_monic};
use crate::{AlgebraicNumber, Poly, RationalPoly};
use monic_core::{Context, Error, Integer, Result, Ring, twins};
use monic_dense::{DensePoly, slices};
use monic_domains::{Integers, Rational, Rationals, clear_denominators};
use monic_expr::Formula;
use monic_factor::Factor;
use monic_gcd::UnivariateResultant;
use monic_roots::toolkit::{Ball, Evaluator, integral, rational};
use sparse::{Primitive, Sparse};
use std::sync::Arc;

/// A field QQ(a) of finite degree, as coefficients for polynomials. Gcds over it are modular, and polynomials in any
/// number of variables factor.
///
/// ```
/// use monic_algebraic::NumberField;
/// use monic_core::Ring;
/// use monic_dense::DenseRing;
/// use monic_domains::Rationals;
///
/// let field = NumberField::new(&(DenseRing::new(Rationals, "w").generator().pow(4)? + 1))?;
/// let w = field.generator();
/// assert_eq!(field.pow(&field.sub(&w, &field.pow(&w, 3)), 2), field.int(2));
/// # Ok::<(), monic_core::Error>(())
/// ```
///
/// A field of real radicals and `I` whose degree is above 16 finds its primitive element only when that is needed, as
/// for factoring. Arithmetic there costs what the operands' terms do, whatever the degree.
///
/// # Errors
/// A method fails if a degree passes the size budget, or if the context stops it.
///
/// # Panics
/// [`generator`](Self::generator), [`minimal_polynomial`](Self::minimal_polynomial), [`element_of`](Self::element_of)
/// and [`to_polynomial`](Self::to_polynomial) panic in a field of radicals whose primitive element passes the default
/// size budget. After [`find_primitive_element`](Self::find_primitive_element) has succeeded, they cannot.
#[derive(Clone)]
pub struct NumberField(Arc<Form>);

enum Form {
    Dense(Dense),
    Sparse(Sparse),
}

struct Dense {
    /// The minimal polynomial of the integral generator, which is monic.
    modulus: Poly,
    /// The integral generator over the one that users see.
    scale: Integer,
    /// The integral generator as a complex number, if the field was given by such.
    embedding: Option<AlgebraicNumber>,
    /// The numbers that it was given by.
    generators: Vec<(Formula, NumberFieldElement)>,
    /// The basis in which elements are written, and each power of the integral generator in it.
    basis: Vec<Formula>,
    powers: Vec<Vec<(usize, Rational)>>,
}

impl Dense {
    /// For a rational number, only the first one.
    fn basis_coordinates(&self, a: &NumberFieldElement) -> Vec<Rational> {
        let mut coordinates = vec![Rational::ZERO; if a.numerators.len() > 1 { self.basis.len() } else { 1 }];
        for (weight, power) in a.coordinates().iter().zip(&self.powers).filter(|entry| !entry.0.is_zero()) {
            power.iter().for_each(|(at, entry)| coordinates[*at] += weight * entry);
        }
        coordinates
    }
}

/// An element of a [`NumberField`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NumberFieldElement {
    /// For the powers of the integral generator, or for one and the `monomials`; without zeros at the end.
    numerators: Vec<Integer>,
    /// In a sparse field: the radicals that occur, ascending.
    monomials: Vec<radicals::Monomial>,
    /// Positive, and coprime to them.
    denominator: Integer,
}

impl NumberFieldElement {
    fn new(mut numerators: Vec<Integer>, mut denominator: Integer) -> Self {
        slices::trim(&Integers, &mut numerators);
        let common = numerators
            .iter()
            .fold(denominator.clone(), |common, n| if common.is_one() { common } else { common.gcd(n) });
        if !common.is_one() {
            numerators.iter_mut().chain([&mut denominator]).for_each(|n| *n /= &common);
        }
        Self { numerators, monomials: Vec::new(), denominator }
    }

    fn from_coordinates(coordinates: &[Rational]) -> Self {
        let (numerators, denominator) = clear_denominators(coordinates);
        Self { numerators: slices::trimmed(&Integers, numerators), monomials: Vec::new(), denominator }
    }

    fn coordinates(&self) -> Vec<Rational> {
        monic_domains::lifting::over(&self.numerators, &self.denominator)
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        (self.numerators.len() < 2).then(|| {
            Rational::from_parts([self.numerators.first().cloned().unwrap_or_default(), self.denominator.clone()])
        })
    }

    /// Its value where the integral generator lies in a ball.
    fn enclose(&self, generator: &Ball, bits: u64) -> Ball {
        let top = Evaluator::new(Poly::new(&Integers, self.numerators.clone())).over(generator, bits);
        top.times(&Ball::rational(&Rational::from_parts([Integer::ONE, self.denominator.clone()]), bits), bits)
    }
}

impl From<Rational> for NumberFieldElement {
    fn from(value: Rational) -> Self {
        let [numerator, denominator] = value.into_parts();
        Self { numerators: slices::trimmed(&Integers, vec![numerator]), monomials: Vec::new(), denominator }
    }
}

impl NumberField {
    /// The field in which a polynomial has a root. The generator is named after the polynomial's variable.
    ///
    /// # Errors
    /// [`Error::NotIrreducible`].
    pub fn new(minimal: &DensePoly<Rationals>) -> Result<Self> {
        let [(factor, 1)] = &integral(minimal).factor()?.factors[..] else { return Err(Error::NotIrreducible) };
        Ok(Self::simple(factor, &Formula::symbol(minimal.ring().variable()), None))
    }

    /// For a minimal polynomial that leads with a positive coefficient.
    fn simple(minimal: &Poly, generator: &Formula, embedding: Option<AlgebraicNumber>) -> Self {
        let (scale, degree) = (lead(minimal).clone(), minimal.coefficients().len() - 1);
        let modulus = Poly::new(&Integers, scaled_monic(minimal, &scale));
        let mut element = vec![Integer::ZERO, Integer::ONE];
        arithmetic::reduce(&mut element, modulus.coefficients());
        let mut dense = Dense {
            generators: vec![(generator.clone(), NumberFieldElement::new(element, scale.clone()))],
            basis: (0..degree).map(|power| generator.pow(power).expand()).collect(),
            powers: slices::powers(&Integers, &scale, degree)
                .into_iter()
                .enumerate()
                .map(|(at, power)| vec![(at, power.into())])
                .collect(),
            modulus,
            scale,
            embedding,
        };
        dense.write_in_multiple_angles();
        Self::from_dense(dense)
    }

    fn from_dense(dense: Dense) -> Self {
        Self(Arc::new(Form::Dense(dense)))
    }

    fn dense(&self) -> &Dense {
        match &*self.0 {
            Form::Dense(dense) => dense,
            Form::Sparse(_) => unreachable!("a sparse field hands this work to its primitive form"),
        }
    }

    fn sparse(&self) -> Option<&Sparse> {
        if let Form::Sparse(sparse) = &*self.0 { Some(sparse) } else { None }
    }

    /// For a sparse field, the same one with a primitive element.
    fn primitive(&self, context: &Context) -> Result<Option<&Primitive>> {
        self.sparse().map(|sparse| sparse.primitive(context)).transpose()
    }

    fn primitive_or_panic(&self) -> Option<&Primitive> {
        self.primitive(Context::plain()).unwrap_or_else(|error| panic!("{error}"))
    }

    fn named_generators(&self) -> &[(Formula, NumberFieldElement)] {
        self.sparse().map_or_else(|| &self.dense().generators, |sparse| &sparse.generators)
    }

    /// The degree over QQ.
    pub fn degree(&self) -> usize {
        self.sparse().map_or_else(|| self.dense().basis.len(), |sparse| sparse.degree)
    }

    /// A primitive element: all others are polynomials in it.
    pub fn generator(&self) -> NumberFieldElement {
        self.element_of(&DensePoly::new(&Rationals, vec![Rational::ZERO, Rational::ONE]))
    }

    /// The monic minimal polynomial of the [`generator`](Self::generator).
    pub fn minimal_polynomial(&self) -> DensePoly<Rationals> {
        if let Some(primitive) = self.primitive_or_panic() {
            return primitive.field.minimal_polynomial();
        }
        self.to_polynomial(&NumberFieldElement::new(self.dense().modulus.coefficients().to_vec(), Integer::ONE)).monic()
    }

    /// The value of a polynomial at the generator.
    #[allow(clippy::wrong_self_convention)]
    pub fn element_of(&self, f: &DensePoly<Rationals>) -> NumberFieldElement {
        if let Some(primitive) = self.primitive_or_panic() {
            return (primitive.back)(&primitive.field.element_of(f));
        }
        let powers = slices::powers(
            &Rationals,
            &Rational::from_parts([Integer::ONE, self.dense().scale.clone()]),
            f.coefficients().len(),
        );
        let (numerators, denominator) =
            clear_denominators(&Vec::from_iter(f.coefficients().iter().zip(powers).map(|(c, power)| c * power)));
        self.reduced(numerators, denominator)
    }

    /// The polynomial of least degree whose value at the generator is `a`.
    pub fn to_polynomial(&self, a: &NumberFieldElement) -> DensePoly<Rationals> {
        if let Some(primitive) = self.primitive_or_panic() {
            return primitive.field.to_polynomial(&(primitive.there)(a));
        }
        let mut coefficients = a.coordinates();
        Rationals.mul_pointwise(
            &mut coefficients,
            &slices::powers(&Rationals, &(&self.dense().scale).into(), a.numerators.len()),
        );
        DensePoly::new(&Rationals, coefficients)
    }

    /// An element in terms of what the field was given by.
    pub fn to_formula(&self, a: &NumberFieldElement) -> Formula {
        if let Some(sparse) = self.sparse() {
            return sparse.to_formula(a);
        }
        let dense = self.dense();
        let terms = dense.basis.iter().zip(dense.basis_coordinates(a)).filter(|term| !term.1.is_zero());
        terms.map(|(basis, coordinate)| basis * Formula::from(coordinate)).sum()
    }

    /// The sum of the conjugates of `a`.
    pub fn trace(&self, a: &NumberFieldElement) -> Result<Rational> {
        if self.sparse().is_some() {
            // The conjugates of a radical sum to zero.
            let rational_part = a.coordinates().into_iter().next().unwrap_or_default();
            return Ok(rational_part * Rational::from(self.degree()));
        }
        let f = rational(&self.dense().modulus);
        crate::sum_over_roots(&f, &RationalPoly::new(&Rationals, a.coordinates()), &f.ring().one())
    }

    /// The product of the conjugates of `a`.
    pub fn norm(&self, a: &NumberFieldElement) -> Result<Rational> {
        if let Some(primitive) = self.primitive(Context::plain())? {
            return primitive.field.norm(&(primitive.there)(a));
        }
        let top = self.dense().modulus.resultant(&Poly::new(&Integers, a.numerators.clone()))?;
        Rational::new(top, a.denominator.pow(self.degree() as u64)).ok_or(Error::DivisionByZero)
    }

    twins! {
        /// Finds the primitive element, where a field of radicals has put that off.
        fn find_primitive_element, find_primitive_element_with(&self; context) -> () {
            self.primitive(context).map(drop)
        }

        /// The values that the generator can have among the complex numbers, one for each embedding.
        fn embeddings, embeddings_with(&self; context) -> Vec<AlgebraicNumber> {
            self.find_primitive_element_with(context)?;
            AlgebraicNumber::conjugates_of(&integral(&self.minimal_polynomial()), true, context)
        }

        /// The value of `a` where the generator is one of the [`embeddings`](Self::embeddings).
        fn embed, embed_with(&self, a: &NumberFieldElement, generator: &AlgebraicNumber; context) -> AlgebraicNumber {
            self.find_primitive_element_with(context)?;
            if rational(generator.minimal_polynomial()).monic() != self.minimal_polynomial() {
                return Err(Error::RingMismatch);
            }
            generator.polynomial_value(self.to_polynomial(a).coefficients(), context)
        }

        /// The value of `a` in a field that was [`generated_by`](Self::generated_by) complex numbers.
        fn to_number, to_number_with(&self, a: &NumberFieldElement; context) -> AlgebraicNumber {
            if let Some(sparse) = self.sparse() {
                return AlgebraicNumber::from_formula_with(&sparse.to_formula(a), context);
            }
            self.embedding()?.polynomial_value(&a.coordinates(), context)
        }
    }

    fn embedding(&self) -> Result<&AlgebraicNumber> {
        self.dense().embedding.as_ref().ok_or(Error::InvalidArgument("the field was not given by complex numbers"))
    }
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        match (&*self.0, &*other.0) {
            _ if Arc::ptr_eq(&self.0, &other.0) => true,
            (Form::Dense(a), Form::Dense(b)) => a.modulus == b.modulus && a.generators == b.generators,
            (Form::Sparse(a), Form::Sparse(b)) => a.generators == b.generators,
            _ => false,
        }
    }
}

impl Eq for NumberField {}

/// As `QQ(sqrt(2), I)`.
impl std::fmt::Display for NumberField {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "QQ({})", self.generators().map(Formula::to_string).collect::<Vec<_>>().join(", "))
    }
}

impl std::fmt::Debug for NumberField {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}
