//! Building a program.

use crate::identity::{Identity, Mark};
use monic_core::{Error, Result};
use monic_domains::Rational;
use std::collections::HashMap;

/// A value that a [`Program`] computes. It belongs to that program, and to the clones that are made of it later.
///
/// Any other program refuses it: what is built on it there has no steps, and to evaluate that is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub(crate) usize, Mark);

impl Node {
    /// The result of an operation on another program's node.
    pub(crate) const FOREIGN: Self = Self(usize::MAX, Mark::NONE);

    /// Its place in the program. Operands come before what uses them.
    pub fn index(self) -> usize {
        self.0
    }
}

/// How a node is computed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// A number.
    Constant(Rational),
    /// The variable with this index.
    Variable(usize),
    /// A sum.
    Add(Node, Node),
    /// A difference.
    Sub(Node, Node),
    /// A product.
    Mul(Node, Node),
    /// A power.
    Pow(Node, u64),
}

/// A list of operations over QQ. Asking for an operation again gives the same node.
#[derive(Clone, Debug, Default)]
pub struct Program {
    operations: Vec<Operation>,
    /// The node of each operation.
    nodes: Vec<Node>,
    known: HashMap<Operation, Node>,
    identity: Identity,
}

impl Program {
    /// A program with no nodes.
    pub fn new() -> Self {
        Self::default()
    }

    fn intern(&mut self, operation: Operation) -> Node {
        *self.known.entry(operation).or_insert_with_key(|operation| {
            let node = Node(self.nodes.len(), self.identity.mark());
            self.operations.push(operation.clone());
            self.nodes.push(node);
            node
        })
    }

    /// Whether a node is one of this program's.
    pub fn contains(&self, node: Node) -> bool {
        self.nodes.get(node.0) == Some(&node)
    }

    fn is(&self, node: Node, value: i64) -> bool {
        self.contains(node) && self.operations[node.0] == Operation::Constant(value.into())
    }

    /// A number.
    pub fn constant(&mut self, value: impl Into<Rational>) -> Node {
        self.intern(Operation::Constant(value.into()))
    }

    /// The variable with this index.
    pub fn variable(&mut self, index: usize) -> Node {
        self.intern(Operation::Variable(index))
    }

    /// `a + b`.
    pub fn add(&mut self, a: Node, b: Node) -> Node {
        match (self.is(a, 0), self.is(b, 0)) {
            _ if !self.contains(a) || !self.contains(b) => Node::FOREIGN,
            (true, _) => b,
            (_, true) => a,
            _ => self.intern(Operation::Add(a.min(b), a.max(b))),
        }
    }

    /// `a - b`.
    pub fn sub(&mut self, a: Node, b: Node) -> Node {
        match (a == b, self.is(b, 0)) {
            _ if !self.contains(a) || !self.contains(b) => Node::FOREIGN,
            (true, _) => self.constant(0),
            (_, true) => a,
            _ => self.intern(Operation::Sub(a, b)),
        }
    }

    /// `a * b`.
    pub fn mul(&mut self, a: Node, b: Node) -> Node {
        match (self.is(a, 0) || self.is(b, 1), self.is(b, 0) || self.is(a, 1)) {
            _ if !self.contains(a) || !self.contains(b) => Node::FOREIGN,
            (true, _) => a,
            (_, true) => b,
            _ => self.intern(Operation::Mul(a.min(b), a.max(b))),
        }
    }

    /// `base^exponent`; `0^0` is one.
    pub fn pow(&mut self, base: Node, exponent: u64) -> Node {
        match exponent {
            _ if !self.contains(base) => Node::FOREIGN,
            0 => self.constant(1),
            1 => base,
            _ => self.intern(Operation::Pow(base, exponent)),
        }
    }

    /// The operations that `output` needs, each after its operands, and its own last.
    pub fn steps(&self, output: Node) -> Vec<(Node, &Operation)> {
        if !self.contains(output) {
            return Vec::new();
        }
        let (mut needed, mut steps) = (vec![false; output.0 + 1], Vec::new());
        needed[output.0] = true;
        for (index, operation) in self.operations[..=output.0].iter().enumerate().rev() {
            if needed[index] {
                steps.push((self.nodes[index], operation));
                match *operation {
                    Operation::Add(a, b) | Operation::Sub(a, b) | Operation::Mul(a, b) => {
                        (needed[a.0], needed[b.0]) = (true, true)
                    }
                    Operation::Pow(base, _) => needed[base.0] = true,
                    Operation::Constant(_) | Operation::Variable(_) => {}
                }
            }
        }
        steps.reverse();
        steps
    }

    /// Computes a value for each step from those before it, which are indexed by node.
    pub(crate) fn fold<T: Clone>(
        &self,
        output: Node,
        filler: T,
        mut step: impl FnMut(&Operation, &[T]) -> Result<T>,
    ) -> Result<T> {
        if !self.contains(output) {
            return Err(Error::InvalidArgument("the node belongs to another program"));
        }
        let mut values = vec![filler; output.0 + 1];
        for (node, operation) in self.steps(output) {
            values[node.0] = step(operation, &values)?;
        }
        Ok(values.swap_remove(output.0))
    }
}
