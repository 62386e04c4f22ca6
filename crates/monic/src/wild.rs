//! Decomposition where the characteristic divides the degree, so that no root of the polynomial shows the inner part.
//! If f = g(h) and h(0) = 0, then h divides f - f(0). So the divisors of that are tried, of which there can be
//! exponentially many (Barton and Zippel, "Polynomial decomposition algorithms", 1985).

use crate::{Context, Poly, Result};

/// The complete decomposition of a polynomial in one variable that has no tame one, outermost first.
pub fn decompose(f: &Poly, context: &Context) -> Result<Vec<Poly>> {
    let Some(variable) = &f.free_variables().pop() else { return Ok(vec![f.clone()]) };
    let degree = f.degree(variable);
    let prime = f.base().characteristic().to_u64().filter(|&p| p > 0 && p < degree && degree.is_multiple_of(p));
    let Some(prime) = prime else { return Ok(vec![f.clone()]) };

    let x = Poly::variable(variable)?.moved_to(&f.setting())?;
    let rest = f.sub_with(&f.constant_term(), context)?.div_exact_with(&x, context)?;
    let factors = rest.split(true, context)?.factors;
    for inner_degree in (2..=degree / prime).filter(|&d| (degree / prime).is_multiple_of(d)) {
        let search = Search { f, x: &x, variable, inner_degree, context };
        if let Some([outer, inner]) = search.among_multiples_of(&x, &factors)? {
            // The inner part has the least degree possible, so it is indecomposable.
            return Ok([outer.decompose_with(context)?, vec![inner]].concat());
        }
    }
    Ok(vec![f.clone()])
}

struct Search<'a> {
    f: &'a Poly,
    x: &'a Poly,
    variable: &'a str,
    inner_degree: u64,
    context: &'a Context,
}

impl Search<'_> {
    /// The outer and the inner part, if that is `start` times some of the factors.
    fn among_multiples_of(&self, start: &Poly, factors: &[(Poly, i64)]) -> Result<Option<[Poly; 2]>> {
        // Each candidate comes with the number of factors that it has decided on.
        let mut candidates = vec![(start.clone(), 0)];
        while let Some((mut candidate, decided)) = candidates.pop() {
            self.context.checkpoint()?;
            let missing = self.inner_degree - candidate.degree(self.variable);
            if missing == 0 {
                if let Some(outer) = self.outer_part(&candidate)? {
                    return Ok(Some([outer, candidate]));
                }
            } else if let Some((factor, multiplicity)) = factors.get(decided) {
                candidates.push((candidate.clone(), decided + 1));
                for _ in 0..multiplicity.unsigned_abs().min(missing / factor.degree(self.variable)) {
                    candidate = candidate.mul_with(factor, self.context)?;
                    candidates.push((candidate.clone(), decided + 1));
                }
            }
        }
        Ok(None)
    }

    /// The digits of f to the base `inner`, if they are all constant.
    fn outer_part(&self, inner: &Poly) -> Result<Option<Poly>> {
        let mut rest = self.f.clone();
        let mut terms = Vec::new();
        while !rest.is_zero() {
            let (mut quotients, digit) = rest.div_rem_with(std::slice::from_ref(inner), self.context)?;
            if !digit.is_constant() {
                return Ok(None);
            }
            terms.push(digit.mul_with(&self.x.pow_with(terms.len() as u64, self.context)?, self.context)?);
            rest = quotients.swap_remove(0);
        }
        Poly::sum_of(terms, self.context).map(Some)
    }
}
