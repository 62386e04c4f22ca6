//! The root of the trait hierarchy.

use crate::accumulate::{Plain, Summation};
use crate::{Context, Integer};
use monic_kernels::Modulus;
use monic_kernels::ntt::AnyModulus;
use std::fmt::{self, Debug};

/// A commutative ring with one. Five methods are required; the others have plain defaults that a ring may replace
/// by faster ones with the same results.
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

    /// `1 / a`, if `a` is a unit. The default knows only 1 and -1; a [`Field`](crate::Field) must replace it.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        (self.is_one(a) || self.is_one(&self.neg(a))).then(|| a.clone())
    }

    /// The least positive multiple of one that is zero, or zero if there is none. `None`, the default, means that
    /// the ring does not say, and algorithms then assume nothing.
    fn characteristic(&self) -> Option<Integer> {
        None
    }

    /// The base-2 logarithm of how large `a` is as a factor, for estimates of a result's size: a product's is about
    /// the sum of its factors'. The default, 0, is right for elements of a fixed size.
    fn height(&self, _a: &Self::Elem) -> f64 {
        0.0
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

    /// [`convolve`](Self::convolve) on the threads that `context` allows. The default is Karatsuba's method.
    fn convolve_with(&self, a: &[Self::Elem], b: &[Self::Elem], _context: &Context) -> Vec<Self::Elem> {
        crate::convolution::karatsuba(self, a, b)
    }

    /// The greatest [`height`](Self::height), to within one bit.
    #[doc(hidden)]
    fn greatest_height(&self, elements: &[Self::Elem]) -> f64 {
        elements.iter().map(|a| self.height(a)).fold(0.0, f64::max)
    }

    /// Fails unless the ring [`contains`](Self::contains) all of them.
    #[doc(hidden)]
    fn check_elements<'a>(&self, values: impl IntoIterator<Item = &'a Self::Elem>) -> crate::Result<()>
    where
        Self::Elem: 'a,
    {
        let belong = values.into_iter().all(|a| self.contains(a));
        belong.then_some(()).ok_or(crate::Error::InvalidArgument("a coefficient does not belong to its ring"))
    }

    /// `c -= a * b`, with the operands of [`mat_mul`](Self::mat_mul).
    #[doc(hidden)]
    fn sub_mat_mul(&self, c: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem], inner: usize) {
        c.iter_mut().zip(self.mat_mul(a, b, inner)).for_each(|(c, product)| self.sub_assign(c, &product));
    }

    /// `a * b`, or the error of a ring whose products have limits.
    #[doc(hidden)]
    fn try_mul(&self, a: &Self::Elem, b: &Self::Elem, _context: &Context) -> crate::Result<Self::Elem> {
        Ok(self.mul(a, b))
    }

    /// Adds the pointwise products of the rows of `a`, first to last, with those of `b`, last to first. Both have the
    /// same number of rows, as long as `sum`.
    #[doc(hidden)]
    fn add_row_products(&self, sum: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) {
        for (a, b) in a.chunks(sum.len()).zip(b.rchunks(sum.len())) {
            sum.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| self.add_mul(sum, a, b));
        }
    }

    /// Some coefficients of a product, for rings that can save the cost of the others. Beyond its end they are zero.
    #[doc(hidden)]
    fn convolve_range(&self, a: &[Self::Elem], b: &[Self::Elem], range: std::ops::Range<usize>) -> Vec<Self::Elem> {
        let mut product = self.convolve(a, b);
        product.resize(range.end, self.zero());
        product.drain(..range.start);
        product
    }

    /// Runs `job` with the narrowest accumulator that holds `count` products of elements like those of `a` and `b`.
    #[doc(hidden)]
    fn accumulate<J: Summation<Self::Elem>>(
        &self,
        _a: &[Self::Elem],
        _b: &[Self::Elem],
        _count: usize,
        job: J,
    ) -> J::Output {
        job.run(Plain(self))
    }

    /// How many term products of a sparse loop cost as much as one coefficient of a convolution with operands like
    /// these; `None` if convolution is not quasi-linear.
    #[doc(hidden)]
    fn convolution_cost(&self, _a: &[Self::Elem], _b: &[Self::Elem]) -> Option<f64> {
        None
    }

    /// `a / b` where the ring knows it to be exact and unique, for algorithms that have another way otherwise.
    #[doc(hidden)]
    fn try_quotient(&self, a: Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.inverse(b).map(|inverse| self.mul(&a, &inverse))
    }

    /// [`try_quotient`](Self::try_quotient) of `a * gain` by `loss`.
    #[doc(hidden)]
    fn try_ratio(&self, a: &Self::Elem, gain: &Self::Elem, loss: &Self::Elem) -> Option<Self::Elem> {
        self.try_quotient(self.mul(a, gain), loss)
    }

    /// Access to the kernels, for rings whose elements are residues in words.
    #[doc(hidden)]
    fn word_view(&self) -> Option<WordView<Self::Elem>> {
        None
    }

    /// Access to stored transforms, for rings whose elements are residues in words or in limbs.
    #[doc(hidden)]
    fn transform_view(&self) -> Option<TransformView<Self::Elem>> {
        self.word_view().map(TransformView::from)
    }

    /// The elements as numbers, for algorithms that are compiled once for all such rings.
    #[doc(hidden)]
    fn number_view(&self) -> Option<NumberView<Self::Elem>> {
        None
    }
}

/// The conversions between elements and numbers.
pub enum NumberView<E> {
    /// The ring is GF(p) for a word prime.
    Residues(Modulus, fn(&E) -> u64, fn(u64) -> E),
    /// The ring is ZZ or QQ. A fraction is in lowest terms, with a positive denominator.
    Fractions(fn(&E) -> [&Integer; 2], fn([Integer; 2]) -> E),
}

/// A modulus that has transforms, and the casts between elements and flat lists of words.
pub struct TransformView<E> {
    /// The modulus.
    pub modulus: AnyModulus,
    /// Elements as words.
    pub words: fn(&[E]) -> &[u64],
    /// Words as elements.
    pub elements: fn(Vec<u64>) -> Vec<E>,
}

impl<E> From<WordView<E>> for TransformView<E> {
    fn from(WordView { modulus, words, elements, .. }: WordView<E>) -> Self {
        Self { modulus: AnyModulus::Word(modulus), words, elements }
    }
}

/// A word modulus, and the casts between elements and words.
pub struct WordView<E> {
    /// The modulus.
    pub modulus: Modulus,
    /// Elements as words.
    pub words: fn(&[E]) -> &[u64],
    /// The same, to be changed.
    pub words_mut: fn(&mut [E]) -> &mut [u64],
    /// Words as elements.
    pub elements: fn(Vec<u64>) -> Vec<E>,
}
