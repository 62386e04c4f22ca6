//! The tree, and work on single keys. Nodes lie in one array, so no length of key can overflow the stack.

/// A map from lists of integers to values.
///
/// Keys may differ in length. They are ordered as slices are, and visited from the greatest down. Finding a key takes
/// a binary search on each level; adding or removing one also moves the later entries of one level.
#[derive(Clone)]
pub struct SparseTree<V> {
    /// The root comes first. Every other node in use has a value or a child.
    pub(crate) nodes: Vec<Node<V>>,
    unused: Vec<usize>,
    pub(crate) len: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Node<V> {
    pub value: Option<V>,
    /// Labels, descending, each with the index of its node.
    pub children: Vec<(i64, usize)>,
}

pub(crate) const ROOT: usize = 0;

impl<V> Node<V> {
    const EMPTY: Self = Self { value: None, children: Vec::new() };

    fn search(&self, label: i64) -> Result<usize, usize> {
        self.children.binary_search_by(|child| label.cmp(&child.0))
    }
}

impl<V> SparseTree<V> {
    /// An empty tree.
    pub fn new() -> Self {
        Self { nodes: vec![Node::EMPTY], unused: Vec::new(), len: 0 }
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    fn find(&self, key: &[i64]) -> Option<usize> {
        key.iter()
            .try_fold(ROOT, |node, &label| Some(self.nodes[node].children[self.nodes[node].search(label).ok()?].1))
    }

    /// The value at a key.
    pub fn get(&self, key: &[i64]) -> Option<&V> {
        self.nodes[self.find(key)?].value.as_ref()
    }

    /// The value at a key, to change.
    pub fn get_mut(&mut self, key: &[i64]) -> Option<&mut V> {
        self.find(key).and_then(|node| self.nodes[node].value.as_mut())
    }

    /// Whether a key has a value.
    pub fn contains_key(&self, key: &[i64]) -> bool {
        self.get(key).is_some()
    }

    /// Sets the value at a key, and returns the one that was there.
    pub fn insert(&mut self, key: &[i64], value: V) -> Option<V> {
        self.replace(key, Some(value))
    }

    /// Removes the value at a key, and returns it.
    pub fn remove(&mut self, key: &[i64]) -> Option<V> {
        self.replace(key, None)
    }

    fn replace(&mut self, key: &[i64], new: Option<V>) -> Option<V> {
        let mut old = None;
        self.update(key, |value| {
            old = value;
            new
        });
        old
    }

    /// Replaces the value at a key by a function of it. `None` stands for no value, going in and coming out.
    pub fn update(&mut self, key: &[i64], change: impl FnOnce(Option<V>) -> Option<V>) {
        // The last link whose parent would still be needed without it.
        let (mut node, mut depth, mut anchor) = (ROOT, 0, None);
        while let Some(place) = key.get(depth).and_then(|&label| self.nodes[node].search(label).ok()) {
            let Node { value, children } = &self.nodes[node];
            if node == ROOT || value.is_some() || children.len() > 1 {
                anchor = Some((node, place));
            }
            (node, depth) = (children[place].1, depth + 1);
        }
        let old = if depth == key.len() { self.nodes[node].value.take() } else { None };
        self.len -= usize::from(old.is_some());
        match (change(old), anchor) {
            (Some(value), _) => {
                let node = key[depth..].iter().fold(node, |parent, &label| self.add_child(parent, label));
                (self.nodes[node].value, self.len) = (Some(value), self.len + 1);
            }
            (None, Some((parent, place))) if depth == key.len() && self.nodes[node].children.is_empty() => {
                let mut chain = Some(self.nodes[parent].children.remove(place));
                while let Some((_, node)) = chain {
                    self.unused.push(node);
                    chain = self.nodes[node].children.pop();
                }
            }
            (None, _) => {}
        }
    }

    fn add_child(&mut self, parent: usize, label: i64) -> usize {
        let child = self.unused.pop().unwrap_or_else(|| {
            self.nodes.push(Node::EMPTY);
            self.nodes.len() - 1
        });
        let (Ok(place) | Err(place)) = self.nodes[parent].search(label);
        self.nodes[parent].children.insert(place, (label, child));
        child
    }

    /// The tree with the same keys and a function of each value, which is called in no fixed order.
    pub fn map<W>(&self, mut map: impl FnMut(&V) -> W) -> SparseTree<W> {
        let nodes = self
            .nodes
            .iter()
            .map(|node| Node { value: node.value.as_ref().map(&mut map), children: node.children.clone() });
        SparseTree { nodes: nodes.collect(), unused: self.unused.clone(), len: self.len }
    }
}
