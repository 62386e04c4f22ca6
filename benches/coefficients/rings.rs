//! Coefficient types as a user would bring them, and random polynomials over any ring.
#![allow(unexpected_cfgs)]

use ark_ff::{Fp256, MontBackend, MontConfig};
use monic_adapters::ArkField;
use monic_core::structure::{self, Structure};
use monic_core::{Integer, Ring};
use monic_factor::impl_engines;
use monic_sparse::{MonomialOrder, SparsePoly, SparseRing, Term};

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
pub struct Config;

/// The scalars of the curve BN254.
pub type Scalar = Fp256<MontBackend<Config, 4>>;

pub const BN254: ArkField<Scalar> = ArkField::new();

/// GF(2^31 - 1), with the plainest arithmetic.
#[derive(Clone, Debug, PartialEq)]
pub struct Mersenne;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Word(u32);

impl Mersenne {
    pub const PRIME: u32 = (1 << 31) - 1;
}

impl Ring for Mersenne {
    type Elem = Word;

    fn zero(&self) -> Word {
        Word(0)
    }
    fn one(&self) -> Word {
        Word(1)
    }
    fn add(&self, a: &Word, b: &Word) -> Word {
        Word((a.0 + b.0) % Self::PRIME)
    }
    fn neg(&self, a: &Word) -> Word {
        Word((Self::PRIME - a.0) % Self::PRIME)
    }
    fn mul(&self, a: &Word, b: &Word) -> Word {
        Word((u64::from(a.0) * u64::from(b.0) % u64::from(Self::PRIME)) as u32)
    }
    fn structure(&self) -> impl Structure<Word> {
        structure::prime_field(Self::PRIME, |a: &Word| a.0, Word)
    }
}

impl_engines!(Mersenne: finite_field);

/// `numerator / denominator` where the ring has that inverse, and otherwise the numerator.
pub fn number<R: Ring>(ring: &R, numerator: &Integer, denominator: i64) -> R::Elem {
    let numerator = ring.integer(numerator);
    ring.inverse(&ring.int(denominator)).map_or_else(|| numerator.clone(), |inverse| ring.mul(&numerator, &inverse))
}

/// The polynomial with every monomial of at most this degree in each variable.
pub fn full<R: Ring, O: MonomialOrder>(
    ring: &SparseRing<R, O>,
    degree: u64,
    mut coefficient: impl FnMut() -> R::Elem,
) -> SparsePoly<R, O> {
    let places = Vec::from_iter((0..ring.arity() as u32).map(|variable| (degree + 1).pow(variable)));
    let term =
        |index: u64| Term::new(coefficient(), Vec::from_iter(places.iter().map(|place| index / place % (degree + 1))));
    ring.polynomial((0..(degree + 1).pow(ring.arity() as u32)).map(term)).unwrap()
}
