//! Fields of real radicals and `I`, without a primitive element.
//!
//! Products of roots of coprime numbers are linearly independent over QQ unless their quotient is rational
//! (Besicovitch, "On the linear independence of fractional powers of integers", 1940; Mordell, 1953). So an element is a
//! sparse sum of such monomials, and its cost does not depend on the degree of the field.

use super::{NumberField, NumberFieldElement as Element};
use monic_core::{Context, Integer, Ring};
use monic_dense::euclid;
use monic_domains::Rational;
use monic_expr::Formula;
use std::collections::BTreeMap;

/// The numerators of the exponents, one for each root of [`Radicals`] and below its degree.
pub type Monomial = Vec<u64>;

/// No product of two exponents overflows.
const MAX_ROOT_DEGREE: u64 = 1 << 31;

/// The roots `bases[i]^(1/degrees[i])`. The bases are coprime, and none is a power whose exponent shares a prime with
/// its degree. The base -1 has the degree two.
#[derive(Clone, PartialEq)]
pub struct Radicals {
    bases: Vec<Integer>,
    degrees: Vec<u64>,
}

/// The rational factor of a product of real radicals and `I`, and its bases with their exponents.
fn as_radical_product(formula: &Formula) -> Option<(Rational, Vec<(Integer, Rational)>)> {
    let power = |factor: &Formula| {
        let (base, exponent) = factor.as_power();
        let (base, exponent) = (base.as_rational()?.as_integer()?, exponent.as_rational()?);
        (!base.is_negative() || *exponent.denominator() == 2).then(|| (base.clone(), exponent.clone()))
    };
    let (coefficient, factors) = formula.split_coefficient();
    Some((coefficient, factors.iter().map(power).collect::<Option<_>>()?))
}

/// Whether it is a rational number or a product of roots of positive ones.
pub fn is_real_radical(formula: &Formula) -> bool {
    as_radical_product(formula).is_some_and(|(_, powers)| powers.iter().all(|power| !power.0.is_negative()))
}

/// Coprime numbers above one, of whose powers each of some positive numbers is a product.
fn coprime_basis(mut pending: Vec<Integer>) -> Vec<Integer> {
    let mut basis: Vec<Integer> = Vec::new();
    while let Some(number) = pending.pop() {
        match basis.iter().position(|known| !known.gcd(&number).is_one()) {
            Some(place) => {
                let known = basis.swap_remove(place);
                let common = known.gcd(&number);
                pending.extend([known / &common, number / &common, common]);
            }
            None if number.is_one() => {}
            None => basis.push(number),
        }
    }
    basis.sort();
    basis
}

/// The least root of `base` whose degree has only primes of `degree`.
fn without_powers(mut base: Integer, degree: &Integer) -> Integer {
    for exponent in (2..base.bits()).filter(|&exponent| degree.div_exact(&exponent.into()).is_some()) {
        while let Some(root) = base.nth_root(exponent).filter(|root| root.pow(exponent) == base) {
            base = root;
        }
    }
    base
}

impl Radicals {
    /// The roots of which all the formulas are monomials, and the formulas as such.
    pub fn of(formulas: &[&Formula]) -> Option<(Self, Vec<Element>)> {
        let products: Vec<_> = formulas.iter().map(|formula| as_radical_product(formula)).collect::<Option<_>>()?;
        let powers = || products.iter().flat_map(|product| &product.1);
        let common_degree = powers().fold(Integer::ONE, |degree, power| degree.lcm(power.1.denominator()));
        let positive = coprime_basis(powers().map(|power| power.0.abs()).collect());
        let bases: Vec<Integer> = std::iter::once((-1).into())
            .chain(positive.into_iter().map(|base| without_powers(base, &common_degree)))
            .collect();

        let mut degrees = vec![Integer::ONE; bases.len()];
        for (_, powers) in &products {
            for (degree, exponent) in degrees.iter_mut().zip(exponents_over(&bases, powers)?) {
                *degree = degree.lcm(exponent.denominator());
            }
        }
        let degrees = degrees.iter().map(|degree| degree.to_u64().filter(|&degree| degree <= MAX_ROOT_DEGREE));
        let radicals = Self { bases, degrees: degrees.collect::<Option<_>>()? };
        let elements = formulas.iter().map(|formula| radicals.element(formula)).collect::<Option<_>>()?;
        Some((radicals, elements))
    }

