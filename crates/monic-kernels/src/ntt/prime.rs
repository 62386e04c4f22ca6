//! The transform primes and their roots of unity.
//!
//! A block with index `j` holds a polynomial modulo `x^n - root(j)^2`. It splits into blocks `2j` and `2j + 1`,
//! modulo `x^(n/2) - root(j)` and `x^(n/2) + root(j)`, so one root serves a whole block.

use super::offsets::OFFSETS;
use super::plan::GARNER_PRIMES;
use crate::Modulus;
use crate::lanes::{Fixed, Isa, LANE_LIMIT};
use std::sync::OnceLock;

/// Every transform prime is 1 modulo 2 to this power.
const TWO_ADICITY: usize = 36;
/// Roots are tabulated for this many blocks; larger transforms twist their leaves back to index 0.
pub const TABLE_LEN: usize = 4096;

/// The number of transform primes.
pub const MAX_PRIMES: usize = OFFSETS.len();

/// The `index`th prime modulo which a convolution takes a single transform. Multi-modular algorithms start with these.
pub fn transform_prime(index: usize) -> Option<u64> {
    OFFSETS.get(index).map(|&k| LANE_LIMIT - (u64::from(k) << TWO_ADICITY) + 1)
}

/// Roots for one direction of the transform.
pub struct Roots {
    /// The first ones, as the lanes multiply by them.
    pub factors: Vec<u64>,
    pub quotients: Vec<u64>,
    /// `root(2^b)`, a primitive 2^(b+2)-th root of unity.
    by_bit: Vec<u64>,
}

fn roots_by_bit(modulus: &Modulus, primitive: u64) -> Vec<u64> {
    let squares = std::iter::successors(Some(primitive), |&root| Some(modulus.mul(root, root)));
    let mut by_bit: Vec<u64> = squares.take(TWO_ADICITY - 1).collect();
    by_bit.reverse();
    by_bit
}

impl Roots {
    fn new(isa: Isa, modulus: &Modulus, primitive: u64) -> Self {
        let (by_bit, mut factors) = (roots_by_bit(modulus, primitive), Vec::with_capacity(TABLE_LEN));
        factors.push(1);
        for &root in &by_bit[..TABLE_LEN.ilog2() as usize] {
            let len = factors.len();
            factors.extend_from_within(..);
            modulus.scale(&mut factors[len..], root);
        }
        let mut quotients = vec![0; TABLE_LEN];
        for (factor, quotient) in factors.iter_mut().zip(&mut quotients) {
            [*factor, *quotient] = isa.tabulated(modulus, *factor);
        }
        Self { factors, quotients, by_bit }
    }

    /// Between two powers of two, the inverses are the negated roots in reverse order.
    fn inverted(&self, isa: Isa, modulus: &Modulus, primitive: u64) -> Self {
        let (mut factors, mut quotients) = (self.factors.clone(), self.quotients.clone());
        for start in (0..TABLE_LEN.ilog2()).map(|bit| 1 << bit) {
            let roots = self.factors[start..2 * start].iter().zip(&self.quotients[start..2 * start]).rev();
            for ((factor, quotient), root) in factors[start..].iter_mut().zip(&mut quotients[start..]).zip(roots) {
                [*factor, *quotient] = isa.negated(modulus, [*root.0, *root.1]);
            }
        }
        Self { factors, quotients, by_bit: roots_by_bit(modulus, primitive) }
    }

    /// The roots of a block and of its halves.
    pub fn two_levels(&self, modulus: &Modulus, index: usize) -> [Fixed; 3] {
        let left = self.root(modulus, 2 * index);
        let [whole, right] = [left.value, self.by_bit[0]].map(|factor| modulus.fixed(modulus.mul(left.value, factor)));
        [whole, left, right]
    }

    pub fn root(&self, modulus: &Modulus, index: usize) -> Fixed {
        let bits = self.by_bit[..(usize::BITS - index.leading_zeros()) as usize].iter().enumerate();
        let factors = bits.filter(|(bit, _)| index >> bit & 1 == 1).map(|(_, &root)| root);
        modulus.fixed(factors.reduce(|product, root| modulus.mul(product, root)).unwrap_or(1))
    }
}

pub struct Prime {
    pub modulus: Modulus,
    pub forward: Roots,
    pub inverse: Roots,
    /// The inverses of the first few primes, with zero for its own.
    pub inverses: [u64; GARNER_PRIMES],
    /// The factors 2^48 and 2^63.
    pub shifts: [Fixed; 2],
}

impl Prime {
    /// Built on first use and constant from then on.
    pub fn get(isa: Isa, index: usize) -> &'static Self {
        static PRIMES: [OnceLock<Box<Prime>>; 2 * OFFSETS.len()] = [const { OnceLock::new() }; 2 * OFFSETS.len()];
        PRIMES[2 * index + usize::from(isa.is_floating())]
            .get_or_init(|| Box::new(Self::new(isa, index).expect("the table holds primes")))
    }

    /// One, halved so many times.
    pub fn halved(&self, times: u32) -> u64 {
        self.modulus.neg((self.modulus.value() - 1) >> times)
    }

    pub fn index_of(value: u64) -> Option<usize> {
        let distance = (LANE_LIMIT + 1).checked_sub(value).filter(|d| d.trailing_zeros() as usize >= TWO_ADICITY)?;
        OFFSETS.binary_search(&((distance >> TWO_ADICITY) as u16)).ok()
    }

    fn new(isa: Isa, index: usize) -> Option<Self> {
        let p = transform_prime(index)?;
        let modulus = Modulus::new(p)?;
        let non_square = (2..p).find(|&a| modulus.pow(a, p / 2) != 1)?;
        let primitive = modulus.pow(non_square, p >> TWO_ADICITY);
        let inverse =
            |i| transform_prime(i).filter(|_| index < GARNER_PRIMES).and_then(|other| modulus.inverse(other % p));
        let forward = Roots::new(isa, &modulus, primitive);
        Some(Self {
            inverse: forward.inverted(isa, &modulus, modulus.inverse(primitive)?),
            forward,
            inverses: std::array::from_fn(|i| inverse(i).unwrap_or(0)),
            shifts: [48, 63].map(|bits| modulus.fixed((1 << bits) % p)),
            modulus,
        })
    }
}
