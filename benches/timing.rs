//! The clock of the benchmarks that print tables.

use std::time::Instant;

/// Nanoseconds for one call: the best of 30 rounds of a millisecond or more, or of as many as fit two seconds.
pub fn nanoseconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let (mut calls, mut rounds, mut best, first) = (1, 0, f64::MAX, Instant::now());
    while rounds < 30 && first.elapsed().as_secs() < 2 {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(std::hint::black_box(work())));
        let time = start.elapsed().as_secs_f64() * 1e9;
        best = best.min(time / f64::from(calls));
        (calls, rounds) = if time < 1e6 { (2 * calls, rounds) } else { (calls, rounds + 1) };
    }
    best
}
