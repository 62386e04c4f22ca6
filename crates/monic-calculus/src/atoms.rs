//! Formulas as quotients of polynomials in their atoms: symbols, values of functions, and roots.

use crate::forms::primitive;
use monic_algebraic::{AlgebraicNumber, NumberField, NumberFieldElement};
use monic_core::{Context, Error, Integer, Result, Ring};
use monic_expr::{Formula, Kind};
use monic_factor::Factor;
use monic_gcd::{FractionField, Gcd, Ratio, WithGcd};
use monic_sparse::{SparsePoly, SparseRing};
use std::collections::BTreeMap;

pub type Poly = SparsePoly<NumberField>;
pub type Fraction = Ratio<Poly>;
pub type Fractions = FractionField<WithGcd<NumberField>>;

/// No product of such powers comes near an overflow.
const MAX_POWER: i64 = 1 << 20;
const HIGH_POWER: Error = Error::InvalidArgument("an exponent in a formula passes the limit of 2^20");

pub struct Atoms<'a> {
    pub field: Fractions,
    /// Each generator is a root of some degree, often one, of a base. Larger bases come first.
    pub generators: Vec<(Formula, i64)>,
    places: BTreeMap<Formula, usize>,
    pub context: &'a Context,
}

/// Whether it is no rational function of smaller formulas and their roots.
pub fn is_atom(f: &Formula) -> bool {
    match f.kind() {
        Kind::Symbol(_) | Kind::Call(..) => true,
        Kind::Power([_, exponent]) => exponent.as_rational().is_none(),
        _ => false,
    }
}

fn are_short(polynomials: &[&Poly]) -> bool {
    const MAX_TERMS: usize = 64;
    polynomials.iter().all(|f| f.term_count() <= MAX_TERMS)
}

fn is_radical(f: &Formula) -> bool {
    (f.as_call().is_some() || f.as_power().1.as_i64().is_none()) && AlgebraicNumber::is_formula(f)
}

fn gather(f: &Formula, degrees: &mut BTreeMap<Formula, Integer>, numbers: &mut Vec<Formula>) {
    let (base, exponent) = f.as_power();
    if is_radical(f) {
        numbers.push(f.clone());
    } else if is_atom(f) {
        degrees.entry(f.clone()).or_insert(Integer::ONE);
        return;
    } else if let Some(exponent) = exponent.as_rational().filter(|exponent| exponent.as_integer().is_none()) {
        let degree = degrees.entry(base.clone()).or_insert(Integer::ONE);
        *degree = degree.lcm(exponent.denominator());
    }
    f.children().iter().filter(|_| f.as_call().is_none()).for_each(|child| gather(child, degrees, numbers));
}

