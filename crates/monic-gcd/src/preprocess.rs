//! The cheap exits of a sparse gcd, and the reduction to polynomials that the real algorithms accept.

use crate::small::absent_variables;
use crate::toolkit::{Compression, is_one, split_content};
use crate::{Gcd, GcdCoefficients};
use monic_core::{Context, Error, Result, Ring};
use monic_sparse::SparsePoly;

/// From this degree on, a dense image costs more than a trial division of sparse operands is allowed to.
const HUGE_DEGREE: u64 = 1 << 16;

/// A gcd, not normalized, and its cofactors.
pub fn gcd<R: GcdCoefficients>(a: SparsePoly<R>, b: SparsePoly<R>, context: &Context) -> Result<[SparsePoly<R>; 3]> {
    let ring = a.ring().clone();
    if a.is_zero() || b.is_zero() {
        let [left, right] = [&a, &b].map(|f| if f.is_zero() { ring.zero() } else { ring.one() });
        return Ok([a + b, left, right]);
    }
    let ((a_content, a), (b_content, b)) = (split_content(a)?, split_content(b)?);
    if is_one(ring.base(), &a_content) && is_one(ring.base(), &b_content) {
        return primitive_gcd(a, b, context);
    }
    let least: Vec<u64> = a_content.exponents.iter().zip(&b_content.exponents).map(|(a, b)| *a.min(b)).collect();
    let common = ring.term(ring.base().gcd(&a_content.coefficient, &b_content.coefficient), &least)?;
    let [gcd, left, right] = primitive_gcd(a, b, context)?;
    let times = |f: SparsePoly<R>, term: SparsePoly<R>| if ring.is_one(&term) { f } else { f * term };
    let rest = |content| ring.polynomial([content])?.div_exact(&common);
    let (left, right) = (times(left, rest(a_content)?), times(right, rest(b_content)?));
    Ok([times(gcd, common), left, right])
}

fn primitive_gcd<R: GcdCoefficients>(
    a: SparsePoly<R>,
    b: SparsePoly<R>,
    context: &Context,
) -> Result<[SparsePoly<R>; 3]> {
    let ring = a.ring().clone();
    if a.term_count() == 1 || b.term_count() == 1 {
        return Ok([ring.one(), a, b]);
    }
    if a.term_count() == b.term_count()
        && let Some(ratio) = ring.base().div_exact(&b.coefficients()[0], &a.coefficients()[0])
        && a.coefficients().iter().zip(b.coefficients()).all(|(a, b)| ring.base().mul(a, &ratio) == *b)
        && a.scale(&ratio) == b
    {
        return Ok([a, ring.one(), ring.constant(ratio)]);
    }
    let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
    // Variables that the gcd lacks: those of one operand alone, or else those that small images rule out.
    let mut absent: Vec<usize> = (0..ring.arity()).filter(|&v| (a_degrees[v] == 0) != (b_degrees[v] == 0)).collect();
    if absent.is_empty() && ring.arity() > 1 {
        let bits = absent_variables([&a, &b], true, context);
        absent.extend((0..ring.arity().min(u8::BITS as usize)).filter(|&v| bits >> v & 1 == 1 && a_degrees[v] > 0));
    }
    if !absent.is_empty() {
        let parts = a.collect_by(&absent)?.into_iter().chain(b.collect_by(&absent)?);
        let parts = Vec::from_iter(parts.map(|part| part.1));
        // The gcd divides every part, and often is the shortest one but for a term.
        if let Some(shortest) = parts.iter().min_by_key(|part| part.term_count()) {
            let gcd = split_content(shortest.clone())?.1;
            if let Some(left) = brief_quotient(&a, &gcd, context)?
                && let Some(right) = brief_quotient(&b, &gcd, context)?
            {
                return Ok([gcd, left, right]);
            }
        }
        let gcd = gcd_of_all(parts, context)?;
        let (left, right) = (a.div_exact_with(&gcd, context)?, b.div_exact_with(&gcd, context)?);
        return Ok([gcd, left, right]);
    }
    if let Some(compression) = Compression::find(&[&a, &b], true) {
        let [gcd, left, right] = primitive_gcd(compression.apply(&a)?, compression.apply(&b)?, context)?;
        if gcd.is_constant() {
            return Ok([ring.one(), a, b]);
        }
        return Ok([compression.restore(&gcd)?, compression.restore(&left)?, compression.restore(&right)?]);
    }
    if a_degrees.iter().chain(&b_degrees).any(|&degree| degree >= HUGE_DEGREE) {
        if let Some(quotient) = brief_quotient(&a, &b, context)? {
            return Ok([b, quotient, ring.one()]);
        }
        if let Some(quotient) = brief_quotient(&b, &a, context)? {
            return Ok([a, ring.one(), quotient]);
        }
    }
    if ring.arity() > 1 {
        return R::sparse_gcd(&a, &b, context);
    }
    let found = a.to_dense_with(0, context)?.gcd_cofactors_with(&b.to_dense_with(0, context)?, context)?;
    Ok([ring.embed(&found.gcd, 0)?, ring.embed(&found.left, 0)?, ring.embed(&found.right, 0)?])
}

/// The quotient, if it is exact and not far longer than the operands.
fn brief_quotient<R: GcdCoefficients>(
    a: &SparsePoly<R>,
    b: &SparsePoly<R>,
    context: &Context,
) -> Result<Option<SparsePoly<R>>> {
    let brief = context.clone().with_memory_budget(1000 * (a.term_count() + b.term_count()) as u64 + (1 << 16));
    a.div_exact_with(b, &brief).map(Some).or_else(|_| context.checkpoint().map(|()| None))
}

/// A gcd of a list that is not empty. Short polynomials go first, since the gcd is mostly settled by them.
pub fn gcd_of_all<R: GcdCoefficients>(mut list: Vec<SparsePoly<R>>, context: &Context) -> Result<SparsePoly<R>> {
    monic_core::sorting::sort_by_key(&mut list, |f| std::cmp::Reverse(f.term_count()));
    let mut common = list.pop().ok_or(Error::InvalidArgument("a gcd needs an operand"))?;
    while let Some(next) = list.pop().filter(|_| common.ring().inverse(&common).is_none()) {
        [common, _, _] = R::any_gcd(common, next, context)?;
    }
    Ok(common)
}