    /// For a rational multiple of a monomial.
    pub fn element(&self, formula: &Formula) -> Option<Element> {
        let (mut coefficient, powers) = as_radical_product(formula)?;
        let mut monomial = Monomial::new();
        for ((exponent, base), &degree) in
            exponents_over(&self.bases, &powers)?.iter().zip(&self.bases).zip(&self.degrees)
        {
            let numerator = (exponent * degree as i64).as_integer()?.to_u64()?;
            coefficient *= Rational::from(base.pow(numerator / degree));
            monomial.push(numerator % degree);
        }
        let [numerator, denominator] = coefficient.into_parts();
        Some(self.sum_of(BTreeMap::from([(monomial, numerator)]), denominator))
    }

    pub fn monomial(&self, monomial: &Monomial) -> Element {
        self.sum_of(BTreeMap::from([(monomial.clone(), Integer::ONE)]), Integer::ONE)
    }

    pub fn formula(&self, monomial: &Monomial) -> Formula {
        let powers = self.bases.iter().zip(&self.degrees).zip(monomial).filter(|(_, numerator)| **numerator > 0);
        powers
            .map(|((base, &degree), &numerator)| Formula::from(base).pow(Formula::from(numerator) / degree as i64))
            .product()
    }

    /// The bits of the largest monomial.
    pub fn height(&self) -> f64 {
        self.bases.iter().skip(1).map(Integer::log2).sum()
    }

    /// The monomials of `a`, with their numerators.
    pub fn terms<'a>(&self, a: &'a Element) -> impl Iterator<Item = (Monomial, &'a Integer)> + use<'a> {
        let monomials = std::iter::once(vec![0; self.bases.len()]).chain(a.monomials.iter().cloned());
        monomials.zip(&a.numerators).filter(|term| !term.1.is_zero())
    }

    fn sum_of(&self, mut terms: BTreeMap<Monomial, Integer>, denominator: Integer) -> Element {
        let rational_part = terms.remove(&vec![0; self.bases.len()]).unwrap_or_default();
        terms.retain(|_, numerator| !numerator.is_zero());
        let monomials = terms.keys().cloned().collect();
        Element {
            monomials,
            ..Element::new(std::iter::once(rational_part).chain(terms.into_values()).collect(), denominator)
        }
    }

    pub fn add(&self, a: &Element, b: &Element) -> Element {
        let (common, mut terms) = (a.denominator.lcm(&b.denominator), BTreeMap::<Monomial, Integer>::new());
        for summand in [a, b] {
            let scale = &common / &summand.denominator;
            self.terms(summand)
                .for_each(|(monomial, numerator)| terms.entry(monomial).or_default().add_mul(numerator, &scale));
        }
        self.sum_of(terms, common)
    }

    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        let (right, mut terms) = (Vec::from_iter(self.terms(b)), BTreeMap::<Monomial, Integer>::new());
        for (left, weight) in self.terms(a) {
            for (right, numerator) in &right {
                let (mut monomial, mut weight) = (left.clone(), weight.clone());
                for (place, exponent) in monomial.iter_mut().enumerate() {
                    *exponent += right[place];
                    if *exponent >= self.degrees[place] {
                        *exponent -= self.degrees[place];
                        weight *= &self.bases[place];
                    }
                }
                terms.entry(monomial).or_default().add_mul(&weight, numerator);
            }
        }
        self.sum_of(terms, &a.denominator * &b.denominator)
    }

    /// The inverse of an irrational element of `field`. It is a polynomial in one monomial, with coefficients that need
    /// fewer roots; only those are inverted in turn.
    pub fn inverse(&self, field: &NumberField, a: &Element) -> Option<Element> {
        if let [only] = &a.monomials[..]
            && a.numerators[0].is_zero()
        {
            let complement =
                self.monomial(&only.iter().zip(&self.degrees).map(|(e, degree)| (degree - e) % degree).collect());
            return Some(self.mul(&complement, &field.inverse(&self.mul(a, &complement))?));
        }
        let span = Span::of(self, &a.monomials);
        let (place, generator, order) = span.generators(self).next()?;
        let power_of = |monomial: &Monomial| (monomial[place] / generator[place]) as usize;
        let part = |wanted: &dyn Fn(usize) -> bool| {
            let terms = self.terms(a).filter(|term| wanted(power_of(&term.0)));
            self.sum_of(
                terms.map(|(monomial, numerator)| (monomial, numerator.clone())).collect(),
                a.denominator.clone(),
            )
        };

        if order % 2 == 0 {
            let conjugate = field.sub(&part(&|power| power % 2 == 0), &part(&|power| power % 2 == 1));
            return Some(self.mul(&conjugate, &field.inverse(&self.mul(a, &conjugate))?));
        }
        let powers = monic_dense::slices::powers(field, &self.monomial(generator), order as usize + 1);
        let coefficient =
            |power: usize| Some(self.mul(&part(&|other| other == power), &field.inverse(&powers[power])?));
        let coefficients =
            monic_dense::slices::trimmed(field, (0..order as usize).map(coefficient).collect::<Option<_>>()?);
        let mut binomial = vec![field.zero(); order as usize];
        binomial[0] = field.neg(&powers[order as usize]);
        binomial.push(field.one());
        let inverse = euclid::inverse_mod(field, &coefficients, &binomial, Context::unlimited()).ok()?;
        Some(field.dot(&inverse, &powers[..inverse.len()]))
    }
}

