//! The `serde` form of an algebraic number: that of its formula.

use crate::AlgebraicNumber;
use monic_expr::Formula;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

impl Serialize for AlgebraicNumber {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_formula().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for AlgebraicNumber {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_formula(&Formula::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
