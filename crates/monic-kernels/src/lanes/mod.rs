//! Vectors of residues modulo a number below 2^50: one interface, three instruction sets.
//!
//! Values are kept lazily in one of two ranges. *Tight* is `[0, 2p)` in the integer back ends and `[-p, p]` in the
//! floating-point one; *loose* is twice as wide. Each method says which it takes and gives.

#[cfg(target_arch = "x86_64")]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
pub mod ifma;
pub mod scalar;

use std::sync::LazyLock;

/// Lanes serve moduli below this.
pub const LANE_LIMIT: u64 = 1 << 50;
/// How many products a [`Lanes::Sum`] holds.
pub const SUM_CAPACITY: usize = 4000;

/// A residue `value` with `quotient = floor(value * 2^52 / p)`.
#[derive(Clone, Copy, Debug)]
pub struct Fixed {
    pub value: u64,
    pub quotient: u64,
}

/// Arithmetic modulo one number. A value of the implementing type proves that the processor has its instructions.
pub trait Lanes: Copy {
    const WIDTH: usize;
    /// Whether [`tighten`](Self::tighten), and a product with a root, take twice the loose range. Such a product is
    /// then at most `5p/8` in size, so a transform may skip reductions.
    const HAS_HEADROOM: bool = false;
    type Vector: Copy;
    type Factor: Copy;
    type Sum: Copy;

    /// The bits of up to `WIDTH` words, padded with zeros.
    fn load(self, words: &[u64]) -> Self::Vector;
    /// Writes the bits of as many lanes as fit.
    fn store(self, words: &mut [u64], x: Self::Vector);
    fn splat(self, word: u64) -> Self::Vector;
    /// One of `count` words, a power of two up to `WIDTH`, for each lane of a pair that was zipped to as many blocks.
    fn load_repeated(self, words: &[u64], count: usize) -> Self::Vector;
    /// Regroups two vectors as the low and the high halves of `count` blocks, from half as many.
    fn zip(self, a: Self::Vector, b: Self::Vector, count: usize) -> (Self::Vector, Self::Vector);
    fn unzip(self, a: Self::Vector, b: Self::Vector, count: usize) -> (Self::Vector, Self::Vector);
    /// The low 48 bits and the high 16 of each word, after an exclusive or with `flip`.
    fn split(self, words: Self::Vector, flip: u64) -> (Self::Vector, Self::Vector);

    /// From words below 2^50 to the working form; tight for residues.
    fn enter(self, words: Self::Vector) -> Self::Vector;
    /// From tight values to residues as words.
    fn leave(self, x: Self::Vector) -> Self::Vector;
    /// From the two words of a [`Fixed`] in each lane.
    fn factor(self, values: Self::Vector, quotients: Self::Vector) -> Self::Factor;
    /// Tight operands, loose result.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Tight operands, loose result.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Loose to tight.
    fn tighten(self, x: Self::Vector) -> Self::Vector;
    /// A loose operand, or any entered word; tight result.
    fn mul_fixed(self, x: Self::Vector, factor: Self::Factor) -> Self::Vector;
    /// Tight operands, or a loose one and the result of `tighten`; tight result.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn empty_sum(self) -> Self::Sum;
    /// Residues as factors for [`add_product`](Self::add_product).
    #[inline(always)]
    fn operand(self, residues: Self::Vector) -> Self::Vector {
        self.enter(residues)
    }
    /// Adds the product of two operands. Outside kernels that are marked `sums`, any entered words are operands.
    fn add_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// The tight value of a sum.
    fn fold(self, sum: Self::Sum) -> Self::Vector;
    /// A sum of entered words' products as words `low + 2^50 * high`. The second is in two's complement.
    fn exact(self, sum: Self::Sum) -> (Self::Vector, Self::Vector);

    #[inline(always)]
    fn broadcast(self, fixed: Fixed) -> Self::Factor {
        self.factor(self.splat(fixed.value), self.splat(fixed.quotient))
    }

    /// A root of unity in every lane.
    #[inline(always)]
    fn root(self, fixed: Fixed) -> Self::Factor {
        self.broadcast(fixed)
    }

    /// Roots of unity from the words that [`Isa::tabulated`] gives.
    #[inline(always)]
    fn tabulated(self, values: Self::Vector, quotients: Self::Vector) -> Self::Factor {
        self.factor(values, quotients)
    }

    /// Adds tight values to residues.
    #[inline(always)]
    fn add_to(self, residues: &mut [u64], x: Self::Vector) {
        self.write(residues, self.add_tight(self.read(residues), x));
    }

    #[inline(always)]
    fn read(self, residues: &[u64]) -> Self::Vector {
        self.enter(self.load(residues))
    }

    #[inline(always)]
    fn write(self, residues: &mut [u64], x: Self::Vector) {
        self.store(residues, self.leave(x));
    }

    /// Tight operands and result.
    #[inline(always)]
    fn add_tight(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.tighten(self.add(a, b))
    }
}

/// The residue nearest to zero, and its ratio to `p`, which is off by at most 2^-55.
#[inline(always)]
fn centered_root(root: f64, p: f64) -> [f64; 2] {
    let centered = if 2.0 * root > p { root - p } else { root };
    [centered, centered / p]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Ifma,
}

/// An instruction set that this processor has; only detection makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(Level);

