//! Times work of sizes around each threshold, with that threshold scaled down and up: `cargo xtask tune`.

use monic_core::{Context, Integer, Ring, Rng};
use monic_dense::{euclid, slices};
use monic_domains::{Integers, IntegersMod, PrimeField64};
use monic_kernels::tuning::TRIAL;
use std::hint::black_box;
use std::time::Instant;

const FACTORS: [f64; 5] = [0.5, 0.7, 1.0, 1.4, 2.0];
const SIZES: [f64; 7] = [0.6, 0.8, 0.95, 1.15, 1.35, 1.7, 2.3];

/// `prepare` gives the work for a size. The factors take turns, so that a busy moment of the machine favours none.
fn row<W: Fn() -> T, T>(name: &'static str, around: usize, prepare: impl Fn(usize) -> W) {
    let mut totals = [1.0; FACTORS.len()];
    for size in SIZES.map(|share| (share * around as f64) as usize) {
        let (work, mut best) = (prepare(size), [f64::MAX; FACTORS.len()]);
        let time = |calls: u32| {
            let start = Instant::now();
            (0..calls).for_each(|_| drop(black_box(work())));
            start.elapsed().as_secs_f64()
        };
        let calls = (3e-4 / time(1).min(time(1))).ceil() as u32;
        for (at, factor) in FACTORS.into_iter().enumerate().cycle().take(20 * FACTORS.len()) {
            TRIAL.set((name, factor));
            best[at] = best[at].min(time(calls));
        }
        totals = std::array::from_fn(|at| totals[at] * best[at] / best[2]);
    }
    println!("{name:28}{:.2?}", totals.map(|total| total.powf(1.0 / SIZES.len() as f64)));
}

fn numbers(count: usize, bits: usize) -> Vec<Integer> {
    let rng = &mut Rng::new(bits as u64);
    (0..count).map(|_| rng.integer_below(&(Integer::ONE << bits as u64))).collect()
}

/// Work on a list of twice `len` elements.
fn on_list<R: Ring + 'static, T: 'static>(
    ring: R,
    bits: usize,
    work: fn(&R, &[R::Elem], usize) -> T,
) -> impl Fn(usize) -> Box<dyn Fn() -> T> {
    move |len| {
        let (ring, list) = (ring.clone(), Vec::from_iter(numbers(2 * len, bits).iter().map(|n| ring.integer(n))));
        Box::new(move || work(&ring, &list, len))
    }
}

fn product<R: Ring>(ring: &R, list: &[R::Elem], len: usize) -> Vec<R::Elem> {
    ring.convolve(&list[..len], &list[len..])
}

fn on_pair<T: 'static>(work: fn(&Integer, &Integer) -> T) -> impl Fn(usize) -> Box<dyn Fn() -> T> {
    move |limbs| {
        let pair = numbers(2, 64 * limbs);
        Box::new(move || work(&pair[0], &pair[1]))
    }
}

fn main() -> monic_core::Result<()> {
    println!("{:28}{FACTORS:.2?}\nThe time with each threshold scaled so, against the time as it stands:", "factor");
    row("KARATSUBA_LIMBS", 36, on_pair(|a, b| a * b));
    row("TRANSFORM_LIMBS", 90, on_pair(|a, b| a * b));
    row("NEWTON_BITS", 260, on_pair(|a, b| (a << a.bits()).div_rem(b)));
    row("HALF_GCD_BITS", 1000, on_pair(Integer::gcd));
    let [tiny, lanes, wide] = [65521, (1 << 31) - 1, (1 << 60) - 93].map(PrimeField64::new);
    let (tiny, lanes, wide) = (tiny?, lanes?, wide?);
    row("TINY_SCHOOLBOOK_PER_PRIME", 112, on_list(tiny, 64, product));
    row("LANE_SCHOOLBOOK_PER_PRIME", 96, on_list(lanes, 64, product));
    row("SCALAR_SCHOOLBOOK_PER_PRIME", 42, on_list(wide, 64, product));
    row("WORD_TRANSFORM_LENGTH", 40, on_list(Integers, 40, product));
    row("LONG_TRANSFORM_LENGTH", 11, on_list(Integers, 200, product));
    row("PRIME_SETUP", 60, on_list(Integers, 600, product));
    row("PRIME_COST", 400, |bits| on_list(Integers, bits, product)(500));
    for limbs in [2, 5, 16] {
        row(
            "SCHOOLBOOK_LIMBS",
            190 / limbs,
            on_list(IntegersMod::new((Integer::ONE << (64 * limbs as u64)) - 59)?, 64 * limbs, product),
        );
    }
    row("MIN_DOT_LENGTH", 56, on_list(lanes, 64, |ring, list, len| ring.dot(&list[..len], &list[len..])));
    for field in [lanes, wide] {
        println!("over {field}:");
        row(
            "FAST_DIVISION_WORDS",
            200,
            on_list(field, 64, |ring, list, len| slices::remainder(ring, list.to_vec(), &list[..len])),
        );
        let gcd = |ring: &PrimeField64, list: &[u64], len| {
            euclid::gcd(ring, list[..len].to_vec(), list[len..].to_vec(), Context::plain())
        };
        row("HALF_GCD_TOP", 700, on_list(field, 64, gcd));
        row("HALF_GCD_INSIDE", 1500, on_list(field, 64, gcd));
    }
    Ok(())
}
