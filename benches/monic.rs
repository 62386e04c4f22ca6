//! The main operations, each on one thread: `cargo bench -p monic-benches [FILTER]`.
#![allow(missing_docs)]

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use monic::algebra::Rng;
use monic::prelude::*;
use std::time::Duration;

fn poly(text: &str) -> Poly {
    text.parse().expect("the benchmark's text is valid")
}

fn random_dense<F: FiniteField>(field: &F, degree: usize, seed: u64) -> DensePoly<F> {
    let rng = &mut Rng::new(seed);
    DensePoly::new(field, (0..degree).map(|_| field.random(rng)).chain([field.one()]).collect())
}

fn integers(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("integer");
    for bits in [1 << 10, 1 << 14, 1 << 20] {
        let [a, b] = [1, 2].map(|seed| Rng::new(seed).integer_below(&(Integer::ONE << bits)));
        let product = &a * &b;
        group.bench_function(format!("mul/{bits}"), |bencher| bencher.iter(|| &a * &b));
        group.bench_function(format!("div/{bits}"), |bencher| bencher.iter(|| product.div_rem(&b)));
        group.bench_function(format!("gcd/{bits}"), |bencher| bencher.iter(|| a.gcd(&b)));
    }
    let fermat = Integer::from(2).pow(128) + 1;
    group.bench_function("factor/2^128+1", |bencher| bencher.iter(|| monic::domains::factor_integer(&fermat)));
}

fn dense(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("dense");
    for (bits, p) in [(31, (1 << 30) + 3), (60, (1 << 60) - 93)] {
        let field = PrimeField64::new(p).expect("it is prime");
        for degree in [30, 1000, 30_000] {
            let [a, b] = [1, 2].map(|seed| random_dense(&field, degree, seed));
            group.bench_function(format!("mul/{bits}/{degree}"), |bencher| bencher.iter(|| &a * &b));
            group.bench_function(format!("gcd/{bits}/{degree}"), |bencher| bencher.iter(|| a.gcd(&b)));
        }
        let f = random_dense(&field, 500, 3);
        group.bench_function(format!("factor/{bits}/500"), |bencher| bencher.iter(|| f.factor()));
    }
}

fn sparse(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("sparse");
    for (name, left, right) in [
        ("fateman", "(1+x+y+z+t)^20", "(1+x+y+z+t)^20+1"),
        ("pearce", "(1+x+y+2z^2+3t^3+5u^5)^10", "(1+u+t+2z^2+3y^3+5x^5)^10"),
        ("small", "(1+x+y)^3", "(2-x*y+y^3)^2"),
    ] {
        let (a, b) = (poly(left), poly(right));
        let (product, other) = (&a * &b, &a * poly("(x-y+2)^2"));
        group.bench_function(format!("mul/{name}"), |bencher| bencher.iter(|| &a * &b));
        group.bench_function(format!("div/{name}"), |bencher| {
            bencher.iter(|| product.div_rem(std::slice::from_ref(&b)))
        });
        group.bench_function(format!("gcd/{name}"), |bencher| bencher.iter(|| product.gcd(&other)));
    }
    for (name, text) in [("two-powers", "((x+y+z)^15+1)*((x+y+z)^15+2)"), ("x^10-1", "x^10-1")] {
        let f = poly(text);
        group.bench_function(format!("factor/{name}"), |bencher| bencher.iter(|| f.factor()));
    }
}

fn text(criterion: &mut Criterion) {
    let f = poly("(1+x+y+z+t)^25");
    let (text, mut group) = (f.to_string(), criterion.benchmark_group("text"));
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("read", |bencher| bencher.iter(|| poly(&text)));
    group.bench_function("print", |bencher| bencher.iter(|| f.to_string()));
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2));
    targets = integers, dense, sparse, text
}
criterion_main!(benches);
