//! Quadratic Hensel lifting of all factors at once, modulo powers of a prime or of a variable.
//!
//! Each factor `g` carries the inverse `s` of its cofactor, modulo `g`. An error `e` in the product is then mended by
//! adding `s * e mod g` to each. Products go up a tree, and errors come down it as series in `1/x` (Bernstein, "Scaled
//! remainder trees", 2004), so one doubling of the precision costs `O(log r)` products for `r` factors.

use monic_core::{Context, Field, Result, Ring};
use monic_dense::euclid;
use monic_dense::slices::{self, Coefficients};

/// Up to this length, a series is divided term by term.
const SHORT_FACTOR: usize = 32;
/// Word operations at a node of the tree, for each unit of its degree.
const NODE_WORK: f64 = 4e3;

/// The quotients of a ring by the powers of one prime element.
pub trait Adic: Sync {
    /// The quotient by a power. An element stands for itself in all finer quotients.
    type Ring: Ring;
    /// The quotient by the first power.
    type Residues: Field;

    /// That quotient.
    fn residues(&self) -> &Self::Residues;
    /// An element with this residue.
    fn embed(&self, residue: &<Self::Residues as Ring>::Elem) -> Element<Self>;
    /// The quotient by a power.
    fn ring(&self, precision: usize) -> Result<Self::Ring>;
    /// The image in a coarser quotient.
    fn truncate(&self, a: &Element<Self>, ring: &Self::Ring) -> Element<Self>;
    /// `a` divided by the modulus of `ring`, which divides it.
    fn shift_down(&self, a: &Element<Self>, ring: &Self::Ring) -> Element<Self>;
    /// Adds `digits` times the modulus of `ring` to an element of it.
    fn append(&self, a: &mut Element<Self>, digits: &Element<Self>, ring: &Self::Ring);
}

pub type Element<A> = <<A as Adic>::Ring as Ring>::Elem;
type Poly<A> = Vec<Element<A>>;

/// The products of halves of a list of monic polynomials.
struct Tree<R: Ring> {
    product: Coefficients<R>,
    /// With the number of factors in the first.
    halves: Option<Box<(usize, [Self; 2])>>,
}

impl<R: Ring> Tree<R> {
    fn new(ring: &R, factors: &[Coefficients<R>], context: &Context) -> Result<Self> {
        if let [only] = factors {
            return Ok(Self { product: only.clone(), halves: None });
        }
        let total: usize = factors.iter().map(|f| f.len() - 1).sum();
        let mut sum = 0;
        let fits = |f: &&Coefficients<R>| {
            sum += f.len() - 1;
            2 * sum < total + f.len()
        };
        let count = factors.iter().take_while(fits).count().clamp(1, factors.len() - 1);
        let halves = context.both(NODE_WORK * total as f64, |side, context| {
            Self::new(ring, if side == 0 { &factors[..count] } else { &factors[count..] }, context)
        })?;
        Ok(Self {
            product: ring.convolve_with(&halves[0].product, &halves[1].product, context),
            halves: Some(Box::new((count, halves))),
        })
    }

    fn map(&self, map: &impl Fn(&R::Elem) -> R::Elem) -> Self {
        let halves = self
            .halves
            .as_deref()
            .map(|(count, halves)| Box::new((*count, halves.each_ref().map(|half| half.map(map)))));
        Self { product: self.product.iter().map(map).collect(), halves }
    }

    /// The sum of each weight times the product of the other factors.
    fn combine(&self, ring: &R, weights: &[Coefficients<R>], context: &Context) -> Result<Coefficients<R>> {
        let Some((count, halves)) = self.halves.as_deref() else { return Ok(weights[0].clone()) };
        let [mut sum, other] = context.both(NODE_WORK * self.product.len() as f64, |side, context| {
            let part =
                halves[side].combine(ring, if side == 0 { &weights[..*count] } else { &weights[*count..] }, context)?;
            Ok(ring.convolve(&part, &halves[1 - side].product))
        })?;
        slices::add(ring, &mut sum, &other);
        Ok(sum)
    }

