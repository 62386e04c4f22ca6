//! The prime fields of several limbs on which the engines compute.

use monic_core::accumulate::{Accumulator, Summation};
use monic_core::kernels::{Kernels, WithKernels};
use monic_core::structure::{self, Structure};
use monic_core::{Context, FiniteField, Integer, Ring, Rng, TransformView, impl_field};
use monic_kernels::LongModulus;
use monic_kernels::montgomery::{Montgomery, ProductSum};
use monic_kernels::ntt::AnyModulus;
use std::fmt;
use std::ops::Range;

/// GF(p) for a prime above 2^64, with elements of `N` limbs in Montgomery's form. No element allocates.
#[derive(Clone)]
pub struct MontgomeryField<const N: usize> {
    prime: Integer,
    limbs: [u64; N],
    kernel: Montgomery<N>,
    transforms: LongModulus,
}

impl<const N: usize> MontgomeryField<N> {
    /// The field of a number that is known to be prime; `None` unless it has from 2 to `N` limbs.
    pub fn new(prime: &Integer) -> Option<Self> {
        let limbs = prime.limbs();
        let transforms = LongModulus::montgomery(&limbs, N)?;
        let padded = std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0));
        Some(Self { prime: prime.clone(), limbs: padded, kernel: Montgomery::new(&limbs)?, transforms })
    }

    /// The modulus as the kernels take it.
    pub fn kernel(&self) -> &Montgomery<N> {
        &self.kernel
    }

    /// The image of a number of at most `N` limbs.
    #[inline]
    pub fn enter(&self, number: &[u64]) -> [u64; N] {
        self.kernel.enter(number)
    }

    /// The limbs of an element's least residue.
    #[inline]
    pub fn leave(&self, a: &[u64; N]) -> [u64; N] {
        self.kernel.leave(a)
    }

    fn product(&self, a: &[[u64; N]], b: &[[u64; N]], range: Range<usize>, threads: usize) -> Vec<[u64; N]> {
        if self.transforms.convolution_pays(a.len().min(b.len())) {
            return elements(self.transforms.convolve(a.as_flattened(), b.as_flattened(), range, threads));
        }
        if std::ptr::eq(a, b) {
            return self.square(a, range);
        }
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(b.len()).min(a.len());
            self.kernel.sum_of_products(a[first..].iter().zip(b[..b.len().min(k + 1)].iter().rev()))
        };
        range.map(coefficient).collect()
    }

    /// The schoolbook square, in which each product of two different coefficients is formed once.
    fn square(&self, a: &[[u64; N]], range: Range<usize>) -> Vec<[u64; N]> {
        let doubled = Vec::from_iter(a.iter().map(|c| self.add(c, c)));
        let coefficient = |k: usize| {
            let mut sum = ProductSum::ZERO;
            for i in (k + 1).saturating_sub(a.len())..=k / 2 {
                sum.add_product(&a[i], if 2 * i == k { &a[i] } else { &doubled[k - i] });
            }
            self.kernel.reduce(&sum)
        };
        range.map(coefficient).collect()
    }
}

fn elements<const N: usize>(flat: Vec<u64>) -> Vec<[u64; N]> {
    flat.as_chunks().0.to_vec()
}

impl<const N: usize> Ring for MontgomeryField<N> {
    type Elem = [u64; N];

