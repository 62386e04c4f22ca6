//! Sparse Hensel lifting (Chen and Monagan, "The complexity and parallel implementation of two sparse multivariate
//! Hensel lifting algorithms for polynomial factorization", 2020).
//!
//! To bring back one more variable, the earlier ones run through a geometric progression, and each bivariate image is
//! lifted. The terms in the earlier variables are taken to be those already known, so as many images as one coefficient
//! has terms determine everything. The largest factor is never interpolated: its images are quotients.

use super::bivariate::{Bivariate, Image};
use super::linear::Nodes;
use crate::hensel::product;
use monic_core::{Context, Error, FiniteField, Result, Ring, Rng};
use monic_dense::DensePoly;
use monic_dense::slices::{self, Coefficients};
use monic_modular::interpolation::{Progression, Vandermonde, monomial_values, random_point};
use monic_sparse::SparsePoly;

/// Up to this length, a Taylor shift is a product with a matrix.
const SHIFT_MATRIX_LENGTH: usize = 256;

/// All factors of `f` but one, from the monic factors of its image at `point`; `None` after bad luck. The leading
/// coefficient of `f` in the first variable is one term, and each factor gets that term's monomial as its own.
pub fn lift<K: FiniteField>(
    f: &SparsePoly<K>,
    point: &[K::Elem],
    mut residues: Vec<Coefficients<K>>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Option<Vec<SparsePoly<K>>>> {
    let (ring, degrees) = (f.ring(), f.degrees());
    monic_core::sorting::sort_by_key(&mut residues, Vec::len);
    residues.pop();
    let mut factors: Vec<_> =
        residues.into_iter().map(|residue| ring.embed(&DensePoly::new(f.base(), residue), 0)).collect::<Result<_>>()?;
    // Low degrees go first: they are the cheapest way to learn that factors merge.
    let mut variables: Vec<usize> = (1..ring.arity()).filter(|&v| degrees[v] > 0).collect();
    monic_core::sorting::sort_by_key(&mut variables, |&v| degrees[v].ilog2());
    let mut stages = vec![f.monic()];
    for &variable in variables.iter().skip(1).rev() {
        stages.push(specialize(&stages[stages.len() - 1], variable, &point[variable])?.monic());
    }
    let nodes = (!factors.is_empty()).then(|| Nodes::new(f.base(), degrees[0] as usize)).flatten();
    for (done, (&variable, f)) in variables.iter().zip(stages.iter().rev()).enumerate() {
        context.report("lifting factors: variables", done, Some(variables.len()))?;
        if factors.is_empty() {
            break;
        }
        match Stage::new(f, variable, &point[variable], nodes.as_ref(), rng, context)?.run(&factors) {
            // A merge says that a factor does not exist, so it must rest on factors that are proved.
            Ok(Some(lifted))
                if done > 0
                    && lifted.len() < factors.len()
                    && !all_divide(&factors, &stages[stages.len() - done], context)? =>
            {
                return Ok(None);
            }
            Ok(Some(lifted)) => factors = lifted,
            // Images that should have been coprime were not.
            Ok(None) | Err(Error::NotInvertible) => return Ok(None),
            Err(error) => return Err(error),
        }
    }
    Ok(Some(factors))
}

fn all_divide<K: FiniteField>(factors: &[SparsePoly<K>], f: &SparsePoly<K>, context: &Context) -> Result<bool> {
    let divide = |rest: Option<SparsePoly<K>>, factor: &SparsePoly<K>| {
        rest.map_or(Ok(None), |rest| rest.try_div(&factor.primitive_part(), context))
    };
    Ok(factors.iter().try_fold(Some(f.clone()), divide)?.is_some())
}

fn specialize<K: FiniteField>(f: &SparsePoly<K>, variable: usize, value: &K::Elem) -> Result<SparsePoly<K>> {
    let (field, mut point) = (f.base(), vec![f.base().one(); f.ring().arity()]);
    point[variable] = value.clone();
    let mut coefficients = monomial_values(f, field, &point);
    field.mul_pointwise(&mut coefficients, f.coefficients());
    f.with_coefficients(f.ring(), coefficients).map_monomials(f.ring(), |from, to| {
        to.copy_from_slice(from);
        to[variable] = 0;
    })
}

/// Replaces each row of `width` coefficients in `y` by that polynomial at `y + shift`.
fn taylor_shift<K: FiniteField>(field: &K, rows: &[K::Elem], width: usize, shift: &K::Elem) -> Coefficients<K> {
    if width > SHIFT_MATRIX_LENGTH {
        let shifted = |row: &[K::Elem]| {
            DensePoly::new(field, row.to_vec())
                .taylor_shift(shift)
                .into_coefficients()
                .into_iter()
                .chain(std::iter::repeat(field.zero()))
                .take(width)
        };
        return rows.chunks(width).flat_map(shifted).collect();
    }
    let mut matrix = vec![field.zero(); width * width];
    matrix[0] = field.one();
    for start in (1..width).map(|power| power * width) {
        let (done, row) = matrix.split_at_mut(start);
        row[1..width].clone_from_slice(&done[start - width..start - 1]);
        field.axpy(&mut row[..width], shift, &done[start - width..]);
    }
    field.mat_mul(rows, &matrix, width)
}

/// Monic factors in the first variable.
type Residues<K> = Vec<Coefficients<K>>;

/// Brings back one variable `y`.
struct Stage<'a, K: FiniteField> {
    f: &'a SparsePoly<K>,
    variable: usize,
    center: &'a K::Elem,
    nodes: Option<&'a Nodes<K>>,
    /// The ratio of the progression, which is one at the first variable and at `y`.
    ratio: Coefficients<K>,
    /// One more than the degree in `y`.
    width: usize,
    context: &'a Context,
}

