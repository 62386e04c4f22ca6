//! The field that some complex numbers generate. Each is adjoined in turn, and a primitive element is found by linear
//! algebra (Loos, "Computing in algebraic extensions", 1982).

use super::sparse::{Homomorphism, Sparse};
use super::{Dense, NumberField, NumberFieldElement as Element};
use crate::number::narrow;
use crate::symmetric::lead;
use crate::{AlgebraicNumber, Poly};
use monic_core::{Context, Error, Integer, Result, Ring, twins};
use monic_dense::{DensePoly, slices};
use monic_domains::{Integers, Rational, Rationals};
use monic_expr::{Formula, Kind};
use monic_factor::Factor;
use monic_matrix::SparseMatrix;
use monic_roots::toolkit::Ball;

/// The value of a polynomial over the field, from balls around the integral generator and the argument.
fn enclose(f: &DensePoly<NumberField>, generator: &Ball, argument: &Ball, bits: u64) -> Ball {
    let step = |sum: Ball, c: &Element| sum.times(argument, bits).plus(&c.enclose(generator, bits), bits);
    f.coefficients().iter().rev().fold(Ball::integer(&Integer::ZERO), step)
}

impl NumberField {
    /// The least field that holds some algebraic numbers, given as for
    /// [`AlgebraicNumber::from_formula`]. Elements are written in terms of them.
    pub fn generated_by(numbers: &[Formula]) -> Result<Self> {
        Self::generated_by_with(numbers, Context::plain())
    }

    /// [`generated_by`](Self::generated_by) under a context.
    pub fn generated_by_with(numbers: &[Formula], context: &Context) -> Result<Self> {
        let mut numbers: Vec<&Formula> = numbers.iter().filter(|number| number.as_rational().is_none()).collect();
        numbers.sort_by_key(|number| (number.size(), *number));
        numbers.dedup();
        Sparse::field_of(&numbers, context)?.map_or_else(|| Self::tower(&numbers, context), Ok)
    }

    pub(super) fn tower(numbers: &[&Formula], context: &Context) -> Result<Self> {
        let rationals = Self::from_dense(Dense {
            modulus: Poly::new(&Integers, vec![Integer::ZERO, Integer::ONE]),
            scale: Integer::ONE,
            embedding: Some(0.into()),
            generators: Vec::new(),
            basis: vec![1.into()],
            powers: vec![vec![(0, Rational::ONE)]],
        });
        numbers.iter().try_fold(rationals, |field, number| field.adjoin(number, context))
    }

    /// The numbers that it was given by, or the symbol of its generator.
    pub fn generators(&self) -> impl Iterator<Item = &Formula> {
        self.named_generators().iter().map(|generator| &generator.0)
    }

    twins! {
        /// The element that a formula stands for; `None` if that lies outside the field.
        fn element, element_with(&self, formula: &Formula; context) -> Option<Element> {
            if let Some(element) = self.compose(formula, context)? {
                return Ok(Some(element));
            }
            if let Some(primitive) = self.primitive(context)? {
                return Ok(primitive.field.element_with(formula, context)?.as_ref().map(&primitive.back));
            }
            let relative = self.relative_polynomial(&AlgebraicNumber::from_formula_with(formula, context)?, context)?;
            Ok((relative.degree() == Some(1)).then(|| self.neg(&relative.coefficient(0))))
        }
    }

    /// The map into a field that holds this one.
    #[doc(hidden)]
    pub fn map_into(&self, other: &Self, context: &Context) -> Result<Homomorphism> {
        if let Some(sparse) = self.sparse() {
            return sparse.map_into(other, context);
        }
        let generator = self.reduced(vec![Integer::ZERO, Integer::ONE], Integer::ONE);
        let image =
            if self == other { Some(generator) } else { other.element_with(&self.to_formula(&generator), context)? };
        let (powers, other) = (slices::powers(other, &image.ok_or(Error::RingMismatch)?, self.degree()), other.clone());
        Ok(Box::new(move |a| {
            let coordinates = Vec::from_iter(a.coordinates().into_iter().map(Element::from));
            other.dot(&coordinates, &powers[..coordinates.len()])
        }))
    }

