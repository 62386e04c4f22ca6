//! Slices of doubles, for factoring. Sums are taken in a fixed order and never fused, so every instruction
//! set gives the same bits.

use crate::lanes::Isa;

/// `y += a * x`.
#[inline]
pub fn axpy(y: &mut [f64], a: f64, x: &[f64]) {
    per_isa! {
        fn kernel(y: &mut [f64], a: f64, x: &[f64]) {
            y.iter_mut().zip(x).for_each(|(y, x)| *y += a * x);
        }
    }
    kernel(Isa::best(), y, a, x);
}

/// The sum of `a[i] * b[i]`, for slices of one length.
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    per_isa! {
        fn kernel(a: &[f64], b: &[f64]) -> f64 {
            let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
            let mut sums = [0.0; 8];
            for (a, b) in a.iter().zip(b) {
                sums = std::array::from_fn(|i| sums[i] + a[i] * b[i]);
            }
            sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
        }
    }
    kernel(Isa::best(), a, b)
}

/// The largest absolute value.
#[inline]
pub fn height(a: &[f64]) -> f64 {
    per_isa! {
        fn kernel(a: &[f64]) -> f64 {
            f64::from_bits(a.iter().map(|x| x.abs().to_bits() as i64).fold(0, i64::max) as u64)
        }
    }
    kernel(Isa::best(), a)
}

/// The points of one call of [`sizes_at`].
pub const POINTS: usize = 16;

/// The absolute values of a real polynomial, given from its leading coefficient, at complex points.
pub fn sizes_at(coefficients: &[f64], points: &[[f64; POINTS]; 2]) -> [f64; POINTS] {
    per_isa! {
        fn kernel(coefficients: &[f64], points: &[[f64; POINTS]; 2]) -> [[f64; POINTS]; 2] {
            let ([x, y], [mut re, mut im]) = (points, [[0.0; POINTS]; 2]);
            for c in coefficients {
                for i in 0..POINTS {
                    (re[i], im[i]) = (re[i] * x[i] + c - im[i] * y[i], re[i] * y[i] + im[i] * x[i]);
                }
            }
            [re, im]
        }
    }
    let [re, im] = kernel(Isa::best(), coefficients, points);
    std::array::from_fn(|i| f64::hypot(re[i], im[i]))
}
