//! The traits of a collection.

use crate::SparseTree;
use std::fmt;
use std::hash::{Hash, Hasher};

impl<V> Default for SparseTree<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: fmt::Debug> fmt::Debug for SparseTree<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<V: PartialEq> PartialEq for SparseTree<V> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.iter().eq(other)
    }
}

impl<V: Eq> Eq for SparseTree<V> {}

impl<V: Hash> Hash for SparseTree<V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len.hash(state);
        self.scan(|key, value| (key, value).hash(state));
    }
}

/// A later value replaces an earlier one with the same key.
impl<K: AsRef<[i64]>, V> Extend<(K, V)> for SparseTree<V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        entries.into_iter().for_each(|(key, value)| drop(self.insert(key.as_ref(), value)));
    }
}

impl<K: AsRef<[i64]>, V> FromIterator<(K, V)> for SparseTree<V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut tree = Self::new();
        tree.extend(entries);
        tree
    }
}

/// Panics if the key has no value, as the standard maps do.
impl<K: AsRef<[i64]>, V> std::ops::Index<K> for SparseTree<V> {
    type Output = V;
    fn index(&self, key: K) -> &V {
        self.get(key.as_ref()).expect("the key has no value")
    }
}