    /// The value of a formula that is a rational function of the generators as they are written.
    fn compose(&self, formula: &Formula, context: &Context) -> Result<Option<Element>> {
        if let Some(known) = self.named_generators().iter().find(|generator| generator.0 == *formula) {
            return Ok(Some(known.1.clone()));
        }
        if let Some(element) =
            self.sparse().map_or_else(|| self.by_known_root(formula), |sparse| sparse.monomial(formula))
        {
            return Ok(Some(element));
        }
        let parts = formula.children().iter().map(|part| self.compose(part, context));
        let Some(parts) = parts.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        Ok(match formula.kind() {
            Kind::Number(value) => Some(value.clone().into()),
            Kind::Sum(_) => parts.into_iter().reduce(|a, b| self.add(&a, &b)),
            Kind::Product(_) => parts.into_iter().reduce(|a, b| self.mul(&a, &b)),
            Kind::Power([_, exponent]) => {
                let Some(exponent) = exponent.as_i64() else { return Ok(None) };
                context.reserve(self.height(&parts[0]) * exponent.unsigned_abs() as f64)?;
                let power = self.pow(&parts[0], exponent.unsigned_abs());
                Some(if exponent < 0 { self.inverse(&power).ok_or(Error::DivisionByZero)? } else { power })
            }
            _ => None,
        })
    }

    /// A multiple of a generator's angle, or a rational multiple of a power of a generator that is a real radical.
    fn by_known_root(&self, formula: &Formula) -> Option<Element> {
        self.named_generators().iter().find_map(|(generator, element)| {
            self.by_multiple_angle(formula, generator, element).or_else(|| self.by_power(formula, generator, element))
        })
    }

    fn by_power(&self, formula: &Formula, generator: &Formula, element: &Element) -> Option<Element> {
        if formula.as_rational().is_some() || !super::is_real_radical(formula) || !super::is_real_radical(generator) {
            return None;
        }
        let mut quotient = formula.clone();
        (1..self.degree() as u64).find_map(|exponent| {
            quotient = &quotient / generator;
            Some(self.mul(&quotient.as_rational()?.clone().into(), &self.pow(element, exponent)))
        })
    }

    /// The minimal polynomial of a number over this field.
    fn relative_polynomial(&self, number: &AlgebraicNumber, context: &Context) -> Result<DensePoly<Self>> {
        let (mut generator, mut root) = (self.embedding()?.as_root().clone(), number.as_root().clone());
        let minimal = number.minimal_polynomial().map_coefficients(self, |c| self.integer(c));
        let mut factors = minimal.factor_with(context)?.factors;
        narrow(&mut factors, 1, &mut |bits| root.enclose(bits, context).map(Some), |(factor, _), ball, bits| {
            Ok(enclose(factor, &generator.enclose(bits, context)?, ball, bits).may_be_zero())
        })?;
        Ok(factors.swap_remove(0).0)
    }

    /// The real roots of a polynomial over a field of complex numbers, or `all`, in order.
    #[doc(hidden)]
    pub fn roots_of(f: &DensePoly<Self>, all: bool, context: &Context) -> Result<Vec<(AlgebraicNumber, u64)>> {
        if f.is_zero() {
            return AlgebraicNumber::roots_of(&Poly::new(&Integers, Vec::new()), all, context);
        }
        if let Some(primitive) = f.base().primitive(context)? {
            return Self::roots_of(&f.map_coefficients(&primitive.field, &primitive.there), all, context);
        }
        let (mut generator, mut roots) = (f.base().embedding()?.as_root().clone(), Vec::new());
        for (factor, multiplicity) in f.factor_with(context)?.factors {
            let norm = super::trager::norm(
                &monic_sparse::SparseRing::new(f.base().clone(), [""]).embed(&factor, 0)?,
                context,
            )?;
            let candidates = AlgebraicNumber::roots_of(&norm.to_dense_with(0, context)?, true, context)?;
            let mut candidates: Vec<_> =
                candidates.into_iter().map(|(number, _)| (number.as_root().clone(), number)).collect();
            let enclose_generator = &mut |bits| generator.enclose(bits, context).map(Some);
            narrow(&mut candidates, factor.coefficients().len() - 1, enclose_generator, |(root, _), ball, bits| {
                Ok(enclose(&factor, ball, &root.enclose(bits, context)?, bits).may_be_zero())
            })?;
            roots.extend(
                candidates.into_iter().filter(|root| all || root.1.is_real()).map(|root| (root.1, multiplicity)),
            );
        }
        AlgebraicNumber::in_order(roots, context)
    }

