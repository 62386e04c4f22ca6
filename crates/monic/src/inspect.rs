//! The parts of a [`Poly`]: terms, degrees, coefficients and contents.

use crate::algorithms::place;
use crate::any::{Any, Coefficients, Typed};
use crate::poly::{in_field, in_setting};
use crate::univariate::invalid;
use crate::{Context, Formula, Integer, Poly, Rational, Result};
use monic_core::{GcdDomain, Ring, twins};
use monic_domains::{Integers, clear_denominators};
use monic_sparse::Term;

impl Poly {
    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.term_count() == 0
    }

    /// Whether this is one.
    pub fn is_one(&self) -> bool {
        self.term_count() == 1 && typed!(Any, &self.0, f => f.base().is_one(&f.coefficients()[0]) && f.is_constant())
    }

    /// Whether no variable occurs. A parameter may.
    pub fn is_constant(&self) -> bool {
        typed!(Any, &self.0, f => f.is_constant())
    }

    /// Whether all terms have one total degree.
    pub fn is_homogeneous(&self) -> bool {
        let degree = self.total_degree();
        self.exponents().iter().all(|exponents| Some(total(exponents)) == degree)
    }

    /// The variables that occur, greatest first.
    pub fn free_variables(&self) -> Vec<String> {
        let occurring = self.variables().iter().zip(self.degrees()).filter(|(_, degree)| *degree > 0);
        occurring.map(|(name, _)| name.clone()).collect()
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        typed!(Any, &self.0, f => f.term_count())
    }

    /// The terms in descending order. A coefficient modulo `p` lies from 0 up to `p`.
    pub fn terms(&self) -> Vec<Term<Formula>> {
        fn terms<R: Coefficients>(f: &Typed<R>) -> Vec<Term<Formula>> {
            f.terms().map(|term| Term::new(f.base().to_formula(&term.coefficient), term.exponents)).collect()
        }
        typed!(Any, &self.0, f => terms(f))
    }

    /// The coefficients of the terms, in descending order of those.
    pub fn coefficients(&self) -> Vec<Self> {
        typed!(Any, &self.0, f => f.coefficients().iter().map(|c| Self::new(f.ring().constant(Clone::clone(c)))).collect())
    }

    /// The terms without their coefficients, in descending order.
    pub fn monomials(&self) -> Vec<Self> {
        typed!(Any, &self.0, f => {
            let monomial = |exponents: Vec<u64>| f.ring().term(f.base().one(), &exponents).expect("it is a term's");
            self.exponents().into_iter().map(monomial).map(Self::new).collect()
        })
    }

    /// The polynomial with `map(c)` in place of each coefficient `c`.
    ///
    /// # Errors
    /// If the new coefficients' domains have nothing in common with each other, or with this one.
    pub fn map_coefficients(&self, mut map: impl FnMut(&Self) -> Self) -> Result<Self> {
        let pairs = self.monomials().into_iter().zip(self.coefficients());
        let terms = pairs.map(|(monomial, coefficient)| monomial.mul_with(&map(&coefficient), Context::plain()));
        Self::sum_of(terms.chain([Ok(self.lift(0))]).collect::<Result<Vec<_>>>()?, Context::plain())
    }

    /// For each term in descending order, its exponent in each of the [`variables`](Self::variables).
    pub fn exponents(&self) -> Vec<Vec<u64>> {
        let mut all = Vec::with_capacity(self.term_count());
        typed!(Any, &self.0, f => f.scan(|_, exponents| all.push(exponents.to_vec())));
        all
    }

    /// The value, if it is a rational number or a residue.
    pub fn to_constant(&self) -> Option<Rational> {
        fn value<R: Coefficients>(f: &Typed<R>) -> Option<Rational> {
            R::to_rational(&f.to_constant()?)
        }
        typed!(Any, &self.0, f => value(f))
    }

    /// The degree in a variable; zero if it does not occur.
    pub fn degree(&self, variable: &str) -> u64 {
        self.variables().iter().position(|name| name == variable).map_or(0, |place| self.degrees()[place])
    }

    /// The degree in each of the [`variables`](Self::variables).
    pub fn degrees(&self) -> Vec<u64> {
        typed!(Any, &self.0, f => f.degrees())
    }

    /// The largest sum of a term's exponents; `None` for zero.
    pub fn total_degree(&self) -> Option<u128> {
        typed!(Any, &self.0, f => f.total_degree())
    }

    /// The coefficient of the greatest term; zero for zero.
    #[must_use]
    pub fn leading_coefficient(&self) -> Self {
        typed!(Any, &self.0, f => Self::new(f.leading_coefficient().map_or_else(|| f.clone(), |c| f.ring().constant(c))))
    }

    /// The greatest term with coefficient one; zero for zero.
    #[must_use]
    pub fn leading_monomial(&self) -> Self {
        typed!(Any, &self.0, f => Self::new(f.leading_monomial().unwrap_or_else(|| f.clone())))
    }

    /// The greatest term; zero for zero.
    #[must_use]
    pub fn leading_term(&self) -> Self {
        self.leading_coefficient() * self.leading_monomial()
    }

    /// The term without a variable.
    #[must_use]
    pub fn constant_term(&self) -> Self {
        typed!(Any, &self.0, f => Self::new(f.ring().constant(f.coefficient(&vec![0; f.ring().arity()]))))
    }

    /// The multiple whose leading coefficient is one; zero for zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        let monic =
            || -> Result<Self> { in_field!(self.setting(), ring => Ok(Self::new(self.0.in_ring(ring)?.monic()))) };
        monic().expect("a polynomial maps into its own field of fractions")
    }

    /// The positive number that leaves coprime whole coefficients, over ZZ and QQ. It is one over any other field, and
    /// zero for zero.
    #[must_use]
    pub fn content(&self) -> Self {
        let (numerator, denominator) = match &self.0 {
            Any::Integers(f) => (Integers.gcd_of(f.coefficients()), Integer::ONE),
            Any::Rationals(f) => {
                let (numerators, denominator) = clear_denominators(f.coefficients());
                (Integers.gcd_of(&numerators), denominator)
            }
            _ => return self.lift((!self.is_zero()).into()),
        };
        self.lift(1) * Self::from(Rational::new(numerator, denominator).expect("a denominator is not zero"))
    }

    /// This polynomial over its [`content`](Self::content); zero for zero.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        self.div_exact_with(&self.content(), Context::unlimited()).expect("the content divides")
    }

    /// The greatest monomial that divides every term; one for zero.
    #[must_use]
    pub fn monomial_content(&self) -> Self {
        if self.is_zero() {
            return self.lift(1);
        }
        typed!(Any, &self.0, f => {
            let [least, _] = f.exponent_ranges();
            Self::new(f.ring().term(f.base().one(), &least).expect("it divides a term"))
        })
    }
}

