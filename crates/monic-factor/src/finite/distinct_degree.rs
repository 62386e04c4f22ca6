//! Distinct-degree factorization by baby steps and giant steps (Kaltofen and Shoup, "Subquadratic-time factoring of
//! polynomials over finite fields", 1998; Shoup, 1995).
//!
//! An irreducible polynomial divides `x^(q^i) - x^(q^j)` exactly if its degree divides `i - j`. So about `sqrt(2n)`
//! Frobenius powers, by modular composition, and `n / 2` products cover all degrees.

use monic_core::{Context, FiniteField, Result, Rng};
use monic_dense::reducer::{Composer, Reducer};
use monic_dense::slices::{self, Coefficients};
use monic_dense::{euclid, splitting};

/// The factors of a polynomial, multiplied together by degree.
pub struct DegreeClasses<F: FiniteField> {
    classes: Vec<(usize, Coefficients<F>)>,
    /// `x^q` modulo the polynomial.
    frobenius: Coefficients<F>,
}

/// Multiplies by the factor with an index.
type Times<'a, E> = dyn Fn(&[E], usize) -> Vec<E> + Sync + 'a;

struct Search<'a, F: FiniteField> {
    field: &'a F,
    context: &'a Context,
    /// The product of the factors that have not been found.
    rest: Coefficients<F>,
    classes: Vec<(usize, Coefficients<F>)>,
}

fn difference<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Coefficients<F> {
    let mut difference = a.to_vec();
    slices::sub(field, &mut difference, b);
    difference
}

