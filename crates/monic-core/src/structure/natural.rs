//! The types in which a ring hands over its modulus and its residues.

use crate::Integer;

/// A type for a modulus and the residues below it: an unsigned primitive integer, `[u64; N]` with the least
/// significant limb first, [`Limbs`] or [`Integer`]. All but the last convert without an allocation.
pub trait Natural: Digits {}

impl<N: Digits> Natural for N {}

/// Another library's array of 64-bit limbs, least significant first, as a [`Natural`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limbs<L>(pub L);

/// Seals [`Natural`].
pub trait Digits: Clone + Sync {
    /// Whether every value is below 2^64.
    const FITS_WORD: bool = false;

    /// Lends the limbs, which may end in zeros.
    fn with_limbs<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T;

    /// A number that is no larger than this one, in the same form.
    fn smaller(&self, limbs: &[u64]) -> Self;

    /// The value.
    fn to_integer(&self) -> Integer {
        self.with_limbs(|limbs| Integer::from_limbs(false, limbs))
    }
}

/// Copies a number into zeroed limbs that hold it.
#[inline]
pub fn copy_limbs(from: &[u64], to: &mut [u64]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

macro_rules! word_digits {
    ($($word:ty)*) => {$(
        impl Digits for $word {
            const FITS_WORD: bool = true;

            #[inline]
            fn with_limbs<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
                read(&[u64::from(*self)])
            }
            #[inline]
            fn smaller(&self, limbs: &[u64]) -> Self {
                limbs.first().map_or(0, |&low| low as Self)
            }
        }
    )*};
}

word_digits!(u8 u16 u32 u64);

impl Digits for u128 {
    #[inline]
    fn with_limbs<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        read(&[*self as u64, (self >> 64) as u64])
    }
    #[inline]
    fn smaller(&self, limbs: &[u64]) -> Self {
        let [low, high] = [0; 2].smaller(limbs);
        u128::from(high) << 64 | u128::from(low)
    }
}

impl<const N: usize> Digits for [u64; N] {
    const FITS_WORD: bool = N <= 1;

    #[inline]
    fn with_limbs<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        read(self)
    }
    #[inline]
    fn smaller(&self, limbs: &[u64]) -> Self {
        let mut number = [0; N];
        copy_limbs(limbs, &mut number);
        number
    }
}

impl<L: AsRef<[u64]> + AsMut<[u64]> + Clone + Sync> Digits for Limbs<L> {
    #[inline]
    fn with_limbs<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        read(self.0.as_ref())
    }
    #[inline]
    fn smaller(&self, limbs: &[u64]) -> Self {
        let mut number = self.0.clone();
        number.as_mut().fill(0);
        copy_limbs(limbs, number.as_mut());
        Self(number)
    }
}

impl Digits for Integer {
    #[inline]
    fn with_limbs<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        read(&self.limbs())
    }
    #[inline]
    fn smaller(&self, limbs: &[u64]) -> Self {
        Self::from_limbs(false, limbs)
    }
    fn to_integer(&self) -> Integer {
        self.clone()
    }
}