    /// Each weight times `e`, modulo its factor. `series` holds `e / product` from the term in `1/x` down.
    fn distribute(
        &self,
        ring: &R,
        series: &[R::Elem],
        weights: &[Coefficients<R>],
        context: &Context,
    ) -> Result<Vec<Coefficients<R>>> {
        let reversed = |f: &[R::Elem]| f.iter().rev().cloned().collect::<Vec<_>>();
        let Some((count, halves)) = self.halves.as_deref() else {
            let rest = reversed(&slices::mul_low(ring, series, &reversed(&self.product), series.len()));
            return Ok(vec![slices::remainder(ring, ring.convolve(&rest, &weights[0]), &self.product)?]);
        };
        let [mut first, second] = context.both(NODE_WORK * series.len() as f64, |side, context| {
            let sibling = reversed(&halves[1 - side].product);
            let series = ring.convolve_range(series, &sibling, sibling.len() - 1..series.len());
            halves[side].distribute(
                ring,
                &series,
                if side == 0 { &weights[..*count] } else { &weights[*count..] },
                context,
            )
        })?;
        first.extend(second);
        Ok(first)
    }
}

/// Monic factors whose product is a given polynomial, to some precision.
pub struct Lifting<'a, A: Adic> {
    adic: &'a A,
    /// The factors.
    pub factors: Vec<Poly<A>>,
    /// The power up to which they are right.
    pub precision: usize,
    inverses: Vec<Poly<A>>,
    inverse_precision: usize,
}

impl<'a, A: Adic> Lifting<'a, A> {
    /// Starts from monic residues; fails with `NotInvertible` unless they are coprime.
    pub fn new(adic: &'a A, residues: &[Coefficients<A::Residues>], context: &Context) -> Result<Self> {
        let embed = |f: &Coefficients<A::Residues>| f.iter().map(|c| adic.embed(c)).collect();
        let factors: Vec<Poly<A>> = residues.iter().map(embed).collect();
        let inverses = cofactor_inverses(adic.residues(), residues, context)?.iter().map(embed).collect();
        Ok(Self { adic, factors, precision: 1, inverses, inverse_precision: 1 })
    }

    /// Lifts to `precision`. `target` is the monic polynomial to that precision or beyond.
    pub fn lift(&mut self, target: &[Element<A>], precision: usize, context: &Context) -> Result<()> {
        if precision <= self.precision {
            return Ok(());
        }
        self.lift(target, precision.div_ceil(2), context)?;
        context.report("Hensel lifting: precision", self.precision, None)?;
        let ring = self.adic.ring(precision)?;
        while self.inverse_precision < precision - self.precision {
            self.improve_inverses(context)?;
        }
        let tree = Tree::new(&ring, &self.factors, context)?;
        let mut error: Poly<A> = target.iter().map(|c| self.adic.truncate(c, &ring)).collect();
        slices::sub(&ring, &mut error, &tree.product);
        let corrections = self.corrections(&tree, &error, self.precision, precision, context)?;
        append_all(self.adic, &mut self.factors, corrections, self.precision)?;
        self.precision = precision;
        Ok(())
    }

    /// One Newton step for the inverses, whose combination over the tree should be one.
    fn improve_inverses(&mut self, context: &Context) -> Result<()> {
        let (known, wanted) = (self.inverse_precision, self.precision.min(2 * self.inverse_precision));
        let ring = self.adic.ring(wanted)?;
        let factors: Vec<Poly<A>> =
            self.factors.iter().map(|f| f.iter().map(|c| self.adic.truncate(c, &ring)).collect()).collect();
        let tree = Tree::new(&ring, &factors, context)?;
        let mut error = vec![ring.one()];
        slices::sub(&ring, &mut error, &tree.combine(&ring, &self.inverses, context)?);
        let corrections = self.corrections(&tree, &error, known, wanted, context)?;
        append_all(self.adic, &mut self.inverses, corrections, known)?;
        self.inverse_precision = wanted;
        Ok(())
    }

