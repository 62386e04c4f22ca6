//! Twiddle factors from integer arithmetic, so that their error is known on every system.
//!
//! The factor with an index has the angle, in half turns, whose bits are those of the index in reverse. So it is the
//! product, over the set bits `k` of the index, of the roots of angle `pi / 2^(k + 1)`.
//!
//! Errors are counted in units of 2^-62. The half-angle formulas `c' = sqrt((1 + c) / 2)` and `s' = s / (2 c')` start
//! from the exact `i`. As `c' > 0.7`, they keep the error of a cosine below 2 and that of a sine below 3, so that of a
//! root below 4. A product adds its factors' errors, and less than 2 for truncating. An index has at most 32 bits, so
//! a twiddle factor is off by less than 192 units, or 0.4 * 2^-53. Rounding its parts to doubles adds 0.71 * 2^-53.

const FRACTION_BITS: u32 = 62;
const ONE: i64 = 1 << FRACTION_BITS;
const INDEX_BITS: u32 = 32;

/// A point near the unit circle, in fixed point.
#[derive(Clone, Copy)]
struct Root {
    cosine: i64,
    sine: i64,
}

impl Root {
    const I: Self = Self { cosine: 0, sine: ONE };

    /// For an angle of at most a quarter turn.
    fn half_angle(self) -> Self {
        let cosine = ((ONE as u128 + self.cosine as u128) << (FRACTION_BITS - 1)).isqrt();
        let sine = ((self.sine as u128) << (FRACTION_BITS - 1)) / cosine;
        Self { cosine: cosine as i64, sine: sine as i64 }
    }

    fn times(self, other: Self) -> Self {
        let wide = |a: i64, b: i64| i128::from(a) * i128::from(b);
        let cosine = wide(self.cosine, other.cosine) - wide(self.sine, other.sine);
        let sine = wide(self.cosine, other.sine) + wide(self.sine, other.cosine);
        Self { cosine: (cosine >> FRACTION_BITS) as i64, sine: (sine >> FRACTION_BITS) as i64 }
    }

    fn to_doubles(self) -> [u64; 2] {
        [self.cosine, self.sine].map(|part| (part as f64 / ONE as f64).to_bits())
    }
}

/// The bits of the real and imaginary parts of the first `count` twiddle factors whose index is a multiple of
/// `2^stride_bits`. Each is off by less than 1.11 * 2^-53.
pub fn twiddles(count: usize, stride_bits: u32) -> Vec<[u64; 2]> {
    debug_assert!(count.next_power_of_two().ilog2() + stride_bits <= INDEX_BITS);
    let mut factor = (0..stride_bits).fold(Root::I, |root, _| root.half_angle());
    let mut roots = vec![Root { cosine: ONE, sine: 0 }];
    while roots.len() < count {
        for lower in 0..roots.len().min(count - roots.len()) {
            roots.push(roots[lower].times(factor));
        }
        factor = factor.half_angle();
    }
    roots.into_iter().map(Root::to_doubles).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn twiddles_are_near_the_systems() {
        for stride_bits in [0, 8, 20] {
            for (k, twiddle) in twiddles(3000, stride_bits).into_iter().enumerate() {
                let half_turns = ((k as u64) << stride_bits).reverse_bits() as f64 / 2f64.powi(64);
                let (sine, cosine) = (std::f64::consts::PI * half_turns).sin_cos();
                let [re, im] = twiddle.map(f64::from_bits);
                assert!((re - cosine).hypot(im - sine) < 3.0 * f64::EPSILON, "{k} << {stride_bits}");
            }
        }
    }

    /// Squaring doubles an error, so the way back to `i` shows one that the doubles would hide.
    #[test]
    fn half_angles_square_to_the_angle() {
        let mut root = Root::I;
        for _ in 0..INDEX_BITS {
            let half = root.half_angle();
            let square = half.times(half);
            assert!((square.cosine - root.cosine).abs() <= 12 && (square.sine - root.sine).abs() <= 12);
            root = half;
        }
    }
}
