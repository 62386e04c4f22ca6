//! Each operation finds a polynomial with the result among its roots, and picks that root by ball arithmetic.

use super::AlgebraicNumber;
use crate::Poly;
use crate::symmetric::{Operation, composed};
use monic_core::{Context, Error, Integer, Result, Ring, twins};
use monic_dense::reducer::Reducer;
use monic_domains::{Integers, Rational, Rationals, clear_denominators};
use monic_factor::Factor;
use monic_gcd::Resultant;
use monic_roots::Roots;
use monic_roots::toolkit::{Ball, Evaluator, rational};
use monic_sparse::SparseRing;

fn irreducible_factors(f: &Poly, context: &Context) -> Result<Vec<Poly>> {
    Ok(f.factor_with(context)?.factors.into_iter().map(|factor| factor.0).collect())
}

impl AlgebraicNumber {
    /// The sum, under a context.
    pub fn add_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.combine(other, Operation::Sum, context)
    }

    /// The product, under a context.
    pub fn mul_with(&self, other: &Self, context: &Context) -> Result<Self> {
        self.combine(other, Operation::Product, context)
    }

    fn combine(&self, other: &Self, operation: Operation, context: &Context) -> Result<Self> {
        let is_sum = operation == Operation::Sum;
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => return Ok(if is_sum { a + b } else { a * b }.into()),
            (Some(_), None) => return other.combine(self, operation, context),
            (_, Some(b)) if *b == i64::from(!is_sum).into() => return Ok(self.clone()),
            (_, Some(b)) if b.is_zero() => return Ok(other.clone()),
            _ => {}
        }
        let all = composed(self.minimal_polynomial(), other.minimal_polynomial(), operation, context)?;
        let factors = if other.degree() == 1 { vec![all] } else { irreducible_factors(&all, context)? };
        let (mut a, mut b, apply) =
            (self.root.clone(), other.root.clone(), if is_sum { Ball::plus } else { Ball::times });
        let enclose = &mut |bits| Ok(Some(apply(&a.enclose(bits, context)?, &b.enclose(bits, context)?, bits + 8)));
        Self::select(factors, self.is_real() && other.is_real(), enclose, context)
    }

    twins! {
        /// `1 / self`. Zero has none.
        fn inverse, inverse_with(&self; context) -> Self {
            if self.is_zero() {
                return Err(Error::DivisionByZero);
            }
            let (reversed, mut root) = (self.minimal_polynomial().coefficients().iter().rev().cloned().collect(), self.root.clone());
            let enclose = &mut |bits| Ok(root.enclose(bits, context)?.inverse(bits));
            Self::select(vec![Poly::new(&Integers, reversed)], self.is_real(), enclose, context)
        }

        /// A power; `0^0` is one.
        fn pow, pow_with(&self, exponent: u64; context) -> Self {
            let minimal = rational(self.minimal_polynomial()).monic();
            let height = minimal.coefficients().iter().map(|c| Rationals.height(c)).fold(0.0, f64::max) + 1.0;
            context.reserve(exponent as f64 * height * (self.degree() as f64).powi(2))?;
            let reducer = Reducer::new(&Rationals, minimal.into_coefficients());
            let power = reducer.pow(&reducer.reduce(vec![Rational::ZERO, Rational::ONE]), &exponent.into(), context)?;
            self.polynomial_value(&power, context)
        }

        /// The principal `n`th root: the one whose argument is that of `self`, taken above -pi and up to pi, over `n`.
        /// So the cube root of -8 is not real.
        fn nth_root, nth_root_with(&self, n: u64; context) -> Self {
            if n <= 1 || self.is_zero() {
                return if n == 0 { Err(Error::DivisionByZero) } else { Ok(self.clone()) };
            }
            context.reserve(256.0 * n as f64 * self.degree() as f64).and(Context::plain().reserve(n as f64))?;
            let (mut inflated, mut root) = (vec![Integer::ZERO; self.degree() * n as usize + 1], self.root.clone());
            inflated.iter_mut().step_by(n as usize).zip(self.minimal_polynomial().coefficients()).for_each(|(to, from)| *to = from.clone());
            let factors = irreducible_factors(&Poly::new(&Integers, inflated), context)?;
            Self::select(factors, *self > 0.into(), &mut |bits| Ok(root.enclose(bits, context)?.root(n, bits)), context)
        }
    }

    /// The value here of the polynomial with these coefficients.
    pub(crate) fn polynomial_value(&self, coefficients: &[Rational], context: &Context) -> Result<Self> {
        let (top, bottom) = clear_denominators(coefficients);
        self.quotient_value(&Poly::new(&Integers, top), &Poly::new(&Integers, vec![bottom]), context)
    }

    /// The value here of `top / bottom`, whose denominator does not vanish.
    pub(crate) fn quotient_value(&self, top: &Poly, bottom: &Poly, context: &Context) -> Result<Self> {
        let (ring, [_, value]) = SparseRing::with_generators(Integers, ["", ""]);
        let relation = ring.embed(bottom, 0)? * value - ring.embed(top, 0)?;
        // The resultant is a power of the minimal polynomial.
        let power = ring
            .embed(self.minimal_polynomial(), 0)?
            .resultant_with(&relation, 0, context)?
            .to_dense_with(1, context)?;
        let (parts, mut root) = ([top, bottom].map(|part| Evaluator::new(part.clone())), self.root.clone());
        let enclose = &mut |bits| {
            let ball = root.enclose(bits, context)?;
            Ok(parts[1].over(&ball, bits).inverse(bits).map(|inverse| inverse.times(&parts[0].over(&ball, bits), bits)))
        };
        Self::select(vec![power.square_free_part_with(context)?], self.is_real(), enclose, context)
    }
}
