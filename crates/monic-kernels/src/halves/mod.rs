//! Sums of products of residues below 2^31, in 64-bit lanes. A product takes one instruction, and a sum is reduced
//! only when it is read.

/// Runs a body that is generic over [`Halves`] on each instruction set.
macro_rules! on_halves {
    (fn $name:ident<$H:ident>($h:ident $(, $arg:ident: $ty:ty)* $(,)?) $(-> $out:ty)? $body:block) => {
        #[inline]
        fn $name(isa: $crate::lanes::Isa, $($arg: $ty),*) $(-> $out)? {
            #[inline(always)]
            fn generic<$H: Halves>($h: $H, $($arg: $ty),*) $(-> $out)? $body
            per_isa! {
                fn dispatch($($arg: $ty),*) $(-> $out)?
                { generic($crate::halves::sets::Single, $($arg),*) }
                { generic($crate::halves::sets::Quad::new(), $($arg),*) }
                { generic($crate::halves::sets::Octet::new(), $($arg),*) }
            }
            dispatch(isa, $($arg),*)
        }
    };
}

pub mod batch;
pub mod product;
pub mod sets;

use crate::Modulus;

/// Signed 64-bit lanes whose low halves multiply. A value of the type proves that the processor has its instructions.
pub trait Halves: Copy {
    const WIDTH: usize;
    type Vector: Copy;

    /// The first `WIDTH` words.
    fn load(self, words: &[u64]) -> Self::Vector;
    fn widen(self, halves: &[u32]) -> Self::Vector;
    fn store(self, words: &mut [u64], x: Self::Vector);
    fn splat(self, word: u64) -> Self::Vector;
    /// A vector that serves only as a factor.
    fn splat_low(self, half: u32) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The product of the low halves, as signed numbers.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn high(self, x: Self::Vector) -> Self::Vector;
    /// Adds `step` to the lanes that are negative.
    fn lift(self, x: Self::Vector, step: Self::Vector) -> Self::Vector;
    /// The same for a step whose low half is zero, and lanes that it makes positive.
    fn lift_high(self, x: Self::Vector, step: Self::Vector) -> Self::Vector;
}

impl Modulus {
    pub(crate) fn fits_halves(&self) -> bool {
        self.value() >> 31 == 0 && (self.value() % 2 == 1 || self.value() == 2)
    }

    /// The residue nearest to zero, in two's complement.
    #[inline(always)]
    pub(crate) fn centered(&self, residue: u64) -> u64 {
        if residue as i64 > (self.value() / 2) as i64 { residue.wrapping_sub(self.value()) } else { residue }
    }

    /// The modulus, its inverse modulo 2^32, and 2^32 and 2^64 as centered residues.
    pub(crate) fn half_constants(&self) -> [u64; 4] {
        let radix = self.reduce(1 << 32);
        let inverse = crate::limbs::invert_odd(self.value() | 1);
        [self.value(), inverse, self.centered(radix), self.centered(self.mul(radix, radix))]
    }
}

/// The residues of lanes below 2^63 - 2^31 in size, for odd moduli: a product by 2^32, then Montgomery's reduction.
#[inline(always)]
pub fn reduce<H: Halves>(h: H, sum: H::Vector, [p, inverse, radix, radix_squared]: [H::Vector; 4]) -> H::Vector {
    let shifted = h.add(h.mul(h.high(h.add(sum, h.splat(1 << 31))), radix_squared), h.mul(sum, radix));
    let multiple = h.mul(h.mul(shifted, inverse), p);
    // The low halves cancel, which leaves a number between -p and p in the high half.
    h.lift(h.mul(h.high(h.sub(shifted, multiple)), h.splat(1)), p)
}
