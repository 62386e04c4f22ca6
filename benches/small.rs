//! Small calls over ZZ beside FLINT's C interface, which needs Debian's `libflint-dev`:
//! `cargo bench -p monic-benches --bench small`.

mod timing;

use monic::algebra::Rng;
use monic::prelude::*;
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use std::alloc::System;
use std::process::Command;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const PEER: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/flint_small");

type Typed = SparsePoly<Integers>;

fn row<T>(operation: &str, [f, g]: [&Typed; 2], work: impl Fn() -> T) {
    let (time, region) = (timing::nanoseconds(&work), Region::new(ALLOCATOR));
    work();
    let allocations = region.change().allocations + region.change().reallocations;
    let output =
        Command::new(PEER).args([operation, &f.to_string(), &g.to_string()].map(|word| word.replace(' ', ""))).output();
    let peer =
        output.ok().and_then(|output| String::from_utf8(output.stdout).ok()?.trim().parse().ok()).unwrap_or(f64::NAN);
    println!("| {operation} | {} | {time:.0} | {allocations} | {peer:.0} | {:.2} |", f.term_count(), peer / time);
}

fn main() -> monic::Result<()> {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/flint_small.c");
    if !Command::new("cc")
        .args(["-O2", source, "-o", PEER, "-lflint", "-lgmp"])
        .status()
        .is_ok_and(|status| status.success())
    {
        eprintln!("FLINT's times are left out: install libflint-dev");
    }
    let ((ring, [x, ..]), rng) = (SparseRing::with_generators(Integers, ["x", "y", "z"]), &mut Rng::new(1));
    let mut random = |len: usize| {
        let mut f = ring.zero();
        while f.term_count() < len {
            let exponents = [(); 3].map(|()| if f.is_zero() { 0 } else { rng.below(5) });
            f += ring.term(Integer::from(rng.below(200)) - 100, &exponents).expect("it has three exponents");
        }
        f
    };
    println!("| call | terms | monic, ns | allocations | FLINT, ns | speed-up |\n|---|--:|--:|--:|--:|--:|");
    for (len, common) in [(3, 1), (10, 2), (30, 5)] {
        let [f, g] = [random(len), random(len)];
        row("sum", [&f, &g], || &f + &g);
        row("product", [&f, &g], || &f * &g);
        row("gcd, coprime", [&f, &g], || f.gcd(&g));
        let shared = random(common.max(2));
        let [f, g] = [(); 2].map(|()| random((len / common).clamp(2, 6)) * &shared);
        row("gcd, with a factor", [&f, &g], || f.gcd(&g));
    }
    let f = x.pow(10)? - 1;
    let dense = f.to_dense(0)?;
    row("factor x^10-1", [&f, &f], || dense.factor());
    Ok(())
}
