//! The root of the trait hierarchy.

use crate::structure::description::Description;
use crate::structure::{self, Structure, defaults};
use crate::{Context, Integer};
use std::fmt::{self, Debug};

/// A commutative ring with one. Five methods are required; the others have plain defaults that a ring may replace
/// by faster ones with the same results. A ring that says what it is, in [`structure`](Self::structure), needs none of
/// that.
///
/// # Laws
/// Addition and multiplication are associative and commutative with identities `zero` and `one`, `neg` undoes `add`,
/// and multiplication distributes. Each element has one representation, so `==` is equality in the ring. Two rings
/// that compare equal may exchange elements.
pub trait Ring: Clone + Debug + PartialEq + Send + Sync {
    /// The elements.
    type Elem: Clone + Debug + PartialEq + Send + Sync;

    /// The identity of addition.
    fn zero(&self) -> Self::Elem;
    /// The identity of multiplication.
    fn one(&self) -> Self::Elem;
    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `-a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    /// `a * b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// Which familiar ring this is, and how its elements convert; see [`structure`](mod@structure). Products, division,
    /// gcds, resultants, factoring, Gröbner bases and elimination then run on the engines of that ring. The default
    /// says nothing.
    ///
    /// It is called often, so it should only borrow or copy what the ring holds.
    fn structure(&self) -> impl Structure<Self::Elem> {
        structure::unknown()
    }

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// Whether `a` is one.
    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    /// Whether a value from outside, such as a stored one, is an element in its one representation. The default is
    /// right for a type all of whose values are.
    fn contains(&self, _a: &Self::Elem) -> bool {
        true
    }

    /// Turns values from outside into the elements that they stand for, as 7 into 0 modulo 7. Polynomials and matrices
    /// do this to all that they are given; the ring's other methods take elements only. Replace it along with
    /// [`contains`](Self::contains).
    #[inline]
    fn canonicalize(&self, _values: &mut [Self::Elem]) {}

    /// Fails with [`Error::InexactCoefficients`](crate::Error::InexactCoefficients) if rounding hides what is zero.
    /// Gcds, resultants, Gröbner bases, ranks and echelon forms ask this first.
    #[inline]
    fn check_exact(&self) -> crate::Result<()> {
        Ok(())
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// `a += b`.
    #[inline]
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.add(a, b);
    }