impl<'a, K: FiniteField> Stage<'a, K> {
    fn new(
        f: &'a SparsePoly<K>,
        variable: usize,
        center: &'a K::Elem,
        nodes: Option<&'a Nodes<K>>,
        rng: &mut Rng,
        context: &'a Context,
    ) -> Result<Self> {
        let (mut ratio, degrees) = (random_point(f.base(), f.ring().arity(), rng), f.degrees());
        (0..ratio.len())
            .filter(|&v| v == 0 || v == variable || degrees[v] == 0)
            .for_each(|v| ratio[v] = f.base().one());
        context.reserve(
            (degrees[0] as f64 + 1.0) * (degrees[variable] as f64 + 1.0) * 64.0 * size_of::<K::Elem>() as f64,
        )?;
        Ok(Self { f, variable, center, nodes, ratio, width: degrees[variable] as usize + 1, context })
    }

    /// The progression of a polynomial, with `width` buckets for each power of the first variable.
    fn progression(&self, f: &SparsePoly<K>, width: usize) -> Progression<K> {
        let (start, buckets) = (vec![f.base().one(); self.ratio.len()], (f.degrees()[0] as usize + 1) * width);
        Progression::new(f, &start, &self.ratio, buckets, |exponents| {
            exponents[0] as usize * width + exponents[self.variable] as usize
        })
    }

    /// The bivariate image around the center, and its monic factors there: the known ones, then their cofactor.
    fn image(&self, values: &[K::Elem], known: &[&Coefficients<K>]) -> Result<Option<(Image<'a, K>, Residues<K>)>> {
        let field = self.f.base();
        let shifted = taylor_shift(field, values, self.width, self.center);
        let mut at_center = slices::monic(field, shifted.iter().step_by(self.width).cloned().collect());
        let mut residues: Vec<_> = known.iter().map(|&factor| slices::monic(field, factor.clone())).collect();
        residues.push(slices::divide(field, &mut at_center, &product(field, &residues))?);
        let coefficients = shifted.chunks(self.width).map(|row| slices::trimmed(field, row.to_vec())).collect();
        Ok(at_center.is_empty().then(|| (Image { nodes: self.nodes, field: field.clone(), coefficients }, residues)))
    }

