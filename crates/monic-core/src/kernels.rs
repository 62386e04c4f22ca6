//! The inner loops of the workspace's own rings, which depend on how their elements are laid out.
//!
//! Such a ring implements [`Kernels`] and wraps its structure in [`WithKernels`]. Algorithms call the same methods on
//! any ring through [`Shortcuts`], and get the defaults for the others.

use crate::accumulate::{Plain, Summation};
use crate::structure::description::{Description, Kind};
use crate::{Error, Integer, Result, Ring};
use monic_kernels::Modulus;
use monic_kernels::ntt::AnyModulus;

/// The structure of a ring, and the ring as the source of its kernels.
pub struct WithKernels<'a, S, R>(pub S, pub &'a R);

/// Declares each method, with its default, in all three traits.
macro_rules! shortcuts {
    ($(
        $(#[$doc:meta])*
        fn $name:ident $(<$job:ident: $bound:path>)? ($ring:ident $(, $arg:ident: $type:ty)*) -> $out:ty $default:block
    )*) => {
        /// What a ring of the workspace may replace.
        #[allow(unused_variables)]
        pub trait Kernels<E = <Self as Ring>::Elem>: Ring<Elem = E> {
            /// Whether products and divisions run best on the ring's own elements, unconverted.
            const COMPUTES_IN_PLACE: bool = true;
            $(
                $(#[$doc])*
                #[inline]
                fn $name $(<$job: $bound>)? (&self $(, $arg: $type)*) -> $out {
                    let $ring = self;
                    $default
                }
            )*
        }

        /// The way from a structure to the kernels.
        #[allow(unused_variables)]
        pub trait Dispatch<E> {
            /// See [`Kernels::COMPUTES_IN_PLACE`].
            const COMPUTES_IN_PLACE: bool = false;
            $(
                $(#[$doc])*
                #[inline]
                fn $name<R: Ring<Elem = E> $(, $job: $bound)?>(&self, $ring: &R $(, $arg: $type)*) -> $out $default
            )*
        }

        impl<E, S, K: Kernels<E>> Dispatch<E> for WithKernels<'_, S, K> {
            const COMPUTES_IN_PLACE: bool = K::COMPUTES_IN_PLACE;
            $(
                #[inline(always)]
                fn $name<R: Ring<Elem = E> $(, $job: $bound)?>(&self, _: &R $(, $arg: $type)*) -> $out {
                    Kernels::$name(self.1 $(, $arg)*)
                }
            )*
        }

        /// What algorithms call on any ring.
        pub trait Shortcuts<E>: Ring<Elem = E> {
            $(
                $(#[$doc])*
                #[inline(always)]
                fn $name $(<$job: $bound>)? (&self $(, $arg: $type)*) -> $out {
                    Dispatch::$name(&self.structure(), self $(, $arg)*)
                }
            )*

            /// Fails unless the ring [`contains`](Ring::contains) all of them.
            fn check_elements<'a>(&self, values: impl IntoIterator<Item = &'a E>) -> Result<()>
            where
                E: 'a,
            {
                let belong = values.into_iter().all(|a| self.contains(a));
                belong.then_some(()).ok_or(Error::InvalidArgument("a coefficient does not belong to its ring"))
            }
        }
    };
}

shortcuts! {
    /// The greatest [`height`](Ring::height), to within one bit.
    fn greatest_height(ring, elements: &[E]) -> f64 {
        elements.iter().map(|a| ring.height(a)).fold(0.0, f64::max)
    }

    /// Adds the pointwise products of the rows of `a`, first to last, with those of `b`, last to first. Both have the
    /// same number of rows, as long as `sum`.
    fn add_row_products(ring, sum: &mut [E], a: &[E], b: &[E]) -> () {
        for (a, b) in a.chunks(sum.len()).zip(b.rchunks(sum.len())) {
            sum.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| ring.add_mul(sum, a, b));
        }
    }

    /// Runs `job` with the narrowest accumulator that holds `count` products of elements like those of `a` and `b`.
    fn accumulate<J: Summation<E>>(ring, a: &[E], b: &[E], count: usize, job: J) -> J::Output {
        job.run(Plain(ring))
    }

    /// `a / b` where the ring knows it to be exact and unique, for algorithms that have another way otherwise.
    fn try_quotient(ring, a: E, b: &E) -> Option<E> {
        ring.inverse(b).map(|inverse| ring.mul(&a, &inverse))
    }

    /// [`try_quotient`](Self::try_quotient) of `a * gain` by `loss`.
    fn try_ratio(ring, a: &E, gain: &E, loss: &E) -> Option<E> {
        Shortcuts::try_quotient(ring, ring.mul(a, gain), loss)
    }

    /// Access to the word kernels, for rings whose elements are residues in words.
    fn word_view(ring) -> Option<WordView<E>> {
        None
    }

    /// Access to stored transforms, for rings whose elements are residues in words or in limbs.
    fn transform_view(ring) -> Option<TransformView<E>> {
        Shortcuts::word_view(ring).map(TransformView::from)
    }
}

impl<R: Ring> Shortcuts<R::Elem> for R {}

impl<E, S: Description<E>, K: Kernels<E>> Description<E> for WithKernels<'_, S, K> {
    const KIND: Kind = S::KIND;
    const FITS_WORD: bool = S::FITS_WORD;

    crate::forward_to_inner! {
        characteristic() -> Option<Integer>;
        to_integer(a: &E) -> Integer;
        from_integer(n: Integer) -> Option<E>;
        to_fraction(a: &E) -> [Integer; 2];
        from_fraction(parts: [Integer; 2]) -> Option<E>;
        to_limbs(a: &E, limbs: &mut [u64]) -> ();
        from_limbs(limbs: &[u64]) -> E;
        defining_polynomial() -> Vec<Integer>;
        to_coordinates(elements: &[E]) -> Vec<Integer>;
        from_coordinates(coordinates: &[Integer]) -> Vec<E>;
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
