//! Evaluation, composition and interpolation. Many points go through a product tree (Borodin and Moenck, "Fast
//! modular transforms", 1974), at the cost of `log n` products.

use crate::slices::{self, Coefficients};
use crate::{DensePoly, DenseRing};
use monic_core::{Error, Field, Result, Ring, outside};

/// Up to this many points or coefficients, Horner's rule is faster than the trees.
const HORNER_LENGTH: usize = 32;

/// The product of `x - point` over some points, with those of both halves.
struct ProductTree<R: Ring> {
    product: Coefficients<R>,
    halves: Option<Box<[Self; 2]>>,
}

impl<R: Ring> ProductTree<R> {
    fn new(ring: &R, points: &[R::Elem]) -> Self {
        if points.len() <= 1 {
            return Self { product: points.iter().map(|x| ring.neg(x)).chain([ring.one()]).collect(), halves: None };
        }
        let halves = <[_; 2]>::from(points.split_at(points.len() / 2)).map(|half| Self::new(ring, half));
        Self { product: ring.convolve(&halves[0].product, &halves[1].product), halves: Some(Box::new(halves)) }
    }

    fn evaluate(&self, ring: &R, f: &[R::Elem], points: &[R::Elem], values: &mut Coefficients<R>) {
        let rest = slices::remainder(ring, f.to_vec(), &self.product).expect("the product is monic");
        match self.halves.as_deref().filter(|_| points.len() > HORNER_LENGTH) {
            Some([left, right]) => {
                left.evaluate(ring, &rest, &points[..points.len() / 2], values);
                right.evaluate(ring, &rest, &points[points.len() / 2..], values);
            }
            None => values.extend(points.iter().map(|x| slices::evaluate(ring, &rest, x))),
        }
    }

    /// The sum of `weights[i] * product / (x - points[i])`.
    fn combine(&self, ring: &R, weights: &[R::Elem]) -> Coefficients<R> {
        let Some([left, right]) = self.halves.as_deref() else { return weights.to_vec() };
        let (first, second) = weights.split_at(weights.len() / 2);
        let mut sum = ring.convolve(&left.combine(ring, first), &right.product);
        slices::add(ring, &mut sum, &ring.convolve(&right.combine(ring, second), &left.product));
        sum
    }
}

impl<R: Ring> DensePoly<R> {
    /// The value at a point, by Horner's rule.
    pub fn evaluate(&self, point: &R::Elem) -> R::Elem {
        slices::evaluate(self.base(), &self.coefficients, &outside::element(self.base(), point))
    }

    /// The values at many points.
    pub fn evaluate_many(&self, points: &[R::Elem]) -> Vec<R::Elem> {
        if self.coefficients.len().min(points.len()) <= HORNER_LENGTH {
            return points.iter().map(|point| self.evaluate(point)).collect();
        }
        let mut values = Vec::with_capacity(points.len());
        for points in outside::elements(self.base(), points).chunks(self.coefficients.len()) {
            ProductTree::new(self.base(), points).evaluate(self.base(), &self.coefficients, points, &mut values);
        }
        values
    }

    /// This polynomial with `inner` in place of its variable, by halves.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        self.check_ring(inner)?;
        Ok(self.join_blocks(self.coefficients.iter().map(|c| vec![c.clone()]).collect(), inner.coefficients.clone()))
    }

    /// This polynomial at `x + shift`.
    #[must_use]
    pub fn taylor_shift(&self, shift: &R::Elem) -> Self {
        let ring = self.base();
        let shift = &outside::element(ring, shift);
        let shifted = |block: &[R::Elem]| {
            let mut block = block.to_vec();
            for i in (0..block.len()).flat_map(|done| (done + 1..block.len()).rev()).collect::<Vec<_>>() {
                let (low, high) = block.split_at_mut(i);
                ring.add_mul(&mut low[i - 1], &high[0], shift);
            }
            block
        };
        let blocks: Vec<_> = self.coefficients.chunks(HORNER_LENGTH).map(shifted).collect();
        let stride = if blocks.len() > 1 { HORNER_LENGTH } else { 0 };
        let power: Vec<_> = std::iter::repeat_n(ring.zero(), stride).chain([ring.one()]).collect();
        self.join_blocks(blocks, shifted(&power))
    }

    /// The sum of `blocks[i] * power^i`.
    fn join_blocks(&self, mut blocks: Vec<Coefficients<R>>, mut power: Coefficients<R>) -> Self {
        let ring = self.base();
        while blocks.len() > 1 {
            let join = |pair: &[Coefficients<R>]| {
                let mut sum = pair.get(1).map_or_else(Vec::new, |high| ring.convolve(high, &power));
                slices::add(ring, &mut sum, &pair[0]);
                sum
            };
            blocks = blocks.chunks(2).map(join).collect();
            if blocks.len() > 1 {
                power = ring.convolve(&power, &power);
            }
        }
        self.ring.polynomial(blocks.pop().unwrap_or_default())
    }
}

impl<R: Ring> DenseRing<R> {
    /// The product of `x - root` over all `roots`.
    pub fn vanishing_at(&self, roots: &[R::Elem]) -> DensePoly<R> {
        self.polynomial(ProductTree::new(self.base(), &outside::elements(self.base(), roots)).product)
    }
}

impl<R: Field> DenseRing<R> {
    /// The polynomial of least degree that takes `values[i]` at `points[i]`.
    ///
    /// # Errors
    /// [`Error::RepeatedPoint`], or [`Error::InvalidArgument`] if the lengths differ.
    pub fn interpolate(&self, points: &[R::Elem], values: &[R::Elem]) -> Result<DensePoly<R>> {
        if points.len() != values.len() {
            return Err(Error::InvalidArgument("interpolation needs one value for each point"));
        }
        let (field, mut slopes) = (self.base(), Vec::with_capacity(points.len()));
        let points = &outside::elements(field, points);
        let values = outside::elements(field, values);
        let tree = ProductTree::new(field, points);
        tree.evaluate(field, &slices::derivative(field, &tree.product), points, &mut slopes);
        let weights: Option<Vec<_>> =
            values.iter().zip(&slopes).map(|(value, slope)| field.div_exact(value, slope)).collect();
        Ok(self.polynomial(tree.combine(field, &weights.ok_or(Error::RepeatedPoint)?)))
    }
}
