//! A sparse matrix of small integers times vectors modulo several primes. The primes are small enough for each row's
//! sum to be exact in a double, so a term takes one multiplication.

use crate::lanes::Isa;

/// The number of primes side by side.
pub const LANES: usize = 16;

/// A residue near zero for each prime.
pub type Lanes = [f64; LANES];

/// The bits of the primes that suit rows whose entries' magnitudes add up to at most `norm`.
pub fn prime_bits(norm: u64) -> u32 {
    norm.leading_zeros().saturating_sub(12).min(50)
}

/// Sets each entry of `out` to its row's product with `vector`.
pub fn multiply(rows: &[Vec<(u32, f64)>], primes: &Lanes, vector: &[Lanes], out: &mut [Lanes]) {
    multiply_on(Isa::best(), rows, primes, vector, out);
}

per_isa! {
    pub(crate) fn multiply_on(rows: &[Vec<(u32, f64)>], primes: &Lanes, vector: &[Lanes], out: &mut [Lanes])
    { with(|a, b, c| a * b + c, rows, primes, vector, out) }
    { with(f64::mul_add, rows, primes, vector, out) }
    { with(f64::mul_add, rows, primes, vector, out) }
}

#[inline(always)]
fn with(
    mul_add: impl Fn(f64, f64, f64) -> f64,
    rows: &[Vec<(u32, f64)>],
    primes: &Lanes,
    vector: &[Lanes],
    out: &mut [Lanes],
) {
    const ROUNDER: f64 = (3u64 << 51) as f64;
    let reciprocals = primes.map(f64::recip);
    for (row, out) in rows.iter().zip(out) {
        // Two sums hide the latency.
        let (mut sums, (pairs, rest)) = ([[0.0; LANES]; 2], row.as_chunks::<2>());
        let add = |sums: &mut Lanes, &(column, entry): &(u32, f64)| {
            sums.iter_mut().zip(&vector[column as usize]).for_each(|(sum, &x)| *sum = mul_add(entry, x, *sum));
        };
        for [first, second] in pairs {
            add(&mut sums[0], first);
            add(&mut sums[1], second);
        }
        rest.iter().for_each(|last| add(&mut sums[0], last));
        for lane in 0..LANES {
            let sum = sums[0][lane] + sums[1][lane];
            out[lane] = mul_add(ROUNDER - mul_add(sum, reciprocals[lane], ROUNDER), primes[lane], sum);
        }
    }
}
