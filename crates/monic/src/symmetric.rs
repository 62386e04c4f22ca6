//! Symmetric polynomials in terms of the elementary ones, by Gauss's algorithm (Cox, Little and O'Shea, "Ideals,
//! Varieties, and Algorithms", chapter 7).

use crate::any::Setting;
use crate::reader::{check_distinct, checked_names};
use crate::univariate::invalid;
use crate::{Order, Poly, Result};
use monic_algebraic::elementary_symmetric;
use monic_core::twins;
use monic_domains::Integers;
use monic_sparse::SparseRing;

impl Poly {
    twins! {
        /// `(g, r)` with `self == g(e1, ..., en) + r`, where `ek` is the sum of all products of `k` of the
        /// [`variables`](Self::variables), and has the `k`th of the `names` in `g`. The rest `r` is zero exactly if this
        /// polynomial is symmetric.
        ///
        /// ```
        /// let (g, rest) = "x^3 + y^3".parse::<monic::Poly>()?.symmetrize(&["s", "p"])?;
        /// assert_eq!((g.to_string().as_str(), rest.is_zero()), ("s^3 - 3*s*p", true));
        /// # Ok::<(), monic::Error>(())
        /// ```
        ///
        /// # Errors
        /// Unless there is one new name for each variable; if a size passes its limit, or the context stops the work.
        fn symmetrize, symmetrize_with(&self, names: &[&str]; context) -> (Self, Self) {
            let names = checked_names(names)?;
            check_distinct(&[&names, self.variables(), &self.base().names()].concat())?;
            if names.len() != self.variables().len() {
                return Err(invalid("each elementary symmetric polynomial needs one name"));
            }
            let ring = SparseRing::new(Integers, self.variables());
            let elementary = (1..=names.len()).map(|degree| Ok(Self::from(&elementary_symmetric(&ring, degree)?)));
            let elementary = elementary.collect::<Result<Vec<_>>>()?;
            let named = SparseRing::new(Integers, &names);

            let mut unsorted = self.with_order(Order::Lex)?;
            let (mut symmetric, mut rest) = (Vec::new(), vec![self.lift(0)]);
            while !unsorted.is_zero() {
                let coefficient = unsorted.leading_coefficient();
                let removed = match gaps(&unsorted.leading_monomial().degrees()) {
                    Some(powers) => {
                        symmetric.push(coefficient.mul_with(&Self::from(&named.term(1.into(), &powers)?), context)?);
                        let mut factors = elementary.iter().zip(powers).map(|(e, power)| e.pow_with(power, context));
                        factors.try_fold(coefficient, |product, factor| product.mul_with(&factor?, context))?
                    }
                    None => {
                        rest.push(unsorted.leading_term());
                        unsorted.leading_term()
                    }
                };
                unsorted = unsorted.sub_with(&removed, context)?;
            }

            let setting = Setting { variables: names, order: Order::Lex, ..self.setting() }.over_field()?;
            Ok((Self::sum_of(symmetric, context)?.moved_to(&setting)?, Self::sum_of(rest, context)?))
        }
    }
}

/// The powers of the elementary polynomials whose product leads with these exponents, if those do not rise.
fn gaps(exponents: &[u64]) -> Option<Vec<u64>> {
    let following = exponents.iter().skip(1).chain([&0]);
    exponents.iter().zip(following).map(|(exponent, next)| exponent.checked_sub(*next)).collect()
}
