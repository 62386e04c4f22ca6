//! Derivatives, by the chain rule from the inputs forward.

use crate::{Node, Operation, Program};

impl Program {
    /// The derivative by a variable. It adds at most four operations for each that `output` needs.
    pub fn derivative(&mut self, output: Node, variable: usize) -> Node {
        if !self.contains(output) {
            return Node::FOREIGN;
        }
        let steps: Vec<_> = self.steps(output).into_iter().map(|(node, operation)| (node, operation.clone())).collect();
        let mut slopes = vec![self.constant(0); output.0 + 1];
        for (node, operation) in steps {
            slopes[node.0] = match operation {
                Operation::Variable(index) if index == variable => self.constant(1),
                Operation::Constant(_) | Operation::Variable(_) => continue,
                Operation::Add(a, b) => self.add(slopes[a.0], slopes[b.0]),
                Operation::Sub(a, b) => self.sub(slopes[a.0], slopes[b.0]),
                Operation::Mul(a, b) => {
                    let (left, right) = (self.mul(slopes[a.0], b), self.mul(a, slopes[b.0]));
                    self.add(left, right)
                }
                Operation::Pow(base, exponent) => {
                    let (factor, lower) = (self.constant(exponent), self.pow(base, exponent - 1));
                    let outer = self.mul(factor, lower);
                    self.mul(outer, slopes[base.0])
                }
            };
        }
        slopes[output.0]
    }
}
