//! Interpolation on the points of a box whose indices have a bounded sum. Such a set is closed downward, so Newton's
//! divided differences work along each axis in turn (van der Hoeven and Schost, "Multi-point evaluation in higher
//! dimensions", 2013), and there are only as many points as monomials.

use super::{Nested, random_point};
use monic_core::{Context, Error, Field, FiniteField, Result, Ring, Rng};
use monic_dense::DenseRing;
use monic_dense::slices::{self, Coefficients};
use monic_sparse::{SparsePoly, SparseRing};

/// A lone axis with more nodes than this goes through a product tree in place of triangular matrices.
const TREE_NODES: usize = 1500;

/// Bounds on the degrees in all variables but the first. Points are listed with the last variable slowest.
pub struct Grid {
    bounds: Vec<usize>,
    total: usize,
}

/// From the dense images of two operands at a point, and that point, to a row of values; `None` for a bad point.
pub type Probe<'a, K> =
    dyn Fn([Coefficients<K>; 2], &[<K as Ring>::Elem]) -> Result<Option<Coefficients<K>>> + Sync + 'a;

impl Grid {
    /// The grid for these degrees and this total degree.
    pub fn new(bounds: Vec<usize>, total: usize) -> Self {
        let total = total.min(bounds.iter().fold(0, |sum, &bound| bound.saturating_add(sum)));
        Self { bounds: bounds.into_iter().map(|bound| bound.min(total)).collect(), total }
    }

    /// A bound on the number of points.
    pub fn size(&self) -> f64 {
        let simplex = (1..=self.bounds.len()).fold(1.0, |size, k| size * (self.total as f64 + k as f64) / k as f64);
        self.bounds.iter().map(|&bound| bound as f64 + 1.0).product::<f64>().min(simplex)
    }

    /// The most nodes on one axis; zero without axes.
    pub fn longest_axis(&self) -> usize {
        self.bounds.iter().map(|bound| bound + 1).fold(0, usize::max)
    }

    /// Distinct nodes for each axis, none of them zero; `None` if the field has too few.
    pub fn random_nodes<K: FiniteField>(&self, field: &K, rng: &mut Rng) -> Option<Vec<Coefficients<K>>> {
        let axis = |&bound: &usize| {
            let mut seen = std::collections::HashSet::new();
            let draws = std::iter::repeat_with(|| random_point(field, 1, rng)).flatten();
            draws.filter(|x| seen.insert(field.index(x))).take(bound + 1).collect()
        };
        (field.order() > self.longest_axis() as i64).then(|| self.bounds.iter().map(axis).collect())
    }

