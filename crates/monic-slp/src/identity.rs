//! Tells the nodes of one program from those of another.

use std::hash::{BuildHasher, RandomState};

/// A random mark that a program puts on the nodes that it makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mark(u64);

impl Mark {
    /// That of no program.
    pub const NONE: Self = Self(0);
}

/// The source of a program's marks. A clone has its own, since the two programs grow apart.
#[derive(Debug)]
pub struct Identity(Mark);

impl Identity {
    pub fn mark(&self) -> Mark {
        self.0
    }
}

impl Default for Identity {
    fn default() -> Self {
        // Each `RandomState` has new keys, on systems without randomness too.
        Self(Mark(RandomState::new().hash_one(()) | 1))
    }
}

impl Clone for Identity {
    fn clone(&self) -> Self {
        Self::default()
    }
}
