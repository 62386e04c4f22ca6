//! The `serde` form of a dense polynomial.

use crate::{DensePoly, DenseRing};
use monic_core::Ring;
use monic_core::kernels::Shortcuts;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

#[derive(Serialize, Deserialize)]
#[serde(rename = "DensePoly", deny_unknown_fields)]
struct Form<R, V, C> {
    ring: R,
    variable: V,
    coefficients: C,
}

impl<R: Ring<Elem: Serialize> + Serialize> Serialize for DensePoly<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Form { ring: self.base(), variable: self.ring().variable(), coefficients: self.coefficients() }
            .serialize(serializer)
    }
}

impl<'de, R: Ring<Elem: Deserialize<'de>> + Deserialize<'de>> Deserialize<'de> for DensePoly<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Form { ring, variable, coefficients } = Form::<R, String, Vec<R::Elem>>::deserialize(deserializer)?;
        ring.check_elements(&coefficients).map_err(D::Error::custom)?;
        Ok(DenseRing::new(ring, &variable).polynomial(coefficients))
    }
}
