//! Equality of values across domains, and a hash that agrees with it.

use crate::any::{Any, Base, Coefficients, Setting, Typed};
use crate::poly::in_setting;
use crate::{Context, Fraction, Order, Poly, Result};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Polynomials of one characteristic are compared by value, whatever their domains, orders and unused variables. The
/// generator of a minimal polynomial equals only itself, and not a variable of the same name.
impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        if let Some(equal) = self.equals_in_one_ring(other) {
            return equal;
        }
        self.base().characteristic() == other.base().characteristic()
            && equal_quotients([self, &self.lift(1)], [other, &other.lift(1)]).unwrap_or(false)
    }
}

impl Eq for Poly {}

/// By value, as for [`Poly`].
impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        let numerators = self.numerator.equals_in_one_ring(&other.numerator);
        if let (Some(top), Some(bottom)) = (numerators, self.denominator.equals_in_one_ring(&other.denominator)) {
            return top && bottom;
        }
        self.numerator.base().characteristic() == other.numerator.base().characteristic()
            && equal_quotients([&self.numerator, &self.denominator], [&other.numerator, &other.denominator])
                .unwrap_or(false)
    }
}

impl Eq for Fraction {}

impl Poly {
    /// `None` if the rings differ.
    fn equals_in_one_ring(&self, other: &Self) -> Option<bool> {
        fn compare<R: Coefficients>(f: &Typed<R>, other: &Any) -> Option<bool> {
            R::unwrap(other).filter(|g| g.ring() == f.ring()).map(|g| f == g)
        }
        typed!(Any, &self.0, f => compare(f, &other.0))
    }
}

/// A numerator and a denominator in lowest terms, without parameters, and over the prime field where they can be.
fn plain_parts([numerator, denominator]: [&Poly; 2]) -> Result<[Poly; 2]> {
    let context = Context::unlimited();
    let parts = if numerator.parameters().is_empty() {
        [numerator.clone(), denominator.clone()]
    } else {
        let quotient =
            numerator.to_fraction_with(context)?.div_with(&denominator.to_fraction_with(context)?, context)?;
        [quotient.numerator, quotient.denominator]
    };
    Ok(parts.map(|part| part.over_prime_field().unwrap_or(part)))
}

/// Fails if no field holds the coefficients of both.
fn equal_quotients(left: [&Poly; 2], right: [&Poly; 2]) -> Result<bool> {
    let (left, right) = (plain_parts(left)?, plain_parts(right)?);
    let named_field = |parts: &[Poly; 2]| parts.iter().map(Poly::base).find(|base| base.generator_name().is_some());
    if named_field(&left) != named_field(&right) {
        return Ok(false);
    }

    // Weights and blocks would not fit further variables.
    let [a, b, c, d] = [&left[0], &left[1], &right[0], &right[1]];
    let setting = Setting { order: Order::Lex, ..Setting::common([&a.0, &b.0, &c.0, &d.0])? };
    let product = |f: &Poly, g: &Poly| f.moved_to(&setting)?.mul_with(&g.moved_to(&setting)?, Context::unlimited());
    let (first, second) = (product(a, d)?, product(c, b)?);
    in_setting!(setting, ring => Ok(first.0.in_ring(ring)? == second.0.in_ring(ring)?))
}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(match self.base() {
            Base::Parameters(_) => digest_of_quotient([self, &self.lift(1)]),
            _ => digest(self, true),
        });
    }
}

impl Hash for Fraction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(digest_of_quotient([&self.numerator, &self.denominator]));
    }
}

/// Lowest terms fix both parts only up to a common constant, so their coefficients count only in a polynomial.
fn digest_of_quotient(parts: [&Poly; 2]) -> u64 {
    let Ok([numerator, denominator]) = plain_parts(parts) else { return 0 };
    if denominator.is_constant() {
        return numerator.div_exact_with(&denominator, Context::unlimited()).map_or(0, |f| digest(&f, true));
    }
    digest(&numerator, false) ^ digest(&denominator, false).rotate_left(1)
}

/// A sum over the terms, so that no order matters. A coefficient in radicals has many forms, and is left out.
fn digest(f: &Poly, with_coefficients: bool) -> u64 {
    let mut names: Vec<(&String, usize)> = f.variables().iter().zip(0..).collect();
    names.sort();

    let is_named = with_coefficients && f.base().generator_name().is_some();
    let mut texts = is_named.then(|| f.coefficients()).into_iter().flatten().map(|c| c.to_string());

    let mut sum = 0u64;
    for (coefficient, exponents) in f.rational_coefficients().into_iter().zip(f.exponents()) {
        let mut hasher = DefaultHasher::new();
        texts.next().filter(|_| coefficient.is_none()).hash(&mut hasher);
        coefficient.filter(|_| with_coefficients).hash(&mut hasher);
        for &(name, place) in names.iter().filter(|(_, place)| exponents[*place] > 0) {
            (name, exponents[place]).hash(&mut hasher);
        }
        sum = sum.wrapping_add(hasher.finish());
    }
    sum
}
