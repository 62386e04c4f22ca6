//! From a polynomial to a program, by Horner's rule in each variable.

use crate::{Node, Program};
use monic_core::Ring;
use monic_domains::Rational;
use monic_sparse::{Driver, MonomialOrder, SparsePoly};

impl Program {
    /// Adds a polynomial with numbers as coefficients. Evaluating it takes about one product and one sum for each term,
    /// and each power of a variable once.
    pub fn compile<R: Ring<Elem: Into<Rational>>, O: MonomialOrder, D: Driver<R>>(
        &mut self,
        f: &SparsePoly<R, O, D>,
    ) -> Node {
        let mut parts: Vec<_> = f.terms().map(|term| (term.exponents, self.constant(term.coefficient))).collect();
        parts.sort_by(|a, b| b.0.cmp(&a.0));
        for variable in (0..f.ring().arity()).rev() {
            let x = self.variable(variable);
            let mut nest = |group: &[(Vec<u64>, Node)]| {
                let lower = group.iter().skip(1).map(|part| part.0[variable]).chain([0]);
                let mut sum = self.constant(0);
                for ((exponents, coefficient), next) in group.iter().zip(lower) {
                    let (inner, step) = (self.add(sum, *coefficient), self.pow(x, exponents[variable] - next));
                    sum = self.mul(inner, step);
                }
                (group[0].0[..variable].to_vec(), sum)
            };
            parts = parts.chunk_by(|a, b| a.0[..variable] == b.0[..variable]).map(&mut nest).collect();
        }
        parts.pop().map_or_else(|| self.constant(0), |part| part.1)
    }
}
