//! Polynomials in `x^k`: factor in `x`, then put the power back one prime at a time.
//!
//! For an irreducible `g` with a root `a`, `g(x^k)` is irreducible unless `a` is a `p`th power in its field for a prime
//! `p` dividing `k`, or 4 divides `k` and `-a/4` is a fourth power (Capelli's theorem). A factor of `g` modulo a prime
//! mostly refutes that at once, and the large polynomial is never factored.

use super::primes::good_images;
use super::{Poly, factor_plainly};
use crate::finite;
use monic_core::{Context, Integer, Result, Ring};
use monic_dense::DensePoly;
use monic_domains::{PrimeField64, factor_integer};
use monic_gcd::toolkit::dense_image;

/// Primes that get a chance to refute one power.
const WITNESSES: usize = 3;

pub fn factor(f: Poly, context: &Context) -> Result<Vec<Poly>> {
    let powers = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
    let stride =
        usize::try_from(&powers.fold(Integer::ZERO, |stride, (power, _)| stride.gcd(&power.into()))).unwrap_or(1);
    let deflated = f.ring().polynomial(f.coefficients().iter().step_by(stride).cloned().collect());
    let (mut pending, mut factors) =
        (Vec::from_iter(factor_plainly(deflated, context)?.into_iter().map(|g| (g, stride))), Vec::new());
    while let Some((g, stride)) = pending.pop() {
        match doubtful_step(&g, stride, context)? {
            Some(step) => {
                pending.extend(factor_plainly(inflate(&g, step), context)?.into_iter().map(|h| (h, stride / step)))
            }
            None => factors.push(inflate(&g, stride)),
        }
    }
    Ok(factors)
}

fn inflate(g: &Poly, stride: usize) -> Poly {
    let mut coefficients = vec![Integer::ZERO; (g.coefficients().len() - 1) * stride + 1];
    coefficients.iter_mut().step_by(stride).zip(g.coefficients()).for_each(|(to, from)| *to = from.clone());
    g.ring().polynomial(coefficients)
}

/// A prime divisor of `stride` at which `g` may split; `None` if `g(x^stride)` is proved irreducible.
fn doubtful_step(g: &Poly, stride: usize, context: &Context) -> Result<Option<usize>> {
    let primes = factor_integer(&stride.into())?.into_iter().flat_map(|(prime, _)| prime.to_u64());
    // -4a is a fourth power exactly if -a/4 is.
    for (exponent, multiplier) in primes.map(|prime| (prime, 1)).chain(stride.is_multiple_of(4).then_some((4, -4))) {
        if !is_no_power(g, multiplier, exponent, stride, context)? {
            return Ok(Some(if exponent == 4 { 2 } else { exponent as usize }));
        }
    }
    Ok(None)
}

/// Whether `multiplier` times a root of `g` is shown to be no power, by its norm from a residue field.
fn is_no_power(g: &Poly, multiplier: i64, exponent: u64, stride: usize, context: &Context) -> Result<bool> {
    let candidates = (1 + g.coefficients().len() as u64 / exponent..).map(|k| 2 * k * exponent + 1);
    for image in good_images(g, candidates.clone(), context).take(WITNESSES) {
        let (field, image) = image?;
        let norm = |h: &Vec<u64>| field.mul(&h[0], &field.pow(&field.int(-multiplier), h.len() as u64 - 1));
        let refutes = |h: &Vec<u64>| field.pow(&norm(h), (field.modulus() - 1) / exponent) != 1;
        if refutes(&image) || finite::factor(&field, image, &mut context.rng(), context)?.iter().any(refutes) {
            return Ok(true);
        }
    }
    // Norms from larger residue fields can be powers for reasons of symmetry. Roots in the prime field are not, but
    // may take as many primes to find as the degree; the search gets a share of what the alternative would cost.
    let (fields, mut witnesses) = (candidates.filter_map(|p| PrimeField64::new(p).ok()), 0);
    for field in fields.take(g.coefficients().len() * (stride.min(32) - 1) / 2) {
        let image = DensePoly::new(&field, dense_image(&field, g));
        let mut roots = if image.degree() == g.degree() { image.roots_with(context)? } else { Vec::new() };
        roots.retain(|root| *root != 0 && image.derivative().evaluate(root) != 0);
        if roots
            .iter()
            .any(|root| field.pow(&field.mul(root, &field.int(multiplier)), (field.modulus() - 1) / exponent) != 1)
        {
            return Ok(true);
        }
        witnesses += usize::from(!roots.is_empty());
        if witnesses == WITNESSES {
            break;
        }
    }
    Ok(false)
}
