//! Time and memory of each driver, as the table of `docs/representations.md`:
//! `cargo bench -p monic-benches --bench representations`.

use monic::prelude::*;
use monic::sparse::{DenseRecursive, Driver, Hashed, Packed, SparseRecursive, Tree};
use std::alloc::System;
use std::hint::black_box;
use std::time::Instant;

#[global_allocator]
static ALLOCATOR: &stats_alloc::StatsAlloc<System> = &stats_alloc::INSTRUMENTED_SYSTEM;

type Work<D> = fn(&SparseRing<Integers, Lex, D>) -> SparsePoly<Integers, Lex, D>;

const VALID: &str = "the benchmark stays within all limits";

/// The cubic in three variables with every `step`th of its 20 terms.
fn cubic<D: Driver<Integers>>(ring: &SparseRing<Integers, Lex, D>, step: usize) -> SparsePoly<Integers, Lex, D> {
    let monomials = (0..64u64).map(|code| [code / 16, code / 4 % 4, code % 4]).filter(|e| e.iter().sum::<u64>() <= 3);
    ring.polynomial(monomials.step_by(step).map(|exponents| Term::new(Integer::ONE, exponents))).expect(VALID)
}

fn row<D: Driver<Integers>>() {
    let works: [Work<D>; 5] = [
        |ring| ring.generators().into_iter().fold(ring.zero(), |sum, x| sum + x).pow(60).expect(VALID),
        |ring| cubic(ring, 1).pow(10).expect(VALID),
        |ring| cubic(ring, 2).pow(10).expect(VALID),
        |ring| {
            ring.polynomial([1000, 1].map(|e| Term::new(Integer::ONE, [e, 0, 0]))).and_then(|f| f.pow(2)).expect(VALID)
        },
        |ring| {
            let term = |i: u64| ring.term(Integer::ONE, &[i * 7 % 23, i * 11 % 29, i * 13 % 31]).expect(VALID);
            (0..10_000).fold(ring.zero(), |sum, i| sum + term(i))
        },
    ];
    let ring = SparseRing::new(Integers, ["x", "y", "z"]).with_driver::<D>();
    print!("| `{:?}` |", D::default());
    for work in works {
        let once = |_| {
            let start = Instant::now();
            black_box(work(&ring));
            start.elapsed().as_secs_f64()
        };
        let seconds = (0..7).map(once).fold(f64::MAX, f64::min);
        let region = stats_alloc::Region::new(ALLOCATOR);
        let (_result, change) = (work(&ring), region.change());
        print!(
            " {:.3} ms, {:.1} KiB |",
            seconds * 1e3,
            (change.bytes_allocated - change.bytes_deallocated) as f64 / 1024.0
        );
    }
    println!();
}

fn main() {
    row::<Packed>();
    row::<Tree>();
    row::<Hashed>();
    row::<SparseRecursive>();
    row::<DenseRecursive>();
}
