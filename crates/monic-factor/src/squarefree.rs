//! Square-free decomposition by Yun's algorithm ("On square-free decomposition algorithms", 1976), one variable after
//! another.
//!
//! In characteristic `p` a pass sees multiplicities modulo `p`, and only factors whose derivative is not zero. What all
//! variables leave is a `p`th power (Gianni and Trager, 1996).

use crate::FactorCoefficients;
use monic_core::{Context, Error, Result};
use monic_gcd::{Cofactors, Gcd};
use monic_sparse::SparsePoly;

/// Polynomials with multiplicities.
pub type Powers<R> = Vec<(SparsePoly<R>, u64)>;

/// Coprime square-free parts of a primitive polynomial. Several may have one multiplicity.
pub fn decompose<R: FactorCoefficients>(mut f: SparsePoly<R>, context: &Context) -> Result<Powers<R>> {
    let mut parts = Vec::new();
    for variable in 0..f.ring().arity() {
        if !f.is_constant() {
            f = yun(f, variable, &mut parts, context)?;
        }
    }
    if f.is_constant() {
        return Ok(parts);
    }
    let root =
        |c: &R::Elem| f.base().characteristic_root(c).ok_or(Error::InvalidArgument("the coefficients have no roots"));
    let (primes, roots): (Vec<u64>, _) = f.coefficients().iter().map(root).collect::<Result<_>>()?;
    let root = f
        .with_coefficients(f.ring(), roots)
        .map_monomials(f.ring(), |from, to| to.iter_mut().zip(from).for_each(|(to, from)| *to = from / primes[0]))?;
    let mut refined = Vec::new();
    for (mut part, multiplicity) in decompose(root, context)? {
        for (earlier, remainder) in &mut parts {
            let common;
            Cofactors { gcd: common, left: *earlier, right: part } = earlier.gcd_cofactors_with(&part, context)?;
            refined.push((common, multiplicity * primes[0] + *remainder));
        }
        refined.push((part, multiplicity * primes[0]));
    }
    Ok(parts.into_iter().chain(refined).filter(|(part, _)| !part.is_constant()).collect())
}

/// Moves the factors that the derivative by `variable` sees to `parts`, and returns the rest.
fn yun<R: FactorCoefficients>(
    f: SparsePoly<R>,
    variable: usize,
    parts: &mut Powers<R>,
    context: &Context,
) -> Result<SparsePoly<R>> {
    let derivative = f.derivative(variable)?;
    if derivative.is_zero() {
        return Ok(f);
    }
    let Cofactors { gcd: repeated, left: mut distinct, right: mut slope } =
        f.gcd_cofactors_with(&derivative, context)?;
    if repeated.is_constant() {
        parts.push((f, 1));
        return Ok(monic_core::Ring::one(repeated.ring()));
    }
    let (first, mut unexplained, mut multiplicity) = (parts.len(), f.degrees(), 0);
    while !distinct.is_constant() {
        multiplicity += 1;
        context.report("square-free decomposition", multiplicity as usize, None)?;
        let shifted = slope - distinct.derivative(variable)?;
        let found = distinct.gcd_cofactors_with(&shifted, context)?;
        (distinct, slope) = (found.left, found.right);
        if !found.gcd.is_constant() {
            unexplained.iter_mut().zip(found.gcd.degrees()).for_each(|(left, degree)| *left -= multiplicity * degree);
            parts.push((found.gcd, multiplicity));
        }
    }
    if unexplained.iter().all(|&degree| degree == 0) {
        return Ok(monic_core::Ring::one(f.ring()));
    }
    let rest = parts[first..]
        .iter()
        .try_fold(repeated, |rest, (part, k)| rest.div_exact_with(&part.pow_with(k - 1, context)?, context))?;
    Ok(rest.primitive_part())
}
