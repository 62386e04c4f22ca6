//! Four doubles, and four complex numbers, on each instruction set.

/// A value of the implementing type proves that the processor has its instructions.
pub trait Doubles: Copy {
    /// The doubles with the bits of the first four words.
    fn load(self, words: &[u64]) -> Self;
    fn store(self, words: &mut [u64]);
    fn splat(self, bits: u64) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn neg(self) -> Self;
    /// `self * factor + term`, with one rounding or two.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    fn transpose(rows: [Self; 4]) -> [Self; 4];
}

impl Doubles for [f64; 4] {
    #[inline(always)]
    fn load(self, words: &[u64]) -> Self {
        std::array::from_fn(|i| f64::from_bits(words[i]))
    }
    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        words[..4].copy_from_slice(&self.map(f64::to_bits));
    }
    #[inline(always)]
    fn splat(self, bits: u64) -> Self {
        [f64::from_bits(bits); 4]
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        std::array::from_fn(|i| self[i] + other[i])
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        std::array::from_fn(|i| self[i] - other[i])
    }
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        std::array::from_fn(|i| self[i] * other[i])
    }
    #[inline(always)]
    fn neg(self) -> Self {
        std::array::from_fn(|i| -self[i])
    }
    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        self.mul(factor).add(term)
    }
    #[inline(always)]
    fn transpose([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        std::array::from_fn(|i| [a[i], b[i], c[i], d[i]])
    }
}

#[cfg(target_arch = "x86_64")]
pub mod avx {
    use std::arch::x86_64::*;

    /// Register-only instructions, on a [`Vector`].
    macro_rules! simd {
        ($code:expr) => {
            // SAFETY: every vector stems from `new`, which can only run with the features on; no memory is touched.
            Vector(unsafe { $code })
        };
    }

    #[derive(Clone, Copy)]
    pub struct Vector(__m256d);

    impl Vector {
        #[inline]
        #[target_feature(enable = "avx2,fma")]
        pub fn new() -> Self {
            Self(_mm256_setzero_pd())
        }
    }

    impl super::Doubles for Vector {
        #[inline(always)]
        fn load(self, words: &[u64]) -> Self {
            // SAFETY: `self` proves the features, and the slice has four words.
            Self(unsafe { _mm256_loadu_pd(words[..4].as_ptr().cast()) })
        }
        #[inline(always)]
        fn store(self, words: &mut [u64]) {
            // SAFETY: `self` proves the features, and the slice has four words.
            unsafe { _mm256_storeu_pd(words[..4].as_mut_ptr().cast(), self.0) }
        }
        #[inline(always)]
        fn splat(self, bits: u64) -> Self {
            simd!(_mm256_set1_pd(f64::from_bits(bits)))
        }
        #[inline(always)]
        fn add(self, other: Self) -> Self {
            simd!(_mm256_add_pd(self.0, other.0))
        }
        #[inline(always)]
        fn sub(self, other: Self) -> Self {
            simd!(_mm256_sub_pd(self.0, other.0))
        }
        #[inline(always)]
        fn mul(self, other: Self) -> Self {
            simd!(_mm256_mul_pd(self.0, other.0))
        }
        #[inline(always)]
        fn neg(self) -> Self {
            simd!(_mm256_xor_pd(self.0, _mm256_set1_pd(-0.0)))
        }
        #[inline(always)]
        fn mul_add(self, factor: Self, term: Self) -> Self {
            simd!(_mm256_fmadd_pd(self.0, factor.0, term.0))
        }
        #[inline(always)]
        fn transpose([Self(a), Self(b), Self(c), Self(d)]: [Self; 4]) -> [Self; 4] {
            let [Self(a), Self(b), Self(c), Self(d)] = [
                simd!(_mm256_unpacklo_pd(a, b)),
                simd!(_mm256_unpackhi_pd(a, b)),
                simd!(_mm256_unpacklo_pd(c, d)),
                simd!(_mm256_unpackhi_pd(c, d)),
            ];
            [
                simd!(_mm256_permute2f128_pd::<0x20>(a, c)),
                simd!(_mm256_permute2f128_pd::<0x20>(b, d)),
                simd!(_mm256_permute2f128_pd::<0x31>(a, c)),
                simd!(_mm256_permute2f128_pd::<0x31>(b, d)),
            ]
        }
    }
}

/// Defines `name(isa, args..)` from a body that is generic over [`Doubles`].
macro_rules! on_doubles {
    ($(#[$doc:meta])* pub fn $name:ident<$D:ident>($d:ident $(, $arg:ident: $ty:ty)* $(,)?) $body:block) => {
        $(#[$doc])*
        #[inline]
        pub fn $name(isa: $crate::lanes::Isa, $($arg: $ty),*) {
            #[inline(always)]
            fn generic<$D: Doubles>($d: $D, $($arg: $ty),*) $body
            per_isa! {
                fn dispatch($($arg: $ty),*)
                { generic([0.0; 4], $($arg),*) }
                { generic(super::doubles::avx::Vector::new(), $($arg),*) }
                { generic(super::doubles::avx::Vector::new(), $($arg),*) }
            }
            dispatch(isa, $($arg),*)
        }
    };
}

#[derive(Clone, Copy)]
pub struct Complex<D> {
    pub re: D,
    pub im: D,
}

impl<D: Doubles> Complex<D> {
    #[inline(always)]
    pub fn load(doubles: D, re: &[u64], im: &[u64]) -> Self {
        Self { re: doubles.load(re), im: doubles.load(im) }
    }

    #[inline(always)]
    pub fn store(self, re: &mut [u64], im: &mut [u64]) {
        self.re.store(re);
        self.im.store(im);
    }

    #[inline(always)]
    pub fn splat(doubles: D, [re, im]: [u64; 2]) -> Self {
        Self { re: doubles.splat(re), im: doubles.splat(im) }
    }

    #[inline(always)]
    pub fn mul(self, other: Self) -> Self {
        let re = self.re.mul_add(other.re, self.im.mul(other.im).neg());
        Self { re, im: self.re.mul_add(other.im, self.im.mul(other.re)) }
    }

    #[inline(always)]
    pub fn mul_conjugate(self, other: Self) -> Self {
        let im = self.im.mul_add(other.re, self.re.mul(other.im).neg());
        Self { re: self.re.mul_add(other.re, self.im.mul(other.im)), im }
    }

    #[inline(always)]
    pub fn times_i(self) -> Self {
        Self { re: self.im.neg(), im: self.re }
    }

    #[inline(always)]
    pub fn sum_and_difference(self, other: Self) -> (Self, Self) {
        let sum = Self { re: self.re.add(other.re), im: self.im.add(other.im) };
        (sum, Self { re: self.re.sub(other.re), im: self.im.sub(other.im) })
    }

    #[inline(always)]
    pub fn transpose([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        let (re, im) = (D::transpose([a.re, b.re, c.re, d.re]), D::transpose([a.im, b.im, c.im, d.im]));
        [
            Self { re: re[0], im: im[0] },
            Self { re: re[1], im: im[1] },
            Self { re: re[2], im: im[2] },
            Self { re: re[3], im: im[3] },
        ]
    }
}
