//! Working space for transforms.

use std::ops::{Deref, DerefMut, Range};

/// Words that start on a cache line, and mean nothing until they are written.
pub struct Buffer {
    words: Vec<u64>,
    window: Range<usize>,
}

impl Buffer {
    pub fn new(len: usize) -> Self {
        let words = arbitrary_words(len + 7);
        let start = words.as_ptr().addr().wrapping_neg() % 64 / 8;
        Self { words, window: start..start + len }
    }
}

/// Zeros, which fresh pages hold already. Tests get a pattern that spoils any result that depends on it.
pub fn arbitrary_words(len: usize) -> Vec<u64> {
    if cfg!(debug_assertions) { vec![0x7ffa_5a5a_5a5a_5a5a; len] } else { vec![0; len] }
}

impl Deref for Buffer {
    type Target = [u64];
    fn deref(&self) -> &[u64] {
        &self.words[self.window.clone()]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.window.clone()]
    }
}
