//! Transposed Vandermonde systems, in quadratic time and linear space (Zippel, "Interpolating polynomials from their
//! values", 1990).

use monic_core::{Field, Ring};
use monic_dense::slices::{self, Coefficients};
use monic_dense::{DensePoly, DenseRing};

/// Finds `c` from the sums of `c[j] * nodes[j]^k` for `k = 1, 2, ...`.
pub struct Vandermonde<K: Ring> {
    nodes: Coefficients<K>,
    /// The product of `x - node`.
    master: DensePoly<K>,
    /// One over each node times the master's slope there.
    scales: Coefficients<K>,
}

impl<K: Field> Vandermonde<K> {
    /// `None` if two nodes are equal or one is zero.
    pub fn new(field: &K, nodes: Coefficients<K>) -> Option<Self> {
        let master = DenseRing::new(field.clone(), "x").vanishing_at(&nodes);
        let mut scales = master.derivative().evaluate_many(&nodes);
        field.mul_pointwise(&mut scales, &nodes);
        slices::invert_all(field, &mut scales)?;
        Some(Self { nodes, master, scales })
    }

    /// The number of unknowns.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Solves `width` systems. Sums and answer are matrices with a column for each; extra rows of sums are ignored.
    pub fn solve(&self, sums: &[K::Elem], width: usize) -> Coefficients<K> {
        let (field, master, len) = (self.master.base(), self.master.coefficients(), self.len());
        let (mut answer, mut row) = (Vec::with_capacity(len * width), vec![field.one(); len]);
        for (node, scale) in self.nodes.iter().zip(&self.scales) {
            // The master divided by `x - node` vanishes at every other node.
            for k in (1..len).rev() {
                row[k - 1] = field.add(&master[k], &field.mul(&row[k], node));
            }
            let mut solved =
                if width == 1 { vec![field.dot(&row, sums)] } else { field.mat_mul(&row, &sums[..len * width], len) };
            field.scale(&mut solved, scale);
            answer.append(&mut solved);
        }
        answer
    }

    /// Whether one sum more than there are unknowns fits the nodes.
    pub fn predicts(&self, sums: &[K::Elem]) -> bool {
        self.master.base().is_zero(&self.master.base().dot(self.master.coefficients(), sums))
    }
}