impl Isa {
    /// Every usable instruction set, slowest first.
    pub fn available() -> Vec<Self> {
        #[allow(unused_mut)]
        let mut found = vec![Self(Level::Scalar)];
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if has!("avx2") && has!("fma") && has!("bmi2") && has!("adx") && has!("pclmulqdq") {
                found.push(Self(Level::Avx2));
                if has!("avx512f") && has!("avx512dq") && has!("avx512vl") && has!("avx512ifma") {
                    found.push(Self(Level::Ifma));
                }
            }
        }
        found
    }

    #[inline]
    pub fn best() -> Self {
        static BEST: LazyLock<Isa> = LazyLock::new(|| {
            let available = Isa::available();
            let cap = match std::env::var("MONIC_SIMD").as_deref() {
                Ok("scalar") => 0,
                Ok("avx2") => 1,
                _ => 2,
            };
            available[cap.min(available.len() - 1)]
        });
        *BEST
    }

    /// Whether its lanes hold doubles.
    #[inline(always)]
    pub fn is_floating(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        return self.0 == Level::Avx2;
        #[cfg(not(target_arch = "x86_64"))]
        false
    }

    /// The bits of a word below 2^50 in the working form.
    #[inline(always)]
    pub fn entered(self, word: u64) -> u64 {
        if self.is_floating() { (word as i64 as f64).to_bits() } else { word }
    }

    /// The negative of a [`tabulated`](Self::tabulated) root.
    pub fn negated(self, modulus: &crate::Modulus, [root, quotient]: [u64; 2]) -> [u64; 2] {
        if self.is_floating() {
            return [root, quotient].map(|bits| bits ^ 1 << 63);
        }
        [modulus.value() - root, (1 << 52) - 1 - quotient]
    }

    /// A root of unity as a table holds it.
    pub fn tabulated(self, modulus: &crate::Modulus, root: u64) -> [u64; 2] {
        if self.is_floating() {
            return centered_root(root as i64 as f64, modulus.value() as f64).map(f64::to_bits);
        }
        [root, modulus.fixed(root).quotient]
    }

    #[inline]
    pub fn level(self) -> Level {
        self.0
    }
}

/// Defines `name(isa, args..)`, which runs one of three bodies, each compiled for its instruction set.
macro_rules! per_isa {
    ($(#[$doc:meta])* $vis:vis fn $name:ident($($arg:ident: $ty:ty),*) $(-> $out:ty)? $body:block) => {
        per_isa! { $(#[$doc])* $vis fn $name($($arg: $ty),*) $(-> $out)? $body $body $body }
    };
    ($(#[$doc:meta])* $vis:vis fn $name:ident($($arg:ident: $ty:ty),*) $(-> $out:ty)?
     $scalar:block $avx2:block $ifma:block) => {
        $(#[$doc])*
        #[inline]
        $vis fn $name(isa: $crate::lanes::Isa, $($arg: $ty),*) $(-> $out)? {
            fn scalar($($arg: $ty),*) $(-> $out)? $scalar
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma,bmi2,pclmulqdq")]
            fn avx2($($arg: $ty),*) $(-> $out)? $avx2
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma,bmi2,pclmulqdq,avx512f,avx512dq,avx512vl,avx512ifma")]
            fn ifma($($arg: $ty),*) $(-> $out)? $ifma
            match isa.level() {
                $crate::lanes::Level::Scalar => scalar($($arg),*),
                #[cfg(target_arch = "x86_64")]
                // SAFETY: an `Isa` of this level exists only after these features were detected.
                $crate::lanes::Level::Avx2 => unsafe { avx2($($arg),*) },
                #[cfg(target_arch = "x86_64")]
                // SAFETY: an `Isa` of this level exists only after these features were detected.
                $crate::lanes::Level::Ifma => unsafe { ifma($($arg),*) },
            }
        }
    };
}

/// Defines `name(isa, modulus, args..)` from a body that is generic over [`Lanes`]. One that forms `sums` gets
/// copies for small moduli.
macro_rules! lane_kernel {
    ($(#[$doc:meta])* $vis:vis fn $name:ident<$L:ident $(: $sums:ident)?>($lanes:ident $(, $arg:ident: $ty:ty)* $(,)?)
     $(-> $out:ty)? $body:block) => {
        $(#[$doc])*
        #[inline]
        $vis fn $name(isa: $crate::lanes::Isa, modulus: &$crate::Modulus, $($arg: $ty),*) $(-> $out)? {
            #[inline(always)]
            fn generic<$L: $crate::lanes::Lanes>($lanes: $L, $($arg: $ty),*) $(-> $out)? $body
            per_isa! {
                fn dispatch(modulus: &$crate::Modulus $(, $arg: $ty)*) $(-> $out)?
                { generic($crate::lanes::scalar::Scalar(*modulus), $($arg),*) }
                { use $crate::lanes::avx2::{Avx2, FULL, HALF, TINY};
                    const SUMS: bool = !stringify!($($sums)?).is_empty();
                    if SUMS && modulus.is_tiny() {
                        return generic(Avx2::<TINY>::new(modulus), $($arg),*);
                    }
                    if SUMS && modulus.value() >> 32 == 0 {
                        return generic(Avx2::<HALF>::new(modulus), $($arg),*);
                    }
                    generic(Avx2::<FULL>::new(modulus), $($arg),*) }
                { generic($crate::lanes::ifma::Ifma::new(modulus), $($arg),*) }
            }
            dispatch(isa, modulus, $($arg),*)
        }
    };
}

/// Runs `body` for each range of one vector's width in `0..len`, then for the shorter rest. The body is written out
/// twice so that the main loop knows its width.
macro_rules! for_lanes {
    ($L:ident, $range:ident in $len:expr => $body:block) => {{
        let (len, mut start): (usize, usize) = ($len, 0);
        while len - start >= $L::WIDTH {
            let $range = start..start + $L::WIDTH;
            $body
            start += $L::WIDTH;
        }
        if start < len {
            let $range = start..len;
            $body
        }
    }};
}
