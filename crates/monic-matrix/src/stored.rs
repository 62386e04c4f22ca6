//! The `serde` form of a matrix.

use crate::SparseMatrix;
use monic_core::Ring;
use monic_core::kernels::Shortcuts;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

#[derive(Serialize, Deserialize)]
#[serde(rename = "SparseMatrix", deny_unknown_fields)]
struct Form<R, E> {
    ring: R,
    height: usize,
    width: usize,
    entries: Vec<(usize, usize, E)>,
}

impl<R: Ring<Elem: Serialize> + Serialize> Serialize for SparseMatrix<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Form { ring: self.ring(), height: self.height(), width: self.width(), entries: self.triplets().collect() }
            .serialize(serializer)
    }
}

impl<'de, R: Ring<Elem: Deserialize<'de>> + Deserialize<'de>> Deserialize<'de> for SparseMatrix<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Form { ring, height, width, entries } = Form::<R, R::Elem>::deserialize(deserializer)?;
        ring.check_elements(entries.iter().map(|entry| &entry.2)).map_err(D::Error::custom)?;
        Self::from_triplets(ring, height, width, entries).map_err(D::Error::custom)
    }
}