    /// `a -= b`.
    #[inline]
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.sub(a, b);
    }

    /// `a *= b`.
    #[inline]
    fn mul_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        *a = self.mul(a, b);
    }

    /// `sum += a * b`.
    #[inline]
    fn add_mul(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        self.add_assign(sum, &self.mul(a, b));
    }

    /// `base^exponent`; `0^0` is one.
    fn pow(&self, base: &Self::Elem, exponent: u64) -> Self::Elem {
        self.pow_integer(base, &exponent.into())
    }

    /// `base` to the absolute value of an exponent of any size.
    fn pow_integer(&self, base: &Self::Elem, exponent: &Integer) -> Self::Elem {
        let Some(top) = exponent.bits().checked_sub(1) else { return self.one() };
        (0..top).rev().fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, base) } else { square }
        })
    }

    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Self::Elem {
        let one = self.one();
        let size = (0..n.bits()).rev().fold(self.zero(), |sum, bit| {
            let double = self.add(&sum, &sum);
            if n.bit(bit) { self.add(&double, &one) } else { double }
        });
        if n.is_negative() { self.neg(&size) } else { size }
    }

    /// The image of a small integer.
    fn int(&self, n: i64) -> Self::Elem {
        self.integer(&n.into())
    }

    /// `1 / a`, if `a` is a unit. Without a [`structure`](Self::structure) the default knows only 1 and -1, so a
    /// [`Field`](crate::Field) needs one of the two.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let is_sign = self.is_one(a) || self.is_one(&self.neg(a));
        if is_sign { Some(a.clone()) } else { defaults::inverse(self, &self.structure(), a) }
    }

    /// The least positive multiple of one that is zero, or zero if there is none. The default is that of the
    /// [`structure`](Self::structure). `None` means that the ring does not say, and algorithms then assume nothing.
    fn characteristic(&self) -> Option<Integer> {
        self.structure().characteristic()
    }

    /// The base-2 logarithm of how large `a` is as a factor, for estimates of a result's size: a product's is about
    /// the sum of its factors'. The default knows ZZ and QQ, and is otherwise 0, which is right for a fixed size.
    fn height(&self, a: &Self::Elem) -> f64 {
        defaults::height(&self.structure(), a).unwrap_or(0.0)
    }

    /// Writes `a` as it should appear in a polynomial. The default is its `Debug` form.
    fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{a:?}")
    }

    /// The element that a name stands for in the text of [`write`](Self::write), such as a generator's. The default
    /// knows no names.
    fn symbol(&self, _name: &str) -> Option<Self::Elem> {
        None
    }

    /// The sum of `a[i] * b[i]`, up to the end of the shorter slice.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(a, b)| self.add_mul(&mut sum, a, b));
        sum
    }

    /// `y[i] += a * x[i]`, up to the end of the shorter slice.
    fn axpy(&self, y: &mut [Self::Elem], a: &Self::Elem, x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| self.add_mul(y, a, x));
    }

    /// `x[i] *= a`.
    fn scale(&self, x: &mut [Self::Elem], a: &Self::Elem) {
        x.iter_mut().for_each(|x| self.mul_assign(x, a));
    }

    /// `x[i] *= y[i]`, up to the end of the shorter slice.
    fn mul_pointwise(&self, x: &mut [Self::Elem], y: &[Self::Elem]) {
        x.iter_mut().zip(y).for_each(|(x, y)| self.mul_assign(x, y));
    }

    /// The product of two matrices stored by rows, where `a` has `inner` columns and `b` has `inner` rows.
    ///
    /// # Panics
    /// If `inner` is zero.
    fn mat_mul(&self, a: &[Self::Elem], b: &[Self::Elem], inner: usize) -> Vec<Self::Elem> {
        let width = b.len() / inner;
        let mut product = vec![self.zero(); a.len() / inner * width];
        for (weights, row) in a.chunks(inner).zip(product.chunks_mut(width.max(1))) {
            weights.iter().zip(b.chunks(width)).for_each(|(weight, other)| self.axpy(row, weight, other));
        }
        product
    }

    /// The `a.len() + b.len() - 1` coefficients of a product of polynomials; none if an operand has none.
    /// A ring with a faster method replaces [`convolve_with`](Self::convolve_with).
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        self.convolve_with(a, b, Context::plain())
    }

    /// [`convolve`](Self::convolve) on the threads that `context` allows. The default takes transforms if the
    /// ring has a [`structure`](Self::structure) for them, and otherwise Karatsuba's method.
    fn convolve_with(&self, a: &[Self::Elem], b: &[Self::Elem], context: &Context) -> Vec<Self::Elem> {
        defaults::convolve(self, &self.structure(), [a, b], context)
    }

    /// `c -= a * b`, with the operands of [`mat_mul`](Self::mat_mul).
    ///
    /// # Panics
    /// If `inner` is zero.
    fn sub_mat_mul(&self, c: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem], inner: usize) {
        c.iter_mut().zip(self.mat_mul(a, b, inner)).for_each(|(c, product)| self.sub_assign(c, &product));
    }

    /// `a * b`, for algorithms that can report a failure.
    ///
    /// # Errors
    /// None by default. A ring whose products have limits, or take long, gives its own or those of the context.
    fn try_mul(&self, a: &Self::Elem, b: &Self::Elem, _context: &Context) -> crate::Result<Self::Elem> {
        Ok(self.mul(a, b))
    }

    /// Some coefficients of a product, for rings that can save the cost of the others. Beyond its end they are zero.
    fn convolve_range(&self, a: &[Self::Elem], b: &[Self::Elem], range: std::ops::Range<usize>) -> Vec<Self::Elem> {
        let mut product = self.convolve(a, b);
        product.resize(range.end, self.zero());
        product.drain(..range.start);
        product
    }

    /// How many term products of a sparse loop cost as much as one coefficient of a convolution with operands like
    /// these; `None` if convolution is not quasi-linear. Sparse products use a replaced
    /// [`convolve_with`](Self::convolve_with) only if this is replaced too.
    fn convolution_cost(&self, _a: &[Self::Elem], _b: &[Self::Elem]) -> Option<f64> {
        defaults::convolution_cost(&self.structure())
    }
}