    #[inline]
    fn zero(&self) -> [u64; N] {
        [0; N]
    }
    #[inline]
    fn one(&self) -> [u64; N] {
        self.kernel.one()
    }
    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.kernel.add(a, b)
    }
    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.kernel.sub(a, b)
    }
    #[inline]
    fn neg(&self, a: &[u64; N]) -> [u64; N] {
        self.kernel.neg(a)
    }
    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.kernel.mul(a, b)
    }
    fn contains(&self, a: &[u64; N]) -> bool {
        self.kernel.is_residue(a)
    }
    fn canonicalize(&self, values: &mut [[u64; N]]) {
        for value in values.iter_mut().filter(|value| !self.contains(value)) {
            *value = self.leave(&self.enter(value));
        }
    }
    fn integer(&self, n: &Integer) -> [u64; N] {
        if n.limbs().len() > N {
            return self.enter(&n.rem_euclid(&self.prime).limbs());
        }
        let size = self.enter(&n.limbs());
        if n.is_negative() { self.neg(&size) } else { size }
    }
    fn inverse(&self, a: &[u64; N]) -> Option<[u64; N]> {
        if self.is_one(a) { Some(*a) } else { self.kernel.inverse(a) }
    }
    fn characteristic(&self) -> Option<Integer> {
        Some(self.prime())
    }
    fn write(&self, a: &[u64; N], out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{}", self.index(a))
    }

    fn dot(&self, a: &[[u64; N]], b: &[[u64; N]]) -> [u64; N] {
        self.kernel.sum_of_products(a.iter().zip(b))
    }
    fn mat_mul(&self, a: &[[u64; N]], b: &[[u64; N]], inner: usize) -> Vec<[u64; N]> {
        let (rows, columns) = (a.len() / inner, b.len() / inner);
        if self.transforms.mat_mul_pays(rows, inner, columns) {
            return elements(self.transforms.mat_mul(a.as_flattened(), b.as_flattened(), inner));
        }
        let mut product = Vec::with_capacity(rows * columns);
        for row in a.chunks_exact(inner) {
            let entry =
                |column: usize| self.kernel.sum_of_products(row.iter().zip(b[column..].iter().step_by(columns)));
            product.extend((0..columns).map(entry));
        }
        product
    }
    fn convolve_with(&self, a: &[[u64; N]], b: &[[u64; N]], context: &Context) -> Vec<[u64; N]> {
        let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
        self.product(a, b, 0..len, context.threads())
    }
    fn convolve_range(&self, a: &[[u64; N]], b: &[[u64; N]], range: Range<usize>) -> Vec<[u64; N]> {
        self.product(a, b, range, 1)
    }
    fn convolution_cost(&self, _: &[[u64; N]], _: &[[u64; N]]) -> Option<f64> {
        Some(100.0 / N as f64)
    }
    fn structure(&self) -> impl Structure<[u64; N]> {
        WithKernels(structure::prime_field(self.limbs, |a| self.leave(a), |residue| self.enter(&residue)), self)
    }
}

impl<const N: usize> Kernels for MontgomeryField<N> {
    fn add_row_products(&self, sum: &mut [[u64; N]], a: &[[u64; N]], b: &[[u64; N]]) {
        let width = sum.len();
        for (i, sum) in sum.iter_mut().enumerate() {
            let pairs = a.chunks(width).zip(b.rchunks(width)).map(|(a, b)| (&a[i], &b[i]));
            *sum = self.add(sum, &self.kernel.sum_of_products(pairs));
        }
    }
    fn accumulate<J: Summation<[u64; N]>>(&self, _: &[[u64; N]], _: &[[u64; N]], _: usize, job: J) -> J::Output {
        job.run(ReducedOnce(&self.kernel))
    }
    fn transform_view(&self) -> Option<TransformView<[u64; N]>> {
        let modulus = AnyModulus::Long(self.transforms.clone());
        Some(TransformView { modulus, words: |list| list.as_flattened(), elements })
    }
}

impl_field!([const N: usize] MontgomeryField<N>);

impl<const N: usize> FiniteField for MontgomeryField<N> {
    const NEEDS_EXTENSIONS: bool = false;

    fn prime(&self) -> Integer {
        self.prime.clone()
    }
    fn degree(&self) -> u64 {
        1
    }
    fn element(&self, index: &Integer) -> [u64; N] {
        self.integer(index)
    }
    fn index(&self, a: &[u64; N]) -> Integer {
        Integer::from_limbs(false, &self.leave(a))
    }
    /// The form of a uniform residue is uniform, so it is drawn directly.
    fn random(&self, rng: &mut Rng) -> [u64; N] {
        let (bits, mut form) = (self.prime.bits(), [0; N]);
        let len = bits.div_ceil(64) as usize;
        loop {
            form[..len].fill_with(|| rng.word());
            form[len - 1] >>= bits.wrapping_neg() % 64;
            if self.contains(&form) {
                return form;
            }
        }
    }
}

impl<const N: usize> PartialEq for MontgomeryField<N> {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime
    }
}

impl<const N: usize> fmt::Debug for MontgomeryField<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.prime)
    }
}

/// Sums whole products, and reduces at the end.
#[derive(Clone, Copy)]
struct ReducedOnce<'a, const N: usize>(&'a Montgomery<N>);

impl<const N: usize> Accumulator<[u64; N]> for ReducedOnce<'_, N> {
    type Factor = [u64; N];
    type Sum = ProductSum<N>;

    fn left(self, element: &[u64; N]) -> Option<[u64; N]> {
        Some(*element)
    }
    fn empty(self) -> ProductSum<N> {
        ProductSum::ZERO
    }
    #[inline]
    fn add_product(self, sum: &mut ProductSum<N>, a: &[u64; N], b: &[u64; N]) {
        sum.add_product(a, b);
    }
    fn take(self, sum: &mut ProductSum<N>) -> [u64; N] {
        self.0.reduce(&std::mem::replace(sum, ProductSum::ZERO))
    }
}
