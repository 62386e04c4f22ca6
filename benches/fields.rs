//! The generated field for 2^255 - 19 beside that of `ark-ff`, and the exponential of a series beside a product.
#![allow(missing_docs, unexpected_cfgs)]

#[rustfmt::skip]
#[allow(dead_code)]
#[path = "../xtask/tests/generated/field_255.rs"]
mod generated;

use ark_ff::{Fp256, MontBackend, MontConfig};
use criterion::{Criterion, criterion_group, criterion_main};
use monic::algebra::Rng;
use monic::dense::Series;
use monic::prelude::*;
use std::hint::black_box;
use std::time::Duration;

#[derive(MontConfig)]
#[modulus = "57896044618658097711785492504343953926634992332820282019728792003956564819949"]
#[generator = "2"]
struct Config;

type Ark = Fp256<MontBackend<Config, 4>>;

/// 1000 products, each waiting for the last, and then 1000 independent ones.
fn products<T: Copy>(criterion: &mut Criterion, name: &str, values: Vec<T>, mul: impl Fn(&T, &T) -> T) {
    criterion.bench_function(&format!("chain/{name}"), |bencher| {
        bencher.iter(|| black_box(&values).iter().fold(values[0], |a, b| mul(&a, b)))
    });
    let mut others = values.clone();
    criterion.bench_function(&format!("pointwise/{name}"), |bencher| {
        bencher.iter(|| black_box(&mut others).iter_mut().zip(&values).for_each(|(a, b)| *a = mul(a, b)));
    });
}

fn fields(criterion: &mut Criterion) {
    let (field, rng) = (generated::Field, &mut Rng::new(1));
    let values: Vec<_> = (0..1000).map(|_| field.random(rng)).collect();
    let same: Vec<Ark> = values.iter().flat_map(|value| field.index(value).to_string().parse()).collect();
    products(criterion, "generated", values, |a, b| field.mul(a, b));
    products(criterion, "ark-ff", same, |a, b| *a * b);
}

fn series(criterion: &mut Criterion) {
    let (field, rng, len) = (PrimeField64::new((1 << 60) - 93).expect("it is prime"), &mut Rng::new(1), 1_000_000);
    let [f, g] = [(); 2].map(|()| DensePoly::new(&field, (0..len).map(|_| field.random(rng)).collect()));
    let series = Series::new(&f, len).expect("it fits").shift(1);
    criterion.bench_function("series/product", |bencher| bencher.iter(|| &f * &g));
    criterion.bench_function("series/exp", |bencher| bencher.iter(|| series.exp()));
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2));
    targets = fields, series
}
criterion_main!(benches);