    fn run(&self, factors: &[SparsePoly<K>]) -> Result<Option<Vec<SparsePoly<K>>>> {
        let (context, mut whole) = (self.context, self.progression(self.f, self.width));
        let first_values = |f| Ok(self.progression(f, 1).advance(1, context)?.swap_remove(0));
        let known: Vec<_> = factors.iter().map(first_values).collect::<Result<_>>()?;
        let Some((image, residues)) = self.image(&whole.advance(1, context)?[0], &known.iter().collect::<Vec<_>>())?
        else {
            return Ok(None);
        };
        let mut classes = image.factor(&residues, context)?;
        classes.retain(|(class, _)| !class.contains(&factors.len()));
        let factors: Vec<_> = classes.iter().map(|(class, _)| self.merge(factors, class)).collect::<Result<_>>()?;
        let precision = classes.iter().flat_map(|class| &class.1).map(Vec::len).fold(1, usize::max);
        let mut lifts: Vec<Vec<Bivariate<K>>> = vec![classes.into_iter().map(|class| class.1).collect()];

        let powers: Vec<_> = factors.iter().map(first_exponents).collect();
        let count = powers.iter().flat_map(|powers| powers.chunk_by(|a, b| a == b)).map(<[_]>::len).fold(1, usize::max);
        context.reserve((count * whole.width()) as f64 * 3.0 * size_of::<K::Elem>() as f64)?;
        let values = whole.advance(count - 1, context)?;
        let known: Vec<_> =
            factors.iter().map(|f| self.progression(f, 1).advance(count, context)).collect::<Result<_>>()?;
        let others = context.map(count - 1, (200 * count * whole.width()) as f64, |i, context| {
            let image = self.image(&values[i], &known.iter().map(|values| &values[i + 1]).collect::<Vec<_>>())?;
            image.map(|(image, residues)| image.lift(&residues, precision, context)).transpose()
        })?;
        let Some(others) = others.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        lifts.extend(others);
        let interpolate = |i: usize| {
            self.interpolate(&factors[i], &powers[i], &lifts.iter().map(|lift| &lift[i]).collect::<Vec<_>>(), precision)
        };
        (0..factors.len()).map(interpolate).collect()
    }

    /// The product of some factors, with the leading monomial that each of them has.
    fn merge(&self, factors: &[SparsePoly<K>], class: &[usize]) -> Result<SparsePoly<K>> {
        let mut lead = factors[class[0]].multidegree().expect("a factor is not zero");
        lead[0] = 0;
        let lead = self.f.ring().term(self.f.base().one(), &lead)?;
        // Factors that were lifted wrongly need not have a product that the monomial divides.
        let join = |product: SparsePoly<K>, &i: &usize| {
            product.mul_with(&factors[i], self.context)?.try_div(&lead, self.context)?.ok_or(Error::NotInvertible)
        };
        class[1..].iter().try_fold(factors[class[0]].clone(), join)
    }

    /// Gives each term of `factor` its coefficient, a polynomial in `y`, from the lifted images.
    fn interpolate(
        &self,
        factor: &SparsePoly<K>,
        powers: &[usize],
        images: &[&Bivariate<K>],
        precision: usize,
    ) -> Result<Option<SparsePoly<K>>> {
        let (field, mut rows) = (self.f.base(), Vec::new());
        let mut nodes = monomial_values(factor, field, &self.ratio).into_iter();
        for group in powers.chunk_by(|a, b| a == b) {
            self.context.checkpoint()?;
            let Some(system) = Vandermonde::new(field, nodes.by_ref().take(group.len()).collect()) else {
                return Ok(None);
            };
            let padded = |image: &&Bivariate<K>| {
                image[group[0]].clone().into_iter().chain(std::iter::repeat(field.zero())).take(precision)
            };
            rows.extend(system.solve(&images[..group.len()].iter().flat_map(padded).collect::<Vec<_>>(), precision));
        }
        let (rows, mut exponents) =
            (taylor_shift(field, &rows, precision, &field.neg(self.center)), vec![0; self.ratio.len()]);
        let mut rows = rows.chunks(precision);
        let lifted = self.f.ring().build(|builder| {
            factor.scan(|_, known| {
                exponents.copy_from_slice(known);
                for (power, coefficient) in
                    rows.next().unwrap_or_default().iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c))
                {
                    exponents[self.variable] = power as u64;
                    builder.push(coefficient.clone(), &exponents);
                }
            });
        })?;
        // A power of the first variable that the known terms lack shows at once that they were incomplete.
        let nonzero = |power: usize| images.iter().any(|image| !image[power].is_empty());
        let complete =
            (0..images[0].len()).all(|power| !nonzero(power) || powers.binary_search_by(|p| power.cmp(p)).is_ok());
        Ok(complete.then_some(lifted))
    }
}

fn first_exponents<K: Ring>(f: &SparsePoly<K>) -> Vec<usize> {
    let mut powers = Vec::with_capacity(f.term_count());
    f.scan(|_, exponents| powers.push(exponents[0] as usize));
    powers
}
