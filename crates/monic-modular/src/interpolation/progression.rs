//! Values of a sparse polynomial along a geometric progression of points, at one product a term for each point.

use monic_core::{Context, FiniteField, Result, Ring, Rng};
use monic_dense::slices::{self, Coefficients};
use monic_sparse::SparsePoly;

/// Terms that are carried through all steps together, within the first-level cache.
const BLOCK: usize = 1024;
/// Beyond this length, a sum is faster as a dot product in vector lanes.
const LONG_RUN: usize = 32;

/// A random point without zeros.
pub fn random_point<K: FiniteField>(field: &K, arity: usize, rng: &mut Rng) -> Coefficients<K> {
    std::iter::repeat_with(|| field.random(rng)).filter(|x| !field.is_zero(x)).take(arity).collect()
}

/// The powers of one coordinate of a point, as far as a table repays.
pub struct Powers<'a, K: Ring> {
    ring: &'a K,
    /// The coordinate.
    pub variable: usize,
    table: Coefficients<K>,
}

impl<'a, K: Ring> Powers<'a, K> {
    /// For each variable of `f` whose coordinate is not one.
    pub fn of_point<R: Ring>(f: &SparsePoly<R>, ring: &'a K, point: &[K::Elem]) -> Vec<Self> {
        let (degrees, most) = (f.degrees(), 4 * f.term_count() as u64);
        let table = |v: usize| slices::powers(ring, &point[v], degrees[v].min(most).max(1) as usize + 1);
        let variables = (0..point.len()).filter(|&v| !ring.is_one(&point[v]));
        variables.map(|variable| Self { ring, variable, table: table(variable) }).collect()
    }

    /// The power in a monomial.
    #[inline]
    pub fn at(&self, exponents: &[u64]) -> K::Elem {
        let exponent = exponents[self.variable];
        self.table.get(exponent as usize).cloned().unwrap_or_else(|| self.ring.pow(&self.table[1], exponent))
    }
}

/// The value at `point` of each monomial of `f`.
pub fn monomial_values<R: Ring, K: Ring>(f: &SparsePoly<R>, ring: &K, point: &[K::Elem]) -> Coefficients<K> {
    let (tables, len) = (Powers::of_point(f, ring, point), f.term_count());
    // One column of powers for each variable, a block of terms at a time, so that the products run in vector lanes.
    let (mut columns, mut values) = (vec![Vec::with_capacity(len.min(BLOCK)); tables.len()], Vec::with_capacity(len));
    let mut flush = |columns: &mut [Coefficients<K>]| {
        let Some((first, others)) = columns.split_first_mut() else { return };
        others.iter().for_each(|column| ring.mul_pointwise(first, column));
        values.append(first);
        others.iter_mut().for_each(Vec::clear);
    };
    f.scan(|_, exponents| {
        for (column, powers) in columns.iter_mut().zip(&tables) {
            column.push(powers.at(exponents));
        }
        if columns.first().is_some_and(|column| column.len() == BLOCK) {
            flush(&mut columns);
        }
    });
    flush(&mut columns);
    values.resize(len, ring.one());
    values
}

/// The terms of a polynomial at `start * ratio^k` for `k = 1, 2, ...`, summed in buckets.
pub struct Progression<K: Ring> {
    ring: K,
    width: usize,
    blocks: Vec<std::sync::Mutex<Block<K>>>,
}

struct Block<K: Ring> {
    values: Coefficients<K>,
    ratios: Coefficients<K>,
    /// Each run of terms in one bucket: the bucket, and where the run ends.
    runs: Vec<(usize, usize)>,
}

impl<K: Ring> Progression<K> {
    /// `bucket` maps a term's exponents to a number below `width`; it is fastest if equal numbers are adjacent.
    pub fn new(
        f: &SparsePoly<K>,
        start: &[K::Elem],
        ratio: &[K::Elem],
        width: usize,
        bucket: impl Fn(&[u64]) -> usize,
    ) -> Self {
        let (ring, mut buckets) = (f.base(), Vec::with_capacity(f.term_count()));
        let (mut values, ratios) = (monomial_values(f, ring, start), monomial_values(f, ring, ratio));
        ring.mul_pointwise(&mut values, f.coefficients());
        f.scan(|_, exponents| buckets.push(bucket(exponents)));
        let block = |start: usize| {
            let range = start..buckets.len().min(start + BLOCK);
            let (values, ratios, buckets) = (&values[range.clone()], &ratios[range.clone()], &buckets[range]);
            let mut end = 0;
            let run = |run: &[usize]| {
                end += run.len();
                (run[0], end)
            };
            Block {
                values: values.to_vec(),
                ratios: ratios.to_vec(),
                runs: buckets.chunk_by(|a, b| a == b).map(run).collect(),
            }
            .into()
        };
        Self { ring: ring.clone(), width, blocks: (0..buckets.len()).step_by(BLOCK).map(block).collect() }
    }

    /// The number of buckets.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The buckets at each of the next `count` points.
    pub fn advance(&mut self, count: usize, context: &Context) -> Result<Vec<Coefficients<K>>> {
        let (ring, work) = (&self.ring, (count * self.blocks.len() * BLOCK) as f64);
        let parts: Vec<_> = self
            .blocks
            .chunks(self.blocks.len().div_ceil(if work < 1e6 { 1 } else { context.threads() }).max(1))
            .collect();
        let mut sums = context.map(parts.len(), work, |part, context| {
            let (mut images, ones) = (vec![vec![ring.zero(); self.width]; count], vec![ring.one(); BLOCK]);
            for mut block in parts[part].iter().flat_map(|block| block.lock()) {
                let Block { values, ratios, runs } = &mut *block;
                context.checkpoint()?;
                for image in &mut images {
                    let mut start = 0;
                    ring.mul_pointwise(values, ratios);
                    for &(bucket, end) in runs.iter() {
                        match &values[start..end] {
                            long if long.len() > LONG_RUN => {
                                ring.add_assign(&mut image[bucket], &ring.dot(long, &ones))
                            }
                            short => short.iter().for_each(|value| ring.add_assign(&mut image[bucket], value)),
                        }
                        start = end;
                    }
                }
            }
            Ok(images)
        })?;
        let mut images = sums.pop().unwrap_or_else(|| vec![vec![ring.zero(); self.width]; count]);
        sums.iter().for_each(|other| {
            images.iter_mut().zip(other).for_each(|(image, other)| ring.axpy(image, &ring.one(), other))
        });
        Ok(images)
    }
}
