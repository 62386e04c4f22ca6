//! Values in a ring, and expansion.

use crate::{Node, Operation, Program};
use monic_core::{Context, Error, Result, Ring, outside};
use monic_domains::Rational;
use monic_sparse::{Driver, MonomialOrder, SparsePoly, SparseRing};

pub(crate) fn constant<R: Ring>(ring: &R, value: &Rational) -> Result<R::Elem> {
    let top = ring.integer(value.numerator());
    if value.denominator().is_one() {
        return Ok(top);
    }
    Ok(ring.mul(&top, &ring.inverse(&ring.integer(value.denominator())).ok_or(Error::NotInvertible)?))
}

impl Program {
    /// The value in any ring, with `inputs[i]` for variable `i`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a variable without an input or another program's node, [`Error::NotInvertible`] for a denominator that is no
    /// unit, or [`Error::TooLarge`] for a number beyond the default budget.
    pub fn evaluate<R: Ring>(&self, output: Node, ring: &R, inputs: &[R::Elem]) -> Result<R::Elem> {
        let within_budget = |bits: f64| Context::plain().reserve(2.0 * bits);
        let mul = |a: &R::Elem, b: &R::Elem| within_budget(ring.height(a) + ring.height(b)).map(|()| ring.mul(a, b));
        self.run(output, ring, &outside::elements(ring, inputs), mul, |base, n| {
            within_budget(ring.height(base) * n as f64).map(|()| ring.pow(base, n))
        })
    }

    /// The expanded polynomial, with the ring's variables in their order.
    ///
    /// # Errors
    /// Those of [`evaluate`](Self::evaluate), [`Error::ExponentOverflow`], and those of the context.
    pub fn expand<R: Ring, O: MonomialOrder, D: Driver<R>>(
        &self,
        output: Node,
        ring: &SparseRing<R, O, D>,
        context: &Context,
    ) -> Result<SparsePoly<R, O, D>> {
        self.run(output, ring, &ring.generators(), |a, b| a.mul_with(b, context), |base, n| base.pow_with(n, context))
    }

    fn run<R: Ring>(
        &self,
        output: Node,
        ring: &R,
        inputs: &[R::Elem],
        mul: impl Fn(&R::Elem, &R::Elem) -> Result<R::Elem>,
        pow: impl Fn(&R::Elem, u64) -> Result<R::Elem>,
    ) -> Result<R::Elem> {
        self.fold(output, ring.zero(), |operation, values| match *operation {
            Operation::Constant(ref value) => constant(ring, value),
            Operation::Variable(index) => {
                inputs.get(index).cloned().ok_or(Error::InvalidArgument("a variable has no value"))
            }
            Operation::Add(a, b) => Ok(ring.add(&values[a.0], &values[b.0])),
            Operation::Sub(a, b) => Ok(ring.sub(&values[a.0], &values[b.0])),
            Operation::Mul(a, b) => mul(&values[a.0], &values[b.0]),
            Operation::Pow(base, exponent) => pow(&values[base.0], exponent),
        })
    }
}