impl<'a> Atoms<'a> {
    pub fn new<'b>(formulas: impl IntoIterator<Item = &'b Formula>, context: &'a Context) -> Result<Self> {
        let (mut degrees, mut numbers) = (BTreeMap::new(), Vec::new());
        for f in formulas {
            gather(&f.clone().checked()?, &mut degrees, &mut numbers);
        }
        let small =
            |(base, degree): (Formula, Integer)| Some((base, degree.to_i64().filter(|&degree| degree <= MAX_POWER)?));
        let mut generators: Vec<_> = degrees.into_iter().map(small).collect::<Option<_>>().ok_or(HIGH_POWER)?;
        generators.sort_by_key(|(base, _)| std::cmp::Reverse(base.size()));
        context.reserve(8.0 * (generators.len() as f64).powi(2))?;
        let ring = SparseRing::new(NumberField::generated_by_with(&numbers, context)?, vec![""; generators.len()]);
        let places = generators.iter().map(|(base, _)| base.clone()).zip(0..).collect();
        Ok(Self { field: FractionField::new(WithGcd::new(ring)), generators, places, context })
    }

    pub fn ring(&self) -> &SparseRing<NumberField> {
        self.field.base().ring()
    }

    pub fn place(&self, base: &Formula) -> Option<usize> {
        self.places.get(base).copied()
    }

    /// For a formula over these atoms.
    pub fn fraction(&self, f: &Formula) -> Result<Fraction> {
        let (ring, context) = (self.ring(), self.context);
        let constant = |value| Ok(self.field.embed(ring.constant(value)));
        match f.kind() {
            Kind::Number(value) => constant(value.clone().into()),
            Kind::Sum(terms) => self.combined(terms, &|a, b| self.sum(&a, &b)),
            Kind::Product(factors) => self.combined(factors, &|a, b| {
                self.quotient(
                    &a.numerator().mul_with(b.numerator(), context)?,
                    &a.denominator().mul_with(b.denominator(), context)?,
                )
            }),
            _ if is_radical(f) => constant(ring.base().element_with(f, context)?.ok_or(Error::RingMismatch)?),
            _ => {
                let (base, exponent) = if is_atom(f) { (f, 1.into()) } else { f.as_power() };
                let (value, exponent) = match self.place(base).filter(|_| is_atom(base) || exponent.as_i64().is_none())
                {
                    Some(place) => (self.field.embed(ring.generator(place)?), exponent * self.generators[place].1),
                    None if is_atom(f) || exponent.as_i64() == Some(1) => return Err(Error::RingMismatch),
                    None => (self.fraction(base)?, exponent),
                };
                let exponent = exponent
                    .as_i64()
                    .filter(|exponent| (-MAX_POWER..=MAX_POWER).contains(exponent))
                    .ok_or(HIGH_POWER)?;
                let [top, bottom] = [value.numerator(), value.denominator()]
                    .map(|part| part.pow_with(exponent.unsigned_abs(), context));
                if exponent < 0 { self.quotient(&bottom?, &top?) } else { self.quotient(&top?, &bottom?) }
            }
        }
    }

    /// In lowest terms. The field's own operations cannot be stopped, so long parts reach it already coprime.
    pub fn quotient(&self, top: &Poly, bottom: &Poly) -> Result<Fraction> {
        if bottom.is_constant() || are_short(&[top, bottom]) {
            return self.field.fraction(top, bottom);
        }
        let parts = top.gcd_cofactors_with(bottom, self.context)?;
        self.field.fraction(&parts.left, &parts.right)
    }

    fn sum(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        if are_short(&[a.numerator(), a.denominator(), b.numerator(), b.denominator()]) {
            return Ok(self.field.add(a, b));
        }
        let context = self.context;
        let own = a.denominator().gcd_cofactors_with(b.denominator(), context)?;
        let top = a.numerator().mul_with(&own.right, context)? + b.numerator().mul_with(&own.left, context)?;
        self.quotient(&top, &own.left.mul_with(b.denominator(), context)?)
    }

    /// In a balanced tree, so that a long sum is not quadratic.
    fn combined(
        &self,
        parts: &[Formula],
        operation: &dyn Fn(Fraction, Fraction) -> Result<Fraction>,
    ) -> Result<Fraction> {
        if let [only] = parts {
            return self.fraction(only);
        }
        let (left, right) = parts.split_at(parts.len() / 2);
        self.context.checkpoint()?;
        operation(self.combined(left, operation)?, self.combined(right, operation)?)
    }

    pub fn expanded(&self, f: &Poly) -> Formula {
        f.terms().map(|term| self.term(&term.coefficient, &term.exponents)).sum()
    }

    /// The same, but it heeds the context.
    fn expanded_with(&self, f: &Poly) -> Result<Formula> {
        f.terms().map(|term| self.context.checkpoint().map(|()| self.term(&term.coefficient, &term.exponents))).sum()
    }

    fn term(&self, coefficient: &NumberFieldElement, exponents: &[u64]) -> Formula {
        let powers = self.generators.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
        let monomial: Formula =
            powers.map(|((base, degree), &exponent)| base.pow(Formula::from(exponent) / *degree)).product();
        self.ring().base().to_formula(coefficient).terms().iter().map(|term| term * &monomial).sum()
    }

    /// Factors whose product is the power of `f`: a number, and its primitive square-free parts.
    pub fn square_free_factors(&self, f: &Poly, power: i64) -> Result<Vec<Formula>> {
        if f.is_zero() {
            return Ok(vec![0.into()]);
        }
        let (content, found) = (f.content(), f.primitive_part().square_free_with(self.context)?);
        let unit = self.ring().term(content.coefficient, &content.exponents)? * found.unit;
        let powers = found.factors.iter().map(|(factor, k)| (factor, *k as i64)).chain([(&unit, 1)]);
        Ok(powers.flat_map(|(factor, k)| primitive(&self.expanded(factor)).map(|part| part.pow(k * power))).collect())
    }

    /// Factors whose product is `f`. Multiplied all at once, they keep a number from entering a sum.
    pub fn factors(&self, f: &Fraction) -> Result<Vec<Formula>> {
        Ok([&primitive(&self.expanded_with(f.numerator())?)[..], &self.square_free_factors(f.denominator(), -1)?]
            .concat())
    }

    pub fn formula(&self, f: &Fraction) -> Result<Formula> {
        self.factors(f)?.into_iter().product::<Formula>().checked()
    }
}

/// Over one denominator, in lowest terms.
pub fn cancelled(f: &Formula, context: &Context) -> Result<Formula> {
    let atoms = Atoms::new([f], context)?;
    atoms.formula(&atoms.fraction(f)?)
}