    /// The indices of every point, in a row each.
    fn points(&self) -> Vec<usize> {
        let (mut point, mut sum, mut points) = (vec![0; self.bounds.len()], 0, Vec::new());
        'points: loop {
            points.extend_from_slice(&point);
            for (index, &bound) in point.iter_mut().zip(&self.bounds) {
                if *index < bound && sum < self.total {
                    (*index, sum) = (*index + 1, sum + 1);
                    continue 'points;
                }
                sum -= std::mem::take(index);
            }
            return points;
        }
    }

    /// Probes every point and interpolates each of the `width` values. The answer has a row for each monomial.
    pub fn interpolate<K: Field>(
        &self,
        field: &K,
        nodes: &[Coefficients<K>],
        operands: [(&Nested, &[K::Elem]); 2],
        width: usize,
        probe: &Probe<K>,
        context: &Context,
    ) -> Result<Option<Coefficients<K>>> {
        context.reserve(self.size() * (width * size_of::<K::Elem>() + 16 * self.bounds.len()) as f64)?;
        let (walk, arity) =
            (Walk { grid: self, field, nodes, nested: operands.map(|o| o.0), probe, context }, nodes.len() + 1);
        let (coefficients, start) = (operands.map(|operand| operand.1), || vec![field.one(); arity]);
        let Some(&last) = self.bounds.last() else { return probe(walk.dense(coefficients), &start()) };
        let work = self.size() * 3e3 + (last * (walk.nested[0].term_count() + walk.nested[1].term_count())) as f64;
        let slices = context.map(last + 1, work, |index, context| {
            let mut values = Vec::new();
            context.report("evaluating on a grid", index, Some(last + 1))?;
            Ok(walk
                .descend(arity - 1, index, self.total - index, coefficients, &mut start(), &mut values)?
                .then_some(values))
        })?;
        let Some(mut values) = slices.into_iter().collect::<Option<Vec<_>>>().map(|slices| slices.concat()) else {
            return Ok(None);
        };
        match nodes {
            [nodes] if nodes.len() > TREE_NODES => by_tree(field, nodes, &mut values, width, context)?,
            _ => self.by_axes(field, nodes, &mut values, width, context)?,
        }
        Ok(Some(values))
    }

    fn by_axes<K: Field>(
        &self,
        field: &K,
        nodes: &[Coefficients<K>],
        values: &mut [K::Elem],
        width: usize,
        context: &Context,
    ) -> Result<()> {
        context.reserve((self.longest_axis() as f64).powi(2) * size_of::<K::Elem>() as f64)?;
        let points = self.points();
        let points: Vec<&[usize]> = points.chunks(nodes.len()).collect();
        for to_newton in [true, false] {
            for (axis, nodes) in nodes.iter().enumerate() {
                let rows = if to_newton { divided_differences(field, nodes)? } else { newton_basis(field, nodes) };
                // Adding one to an index keeps the order, so the points after these come in the same order.
                let mut later = (0..points.len()).filter(|&i| points[i][axis] > 0);
                let has_next =
                    |point: &[usize]| point[axis] < self.bounds[axis] && point.iter().sum::<usize>() < self.total;
                let next: Vec<_> =
                    points.iter().map(|point| if has_next(point) { later.next() } else { None }).collect();
                for first in (0..points.len()).filter(|&i| points[i][axis] == 0 && next[i].is_some()) {
                    context.checkpoint()?;
                    let line: Vec<usize> = std::iter::successors(Some(first), |&i| next[i]).collect();
                    let old: Vec<_> = line.iter().flat_map(|&i| &values[i * width..][..width]).cloned().collect();
                    for (k, &i) in line.iter().enumerate() {
                        let range = if to_newton { 0..k + 1 } else { k..line.len() };
                        let (weights, old) = (&rows[k][..range.len()], &old[range.start * width..range.end * width]);
                        match width {
                            1 => values[i] = field.dot(weights, old),
                            _ => values[i * width..][..width].clone_from_slice(&field.mat_mul(
                                weights,
                                old,
                                weights.len(),
                            )),
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The polynomial with a row of coefficients, by rising power of the first variable, for each monomial.
    pub fn polynomial<R: Ring>(&self, ring: &SparseRing<R>, rows: Vec<R::Elem>, width: usize) -> Result<SparsePoly<R>> {
        let (points, mut exponents) = (self.points(), vec![0; ring.arity()]);
        ring.build(|builder| {
            for (index, coefficient) in rows.into_iter().enumerate().rev().filter(|(_, c)| !ring.base().is_zero(c)) {
                exponents[0] = (index % width) as u64;
                exponents[1..]
                    .iter_mut()
                    .zip(&points[index / width * self.bounds.len()..])
                    .for_each(|(e, &power)| *e = power as u64);
                builder.push(coefficient, &exponents);
            }
        })
    }
}

/// Row `k` holds the weights of the first `k + 1` values in the `k`th divided difference.
fn divided_differences<K: Field>(field: &K, nodes: &[K::Elem]) -> Result<Vec<Coefficients<K>>> {
    let mut weights = DenseRing::new(field.clone(), "x").vanishing_at(nodes).derivative().evaluate_many(nodes);
    slices::invert_all(field, &mut weights).ok_or(Error::RepeatedPoint)?;
    let mut rows = vec![weights];
    for k in (1..nodes.len()).rev() {
        let (above, mut row) = (&rows[rows.len() - 1], nodes[..k].to_vec());
        field.mul_pointwise(&mut row, above);
        field.axpy(&mut row, &field.neg(&nodes[k]), above);
        rows.push(row);
    }
    rows.reverse();
    Ok(rows)
}

/// Row `j` holds the coefficient of the `j`th power in each Newton polynomial from the `j`th on.
fn newton_basis<K: Field>(field: &K, nodes: &[K::Elem]) -> Vec<Coefficients<K>> {
    let (mut rows, mut product) = (vec![Vec::new(); nodes.len()], vec![field.one()]);
    for node in nodes {
        rows.iter_mut().zip(&product).for_each(|(row, c)| row.push(c.clone()));
        let lower = product.clone();
        product.insert(0, field.zero());
        field.axpy(&mut product, &field.neg(node), &lower);
    }
    rows
}

fn by_tree<K: Field>(
    field: &K,
    nodes: &[K::Elem],
    values: &mut [K::Elem],
    width: usize,
    context: &Context,
) -> Result<()> {
    for column in 0..width {
        context.checkpoint()?;
        let line: Vec<_> = values[column..].iter().step_by(width).cloned().collect();
        let polynomial = DenseRing::new(field.clone(), "x").interpolate(nodes, &line)?;
        values[column..]
            .iter_mut()
            .step_by(width)
            .enumerate()
            .for_each(|(power, value)| *value = polynomial.coefficient(power));
    }
    Ok(())
}

/// Visits the points, and shares each partial evaluation among all points below it.
struct Walk<'a, K: Field> {
    grid: &'a Grid,
    field: &'a K,
    nodes: &'a [Coefficients<K>],
    nested: [&'a Nested; 2],
    probe: &'a Probe<'a, K>,
    context: &'a Context,
}

impl<K: Field> Walk<'_, K> {
    fn dense(&self, coefficients: [&[K::Elem]; 2]) -> [Coefficients<K>; 2] {
        [0, 1].map(|side| self.nested[side].to_dense(self.field, coefficients[side]))
    }

    /// Sets `variable` to its node `index`, with `budget` left for the indices of the earlier ones.
    fn descend(
        &self,
        variable: usize,
        index: usize,
        budget: usize,
        coefficients: [&[K::Elem]; 2],
        point: &mut [K::Elem],
        values: &mut Coefficients<K>,
    ) -> Result<bool> {
        self.context.checkpoint()?;
        point[variable] = self.nodes[variable - 1][index].clone();
        let mut powers = slices::powers(
            self.field,
            &point[variable],
            self.nested[0].degree(variable).max(self.nested[1].degree(variable)) + 1,
        );
        powers.reverse();
        let [a, b] = [0, 1].map(|side| self.nested[side].evaluate(self.field, variable, coefficients[side], &powers));
        if variable == 1 {
            return Ok((self.probe)(self.dense([&a, &b]), point)?.map(|row| values.extend(row)).is_some());
        }
        for index in 0..=self.grid.bounds[variable - 2].min(budget) {
            if !self.descend(variable - 1, index, budget - index, [&a, &b], point, values)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
