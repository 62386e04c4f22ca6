//! Polynomials over GF(2) modulo one of degree at most 64, each packed in a word. A product takes one carry-less
//! multiplication, and Barrett's reduction two more; over GF(2) its quotient needs no correction.

use crate::binary;
use crate::lanes::Isa;

/// A polynomial of degree 1 to 64. Residues have a lower degree, and the constant term in their lowest bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BinaryModulus {
    isa: Isa,
    degree: u32,
    /// The modulus, and the quotient of `x^(2 degree)` by it, both without their leading term.
    tail: u64,
    reciprocal: u64,
}

/// Defines a method from a body that has the carry-less product of this processor at hand.
macro_rules! with_carryless {
    ($(#[$doc:meta])* fn $name:ident($modulus:ident, $times:ident $(, $arg:ident: $ty:ty)*) -> $out:ty $body:block) => {
        $(#[$doc])*
        #[inline]
        pub fn $name(&self $(, $arg: $ty)*) -> $out {
            per_isa! {
                fn dispatch($modulus: &BinaryModulus $(, $arg: $ty)*) -> $out
                { let $times = binary::portable_carryless; $body }
                { let $times = |a, b| binary::carryless(a, b); $body }
                { let $times = |a, b| binary::carryless(a, b); $body }
            }
            dispatch(self.isa, self $(, $arg)*)
        }
    };
}

impl BinaryModulus {
    /// The polynomial with these bits; `None` unless its degree is from 1 to 64.
    pub fn new(bits: u128) -> Option<Self> {
        Self::on(Isa::best(), bits)
    }

    pub(crate) fn on(isa: Isa, bits: u128) -> Option<Self> {
        let degree = bits.checked_ilog2().filter(|degree| (1..=64).contains(degree))?;
        let tail = (bits ^ 1 << degree) as u64;
        let (mut rest, mut reciprocal) = (u128::from(tail) << degree, 0);
        for power in (0..degree).rev() {
            if rest >> (degree + power) == 1 {
                rest ^= bits << power;
                reciprocal |= 1 << power;
            }
        }
        Some(Self { isa, degree, tail, reciprocal })
    }

    /// The greatest residue.
    #[inline(always)]
    fn mask(&self) -> u64 {
        u64::MAX >> (64 - self.degree)
    }

    fn are_residues(&self, words: &[u64]) -> bool {
        words.iter().all(|&word| word <= self.mask())
    }

    /// The residue of a sum of products of residues.
    #[inline(always)]
    fn reduce(&self, sum: u128, times: impl Fn(u64, u64) -> u128) -> u64 {
        let high = (sum >> self.degree) as u64;
        let quotient = high ^ (times(high, self.reciprocal) >> self.degree) as u64;
        (sum ^ times(quotient, self.tail)) as u64 & self.mask()
    }

    with_carryless! {
        fn mul(modulus, times, a: u64, b: u64) -> u64 {
            debug_assert!(modulus.are_residues(&[a, b]));
            modulus.reduce(times(a, b), times)
        }
    }

    with_carryless! {
        /// The sum of `a[i] * b[i]`.
        fn dot(modulus, times, a: &[u64], b: &[u64]) -> u64 {
            debug_assert!(modulus.are_residues(a) && modulus.are_residues(b));
            modulus.reduce(a.iter().zip(b).fold(0, |sum, (&a, &b)| sum ^ times(a, b)), times)
        }
    }

    with_carryless! {
        /// `y += a * x`.
        fn axpy(modulus, times, y: &mut [u64], a: u64, x: &[u64]) -> () {
            debug_assert!(modulus.are_residues(&[a]) && modulus.are_residues(x));
            for (y, &x) in y.iter_mut().zip(x) {
                *y ^= modulus.reduce(times(a, x), times);
            }
        }
    }

    with_carryless! {
        /// The residues of sums of products, each of which takes `stride` words.
        fn reduce_all(modulus, times, sums: &[u64], stride: usize) -> Vec<u64> {
            debug_assert!(stride == 1 || stride == 2);
            let mut residues = vec![0; sums.len() / stride];
            for (residue, sum) in residues.iter_mut().zip(sums.chunks_exact(stride)) {
                let high = sum.get(1).map_or(0, |&high| u128::from(high) << 64);
                *residue = modulus.reduce(high | u128::from(sum[0]), times);
            }
            residues
        }
    }

    /// The product of two polynomials with residues as coefficients, by Kronecker substitution.
    pub fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        debug_assert!(self.are_residues(a) && self.are_residues(b));
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        let len = a.len() + b.len() - 1;
        if self.degree <= 32 {
            return self.reduce_all(&binary::mul(a, b)[..len], 1);
        }
        let [a, b] = [a, b].map(|operand| Vec::from_iter(operand.iter().flat_map(|&residue| [residue, 0])));
        self.reduce_all(&binary::mul(&a, &b)[..2 * len], 2)
    }

    /// `1 / a`, if `a` is coprime to the modulus.
    pub fn inverse(&self, a: u64) -> Option<u64> {
        debug_assert!(self.are_residues(&[a]));
        // Each remainder is congruent to its cofactor times `a`.
        let mut remainders = [u128::from(a), 1 << self.degree | u128::from(self.tail)];
        let mut cofactors = [1u64, 0];
        while remainders[0] > 1 {
            if remainders[0].ilog2() < remainders[1].ilog2() {
                remainders.swap(0, 1);
                cofactors.swap(0, 1);
            }
            let shift = remainders[0].ilog2() - remainders[1].ilog2();
            remainders[0] ^= remainders[1] << shift;
            cofactors[0] ^= cofactors[1] << shift;
        }
        (remainders[0] == 1).then_some(cofactors[0])
    }
}

#[test]
fn residues_match_long_division() {
    use quickcheck::{Arbitrary, Gen};
    let source = &mut Gen::from_size_and_seed(100, 1);
    let irreducible: [u128; 6] = [0b11, 0b111, 0x11b, 1 << 32 | 0x8d, 1 << 33 | 1 << 10 | 1, 1 << 64 | 0x1b];
    // The reverse of an irreducible polynomial is one too, and has a long tail.
    let reversed = irreducible.map(|bits| bits.reverse_bits() >> bits.leading_zeros());
    for (isa, bits) in Isa::available()
        .into_iter()
        .flat_map(|isa| [irreducible, reversed].concat().into_iter().map(move |bits| (isa, bits)))
    {
        let modulus = BinaryModulus::on(isa, bits).unwrap();
        let product = |a: u64, b: u64| {
            let full = (0..64).filter(|bit| b >> bit & 1 == 1).fold(0, |sum, bit| sum ^ u128::from(a) << bit);
            (0..64).rev().fold(full, |rest, shift| rest.min(rest ^ bits << shift)) as u64
        };
        let [a, b] = [(); 2].map(|()| Vec::from_iter((0..30).map(|_| u64::arbitrary(source) & modulus.mask())));
        let (mut sums, mut convolution) = (b.clone(), vec![0; 59]);
        modulus.axpy(&mut sums, modulus.mask(), &a);
        for i in 0..30 {
            assert_eq!(modulus.mul(a[i], b[i]), product(a[i], b[i]));
            assert_eq!(sums[i], b[i] ^ product(modulus.mask(), a[i]));
            assert_eq!(modulus.inverse(a[i]).map(|inverse| modulus.mul(inverse, a[i])), (a[i] != 0).then_some(1));
            (0..30).for_each(|j| convolution[i + j] ^= product(a[i], b[j]));
        }
        assert_eq!(modulus.convolve(&a, &b), convolution);
        assert_eq!(modulus.dot(&a, &Vec::from_iter(b.iter().rev().copied())), convolution[29]);
    }
    assert_eq!(BinaryModulus::new(0b101).unwrap().inverse(0b11), None);
    assert_eq!([0, 1, 1 << 65].map(BinaryModulus::new), [None; 3]);
}
