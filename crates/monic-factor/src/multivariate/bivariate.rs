//! Lifting and recombination in two variables, in polynomial time (Belabas, van Hoeij, Klüners and Steel, "Factoring
//! polynomials over global fields", 2009).
//!
//! For a true factor `g`, the polynomial `f g' / g` has no higher degree in `y` than `f`. Each power beyond gives a
//! linear equation over the prime field for the 0-1 vectors of the true factors, and in the end they alone solve all.

use super::linear::Nodes;
use super::series::{Truncated, VariablePowers};
use crate::hensel::{Lifting, classes, log_derivative, product};
use monic_core::{Context, Error, FiniteField, Result, Ring};
use monic_dense::slices::Coefficients;

/// By powers of `x`, each coefficient a series in `y`.
pub type Bivariate<K> = Vec<Coefficients<K>>;

/// A polynomial in `x` and `y` whose leading coefficient is not zero at `y = 0`.
pub struct Image<'a, K: FiniteField> {
    pub nodes: Option<&'a Nodes<K>>,
    pub field: K,
    pub coefficients: Bivariate<K>,
}

impl<K: FiniteField> Image<'_, K> {
    fn ring(&self, precision: usize) -> Truncated<K> {
        Truncated { field: self.field.clone(), precision }
    }

    fn monic(&self, ring: &Truncated<K>) -> Bivariate<K> {
        monic_dense::slices::monic(ring, self.coefficients.iter().map(|c| ring.cut(c)).collect())
    }

    fn times_lead(&self, ring: &Truncated<K>, mut factor: Bivariate<K>) -> Bivariate<K> {
        let lead = ring.cut(&self.coefficients[self.coefficients.len() - 1]);
        if !ring.is_one(&lead) {
            ring.scale(&mut factor, &lead);
        }
        factor
    }

    /// The lifts of monic factors at `y = 0`, each with the leading coefficient of the whole.
    pub fn lift(&self, residues: &[Coefficients<K>], precision: usize, context: &Context) -> Result<Vec<Bivariate<K>>> {
        let (ring, adic) = (self.ring(precision), VariablePowers(self.field.clone()));
        let target = self.monic(&ring);
        let factors = match self
            .nodes
            .map(|nodes| nodes.lift(&self.field, &target, residues, precision, context))
            .transpose()?
            .flatten()
        {
            Some(factors) => factors,
            None => {
                let mut lifting = Lifting::new(&adic, residues, context)?;
                lifting.lift(&target, precision, context)?;
                lifting.factors
            }
        };
        Ok(factors.into_iter().map(|factor| self.times_lead(&ring, factor)).collect())
    }

    /// The finest partition of monic factors at `y = 0` whose classes lift to polynomials, and those polynomials, each
    /// with the leading coefficient of the whole.
    pub fn factor(&self, residues: &[Coefficients<K>], context: &Context) -> Result<Vec<(Vec<usize>, Bivariate<K>)>> {
        let (count, degree) = (residues.len(), self.coefficients.len() - 1);
        let len = self.coefficients.iter().map(Vec::len).fold(0, usize::max);
        let mut solutions = Solutions::all(&self.field, count);
        let (mut extra, mut columns) = (2 + count / 4, degree.min(8));
        loop {
            context.reserve(((len + extra) * degree) as f64 * 64.0 * size_of::<K::Elem>() as f64)?;
            let (ring, lifted) = (self.ring(len + extra), self.lift(residues, len + extra, context)?);
            let monic: Vec<_> = lifted.into_iter().map(|factor| monic_dense::slices::monic(&ring, factor)).collect();
            loop {
                if let Some(factors) =
                    solutions.partition().and_then(|partition| self.try_partition(&ring, &monic, partition, len))
                {
                    return Ok(factors);
                }
                if solutions.columns_seen >= degree {
                    break;
                }
                let data = context.map(count, (count * columns * len * 100) as f64, |i, _| {
                    log_derivative(&ring, &self.coefficients, &monic[i], columns, true).ok_or(Error::NotInvertible)
                })?;
                for (column, power) in (solutions.columns_seen..columns)
                    .flat_map(|column| (len..len + extra).map(move |power| (column, power)))
                {
                    context.checkpoint()?;
                    solutions.impose(
                        data.iter()
                            .map(|series| series[column].get(power).cloned().unwrap_or_else(|| self.field.zero()))
                            .collect(),
                    );
                }
                (solutions.columns_seen, columns) = (columns, degree.min(4 * columns));
            }
            (extra, solutions.columns_seen) = ((2 * extra).max(len / 2), 0);
        }
    }

    /// The classes' products, if they are the factors.
    fn try_partition(
        &self,
        ring: &Truncated<K>,
        monic: &[Bivariate<K>],
        partition: Vec<Vec<usize>>,
        len: usize,
    ) -> Option<Vec<(Vec<usize>, Bivariate<K>)>> {
        let join = |class: Vec<usize>| {
            let factor = self.times_lead(ring, product(ring, &class.iter().map(|&i| &monic[i]).collect::<Vec<_>>()));
            factor.iter().all(|c| c.len() <= len).then_some((class, factor))
        };
        let factors: Vec<_> = partition.into_iter().map(join).collect::<Option<_>>()?;
        // Each carries the whole leading coefficient, so the degrees must add up as in f * lead^(count - 1).
        let lead = self.coefficients.last()?;
        let degree = len - 1 + (factors.len() - 1) * (lead.len() - 1);
        let degrees = factors.iter().map(|(_, factor)| factor.iter().map(Vec::len).fold(0, usize::max) - 1);
        (degrees.sum::<usize>() == degree).then_some(())?;
        // Below the precision, the product is right by construction.
        let multiplies_back = || {
            let (exact, mut expected) = (self.ring(degree + 1), self.coefficients.clone());
            exact.scale(&mut expected, &exact.pow(lead, factors.len() as u64 - 1));
            product(&exact, &factors.iter().map(|factor| &factor.1).collect::<Vec<_>>()) == expected
        };
        (degree < ring.precision || multiplies_back()).then_some(factors)
    }
}

