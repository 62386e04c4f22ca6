//! Fewer variables and smaller exponents: unused variables go, `x^k` becomes `x`, and homogeneous polynomials lose one
//! variable.

use monic_core::{GcdDomain, Result, Ring};
use monic_sparse::{SparsePoly, SparseRing, Term};

pub fn is_one<R: Ring>(base: &R, term: &Term<R::Elem>) -> bool {
    base.is_one(&term.coefficient) && term.exponents.iter().all(|&e| e == 0)
}

/// The content as a term, and the primitive part.
pub fn split_content<R: GcdDomain>(f: SparsePoly<R>) -> Result<(Term<R::Elem>, SparsePoly<R>)> {
    let content = f.content();
    if is_one(f.base(), &content) {
        return Ok((content, f));
    }
    let part = f.div_exact_with(
        &f.ring().term(content.coefficient.clone(), &content.exponents)?,
        monic_core::Context::unlimited(),
    )?;
    Ok((content, part))
}

/// A map to a smaller ring that keeps products, and is one-to-one on polynomials without a monomial factor.
pub struct Compression<R: Ring> {
    wide: SparseRing<R>,
    narrow: SparseRing<R>,
    /// The variables that stay, each with the step of its exponents.
    kept: Vec<(usize, u64)>,
    /// The variable that homogeneity determines.
    implied: Option<usize>,
}

impl<R: Ring> Compression<R> {
    /// For polynomials without a monomial factor; `None` if nothing can be gained. Without `deflate`, the map also
    /// keeps irreducibility.
    pub fn find(operands: &[&SparsePoly<R>], deflate: bool) -> Option<Self> {
        let wide = operands.first()?.ring();
        let degrees: Vec<_> = operands.iter().map(|f| f.degrees()).collect();
        let mut kept: Vec<_> =
            (0..wide.arity()).filter(|&v| degrees.iter().any(|d| d[v] > 0)).map(|v| (v, u64::from(!deflate))).collect();
        // Both ends in turn: the last variables vary among the first terms, and the first may vary only at the end.
        for term in operands.iter().flat_map(|f| f.terms().zip(f.terms().rev())).flat_map(<[_; 2]>::from) {
            if kept.iter().all(|&(_, step)| step == 1) {
                break;
            }
            for (variable, step) in &mut kept {
                *step = monic_kernels::limbs::word_gcd(*step, term.exponents[*variable]);
            }
        }
        let total = |term: Term<R::Elem>| term.exponents.iter().map(|&e| u128::from(e)).sum::<u128>();
        let is_homogeneous = |f: &&SparsePoly<R>| {
            let last = f.terms().next_back().map(total);
            last <= Some(monic_sparse::MAX_EXPONENT.into()) && f.terms().all(|term| Some(total(term)) == last)
        };
        let implied =
            (kept.len() > 1 && operands.iter().all(is_homogeneous)).then(|| kept.pop()).flatten().map(|(v, _)| v);
        let gains = kept.len() < wide.arity() || kept.iter().any(|&(_, step)| step > 1);
        gains.then(|| Self {
            narrow: SparseRing::new(wide.base().clone(), vec![""; kept.len()]),
            wide: wide.clone(),
            kept,
            implied,
        })
    }

    /// The image in the smaller ring.
    pub fn apply(&self, f: &SparsePoly<R>) -> Result<SparsePoly<R>> {
        f.map_monomials(&self.narrow, |from, to| {
            to.iter_mut().zip(&self.kept).for_each(|(to, &(v, step))| *to = from[v] / step)
        })
    }

    /// The polynomial without a monomial factor that has this image.
    pub fn restore(&self, f: &SparsePoly<R>) -> Result<SparsePoly<R>> {
        let total = |exponents: &[u64]| exponents.iter().zip(&self.kept).map(|(e, &(_, step))| e * step).sum::<u64>();
        let mut degree = 0;
        if self.implied.is_some() {
            f.scan(|_, exponents| degree = total(exponents).max(degree));
        }
        f.map_monomials(&self.wide, |from, to| {
            from.iter().zip(&self.kept).for_each(|(e, &(v, step))| to[v] = e * step);
            self.implied.into_iter().for_each(|v| to[v] = degree - total(from));
        })
    }
}
