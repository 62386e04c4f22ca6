//! Recombination by trying subsets, smallest first (Zassenhaus, "On Hensel factorization I", 1969). The cost is
//! exponential in the number of modular factors, so it is used for a few only.

use super::{Lifted, Lifts, Poly};
use monic_core::{Context, Result};

pub fn recombine(mut lifted: Lifted, context: &Context) -> Result<Vec<Poly>> {
    lifted.lift(lifted.sufficient_bits(), context)?;
    let count = lifted.factors().len();
    let mut subsets: Vec<u32> = (1..1 << count).collect();
    subsets.sort_by_key(|subset| subset.count_ones());
    let (mut unused, mut rest, mut factors) = ((1u32 << count) - 1, lifted.f.clone(), Vec::new());
    for subset in subsets {
        if subset & !unused != 0 || 2 * subset.count_ones() > unused.count_ones() {
            continue;
        }
        if let Some((factor, cofactor)) =
            lifted.try_subset(&rest, &Vec::from_iter((0..count).filter(|i| subset >> i & 1 == 1)))
        {
            factors.push(factor);
            (rest, unused) = (cofactor, unused ^ subset);
        }
    }
    factors.push(rest);
    Ok(factors)
}
