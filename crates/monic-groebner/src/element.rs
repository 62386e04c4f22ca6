//! One element of the quotient by a zero-dimensional ideal: its minimal polynomial, and the larger ideal in which it
//! satisfies a given polynomial. Both come from its powers as vectors, so no monomial of high degree is ever formed.
//!
//! Each function takes a reduced basis in `GrevLex`, of dimension zero. Over QQ the powers swell, so those with
//! `rational` in their names work modulo primes.

use crate::fglm::first_relation;
use crate::groebner_basis_with;
use crate::modular::{Learned, RationalPoly};
use crate::quotient::{Multiplication, Quotient};
use crate::shape::{Shape, Tails};
use crate::strategy::in_lowest_terms;
use monic_core::{Context, Field, Result, Ring};
use monic_dense::DensePoly;
use monic_domains::lifting::over;
use monic_domains::{PrimeField64, Rational, Rationals};
use monic_sparse::{Order, SparsePoly, Term};

/// The monic polynomial of least degree that the element satisfies.
pub fn minimal_polynomial<F: Field>(
    basis: &[SparsePoly<F, Order>],
    element: &SparsePoly<F, Order>,
    context: &Context,
) -> Result<DensePoly<F>> {
    let (shape, tails) = Shape::of(element.ring().arity(), basis);
    let quotient = quotient_for(&shape, element, context)?;
    let coefficients = Powers::new(&quotient, &tails, element, context)?.minimal_polynomial(context)?;
    Ok(DensePoly::new(element.base(), coefficients))
}

/// [`minimal_polynomial`] by way of primes.
pub fn rational_minimal_polynomial(
    basis: &[RationalPoly],
    element: &RationalPoly,
    context: &Context,
) -> Result<DensePoly<Rationals>> {
    Learned::until(basis, context, |learned, _| {
        let quotient = quotient_for(&learned.shape, element, context)?;
        let image = |field: &PrimeField64, tails: &Tails<u64>, context: &Context| {
            let Some(element) = reduced(element, field) else { return Ok(None) };
            Powers::new(&quotient, tails, &element, context)?.minimal_polynomial(context).map(Some)
        };
        let Some(witness) = image(&learned.field, &learned.tails, context)? else { return Ok(None) };

        let length = witness.len();
        let derive = |field: &PrimeField64, tails: Tails<u64>, context: &Context| {
            Ok(image(field, &tails, context)?.filter(|found| found.len() == length).map(|found| vec![found]))
        };
        let lifted = learned.lift(&vec![witness], derive, context)?;
        Ok(lifted.map(|lifted| DensePoly::new(&Rationals, over(&lifted[0].0, &lifted[0].1))))
    })
}

/// The reduced basis of the ideal with `relation(element)` added.
pub fn with_relation<F: Field>(
    basis: &[SparsePoly<F, Order>],
    element: &SparsePoly<F, Order>,
    relation: &[F::Elem],
    context: &Context,
) -> Result<Vec<SparsePoly<F, Order>>> {
    let (shape, tails) = Shape::of(element.ring().arity(), basis);
    let quotient = quotient_for(&shape, element, context)?;
    let value = Powers::new(&quotient, &tails, element, context)?.value_of(relation, context)?;
    groebner_basis_with(&[basis, &[value]].concat(), context)
}

