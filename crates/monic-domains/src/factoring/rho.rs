//! Pollard's rho method with Brent's cycle search (1980). It finds a prime `p` in about `sqrt(p)` steps, and is
//! stopped where elliptic curves take over.

use super::Residues;
use monic_core::{Context, Integer, Result};

const MAX_STEPS: usize = 1 << 16;
/// Differences multiplied together for one gcd.
const BATCH: usize = 128;

pub fn find_divisor<R: Residues>(ring: &R, n: &Integer, context: &Context) -> Result<Option<Integer>> {
    // A batch that catches all primes at once is tried again with a gcd at every step, then with other constants.
    for (constant, batch) in [(1, BATCH), (1, 1), (3, 1), (5, 1)] {
        let constant = ring.int(constant);
        let (mut hare, mut anchor, mut product) = (ring.int(2), ring.int(2), ring.one());
        for step in 1..=MAX_STEPS {
            hare = ring.add(&ring.mul(&hare, &hare), &constant);
            product = ring.mul(&product, &ring.sub(&hare, &anchor));
            if step.is_power_of_two() {
                anchor = hare.clone();
            }
            if step % batch == 0 {
                context.checkpoint()?;
                match ring.common_factor(&product) {
                    divisor if divisor == *n => break,
                    divisor if !divisor.is_one() => return Ok(Some(divisor)),
                    _ if step == MAX_STEPS => return Ok(None),
                    _ => {}
                }
            }
        }
    }
    Ok(None)
}