    /// For an error that vanishes to precision `known`: the next digits of `s * error mod g`, for each factor.
    fn corrections(
        &self,
        tree: &Tree<A::Ring>,
        error: &[Element<A>],
        known: usize,
        wanted: usize,
        context: &Context,
    ) -> Result<Vec<Poly<A>>> {
        let (adic, ring, base) = (self.adic, self.adic.ring(wanted - known)?, self.adic.ring(known)?);
        let coarse = |c: &Element<A>| adic.truncate(c, &ring);
        let (tree, inverses) =
            (tree.map(&coarse), Vec::from_iter(self.inverses.iter().map(|s| s.iter().map(coarse).collect())));
        let degree = tree.product.len() - 1;
        let error: Poly<A> = (0..degree)
            .rev()
            .map(|i| error.get(i).map_or_else(|| ring.zero(), |c| adic.shift_down(c, &base)))
            .collect();
        let reciprocal =
            slices::series_inverse(&ring, &Vec::from_iter(tree.product.iter().rev().cloned()), &ring.one(), degree);
        tree.distribute(&ring, &slices::mul_low(&ring, &error, &reciprocal, degree), &inverses, context)
    }
}

fn append_all<A: Adic>(adic: &A, polynomials: &mut [Poly<A>], corrections: Vec<Poly<A>>, known: usize) -> Result<()> {
    let ring = adic.ring(known)?;
    for (f, correction) in polynomials.iter_mut().zip(corrections) {
        f.resize(f.len().max(correction.len()), ring.zero());
        f.iter_mut().zip(&correction).for_each(|(c, digits)| adic.append(c, digits, &ring));
    }
    Ok(())
}

/// For each monic factor, the inverse of the product of the others modulo it.
pub fn cofactor_inverses<F: Field>(
    field: &F,
    factors: &[Coefficients<F>],
    context: &Context,
) -> Result<Vec<Coefficients<F>>> {
    let product = product(field, factors);
    let inverse = |factor: &Coefficients<F>| {
        let cofactor = slices::remainder(field, slices::quotient(field, &product, factor)?, factor)?;
        euclid::inverse_mod(field, &cofactor, factor, context)
    };
    factors.iter().map(inverse).collect()
}

/// The product of a list, by halves.
pub fn product<R: Ring>(ring: &R, factors: &[impl AsRef<[R::Elem]>]) -> Coefficients<R> {
    match factors.split_at(factors.len() / 2) {
        ([], []) => vec![ring.one()],
        ([], only) => only[0].as_ref().to_vec(),
        (left, right) => ring.convolve(&product(ring, left), &product(ring, right)),
    }
}

/// The `count` highest or lowest coefficients of `f * g' / g`, from that end. Over all factors `g` of a true factor,
/// they add up to small values. The lowest need a unit as the constant term of `g`.
pub fn log_derivative<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    g: &[R::Elem],
    count: usize,
    highest: bool,
) -> Option<Coefficients<R>> {
    let end = |a: &[R::Elem]| {
        if highest { a.iter().rev().take(count).cloned().collect() } else { a[..a.len().min(count)].to_vec() }
    };
    let mut derivative = slices::derivative(ring, g);
    derivative.resize(g.len() - 1, ring.zero());
    let (f, g, derivative): (Vec<_>, Vec<_>, Vec<_>) = (end(f), end(g), end(&derivative));
    let (first, numerator) = (ring.inverse(&g[0])?, slices::mul_low(ring, &f, &derivative, count));
    if g.len() > SHORT_FACTOR {
        return Some(slices::mul_low(ring, &numerator, &slices::series_inverse(ring, &g, &first, count), count));
    }
    let (falling, mut quotient) = (Vec::from_iter(g[1..].iter().rev().cloned()), Vec::with_capacity(count));
    for (k, c) in numerator.iter().enumerate() {
        let len = k.min(falling.len());
        let rest = ring.sub(c, &ring.dot(&quotient[k - len..], &falling[falling.len() - len..]));
        quotient.push(if ring.is_one(&first) { rest } else { ring.mul(&rest, &first) });
    }
    Some(quotient)
}

/// The indices `0..count`, grouped by equal keys, in the order of each group's first.
pub fn classes<K: PartialEq>(count: usize, key: impl Fn(usize) -> K) -> Vec<Vec<usize>> {
    let mut groups: Vec<(K, Vec<usize>)> = Vec::new();
    for index in 0..count {
        let key = key(index);
        match groups.iter_mut().find(|group| group.0 == key) {
            Some(group) => group.1.push(index),
            None => groups.push((key, vec![index])),
        }
    }
    groups.into_iter().map(|group| group.1).collect()
}
