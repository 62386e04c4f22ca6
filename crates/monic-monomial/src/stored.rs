//! An order that is a type has the `serde` form of its [`Order`].

use crate::{GrLex, GrevLex, Lex, MonomialOrder, Order};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

macro_rules! stored_as_value {
    ($($name:ident)*) => {$(
        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.to_order().serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                match Order::deserialize(deserializer)? {
                    Order::$name => Ok(Self),
                    other => Err(D::Error::custom(format!("expected the order {:?}, but found {other:?}", Self))),
                }
            }
        }
    )*};
}

stored_as_value!(Lex GrLex GrevLex);
