//! The `serde` form of an integer: its decimal text.

/// Stores a type as its `Display` text, which `read` turns back into a value.
#[doc(hidden)]
#[macro_export]
macro_rules! stored_as_text {
    ([$($generics:tt)*] $type:ty, $read:expr) => {
        impl<$($generics)*> serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> ::core::result::Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de, $($generics)*> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> ::core::result::Result<Self, D::Error> {
                let text = <String as serde::Deserialize>::deserialize(deserializer)?;
                $read(text.as_str()).map_err(serde::de::Error::custom)
            }
        }
    };
}

stored_as_text!([] crate::Integer, str::parse::<Self>);