impl<F: FiniteField> Search<'_, F> {
    /// Whether the rest may still be reducible, once all degrees up to `covered` are out.
    fn goes_beyond(&self, covered: usize) -> bool {
        self.rest.len() > 2 * (covered + 1)
    }

    /// The product of `count` factors, from the function that multiplies by one of them.
    fn product(&self, reducer: &Reducer<F>, count: usize, times: &Times<F::Elem>) -> Result<Coefficients<F>> {
        let (context, work) = (self.context, (100 * count * reducer.degree()) as f64);
        let parts = context.workers(work).min(count);
        let partial = context.map(parts, work, |part, _| {
            let step = |product: Vec<_>, index| context.checkpoint().map(|()| times(&product, index));
            (part..count).step_by(parts).try_fold(vec![self.field.one()], step)
        })?;
        Ok(partial.into_iter().reduce(|a, b| reducer.mul(&a, &b)).unwrap_or_default())
    }

    /// Takes out the factors of degrees `first, first + 1, ...`, each of which divides its entry of `differences`,
    /// given the product of those.
    fn take(
        &mut self,
        first: usize,
        product: Coefficients<F>,
        differences: &mut dyn Iterator<Item = Coefficients<F>>,
    ) -> Result<()> {
        let (field, context) = (self.field, self.context);
        let mut found = euclid::gcd(field, self.rest.clone(), product, context)?;
        self.rest = slices::quotient(field, &self.rest, &found)?;
        for (degree, difference) in (first..).zip(differences) {
            if found.len() <= 2 * degree {
                break;
            }
            let class = euclid::gcd(field, difference, found.clone(), context)?;
            if class.len() > 1 {
                found = slices::quotient(field, &found, &class)?;
                self.classes.push((degree, class));
            }
        }
        // What is left has no room for two factors.
        self.classes.extend((found.len() > 1).then(|| (found.len() - 1, found)));
        Ok(())
    }

    /// Moves to the rest as the modulus if that has become much smaller.
    fn shrink(&self, reducer: &mut Reducer<F>, powers: &mut [Coefficients<F>]) {
        if self.rest.len() > 1 && 5 * self.rest.len() < 4 * reducer.degree() {
            *reducer = Reducer::new(self.field, self.rest.clone());
            powers.iter_mut().for_each(|power| *power = reducer.reduce(std::mem::take(power)));
        }
    }

    /// Extends `powers[i] = x^(q^i)` in doubling rounds, and covers those degrees on the way: polynomials with only
    /// small factors end early.
    fn baby_steps(&mut self, reducer: &mut Reducer<F>, powers: &mut Vec<Coefficients<F>>) -> Result<usize> {
        let (order, mut covered) = (self.field.order(), 0);
        while self.goes_beyond(covered) && covered < (self.rest.len() / 2).isqrt() {
            let end = (4 * covered).clamp(2, (self.rest.len() / 2).isqrt().max(2));
            let composes = order.bits() as usize > 4 + reducer.degree().isqrt() / 3;
            let composer =
                composes.then(|| Composer::new(reducer, &powers[1], end - covered, self.context)).transpose()?;
            while let Some(last) = powers.last().filter(|_| powers.len() <= end) {
                self.context.report("factoring modulo a prime: degrees", powers.len(), Some(self.rest.len() / 2))?;
                powers.push(
                    composer
                        .as_ref()
                        .map_or_else(|| reducer.pow(last, &order, self.context), |composer| Ok(composer.apply(last)))?,
                );
            }
            let differences: Vec<_> =
                powers[covered + 1..].iter().map(|power| difference(self.field, power, &powers[0])).collect();
            let product = self.product(reducer, differences.len(), &|a, index| reducer.mul(a, &differences[index]))?;
            self.take(covered + 1, product, &mut differences.into_iter())?;
            self.shrink(reducer, powers);
            covered = end;
        }
        Ok(covered)
    }

    /// `powers` holds the baby steps up to `stride`, and gains the current giant step as its last entry.
    fn giant_steps(
        &mut self,
        reducer: &mut Reducer<F>,
        powers: &mut Vec<Coefficients<F>>,
        stride: usize,
    ) -> Result<()> {
        let mut covered = stride;
        powers.push(powers[stride].clone());
        while self.goes_beyond(covered) {
            let composer = Composer::new(
                reducer,
                &powers[stride],
                (self.rest.len() / 2 - covered).div_ceil(stride),
                self.context,
            )?;
            self.context.reserve(stride as f64 * reducer.multiplier_bytes() as f64)?;
            let field = self.field;
            let babies = self.context.map(stride, (50 * stride * reducer.degree()) as f64, |index, _| {
                Ok(reducer.multiplier(difference(field, &[], &powers[index])))
            })?;
            while self.goes_beyond(covered) && 5 * self.rest.len() >= 4 * reducer.degree() {
                self.context.report("factoring modulo a prime: degrees", covered, Some(self.rest.len() / 2))?;
                powers[stride + 1] = composer.apply(&powers[stride + 1]);
                let giant = reducer.multiplier(powers[stride + 1].clone());
                let product =
                    self.product(reducer, stride, &|a, index| reducer.mul_by(a, &giant, Some(&babies[index])))?;
                let mut differences =
                    powers[..stride].iter().rev().map(|baby| difference(field, &powers[stride + 1], baby));
                self.take(covered + 1, product, &mut differences)?;
                covered += stride;
            }
            self.shrink(reducer, powers);
        }
        Ok(())
    }
}

impl<F: FiniteField> DegreeClasses<F> {
    /// For a monic square-free polynomial that is not constant.
    pub fn new(field: &F, f: Coefficients<F>, context: &Context) -> Result<Self> {
        context.reserve((f.len() as f64).powf(1.5) * 2.0 * size_of::<F::Elem>() as f64)?;
        let (mut reducer, x) = (Reducer::new(field, f.clone()), vec![field.zero(), field.one()]);
        let frobenius = reducer.pow(&x, &field.order(), context)?;
        let (mut search, mut powers) =
            (Search { field, context, rest: f, classes: Vec::new() }, vec![x, frobenius.clone()]);
        let stride = search.baby_steps(&mut reducer, &mut powers)?;
        search.giant_steps(&mut reducer, &mut powers, stride)?;
        search.classes.extend((search.rest.len() > 1).then(|| (search.rest.len() - 1, search.rest)));
        Ok(Self { classes: search.classes, frobenius })
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.classes.iter().flat_map(|(degree, class)| std::iter::repeat_n(*degree, (class.len() - 1) / degree))
    }

    /// The irreducible factors.
    pub fn split(self, field: &F, rng: &mut Rng, context: &Context) -> Result<Vec<Coefficients<F>>> {
        let split = |(degree, class)| splitting::equal_degree(field, class, degree, &self.frobenius, rng, context);
        Ok(self.classes.into_iter().map(split).collect::<Result<Vec<_>>>()?.concat())
    }
}
