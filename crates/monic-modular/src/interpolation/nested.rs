//! A polynomial's monomials, arranged for putting in values one variable at a time, from the last.

use monic_core::Ring;
use monic_dense::slices::Coefficients;
use monic_sparse::SparsePoly;

/// Stage `v` lists the distinct prefixes of `v + 1` exponents, in runs that share the shorter prefix.
pub struct Nested(Vec<Stage>);

#[derive(Clone, Default)]
struct Stage {
    /// The last exponent of each prefix.
    exponents: Vec<usize>,
    starts: Vec<usize>,
    degree: usize,
}

impl Nested {
    /// For a polynomial that is not zero.
    pub fn new<R: Ring>(f: &SparsePoly<R>) -> Self {
        let (mut stages, mut previous) = (vec![Stage::default(); f.ring().arity()], vec![u64::MAX; f.ring().arity()]);
        f.scan(|_, exponents| {
            let first = exponents.iter().zip(&previous).take_while(|(a, b)| a == b).count();
            for (v, stage) in stages.iter_mut().enumerate().skip(first) {
                stage.starts.extend((v > first).then_some(stage.exponents.len()));
                stage.exponents.push(exponents[v] as usize);
                (stage.degree, previous[v]) = (stage.degree.max(exponents[v] as usize), exponents[v]);
            }
        });
        stages.iter_mut().for_each(|stage| stage.starts.push(stage.exponents.len()));
        Self(stages)
    }

    /// The degree in a variable.
    pub fn degree(&self, variable: usize) -> usize {
        self.0[variable].degree
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.0.last().map_or(0, |stage| stage.exponents.len())
    }

    /// From the coefficients of one stage to those of the stage before, given the variable's powers from the highest
    /// down to one.
    pub fn evaluate<K: Ring>(
        &self,
        ring: &K,
        variable: usize,
        coefficients: &[K::Elem],
        falling_powers: &[K::Elem],
    ) -> Coefficients<K> {
        let (stage, top) = (&self.0[variable], falling_powers.len() - 1);
        let sum = |run: &[usize]| {
            let (coefficients, exponents) = (&coefficients[run[0]..run[1]], &stage.exponents[run[0]..run[1]]);
            if exponents[0] - exponents[exponents.len() - 1] + 1 == exponents.len() {
                return ring.dot(coefficients, &falling_powers[top - exponents[0]..]);
            }
            let mut sum = ring.zero();
            coefficients.iter().zip(exponents).for_each(|(c, e)| ring.add_mul(&mut sum, c, &falling_powers[top - e]));
            sum
        };
        stage.starts.windows(2).map(sum).collect()
    }

    /// The dense polynomial in the first variable, from the coefficients of the first stage.
    pub fn to_dense<K: Ring>(&self, ring: &K, coefficients: &[K::Elem]) -> Coefficients<K> {
        let mut dense = vec![ring.zero(); self.degree(0) + 1];
        self.0[0].exponents.iter().zip(coefficients).for_each(|(&power, c)| dense[power] = c.clone());
        dense
    }
}