    fn adjoin(&self, formula: &Formula, context: &Context) -> Result<Self> {
        let with = |element| {
            let (inner, generators) = (self.dense(), [self.named_generators(), &[(formula.clone(), element)]].concat());
            let (modulus, scale, embedding) = (inner.modulus.clone(), inner.scale.clone(), inner.embedding.clone());
            let (basis, powers) = (inner.basis.clone(), inner.powers.clone());
            let mut dense = Dense { modulus, scale, embedding, generators, basis, powers };
            if crate::number::cyclotomic::order_of(formula).is_some() && formula.as_call().is_some() {
                dense.write_last_generator_as_given();
            }
            Self::from_dense(dense)
        };
        if let Some(element) = self.compose(formula, context)? {
            return Ok(with(element));
        }
        let number = AlgebraicNumber::from_formula_with(formula, context)?;
        if self.named_generators().is_empty() {
            let integral = number.mul_with(&lead(number.minimal_polynomial()).into(), context)?;
            return Ok(Self::simple(number.minimal_polynomial(), formula, Some(integral)));
        }
        let relative = self.relative_polynomial(&number, context)?;
        if relative.degree() == Some(1) {
            return Ok(with(self.neg(&relative.coefficient(0))));
        }
        context.reserve(64.0 * (self.degree() as f64 * relative.coefficients().len() as f64).powi(3))?;
        let mut multiple = Integer::ZERO;
        loop {
            multiple += lead(number.minimal_polynomial());
            if let Some(field) = self.extension(formula, &number, &relative, &multiple, context)? {
                return Ok(field);
            }
        }
    }

    /// The field with a further number, if the old generator plus a multiple of that number is primitive.
    fn extension(
        &self,
        formula: &Formula,
        number: &AlgebraicNumber,
        relative: &DensePoly<Self>,
        multiple: &Integer,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (low, high) = (self.degree(), relative.coefficients().len() - 1);
        let primitive = [self.reduced(vec![Integer::ZERO, Integer::ONE], Integer::ONE), self.integer(multiple)];
        let mut powers = vec![vec![self.one()]];
        for k in 0..low * high {
            context.checkpoint()?;
            powers.push(slices::remainder(self, self.convolve(&powers[k], &primitive), relative.coefficients())?);
        }
        // Coordinates for the products of powers of the old generator and of the number.
        let flat = |blocks: &[Element]| -> Vec<(usize, Rational)> {
            (0..).step_by(low).zip(blocks).flat_map(|(start, c)| (start..).zip(c.coordinates())).collect()
        };
        let matrix =
            SparseMatrix::from_rows(Rationals, low * high, powers[..low * high].iter().map(|power| flat(power)))?;
        let Some(inverse) = matrix.inverse_with(context)? else { return Ok(None) };
        let converted = |blocks: &[Element]| {
            let mut sum = vec![Rational::ZERO; low * high];
            flat(blocks)
                .iter()
                .for_each(|(row, weight)| inverse.row(*row).iter().for_each(|(at, entry)| sum[at] += weight * entry));
            sum
        };
        let tail = converted(&powers[low * high]).into_iter().map(|c| -c.numerator());
        let modulus = Poly::new(&Integers, tail.chain([Integer::ONE]).collect());
        let (mut old, mut new) = (self.embedding()?.as_root().clone(), number.as_root().clone());
        let enclose = &mut |bits| {
            Ok(Some(
                new.enclose(bits, context)?
                    .times(&Ball::integer(multiple), bits)
                    .plus(&old.enclose(bits, context)?, bits),
            ))
        };
        let embedding = AlgebraicNumber::select(
            vec![modulus.clone()],
            self.embedding()?.is_real() && number.is_real(),
            enclose,
            context,
        )?;
        let generators = self.named_generators().iter().map(|(known, element)| (known, vec![element.clone()]));
        let generators = generators.chain([(formula, vec![self.zero(), self.one()])]);
        let written = |blocks: &Vec<Element>| {
            let entries = (0..).step_by(low).zip(blocks).flat_map(|(start, c)| {
                c.coordinates().into_iter().zip(&self.dense().powers).map(move |entry| (start, entry))
            });
            let mut sum = vec![Rational::ZERO; low * high];
            entries.for_each(|(start, (weight, power))| {
                power.iter().for_each(|(at, entry)| sum[start + at] += &weight * entry)
            });
            sum.into_iter().enumerate().filter(|entry| !entry.1.is_zero()).collect()
        };
        Ok(Some(Self::from_dense(Dense {
            generators: generators
                .map(|(known, blocks)| (known.clone(), Element::from_coordinates(&converted(&blocks))))
                .collect(),
            basis: (0..high)
                .flat_map(|power| self.dense().basis.iter().map(move |old| (old * formula.pow(power)).expand()))
                .collect(),
            powers: powers[..low * high].iter().map(written).collect(),
            scale: Integer::ONE,
            embedding: Some(embedding),
            modulus,
        })))
    }
}
