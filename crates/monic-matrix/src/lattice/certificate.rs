//! Proved lower bounds on Gram-Schmidt lengths, from floating point.
//!
//! Multiplying a basis by any unit lower triangular matrix keeps those lengths. With an approximate inverse of the
//! Gram-Schmidt coefficients the rows become nearly orthogonal, and then each length is at least the row's own times
//! the least singular value of the normalized rows. That value is bounded by Gershgorin's theorem, with every rounding
//! error counted.

use monic_kernels::float::{axpy, dot};

/// The bounds, if they are within a percent of the truth. `factor` approximates the rows in orthonormal coordinates.
pub fn lower_bounds(rows: &[Vec<f64>], factor: &[Vec<f64>]) -> Option<Vec<f64>> {
    let (count, width) = (rows.len(), rows.first()?.len());
    let rounding = (count + width + 8) as f64 * f64::EPSILON;
    let row_lengths: Vec<f64> = rows.iter().map(|row| dot(row, row).sqrt()).collect();
    let (mut inverse, mut directions) = (Vec::<Vec<f64>>::new(), Vec::<Vec<f64>>::new());
    let (mut lengths, mut overlaps, mut squared_error) = (Vec::new(), vec![0.0; count], 0.0);
    for (i, coordinates) in factor.iter().enumerate() {
        let mut weights = vec![0.0; i + 1];
        weights[i] = 1.0;
        inverse.iter().enumerate().for_each(|(j, earlier)| axpy(&mut weights, -coordinates[j] / factor[j][j], earlier));
        let mut vector = vec![0.0; width];
        weights.iter().zip(rows).for_each(|(&weight, row)| axpy(&mut vector, weight, row));
        let length = dot(&vector, &vector).sqrt();
        let error = rounding * (1.0 + weights.iter().zip(&row_lengths).map(|(w, l)| w.abs() * l).sum::<f64>() / length);
        squared_error += error * error;
        vector.iter_mut().for_each(|x| *x /= length);
        for (j, earlier) in directions.iter().enumerate() {
            let overlap = dot(&vector, earlier).abs() + rounding;
            (overlaps[i], overlaps[j]) = (overlaps[i] + overlap, overlaps[j] + overlap);
        }
        inverse.push(weights);
        directions.push(vector);
        lengths.push(length);
    }
    // The least singular value is at least sqrt(1 - 0.01) - 0.004, less rounding. A NaN fails both tests.
    let proved = overlaps.iter().all(|&overlap| overlap < 0.01) && squared_error.sqrt() < 0.004;
    proved.then(|| lengths.iter().map(|length| 0.9905 * length).collect())
}
