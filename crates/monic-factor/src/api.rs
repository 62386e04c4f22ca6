//! The methods that polynomials gain, and the steps that all coefficient rings share.

use crate::squarefree::{self, Powers};
use crate::{FactorCoefficients, Factorization, door};
use monic_core::{Context, Error, Result, Ring};
use monic_dense::DensePoly;
use monic_gcd::Gcd;
use monic_gcd::toolkit::{Compression, split_content};
use monic_sparse::{Driver, MonomialOrder, SparsePoly, SparseRing};

/// Factoring, for dense and sparse polynomials.
///
/// Over a finite field, degree `n` in one variable costs about `n` products. Over ZZ, lifting and a lattice follow, in
/// polynomial time. Each further variable costs one lifting in two variables for each term of the largest coefficient.
///
/// # Errors
/// Every method fails with [`Error::TooLarge`] if a degree is too high for a dense image, or with an error of the
/// context.
pub trait Factor: Gcd {
    /// [`factor`](Self::factor) under a context.
    fn factor_with(&self, context: &Context) -> Result<Factorization<Self>>;

    /// [`square_free`](Self::square_free) under a context.
    fn square_free_with(&self, context: &Context) -> Result<Factorization<Self>>;

    /// The irreducible factors. Over ZZ the content is not split into primes.
    fn factor(&self) -> Result<Factorization<Self>> {
        self.factor_with(Context::plain())
    }

    /// The square-free decomposition: coprime square-free factors, one for each multiplicity that occurs.
    fn square_free(&self) -> Result<Factorization<Self>> {
        self.square_free_with(Context::plain())
    }
}

/// Works on the default driver in lexicographic order, and converts to it and back.
impl<R: FactorCoefficients, O: MonomialOrder, D: Driver<R>> Factor for SparsePoly<R, O, D> {
    fn factor_with(&self, context: &Context) -> Result<Factorization<Self>> {
        present(self, door::split(&self.base().structure(), self.convert(&self.ring().standard())?, true, context)?)
    }

    fn square_free_with(&self, context: &Context) -> Result<Factorization<Self>> {
        present(self, door::split(&self.base().structure(), self.convert(&self.ring().standard())?, false, context)?)
    }
}

/// The irreducible factors if `fully`, else one square-free part for each multiplicity.
pub fn split<R: FactorCoefficients>(f: SparsePoly<R>, fully: bool, context: &Context) -> Result<Powers<R>> {
    let (mut parts, mut factors) = (square_free_parts(f, context)?, Powers::<R>::new());
    monic_core::sorting::sort_by_key(&mut parts, |part| part.1);
    for (part, multiplicity) in parts {
        match factors.last_mut() {
            _ if fully => {
                factors.extend(irreducible_factors(part, true, context)?.into_iter().map(|f| (f, multiplicity)))
            }
            Some(last) if last.1 == multiplicity => last.0 = last.0.mul_with(&part, context)?,
            _ => factors.push((part, multiplicity)),
        }
    }
    Ok(factors)
}

impl<R: FactorCoefficients> Factor for DensePoly<R> {
    fn factor_with(&self, context: &Context) -> Result<Factorization<Self>> {
        as_sparse(self)?.factor_with(context)?.try_map(|f| f.to_dense_with(0, context))
    }

    fn square_free_with(&self, context: &Context) -> Result<Factorization<Self>> {
        as_sparse(self)?.square_free_with(context)?.try_map(|f| f.to_dense_with(0, context))
    }
}

fn as_sparse<R: Ring>(f: &DensePoly<R>) -> Result<SparsePoly<R>> {
    SparseRing::new(f.base().clone(), [f.ring().variable()]).embed(f, 0)
}

/// Coprime square-free parts: single variables, and primitive polynomials without a monomial factor.
fn square_free_parts<R: FactorCoefficients>(f: SparsePoly<R>, context: &Context) -> Result<Powers<R>> {
    if f.is_zero() {
        return Ok(Vec::new());
    }
    let (content, f) = split_content(f)?;
    let variables =
        content.exponents.iter().enumerate().filter(|(_, e)| **e > 0).map(|(v, &e)| Ok((f.ring().generator(v)?, e)));
    let variables: Powers<R> = variables.collect::<Result<_>>()?;
    Ok([variables, squarefree::decompose(f, context)?].concat())
}

/// Normalizes the factors, puts them in an order that no random choice affects, and finds the unit.
fn present<R: FactorCoefficients, O: MonomialOrder, D: Driver<R>>(
    f: &SparsePoly<R, O, D>,
    factors: Powers<R>,
) -> Result<Factorization<SparsePoly<R, O, D>>> {
    let (base, mut keyed) = (f.base(), Vec::new());
    let mut unit = f.leading_coefficient().unwrap_or_else(|| base.zero());
    for (factor, multiplicity) in factors {
        let factor = factor.into_ring(f.ring())?.normalized();
        let lead = factor.leading_term().ok_or(Error::DivisionByZero)?;
        unit = base.div_exact(&unit, &base.pow(&lead.coefficient, multiplicity)).ok_or(Error::InexactDivision)?;
        keyed.push((
            (factor.total_degree(), factor.term_count(), std::cmp::Reverse(lead.exponents)),
            factor,
            multiplicity,
            None,
        ));
    }
    let text = |f: &SparsePoly<R, O, D>| Some(f.to_string()).map(|text| (text.len(), text.replace(" - ", " ! ")));
    monic_core::sorting::sort_by(&mut keyed, |a, b| a.0.cmp(&b.0));
    for tied in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|tied| tied.len() > 1) {
        tied.iter_mut().for_each(|entry| entry.3 = text(&entry.1));
        monic_core::sorting::sort_by(tied, |a, b| a.3.cmp(&b.3));
    }
    Ok(Factorization {
        unit: f.ring().constant(unit),
        factors: keyed.into_iter().map(|entry| (entry.1, entry.2)).collect(),
    })
}

/// The factors of a square-free primitive polynomial that is a variable or has no monomial factor.
pub(crate) fn irreducible_factors<R: FactorCoefficients>(
    f: SparsePoly<R>,
    deflate: bool,
    context: &Context,
) -> Result<Vec<SparsePoly<R>>> {
    if f.term_count() == 1 {
        return Ok(Vec::from_iter((!f.is_constant()).then_some(f)));
    }
    if let Some(compression) = Compression::find(&[&f], false) {
        return irreducible_factors(compression.apply(&f)?, deflate, context)?
            .iter()
            .map(|factor| compression.restore(factor))
            .collect();
    }
    let each = |parts: Vec<SparsePoly<R>>, deflate| {
        parts
            .into_iter()
            .map(|part| irreducible_factors(part, deflate, context))
            .collect::<Result<Vec<_>>>()
            .map(|lists| lists.concat())
    };
    // Of degree one in a variable, f is irreducible but for its content in that variable.
    if let Some(variable) = f.degrees().iter().position(|&degree| degree == 1) {
        let content = monic_gcd::toolkit::gcd_of_all(
            f.collect_by(&[variable])?.into_iter().map(|part| part.1).collect(),
            context,
        )?;
        return Ok(
            [vec![f.div_exact_with(&content, context)?], irreducible_factors(content, deflate, context)?].concat()
        );
    }
    if let Some(compression) = Compression::find(&[&f], true).filter(|_| deflate && f.ring().arity() > 1) {
        let coarse = irreducible_factors(compression.apply(&f)?, false, context)?;
        return each(coarse.iter().map(|factor| compression.restore(factor)).collect::<Result<_>>()?, false);
    }
    R::irreducible_factors(&f, context)
}