/// [`with_relation`] by way of primes.
pub fn rational_with_relation(
    basis: &[RationalPoly],
    element: &RationalPoly,
    relation: &[Rational],
    context: &Context,
) -> Result<Vec<RationalPoly>> {
    let (shape, tails) = Learned::until(basis, context, |learned, _| {
        let quotient = quotient_for(&learned.shape, element, context)?;
        let image = |field: &PrimeField64, tails: Tails<u64>, context: &Context| {
            let Some((element, relation)) = reduced(element, field).zip(residues(relation, field)) else {
                return Ok(None);
            };
            let value = Powers::new(&quotient, &tails, &element, context)?.value_of(&relation, context)?;
            let mut generators = learned.shape.build(element.ring(), tails, |c| c, context)?;
            generators.push(value);
            Ok(Some(Shape::of(learned.shape.arity, &groebner_basis_with(&generators, context)?)))
        };
        let Some((shape, witness)) = image(&learned.field, learned.tails.clone(), context)? else { return Ok(None) };

        let derive = |field: &PrimeField64, tails: Tails<u64>, context: &Context| {
            Ok(image(field, tails, context)?.filter(|found| found.0 == shape).map(|found| found.1))
        };
        let lifted = learned.lift(&witness, derive, context)?;
        lifted.map(|lifted| Ok((shape, in_lowest_terms(lifted, context)?))).transpose()
    })?;
    shape.build(element.ring(), tails, |c| c, context)
}

/// `None` if the prime divides a denominator.
fn residues(numbers: &[Rational], field: &PrimeField64) -> Option<Vec<u64>> {
    let residue = |c: &Rational| {
        let inverse = field.inverse(&field.integer(c.denominator()))?;
        Some(field.mul(&field.integer(c.numerator()), &inverse))
    };
    numbers.iter().map(residue).collect()
}

fn reduced(f: &RationalPoly, field: &PrimeField64) -> Option<SparsePoly<PrimeField64, Order>> {
    Some(f.with_coefficients(&f.ring().with_base(*field), residues(f.coefficients(), field)?))
}

/// Prepares multiplication by the variables that occur in the element.
fn quotient_for<F: Field>(shape: &Shape, element: &SparsePoly<F, Order>, context: &Context) -> Result<Quotient> {
    let degrees = element.degrees();
    let occurring = Vec::from_iter((0..shape.arity).filter(|&variable| degrees[variable] > 0));
    Quotient::new(shape, &Order::GrevLex, &occurring, context)
}

/// Multiplication by one element, on vectors with an entry for each standard monomial.
struct Powers<'a, F: Field> {
    quotient: &'a Quotient,
    table: Multiplication<'a, F>,
    element: &'a SparsePoly<F, Order>,
}

impl<'a, F: Field> Powers<'a, F> {
    fn new(
        quotient: &'a Quotient,
        tails: &Tails<F::Elem>,
        element: &'a SparsePoly<F, Order>,
        context: &Context,
    ) -> Result<Self> {
        Ok(Self { quotient, table: quotient.over(element.base(), tails, context)?, element })
    }

    fn zero(&self) -> Vec<F::Elem> {
        vec![self.element.base().zero(); self.quotient.standard.len()]
    }

    fn times_element(&self, vector: &[F::Elem]) -> Vec<F::Elem> {
        let mut sum = self.zero();
        self.element.scan(|coefficient, exponents| {
            let mut product = vector.to_vec();
            for (variable, &exponent) in exponents.iter().enumerate() {
                (0..exponent).for_each(|_| product = self.table.times(variable, &product));
            }
            self.element.base().axpy(&mut sum, coefficient, &product);
        });
        sum
    }

    fn minimal_polynomial(&self, context: &Context) -> Result<Vec<F::Elem>> {
        let field = self.element.base();
        let mut one = self.zero();
        one[0] = field.one();
        first_relation(field, one, |power| Ok(self.times_element(power)), context)
    }

    /// The normal form of a polynomial in the element, by Horner's rule.
    fn value_of(&self, coefficients: &[F::Elem], context: &Context) -> Result<SparsePoly<F, Order>> {
        let mut value = self.zero();
        for coefficient in coefficients.iter().rev() {
            context.checkpoint()?;
            value = self.times_element(&value);
            self.element.base().add_assign(&mut value[0], coefficient);
        }
        let terms = value.into_iter().zip(&self.quotient.standard).map(|(c, monomial)| Term::new(c, &monomial[..]));
        self.element.ring().polynomial(terms.rev())
    }
}
