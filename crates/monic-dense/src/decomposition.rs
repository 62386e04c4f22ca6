//! Functional decomposition (Kozen and Landau, "Polynomial decomposition algorithms", 1989). The leading coefficients
//! of a root of the polynomial give the only inner part that is possible, and division confirms it.

use crate::{DensePoly, Series, slices};
use monic_core::{Field, Result, twins};

impl<F: Field> DensePoly<F> {
    twins! {
        /// Polynomials whose composition this is, outermost first. All but the first are monic and have no constant
        /// term. None decomposes further, if the characteristic is zero or above the degree. It costs up to `n^2`
        /// operations for each divisor of the degree `n`.
        ///
        /// # Errors
        /// Those of the context.
        fn decompose, decompose_with(&self; context) -> Vec<Self> {
            let (mut outer, mut parts, mut degree) = (self.clone(), Vec::new(), 2);
            while let Some(whole) = outer.degree().filter(|&whole| 2 * degree <= whole) {
                context.checkpoint()?;
                match (whole % degree == 0).then(|| outer.split(degree, whole / degree)).flatten() {
                    Some([rest, inner]) => {
                        parts.push(inner);
                        (outer, degree) = (rest, 2);
                    }
                    None => degree += 1,
                }
            }
            Ok(std::iter::once(outer).chain(parts.into_iter().rev()).collect())
        }
    }

    /// The outer and the inner part of these degrees.
    fn split(&self, inner_degree: usize, outer_degree: usize) -> Option<[Self; 2]> {
        let field = self.base();
        let leading = Self::new(field, slices::reversed(&self.monic().coefficients, inner_degree));
        let root = Series::new(&leading, inner_degree)
            .ok()?
            .pow_element(&field.inverse(&field.int(outer_degree as i64))?)
            .ok()?;
        let inner: Vec<_> = std::iter::once(field.zero()).chain(root.coefficients().iter().rev().cloned()).collect();
        let (mut rest, mut outer) = (self.coefficients.clone(), Vec::new());
        while !rest.is_empty() {
            let quotient = slices::divide(field, &mut rest, &inner).ok().filter(|_| rest.len() <= 1)?;
            outer.push(rest.pop().unwrap_or_else(|| field.zero()));
            rest = quotient;
        }
        Some([outer, inner].map(|part| self.ring.polynomial(part)))
    }
}