fn total(exponents: &[u64]) -> u128 {
    exponents.iter().map(|&exponent| u128::from(exponent)).sum()
}

/// As a polynomial in one variable, whose coefficients hold the others.
///
/// # Errors
/// Every method fails if `variable` is no name, belongs to the coefficients, or occurs within a function.
impl Poly {
    /// The powers of a variable that occur, descending, each with its coefficient.
    ///
    /// ```
    /// let f: monic::Poly = "(x + y)^2 + x*z".parse()?;
    /// assert_eq!(format!("{:?}", f.collect("x")?), "[(2, 1), (1, 2*y + z), (0, y^2)]");
    /// # Ok::<(), monic::Error>(())
    /// ```
    pub fn collect(&self, variable: &str) -> Result<Vec<(u64, Self)>> {
        let mut setting = self.setting();
        let place = place(&mut setting, variable)?;
        in_setting!(setting, ring => {
            let parts = self.0.in_ring(ring)?.collect_by(&[place])?;
            Ok(parts.into_iter().rev().map(|(power, part)| (power[0], Self::new(part))).collect())
        })
    }

    /// The coefficient of a power of a variable.
    pub fn coefficient_in(&self, variable: &str, power: u64) -> Result<Self> {
        let found = self.collect(variable)?.into_iter().find(|(exponent, _)| *exponent == power);
        Ok(found.map_or_else(|| self.lift(0), |(_, coefficient)| coefficient))
    }

    /// The coefficient of the highest power of a variable; zero for zero.
    pub fn leading_coefficient_in(&self, variable: &str) -> Result<Self> {
        self.coefficient_in(variable, self.degree(variable))
    }

    /// The coefficients of all powers of a variable, from the constant term up; none for zero. Also fails if the degree
    /// passes the size limit.
    pub fn coefficients_in(&self, variable: &str) -> Result<Vec<Self>> {
        let powers = self.collect(variable)?;
        let Some(&(degree, _)) = powers.first() else { return Ok(Vec::new()) };
        Context::plain().reserve((degree as f64 + 1.0) * size_of::<Self>() as f64)?;
        let mut all = vec![self.lift(0); degree as usize + 1];
        for (power, coefficient) in powers {
            all[power as usize] = coefficient;
        }
        Ok(all)
    }

    /// The coefficient of one monomial, such as `x^2*y`. Fails unless that is a single term with coefficient one.
    pub fn coefficient(&self, monomial: &Self) -> Result<Self> {
        in_setting!(crate::any::Setting::common([&self.0, &monomial.0])?, ring => {
            let monomial = monomial.0.in_ring(ring)?;
            match (monomial.coefficients(), monomial.multidegree()) {
                ([one], Some(exponents)) if ring.base().is_one(one) => {
                    Ok(Self::new(ring.constant(self.0.in_ring(ring)?.coefficient(&exponents))))
                }
                _ => Err(invalid("a monomial is a product of variables, without a coefficient")),
            }
        })
    }

    /// This polynomial with each term raised to the total degree by a power of `variable`.
    pub fn homogenize(&self, variable: &str) -> Result<Self> {
        let mut setting = self.setting();
        let place = place(&mut setting, variable)?;
        let degree = self.total_degree().unwrap_or(0);
        // An exponent that saturates is refused.
        let raise = |from: &[u64], to: &mut [u64]| {
            to.copy_from_slice(from);
            to[place] = (u128::from(from[place]) + degree - total(from)).try_into().unwrap_or(u64::MAX);
        };
        in_setting!(setting, ring => Ok(Self::new(self.0.in_ring(ring)?.map_monomials(ring, raise)?)))
    }

    twins! {
        /// The [`gcd`](Self::gcd) of the coefficients in a variable, with the [`content`](Self::content) as its own.
        fn content_in, content_in_with(&self, variable: &str; context) -> Self {
            let coefficients = self.primitive_part().collect(variable)?;
            if coefficients.is_empty() {
                return Ok(self.clone());
            }
            Self::gcd_of(coefficients.iter().map(|(_, c)| c), context)?.mul_with(&self.content(), context)
        }

        /// This polynomial over its [`content_in`](Self::content_in) a variable; zero for zero.
        fn primitive_part_in, primitive_part_in_with(&self, variable: &str; context) -> Self {
            let content = self.content_in_with(variable, context)?;
            if content.is_zero() { Ok(content) } else { self.div_exact_with(&content, context) }
        }
    }
}
