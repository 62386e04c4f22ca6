//! A number field as a ring.

use super::{NumberField, NumberFieldElement as Element};
use crate::RationalPoly;
use monic_core::convolution::schoolbook;
use monic_core::{Context, Integer, Ring, impl_field};
use monic_dense::slices;
use monic_domains::{Integers, Rationals};
use monic_gcd::ExtendedGcd;
use monic_roots::toolkit::rational;

/// Up to this length, packing the operands of a product costs more than it saves.
const PACKING_LENGTH: usize = 2;

/// Modulo a monic polynomial, whose zero coefficients cost nothing.
pub fn reduce(a: &mut Vec<Integer>, modulus: &[Integer]) {
    let degree = modulus.len() - 1;
    while let Some(top) = (a.len() > degree).then(|| a.pop()).flatten() {
        let start = a.len() - degree;
        a[start..].iter_mut().zip(modulus).filter(|(_, m)| !m.is_zero()).for_each(|(a, m)| a.sub_mul(&top, m));
    }
}

/// The least common denominator.
pub fn denominator(elements: &[Element]) -> Integer {
    elements.iter().fold(Integer::ONE, |common, a| common.lcm(&a.denominator))
}

impl Element {
    /// The numerators over a multiple of the denominator.
    pub(super) fn over(&self, denominator: &Integer) -> Vec<Integer> {
        let factor = denominator / &self.denominator;
        self.numerators.iter().map(|n| n * &factor).collect()
    }
}

impl NumberField {
    pub(super) fn reduced(&self, mut numerators: Vec<Integer>, denominator: Integer) -> Element {
        reduce(&mut numerators, self.dense().modulus.coefficients());
        Element::new(numerators, denominator)
    }
}

impl Ring for NumberField {
    type Elem = Element;

    fn zero(&self) -> Element {
        Element { numerators: Vec::new(), monomials: Vec::new(), denominator: Integer::ONE }
    }

    fn one(&self) -> Element {
        self.int(1)
    }

    fn is_zero(&self, a: &Element) -> bool {
        a.numerators.is_empty()
    }

    fn is_one(&self, a: &Element) -> bool {
        a.denominator.is_one() && matches!(&a.numerators[..], [one] if one.is_one())
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        if let Some(sparse) = self.sparse() {
            return sparse.radicals.add(a, b);
        }
        let common = a.denominator.lcm(&b.denominator);
        let mut sum = a.over(&common);
        slices::add(&Integers, &mut sum, &b.over(&common));
        Element::new(sum, common)
    }

    fn neg(&self, a: &Element) -> Element {
        Element {
            numerators: a.numerators.iter().map(|n| -n).collect(),
            monomials: a.monomials.clone(),
            denominator: a.denominator.clone(),
        }
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        if let Some(sparse) = self.sparse() {
            return sparse.radicals.mul(a, b);
        }
        self.reduced(Integers.convolve(&a.numerators, &b.numerators), &a.denominator * &b.denominator)
    }

    fn integer(&self, n: &Integer) -> Element {
        monic_domains::Rational::from(n).into()
    }

    fn inverse(&self, a: &Element) -> Option<Element> {
        if let Some(value) = a.to_rational() {
            return value.inverse().map(Into::into);
        }
        if let Some(sparse) = self.sparse() {
            return sparse.radicals.inverse(self, a);
        }
        let found = RationalPoly::new(&Rationals, a.coordinates())
            .extended_gcd_with(&rational(&self.dense().modulus), Context::unlimited());
        found.ok().map(|(_, inverse, _)| Element::from_coordinates(inverse.coefficients()))
    }

    fn structure(&self) -> impl monic_core::Structure<Element> {
        let parts = |a: &Element| (a.numerators.clone(), a.denominator.clone());
        // A field of radicals does not compute in the powers of one element.
        let modulus = if self.sparse().is_some() { &[] } else { self.dense().modulus.coefficients() };
        monic_core::structure::number_field(modulus, parts, Element::new)
    }
    fn characteristic(&self) -> Option<Integer> {
        Some(Integer::ZERO)
    }

    /// A name is any formula whose value lies in the field.
    fn symbol(&self, name: &str) -> Option<Element> {
        self.element(&name.parse().ok()?).ok()?
    }

    /// Each coordinate grows, so the sizes of all count.
    fn height(&self, a: &Element) -> f64 {
        let own = a.numerators.iter().map(|n| Integers.height(n)).fold(0.0, f64::max) + a.denominator.log2();
        if a.numerators.len() < 2 {
            return own;
        }
        if let Some(sparse) = self.sparse() {
            // The powers of a sum spread over every monomial that its terms span.
            let spread =
                if a.monomials.len() == 1 && a.numerators[0].is_zero() { 1.0 } else { a.monomials.len() as f64 };
            return (own + sparse.radicals.height()) * spread.exp2().min(sparse.degree as f64);
        }
        let generator = monic_roots::toolkit::upper_bound(self.dense().modulus.coefficients()).max(1) as f64;
        (own + generator * (a.numerators.len() - 1) as f64) * self.degree() as f64
    }

    fn write(&self, a: &Element, out: &mut dyn std::fmt::Write) -> std::fmt::Result {
        write!(out, "{}", self.to_formula(a))
    }

    /// One product over ZZ, with a gap after each coefficient.
    fn convolve_with(&self, a: &[Element], b: &[Element], context: &Context) -> Vec<Element> {
        if a.len().min(b.len()) <= PACKING_LENGTH || self.sparse().is_some() {
            return schoolbook(self, a, b);
        }
        let longest = |list: &[Element]| list.iter().map(|c| c.numerators.len()).fold(1, usize::max);
        let stride = longest(a) + longest(b) - 1;
        let [(left, left_denominator), (right, right_denominator)] = [a, b].map(|list| {
            let common = denominator(list);
            let padded = |c: &Element| c.over(&common).into_iter().chain(std::iter::repeat(Integer::ZERO)).take(stride);
            (Vec::from_iter(list.iter().flat_map(padded)), common)
        });
        let (product, common) = (Integers.convolve_with(&left, &right, context), left_denominator * right_denominator);
        product
            .chunks(stride)
            .take(a.len() + b.len() - 1)
            .map(|part| self.reduced(part.to_vec(), common.clone()))
            .collect()
    }
}

impl_field!(NumberField);
