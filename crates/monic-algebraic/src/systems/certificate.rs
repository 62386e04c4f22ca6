//! The proof of a representation: each of its points is a solution, no two are the same, and there are no more.

use super::solution::Points;
use super::{Equation, Representation, Variety, representation};
use monic_core::{Context, Result, Ring};
use monic_dense::QuotientRing;
use monic_domains::{Rational, Rationals};
use monic_gcd::ExtendedGcd;
use monic_groebner::Ideal;
use monic_roots::Roots;
use monic_roots::toolkit::rational;
use monic_sparse::{Order, SparseRing};

pub fn solve(ring: &SparseRing<Rationals, Order>, mut equations: Vec<Equation>, context: &Context) -> Result<Variety> {
    let ideal = Ideal::new_with(ring, equations.clone(), context)?;
    let (dimension, degree, mut rng) = (ideal.dimension_with(context)?, ideal.degree_with(context)?, context.rng());
    let (mut count, mut is_radical) = (degree.clone(), false);
    while dimension == Some(0) {
        let Some(found) = representation::whole(&equations, &context.clone().with_seed(rng.word()))? else { continue };
        if count == found.polynomial.coefficients().len() as i64 - 1 && holds(&found, &equations, context)? {
            return Ok(Variety {
                points: Some(Points::Represented(found)),
                ..Variety::new_unlisted(dimension, degree)
            });
        }
        if !std::mem::replace(&mut is_radical, true) {
            for (variable, x) in ring.generators().iter().enumerate() {
                let minimal = ideal.minimal_polynomial_with(x, context)?.ok_or(super::ENDLESS)?;
                equations.push(ring.embed(&minimal.square_free_part_with(context)?, variable)?);
            }
            count = Ideal::new_with(ring, equations.clone(), context)?.degree_with(context)?;
        }
    }
    Ok(Variety::new_unlisted(dimension, degree))
}

fn holds(found: &Representation, equations: &[Equation], context: &Context) -> Result<bool> {
    let (f, slope) = (rational(&found.polynomial), rational(found.denominator.poly()));
    let (quotient, (gcd, inverse, _)) = (QuotientRing::new(&f)?, slope.extended_gcd_with(&f, context)?);
    let value = |(top, bottom): &(monic_roots::toolkit::Evaluator, monic_core::Integer)| {
        quotient.residue(
            (rational(top.poly()) * &inverse)
                .scale(&Rational::new(1, bottom).expect("a denominator is not zero"))
                .coefficients(),
        )
    };
    let (point, mut rng) = (Vec::from_iter(found.numerators.iter().map(value)), context.rng());
    let vanishes = |g: &Equation| {
        let term = |term: monic_sparse::Term<Rational>| {
            let powers = point.iter().zip(&term.exponents).map(|(x, &exponent)| quotient.pow(x, exponent));
            powers.fold(quotient.residue(std::slice::from_ref(&term.coefficient)), |product, power| {
                quotient.mul(&product, &power)
            })
        };
        context
            .checkpoint()
            .map(|()| quotient.is_zero(&g.terms().fold(quotient.zero(), |sum, next| quotient.add(&sum, &term(next)))))
    };
    if !gcd.is_constant() || equations.iter().map(vanishes).collect::<Result<Vec<_>>>()?.contains(&false) {
        return Ok(false);
    }
    // The points differ if, modulo some prime, the powers of a linear form in them are independent.
    for field in monic_domains::PrimeField64::for_images().take(4) {
        let image = |list: &[Rational]| -> Option<Vec<u64>> {
            list.iter()
                .map(|c| {
                    Some(field.mul(&field.integer(c.numerator()), &field.inverse(&field.integer(c.denominator()))?))
                })
                .collect()
        };
        let (size, parts) =
            (f.coefficients().len() - 1, point.iter().map(|x| image(x.coefficients())).collect::<Option<Vec<_>>>());
        let Some((modulus, parts)) = image(quotient.modulus().coefficients()).zip(parts) else { continue };
        let (reduced, mut form) = (QuotientRing::new(&monic_dense::DensePoly::new(&field, modulus))?, vec![0; size]);
        parts.iter().for_each(|part| field.axpy(&mut form, &rng.below(field.modulus()), part));
        let powers = monic_dense::slices::powers(&reduced, &reduced.residue(&form), size);
        let rows = powers.iter().map(|power| power.coefficients().iter().copied().enumerate());
        if monic_matrix::SparseMatrix::from_rows(field, size, rows)?.rank_with(context)? == size {
            return Ok(true);
        }
    }
    Ok(false)
}
