//! The finest grading under which all generators are homogeneous. Pairs of different grades share no monomial, so each
//! grade has a small matrix of its own. The large systems of statistics and combinatorics mostly have many.

use super::Store;
use monic_core::{FiniteField, Ring, Rng};
use monic_domains::PrimeField64;

/// Beyond this, the linear algebra here could cost more than the basis.
const MOST_VARIABLES: usize = 1024;

/// Grades are residues of this prime. Two that collide only share a matrix.
const PRIME: u64 = (1 << 31) - 1;

/// A random combination of all weight vectors that make the generators homogeneous.
pub struct Grading {
    weights: Vec<u64>,
}

impl Grading {
    /// `None` if there is at most one such vector, which in most systems is the degree.
    pub fn of(store: &Store) -> Option<Self> {
        let arity = Some(store.scheme.arity()).filter(|&arity| arity <= MOST_VARIABLES)?;
        let field = PrimeField64::new(PRIME).ok()?;
        let unit = |variable: usize| Vec::from_iter((0..arity).map(|at| u64::from(at == variable)));
        let mut kernel = Vec::from_iter((0..arity).map(unit));

        for generator in 0..store.generators {
            let lead = store.exponents(&store.elements[generator].lead);
            for term in store.supports[generator].chunks(store.layout.words()) {
                let exponents = store.exponents(term).into_iter().zip(&lead);
                let difference = Vec::from_iter(exponents.map(|(e, lead)| field.sub(&(e % PRIME), &(lead % PRIME))));
                restrict(&field, &mut kernel, &difference);
                if kernel.len() < 2 {
                    return None;
                }
            }
        }

        let mut rng = Rng::new(PRIME);
        let mut weights = vec![0; arity];
        kernel.iter().for_each(|vector| field.axpy(&mut weights, &field.random(&mut rng), vector));
        Some(Self { weights })
    }

    pub fn grade(&self, exponents: impl Iterator<Item = u64>) -> u64 {
        let sum: u128 = exponents.zip(&self.weights).map(|(e, &weight)| u128::from(e) * u128::from(weight)).sum();
        (sum % u128::from(PRIME)) as u64
    }
}

/// Leaves a basis of the vectors that are orthogonal to `difference`.
fn restrict(field: &PrimeField64, kernel: &mut Vec<Vec<u64>>, difference: &[u64]) {
    let Some(place) = kernel.iter().position(|vector| field.dot(vector, difference) != 0) else { return };
    let pivot = kernel.swap_remove(place);
    let scale = field.neg(&field.inverse(&field.dot(&pivot, difference)).expect("the pivot is not orthogonal"));
    for vector in kernel {
        let factor = field.mul(&field.dot(vector, difference), &scale);
        field.axpy(vector, &factor, &pivot);
    }
}
