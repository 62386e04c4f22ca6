//! A representation modulo one prime, from the values of a random linear form on the powers of one element (Bostan, Salvy
//! and Schost, "Fast algorithms for zero-dimensional polynomial systems using duality", 2003).
//!
//! The generating series of the values on `v` times the powers is a fraction over the element's minimal polynomial. At a
//! root, the numerators for a variable and for one have that coordinate as their ratio, provided that the element is
//! general enough. It is if its powers span the quotient; at multiple solutions [`Powers::is_consistent_with`] tells.

use monic_core::{Context, FiniteField, Result, Ring, Rng};
use monic_dense::reducer::Reducer;
use monic_dense::{euclid, slices};
use monic_domains::{PrimeField32, PrimeField64};
use monic_groebner::toolkit::{Image, Multiplication};

/// An unknown degree is first taken to be at most this, and then so many times more.
const FIRST_BOUND: usize = 64;
const BOUND_GROWTH: usize = 8;

/// A recurrence is trusted early if it holds for twice so many further terms.
const SPARE_TERMS: usize = 4;

/// Multiplication by one linear element of a quotient. Reading the matrices takes most of the time, so their entries are
/// half words.
pub struct Element<'a> {
    pub field: &'a PrimeField64,
    pub table: &'a Multiplication<'a, PrimeField32>,
    /// The dimension of the quotient.
    pub size: usize,
    /// Variables with their coefficients.
    pub terms: Vec<(usize, u32)>,
}

impl Element<'_> {
    /// The values of a linear form on the products of the element with the standard monomials.
    fn pulled_back(&self, narrow: &PrimeField32, form: &[u32]) -> Vec<u32> {
        if let [(variable, 1)] = self.terms[..] {
            return self.table.pulled_back(variable, form).collect();
        }
        let mut sum = vec![0; self.size];
        for (variable, coefficient) in &self.terms {
            narrow.axpy(&mut sum, coefficient, &Vec::from_iter(self.table.pulled_back(*variable, form)));
        }
        sum
    }

    /// With sequences for the first `count` variables, where the minimal polynomial has at most the degree `bound`.
    pub fn powers(&self, bound: usize, count: usize, rng: &mut Rng, context: &Context) -> Result<Powers> {
        let field = self.field;
        let narrow = PrimeField32::new(field.modulus() as u32)?;
        let mut form = Vec::from_iter((0..self.size).map(|_| field.random(rng) as u32));
        let mut sequences = vec![Vec::new(); count + 1];
        for power in 0..2 * bound {
            context.checkpoint()?;
            sequences[0].push(u64::from(form[0]));
            for variable in (0..count).filter(|_| power < bound) {
                sequences[variable + 1].extend(self.table.pulled_back(variable, &form).next().map(u64::from));
            }
            form = self.pulled_back(&narrow, &form);
        }

        let minimal = euclid::recurrence(field, sequences[0].iter().rev().copied().collect(), context)?;
        let repeated = euclid::gcd(field, minimal.clone(), slices::derivative(field, &minimal), context)?;
        for sequence in &mut sequences {
            sequence.truncate(minimal.len() - 1);
            sequence.reverse();
        }
        Ok(Powers { sequences, square_free: slices::quotient(field, &minimal, &repeated)?, minimal })
    }

    /// The same without a bound. At high multiplicities the degree may lie far below the size of the quotient.
    pub fn all_powers(&self, count: usize, rng: &mut Rng, context: &Context) -> Result<Powers> {
        let mut bound = FIRST_BOUND;
        while bound * BOUND_GROWTH <= self.size {
            let powers = self.powers(bound, count, rng, context)?;
            if powers.degree() + SPARE_TERMS <= bound {
                return Ok(powers);
            }
            bound *= BOUND_GROWTH;
        }
        self.powers(self.size, count, rng, context)
    }
}

pub struct Powers {
    /// For one, and for each of some variables, the values on its products with the first powers, last first.
    sequences: Vec<Vec<u64>>,
    minimal: Vec<u64>,
    square_free: Vec<u64>,
}

impl Powers {
    /// That of the minimal polynomial.
    pub fn degree(&self) -> usize {
        self.minimal.len() - 1
    }

    /// How many different values the element has at the solutions.
    pub fn distinct_values(&self) -> usize {
        self.square_free.len() - 1
    }

    /// Whether another random form gives the same points. Then each is, but for a chance near `1/p`, the eigenvalues of a
    /// common eigenvector of the variables, and so a solution.
    pub fn is_consistent_with(&self, other: &Self, field: &PrimeField64, context: &Context) -> Result<bool> {
        Ok(self.minimal == other.minimal
            && self.representation(field, context)? == other.representation(field, context)?)
    }

    /// The square-free polynomial, then each variable's numerator. The degree is not zero.
    pub fn representation(&self, field: &PrimeField64, context: &Context) -> Result<Image> {
        let (degree, f) = (self.degree(), &self.square_free);
        let reducer = Reducer::new(field, f.clone());
        let numerator = |sequence: &Vec<u64>| {
            reducer.reduce(slices::trimmed(field, field.convolve_range(&self.minimal, sequence, degree..2 * degree)))
        };
        let inverse = euclid::inverse_mod(field, &numerator(&self.sequences[0]), f, context)?;
        let factor = reducer.mul(&inverse, &slices::derivative(field, f));
        let coordinate = |sequence: &Vec<u64>| {
            let mut coefficients = reducer.mul(&numerator(sequence), &factor);
            coefficients.resize(f.len() - 1, 0);
            coefficients
        };
        Ok(std::iter::once(f.clone()).chain(self.sequences[1..].iter().map(coordinate)).collect())
    }
}
