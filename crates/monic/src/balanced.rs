//! Long sums and products, formed in a balanced tree so that the operands of each step have about one size.

use crate::Result;
use crate::any::{Coefficients, Typed};

/// Partial results, each at most half as heavy as the one before.
pub struct Balanced<T>(Vec<(T, usize)>);

pub type Combine<'a, T> = &'a dyn Fn(T, T) -> Result<T>;

impl<T> Balanced<T> {
    pub fn new(first: T, weight: usize) -> Self {
        Self(vec![(first, weight)])
    }

    pub fn push(&mut self, mut item: T, mut weight: usize, combine: Combine<T>) -> Result<()> {
        while let Some((before, its_weight)) = self.0.pop_if(|(_, its_weight)| *its_weight / 2 < weight.max(1)) {
            item = combine(before, item)?;
            weight = weight.saturating_add(its_weight);
        }
        self.0.push((item, weight));
        Ok(())
    }

    pub fn finish(mut self, combine: Combine<T>) -> Result<T> {
        let (last, _) = self.0.pop().expect("it starts with one item");
        self.0.into_iter().rev().try_fold(last, |later, (earlier, _)| combine(earlier, later))
    }
}

/// The weight of a factor. A tree pays only where products are quasi-linear, that is for dense factors in one or two
/// variables. Any other factor outweighs all, and so is multiplied in at once.
pub fn factor_weight<R: Coefficients>(f: &Typed<R>) -> usize {
    let monomials = || f.degrees().iter().map(|&degree| degree as f64 + 1.0).product::<f64>();
    if f.ring().arity() <= 2 && monomials() < 2.0 * f.term_count() as f64 { f.term_count() } else { usize::MAX }
}
