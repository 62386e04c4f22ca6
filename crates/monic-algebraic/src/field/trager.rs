//! Factoring over a number field through norms (Trager, "Algebraic factoring and rational function integration", 1976).
//! A factor that the norm over ZZ has once meets the polynomial in an irreducible factor. What the others meet is
//! shifted by a multiple of the generator, and tried again.

use super::gcd::{FieldPoly, as_rational, from_integral};
use super::{NumberField, arithmetic, relative};
use monic_core::{Context, Integer, Result};
use monic_domains::Integers;
use monic_factor::{Factor, FactorCoefficients};
use monic_gcd::{Gcd, Resultant};
use monic_sparse::{SparsePoly, SparseRing};

impl FactorCoefficients for NumberField {
    monic_factor::split_compiled_once!();

    fn irreducible_factors(f: &FieldPoly, context: &Context) -> Result<Vec<FieldPoly>> {
        let Some((whole, _)) = as_rational(f) else { return split(f, context) };
        let mut factors = Vec::new();
        for factor in Integers::irreducible_factors(&whole, context)? {
            // The factors of an irreducible polynomial over a field of coprime degree would be conjugate.
            let is_coprime = factor.ring().arity() == 1
                && Integer::from(factor.degrees()[0]).gcd(&f.base().degree().into()).is_one();
            let factor = from_integral(&factor, f.ring());
            factors.extend(if is_coprime || f.base().degree() == 1 { vec![factor] } else { split(&factor, context)? });
        }
        Ok(factors)
    }
}

fn split(f: &FieldPoly, context: &Context) -> Result<Vec<FieldPoly>> {
    if f.total_degree() <= Some(1) {
        return Ok(vec![f.clone()]);
    }
    if let Some(primitive) = f.base().primitive(context)? {
        let factors = split(&primitive.polynomial(f), context)?;
        return Ok(factors.iter().map(|factor| factor.map_coefficients(f.ring(), &primitive.back)).collect());
    }
    if f.ring().arity() > 1 || !relative::pays(f.base().degree(), f.degrees()[0]) {
        return through_norms(f, context);
    }
    relative::factor(&f.to_dense_with(0, context)?.monic(), context)?
        .iter()
        .map(|factor| f.ring().embed(factor, 0))
        .collect()
}

/// The product of all conjugates, up to a constant.
pub fn norm(f: &FieldPoly, context: &Context) -> Result<SparsePoly<Integers>> {
    let (wider, denominator) =
        (SparseRing::new(Integers, vec![""; f.ring().arity() + 1]), arithmetic::denominator(f.coefficients()));
    let flat = wider.build(|builder| {
        f.scan(|c, exponents| {
            (0..).zip(c.over(&denominator)).for_each(|(power, n)| builder.push(n, &[&[power], exponents].concat()))
        });
    })?;
    let resultant = wider.embed(&f.base().dense().modulus, 0)?.resultant_with(&flat, 0, context)?;
    resultant.map_monomials(&f.ring().with_base(Integers), |from, to| to.copy_from_slice(&from[1..]))
}

pub fn through_norms(f: &FieldPoly, context: &Context) -> Result<Vec<FieldPoly>> {
    let (ring, field) = (f.ring(), f.base());
    let (mut pending, mut factors) = (vec![(f.clone(), usize::from(as_rational(f).is_some()))], Vec::new());
    while let Some((part, round)) = pending.pop() {
        if part.total_degree() <= Some(1) {
            factors.push(part);
            continue;
        }
        let occurring: Vec<usize> =
            (0..).zip(part.degrees()).filter(|entry| entry.1 > 0).map(|entry| entry.0).collect();
        let (variable, offset) = (
            occurring[round % occurring.len()],
            ring.constant(field.reduced(vec![Integer::ZERO, round.into()], Integer::ONE)),
        );
        let x = ring.generator(variable)?;
        let shifted = part.substitute_with(&[(variable, &x + &offset)], context)?;
        let found = norm(&shifted, context)?.factor_with(context)?.factors;
        for (factor, multiplicity) in &found {
            let piece = match found.len() {
                1 => part.clone(),
                _ => shifted
                    .gcd_with(&from_integral(factor, ring), context)?
                    .substitute_with(&[(variable, &x - &offset)], context)?,
            };
            if *multiplicity == 1 { factors.push(piece) } else { pending.push((piece, round + 1)) }
        }
    }
    Ok(factors)
}
