//! The door from a ring that is GF(p^k) to a [`PackedField`].

use crate::PackedField;
use monic_core::{FiniteField, Integer, Result, Ring, Structure};
use monic_domains::door::{Door, word_field};

/// The door to a field of one word to an element.
pub struct PackedDoor<'a, R, S> {
    ring: &'a R,
    structure: &'a S,
    model: PackedField,
}

impl<'a, R: Ring, S: Structure<R::Elem>> PackedDoor<'a, R, S> {
    /// For the structure of an extension; `None` unless it has a packed form that pays within so many products.
    pub fn new(ring: &'a R, structure: &'a S, products: f64) -> Option<Self> {
        let base = word_field(&structure.characteristic()?).ok()?;
        let modulus = Vec::from_iter(structure.defining_polynomial().iter().map(|c| base.integer(c)));
        Some(Self { ring, structure, model: PackedField::new(base, &modulus, products)? })
    }

    fn unpack(&self, elements: &[u64]) -> Vec<R::Elem> {
        let coordinates = elements.iter().flat_map(|&a| self.model.unpack(a)).map(Integer::from);
        self.structure.from_coordinates(&Vec::from_iter(coordinates))
    }
}

impl<R: Ring, S: Structure<R::Elem>> Door<R> for PackedDoor<'_, R, S> {
    type Model = PackedField;

    fn ring(&self) -> &R {
        self.ring
    }

    fn model(&self) -> &PackedField {
        &self.model
    }

    fn enter(&self, a: &R::Elem) -> u64 {
        let coordinates = self.structure.to_coordinates(std::slice::from_ref(a));
        debug_assert_eq!(coordinates.len() as u64, self.model.degree());
        self.model.pack(&Vec::from_iter(coordinates.iter().map(|c| self.model.base().integer(c))))
    }

    fn try_leave(&self, a: u64) -> Option<R::Elem> {
        self.unpack(&[a]).pop()
    }

    fn leave_all(&self, elements: Vec<u64>) -> Result<Vec<R::Elem>> {
        Ok(self.unpack(&elements))
    }
}
