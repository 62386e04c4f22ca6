//! Hensel lifting one power of `y` at a time, with products taken pointwise at values of `x` (Monagan, "Linear Hensel
//! lifting for Fp[x,y] and Z[x] with cubic cost", 2019). Each step is a few matrix-vector products, which beats the
//! quadratic lifting on small images.

use super::bivariate::Bivariate;
use crate::hensel::cofactor_inverses;
use monic_core::kernels::Shortcuts;
use monic_core::{Context, FiniteField, Result};
use monic_dense::DenseRing;
use monic_dense::slices::{self, Coefficients};

/// The largest degree in `x`, and the largest precision times number of factors, at which this lifting is used.
const MAX_DEGREE: usize = 500;
const MAX_STEPS: usize = 2000;

/// Evaluation and interpolation at as many points as the degree in `x`, shared by all images of one degree.
pub struct Nodes<K: FiniteField> {
    /// Row `j` holds the `j`th power of each point, up to the degree.
    powers: Coefficients<K>,
    /// Row `k` holds the polynomial that is one at point `k` and zero at the others.
    lagrange: Coefficients<K>,
}

impl<K: FiniteField> Nodes<K> {
    /// `None` if the degree is too high for this lifting, or for the field.
    pub fn new(field: &K, degree: usize) -> Option<Self> {
        if degree > MAX_DEGREE || field.order() < degree as i64 {
            return None;
        }
        let points: Vec<_> = (0..degree).map(|index| field.element(&index.into())).collect();
        let mut powers = vec![field.one(); degree];
        for start in (0..degree).map(|row| row * degree) {
            powers.extend_from_within(start..);
            field.mul_pointwise(&mut powers[start + degree..], &points);
        }
        // Synthetic division of the master by every x - point at once gives one coefficient of each in turn.
        let master = DenseRing::new(field.clone(), "x").vanishing_at(&points);
        let mut scales = master.derivative().evaluate_many(&points);
        slices::invert_all(field, &mut scales)?;
        let (mut lagrange, mut column) = (vec![field.zero(); degree * degree], scales.clone());
        for power in (0..degree).rev() {
            lagrange[power..].iter_mut().step_by(degree).zip(&column).for_each(|(entry, value)| *entry = value.clone());
            field.mul_pointwise(&mut column, &points);
            field.axpy(&mut column, &master.coefficients()[power], &scales);
        }
        Some(Self { powers, lagrange })
    }

    fn values(&self, field: &K, f: &[K::Elem], degree: usize) -> Coefficients<K> {
        field.mat_mul(f, &self.powers[..f.len() * degree], f.len())
    }

    /// The monic lifts of `residues` to the monic `target`; `None` if the quadratic lifting should do it.
    pub fn lift(
        &self,
        field: &K,
        target: &Bivariate<K>,
        residues: &[Coefficients<K>],
        precision: usize,
        context: &Context,
    ) -> Result<Option<Vec<Bivariate<K>>>> {
        let (n, count) = (target.len() - 1, residues.len());
        if precision * count > MAX_STEPS {
            return Ok(None);
        }
        let solver = solver(field, residues, n, context)?;
        let mut lifts: Vec<Bivariate<K>> =
            residues.iter().map(|f| f.iter().map(|c| vec![c.clone()]).collect()).collect();
        // Values by power of y: of each factor, and of the product of the factors up to each.
        let mut factors: Vec<_> = residues.iter().map(|f| self.values(field, f, n)).collect();
        let mut partial = factors[..1].to_vec();
        for factor in &factors[1..] {
            partial.push(partial[partial.len() - 1].clone());
            partial.last_mut().into_iter().for_each(|product| field.mul_pointwise(product, factor));
        }
        for power in 1..precision {
            context.checkpoint()?;
            // This power of each product, as far as the lower powers of the factors give it.
            let mut known = vec![field.zero(); n];
            partial[0].extend_from_slice(&known);
            for i in 1..count {
                field.mul_pointwise(&mut known, &factors[i]);
                field.add_row_products(&mut known, &partial[i - 1][n..power * n], &factors[i][n..]);
                partial[i].extend_from_slice(&known);
            }
            let mut error = field.mat_mul(&known, &self.lagrange, n);
            error
                .iter_mut()
                .zip(target)
                .for_each(|(e, c)| *e = c.get(power).map_or_else(|| field.neg(e), |c| field.sub(c, e)));
            let (corrections, mut change, mut start) = (field.mat_mul(&error, &solver, n), vec![field.zero(); n], 0);
            for (i, lift) in lifts.iter_mut().enumerate() {
                let correction = &corrections[start..start + lift.len() - 1];
                start += correction.len();
                lift.iter_mut().zip(correction).for_each(|(series, c)| series.push(c.clone()));
                let values = self.values(field, correction, n);
                if i == 0 {
                    change.clone_from(&values);
                } else if i + 1 < count {
                    field.mul_pointwise(&mut change, &factors[i]);
                    field.add_row_products(&mut change, &partial[i - 1][..n], &values);
                }
                field.axpy(&mut partial[i][power * n..], &field.one(), &change);
                factors[i].extend(values);
            }
        }
        lifts.iter_mut().flatten().for_each(|series| slices::trim(field, series));
        Ok(Some(lifts))
    }
}

/// Row `j` holds the corrections of all factors, side by side, that mend the error `x^j`.
fn solver<K: FiniteField>(
    field: &K,
    residues: &[Coefficients<K>],
    n: usize,
    context: &Context,
) -> Result<Coefficients<K>> {
    let mut matrix = Vec::with_capacity(n * n);
    for (residue, inverse) in residues.iter().zip(cofactor_inverses(field, residues, context)?) {
        matrix.extend(inverse.into_iter().chain(std::iter::repeat(field.zero())).take(residue.len() - 1));
    }
    for residue in residues.iter().cycle().take((n - 1) * residues.len()) {
        let (start, degree) = (matrix.len(), residue.len() - 1);
        let top = field.neg(&matrix[start - n + degree - 1]);
        matrix.push(field.zero());
        matrix.extend_from_within(start - n..start - n + degree - 1);
        field.axpy(&mut matrix[start..], &top, residue);
    }
    Ok(matrix)
}
