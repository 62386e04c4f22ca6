//! Resultants by evaluation, interpolation and Chinese remaindering (Collins, "The calculation of multivariate
//! polynomial resultants", 1971), to proved bounds. Sparse operands with many variables go by subresultants.

use crate::modular::is_dense;
use crate::toolkit::{Embedding, Task, escalate};
use crate::{GcdCoefficients, generic};
use monic_core::{Context, Error, FiniteField, Integer, Result, Ring, Rng};
use monic_dense::euclid;
use monic_dense::slices::{self, Coefficients};
use monic_domains::{Integers, PrimeField64};
use monic_modular::interpolation::{Grid, Nested};
use monic_modular::{Image, Problem, lift_to_bound};
use monic_sparse::{SparsePoly, SparseRing};

/// A grid that costs at most this many word operations is used whatever the operands' density.
const CHEAP_GRID: f64 = 5e8;
/// The cost of a point beyond that of its Euclidean algorithm.
const POINT_COST: f64 = 2e3;

/// The resultant by any variable.
pub fn resultant<R: GcdCoefficients>(
    a: &SparsePoly<R>,
    b: &SparsePoly<R>,
    variable: usize,
    context: &Context,
) -> Result<SparsePoly<R>> {
    let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
    match (a_degrees[variable], b_degrees[variable]) {
        _ if a.is_zero() || b.is_zero() => return Ok(a.ring().zero()),
        (0, n) => return a.pow_with(n, context),
        (m, 0) => return b.pow_with(m, context),
        _ => {}
    }
    let others = (0..a.ring().arity()).filter(|&v| v != variable && a_degrees[v].max(b_degrees[v]) > 0);
    let used: Vec<usize> = std::iter::once(variable).chain(others).collect();
    let ring = SparseRing::new(a.base().clone(), vec![""; used.len()]);
    let gather = |f: &SparsePoly<R>| {
        f.map_monomials(&ring, |from, to| to.iter_mut().zip(&used).for_each(|(to, &v)| *to = from[v]))
    };
    let resultant = R::sparse_resultant(&gather(a)?, &gather(b)?, context)?;
    resultant.map_monomials(a.ring(), |from, to| from.iter().zip(&used).for_each(|(&from, &v)| to[v] = from))
}

/// The shape of a resultant by the first variable, which is the same for every prime.
struct Plan {
    grid: Grid,
    operands: [Nested; 2],
}

impl Plan {
    /// `None` if subresultants promise to be faster.
    fn new<R: Ring>(a: &SparsePoly<R>, b: &SparsePoly<R>, context: &Context) -> Result<Option<Self>> {
        let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
        let (m, n) = (a_degrees[0] as f64, b_degrees[0] as f64);
        context.reserve((m + n) * 4.0 * size_of::<R::Elem>() as f64)?;
        // The total degree without the first variable, and with it.
        let [left, right] = [a, b].map(|f| {
            let mut totals = [0.0f64; 2];
            f.scan(|_, e| {
                totals = [1, 0].map(|first| totals[1 - first].max(e[first..].iter().map(|&e| e as f64).sum()))
            });
            totals
        });
        let total = f64::min(n * left[0] + m * right[0], n * left[1] + m * right[1] - m * n);
        let bounds =
            a_degrees.iter().zip(&b_degrees).skip(1).map(|(&a, &b)| total.min(n * a as f64 + m * b as f64) as usize);
        let grid = Grid::new(bounds.collect(), total as usize);
        let suits = a_degrees.len() == 1
            || (m.min(n) > 1.0
                && total < 1e7
                && (grid.size() * (POINT_COST + m * n) <= CHEAP_GRID || (is_dense(a) && is_dense(b))));
        Ok(suits.then(|| Self { grid, operands: [a, b].map(Nested::new) }))
    }

