//! The door from a ring that is GF(p^k) to an [`ExtensionField`].

use crate::{DensePoly, ExtensionField, Residue};
use monic_core::{FiniteField, Integer, Result, Ring, Structure};
use monic_domains::door::Door;

/// The door to the extension of the prime field `F`.
pub struct ExtensionDoor<'a, R, S, F: FiniteField> {
    ring: &'a R,
    structure: &'a S,
    model: ExtensionField<F>,
}

impl<'a, R: Ring, S: Structure<R::Elem>, F: FiniteField> ExtensionDoor<'a, R, S, F> {
    /// Fails if the structure's polynomial defines no field.
    pub fn new(ring: &'a R, structure: &'a S, prime_field: &F) -> Result<Self> {
        let modulus = structure.defining_polynomial().iter().map(|c| prime_field.element(c)).collect();
        Ok(Self { ring, structure, model: ExtensionField::new(&DensePoly::new(prime_field, modulus))? })
    }
}

impl<R: Ring, S: Structure<R::Elem>, F: FiniteField> Door<R> for ExtensionDoor<'_, R, S, F> {
    type Model = ExtensionField<F>;

    fn ring(&self) -> &R {
        self.ring
    }

    fn model(&self) -> &ExtensionField<F> {
        &self.model
    }

    fn enter(&self, a: &R::Elem) -> Residue<F::Elem> {
        let coordinates = self.structure.to_coordinates(std::slice::from_ref(a));
        self.model.as_quotient().residue(&Vec::from_iter(coordinates.iter().map(|c| self.model.base().element(c))))
    }

    fn try_leave(&self, a: Residue<F::Elem>) -> Option<R::Elem> {
        let mut coordinates = Vec::from_iter(a.coefficients().iter().map(|c| self.model.base().index(c)));
        coordinates.resize(self.model.degree() as usize, Integer::ZERO);
        self.structure.from_coordinates(&coordinates).pop()
    }
}

/// Evaluates `$body` with the door to the model of ZZ, QQ or any finite field; see `monic_domains::door`.
#[doc(hidden)]
#[macro_export]
macro_rules! through_domain_or_extension {
    ($S:ident, $ring:expr, $structure:expr, |$door:ident| $body:expr) => {
        if const { $S::KIND.is_number_domain() } {
            monic_domains::through_domain!($S, $ring, $structure, |$door| $body)
        } else {
            let prime = monic_domains::door::modulus($structure)?;
            if const { $S::FITS_WORD } || prime.bits() <= 64 {
                let $door =
                    &$crate::door::ExtensionDoor::new($ring, $structure, &monic_domains::door::word_field(&prime)?)?;
                $body
            } else {
                let $door =
                    &$crate::door::ExtensionDoor::new($ring, $structure, &monic_domains::door::big_field(prime))?;
                $body
            }
        }
    };
}