/// A basis of the vectors over the prime field that solve the equations so far.
struct Solutions<'a, K: FiniteField> {
    field: &'a K,
    basis: Vec<Coefficients<K>>,
    columns_seen: usize,
}

impl<'a, K: FiniteField> Solutions<'a, K> {
    fn all(field: &'a K, count: usize) -> Self {
        Self {
            field,
            basis: (0..count).map(|i| (0..count).map(|j| field.int((i == j).into())).collect()).collect(),
            columns_seen: 0,
        }
    }

    /// A solution over the prime field also solves each conjugate of an equation.
    fn impose(&mut self, mut equation: Coefficients<K>) {
        let field = self.field;
        for _ in 0..field.degree() {
            let values: Vec<_> = self.basis.iter().map(|vector| field.dot(vector, &equation)).collect();
            // If one conjugate adds nothing, neither do the rest.
            let Some((pivot, inverse)) =
                values.iter().enumerate().find_map(|(i, value)| Some((i, field.inverse(value)?)))
            else {
                return;
            };
            let removed = self.basis.remove(pivot);
            for (vector, value) in self.basis[pivot..].iter_mut().zip(&values[pivot + 1..]) {
                field.axpy(vector, &field.neg(&field.mul(value, &inverse)), &removed);
            }
            if field.degree() > 1 {
                equation.iter_mut().for_each(|c| *c = field.pow_integer(c, &field.prime()));
            }
        }
    }

    /// The factors that every solution treats alike, once they form no more classes than the dimension.
    fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let partition = classes(self.basis.first()?.len(), |factor| {
            self.basis.iter().map(|vector| &vector[factor]).collect::<Vec<_>>()
        });
        (partition.len() <= self.basis.len()).then_some(partition)
    }
}
