//! The `serde` form of a formula: its text.

use crate::{Formula, Span};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

/// Printed text has a `*` in every product, so each name before a parenthesis is a function.
fn read(text: &str) -> Result<Formula, Box<dyn std::error::Error>> {
    Ok(Span::new(text).expr_with_functions(|_| true)?.to_formula()?)
}

/// Fails for a formula whose text would not read back, as with a symbol named `a b`.
impl Serialize for Formula {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.to_string();
        match read(&text) {
            Ok(back) if back.variables() == self.variables() => serializer.serialize_str(&text),
            _ => Err(ser::Error::custom(format!("the formula {text:?} would not read back"))),
        }
    }
}

impl<'de> Deserialize<'de> for Formula {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
