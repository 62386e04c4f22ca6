//! Cycles of the kernels, the cost of generic code, and the integers: `cargo bench -p monic-low-benches`.
//! `MONIC_SIMD` caps the instructions, and `--features gmp` changes the integers.

#[path = "../timing.rs"]
mod timing;

use monic_core::{Integer, Ring, Rng};
use monic_dense::DensePoly;
use monic_kernels::{Modulus, ntt};
use std::hint::black_box;
use timing::nanoseconds;

/// Words that wrap, defined as a user would.
#[derive(Clone, Debug, PartialEq)]
struct Words;

impl Ring for Words {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_add(*b)
    }

    fn neg(&self, a: &u64) -> u64 {
        a.wrapping_neg()
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_mul(*b)
    }
}

#[inline(never)]
fn by_hand(short: &[u64], long: &[u64]) -> Vec<u64> {
    let mut product = vec![0u64; short.len() + long.len() - 1];
    for (i, a) in short.iter().enumerate() {
        product[i..].iter_mut().zip(long).for_each(|(sum, b)| *sum = sum.wrapping_add(a.wrapping_mul(*b)));
    }
    product
}

fn main() {
    // A chain of word products takes three cycles a link on every x86-64 processor of the last ten years.
    let cycle = nanoseconds(|| (0..black_box(100_000)).fold(black_box(3u64), |x, _| x.wrapping_mul(x))) / 3e5;
    let (modulus, rng) = (ntt::transform_prime(0).and_then(Modulus::new).expect("there is one"), &mut Rng::new(1));
    let [a, b] = [(); 2].map(|()| Vec::from_iter((0..1 << 19).map(|_| rng.below(modulus.value()))));
    println!("clock: {:.2} GHz", 1.0 / cycle);
    for levels in [12, 19] {
        let (len, transform) = (1 << levels, ntt::Transform::new(&modulus, 1 << levels, 1));
        let each = nanoseconds(|| transform.forward(&a[..len])) / cycle / (len * levels / 2) as f64;
        println!("transform of 2^{levels} points: {each:.2} cycles a butterfly");
    }
    let each = nanoseconds(|| modulus.dot(black_box(&a[..2000]), &b[..2000])) / cycle / 2000.0;
    println!("dot product of 2000 residues of 50 bits: {each:.2} cycles a term");

    let [f, g] = [&a[..20], &b[..1000]].map(|words| DensePoly::new(&Words, words.to_vec()));
    assert_eq!((&f * &g).coefficients(), by_hand(&a[..20], &b[..1000]));
    let (generic, hand) =
        (nanoseconds(|| black_box(&f) * &g), nanoseconds(|| by_hand(black_box(&a[..20]), black_box(&b[..1000]))));
    println!("product of 20 by 1000 coefficients: {generic:.0} ns through the traits, {hand:.0} ns by hand");

    for bits in [1 << 10, 1 << 14, 1 << 20] {
        let [a, b] = [(); 2].map(|()| rng.integer_below(&(Integer::ONE << bits)));
        let product = &a * &b;
        let times = [nanoseconds(|| &a * &b), nanoseconds(|| product.div_rem(&b)), nanoseconds(|| a.gcd(&b))];
        println!("product, quotient and gcd at {bits} bits: {:.2?} µs", times.map(|time| time / 1e3));
    }
}