/// The exponents of a product of powers over some coprime bases, of which the first is -1.
fn exponents_over(bases: &[Integer], powers: &[(Integer, Rational)]) -> Option<Vec<Rational>> {
    let mut exponents = vec![Rational::ZERO; bases.len()];
    for (number, exponent) in powers {
        if number.is_negative() {
            exponents[0] += exponent;
        }
        let mut rest = number.abs();
        for (base, sum) in bases.iter().zip(&mut exponents).skip(1) {
            while let Some(quotient) = rest.div_exact(base) {
                rest = quotient;
                *sum += exponent;
            }
        }
        rest.is_one().then_some(())?;
    }
    Some(exponents)
}

/// The products of some monomials up to rational factors, as a triangular basis of the lattice of their exponents.
#[derive(Clone)]
pub struct Span(Vec<Monomial>);

impl Span {
    pub fn of<'a>(radicals: &Radicals, monomials: impl IntoIterator<Item = &'a Monomial>) -> Self {
        let degrees = &radicals.degrees;
        let whole_power =
            |place: usize| (0..degrees.len()).map(|other| if other == place { degrees[place] } else { 0 }).collect();
        let mut rows: Vec<Monomial> = (0..degrees.len()).map(whole_power).collect();
        for monomial in monomials {
            let mut rest = monomial.clone();
            for (place, row) in rows.iter_mut().enumerate() {
                // Euclid's algorithm on this column.
                while rest[place] != 0 {
                    subtract_multiple(row, &rest, place, degrees);
                    std::mem::swap(row, &mut rest);
                }
            }
        }
        Self(rows)
    }

    /// The basis without its rational members: where each one starts, itself, and its order modulo the later ones.
    pub fn generators<'a>(&'a self, radicals: &'a Radicals) -> impl Iterator<Item = (usize, &'a Monomial, u64)> {
        let generator = |(place, row): (usize, &'a Monomial)| (place, row, radicals.degrees[place] / row[place]);
        self.0.iter().enumerate().map(generator).filter(|generator| generator.2 > 1)
    }

    /// The number of monomials, which is the degree of their field; `None` if it does not fit a word.
    pub fn degree(&self, radicals: &Radicals) -> Option<usize> {
        self.generators(radicals).try_fold(1usize, |degree, generator| degree.checked_mul(generator.2 as usize))
    }

    /// The powers of the [`generators`](Self::generators) whose product is the monomial, if there are any.
    pub fn coordinates(&self, radicals: &Radicals, monomial: &Monomial) -> Option<Vec<u64>> {
        let mut rest = monomial.clone();
        let coordinates = self
            .generators(radicals)
            .map(|(place, row, _)| subtract_multiple(&mut rest, row, place, &radicals.degrees))
            .collect();
        rest.iter().all(|&exponent| exponent == 0).then_some(coordinates)
    }
}

/// Leaves the remainder of `row` by `other` at `place`, where both start, and returns the quotient.
fn subtract_multiple(row: &mut Monomial, other: &Monomial, place: usize, degrees: &[u64]) -> u64 {
    let quotient = row[place] / other[place];
    row[place] %= other[place];
    for later in place + 1..row.len() {
        row[later] = (row[later] + quotient * (degrees[later] - other[later])) % degrees[later];
    }
    quotient
}
