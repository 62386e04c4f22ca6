//! Working space for transforms.

use std::ops::{Deref, DerefMut, Range};

/// Words that start on a cache line, and hold anything until they are written.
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

#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(any(miri, debug_assertions))))]
pub fn arbitrary_words(len: usize) -> Vec<u64> {
    let mut words = Vec::<u64>::with_capacity(len);
    // SAFETY: to the compiler the assembly may have written all the capacity, and any bits are a word. No result
    // depends on a word that was not written since.
    unsafe {
        std::arch::asm!("/* {} */", in(reg) words.as_mut_ptr(), options(nostack, preserves_flags));
        words.set_len(len);
    }
    words
}

/// A pattern that spoils any result that depends on it.
#[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(any(miri, debug_assertions)))))]
pub fn arbitrary_words(len: usize) -> Vec<u64> {
    vec![0x7ffa_5a5a_5a5a_5a5a; len]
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
