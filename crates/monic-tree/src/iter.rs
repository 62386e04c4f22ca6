//! Walks from the greatest key down.

use crate::SparseTree;
use crate::tree::{Node, ROOT};
use std::iter::FusedIterator;

/// A place in a walk that leaves each node after its children.
#[derive(Clone, Debug)]
struct Cursor {
    /// The nodes from the root down, each with the number of its children that have been entered.
    path: Vec<(usize, usize)>,
    key: Vec<i64>,
    left: usize,
}

impl Cursor {
    fn new(len: usize) -> Self {
        Self { path: vec![(ROOT, 0)], key: Vec::new(), left: len }
    }

    /// The next node with a value; `key` is then its key.
    fn advance<V>(&mut self, nodes: &[Node<V>]) -> Option<usize> {
        loop {
            self.key.truncate(self.path.len().checked_sub(1)?);
            let (node, entered) = self.path.pop()?;
            if let Some(&(label, child)) = nodes[node].children.get(entered) {
                self.path.extend([(node, entered + 1), (child, 0)]);
                self.key.push(label);
            } else if nodes[node].value.is_some() {
                self.left -= 1;
                return Some(node);
            }
        }
    }
}

/// The keys of a [`SparseTree`] with references to their values, descending.
#[derive(Debug)]
pub struct Iter<'a, V>(&'a [Node<V>], Cursor);

/// The keys of a [`SparseTree`] with their values, descending.
#[derive(Debug)]
pub struct IntoIter<V>(Vec<Node<V>>, Cursor);

impl<V> SparseTree<V> {
    /// The keys and values, descending.
    pub fn iter(&self) -> Iter<'_, V> {
        Iter(&self.nodes, Cursor::new(self.len))
    }

    /// Visits the keys and values, descending, without an allocation for each.
    pub fn scan<'a>(&'a self, mut visit: impl FnMut(&[i64], &'a V)) {
        let mut cursor = Cursor::new(self.len);
        while let Some(value) = cursor.advance(&self.nodes).and_then(|node| self.nodes[node].value.as_ref()) {
            visit(&cursor.key, value);
        }
    }
}

impl<'a, V> Iterator for Iter<'a, V> {
    type Item = (Vec<i64>, &'a V);
    fn next(&mut self) -> Option<Self::Item> {
        let value = self.0[self.1.advance(self.0)?].value.as_ref()?;
        Some((self.1.key.clone(), value))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1.left, Some(self.1.left))
    }
}

impl<V> Iterator for IntoIter<V> {
    type Item = (Vec<i64>, V);
    fn next(&mut self) -> Option<Self::Item> {
        let node = self.1.advance(&self.0)?;
        Some((self.1.key.clone(), self.0[node].value.take()?))
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1.left, Some(self.1.left))
    }
}

impl<V> ExactSizeIterator for Iter<'_, V> {}
impl<V> FusedIterator for Iter<'_, V> {}
impl<V> ExactSizeIterator for IntoIter<V> {}
impl<V> FusedIterator for IntoIter<V> {}

impl<'a, V> IntoIterator for &'a SparseTree<V> {
    type Item = (Vec<i64>, &'a V);
    type IntoIter = Iter<'a, V>;
    fn into_iter(self) -> Iter<'a, V> {
        self.iter()
    }
}

impl<V> IntoIterator for SparseTree<V> {
    type Item = (Vec<i64>, V);
    type IntoIter = IntoIter<V>;
    fn into_iter(self) -> IntoIter<V> {
        IntoIter(self.nodes, Cursor::new(self.len))
    }
}
