//! Rational roots, by lifting the roots modulo a prime (Loos, "Computing rational zeros of integral polynomials by
//! p-adic expansion", 1983).

use crate::Poly;
use crate::bounds::upper_bound;
use monic_core::{Context, Integer, Result, Ring};
use monic_dense::{DensePoly, slices};
use monic_domains::{Integers, IntegersMod, PrimeField64, Rational};
use monic_gcd::toolkit::dense_image;

/// The prime with the fewest roots among this many is lifted. Mostly one of them has none.
const PRIMES: usize = 4;

/// The rational roots of a square-free polynomial, and what is left of it without them.
pub fn split_off(mut f: Poly, context: &Context) -> Result<(Vec<Rational>, Poly)> {
    let mut found = Vec::new();
    if f.coefficient(0).is_zero() {
        f = f.ring().polynomial(f.coefficients()[1..].to_vec());
        found.push(Rational::ZERO);
    }
    if let [constant, lead] = f.coefficients() {
        found.extend(Rational::new(-constant, lead));
        return Ok((found, f.ring().one()));
    }
    let Some(lead) = f.leading_coefficient().filter(|_| !f.is_constant()).cloned() else { return Ok((found, f)) };
    let (field, residues) = fewest_roots(&f, context)?;
    let bits = (lead.bits() as i64 + upper_bound(f.coefficients())).max(0) as u64 + 2;
    let (lifted, modulus) = lift(&f, &field, &residues, bits, context)?;
    for residue in lifted {
        context.checkpoint()?;
        let multiple = (residue * &lead).rem_euclid(&modulus);
        let multiple = if &multiple << 1 > modulus { multiple - &modulus } else { multiple };
        let root = Rational::new(multiple, &lead).expect("a leading coefficient is not zero");
        if let Some(rest) = without_root(f.coefficients(), &root) {
            f = f.ring().polynomial(rest);
            found.push(root);
        }
    }
    Ok((found, f))
}

/// Divides from the end at which no value can outgrow the coefficients by much.
fn without_root(coefficients: &[Integer], root: &Rational) -> Option<Vec<Integer>> {
    fn divide<'a>(
        list: impl ExactSizeIterator<Item = &'a Integer>,
        by: &Integer,
        next: &Integer,
    ) -> Option<Vec<Integer>> {
        let mut quotient: Vec<Integer> = Vec::with_capacity(list.len());
        for coefficient in list {
            let rest = quotient.last().map_or_else(|| coefficient.clone(), |last| coefficient - last * next);
            quotient.push(rest.div_exact(by)?);
        }
        quotient.pop().filter(Integer::is_zero).map(|_| quotient)
    }
    let (constant, lead) = (-root.numerator(), root.denominator());
    if constant.cmp_abs(lead).is_ge() {
        return divide(coefficients.iter(), &constant, lead);
    }
    divide(coefficients.iter().rev(), lead, &constant).map(|quotient| quotient.into_iter().rev().collect())
}

/// A prime modulo which all roots are simple, and those roots.
fn fewest_roots(f: &Poly, context: &Context) -> Result<(PrimeField64, Vec<u64>)> {
    let degree = f.coefficients().len() as u64;
    let (mut best, mut tried, mut candidate) = (None::<(PrimeField64, Vec<u64>)>, 0, 4 * degree + 64);
    loop {
        candidate += 1;
        let Ok(field) = PrimeField64::new(candidate) else { continue };
        let image = DensePoly::new(&field, dense_image(&field, f));
        let roots = if image.degree() == f.degree() { Some(image.roots_with(context)?) } else { None };
        let Some(roots) = roots.filter(|roots| !image.derivative().evaluate_many(roots).contains(&0)) else {
            candidate += (candidate / 4).min(1 << 32);
            continue;
        };
        let least = best.take().filter(|best| best.1.len() <= roots.len()).unwrap_or((field, roots));
        tried += 1;
        if least.1.is_empty() || tried == PRIMES || degree < 16 {
            return Ok(least);
        }
        best = Some(least);
    }
}

/// Newton's iteration, to a modulus of at least `bits` bits.
fn lift(
    f: &Poly,
    field: &PrimeField64,
    roots: &[u64],
    bits: u64,
    context: &Context,
) -> Result<(Vec<Integer>, Integer)> {
    let p = Integer::from(field.modulus());
    let (mut roots, last) =
        (Vec::from_iter(roots.iter().map(|&root| Integer::from(root))), bits.div_ceil(p.bits() - 1));
    let halvings = if roots.is_empty() { 0 } else { last.next_power_of_two().ilog2() };
    let mut coarse = IntegersMod::new(&p)?;
    for halving in (0..halvings).rev() {
        let ring = IntegersMod::new(p.pow(last.div_ceil(1 << halving)))?;
        let image: Vec<Integer> = f.coefficients().iter().map(|c| ring.integer(c)).collect();
        let slopes: Vec<Integer> = slices::derivative(&Integers, &image).iter().map(|c| coarse.integer(c)).collect();
        for root in &mut roots {
            context.checkpoint()?;
            let inverse = coarse.inverse(&slices::evaluate(&coarse, &slopes, root)).expect("the root is simple");
            *root = ring.sub(root, &ring.mul(&slices::evaluate(&ring, &image, root), &inverse));
        }
        coarse = ring;
    }
    Ok((roots, coarse.modulus().clone()))
}