    /// The resultant's coefficients, one for each point of the grid; `None` if the field is too small.
    fn image<K: FiniteField>(
        &self,
        field: &K,
        coefficients: [&[K::Elem]; 2],
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<Coefficients<K>>> {
        let Some(nodes) = self.grid.random_nodes(field, rng) else { return Ok(None) };
        let value = |images, _: &[K::Elem]| Ok(Some(vec![formal_resultant(field, images, context)?]));
        self.grid.interpolate(
            field,
            &nodes,
            [0, 1].map(|side| (&self.operands[side], coefficients[side])),
            1,
            &value,
            context,
        )
    }
}

/// The Sylvester determinant for the lengths given, though a leading coefficient may be zero.
fn formal_resultant<K: FiniteField>(field: &K, [a, b]: [Coefficients<K>; 2], context: &Context) -> Result<K::Elem> {
    let (a_len, b_len) = (a.len(), b.len());
    let (a_lead, b_lead) = (a[a_len - 1].clone(), b[b_len - 1].clone());
    let (a, b) = (slices::trimmed(field, a), slices::trimmed(field, b));
    let signed_lead = if b_len % 2 == 0 { field.neg(&b_lead) } else { b_lead };
    let correction =
        field.mul(&field.pow(&a_lead, (b_len - b.len()) as u64), &field.pow(&signed_lead, (a_len - a.len()) as u64));
    let [top, bottom] = euclid::resultant(field, a, b, context)?;
    field.div_exact(&field.mul(&top, &correction), &bottom).ok_or(Error::DivisionByZero)
}

/// The resultant by the first variable over a finite field.
pub fn finite_field_resultant<F: FiniteField>(
    a: &SparsePoly<F>,
    b: &SparsePoly<F>,
    context: &Context,
) -> Result<SparsePoly<F>> {
    match Plan::new(a, b, context)? {
        Some(plan) => escalate(a.base(), 2.0 * plan.grid.longest_axis() as f64, &(plan, [a, b]), context),
        None => generic::resultant(a, b, context),
    }
}

impl<F: FiniteField> Task<F> for (Plan, [&SparsePoly<F>; 2]) {
    type Output = SparsePoly<F>;

    fn attempt<E: Embedding<F>>(
        &self,
        embedding: &E,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Option<SparsePoly<F>>> {
        let (plan, operands) = self;
        let [a, b] = operands.map(|f| f.coefficients().iter().map(|c| embedding.up(c)).collect::<Vec<_>>());
        let image = plan.image(embedding.field(), [&a, &b], rng, context)?;
        let lowered = image.and_then(|image| image.iter().map(|c| embedding.down(c)).collect());
        lowered.map(|coefficients| plan.grid.polynomial(operands[0].ring(), coefficients, 1)).transpose()
    }
}

pub fn over_integers(
    a: &SparsePoly<Integers>,
    b: &SparsePoly<Integers>,
    context: &Context,
) -> Result<SparsePoly<Integers>> {
    let Some(plan) = Plan::new(a, b, context)? else { return generic::resultant(a, b, context) };
    // Hadamard's bound with each entry's 1-norm (Goldstein and Graham, 1974).
    let row_bits = |f: &SparsePoly<Integers>| {
        let squares = f
            .collect_by(&[0])?
            .into_iter()
            .map(|(_, part)| part.coefficients().iter().map(Integer::abs).sum::<Integer>().pow(2));
        Ok::<_, Error>(squares.sum::<Integer>().log2() / 2.0)
    };
    let bits = (row_bits(a)? * b.degrees()[0] as f64 + row_bits(b)? * a.degrees()[0] as f64) * (1.0 + 1e-9) + 1.0;
    context.reserve(plan.grid.size() * (bits / 6.0 + 48.0))?;
    let problem = OnGrid { plan: &plan, operands: [a, b] };
    plan.grid.polynomial(a.ring(), lift_to_bound(&problem, &mut PrimeField64::for_images(), bits, context)?, 1)
}

/// The resultant's coefficients, one for each point of the grid.
struct OnGrid<'a> {
    plan: &'a Plan,
    operands: [&'a SparsePoly<Integers>; 2],
}

impl Problem for OnGrid<'_> {
    fn stage(&self) -> &'static str {
        "resultant: primes"
    }

    fn work(&self) -> f64 {
        let [m, n] = self.plan.operands.each_ref().map(|operand| operand.degree(0) as f64);
        self.plan.grid.size() * (POINT_COST + m * n)
    }

    fn image(&self, field: &PrimeField64, context: &Context) -> Result<Option<Image>> {
        let [a, b] = self.operands.map(|f| Vec::from_iter(f.coefficients().iter().map(|c| field.integer(c))));
        Ok(self.plan.image(field, [&a, &b], &mut context.rng(), context)?.map(|residues| Image::new(field, residues)))
    }
}
