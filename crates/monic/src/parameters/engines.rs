//! Gcds, resultants and factors over K(a), by the multivariate algorithms over K. By Gauss's lemma a polynomial over
//! K[a] has the same factors over K(a), but for those that are free of the variables.

use super::RationalFunctions;
use super::clearing::{cleared, gathered};
use crate::{Context, Error, Poly};
use monic_core::{Result, Ring};
use monic_dense::DensePoly;
use monic_factor::FactorCoefficients;
use monic_gcd::{Cofactors, GcdCoefficients};
use monic_sparse::{SparsePoly, SparseRing};

type Parametric = SparsePoly<RationalFunctions>;

fn cofactors(f: &Parametric, g: &Parametric, context: &Context) -> crate::Result<[Parametric; 3]> {
    let ring = f.ring();
    let (f, g) = (cleared(f, context)?, cleared(g, context)?);
    let Cofactors { gcd, left, right } = f.numerator.gcd_cofactors_with(&g.numerator, context)?;
    Ok([
        gathered(&gcd, &Poly::one(), ring, context)?,
        gathered(&left, &f.denominator, ring, context)?,
        gathered(&right, &g.denominator, ring, context)?,
    ])
}

/// res(F/d, G/e) = res(F, G) / (d^deg G * e^deg F).
fn resultant(f: &Parametric, g: &Parametric, variable: usize, context: &Context) -> crate::Result<Parametric> {
    let ring = f.ring();
    let (f_degree, g_degree) = (f.degrees()[variable], g.degrees()[variable]);
    let (f, g) = (cleared(f, context)?, cleared(g, context)?);
    let numerator = f.numerator.resultant_at(&g.numerator, &f.numerator.setting(), variable, context)?;
    let denominator =
        f.denominator.pow_with(g_degree, context)?.mul_with(&g.denominator.pow_with(f_degree, context)?, context)?;
    gathered(&numerator, &denominator, ring, context)
}

fn factors(f: &Parametric, fully: bool, context: &Context) -> crate::Result<Vec<(Parametric, u64)>> {
    let mut factors = Vec::new();
    for (factor, multiplicity) in cleared(f, context)?.numerator.split(fully, context)?.factors {
        let factor = gathered(&factor, &Poly::one(), f.ring(), context)?;
        if !factor.is_constant() {
            factors.push((factor, multiplicity.unsigned_abs()));
        }
    }
    Ok(factors)
}

impl GcdCoefficients for RationalFunctions {
    fn any_gcd(f: Parametric, g: Parametric, context: &Context) -> Result<[Parametric; 3]> {
        cofactors(&f, &g, context).map_err(Error::into_cause)
    }

    fn any_resultant(f: &Parametric, g: &Parametric, variable: usize, context: &Context) -> Result<Parametric> {
        resultant(f, g, variable, context).map_err(Error::into_cause)
    }

    fn dense_gcd(f: &DensePoly<Self>, g: &DensePoly<Self>, context: &Context) -> Result<[DensePoly<Self>; 3]> {
        let field = f.base();
        let ring = SparseRing::new(field.clone(), [f.ring().variable()]);
        let [gcd, left, right] = Self::any_gcd(ring.embed(f, 0)?, ring.embed(g, 0)?, context)?;
        let lead = gcd.leading_coefficient().unwrap_or_else(|| field.one());
        let dense = |part: Parametric| part.to_dense_with(0, context);
        Ok([dense(gcd.monic())?, dense(left.scale(&lead))?, dense(right.scale(&lead))?])
    }
}

impl FactorCoefficients for RationalFunctions {
    fn split(f: Parametric, fully: bool, context: &Context) -> Result<Vec<(Parametric, u64)>> {
        factors(&f, fully, context).map_err(Error::into_cause)
    }

    fn irreducible_factors(f: &Parametric, context: &Context) -> Result<Vec<Parametric>> {
        Ok(Self::split(f.clone(), true, context)?.into_iter().map(|(factor, _)| factor).collect())
    }
}
