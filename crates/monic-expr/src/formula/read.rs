//! From postfix steps to trees.

use super::Formula;
use crate::{Expr, ParseError, Step};
use std::ops::Range;

/// Long sums and products are collected first and normalized once.
enum Operand {
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
}

impl Operand {
    fn finish(self) -> Formula {
        match self {
            Self::Sum(mut parts) | Self::Product(mut parts) if parts.len() == 1 => parts.swap_remove(0),
            Self::Sum(terms) => terms.into_iter().sum(),
            Self::Product(factors) => factors.into_iter().product(),
        }
    }

    /// Factor by factor, so that `1/(2*(x + 1))` reads as it was printed.
    fn inverse_factors(self) -> impl Iterator<Item = Formula> {
        let factors = if let Self::Product(factors) = self { factors } else { vec![self.finish()] };
        factors.into_iter().map(|factor| factor.pow(-1))
    }
}

impl Expr {
    /// As a tree.
    ///
    /// # Errors
    /// Those of [`Formula::checked`].
    pub fn to_formula(&self) -> monic_core::Result<Formula> {
        self.formula_of(0..self.steps.len()).checked()
    }

    /// The value of some steps that make one operand.
    pub(crate) fn formula_of(&self, steps: Range<usize>) -> Formula {
        let mut stack: Vec<Operand> = Vec::new();
        let pop = |stack: &mut Vec<Operand>| stack.pop().map_or_else(|| 0.into(), Operand::finish);
        for &step in &self.steps[steps] {
            let value = match step {
                Step::Small(value) => value.into(),
                Step::Large(index) => (&self.numbers[index]).into(),
                Step::Variable(index) => Formula::symbol(&self.variables[index]),
                Step::Imaginary => Formula::imaginary_unit(),
                Step::Decimal(places) => pop(&mut stack) * Formula::from(10).pow(places),
                Step::Neg => -pop(&mut stack),
                Step::Raise(exponent) => pop(&mut stack).pow(exponent),
                Step::Exponent => continue,
                Step::Power => {
                    let exponent = pop(&mut stack);
                    pop(&mut stack).pow(exponent)
                }
                Step::Call(function) => pop(&mut stack).apply(function.name()),
                Step::Apply(index, count) => {
                    let arguments = stack.split_off(stack.len() - count as usize);
                    Formula::call(&self.functions[index as usize], arguments.into_iter().map(Operand::finish))
                }
                Step::Add | Step::Sub | Step::Mul | Step::Div => {
                    let (right, is_sum) =
                        (stack.pop().unwrap_or(Operand::Sum(Vec::new())), matches!(step, Step::Add | Step::Sub));
                    let mut parts = match (stack.pop(), is_sum) {
                        (Some(Operand::Sum(parts)), true) | (Some(Operand::Product(parts)), false) => parts,
                        (left, _) => Vec::from_iter(left.map(Operand::finish)),
                    };
                    match step {
                        Step::Sub => parts.push(-right.finish()),
                        Step::Div => parts.extend(right.inverse_factors()),
                        _ => parts.push(right.finish()),
                    }
                    stack.push(if is_sum { Operand::Sum(parts) } else { Operand::Product(parts) });
                    continue;
                }
            };
            stack.push(Operand::Sum(vec![value]));
        }
        pop(&mut stack)
    }
}

/// Text that has no value, such as `1/0`, gives an undefined formula.
impl std::str::FromStr for Formula {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        text.parse().map(|expr: Expr| expr.formula_of(0..expr.steps.len()))
    }
}
