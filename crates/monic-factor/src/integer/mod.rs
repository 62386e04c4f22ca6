//! Factoring in ZZ[x]: factor modulo a prime, lift, and find which lifted factors belong together.

mod cyclotomic;
mod deflation;
mod knapsack;
mod lifted;
mod primes;
mod van_hoeij;
mod zassenhaus;

pub use cyclotomic::cyclotomic;
pub use lifted::{PrimePowers, centered};
pub use primes::choose_among;
pub use van_hoeij::{Lifts, View, recombine};

use lifted::Lifted;
use monic_core::{Context, Result};
use monic_dense::DensePoly;
use monic_domains::Integers;

type Poly = DensePoly<Integers>;

/// Up to this many modular factors, trying their subsets is cheaper than a lattice.
const ZASSENHAUS_FACTORS: usize = 7;
/// Subsets need the full precision; beyond this many bits a lattice gets by with less.
const ZASSENHAUS_BITS: f64 = 600.0;

/// The irreducible factors, up to sign, of a square-free primitive polynomial whose constant term is not zero.
pub fn factor(f: Poly, context: &Context) -> Result<Vec<Poly>> {
    let (mut factors, rest) = cyclotomic::split_off(f, context)?;
    if !rest.is_constant() {
        factors.extend(deflation::factor(rest, context)?);
    }
    Ok(factors)
}

/// The same, with no regard for special forms.
fn factor_plainly(f: Poly, context: &Context) -> Result<Vec<Poly>> {
    let Some(choice) = primes::choose(&f, context)? else { return Ok(vec![f]) };
    let (adic, residues) =
        (PrimePowers(choice.field), choice.classes.split(&choice.field, &mut context.rng(), context)?);
    let lifted = Lifted::new(&f, &adic, &residues, choice.degrees, context)?;
    if residues.len() <= ZASSENHAUS_FACTORS && lifted.sufficient_bits() <= ZASSENHAUS_BITS {
        return zassenhaus::recombine(lifted, context);
    }
    van_hoeij::recombine(lifted, context)
}
