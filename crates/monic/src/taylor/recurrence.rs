//! Functions of a series by the linear recurrences that their differential equations give (Knuth, "Seminumerical
//! Algorithms", 4.7). An argument with `k` terms costs `k` products for each coefficient. That beats Newton's iteration
//! where `k` is small and numbers grow, and wherever the coefficients are polynomials, whose products grow far faster.

use monic_core::{Context, Error, Result, Ring};
use monic_dense::{DensePoly, Series};
use monic_expr::Function;

/// Terms of a short argument, beside its constant.
const MAX_SHORT_TERMS: usize = 4;

pub struct Recurrences<'a> {
    pub has_parameters: bool,
    pub context: &'a Context,
}

/// What multiplies `u_k f_(n-k)` in `f_n`, for the function with some index: a numerator and a denominator.
type Weight<'a, E> = &'a dyn Fn(usize, i64, i64) -> [E; 2];

impl Recurrences<'_> {
    /// Whether the recurrence is the faster way, and can divide by each index.
    pub fn suits<S: Ring>(&self, u: &Series<S>) -> bool {
        let ring = u.base();
        let is_short = || u.coefficients()[1..].iter().filter(|c| !ring.is_zero(c)).count() <= MAX_SHORT_TERMS;
        match ring.characteristic().filter(|p| *p > 0) {
            Some(p) => self.has_parameters && p >= u.precision() as i64,
            None => self.has_parameters || is_short(),
        }
    }

    /// Functions `f` with `f_n = sum of weight u_k g_(n-k)`, where `g` is the next function in turn.
    fn solve<S: Ring>(
        &self,
        u: &Series<S>,
        constants: Vec<S::Elem>,
        weight: Weight<S::Elem>,
    ) -> Result<Vec<Series<S>>> {
        let ring = u.base();
        let terms = Vec::from_iter(u.coefficients().iter().enumerate().skip(1).filter(|term| !ring.is_zero(term.1)));
        let mut functions = Vec::from_iter(constants.into_iter().map(|constant| vec![constant]));
        for n in 1..u.precision() {
            for own in 0..functions.len() {
                let mut sum = ring.zero();
                for &(k, coefficient) in terms.iter().take_while(|term| term.0 <= n) {
                    self.context.checkpoint()?;
                    let [top, bottom] = weight(own, k as i64, n as i64);
                    let factor = ring.mul(&top, &ring.inverse(&bottom).ok_or(Error::NotInvertible)?);
                    let earlier = &functions[(own + 1) % functions.len()][n - k];
                    ring.add_assign(&mut sum, &ring.mul(&ring.mul(&factor, coefficient), earlier));
                }
                functions[own].push(sum);
            }
        }
        functions.into_iter().map(|f| Series::new(&DensePoly::new(ring, f), u.precision())).collect()
    }

    pub fn inverse<S: Ring>(&self, u: &Series<S>) -> Result<Series<S>> {
        if !self.suits(u) {
            return u.inverse();
        }
        let (ring, lead) = (u.base(), &u.coefficients()[0]);
        let first = ring.inverse(lead).ok_or(Error::NotInvertible)?;
        Ok(self.solve(u, vec![first], &|_, _, _| [ring.int(-1), lead.clone()])?.swap_remove(0))
    }

    /// `u^(top / bottom)`, where `u` starts with one.
    pub fn power<S: Ring>(&self, u: &Series<S>, top: i64, bottom: i64) -> Result<Series<S>> {
        let ring = u.base();
        let [numerator, denominator] = [top, bottom].map(|n| ring.int(n));
        let reciprocal = ring.inverse(&denominator).ok_or(Error::NotInvertible)?;
        let exponent = ring.mul(&numerator, &reciprocal);
        if self.suits(u) {
            let weight = |_, k, n| [ring.add(&ring.mul(&exponent, &ring.int(k)), &ring.int(k - n)), ring.int(n)];
            return Ok(self.solve(u, vec![ring.one()], &weight)?.swap_remove(0));
        }
        if ring.characteristic().is_none_or(|p| p == 0 || p >= u.precision() as i64) {
            return u.pow_element(&exponent);
        }

        // In a small characteristic there is no logarithm, but Newton's iteration for u^(-1/bottom) needs none.
        let mut root = Series::new(&DensePoly::new(ring, vec![ring.one()]), 1)?;
        while root.precision() < u.precision() {
            self.context.checkpoint()?;
            root = Series::new(&root.to_polynomial(), u.precision().min(2 * root.precision()))?;
            root = &root + (&root * (1 - root.pow(bottom as u64) * u)).scale(&reciprocal);
        }
        Ok(if top < 0 { root } else { root.inverse()? }.pow(top.unsigned_abs()))
    }

    /// `None` where Newton's iteration is the better way.
    pub fn function<S: Ring>(&self, function: Function, u: &Series<S>) -> Option<Result<Series<S>>> {
        let ring = u.base();
        if !ring.is_zero(&u.coefficients()[0]) || !self.suits(u) {
            return None;
        }
        let wave = |sign: i64, index: usize| {
            let weight = |own, k, n| [ring.int(if own == 0 { k } else { sign * k }), ring.int(n)];
            self.solve(u, vec![ring.zero(), ring.one()], &weight).map(|mut pair| pair.swap_remove(index))
        };
        Some(match function {
            Function::Exp => self
                .solve(u, vec![ring.one()], &|_, k, n| [ring.int(k), ring.int(n)])
                .map(|mut only| only.swap_remove(0)),
            Function::Sin => wave(-1, 0),
            Function::Cos => wave(-1, 1),
            Function::Sinh => wave(1, 0),
            Function::Cosh => wave(1, 1),
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use monic_domains::{PrimeField32, Rationals};

    fn series<S: Ring>(ring: &S, constant: i64, others: &[i8]) -> Series<S> {
        let coefficients = [constant].into_iter().chain(others.iter().map(|&c| i64::from(c))).map(|c| ring.int(c));
        Series::new(&DensePoly::new(ring, coefficients.collect()), 12).unwrap()
    }

    #[test]
    fn recurrences_agree_with_newtons_iteration() {
        fn law(others: Vec<i8>, top: i8) -> bool {
            let ways = Recurrences { has_parameters: true, context: Context::plain() };
            let (small, unit) = (series(&Rationals, 0, &others), series(&Rationals, 1, &others));
            let third = monic_domains::Rational::new(i64::from(top), 3).unwrap();
            let functions = [Function::Exp, Function::Sin, Function::Cos, Function::Sinh, Function::Cosh];
            let found = functions.map(|function| ways.function(function, &small).unwrap());
            found == [small.exp(), small.sin(), small.cos(), small.sinh(), small.cosh()]
                && ways.inverse(&series(&Rationals, 3, &others)) == series(&Rationals, 3, &others).inverse()
                && ways.power(&unit, top.into(), 3) == unit.pow_element(&third)
        }
        let random = quickcheck::Gen::from_size_and_seed(8, 1);
        quickcheck::QuickCheck::new().rng(random).tests(20).quickcheck(law as fn(_, _) -> _);
    }

    #[test]
    fn roots_exist_in_a_small_characteristic() {
        let ways = Recurrences { has_parameters: false, context: Context::plain() };
        for (p, degree) in [(3, 2), (2, 3), (5, 4), (11, 2), (13, 2)] {
            let u = series(&PrimeField32::new(p).unwrap(), 1, &[1, 0, 2, 1]);
            assert_eq!(ways.power(&u, 1, degree).unwrap().pow(degree as u64), u);
            assert_eq!(ways.power(&u, -1, degree).unwrap().pow(degree as u64), u.inverse().unwrap());
        }
    }
}
