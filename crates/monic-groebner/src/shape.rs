//! A reduced basis as its monomials, which its images modulo good primes share, and its coefficients.

use monic_core::{Context, Result, Ring};
use monic_sparse::{MonomialOrder, SparsePoly, SparseRing};

/// For each polynomial, the coefficients after the leading one.
pub type Tails<E> = Vec<Vec<E>>;

/// The monomials of a list of monic polynomials.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shape {
    /// The number of variables.
    pub arity: usize,
    pub(crate) exponents: Vec<u64>,
    /// For each polynomial, the indices of its monomials, descending.
    pub(crate) polys: Vec<Vec<u32>>,
}

impl Shape {
    /// The parts of polynomials that are monic and not zero.
    pub fn of<R: Ring, O: MonomialOrder>(arity: usize, polys: &[SparsePoly<R, O>]) -> (Self, Tails<R::Elem>) {
        let (mut shape, mut known) = (Self { arity, ..Self::default() }, std::collections::HashMap::new());
        for f in polys {
            let mut indices = Vec::new();
            f.scan(|_, exponents| {
                if !known.contains_key(exponents) {
                    known.insert(exponents.to_vec(), known.len() as u32);
                    shape.exponents.extend(exponents);
                }
                indices.push(known[exponents]);
            });
            shape.polys.push(indices);
        }
        (shape, polys.iter().map(|f| f.coefficients()[1..].to_vec()).collect())
    }

    #[inline]
    pub(crate) fn monomial(&self, index: u32) -> &[u64] {
        &self.exponents[index as usize * self.arity..][..self.arity]
    }

    /// The leading monomials.
    pub fn leads(&self) -> impl Iterator<Item = &[u64]> + Clone {
        self.polys.iter().map(|poly| self.monomial(poly[0]))
    }

    /// Whether finitely many monomials lie outside the ideal of the leading ones.
    pub fn is_finite(&self) -> bool {
        let mut bounded = vec![false; self.arity];
        for lead in self.leads() {
            match (0..self.arity).filter(|&variable| lead[variable] > 0).collect::<Vec<_>>()[..] {
                [] => return true,
                [variable] => bounded[variable] = true,
                _ => {}
            }
        }
        bounded.into_iter().all(|bounded| bounded)
    }

    pub(crate) fn build<R: Ring, O: MonomialOrder, E: Send>(
        &self,
        ring: &SparseRing<R, O>,
        tails: Tails<E>,
        convert: impl Fn(E) -> R::Elem + Sync,
        context: &Context,
    ) -> Result<Vec<SparsePoly<R, O>>> {
        let (mut polys, terms) = (vec![ring.zero(); self.polys.len()], self.polys.iter().map(Vec::len).sum::<usize>());
        let parts = polys.iter_mut().zip(&self.polys).zip(tails);
        context.each(parts, (8 * terms * self.arity) as f64, |((poly, monomials), tail)| {
            let coefficients = std::iter::once(ring.base().one()).chain(tail.into_iter().map(&convert));
            *poly = ring.build(|builder| {
                coefficients.zip(monomials).for_each(|(c, &index)| builder.push(c, self.monomial(index)))
            })?;
            Ok(())
        })?;
        Ok(polys)
    }
}
